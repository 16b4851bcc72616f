// One field of a form. Its pointer, the same that the service's errors use, is its id.

import { allItems, get } from "../api.js";
import { h } from "../dom.js";
import { draftOf, isNumeric, rangeOf, textOf } from "./draft.js";
import { resolve } from "./schema.js";
import { isConverted, shownUnit } from "../units.js";
import { labelOf, prose, titled, unitAt, unitChoice } from "../words.js";

export const errorSlot = (pointer) => h("p", { class: "error", id: `error${pointer}` });

const USUAL_SUPPLIES_V = [200, 208, 230, 400, 480];

/** A default that is a figure, and not the start of a phrase. */
const DEFAULT = /Default (-?[\d.]*\d)\.(?!\d)/;

export function helpOf(schema, pointer) {
  const unit = unitAt(pointer);
  let text = schema.description;
  if (text && isConverted(unit)) {
    text = text
      .replace(DEFAULT, (_, figure) => `Default ${textOf(schema, figure, unit)}.`)
      .replace(new RegExp(`\\bin ${unit}(?=[.,:;])`), `in ${unit === "mm" ? "inches" : shownUnit(unit)}`);
  }
  const parts = [prose(text), rangeOf(schema, unit)];
  if (schema.type === "array") parts.push("Put a semicolon between several.");
  return h("span", { class: "help", id: `help${pointer}` }, parts.filter(Boolean).join(" "));
}

/** An input or a choice that gives `set` its draft. An input of type number would drop what it cannot read. */
export function control(schema, value, pointer, required, set) {
  const unit = unitAt(pointer);
  const shared = {
    id: pointer,
    "data-key": pointer,
    "aria-required": required && "true",
    "aria-describedby": `error${pointer} help${pointer}`,
    oninput: (event) => set(draftOf(schema, event.target.value, unit)),
  };
  const byDefault = DEFAULT.exec(schema.description ?? "")?.[1] ?? schema.default;
  const choices = choicesOf(schema, pointer);
  if (!choices) {
    const kind = isNumeric(schema) ? { class: "number", inputmode: keypadOf(schema, unit) } : { class: "text" };
    const [text, placeholder] = [value, byDefault].map((each) => textOf(schema, each, unit));
    return h("input", { ...shared, ...kind, value: text, placeholder: placeholder || null, spellcheck: "false" });
  }
  const options = choices.map(([key, text]) => h("option", { value: key, selected: key === String(value) }, text));
  return h("select", shared, !(required && value) && h("option", { value: "" }, "–"), options);
}

/** A phone's keypad for decimals has no minus sign, and no "e" for an inertia such as 3.7e-5. */
function keypadOf({ type, minimum, exclusiveMinimum }, unit) {
  if (!((minimum ?? exclusiveMinimum) >= 0) || unit === "kg·m²") return "text";
  return type === "integer" ? "numeric" : "decimal";
}

/** Codes stay as they are. A short name among them, such as `h7`, tells them from words. */
function choicesOf({ type, enum: names, choices }, pointer) {
  if (choices) return choices;
  if (type === "boolean") return Object.entries({ true: "Yes", false: "No" });
  const areCodes = names?.some((name) => name.length <= 2);
  return names?.map((name) => [name, pointer.endsWith("_unit") ? unitChoice(name) : areCodes ? name : labelOf(name)]);
}

/** A labelled row around a control. */
export function row(label, unit, input, ...rest) {
  input.setAttribute("aria-label", titled(label, unit));
  return h(
    "div",
    { class: "field" },
    h("label", { for: input.id }, label),
    input,
    unit && h("span", { class: "unit", "aria-hidden": "true" }, shownUnit(unit)),
    rest,
    errorSlot(input.id),
  );
}

/** Names to pick from as the user types, for the fields that have any. */
export function suggestions(schema, input) {
  const known = input.id === "/supply_v" ? USUAL_SUPPLIES_V : schema.type === "array" && resolve(schema.items).enum;
  const column = { "/motor_makers": "maker", "/motor_series": "series" }[input.id];
  if (!known && !column && input.id !== "/motor/model") return null;
  const list = h("datalist", { id: `list${input.id}` }, known && known.map((value) => h("option", { value })));
  input.setAttribute("list", list.id);
  // Suggestions are a convenience: the calculation reports whatever is wrong with the service.
  const offerColumn = async () => {
    const names = new Set((await allItems("v1/motors").catch(() => [])).map((motor) => motor[column]));
    list.replaceChildren(...[...names].filter(Boolean).sort().map((value) => h("option", { value })));
  };
  const offerModels = async () => {
    const typed = input.value;
    const page = await get("v1/motors", { q: typed.trim().slice(0, 100) || null, limit: 30 }).catch(() => null);
    if (!page || typed !== input.value) return;
    list.replaceChildren(...page.items.map(({ model, maker }) => h("option", { value: model }, maker)));
  };
  if (column) input.addEventListener("focus", offerColumn, { once: true });
  else if (!known) input.addEventListener("input", offerModels);
  return list;
}

/** Shows each error at its field, or else at the nearest group around it. Gives the element of each, or null. */
export function showErrors(form, errors) {
  for (const slot of form.querySelectorAll(".error:not(:empty)")) slot.replaceChildren();
  for (const marked of form.querySelectorAll("[aria-invalid]")) marked.removeAttribute("aria-invalid");
  return errors.map(({ pointer, detail }) => {
    while (pointer && !document.getElementById(pointer)) pointer = pointer.replace(/\/?[^/]*$/, "");
    if (!pointer) return null;
    const element = document.getElementById(pointer);
    element.setAttribute("aria-invalid", "true");
    const slot = document.getElementById(`error${pointer}`);
    slot.append(slot.hasChildNodes() ? ` ${detail}` : detail);
    return unfolded(element);
  });
}

/** Puts the focus on a field. In a group, that is its first blank field, or else its first. */
export function focusOn(element) {
  unfolded(element);
  const inner = element.matches("input, select") ? [] : [...element.querySelectorAll("input, select:not([id^=use])")];
  const target = inner.find((field) => !field.value) ?? inner[0] ?? element.querySelector("button, a, summary") ?? element;
  unfolded(target).focus();
}

/** Opens the folds around an element. */
export function unfolded(element) {
  for (let up = element.closest("details"); up; up = up.parentElement.closest("details")) up.open = true;
  return element;
}
