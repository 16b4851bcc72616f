// A project as a file, which is a request of machine sizing and nothing else.

import { Problem } from "../api.js";
import { misfitOf, readDraft } from "../form/draft.js";
import { projectSchema } from "../form/schema.js";
import { placeOf } from "../words.js";

const MOST_BYTES = 4_000_000;

/** `/axes/1/request/load/mass_kg` gives "Y › Load › Mass". */
export function placeInProject(pointer, { axes }) {
  const [, index, rest] = /^\/axes\/(\d+)(?:\/request)?(.*)$/.exec(pointer) ?? [];
  const name = axes?.[index]?.name;
  return typeof name === "string" ? [name, placeOf(rest)].filter(Boolean).join(" › ") : placeOf(pointer);
}

/** Throws a Problem for a project that is no request yet. */
export function projectFile(project) {
  if (!project.axes.length) throw new Problem("The project has no axis yet.");
  const { request, errors } = readDraft(projectSchema(), project);
  if (errors.length) throw new Problem(`${placeInProject(errors[0].pointer, project)}: ${errors[0].detail}`);
  return new Blob([`${JSON.stringify(request, null, 2)}\n`], { type: "application/json" });
}

/** The project in a file. Throws a Problem that says why, if the page could not show all of it. */
export async function readProject(file) {
  if (file.size > MOST_BYTES) throw new Problem(`It is larger than ${MOST_BYTES / 1e6} MB.`);
  const project = parsed(decoded(new Uint8Array(await file.arrayBuffer())));
  if (!Array.isArray(project?.axes) || !project.axes.length) {
    throw new Problem("It has no list of axes. A project is a request of machine sizing.");
  }
  const misfit = misfitOf(projectSchema(), project);
  if (misfit) throw new Problem(`${placeInProject(misfit.pointer, project) || "The project"}: ${misfit.detail}`);
  checkNames(project.axes);
  return project;
}

/** UTF-8 or UTF-16, with or without a byte-order mark. JSON starts in ASCII, so UTF-16 has a zero in two bytes. */
function decoded(bytes) {
  const [first, second, third, fourth] = bytes;
  if (first === 0x50 && second === 0x4b) throw new Problem("It is a workbook or an archive, and a project is JSON.");
  const isUtf32 = (first === 0 && second === 0) || (third === 0 && fourth === 0);
  const little = (first === 0xff && second === 0xfe) || second === 0;
  const big = (first === 0xfe && second === 0xff) || first === 0;
  try {
    if (!isUtf32) return new TextDecoder(little ? "utf-16le" : big ? "utf-16be" : "utf-8", { fatal: true }).decode(bytes);
  } catch {
    // A code page cannot be told from its bytes, and a wrong guess would change the names.
  }
  throw new Problem("Its text is neither UTF-8 nor UTF-16. Save it as UTF-8.");
}

function parsed(text) {
  if (!text.trim()) throw new Problem("It is empty.");
  let data;
  try {
    data = JSON.parse(text);
  } catch (error) {
    throw new Problem(`It is not JSON: ${error.message}.`);
  }
  // Of a field that is given twice, JSON.parse keeps the last in silence.
  const objects = [];
  for (const [token, name, colon] of text.matchAll(/("[^"\\]*(?:\\.[^"\\]*)*")(\s*:)?|[{}]/g)) {
    if (token === "{") objects.push(new Set());
    else if (token === "}") objects.pop();
    else if (colon && objects.at(-1).size === objects.at(-1).add(JSON.parse(name)).size) {
      throw new Problem(`The field ${name} is given twice.`);
    }
  }
  return data;
}

/** The page knows an axis by its name, and shows one carrier for each. */
function checkNames(axes) {
  const names = axes.map((axis) => axis.name);
  const carried = axes.flatMap((axis) => axis.carries ?? []);
  const twice = (all) => all.find((name, place) => all.indexOf(name) < place);
  for (const [place, { name, request, carries }] of axes.entries()) {
    if (typeof name !== "string" || !name.trim()) throw new Problem(`Axis ${place + 1} has no name.`);
    if (!request) throw new Problem(`Axis “${name}” has no request.`);
    if (!Array.isArray(carries ?? [])) throw new Problem(`What axis “${name}” carries must be a list of names.`);
  }
  const unknown = carried.find((name) => !names.includes(name));
  if (twice(names)) throw new Problem(`Two axes are called “${twice(names)}”.`);
  if (unknown !== undefined) throw new Problem(`An axis carries “${unknown}”, and no axis is called so.`);
  if (twice(carried)) throw new Problem(`“${twice(carried)}” is carried twice. Name only the axis that it is mounted on.`);
}
