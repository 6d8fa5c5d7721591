/** What a service would decide on one document, why, and what to do about it. */

import { adviceOn } from "./advice.js";
import { LEVELS } from "./choice.js";
import { contents } from "./contents.js";
import { copyButton, element, explained, type Child } from "./elements.js";
import { boxThatAdmits } from "./groups.js";
import {
  LoginRefused,
  Person,
  SpidAttrsError,
  type Inspected,
  type Level,
  type Name,
  type PolicyOptions,
  type Problem,
  type Reason,
} from "./js/dist/index.js";
import { PROBLEMS, UNREADABLE } from "./problems.js";
import { isItalian, label, labels, pick, say, type Word } from "./words.js";

export interface Verdict {
  word: Word;
  style: "good" | "warning" | "error";
  /** The headline, after its first word. */
  rest: string;
  /** These are built only when they are shown, since a batch may be long. */
  details: (title: string) => Child[];
  contents: (title: string) => Child[];
}

/** Gives the same document, as any policy sees it. */
type Under = (policy: PolicyOptions) => Inspected;

export function verdictOn(policy: PolicyOptions, under: Under): Verdict {
  const found = under(policy);
  return {
    ...decided(found, policy, under),
    contents: (title: string): Child[] => contents(found, title),
  };
}

export function headline({ word, rest }: Verdict): string {
  return rest ? `${say(word)}: ${rest}` : say(word);
}

export function plain(word: Word, style: Verdict["style"]): Verdict {
  const none = (): Child[] => [];
  return { word, style, rest: "", details: none, contents: none };
}

function decided(found: Inspected, policy: PolicyOptions, under: Under): Verdict {
  const { decision, error, mistake } = found;
  if (decision instanceof Person) return admitted(decision, found);
  if (decision instanceof LoginRefused) return refused(decision, policy, under);
  if (decision) return unreadable(decision.problem ?? "unreadable", decision);
  if (error) return unreadable(mistake ?? error.kind, error);
  return found.ok ? plain("metadataPassed", "good") : plain("metadataFailed", "error");
}

export function unreadable(cause: Problem | keyof typeof UNREADABLE, error: Error): Verdict {
  // The library has kinds of error that only say that the input is wrong.
  const { headline, step } = { ...UNREADABLE, ...PROBLEMS }[cause] ?? UNREADABLE.malformed;
  const hasFailed = cause === "login-failed" && error instanceof SpidAttrsError;
  const details = (title: string): Child[] => [
    element("p", "", ...explained(pick(step), error.message)),
    ...(hasFailed ? forTheCitizen(error, title) : []),
  ];
  return {
    ...plain(hasFailed ? "loginFailed" : "unreadable", "error"),
    rest: pick(headline),
    details,
  };
}

function admitted({ key, level }: Person, found: Inspected): Verdict {
  const came = found.level
    ? `${say("level")} ${found.level}, ${say("notChecked")}`
    : say("noLevel");
  return {
    ...(level ? plain("admitted", "good") : plain("admittedUnchecked", "warning")),
    rest: `${key} (${level ? `${say("level")} ${level}` : came})`,
    details: (): Child[] => [element("p", "", say(level ? "nothingToDo" : "chooseALevel"))],
  };
}

function refused(refusal: LoginRefused, policy: PolicyOptions, under: Under): Verdict {
  const problemUnder = (other: PolicyOptions): Problem | undefined =>
    (under(other).decision as Partial<SpidAttrsError> | undefined)?.problem;
  const { problem, reasons } = refusal;
  const box = boxThatAdmits(policy, problemUnder);
  const faulty = box ? [] : reasons;
  const names = faulty.map(({ attribute }: Reason): string => attribute);

  let rest = pick(PROBLEMS[problem].headline) + (names.length > 0 ? ` (${labels(names)})` : "");
  if (box) rest = say(`${box}Is`);
  if (problem === "level-too-low") {
    const isMet = (level: Level): boolean => problemUnder({ ...policy, level }) !== problem;
    rest = `${say("levelCame")} ${LEVELS.filter(isMet).pop()}, ${say("levelNeeded")} ${policy.level}`;
  }

  const details = (title: string): Child[] => {
    // This is advised only if it would work. The account's key can never be optional.
    const required = (policy.required ?? []).filter((name: Name): boolean => !names.includes(name));
    const mayBeOptional = names.length > 0 && !problemUnder({ ...policy, required });
    const steps = [
      box ? `${say("tickTheBox")} “${say(box)}”.` : "",
      pick(PROBLEMS[problem].step),
      mayBeOptional ? say("makeItOptional") : "",
    ];
    const reason = ({ attribute, code, message }: Reason): HTMLElement =>
      element(
        "p",
        "finding",
        element("strong", "", `${label(attribute)}. `),
        ...explained(code === "missing" ? "" : adviceOn(code), message),
      );
    const step = steps.filter(Boolean).join(" ");
    return [
      element("p", "", ...(faulty.length > 0 || box ? [step] : explained(step, refusal.message))),
      ...faulty.map(reason),
      ...forTheCitizen(refusal, title),
    ];
  };
  return { ...plain("refused", "error"), rest, details };
}

function forTheCitizen({ failure }: SpidAttrsError, title: string): Child[] {
  const text = (isItalian() ? failure?.messageIt : failure?.messageEn) ?? "";
  const message = element("p", "message", text);
  const heading = say("forTheCitizen");
  return [element("h3", "", heading), message, copyButton(message, `${title} ${heading}`)];
}
