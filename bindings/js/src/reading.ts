/**
 * The readers are for looking into a document. Never pass them request headers: they take aliases,
 * which a client can send. To decide a login, use LoginPolicy.
 */

import { Attributes, type Stored } from "./attributes.js";
import type { Form } from "./fields.js";
import type { Finding } from "./finding.js";
import { call, callOn, checked, type Answer } from "./library.js";
import type { Request } from "./request.js";

export interface ReadOptions {
  /** A gateway's names, each with the table's. */
  map?: Readonly<Record<string, string>>;
  /** The keys that lead to the JSON object to read. */
  at?: readonly string[];
}

interface Read {
  form: Form;
  attributes: Stored;
}

/** A document's usable attributes, and the findings on it. */
export class Reading {
  readonly form: Form;
  readonly attributes: Attributes;
  readonly findings: readonly Finding[];
  /** Whether no finding is an error. */
  readonly ok: boolean;

  /** @internal */
  constructor(answer: Answer<unknown> & Read) {
    this.form = answer.form;
    this.attributes = new Attributes(answer.attributes);
    this.findings = answer.findings;
    this.ok = answer.ok;
  }

  /** This reading with `missing`, `not-provided` and `unrequested` added. */
  compare(request: Request): Reading {
    const [form, attributes] = [this.form, this.attributes.toJSON()];
    const more = request.call("compare", { attributes, from: form });
    const findings = [...this.findings, ...more.findings];
    return new Reading({ ...more, form, attributes, findings, ok: this.ok && more.ok });
  }
}

function read(from: Form, input: unknown, options: ReadOptions): Reading {
  return new Reading(callOn<never, Read>("read", { ...checked(options), from }, input));
}

/** Reads an Assertion, or the map that a SAML library hands over. Never pass request headers. */
export function readSaml(input: unknown, options: ReadOptions = {}): Reading {
  return read("saml", input, options);
}

/** Reads verified claims. */
export function readOidc(input: unknown, options: ReadOptions = {}): Reading {
  return read("oidc", input, options);
}

/** Reads a gateway's JSON. Never pass request headers. */
export function readFlat(input: unknown, options: ReadOptions = {}): Reading {
  return read("flat", input, options);
}

/** Reads the verified claims of a wallet's credential. */
export function readWallet(input: unknown, options: ReadOptions = {}): Reading {
  return read("wallet", input, options);
}

/** The value that someone typed, repaired, if it would count in a login. */
export function cleanValue(name: string, text: string | null | undefined): string | undefined {
  return call<string | null>("clean_value", { name, text }).output ?? undefined;
}

/** The findings on a typed value. Its `ok` is no verdict: for that, use cleanValue. */
export function checkValue(name: string, text: string): Reading {
  return new Reading(call<never, Read>("value", { name, text }));
}
