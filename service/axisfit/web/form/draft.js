// A draft has the shape of a request, but holds each field as it was typed. This turns it into the request.
// A number that is typed in inch or pound units is held as its SI value.

import { Problem } from "../api.js";
import { fieldsOf, memberOf, resolve } from "./schema.js";
import { isConverted, shownValue, siValue } from "../units.js";
import { amount, unitAt } from "../words.js";

const isObject = (value) => value !== null && typeof value === "object" && !Array.isArray(value);

export const isTable = (schema) => schema.type === "array" && resolve(schema.items).type === "object";

export const isBlank = (draft) =>
  isObject(draft) ? Object.values(draft).every(isBlank) : draft == null || String(draft).trim() === "";

const asText = (draft) => [draft ?? []].flat().join("; ");

const stepsOf = (pointer) => pointer.split("/").slice(1);

export const valueAt = (draft, pointer) => stepsOf(pointer).reduce((value, step) => value?.[step], draft);

/** Makes the objects and lists on the way. An undefined value takes the field out. */
export function setAt(draft, pointer, value) {
  const steps = stepsOf(pointer);
  const inner = (parent, step, index) => (parent[step] ??= /^\d+$/.test(steps[index + 1]) ? [] : {});
  const parent = steps.slice(0, -1).reduce(inner, draft);
  if (value === undefined) delete parent[steps.at(-1)];
  else parent[steps.at(-1)] = value;
}

export const rangeOf = ({ minimum, maximum }, unit) =>
  minimum == null || maximum == null ? "" : `From ${amount(minimum, unit, 6)} to ${amount(maximum, unit, 6)}.`;

/** What a field shows of its draft. A figure that was typed comes back whole, and any other has five digits. */
export const textOf = (schema, draft, unit) =>
  asText(
    converted(schema, draft, unit, (value) => {
      const shown = shownValue(value, unit);
      const short = Number(shown.toPrecision(8));
      return siValue(short, unit) === value ? short : Number(shown.toPrecision(5));
    }),
  );

export const draftOf = (schema, text, unit) => converted(schema, text, unit, (value) => siValue(value, unit));

/** Text that is no number stays as it is, and no request can be made of it. */
function converted(schema, draft, unit, convert) {
  if (!isConverted(unit) || isBlank(draft)) return draft;
  const anyNumber = schema.type === "array" ? { type: "array", items: { type: "number" } } : { type: "number" };
  try {
    const value = readText(anyNumber, asText(draft).trim());
    return Array.isArray(value) ? value.map(convert) : convert(value);
  } catch {
    return draft;
  }
}

/** Gives the `request`, and the `errors` of the fields that cannot be read. Those are in it as the text typed. */
export function readDraft(schema, draft, pointer = "") {
  const errors = [];
  return { request: read(schema, draft, pointer, true, errors), errors };
}

function read(schema, draft, pointer, required, errors) {
  if (!required && isBlank(draft)) return undefined;
  if (schema.discriminator && !isBlank(draft)) return read(memberOf(schema, draft), draft, pointer, true, errors);
  if (schema.type === "object") {
    const entries = fieldsOf(schema).map(([name, field, needed]) => [
      name,
      read(field, draft?.[name], `${pointer}/${name}`, needed, errors),
    ]);
    return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
  }
  if (isTable(schema) && !isBlank(draft)) {
    if (draft.length < schema.minItems) errors.push({ pointer, detail: `Give ${schema.minItems} rows or more.` });
    return Array.from(draft, (row, index) => read(resolve(schema.items), row, `${pointer}/${index}`, true, errors));
  }
  // A list of names from a file or a link is never split again: a name may hold a comma.
  if (Array.isArray(draft) && schema.type === "array" && resolve(schema.items).type === "string" && !isBlank(draft)) {
    return draft.map((name) => String(name).trim());
  }
  try {
    if (isBlank(draft)) throw new Problem("This field is required.");
    return readText(schema, asText(draft).trim(), unitAt(pointer));
  } catch (error) {
    errors.push({ pointer, detail: error.message });
    return isBlank(draft) ? undefined : asText(draft);
  }
}

export const isNumeric = (schema) => schema.type === "number" || schema.type === "integer";

function readText(schema, text, unit) {
  if (schema.type === "boolean") return text === "true";
  if (isNumeric(schema)) return readNumber(schema, text, unit);
  if (schema.type !== "array") return text;
  const items = resolve(schema.items);
  const pieces = text.split(isNumeric(items) ? /[;；、]|,\s/ : /[;；、,，]/).map((piece) => piece.trim());
  if (isNumeric(items) && pieces.some((piece) => /[,，]/.test(piece))) {
    throw new Problem("Put a semicolon between numbers, and a point before decimals.");
  }
  return pieces.filter(Boolean).map((piece) => readText(items, piece, unit));
}

/** The number that a field's draft stands for, or NaN. */
export function numberOf(draft) {
  try {
    return readNumber({}, String(draft).trim());
  } catch {
    return NaN;
  }
}

function readNumber(schema, typed, unit) {
  // Not String.normalize, which would turn 10² into 102.
  const narrow = (wide) => String.fromCharCode(wide.charCodeAt(0) - 0xfee0);
  const text = typed.replace(/[！-～]/g, narrow).replaceAll("−", "-");
  if (/^[+-]?[1-9]\d{0,2},\d{3}$/.test(text)) {
    throw new Problem(`Write ${text.replace(",", "")} or ${text.replace(",", ".")}: the comma could mean either.`);
  }
  const value = /^[+-]?(\d+[.,]?\d*|[.,]\d+)(e[+-]?\d+)?$/i.test(text) ? Number(text.replace(",", ".")) : NaN;
  if (!Number.isFinite(value)) throw new Problem(`“${typed}” is not a number.`);
  if (schema.type === "integer" && !Number.isInteger(value)) throw new Problem("Use a whole number.");
  if (value < schema.minimum || value > schema.maximum) throw new Problem(`Out of range. ${rangeOf(schema, unit)}`);
  return value;
}

/** Whether the form can show all of a draft. One from a link or a file may hold anything. */
export const fits = (schema, draft) => !misfitOf(schema, draft);

/** The `pointer` and the `detail` of the first part of a draft that the form cannot show, if there is one. */
export function misfitOf(schema, draft, pointer = "") {
  const misfit = (detail) => ({ pointer, detail });
  const first = (entries, check) => entries.reduce((found, entry) => found ?? check(entry), undefined);
  if (schema.discriminator) {
    const member = memberOf(schema, draft);
    return member ? misfitOf(member, draft, pointer) : misfit("Its type is not one that this version knows.");
  }
  if (schema.type === "object") {
    if (!isObject(draft)) return misfit("This must be a group of fields.");
    return first(Object.entries(draft), ([name, value]) => {
      if (!Object.hasOwn(schema.properties, name)) return misfit(`It has no field “${name}”.`);
      return value === null ? undefined : misfitOf(resolve(schema.properties[name]), value, `${pointer}/${name}`);
    });
  }
  if (schema.type === "array" && Array.isArray(draft)) {
    return first([...draft.entries()], ([index, each]) => misfitOf(resolve(schema.items), each, `${pointer}/${index}`));
  }
  if (isTable(schema)) return misfit("This must be a list.");
  if (typeof draft === "object") return misfit("This must be one figure or one text.");
  const choices = schema.type === "boolean" ? ["true", "false"] : schema.enum;
  if (choices) return ["", ...choices].includes(String(draft)) ? undefined : misfit(`“${draft}” is not one of its choices.`);
  return /[\r\n]/.test(draft) ? misfit("This must be one line of text.") : undefined;
}
