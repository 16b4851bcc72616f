// Shows any record of the API, so that a new field needs no change here.

import { bullets, fold, h, table } from "../dom.js";
import { amount, headingOf, labelOf, prose, quantity, unitOf } from "../words.js";

const isRecord = (value) => value !== null && typeof value === "object" && !Array.isArray(value);
const isNested = (value) => [value].flat().some(isRecord);
const isEmpty = (value) => value == null || (typeof value === "object" && !Object.keys(value).length);

/** A choice such as `fixed_free` gets its label, and a note its fields' labels. A part's name stays as it is. */
export function inWords(name, value) {
  if (typeof value !== "string" || ["model", "name", "maker", "series", "frame"].includes(name)) return undefined;
  return /^[a-z]+(_[a-z\d]+)+$/.test(value) ? labelOf(value) : name === "note" ? prose(value) : undefined;
}

export function recordView({ errata, sources, ...record }, digits = 6, unit = "") {
  const entries = Object.entries(record).filter(([, value]) => !isEmpty(value));
  const pair = ([name, value]) => {
    const text = [value].flat().map((each) => inWords(name, each) ?? quantity(each, unitOf(name) || unit, digits));
    // Under a unit, the names are the letters of a vendor's drawing.
    return h("div", {}, h("dt", {}, unit ? name : labelOf(name)), h("dd", {}, text.join("; ")));
  };
  const nested = ([name, value]) =>
    fold(labelOf(name), isRecord(value) ? recordView(value, digits, unitOf(name)) : recordsTable(name, value, digits));
  return [
    h("dl", {}, entries.filter(([, value]) => !isNested(value)).map(pair)),
    entries.filter(([, value]) => isNested(value)).map(nested),
    sources && fold("Sources", bullets(sources)),
    errataView(errata ?? []),
  ];
}

export function recordsTable(name, records, digits = 6) {
  const names = [...new Set(records.flatMap(Object.keys))];
  const columns = names.filter((column) => records.some((record) => !isEmpty(record[column])));
  const rows = records.map((record) => columns.map((column) => inline(record[column], unitOf(column), digits, column)));
  return h("div", { class: "list" }, table(labelOf(name), columns.map(headingOf), rows));
}

function inline(value, unit, digits, field) {
  if (Array.isArray(value)) return value.map((each) => inline(each, unit, digits, field)).join("; ");
  if (!isRecord(value)) return inWords(field, value) ?? amount(value, unit, digits);
  const text = ([name, each]) =>
    `${name.includes("_") ? headingOf(name) : name} ${inline(each, unitOf(name) || unit, digits, name)}`;
  return Object.entries(value).map(text).join(", ");
}

export function errataView(errata) {
  const line = ({ kind, reason, printed, used, source }) => [
    h("strong", {}, `${labelOf(kind)}. `),
    prose([reason, printed && `Printed: ${printed}.`, used && `Used: ${used}.`].filter(Boolean).join(" ")),
    h("span", { class: "quiet" }, ` ${source}`),
  ];
  return errata.length > 0 && fold(`Errata (${errata.length})`, bullets(errata.map(line)));
}
