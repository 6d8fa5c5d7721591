/** For tools that show a document to the person who pasted it. Nothing here is verified. */

import { Attributes, type Stored } from "./attributes.js";
import { errorOf, type ReadError, type Refusal } from "./errors.js";
import type { Category, Form } from "./fields.js";
import { findingsOf, type Finding } from "./finding.js";
import { call, callOn } from "./library.js";

/** A row of the table. It has the other keys of the JSON interface's `table` too. */
export interface Row {
  readonly name: string;
  readonly saml: string | null;
  readonly oidc: string | null;
  readonly category: Category;
  readonly agid: boolean;
  readonly label_it: string;
  readonly label_en: string;
}

/** An AttributeConsumingService in metadata. */
export interface Service {
  readonly index: number | null;
  readonly name: string | null;
  readonly category: Category;
  readonly attributes: readonly string[];
  readonly required: readonly string[];
  readonly findings: readonly Finding[];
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
  /** What was sent for an attribute that has no usable value. */
  leftOut(name: string): readonly string[];
}

type Report = Pick<Inspected, "place" | "ok" | "findings" | "form" | "services"> &
  Partial<Refusal> & { attributes?: Stored; left_out: Record<string, string[]> };

export function table(): Row[] {
  return call<Row[]>("table").output;
}

/** Reads anything that the command line takes, such as a token, a form post or a capture. */
export function inspect(pasted: string | ArrayBuffer | Uint8Array): Inspected[] {
  return callOn<Report[]>("inspect", {}, pasted).output.map((report: Report): Inspected => ({
    place: report.place,
    ok: report.ok,
    findings: findingsOf(report.findings),
    form: report.form,
    attributes: report.attributes && new Attributes(report.attributes),
    services: report.services,
    error: report.error
      ? (errorOf({ error_kind: "malformed", ...report } as Refusal) as ReadError)
      : undefined,
    leftOut: (name: string): readonly string[] =>
      new Map(Object.entries(report.left_out)).get(name) ?? [],
  }));
}
