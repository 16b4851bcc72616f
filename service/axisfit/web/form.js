// Builds a form from a schema. The form edits its draft in place, and says when it has.

import { button, fold, h, table } from "./dom.js";
import { isBlank, isTable } from "./draft.js";
import { control, errorSlot, helpOf, row, suggestions } from "./field.js";
import { exampleLoad, fieldsOf, memberOf, only, resolve } from "./schema.js";
import { counted, figure, headingOf, labelOf, unitOf } from "./words.js";

const MAX_TABLE_COLUMNS = 4;
const MAX_ROWS_AT_FIRST = 30;

/** `/shaft_load` gives "shaft load", and `/load/solids/0` gives "solid". */
const nameAt = (pointer) =>
  labelOf(
    pointer
      .replace(/s\/\d+$/, "")
      .split("/")
      .pop(),
  ).toLowerCase();

/**
 * A field that is required, filled in, or whose pointer is in `upFront` is in view, and the rest are folded away.
 * `onEdit` gets true for an edit that throws input away, so that the back button can undo it.
 */
export function buildForm(schema, draft, upFront, onEdit) {
  const valueAt = (pointer) =>
    pointer
      .split("/")
      .slice(1)
      .reduce((value, step) => value?.[step], draft);

  function set(pointer, value, drastic = false) {
    const steps = pointer.split("/").slice(1);
    const last = steps.pop();
    steps.reduce((parent, step) => (parent[step] ??= {}), draft)[last] = value;
    onEdit(drastic);
  }

  function fields(object, pointer, unit) {
    const all = fieldsOf(object).map(([name, field, required]) => {
      const at = `${pointer}/${name}`;
      const inView = required || upFront.includes(at) || !isBlank(valueAt(at));
      const element = node(field, at, labelOf(name), unitOf(name) || unit, required, inView);
      const plain = element.matches(".field");
      // No field may seem to belong to the group above it, so a group's own fields come before its inner groups.
      // The top level starts with what is required, and the stylesheet rules off the options at its end.
      return { element, inView, rank: pointer ? Number(!plain) : required ? 0 : 1 + Number(plain === inView) };
    });
    all.sort((a, b) => a.rank - b.rank);
    const [shown, folded] = [true, false].map((side) =>
      all.filter((each) => each.inView === side).map((each) => each.element),
    );
    if (!shown.length) return folded;
    const title = pointer ? `More for the ${nameAt(pointer)}` : "More options";
    return [shown, folded.length > 0 && h("div", { class: "more" }, fold(title, folded))];
  }

  function node(field, pointer, label, unit, required, inView) {
    if (field.discriminator) return group(pointer, label, true, union(field, pointer));
    if (isTable(field)) return group(pointer, label, inView, list(resolve(field.items), pointer, label));
    if (field.type === "object") return group(pointer, label, inView, fields(field, pointer, unit));
    const input = control(field, valueAt(pointer), pointer, required, (text) => set(pointer, text));
    return row(label, unit, input, helpOf(field, pointer), suggestions(field, input));
  }

  function group(pointer, label, inView, ...content) {
    const [tag, title] = inView ? ["fieldset", "legend"] : ["details", "summary"];
    return h(tag, { id: pointer, class: "group", tabindex: -1 }, h(title, {}, label), errorSlot(pointer), content);
  }

  function union(field, pointer) {
    const { propertyName: tag, mapping } = field.discriminator;
    const body = h("div");
    const draw = () => {
      const member = memberOf(field, valueAt(pointer));
      if (!member) return;
      const inputs = fields(
        only(member, (name) => name !== tag),
        pointer,
        "",
      );
      body.replaceChildren(h("div", {}, h("p", { class: "quiet" }, member.description), inputs));
    };
    const at = `${pointer}/${tag}`;
    const choice = control({ enum: Object.keys(mapping) }, valueAt(at), at, true, (chosen) => {
      if (!chosen) return;
      set(pointer, exampleLoad(chosen) ?? { [tag]: chosen }, true);
      draw();
    });
    draw();
    return [row(labelOf(tag), "", choice, helpOf(field, at)), body];
  }

  function list(item, pointer, label) {
    const body = h("div");
    const rows = () => valueAt(pointer) ?? [];
    const name = nameAt(`${pointer}/0`);
    const add = button(`Add a ${name}`, () => {
      set(pointer, [...rows(), {}]);
      draw();
      body.querySelector(`:is(input, select)[id^="${pointer}/${rows().length - 1}/"]`).focus();
    });
    const remover = (index) => {
      const remove = () => {
        set(
          pointer,
          rows().filter((_, place) => place !== index),
          true,
        );
        draw();
        add.focus();
      };
      return button("×", remove, { class: "remove", "aria-label": `Remove ${name} ${index + 1}` });
    };
    const card = (_, index) => {
      const at = `${pointer}/${index}`;
      return group(at, `${labelOf(name)} ${index + 1}`, true, remover(index), fields(item, at, ""));
    };
    function draw() {
      if (rows().length && fieldsOf(item).length <= MAX_TABLE_COLUMNS) {
        body.replaceChildren(grid(item, pointer, label, name, remover));
      } else {
        body.replaceChildren(...rows().map(card));
      }
    }
    const unfold = () => {
      draw();
      body.querySelector("input, select").focus();
    };
    if (rows().length <= MAX_ROWS_AT_FIRST) draw();
    else body.append(h("p", {}, button(`Edit the ${counted(rows().length, name)}`, unfold)));
    return [body, add];
  }

  function grid(item, pointer, label, name, remover) {
    const columns = fieldsOf(item);
    const rows = valueAt(pointer).map((_, index) => {
      const at = (column) => `${pointer}/${index}/${column}`;
      const cells = columns.map(([column, field, required]) => {
        const input = control(field, valueAt(at(column)), at(column), required, (text) => set(at(column), text));
        input.setAttribute("aria-label", `${labelOf(name)} ${figure(index + 1)}: ${headingOf(column)}`);
        return h("td", {}, input, helpOf(field, at(column)));
      });
      const errors = h(
        "td",
        { colspan: columns.length + 1 },
        columns.map(([column]) => errorSlot(at(column))),
      );
      return [h("tr", {}, cells, h("td", {}, remover(index))), h("tr", { class: "errors" }, errors)];
    });
    const headings = columns.map(([column]) => [labelOf(column), h("span", { class: "unit" }, unitOf(column))]);
    const element = table(label, [...headings, h("th", { "aria-label": "Remove" })], rows.flat());
    element.removeAttribute("tabindex");
    return element;
  }

  return h("form", { autocomplete: "off", onsubmit: (event) => event.preventDefault() }, fields(schema, "", ""));
}
