/**
 * Writes a document or a map as the library takes it. No value can make this fail: one that has no
 * JSON form is written as a value that no attribute accepts.
 */

const UNUSABLE: string = "[[]]";
const MOST_LEVELS: number = 32;
/** An input that is an iterator may be endless. */
const MOST_FROM_AN_ITERATOR: number = 2_000_000;
/** The library's limit on a document, in bytes of UTF-8. */
const LONGEST_DOCUMENT: number = 1 << 20;
/** How much of a text that is too long is kept, so that the library can see what it was meant as. */
const HEAD: number = 64;
/** Text counts as one more value for this much JSON, so that many pieces cost no more than one. */
const BYTES_PER_VALUE: number = 12;

/** How much of the value under one key is converted. */
interface Share {
  readonly longestText: number;
  /** The limit for bytes that are not UTF-8, since each may take six in JSON. */
  readonly longestBytes: number;
  /** What is longer is replaced by its start and this many letters, which is still too long. */
  readonly padding: number;
  /** It also ends an endless generator, and a value that holds one object very many times. */
  readonly mostValues: number;
}

/** A reader refuses a whole document that is too long. */
const FOR_A_READER: Share = {
  longestText: LONGEST_DOCUMENT,
  longestBytes: LONGEST_DOCUMENT,
  padding: LONGEST_DOCUMENT,
  mostValues: 100_000,
};
/** For a key that a policy may read. It refuses a value of over 16 KiB without splitting it. */
const FOR_A_POLICY: Share = { ...FOR_A_READER, longestBytes: 16 << 10, padding: 16 << 10 };
/** For any other key, which only the advice looks at. */
const FOR_THE_ADVICE: Share = {
  longestText: 16 << 10,
  longestBytes: 256,
  padding: 1100,
  mostValues: 1000,
};

const UTF8: TextDecoder = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });

/**
 * The member of a request that holds this input. No input is an empty map.
 *
 * @param reads for a policy, the keys that it may read, in lower case
 */
export function inputMember(input: unknown, reads?: ReadonlySet<string>): string {
  const bytes = bytesOf(input);
  // UTF-16 takes up to twice the room of its text.
  const least = typeof input === "string" ? input.length : (bytes?.length ?? 0) / 2;
  if (reads && least > LONGEST_DOCUMENT + 1) return `"too_large":true`;
  if (bytes) return `"input_base64":"${btoa(latin1(bytes))}"`;
  if (typeof input === "string") return `"input":${JSON.stringify(wellFormed(input))}`;
  return `"input":${new Writer(reads).value(input ?? {}, 0)}`;
}

/** Half a surrogate pair becomes U+FFFD, which the library reports. */
export function wellFormed(text: string): string {
  return text.replace(/\p{Cs}/gu, "\ufffd");
}

class Writer {
  readonly #reads: ReadonlySet<string> | undefined;
  readonly #open: Set<object> = new Set();
  #share: Share;
  /** The depth of the values that each have a share. In a list of names and values, it is 2. */
  #top: number = 1;
  #count: number = 0;

  constructor(reads: ReadonlySet<string> | undefined) {
    this.#reads = reads;
    this.#share = reads ? FOR_A_POLICY : FOR_A_READER;
  }

  value(value: unknown, depth: number): string {
    this.#count = depth <= this.#top ? 0 : this.#count + 1;
    if (value === null || value === undefined) return "null";
    const text = typeof value === "string" ? value : bytesOf(value);
    if (text !== undefined) return this.#counted(this.#text(text));
    if (typeof value === "bigint") return String(value);
    if (typeof value !== "object") return JSON.stringify(value) ?? UNUSABLE;
    if (depth === MOST_LEVELS || this.#open.has(value)) return UNUSABLE;
    this.#open.add(value);
    try {
      return this.#object(value, depth);
    } catch {
      return UNUSABLE;
    } finally {
      this.#open.delete(value);
    }
  }

  #counted(json: string): string {
    this.#count += Math.floor(json.length / BYTES_PER_VALUE);
    return json;
  }

  #text(text: string | Uint8Array): string {
    if (text.length > this.#share.longestText) return this.#shortened(text);
    if (typeof text === "string") return JSON.stringify(wellFormed(text));
    try {
      return JSON.stringify(UTF8.decode(text));
    } catch {
      return text.length > this.#share.longestBytes ? this.#shortened(text) : escaped(text);
    }
  }

  #shortened(text: string | Uint8Array): string {
    const head = this.#text(
      typeof text === "string" ? text.slice(0, HEAD) : text.subarray(0, HEAD),
    );
    return `${head.slice(0, -1)}${"x".repeat(this.#share.padding)}"`;
  }

  #object(value: object, depth: number): string {
    if ("toJSON" in value && typeof value.toJSON === "function") {
      const plain: unknown = (value.toJSON as () => unknown)();
      const isInput = depth === 0 && typeof plain === "object" && plain !== null;
      if (!isInput) return this.value(plain, depth + 1);
      value = plain;
    }
    // An iterator can be run only once, so one that the policy does not read is left alone.
    const isIterator = Symbol.iterator in value && "next" in value;
    if (isIterator && this.#share === FOR_THE_ADVICE) return UNUSABLE;
    const isList = Array.isArray(value) || isA("Set", value);
    if (depth === 0 && isList) this.#top = 2;
    // A Map, Headers and URLSearchParams each give their pairs.
    const items = (Symbol.iterator in value ? value : pairsOf(value)) as Iterable<unknown>;
    const written: string[] = [];
    for (const item of items) {
      written.push(isList ? this.value(item, depth + 1) : this.#member(item as unknown[], depth));
      if (depth >= this.#top && this.#count > this.#share.mostValues) return UNUSABLE;
      if (isIterator && written.length > MOST_FROM_AN_ITERATOR) return UNUSABLE;
    }
    return isList ? `[${written.join()}]` : `{${written.join()}}`;
  }

  /** A key that is not read has a share of its own, and so takes nothing from those beside it. */
  #member([key, value]: unknown[], depth: number): string {
    const name = String(key);
    const write = (): string =>
      `${JSON.stringify(wellFormed(name))}:${this.value(value, depth + 1)}`;
    if (this.#share !== FOR_A_POLICY || this.#reads?.has(name.toLowerCase())) return write();
    const count = this.#count;
    [this.#share, this.#count] = [FOR_THE_ADVICE, 0];
    try {
      return write();
    } finally {
      [this.#share, this.#count] = [FOR_A_POLICY, count];
    }
  }
}

/** As `instanceof`, which fails across the sandboxes that Jest runs tests in. */
export function isA(kind: "ArrayBuffer" | "Map" | "Set", value: unknown): boolean {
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
