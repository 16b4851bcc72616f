// The catalog's pages: a list for each kind of part, and the look-up of an order code.

import { allItems, get } from "../api.js";
import { bullets, button, dialog, fold, h, refill, table } from "../dom.js";
import { kindsOfPart, only, queryAt, resolve } from "../form/schema.js";
import { inWords, recordsTable, recordView } from "../results/record.js";
import { amount, headingOf, labelOf, unitOf } from "../words.js";
import { workbench } from "./workbench.js";

const PAGE_SIZE = 25;

/** The pages by their names. The contract says which kinds of part there are, so it must be loaded first. */
export function catalogPages() {
  const lists = kindsOfPart().map((kind) => [kind, () => listPage(kind)]);
  return { ...Object.fromEntries(lists), "order-codes": codePage };
}

function listPage(kind) {
  const query = queryAt(`v1/${kind}`, "get");
  const schema = only(query, (name) => !["limit", "cursor", "sort"].includes(name));
  return { schema, start: {}, draw: (visit) => drawList(kind, schema, resolve(query.properties.sort).enum, visit) };
}

function drawList(kind, schema, sorts, visit) {
  const output = h("div", { class: "card list" });
  let listed; // A cursor belongs to one filter and sort.
  let cursors; // One for each page up to the one in view.

  function ask(filters, signal) {
    const query = { ...filters, sort: visit.state.sort, limit: PAGE_SIZE };
    if (JSON.stringify(query) !== listed) [listed, cursors] = [JSON.stringify(query), [null]];
    return get(`v1/${kind}`, { ...query, cursor: cursors.at(-1) }, signal).catch((error) => {
      if (!signal.aborted) listed = null; // The next try starts from the first page.
      throw error;
    });
  }

  function heading(name) {
    if (!sorts.includes(name)) return headingOf(name);
    const sort = visit.state.sort ?? "model";
    const order = sort === name ? "ascending" : sort === `-${name}` && "descending";
    const reorder = () => {
      visit.state.sort = sort === name ? `-${name}` : name;
      visit.save();
      bench.update();
    };
    return h("th", { scope: "col", "aria-sort": order }, button(headingOf(name), reorder, { class: "link" }));
  }

  function show({ items: vendors, custom_items: own = [], next_cursor }) {
    const items = [...vendors, ...own.map(({ ratings, ...part }) => ({ ...ratings, ...part }))];
    const shown = listed;
    const first = (cursors.length - 1) * PAGE_SIZE + 1;
    const columns = Object.keys(items[0] ?? {}).filter((name) => sorts.includes(name));
    const cell = (item, name) =>
      name === "model"
        ? button(item.model, () => openPart(kind, item.model, visit), { class: "link" })
        : (inWords(name, item[name]) ?? amount(item[name], unitOf(name), 6));
    // A button that is disabled outright would lose the focus.
    const turn = (text, possible, to) => {
      const go = () => {
        if (!possible || shown !== listed) return;
        cursors = to;
        bench.update();
      };
      return button(text, go, { "aria-disabled": String(!possible) });
    };
    refill(
      output,
      table(
        labelOf(kind),
        columns.map(heading),
        items.map((item) => columns.map((name) => cell(item, name))),
      ),
      h(
        "div",
        { class: "actions" },
        turn("Previous", cursors.length > 1, cursors.slice(0, -1)),
        turn("Next", next_cursor !== null, [...cursors, next_cursor]),
      ),
    );
    if (!items.length) return `No ${kind} match.`;
    return `${labelOf(kind)} ${first} to ${first + items.length - 1}. ${next_cursor ? "More follow." : "No more."}`;
  }

  if (!sorts.includes(visit.state.sort)) delete visit.state.sort;
  const upFront = ["/q", "/series", "/maker", "/min_ratio", "/max_ratio", "/min_rated_torque_nm", "/min_stroke_mm"];
  const ranges = Object.keys(schema.properties).filter((name) => name.startsWith("min_"));
  if (!ranges.some((name) => upFront.includes(`/${name}`))) upFront.push(...ranges.slice(0, 2).map((name) => `/${name}`));
  const bench = workbench({ title: labelOf(kind), schema, visit, form: { upFront }, output, ask, show });
  return bench.element;
}

async function openPart(kind, model, visit) {
  const body = h("div", {}, "Loading…");
  const element = dialog(model, body);
  element.classList.add("wide");
  visit.signal.addEventListener("abort", () => element.close());
  const path = `v1/${kind}/${encodeURIComponent(model)}`;
  const fitting = async (parts) => {
    const items = await allItems(`${path}/${parts}`);
    return fold(`${labelOf(parts)} that it fits (${items.length})`, items.length > 0 && recordsTable(parts, items));
  };
  try {
    const fits = kind === "motors" ? ["gearheads", "actuators"].map(fitting) : [];
    const [record, ...tables] = await Promise.all([get(path), ...fits]);
    // The patterns of order codes are for programs.
    const part = Object.fromEntries(Object.entries(record).filter(([name]) => !name.endsWith("_pattern")));
    refill(body, recordView(part), tables);
  } catch (error) {
    refill(body, h("p", { class: "error", role: "alert" }, error.message));
  }
}

function codePage() {
  const code = { type: "string", description: "A whole order code of any series, such as ANFX-P120F-7ZLD-15." };
  const schema = { type: "object", properties: { code } };
  return { schema, start: {}, draw: (visit) => drawCode(schema, visit) };
}

function drawCode(schema, visit) {
  const output = h("div");
  const ask = ({ code }, signal) => code && get(`v1/order-codes/${encodeURIComponent(code)}`, {}, signal);
  const problem = ({ detail, allowed }) => (allowed.length ? `${detail} Allowed: ${allowed.join(", ")}.` : detail);

  function show(found) {
    refill(
      output,
      found &&
        h(
          "div",
          { class: "card" },
          h("h2", {}, found.code),
          found.problems.length > 0 && h("div", { class: "caution" }, bullets(found.problems.map(problem))),
          recordView({ model: found.model, series: found.series, note: found.note }),
          found.parts.length > 0 && recordsTable("parts", found.parts),
        ),
    );
    if (!found) return "Enter an order code.";
    return found.valid ? `✓ ${found.code} can be ordered.` : `✕ ${found.code} cannot be ordered.`;
  }

  return workbench({ title: "Look up an order code", schema, visit, output, ask, show }).element;
}
