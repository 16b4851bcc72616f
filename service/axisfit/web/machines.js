// The machines that the page opens on, each with the figures that it starts from.

import { get } from "./api.js";
import { isBlank } from "./form/draft.js";

/** Few enough to leave the first one's bill of materials in view. */
const TRAINS_AT_FIRST = 6;

/** The share of its ratings that the first train may use, so that it has room for a change of mind. */
const MOST_UTILIZATION = 0.8;

export const USUAL_SUPPLY_V = 230;

/** A steeper axis is drawn upright. */
const UPRIGHT_DEG = 45;

const CHOOSING_A_SCREW = ["model", "makers", "make", "support"];

export let GROUPS;

export async function loadMachines() {
  GROUPS = await get("static/machines.json");
}

/** Whether a screw's own fields ask for one of the catalog. A lead then only narrows the choice. */
export const choosesScrew = (load) => CHOOSING_A_SCREW.some((name) => !isBlank(load.screw?.[name]));

/** The load's type, or "actuator", or "catalog_screw" for a ball screw that the catalog is to give. */
export function kindOf({ load, mounting }) {
  if (!load) return mounting === undefined ? undefined : "actuator";
  return load.type === "ball_screw" && (isBlank(load.lead_mm) || choosesScrew(load)) ? "catalog_screw" : load.type;
}

/** A screw or a belt on rails is drawn as it stands. The sheet's `machine_kind.py` decides in the same way. */
export function drawingNameOf(input) {
  const { load } = input;
  if (!load) return input.mounting;
  const stance = Math.abs(parseFloat(String(load.incline_deg).replace("−", "-"))) > UPRIGHT_DEG ? "upright" : "level";
  const onRails = !isBlank(load.guide);
  if (kindOf(input) === "catalog_screw" || (load.type === "ball_screw" && onRails)) return `screw_${stance}`;
  return load.type === "conveyor" && onRails ? `belt_${stance}` : load.type;
}

/** Which of the gallery's machines an input is. */
export function machineIdOf(input) {
  if (kindOf(input) === "ball_screw") return "ball_screw";
  return drawingNameOf(input)?.replace("belt_upright", "belt_level");
}

export const machineOf = (id) =>
  GROUPS.flatMap((group) => group.machines).find((machine) => machineIdOf(machine.input) === id);

/** The page on which an axis is sized alone. */
export const pageOf = (input) => (input.load ? "rotary-axis" : "linear-axis");

/** The input that looks for every usual kind of train, and gives only those that differ. */
export function trainSearch(input) {
  const kind = kindOf(input);
  return {
    ...(kind === "actuator" ? { listed_coupling: true } : kind !== "catalog_screw" && { drive: "any" }),
    ...structuredClone(input),
    supply_v: USUAL_SUPPLY_V,
    max_utilization: MOST_UTILIZATION,
    distinct: true,
    limit: TRAINS_AT_FIRST,
  };
}
