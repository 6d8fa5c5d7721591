import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { inspect } from "node:util";
import * as spid from "spid-attrs";
import { initSync } from "../core/core.js";

const CODE = "TINIT-RRLMVN45T63F205Y";
const GOOD = { name: "Mevia Noè", fiscalNumber: CODE };
const policy = new spid.LoginPolicy({ required: ["name"], optional: ["email", "family_name"] });
const thrown = (work) => {
  try {
    work();
  } catch (error) {
    return error;
  }
  assert.fail("nothing was thrown");
};

test("every kind of map and document gives the same person", () => {
  const xml = readFileSync(new URL("../../../samples/response.xml", import.meta.url));
  const bytes = { ...GOOD, name: [Buffer.from(GOOD.name)] };
  for (const input of [
    GOOD,
    bytes,
    new Map(Object.entries(GOOD)),
    new URLSearchParams(GOOD),
    xml,
    String(xml),
  ]) {
    const person = policy.admit("saml", input);
    assert.deepEqual([person.key, person.attributes.name], [`fiscal-number:${CODE}`, GOOD.name]);
  }
  assert.equal(policy.admit("headers", new Headers(GOOD)).attributes.name, GOOD.name);
});

test("an odd value costs only its attribute", () => {
  const cycle = {};
  cycle.self = [cycle, cycle];
  let [deep, wide] = [[], []];
  for (let level = 0; level < 10_000; level++) [deep, wide] = [[deep], [wide, wide]];
  for (const email of [
    cycle,
    deep,
    wide,
    1n,
    NaN,
    Symbol(),
    () => 1,
    new Date(NaN),
    "\udc80",
    new Error(),
  ]) {
    const person = policy.admit("saml", { ...GOOD, email });
    assert.deepEqual([person.attributes.name, person.attributes.email], [GOOD.name, undefined]);
  }
  const throwing = Object.defineProperty({ ...GOOD }, "email", {
    enumerable: true,
    get: assert.fail,
  });
  assert.equal(policy.admit("saml", throwing).findings[0].code, "invalid");
});

test("a profile with no attributes is a refused login", () => {
  assert.ok(thrown(() => policy.admit("saml", undefined)) instanceof spid.LoginRefused);
});

test("logging shows no value", () => {
  const logged = [
    policy.admit("saml", { ...GOOD, email: "Segreto" }),
    spid.readFlat({ ...GOOD, gender: "Segreto" }),
    spid.inspect(JSON.stringify({ ...GOOD, gender: "Segreto" })),
    thrown(() => policy.admit("saml", { ...GOOD, fiscalNumber: "TINIT-RRLMVN45T63F205A" })),
    thrown(() => policy.admit("oidc", '{"given_name": Segreto}')),
  ];
  assert.doesNotMatch(inspect(logged, { depth: null }), /Segreto|Mevia|RRLMVN/);
});

test("a wrong setting fails when the policy is built", () => {
  for (const options of [{ required: ["nome"] }, { requierd: ["name"] }, { key: ["email"] }]) {
    assert.throws(() => new spid.LoginPolicy(options), TypeError);
  }
});

test("attributes are stored, loaded and described", () => {
  const stored = JSON.stringify(spid.readSaml({ ...GOOD, dateOfBirth: "1945-12-23" }).attributes);
  const person = spid.Attributes.fromJSON(JSON.parse(stored));
  assert.deepEqual(person.toJSON(), { ...GOOD, dateOfBirth: "1945-12-23" });
  assert.equal(person.withoutPrefix("fiscalNumber"), CODE.slice(6));
  assert.deepEqual(
    [person.conforms("name"), person.holder(), person.ageOn("2025-12-23")],
    [true, "person", 80],
  );
  assert.equal(spid.checkValue("fiscalNumber", "rrlmvn45t63f205y").attributes.fiscalNumber, CODE);
  assert.equal(spid.loginFailure("ErrorCode nr25").cause, "citizen");
  assert.deepEqual(person.identifiers(), [spid.parseIdentifier(`fiscal-number:${CODE}`)]);
  assert.ok(spid.sameName("Noè", "NOE'"));
});

test("a request is written and compared", () => {
  const request = new spid.Request({ required: ["name"], optional: ["address"] });
  const isExtra = (name) => spid.table().find((row) => row.name === name).category === "extra";
  const extra = ["name", "address"].filter(isExtra);
  assert.deepEqual([request.category, request.extra], [extra[0] ? "extra" : "anagrafica", extra]);
  assert.match(request.toSaml({ index: 3, serviceName: "<a>" }), /index="3".*&lt;a&gt;/s);
  assert.ok("given_name" in policy.request.toOidc().userinfo);
  assert.equal(policy.request.toWallet({ simple: true }).credentials.length, 1);
  assert.equal(spid.readSaml({ fiscalNumber: CODE }).compare(request).ok, false);
});

test("memory is flat over 100,000 logins, with failed calls among them", async () => {
  // A browser's entry point has the same code, and its memory can be seen.
  const { init, LoginPolicy } = await import("../dist/index.js");
  await init(readFileSync(new URL("../core/core_bg.wasm", import.meta.url)));
  const policy = new LoginPolicy({ required: ["name"], optional: ["email", "family_name"] });
  const sizes = [1000, 100_000].map((count) => {
    for (let login = 0; login < count; login++) {
      policy.admit("saml", GOOD);
      if (login % 10 === 0) thrown(() => policy.admit("saml", "<a>"));
    }
    return initSync().memory.buffer.byteLength;
  });
  assert.equal(sizes[1], sizes[0]);
});

test("a call that traps leaves the module usable", () => {
  const script = `import { readFlat } from "spid-attrs";
    try { readFlat("x".repeat(40e6)); } catch (error) { console.log(error.cause.name); }
    console.log(readFlat({ name: "Mevia" }).attributes.name);`;
  const flags = ["--wasm-max-mem-pages=256", "--input-type=module", "-e", script];
  const output = execFileSync(process.execPath, flags, { cwd: new URL(".", import.meta.url) });
  assert.equal(String(output), "RuntimeError\nMevia\n");
});
