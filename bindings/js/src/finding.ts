import type { Code, Severity } from "./fields.js";

/** One thing to say about an attribute or a document. It holds no value, so it is safe to log. */
export interface Finding {
  readonly code: Code;
  readonly severity: Severity;
  readonly attribute: string | null;
  readonly message: string;
}

/** Keeps only the members that are safe to log. */
export function findingsOf(answered: readonly Finding[] = []): readonly Finding[] {
  return answered.map(({ code, severity, attribute, message }: Finding): Finding => ({
    code,
    severity,
    attribute,
    message,
  }));
}
