"""Django and djangosaml2, with a pysaml2 provider and with AgID's validator."""

import json
import logging
import os
import sys
import types

import django
import pytest
from conftest import (
    CODE,
    EXAMPLES,
    FAILURES,
    GOOD,
    KEY,
    ROOT,
    Browser,
    assert_no_value,
    free_port,
    run,
    serving,
)
from django.conf import settings
from django.contrib.auth import get_user_model
from django.core.management import call_command
from django.core.wsgi import get_wsgi_application
from django.http import HttpResponse
from django.urls import include, path
from provider import Provider
from saml2 import BINDING_HTTP_POST, BINDING_HTTP_REDIRECT
from saml2.saml import NAMEID_FORMAT_ENTITY, Issuer

sys.path.append(str(EXAMPLES / "django"))


def account(request):
    return HttpResponse(f"{request.user.pk} {request.user.username} {request.user.first_name}")


@pytest.fixture(scope="module")
def validator():
    """AgID's validator, in an environment of its own, since it pins old versions of our tools."""
    programs = ROOT / "target/tools/validator/bin"
    run(sys.executable, "-m", "venv", programs.parent)
    run(programs / "pip", "install", "-r", EXAMPLES / "tests/requirements-validator.txt")
    return programs


@pytest.fixture(scope="module")
def sign_in(folder, validator):
    port = free_port()
    url = f"http://127.0.0.1:{port}"
    provider = Provider(folder, url, f"{url}/saml2/acs/")
    service = {
        "endpoints": {"assertion_consumer_service": [(provider.consumer, BINDING_HTTP_POST)]},
        "want_assertions_signed": True,
        "want_response_signed": False,
        "authn_requests_signed": True,
        "requested_authn_context": {
            "authn_context_class_ref": ["https://www.spid.gov.it/SpidL2"],
            "comparison": "minimum",
        },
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
        SAML_CONFIG={
            "entityid": provider.service,
            "key_file": str(folder / "key"),
            "cert_file": str(folder / "crt"),
            "attribute_map_dir": str(provider.maps),
            "service": {"sp": service},
            "metadata": {
                "inline": [provider.metadata, run(validator / "spid_sp_test", "--idp-metadata")]
            },
        },
    )
    django.setup()
    import spid_login
    from djangosaml2.views import LoginView

    class SpidLoginView(LoginView):
        """SPID's rules, and so the validator, want a NameQualifier on the request's Issuer."""

        def load_sso_kwargs(self, sso_kwargs):
            name = provider.service
            sso_kwargs["issuer"] = Issuer(
                text=name, name_qualifier=name, format=NAMEID_FORMAT_ENTITY
            )

    urls.urlpatterns = [
        path("saml2/acs/", spid_login.SpidView.as_view()),
        path("saml2/login/", SpidLoginView.as_view()),
        path("saml2/", include("djangosaml2.urls")),
        path("account", account),
    ]
    call_command("migrate", verbosity=0)

    def sign_in(attributes, name_format="basic", level=2):
        browser = Browser()
        browser.open(f"{url}/saml2/login/?idp={provider.id}")
        return provider.answer(browser, attributes, name_format, level)

    sign_in.url = url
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


def test_a_person_their_company_and_they_for_it_are_three_accounts(sign_in):
    company = {"companyFiscalNumber": ["TINIT-12345670587"], "companyName": ["Esempio S.r.l."]}
    logins = [{"familyName": ["Irrealtà"], "fiscalNumber": [CODE]}, company, GOOD | company]
    keys = [sign_in(attributes)[1].split()[1] for attributes in logins]
    assert keys == [
        KEY,
        "company:TINIT-12345670587",
        f"person-for-company:{CODE}/TINIT-12345670587",
    ]


def test_each_refusal_has_the_citizens_message_and_logs_no_value(sign_in, caplog):
    caplog.set_level(logging.INFO)
    assert sign_in(GOOD)[0] == 200
    for attributes, level, message in FAILURES:
        status, text = sign_in(attributes, level=level)
        assert status == 403 and message in text
    account = get_user_model().objects.filter(username=KEY)
    account.update(is_active=False)
    assert sign_in(GOOD)[0] == 403
    account.update(is_active=True)
    assert all(cause in caplog.text for cause in ["[checksum]", "the level is 1", "is closed"])
    assert_no_value(caplog.text)


def test_agids_validator_passes_it(sign_in, validator):
    command = [validator / "python", EXAMPLES / "tests/validate.py", sign_in.url]
    results = json.loads(run(*command, env={**os.environ, "no_proxy": "127.0.0.1"}))
    assert (len(results), [test for test, result in results.items() if result != "success"]) == (
        21,
        [],
    )
