// The last input of each machine and each page, so that a visit to another one loses nothing. Each is kept as its link.

import { readText, writeText } from "./storage.js";

/** A trace's load can be this long, and would soon fill the room that the project needs. */
const MOST_LETTERS = 200_000;

const keyOf = (name) => `axisfit-draft ${name}`;

export const draftLink = (name) => readText(keyOf(name));

export function keepDraft(name, hash) {
  if (hash.length <= MOST_LETTERS) writeText(keyOf(name), hash);
}

export const dropDraft = (name) => writeText(keyOf(name), null);
