/** All that is in a login or in metadata, below its verdict. */

import {
  copyable,
  element,
  findingLine,
  findingLines,
  panel,
  value,
  type Child,
} from "./elements.js";
import type { Attributes, Conversion, Finding, Inspected, Row, Service } from "./js/dist/index.js";
import { rowOf, rows } from "./table.js";
import { label, labels, say } from "./words.js";

export function contents(found: Inspected): Child[] {
  const source = found.source
    ? element("p", "hint", `${say("takenAs")} `, element("code", "", found.source))
    : "";
  if (found.attributes) return [source, ...login(found, found.attributes)];
  // The document's findings end with those of its services.
  const services = found.services ?? [];
  const ofServices = services.flatMap(({ findings }: Service): readonly Finding[] => findings);
  const own = found.findings.slice(0, found.findings.length - ofServices.length);
  return [source, ...findingLines(own), ...services.map(service)];
}

function service({
  entity_id,
  index,
  name,
  category,
  attributes,
  required,
  findings,
}: Service): HTMLElement {
  const item = (asked: string): HTMLElement =>
    element(
      "li",
      "",
      `${label(asked)} (${say(required.includes(asked) ? "required" : "optional")})`,
    );
  const extra = attributes.filter((asked: string): boolean => rowOf(asked)?.category === "extra");
  return element(
    "div",
    "card",
    element("h3", "", `${say("service")} ${index ?? ""}: ${name ?? ""}`),
    entity_id === null ? "" : element("p", "hint", "entityID: ", element("code", "", entity_id)),
    element("p", "", `${say("cost")}: ${category}`),
    extra.length > 0 ? element("p", "", `${say("raisedBy")}: ${labels(extra)}`) : "",
    element("ul", "", ...attributes.map(item)),
    ...findingLines(findings),
  );
}

function login(found: Inspected, attributes: Attributes): Child[] {
  const values = new Map(Object.entries(attributes.toJSON()));
  const names = rows().map((row: Row): string => row.name);
  const cards: HTMLElement[] = [];
  for (const name of names) {
    const findings = found.findings.filter(
      (finding: Finding): boolean => finding.attribute === name,
    );
    if (!values.has(name) && findings.length === 0) continue;
    const card = element(
      "div",
      "card",
      element("p", "hint", `${label(name)} `, element("code", "", name)),
    );
    if (values.has(name)) card.append(value([values.get(name)].flat().join(", ")));
    for (const sent of found.leftOut(name)) card.append(value(`${say("leftOut")}: ${sent}`));
    for (const finding of findings) card.append(findingLine(finding));
    cards.push(card);
  }
  const general = found.findings.filter(
    (finding: Finding): boolean => !names.includes(finding.attribute ?? ""),
  );
  const saml = (): Conversion<unknown> => attributes.convert("saml");
  const json = (to: "oidc" | "flat"): Child[] =>
    copyable((): Conversion<unknown> => attributes.convert(to));
  return [
    ...findingLines(general),
    element("h3", "", say("attributes")),
    ...cards,
    element("h3", "", say("otherFormats")),
    panel("as-saml", "SAML", false, ...copyable(saml)),
    panel("as-oidc", "OpenID Connect", false, ...json("oidc")),
    panel("as-flat", say("flat"), false, ...json("flat")),
  ];
}
