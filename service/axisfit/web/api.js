// Every call to the service. Paths are relative, so the page also works under a proxy's prefix.

import { askForKey } from "./key-dialog.js";

const KEY = "axisfit-api-key";

export const WORKBOOK = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";

/** A refusal. Each of `errors` has a `pointer` to a field and a `detail`, as in the service's problems. */
export class Problem extends Error {
  constructor(detail, errors = []) {
    super(detail);
    this.errors = errors;
  }
}

export const hasKey = () => sessionStorage.getItem(KEY) !== null;

export function address(path, query = {}) {
  const url = new URL(path, document.baseURI);
  for (const [name, value] of Object.entries(query)) {
    for (const each of [value ?? []].flat()) url.searchParams.append(name, each);
  }
  return url.href;
}

/** Gives the response or throws a Problem. On a 401 it asks the user for the key, and tries again. */
export async function send(path, { query, body, type = "application/json", accept = "application/json", signal } = {}) {
  const key = sessionStorage.getItem(KEY);
  const headers = { Accept: accept, ...(body && { "Content-Type": type }), ...(key && { "X-API-Key": key }) };
  const response = await fetch(address(path, query), { method: body ? "POST" : "GET", headers, body, signal }).catch(
    () => {
      throw new Problem(`The service cannot be reached${body instanceof File ? ", or the file has changed" : ""}.`);
    },
  );
  if (response.ok) return response;
  if (response.status === 401) {
    if (sessionStorage.getItem(KEY) === key) {
      const given = await askForKey(key !== null);
      if (given === null) throw new Problem("The service needs an API key.");
      sessionStorage.setItem(KEY, given);
    }
    return send(path, { query, body, type, accept, signal });
  }
  const problem = await response.json().catch(() => ({}));
  throw new Problem(problem.detail ?? `The service answered with status ${response.status}.`, problem.errors);
}

export const get = async (path, query, signal) => (await send(path, { query, signal })).json();

export const post = async (path, request, signal) =>
  (await send(path, { body: JSON.stringify(request), signal })).json();

export async function allItems(path) {
  const items = [];
  let cursor;
  do {
    const page = await get(path, { limit: 1000, cursor });
    items.push(...page.items);
    cursor = page.next_cursor;
  } while (cursor);
  return items;
}
