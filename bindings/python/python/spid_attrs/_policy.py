"""The one call that decides a login."""

from __future__ import annotations

import base64
import dataclasses
import json
from collections.abc import Callable, Iterable, Mapping
from typing import TYPE_CHECKING, Any, Generic, get_args, get_type_hints

from . import _native as native
from ._attributes import Attributes
from ._call import Error, call, words
from ._data import Data, prepared
from ._errors import WrongType, error_of
from ._fields import Fields
from ._finding import Finding
from ._pydantic import record
from ._request import Request
from ._words import Holder, Level, Source

if TYPE_CHECKING:
    from typing_extensions import TypeVar

    Result = TypeVar("Result", default=Attributes)
else:
    from typing import TypeVar

    Result = TypeVar("Result")

Filled = TypeVar("Filled")

_new: Callable[[type], Any] = object.__new__


@dataclasses.dataclass(frozen=True)
class Person(Generic[Result]):
    """Someone who may sign in. Its repr shows no value."""

    key: str
    """Which account is theirs. Store it, and compare it exactly: its case matters."""
    attributes: Result
    """The attributes that the policy asked for, and no others."""
    findings: list[Finding]
    """What was repaired, tolerated or left out among them."""
    level: Level | None = None
    """The login's level, which is the policy's or higher. A policy with no level gives none."""
    holder: Holder | None = None
    """Whose identity it is. A policy with no holders gives none."""

    def __repr__(self) -> str:
        return f"<Person: {self.key.partition(':')[0]}, {len(self.findings)} findings>"

    @classmethod
    def __get_pydantic_core_schema__(cls, source: Any, handler: Any) -> Any:
        (attributes,) = get_args(source) or (Attributes,)
        fields = {"key": str, "attributes": attributes, "findings": list[Finding]}
        return record(cls, handler, **fields, level=Level | None, holder=Holder | None)


