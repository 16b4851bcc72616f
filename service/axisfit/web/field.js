// One field of a form. Its pointer, the same that the service's errors use, is its id.

import { get } from "./api.js";
import { h } from "./dom.js";
import { asText, rangeOf } from "./draft.js";
import { resolve } from "./schema.js";
import { labelOf } from "./words.js";

export const errorSlot = (pointer) => h("p", { class: "error", id: `error${pointer}` });

export function helpOf(schema, pointer) {
  const parts = [schema.description?.replaceAll("`", ""), rangeOf(schema)];
  if (schema.type === "array") parts.push("Put a semicolon between several.");
  return h("span", { class: "help", id: `help${pointer}` }, parts.filter(Boolean).join(" "));
}

/** An input or a choice that gives `set` its text. No input is of type number, which would drop what it cannot read. */
export function control(schema, value, pointer, required, set) {
  const shared = {
    id: pointer,
    "aria-required": required && "true",
    "aria-describedby": `error${pointer} help${pointer}`,
    oninput: (event) => set(event.target.value),
  };
  const byDefault = /Default ([\d.]*\d)\./.exec(schema.description ?? "")?.[1] ?? schema.default;
  const choices =
    schema.type === "boolean" ? Object.entries({ true: "Yes", false: "No" }) : schema.enum && choicesOf(schema.enum);
  if (!choices) {
    const kind = schema.type === "number" || schema.type === "integer" ? "number" : "text";
    return h("input", { ...shared, class: kind, value: asText(value), placeholder: byDefault, spellcheck: "false" });
  }
  const options = choices.map(([key, text]) => h("option", { value: key, selected: key === String(value) }, text));
  return h("select", shared, !(required && value) && h("option", { value: "" }, "–"), options);
}

/** Codes and units stay as they are. A short name among them, such as `h7` or `rpm`, tells them from words. */
function choicesOf(names) {
  const areCodes = names.some((name) => /^(.{1,2}|rpm)$/.test(name));
  return names.map((name) => [name, areCodes ? name : labelOf(name)]);
}

/** A labelled row around a control. */
export function row(label, unit, input, ...rest) {
  input.setAttribute("aria-label", unit ? `${label} (${unit})` : label);
  return h(
    "div",
    { class: "field" },
    h("label", { for: input.id }, label),
    input,
    unit && h("span", { class: "unit", "aria-hidden": "true" }, unit),
    rest,
    errorSlot(input.id),
  );
}

/** Names to pick from as the user types, for the fields that have any. */
export function suggestions(schema, input) {
  const known = schema.type === "array" && resolve(schema.items).enum;
  if (!known && input.id !== "/motor/model") return null;
  const list = h("datalist", { id: `list${input.id}` }, known && known.map((value) => h("option", { value })));
  input.setAttribute("list", list.id);
  if (known) return list;
  input.addEventListener("input", async () => {
    const typed = input.value;
    // Suggestions are a convenience: the calculation reports whatever is wrong with the service.
    const page = await get("v1/motors", { q: typed.trim().slice(0, 100) || null, limit: 30 }).catch(() => null);
    if (!page || typed !== input.value) return;
    list.replaceChildren(...page.items.map(({ model, maker }) => h("option", { value: model }, maker)));
  });
  return list;
}

/** Shows each error at its field, or else at the nearest group around it. Gives the elements that were marked. */
export function showErrors(form, errors) {
  for (const slot of form.querySelectorAll(".error:not(:empty)")) slot.replaceChildren();
  for (const marked of form.querySelectorAll("[aria-invalid]")) marked.removeAttribute("aria-invalid");
  return errors.flatMap(({ pointer, detail }) => {
    while (pointer && !document.getElementById(pointer)) pointer = pointer.replace(/\/?[^/]*$/, "");
    if (!pointer) return [];
    const element = document.getElementById(pointer);
    element.setAttribute("aria-invalid", "true");
    document.getElementById(`error${pointer}`).textContent = detail;
    for (let up = element.closest("details"); up; up = up.parentElement.closest("details")) up.open = true;
    return [element];
  });
}
