/** Builds the page's elements. A string only ever becomes a text node. */

import type { Finding } from "./js/dist/index.js";
import { label, meaning, say } from "./words.js";

export type Child = Node | string;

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

/** One of the library's messages. */
export function english(text: string): HTMLElement {
  return Object.assign(element("span", "", text), { lang: "en" });
}

/** A browser's translator would upload it. */
export function value(text: string): HTMLElement {
  return Object.assign(element("p", "value", text), { translate: false });
}

export function findingLine(
  { severity, code, message }: Finding,
  about: string | null = null,
): HTMLElement {
  const heading = element("span", severity, `${say(severity)}, ${meaning(code)}: `);
  return element(
    "p",
    "finding",
    heading,
    about === null ? "" : `${label(about)}: `,
    english(message),
  );
}

export function findingLines(findings: readonly Finding[]): HTMLElement[] {
  return findings.map((finding: Finding): HTMLElement => findingLine(finding, finding.attribute));
}

/** Text or JSON to copy, or why it cannot be written. */
export function copyable(title: string, write: () => unknown, open: boolean = false): HTMLElement {
  const details = Object.assign(element("details", "", element("summary", "", title)), { open });
  try {
    const written = write();
    const text = typeof written === "string" ? written : JSON.stringify(written, null, 2);
    const shown = Object.assign(element("pre", "", text), { translate: false });
    const copy = button(say("copy"), async (): Promise<void> => {
      try {
        await navigator.clipboard.writeText(text);
        copy.textContent = say("copied");
      } catch {
        getSelection()?.selectAllChildren(shown);
        copy.textContent = say("selected");
      }
    });
    details.append(shown, copy);
  } catch (error) {
    details.append(element("p", "", english((error as Error).message)));
  }
  return details;
}
