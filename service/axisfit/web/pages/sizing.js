// The page of a calculation for one part, or of a load cycle. It starts from the contract's examples.

import { post } from "../api.js";
import { button, h, refill } from "../dom.js";
import { setAt } from "../form/draft.js";
import { schemaAt } from "../form/schema.js";
import { copy, curl, download, fileNameOf } from "../hand-over.js";
import { basisView } from "../results/basis.js";
import { cycleSummary, cycleView } from "../results/cycle.js";
import { needsView } from "../results/needs.js";
import { partView } from "../results/part.js";
import { keyOf, nameOf, placeIn, ranking, rankingSummary } from "../results/ranking.js";
import { workbench } from "./workbench.js";

/** `drawing` is for a calculation with no machine. */
export const sizingPage = (calculation, drawing) => ({
  schema: calculation.schema,
  start: calculation.examples[0].value,
  draw: (visit) => draw(calculation, visit, drawing),
});

/** The request that gives one candidate alone. `place` is the candidate's in the answer. */
function narrowed({ models, series, limit, ...request }, { model }, place) {
  if (request.guide) {
    const { makers, series: ofRails, ...guide } = request.guide;
    return { ...request, guide: { ...guide, model } };
  }
  // An order code in `models` holds options that the bare model would lose.
  return { ...request, models: [models?.[place] ?? model] };
}

function draw({ path, schema, summary, examples }, visit, drawing) {
  const output = h("div");
  const { state } = visit;
  const mostResults = schemaAt(schema, {}, "/limit")?.maximum;

  function copyLink() {
    visit.save();
    copy("Link", location.href);
  }

  function give(figures, part) {
    const input = structuredClone(state.input);
    for (const [pointer, value] of figures) if (value !== undefined) setAt(input, pointer, value);
    visit.restart({ input, part: keyOf(part) }, figures.find(([, value]) => value === undefined)?.[0]);
  }

  function showMore(limit) {
    state.input.limit = Math.min(mostResults, 2 * limit);
    visit.save();
    bench.redraw();
  }

  function show(result, request) {
    const { candidates } = result;
    const cutShort = candidates && candidates.length === request.limit && request.limit < mostResults;
    const actions = h(
      "div",
      { class: "actions" },
      cutShort && button("Show more", () => showMore(request.limit)),
      button("Download sheet", () => download(path, request, fileNameOf(path.split("/").pop()), "html")),
      button("Copy as curl", () => copy("Command", curl(path, request))),
      button("Copy link", copyLink),
    );
    if (!candidates) {
      refill(output, actions, cycleView(result, request.load, bench.fields), basisView(result));
      return cycleSummary(result);
    }
    const found = placeIn(candidates, state.part);
    const place = Math.max(0, found);
    const part = candidates[place];
    const lost = found < 0 && typeof state.part === "string" && state.part.trim();
    const pick = (candidate) => {
      state.part = keyOf(candidate);
      visit.save();
      bench.announce(show(result, request));
    };
    const save = (ending) =>
      download(path, candidates.length > 1 ? narrowed(request, part, place) : request, fileNameOf(nameOf(part)), ending);
    const { fields } = bench;
    refill(
      output,
      lost && h("p", { class: "card caution" }, `The part that you picked, ${lost}, is not among these results.`),
      h("div", { class: "card ranking" }, part && ranking(candidates, part, pick), actions),
      part &&
        partView(part, result, request, {
          needs: needsView(part, schema, state.input, (figures) => give(figures, part), fields),
          save,
          fields,
        }),
      basisView(result),
    );
    return rankingSummary(result, part);
  }

  const bench = workbench({
    title: summary,
    schema,
    visit,
    aboveForm: examplePicker(examples, visit),
    form: { upFront: ["/motor", "/required_life_h", "/safety_factor"] },
    sendsJson: true,
    drawing,
    output,
    ask: (request, signal) => post(path, { ...request, explain: true }, signal),
    show,
  });
  return bench.element;
}

function examplePicker(examples, visit) {
  const options = examples.map(({ summary }, index) => h("option", { value: index }, summary));
  const onchange = () => select.value && visit.restart({ input: examples[select.value].value });
  const select = h("select", { id: "example", onchange }, h("option", { value: "" }, "Your own input"), options);
  const follow = () => {
    const input = JSON.stringify(visit.state.input);
    select.selectedIndex = 1 + examples.findIndex(({ value }) => JSON.stringify(value) === input);
  };
  follow();
  addEventListener("edit", follow, { signal: visit.signal });
  return h("div", { class: "example" }, h("label", { for: "example" }, "Example"), select);
}
