// What every page shares: a form, and an answer that follows it.

import { Problem } from "./api.js";
import { button, h, refill } from "./dom.js";
import { toRequest } from "./draft.js";
import { showErrors } from "./field.js";
import { buildForm } from "./form.js";
import { placeOf } from "./words.js";

const PAUSE_MS = 250;
const SLOW_MS = 1500;

/**
 * `ask(request, signal)` gets the answer, and `show(answer, request)` puts it in `output` and gives a line that sums
 * it up. `visit` comes from app.js. Gives the page's element, and `update`, which asks again at once.
 */
export function workbench({ title, schema, visit, upFront = [], aboveForm, output, ask, show }) {
  const status = h("p", { role: "status" });
  const remedy = h("span");
  const answer = h("section", { class: "answer", "aria-label": "Result", tabindex: -1 }, output);
  const form = buildForm(schema, visit.state.input, upFront, (drastic) => {
    update(PAUSE_MS);
    visit.save(drastic);
    dispatchEvent(new Event("edit"));
  });
  const element = h(
    "div",
    { class: "workbench" },
    h("div", { class: "status" }, status, remedy),
    h("section", { class: "input", "aria-label": "Input" }, h("h1", { tabindex: -1 }, title), aboveForm, form),
    answer,
  );
  let timer;
  let latest;

  function cancel() {
    clearTimeout(timer);
    latest?.abort();
  }

  function update(delay = 0) {
    cancel();
    element.dataset.state = element.matches("[data-state=stale], [data-state=retrying]") ? "retrying" : "busy";
    answer.setAttribute("aria-busy", "true");
    latest = new AbortController();
    timer = setTimeout(run, delay, latest.signal);
  }

  async function run(signal) {
    try {
      const request = toRequest(schema, visit.state.input);
      timer = setTimeout(() => refill(status, "Working…"), SLOW_MS);
      const found = await ask(request, signal);
      if (signal.aborted) return;
      showErrors(form, []);
      settle("current", show(found, request), found && button("Go to the result", goToAnswer, { class: "link" }));
    } catch (error) {
      if (signal.aborted) return;
      refuse(error);
      if (!(error instanceof Problem)) throw error;
    }
  }

  function goToAnswer() {
    answer.focus({ preventScroll: true });
    answer.scrollIntoView();
  }

  function refuse(error) {
    const errors = (error.errors ?? []).map((fault) => ({ ...fault, detail: wording(fault) }));
    const [marked] = showErrors(form, errors);
    const cause = marked ? `${placeOf(errors[0].pointer)}: ${errors[0].detail}` : error.message;
    const action = marked ? button("Go to the field", () => marked.focus()) : button("Try again", () => update());
    settle("stale", [h("strong", {}, "No result. "), cause], action);
  }

  function settle(state, summary, action) {
    clearTimeout(timer);
    element.dataset.state = state;
    answer.inert = state === "stale";
    answer.removeAttribute("aria-busy");
    refill(status, summary);
    refill(remedy, action);
  }

  visit.signal.addEventListener("abort", cancel);
  update();
  return { element, update };
}

function wording({ detail, row, column }) {
  const place = [row && `row ${row}`, column && `column ${column}`].filter(Boolean).join(", ");
  return place ? `${detail} (In ${place}.)` : detail;
}
