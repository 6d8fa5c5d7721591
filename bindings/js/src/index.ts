/** A browser's entry point, which fetches the library when asked to. */

import { initAt } from "./library.js";

export * from "./api.js";

/**
 * Loads the library in a browser. Node has done so on import.
 *
 * @param wasm where `core_bg.wasm` is, as text or a URL, or its Response or bytes, if it was moved
 */
export function init(wasm?: string | object): Promise<void> {
  return initAt((): unknown => wasm ?? new URL("../core/core_bg.wasm", import.meta.url));
}
