/** The code that builds a LoginPolicy and admits a login, in each language. */

import { hasOwnText } from "./choice.js";
import type { PolicyOptions } from "./js/dist/index.js";
import { say } from "./words.js";

/**
 * Only numbers and the table's names are written into the code, and those need no escape beyond
 * JSON's. A policy with a gateway's own words is read from its file, so that they stay text.
 */
export function snippets(options: PolicyOptions): [string, string][] {
  const lines = (write: (setting: string, value: string) => string, brackets: string): string =>
    Object.entries(options)
      .map(([setting, value]: [string, unknown]): string => {
        const items = JSON.stringify([value].flat()).slice(1, -1).replaceAll(",", ", ");
        return write(setting, Array.isArray(value) && brackets ? `[${items}]` : items);
      })
      .join("");
  const named = (indent: string, sign: string): string =>
    lines(
      (setting: string, value: string): string => `\n${indent}${setting}${sign}${value},`,
      "[]",
    ).replace(/,$/, ",\n");
  const chained = (indent: string, brackets: string): string =>
    `${lines((setting: string, value: string): string => `\n${indent}.${setting}(${value})`, brackets)}\n${indent}.build()`;
  const either = (fromFile: string, built: string): string =>
    hasOwnText(options) ? fromFile : built;
  const comment = (start: string, idToken: string): string =>
    [
      say("passVerified"),
      ...(options.level
        ? [say("levelIsIn"), `${say("overOidc")} ${idToken}`]
        : [say("noLevelChecked")]),
    ]
      .map((line: string): string => `${start} ${line}`)
      .join("\n");

  const python = `${either("from pathlib import Path\n\n", "")}import spid_attrs

policy = spid_attrs.LoginPolicy${either('.from_json(Path("policy.json").read_bytes())', `(${named("    ", "=")})`)}


def sign_in(assertion: str) -> str:
${comment("    #", 'policy.admit("oidc", userinfo, id_token=claims)')}
    return policy.admit("saml", assertion).key`;

  const php = `<?php

require __DIR__ . '/vendor/autoload.php';

use SpidAttrs\\LoginPolicy;

$policy = ${either("LoginPolicy::fromJson(file_get_contents(__DIR__ . '/policy.json'))", `new LoginPolicy(${named("    ", ": ")})`)};

function signIn(LoginPolicy $policy, string $assertion): string
{
${comment("    //", "$policy->admit('oidc', $userinfo, idToken: $claims)")}
    return $policy->admit('saml', $assertion)->key;
}`;

  const java = `${either("import java.nio.file.Files;\nimport java.nio.file.Path;\n", "")}import spidattrs.LoginPolicy;
import spidattrs.Source;

class Login {
${either(
  '  final LoginPolicy policy = LoginPolicy.fromJson(Files.readString(Path.of("policy.json")));\n\n  Login() throws java.io.IOException {}',
  `  final LoginPolicy policy = LoginPolicy.builder()${chained("      ", "")};`,
)}

  String signIn(String assertion) {
${comment("    //", "policy.admitWithIdToken(Source.OIDC, userinfo, claims)")}
    return policy.admit(Source.SAML, assertion).key();
  }
}`;

  const javaScript = `${either('import { readFileSync } from "node:fs";\n', "")}import { LoginPolicy } from "spid-attrs";

export const policy = ${either('LoginPolicy.fromJSON(readFileSync("policy.json"))', `new LoginPolicy({${named("  ", ": ")}})`)};

export function signIn(assertion) {
${comment("  //", 'policy.admit("oidc", userinfo, { idToken: claims })')}
  return policy.admit("saml", assertion).key;
}`;

  const rust = `use spid_attrs::{AdmitError, LoginPolicy, PolicyError, Source};

fn policy() -> Result<LoginPolicy, PolicyError> {
    LoginPolicy::${either('from_json(include_str!("policy.json"))', `builder()${chained("        ", "[]")}`)}
}

fn sign_in(policy: &LoginPolicy, assertion: &str) -> Result<String, AdmitError> {
${comment("    //", "policy.with_id_token(&claims).admit(Source::Oidc, userinfo)")}
    Ok(policy.admit(Source::Saml, assertion)?.key.to_string())
}`;
  return Object.entries({
    Python: python,
    PHP: php,
    Java: java,
    JavaScript: javaScript,
    Rust: rust,
  });
}
