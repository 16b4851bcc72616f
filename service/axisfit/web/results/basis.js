// What a result rests on: its assumptions and its working.

import { bullets, fold, h } from "../dom.js";
import { usesInchPound } from "../units.js";
import { figure, labelOf, placeOf, prose, quantity, unitAt, unitChoice } from "../words.js";

function inWords(value, pointer) {
  if (typeof value === "number") return quantity(value, unitAt(pointer), 6);
  if (pointer.endsWith("_unit")) return unitChoice(value);
  if (/(_column|\/sheet)$/.test(pointer)) return `“${value}”`; // As the file has it.
  return /^[a-z]+_[a-z_]+$/.test(value) ? labelOf(value).toLowerCase() : figure(value);
}

export function basisView({ assumptions, catalog_version }, placeName = placeOf) {
  const line = ({ pointer, value, note }) => [
    pointer && `${placeName(pointer)}: `,
    value !== null && `${inWords(value, pointer)}. `,
    prose(note),
  ];
  return h(
    "div",
    { class: "card" },
    h("h2", {}, "Assumed"),
    assumptions.length ? bullets(assumptions.map(line)) : h("p", {}, "Nothing."),
    h("p", { class: "quiet" }, `Catalog version ${catalog_version}`),
  );
}

/** The formulas hold in SI units, so their numbers are never converted. */
export function workingView(steps) {
  const line = (step) => [
    `${step.name}: `,
    h("code", {}, `${step.symbol} = ${step.formula} = ${step.numbers} = ${figure(step.value)} ${step.unit}`),
    h("span", { class: "quiet" }, ` ${prose(step.source)}`),
  ];
  return steps.length > 0 && fold(usesInchPound() ? "Working, in SI units" : "Working", bullets(steps.map(line)));
}
