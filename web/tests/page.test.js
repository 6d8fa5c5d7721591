// "Check a login", and the page as a whole. Screenshots go to target/screenshots.

import assert from "node:assert/strict";
import { readdirSync, readFileSync, statSync } from "node:fs";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import axe from "axe-core";
import { drop, open, press, result, site, verdict } from "./site.js";

const KEY = "fiscal-number:TINIT-RRLMVN45T63F205Y";
const RESPONSE = readFileSync("samples/response.xml");

test("it is under 750 KB gzipped, and its source names no attribute", () => {
  const under = (folder) =>
    readdirSync(folder, { recursive: true })
      .map((name) => `${folder}/${name}`)
      .filter((file) => statSync(file).isFile())
      .map((file) => readFileSync(file));
  const size = under("target/dist/web").reduce((sum, file) => sum + gzipSync(file).length, 0);
  assert.ok(size < 750_000, `${size} bytes`);
  const names = [
    ...readFileSync("attributes.toml", "utf8").matchAll(/^saml += "([a-z]+[A-Z]\w+)"/gm),
  ];
  const source = [...under("web/src"), ...under("web/static")].join();
  assert.ok(names.length > 10);
  assert.deepEqual(
    names.filter(([, name]) => source.includes(name)),
    [],
  );
});

test("it reads what is pasted, opened or dropped", async () => {
  const page = await open();
  const base64 = RESPONSE.toString("base64");
  for (const text of [String(RESPONSE), base64, `SAMLResponse=${encodeURIComponent(base64)}`]) {
    await press(page, "Clear");
    await page.fill("#pasted", text);
    assert.ok((await result(page)).includes(KEY));
  }
  await press(page, "Clear");
  const buffer = Buffer.from('\ufeff{"given_name": "Noè"}', "utf16le");
  await page.setInputFiles("#file", { name: "a.json", mimeType: "text/plain", buffer });
  await page.locator(".value", { hasText: "Noè" }).waitFor();
  await drop(page, [`{"fiscalNumber": "RRLMVN45T63F205Y"}\n{"name": "Caia"}\n`]);
  await page.locator("#verdict", { hasText: "2 documents" }).waitFor();
  assert.deepEqual(await page.locator("#documents > details > summary").allInnerTexts(), [
    `1. ⚠ Admitted: ${KEY} (level not checked)`,
    "2. ✕ Refused: an attribute is missing (Tax code of the person)",
  ]);
});

test("the headline is the verdict that admit gives, under the policy in force", async () => {
  const page = await open();
  const refused = (why) => `✕ Refused: ${why} (Tax code of the person)`;
  const admitted = `⚠ Admitted: ${KEY} (level 2, not checked)`;
  for (const [text, expected] of [
    [String(RESPONSE).replace("F205Y", "F205A"), refused("a value cannot be used")],
    [
      String(RESPONSE).replace('Name="fiscalNumber"', 'Name="other"'),
      refused("an attribute is missing"),
    ],
    [String(RESPONSE).replace("@", " "), admitted],
    ['{"codiceFiscale": "TINIT-RRLMVN45T63F205Y"}', refused("an attribute has another name")],
    ['{"fiscalnumber": "TINIT-RRLMVN45T63F205Y"}', refused("an attribute has another name")],
  ]) {
    await page.fill("#pasted", text);
    assert.equal(await verdict(page), expected);
  }
  assert.match(
    await result(page),
    /`fiscalnumber`.*Message for the citizen.*checks no level.*source saml/s,
  );
  await page.fill("#pasted", String(RESPONSE));
  await press(page, "Change the policy");
  await page.check("[name=level][value='3']");
  await press(page, "Check a login");
  assert.equal(await verdict(page), "✕ Refused: it came at level 2, and the policy needs level 3");
  assert.match(await result(page), /higher level.*from level 3/s);
});

test("on a phone, the verdict and the citizen's message are in view after a paste", async () => {
  const permissions = ["clipboard-read", "clipboard-write"];
  const page = await open({ locale: "it", viewport: { width: 390, height: 700 }, permissions });
  await page.evaluate(
    (text) => navigator.clipboard.writeText(text),
    String(RESPONSE).replace("F205Y", "F205A"),
  );
  await page.locator("#pasted").press("Control+V");
  await page.getByRole("status").filter({ hasText: "Rifiutato: un valore" }).waitFor();
  await page.evaluate(() => new Promise(requestAnimationFrame));
  const { y, height } = await page.locator("#outcome").boundingBox();
  assert.ok(y >= 0 && y + height <= 700, `${y} + ${height}`);
  assert.match(
    await page.locator("#why").innerText(),
    /carattere di controllo.*the check character/s,
  );
  await page.screenshot({ path: "target/screenshots/Rifiutato 390.png" });
  await press(page, "Copia: Messaggio per il cittadino");
  await page.getByRole("button", { name: "Copiato" }).waitFor();
  assert.match(
    await page.evaluate(() => navigator.clipboard.readText()),
    /^L'accesso non è riuscito/,
  );
  await page.getByRole("button", { name: "Copiato" }).waitFor({ state: "detached" });
});

