// Lists the pages, and shows the one that the address names.
// A page has a `schema` for its form, a `start` for its input, and `draw(visit)`, which gives its element.

import { batchPage } from "./page-batch.js";
import { codePage, KINDS, listPage } from "./page-catalog.js";
import { sizingPage } from "./page-sizing.js";
import { tracePage } from "./page-trace.js";
import { h } from "./dom.js";
import { fits } from "./draft.js";
import { hashOf, readHash } from "./link.js";
import { axisOfKind, calculationAt, loadContract } from "./schema.js";
import { loadLabels } from "./words.js";

const PAGES = new Map([
  ["gearhead", { tab: "Gearhead", make: () => sizingPage(calculationAt("v1/gearhead-sizing")) }],
  ["actuator", { tab: "Actuator", make: () => sizingPage(calculationAt("v1/actuator-life")) }],
  ["coupling", { tab: "Coupling", make: () => sizingPage(calculationAt("v1/coupling-resonance")) }],
  ["rotary-axis", { tab: "Rotary axis", make: () => sizingPage(axisOfKind("Rotary")) }],
  ["linear-axis", { tab: "Linear axis", make: () => sizingPage(axisOfKind("Linear")) }],
  ["load-cycle", { tab: "Load cycle", make: () => sizingPage(calculationAt("v1/load-cycle")) }],
  ["trace", { tab: "Trace", make: tracePage }],
  ["batch", { tab: "Batch", make: batchPage }],
  ...KINDS.map((kind) => [kind, { tab: "Catalog", make: () => listPage(kind) }]),
  ["order-codes", { tab: "Catalog", make: codePage }],
]);

const notice = document.getElementById("notice");
const tabs = new Map();
let leaving = new AbortController();

function route() {
  leaving.abort();
  leaving = new AbortController();
  const link = readHash(location.hash);
  const name = PAGES.has(link.page) ? link.page : "gearhead";
  const { tab, make } = PAGES.get(name);
  const page = make();
  const usable = name === link.page && fits(page.schema, link.state?.input);
  const damaged = !usable && (link.state !== undefined || ![name, ""].includes(link.page));
  notice.textContent = damaged ? "This link is damaged, or from another version. Its input was not loaded." : "";

  const state = usable ? link.state : { input: structuredClone(page.start) };
  const save = (asNewEntry = false) => {
    const hash = hashOf(name, state);
    history[asNewEntry ? "pushState" : "replaceState"](null, "", hash);
    tabs.get(tab).href = hash; // So the tab leads back to this input.
    notice.replaceChildren();
  };
  const restart = (input) => {
    history.pushState(null, "", hashOf(name, { input }));
    route();
  };
  if (usable) save();

  const main = document.querySelector("main");
  const focused = main.contains(document.activeElement) ? document.activeElement.id : null;
  main.replaceChildren(page.draw({ state, save, restart, signal: leaving.signal }));
  if (focused !== null) (document.getElementById(focused) ?? main.querySelector("h1")).focus();
  for (const [text, anchor] of tabs) anchor.setAttribute("aria-current", text === tab ? "page" : "false");
  document.title = `${tab} · axisfit`;
}

try {
  await Promise.all([loadContract(), loadLabels()]);
  for (const [name, { tab }] of PAGES) if (!tabs.has(tab)) tabs.set(tab, h("a", { href: `#${name}` }, tab));
  document.getElementById("pages").append(...tabs.values());
  addEventListener("hashchange", route);
  route();
} catch (error) {
  notice.textContent = `The page cannot start. ${error.message}`;
}
