// A table of cases, calculated in one call.

import { send, WORKBOOK } from "../api.js";
import { button, h, refill, table } from "../dom.js";
import { filePicker, mediaTypeOf } from "../form/file-picker.js";
import { saveFile } from "../hand-over.js";
import { queryAt } from "../form/schema.js";
import { utilization, verdict } from "../results/verdict.js";
import { amount, counted, figure, headingOf, labelOf, prose, unitOf } from "../words.js";
import { workbench } from "./workbench.js";

const PATH = "v1/batch";
const ROWS_SHOWN = 200;

export function batchPage() {
  const schema = { ...queryAt(PATH, "post"), required: ["calculation"] };
  return { schema, start: { calculation: "gearhead-sizing" }, draw: (visit) => draw(schema, visit) };
}

function draw(schema, visit) {
  const output = h("div");
  let file;
  const hint = "CSV or xlsx, with a case in each row and headings such as move.stroke_mm.";
  const picker = filePicker("Table of cases", hint, visit.signal, (picked) => {
    file = picked;
    bench.update();
  });
  const resultsAs = async (accept, query, signal) =>
    (await send(PATH, { query, body: file, type: mediaTypeOf(file), accept, signal })).blob();

  async function ask(query, signal) {
    if (!file) return null;
    const csv = await resultsAs("text/csv", query, signal);
    const [headings, ...rows] = csvRows(await csv.text());
    return { csv, cases: rows.map((row) => Object.fromEntries(headings.map((name, index) => [name, row[index]]))) };
  }

  function show(found, query) {
    if (!found) return "Choose the calculation, and a table of cases.";
    const { csv, cases } = found;
    refill(
      output,
      h(
        "div",
        { class: "actions" },
        button("Download CSV", () => saveFile("axisfit-results.csv", () => csv)),
        button("Download xlsx", () => saveFile("axisfit-results.xlsx", () => resultsAs(WORKBOOK, query))),
      ),
      h(
        "div",
        { class: "card list" },
        casesTable(cases.slice(0, ROWS_SHOWN)),
        cases.length > ROWS_SHOWN &&
          h("p", {}, `These are the first ${ROWS_SHOWN} cases. The downloads hold them all.`),
      ),
    );
    const counts = new Map();
    for (const each of cases) counts.set(outcomeOf(each), (counts.get(outcomeOf(each)) ?? 0) + 1);
    counts.delete(""); // A load cycle has no verdict.
    const tally = [...counts].map(([name, count], at) => [at ? ", " : ": ", figure(count), "\u00a0", verdict(name)]);
    return [counted(cases.length, "case"), tally.length ? tally : "."];
  }

  const bench = workbench({ title: "Calculate many cases", schema, visit, aboveForm: picker, output, ask, show });
  return bench.element;
}

const outcomeOf = (row) => (row.status === "200" ? row.verdict : "error");

function casesTable(cases) {
  const first = ["id", "status", "verdict", "note", "error"];
  const columns = Object.keys(cases[0] ?? {}).filter((name) => !first.includes(name) && cases.some((row) => row[name]));
  const cell = (row, name) => {
    if (row[name] === "") return "";
    if (name === "utilization") return utilization(Number(row[name]), row.verdict);
    if (name === "limiting_check") return labelOf(row[name]);
    return unitOf(name) || /^-?\d+\.\d+$/.test(row[name]) ? amount(Number(row[name]), unitOf(name)) : row[name];
  };
  const rows = cases.map((row) => [
    row.id,
    [outcomeOf(row) && verdict(outcomeOf(row)), h("span", { class: "note" }, row.error || prose(row.note))],
    ...columns.map((name) => cell(row, name)),
  ]);
  return table("Cases", ["Case", "Verdict", ...columns.map(headingOf)], rows);
}

/** Reads the CSV that the service writes: RFC 4180, with a line break after every row. */
function csvRows(text) {
  const rows = [[]];
  for (const [, quoted, bare, end] of text.matchAll(/(?:"((?:[^"]|"")*)"|([^,\r\n]*))(,|\r?\n)/gy)) {
    rows.at(-1).push(bare ?? quoted.replaceAll('""', '"'));
    if (end !== ",") rows.push([]);
  }
  return rows.slice(0, -1);
}
