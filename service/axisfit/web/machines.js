// The machines that the page opens on, each with the figures that it starts from.

import { get } from "./api.js";

/** Few enough to leave the first one's bill of materials in view. */
const TRAINS_AT_FIRST = 6;

export let GROUPS;

export async function loadMachines() {
  GROUPS = await get("static/machines.json");
}

/** A machine is known by its load's type or by its mounting, and so is its drawing. */
export const kindOf = (input) => input.load?.type ?? input.mounting;

export const machineOf = (kind) =>
  GROUPS.flatMap((group) => group.machines).find((machine) => kindOf(machine.input) === kind);

/** The input that looks for every kind of train, and gives only those that differ. */
export const trainSearch = (input) => ({
  ...structuredClone(input),
  ...(input.load ? { drive: "any" } : { listed_coupling: true }),
  distinct: true,
  limit: TRAINS_AT_FIRST,
});
