// Inch and pound units, for the eye only: drafts, requests and links hold SI, so a switch changes no figure.

import { readText, writeText } from "./storage.js";

const KEY = "axisfit-units";
let inchPound = readText(KEY) === "inch-pound";

/** For each SI unit: its counterpart, the size of that in the SI unit, and what it reads at the SI unit's zero. */
let counterparts = new Map();

export function setCounterparts(table) {
  counterparts = new Map(Object.entries(table));
}

export const usesInchPound = () => inchPound;

/** The browser remembers the choice. The page redraws on the event `units`. */
export function useInchPound(chosen) {
  inchPound = chosen;
  writeText(KEY, chosen ? "inch-pound" : null);
  dispatchEvent(new Event("units"));
}

export const isConverted = (unit) => inchPound && counterparts.has(unit);

export const shownUnit = (unit) => (isConverted(unit) ? counterparts.get(unit)[0] : unit);

export function shownValue(value, unit) {
  if (typeof value !== "number" || !isConverted(unit)) return value;
  const [, size, zero = 0] = counterparts.get(unit);
  return value / size + zero;
}

/** Twelve digits drop the noise of binary fractions, so that 3 in is 76.2 mm. */
export function siValue(value, unit) {
  if (!isConverted(unit)) return value;
  const [, size, zero = 0] = counterparts.get(unit);
  return Number(((value - zero) * size).toPrecision(12));
}
