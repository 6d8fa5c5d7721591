"""The exceptions. None shows a value."""

from ._finding import Finding


class ReadError(ValueError):
    """A document that cannot be read at all."""

    kind: str
    """One of "malformed", "encoding", "limit", "encrypted", "login-failed" and "unsupported"."""

    def __init__(self, message: str, kind: str) -> None:
        super().__init__(message, kind)
        self.kind = kind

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