test("nothing is lost in silence", async () => {
  const page = await open();
  const choose = (name, buffer) =>
    page.setInputFiles("#file", { name, mimeType: "text/plain", buffer });
  await choose(
    "a.json",
    Buffer.from('{"name": "Noè", "address": "Via Prova 1", "gender": "F"}', "latin1"),
  );
  await page.locator(".value", { hasText: "Noè" }).waitFor();
  await page.locator("#pasted").press("Space");
  await drop(page, [], "dragged text");
  assert.match(await page.inputValue("#pasted"), /"Noè"/);
  await page.getByText("OpenID Connect", { exact: true }).click();
  assert.match(await page.locator("details[open]").innerText(), /not-mapped: Home address/);

  await choose("large.xml", Buffer.concat([RESPONSE, Buffer.alloc(300_000, " ")]));
  await page.locator("#unshown", { hasText: "large.xml" }).waitFor();
  assert.deepEqual(
    [await page.inputValue("#pasted"), (await verdict(page)).includes(KEY)],
    ["", true],
  );
  await page.fill("#pasted", "[]");
  assert.match(await verdict(page), /holds no login/);
});

test("a folder gets a message", async () => {
  const page = await open();
  await press(page, "SAML login");
  const tools = await page.context().newCDPSession(page);
  const data = { items: [], files: [`${process.cwd()}/samples`], dragOperationsMask: 1 };
  for (const type of ["dragEnter", "dragOver", "drop"]) {
    await tools.send("Input.dispatchDragEvent", { type, x: 200, y: 300, data });
  }
  await page.locator("#verdict", { hasText: "not a folder" }).waitFor();
});

test("opened from disk, it says that it needs a web server", async () => {
  const page = await site.browser.newPage();
  await page.goto(String(pathToFileURL("target/dist/web/index.html")));
  assert.match(
    await page.locator("body").innerText(),
    /needs a web server.*richiede un server web/,
  );
});

test("it explains mistakes, failed logins and metadata, in the browser's language", async () => {
  const page = await open({ locale: "it-IT" });
  await press(page, "Accento alterato");
  assert.match(await result(page), /Nome di battesimo name\s+Mevia Noè\s+⚠ Avviso: La codifica/);
  await press(page, "Metadata");
  assert.match(
    await result(page),
    /Servizio 1: .*\s+entityID: http.*\s+Classe di costo: (extra\s+La alzano: |anagrafica)/,
  );
  await page.fill(
    "#pasted",
    (await page.inputValue("#pasted")).replace('Name="email"', 'Name="mail"'),
  );
  assert.equal(await page.locator("#documents .error").count(), 1);
  await page.fill("#pasted", "<Response");
  assert.match(await result(page), /Impossibile leggere.*Copialo di nuovo/s);
  await press(page, "Accesso fallito");
  assert.match(await result(page), /Non hai dato il consenso/);
  await press(page, "English");
  assert.match(await result(page), /You did not consent/);
});

test("nothing leaves the browser or stays in it, and pasted text stays text", async () => {
  const page = await open();
  const requests = [];
  page.on("requestfinished", (request) => requests.push(request.url()));
  const markup = "<img src=x onerror=alert(1)>";
  await page.fill("#pasted", JSON.stringify({ companyName: markup, gender: markup, [markup]: "" }));
  assert.ok((await result(page)).includes(`Left out: ${markup}`));
  assert.equal(await page.locator("img").count(), 0);
  await press(page, "SAML login");
  await press(page, "Build a request");
  assert.equal(await page.evaluate(() => fetch("style.css").catch(() => "refused")), "refused");
  const stored = () => [localStorage.length, sessionStorage.length, document.cookie, location.href];
  assert.deepEqual(
    [requests, await page.evaluate(stored)],
    [[], [0, 0, "", `${site.url}#task=build`]],
  );
});

for (const [width, colorScheme, locale] of [
  [390, "dark", "en"],
  [390, "light", "it"],
  [1100, "light", "en"],
  [1100, "dark", "it"],
]) {
  test(`it fits ${width} pixels and passes axe, in ${colorScheme} colours and ${locale}`, async () => {
    const page = await open({ viewport: { width, height: 760 }, colorScheme, locale }, "#level=2");
    await page.evaluate(axe.source);
    for (const button of [
      ...(await page.locator("#samples button").all()),
      page.locator("[data-task=build]"),
    ]) {
      const name = await button.innerText();
      await button.click();
      const { violations } = await page.evaluate(() => axe.run({ preload: false }));
      assert.deepEqual(
        violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`),
        [],
      );
      assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), width);
      const path = `target/screenshots/${name} ${width} ${colorScheme}.png`;
      await page.screenshot({ path });
    }
  });
}
