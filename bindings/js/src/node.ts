/** Node's entry point, which loads the library on import. */

import { readFileSync } from "node:fs";
import { initFrom } from "./library.js";

initFrom(readFileSync(new URL("../core/core_bg.wasm", import.meta.url)));

export * from "./index.js";
