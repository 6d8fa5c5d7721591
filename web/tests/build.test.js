// "Build a request". Its code is run in each language, so this needs `.ci/run web`.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { copyFileSync, mkdirSync, readdirSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { test } from "node:test";
import { Attributes } from "../../bindings/js/dist/node.js";
import { open, press, site } from "./site.js";

const EVERYONE =
  "#task=build&who=citizens,eidas,companies&level=2&required=dateOfBirth&optional=name";
const LEVEL_2 = "https://www.spid.gov.it/SpidL2";
const panel = (page, title) =>
  page.locator("details", { has: page.getByText(title, { exact: true }) });
const shown = (page, title) => panel(page, title).locator("pre").innerText();
const text = (page, id) => page.locator(id).innerText();

test("a request is built and copied from the keyboard", async () => {
  const page = await open({ permissions: ["clipboard-read", "clipboard-write"] });
  for (const key of ["Tab", "Tab", "Tab", "Enter"]) await page.keyboard.press(key);
  assert.match(await text(page, "#summary"), /anagrafica.*EU citizen: lacks Tax code.*private/s);
  await page.locator("[name=level][value='2']").press("Space");
  await page.locator("[name=email][value=required]").press("Space");
  assert.match(
    await text(page, "#summary"),
    /extra\s+Raised by: Email.*CIE over SAML: lacks Email/s,
  );
  for (const key of ["Tab", "Space"]) await page.keyboard.press(key);
  assert.doesNotMatch(await text(page, "#summary"), /CIE over SAML/);
  await panel(page, "Python").getByRole("button").press("Enter");
  assert.equal(
    await page.evaluate(() => navigator.clipboard.readText()),
    'import spid_attrs\n\npolicy = spid_attrs.LoginPolicy(\n    level=2,\n    optional=["email"],\n)',
  );
});

for (const width of [390, 1100]) {
  test(`the preview stays in view at ${width} pixels, and hides no box`, async () => {
    const page = await open({ viewport: { width, height: 700 } }, "#task=build");
    await page.locator("[name=domicileNation][value=required]").press("Space");
    const [summary, box] = await Promise.all(
      ["#summary", ":focus"].map((it) => page.locator(it).boundingBox()),
    );
    assert.ok(summary.y >= 0 && summary.y + summary.height <= 701);
    assert.ok(box.y + box.height <= summary.y || box.x + box.width <= summary.x);
    await page.screenshot({ path: `target/screenshots/Ticking ${width}.png` });
  });
}

test("each format says what it leaves out, and an error says what to do", async () => {
  const page = await open({}, "#task=build&who=citizens,eidas&optional=address,birth_town");
  assert.match(await panel(page, "SAML metadata").innerText(), /not-mapped: Town of birth/);
  assert.match(await panel(page, "OIDC claims parameter").innerText(), /Untick it.*no OIDC claim/s);
  assert.match(
    await panel(page, "Service for the eIDAS node").innerText(),
    /Town of birth.*index="100"/s,
  );
  assert.match(
    await text(page, "#choices"),
    /Deprecated; use: Home street.*CIE only.*Wallet only/s,
  );
  await page.locator("#request").screenshot({ path: "target/screenshots/Left out.png" });
});

test("reload, Back and a shared link keep the choice, and a closed panel stays closed", async () => {
  const page = await open({}, "#task=build&required=name,<b>&level=9");
  await page.getByText("Rust", { exact: true }).click();
  await page.check("[name=who][value=eidas]");
  assert.equal(page.url(), `${site.url}#task=build&who=citizens,eidas&required=name`);
  assert.equal(await panel(page, "Rust").locator("pre").isVisible(), false);
  await page.reload();
  assert.match(await shown(page, "Python"), /key=\["eidas", "fiscal-number"\]/);
  await page.goBack();
  await page.locator("[name=who][value=eidas]:not(:checked)").waitFor();
  await press(page, "Check a login");
  assert.match(
    await text(page, "#policy"),
    /citizens with a tax code; it checks no level; it requires Given name/,
  );
});

/** What a test person would send for a service in metadata, as a SAML library's map. */
function answerTo(service, who) {
  const asked = [...service.matchAll(/RequestedAttribute Name="(\w+)"/g)].map(([, name]) => name);
  const sent = Object.entries(Attributes.sample({ who })[0].toJSON());
  return JSON.stringify(Object.fromEntries(sent.filter(([name]) => asked.includes(name))));
}

