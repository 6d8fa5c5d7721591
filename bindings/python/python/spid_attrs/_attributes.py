"""What is known about one person."""

from __future__ import annotations

import copy
import datetime
import json
from collections.abc import Iterable, Mapping
from typing import Any

from ._call import call, day, words
from ._fields import Fields
from ._person import Identifier


class Attributes(Fields):
    """A person's usable attributes, each a property that is None when it has no value.

    They can be compared, hashed and pickled. Their repr names them, and shows no value.
    """

    def __init__(self, stored: Mapping[str, Any] | None = None) -> None:
        """Load what to_dict gave, repairing nothing. For anything else, use read_flat."""
        self._values = call("convert", attributes=dict(stored or {}), to="flat")["output"]

    @classmethod
    def _of(cls, values: dict[str, Any]) -> Attributes:
        attributes = cls.__new__(cls)
        attributes._values = values
        return attributes

    def to_dict(self) -> dict[str, Any]:
        """Flat JSON, keyed by SAML name. It is the form to store."""
        return copy.deepcopy(self._values)

    def to_oidc(self, *, dialect: str = "table") -> dict[str, Any]:
        """The claims, spelt as in AgID's "table" or in the "oidc-rules"."""
        claims: dict[str, Any] = self._convert(to="oidc", dialect=dialect)
        return claims

    def to_saml(self) -> str:
        """An AttributeStatement. It is a ValueError if no attribute has a SAML name."""
        return str(self._convert(to="saml"))

    def only(self, names: str | Iterable[str]) -> Attributes:
        """Just these SAML names or claims, so that nothing more is released."""
        return self._of(self._convert(to="flat", only=words(names)))

    @property
    def identifiers(self) -> list[Identifier]:
        """What can key an account, strongest first. A slip or a placeholder is never among them."""
        return [Identifier(**identifier) for identifier in self._facts()["identifiers"]]

    @property
    def holder(self) -> str | None:
        """Whose identity it is: "person", "organisation" or "both"; None if nothing tells."""
        holder: str | None = self._facts()["holder"]
        return holder

    @property
    def home_address(self) -> str | None:
        """The home address on one line, from whichever attributes came."""
        line: str | None = self._facts()["home_address"]
        return line

    def age_on(self, date: datetime.date) -> int | None:
        """The age on that day. A birthday on 29 February falls on 1 March in other years."""
        age: int | None = self._facts(on=day(date))["age"]
        return age

    def _facts(self, **keys: object) -> Any:
        return call("person", attributes=self._values, **keys)["output"]

    def _convert(self, **keys: object) -> Any:
        return call("convert", attributes=self._values, **keys)["output"]

    def __eq__(self, other: object) -> bool:
        return self._values == other._values if isinstance(other, Attributes) else NotImplemented

    def __hash__(self) -> int:
        return hash(json.dumps(self._values, sort_keys=True))

    def __reduce__(self) -> tuple[type[Attributes], tuple[dict[str, Any]]]:
        return type(self), (self._values,)

    def __repr__(self) -> str:
        return f"<Attributes: {', '.join(self._values) or 'none'}>"


def sample(seed: int = 0, count: int = 1) -> list[Attributes]:
    """Made-up, conforming identities for tests. The same seed gives the same ones."""
    return [Attributes._of(values) for values in call("sample", seed=seed, count=count)["output"]]
