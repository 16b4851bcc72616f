// Builds a form from a schema. The form edits its draft in place, and says when it has.

import { button, h, refill, table } from "../dom.js";
import { machineOf } from "../machines.js";
import { shownUnit } from "../units.js";
import { counted, figure, headingOf, labelOf, prose, unitAt, unitOf } from "../words.js";
import { isBlank, isTable, setAt, valueAt } from "./draft.js";
import { control, errorSlot, helpOf, row, suggestions, unfolded } from "./field.js";
import { foldOf, invitingFields, LOSSES, QUIET, TITLES } from "./layout.js";
import { fieldsOf, memberOf, only, resolve } from "./schema.js";

const MAX_TABLE_COLUMNS = 4;
const MAX_ROWS_AT_FIRST = 30;

/** `/shaft_load` gives "shaft load", `/load/solids/0` gives "solid", and a row of a curve is a "point". */
function nameAt(pointer) {
  if (/_curve\/\d+$/.test(pointer)) return "point";
  return labelOf(pointer.replace(/s\/\d+$/, "").split("/").pop()).toLowerCase();
}

/**
 * A field that is required, filled in, or whose pointer is in `upFront` is in view, and the rest are folded away.
 * `onEdit` gets true for an edit that throws input away, so that the back button can undo it.
 * Gives the form's `element`, and `redraw`.
 */
export function buildForm(schema, draft, upFront, onEdit) {
  const element = h("form", { autocomplete: "off", onsubmit: (event) => event.preventDefault() });
  const at = (pointer) => valueAt(draft, pointer);
  const openLists = new Set();
  const redraw = () => refill(element, fields(schema, "", true));

  function set(pointer, value, drastic = false) {
    setAt(draft, pointer, value);
    onEdit(drastic);
  }

  /** A group that is itself folded folds nothing more. */
  function fields(object, pointer, folds) {
    const inviting = invitingFields(pointer, at(pointer));
    const all = fieldsOf(object).map(([name, field, required]) => {
      const place = `${pointer}/${name}`;
      const filled = !isBlank(at(place)) && !QUIET.includes(place);
      const inView = required || filled || upFront.includes(place) || inviting.includes(name);
      const content = node(field, place, TITLES[place] ?? labelOf(name), required, inView);
      const plain = !Array.isArray(content) && content.matches(".field");
      // No field may seem to belong to the group above it, so a group's own fields come before its inner groups.
      // The top level starts with what is required, and the stylesheet rules off the options at its end.
      const rank = pointer ? (plain ? Number(LOSSES.includes(place)) : 2) : required ? 0 : 1 + Number(plain === inView);
      return { name, content, plain, inView, rank };
    });
    all.sort((a, b) => a.rank - b.rank);
    const contents = (some) => some.map((each) => each.content);
    const [shown, hidden] = [true, false].map((side) => all.filter((each) => each.inView === side));
    if (!shown.length || !folds) return contents(all);
    if (!hidden.length) return contents(shown);
    const titleOf = ({ name, plain }) => (pointer ? `More for the ${nameAt(pointer)}` : plain && foldOf(name));
    const drawFold = (title) => {
      const some = contents(hidden.filter((each) => titleOf(each) === title));
      return title ? h("details", { "data-key": title + pointer }, h("summary", {}, title), some) : some;
    };
    return [contents(shown), h("div", { class: "more" }, [...new Set(hidden.map(titleOf))].map(drawFold))];
  }

  function node(field, pointer, label, required, inView) {
    if (field.discriminator) return group(pointer, label, true, union(field, pointer));
    const about = !inView && h("p", { class: "quiet" }, prose(field.description));
    if (isTable(field)) return group(pointer, label, inView, about, list(field, pointer, label));
    if (field.type === "object") return group(pointer, label, inView, about, fields(field, pointer, inView));
    const input = control(field, at(pointer), pointer, required, (text) => {
      set(pointer, text);
      if (pointer.endsWith("/shape")) redraw();
    });
    return row(label, unitAt(pointer), input, helpOf(field, pointer), suggestions(field, input));
  }

  function group(pointer, label, inView, ...content) {
    const [tag, title] = inView ? ["fieldset", "legend"] : ["details", "summary"];
    const attributes = { id: pointer, class: "group", tabindex: -1, "data-key": pointer };
    return h(tag, attributes, h(title, {}, label), errorSlot(pointer), content);
  }

  function union(field, pointer) {
    const { propertyName: tag, mapping } = field.discriminator;
    const place = `${pointer}/${tag}`;
    const choice = control({ enum: Object.keys(mapping) }, at(place), place, true, (chosen) => {
      if (!chosen) return;
      set(pointer, structuredClone(machineOf(chosen)?.input.load) ?? { [tag]: chosen }, true);
      redraw();
    });
    const member = memberOf(field, at(pointer));
    const own = member && only(member, (name) => name !== tag);
    return [row(labelOf(tag), "", choice, helpOf(member ?? field, place)), own && fields(own, pointer, true)];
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
      set(pointer, pointer === "/load/moves" ? oneMoreMove(draft.load) : [...rows, ...blanks]);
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
      return group(place, `${labelOf(name)} ${index + 1}`, true, remover(index), fields(item, place, true));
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
  return { element, redraw };
}

/** A new move starts as a copy of the last. The first takes the place of `motion`, and the second is its way back. */
function oneMoreMove(load) {
  if (load.moves?.length) return [...load.moves, structuredClone(load.moves.at(-1))];
  const { out_and_back, ...move } = load.motion ?? {};
  delete load.motion;
  return [move, { ...move, ...(String(out_and_back) === "true" && { reverse: true }) }];
}
