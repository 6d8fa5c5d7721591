"""Tells Django which account a login opens."""

from typing import Any

from django.contrib.auth.backends import ModelBackend
from django.http import HttpRequest


class SpidBackend(ModelBackend):  # type: ignore[misc]
    """It refuses nobody, because djangosaml2 logs every attribute when a backend does."""

    def authenticate(self, request: HttpRequest | None, **_: Any) -> Any:
        """The account that AnswerView has found. Any other request has none."""
        return getattr(request, "spid_account", None)
