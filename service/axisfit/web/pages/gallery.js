// A picture of each machine. On the first page it leads to its drive trains, and in a project it adds an axis.

import { h } from "../dom.js";
import { draftLink } from "../drafts.js";
import { drawingOf } from "../form/drawing.js";
import { hashOf } from "../link.js";
import { drawingNameOf, GROUPS, machineIdOf, pageOf } from "../machines.js";
import { addAxis, hasRoomForAnAxis, SHARED } from "../project/store.js";
import { draftNameOf, startOf } from "./axis.js";

const link = (page, text) => h("a", { href: `#${page}` }, text);

export const galleryPage = () => ({
  schema: { type: "object", properties: {} },
  start: {},
  draw: () =>
    gallery(
      "What does the motor move?",
      ["Pick one axis and give a few figures, or size ", link("project", "a whole machine"), ". You get checked parts to order."],
      linkTile,
      h(
        "p",
        {},
        ["Or start from ", link("trace", "a recorded trace"), ", ", link("batch", "a table of cases")],
        [", or ", link("gearhead", "one part"), "."],
      ),
    ),
});

export const addAxisPage = () => ({
  open: () => (hasRoomForAnAxis() ? {} : null),
  draw: (visit) =>
    gallery("What does the new axis move?", link("project", "Back to the project"), (machine) => addTile(machine, visit)),
});

function gallery(title, lead, tile, end) {
  const group = ({ title: heading, machines }) =>
    h("section", {}, h("h2", {}, heading), h("ul", {}, machines.map((machine) => h("li", {}, tile(machine)))));
  const heading = h("h1", { tabindex: -1 }, title);
  return h("div", { class: "gallery" }, heading, h("p", { class: "lead" }, lead), GROUPS.map(group), end);
}

function content({ name, use, input }) {
  const picture = h("span", { class: "picture", "aria-hidden": "true" });
  drawingOf(drawingNameOf(input)).then((drawing) => picture.append(drawing ?? ""));
  return [picture, h("strong", {}, name), h("span", { class: "quiet" }, use)];
}

/** A machine that the user has worked on comes back as it was left. */
function linkTile(machine) {
  const id = machineIdOf(machine.input);
  const left = draftLink(draftNameOf(id));
  const href = left ?? hashOf(pageOf(machine.input), startOf(id));
  const mark = left && h("span", { class: "left" }, "With your figures");
  return h("a", { class: "tile", href, "aria-label": machine.name }, content(machine), mark);
}

function addTile(machine, visit) {
  const onclick = () => {
    const { input } = startOf(machineIdOf(machine.input));
    for (const name of SHARED) delete input[name];
    visit.go("project-axis", { name: addAxis(input).name });
  };
  return h("button", { class: "tile", type: "button", onclick, "aria-label": machine.name }, content(machine));
}
