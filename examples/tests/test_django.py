"""Django and djangosaml2, with a pysaml2 provider and the exported attribute map."""

import sys
import types

import django
import pytest
from conftest import (
    CANCELLED,
    CODE,
    EXAMPLES,
    GOOD,
    KEY,
    REFUSED,
    WRONG_LETTER,
    Browser,
    free_port,
    serving,
)
from django.conf import settings
from django.core.management import call_command
from django.core.wsgi import get_wsgi_application
from django.http import HttpResponse
from django.urls import include, path
from provider import Provider
from saml2 import BINDING_HTTP_POST, BINDING_HTTP_REDIRECT

sys.path.append(str(EXAMPLES / "django"))


def account(request):
    return HttpResponse(f"{request.user.pk} {request.user.username} {request.user.first_name}")


@pytest.fixture(scope="module")
def sign_in(folder):
    port = free_port()
    url = f"http://127.0.0.1:{port}"
    provider = Provider(folder, url, f"{url}/saml2/acs/")
    service = {
        "endpoints": {"assertion_consumer_service": [(provider.consumer, BINDING_HTTP_POST)]},
        "want_assertions_signed": True,
        "want_response_signed": False,
    }
    urls = sys.modules["urls"] = types.ModuleType("urls")
    settings.configure(
        SECRET_KEY="made-up",
        ALLOWED_HOSTS=["127.0.0.1"],
        ROOT_URLCONF="urls",
        DATABASES={"default": {"ENGINE": "django.db.backends.sqlite3", "NAME": folder / "db"}},
        INSTALLED_APPS=[
            *(f"django.contrib.{app}" for app in ("auth", "contenttypes", "sessions")),
            "djangosaml2",
        ],
        MIDDLEWARE=[
            "django.contrib.sessions.middleware.SessionMiddleware",
            "django.contrib.auth.middleware.AuthenticationMiddleware",
            "djangosaml2.middleware.SamlSessionMiddleware",
        ],
        LOGIN_REDIRECT_URL="/account",
        SAML_DEFAULT_BINDING=BINDING_HTTP_REDIRECT,
        SAML_CSP_HANDLER="",
        AUTHENTICATION_BACKENDS=["spid_login.SpidBackend"],
        SAML_ACS_FAILURE_RESPONSE_FUNCTION="spid_login.error_page",
        SAML_CONFIG={
            "entityid": provider.service,
            "attribute_map_dir": str(provider.maps),
            "service": {"sp": service},
            "metadata": {"inline": [provider.metadata]},
        },
    )
    django.setup()
    urls.urlpatterns = [path("saml2/", include("djangosaml2.urls")), path("account", account)]
    call_command("migrate", verbosity=0)

    def sign_in(attributes, name_format="basic"):
        browser = Browser()
        browser.open(f"{url}/saml2/login/")
        return provider.answer(browser, attributes, name_format)

    with serving(port, get_wsgi_application()):
        yield sign_in


@pytest.mark.parametrize("name_format", ["basic", "unspecified", "uri", None])
def test_spid_and_cie_reach_one_account(sign_in, name_format):
    _, spid = sign_in({**GOOD, "spidCode": ["TEST4414QC9740"], "email": ["nobody"]}, name_format)
    _, cie = sign_in({"name": ["MEVIA NOE'"], "familyName": ["IRREALTA'"], "fiscalNumber": [CODE]})
    assert spid.endswith(f" {KEY} Mevia Noè") and cie.split()[:2] == spid.split()[:2]


def test_eidas_identifiers_that_differ_in_case_are_two_accounts(sign_in):
    names = {"name": ["Erika"], "familyName": ["Beispiel"]}
    codes = ["DE/IT/0a1b", "DE/IT/0A1B", "DE/IT/0a1b"]
    first, second, again = (sign_in({**names, "spidCode": [code]})[1].split() for code in codes)
    assert first == again and first[0] != second[0] and second[1] == "eidas:DE/IT/0A1B"


def test_a_wrong_check_letter_and_a_cancelled_login_get_the_citizens_message(sign_in):
    for attributes, message in [(WRONG_LETTER, REFUSED), (None, CANCELLED)]:
        status, text = sign_in(attributes)
        assert status == 403 and message in text


def test_the_log_names_a_missing_attribute_map(sign_in, monkeypatch, caplog):
    monkeypatch.delitem(settings.SAML_CONFIG, "attribute_map_dir")
    assert sign_in({"fiscalNumber": [CODE]})[0] == 403
    assert "pysaml2 drops SPID's names" in caplog.text
