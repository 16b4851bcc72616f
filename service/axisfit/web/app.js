// Lists the pages, and shows the one that the address names.
// A page has a `schema` for its form, a `start` for its input, and `draw(visit)`, which gives its element.

import { h, refill } from "./dom.js";
import { fits } from "./form/draft.js";
import { axisOfKind, calculationAt, loadContract } from "./form/schema.js";
import { hashOf, readHash } from "./link.js";
import { loadMachines } from "./machines.js";
import { batchPage } from "./pages/batch.js";
import { catalogPages } from "./pages/catalog.js";
import { galleryPage } from "./pages/gallery.js";
import { machinePage, sizingPage } from "./pages/sizing.js";
import { tracePage } from "./pages/trace.js";
import { useInchPound, usesInchPound } from "./units.js";
import { labelOf, loadLabels } from "./words.js";

/** Each tab's pages, by the names that links hold. */
const TABS = {
  Machine: {
    machines: galleryPage,
    "rotary-axis": () => machinePage(axisOfKind("Rotary"), "turntable"),
    "linear-axis": () => machinePage(axisOfKind("Linear"), "vertical"),
  },
  "One part": {
    gearhead: () => sizingPage(calculationAt("v1/gearhead-sizing")),
    actuator: () => sizingPage(calculationAt("v1/actuator-life")),
    coupling: () => sizingPage(calculationAt("v1/coupling-resonance"), "coupling"),
  },
  Load: { "load-cycle": () => sizingPage(calculationAt("v1/load-cycle")), trace: tracePage },
  Batch: { batch: batchPage },
  Catalog: {}, // Filled in once the contract is loaded.
};
const HOME = "machines";

const tabOf = (name) => Object.keys(TABS).find((tab) => Object.hasOwn(TABS[tab], name));

const notice = document.getElementById("notice");
/** Where each tab and page was left, so that its link leads back to that input. */
const addresses = new Map();
let leaving = new AbortController();

function drawLinks(tab, name) {
  const link = (key, text, page, current) =>
    h("a", { href: addresses.get(key) ?? `#${page}`, "aria-current": current && "page", "data-key": key }, text);
  const tabs = Object.entries(TABS).map(([each, pages]) => link(each, each, Object.keys(pages)[0], each === tab));
  refill(document.getElementById("tabs"), tabs);
  // The pictures are the way between machines.
  const pages = tab === tabOf(HOME) ? [] : Object.keys(TABS[tab]);
  const links = pages.map((each) => link(each, labelOf(each), each, each === name));
  refill(document.getElementById("pages"), links.length > 1 && links);
}

function route() {
  leaving.abort();
  leaving = new AbortController();
  const link = readHash(location.hash);
  const name = tabOf(link.page) ? link.page : HOME;
  const tab = tabOf(name);
  const page = TABS[tab][name]();
  const usable = name === link.page && fits(page.schema, link.state?.input);
  const damaged = !usable && (link.state !== undefined || ![name, ""].includes(link.page));
  notice.textContent = damaged ? "This link is damaged, or from another version. Its input was not loaded." : "";

  const state = usable ? link.state : { input: structuredClone(page.start) };
  const remember = (hash) => {
    addresses.set(tab, hash).set(name, hash);
    drawLinks(tab, name);
  };
  const save = (asNewEntry = false) => {
    const hash = hashOf(name, state);
    history[asNewEntry ? "pushState" : "replaceState"](null, "", hash);
    remember(hash);
    notice.replaceChildren();
  };
  const restart = (next) => {
    history.pushState(null, "", hashOf(name, next));
    route();
  };
  if (usable) save();
  else remember(`#${name}`);

  const main = document.querySelector("main");
  const focused = main.contains(document.activeElement) ? document.activeElement.id : null;
  main.replaceChildren(page.draw({ state, save, restart, signal: leaving.signal }));
  if (focused !== null) (document.getElementById(focused) ?? main.querySelector("h1")).focus();
  document.title = `${main.querySelector("h1").textContent} · axisfit`;
}

try {
  await Promise.all([loadContract(), loadLabels(), loadMachines()]);
  TABS.Catalog = catalogPages();
  const units = document.getElementById("units");
  units.value = usesInchPound() ? "inch-pound" : "si";
  units.addEventListener("change", () => useInchPound(units.value === "inch-pound"));
  addEventListener("hashchange", route);
  route();
} catch (error) {
  notice.textContent = `The page cannot start. ${error.message}`;
}
