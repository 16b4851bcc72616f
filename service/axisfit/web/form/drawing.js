// The drawing above a form. It follows the focus, and lights the mark of that field.

import { send } from "../api.js";
import { h } from "../dom.js";
import { drawingNameOf } from "../machines.js";
import { unfolded } from "./field.js";

/** Groups of fields with a drawing of their own, which shows where the machine's has no mark. */
const DETAILS = ["motion", "shaft_load", "guide"];

const texts = new Map();

/** The SVG element of one of the page's own drawings, or null if it cannot be had. */
export async function drawingOf(name) {
  if (!texts.has(name)) {
    const text = send(`static/drawings/${name}.svg`, { accept: "image/svg+xml" }).then((response) => response.text());
    texts.set(name, text.catch(() => void texts.delete(name)));
  }
  const text = await texts.get(name);
  return text ? new DOMParser().parseFromString(text, "image/svg+xml").documentElement : null;
}

/** `/load/moves/1/dwell_s` gives "motion.dwell_s", as a mark's `data-field` has it. */
const markName = (pointer) =>
  pointer.replace(/^\/(load\/)?|\/\d+(?=\/)/g, "").replaceAll("/", ".").replace(/^moves\./, "motion.");

/** One mark serves a linear and a rotary move, and an actuator's. */
const ofAnyMove = (name) =>
  name.replace(/^move\./, "motion.").replace("speed_mm_s", "speed_rpm").replace(/angle_deg|stroke_mm/, "distance_mm");

/** A mark stands for its field, or for a whole group. A move's own mass is the machine's. */
function marks(mark, pointer) {
  const [drawn, name] = [mark.dataset.field, markName(pointer)];
  return [name, name.replace(/^motion\./, "")].includes(drawn) || name.startsWith(`${drawn}.`) ||
    ofAnyMove(name) === drawn ||
    ofAnyMove(drawn) === name;
}

/** `fallback` is the drawing of a form with no machine. Gives the `element`, and `follow` to call after an edit. */
export function drawingPanel(form, input, fallback) {
  const onclick = (event) => goToField(event.target.closest("[data-field]"));
  const element = h("figure", { class: "drawing", onclick });
  const drawings = new Map();
  let turn = 0;

  async function follow() {
    const mine = ++turn;
    const pointer = form.contains(document.activeElement) ? document.activeElement.id : "";
    const main = drawingNameOf(input) || fallback;
    const detail = DETAILS.find((group) => ofAnyMove(markName(pointer)).startsWith(`${group}.`));
    const names = [main, detail].filter(Boolean);
    for (const name of names) if (!drawings.get(name)) drawings.set(name, await drawingOf(name));
    if (mine !== turn) return;
    const choices = names.map((name) => drawings.get(name)).filter(Boolean);
    const marksOf = (drawing) => [...drawing.querySelectorAll("[data-field]")];
    const shown = choices.find((each) => marksOf(each).some((mark) => marks(mark, pointer))) ?? choices.at(-1);
    if (shown !== element.firstChild) element.replaceChildren(shown ?? "");
    for (const mark of marksOf(element)) mark.classList.toggle("lit", marks(mark, pointer));
  }

  function goToField(mark) {
    const fields = mark ? [...form.querySelectorAll("input, select")].filter((field) => marks(mark, field.id)) : [];
    const field = fields.find((each) => each.value) ?? fields[0];
    if (field) unfolded(field).focus();
  }

  form.addEventListener("focusin", follow);
  // A press on a mark must not take the focus first, or the drawing would change under the pointer.
  element.addEventListener("mousedown", (event) => event.preventDefault());
  form.addEventListener("focusout", (event) => form.contains(event.relatedTarget) || setTimeout(follow));
  follow();
  return { element, follow };
}
