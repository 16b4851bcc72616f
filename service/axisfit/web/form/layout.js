// What the contract does not say of a form: which blank fields are in view, and how the rest are folded.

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

/** Fields that are worth seeing while they are blank, given the object at `pointer`. */
export function invitingFields(pointer, object) {
  if (/\/solids\/\d+$/.test(pointer)) return [...(SHAPES[object?.shape] ?? []), "mass_kg", "offset_mm"];
  if (/\/moves\/\d+$/.test(pointer)) return ["reverse", "mass_kg", "external_force_n"];
  if (pointer === "/load") return ["incline_deg", "screw", ...(object?.moves?.length ? [] : ["motion"])];
  if (pointer === "/gearhead") return ["rated_torque_nm", "peak_torque_nm", "max_input_speed_rpm", "efficiency"];
  if (pointer === "/load/screw") return ["root_diameter_mm", "free_length_mm", "ends"];
  if (pointer === "" && object.load?.type === "ball_screw") return ["driven_shaft_mm"];
  return [];
}

/** These follow a machine's masses and sizes. */
export const LOSSES = ["/load/friction", "/load/efficiency"];

/** Fields that steer the search, and say nothing of the machine. */
const SEARCH = [
  "drive", "series", "models", "motor_makers", "motor_series", "min_ratio", "max_ratio", "output", "listed_coupling",
  "distinct", "limit",
];

/** These stay folded when they are filled in. */
export const QUIET = ["/distinct", "/listed_coupling", "/limit"];

/** The title of the fold that holds a field of the request itself. */
export const foldOf = (name) => (SEARCH.includes(name) ? "Parts to choose from" : "More options");

/** Titles of groups whose names mean something else in a result. */
export const TITLES = {
  "/gearhead": "Another maker's gearhead",
  "/coupling": "Another maker's coupling",
  "/ratings": "Another maker's actuator",
  "/load/moves": "Sequence of moves",
  "/load/screw": "Screw, for its own checks",
  "/load/stages": "Belt, chain or gear stages",
  "/offset_mm": "Centre of gravity",
};
