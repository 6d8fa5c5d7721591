/** The task "Build a request". */

import { byId, copyable, element } from "./elements.js";
import { LoginPolicy, type Name, type Row } from "./js/dist/index.js";
import { snippets } from "./snippets.js";
import { defaultPolicy, rows } from "./table.js";
import { label, say } from "./words.js";

type Need = "required" | "optional";

const chosen: Map<Name, Need> = new Map();

export function drawBuild(): void {
  const always = defaultPolicy().request.attributes;
  const choices = (agid: boolean): HTMLElement[] =>
    rows()
      .filter((row: Row): boolean => row.agid === agid && (row.saml !== null || !agid))
      .map((row: Row): HTMLElement => choice(row, always.includes(row.name)));
  const others = element(
    "details",
    "",
    element("summary", "", say("beyondAgid")),
    ...choices(false),
  );
  byId("choices").replaceChildren(...choices(true), others);
  drawRequest();
}

function choice(row: Row, fixed: boolean): HTMLElement {
  const name = row.name as Name;
  const boxes = new Map<Need, HTMLInputElement>();
  const tick = (): void => {
    for (const [need, box] of boxes) box.checked = (fixed ? "required" : chosen.get(name)) === need;
  };
  const legend = element(
    "legend",
    "",
    `${label(name)} `,
    element("code", "hint", `${name} · ${row.category}`),
  );
  const group = Object.assign(element("fieldset", "", legend), { disabled: fixed });
  for (const need of ["required", "optional"] as const) {
    const box = Object.assign(element("input", ""), { type: "checkbox", name, value: need });
    box.addEventListener("change", (): void => {
      if (box.checked) chosen.set(name, need);
      else chosen.delete(name);
      tick();
      drawRequest();
    });
    boxes.set(need, box);
    group.append(element("label", "", box, say(need)));
  }
  tick();
  return group;
}

function drawRequest(): void {
  const having = (need: Need): Name[] =>
    [...chosen.keys()].filter((name: Name): boolean => chosen.get(name) === need);
  const [required, optional] = [having("required"), having("optional")];
  const { request } = new LoginPolicy({ required, optional });
  const cost = element("div", "card", element("p", "value", `${say("cost")}: ${request.category}`));
  if (request.extra.length > 0) {
    cost.append(element("p", "", `${say("raisedBy")}: ${request.extra.map(label).join(", ")}`));
  }
  byId("cost").replaceChildren(cost);
  byId("request").replaceChildren(
    copyable(say("samlMetadata"), (): unknown => request.toSaml(), true),
    copyable(say("oidcClaims"), (): unknown => request.toOidc(), true),
    copyable(say("walletQuery"), (): unknown => request.toWallet(), true),
    element("h3", "", "LoginPolicy"),
    ...snippets(required, optional).map(([language, line]: [string, string]): HTMLElement =>
      copyable(language, (): string => line, true),
    ),
  );
}
