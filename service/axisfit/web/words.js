// Names and numbers as people read them. A field's name ends in its unit.

import { get } from "./api.js";
import { isConverted, setCounterparts, shownUnit, shownValue } from "./units.js";

let UNITS, WORDS, NAMES, UNIT_CHOICES, FIELD_NAME;

/** The calculation sheet reads the same table. */
export async function loadLabels() {
  const { units, words, names, unit_choices, inch_pound, field_name } = await get("static/labels.json");
  UNITS = Object.entries(units).sort(([a], [b]) => b.length - a.length);
  [WORDS, NAMES, UNIT_CHOICES] = [words, names, { ...units, ...unit_choices }];
  FIELD_NAME = new RegExp(field_name, "g");
  setCounterparts(inch_pound);
}

const unitEntry = (name) => UNITS.find(([suffix]) => name.endsWith(`_${suffix}`));

export const unitOf = (name) => unitEntry(name)?.[1] ?? "";

/** A field with no unit of its own has that of the object it is in, as `/offset_mm/x` does. */
export const unitAt = (pointer) => pointer.split("/").map(unitOf).findLast(Boolean) ?? "";

/** A choice of unit, such as `lbf_in`, as it is printed. */
export const unitChoice = (code) => UNIT_CHOICES[code] ?? code;

/** `rms_torque_nm` gives "RMS torque". */
export function labelOf(name) {
  if (Object.hasOwn(NAMES, name)) return NAMES[name];
  const suffix = unitEntry(name)?.[0];
  const stem = suffix ? name.slice(0, -suffix.length - 1) : name;
  const text = stem.split(/[_-]/).map((word) => (Object.hasOwn(WORDS, word) ? WORDS[word] : word)).join(" ");
  return text.charAt(0).toUpperCase() + text.slice(1);
}

export const titled = (text, unit) => (unit ? `${text} (${shownUnit(unit)})` : text);

export const headingOf = (name) => titled(labelOf(name), unitOf(name));

/** `/load/segments/0/torque_nm` gives "Load › Segments › 1 › Torque". */
export const placeOf = (pointer) =>
  pointer.split("/").slice(1).map((step) => (/^\d+$/.test(step) ? Number(step) + 1 : labelOf(step))).join(" › ");

/** Thousands are set off by a narrow space, which no reader takes for a decimal mark. */
export function figure(value, digits = 4) {
  if (value == null) return "–";
  if (typeof value === "boolean") return value ? "yes" : "no";
  if (typeof value !== "number") return String(value);
  const size = Math.abs(value);
  if (size !== 0 && (size < 1e-3 || size >= 1e9)) return Number(value.toPrecision(digits)).toExponential();
  const rounding = size >= 10 ** digits ? { maximumFractionDigits: 0 } : { maximumSignificantDigits: digits };
  return (value || 0).toLocaleString("en-US", rounding).replaceAll(",", "\u202f");
}

/** To so many significant digits, by Math.floor or Math.ceil. */
export function roundedBy(round, value, digits) {
  const step = 10 ** (Math.floor(Math.log10(Math.abs(value) || 1)) - digits + 1);
  return Number((round(Number((value / step).toPrecision(10))) * step).toPrecision(digits));
}

/** A value in an SI `unit`, in the units that the reader chose: bare, for a column, or with its unit. */
export const amount = (value, unit, digits) => figure(shownValue(value, unit), digits);

export const quantity = (value, unit, digits) =>
  amount(value, unit, digits) + (unit && value != null ? `\u00a0${shownUnit(unit)}` : "");

const FIGURE_AND_UNIT = /(?<![\w.,])(-?\d+(?:,\d{3})*(?:\.\d+)?(?:e[+-]?\d+)?)\s([\p{L}°·/²³]+)/gu;

/** In inch and pound units, each figure gets its counterpart. */
const withCounterparts = (text) =>
  text.replaceAll("`", "").replace(FIGURE_AND_UNIT, (whole, number, unit) =>
    isConverted(unit) ? `${whole} (${quantity(Number(number.replaceAll(",", "")), unit)})` : whole,
  );

/** A sentence of the service's, in pieces of `text`. The label of a field or a check also has its `name`. */
export function proseParts(text) {
  const parts = [];
  let end = 0;
  for (const found of text.matchAll(FIELD_NAME)) {
    const path = found.groups.quoted ?? found.groups.bare;
    if (!path) continue; // Text in single quotes is the caller's own.
    const steps = path.replace(/^\//, "").split(/[./]/);
    parts.push({ text: withCounterparts(text.slice(end, found.index)) });
    parts.push({ text: `“${placeOf(`/${steps.join("/")}`)}”`, name: steps.join(".") });
    end = found.index + found[0].length;
  }
  return [...parts, { text: withCounterparts(text.slice(end)) }];
}

export const prose = (text) => (text == null ? undefined : proseParts(text).map((part) => part.text).join(""));

export const counted = (count, noun) => `${figure(count)} ${noun}${count === 1 ? "" : "s"}`;
