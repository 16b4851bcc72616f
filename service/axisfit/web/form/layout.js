// What the contract does not say of a form: which blank fields belong to this machine, which of them are in view, and
// how the rest are folded. A field that is filled in is always in the form.

import { choosesScrew, kindOf } from "../machines.js";
import { isBlank, valueAt } from "./draft.js";

/** The figures that describe each shape of solid. */
const SHAPES = {
  block: ["length_mm", "width_mm", "height_mm"],
  body: ["inertia_kgm2"],
  cone: ["diameter_mm", "length_mm"],
  cylinder: ["diameter_mm", "length_mm"],
  ring: ["diameter_mm", "ring_radius_mm"],
  rod: ["diameter_mm", "length_mm"],
  sphere: ["diameter_mm"],
  tube: ["diameter_mm", "bore_mm", "length_mm"],
};

/** Loads whose move is that of their shaft. Every other one moves in a line. */
const TURNING = ["turntable", "arm", "slider_crank", "inertia"];

export const movesInLine = (input) => !TURNING.includes(input.load?.type);

const under = (parent, names) => names.map((name) => `${parent}/${name}`);

const OF_A_GEARHEAD = under("", [
  "gearhead", "shock_factor", "emergency_count", "emergency_time_s", "min_ratio", "max_ratio", "max_backlash_arcmin",
  "output", "series", "models",
]);
const OF_A_CATALOG_SCREW = [
  "/load/stroke_mm",
  ...under("", ["repeatability_mm", "positioning_accuracy_mm", "max_backlash_mm"]),
  ...under("/load/screw", ["model", "makers", "make", "support"]),
];
const OF_AN_OWN_SCREW = [
  "/driven_shaft_mm",
  "/load/screw_length_mm",
  ...under("/load/screw", [
    "root_diameter_mm", "free_length_mm", "dynamic_load_n", "static_load_n", "ball_circle_mm", "max_dn",
  ]),
];

/** The fields of `guide` that give a block by its ratings. */
export const BLOCK_RATINGS = [
  "dynamic_load_n", "static_load_n", "rating_km", "element", "static_roll_moment_nm", "static_pitch_moment_nm",
  "static_yaw_moment_nm", "block_length_mm", "block_mass_kg", "rail_mass_kg_m", "seal_drag_n",
];

export const BLOCK_FOLD = "Another maker's block";

/** Whether a blank field means anything to the machine that `input` describes. */
export function belongs(pointer, input) {
  const kind = kindOf(input);
  const holder = input.load ?? input;
  const name = pointer.split("/").pop();
  const fromCatalog = kind === "catalog_screw";
  if (OF_A_CATALOG_SCREW.includes(pointer)) return fromCatalog || kind === "actuator";
  if (fromCatalog && OF_AN_OWN_SCREW.includes(pointer)) return false;
  // Alone, a lead or a diameter would turn the axis into one with the user's own screw.
  if (fromCatalog && ["/load/lead_mm", "/load/screw_diameter_mm"].includes(pointer)) return choosesScrew(input.load);
  if (OF_A_GEARHEAD.includes(pointer)) return (input.drive || (fromCatalog ? "direct" : "geared")) !== "direct";
  if (pointer === "/driven_shaft_mm") return ["direct", "any"].includes(input.drive);
  if (pointer === "/move") return false;
  if (name === "motion") return isBlank(holder.moves) && isBlank(holder.move);
  if (name === "held_force_n") return movesInLine(input);
  if (name === "s_curve_percent") return valueAt(input, pointer.replace(/\w+$/, "profile")) === "s_curve";
  if (/\/moves\/\d+\/centre$/.test(pointer)) return !isBlank(holder.guide);
  return true;
}

/** A choice in one of these changes which fields belong, so the form is drawn anew. */
export const RESHAPING = ["shape", "drive", "profile", "make"];

