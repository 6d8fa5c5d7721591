/**
 * Node's entry point. It is bundled into one CommonJS file with the library inside, so that it
 * needs no file beside it. `import` and `require` both get that file, and so the same classes.
 */

import { initFrom } from "./library.js";

/** The bundler puts the module here. */
declare const WASM_BASE64: string;

initFrom(Buffer.from(WASM_BASE64, "base64"));

export * from "./api.js";

/** Does nothing, so that one program runs in a browser too. */
export async function init(): Promise<void> {}
