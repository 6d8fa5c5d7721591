"""The readers, and what they give."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from functools import cached_property
from typing import Any, TypeAlias, cast

from . import _native as native
from ._attributes import Attributes
from ._call import call, words
from ._data import Data, prepared
from ._errors import RejectedError, error_of
from ._finding import Finding
from ._pydantic import record
from ._request import Request
from ._words import Form

Names: TypeAlias = Mapping[str, str] | None
Keys: TypeAlias = str | Iterable[str] | None


class Reading:
    """A document's usable attributes, and the findings on it. It can be compared and pickled."""

    form: Form
    """What it was read as."""
    _native: native.Reading

    def __init__(self, form: str, attributes: Attributes, findings: Iterable[Finding]) -> None:
        self.form, self.attributes, self.findings = cast(Form, form), attributes, list(findings)

    @cached_property
    def attributes(self) -> Attributes:
        """What was usable, whatever else was found."""
        return Attributes._of(self._native.values())

    @cached_property
    def findings(self) -> list[Finding]:
        """Everything that was repaired, tolerated, left out or worth a note."""
        return [Finding(*parts) for parts in self._native.findings()]

    @property
    def ok(self) -> bool:
        """Whether no finding is an error."""
        return not self._failing(strict=False)

    def accept(self, *, strict: bool = False) -> Attributes:
        """The attributes, or RejectedError on an error. With strict, on a warning too."""
        if findings := self._failing(strict=strict):
            raise RejectedError(findings)
        return self.attributes

    def compare(self, request: Request) -> Reading:
        """This reading with "missing", "not-provided" and "unrequested" added."""
        keys = {"attributes": self.attributes._values, "from": self.form}
        more = [Finding(**finding) for finding in request._call("compare", **keys)["findings"]]
        return Reading(self.form, self.attributes, self.findings + more)

    def _failing(self, *, strict: bool) -> list[Finding]:
        severities = [finding.severity for finding in self.findings]
        verdicts = call("verdict", severities=severities, strict=strict)["output"]
        return [finding for finding, fails in zip(self.findings, verdicts, strict=True) if fails]

    @classmethod
    def __get_pydantic_core_schema__(cls, source: Any, handler: Any) -> Any:
        return record(cls, handler, form=Form, attributes=Attributes, findings=list[Finding])

    def _parts(self) -> tuple[str, Attributes, tuple[Finding, ...]]:
        return self.form, self.attributes, tuple(self.findings)

    def __eq__(self, other: object) -> bool:
        return self._parts() == other._parts() if isinstance(other, Reading) else NotImplemented

    def __hash__(self) -> int:
        return hash(self._parts())

    def __reduce__(self) -> tuple[type[Reading], tuple[object, ...]]:
        return Reading, self._parts()

    def __repr__(self) -> str:
        return f"Reading({self.form!r}, {self.attributes!r}, {self.findings!r})"


class Reader:
    """The readers, told a gateway's names. It can be pickled, and shared between threads.

    Readers are for looking into a document. Never pass them request headers or environment
    variables: they take aliases, which a client can send. To decide a login, use LoginPolicy.
    """

    _settings: tuple[list[tuple[str, str]], tuple[str, ...]]
    _native: native.Reader

    def __init__(self, *, map: Names = None, at: Keys = None) -> None:
        """Read each name in map as the table's, and JSON under the key or keys in at."""
        self.__setstate__((list((map or {}).items()), () if at is None else words(at)))

    def read(self, form: str, data: Data) -> Reading:
        """Read data as "saml", "oidc", "flat" or "wallet". If it is unusable, raise ReadError."""
        reading = Reading.__new__(Reading)
        try:
            reading.form, reading._native = (
                cast(Form, form),
                self._native.read(form, prepared(data)),
            )
        except native.Refusal as refusal:
            raise error_of(refusal) from None
        return reading

    def __getstate__(self) -> tuple[list[tuple[str, str]], tuple[str, ...]]:
        return self._settings

    def __setstate__(self, settings: tuple[list[tuple[str, str]], tuple[str, ...]]) -> None:
        try:
            self._settings, self._native = settings, native.Reader(*settings)
        except native.Refusal as refusal:
            raise error_of(refusal) from None


_PLAIN: Reader = Reader()


def _reader(names: Names, keys: Keys) -> Reader:
    return _PLAIN if names is None and keys is None else Reader(map=names, at=keys)


def read_saml(data: Data, *, map: Names = None) -> Reading:
    """Read a verified Assertion, or the mapping that pysaml2 or python3-saml hands over.

    Never pass it request headers, since a client can send an alias. Use LoginPolicy for those.
    """
    return _reader(map, None).read("saml", data)


def read_oidc(data: Data, *, map: Names = None, at: Keys = None) -> Reading:
    """Read the verified claims of a userinfo response or an ID token."""
    return _reader(map, at).read("oidc", data)


def read_flat(data: Data, *, map: Names = None, at: Keys = None) -> Reading:
    """Read JSON or a mapping that is keyed by SAML name. A value may be a list.

    Never pass it request headers, since a client can send an alias. Use LoginPolicy for those.
    """
    return _reader(map, at).read("flat", data)


def read_wallet(data: Data, *, map: Names = None, at: Keys = None) -> Reading:
    """Read a verified credential's disclosed claims. One that is no identity is a ReadError."""
    return _reader(map, at).read("wallet", data)


def clean_value(name: str, text: str | None) -> str | None:
    """The value that someone typed, repaired, if it would count in a login. Otherwise None."""
    value: str | None = call("clean_value", name=name, text=text)["output"]
    return value


def check_value(name: str, text: str) -> Reading:
    """The findings on a typed value. Its `ok` is no verdict: for that, use clean_value."""
    answer = call("value", name=name, text=text)
    findings = [Finding(**finding) for finding in answer["findings"]]
    return Reading(answer["form"], Attributes._of(answer["attributes"]), findings)
