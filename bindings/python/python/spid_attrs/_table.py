"""The attribute table that was built in."""

import warnings
from typing import Any

from ._call import call

_BUILD: dict[str, Any] = call("version")["output"]
__version__: str = _BUILD["version"]
TABLE: str = _BUILD["table"]
"""The table that was built in, in words."""

if _BUILD["warning"]:
    warnings.warn(_BUILD["warning"], RuntimeWarning, stacklevel=1)


def table() -> list[dict[str, Any]]:
    """Every row, with its names, class, rule and aliases."""
    rows: list[dict[str, Any]] = call("table")["output"]
    return rows


def schema(form: str, *, tolerant: bool = False) -> dict[str, Any]:
    """The JSON Schema of "oidc" or "flat". Only the tolerant one is safe to apply to a login."""
    document: dict[str, Any] = call("schema", tolerant=tolerant, **{"for": form})["output"]
    return document
