"""The JSON interface that every binding shares."""

from __future__ import annotations

import datetime
import json
from collections.abc import Iterable
from typing import TYPE_CHECKING, Any

from . import _native

if TYPE_CHECKING:
    from ._person import LoginFailure
    from ._words import Problem


class Error(ValueError):
    """The base of this package's errors. Raised as itself, it means that a call is wrong."""

    failure: LoginFailure | None = None
    """What to tell the citizen. Every login that LoginPolicy.admit turns away has one."""
    problem: Problem | None = None
    """What went wrong, as one stable code. Every error from LoginPolicy.admit has one."""


def call(op: str, **keys: object) -> dict[str, Any]:
    """Run an operation. A refusal is an Error."""
    answer: dict[str, Any] = json.loads(_native.call(json.dumps({"op": op, **keys})))
    if "error" in answer:
        raise Error(answer["error"])
    return answer


def words(given: str | Iterable[str]) -> tuple[str, ...]:
    """One word, or several."""
    return (given,) if isinstance(given, str) else tuple(given)


def day(date: datetime.date) -> str:
    """A date, or the day of a datetime, as the operations take it."""
    return datetime.date.isoformat(date)
