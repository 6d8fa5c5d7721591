"""Identifiers, names and failed logins."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Any

from ._call import Error, call
from ._words import Cause, KeyKind


@dataclass(frozen=True, slots=True)
class Identifier:
    """What can key an account. Store its key, which is stable and parses back."""

    kind: KeyKind
    value: str = field(repr=False)

    def __post_init__(self) -> None:
        if call("identifier", text=self.key)["output"]["kind"] != self.kind:
            raise Error("the kind of an identifier has no colon")

    @property
    def key(self) -> str:
        """The text "kind:value". It is personal data."""
        return f"{self.kind}:{self.value}"

    def __str__(self) -> str:
        # If this hid the value as repr does, all accounts keyed by str(identifier) would be one.
        return self.key

    @classmethod
    def parse(cls, key: str) -> Identifier:
        """The identifier with this key. If it is not a sound one, raise Error."""
        return cls(**call("identifier", text=key)["output"])


@dataclass(frozen=True, slots=True)
class LoginFailure:
    """Why a login failed."""

    code: int | None
    """AgID's number for it."""
    cause: Cause
    """Who can put it right."""
    message_it: str
    """What to show the citizen, in Italian."""
    message_en: str
    """The same in English."""

    @property
    def message(self) -> dict[str, str]:
        """The two messages, under "it" and "en"."""
        return {"it": self.message_it, "en": self.message_en}

    @classmethod
    def from_status_message(cls, message: str) -> LoginFailure:
        """Find "ErrorCode nrNN" in a StatusMessage, or in the text of a SAML library's error."""
        return cls._of(call("failure", status_message=message)["output"])

    @classmethod
    def _of(cls, failure: dict[str, Any]) -> LoginFailure:
        message = failure["message"]
        return cls(failure["code"], failure["cause"], message["it"], message["en"])


def same_name(first: str, second: str) -> bool:
    """Whether two names are the same apart from case, accents and apostrophes."""
    return bool(call("same_name", first=first, second=second)["output"])
