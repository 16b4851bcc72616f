// Names and numbers as people read them. A field's name ends in its unit.

import { get } from "./api.js";
import { isConverted, shownUnit, shownValue } from "./units.js";

let UNITS, WORDS, NAMES, UNIT_CHOICES;

/** The calculation sheet reads the same table. */
export async function loadLabels() {
  const { units, words, names, unit_choices } = await get("static/labels.json");
  UNITS = Object.entries(units).sort(([a], [b]) => b.length - a.length);
  [WORDS, NAMES, UNIT_CHOICES] = [words, names, { ...units, ...unit_choices }];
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

/** A value in an SI `unit`, in the units that the reader chose: bare, for a column, or with its unit. */
export const amount = (value, unit, digits) => figure(shownValue(value, unit), digits);

export const quantity = (value, unit, digits) =>
  amount(value, unit, digits) + (unit && value != null ? `\u00a0${shownUnit(unit)}` : "");

const FIELD_NAME = /`([a-z][a-z\d_.]*)`|\b(?:(?:load|motor|move|driven)(?:\.\w+)+|[a-z]{2,}(?:_[a-z\d]+)+(?:\.\w+)*)/g;
const FIGURE_AND_UNIT = /(?<![\w.,])(-?\d+(?:,\d{3})*(?:\.\d+)?(?:e[+-]?\d+)?)\s([\p{L}°·/²³]+)/gu;

/** A sentence of the service's, with labels for its names. In inch and pound units, a figure gets its counterpart. */
export const prose = (text) =>
  text
    ?.replace(FIELD_NAME, (bare, quoted) => `“${(quoted ?? bare).split(".").map(headingOf).join(" › ")}”`)
    .replaceAll("`", "")
    .replace(FIGURE_AND_UNIT, (whole, number, unit) =>
      isConverted(unit) ? `${whole} (${quantity(Number(number.replaceAll(",", "")), unit)})` : whole,
    );

export const counted = (count, noun) => `${figure(count)} ${noun}${count === 1 ? "" : "s"}`;
