/** What the visitor has chosen. It lives in the URL's fragment, so that a link can share it. */

import { fitsTheBoxes, GROUPS, groupsOf, settingsFor, type Group } from "./groups.js";
import { LoginPolicy, type Level, type Name, type PolicyOptions } from "./js/dist/index.js";
import { rowOf } from "./table.js";

export const LEVELS = [1, 2, 3] as Level[];

export interface Choice {
  task: "check" | "build";
  policy: PolicyOptions;
  /** Why the link's policy cannot be used. No login is decided while there is such a fault. */
  fault: string | undefined;
  /** The name and the index of the service in SAML metadata. */
  service: string;
  index: number;
  lang: string;
}

export function field(name: string): string {
  return new URLSearchParams(location.hash.slice(1)).get(name) ?? "";
}

/** The last fragment that was read. One drawing asks for the choice many times. */
let last: { fragment: string; chosen: Choice } | undefined;

export function choice(): Choice {
  if (last?.fragment !== location.hash) last = { fragment: location.hash, chosen: fromFragment() };
  return last.chosen;
}

function fromFragment(): Choice {
  const list = (key: string): string[] => [...new Set(field(key).split(","))];
  const names = (key: string): Name[] => list(key).filter(rowOf) as Name[];
  const who = GROUPS.filter((group: Group): boolean => list("who").includes(group));
  const level = LEVELS.find((level: Level): boolean => String(level) === field("level"));
  const required = names("required");
  let fault: string | undefined;
  let policy = withoutDefaults({
    ...(level && { level }),
    ...settingsFor(who),
    required,
    optional: names("optional").filter((name: Name): boolean => !required.includes(name)),
  });
  try {
    if (field("policy")) policy = read(field("policy"));
    else new LoginPolicy(policy);
  } catch (error) {
    fault = (error as Error).message;
  }
  const index = /^\d{1,5}$/.test(field("index")) ? Math.min(Number(field("index")), 65_535) : 0;
  const task = field("task") === "build" ? "build" : "check";
  return { task, policy, fault, service: field("service"), index, lang: field("lang") };
}

/** The settings in a policy file. It throws if the file has a mistake. */
export function read(file: string | Uint8Array): PolicyOptions {
  return withoutDefaults(LoginPolicy.fromJSON(file).toJSON());
}

function withoutDefaults(policy: PolicyOptions): PolicyOptions {
  const isSet = ([, value]: [string, unknown]): boolean =>
    typeof value === "number" || Object.keys(value ?? "").length > 0;
  return Object.fromEntries(Object.entries(policy).filter(isSet));
}

/** Whether a policy has settings whose text is the service's own, and not from the table. */
export function hasOwnText({ map, prefix, levels }: PolicyOptions): boolean {
  return Boolean(map ?? prefix ?? levels);
}

/** A policy that the boxes can express has a short link. Any other goes in whole, as JSON. */
function fieldsOf(given: PolicyOptions): Record<string, unknown> {
  const policy = withoutDefaults(given);
  const { level, required, optional } = policy;
  return fitsTheBoxes(policy) && !hasOwnText(policy)
    ? { who: groupsOf(policy), level, required, optional }
    : { policy: JSON.stringify(policy) };
}

/** Adds to the browser's history, if anything changes. The page is then drawn again. */
export function choose(change: Partial<Choice>): void {
  const { task, policy, fault, service, index, lang } = { ...choice(), ...change };
  // A faulty policy stays in the link until another is chosen, so that it never passes for none.
  const isKept = fault !== undefined && !change.policy && field("policy");
  const settings = isKept ? { policy: field("policy") } : fieldsOf(policy);
  const fields = Object.entries({ task, ...settings, service, index, lang })
    .map(
      ([key, value]: [string, unknown]): string =>
        `${key}=${[value ?? []].flat().map(String).map(encodeURIComponent).join()}`,
    )
    .filter(
      (written: string): boolean => !/=$|^task=check$|^who=citizens$|^index=0$/.test(written),
    );
  const fragment = fields.length > 0 ? `#${fields.join("&")}` : "";
  if (fragment !== location.hash) history.pushState(null, "", fragment || location.pathname);
  dispatchEvent(new HashChangeEvent("hashchange"));
}
