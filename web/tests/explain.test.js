// Each refusal names its cause, and following the advice admits the login.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { Attributes } from "../../bindings/js/dist/node.js";
import { PROBLEMS, UNREADABLE } from "../../target/dist/web/problems.js";
import { drop, open, press, result, verdict } from "./site.js";

const CODE = "TINIT-RRLMVN45T63F205Y";
const RESPONSE = readFileSync("samples/response.xml", "utf8");
const FORM = `SAMLResponse=${encodeURIComponent(Buffer.from(RESPONSE).toString("base64"))}`;
const LEVEL_2 = "https://www.spid.gov.it/SpidL2";
const USERINFO = JSON.stringify({ sub: "a", "https://attributes.eid.gov.it/fiscal_number": CODE });
const encoded = (part) => Buffer.from(JSON.stringify(part)).toString("base64url");
const token = (claims) => `${encoded({ alg: "RS256" })}.${encoded(claims)}.c2ln`;
const sees = (page, hasText) => page.locator("#verdict", { hasText }).waitFor({ timeout: 5000 });

test("every problem has a headline and a next step, in both languages", () => {
  const generated = readFileSync("bindings/js/src/fields.ts", "utf8");
  const problems = generated.match(/type Problem =([^;]+)/)[1].match(/[a-z-]+/g);
  assert.deepEqual(Object.keys(PROBLEMS).sort(), problems.sort());
  for (const { headline, step } of Object.values({ ...PROBLEMS, ...UNREADABLE })) {
    assert.equal(new Set([...headline, ...step].filter(Boolean)).size, 4);
  }
});

for (const [who, is, form] of [
  ["company", "un'impresa", "saml"],
  ["eidas", "un cittadino UE", "saml"],
  ["wallet", "un wallet", "wallet"],
]) {
  test(`the box that the page names admits the test person ${who}`, async () => {
    const page = await open({ locale: "it" });
    const [person] = Attributes.sample({ who });
    const credential = {
      vct: "urn:it-wallet:eid:1",
      personal_administrative_number: person.anprId,
    };
    await page.fill(
      "#pasted",
      form === "saml" ? person.convert(form).output : JSON.stringify(credential),
    );
    assert.ok((await verdict(page)).startsWith(`✕ Rifiutato: è ${is}`), await verdict(page));
    assert.doesNotMatch(await result(page), /facoltativo/);
    const [, box] = (await result(page)).match(/spunta “(.+?)”/);
    await press(page, "Cambia la policy");
    assert.ok((await page.locator("#preview").innerText()).includes(box));
    await page.getByLabel(box).check();
    await press(page, "Torna al risultato");
    assert.match(await verdict(page), /Ammesso.*livello non controllato/);
    assert.match(await result(page), /basterebbe una password/);
  });
}

test("making an attribute optional is advised only where it would work", async () => {
  const page = await open({}, "#required=name,fiscalNumber");
  await page.fill("#pasted", JSON.stringify({ fiscalNumber: CODE }));
  assert.match(await result(page), /make it optional/);
  await page.fill("#pasted", JSON.stringify({ name: "Mevia", familyName: "Irrealtà" }));
  assert.doesNotMatch(await result(page), /make it optional/);
});

test("what is pasted in place of a login is named in Italian", async () => {
  const page = await open({ locale: "it" });
  for (const [text, named] of [
    [CODE, "solo un codice fiscale"],
    ["rrlmvn45t63f205y", "solo un codice fiscale"],
    [`Bearer ${token({ sub: "a" })}`, "intestazione Bearer"],
    [
      `curl 'http://127.0.0.1/acs' \\\n  -H 'Accept: */*' \\\n  --data-raw '${FORM}'`,
      "comando cURL",
    ],
    [`2026-01-02 10:00:00 INFO ${USERINFO}`, "riga di log"],
    [`${encoded({ alg: "RSA-OAEP", enc: "A256GCM" })}.YQ.Yg.Yw.ZA`, "token cifrato"],
    [`${FORM}&RelayState=abc${USERINFO}`, "più accessi"],
  ]) {
    await page.fill("#pasted", text);
    assert.ok((await verdict(page)).includes(named), `${named}: ${await verdict(page)}`);
  }
  await page.setInputFiles("#file", "docs/page.png");
  await sees(page, "un'immagine");
});

test("a fault in metadata is explained as one to correct there", async () => {
  const page = await open({ locale: "it" });
  const metadata = readFileSync("samples/metadata.xml", "utf8");
  for (const [text, advice] of [
    [metadata.replace('index="1"', 'index="0"'), /stesso indice/],
    [metadata.replace('"familyName"', '"familyname"'), /Correggi Name/],
    [metadata.replace(/<(\w+:)?AttributeConsumingService.*ConsumingService>/s, ""), /Serve almeno/],
  ]) {
    await page.fill("#pasted", text);
    assert.match(await result(page), advice);
    assert.doesNotMatch(await result(page), /cittadino/);
  }
});

