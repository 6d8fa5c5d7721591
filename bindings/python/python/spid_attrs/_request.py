"""What a service asks for."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any

from ._call import call, words
from ._words import Category


@dataclass(frozen=True, init=False)
class Request:
    """The attributes that a service asks for, by SAML name, claim, scope or named set."""

    required: tuple[str, ...]
    optional: tuple[str, ...]
    scopes: tuple[str, ...]
    sets: tuple[str, ...]
    _exact: bool = field(default=False, repr=False)
    """Whether a word that is both a SAML name and a claim is the SAML name, as in a policy."""

    def __init__(
        self,
        required: str | Iterable[str] = (),
        optional: str | Iterable[str] = (),
        *,
        scopes: str | Iterable[str] = (),
        sets: str | Iterable[str] = (),
    ) -> None:
        """A name that the table lacks is an Error."""
        given = {"required": required, "optional": optional, "scopes": scopes, "sets": sets}
        for key, value in given.items():
            object.__setattr__(self, key, words(value))
        self._call("request")

    @classmethod
    def _of(cls, asked: dict[str, Any]) -> Request:
        request = cls(asked["required"], asked["optional"])
        object.__setattr__(request, "_exact", asked.get("exact", False))
        return request

    @property
    def category(self) -> Category:
        """Its cost class."""
        category: Category = self._call("request")["output"]["category"]
        return category

    @property
    def extra(self) -> list[str]:
        """The attributes that put it in the dearer class."""
        return list(self._call("request")["output"]["extra"])

    def to_saml(self, index: int | None = None, service_name: str | None = None) -> str:
        """The AttributeConsumingService for your metadata."""
        answer = self._call("request", to="saml", index=index, service_name=service_name)
        return str(answer["output"])

    def to_oidc(self) -> dict[str, Any]:
        """The claims parameter of an authorisation request."""
        claims: dict[str, Any] = self._call("request", to="oidc")["output"]
        return claims

    def to_wallet(self, credential: str | None = None, *, simple: bool = False) -> dict[str, Any]:
        """The DCQL query for the credential of this type, which by default is the IT-Wallet ID.

        A simple one asks for the type and what is required, with no claim_sets, as pyeudiw needs.
        """
        answer = self._call("request", to="wallet", credential=credential, simple=simple)
        return dict(answer["output"])

    def _call(self, op: str, **keys: object) -> dict[str, Any]:
        asked = {"names": self.optional, "scope": self.scopes, "set": self.sets}
        return call(op, required=self.required, exact=self._exact, **asked, **keys)
