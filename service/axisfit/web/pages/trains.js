// The drive trains of one axis: a search, and one train in full.
// A train that the user picks is kept: its `parts` go into the input, so every later edit is judged on those parts.

import { Problem } from "../api.js";
import { button, h, refill } from "../dom.js";
import { fits, isBlank, setAt } from "../form/draft.js";
import { schemaAt } from "../form/schema.js";
import { copy, curl, download, fileNameOf } from "../hand-over.js";
import { machineIdOf, machineOf } from "../machines.js";
import { basisView } from "../results/basis.js";
import { headroomSummary } from "../results/headroom.js";
import { needsView } from "../results/needs.js";
import { partView } from "../results/part.js";
import { isSameTrain, nameOf, orderInWords, partsOfKey, placeIn, ranking } from "../results/ranking.js";
import { verdict } from "../results/verdict.js";
import { prose } from "../words.js";
import { workbench } from "./workbench.js";

export const AXIS_SIZING = "v1/axis-sizing";

/** The fields that choose among motors. A motor's own figures take their place. */
const MOTOR_CHOICE = ["motor", "motor_makers", "motor_series"];

export const searchOf = ({ parts, headroom, explain, ...request }) => request;

/** Gives the `answer`. Where the request's kept parts cannot be judged, it is the one without them, with the `refusal`. */
export async function withOrWithoutParts(request, ask) {
  if (!request.parts) return { answer: await ask(request) };
  let refusal;
  try {
    const answer = await ask(request);
    const train = answer.train ?? answer.candidates?.[0];
    const gainsGearhead = train?.parts.gearhead && !request.parts.gearhead && !request.gearhead;
    if (train && !gainsGearhead) return { answer };
    refusal = gainsGearhead ? "It has no gearhead, and this input asks for one." : answer.note;
  } catch (error) {
    if (!(error instanceof Problem && error.errors.length)) throw error;
    refusal = error.errors.map(({ detail }) => detail).join(" ");
  }
  return { answer: await ask(searchOf(request)), refusal: refusal ?? "Its parts do not go together." };
}

/**
 * `page.ask(request, signal)` gives the `search`, the `detail` of the kept or the best train, the `refusal` of a kept
 * train that cannot be judged, and the request `asSized`. In a project it adds a `remark`, and the verdicts of the
 * `others` of its stack that do not pass. `page.outside` leads to fields on other pages.
 */
