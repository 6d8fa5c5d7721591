/** The groups of people that a policy admits. Each is one box, and stands for some keys or holders. */

import type { Holder, IdentifierKind, PolicyOptions, Problem } from "./js/dist/index.js";

export const GROUPS = ["citizens", "eidas", "anpr", "companies"] as const;
export type Group = (typeof GROUPS)[number];

/** The key of each group of people, in the order in which a new policy lists them. */
const KEYS: readonly (readonly [Group, IdentifierKind])[] = [
  ["eidas", "eidas"],
  ["citizens", "fiscal-number"],
  ["anpr", "anpr"],
];
const DEFAULT_KEY: readonly IdentifierKind[] = ["fiscal-number"];

export function groupsOf({ key = DEFAULT_KEY, holders = ["person"] }: PolicyOptions): Group[] {
  return GROUPS.filter((group: Group): boolean =>
    group === "companies"
      ? holders.some((holder: Holder): boolean => holder !== "person")
      : holders.includes("person") && key.includes(keysOf([group])[0] as IdentifierKind),
  );
}

function keysOf(who: readonly Group[]): IdentifierKind[] {
  return KEYS.flatMap(([group, kind]: (typeof KEYS)[number]): IdentifierKind[] =>
    who.includes(group) ? [kind] : [],
  );
}

/** The settings that admit these groups, without those that have their default. */
export function settingsFor(who: readonly Group[]): PolicyOptions {
  const key = keysOf(who);
  const people: Holder[] = key.length > 0 ? ["person"] : [];
  return {
    ...(who.includes("companies") && { holders: [...people, "organisation", "both"] }),
    ...(key.length > 0 && String(key) !== String(DEFAULT_KEY) && { key }),
  };
}

/** Whether the boxes alone can say what this policy's keys and holders are. */
export function fitsTheBoxes(policy: PolicyOptions): boolean {
  const written = ({ key = DEFAULT_KEY, holders }: PolicyOptions): string => `${key}/${holders}`;
  return written(policy) === written(settingsFor(groupsOf(policy)));
}

/** The policy with one box changed. A service's own order of keys is kept, since it names accounts. */
export function withGroup(policy: PolicyOptions, group: Group, ticked: boolean): PolicyOptions {
  const { key = DEFAULT_KEY, holders, ...rest } = policy;
  const others = groupsOf(policy).filter((other: Group): boolean => other !== group);
  const usual = settingsFor(ticked ? [...others, group] : others);
  if (fitsTheBoxes(policy)) return { ...rest, ...usual };
  const own = keysOf([group]);
  const kept = key.filter((kind: IdentifierKind): boolean => ticked || !own.includes(kind));
  const keys = [...new Set([...kept, ...(ticked ? own : [])])];
  const needsPerson = ticked && holders?.includes("person") === false;
  const admitted = needsPerson ? [...holders, "person" as const] : holders;
  const listed = group === "companies" ? usual.holders : admitted;
  return { ...rest, ...(listed && { holders: listed }), ...(keys.length > 0 && { key: keys }) };
}

/** The box that would let someone in, found by trying each. `decide` gives their problem, if any. */
export function boxThatAdmits(
  policy: PolicyOptions,
  decide: (policy: PolicyOptions) => Problem | undefined,
): Group | undefined {
  const isAboutWho = (problem: Problem | undefined): boolean =>
    problem === "holder-not-allowed" || problem === "key-not-allowed";
  if (!isAboutWho(decide(policy))) return undefined;
  return GROUPS.find((group: Group): boolean => {
    const wider = withGroup(policy, group, true);
    return !isAboutWho(decide(wider)) && decide({ ...wider, required: [] }) !== "attribute-missing";
  });
}

/** Remembers the answer for each policy, since explaining a refusal tries the same ones often. */
export function remembered<Answer>(
  decide: (policy: PolicyOptions) => Answer,
): (policy: PolicyOptions) => Answer {
  const known = new Map<string, Answer>();
  return (policy: PolicyOptions): Answer => {
    const key = JSON.stringify(policy);
    if (!known.has(key)) known.set(key, decide(policy));
    return known.get(key) as Answer;
  };
}
