// Builds a form from a schema. The form edits its draft in place, and says when it has.

import { button, h, refill, table } from "../dom.js";
import { machineOf } from "../machines.js";
import { ownPartTools } from "../project/own-parts.js";
import { shownUnit } from "../units.js";
import { counted, figure, headingOf, labelOf, prose, unitAt, unitOf } from "../words.js";
import { isBlank, isTable, setAt, valueAt } from "./draft.js";
import { control, errorSlot, focusOn, helpOf, row, suggestions, unfolded } from "./field.js";
import { belongs, BLOCK_FOLD, foldOf, invitingFields, LOSSES, movesInLine, QUIET, RESHAPING, titleOf } from "./layout.js";
import { isMotion, motionOfStroke, oneMoreMove, restated, wayNames, wayOf } from "./motion.js";
import { fieldsOf, memberOf, only, resolve, schemaAt } from "./schema.js";

const MAX_TABLE_COLUMNS = 4;
const MAX_ROWS_AT_FIRST = 30;

/** The page sets these itself, from the switch in its header. */
const NEVER_SHOWN = ["/sheet/units"];

/** `/shaft_load` gives "shaft load", `/load/solids/0` gives "solid", and a row of a curve is a "point". */
function nameAt(pointer) {
  if (/_curve\/\d+$/.test(pointer)) return "point";
  return labelOf(pointer.replace(/s\/\d+$/, "").split("/").pop()).toLowerCase();
}

/**
 * A field that is required, filled in, or whose pointer is `upFront` is in view, and the rest are folded away. Those
 * that are `hidden` are left out, and `custom` has a function for each pointer whose element the page draws itself.
 * The field at `first` heads the form. `loadOfType` may give the load that a change of its type starts from.
 * `onEdit` gets true for an edit that throws input away, so that it can be undone.
 * Gives the form's `element`, `redraw`, and the means to `find` a field by its name and to `goTo` its pointer.
 */