export function drawTrains(visit, page) {
  const { state } = visit;
  const { schema, summary } = page.calculation;
  const output = h("div");
  const mostResults = schemaAt(schema, {}, "/limit").maximum;

  const title = h("span");
  const follow = () => (title.textContent = page.titleOf(machineOf(machineIdOf(state.input))?.name ?? summary));
  follow();
  addEventListener("edit", follow, { signal: visit.signal });

  function keep(parts) {
    setAt(state.input, "/parts", parts);
    delete state.part;
    visit.save();
    bench.update();
  }

  /** Puts figures in the input, and keeps their train. A motor's figures hold for that motor alone. */
  function give(figures, train) {
    const { input, ...rest } = structuredClone(state);
    input.parts = { ...train.parts };
    if (isBlank(input.motor) && figures.some(([pointer]) => pointer.split("/")[1] === "motor")) {
      rest.search ??= Object.fromEntries(MOTOR_CHOICE.map((name) => [name, input[name] ?? null]));
      for (const name of MOTOR_CHOICE) delete input[name];
      input.motor = { model: train.motor };
    }
    // Both of these choose the coupling anew, and a coupling by its ratings takes the place of the listed one.
    if (figures.some(([pointer]) => ["/coupling", "/listed_coupling"].includes(pointer))) delete input.parts.coupling;
    if (figures.some(([pointer]) => pointer === "/coupling")) delete input.listed_coupling;
    for (const [pointer, value] of figures) if (value !== undefined) setAt(input, pointer, value);
    visit.restart({ ...rest, input }, figures.find(([, value]) => value === undefined)?.[0]);
  }

  function widen() {
    const { input, search, part, ...rest } = structuredClone(state);
    for (const name of ["parts", ...MOTOR_CHOICE, ...Object.keys(search)]) setAt(input, `/${name}`, search[name] ?? undefined);
    visit.restart({ ...rest, input });
  }

  function showMore(limit) {
    state.input.limit = Math.min(mostResults, 2 * limit);
    visit.save();
    bench.redraw();
  }

  function copyLink() {
    visit.save();
    copy("Link", location.href);
  }

  function searchActions(search, asSized) {
    const request = searchOf(asSized);
    const cutShort = search.candidates.length === request.limit && request.limit < mostResults;
    return h(
      "div",
      { class: "actions" },
      cutShort && button("Show more", () => showMore(request.limit)),
      button("Download sheet", () => download(AXIS_SIZING, { ...request, headroom: true }, "axisfit-axis-sizing", "html")),
      button("Copy as curl", () => copy("Command", curl(AXIS_SIZING, request))),
      page.hasLink && button("Copy link", copyLink),
    );
  }

  /** What stands above the ranking while a kept train does not pass. */
  function keptNotice(train, refusal, search) {
    const letGo = button("Let it go", () => keep(undefined), { class: "link" });
    if (refusal) {
      const names = Object.values(state.input.parts).join(", ");
      return h("p", { class: "card caution" }, `Your train (${names}) cannot be judged with this input. ${prose(refusal)} `, letGo);
    }
    if (train.verdict === "pass") return null;
    const anyPasses = search.candidates.some((each) => each.verdict === "pass");
    const outcome = train.verdict === "fail" ? "fails" : "is unverified";
    const offer = anyPasses ? "Pick one that passes below." : "No other train passes either.";
    return h("p", { class: "card caution" }, `Your train ${outcome} with this input. ${offer} `, letGo);
  }

  function show({ search, detail, refusal, asSized, remark, others }, request) {
    const isKept = !!request.parts;
    const train = refusal ? undefined : detail.candidates[0];
    const rows = search.candidates.map((each) => (train && isSameTrain(each, train) ? train : each));
    if (train && !rows.includes(train)) rows.unshift(train);
    const save = (ending) =>
      page.downloadTrain({ ...request, parts: train.parts, limit: 1, headroom: true }, fileNameOf(nameOf(train)), ending);
    const keeping = isKept
      ? button("Let this train go", () => keep(undefined), { "data-key": "keep" })
      : button("Keep this train", () => keep(train.parts), { "data-key": "keep" });
    const back = button("Search all trains again", widen, { class: "link" });
    refill(
      output,
      fits(schema, state.search) && h("p", { class: "card" }, "Only this motor is searched, with your figures. ", back),
      isKept && keptNotice(train, refusal, search),
      h(
        "div",
        { class: "card ranking" },
        rows.length > 0 && ranking(rows, train, (each) => keep(each.parts), isKept),
        rows.length > 1 && h("p", { class: "quiet order" }, orderInWords(asSized, isKept)),
        searchActions(search, asSized),
      ),
      train &&
        partView(train, detail, asSized, {
          needs: needsView(train, schema, state.input, (figures) => give(figures, train), fields),
          actions: keeping,
          sheetTitle: page.trainFileTitle,
          given: request,
          remark,
          save,
          fields,
        }),
      basisView(detail, page.outside?.placeName),
    );
    if (refusal) return [h("strong", {}, "Your train cannot be judged. "), prose(refusal)];
    if (!train) return prose(search.note) ?? "No part matches.";
    const note = !isKept && train.verdict !== "pass" && prose(search.note);
    return [
      h("strong", {}, nameOf(train)),
      [" ", verdict(train.verdict), " · ", isKept ? "Your train. " : "The best train. "],
      note || headroomSummary(train),
      others,
    ];
  }

  /** A link of an earlier release names its train by a key, and whoever follows it must not be shown another. */
  async function ask(request, signal) {
    const found = await page.ask(request, signal);
    if (typeof state.part !== "string" || request.parts) return found;
    const { candidates } = found.search;
    const parts = candidates[placeIn(candidates, state.part)]?.parts ?? partsOfKey(state.part, request);
    delete state.part;
    if (!parts) return found;
    state.input.parts = request.parts = parts;
    return page.ask(request, signal);
  }

  const bench = workbench({
    title,
    schema,
    visit,
    aboveForm: page.aboveForm,
    form: {
      upFront: [...page.upFront, "/required_life_h", "/safety_factor", "/max_utilization"],
      first: "/supply_v",
      hidden: ["/parts", "/headroom", ...(page.hidden ?? [])],
      loadOfType(type) {
        delete state.input.parts;
        return page.loadOfType?.(type);
      },
    },
    sendsJson: true,
    output,
    ask,
    show,
  });
  const isOutside = (pointer) => page.outside?.has(pointer);
  const fields = {
    ...bench.fields,
    isOutside,
    placeName: page.outside?.placeName ?? bench.fields.placeName,
    goTo: (pointer) => (isOutside(pointer) ? page.outside : bench.fields).goTo(pointer),
  };
  return bench.element;
}
