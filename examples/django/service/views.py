"""The three steps of a login: the metadata, the request and the provider's answer."""

import logging
from typing import Any

from django.conf import settings
from django.contrib.auth.decorators import login_required
from django.core.exceptions import PermissionDenied
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from djangosaml2.conf import get_config
from djangosaml2.utils import available_idps
from djangosaml2.views import AssertionConsumerServiceView, LoginView
from saml2 import ExtensionElement, md, saml, samlp
from saml2.metadata import entity_descriptor

import spid_attrs

from .models import Account

logger: logging.Logger = logging.getLogger(__name__)


def metadata(request: HttpRequest) -> HttpResponse:
    """What the providers need to know of us. It asks for the policy's attributes."""
    wanted = settings.POLICY.request.to_saml(index=0, service_name="Area riservata")
    entity = entity_descriptor(get_config())
    entity.spsso_descriptor.attribute_consuming_service = [
        md.attribute_consuming_service_from_string(wanted)
    ]
    return HttpResponse(str(entity), "text/xml; charset=utf-8")


class RequestView(LoginView):  # type: ignore[misc]
    """Sends the citizen to the provider. The settings have the level."""

    def load_sso_kwargs(self, sso_kwargs: dict[str, Any]) -> None:
        """Add what SPID's rules want in a request, and djangosaml2 leaves out."""
        name = self.conf.entityid
        sso_kwargs["issuer"] = saml.Issuer(
            text=name, name_qualifier=name, format=saml.NAMEID_FORMAT_ENTITY
        )
        sso_kwargs["attribute_consuming_service_index"] = "0"
        if "company" in self.request.GET:
            purpose = ExtensionElement("Purpose", "https://spid.gov.it/saml-extensions", text="PX")
            sso_kwargs["extensions"] = samlp.Extensions(extension_elements=[purpose])


class AnswerView(AssertionConsumerServiceView):  # type: ignore[misc]
    """Opens the account, or shows the citizen why the login failed."""

    refusal: spid_attrs.Error | None = None

    def custom_validation(self, response: Any) -> None:
        """pysaml2 has verified the signature by now, and that we asked for this answer."""
        try:
            person = settings.POLICY.admit("saml", str(response.assertion))
        except spid_attrs.Error as error:
            self.refusal = error
            raise
        account = Account.of(person)
        if not account.is_active:
            logger.warning("the account %s is closed", account.username)
            raise PermissionDenied
        self.request.spid_account = account

    def handle_acs_failure(self, request: HttpRequest, exception: Any = None, **_: Any) -> Any:
        """One page for a login that the policy refused, and for one that failed earlier."""
        if self.refusal:
            failure = self.refusal.failure
            logger.warning("login refused, %s: %s", self.refusal.problem, self.refusal)
        else:
            failure = spid_attrs.LoginFailure.from_status_message(str(exception))
            # Only the type is logged, since pysaml2's message may quote the answer.
            cause = type(exception.__context__ or exception).__name__
            logger.warning("login failed, with code %s: %s", failure.code, cause)
        return render(request, "failed.html", {"failure": failure}, status=403)


def home(request: HttpRequest) -> HttpResponse:
    """Offers each provider that the service trusts."""
    return render(request, "home.html", {"providers": available_idps(get_config())})


@login_required  # type: ignore[untyped-decorator]
def account(request: HttpRequest) -> HttpResponse:
    """Shows which account was opened."""
    return render(request, "account.html")
