/** The task and the policy that the visitor has chosen. They live in the URL's fragment. */

import type { Holder, IdentifierKind, Level, Name, PolicyOptions } from "./js/dist/index.js";
import { rowOf } from "./table.js";

export const GROUPS = ["citizens", "eidas", "companies"] as const;
export const LEVELS = [1, 2, 3] as Level[];

export type Group = (typeof GROUPS)[number];

export interface Choice {
  task: "check" | "build";
  who: Group[];
  level: Level | undefined;
  required: Name[];
  optional: Name[];
}

/** Whatever the table lacks is dropped, so no other text gets from a link into the page. */
export function choice(): Choice {
  const fields = new URLSearchParams(location.hash.slice(1));
  const list = (key: string): string[] => [...new Set(fields.get(key)?.split(","))];
  const names = (key: string): Name[] => list(key).filter(rowOf) as Name[];
  const who = GROUPS.filter((group: Group): boolean => list("who").includes(group));
  const required = names("required");
  return {
    task: fields.get("task") === "build" ? "build" : "check",
    who: who.length > 0 ? who : ["citizens"],
    level: LEVELS.find((level: Level): boolean => String(level) === fields.get("level")),
    required,
    optional: names("optional").filter((name: Name): boolean => !required.includes(name)),
  };
}

/** Makes a new entry in the browser's history. The page is drawn again when the fragment changes. */
export function choose(change: Partial<Choice>): void {
  const fields = Object.entries({ ...choice(), ...change })
    .map(
      ([key, value]: [string, unknown]): string =>
        `${key}=${[value ?? []].flat().map(String).map(encodeURIComponent).join()}`,
    )
    .filter((field: string): boolean => !/=$|^task=check$|^who=citizens$/.test(field));
  history.pushState(null, "", fields.length > 0 ? `#${fields.join("&")}` : location.pathname);
  dispatchEvent(new HashChangeEvent("hashchange"));
}

/** The policy's settings, without those that have their default. */
export function settings({ who, level, required, optional }: Choice): PolicyOptions {
  const has = (group: Group): boolean => who.includes(group);
  const key = ["eidas", ...(has("citizens") ? ["fiscal-number"] : [])] as IdentifierKind[];
  const holders: Holder[] = has("citizens") || has("eidas") ? ["person"] : [];
  return {
    ...(level && { level }),
    ...(has("companies") && { holders: [...holders, "organisation", "both"] }),
    ...(has("eidas") && { key }),
    ...(required.length > 0 && { required }),
    ...(optional.length > 0 && { optional }),
  };
}
