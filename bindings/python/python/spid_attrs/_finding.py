"""What a reader has to say."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any, ClassVar

from ._words import Code, Severity


@dataclass(frozen=True, init=False, eq=False, match_args=False)
class Finding:
    """One thing to say about an attribute or a document.

    It is safe to log, also through dataclasses.asdict or pydantic: `sent` is not one of its fields.
    """

    __slots__ = ("_sent", "attribute", "code", "message", "severity")
    __match_args__: ClassVar[tuple[str, ...]] = ("code", "severity", "attribute", "message", "sent")

    code: Code
    """Its kind, such as "repaired". Codes are stable."""
    severity: Severity
    attribute: str | None
    """The name that it is about, or None for the whole document."""
    message: str
    """What was expected. The wording may change."""

    def __init__(
        self,
        code: str,
        severity: str,
        attribute: str | None,
        message: str,
        sent: Iterable[str] = (),
    ) -> None:
        self.__setstate__([code, severity, attribute, message, tuple(sent)])

    @property
    def sent(self) -> tuple[str, ...]:
        """The values as they were sent. They are personal data."""
        return getattr(self, "_sent", ())

    def __getstate__(self) -> list[Any]:
        return [self.code, self.severity, self.attribute, self.message, self.sent]

    def __setstate__(self, state: list[Any]) -> None:
        names = ("code", "severity", "attribute", "message", "_sent")
        for name, value in zip(names, state, strict=True):
            object.__setattr__(self, name, value)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Finding):
            return NotImplemented
        return self.__getstate__() == other.__getstate__()

    def __hash__(self) -> int:
        return hash(tuple(self.__getstate__()))

    def __str__(self) -> str:
        name = self.attribute or ""
        # A name that the table lacks is the sender's text, and must not forge a line in a log.
        shown = "".join(mark if mark.isprintable() else ascii(mark)[1:-1] for mark in name[:200])
        return f"{self.severity}[{self.code}]{' ' if name else ''}{shown}: {self.message}"
