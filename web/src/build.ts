/** The task "Build a request": the form. */

import { choice, choose, LEVELS } from "./choice.js";
import { byId, element, panel, type Child } from "./elements.js";
import { GROUPS, groupsOf, withGroup, type Group } from "./groups.js";
import type { Level, Name, PolicyOptions, Row } from "./js/dist/index.js";
import { adopt, drawOwn } from "./own.js";
import { rows } from "./table.js";
import { label, labels, say, type Word } from "./words.js";

/** Each box, with whether a policy has it ticked. The boxes outlive a change, and so keep the focus. */
const boxes: Map<HTMLInputElement, (policy: PolicyOptions) => boolean> = new Map();

export function drawForm(): void {
  boxes.clear();
  const fieldset = (title: Word, ...children: Child[]): HTMLElement =>
    element("fieldset", "", element("legend", "", say(title)), ...children);
  byId("who").replaceChildren(
    fieldset("who", ...GROUPS.map(group), Object.assign(element("p", "hint"), { id: "last" })),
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

export function startForm(): void {
  const [service, index] = [byId<HTMLInputElement>("service"), byId<HTMLInputElement>("index")];
  service.addEventListener("change", (): void => choose({ service: service.value }));
  index.addEventListener("change", (): void => {
    if (index.reportValidity()) choose({ index: Number(index.value) });
  });
  byId("change").addEventListener("click", (): void => {
    choose({ task: "build" });
    byId("who").scrollIntoView();
    byId("who").focus();
  });
  byId("back").addEventListener("click", (): void => {
    choose({ task: "check" });
    byId("outcome").scrollIntoView();
    byId("outcome").focus();
  });
}

export function tickForm(): void {
  const { policy, service, index } = choice();
  for (const [box, isTicked] of boxes) {
    const section = box.closest("details");
    if (section && isTicked(policy) && !box.checked) section.open = true;
    box.checked = isTicked(policy);
  }
  byId("last").textContent = groupsOf(policy).length === 1 ? say("lastGroup") : "";
  byId<HTMLInputElement>("service").value = service;
  byId<HTMLInputElement>("index").value = String(index);
  drawOwn();
}

function originOf(row: Row): Word {
  if (row.source?.includes("CIE")) return "ofCie";
  return row.wallet.length > 0 ? "ofWallet" : "ofOthers";
}

function box(
  properties: { type: string; name: string; value: string },
  text: string,
  isTicked: (policy: PolicyOptions) => boolean,
  change: (ticked: boolean, policy: PolicyOptions) => PolicyOptions,
): HTMLElement {
  const input = Object.assign(element("input", ""), properties);
  input.addEventListener("change", (): void => {
    if (!adopt((): PolicyOptions => change(input.checked, choice().policy))) tickForm();
  });
  boxes.set(input, isTicked);
  return element("label", "", input, text);
}

function toggled(names: readonly Name[] | undefined, name: Name, ticked: boolean): Name[] {
  const others = names?.filter((other: Name): boolean => other !== name) ?? [];
  return ticked ? [...others, name] : others;
}

function group(value: Group): HTMLElement {
  return box(
    { type: "checkbox", name: "who", value },
    say(value),
    (policy: PolicyOptions): boolean => groupsOf(policy).includes(value),
    (ticked: boolean, policy: PolicyOptions): PolicyOptions =>
      ticked || groupsOf(policy).length > 1 ? withGroup(policy, value, ticked) : policy,
  );
}

function level(value: Level | undefined): HTMLElement {
  return box(
    { type: "radio", name: "level", value: String(value ?? "") },
    value === 2 ? `${value} (${say("advised")})` : String(value ?? say("noCheck")),
    (policy: PolicyOptions): boolean => policy.level === value,
    (_: boolean, policy: PolicyOptions): PolicyOptions => {
      const changed = { ...policy, level: value ?? 1 } as PolicyOptions;
      if (!value) delete changed.level;
      return changed;
    },
  );
}

function attribute(row: Row): HTMLElement {
  const name = row.name as Name;
  const need = (value: "required" | "optional"): HTMLElement =>
    box(
      { type: "checkbox", name, value },
      say(value),
      (policy: PolicyOptions): boolean => policy[value]?.includes(name) ?? false,
      (ticked: boolean, { required, optional, ...rest }: PolicyOptions): PolicyOptions => ({
        ...rest,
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
