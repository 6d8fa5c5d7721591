/**
 * Writes a document or a map as the library takes it. It keeps the contract for converters in the
 * manual's page on the JSON interface, so no value can make it fail, and nothing is dropped in silence.
 */

const UNUSABLE: string = "[[]]";
const UTF8: TextDecoder = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });

/** The library's limits on converting a map. */
export interface Limits {
  readonly document: number;
  readonly values: number;
  readonly text: number;
  readonly head: number;
  readonly depth: number;
  readonly entries: number;
  readonly cut: string;
}

/** What is left of the limits on values and on text. */
interface Allowance {
  values: number;
  text: number;
}

/** Half a surrogate pair becomes U+FFFD, which the library reports. */
export function wellFormed(text: string): string {
  return text.replace(/\p{Cs}/gu, "\ufffd");
}

/** Converts one input. */
export class Writer {
  readonly #limits: Limits;
  readonly #reads: ReadonlySet<string> | undefined;
  /** The objects being written, so that one which holds itself is noticed. */
  readonly #open: Set<object> = new Set();
  readonly #ofUnread: Allowance;
  #ofEntry: Allowance;

  /** @param reads for a policy, the keys that it may read, in lower case */
  constructor(limits: Limits, reads: ReadonlySet<string> | undefined) {
    this.#limits = limits;
    this.#reads = reads;
    this.#ofUnread = { values: limits.values, text: limits.text };
    this.#ofEntry = { ...this.#ofUnread };
  }

