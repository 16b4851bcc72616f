// What every page shares: a form, and an answer that follows it.

import { Problem } from "../api.js";
import { button, h, refill } from "../dom.js";
import { readDraft } from "../form/draft.js";
import { drawingPanel } from "../form/drawing.js";
import { focusOn, showErrors } from "../form/field.js";
import { buildForm } from "../form/form.js";
import { schemaAt } from "../form/schema.js";
import { placeOf, prose } from "../words.js";

const PAUSE_MS = 250;
const SLOW_MS = 1500;

/**
 * `ask(request, signal)` gets the answer, and `show(answer, request)` puts it in `output` and gives a line that sums
 * it up. `visit` comes from app.js, and `form` has the options of `buildForm`. A page that sends JSON says so with
 * `sendsJson`. It has its machine's drawing, or else the one that `drawing` names, or none if that is null.
 * `placeName` and `goTo` are for a page whose faults may lie on other pages.
 *
 * Gives the page's `element` and these:
 * - `update` asks again: at once, or with true after a pause in the typing. `redraw` renews the form as well.
 * - `announce` replaces the line that sums up.
 * - `fields` leads from a result to the form.
 */
export function workbench(page) {
  const { title, schema, visit, aboveForm, sendsJson, drawing, output, ask, show, placeName = placeOf } = page;
  const status = h("p", { role: "status" });
  const remedy = h("span");
  const bar = h("div", { class: "status" }, status, remedy);
  const answer = h("section", { class: "answer", "aria-label": "Result", tabindex: -1 }, output);
  const form = buildForm(schema, visit.state.input, page.form ?? {}, (drastic) => {
    update(true);
    visit.save(drastic);
    picture?.follow();
    dispatchEvent(new Event("edit"));
  });
  const has = (pointer) => !!schemaAt(schema, visit.state.input, pointer);
  const fields = { has, find: form.find, goTo: form.goTo, placeName };
  const picture = sendsJson && drawing !== null ? drawingPanel(form.element, visit.state.input, drawing) : null;
  const input = [h("h1", { tabindex: -1 }, title), aboveForm, picture?.element, form.element];
  const element = h(
    "div",
    { class: "workbench" },
    bar,
    h("section", { class: "input", "aria-label": "Input" }, input),
    answer,
  );
  let timer;
  let latest;

  function cancel() {
    clearTimeout(timer);
    latest?.abort();
  }

  function update(afterPause = false) {
    cancel();
    element.dataset.state = element.matches("[data-state=stale], [data-state=retrying]") ? "retrying" : "busy";
    answer.setAttribute("aria-busy", "true");
    latest = new AbortController();
    timer = setTimeout(run, afterPause ? PAUSE_MS : 0, latest.signal);
  }

  async function run(signal) {
    const { request, errors } = readDraft(schema, visit.state.input);
    timer = setTimeout(() => refill(status, "Working…"), SLOW_MS);
    try {
      // The service sees faults that the page cannot, so it is asked about a faulty request too.
      const found = errors.length && !sendsJson ? null : await ask(request, signal);
      if (signal.aborted) return;
      if (errors.length) return refuse(errors);
      showErrors(form.element, []);
      settle("current", show(found, request), found && button("Go to the result", goToAnswer, { class: "link" }));
    } catch (error) {
      if (signal.aborted) return;
      const isNew = ({ pointer }) => !errors.some((own) => own.pointer === pointer);
      const worded = (fault) => ({ ...fault, detail: sendsJson ? prose(fault.detail) : ofFile(fault, schema) });
      refuse([...errors, ...(error.errors ?? []).filter(isNew).map(worded)], error.message);
      if (!(error instanceof Problem)) throw error;
    }
  }

  function goToAnswer() {
    answer.focus({ preventScroll: true });
    answer.scrollIntoView();
  }

  function refuse(errors, message) {
    const shownAt = showErrors(form.element, errors);
    const marked = errors.map((error, index) => ({ ...error, field: shownAt[index] })).filter(({ field }) => field);
    const link = ({ pointer, field }) =>
      button(placeName(pointer), () => (page.goTo ? page.goTo(pointer) : focusOn(field)), { class: "link" });
    const lead = h("strong", {}, "No result. ");
    if (!marked.length) return settle("stale", [lead, message], button("Try again", () => update()));
    const places =
      marked.length === 1
        ? [link(marked[0]), `: ${marked[0].detail}`]
        : [`${marked.length} faults: `, marked.map((fault, index) => [index ? ", " : "", link(fault)]), "."];
    const elsewhere = errors.filter((_, index) => !shownAt[index]).map(({ detail }) => ` ${detail}`);
    settle("stale", [lead, places, elsewhere]);
  }

  function settle(state, summary, action) {
    clearTimeout(timer);
    element.dataset.state = state;
    answer.inert = state === "stale";
    answer.removeAttribute("aria-busy");
    refill(status, summary);
    refill(remedy, action);
  }

  // On a narrow screen the drawing sticks below the status, whose height varies.
  const sizes = new ResizeObserver(() => element.style.setProperty("--status", `${bar.offsetHeight}px`));
  sizes.observe(bar);
  const redraw = () => {
    form.redraw();
    update();
  };
  addEventListener("units", redraw, { signal: visit.signal });
  visit.signal.addEventListener("abort", () => {
    cancel();
    sizes.disconnect();
  });
  update();
  // The element is in the document once the page has been drawn.
  if (visit.focus) queueMicrotask(() => form.goTo(visit.focus));
  return { element, update, redraw, fields, announce: (summary) => refill(status, summary) };
}

/** A file's faults quote its own headings, so only the form's fields get their labels. */
function ofFile({ detail: text, row, column }, { properties }) {
  const detail = text.replace(/`(\w+)`/g, (quoted, name) => (Object.hasOwn(properties, name) ? prose(quoted) : quoted));
  const place = [row && `row ${row}`, column && `column ${column}`].filter(Boolean).join(", ");
  return place ? `${detail} (In ${place}.)` : detail;
}
