import type { Category, Form } from "./fields.js";
import type { Finding } from "./finding.js";
import { call, checked, copied, type Answer } from "./library.js";

export interface RequestOptions {
  required?: readonly string[];
  optional?: readonly string[];
  scopes?: readonly string[];
  sets?: readonly string[];
}

/** The attributes that a service asks for, by SAML name, claim, scope or named set. */
export class Request {
  /** All that it asks for. */
  readonly attributes: readonly string[];
  /** Its cost class. */
  readonly category: Category;
  /** The attributes that put it in the dearer class. */
  readonly extra: readonly string[];
  readonly #words: object;

  /** @throws TypeError if the table lacks a name */
  constructor(options: RequestOptions) {
    const { optional, scopes, sets, ...rest } = checked(options);
    this.#words = copied({ ...rest, names: optional, scope: scopes, set: sets });
    const { output } = this.call<Pick<Request, "attributes" | "category" | "extra">>("request");
    this.attributes = output.attributes;
    this.category = output.category;
    this.extra = output.extra;
  }

  /** The AttributeConsumingService for your metadata. */
  toSaml({ serviceName, ...rest }: { index?: number; serviceName?: string } = {}): string {
    return this.call<string>("request", { ...rest, to: "saml", service_name: serviceName }).output;
  }

  /** The `claims` parameter of an authorisation request. */
  toOidc(): Record<string, unknown> {
    return this.call<Record<string, unknown>>("request", { to: "oidc" }).output;
  }

  /** The DCQL query. A `simple` one asks for the credential's type and what is required. */
  toWallet(options: { credential?: string; simple?: boolean } = {}): Record<string, unknown> {
    return this.call<Record<string, unknown>>("request", { ...options, to: "wallet" }).output;
  }

  /** What is left out or deprecated when it is written in this format. */
  findings(format: Form): readonly Finding[] {
    return this.call("request", { to: format }).findings;
  }

  /** @internal */
  call<Output>(op: string, keys: object = {}): Answer<Output> {
    return call<Output>(op, { ...this.#words, ...keys });
  }
}
