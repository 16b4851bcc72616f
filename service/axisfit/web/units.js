// Inch and pound units, for the eye only: drafts, requests and links hold SI, so a switch changes no figure.

const INCH_MM = 25.4;
const POUND_KG = 0.45359237;
const LBF_N = POUND_KG * 9.80665;
const LBF_IN_NM = (LBF_N * INCH_MM) / 1e3;

/** For each SI unit: its counterpart, the size of that in the SI unit, and what it reads at the SI unit's zero. */
const COUNTERPARTS = new Map([
  ["mm", ["in", INCH_MM]],
  ["mm/s", ["in/s", INCH_MM]],
  ["mm/s²", ["in/s²", INCH_MM]],
  ["km", ["mi", 1.609344]],
  ["g", ["oz", (1e3 * POUND_KG) / 16]],
  ["kg", ["lb", POUND_KG]],
  ["kg·m²", ["lb·in²", POUND_KG * (INCH_MM / 1e3) ** 2]],
  ["kg/m³", ["lb/in³", POUND_KG / (INCH_MM / 1e3) ** 3]],
  ["N", ["lbf", LBF_N]],
  ["N/mm", ["lbf/in", LBF_N / INCH_MM]],
  ["N/µm", ["lbf/in", LBF_N / INCH_MM / 1e3]],
  ["N·m", ["lbf·in", LBF_IN_NM]],
  ["N·m/A", ["lbf·in/A", LBF_IN_NM]],
  ["N·m/rad", ["lbf·in/rad", LBF_IN_NM]],
  ["N·m/arcmin", ["lbf·in/arcmin", LBF_IN_NM]],
  ["°C", ["°F", 5 / 9, 32]],
]);

const KEY = "axisfit-units";
let inchPound = localStorage.getItem(KEY) === "inch-pound";

export const usesInchPound = () => inchPound;

/** The browser remembers the choice. The page redraws on the event `units`. */
export function useInchPound(chosen) {
  inchPound = chosen;
  if (chosen) localStorage.setItem(KEY, "inch-pound");
  else localStorage.removeItem(KEY);
  dispatchEvent(new Event("units"));
}

export const isConverted = (unit) => inchPound && COUNTERPARTS.has(unit);

export const shownUnit = (unit) => (isConverted(unit) ? COUNTERPARTS.get(unit)[0] : unit);

export function shownValue(value, unit) {
  if (typeof value !== "number" || !isConverted(unit)) return value;
  const [, size, zero = 0] = COUNTERPARTS.get(unit);
  return value / size + zero;
}

/** Twelve digits drop the noise of binary fractions, so that 3 in is 76.2 mm. */
export function siValue(value, unit) {
  if (!isConverted(unit)) return value;
  const [, size, zero = 0] = COUNTERPARTS.get(unit);
  return Number(((value - zero) * size).toPrecision(12));
}
