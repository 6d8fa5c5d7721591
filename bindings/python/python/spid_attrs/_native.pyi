from collections.abc import Sequence
from typing import Any, TypeAlias, final

from ._words import Holder, Level

__all__ = ["Policy", "Reader", "Reading", "Refusal", "call", "command"]

_Findings: TypeAlias = list[tuple[str, str, str | None, str, list[str]]]

class Refusal(ValueError): ...

@final
class Reading:
    def values(self) -> dict[str, Any]: ...
    def findings(self) -> _Findings: ...

@final
class Reader:
    def __new__(cls, names: Sequence[tuple[str, str]], keys: Sequence[str]) -> Reader: ...
    def read(self, form: str, data: object) -> Reading: ...

@final
class Policy:
    def __new__(cls, settings: str) -> Policy: ...
    def admit(
        self, source: str, data: object, acr: str | None
    ) -> tuple[str, dict[str, Any], _Findings, Level | None, Holder | None]: ...

def call(request: str) -> str: ...
def command(arguments: Sequence[str]) -> int: ...
