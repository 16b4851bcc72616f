// The first page: a picture of each machine, which leads to its drive trains.

import { h } from "../dom.js";
import { drawingOf } from "../form/drawing.js";
import { hashOf } from "../link.js";
import { GROUPS, kindOf, trainSearch } from "../machines.js";

export const galleryPage = () => ({ schema: { type: "object", properties: {} }, start: {}, draw });

function draw() {
  const link = (page, text) => h("a", { href: `#${page}` }, text);
  return h(
    "div",
    { class: "gallery" },
    h("h1", { tabindex: -1 }, "What does the motor move?"),
    h("p", { class: "lead" }, "Pick the machine and give a few figures. You get checked drive trains to order."),
    GROUPS.map(({ title, machines }) => h("section", {}, h("h2", {}, title), h("ul", {}, machines.map(tile)))),
    h(
      "p",
      {},
      ["Or start from ", link("trace", "a recorded trace"), ", ", link("batch", "a table of cases")],
      [", or ", link("gearhead", "one part"), "."],
    ),
  );
}

function tile({ name, use, input }) {
  const picture = h("span", { class: "picture", "aria-hidden": "true" });
  drawingOf(kindOf(input)).then((drawing) => picture.append(drawing ?? ""));
  const href = hashOf(input.load ? "rotary-axis" : "linear-axis", { input: trainSearch(input) });
  const text = [h("strong", {}, name), h("span", { class: "quiet" }, use)];
  return h("li", {}, h("a", { href, "aria-label": name }, picture, text));
}
