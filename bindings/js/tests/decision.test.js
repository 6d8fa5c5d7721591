/** The level, holders, test people, and large values. */

import assert from "node:assert/strict";
import { test } from "node:test";
import { Attributes, LoginPolicy } from "spid-attrs";

const CODE = "TINIT-RRLMVN45T63F205Y";

test("a test person is admitted, with the level and the holder", () => {
  const policy = new LoginPolicy({ level: 2, holders: ["person", "organisation"] });
  const [company] = Attributes.sample({ who: "company" });
  const { level, holder } = policy.admit("oidc", company, { acr: policy.acrToRequest }).toJSON();
  assert.deepEqual([level, holder], [2, "organisation"]);
  const refused = policy.preview().filter(({ ok }) => !ok);
  assert.deepEqual(
    refused.map(({ who }) => who),
    ["professional", "eidas", "wallet"],
  );
});

test("a slip never turns the level off", () => {
  assert.throws(() => new LoginPolicy({ level: Number("two") }), TypeError);
  assert.throws(() => new LoginPolicy({ level: "2" }), TypeError);
  const admit = (options) => new LoginPolicy().admit("saml", { fiscalNumber: CODE }, options);
  for (const options of ["https://www.spid.gov.it/SpidL1", { level: 2 }, { acr: "" }]) {
    assert.throws(() => admit(options), TypeError);
  }
});

test("a policy's request keeps its meaning", () => {
  const { request } = new LoginPolicy({ required: ["address"] });
  assert.throws(() => request.toOidc(), /address has no OIDC claim/);
});

test("a large value costs only itself", () => {
  const policy = new LoginPolicy({ optional: ["familyName"] });
  for (const value of [Buffer.alloc(10 << 20, 0xff), "è;b;".repeat(3 << 20)]) {
    for (const name of ["jpegPhoto", "familyName"]) {
      const { findings } = policy.admit("headers", { fiscalNumber: CODE, [name]: value });
      assert.deepEqual(
        findings.map(({ code }) => code),
        name === "familyName" ? ["invalid"] : [],
      );
    }
    assert.throws(() => policy.admit("saml", value), { kind: "limit" });
  }
});

test("an endless value spoils only its own name", () => {
  function* endless() {
    for (;;) yield ["name", "x"];
  }
  const sent = { name: endless(), fiscalNumber: CODE };
  assert.equal(
    new LoginPolicy({ optional: ["name"] }).admit("saml", sent).attributes.name,
    undefined,
  );
});

test("no count of other names or values fails a login", () => {
  const groups = Array.from({ length: 150_000 }, (_, number) => [`group${number}`, "x"]);
  const pairs = [["fiscalNumber", CODE], ["groups", groups], ...groups];
  for (const sent of [pairs, new Map(pairs), Object.fromEntries(pairs)]) {
    assert.equal(new LoginPolicy().admit("saml", sent).key, `fiscal-number:${CODE}`);
  }
});

test("nor does one beside a member that is read", () => {
  const groups = Array.from({ length: 150_000 }, (_, number) => [`group${number}`, "x"]);
  const photos = Array(4).fill(Buffer.alloc(1 << 20, 0xff));
  const data = { photos, groups, ...Object.fromEntries(groups), person: { cf: CODE } };
  const policy = new LoginPolicy({ map: { "data.person.cf": "fiscalNumber" } });
  assert.equal(policy.admit("oidc", { data }).key, `fiscal-number:${CODE}`);
});

test("long bytes are read whole or not at all", () => {
  const policy = new LoginPolicy({ optional: ["companyName"] });
  for (const [companyName, kept] of [
    [Buffer.from("à".repeat(500), "latin1"), "à".repeat(500)],
    [Buffer.from(`${" ".repeat(20_000)}Città`), "Città"],
    [Buffer.from(`Prova${" ".repeat(20_000)}à`, "latin1"), undefined],
  ]) {
    const person = policy.admit("saml", { fiscalNumber: CODE, companyName });
    assert.equal(person.attributes.companyName, kept);
  }
});

test("settings and options of the wrong type are never taken for none", () => {
  class WithGetter {
    get level() {
      return 2;
    }
  }
  const wrong = [
    new Map([["level", 2]]),
    2,
    null,
    [],
    Promise.resolve({ level: 2 }),
    { level: () => 2 },
    { map: Promise.resolve({}) },
    Object.create({ level: 2 }),
    new WithGetter(),
  ];
  for (const settings of wrong) assert.throws(() => new LoginPolicy(settings), TypeError);
  assert.throws(() => LoginPolicy.fromJSON(undefined), TypeError);
  const policy = new LoginPolicy({ level: 2 });
  for (const options of [new Map([["acr", "2"]]), "2", { acr: () => "2" }, { id_token: {} }]) {
    assert.throws(
      () => policy.admit("oidc", {}, options),
      (error) =>
        error instanceof TypeError &&
        error.problem === "wrong-call" &&
        error.failure.cause === "service",
    );
  }
  assert.throws(() => policy.admit("oidc", {}, { idToken: Promise.resolve({}) }), {
    problem: "wrong-call",
  });
});

test("a policy as JSON is a policy file", () => {
  const settings = { level: 2, levels: { gold: 3 }, map: { livello: "acr" }, optional: ["name"] };
  const policy = LoginPolicy.fromJSON(JSON.stringify(new LoginPolicy(settings)));
  assert.deepEqual(policy.toJSON(), settings);
});
