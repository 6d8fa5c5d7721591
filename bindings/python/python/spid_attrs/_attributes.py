"""What is known about one person."""

from __future__ import annotations

import copy
import datetime
import json
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any, Literal, TypeAlias

from ._call import call, day, words
from ._fields import Fields
from ._finding import Finding
from ._person import Identifier
from ._pydantic import stored_as
from ._words import Holder, TestPerson

Only: TypeAlias = str | Iterable[str] | None


@dataclass(frozen=True, slots=True)
class Conversion:
    """Attributes in another format, and what the writer had to say."""

    output: Any = field(repr=False)
    """SAML as a string, or JSON as a dictionary."""
    findings: list[Finding]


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

    def convert(
        self, to: Literal["saml", "oidc", "flat"], *, only: Only = None, dialect: str = "table"
    ) -> Conversion:
        """Write them, with a finding for each that the format cannot hold.

        With only, nothing else is released. Its words are read by the target: "address" is the
        claim in OIDC, and the SAML attribute otherwise.
        """
        names = None if only is None else words(only)
        answer = call("convert", attributes=self._values, to=to, only=names, dialect=dialect)
        return Conversion(answer["output"], [Finding(**found) for found in answer["findings"]])

    def to_oidc(self, *, dialect: str = "table", only: Only = None) -> dict[str, Any]:
        """The claims, spelt as in AgID's "table" or in the "oidc-rules"."""
        claims: dict[str, Any] = self.convert("oidc", only=only, dialect=dialect).output
        return claims

    def to_saml(self, *, only: Only = None) -> str:
        """An AttributeStatement. It is an Error if no attribute has a SAML name."""
        return str(self.convert("saml", only=only).output)

    def only(self, names: str | Iterable[str]) -> Attributes:
        """Just these SAML names or claims. A word that is both is the SAML name."""
        return self._of(self.convert("flat", only=words(names)).output)

    def conforms(self, name: str) -> bool:
        """Whether this attribute has a value that follows the table, check character included."""
        return bool(self._detail(name).get("conforms"))

    def without_prefix(self, name: str) -> str | None:
        """This attribute's value without a prefix such as TINIT-."""
        return self._detail(name).get("without_prefix")

    def parts(self, name: str) -> dict[str, str]:
        """The parts of a record, such as the identity document, by name. A date is YYYY-MM-DD."""
        return dict(self._detail(name).get("parts", {}))

    @property
    def identifiers(self) -> list[Identifier]:
        """What can key an account, strongest first. A slip or a placeholder is never among them."""
        return [Identifier(**identifier) for identifier in self._facts()["identifiers"]]

    @property
    def holder(self) -> Holder | None:
        """Whose identity it is, or None if nothing tells."""
        holder: Holder | None = self._facts()["holder"]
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

    def _detail(self, name: str) -> dict[str, Any]:
        return call("detail", attributes=self._values, name=name)["output"] or {}

    @classmethod
    def __get_pydantic_core_schema__(cls, source: Any, handler: Any) -> Any:
        return stored_as(cls, handler.generate_schema(dict[str, Any]), cls, cls.to_dict)

    def __eq__(self, other: object) -> bool:
        return self._values == other._values if isinstance(other, Attributes) else NotImplemented

    def __hash__(self) -> int:
        return hash(json.dumps(self._values, sort_keys=True))

    def __reduce__(self) -> tuple[type[Attributes], tuple[dict[str, Any]]]:
        return type(self), (self._values,)

    def __repr__(self) -> str:
        return f"<Attributes: {', '.join(self._values) or 'none'}>"


def sample(
    seed: int = 0,
    count: int = 1,
    *,
    who: TestPerson | None = None,
    born: datetime.date | str | None = None,
) -> list[Attributes]:
    """Made-up identities for tests. The same seed gives the same ones, and admit takes each.

    who: one of the table's test people. No value that can key an account then repeats.
    born: their date of birth, with a tax code to match.
    """
    date = day(born) if isinstance(born, datetime.date) else born
    people = call("sample", seed=seed, count=count, who=who, born=date)["output"]
    return [Attributes._of(values) for values in people]
