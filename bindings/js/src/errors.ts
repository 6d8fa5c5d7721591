import type { Cause, Code, ErrorKind, Problem } from "./fields.js";
import { findingsOf, type Finding } from "./finding.js";

/** Why a login failed: AgID's code, whose doing it was, and what to tell the citizen. */
export interface LoginFailure {
  readonly code: number | null;
  readonly cause: Cause;
  readonly messageIt: string;
  readonly messageEn: string;
}

/** Why one attribute refuses a login. */
export interface Reason {
  readonly attribute: string;
  readonly code: Code;
  readonly message: string;
}

/** A login or a document that cannot be used. It holds no value, so it is safe to log. */
export class SpidAttrsError extends Error {
  /** What to tell the citizen. Every error from `admit` has one. */
  readonly failure: LoginFailure | undefined;
  /** What went wrong, as one stable code. Every error from `admit` has one. */
  readonly problem: Problem | undefined;

  /** @internal */
  constructor(refusal: Refusal) {
    super(refusal.error);
    this.failure = refusal.failure && failureOf(refusal.failure);
    this.problem = refusal.problem;
  }
}

/** A document that cannot be read at all, or that is the provider's own refusal. */
export class ReadError extends SpidAttrsError {
  override readonly name: string = "ReadError";
  readonly kind: ErrorKind;

  /** @internal */
  constructor(refusal: Refusal, kind: ErrorKind) {
    super(refusal);
    this.kind = kind;
  }
}

/** A login that does not meet the policy. */
export class LoginRefused extends SpidAttrsError {
  override readonly name: string = "LoginRefused";
  declare readonly failure: LoginFailure;
  declare readonly problem: Problem;
  /** One for each attribute at fault, for the log. */
  readonly reasons: readonly Reason[];
  readonly findings: readonly Finding[];

  /** @internal */
  constructor(refusal: Refusal, reasons: readonly Reason[]) {
    super(refusal);
    this.reasons = reasons;
    this.findings = findingsOf(refusal.findings);
  }
}

/** What `admit` throws when the call is wrong, whatever the login. */
export interface WrongCall extends TypeError {
  readonly failure: LoginFailure;
  readonly problem: Problem;
}

export interface AnsweredFailure {
  code: number | null;
  cause: Cause;
  message: { it: string; en: string };
}

export interface Refusal {
  error: string;
  error_kind?: ErrorKind;
  problem?: Problem;
  failure?: AnsweredFailure;
  reasons?: readonly Reason[];
  findings?: readonly Finding[];
}

export function failureOf({ code, cause, message }: AnsweredFailure): LoginFailure {
  return { code, cause, messageIt: message.it, messageEn: message.en };
}

export function errorOf(refusal: Refusal): Error {
  if (refusal.reasons) return new LoginRefused(refusal, refusal.reasons);
  if (refusal.error_kind) return new ReadError(refusal, refusal.error_kind);
  // Only a wrong call has no findings. The rest is a conversion that has nothing to write.
  if (refusal.findings) return new SpidAttrsError(refusal);
  const { error, failure, problem } = refusal;
  return Object.assign(new TypeError(error), failure && { failure: failureOf(failure), problem });
}