  /** The member of a request that holds this input. No input is an empty map. */
  member(input: unknown): string {
    const bytes = bytesOf(input);
    // UTF-16 takes up to twice the room of its text.
    const least = typeof input === "string" ? input.length : (bytes?.length ?? 0) / 2;
    if (this.#reads && least > this.#limits.document + 1) return `"too_large":true`;
    if (bytes) return `"input_base64":"${btoa(latin1(bytes))}"`;
    if (typeof input === "string") return `"input":${JSON.stringify(wellFormed(input))}`;
    return `"input":${this.value(input ?? {})}`;
  }

  value(value: unknown, depth: number = 0, isRead: boolean = true): string {
    if (value === null || value === undefined) return "null";
    const text = typeof value === "string" ? value : bytesOf(value);
    if (text !== undefined) return this.#text(text, isRead ? this.#ofEntry : this.#ofUnread);
    if (typeof value === "bigint") return String(value);
    // A table of data writes NaN for "no value". In a login, NaN is an unusable value.
    if (typeof value === "number" && !Number.isFinite(value) && this.#reads) return UNUSABLE;
    if (typeof value !== "object") return JSON.stringify(value) ?? UNUSABLE;
    if (this.#open.has(value)) return UNUSABLE;
    this.#open.add(value);
    try {
      return this.#object(value, depth, isRead);
    } catch {
      return UNUSABLE;
    } finally {
      this.#open.delete(value);
    }
  }

  /** Writes text or bytes, shortened if they no longer fit. */
  #text(text: string | Uint8Array, left: Allowance): string {
    const { head, cut } = this.#limits;
    const room = Math.max(left.text, 6 * head);
    const shortened = (): string => {
      const start = typeof text === "string" ? text.slice(0, head) : text.subarray(0, head);
      return `${whole(start, room)?.slice(0, -1)}${JSON.stringify(cut).slice(1)}`;
    };
    const json = whole(text, room) ?? shortened();
    left.text = room - json.length;
    return json;
  }

  #object(value: object, depth: number, isRead: boolean): string {
    if ("toJSON" in value && typeof value.toJSON === "function") {
      // An invalid Date gives null, which would pass for no value.
      const plain: unknown = (value.toJSON as () => unknown)() ?? Symbol();
      if (typeof plain !== "object") return this.value(plain, depth, isRead);
      value = plain as object;
    }
    // An iterator can be run only once, so one that the policy does not read is left alone.
    if (Symbol.iterator in value && "next" in value && !isRead) return UNUSABLE;
    const isList = Array.isArray(value) || isA("Set", value);
    // A Map, Headers and URLSearchParams each give their pairs.
    const items = (Symbol.iterator in value ? value : pairsOf(value)) as Iterable<unknown>;
    const written: string[] = [];
    try {
      for (const item of items) {
        if (!isList && !Array.isArray(item)) return UNUSABLE;
        const [key, inner] = isList ? ["", item] : (item as unknown[]);
        const name = String(key);
        const readsEntry = isRead && (isList || (this.#reads?.has(name.toLowerCase()) ?? true));
        if (!this.#hasRoom(written.length, depth, isRead, readsEntry))
          return JSON.stringify(this.#limits.cut);
        const json = this.value(inner, depth + 1, readsEntry);
        written.push(isList ? json : `${JSON.stringify(wellFormed(name))}:${json}`);
      }
    } catch {
      return written.length === 0 ? UNUSABLE : JSON.stringify(this.#limits.cut);
    }
    // A Promise, an XML element and an object with private fields all have no keys, and are not empty.
    const mayBeEmpty =
      isList || isA("Map", value) || isPlain(value) || (depth === 0 && Symbol.iterator in value);
    if (written.length === 0 && !mayBeEmpty) return UNUSABLE;
    return isList ? `[${written.join()}]` : `{${written.join()}}`;
  }

  /** Counts the next entry of a container, and says whether the limits have room for it. */
  #hasRoom(index: number, depth: number, readsContainer: boolean, readsEntry: boolean): boolean {
    const { values, text, entries } = this.#limits;
    const left = readsEntry ? this.#ofEntry : this.#ofUnread;
    if (depth === 0) this.#ofEntry = { values, text };
    else if (readsContainer === readsEntry && --left.values < 0) return false;
    return index < entries && depth < this.#limits.depth;
  }
}

/** Text or bytes as JSON, unless that takes more than `room`. A byte that is not UTF-8 takes six. */
function whole(text: string | Uint8Array, room: number): string | undefined {
  if (text.length > room) return undefined;
  if (typeof text === "string") return JSON.stringify(wellFormed(text));
  try {
    return JSON.stringify(UTF8.decode(text));
  } catch {
    return 6 * text.length > room ? undefined : escaped(text);
  }
}

/** Whether it was written as `{…}`, in any sandbox, or has no prototype at all. */
function isPlain(value: object): boolean {
  const prototype = Reflect.getPrototypeOf(value);
  return prototype === null || Reflect.getPrototypeOf(prototype) === null;
}

/** As `instanceof`, which fails across the sandboxes that Jest runs tests in. */
export function isA(kind: "ArrayBuffer" | "Map" | "Object" | "Set", value: unknown): boolean {
  return Object.prototype.toString.call(value) === `[object ${kind}]`;
}

/** As in JSON, a key whose value is undefined is not there. A getter that throws costs only its key. */
function* pairsOf(object: object): Iterable<[string, unknown]> {
  for (const key of Object.keys(object)) {
    try {
      const value: unknown = Reflect.get(object, key);
      if (value !== undefined) yield [key, value];
    } catch {
      yield [key, Symbol()];
    }
  }
}

function bytesOf(value: unknown): Uint8Array | undefined {
  if (ArrayBuffer.isView(value))
    return new Uint8Array(value.buffer, value.byteOffset, value.byteLength);
  return isA("ArrayBuffer", value) ? new Uint8Array(value as ArrayBuffer) : undefined;
}

function latin1(bytes: Uint8Array): string {
  let text = "";
  for (let at = 0; at < bytes.length; at += 8192) {
    text += String.fromCharCode(...bytes.subarray(at, at + 8192));
  }
  return text;
}

/** The library decodes bytes. Those beyond ASCII reach it as the escapes \udc80 to \udcff. */
function escaped(bytes: Uint8Array): string {
  const escape = (byte: string): string => `\\udc${byte.charCodeAt(0).toString(16)}`;
  return JSON.stringify(latin1(bytes)).replace(/[\x80-\xff]/g, escape);
}
