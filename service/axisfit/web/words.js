// Names and numbers as people read them. A field's name ends in its unit.

const UNITS = Object.entries({
  nm_arcmin: "N·m/arcmin", nm_rad: "N·m/rad", mm_s: "mm/s", n_um: "N/µm", n_mm: "N/mm", kg_m3: "kg/m³",
  kgm2: "kg·m²", nm: "N·m", n: "N", rpm: "r/min", s: "s", h: "h", km: "km", mm: "mm", kg: "kg", g: "g", ml: "mL",
  hz: "Hz", w: "W", arcmin: "arcmin", deg: "°", c: "°C", percent: "%", jpy: "JPY", db: "dB", years: "years",
});

const WORDS = { rms: "RMS", accel: "acceleration", decel: "deceleration", min: "min.", max: "max." };

const NAMES = {
  q: "Search", s_curve: "S-curve", v_belt: "V-belt", rack_pinion: "Rack and pinion", charset: "Encoding",
  decimal: "Decimal mark", limit: "Results", models: "Only these models", ambient_c: "Ambient temperature",
  s_curve_percent: "S-curve share", radial_n: "Radial force", axial_n: "Axial force", shaft_mm: "Shaft diameter",
  driven: "Driven side",
};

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