export function buildForm(schema, draft, { upFront = [], first, hidden = [], custom = {}, loadOfType }, onEdit) {
  const element = h("form", { autocomplete: "off", onsubmit: (event) => event.preventDefault() });
  const at = (pointer) => valueAt(draft, pointer);
  const openLists = new Set();
  /** Blank fields that do not belong to this machine, but that an open point has led to. */
  const inUse = new Set();
  const redraw = () => refill(element, fields(schema, ""));

  function set(pointer, value, drastic = false) {
    setAt(draft, pointer, value);
    onEdit(drastic);
  }

  function fields(object, pointer) {
    const way = isMotion(object) ? wayOf(at(pointer) ?? undefined, movesInLine(draft)) : undefined;
    const inviting = [...invitingFields(pointer, draft), ...(way?.needs ?? [])];
    const isOffered = ([name, , required]) => {
      const place = `${pointer}/${name}`;
      if ([...hidden, ...NEVER_SHOWN].includes(place)) return false;
      return required || !isBlank(at(place)) || inUse.has(place) || (belongs(place, draft) && !way?.leavesOut.includes(name));
    };
    const all = fieldsOf(object).filter(isOffered).map(([name, field, required]) => {
      const place = `${pointer}/${name}`;
      const filled = !isBlank(at(place)) && !QUIET.includes(place) && place !== "/saved_parts";
      const inView = required || filled || upFront.includes(place) || inviting.includes(name);
      const content = custom[place]?.() ?? node(field, place, titleOf(place, draft) ?? labelOf(name), required, inView);
      const plain = content.matches(".field");
      return { name, content, plain, inView, rank: place === first ? -1 : rankOf(place, plain, required, inView, way) };
    });
    all.sort((a, b) => a.rank - b.rank);
    const contents = (some) => some.map((each) => each.content);
    const [shown, folded] = [true, false].map((side) => all.filter((each) => each.inView === side));
    if (!shown.length) return contents(all);
    const foldFor = ({ name, plain }) =>
      foldOf(pointer, name) ?? (pointer ? `More for the ${nameAt(pointer)}` : plain && "More options");
    const drawFold = (title) => {
      const some = contents(folded.filter((each) => foldFor(each) === title));
      return title ? h("details", { "data-key": title + pointer }, h("summary", {}, title), some) : some;
    };
    const isRest = (title) => Number(!title || title.startsWith("More")) + Number(!title);
    const titles = [...new Set(folded.map(foldFor))].sort((a, b) => isRest(a) - isRest(b));
    return [way && wayChoice(pointer, way), contents(shown), titles.length > 0 && h("div", { class: "more" }, titles.map(drawFold))];
  }

  function wayChoice(pointer, { key }) {
    const isLinear = movesInLine(draft);
    const choice = control({ choices: wayNames(isLinear) }, key, `way${pointer}`, true, (chosen) => {
      set(pointer, restated(at(pointer) ?? undefined, chosen, isLinear), true);
      redraw();
    });
    const help = helpOf({ description: "The figures that state the move. A trapezoid stays the same move." }, choice.id);
    const line = row("Given by", "", choice, help);
    line.classList.add("way");
    return line;
  }

  function node(field, pointer, label, required, inView) {
    if (field.discriminator) return group(pointer, label, true, union(field, pointer));
    const about = !inView && h("p", { class: "quiet" }, prose(field.description));
    if (isTable(field)) return group(pointer, label, inView, about, list(field, pointer, label));
    if (field.type === "object") {
      const whole = group(pointer, label, inView, about, fields(field, pointer));
      const ratingsFold = whole.querySelector(`[data-key="${BLOCK_FOLD}${pointer}"]`);
      (ratingsFold ?? whole).append(tools(pointer) ?? "");
      return whole;
    }
    const input = control(field, at(pointer), pointer, required, (text) => {
      set(pointer, text);
      if (RESHAPING.includes(pointer.split("/").pop())) redraw();
    });
    return row(label, unitAt(pointer), input, helpOf(field, pointer), suggestions(field, input));
  }

  /** What a group offers beside its fields. */
  function tools(pointer) {
    const replaced = () => {
      onEdit(true);
      redraw();
    };
    if (pointer !== "/move" || !schema.properties.motion) return ownPartTools(pointer, draft, replaced);
    const asMotion = () => {
      draft.motion = motionOfStroke(draft.move);
      delete draft.move;
      replaced();
      goTo("/motion");
    };
    return button("State it in another way, or with another profile", asMotion, { class: "link" });
  }

  /** A tabindex on <details> would take all that is in it out of the order of the Tab key. */
  function group(pointer, label, inView, ...content) {
    const [tag, title] = inView ? ["fieldset", "legend"] : ["details", "summary"];
    const heading = h(title, { "data-key": `title ${pointer}` }, label);
    return h(tag, { id: pointer, class: "group", "data-key": pointer }, heading, errorSlot(pointer), content);
  }

  /** The pointer of the field that a sentence of the service's calls `name`, such as "motor.shaft_mm". */
  function find(name) {
    const ending = `/${name.replaceAll(".", "/")}`;
    if (schemaAt(schema, draft, ending)) return ending;
    const ids = [...element.querySelectorAll("[id^='/']")].map(({ id }) => id);
    return ids.filter((id) => id.endsWith(ending)).sort((a, b) => a.length - b.length)[0];
  }

  /** A field that the form has left out is brought in. A move's field is that of the first of a sequence. */
  function goTo(wanted) {
    const moves = wanted.replace(/\/motion\/.*/, "/moves");
    let pointer = moves !== wanted && !isBlank(at(moves)) ? wanted.replace("/motion/", "/moves/0/") : wanted;
    if (!document.getElementById(pointer) && schemaAt(schema, draft, pointer)) {
      inUse.add(pointer);
      redraw();
    }
    if (pointer.startsWith("/motion/") && !isBlank(draft.move)) pointer = "/move";
    while (pointer && !document.getElementById(pointer)) pointer = pointer.replace(/\/?[^/]*$/, "");
    if (pointer) focusOn(document.getElementById(pointer));
  }

  function union(field, pointer) {
    const { propertyName: tag, mapping } = field.discriminator;
    const place = `${pointer}/${tag}`;
    const choice = control({ enum: Object.keys(mapping) }, at(place), place, true, (chosen) => {
      if (!chosen) return;
      set(pointer, loadOfType?.(chosen) ?? structuredClone(machineOf(chosen)?.input.load) ?? { [tag]: chosen }, true);
      redraw();
    });
    const member = memberOf(field, at(pointer));
    const own = member && only(member, (name) => name !== tag);
    return [row(labelOf(tag), "", choice, helpOf(member ?? field, place)), own && fields(own, pointer)];
  }

  function list(field, pointer, label) {
    const item = resolve(field.items);
    const rows = at(pointer) ?? [];
    const name = nameAt(`${pointer}/0`);
    const edit = (index) => {
      openLists.add(pointer);
      redraw();
      unfolded(element.querySelector(`:is(input, select)[id^="${pointer}/${index}/"]`)).focus();
    };
    const add = () => {
      const blanks = Array.from({ length: Math.max(1, (field.minItems ?? 0) - rows.length) }, () => ({}));
      set(pointer, pointer.endsWith("/moves") ? oneMoreMove(draft.load ?? draft) : [...rows, ...blanks]);
      edit(rows.length);
    };
    const remover = (index) => {
      const remove = () => {
        set(pointer, rows.filter((_, place) => place !== index), true);
        redraw();
        unfolded(document.getElementById(`add${pointer}`)).focus();
      };
      return button("×", remove, { class: "remove", "aria-label": `Remove ${name} ${index + 1}` });
    };
    const card = (_, index) => {
      const place = `${pointer}/${index}`;
      return group(place, `${labelOf(name)} ${index + 1}`, true, remover(index), fields(item, place));
    };
    const content = () => {
      if (rows.length > MAX_ROWS_AT_FIRST && !openLists.has(pointer)) {
        return h("p", {}, button(`Edit the ${counted(rows.length, name)}`, () => edit(0)));
      }
      const narrow = rows.length > 0 && fieldsOf(item).length <= MAX_TABLE_COLUMNS;
      return narrow ? grid(item, pointer, label, name, remover) : rows.map(card);
    };
    return [content(), button(`Add a ${name}`, add, { id: `add${pointer}`, "data-key": `add${pointer}` })];
  }

  function grid(item, pointer, label, name, remover) {
    const columns = fieldsOf(item);
    const rows = at(pointer).map((_, index) => {
      const place = (column) => `${pointer}/${index}/${column}`;
      const cells = columns.map(([column, field, required]) => {
        const input = control(field, at(place(column)), place(column), required, (text) => set(place(column), text));
        input.setAttribute("aria-label", `${labelOf(name)} ${figure(index + 1)}: ${headingOf(column)}`);
        return h("td", {}, input, helpOf(field, place(column)));
      });
      const slots = [`${pointer}/${index}`, ...columns.map(([column]) => place(column))].map(errorSlot);
      return [
        h("tr", { id: `${pointer}/${index}`, tabindex: -1 }, cells, h("td", {}, remover(index))),
        h("tr", { class: "errors" }, h("td", { colspan: columns.length + 1 }, slots)),
      ];
    });
    const heading = ([column]) => [labelOf(column), h("span", { class: "unit" }, shownUnit(unitOf(column)))];
    const scroller = table(label, [...columns.map(heading), h("th", { "aria-label": "Remove" })], rows.flat());
    scroller.removeAttribute("tabindex");
    return scroller;
  }

  redraw();
  return { element, redraw, find, goTo };
}

/**
 * Where a field stands among its neighbours. No field may seem to belong to the group above it, so a group's own
 * fields come before its inner groups. The top level starts with what describes the machine.
 */
function rankOf(place, plain, required, inView, way) {
  const name = place.split("/").pop();
  if (way?.needs.includes(name)) return way.needs.indexOf(name) - way.needs.length;
  if (place.lastIndexOf("/") > 0) return plain ? Number(LOSSES.includes(place)) : 2;
  if (place === "/axes") return 3;
  const isTheMove = inView && ["move", "motion", "moves"].includes(name);
  return required || isTheMove ? 0 : 1 + Number(plain === inView);
}
