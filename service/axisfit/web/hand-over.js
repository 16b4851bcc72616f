// What the user takes away: copied text, saved files and the curl command.

import { address, hasKey, send, WORKBOOK } from "./api.js";
import { dialog, h } from "./dom.js";
import { usesInchPound } from "./units.js";

const FILE_TYPES = { html: "text/html", csv: "text/csv", xlsx: WORKBOOK };

let timer;

export function toast(text) {
  const element = document.getElementById("toast");
  element.textContent = text;
  clearTimeout(timer);
  timer = setTimeout(() => element.replaceChildren(), 5000);
}

export async function copy(name, text) {
  try {
    await navigator.clipboard.writeText(text);
    toast(`${name} copied.`);
  } catch {
    // Plain HTTP has no clipboard, except on localhost.
    const area = h("textarea", { readonly: true, rows: 6, "aria-label": name }, text);
    dialog(name, h("p", {}, "Copy this text."), area);
    area.focus();
    area.select();
  }
}

/** Saves what `getBlob` gives as a download. */
export async function saveFile(name, getBlob) {
  try {
    const href = URL.createObjectURL(await getBlob());
    h("a", { href, download: name }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
    toast(`${name} downloaded.`);
  } catch (error) {
    toast(`${name} was not made. ${error.message}`);
  }
}

/** A name for a file, without its ending, from a title that may be blank. */
export const fileNameOf = (title, otherwise) =>
  `axisfit-${String(title ?? "").replace(/[^\p{L}\p{N}_-]+/gu, " ").trim().replaceAll(" ", "-").slice(0, 80) || otherwise}`;

export const sheetUnits = () => (usesInchPound() ? "inch_pound" : "si");

/** Saves a calculation's sheet, in the units that are in view, or its bill of materials. */
export function download(path, request, name, ending) {
  const body = JSON.stringify({ ...request, sheet: { ...request.sheet, units: sheetUnits() } });
  return saveFile(`${name}.${ending}`, async () => (await send(path, { body, accept: FILE_TYPES[ending] })).blob());
}

const quoted = (text) => `'${text.replaceAll("'", "'\\''")}'`;

/** For a POSIX shell. The body goes through standard input, since a trace's is too long for an argument. */
export function curl(path, request) {
  return [
    `curl ${quoted(address(path))}`,
    "-H 'Content-Type: application/json'",
    ...(hasKey() ? ['-H "X-API-Key: $AXISFIT_API_KEY"'] : []),
    `--data-binary @- <<'JSON'\n${JSON.stringify(request, null, 2)}\nJSON\n`,
  ].join(" \\\n  ");
}
