// The project, in the browser's storage. It is a draft of a request of machine sizing, and so is its file.

import { fits, isBlank } from "../form/draft.js";
import { projectSchema } from "../form/schema.js";
import { USUAL_SUPPLY_V } from "../machines.js";
import { readStored, readText, writeText } from "../storage.js";

const KEY = "axisfit-project";
const EARLIER_KEY = "axisfit-project earlier";
const UNREADABLE_KEY = "axisfit-project unreadable";

const USUAL_NAMES = [..."XYZABCUVW"];

/** What the project sets for all of its axes. */
export const SHARED = ["supply_v", "motor_makers"];

let project;

export const currentProject = () => project;

export const emptyProject = () => ({ supply_v: USUAL_SUPPLY_V, axes: [] });

export const isProject = (draft) =>
  fits(projectSchema(), draft) && Array.isArray(draft.axes) && draft.axes.every((axis) => axis.request && axis.name);

/** `onChange` is called when another tab has changed the project. */
export function loadProject(onChange) {
  read();
  addEventListener("storage", ({ key }) => {
    if (key !== KEY) return;
    read();
    onChange();
  });
}

/** What this version cannot read is put aside, where the next edit does not overwrite it. */
function read() {
  const stored = readStored(KEY);
  if (isProject(stored)) return void (project = stored);
  project = emptyProject();
  if (readText(KEY) === null) return;
  writeText(UNREADABLE_KEY, readText(KEY));
  writeText(KEY, null);
}

export const unreadableProject = () => readText(UNREADABLE_KEY);

export const dropUnreadableProject = () => writeText(UNREADABLE_KEY, null);

/** Call it after each edit. For one that throws work away, `change` says what it did, and the user can undo it. */
export function storeProject(change) {
  if (change) writeText(EARLIER_KEY, JSON.stringify({ change, project: readStored(KEY) ?? emptyProject() }));
  writeText(KEY, JSON.stringify(project));
}

export function replaceProject(next, change) {
  project = next;
  storeProject(change);
}

/** The last `change` that threw work away, and the `project` as it was before. */
export function earlierProject() {
  const earlier = readStored(EARLIER_KEY);
  return isProject(earlier?.project) ? earlier : undefined;
}

export const axisNamed = (name) => project.axes.find((axis) => axis.name === name);

export const carrierOf = (axis) => project.axes.find(({ carries }) => carries?.includes(axis.name));

/** An axis' carriers, from its own down to the one on the frame. A circle, which a file may hold, ends the list. */
export function carriersOf(axis) {
  const found = [];
  for (let next = carrierOf(axis); next && !found.includes(next); next = carrierOf(next)) found.push(next);
  return found;
}

/** The axes that have a say in this one's load: those that carry it, and those that it carries. */
export const axesAround = (axis) =>
  project.axes.filter((each) => each === axis || carriersOf(axis).includes(each) || carriersOf(each).includes(axis));

export const hasRoomForAnAxis = () => project.axes.length < projectSchema().properties.axes.maxItems;

/** Adds a copy of an axis request, and gives the new axis. The first axis sets the project's supply and motor makers. */
export function addAxis(input) {
  const request = structuredClone(input);
  for (const name of SHARED) {
    if (!project.axes.length && !isBlank(request[name])) project[name] = request[name];
    if (String(request[name]) === String(project[name])) delete request[name];
  }
  const names = [...USUAL_NAMES, ...project.axes.map((_, place) => `Axis ${place + 2}`)];
  const axis = { name: names.find((name) => !axisNamed(name)), request };
  project.axes.push(axis);
  storeProject();
  return axis;
}

/** Puts an axis on a `carrier`, or on the frame if there is none. */
export function mount(axis, carrier) {
  for (const each of project.axes) {
    const others = (each.carries ?? []).filter((name) => name !== axis.name);
    each.carries = each === carrier ? [...others, axis.name] : others;
    if (!each.carries.length) delete each.carries;
  }
}

export function rename(axis, name) {
  for (const each of project.axes) each.carries &&= each.carries.map((old) => (old === axis.name ? name : old));
  axis.name = name;
}

/** What the axis carried moves down to its carrier, so that no mass drops out of the machine unseen. */
export function removeAxis(axis) {
  const carrier = carrierOf(axis);
  for (const name of axis.carries ?? []) if (axisNamed(name)) mount(axisNamed(name), carrier);
  mount(axis, undefined);
  project.axes = project.axes.filter((each) => each !== axis);
  storeProject(`Axis ${axis.name} was removed.`);
}
