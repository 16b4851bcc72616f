// A draft has the shape of a request, but holds each field as it was typed. This turns it into the request.

import { Problem } from "./api.js";
import { fieldsOf, memberOf, resolve } from "./schema.js";
import { figure } from "./words.js";

const isObject = (value) => value !== null && typeof value === "object" && !Array.isArray(value);

export const isTable = (schema) => schema.type === "array" && resolve(schema.items).type === "object";

export const isBlank = (draft) =>
  isObject(draft) ? Object.values(draft).every(isBlank) : draft == null || String(draft).trim() === "";

export const asText = (draft) => [draft ?? []].flat().join("; ");

export const rangeOf = ({ minimum, maximum }) =>
  minimum == null || maximum == null ? "" : `From ${figure(minimum, 6)} to ${figure(maximum, 6)}.`;

/** Gives the request, or throws a Problem that points at every field which cannot be read. */
export function toRequest(schema, draft) {
  const errors = [];
  const request = read(schema, draft, "", true, errors);
  if (errors.length) throw new Problem(errors[0].detail, errors);
  return request;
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
    return draft.map((row, index) => read(resolve(schema.items), row, `${pointer}/${index}`, true, errors));
  }
  try {
    if (isBlank(draft)) throw new Problem("This field is required.");
    return readText(schema, asText(draft).trim());
  } catch (error) {
    errors.push({ pointer, detail: error.message });
    return undefined;
  }
}

const isNumeric = (schema) => schema.type === "number" || schema.type === "integer";

function readText(schema, text) {
  if (schema.type === "boolean") return text === "true";
  if (isNumeric(schema)) return readNumber(schema, text);
  if (schema.type !== "array") return text;
  const items = resolve(schema.items);
  const pieces = text.split(isNumeric(items) ? /[;；、]|,\s/ : /[;；、,，]/).map((piece) => piece.trim());
  if (isNumeric(items) && pieces.some((piece) => /[,，]/.test(piece))) {
    throw new Problem("Put a semicolon between numbers, and a point before decimals.");
  }
  return pieces.filter(Boolean).map((piece) => readText(items, piece));
}

function readNumber(schema, typed) {
  // Not String.normalize, which would turn 10² into 102.
  const narrow = (wide) => String.fromCharCode(wide.charCodeAt(0) - 0xfee0);
  const text = typed.replace(/[！-～]/g, narrow).replaceAll("−", "-");
  if (/^[+-]?[1-9]\d{0,2},\d{3}$/.test(text)) {
    throw new Problem(`Write ${text.replace(",", "")} or ${text.replace(",", ".")}: the comma could mean either.`);
  }
  const value = /^[+-]?(\d+[.,]?\d*|[.,]\d+)(e[+-]?\d+)?$/i.test(text) ? Number(text.replace(",", ".")) : NaN;
  if (!Number.isFinite(value)) throw new Problem(`“${typed}” is not a number.`);
  if (schema.type === "integer" && !Number.isInteger(value)) throw new Problem("Use a whole number.");
  if (value < schema.minimum || value > schema.maximum) throw new Problem(`Out of range. ${rangeOf(schema)}`);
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
