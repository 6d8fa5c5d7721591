/** What a service would decide on one document, and what to tell the citizen. */

import { adviceOn, adviceOnError } from "./advice.js";
import { copyButton, element, explained, findingLine, type Child } from "./elements.js";
import {
  LoginRefused,
  Person,
  ReadError,
  type Finding,
  type Inspected,
  type Reason,
  type SpidAttrsError,
} from "./js/dist/index.js";
import { isItalian, label, say, type Word } from "./words.js";

export interface Verdict {
  word: Word;
  isGood: boolean;
  /** The headline, after its first word. */
  rest: string;
  /** Built only when it is shown, since a batch may be long. */
  details: () => Child[];
}

export function verdictOn(found: Inspected): Verdict {
  const outcome = found.decision ?? found.error;
  if (outcome instanceof Person) return admitted(outcome, found);
  if (outcome instanceof LoginRefused) return refused(outcome);
  if (outcome instanceof ReadError) {
    const advice = explained(adviceOnError(outcome.kind), outcome.message);
    const hasFailed = outcome.kind === "login-failed";
    const details = (): Child[] => [
      element("p", "", ...advice),
      ...(hasFailed ? forTheCitizen(outcome) : []),
    ];
    return { word: hasFailed ? "loginFailed" : "unreadable", isGood: false, rest: "", details };
  }
  const word = found.ok ? "metadataPassed" : "metadataFailed";
  return { word, isGood: found.ok, rest: "", details: (): Child[] => [] };
}

export function headline({ word, rest }: Verdict): string {
  return rest ? `${say(word)}: ${rest}` : say(word);
}

function admitted(person: Person, found: Inspected): Verdict {
  const stated = found.level
    ? `${say("level")} ${found.level}, ${say("notChecked")}`
    : say("noLevel");
  const level = person.level ? `${say("level")} ${person.level}` : stated;
  const details = (): Child[] => [element("p", "", say("nothingToDo"))];
  return { word: "admitted", isGood: true, rest: `${person.key} (${level})`, details };
}

function refused(refusal: LoginRefused): Verdict {
  const whole = refusal.findings.filter(
    ({ code }: Finding): boolean => code === "level" || code === "holder",
  );
  const faults = [
    ...whole.map(({ code }: Finding): string => say(code === "level" ? "theLevel" : "theHolder")),
    ...refusal.reasons.map(({ attribute }: Reason): string => label(attribute)),
  ];
  const reason = ({ attribute, code, message }: Reason): HTMLElement =>
    element(
      "p",
      "finding",
      element("strong", "", `${label(attribute)}. `),
      ...explained(adviceOn(code), message),
    );
  const details = (): Child[] => [
    ...whole.map((finding: Finding): HTMLElement => findingLine(finding)),
    ...refusal.reasons.map(reason),
    ...forTheCitizen(refusal),
  ];
  return { word: "refused", isGood: false, rest: faults.join(", "), details };
}

function forTheCitizen({ failure }: SpidAttrsError): Child[] {
  const message = element(
    "p",
    "message",
    (isItalian() ? failure?.messageIt : failure?.messageEn) ?? "",
  );
  return [element("h3", "", say("forTheCitizen")), message, copyButton(message)];
}
