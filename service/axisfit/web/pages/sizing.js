// The page of one calculation.

import { post, send, WORKBOOK } from "../api.js";
import { button, h, refill } from "../dom.js";
import { fits, setAt } from "../form/draft.js";
import { unfolded } from "../form/field.js";
import { schemaAt } from "../form/schema.js";
import { copy, curl, saveFile } from "../hand-over.js";
import { kindOf, machineOf, trainSearch } from "../machines.js";
import { basisView } from "../results/basis.js";
import { cycleSummary, cycleView } from "../results/cycle.js";
import { needsView } from "../results/needs.js";
import { partView } from "../results/part.js";
import { keyOf, nameOf, placeIn, ranking, rankingSummary, trainOf } from "../results/ranking.js";
import { CHOICE, narrowed } from "./one-part.js";
import { workbench } from "./workbench.js";

const FILE_TYPES = { html: "text/html", csv: "text/csv", xlsx: WORKBOOK };

/** A single part or a load cycle, which starts from the contract's examples. `drawing` is for one with no machine. */
export const sizingPage = (calculation, drawing) => ({
  schema: calculation.schema,
  start: calculation.examples[0].value,
  draw: (visit) =>
    draw(calculation, visit, {
      title: calculation.summary,
      upFront: ["/motor", "/motor/model", "/required_life_h", "/safety_factor"],
      aboveForm: examplePicker(calculation.examples, visit),
      drawing,
    }),
});

/** A whole axis, which starts from the machine of that `kind`. */
export const machinePage = (calculation, kind) => ({
  schema: calculation.schema,
  start: trainSearch(machineOf(kind).input),
  draw(visit) {
    const title = h("span");
    const follow = () => (title.textContent = machineOf(kindOf(visit.state.input))?.name ?? calculation.summary);
    follow();
    addEventListener("edit", follow, { signal: visit.signal });
    const aboveForm = h("a", { class: "other", href: "#machines" }, "Other machines");
    const upFront = ["/required_life_h", "/safety_factor", "/motor_makers"];
    return draw(calculation, visit, { title, upFront, aboveForm });
  },
});

function draw({ path, schema }, visit, setting) {
  const output = h("div");
  const { state } = visit;
  let linked = state.part; // Whoever follows a link must not take another part for the one that it names.
  const mostResults = schemaAt(schema, {}, "/limit")?.maximum;

  const download = (name, request, ending = "html") =>
    saveFile(`axisfit-${name.replace(/[^\w-]+/g, "-")}.${ending}`, async () => {
      const response = await send(path, { body: JSON.stringify(request), accept: FILE_TYPES[ending] });
      return response.blob();
    });

  function copyLink() {
    visit.save();
    copy("Link", location.href);
  }

  /** The state that checks one part alone, and keeps the search to go back to. */
  function alone(request, part, place) {
    const input = structuredClone(state.input);
    const one = narrowed(request, part, place);
    const search = state.search ?? Object.fromEntries(CHOICE.map((name) => [name, input[name] ?? null]));
    for (const name of CHOICE) setAt(input, `/${name}`, one[name]);
    return { input, search };
  }

  /** Puts figures in the input. A motor's hold for that motor alone, so the search narrows to its train. */
  function give(figures, request, part, place) {
    const narrows = part.bill_of_materials && !request.motor && figures.some(([at]) => at.split("/")[1] === "motor");
    const { input, search } = narrows ? alone(request, part, place) : structuredClone(state);
    // A coupling by its ratings takes the place of the listed one.
    if (figures.some(([at]) => at === "/coupling")) delete input.listed_coupling;
    for (const [pointer, value] of figures) if (value !== undefined) setAt(input, pointer, value);
    visit.restart({ input, search, part: keyOf(part) });
    const waiting = figures.find(([, value]) => value === undefined);
    const group = waiting && document.getElementById(waiting[0]);
    const blank = [...(group?.querySelectorAll("input, button") ?? [])].find((field) => !field.value);
    for (const fold of group?.querySelectorAll(".more > details") ?? []) fold.open = true;
    if (group) unfolded(blank ?? group).focus();
  }

  function showMore(limit) {
    state.input.limit = Math.min(mostResults, 2 * limit);
    visit.save();
    bench.redraw();
  }

  function widen() {
    const input = { ...state.input };
    for (const name of CHOICE) setAt(input, `/${name}`, state.search[name] ?? undefined);
    visit.restart({ input });
  }

  function show(result, request) {
    const { candidates } = result;
    const cutShort = !state.search && candidates?.length === request.limit && request.limit < mostResults;
    const actions = h(
      "div",
      { class: "actions" },
      cutShort && button("Show more", () => showMore(request.limit)),
      button("Download sheet", () => download(path.split("/").pop(), request)),
      button("Copy as curl", () => copy("Command", curl(path, request))),
      button("Copy link", copyLink),
    );
    if (!candidates) {
      refill(output, actions, cycleView(result, request.load), basisView(result));
      return cycleSummary(result);
    }
    const found = placeIn(candidates, state.part);
    const place = Math.max(0, found);
    const part = candidates[place];
    const lost = found < 0 && typeof linked === "string" && linked;
    linked = undefined;
    const pick = (candidate) => {
      state.part = keyOf(candidate);
      visit.save();
      show(result, request);
    };
    const save = (ending) =>
      download(nameOf(part), candidates.length > 1 ? narrowed(request, part, place) : request, ending);
    const needs = part && needsView(part, schema, state.input, (figures) => give(figures, request, part, place));
    const train = lost && trainOf(lost);
    const checkLost = () => visit.restart({ ...alone(request, train), part: lost });
    const missed = lost && [
      `The choice made earlier, ${lost.trim()}, is not among these results. `,
      train && !state.search && button("Check it alone", checkLost, { class: "link" }),
    ];
    const back = button("Search all trains again", widen, { class: "link" });
    refill(
      output,
      fits(schema, state.search) && h("p", { class: "card" }, "Only this train is checked, with your figures. ", back),
      missed && h("p", { class: "card caution" }, missed),
      h("div", { class: "card ranking" }, part && ranking(candidates, part, pick), actions),
      part && partView(part, result, request, needs, save),
      basisView(result),
    );
    return rankingSummary(result);
  }

  const ask = (request, signal) => post(path, { ...request, explain: true }, signal);
  const bench = workbench({ ...setting, schema, visit, sendsJson: true, output, ask, show });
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
