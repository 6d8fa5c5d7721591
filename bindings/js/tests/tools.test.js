/** The built package, in a new project, under the tools that people use with it. */

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { cpSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";
import { fileURLToPath } from "node:url";

const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const project = mkdtempSync(join(tmpdir(), "spid-attrs-"));
after(() => rmSync(project, { recursive: true }));
for (const name of ["package.json", "dist", "core"]) {
  cpSync(here(`../${name}`), join(project, "node_modules/spid-attrs", name), { recursive: true });
}
writeFileSync(join(project, "package.json"), "{}");

const KEY = "fiscal-number:TINIT-RRLMVN45T63F205Y";
const LOGIN = `new LoginPolicy().admit("saml", new Map([["fiscalNumber", "RRLMVN45T63F205Y"]])).key`;
const write = (name, text) => writeFileSync(join(project, name), text);
const run = (program, ...words) =>
  execFileSync(program, words, { cwd: project, encoding: "utf8", stdio: "pipe" }).trim();
const tool = (name, ...words) => run(here(`../../../node_modules/.bin/${name}`), ...words);

test("require works where Node cannot require a module, and gives import's classes", () => {
  write(
    "both.cjs",
    `const { LoginPolicy } = require("spid-attrs");
    import("spid-attrs").then((other) => console.log(other.LoginPolicy === LoginPolicy, ${LOGIN}));`,
  );
  const flags = process.features.require_module ? ["--no-experimental-require-module"] : [];
  assert.equal(run(process.execPath, ...flags, "both.cjs"), `true ${KEY}`);
});

test("it works in Jest", () => {
  write(
    "login.test.js",
    `const { LoginPolicy } = require("spid-attrs");
    test("login", () => expect(${LOGIN}).toBe("${KEY}"));`,
  );
  assert.equal(JSON.parse(tool("jest", "--json")).numPassedTests, 1);
});

for (const [format, bundle] of [
  ["cjs", "bundle.cjs"],
  ["esm", "bundle.mjs"],
]) {
  test(`an esbuild bundle for Node needs no file beside it: ${format}`, () => {
    write("app.mjs", `import { LoginPolicy } from "spid-attrs"; console.log(${LOGIN});`);
    const alone = mkdtempSync(join(tmpdir(), "spid-attrs-"));
    after(() => rmSync(alone, { recursive: true }));
    const file = join(alone, bundle);
    tool(
      "esbuild",
      "app.mjs",
      "--bundle",
      "--platform=node",
      `--format=${format}`,
      `--outfile=${file}`,
    );
    assert.equal(run(process.execPath, file), KEY);
  });
}

test("its types pass tsc under node16, with no DOM, and are the same both ways", () => {
  write(
    "policy.cts",
    `import { LoginPolicy } from "spid-attrs"; export const policy = new LoginPolicy();`,
  );
  write(
    "app.mts",
    `import type { LoginPolicy } from "spid-attrs"; import { policy } from "./policy.cjs";
    export const same: LoginPolicy = policy;`,
  );
  assert.equal(
    tool("tsc", "--noEmit", "--strict", "--module", "node16", "--lib", "es2022", "app.mts"),
    "",
  );
});
