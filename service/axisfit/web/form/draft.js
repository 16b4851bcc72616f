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
  try {
    if (isBlank(draft)) throw new Problem("This field is required.");
    return readText(schema, asText(draft).trim(), unitAt(pointer));
  } catch (error) {
    errors.push({ pointer, detail: error.message });
    return isBlank(draft) ? undefined : asText(draft);
  }
}

const isNumeric = (schema) => schema.type === "number" || schema.type === "integer";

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

/** Whether the form can show all of a draft. One from a link may hold anything. */
export function fits(schema, draft) {
  if (schema.discriminator) return !!memberOf(schema, draft) && fits(memberOf(schema, draft), draft);
  if (schema.type === "object") {
    const known = ([name, value]) =>
      Object.hasOwn(schema.properties, name) && (value === null || fits(resolve(schema.properties[name]), value));
    return isObject(draft) && Object.entries(draft).every(known);
  }
  if (schema.type === "array" && Array.isArray(draft)) return draft.every((each) => fits(resolve(schema.items), each));
  if (isTable(schema) || typeof draft === "object") return false;
  const choices = schema.type === "boolean" ? ["true", "false"] : schema.enum;
  return choices ? ["", ...choices].includes(String(draft)) : !/[\r\n]/.test(draft);
}
