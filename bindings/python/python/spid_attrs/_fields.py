"""A property for each row of the built-in table. `cargo xtask docs` writes their stub."""

import datetime
import keyword
from typing import Any

from ._table import table


class Fields:
    """The getters of Attributes."""

    _values: dict[str, Any]


def _getter(row: dict[str, Any]) -> property:
    name, is_date = row["name"], row["kind"] == "date"

    def typed(value: Any) -> Any:
        return datetime.date.fromisoformat(value) if is_date else value

    def get(self: Fields) -> Any:
        value = self._values.get(name)
        if isinstance(value, list):
            return [typed(item) for item in value]
        return typed(value) if is_date and value else value

    return property(get, doc=f"{row['label_en']}. {row['description']}".strip())


def _add_getters() -> None:
    for row in table():
        setattr(Fields, row["field"] + "_" * keyword.iskeyword(row["field"]), _getter(row))


_add_getters()