test("a userinfo is admitted with its ID token, or with a stated level", async () => {
  const page = await open({}, "#level=2");
  await page.fill("#pasted", USERINFO);
  await sees(page, "no level is stated");
  await page.getByText("Source, level and ID token", { exact: true }).click();
  await page.fill("#token", token({ sub: "b", acr: LEVEL_2 }));
  await sees(page, "from another login");
  await page.fill("#token", token({ sub: "a", acr: LEVEL_2 }));
  await sees(page, "✓ Admitted");
  await page.fill("#pasted", `${USERINFO} `);
  await sees(page, "no level is stated");
  await page.selectOption("#stated", "1");
  await sees(page, "it came at level 1");
  await page.selectOption("#stated", "2");
  await sees(page, "✓ Admitted");
});

test("a login that is pasted after another replaces it", async () => {
  const page = await open({ permissions: ["clipboard-read", "clipboard-write"] });
  const other = '{"fiscalNumber": "TINIT-RSSMRA80A01H501U"}';
  for (const text of [`${FORM}&RelayState=abc`, other]) {
    await page.evaluate((text) => navigator.clipboard.writeText(text), text);
    await page.locator("#pasted").press("Control+V");
  }
  await sees(page, "RSSMRA");
  assert.equal(await page.inputValue("#pasted"), other);
});

test("several files each get a verdict under their name, by the policy that came with them", async () => {
  const page = await open();
  await drop(page, [
    ["<b>.xml", RESPONSE],
    ["policy.json", '{"level": 2}'],
    ["userinfo.json", USERINFO],
  ]);
  await sees(page, "2 documents");
  assert.deepEqual(await page.locator("#documents > details > summary").allInnerTexts(), [
    `<b>.xml: ✓ Admitted: fiscal-number:${CODE} (level 2)`,
    "userinfo.json: ✕ Refused: no level is stated",
  ]);
});

test("a gateway's names and levels can be added, saved and loaded, and stay text", async () => {
  const [page, odd] = [await open({}, "#level=2"), "<img src=x>&#'"];
  const login = JSON.stringify({ codiceFiscale: CODE, [odd]: "due" });
  await page.fill("#pasted", login);
  await press(page, "Change the policy");
  for (const [title, word, meaning] of [
    ["Gateway's names", "codiceFiscale", "fiscalNumber"],
    ["Gateway's names", odd, "acr"],
    ["Gateway's levels", "due", "2"],
  ]) {
    const section = page.locator("#own details", { hasText: title });
    if (!(await section.evaluate(({ open }) => open))) await section.locator("summary").click();
    await section.getByLabel("The gateway sends").fill(word);
    await section.getByRole("combobox").selectOption(meaning);
    await press(page, `Add: ${title}`);
  }
  const [saved] = await Promise.all([
    page.waitForEvent("download"),
    press(page, "Save policy.json"),
  ]);
  const buffer = readFileSync(await saved.path());
  const map = { codiceFiscale: "fiscalNumber", [odd]: "acr" };
  assert.deepEqual(JSON.parse(buffer), { level: 2, levels: { due: 2 }, map });

  const other = await open();
  await other.fill("#pasted", login);
  await other.setInputFiles("#policy-file", { name: "ours.json", mimeType: "text/plain", buffer });
  await sees(other, "✓ Admitted");
  assert.equal((await page.locator("img").count()) + (await other.locator("img").count()), 0);
});

test("a loaded policy keeps its prefix and its order of keys", async () => {
  const page = await open();
  await drop(page, [["policy.json", '{"prefix": "GW_", "key": ["spid-code", "fiscal-number"]}']]);
  await page.waitForURL(/policy=/);
  await page.fill("#pasted", JSON.stringify({ GW_fiscalNumber: CODE }));
  await sees(page, "Admitted");
  await press(page, "Change the policy");
  await page.check("[name=who][value=eidas]");
  assert.match(
    await page.locator("#code").innerText(),
    /"spid-code",\s+"fiscal-number",\s+"eidas"/,
  );
});

test("a policy with a mistake is never taken for none", async () => {
  const page = await open({}, "#level=3");
  await drop(page, [["policy.json", '{"levle": 2}']]);
  await page.locator("#fault", { hasText: "levle" }).waitFor();
  assert.match(await result(page), /from level 3/);
  const linked = await open({}, `#policy=${encodeURIComponent('{"level": 9}')}`);
  await press(linked, "SAML login");
  await press(linked, "Build a request");
  await press(linked, "Check a login");
  assert.match(await verdict(linked), /no verdict without a valid policy/);
});
