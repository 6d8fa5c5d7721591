from collections.abc import Sequence
from typing import Any, TypeAlias, final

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
    def __new__(
        cls,
        required: Sequence[str],
        optional: Sequence[str],
        key: Sequence[str] | None,
        names: Sequence[tuple[str, str]],
        prefix: str,
    ) -> Policy: ...
    def admit(self, source: str, data: object) -> tuple[str, dict[str, Any], _Findings]: ...

def call(request: str) -> str: ...
def command(arguments: Sequence[str]) -> int: ...
