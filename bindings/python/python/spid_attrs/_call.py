"""The JSON interface that every binding shares."""

import datetime
import json
from collections.abc import Iterable
from typing import Any

from . import _native


def call(op: str, **keys: object) -> dict[str, Any]:
    """Run an operation. A refusal is a ValueError."""
    answer: dict[str, Any] = json.loads(_native.call(json.dumps({"op": op, **keys})))
    if "error" in answer:
        raise ValueError(answer["error"])
    return answer


def words(given: str | Iterable[str]) -> tuple[str, ...]:
    """One word, or several."""
    return (given,) if isinstance(given, str) else tuple(given)


def day(date: datetime.date) -> str:
    """A date, or the day of a datetime, as the operations take it."""
    return datetime.date.isoformat(date)
