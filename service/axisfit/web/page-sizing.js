// The page of one calculation.

import { post, send } from "./api.js";
import { button, h, refill } from "./dom.js";
import { copy, curl, saveFile } from "./hand-over.js";
import { cycleSummary, cycleView } from "./view-cycle.js";
import { partView } from "./view-part.js";
import { basisView, keyOf, ranking, rankingSummary } from "./view-result.js";
import { workbench } from "./workbench.js";

const UP_FRONT = ["/motor", "/motor/model", "/required_life_h", "/safety_factor"];

export function sizingPage(calculation) {
  return {
    schema: calculation.schema,
    start: calculation.examples[0].value,
    draw: (visit) => draw(calculation, visit),
  };
}

function draw({ path, summary, schema, examples }, visit) {
  const output = h("div");

  const saveSheet = (name, request) =>
    saveFile(`axisfit-${name.replace(/[^\w-]+/g, "-")}.html`, async () => {
      const response = await send(path, { body: JSON.stringify(request), accept: "text/html" });
      return response.blob();
    });

  function copyLink() {
    visit.save();
    copy("Link", location.href);
  }

  function show(result, request) {
    const actions = h(
      "div",
      { class: "actions" },
      button("Download sheet", () => saveSheet(path.split("/").pop(), request)),
      button("Copy as curl", () => copy("Command", curl(path, request))),
      button("Copy link", copyLink),
    );
    if (!result.candidates) {
      refill(output, actions, cycleView(result), basisView(result));
      return cycleSummary(result);
    }
    const place = Math.max(
      0,
      result.candidates.findIndex((each) => keyOf(each) === visit.state.part),
    );
    const part = result.candidates[place];
    const pick = (candidate) => {
      visit.state.part = keyOf(candidate);
      visit.save();
      show(result, request);
    };
    const alone = part && requestForOne(schema, request, result.candidates, place);
    refill(
      output,
      actions,
      part && ranking(result.candidates, part, pick),
      part && partView(part, result, request, alone && (() => saveSheet(part.model, alone))),
      basisView(result),
    );
    return rankingSummary(result);
  }

  const ask = (request, signal) => post(path, { ...request, explain: true }, signal);
  const aboveForm = examplePicker(examples, visit);
  return workbench({ title: summary, schema, visit, upFront: UP_FRONT, aboveForm, output, ask, show }).element;
}

/** The request that gives one candidate alone. A drive train cannot be named, so only the first has one. */
function requestForOne(schema, request, candidates, place) {
  if (candidates.length === 1) return request;
  if (!("models" in schema.properties)) return place === 0 ? { ...request, limit: 1 } : null;
  // An order code in `models` holds options that the bare model would lose.
  const model = request.models?.[place] ?? candidates[place].model;
  return { ...request, models: [model], series: undefined, limit: undefined };
}

function examplePicker(examples, visit) {
  const options = examples.map(({ summary }, index) => h("option", { value: index }, summary));
  const onchange = () => select.value && visit.restart(examples[select.value].value);
  const select = h("select", { id: "example", onchange }, h("option", { value: "" }, "Your own input"), options);
  const follow = () => {
    const input = JSON.stringify(visit.state.input);
    select.selectedIndex = 1 + examples.findIndex(({ value }) => JSON.stringify(value) === input);
  };
  follow();
  addEventListener("edit", follow, { signal: visit.signal });
  return h("div", { class: "example" }, h("label", { for: "example" }, "Example"), select);
}
