// One axis of the project. It is sized with the axes that it carries, and on those that carry it.

import { post, Problem } from "../api.js";
import { h } from "../dom.js";
import { isBlank, readDraft } from "../form/draft.js";
import { axisOfKind, projectSchema } from "../form/schema.js";
import { download } from "../hand-over.js";
import { hashOf } from "../link.js";
import { linkToAxis } from "../project/axes-editor.js";
import { placeInProject } from "../project/file.js";
import { axesAround, axisNamed, carrierOf, currentProject, SHARED, storeProject } from "../project/store.js";
import { OWN_PARTS_ONLY } from "../results/machine.js";
import { verdict } from "../results/verdict.js";
import { prose, quantity } from "../words.js";
import { MACHINE_SIZING } from "./project.js";
import { AXIS_SIZING, drawTrains, searchOf, withOrWithoutParts } from "./trains.js";

/** The address holds only the axis' name. Its input is in the project. */
export const projectAxisPage = () => ({
  open(linked, redraw) {
    const axis = axisNamed(linked?.name);
    if (!axis) return null;
    const change = `Input of axis ${axis.name} was replaced.`;
    return {
      axis,
      state: { input: axis.request, search: linked.search },
      save: (drastic) => storeProject(drastic && change),
      restart({ input, search }, focus) {
        axis.request = input;
        storeProject(change);
        history.replaceState(null, "", hashOf("project-axis", { name: axis.name, search }));
        redraw(focus);
      },
    };
  },
  draw,
});

function draw(visit) {
  const { axis } = visit;
  const project = currentProject();
  const around = axesAround(axis);
  const own = `/axes/${around.indexOf(axis)}/request`;

  /** This axis' own pointers become those of its form. Any other is into the whole project. */
  function placed(pointer) {
    if (pointer === own || pointer.startsWith(`${own}/`)) return pointer.slice(own.length);
    return pointer.replace(/^\/axes\/(\d+)/, (_, index) => `/axes/${project.axes.indexOf(around[index])}`);
  }

  const isOutside = (pointer) =>
    pointer.startsWith("/axes/") || (SHARED.includes(pointer.slice(1)) && isBlank(axis.request[pointer.slice(1)]));

  /** The part of the project that has a say in this axis, with `request` in place of the axis' own. */
  function machineWith(request) {
    const { saved_parts, explain, ...shared } = project;
    const names = around.map(({ name }) => name);
    const axes = around.map((each) => ({ ...each, carries: each.carries?.filter((name) => names.includes(name)) }));
    const machine = readDraft(projectSchema(), { ...shared, axes }).request;
    machine.axes[around.indexOf(axis)].request = request;
    return machine;
  }

  async function sizeInMachine(request, signal) {
    try {
      const result = await post(MACHINE_SIZING, machineWith({ ...request, headroom: true, explain: true }), signal);
      const sized = result.axes[around.indexOf(axis)];
      const assumptions = [...result.assumptions, ...sized.assumptions];
      const troubled = result.axes.filter((each) => each !== sized && each.train?.verdict !== "pass");
      return { ...sized, assumptions, troubled, catalog_version: result.catalog_version };
    } catch (error) {
      const told = ({ pointer, detail }) =>
        isOutside(placed(pointer))
          ? { pointer: "", detail: `${placeInProject(placed(pointer), project)}: ${detail}` }
          : { pointer: placed(pointer), detail };
      const errors = (error.errors ?? []).map(told);
      throw errors.length ? new Problem(prose(errors.map(({ detail }) => detail).join(" ")), errors) : error;
    }
  }

  async function ask(request, signal) {
    const { answer: sized, refusal } = await withOrWithoutParts(request, (each) => sizeInMachine(each, signal));
    const pointed = (records) => records?.map((record) => ({ ...record, pointer: placed(record.pointer) }));
    const train = sized.train && { ...sized.train, needs: pointed(sized.train.needs) };
    const detail = { ...sized, assumptions: pointed(sized.assumptions), candidates: train ? [train] : [] };
    const search = await post(AXIS_SIZING, searchOf(sized.request), signal);
    const carried = sized.carried_kg > 0 ? `It also moves ${quantity(sized.carried_kg, "kg")} of carried axes. ` : "";
    const others = sized.troubled.map((each) => [" Axis ", link(each), ": ", verdict(each.train?.verdict ?? "fail")]);
    const remark = around.length > 1 && carried + OWN_PARTS_ONLY;
    return { search, detail, refusal, asSized: sized.request, remark, others };
  }

  const link = (each) => h("a", { href: linkToAxis(each), "aria-current": each === axis && "page" }, each.name);
  const carrier = carrierOf(axis);
  const standing = [carrier && `Rides on ${carrier.name}.`, axis.carries && `Carries ${axis.carries.join(", ")}.`];
  return drawTrains(visit, {
    calculation: axisOfKind(axis.request.load ? "Rotary" : "Linear"),
    titleOf: (machine) => `${axis.name}: ${machine}`,
    aboveForm: [
      h("nav", { class: "axis-links", "aria-label": "Axes" }, h("a", { href: "#project" }, "‹ Project"), project.axes.map(link)),
      standing.some(Boolean) && h("p", { class: "quiet" }, standing.filter(Boolean).join(" ")),
    ],
    upFront: [],
    hidden: ["title", "sheet", ...SHARED].filter((name) => isBlank(axis.request[name])).map((name) => `/${name}`),
    ask,
    // A sheet of the axis alone would lack what the machine leaves in doubt, such as a carried mass.
    downloadTrain: (request, name, ending) => download(MACHINE_SIZING, machineWith(request), name, ending),
    trainFileTitle: around.length > 1 ? "Sheet for the stacked axes" : undefined,
    outside: {
      has: isOutside,
      placeName: (pointer) => placeInProject(pointer, project),
      goTo(pointer) {
        const [, index, inner] = /^\/axes\/(\d+)\/request(\/.*)?$/.exec(pointer) ?? [];
        if (index === undefined) visit.go("project", null, pointer);
        else visit.go("project-axis", { name: project.axes[index].name }, inner);
      },
    },
  });
}
