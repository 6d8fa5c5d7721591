/** Shows the verdict on one document, or a list of verdicts on several. */

import { choice } from "./choice.js";
import { byId, element, type Child } from "./elements.js";
import { remembered } from "./groups.js";
import {
  inspect,
  type Inspected,
  type InspectOptions,
  type PolicyOptions,
} from "./js/dist/index.js";
import { headline, plain, unreadable, verdictOn, type Verdict } from "./verdict.js";
import { say, type Word } from "./words.js";

export interface Input {
  /** A file that could not be opened has none. */
  content: string | Uint8Array | undefined;
  /** The name of a file that the box does not show. */
  name?: string;
}

type Titled = [title: string, verdict: Verdict];

export function showOutcome(given: readonly Input[], options: InspectOptions): void {
  const draw = (text: string, className: string, why: Child[] = [], rest: Child[] = []): void => {
    Object.assign(byId("verdict"), { textContent: text, className });
    byId("why").replaceChildren(...why);
    byId("documents").replaceChildren(...rest);
  };
  const names = given.flatMap(({ name }: Input): string[] => (name ? [name] : [])).join(", ");
  byId("unshown").textContent = names && `${say("notInTheBox")}: ${names}`;
  const inputs = given.filter(
    ({ content }: Input): boolean => typeof content !== "string" || content.trim() !== "",
  );
  const { policy, fault } = choice();
  if (fault) return draw(say("noPolicy"), "error");
  const all = inputs.flatMap((input: Input): Titled[] => verdictsOn(input, policy, options));
  const only = all[0]?.[1];
  if (!only) draw(say("nothingYet"), "hint");
  else if (all.length === 1) draw(headline(only), only.style, only.details(""), only.contents(""));
  else {
    const has = (style: string): boolean =>
      all.some(([, it]: Titled): boolean => it.style === style);
    draw(tally(all), ["error", "warning"].find(has) ?? "good", [], all.map(folded));
  }
}

function verdictsOn(
  { content, name }: Input,
  policy: PolicyOptions,
  options: InspectOptions,
): Titled[] {
  if (content === undefined) return [[`${name}:`, plain("notAFile", "error")]];
  const under = remembered((other: PolicyOptions): Inspected[] => inspect(content, other, options));
  try {
    const documents = under(policy);
    if (documents.length === 0) return [[`${name}:`, plain("noDocument", "error")]];
    return documents.map((found: Inspected, index: number): Titled => {
      const number =
        documents.length > 1 ? `${found.place?.replace(/^\D+/, "") ?? index + 1}.` : "";
      const title = [name && `${name}:`, number].filter(Boolean).join(" ");
      return [
        title,
        verdictOn(policy, (other: PolicyOptions): Inspected => under(other)[index] ?? found),
      ];
    });
  } catch (error) {
    const cause = options.idToken || options.source ? "wrong-call" : "malformed";
    return [[`${name}:`, unreadable(cause, error as Error)]];
  }
}

function tally(all: readonly Titled[]): string {
  const counts = new Map<Word, number>();
  for (const [, { word }] of all) counts.set(word, (counts.get(word) ?? 0) + 1);
  const each = [...counts].map(([word, count]: [Word, number]): string => `${say(word)}: ${count}`);
  return `${all.length} ${say("documents")}. ${each.join(", ")}`;
}

/** One document of many. It is drawn when it is opened. */
function folded([title, verdict]: Titled, index: number): HTMLElement {
  const summary = element("summary", verdict.style, `${title} ${headline(verdict)}`);
  const details = element("details", "", Object.assign(summary, { translate: false }));
  const fill = (): void => details.append(...verdict.details(title), ...verdict.contents(title));
  details.addEventListener("toggle", fill, { once: true });
  details.open = index === 0;
  return details;
}
