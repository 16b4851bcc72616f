// The ways to state a move. A form shows the fields of one way, so that no leftover figure of another has a say.

import { isBlank, numberOf } from "./draft.js";

/** Each quantity's field, and the size of its unit in mm or degrees, and seconds. */
const LINEAR = { distance: ["distance_mm", 1], speed: ["speed_mm_s", 1], acceleration: ["accel_mm_s2", 1] };
const ROTARY = { distance: ["angle_deg", 1], speed: ["speed_rpm", 6], acceleration: ["accel_rad_s2", 180 / Math.PI] };
const TIMES = {
  whole: ["move_time_s", 1],
  up: ["accel_time_s", 1],
  run: ["run_time_s", 1],
  down: ["decel_time_s", 1],
};

const WAYS = {
  time: { name: "Distance and time", needs: ["distance", "whole"], allows: ["up", "down"] },
  acceleration: { name: "Distance, speed, acceleration", needs: ["distance", "speed", "acceleration"], allows: ["down"] },
  ramp: { name: "Distance, speed, ramp time", needs: ["distance", "speed", "up"], allows: ["down"] },
  run: { name: "Speed, ramp time, run time", needs: ["speed", "up", "run"], allows: ["down"] },
  other: { name: "Other figures", needs: [], allows: ["distance", "speed", "acceleration", ...Object.keys(TIMES)] },
};

const ALL_FIELDS = [LINEAR, ROTARY, TIMES].flatMap((table) => Object.values(table).map(([field]) => field));

/** The way that the user chose for a move. It holds while the figures would also fit an earlier way. */
const chosenWays = new WeakMap();

export const isMotion = (schema) => "move_time_s" in schema.properties && "profile" in schema.properties;

const quantitiesOf = (isLinear) => ({ ...(isLinear ? LINEAR : ROTARY), ...TIMES });

export const wayNames = (isLinear) =>
  Object.entries(WAYS).map(([key, { name }]) => [key, isLinear ? name : name.replace("Distance", "Angle")]);

/** The `key` of the way in which a move is stated, the fields that it `needs`, and those that it `leavesOut`. */
export function wayOf(move = {}, isLinear) {
  const quantities = quantitiesOf(isLinear);
  const fields = (names) => names.map((name) => quantities[name][0]);
  const leavesOut = ({ needs, allows }) => ALL_FIELDS.filter((field) => !fields([...needs, ...allows]).includes(field));
  const suits = (key) => key && leavesOut(WAYS[key]).every((field) => isBlank(move[field]));
  const key = [chosenWays.get(move), ...Object.keys(WAYS)].find(suits) ?? "other";
  return { key, needs: fields(WAYS[key].needs), leavesOut: leavesOut(WAYS[key]) };
}

/** The move, stated in another way. A trapezoid stays the same move. Any other keeps the figures that both ways have. */
export function restated(move = {}, key, isLinear) {
  const next = { ...move };
  chosenWays.set(next, key);
  if (key === "other") return next;
  const quantities = quantitiesOf(isLinear);
  const same = trapezoidOf(move, quantities);
  const { needs, allows } = WAYS[key];
  const kept = [...needs, ...allows].map((name) => quantities[name][0]);
  for (const field of ALL_FIELDS) if (!kept.includes(field)) delete next[field];
  if (!same) return next;
  const byDefault = { up: same.whole / 3, down: same.up };
  const differs = (name) => Math.abs(same[name] / byDefault[name] - 1) > 1e-4;
  const oneRampDiffers = key === "time" && differs("down");
  for (const name of [...needs, ...allows]) {
    const [field, size] = quantities[name];
    if (needs.includes(name) || differs(name) || oneRampDiffers) {
      if (isBlank(next[field])) next[field] = Number((same[name] / size).toPrecision(6));
    } else delete next[field];
  }
  return next;
}

/** All the figures of a move with straight ramps, or null if its own do not settle them in one of the usual ways. */
function trapezoidOf(move, quantities) {
  if (!["", "trapezoid"].includes(move.profile ?? "") || wayOf(move, quantities.speed === LINEAR.speed).key === "other") {
    return null;
  }
  const read = ([name, [field, size]]) => [name, isBlank(move[field]) ? undefined : numberOf(move[field]) * size];
  let { distance, speed, acceleration, whole, up, run, down } = Object.fromEntries(Object.entries(quantities).map(read));
  up ??= whole ? (down ?? whole / 3) : speed / acceleration;
  down ??= up;
  run ??= whole ? whole - up - down : distance / speed - (up + down) / 2;
  const atTopSpeed = run + (up + down) / 2;
  [speed, distance] = [speed ?? distance / atTopSpeed, distance ?? speed * atTopSpeed];
  const all = { distance, speed, acceleration: speed / up, whole: up + run + down, up, run, down };
  return Object.values(all).every((value) => value >= 0 && value < Infinity) ? all : null;
}

/** An actuator's plain stroke out and back, as the motion that has every profile. */
export function motionOfStroke({ stroke_mm, ...times }) {
  return { distance_mm: stroke_mm, ...times, out_and_back: true };
}

/** A new move starts as a copy of the last. The first takes the place of `motion`, and the second is its way back. */
export function oneMoreMove(holder) {
  if (holder.moves?.length) return [...holder.moves, structuredClone(holder.moves.at(-1))];
  const { out_and_back, ...move } = isBlank(holder.move) ? (holder.motion ?? {}) : motionOfStroke(holder.move);
  delete holder.motion;
  delete holder.move;
  return [move, { ...move, ...(String(out_and_back) === "true" && { reverse: true }) }];
}
