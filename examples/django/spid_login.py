"""Signs in with djangosaml2. Add these to your settings.

AUTHENTICATION_BACKENDS = ["spid_login.SpidBackend"]
SAML_ACS_FAILURE_RESPONSE_FUNCTION = "spid_login.error_page"
SAML_CONFIG["attribute_map_dir"] = "a folder with spid.py from docs/gateways"
"""

import logging
from typing import Any

from django.contrib.auth import get_user_model
from django.contrib.auth.backends import ModelBackend
from django.http import HttpRequest, HttpResponse

import spid_attrs

POLICY: spid_attrs.LoginPolicy = spid_attrs.LoginPolicy(
    required=["name", "familyName"], optional=["email"], key=["eidas", "fiscal-number"]
)


class SpidBackend(ModelBackend):  # type: ignore[misc]
    """Opens the account that the policy names."""

    def authenticate(self, request: HttpRequest, session_info: Any = None, **_: Any) -> Any:
        """djangosaml2 calls this once pysaml2 has verified the Response."""
        if session_info is None:
            return None
        try:
            person = POLICY.admit("saml", session_info["ava"])
        except spid_attrs.Error as error:
            logging.getLogger(__name__).warning("%s", error)
            request.login_failure = error.failure
            return None
        # Match the key exactly, never with `__iexact`: two eIDAS keys may differ only in case.
        names = {"first_name": person.attributes.name, "last_name": person.attributes.family_name}
        user, _created = get_user_model().objects.update_or_create(names, username=person.key)
        return user if self.user_can_authenticate(user) else None


def error_page(request: HttpRequest, exception: object, status: int, **_: Any) -> HttpResponse:
    """One page for a refused login and for one that failed at the provider."""
    failure = getattr(request, "login_failure", None)
    failure = failure or spid_attrs.LoginFailure.from_status_message(str(exception))
    return HttpResponse(failure.message_it, "text/plain; charset=utf-8", status=status)
