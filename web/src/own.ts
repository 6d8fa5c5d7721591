/** The service's own settings: its policy file, and its gateway's names and levels. */

import { choice, choose, LEVELS, read } from "./choice.js";
import { button, byId, element, explained, labelled, option, panel } from "./elements.js";
import { LoginPolicy, type PolicyOptions, type Row } from "./js/dist/index.js";
import { rows } from "./table.js";
import { label, say, type Word } from "./words.js";

/** Makes this the policy in force. If it has a mistake, says so and keeps the present one. */
export function adopt(settings: () => PolicyOptions): boolean {
  try {
    const policy = settings();
    new LoginPolicy(policy);
    choose({ policy });
    return true;
  } catch (error) {
    byId("fault").replaceChildren(...explained(say("policyKept"), (error as Error).message));
    byId("fault").scrollIntoView({ block: "nearest" });
    return false;
  }
}

export async function load(file: File): Promise<boolean> {
  const bytes = await file.arrayBuffer().catch((): ArrayBuffer => new ArrayBuffer(0));
  return adopt((): PolicyOptions => read(new Uint8Array(bytes)));
}

export function policyFile(policy: PolicyOptions): string {
  return `${JSON.stringify(new LoginPolicy(policy), null, 2)}\n`;
}

export function startOwn(): void {
  const file = byId<HTMLInputElement>("policy-file");
  for (const id of ["load", "load-here"])
    byId(id).addEventListener("click", (): void => file.click());
  file.addEventListener("change", async (): Promise<void> => {
    if (file.files?.[0]) await load(file.files[0]);
    file.value = "";
  });
  byId("save").addEventListener("click", (): void => {
    const href = `data:application/json,${encodeURIComponent(policyFile(choice().policy))}`;
    Object.assign(element("a", ""), { href, download: "policy.json" }).click();
  });
  byId("reset").addEventListener("click", (): void => choose({ policy: {} }));
}

export function drawOwn(): void {
  const { policy } = choice();
  const prefix = Object.assign(element("input", ""), { type: "text", value: policy.prefix ?? "" });
  prefix.addEventListener("change", (): unknown =>
    adopt((): PolicyOptions => ({ ...policy, prefix: prefix.value })),
  );
  const attributes = rows().map(({ name }: Row): [string, string] => [name, label(name)]);
  const levels = LEVELS.map((level: number): [number, string] => [
    level,
    `${say("level")} ${level}`,
  ]);
  const names = pairs("map", "gatewayNames", [...attributes, ["acr", say("theLevel")]]);
  names.append(labelled(say("prefix"), prefix));
  byId("own").replaceChildren(names, pairs("levels", "gatewayLevels", levels));
}

/** Edits a setting that gives each of a gateway's words a meaning. */
function pairs(
  setting: "map" | "levels",
  title: Word,
  meanings: [string | number, string][],
): HTMLElement {
  const { policy } = choice();
  const entries: [string, string | number][] = Object.entries(policy[setting] ?? {});
  const change = (word: string, added: typeof entries): void => {
    const kept = entries.filter(([other]: [string, unknown]): boolean => other !== word);
    adopt((): PolicyOptions => ({ ...policy, [setting]: Object.fromEntries([...kept, ...added]) }));
    byId(`new-${setting}`).focus();
  };
  const line = ([word, meaning]: [string, string | number]): HTMLElement => {
    const remove = button(say("remove"), (): void => change(word, []));
    remove.ariaLabel = `${say("remove")}: ${word}`;
    const text = new Map(meanings).get(meaning) ?? meaning;
    return element("p", "", element("code", "", word), ` → ${text} `, remove);
  };
  const word = Object.assign(element("input", ""), { type: "text", id: `new-${setting}` });
  const meaning = element("select", "", ...meanings.map(option));
  const add = button(say("add"), (): void =>
    change(word.value, [[word.value, meanings[meaning.selectedIndex]?.[0] ?? ""]]),
  );
  add.ariaLabel = `${say("add")}: ${say(title)}`;
  const form = [labelled(say("itSends"), word), labelled(say("itMeans"), meaning), add];
  return panel(setting, say(title), entries.length > 0, ...entries.map(line), ...form);
}
