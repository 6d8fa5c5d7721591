/** All that is in a login or in metadata, below its verdict. */

import { adviceOnMetadata } from "./advice.js";
import {
  copyable,
  element,
  findingLine,
  findingLines,
  panel,
  value,
  type Child,
} from "./elements.js";
import type {
  Attributes,
  Conversion,
  Finding,
  Form,
  Inspected,
  Row,
  Service,
} from "./js/dist/index.js";
import { rowOf, rows } from "./table.js";
import { label, labels, say } from "./words.js";

export function contents(found: Inspected, title: string): Child[] {
  const source = found.source
    ? element("p", "hint", `${say("takenAs")} `, element("code", "", found.source))
    : "";
  if (found.attributes) return [source, ...login(found, found.attributes, title)];
  // The document's findings end with those of its services.
  const services = found.services ?? [];
  const ofServices = services.flatMap(({ findings }: Service): readonly Finding[] => findings);
  const own = found.findings.slice(0, found.findings.length - ofServices.length);
  return [source, ...own.map(inMetadata), ...services.map(service)];
}

function inMetadata(finding: Finding): HTMLElement {
  return findingLine(finding, finding.attribute, adviceOnMetadata(finding));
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
    ...findings.map(inMetadata),
  );
}

function login(found: Inspected, attributes: Attributes, title: string): Child[] {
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
  const written = (form: Exclude<Form, "wallet">, name: string): HTMLElement => {
    const convert = (): Conversion<unknown> => attributes.convert(form as "oidc");
    return panel(`as-${form}`, name, false, ...copyable(`${title} ${name}`, convert));
  };
  return [
    ...findingLines(general),
    element("h3", "", say("attributes")),
    ...cards,
    element("h3", "", say("otherFormats")),
    written("saml", "SAML"),
    written("oidc", "OpenID Connect"),
    written("flat", say("flat")),
  ];
}
