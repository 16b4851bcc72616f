// One axis that stands alone. Its input is in the address, and the browser remembers the last one of each machine.

import { post } from "../api.js";
import { button, h } from "../dom.js";
import { draftLink, dropDraft } from "../drafts.js";
import { fits } from "../form/draft.js";
import { download, toast } from "../hand-over.js";
import { readHash } from "../link.js";
import { machineIdOf, machineOf, pageOf, trainSearch } from "../machines.js";
import { addAxis, hasRoomForAnAxis } from "../project/store.js";
import { AXIS_SIZING, drawTrains, searchOf, withOrWithoutParts } from "./trains.js";

/** The name under which the last input of one of the gallery's machines is kept. */
export const draftNameOf = (machineId) => `machine ${machineId}`;

export const startOf = (machineId) => ({ input: trainSearch(machineOf(machineId).input), machine: machineId });

/** The page starts from the machine of this id. */
export const axisPage = (calculation, machineId) => ({
  schema: calculation.schema,
  start: startOf(machineId).input,
  // An edit of the incline must not overwrite another machine's draft, so the state says where it started.
  draftName: (state) => draftNameOf(state.machine ?? machineIdOf(state.input)),
  draw: (visit) => draw(calculation, visit),
});

async function ask(request, signal) {
  const inFull = (each) => post(AXIS_SIZING, { ...each, limit: 1, headroom: true, explain: true }, signal);
  const [search, { answer: detail, refusal }] = await Promise.all([
    post(AXIS_SIZING, searchOf(request), signal),
    withOrWithoutParts(request, inFull),
  ]);
  return { search, detail, refusal, asSized: request };
}

function draw(calculation, visit) {
  const { state } = visit;
  if (!machineOf(state.machine)) state.machine = machineIdOf(state.input);

  /** Another type of load is another machine, which comes back as it was left. */
  function loadOfType(type) {
    const left = readHash(draftLink(draftNameOf(type)) ?? "").state?.input;
    state.machine = type;
    return left?.load?.type === type && fits(calculation.schema, left) ? left.load : undefined;
  }

  function startAgain() {
    dropDraft(draftNameOf(state.machine));
    const start = startOf(state.machine);
    visit.go(pageOf(start.input), start);
  }

  function addToProject() {
    if (!hasRoomForAnAxis()) return toast("The project has as many axes as it can hold.");
    const axis = addAxis(state.input);
    visit.go("project");
    toast(`Added as axis ${axis.name}.`);
  }

  return drawTrains(visit, {
    calculation,
    titleOf: (machine) => machine,
    aboveForm: h(
      "div",
      { class: "axis-links" },
      h("a", { href: "#machines" }, "Other machines"),
      machineOf(state.machine) && button("Start again", startAgain, { class: "link" }),
      button("Add to the project", addToProject, { class: "link" }),
    ),
    upFront: ["/supply_v", "/motor_makers"],
    loadOfType,
    ask,
    downloadTrain: (request, name, ending) => download(AXIS_SIZING, request, name, ending),
    hasLink: true,
  });
}
