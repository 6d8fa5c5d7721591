/**
 * Writes a document or a map as the library takes it. No value can make this fail: one that has no
 * JSON form is written as a value that no attribute accepts.
 */

const UNUSABLE: string = "[[]]";
const MOST_LEVELS: number = 32;
/** For each top-level key. It ends a value that holds itself, or one object very many times. */
const MOST_VALUES: number = 100_000;

/** The member of a request that holds this input. No input is an empty map. */
export function inputMember(input: unknown): string {
  const bytes = bytesOf(input);
  if (bytes) return `"input_base64":"${btoa(latin1(bytes))}"`;
  return `"input":${new Writer().value(input ?? {}, 0)}`;
}

/** Half a surrogate pair becomes U+FFFD, which the library reports. */
export function wellFormed(text: string): string {
  return text.replace(/\p{Cs}/gu, "\ufffd");
}

class Writer {
  #count: number = 0;
  readonly #open: Set<object> = new Set();

  value(value: unknown, depth: number): string {
    this.#count = depth === 1 ? 0 : this.#count + 1;
    if (value === null || value === undefined) return "null";
    if (typeof value === "string") return JSON.stringify(wellFormed(value));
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

  #object(value: object, depth: number): string {
    const bytes = bytesOf(value);
    if (bytes) return escaped(bytes);
    if ("toJSON" in value && typeof value.toJSON === "function") {
      return this.value((value.toJSON as () => unknown)(), depth + 1);
    }
    const isList = Array.isArray(value) || value instanceof Set;
    // A Map, Headers and URLSearchParams each give their pairs.
    const items = (Symbol.iterator in value ? value : pairsOf(value)) as Iterable<unknown>;
    const written: string[] = [];
    for (const item of items) {
      if ((depth > 0 ? this.#count : written.length) > MOST_VALUES) return UNUSABLE;
      written.push(isList ? this.value(item, depth + 1) : this.#member(item as unknown[], depth));
    }
    return isList ? `[${written.join()}]` : `{${written.join()}}`;
  }

  #member([key, value]: unknown[], depth: number): string {
    return `${JSON.stringify(wellFormed(String(key)))}:${this.value(value, depth + 1)}`;
  }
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
  return value instanceof ArrayBuffer ? new Uint8Array(value) : undefined;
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