/** For each language: its file, what follows the copied code, and the command that runs it. */
function programs(folder) {
  const java = resolve("bindings/java/src/main/java/spidattrs");
  const jars = ["jna", "gson", "jackson-annotations"]
    .map((name) => `/usr/share/java/${name}.jar`)
    .join(":");
  const sources = readdirSync(java).map((name) => `${java}/${name}`);
  execFileSync("javac", ["-nowarn", "-cp", jars, "-d", folder, ...sources]);
  writeFileSync(
    `${folder}/Cargo.toml`,
    `[workspace]\n[package]\nname = "copied"\nedition = "2024"\n[[bin]]\nname = "copied"\npath = "main.rs"\n[dependencies]\nspid-attrs.path = "../../spid-attrs"`,
  );
  copyFileSync("Cargo.lock", `${folder}/Cargo.lock`);
  const library = `-Djna.library.path=${resolve(process.env.SPID_ATTRS_LIBRARY, "..")}`;
  return {
    Python: [
      "main.py",
      `python main.py`,
      `CODE
import sys
for sent in sys.argv[2:]: print(policy.admit("saml", sent, acr=sys.argv[1] or None).key)`,
    ],
    PHP: [
      "main.php",
      "php main.php",
      `<?php namespace App; require "../../bindings/php/vendor/autoload.php"; CODE
      foreach (array_slice($argv, 2) as $sent) echo $policy->admit("saml", $sent, $argv[1] ?: null)->key, "\\n";`,
    ],
    Java: [
      "Main.java",
      `sh -c "javac -cp .:${jars} Main.java && exec java ${library} -cp .:${jars} Main \\"\\$@\\"" -`,
      `CODE
      class Main { public static void main(String[] given) { for (int at = 1; at < given.length; at++)
        System.out.println(Login.POLICY.admit(spidattrs.Source.SAML, given[at], given[0].isEmpty() ? null : given[0]).key()); } }`,
    ],
    JavaScript: [
      "main.mjs",
      "node main.mjs",
      `CODE
      for (const sent of process.argv.slice(3)) console.log(policy.admit("saml", sent, { acr: process.argv[2] || null }).key);`,
    ],
    Rust: [
      "main.rs",
      "cargo run -q --offline --",
      `CODE
      fn main() { let given = Vec::from_iter(std::env::args()); let acr = Some(&*given[1]).filter(|acr| !acr.is_empty());
        for sent in &given[2..] { println!("{}", policy().unwrap().with_acr(acr).admit(spid_attrs::Source::Saml, sent).unwrap().key) } }`,
    ],
  };
}

test("the code runs as it is copied, and admits an answer to the request beside it", async () => {
  const folder = resolve("target/copied");
  mkdirSync(`${folder}/node_modules`, { recursive: true });
  execFileSync("ln", ["-sfn", resolve("bindings/js"), `${folder}/node_modules/spid-attrs`]);
  const languages = Object.entries(programs(folder));
  for (const [fragment, acr, people] of [
    ["#task=build", "", { citizen: "fiscal-number" }],
    [
      EVERYONE,
      LEVEL_2,
      {
        citizen: "fiscal-number",
        company: "company",
        professional: "person-for-company",
        eidas: "eidas",
      },
    ],
  ]) {
    const page = await open({}, fragment);
    const answers = [];
    for (const who of Object.keys(people)) {
      answers.push(
        answerTo(
          await shown(page, who === "eidas" ? "Service for the eIDAS node" : "SAML metadata"),
          who,
        ),
      );
    }
    for (const [language, [file, command, program]] of languages) {
      const code = await shown(page, language);
      writeFileSync(
        `${folder}/${file}`,
        program.replace("CODE", () => code),
      );
      const options = { cwd: folder, encoding: "utf8", env: { ...process.env, LC_ALL: "C.UTF-8" } };
      const keys = execFileSync("sh", ["-c", `${command} "$@"`, "-", acr, ...answers], options);
      assert.deepEqual(keys.match(/^[a-z-]+/gm), Object.values(people), language);
    }
  }
});
