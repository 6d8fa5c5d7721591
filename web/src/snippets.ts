/** The line that builds a LoginPolicy, in each language. */

/** A table's name has no character that any of these languages would need escaped beyond JSON's. */
export function snippets(
  required: readonly string[],
  optional: readonly string[],
): [string, string][] {
  const settings = (write: (setting: string, names: string) => string, between: string): string =>
    Object.entries({ required, optional })
      .filter(([, names]: [string, readonly string[]]): boolean => names.length > 0)
      .map(([setting, names]: [string, readonly string[]]): string =>
        write(setting, names.map((name: string): string => JSON.stringify(name)).join(", ")),
      )
      .join(between);
  const named = (sign: string): string =>
    settings((setting: string, names: string): string => `${setting}${sign}[${names}]`, ", ");
  const chained = (open: string, close: string): string =>
    settings((setting: string, names: string): string => `.${setting}${open}${names}${close}`, "");
  return [
    ["Python", `policy = spid_attrs.LoginPolicy(${named("=")})`],
    ["PHP", `$policy = new SpidAttrs\\LoginPolicy(${named(": ")});`],
    ["Java", `LoginPolicy policy = LoginPolicy.builder()${chained("(", ")")}.build();`],
    ["JavaScript", `const policy = new LoginPolicy({ ${named(": ")} });`],
    ["Rust", `let policy = LoginPolicy::builder()${chained("([", "])")}.build()?;`],
  ];
}
