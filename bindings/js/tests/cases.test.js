import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import * as spid from "spid-attrs";

const READERS = {
  saml: spid.readSaml,
  oidc: spid.readOidc,
  flat: spid.readFlat,
  wallet: spid.readWallet,
};
const lines = readFileSync(new URL("../../tests/cases.jsonl", import.meta.url), "utf8");
const found = ({ findings }) =>
  findings.map(({ attribute, code }) => `${attribute ?? "*"} ${code}`);

function outcome(op, { from, input, to, only, dialect, acr, id_token, ...settings }, padding) {
  const data = padding ? input + " ".repeat(padding) : input;
  const got =
    op === "admit"
      ? new spid.LoginPolicy(settings).admit(from, data, { acr, idToken: id_token })
      : READERS[from](data, settings);
  const read = {
    ok: op === "admit" || got.ok,
    key: got.key,
    level: got.level,
    holder: got.holder,
    attributes: got.attributes.toJSON(),
    identifiers: got.attributes.identifiers().map(({ key }) => key),
    findings: found(got).sort(),
  };
  if (op !== "convert") return read;
  try {
    const converted = got.attributes.convert(to, { only, dialect });
    return {
      ...read,
      output: converted.output,
      findings: [...found(got), ...found(converted)].sort(),
    };
  } catch (error) {
    return { ...refusal(error), findings: read.findings };
  }
}

function refusal(error) {
  return {
    ok: false,
    findings: [],
    problem: error.problem,
    wrong_call: error instanceof TypeError,
    error_kind: error instanceof spid.LoginRefused ? "login-refused" : error.kind,
    reasons: Object.fromEntries(
      (error.reasons ?? []).map(({ attribute, code }) => [attribute, code]),
    ),
    failure: error.failure && `${error.failure.cause} ${error.failure.code ?? ""}`.trim(),
  };
}

for (const { name, op, request, padding, expect } of lines
  .trim()
  .split("\n")
  .map((line) => JSON.parse(line))) {
  test(name, () => {
    let result;
    try {
      result = outcome(op, request, padding);
    } catch (error) {
      result = refusal(error);
      result.says = error.message.includes(expect.says) ? expect.says : error.message;
    }
    assert.deepEqual(
      Object.fromEntries(Object.keys(expect).map((key) => [key, result[key] ?? null])),
      expect,
    );
  });
}

test("every question has an answer when an attribute is absent", () => {
  const questions = readFileSync(new URL("../../tests/questions.jsonl", import.meta.url), "utf8");
  for (const line of questions.trim().split("\n")) {
    const { attributes, attribute, typed, expect } = JSON.parse(line);
    const person = spid.Attributes.fromJSON(attributes);
    assert.deepEqual(expect, {
      conforms: person.conforms(attribute),
      without_prefix: person.withoutPrefix(attribute) ?? null,
      parts: person.parts(attribute),
      age: person.ageOn("2026-01-01") ?? null,
      holder: person.holder() ?? null,
      home_address: person.homeAddress() ?? null,
      identifiers: person.identifiers().map(({ key }) => key),
      only: person.convert("flat", { only: [attribute] }).output,
      clean: spid.cleanValue(attribute, typed) ?? null,
    });
  }
});
