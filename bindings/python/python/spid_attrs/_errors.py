"""The exceptions. None shows a value."""

import json
from dataclasses import dataclass

from ._call import Error
from ._finding import Finding
from ._native import Refusal
from ._person import LoginFailure
from ._words import Code, ErrorKind


class ReadError(Error):
    """A document that cannot be read at all, or that is the provider's own refusal."""

    kind: ErrorKind

    def __init__(self, message: str, kind: ErrorKind, failure: LoginFailure | None = None) -> None:
        super().__init__(message, kind, failure)
        self.kind, self.failure = kind, failure

    def __str__(self) -> str:
        return str(self.args[0])


class RejectedError(Error):
    """A reading that was not accepted."""

    findings: list[Finding]
    """The findings that kept it from being accepted."""

    def __init__(self, findings: list[Finding]) -> None:
        super().__init__(findings)
        self.findings = findings

    def __str__(self) -> str:
        return ". ".join(["the attributes were not accepted", *map(str, self.findings)])


@dataclass(frozen=True, slots=True)
class Reason:
    """Why one attribute refuses a login."""

    attribute: str
    code: Code
    message: str


class LoginRefused(Error):
    """A login whose attributes do not meet the policy."""

    failure: LoginFailure
    reasons: list[Reason]
    """One for each attribute at fault, for the log."""
    findings: list[Finding]

    def __init__(
        self, message: str, reasons: list[Reason], failure: LoginFailure, findings: list[Finding]
    ) -> None:
        super().__init__(message, reasons, failure, findings)
        self.reasons, self.failure, self.findings = reasons, failure, findings

    def __str__(self) -> str:
        return str(self.args[0])


class WrongType(Error, TypeError):
    """An argument of LoginPolicy.admit that has the wrong type. Either handler catches it."""


def error_of(refusal: Refusal, wrong_call: type[Error] = Error) -> Error:
    """The exception for an answer of the native half."""
    answer = json.loads(refusal.args[0])
    failure = LoginFailure._of(answer["failure"]) if "failure" in answer else None
    if "error_kind" not in answer:
        error = wrong_call(answer["error"])
    elif failure is None or "reasons" not in answer:
        error = ReadError(answer["error"], answer["error_kind"], failure)
    else:
        reasons = [Reason(**reason) for reason in answer["reasons"]]
        findings = [Finding(**finding) for finding in answer["findings"]]
        error = LoginRefused(answer["error"], reasons, failure, findings)
    error.failure, error.problem = failure, answer.get("problem")
    return error
