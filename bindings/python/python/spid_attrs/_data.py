"""What frameworks hand over, in the few shapes that the native half takes."""

from collections.abc import Iterable, Mapping
from typing import Any, Protocol, TypeAlias

from ._attributes import Attributes


class HasItems(Protocol):
    """Headers that are not a Mapping, such as Werkzeug's or http.server's."""

    def items(self) -> Iterable[tuple[Any, Any]]:
        """Each name with a value."""


Data: TypeAlias = (
    str | bytes | bytearray | memoryview | Mapping[Any, Any] | HasItems | Iterable[Any] | Attributes
)


def prepared(data: Any) -> object:
    """Text, bytes, a mapping, a tuple of pairs, or a list of objects with a name and values."""
    if type(data) is dict or isinstance(data, (str, bytes)):
        return data
    if isinstance(data, Attributes):
        return data._values
    if isinstance(data, (bytearray, memoryview)):
        return bytes(data)
    if isinstance(data, Mapping) or hasattr(type(data), "getlist"):
        return data
    if hasattr(data, "items"):
        return tuple((key, value) for key, value in data.items())
    if not isinstance(data, Iterable) or hasattr(data, "read"):
        raise TypeError(f"expected str, bytes, a mapping or pairs, not {type(data).__name__}")
    items = list(data)
    if all(isinstance(item, (tuple, list)) and len(item) == 2 for item in items):
        return tuple(map(tuple, items))
    return items
