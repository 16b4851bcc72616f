// The project's axes in its form: each one's name, what it rides on, and the way to its own page.

import { button, h } from "../dom.js";
import { isBlank } from "../form/draft.js";
import { control, errorSlot, helpOf, row } from "../form/field.js";
import { movesInLine } from "../form/layout.js";
import { projectSchema, schemaAt } from "../form/schema.js";
import { hashOf } from "../link.js";
import { machineIdOf, machineOf } from "../machines.js";
import { unitOf } from "../words.js";
import {
  addAxis, axisNamed, carrierOf, carriersOf, currentProject, hasRoomForAnAxis, mount, removeAxis, rename,
} from "./store.js";

export const linkToAxis = ({ name }) => hashOf("project-axis", { name });

/** `edited` is called after a change of a field, and `reshaped(focus)` after one that the whole form must follow. */
export function axesEditor(edited, reshaped) {
  const { axes } = currentProject();
  const add = hasRoomForAnAxis() && h("a", { class: "button", href: "#add-axis", id: "add-axis" }, "Add an axis");
  const cards = axes.map((axis, place) => card(axis, `/axes/${place}`, edited, reshaped));
  return h("div", { id: "/axes", class: "axes", tabindex: -1 }, errorSlot("/axes"), cards, h("p", {}, add));
}

function card(axis, pointer, edited, reshaped) {
  const { axes } = currentProject();
  const field = (name, label) => {
    const [place, schema] = [`${pointer}/${name}`, schemaAt(projectSchema(), {}, `${pointer}/${name}`)];
    const input = control(schema, axis[name], place, false, (text) => {
      axis[name] = text;
      edited();
    });
    return row(label, unitOf(name), input, helpOf(schema, place));
  };

  // Other axes know this one by its name, so a name that is blank or taken is never stored.
  const name = control({ type: "string" }, axis.name, `${pointer}/name`, true, (text) => {
    const [wanted, slot] = [text.trim(), document.getElementById(`error${pointer}/name`)];
    const fault = !wanted ? "An axis needs a name." : (axisNamed(wanted) ?? axis) !== axis && "Another axis has this name.";
    slot.textContent = fault ? `${fault} It is still called ${axis.name}.` : "";
    if (fault) return;
    rename(axis, wanted);
    for (const each of document.querySelectorAll(`[data-names="${pointer}"]`)) each.textContent = wanted;
    open.href = linkToAxis(axis);
    edited();
  });
  name.maxLength = 100;

  const named = (tag, each, attributes) =>
    h(tag, { "data-names": `/axes/${axes.indexOf(each)}`, ...attributes }, each.name);
  const possible = axes.filter((each) => each === carrierOf(axis) || (each !== axis && !carriersOf(each).includes(axis)));
  const onchange = () => {
    mount(axis, axes[carrier.value]);
    reshaped(carrier.id);
  };
  const carrier = h(
    "select",
    { id: `${pointer}/carrier`, "data-key": `${pointer}/carrier`, onchange },
    h("option", { value: "" }, "The frame"),
    possible.map((each) => named("option", each, { value: axes.indexOf(each), selected: each === carrierOf(axis) })),
  );

  const act = (text, change, focus) => {
    const onclick = () => {
      change();
      reshaped(focus);
    };
    return button([text, h("span", { class: "unseen" }, " axis ", named("span", axis))], onclick, {
      class: "link",
      "data-key": `${pointer} ${text}`,
    });
  };
  const open = h("a", { href: linkToAxis(axis), id: `${pointer}/request` }, "Edit axis ", named("span", axis));
  const turnsOthers = axis.carries && !movesInLine(axis.request);
  return h(
    "fieldset",
    { id: pointer, class: "group", tabindex: -1 },
    h("legend", {}, named("span", axis), h("span", { class: "quiet" }, ` ${machineOf(machineIdOf(axis.request))?.name ?? ""}`)),
    errorSlot(pointer),
    errorSlot(`${pointer}/request`),
    row("Name", "", name),
    row("Rides on", "", carrier),
    (carrierOf(axis) || !isBlank(axis.mass_kg)) && field("mass_kg", "Whole mass, if known"),
    (turnsOthers || !isBlank(axis.carried_radius_mm)) && field("carried_radius_mm", "Radius of what it carries"),
    h(
      "div",
      { class: "actions" },
      open,
      axis.request.parts && act("Let its train go", () => delete axis.request.parts, `${pointer}/request`),
      hasRoomForAnAxis() && act("Copy", () => addAxis(axis.request), `/axes/${axes.length}/name`),
      act("Remove", () => removeAxis(axis), "/axes"),
    ),
  );
}
