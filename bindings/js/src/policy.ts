import { Attributes, type Stored } from "./attributes.js";
import { failureOf, type AnsweredFailure, type LoginFailure } from "./errors.js";
import type { DefaultKey, Fields, Getters, IdentifierKind, Source } from "./fields.js";
import type { Finding } from "./finding.js";
import { call, callOn } from "./library.js";
import { Request, type RequestOptions } from "./request.js";

/** An attribute, by its name or by its getter's. */
export type Name = keyof Getters;

export interface PolicyOptions<Required extends Name = Name, Key = readonly IdentifierKind[]> {
  /** Attributes without which a login is refused. */
  required?: readonly Required[];
  /** Attributes that are read if they are usable. */
  optional?: readonly Name[];
  /** Kinds of identifier, of which the first that was sent is used. */
  key?: Key;
  /** A gateway's names, each with the table's. A mapped attribute has no other name. */
  map?: Readonly<Record<string, Name>>;
  /** What stands before every name in `environment` and `headers`. */
  prefix?: string;
}

/** Attributes in which these getters always have a value. */
export type Having<Getter extends keyof Fields> = Attributes & {
  readonly [Each in Getter]: NonNullable<Fields[Each]>;
};

/** The getters that a policy vouches for. A list that could hold any name vouches for none. */
type Vouched<Required extends Name, Key> =
  | (Name extends Required ? never : Getters[Required])
  | ([Key] extends [undefined] ? DefaultKey : never);

/** Someone who was admitted. console.log shows no value. */
export class Person<Getter extends keyof Fields = never> {
  readonly #key: string;
  readonly attributes: Having<Getter>;
  readonly findings: readonly Finding[];

  /** @internal */
  constructor(key: string, values: Stored, findings: readonly Finding[]) {
    this.#key = key;
    this.attributes = new Attributes(values) as Having<Getter>;
    this.findings = findings;
  }

  /** The account's key, as `kind:value`. It is personal data. */
  get key(): string {
    return this.#key;
  }

  toJSON(): { key: string; attributes: Stored; findings: readonly Finding[] } {
    return { key: this.#key, attributes: this.attributes.toJSON(), findings: this.findings };
  }
}

/**
 * Decides whether a verified login may open an account, and which one.
 *
 * It checks no signature and no assurance level: pass only what your SAML, OIDC or wallet library has verified.
 */
export class LoginPolicy<
  const Required extends Name = never,
  Key extends readonly IdentifierKind[] | undefined = undefined,
> {
  /** What to ask the provider for, the key's attributes included. */
  readonly request: Request;
  readonly #settings: object;

  /** @throws TypeError if a setting is wrong */
  constructor(options: PolicyOptions<Required, Key> = {}) {
    this.#settings = structuredClone(options);
    this.request = new Request(call<RequestOptions>("policy", this.#settings).output);
  }

  /**
   * The person, if the login meets the policy. Both errors have a `failure` to show the citizen.
   *
   * `headers` is safe only if the gateway stops clients from sending each name that is read.
   *
   * @param input a document as text or bytes, or a map of its values
   * @throws LoginRefused if the login does not meet the policy
   * @throws ReadError if it cannot be read, or is the provider's own refusal
   */
  admit(source: Source, input: unknown): Person<Vouched<Required, Key>> {
    const keys = { ...this.#settings, from: source };
    const answer = callOn<never, { key: string; attributes: Stored }>("admit", keys, input);
    return new Person(answer.key, answer.attributes, answer.findings);
  }
}

/** Finds `ErrorCode nrNN` in a StatusMessage, or in the text of a SAML library's error. */
export function loginFailure(statusMessage: string): LoginFailure {
  return failureOf(call<AnsweredFailure>("failure", { status_message: statusMessage }).output);
}