class LoginPolicy(Generic[Result]):
    """Decides whether a verified login may open an account, and which one.

    Build one at start-up. It can be pickled, and shared between threads. It checks no signature:
    pass only what your SAML, OIDC or wallet library has verified. Without `level`, it checks no
    level either.
    """

    request: Request
    """What to ask the provider for, the key's attributes included."""
    acr_to_request: str | None
    """The level to ask for, as the AuthnRequest spells it. A policy with no level has none."""
    _settings: dict[str, Any]
    _dataclass: Any
    _native: native.Policy

    def __init__(
        self: LoginPolicy[Attributes],
        required: str | Iterable[str] = (),
        optional: str | Iterable[str] = (),
        *,
        key: str | Iterable[str] | None = None,
        map: Mapping[str, str] | None = None,
        prefix: str = "",
        level: Level | None = None,
        levels: Mapping[str, Level] | None = None,
        holders: Holder | Iterable[Holder] | None = None,
    ) -> None:
        """A mistake in a setting is an Error.

        required, optional: attributes, by name or by getter.
        key: kinds of identifier. The first that was sent is used. By default it is the tax code.
        map: a gateway's names, each with the table's. A mapped attribute has no other name.
            A name that is mapped to "acr" says where the gateway states the level.
        prefix: what stands before every name in "environment" and "headers".
        level: the lowest that is admitted. 1 is a password alone, and 2 adds a second factor.
        levels: a gateway's own spellings of the levels, each with its number.
        holders: whose identities may sign in, each with its own key. By default, a person's.
        """
        settings: dict[str, Any] = {
            "required": words(required),
            "optional": words(optional),
            "key": None if key is None else words(key),
            "map": {} if map is None else dict(map),
            "prefix": prefix,
        }
        # These are left out when unset, so that a policy equals an earlier release's pickle of it.
        if level is not None:
            settings["level"] = level
        if levels is not None and (spellings := dict(levels)):
            settings["levels"] = spellings
        if holders is not None:
            settings["holders"] = words(holders)
        self.__setstate__((settings, None))

    @staticmethod
    def from_json(text: str | bytes) -> LoginPolicy[Attributes]:
        """The policy in a policy file, given as its text or its bytes. A mistake is an Error."""
        data = text.encode(errors="replace") if isinstance(text, str) else text
        answer = call("policy_file", input_base64=base64.b64encode(data).decode())
        return LoginPolicy(**answer["output"]["settings"])

    def to_json(self) -> str:
        """Its settings as a policy file, which from_json, the command and the page read."""
        return str(call("policy_file", **self._settings)["output"]["text"])

    @staticmethod
    def of(
        dataclass: type[Filled],
        *,
        key: str | Iterable[str] | None = None,
        map: Mapping[str, str] | None = None,
        prefix: str = "",
        level: Level | None = None,
        levels: Mapping[str, Level] | None = None,
        holders: Holder | Iterable[Holder] | None = None,
    ) -> LoginPolicy[Filled]:
        """The policy that asks for a dataclass's fields, and whose logins give that dataclass.

        Each field is named as a getter is. It is optional if it may be None, or has a default.
        With holders, it must be optional unless each of them must have it.
        """
        if not dataclasses.is_dataclass(dataclass):
            raise TypeError("expected a dataclass")
        types, required, optional = get_type_hints(dataclass), list[str](), list[str]()
        for field in _fields(dataclass):
            may_lack = _has_default(field) or type(None) in get_args(types[field.name])
            (optional if may_lack else required).append(field.name)
        policy: LoginPolicy[Any] = LoginPolicy(
            required,
            optional,
            key=key,
            map=map,
            prefix=prefix,
            level=level,
            levels=levels,
            holders=holders,
        )
        for name in required + optional:
            if not hasattr(Fields, name):
                raise Error(f"the field `{name}` is not named as a getter of Attributes is")
        call("policy", **policy._settings, fields=required)
        policy._dataclass = dataclass
        return policy

    def admit(
        self,
        source: Source,
        data: Data,
        *,
        acr: str | None = None,
        id_token: Mapping[str, Any] | str | bytes | None = None,
    ) -> Person[Result]:
        """The person, if the login meets the policy.

        If it does not, raise LoginRefused. If it cannot be read, or is the provider's own refusal,
        raise ReadError. Every Error from here has a `problem` to count, and a `failure` to show the
        citizen.

        acr: the level that the provider answered with, for a source that does not state it.
        id_token: the verified claims of the ID token, when the data is a userinfo.

        "headers" is safe only if the gateway stops clients from sending each name that is read.
        """
        try:
            key, values, findings, level, holder = self._native.admit(
                source, data if type(data) is dict else prepared(data), acr, id_token
            )
        except native.Refusal as refusal:
            raise error_of(refusal) from None
        except TypeError as error:
            cause = f"expected the source as a str, then the login, and acr as a str: {error}"
            raise error_of(native.Refusal(native.refuse(cause)), WrongType) from None
        attributes: Any = _new(Attributes)
        attributes._values = values
        if self._dataclass is not None:
            attributes = _fill(self._dataclass, attributes)
        # A frozen dataclass's own constructor would take a fifth of the whole call.
        person: Person[Result] = _new(Person)
        fields = person.__dict__
        fields["key"], fields["attributes"] = key, attributes
        fields["findings"] = findings and [Finding(*parts) for parts in findings]
        fields["level"], fields["holder"] = level, holder
        return person

    def __getstate__(self) -> tuple[dict[str, Any], Any]:
        return self._settings, self._dataclass

    def __setstate__(self, state: tuple[dict[str, Any], Any]) -> None:
        self._settings, self._dataclass = settings, _ = state
        answer = call("policy", **settings)
        self.request, self.acr_to_request = Request._of(answer["output"]), answer["acr_to_request"]
        self._native = native.Policy(json.dumps(settings))

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, LoginPolicy):
            return NotImplemented
        return self.__getstate__() == other.__getstate__()

    def __hash__(self) -> int:
        return hash(self.request)

    def __repr__(self) -> str:
        return f"LoginPolicy({', '.join(f'{k}={v!r}' for k, v in self._settings.items() if v)})"


def _fields(dataclass: Any) -> list[dataclasses.Field[Any]]:
    return [field for field in dataclasses.fields(dataclass) if field.init]


def _has_default(field: dataclasses.Field[Any]) -> bool:
    return not (field.default is field.default_factory is dataclasses.MISSING)


def _fill(dataclass: Any, attributes: Attributes) -> Any:
    values = {field: getattr(attributes, field.name) for field in _fields(dataclass)}
    return dataclass(
        **{f.name: value for f, value in values.items() if value is not None or not _has_default(f)}
    )
