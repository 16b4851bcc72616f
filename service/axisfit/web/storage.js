// What the browser keeps between visits. A browser may refuse to store anything, or be full.

export function readText(key) {
  try {
    return localStorage.getItem(key);
  } catch {
    return null;
  }
}

/** The stored JSON, or undefined if there is none or it is damaged. */
export function readStored(key) {
  try {
    return JSON.parse(readText(key)) ?? undefined;
  } catch {
    return undefined;
  }
}

/** Null takes the key out. A refusal fires the event `unstored`, on which the page warns the user. */
export function writeText(key, text) {
  try {
    if (text === null) localStorage.removeItem(key);
    else localStorage.setItem(key, text);
  } catch {
    dispatchEvent(new Event("unstored"));
  }
}
