/** The code that builds a LoginPolicy, in each language. */

import type { PolicyOptions } from "./js/dist/index.js";

/** A table's name has no character that any of these languages would need escaped beyond JSON's. */
export function snippets(options: PolicyOptions): [string, string][] {
  const lines = (
    write: (setting: string, value: string) => string,
    [open, close]: string = "[]",
  ): string =>
    Object.entries(options)
      .map(([setting, value]: [string, unknown]): string => {
        const items = [value]
          .flat()
          .map((item: unknown): string => JSON.stringify(item))
          .join(", ");
        return write(setting, Array.isArray(value) ? `${open ?? ""}${items}${close ?? ""}` : items);
      })
      .join("");
  const named = (indent: string, sign: string): string =>
    lines(
      (setting: string, value: string): string => `\n${indent}${setting}${sign}${value},`,
    ).replace(/,$/, ",\n");
  const chained = (indent: string, brackets: string): string =>
    `${lines((setting: string, value: string): string => `\n${indent}.${setting}(${value})`, brackets)}\n${indent}.build()`;
  return [
    ["Python", `import spid_attrs\n\npolicy = spid_attrs.LoginPolicy(${named("    ", "=")})`],
    ["PHP", `use SpidAttrs\\LoginPolicy;\n\n$policy = new LoginPolicy(${named("    ", ": ")});`],
    [
      "Java",
      "import spidattrs.LoginPolicy;\n\nclass Login {\n" +
        `  static final LoginPolicy POLICY = LoginPolicy.builder()${chained("      ", "")};\n}`,
    ],
    [
      "JavaScript",
      'import { LoginPolicy } from "spid-attrs";\n\n' +
        `export const policy = new LoginPolicy({${named("  ", ": ")}});`,
    ],
    [
      "Rust",
      "use spid_attrs::{LoginPolicy, PolicyError};\n\n" +
        "fn policy() -> Result<LoginPolicy, PolicyError> {\n" +
        `    LoginPolicy::builder()${chained("        ", "[]")}\n}`,
    ],
  ];
}
