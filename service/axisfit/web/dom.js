// Builds elements. A string always becomes a text node: nothing on this page is parsed as HTML.

function build(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) element.addEventListener(name.slice(2), value);
    else if (value !== false && value != null) element.setAttribute(name, value === true ? "" : value);
  }
  element.append(...present(children));
  return element;
}

const present = (children) => children.flat(Infinity).filter((child) => child !== false && child != null);

export const h = (tag, attributes = {}, ...children) => build(document.createElement(tag), attributes, children);

export const svg = (tag, attributes = {}, ...children) =>
  build(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);

export const button = (text, onclick, attributes = {}) =>
  h("button", { type: "button", "data-key": text, onclick, ...attributes }, text);

export const fold = (title, ...children) =>
  h("details", { "data-key": `fold ${title}` }, h("summary", { "data-key": title }, title), children);

export const bullets = (items) =>
  h(
    "ul",
    {},
    items.map((item) => h("li", {}, item)),
  );

/** A table that scrolls by itself on a narrow screen. Headings and rows may be contents or ready elements. */
export function table(name, headings, rows) {
  const wrap = (tag, content, attributes) => (content?.localName === tag ? content : h(tag, attributes, content));
  const head = h(
    "tr",
    {},
    headings.map((heading) => wrap("th", heading, { scope: "col" })),
  );
  const body = rows.map((row) =>
    Array.isArray(row)
      ? h(
          "tr",
          {},
          row.map((cell) => wrap("td", cell)),
        )
      : row,
  );
  return h(
    "div",
    { class: "scroll", tabindex: 0, role: "group", "aria-label": name, "data-key": `table ${name}` },
    h("table", { "aria-label": name }, h("thead", {}, head), h("tbody", {}, body)),
  );
}

/** Replaces the children. Focus, and the folds that are open, carry over to the elements with the same data-key. */
export function refill(parent, ...children) {
  const focused = parent.contains(document.activeElement) ? document.activeElement.dataset.key : undefined;
  const open = new Set([...parent.querySelectorAll("details[open]")].map((details) => details.dataset.key));
  parent.replaceChildren(...present(children));
  const keyed = [...parent.querySelectorAll("[data-key]")];
  for (const element of keyed) if (open.has(element.dataset.key)) element.open = true;
  keyed.find((element) => element.dataset.key === focused)?.focus({ preventScroll: true });
}

/** A modal dialog, which leaves the page when it closes. */
export function dialog(title, ...children) {
  const element = h(
    "dialog",
    { "aria-label": title, onclose: () => element.remove() },
    h(
      "div",
      { class: "heading" },
      h("h2", {}, title),
      button("Close", () => element.close()),
    ),
    children,
  );
  document.body.append(element);
  element.showModal();
  return element;
}
