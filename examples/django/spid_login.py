"""Signs in citizens and companies with djangosaml2. Add these to your settings and URLs.

AUTHENTICATION_BACKENDS = ["spid_login.SpidBackend"]
urlpatterns = [path("saml2/acs/", spid_login.SpidView.as_view()), ...]  # before djangosaml2's

Ask for all of POLICY.request in your metadata, and for POLICY.acr_to_request in the AuthnRequest.
A company signs in only if the AuthnRequest has a `Purpose` for it.
"""

from typing import Any

from django.contrib.auth import get_user_model
from django.contrib.auth.backends import ModelBackend
from django.core.exceptions import PermissionDenied
from django.http import HttpRequest, HttpResponse
from djangosaml2.views import AssertionConsumerServiceView

import spid_attrs

POLICY: spid_attrs.LoginPolicy = spid_attrs.LoginPolicy(
    level=2,
    holders=["person", "organisation", "both"],
    key=["eidas", "fiscal-number"],
    optional=["name", "familyName", "companyName"],
)


class SpidView(AssertionConsumerServiceView):  # type: ignore[misc]
    """Refuses a login here: if a backend did, djangosaml2 would log every attribute."""

    failure: spid_attrs.LoginFailure | None = None

    def custom_validation(self, response: Any) -> None:
        """pysaml2 has verified the Response by now. djangosaml2 logs what this raises."""
        try:
            person = POLICY.admit("saml", str(response.assertion))
        except spid_attrs.Error as error:
            self.failure = error.failure
            raise
        sent = person.attributes
        names = {"first_name": sent.name, "last_name": sent.family_name or sent.company_name}
        # Match the key exactly, never with `__iexact`: two eIDAS keys may differ only in case.
        # One can have 262 characters, so give your user model room for that.
        user, _created = get_user_model().objects.update_or_create(
            {field: name or "" for field, name in names.items()}, username=person.key
        )
        if not user.is_active:
            raise PermissionDenied("the account is closed")
        self.request.spid_user = user

    def handle_acs_failure(self, request: HttpRequest, exception: Any = None, **_: Any) -> Any:
        """One page for a refused login and for one that failed at the provider."""
        failure = self.failure or spid_attrs.LoginFailure.from_status_message(str(exception))
        return HttpResponse(failure.message_it, "text/plain; charset=utf-8", status=403)


class SpidBackend(ModelBackend):  # type: ignore[misc]
    """Opens the account that SpidView has found."""

    def authenticate(self, request: HttpRequest, **_: Any) -> Any:
        """Any other request has none."""
        return getattr(request, "spid_user", None)
