// The user's own parts, by their ratings. They are kept with the project, and any form can take a copy of one.

import { button, dialog, h, refill } from "../dom.js";
import { isBlank, readDraft, setAt, valueAt } from "../form/draft.js";
import { showErrors } from "../form/field.js";
import { BLOCK_RATINGS } from "../form/layout.js";
import { projectSchema, schemaAt } from "../form/schema.js";
import { toast } from "../hand-over.js";
import { currentProject, storeProject } from "./store.js";

/** By its field in a request and in a saved part: what the kind is called, and the field that names it in a bill. */
const KINDS = {
  motor: { noun: "motor", namedBy: "name" },
  gearhead: { noun: "gearhead", namedBy: "model" },
  coupling: { noun: "coupling", namedBy: "model" },
  ratings: { noun: "actuator", namedBy: "name" },
  amplifier: { noun: "amplifier" },
  guide: { noun: "block", only: BLOCK_RATINGS },
};

const savedParts = () => currentProject().saved_parts ?? [];

const kindOfPart = (part) => Object.keys(KINDS).find((field) => part[field]);

const isSame = (one, other) => one.name === other.name && kindOfPart(one) === kindOfPart(other);

/** The parts of both lists. Of two with the same name and kind, the later one stays. */
export const mergedParts = (earlier = [], later = []) => [
  ...earlier.filter((part) => !later.some((other) => isSame(part, other))),
  ...later,
];

/** For the group of fields at `pointer`, if it is a part: a choice of the saved ones, and a button that saves it. */
export function ownPartTools(pointer, input, onUse) {
  const field = /^(?:\/load)?\/(\w+)$/.exec(pointer)?.[1];
  if (!Object.hasOwn(KINDS, field ?? "")) return null;
  const { noun, namedBy, only } = KINDS[field];
  const ofThePart = ([name]) => !only || only.includes(name);
  const entries = () => Object.entries(valueAt(input, pointer) ?? {});
  const element = h("div", { class: "own-parts" });

  function use(part) {
    const others = Object.fromEntries(entries().filter((entry) => !ofThePart(entry)));
    setAt(input, pointer, { ...others, ...structuredClone(part[field]) });
    onUse();
  }

  function save() {
    const figures = Object.fromEntries(entries().filter(ofThePart));
    if (isBlank(figures)) return toast(`Give the ${noun}'s ratings first.`);
    const { request, errors } = readDraft(schemaAt(projectSchema(), {}, `/saved_parts/0/${field}`), figures, pointer);
    if (errors.length) return showErrors(element.closest("form"), errors)[0]?.focus();
    askForName(noun, request[namedBy] ?? request.model ?? "", (name) => {
      if (namedBy && !request.model) request[namedBy] ??= name;
      const part = { name, [field]: request };
      const replaces = savedParts().some((other) => isSame(part, other));
      currentProject().saved_parts = mergedParts(savedParts(), [part]);
      storeProject(replaces && `Your part ${name} was replaced.`);
      toast(`${name} is saved with your parts.`);
      draw();
    });
  }

  function draw() {
    const parts = savedParts().filter((part) => part[field]);
    const key = `use${pointer}`;
    const choice = h(
      "select",
      { id: key, "data-key": key, "aria-label": `Use one of my ${noun}s`, onchange: () => choice.value && use(parts[choice.value]) },
      h("option", { value: "" }, `Use one of my ${noun}s…`),
      parts.map(({ name }, place) => h("option", { value: place }, name)),
    );
    refill(element, parts.length > 0 && choice, button(`Save this ${noun} with my parts`, save, { class: "link" }));
  }

  draw();
  return element;
}

function askForName(noun, proposed, then) {
  const input = h("input", { required: true, pattern: ".*\\S.*", maxlength: 100, value: proposed });
  const onsubmit = (event) => {
    event.preventDefault();
    element.close();
    then(input.value.trim());
  };
  const form = h("form", { class: "actions", onsubmit }, h("label", {}, "Name ", input), h("button", {}, "Save"));
  const element = dialog(`Save this ${noun}`, form);
  input.focus();
}

/** The project page's list. `onRemove` gets what to say of the change. */
export function ownPartsList(onRemove) {
  const remove = (part) => {
    currentProject().saved_parts = savedParts().filter((other) => other !== part);
    onRemove(`Your part ${part.name} was removed.`);
  };
  const line = (part) =>
    h(
      "li",
      {},
      `${part.name} (${KINDS[kindOfPart(part)]?.noun ?? "no ratings"}) `,
      button("Remove", () => remove(part), { class: "link", "aria-label": `Remove ${part.name}` }),
    );
  const how = "To add one, give a part by its ratings in any axis, and save it there. An axis keeps its own copy.";
  return h(
    "details",
    { id: "/saved_parts", "data-key": "/saved_parts" },
    h("summary", {}, `My parts (${savedParts().length})`),
    h("p", { class: "error", id: "error/saved_parts" }),
    h("ul", {}, savedParts().map(line)),
    h("p", { class: "quiet" }, how),
  );
}
