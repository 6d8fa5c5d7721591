"""A property for each row of the built-in table. `cargo xtask docs` writes their stub."""

import datetime
import keyword
import warnings
from typing import Any

from ._table import table


class Fields:
    """The getters of Attributes."""

    _values: dict[str, Any]


def _getter(row: dict[str, Any], getters: dict[str, str]) -> property:
    name, is_date = row["name"], row["kind"] == "date"

    def get_plain(self: Fields) -> Any:
        return self._values.get(name)

    def get_date(self: Fields) -> Any:
        value = self._values.get(name)
        return value and datetime.date.fromisoformat(value)

    def get_list(self: Fields) -> Any:
        items = self._values.get(name)
        return items and [datetime.date.fromisoformat(it) if is_date else it for it in items]

    get = get_list if row["multiple"] else get_date if is_date else get_plain

    def warn_and_get(self: Fields) -> Any:
        others = ", ".join(getters[other] for other in row["replaced_by"])
        note = f"{getters[name]} is deprecated in table {row['deprecated']}"
        warnings.warn(f"{note}; use {others}" if others else note, DeprecationWarning, stacklevel=2)
        return get(self)

    doc = f"{row['label_en']}. {row['description']}".strip()
    return property(warn_and_get if row["deprecated"] else get, doc=doc)


def _add_getters() -> None:
    rows = table()
    getters = {row["name"]: row["field"] + "_" * keyword.iskeyword(row["field"]) for row in rows}
    for row in rows:
        setattr(Fields, getters[row["name"]], _getter(row, getters))


_add_getters()
