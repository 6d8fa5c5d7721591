/** Finishes the package after tsc has run: Node's two entry points, and one set of types for both. */

import { mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { buildSync } from "esbuild";

buildSync({
  entryPoints: ["dist/node.js"],
  outfile: "dist/node.cjs",
  bundle: true,
  platform: "node",
  target: "node20",
  define: { WASM_BASE64: JSON.stringify(readFileSync("core/core_bg.wasm", "base64")) },
  // Jest's jsdom environment hides these globals. A `require` here would break a bundle in ESM.
  banner: {
    js: `"use strict";
const { TextDecoder, TextEncoder } = globalThis.TextDecoder ? globalThis : process.getBuiltinModule("util");`,
  },
});
writeFileSync("dist/node.js", `export * from "./node.cjs";\n`);
rmSync("dist/node.d.ts");

// As CommonJS, the types serve `import` and `require` alike, and each class is one type.
mkdirSync("dist/types");
for (const name of readdirSync("dist").filter((name) => name.endsWith(".d.ts"))) {
  renameSync(`dist/${name}`, `dist/types/${name}`);
}
writeFileSync("dist/types/package.json", `{ "type": "commonjs" }\n`);
writeFileSync("dist/index.d.ts", `export * from "./types/index.js";\n`);
