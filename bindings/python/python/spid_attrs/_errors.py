"""The exceptions. None shows a value."""

from ._finding import Finding
from ._person import LoginFailure


class ReadError(ValueError):
    """A document that cannot be read at all."""

    kind: str
    """One of "malformed", "encoding", "limit", "encrypted", "login-failed" and "unsupported"."""
    failure: LoginFailure | None
    """Why the login failed, if that is the kind."""

    def __init__(self, message: str, kind: str, failure: LoginFailure | None = None) -> None:
        super().__init__(message, kind, failure)
        self.kind, self.failure = kind, failure

    def __str__(self) -> str:
        return str(self.args[0])


class RejectedError(ValueError):
    """A reading that was not accepted."""

    findings: list[Finding]
    """The findings that kept it from being accepted."""

    def __init__(self, findings: list[Finding]) -> None:
        super().__init__(findings)
        self.findings = findings

    def __str__(self) -> str:
        return ". ".join(["the attributes were not accepted", *map(str, self.findings)])
