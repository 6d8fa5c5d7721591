// "Build a request". Its code is run in each language, so this needs `.ci/run web`.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { copyFileSync, mkdirSync, readdirSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { test } from "node:test";
import { Attributes, Request } from "../../bindings/js/dist/node.js";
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
  const cost = (...required) => new Request({ required }).category;
  assert.ok((await text(page, "#cost")).includes(cost("fiscalNumber")));
  assert.match(await text(page, "#summary"), /private.*EU citizen: needs the box “EU citizens/s);
  await page.locator("[name=level][value='2']").press("Space");
  await page.locator("[name=email][value=required]").press("Space");
  assert.ok((await text(page, "#cost")).includes(cost("fiscalNumber", "email")));
  assert.equal(/Raised by: .*Email/.test(await text(page, "#cost")), cost("email") === "extra");
  assert.match(await text(page, "#summary"), /CIE over SAML: lacks Email/);
  for (const key of ["Tab", "Space"]) await page.keyboard.press(key);
  assert.doesNotMatch(await text(page, "#summary"), /CIE over SAML/);
  await panel(page, "Python").getByRole("button").press("Enter");
  assert.match(
    await page.evaluate(() => navigator.clipboard.readText()),
    /^import spid_attrs\n\n.*\(\n {4}level=2,\n {4}optional=\["email"\],\n\).*policy.admit\(/s,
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
  assert.match(
    await panel(page, "OIDC claims parameter").innerText(),
    /Untick it or replace it.*no OIDC claim/s,
  );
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

/** The Assertion that a test person would send for a service in metadata. */
function answerTo(service, who) {
  const only = [...service.matchAll(/RequestedAttribute Name="(\w+)"/g)].map(([, name]) => name);
  const statement = Attributes.sample({ who })[0].convert("saml", { only }).output;
  return `<Assertion xmlns="urn:oasis:names:tc:SAML:2.0:assertion"><AuthnStatement><AuthnContext>
    <AuthnContextClassRef>${LEVEL_2}</AuthnContextClassRef></AuthnContext></AuthnStatement>
    ${statement}</Assertion>`;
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
for sent in sys.argv[1:]: print(sign_in(sent))`,
    ],
    PHP: [
      "main.php",
      "php main.php",
      `CODE
      foreach (array_slice($argv, 1) as $sent) echo signIn($policy, $sent), "\\n";`,
    ],
    Java: [
      "Main.java",
      `sh -c "javac -cp .:${jars} Main.java && exec java ${library} -cp .:${jars} Main \\"\\$@\\"" -`,
      `CODE
      class Main { public static void main(String[] given) throws Exception {
        for (var sent : given) System.out.println(new Login().signIn(sent)); } }`,
    ],
    JavaScript: [
      "main.mjs",
      "node main.mjs",
      `CODE
      for (const sent of process.argv.slice(2)) console.log(signIn(sent));`,
    ],
    Rust: [
      "main.rs",
      "cargo run -q --offline --",
      `CODE
      fn main() { for sent in std::env::args().skip(1) { println!("{}", sign_in(&policy().unwrap(), &sent).unwrap()) } }`,
    ],
  };
}

test("the code runs as it is copied, and admits an answer to the request beside it", async () => {
  const folder = resolve("target/copied");
  mkdirSync(`${folder}/node_modules`, { recursive: true });
  execFileSync("ln", ["-sfn", resolve("bindings/js"), `${folder}/node_modules/spid-attrs`]);
  execFileSync("ln", ["-sfn", resolve("bindings/php/vendor"), `${folder}/vendor`]);
  const own = JSON.stringify({ level: 2, levels: { '"$x\\*/': 2 } });
  const languages = Object.entries(programs(folder));
  for (const [fragment, people] of [
    ["#task=build", { citizen: "fiscal-number" }],
    [`#task=build&policy=${encodeURIComponent(own)}`, { citizen: "fiscal-number" }],
    [
      EVERYONE,
      {
        citizen: "fiscal-number",
        company: "company",
        professional: "person-for-company",
        eidas: "eidas",
      },
    ],
  ]) {
    const page = await open({}, fragment);
    writeFileSync(`${folder}/policy.json`, await shown(page, "policy.json"));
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
      const keys = execFileSync("sh", ["-c", `${command} "$@"`, "-", ...answers], options);
      assert.deepEqual(keys.match(/^[a-z-]+/gm), Object.values(people), language);
    }
  }
});

test("a required attribute that a format lacks is an error, with companies too", async () => {
  const page = await open({}, "#task=build&who=citizens,companies&required=idCard");
  assert.match(await panel(page, "Wallet query").innerText(), /refuse every answer.*optional/s);
  assert.equal(await panel(page, "Wallet query").locator("pre").count(), 0);
  await page.check("[name=idCard][value=optional]");
  assert.match(await shown(page, "Wallet query"), /credentials/);
});

test("CIE and the eIDAS node get their services, and ours gets its name and index", async () => {
  const page = await open({}, "#task=build&who=citizens,eidas&optional=email,birth_town");
  assert.ok(await page.locator("[name=birth_town][value=optional]").isVisible());
  await page.getByLabel("Service's name").fill("A & <B>");
  await page.getByLabel("Service's index").fill("7");
  await page.check("[name=who][value=anpr]");
  await page.reload();
  assert.match(await shown(page, "SAML metadata"), /index="7".*A &amp; &lt;B&gt;/s);
  assert.match(await shown(page, "Python"), /key=\["eidas", "fiscal-number", "anpr"\]/);
  assert.match(await panel(page, "Service for CIE over SAML").innerText(), /sends only.*Email/s);
  assert.equal((await shown(page, "Service for CIE over SAML")).match(/Name="/g).length, 4);
  assert.match(await panel(page, "Service for the eIDAS node").innerText(), /beside the first/);
  const names = await page
    .locator("#results button")
    .evaluateAll((all) => all.map((it) => it.ariaLabel));
  assert.equal(new Set(names).size, names.length);
});

test("the last group stays ticked, and the page says why", async () => {
  const page = await open({}, "#task=build&who=companies");
  await page.click("[name=who][value=companies]");
  assert.ok(await page.isChecked("[name=who][value=companies]"));
  assert.match(await text(page, "#who"), /nobody could then sign in/);
});

test("the language survives a reload, and the current tab adds no history", async () => {
  const page = await open();
  await press(page, "Italiano");
  await page.reload();
  const length = await page.evaluate(() => history.length);
  await press(page, "Controlla un accesso");
  assert.equal(await page.evaluate(() => history.length), length);
});

test("on a phone, changing the policy lands on the level and leads back", async () => {
  const page = await open({ viewport: { width: 390, height: 700 } });
  const isAbove = async (selector, limit) => {
    const { y, height } = await page.locator(selector).boundingBox();
    return y >= 0 && y + height <= limit;
  };
  await press(page, "SAML login");
  await press(page, "Change the policy");
  await page.screenshot({ path: "target/screenshots/Change 390.png" });
  const { y } = await page.locator("#summary").boundingBox();
  assert.ok((await isAbove("#who", y)) && (await isAbove("[data-text=classes]", 700)));
  await page.check("[name=level][value='2']");
  await press(page, "Back to the verdict");
  assert.ok(await isAbove("#verdict", 700));
  assert.match(await text(page, "#verdict"), /^✓ Admitted/);
});
