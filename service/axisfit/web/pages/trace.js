// A recorded trace becomes a load.

import { send } from "../api.js";
import { button, h, refill } from "../dom.js";
import { filePicker, mediaTypeOf } from "../form/file-picker.js";
import { saveFile, sheetUnits } from "../hand-over.js";
import { only, queryAt } from "../form/schema.js";
import { cycleSummary, cycleView } from "../results/cycle.js";
import { basisView } from "../results/basis.js";
import { workbench } from "./workbench.js";

const PATH = "v1/load-cycle";

export function tracePage() {
  const schema = only(queryAt(PATH, "post"), (name) => name !== "sheet_units");
  return { schema, start: {}, draw: (visit) => draw(schema, visit) };
}

function draw(schema, visit) {
  const output = h("div");
  let file;
  const picker = filePicker("Trace", "CSV or xlsx: time, motion, and torque or current.", visit.signal, (picked) => {
    file = picked;
    bench.update();
  });
  const upload = (options) => send(PATH, { body: file, type: mediaTypeOf(file), ...options });
  const ask = async (query, signal) => file && (await upload({ query, signal })).json();

  function show(cycle, query) {
    if (!cycle) return "Choose a trace. Give the units that its headings leave out.";
    const sheet = async () => (await upload({ query: { ...query, sheet_units: sheetUnits() }, accept: "text/html" })).blob();
    const download = button("Download sheet", () => saveFile("axisfit-trace.html", sheet));
    refill(output, h("div", { class: "actions" }, download), cycleView(cycle), basisView(cycle));
    return cycleSummary(cycle);
  }

  const upFront = ["/time_unit", "/speed_unit", "/torque_unit", "/ratio", "/inertia_kgm2"];
  const bench = workbench({
    title: "Turn a trace into a load",
    schema,
    visit,
    form: { upFront },
    aboveForm: picker,
    output,
    ask,
    show,
  });
  return bench.element;
}
