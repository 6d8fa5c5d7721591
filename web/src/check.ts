/** The task "Check a login": takes what is pasted, opened or dropped, and shows the verdict. */

import { adviceOnError } from "./advice.js";
import { choice, choose, settings } from "./choice.js";
import { contents } from "./contents.js";
import { button, byId, element, explained, type Child } from "./elements.js";
import { decode, inspect, type Inspected } from "./js/dist/index.js";
import { headline, verdictOn, type Verdict } from "./verdict.js";
import { labels, say, type Word } from "./words.js";

const SAMPLES: readonly (readonly [Word, string])[] = [
  ["sampleSaml", "response.xml"],
  ["sampleOidc", "userinfo.json"],
  ["sampleFaults", "login.xml"],
  ["sampleFailed", "failed-login.xml"],
  ["sampleMetadata", "metadata.xml"],
];
/** The box shows a file of up to this many bytes. */
const MOST_SHOWN: number = 200_000;

interface Input {
  content: string | Uint8Array;
  /** The name of a file that the box does not show. */
  hidden?: string;
  /** Why there is no content. */
  problem?: Word;
}

/** Loads the samples and listens for input. Returns what draws the task. */
export async function startCheck(): Promise<() => void> {
  const [box, file] = [byId<HTMLTextAreaElement>("pasted"), byId<HTMLInputElement>("file")];
  let input: Input = { content: "" };
  const take = (given: Input, text: string): void => {
    if (box.value !== text) box.value = text;
    show((input = given));
    // This waits a frame, since the browser scrolls to the caret after a paste.
    if (given.content.length > 0 || given.problem)
      requestAnimationFrame((): void => byId("outcome").scrollIntoView({ block: "nearest" }));
  };
  const open = async ([first, ...others]: File[]): Promise<void> => {
    // Reading a folder fails.
    const bytes = others.length === 0 && (await first?.arrayBuffer().catch((): null => null));
    file.value = "";
    if (!first || !bytes) return take({ content: "", problem: "notOneFile" }, "");
    const [content, text] = [new Uint8Array(bytes), textOf(bytes)];
    take(text === undefined ? { content, hidden: first.name } : { content }, text ?? "");
  };
  box.addEventListener("input", (event: Event): void => {
    // The page must not move under someone who is typing.
    const { inputType, data } = event as InputEvent;
    const isTyped = !inputType?.startsWith("insertFrom") && (data ?? "").length < 20;
    if (isTyped) show((input = { content: box.value }));
    else take({ content: box.value }, box.value);
  });
  byId("clear").addEventListener("click", (): void => take({ content: "" }, ""));
  byId("open").addEventListener("click", (): void => file.click());
  byId("change").addEventListener("click", (): void => choose({ task: "build" }));
  file.addEventListener("change", (): void => void (file.files?.length && open([...file.files])));
  for (const kind of ["dragover", "drop"] as const) {
    addEventListener(kind, (event: DragEvent): void => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      if (kind === "dragover") return;
      if (choice().task !== "check") choose({ task: "check" });
      void open([...event.dataTransfer.files]);
    });
  }
  // Otherwise the browser would keep the page, with what was pasted, for its Back button.
  addEventListener("pagehide", (): void => take({ content: "" }, ""));

  const samples = new Map<Word, string>();
  for (const [word, name] of SAMPLES)
    samples.set(word, await (await fetch(`samples/${name}`)).text());
  return (): void => {
    byId("samples").replaceChildren();
    for (const [word, text] of samples)
      byId("samples").append(button(say(word), (): void => take({ content: text }, text)));
    byId("policy").textContent = policyInWords();
    show(input);
  };
}

/** A file's text, unless it is too large for the box or is no text. */
function textOf(bytes: ArrayBuffer): string | undefined {
  try {
    return bytes.byteLength <= MOST_SHOWN ? decode(bytes) : undefined;
  } catch {
    return undefined;
  }
}

function policyInWords(): string {
  const { who, level, required } = choice();
  const clauses = [
    `${say("admits")} ${who.map(say).join(" + ")}`,
    level ? `${say("fromLevel")} ${level}` : say("anyLevel"),
    required.length > 0 ? `${say("needs")} ${labels(required)}` : say("needsOnlyKey"),
  ];
  return `${say("inForce")}: ${clauses.join("; ")}.`;
}

function show({ content, hidden, problem }: Input): void {
  const draw = (
    text: string,
    className: string,
    details: Child[] = [],
    rest: Child[] = [],
  ): void => {
    Object.assign(byId("verdict"), { textContent: text, className });
    byId("why").replaceChildren(...details);
    byId("documents").replaceChildren(...rest);
  };
  byId("unshown").textContent = hidden === undefined ? "" : `${say("notInTheBox")}: ${hidden}`;
  if (problem) return draw(say(problem), "error");
  if (typeof content === "string" && !content.trim()) return draw(say("nothingYet"), "hint");
  try {
    const documents = inspect(content, settings(choice()));
    const verdicts = documents.map(verdictOn);
    const [[first], [verdict]] = [documents, verdicts];
    const style = verdicts.every(({ isGood }: Verdict): boolean => isGood) ? "good" : "error";
    if (!first || !verdict) draw(say("noDocument"), "error");
    else if (documents.length === 1)
      draw(headline(verdict), style, verdict.details(), contents(first));
    else draw(tally(verdicts), style, [], documents.map(folded));
  } catch (error) {
    draw(
      say("unreadable"),
      "error",
      explained(adviceOnError("malformed"), (error as Error).message),
    );
  }
}

function tally(verdicts: readonly Verdict[]): string {
  const counts = new Map<Word, number>();
  for (const { word } of verdicts) counts.set(word, (counts.get(word) ?? 0) + 1);
  const each = [...counts].map(([word, count]: [Word, number]): string => `${say(word)}: ${count}`);
  return `${verdicts.length} ${say("documents")}. ${each.join(", ")}`;
}

/** One document of many. It is drawn when it is opened. */
function folded(found: Inspected, index: number): HTMLElement {
  const verdict = verdictOn(found);
  const title = `${found.place?.replace(/^\D+/, "") ?? index + 1}. ${headline(verdict)}`;
  const summary = Object.assign(element("summary", verdict.isGood ? "good" : "error", title), {
    translate: false,
  });
  const details = element("details", "", summary);
  const fill = (): void => details.append(...verdict.details(), ...contents(found));
  details.addEventListener("toggle", fill, { once: true });
  details.open = index === 0;
  return details;
}
