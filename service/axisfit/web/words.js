// Names and numbers as people read them. A field's name ends in its unit.

import { get } from "./api.js";

let UNITS, WORDS, NAMES;

/** The calculation sheet reads the same table. */
export async function loadLabels() {
  const { units, words, names } = await get("static/labels.json");
  [UNITS, WORDS, NAMES] = [Object.entries(units).sort(([a], [b]) => b.length - a.length), words, names];
}

const unitEntry = (name) => UNITS.find(([suffix]) => name.endsWith(`_${suffix}`));

export const unitOf = (name) => unitEntry(name)?.[1] ?? "";

/** `rms_torque_nm` gives "RMS torque". */
export function labelOf(name) {
  if (Object.hasOwn(NAMES, name)) return NAMES[name];
  const suffix = unitEntry(name)?.[0];
  const stem = suffix ? name.slice(0, -suffix.length - 1) : name;
  const text = stem.split(/[_-]/).map((word) => (Object.hasOwn(WORDS, word) ? WORDS[word] : word)).join(" ");
  return text.charAt(0).toUpperCase() + text.slice(1);
}

export const headingOf = (name) => (unitOf(name) ? `${labelOf(name)} (${unitOf(name)})` : labelOf(name));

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

export const quantity = (value, unit, digits) => figure(value, digits) + (unit && value != null ? `\u00a0${unit}` : "");

export const counted = (count, noun) => `${figure(count)} ${noun}${count === 1 ? "" : "s"}`;
