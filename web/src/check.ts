/** The task "Check a login": takes what is pasted, opened or dropped. */

import { choice, choose, LEVELS } from "./choice.js";
import { button, byId, option } from "./elements.js";
import { groupsOf } from "./groups.js";
import {
  decode,
  LoginPolicy,
  type InspectOptions,
  type Level,
  type PolicyOptions,
  type Source,
} from "./js/dist/index.js";
import { showOutcome, type Input } from "./outcome.js";
import { load } from "./own.js";
import { labels, say, type Word } from "./words.js";

const SAMPLES: readonly (readonly [Word, string])[] = [
  ["sampleSaml", "response.xml"],
  ["sampleOidc", "userinfo.json"],
  ["sampleFaults", "login.xml"],
  ["sampleFailed", "failed-login.xml"],
  ["sampleMetadata", "metadata.xml"],
];
const SOURCES: readonly Source[] = ["saml", "oidc", "wallet", "environment", "headers"];
/** The box shows a file of up to this many bytes. */
const MOST_SHOWN: number = 200_000;
/** A paste of this many characters may be a whole login. A shorter one is a correction. */
const SHORTEST_LOGIN: number = 30;

const box: HTMLTextAreaElement = byId("pasted");
const token: HTMLTextAreaElement = byId("token");
const stated: HTMLSelectElement = byId("stated");
const source: HTMLSelectElement = byId("source");
let inputs: Input[] = [];

/** Loads the samples and listens for input. Returns what draws the task. */
export async function startCheck(): Promise<() => void> {
  const file = byId<HTMLInputElement>("file");
  box.addEventListener("beforeinput", (event: InputEvent): void => {
    const pasted = event.data ?? "";
    if (pasted.length < SHORTEST_LOGIN) return;
    // A new login replaces the last. Joined to it, it could be read as part of that one.
    event.preventDefault();
    take([{ content: pasted }], pasted);
  });
  box.addEventListener("input", (): void => {
    inputs = [{ content: box.value }];
    show();
  });
  for (const control of [token, stated, source]) control.addEventListener("input", show);
  byId("clear").addEventListener("click", (): void => take([], ""));
  byId("open").addEventListener("click", (): void => file.click());
  file.addEventListener("change", async (): Promise<void> => {
    await open([...(file.files ?? [])]);
    file.value = "";
  });
  for (const kind of ["dragover", "drop"] as const) {
    addEventListener(kind, (event: DragEvent): void => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      if (kind === "drop") void open([...event.dataTransfer.files]);
    });
  }
  // Otherwise the browser would keep the page, with what was pasted, for its Back button.
  addEventListener("pagehide", (): void => take([], ""));

  const samples = new Map<Word, string>();
  for (const [word, name] of SAMPLES)
    samples.set(word, await (await fetch(`samples/${name}`)).text());
  return (): void => {
    byId("samples").replaceChildren();
    for (const [word, text] of samples)
      byId("samples").append(button(say(word), (): void => take([{ content: text }], text)));
    fill(source, "automatic", SOURCES);
    fill(stated, "notStated", LEVELS.map(String));
    byId("policy").textContent = choice().fault ? "" : inWords(choice().policy);
    show();
  };
}

function fill(select: HTMLSelectElement, none: Word, values: readonly string[]): void {
  const { value } = select;
  const options = values.map((each: string): HTMLElement => option([each, each]));
  select.replaceChildren(option(["", say(none)]), ...options);
  select.value = value;
}

function take(given: Input[], text: string): void {
  // The last login's token and level must not vouch for the next one.
  if (inputs.length > 0 || given.length === 0) token.value = stated.value = "";
  if (box.value !== text) box.value = text;
  inputs = given;
  show();
  // This waits a frame, since the browser scrolls to the caret after a paste.
  if (given.length > 0)
    requestAnimationFrame((): void => byId("outcome").scrollIntoView({ block: "nearest" }));
}

/** A file that is named as a policy is loaded as one. Each of the others gets a verdict. */
async function open(files: File[]): Promise<void> {
  const logins: Input[] = [];
  let isLoaded = true;
  for (const file of files) {
    if (/^policy.*\.json$/i.test(file.name)) isLoaded &&= await load(file);
    else {
      // Reading a folder fails.
      const bytes = await file.arrayBuffer().catch((): undefined => undefined);
      logins.push({ name: file.name, content: bytes && new Uint8Array(bytes) });
    }
  }
  if (logins.length === 0) return;
  // These logins were meant for a policy that could not be read, so no other may decide them.
  if (!isLoaded) return take([], "");
  choose({ task: "check" });
  const text = logins.length === 1 ? textOf(logins[0]?.content as Uint8Array) : undefined;
  take(text === undefined ? logins : [{ content: logins[0]?.content }], text ?? "");
}

/** A file's text, unless it is too large for the box or is no text. */
function textOf(bytes: Uint8Array): string | undefined {
  try {
    const text = bytes.length <= MOST_SHOWN ? decode(bytes) : undefined;
    return text?.includes("\0") ? undefined : text;
  } catch {
    return undefined;
  }
}

function show(): void {
  const { policy } = choice();
  // A policy that checks no level takes none.
  const level = policy.level && (Number(stated.value) as Level | 0);
  const options: InspectOptions = {
    source: (source.value as Source | "") || undefined,
    acr: level ? new LoginPolicy({ level }).acrToRequest : undefined,
    idToken: token.value.trim() || undefined,
  };
  showOutcome(inputs, options);
}

function inWords(policy: PolicyOptions): string {
  const { level, required, map, key } = policy;
  const names = Object.keys(map ?? {}).join(", ");
  const clauses = [
    `${say("admits")} ${groupsOf(policy).map(say).join(" + ") || key}`,
    level ? `${say("fromLevel")} ${level}` : say("anyLevel"),
    required ? `${say("needs")} ${labels(required)}` : say("needsOnlyKey"),
    ...(names ? [`${say("readsNames")} ${names}`] : []),
  ];
  return `${say("inForce")}: ${clauses.join("; ")}.`;
}
