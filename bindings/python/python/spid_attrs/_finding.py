"""What a reader has to say."""

from dataclasses import dataclass, field


@dataclass(frozen=True, slots=True)
class Finding:
    """One thing to say about an attribute or a document. Its str and repr are safe to log."""

    code: str
    """Its kind, such as "repaired". Codes are stable."""
    severity: str
    """One of "note", "warning" and "error"."""
    attribute: str | None
    """The name that it is about, or None for the whole document."""
    message: str
    """What was expected. The wording may change."""
    sent: tuple[str, ...] = field(default=(), repr=False)
    """The values as they were sent. They are personal data."""

    def __str__(self) -> str:
        name = self.attribute or ""
        # A name that the table lacks is the sender's text, and must not forge a line in a log.
        shown = "".join(mark if mark.isprintable() else ascii(mark)[1:-1] for mark in name[:200])
        return f"{self.severity}[{self.code}]{' ' if name else ''}{shown}: {self.message}"