/** Fields that are worth seeing while they are blank, in the object at `pointer`. */
export function invitingFields(pointer, input) {
  const kind = kindOf(input);
  if (/\/solids\/\d+$/.test(pointer)) return [...(SHAPES[valueAt(input, pointer)?.shape] ?? []), "mass_kg", "offset_mm"];
  if (/\/moves\/\d+$/.test(pointer)) return ["reverse", "mass_kg", "external_force_n", "dwell_s"];
  if (pointer.endsWith("/motion")) return ["dwell_s"];
  if (pointer.endsWith("/guide")) return ["rail_spacing_mm", "block_spacing_mm", "centre"];
  if (/\/(centre|offset_mm)$/.test(pointer)) return ["along_mm", "across_mm", "height_mm", "x", "y", "z"];
  if (pointer === "/load") return ["incline_deg", "motion", "holding_torque_nm", ...(kind === "ball_screw" ? ["screw"] : [])];
  if (pointer === "/gearhead") return ["model", "rated_torque_nm", "peak_torque_nm", "max_input_speed_rpm", "efficiency"];
  if (pointer === "/motor") return ["model"];
  if (pointer === "/load/screw" && kind === "ball_screw") return ["root_diameter_mm", "free_length_mm", "ends"];
  if (pointer === "") return ["motion", ...(kind === "ball_screw" ? ["driven_shaft_mm"] : [])];
  return [];
}

/** These follow a machine's masses and sizes. */
export const LOSSES = ["/load/friction", "/load/efficiency"];

/** These stay folded when they are filled in. */
export const QUIET = ["/distinct", "/listed_coupling", "/limit", "/sheet"];

/** Folds with a title of their own: the group that they are in, the title, and their fields. */
const FOLDS = [
  ["", "What it must meet", [
    "emergency_torque_nm", "emergency_count", "emergency_time_s", "max_backlash_arcmin", "max_backlash_mm",
    "repeatability_mm", "positioning_accuracy_mm", "min_frequency_hz", "ambient_c", "max_inertia_ratio",
  ]],
  ["", "Parts to choose from", [
    "drive", "series", "models", "motor_makers", "motor_series", "min_ratio", "max_ratio", "output", "listed_coupling",
    "distinct", "limit",
  ]],
  ["", "Forces", ["external_force_n", "constant_force_n", "force_offset_mm", "side_accel_m_s2", "normal_accel_m_s2"]],
  ["load", "Forces", ["external_force_n", "constant_force_n", "drag_torque_nm", "counterweight_kg"]],
  ["guide", "Rails to choose from", ["model", "makers", "series"]],
  ["guide", BLOCK_FOLD, BLOCK_RATINGS],
];

/** The title of the fold that holds a blank field, if it has one of its own. */
export function foldOf(parent, name) {
  const group = parent.split("/").pop();
  return FOLDS.find(([within, , names]) => within === group && names.includes(name))?.[1];
}

/** Labels that fit only in their place in a form. */
const TITLES = {
  "/gearhead": "Another maker's gearhead",
  "/coupling": "Another maker's coupling",
  "/amplifier": "Another maker's amplifier",
  "/ratings": "Another maker's actuator",
  "/motor": "A motor by its name or its figures",
  "/moves": "Sequence of moves",
  "/load/moves": "Sequence of moves",
  "/load/guide": "Rails and blocks",
  "/guide": "Rails and blocks",
  "/guide/rails": "Number of rails",
  "/load/guide/rails": "Number of rails",
  "/load/stages": "Belt, chain or gear stages",
  "/offset_mm": "Centre of gravity",
  "/sheet": "Author and date of the sheet",
};
const OF_THE_SHAFT = { speed_rpm: "Shaft speed", angle_deg: "Shaft angle", accel_rad_s2: "Shaft acceleration" };

export function titleOf(pointer, input) {
  if (pointer === "/load/screw") return kindOf(input) === "catalog_screw" ? "Screws to choose from" : "The screw's figures";
  const ofLinearMove = /\/(motion|moves\/\d+)\/\w+$/.test(pointer) && movesInLine(input);
  return (ofLinearMove && OF_THE_SHAFT[pointer.split("/").pop()]) || TITLES[pointer];
}
