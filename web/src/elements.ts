/** Builds the page's elements. A string only ever becomes a text node. */

import type { Finding } from "./js/dist/index.js";
import { adviceOn } from "./advice.js";
import { isItalian, label, say, type Word } from "./words.js";

export type Child = Node | string;

const COPIED_FOR_MS: number = 2000;
/** Whether each panel is open, once the visitor has opened or closed it. */
const panels: Map<string, boolean> = new Map();

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  className: string,
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const made = document.createElement(tag);
  if (className) made.className = className;
  made.append(...children);
  return made;
}

export function byId<Kind extends HTMLElement = HTMLElement>(id: string): Kind {
  return document.getElementById(id) as Kind;
}

export function button(text: string, act: () => unknown): HTMLButtonElement {
  const made = element("button", "", text);
  made.addEventListener("click", act);
  return made;
}

/** What to do in the visitor's language, if there is such a sentence, then the library's message. */
export function explained(advice: string, message: string): Child[] {
  const detail = Object.assign(element("span", advice ? "detail" : "", message), { lang: "en" });
  return advice ? [`${advice} `, detail] : [detail];
}

/** A browser's translator would upload it. */
export function value(text: string): HTMLElement {
  return Object.assign(element("p", "value", text), { translate: false });
}

export function labelled(text: string, control: HTMLElement): HTMLElement {
  return element("label", "field", text, control);
}

export function option([value, text]: readonly [string | number, string]): HTMLElement {
  return Object.assign(element("option", "", text), { value: String(value) });
}

export function findingLine(
  { severity, code, message }: Finding,
  about: string | null = null,
  advice: string = adviceOn(code),
): HTMLElement {
  const heading = element("span", severity, `${say(severity)}${isItalian() ? "" : `, ${code}`}: `);
  const subject = about === null ? "" : `${label(about)}. `;
  return element("p", "finding", heading, subject, ...explained(advice, message));
}

export function findingLines(findings: readonly Finding[]): HTMLElement[] {
  return findings.map((finding: Finding): HTMLElement => findingLine(finding, finding.attribute));
}

/** It stays open or closed, as the visitor left it, when the page is drawn again. */
export function panel(id: string, title: string, open: boolean, ...children: Child[]): HTMLElement {
  const summary = element("summary", "", title);
  const details = Object.assign(element("details", "", summary, ...children), {
    open: panels.get(id) ?? open,
  });
  summary.addEventListener("click", (): unknown => panels.set(id, !details.open));
  return details;
}

/** `title` says what it copies, for someone who hears the page's buttons as a list. */
export function copyButton(shown: HTMLElement, title: string): HTMLElement {
  let timer: number | undefined;
  const name = (word: Word): unknown =>
    Object.assign(copy, { textContent: say(word), ariaLabel: `${say(word)}: ${title.trim()}` });
  const copy = button("", async (): Promise<void> => {
    try {
      await navigator.clipboard.writeText(shown.textContent);
      name("copied");
    } catch {
      getSelection()?.selectAllChildren(shown);
      name("selected");
    }
    clearTimeout(timer);
    timer = setTimeout((): unknown => name("copy"), COPIED_FOR_MS);
  });
  name("copy");
  return copy;
}

/** Text or JSON to copy, with what its format leaves out, or else what to do since it cannot be written. */
export function copyable(
  title: string,
  write: () => { output: unknown; findings: readonly Finding[] },
  ifItFails: Word = "nothingToWrite",
): Child[] {
  try {
    const { output, findings } = write();
    const text = typeof output === "string" ? output : JSON.stringify(output, null, 2);
    const shown = Object.assign(element("pre", "", text), { translate: false });
    return [...findingLines(findings), shown, copyButton(shown, title)];
  } catch (error) {
    return [element("p", "error", ...explained(say(ifItFails), (error as Error).message))];
  }
}
