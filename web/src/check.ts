/** The task "Check a login". */

import {
  button,
  byId,
  copyable,
  element,
  english,
  findingLine,
  findingLines,
  value,
  type Child,
} from "./elements.js";
import {
  inspect,
  type Attributes,
  type Finding,
  type Identifier,
  type Inspected,
  type Row,
  type Service,
} from "./js/dist/index.js";
import { defaultPolicy, rows } from "./table.js";
import { isItalian, label, say, type Word } from "./words.js";

const SAMPLES: readonly (readonly [Word, string])[] = [
  ["sampleSaml", "response.xml"],
  ["sampleOidc", "userinfo.json"],
  ["sampleFaults", "login.xml"],
  ["sampleFailed", "failed-login.xml"],
  ["sampleMetadata", "metadata.xml"],
];
const STYLES: Partial<Record<Word, string>> = {
  nothingYet: "hint",
  passed: "good",
  warned: "warning",
};
/** Of a dropped file, the box shows this many bytes. All of it is read. */
const MOST_SHOWN: number = 200_000;

/** Loads the samples and listens for input. Returns what draws the task. */
export async function startCheck(): Promise<() => void> {
  const [box, file] = [byId<HTMLTextAreaElement>("pasted"), byId<HTMLInputElement>("file")];
  let input: string | Uint8Array = "";
  const take = (given: string | Uint8Array): void => {
    input = given;
    box.value =
      typeof given === "string" ? given : new TextDecoder().decode(given.subarray(0, MOST_SHOWN));
    show(input);
  };
  const open = async (files: FileList | null | undefined): Promise<void> => {
    if (files?.[0]) take(new Uint8Array(await files[0].arrayBuffer()));
    file.value = "";
  };
  box.addEventListener("input", (): void => show((input = box.value)));
  byId("clear").addEventListener("click", (): void => take(""));
  byId("open").addEventListener("click", (): void => file.click());
  file.addEventListener("change", (): void => void open(file.files));
  addEventListener("dragover", (event: DragEvent): void => event.preventDefault());
  addEventListener("drop", (event: DragEvent): void => {
    event.preventDefault();
    if (event.dataTransfer?.files.length) void open(event.dataTransfer.files);
    else take(event.dataTransfer?.getData("text") ?? "");
  });
  // Otherwise the browser would keep the page, with what was pasted, for its Back button.
  addEventListener("pagehide", (): void => take(""));

  const samples = new Map<Word, string>();
  for (const [word, name] of SAMPLES)
    samples.set(word, await (await fetch(`samples/${name}`)).text());
  return (): void => {
    byId("samples").replaceChildren();
    for (const [word, text] of samples)
      byId("samples").append(button(say(word), (): void => take(text)));
    show(input);
  };
}

function show(input: string | Uint8Array): void {
  const draw = (word: Word, children: Child[]): void => {
    const className = STYLES[word] ?? "error";
    Object.assign(byId("verdict"), { textContent: say(word), className });
    byId("documents").replaceChildren(...children);
  };
  if (typeof input === "string" && !input.trim()) return draw("nothingYet", []);
  try {
    const documents = inspect(input);
    const [first, second] = documents;
    if (first && !second) draw(verdictOn(first), describe(first));
    else draw(worstOf(documents), documents.map(folded));
  } catch (error) {
    draw("unreadable", [english((error as Error).message)]);
  }
}

function verdictOn(found: Inspected): Word {
  if (found.error) return found.error.failure ? "loginFailed" : "unreadable";
  return worstOf([found]);
}

function worstOf(documents: readonly Inspected[]): Word {
  if (documents.some((found: Inspected): boolean => !found.ok)) return "failed";
  const isWarning = (finding: Finding): boolean => finding.severity === "warning";
  const warns = ({ findings }: Inspected | Service): boolean => findings.some(isWarning);
  const hasWarning = (found: Inspected): boolean => [found, ...(found.services ?? [])].some(warns);
  return documents.some(hasWarning) ? "warned" : "passed";
}

/** One document of many. It is drawn when it is opened. */
function folded(found: Inspected, index: number): HTMLElement {
  const summary = element("summary", "", `${found.place ?? index + 1}: ${say(verdictOn(found))}`);
  const details = element("details", "", summary);
  details.addEventListener("toggle", (): void => details.append(...describe(found)), {
    once: true,
  });
  details.open = index === 0;
  return details;
}

function describe(found: Inspected): Child[] {
  if (found.attributes) return login(found, found.attributes);
  const parts: Child[] = [];
  const failure = found.error?.failure;
  if (failure) {
    const message = isItalian() ? failure.messageIt : failure.messageEn;
    parts.push(element("h3", "", say("forTheCitizen")), element("p", "card", message));
  }
  if (found.error) parts.push(element("p", "", english(found.error.message)));
  return [...parts, ...findingLines(found.findings), ...(found.services ?? []).map(service)];
}

function service({ index, name, category, attributes, required, findings }: Service): HTMLElement {
  const item = (asked: string): HTMLElement =>
    element(
      "li",
      "",
      `${label(asked)} (${say(required.includes(asked) ? "required" : "optional")})`,
    );
  const heading = element("h3", "", `${say("service")} ${index ?? ""}: ${name ?? ""}`);
  const cost = element("p", "", `${say("cost")}: ${category}`);
  return element(
    "div",
    "card",
    heading,
    cost,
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
  return [
    ...findingLines(general),
    element("h3", "", say("accountKey")),
    keys(attributes),
    element("h3", "", say("attributes")),
    ...cards,
    element("h3", "", say("otherFormats")),
    copyable("SAML", (): unknown => attributes.convert("saml").output),
    copyable("OpenID Connect", (): unknown => attributes.convert("oidc").output),
    copyable(say("flat"), (): unknown => attributes.convert("flat").output),
  ];
}

/** The default policy's key. The other identifiers are set apart, since none may stand in for it. */
function keys(attributes: Attributes): HTMLElement {
  let key: string | undefined;
  try {
    key = defaultPolicy().admit("saml", attributes.toJSON()).key;
  } catch {
    // The attribute's own findings say why.
  }
  const card = element("div", "card", key ? value(key) : element("p", "", say("noKey")));
  const others = attributes.identifiers().filter((other: Identifier): boolean => other.key !== key);
  if (others.length > 0) card.append(element("p", "hint", say("otherKeys")));
  for (const other of others) card.append(value(other.key));
  return card;
}
