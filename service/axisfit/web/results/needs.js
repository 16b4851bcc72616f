// The figures that would settle an unverified candidate, as fields beside it.

import { button, h } from "../dom.js";
import { isBlank, isTable, readDraft, valueAt } from "../form/draft.js";
import { control, helpOf, row, showErrors } from "../form/field.js";
import { schemaAt } from "../form/schema.js";
import { linkedProse } from "./open-points.js";
import { shownUnit, shownValue } from "../units.js";
import { figure, roundedBy, unitAt } from "../words.js";

/** Three digits, rounded into the range, so that a figure which is shown does pass. */
function bound(value, unit, round) {
  const rounded = roundedBy(round, shownValue(value, unit), 3);
  // Data sheets give a rotor's inertia in 10⁻⁴ kg·m².
  return shownUnit(unit) === "kg·m²" && rounded < 0.1 ? `${figure(rounded / 1e-4, 3)}e-4` : figure(rounded, 3);
}

export function rangeInWords({ pointer, min, max }) {
  const unit = unitAt(pointer);
  const [low, high] = [min && bound(min, unit, Math.ceil), max != null && bound(max, unit, Math.floor)];
  const suffix = unit ? `\u00a0${shownUnit(unit)}` : "";
  if (low && high) return `Passes from ${low} to ${high}${suffix}.`;
  if (low) return `Passes at ${low}${suffix} or more.`;
  return high ? `Passes up to ${high}${suffix}.` : "";
}

/** `give` gets [pointer, draft] for each figure. One with no draft is to be filled in where the form has it. */
export function needsView({ needs }, schema, input, give, fields) {
  if (!needs?.length) return null;
  const typed = new Map();

  function line(need) {
    const { pointer, value } = need;
    const field = pointer && schemaAt(schema, input, pointer);
    const words = h("p", { class: "quiet" }, rangeInWords(need), " ", linkedProse(need.note ?? "", fields));
    const name = fields.placeName(pointer) || "No figure settles this.";
    if (fields.isOutside?.(pointer)) {
      return h("div", { class: "need" }, button(`Fill in: ${name}`, () => fields.goTo(pointer)), words);
    }
    const action = (text, draft) => h("div", { class: "need" }, button(text, () => give([[pointer, draft]])), words);
    if (!field) return h("div", { class: "need" }, h("strong", {}, name), words);
    if (value != null) return action(`Turn ${value ? "on" : "off"}: ${name}`, value);
    if (isTable(field) || field.type === "object" || field.discriminator) return action(`Fill in: ${name}`);
    const id = `need${pointer}`;
    const entry = control(field, valueAt(input, pointer), id, false, (draft) => typed.set(pointer, draft));
    return h("div", { class: "need" }, row(name, unitAt(pointer), entry, helpOf(field, id)), words);
  }

  function onsubmit(event) {
    event.preventDefault();
    const figures = [...typed].filter(([, draft]) => !isBlank(draft));
    const errors = figures.flatMap(([pointer, draft]) =>
      readDraft(schemaAt(schema, input, pointer), draft, `need${pointer}`).errors,
    );
    const [faulty] = showErrors(form, errors);
    if (faulty || !figures.length) (faulty ?? form.querySelector("input, select")).focus();
    else give(figures);
  }

  const heading = h("h3", {}, "What would settle it");
  const form = h("form", { class: "needs", autocomplete: "off", onsubmit }, heading, needs.map(line));
  if (form.querySelector("input, select")) form.append(h("button", { class: "primary" }, "Check with these figures"));
  return form;
}
