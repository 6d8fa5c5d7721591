// The page in Chromium, served by the README's command. Screenshots go to target/screenshots.

import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync, statSync } from "node:fs";
import { after, before, test } from "node:test";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import axe from "axe-core";
import { chromium } from "playwright-core";

process.chdir(fileURLToPath(new URL("../..", import.meta.url)));
const KEY = "fiscal-number:TINIT-RRLMVN45T63F205Y";
const RESPONSE = readFileSync("samples/response.xml");
let server, url, browser;

before(async () => {
  const options = { stdio: ["ignore", "pipe", "inherit"], detached: true };
  server = spawn("cargo", ["xtask", "web", "--port", "0"], options);
  const [line] = await Promise.race([once(server.stdout, "data"), once(server, "exit")]);
  [url] = String(line).match(/http:\S+/);
  const args = ["--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"];
  browser = await chromium.launch({ executablePath: "/usr/bin/chromium", args });
});

after(async () => {
  process.kill(-server.pid);
  await browser.close();
});

async function open(options = {}) {
  const page = await browser.newPage({ locale: "en", ...options });
  page.on("pageerror", assert.ifError);
  await page.goto(url);
  await page.locator("#pasted").waitFor();
  return page;
}

const press = (page, name) => page.getByRole("button", { name, exact: true }).click();
const result = (page) => page.locator("#documents").innerText();

test("it is under 700 KB gzipped, and its source names no attribute", () => {
  const under = (folder) =>
    readdirSync(folder, { recursive: true })
      .map((name) => `${folder}/${name}`)
      .filter((file) => statSync(file).isFile())
      .map((file) => readFileSync(file));
  const size = under("target/dist/web").reduce((sum, file) => sum + gzipSync(file).length, 0);
  assert.ok(size < 700_000, `${size} bytes`);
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
  const dataTransfer = await page.evaluateHandle(() => {
    const dropped = new DataTransfer();
    dropped.items.add(new File(['{"name": "Tizia"}\n{"name": "Caia"}\n'], "logins.jsonl"));
    return dropped;
  });
  await page.dispatchEvent("#pasted", "drop", { dataTransfer });
  await page.locator(".value", { hasText: "Tizia" }).waitFor();
  assert.equal(await page.locator("#documents > details").count(), 2);
});

test("no other identifier stands in for a tax code with a wrong check letter", async () => {
  const page = await open();
  await page.fill("#pasted", String(RESPONSE).replace("F205Y", "F205A"));
  assert.match(await result(page), /Account key\s+None: .*\s+Only for .*\s+spid-code:/);
  assert.match(await page.locator("#verdict").innerText(), /there are warnings/);
});

test("it explains mistakes, failed logins and metadata, in the browser's language", async () => {
  const page = await open({ locale: "it-IT" });
  await press(page, "Accento alterato");
  assert.match(await result(page), /Nome di battesimo name\s+Mevia Noè\s+⚠ Avviso, codifica/);
  await press(page, "Metadata");
  assert.match(await result(page), /Servizio 1: Accesso con recapiti\s+Classe di costo: extra/);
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
  assert.deepEqual([requests, await page.evaluate(stored)], [[], [0, 0, "", url]]);
});

test("a request is built and copied from the keyboard", async () => {
  const page = await open({ permissions: ["clipboard-read", "clipboard-write"] });
  for (const key of ["Tab", "Tab", "Tab", "Enter"]) await page.keyboard.press(key);
  assert.match(await page.locator("#cost").innerText(), /anagrafica/);
  await page.locator("[name=name][value=required]").press("Space");
  await page.locator("[name=email][value=required]").press("Space");
  for (const key of ["Tab", "Space"]) await page.keyboard.press(key);
  assert.match(await page.locator("#cost").innerText(), /extra\s+Raised by: Email address/);
  assert.match(await page.locator("#request").innerText(), /Name="email".*given_name.*dc\+sd-jwt/s);
  await page.locator("details", { hasText: "Python" }).getByRole("button").press("Enter");
  const copied = await page.evaluate(() => navigator.clipboard.readText());
  assert.equal(copied, 'policy = spid_attrs.LoginPolicy(required=["name"], optional=["email"])');
});

for (const [width, colorScheme] of [
  [390, "dark"],
  [390, "light"],
  [1100, "light"],
]) {
  test(`it fits ${width} pixels and passes axe, in ${colorScheme} colours`, async () => {
    const page = await open({ viewport: { width, height: 760 }, colorScheme });
    await page.evaluate(axe.source);
    for (const name of [
      "SAML login",
      "Failed login",
      "Metadata",
      "Garbled accent",
      "Build a request",
    ]) {
      await press(page, name);
      const { violations } = await page.evaluate(() => axe.run({ preload: false }));
      assert.deepEqual(
        violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`),
        [],
      );
      assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), width);
      const path = `target/screenshots/${name} ${width} ${colorScheme}.png`;
      await page.screenshot({ path, fullPage: width < 500 && name !== "SAML login" });
    }
  });
}
