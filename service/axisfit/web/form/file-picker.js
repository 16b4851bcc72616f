import { WORKBOOK } from "../api.js";
import { h } from "../dom.js";

/** The browser's own guess is no use: Windows calls a CSV file an Excel sheet. */
export function mediaTypeOf(file) {
  if (/\.xlsx$/i.test(file.name)) return WORKBOOK;
  return /\.(ndjson|jsonl)$/i.test(file.name) ? "application/x-ndjson" : "text/csv";
}

/** A file input that also takes a file dropped anywhere on the page, until `signal` aborts. */
export function filePicker(label, hint, signal, onFile) {
  const name = h("strong");
  const take = (file) => {
    if (!file) return;
    name.textContent = file.name;
    onFile(file);
    input.value = ""; // So that the same file can be picked again once it is mended.
  };
  const input = h("input", { type: "file", "aria-label": label, onchange: () => take(input.files[0]) });
  const onDrag = (event) => {
    if (!event.dataTransfer.types.includes("Files")) return;
    event.preventDefault();
    if (event.type === "drop") take(event.dataTransfer.files[0]);
  };
  for (const type of ["dragover", "drop"]) addEventListener(type, onDrag, { signal });
  const prompt = h("span", {}, `Drop a ${label.toLowerCase()} here, or `, h("u", {}, "choose a file"), ".");
  return h("label", { class: "drop" }, input, prompt, h("span", { class: "quiet" }, hint), name);
}
