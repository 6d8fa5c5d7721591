/** For tools that show a document to the person who pasted it. Nothing here is verified. */

import { Attributes, type Stored } from "./attributes.js";
import { errorOf, type ReadError, type Refusal, type SpidAttrsError } from "./errors.js";
import type { Category, Form, Level, Source } from "./fields.js";
import { findingsOf, type Finding } from "./finding.js";
import { call, callOn, checked } from "./library.js";
import { Person, type Admitted, type PolicyOptions } from "./policy.js";

/** A row of the table. It has the other keys of the JSON interface's `table` too. */
export interface Row {
  readonly name: string;
  readonly saml: string | null;
  readonly oidc: string | null;
  readonly category: Category;
  readonly agid: boolean;
  readonly source: string | null;
  readonly wallet: readonly string[];
  readonly deprecated: string | null;
  readonly replaced_by: readonly string[];
  readonly label_it: string;
  readonly label_en: string;
}

/** A set that a neighbouring system asks for or sends, with its service's index if it has one. */
export interface NamedSet {
  readonly name: string;
  readonly attributes: readonly string[];
  readonly index: number | null;
}

/** An AttributeConsumingService in metadata. */
export interface Service {
  readonly entity_id: string | null;
  readonly index: number | null;
  readonly name: string | null;
  readonly category: Category;
  readonly attributes: readonly string[];
  readonly required: readonly string[];
  readonly findings: readonly Finding[];
}

/** What people paste in place of a login. A later release may know more. */
export type Mistake =
  "binary" | "curl" | "bearer" | "tax-code" | "encrypted-token" | "several" | "log" | "csv";

/** What the person who pasted a login says about it. */
export interface InspectOptions {
  source?: Source | undefined;
  /** The level that the provider answered with. */
  acr?: string | undefined;
  /** The ID token that came with a userinfo, as a JWT or as JSON. */
  idToken?: string | undefined;
}

/** One document of a paste: a login, metadata, or an error. */
export interface Inspected {
  /** Its name within a batch. */
  readonly place: string | null;
  readonly ok: boolean;
  readonly findings: readonly Finding[];
  readonly form: Form | undefined;
  readonly attributes: Attributes | undefined;
  readonly services: readonly Service[] | undefined;
  readonly error: ReadError | undefined;
  /** What was pasted in place of a login, if it is a well-known mistake. */
  readonly mistake: Mistake | null;
  /** The level that a login states. */
  readonly level: Level | undefined;
  /** With a policy, the source that a login was taken to come from. */
  readonly source: Source | undefined;
  /** With a policy, what `admit` would give or throw for a login from that source. */
  readonly decision: Person | SpidAttrsError | undefined;
  /** What was sent for an attribute that has no usable value. */
  leftOut(name: string): readonly string[];
}

type Report = Pick<
  Inspected,
  "place" | "mistake" | "ok" | "findings" | "form" | "services" | "level"
> &
  Partial<Refusal> & {
    attributes?: Stored;
    left_out: Record<string, string[]>;
    decision: [Source, Admitted | Refusal] | null;
  };

export function table(): Row[] {
  return call<Row[]>("table").output;
}

export function namedSets(): NamedSet[] {
  return call<NamedSet[]>("sets").output;
}

/** A file's text, in whichever encoding it has. It throws TypeError if the bytes are no text. */
export function decode(bytes: ArrayBuffer | Uint8Array): string {
  return callOn<string>("decode", {}, bytes).output;
}

function decisionOf(answer: Admitted | Refusal): Person | SpidAttrsError {
  return "error" in answer
    ? (errorOf(answer) as SpidAttrsError)
    : new Person({ ...answer, findings: findingsOf(answer.findings) });
}

/** Reads anything that the command line takes, such as a token, a form post or a capture. */
export function inspect(
  pasted: string | ArrayBuffer | Uint8Array,
  policy?: PolicyOptions,
  { source, acr, idToken }: InspectOptions = {},
): Inspected[] {
  return callOn<Report[]>(
    "inspect",
    { policy: policy === undefined ? policy : checked(policy), source, acr, id_token: idToken },
    pasted,
  ).output.map((report: Report): Inspected => ({
    place: report.place,
    mistake: report.mistake,
    ok: report.ok,
    findings: findingsOf(report.findings),
    form: report.form,
    attributes: report.attributes && new Attributes(report.attributes),
    services: report.services,
    level: report.level,
    source: report.decision?.[0],
    decision: report.decision ? decisionOf(report.decision[1]) : undefined,
    error: report.error
      ? (errorOf({ error_kind: "malformed", ...report } as Refusal) as ReadError)
      : undefined,
    leftOut: (name: string): readonly string[] =>
      new Map(Object.entries(report.left_out)).get(name) ?? [],
  }));
}
