/** The task "Build a request": the form. */

import { choice, choose, GROUPS, LEVELS, type Choice, type Group } from "./choice.js";
import { byId, element, panel, type Child } from "./elements.js";
import type { Level, Name, Row } from "./js/dist/index.js";
import { rows } from "./table.js";
import { label, labels, say, type Word } from "./words.js";

/** Each box, with whether a choice has it ticked. The boxes outlive a change, and so keep the focus. */
const boxes: Map<HTMLInputElement, (chosen: Choice) => boolean> = new Map();

export function drawForm(): void {
  boxes.clear();
  const fieldset = (title: Word, ...children: Child[]): HTMLElement =>
    element("fieldset", "", element("legend", "", say(title)), ...children);
  byId("who").replaceChildren(
    fieldset("who", ...GROUPS.map(group)),
    fieldset("minimumLevel", ...[undefined, ...LEVELS].map(level)),
  );
  const others = (["ofCie", "ofWallet", "ofOthers"] as const).flatMap(
    (origin: Word): HTMLElement[] => {
      const own = rows().filter((row: Row): boolean => !row.agid && originOf(row) === origin);
      return own.length > 0 ? [panel(origin, say(origin), false, ...own.map(attribute))] : [];
    },
  );
  const agids = rows().filter((row: Row): boolean => row.agid && row.saml !== null);
  byId("choices").replaceChildren(...agids.map(attribute), ...others);
}

export function tickForm(): void {
  const chosen = choice();
  for (const [box, isTicked] of boxes) box.checked = isTicked(chosen);
}

function originOf(row: Row): Word {
  if (row.source?.includes("CIE")) return "ofCie";
  return row.wallet.length > 0 ? "ofWallet" : "ofOthers";
}

function box(
  properties: { type: string; name: string; value: string },
  text: string,
  isTicked: (chosen: Choice) => boolean,
  change: (ticked: boolean, chosen: Choice) => Partial<Choice>,
): HTMLElement {
  const input = Object.assign(element("input", ""), properties);
  input.addEventListener("change", (): void => choose(change(input.checked, choice())));
  boxes.set(input, isTicked);
  return element("label", "", input, text);
}

function toggled<Item>(items: Item[], item: Item, ticked: boolean): Item[] {
  return [...items.filter((other: Item): boolean => other !== item), ...(ticked ? [item] : [])];
}

function group(value: Group): HTMLElement {
  return box(
    { type: "checkbox", name: "who", value },
    say(value),
    ({ who }: Choice): boolean => who.includes(value),
    (ticked: boolean, { who }: Choice): Partial<Choice> => ({ who: toggled(who, value, ticked) }),
  );
}

function level(value: Level | undefined): HTMLElement {
  return box(
    { type: "radio", name: "level", value: String(value ?? "") },
    value === 2 ? `${value} (${say("advised")})` : String(value ?? say("noCheck")),
    (chosen: Choice): boolean => chosen.level === value,
    (): Partial<Choice> => ({ level: value }),
  );
}

function attribute(row: Row): HTMLElement {
  const name = row.name as Name;
  const need = (value: "required" | "optional"): HTMLElement =>
    box(
      { type: "checkbox", name, value },
      say(value),
      (chosen: Choice): boolean => chosen[value].includes(name),
      (ticked: boolean, { required, optional }: Choice): Partial<Choice> => ({
        required: toggled(required, name, ticked && value === "required"),
        optional: toggled(optional, name, ticked && value === "optional"),
      }),
    );
  const about = element("code", "hint", row.agid ? `${name} · ${row.category}` : name);
  const mark = row.deprecated
    ? element("p", "warning", `⚠ ${say("deprecated")}: ${labels(row.replaced_by)}`)
    : "";
  return element(
    "fieldset",
    "",
    element("legend", "", `${label(name)} `, about),
    mark,
    need("required"),
    need("optional"),
  );
}
