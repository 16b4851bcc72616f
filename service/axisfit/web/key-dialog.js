import { dialog, h } from "./dom.js";

let asking = null;

/** Gives the key, or null if the user declines. Calls that are refused together share one dialog. */
export function askForKey(refused) {
  asking ??= new Promise((resolve) => {
    let key = null;
    const input = h("input", { type: "password", required: true, pattern: " *[!-~][ -~]*", autocomplete: "off" });
    const onsubmit = (event) => {
      event.preventDefault();
      key = input.value.trim();
      element.close();
    };
    const element = dialog(
      "This service needs a key",
      h("p", {}, refused ? "That key was refused. Enter another." : "The key is kept until you close this tab."),
      h("form", { class: "actions", onsubmit }, h("label", {}, "API key ", input), h("button", {}, "Use this key")),
    );
    element.addEventListener("close", () => {
      asking = null;
      resolve(key);
    });
    input.focus();
  });
  return asking;
}
