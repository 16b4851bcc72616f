// The state of the page, in its address: #page/state, where the state is JSON in base64url. It never holds the API key.

export function hashOf(page, state) {
  const bytes = new TextEncoder().encode(JSON.stringify(state));
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  return `#${page}/${base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")}`;
}

/** Gives the page's name and its state, which is undefined if there is none and null if it is damaged. */
export function readHash(hash) {
  const [, page, encoded] = /^#?([^/]*)\/?(.*)$/.exec(hash);
  if (!encoded) return { page };
  try {
    const bytes = Uint8Array.from(atob(encoded.replaceAll("-", "+").replaceAll("_", "/")), (c) => c.charCodeAt(0));
    return { page, state: JSON.parse(new TextDecoder("utf-8", { fatal: true }).decode(bytes)) };
  } catch {
    return { page, state: null };
  }
}
