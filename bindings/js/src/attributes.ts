import { Fields, KEYS, type Holder, type KeyKind, type TestPerson } from "./fields.js";
import type { Finding } from "./finding.js";
import { call } from "./library.js";

/** Flat JSON, keyed by SAML name. It is the form to store. */
export type Stored = Record<string, string | boolean | string[]>;

/** What can key an account. Store its key, which is stable. */
export interface Identifier {
  readonly kind: KeyKind;
  readonly key: string;
}

export interface ConvertOptions {
  /** Releases nothing else. */
  only?: readonly string[];
  /** Whether claims are spelt as in AgID's table or in its OIDC rules. */
  dialect?: "table" | "oidc-rules";
}

export interface SampleOptions {
  /** One of the table's test people. No value that can key an account then repeats. */
  who?: TestPerson;
  /** Their date of birth as YYYY-MM-DD, with a tax code to match. */
  born?: string;
  seed?: number;
  count?: number;
}

/** What was written, with a finding for each attribute that the format cannot hold. */
export interface Conversion<Output> {
  readonly output: Output;
  readonly findings: readonly Finding[];
}

interface AnsweredIdentifier {
  kind: KeyKind;
  value: string;
}

interface Facts {
  age: number | null;
  holder: Holder | null;
  home_address: string | null;
  identifiers: AnsweredIdentifier[];
}

interface Detail {
  conforms: boolean;
  without_prefix: string | null;
  parts: Record<string, string>;
}

/** A person's usable attributes. A getter gives undefined for no value, and console.log shows none. */
export class Attributes extends Fields {
  readonly #values: Stored;

  static {
    for (const [getter, key] of Object.entries(KEYS)) {
      Object.defineProperty(this.prototype, getter, {
        get(this: Attributes): unknown {
          const value = Object.hasOwn(this.#values, key) ? this.#values[key] : undefined;
          return Array.isArray(value) ? [...value] : value;
        },
      });
    }
  }

  /** @internal */
  constructor(values: Stored) {
    super();
    this.#values = values;
  }

  /** Loads what `toJSON` gave, repairing nothing. */
  static fromJSON(stored: Stored): Attributes {
    return new Attributes(call<Stored>("convert", { attributes: stored, to: "flat" }).output);
  }

  /** Made-up identities for tests. The same seed gives the same ones, and `admit` takes each. */
  static sample(options: SampleOptions): Attributes[];
  static sample(seed?: number, count?: number): Attributes[];
  static sample(first: SampleOptions | number = 0, count: number = 1): Attributes[] {
    const keys = typeof first === "object" ? first : { seed: first, count };
    return call<Stored[]>("sample", keys).output.map(
      (values: Stored): Attributes => new Attributes(values),
    );
  }

  toJSON(): Stored {
    return JSON.parse(JSON.stringify(this.#values)) as Stored;
  }

  /** Writes an AttributeStatement, claims or flat JSON. */
  convert(to: "saml", options?: ConvertOptions): Conversion<string>;
  convert(to: "oidc" | "flat", options?: ConvertOptions): Conversion<Record<string, unknown>>;
  convert(to: string, options: ConvertOptions = {}): Conversion<unknown> {
    const { output, findings } = call("convert", { ...options, attributes: this.#values, to });
    return { output, findings };
  }

  /** Whether this attribute has a value that follows the table, check character included. */
  conforms(name: string): boolean {
    return this.#ask<Detail | null>("detail", { name })?.conforms ?? false;
  }

  /** This attribute's value without its prefix. */
  withoutPrefix(name: string): string | undefined {
    return this.#ask<Detail | null>("detail", { name })?.without_prefix ?? undefined;
  }

  /** The parts of a record, such as the identity document, by name. */
  parts(name: string): Record<string, string> {
    return this.#ask<Detail | null>("detail", { name })?.parts ?? {};
  }

  /** What can key an account, strongest first. A slip or a placeholder is never among them. */
  identifiers(): Identifier[] {
    return this.#ask<Facts>("person").identifiers.map(identifierOf);
  }

  /** The age on a day, given as YYYY-MM-DD. */
  ageOn(day: string): number | undefined {
    return this.#ask<Facts>("person", { on: day }).age ?? undefined;
  }

  /** Whose identity it is, if anything tells. */
  holder(): Holder | undefined {
    return this.#ask<Facts>("person").holder ?? undefined;
  }

  /** The home address on one line, from whichever attributes came. */
  homeAddress(): string | undefined {
    return this.#ask<Facts>("person").home_address ?? undefined;
  }

  #ask<Output>(op: string, keys: object = {}): Output {
    return call<Output>(op, { ...keys, attributes: this.#values }).output;
  }
}

/** Checks a stored key. It throws TypeError if that is not the key of a sound identifier. */
export function parseIdentifier(key: string): Identifier {
  return identifierOf(call<AnsweredIdentifier>("identifier", { text: key }).output);
}

function identifierOf({ kind, value }: AnsweredIdentifier): Identifier {
  return { kind, key: `${kind}:${value}` };
}

/** Whether two names are the same apart from case, accents and apostrophes. */
export function sameName(first: string, second: string): boolean {
  return call<boolean>("same_name", { first, second }).output;
}
