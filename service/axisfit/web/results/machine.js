// The answer for a whole machine: each axis' train, one bill of materials, and what each axis leaves open.

import { bullets, button, h, table } from "../dom.js";
import { axisOfKind, schemaAt } from "../form/schema.js";
import { linkToAxis } from "../project/axes-editor.js";
import { placeInProject } from "../project/file.js";
import { SHARED } from "../project/store.js";
import { labelOf, prose, quantity } from "../words.js";
import { basisView } from "./basis.js";
import { billView } from "./bill.js";
import { roomsOf } from "./headroom.js";
import { rangeInWords } from "./needs.js";
import { backlashView, cautionsView, notCheckedOf, notCheckedView } from "./open-points.js";
import { nameOf } from "./ranking.js";
import { verdict } from "./verdict.js";

export const OWN_PARTS_ONLY =
  "An axis' headroom is for its own parts alone. More mass on it also loads the axes that carry it, and a faster " +
  "move loads those that it carries.";

const aside = (text) => h("span", { class: "aside" }, text);

export function machineSummary({ axes, verdict: worst, note, bill_of_materials: items }) {
  const size = `${axes.length} ${axes.length === 1 ? "axis" : "axes"}`;
  return [h("strong", {}, size), " ", verdict(worst), " · ", prose(note) ?? `${items.length} lines to order.`];
}

/** `goTo` leads to the field at a pointer into the machine's request. */
export function machineView(result, request, { actions, save, goTo }) {
  const rows = result.axes.map((axis, place) => axisRow(axis, request.axes[place]));
  return [
    h(
      "div",
      { class: "card machine" },
      table("Axes", ["Axis", "Verdict", "Drive train", "Carries", "Headroom"], rows),
      request.axes.some((axis) => axis.carries) && h("p", { class: "quiet" }, OWN_PARTS_ONLY),
      h("div", { class: "actions" }, actions),
    ),
    result.bill_of_materials.length > 0 && h("div", { class: "card" }, billView(result.bill_of_materials, save)),
    result.axes.map((axis, place) => openPoints(axis, `/axes/${place}/request`, request, goTo)),
    basisView(result, (pointer) => placeInProject(pointer, request)),
  ];
}

function axisRow(axis, given) {
  const { train } = axis;
  const failed = train?.verdict === "fail" && aside(labelOf(train.limiting_check));
  const rooms = train ? roomsOf(train).map(({ subject, words }) => h("div", {}, `${subject}: ${words}`)) : [];
  const cell = (name, content) => h("td", { "data-name": name, class: !content && "none" }, content || "–");
  return [
    h("a", { href: linkToAxis(axis), "data-key": `axis ${axis.name}` }, h("strong", {}, axis.name)),
    [verdict(train?.verdict ?? "fail"), failed],
    train ? [nameOf(train), aside(given.request.parts ? "Kept" : "The best for now")] : (prose(axis.note) ?? "None"),
    cell("Carries", given.carries && [quantity(axis.carried_kg, "kg"), aside(given.carries.join(", "))]),
    h("td", { class: "rooms" }, rooms.length ? [train.verdict !== "pass" && aside("Would pass with"), rooms] : "–"),
  ];
}

function openPoints(axis, own, machine, goTo) {
  const { train, request } = axis;
  if (!train) return null;
  const { schema } = axisOfKind(request.load ? "Rotary" : "Linear");
  const has = (pointer) => !!schemaAt(schema, request, pointer);
  const fields = {
    has,
    find: (name) => ["/", "/load/", "/load/motion/"].map((start) => start + name.replaceAll(".", "/")).find(has),
    goTo: (pointer) => goTo(SHARED.includes(pointer.slice(1)) ? pointer : own + pointer),
  };
  const need = (each) => [
    each.pointer && [button(placeInProject(each.pointer, machine), () => goTo(each.pointer), { class: "link inline" }), ": "],
    [rangeInWords(each), prose(each.note)].filter(Boolean).join(" "),
  ];
  const needs = train.needs?.length > 0 && [h("h3", {}, "What would settle it"), bullets(train.needs.map(need))];
  return h(
    "section",
    { class: "card", "aria-label": `Open points of axis ${axis.name}` },
    h("h2", {}, `${axis.name}: before you order`),
    needs && h("div", { class: "needs" }, needs),
    backlashView(train.values, request, fields),
    cautionsView(train.cautions ?? [], fields),
    notCheckedView(notCheckedOf(train, axis), request, fields),
  );
}
