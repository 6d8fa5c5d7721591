import { Attributes, type Stored } from "./attributes.js";
import { failureOf, type AnsweredFailure, type LoginFailure, type Reason } from "./errors.js";
import type {
  DefaultKey,
  Fields,
  Getters,
  Holder,
  IdentifierKind,
  Level,
  Problem,
  Source,
  TestPerson,
} from "./fields.js";
import type { Finding } from "./finding.js";
import { call, callOn, checked, copied, refuseAdmit } from "./library.js";
import { Request, type RequestOptions } from "./request.js";

/** An attribute, by its name or by its getter's. */
export type Name = keyof Getters;

export interface PolicyOptions<
  Required extends Name = Name,
  Key = readonly IdentifierKind[],
  Holders = readonly Holder[],
> {
  /** The lowest level that is admitted: 1 is a password alone, and 2 adds a second factor. */
  level?: Level;
  /** A gateway's own spellings of the levels, each with its number. */
  levels?: Readonly<Record<string, Level>>;
  /** Whose identities may sign in, each with its own key. By default, a person's. */
  holders?: Holders;
  /** Attributes without which a login is refused. */
  required?: readonly Required[];
  /** Attributes that are read if they are usable. */
  optional?: readonly Name[];
  /** Kinds of identifier, of which the first that was sent is used. */
  key?: Key;
  /** A gateway's names, each with the table's, or with `acr` for the level. */
  map?: Readonly<Record<string, Name | "acr">>;
  /** What stands before every name in `environment` and `headers`. */
  prefix?: string;
}

export interface AdmitOptions {
  /** The level that the provider answered with, for a source that does not state it. */
  acr?: string | null | undefined;
  /** The verified claims of the ID token, when the input is a userinfo. */
  idToken?: object | string | null | undefined;
}

/** A policy's decision on one test person. A refusal has no reasons if the holder is not listed. */
export interface Preview {
  readonly who: TestPerson;
  readonly ok: boolean;
  readonly reasons: readonly Reason[];
  readonly problem?: Problem;
}

export interface Admitted {
  key: string;
  attributes: Stored;
  findings: readonly Finding[];
  level?: Level;
  holder?: Holder;
}

/** Attributes in which these getters always have a value. */
export type Having<Getter extends keyof Fields> = Attributes & {
  readonly [Each in Getter]: NonNullable<Fields[Each]>;
};

/**
 * The getters that a policy vouches for. A list that could hold any name vouches for none, and nor
 * does a policy with holders, since each of those has other attributes.
 */
type Vouched<Required extends Name, Key, Holders> = [Holders] extends [undefined]
  ? | (Name extends Required ? never : Getters[Required])
    | ([Key] extends [undefined] ? DefaultKey : never)
  : never;

/** Someone who was admitted. console.log shows no value. */
export class Person<Getter extends keyof Fields = never> {
  readonly #key: string;
  readonly attributes: Having<Getter>;
  readonly findings: readonly Finding[];
  /** The login's level, which is the policy's or higher. A policy with no level gives none. */
  readonly level: Level | undefined;
  /** Whose identity it is. A policy with no holders gives none. */
  readonly holder: Holder | undefined;

  /** @internal */
  constructor(admitted: Admitted) {
    this.#key = admitted.key;
    this.attributes = new Attributes(admitted.attributes) as Having<Getter>;
    this.findings = admitted.findings;
    this.level = admitted.level;
    this.holder = admitted.holder;
  }

  /** The account's key, as `kind:value`. It is personal data. */
  get key(): string {
    return this.#key;
  }

  toJSON(): Admitted {
    const { level, holder, findings } = this;
    const stored = { key: this.#key, attributes: this.attributes.toJSON(), findings };
    return { ...stored, ...(level && { level }), ...(holder && { holder }) };
  }
}

/**
 * Decides whether a verified login may open an account, and which one.
 *
 * It checks no signature: pass only what your SAML, OIDC or wallet library has verified. Without
 * `level`, it checks no level either.
 */
export class LoginPolicy<
  const Required extends Name = never,
  Key extends readonly IdentifierKind[] | undefined = undefined,
  Holders extends readonly Holder[] | undefined = undefined,
> {
  /** What to ask the provider for, the key's attributes included. */
  readonly request: Request;
  /** The level to ask for, as the AuthnRequest spells it. A policy with no level has none. */
  readonly acrToRequest: string | undefined;
  readonly #settings: object;
  readonly #reads: ReadonlySet<string>;

  /** @throws TypeError if a setting is wrong */
  constructor(options: PolicyOptions<Required, Key, Holders> = {}) {
    this.#settings = copied(options);
    const answer = call<RequestOptions, { acr_to_request: string | null; reads: string[] }>(
      "policy",
      this.#settings,
    );
    this.#reads = new Set(answer.reads);
    this.request = new Request(answer.output);
    this.acrToRequest = answer.acr_to_request ?? undefined;
  }

  /**
   * The policy in a policy file, given as its text or its bytes.
   *
   * @throws TypeError if the file has a mistake
   */
  static fromJSON(
    text: string | Uint8Array,
  ): LoginPolicy<never, readonly IdentifierKind[], readonly Holder[]> {
    type Settings = PolicyOptions<never>;
    return new LoginPolicy(
      callOn<{ settings: Settings }>("policy_file", {}, text ?? "").output.settings,
    );
  }

  /** Its settings, so that `JSON.stringify(policy)` is a policy file. */
  toJSON(): PolicyOptions {
    return call<{ settings: PolicyOptions }>("policy_file", this.#settings).output.settings;
  }

  /**
   * The person, if the login meets the policy. Every error has a `problem` to count, and a
   * `failure` to show the citizen.
   *
   * `headers` is safe only if the gateway stops clients from sending each name that is read.
   *
   * @param input a document as text or bytes, or a map of its values
   * @throws LoginRefused if the login does not meet the policy
   * @throws ReadError if it cannot be read, or is the provider's own refusal
   * @throws TypeError if the source or an option is wrong
   */
  admit(
    source: Source,
    input: unknown,
    options: AdmitOptions = {},
  ): Person<Vouched<Required, Key, Holders>> {
    const { acr, idToken } = admitOptions(source, options);
    const keys = { ...this.#settings, from: source, acr };
    return new Person(callOn<never, Admitted>("admit", keys, input, this.#reads, idToken));
  }

  /** Its decision on each test person, which shows whom it would lock out. The level counts as met. */
  preview(): Preview[] {
    return call<Preview[]>("preview", this.#settings).output;
  }
}

/** No other option is taken, so that a call cannot change a setting, and a slip cannot pass for none. */
function admitOptions(source: unknown, options: AdmitOptions): AdmitOptions {
  try {
    const { acr, idToken, ...others } = checked(options);
    const hasTexts = typeof source === "string" && typeof (acr ?? "") === "string";
    if (hasTexts && Object.keys(others).length === 0) return { acr, idToken };
  } catch {
    // It is refused below.
  }
  return refuseAdmit(
    "expected the source as text, then the login, and the options as { acr, idToken }",
  );
}

/** Finds `ErrorCode nrNN` in a StatusMessage, or in the text of a SAML library's error. */
export function loginFailure(statusMessage: string): LoginFailure {
  return failureOf(call<AnsweredFailure>("failure", { status_message: statusMessage }).output);
}
