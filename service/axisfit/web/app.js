// Lists the pages, and shows the one that the address names.
// A page has a `schema` for its form, a `start` for its input, and `draw(visit)`, which gives its element. Its state
// lives in the address, unless it has `open`: the project's pages keep theirs in the browser's storage.

import { h, refill } from "./dom.js";
import { draftLink, keepDraft } from "./drafts.js";
import { fits } from "./form/draft.js";
import { axisOfKind, calculationAt, loadContract } from "./form/schema.js";
import { hashOf, readHash } from "./link.js";
import { loadMachines } from "./machines.js";
import { axisPage } from "./pages/axis.js";
import { batchPage } from "./pages/batch.js";
import { catalogPages } from "./pages/catalog.js";
import { addAxisPage, galleryPage } from "./pages/gallery.js";
import { projectAxisPage } from "./pages/project-axis.js";
import { projectPage } from "./pages/project.js";
import { sizingPage } from "./pages/sizing.js";
import { tracePage } from "./pages/trace.js";
import { loadProject } from "./project/store.js";
import { loadOpenPoints } from "./results/open-points.js";
import { useInchPound, usesInchPound } from "./units.js";
import { labelOf, loadLabels } from "./words.js";

/** Each tab's pages, by the names that links hold. */
const TABS = {
  "One axis": {
    machines: galleryPage,
    "rotary-axis": () => axisPage(axisOfKind("Rotary"), "turntable"),
    "linear-axis": () => axisPage(axisOfKind("Linear"), "vertical"),
  },
  Project: { project: projectPage, "add-axis": addAxisPage, "project-axis": projectAxisPage },
  "One part": {
    gearhead: () => sizingPage(calculationAt("v1/gearhead-sizing")),
    actuator: () => sizingPage(calculationAt("v1/actuator-life")),
    guide: () => sizingPage(calculationAt("v1/guide-life"), "guide"),
    coupling: () => sizingPage(calculationAt("v1/coupling-resonance"), "coupling"),
  },
  Load: { "load-cycle": () => sizingPage(calculationAt("v1/load-cycle")), trace: tracePage },
  Batch: { batch: batchPage },
  Catalog: {}, // Filled in once the contract is loaded.
};
const HOME = "machines";

/** The pages of these tabs lead to one another, and need no second row of links. */
const SELF_LINKED = ["One axis", "Project"];

const DAMAGED = "This link is damaged, or from another version. Its input was not loaded.";
const UNSTORED = "This browser cannot store your work. Save the project as a file, or copy the link, before you leave.";

const tabOf = (name) => Object.keys(TABS).find((tab) => Object.hasOwn(TABS[tab], name));

const notice = document.getElementById("notice");
/** Where each tab and page was left in this visit, so that its link leads back to that input. */
const addresses = new Map();
let leaving = new AbortController();

function drawLinks(tab, name) {
  const link = (key, text, page, current) => {
    const href = addresses.get(key) ?? draftLink(page) ?? `#${page}`;
    return h("a", { href, "aria-current": current && "page", "data-key": key }, text);
  };
  const tabs = Object.entries(TABS).map(([each, pages]) => link(each, each, Object.keys(pages)[0], each === tab));
  refill(document.getElementById("tabs"), tabs);
  const pages = SELF_LINKED.includes(tab) ? [] : Object.keys(TABS[tab]);
  const links = pages.map((each) => link(each, labelOf(each), each, each === name));
  refill(document.getElementById("pages"), links.length > 1 && links);
}

/** Goes to a page. `focus` is the pointer of a field there. */
function go(name, state, focus) {
  history.pushState(null, "", state ? hashOf(name, state) : `#${name}`);
  route(focus);
}

/**
 * The state of a page that keeps it in the address. `save(true)` is for an edit that throws input away, so that the
 * back button can undo it. `restart` draws the page anew with another state.
 */
function linkedVisit(tab, name, page, link) {
  const usable = name === link.page && fits(page.schema, link.state?.input);
  if (!usable && (link.state !== undefined || ![name, ""].includes(link.page))) notice.textContent = DAMAGED;
  const state = usable ? link.state : { input: structuredClone(page.start) };
  const remember = (hash) => addresses.set(tab, hash).set(name, hash);
  const keep = (kept) => keepDraft(page.draftName?.(kept) ?? name, hashOf(name, kept));
  remember(usable ? hashOf(name, state) : `#${name}`);
  return {
    state,
    save(asNewEntry = false) {
      const hash = hashOf(name, state);
      history[asNewEntry ? "pushState" : "replaceState"](null, "", hash);
      notice.replaceChildren();
      remember(hash);
      keep(state);
      drawLinks(tab, name);
    },
    restart(next, focus) {
      keep(next);
      go(name, next, focus);
    },
  };
}

function route(focus) {
  leaving.abort();
  leaving = new AbortController();
  notice.replaceChildren();
  const link = readHash(location.hash);
  const name = tabOf(link.page) ? link.page : HOME;
  const tab = tabOf(name);
  const page = TABS[tab][name]();
  const visit = page.open ? page.open(link.state, route) : linkedVisit(tab, name, page, link);
  if (!visit) {
    history.replaceState(null, "", `#${Object.keys(TABS[tab])[0]}`);
    return route();
  }
  drawLinks(tab, name);

  const main = document.querySelector("main");
  const focused = main.contains(document.activeElement) ? document.activeElement.id : null;
  main.replaceChildren(page.draw({ ...visit, go, focus, signal: leaving.signal }));
  if (focused !== null && !main.contains(document.activeElement)) {
    (document.getElementById(focused) ?? main.querySelector("h1")).focus();
  }
  document.title = `${main.querySelector("h1").textContent} · axisfit`;
}

try {
  await Promise.all([loadContract(), loadLabels(), loadMachines(), loadOpenPoints()]);
  TABS.Catalog = catalogPages();
  const units = document.getElementById("units");
  units.value = usesInchPound() ? "inch-pound" : "si";
  units.addEventListener("change", () => useInchPound(units.value === "inch-pound"));
  addEventListener("unstored", () => (notice.textContent = UNSTORED));
  addEventListener("hashchange", () => route());
  // Another tab has changed the project. An edit of the old copy here would undo that change.
  loadProject(() => tabOf(readHash(location.hash).page) === "Project" && route());
  route();
} catch (error) {
  notice.textContent = `The page cannot start. ${error.message}`;
}
