// The project: a machine of named axes that carry one another, with one bill of materials and one sheet.

import { post, Problem } from "../api.js";
import { button, h, refill } from "../dom.js";
import { projectSchema } from "../form/schema.js";
import { copy, curl, download, fileNameOf, saveFile, toast } from "../hand-over.js";
import { axesEditor } from "../project/axes-editor.js";
import { placeInProject, projectFile, readProject } from "../project/file.js";
import { mergedParts, ownPartsList } from "../project/own-parts.js";
import {
  currentProject, dropUnreadableProject, earlierProject, emptyProject, replaceProject, storeProject, unreadableProject,
} from "../project/store.js";
import { machineSummary, machineView } from "../results/machine.js";
import { workbench } from "./workbench.js";

export const MACHINE_SIZING = "v1/machine-sizing";

const HOW =
  "A project is a whole machine. Add its axes, and say which rides on which: each carried axis then adds its load " +
  "and its parts to its carrier's mass. This browser keeps the project as you go.";

export const projectPage = () => ({
  open: (_, redraw) => ({ state: { input: currentProject() }, save: () => storeProject(), redraw }),
  draw,
});

const withHeadroom = (request) => ({
  ...request,
  axes: request.axes.map((axis) => ({ ...axis, request: { ...axis.request, headroom: true } })),
});

function draw(visit) {
  const project = currentProject();
  const output = h("div");

  function reshaped(focus, change) {
    storeProject(change);
    visit.redraw(focus);
  }

  function edited() {
    storeProject();
    bench.update(true);
  }

  function goTo(pointer) {
    const [, index, inner] = /^\/axes\/(\d+)\/request(\/.*)?$/.exec(pointer) ?? [];
    if (index === undefined) bench.fields.goTo(pointer);
    else visit.go("project-axis", { name: project.axes[index].name }, inner);
  }

  function keepTrains(result) {
    for (const [place, { train }] of result.axes.entries()) if (train) project.axes[place].request.parts = train.parts;
    reshaped("/axes");
    toast("The trains are kept. A change of the machine is now judged on these parts.");
  }

  function show(result, request) {
    if (!result) {
      refill(output, h("p", { class: "card" }, HOW));
      return "The project has no axis yet.";
    }
    const name = fileNameOf(project.title, "machine");
    const save = (ending) => download(MACHINE_SIZING, ending === "html" ? withHeadroom(request) : request, name, ending);
    const hasLooseTrain = result.axes.some(({ train }, place) => train && !request.axes[place].request.parts);
    const actions = [
      hasLooseTrain && button("Keep these trains", () => keepTrains(result)),
      button("Copy as curl", () => copy("Command", curl(MACHINE_SIZING, request))),
      button("Sheet for the machine", () => save("html"), { class: "primary" }),
    ];
    refill(output, machineView(result, request, { actions, save, goTo }));
    return machineSummary(result);
  }

  const bench = workbench({
    title: "Project",
    schema: { ...projectSchema(), required: [] },
    visit,
    aboveForm: fileTools(visit),
    form: {
      upFront: ["/title", "/supply_v", "/motor_makers", "/axes"],
      hidden: ["/explain"],
      custom: {
        "/axes": () => axesEditor(edited, reshaped),
        "/saved_parts": () => ownPartsList((change) => reshaped("/saved_parts", change)),
      },
    },
    sendsJson: true,
    drawing: null,
    placeName: (pointer) => placeInProject(pointer, project),
    goTo,
    output,
    ask: (request, signal) => (request.axes ? post(MACHINE_SIZING, withHeadroom(request), signal) : null),
    show,
  });
  return bench.element;
}

/** Opening, saving and starting anew. None of them loses the project that was there: it can be brought back. */
function fileTools(visit) {
  const project = currentProject();
  const refusal = h("p", { class: "error", role: "alert", id: "file-error" });

  function replace(next, change, focus) {
    replaceProject(next, change);
    visit.redraw(focus);
  }

  /** The user's own parts outlive a project. */
  function withOwnParts(next) {
    const saved_parts = mergedParts(project.saved_parts ?? [], next.saved_parts ?? []);
    return saved_parts.length ? { ...next, saved_parts } : next;
  }

  async function open(file) {
    if (!file) return;
    try {
      replace(withOwnParts(await readProject(file)), `${file.name} was opened.`, "open-project");
    } catch (error) {
      if (!(error instanceof Problem || error instanceof DOMException)) throw error;
      refusal.textContent = `${file.name} was not opened, and your project is as it was. ${error.message}`;
      picker.value = "";
    }
  }

  function save() {
    try {
      const file = projectFile(project);
      refusal.replaceChildren();
      saveFile(`${fileNameOf(project.title, "project")}.json`, () => file);
    } catch (error) {
      if (!(error instanceof Problem)) throw error;
      refusal.textContent = `The project was not saved as a file, but this browser still has it. ${error.message}`;
    }
  }

  function rescue() {
    saveFile("axisfit-project-unreadable.json", () => new Blob([unreadableProject()]));
  }

  function discard() {
    dropUnreadableProject();
    visit.redraw();
  }

  const picker = h("input", { type: "file", hidden: true, onchange: () => open(picker.files[0]) });
  const earlier = earlierProject();
  const undo = () => replace(earlier.project, "The earlier project was brought back.", "undo");
  return [
    h(
      "div",
      { class: "actions files" },
      button("Open a file", () => picker.click(), { id: "open-project" }),
      button("Save as a file", save),
      button("New project", () => replace(withOwnParts(emptyProject()), "A new project was started.", "/title")),
      picker,
    ),
    refusal,
    earlier && h("p", { class: "quiet" }, `${earlier.change} `, button("Undo", undo, { class: "link", id: "undo" })),
    unreadableProject() &&
      h(
        "p",
        { class: "caution" },
        "This browser held a project that this version cannot read. ",
        [button("Save it as a file", rescue, { class: "link" }), ", or ", button("discard it", discard, { class: "link" }), "."],
      ),
  ];
}
