"""The readers, and what they give."""

from __future__ import annotations

import json
from collections.abc import Iterable, Mapping
from functools import cached_property
from typing import Any, TypeAlias

from . import _native as native
from ._attributes import Attributes
from ._call import words
from ._errors import ReadError, RejectedError
from ._finding import Finding
from ._person import LoginFailure
from ._request import Request
from ._table import table

Data: TypeAlias = str | bytes | bytearray | memoryview | Mapping[Any, Any]
Names: TypeAlias = Mapping[str, str] | None
Keys: TypeAlias = str | Iterable[str] | None

# The native half gives these as their JSON.
_NOT_TEXT: frozenset[str] = frozenset(
    row["name"] for row in table() if row["multiple"] or row["kind"] == "boolean"
)


class Reading:
    """A document's usable attributes, and the findings on it. It can be compared and pickled."""

    form: str
    """What it was read as: "saml", "oidc", "flat" or "wallet"."""
    _native: native.Reading

    def __init__(self, form: str, attributes: Attributes, findings: Iterable[Finding]) -> None:
        self.form, self.attributes, self.findings = form, attributes, list(findings)

    @cached_property
    def attributes(self) -> Attributes:
        """What was usable, whatever else was found."""
        values = self._native.values()
        for name in _NOT_TEXT.intersection(values):
            values[name] = json.loads(values[name])
        return Attributes._of(values)

    @cached_property
    def findings(self) -> list[Finding]:
        """Everything that was repaired, tolerated, left out or worth a note."""
        return [
            Finding(code, severity, attribute, message, tuple(sent))
            for code, severity, attribute, message, sent in self._native.findings()
        ]

    @property
    def ok(self) -> bool:
        """Whether no finding is an error."""
        return all(finding.severity != "error" for finding in self.findings)

    def accept(self, *, strict: bool = False) -> Attributes:
        """The attributes, or RejectedError on an error. With strict, on a warning too."""
        failing = ("error", "warning") if strict else ("error",)
        if findings := [finding for finding in self.findings if finding.severity in failing]:
            raise RejectedError(findings)
        return self.attributes

    def compare(self, request: Request) -> Reading:
        """This reading with "missing", "not-provided" and "unrequested" added."""
        keys = {"attributes": self.attributes._values, "from": self.form}
        more = [Finding(**finding) for finding in request._call("compare", **keys)["findings"]]
        return Reading(self.form, self.attributes, self.findings + more)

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
    """The readers, told a gateway's names. Build one, and share it between logins and threads."""

    _native: native.Reader

    def __init__(self, *, map: Names = None, at: Keys = None) -> None:
        """Read each name in map as the table's, and JSON under the key or keys in at."""
        self._native = native.Reader(list((map or {}).items()), () if at is None else words(at))

    def read(self, form: str, data: Data) -> Reading:
        """Read data as "saml", "oidc", "flat" or "wallet". If it is unusable, raise ReadError."""
        if isinstance(data, (bytearray, memoryview)):
            data = bytes(data)
        elif not isinstance(data, (str, bytes, Mapping)):
            raise TypeError(f"expected str, bytes or a mapping, not {type(data).__name__}")
        reading = Reading.__new__(Reading)
        try:
            reading.form, reading._native = form, self._native.read(form, data)
        except native.Refusal as refusal:
            report = json.loads(refusal.args[0])
            failure = LoginFailure._of(report["failure"]) if "failure" in report else None
            raise ReadError(report["error"], report["error_kind"], failure) from None
        return reading


_PLAIN: Reader = Reader()


def _reader(names: Names, keys: Keys) -> Reader:
    return _PLAIN if names is None and keys is None else Reader(map=names, at=keys)


def read_saml(data: Data, *, map: Names = None) -> Reading:
    """Read a verified Assertion, or the mapping that pysaml2 or python3-saml hands over."""
    return _reader(map, None).read("saml", data)


def read_oidc(data: Data, *, map: Names = None, at: Keys = None) -> Reading:
    """Read the verified claims of a userinfo response or an ID token."""
    return _reader(map, at).read("oidc", data)


def read_flat(data: Data, *, map: Names = None, at: Keys = None) -> Reading:
    """Read JSON or a mapping that is keyed by SAML name. A value may be a list."""
    return _reader(map, at).read("flat", data)


def read_wallet(data: Data, *, map: Names = None, at: Keys = None) -> Reading:
    """Read a verified credential's disclosed claims. One that is no identity is a ReadError."""
    return _reader(map, at).read("wallet", data)
