"""Django and djangosaml2, with a pysaml2 provider and with AgID's validator."""

import base64
import html
import json
import os
import re
import subprocess
import sys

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
    daemon,
    free_port,
    install,
    listens,
    log_of,
    run,
)
from provider import Provider, assert_asks_for_level_2, request_of
from saml2 import md

import spid_attrs

PROJECT = EXAMPLES / "django"


@pytest.fixture(scope="module")
def validator():
    """AgID's validator, in an environment of its own, since it pins old versions of our tools."""
    programs = ROOT / "target/tools/validator/bin"
    run(sys.executable, "-m", "venv", programs.parent)
    run(programs / "pip", "install", "-r", EXAMPLES / "tests/requirements-validator.txt")
    return programs


@pytest.fixture(scope="module")
def url(folder):
    """The project, as its README starts it once it is installed."""
    port = free_port()
    command = f"{sys.executable} -m development --ports {port} {free_port()}"
    with daemon(folder, command, lambda: listens(port), cwd=PROJECT, TMPDIR=str(folder)):
        yield f"http://127.0.0.1:{port}"
    assert list(folder.glob("*/key.pem")) == []


@pytest.fixture(scope="module")
def sign_in(folder, url, validator):
    provider = Provider(folder, url, f"{url}/saml2/acs/", "/saml2/metadata/")
    [trusted] = folder.glob("tmp*/providers")
    (trusted / "tests.xml").write_text(provider.metadata)
    (trusted / "validator.xml").write_text(run(validator / "spid_sp_test", "--idp-metadata"))

    def sign_in(attributes, name_format="basic", level=2, edit=lambda xml: xml):
        """The status, and the page. An account's page starts with its number and its key."""
        browser = Browser()
        browser.open(f"{url}/saml2/login/?idp={provider.id}")
        assert_asks_for_level_2(request_of(browser))
        post = browser.open
        browser.open = lambda to, form: post(
            to,
            form | {"SAMLResponse": base64.b64encode(edit(base64.b64decode(form["SAMLResponse"])))},
        )
        status, page = provider.answer(browser, attributes, name_format, level)
        account = re.search(r"numero (\d+), .*<code>(.*)</code>", page)
        return status, f"{account[1]} {account[2]} {page}" if account else html.unescape(page)

    sign_in.url = url
    return sign_in


def test_the_walk_through_in_chromium(url):
    install("chromium")
    walks = {
        "fiscal-number:TINIT-": ["come cittadino", "citizen", "2", "Sign in"],
        "company:TINIT-": ["per un'impresa", "company", "3", "Sign in"],
        "livello di sicurezza più alto": ["come cittadino", "citizen", "1", "Sign in"],
        "Hai annullato": ["come cittadino", "citizen", "2", "cancelled"],
    }
    pages = run("node", EXAMPLES / "tests/walk_through.js", url, json.dumps([*walks.values()]))
    for expected, page in zip(walks, pages.splitlines(), strict=True):
        assert expected in page


def test_the_projects_own_tests_pass(folder):
    done = subprocess.run(
        [sys.executable, "-m", "development", "test"], cwd=PROJECT, capture_output=True, text=True
    )
    assert done.returncode == 0 and re.search("Ran [1-9]", done.stderr), done.stderr


def test_a_deployment_trusts_only_its_own_providers_and_needs_https(folder):
    data = folder / "deployed"
    (data / "providers").mkdir(parents=True)
    variables = {"SERVICE_URL": "https://example.org", "SERVICE_SECRET": "a", "SERVICE_DATA": data}
    options = {"cwd": PROJECT, "env": {**os.environ, **variables}}
    run(sys.executable, "manage.py", "makemigrations", "--check", "--dry-run", **options)
    code = """import sys, service.wsgi, service.urls
from django.conf import settings
print("development" in sys.modules, settings.SESSION_COOKIE_SECURE, settings.DEBUG)"""
    assert run(sys.executable, "-c", code, **options) == "False True False\n"


def test_the_metadata_asks_for_what_the_policy_needs(url):
    entity = md.entity_descriptor_from_string(Browser().open(f"{url}/saml2/metadata/")[1])
    [service] = entity.spsso_descriptor[0].attribute_consuming_service
    request = spid_attrs.LoginPolicy.from_json((PROJECT / "policy.json").read_bytes()).request
    assert {it.name for it in service.requested_attribute} == {*request.required, *request.optional}


@pytest.mark.parametrize("name_format", ["basic", "unspecified", "uri", None])
def test_spid_and_cie_reach_one_account(sign_in, name_format):
    _, spid = sign_in({**GOOD, "spidCode": ["TEST4414QC9740"], "email": ["nobody"]}, name_format)
    _, cie = sign_in({"name": ["MEVIA NOE'"], "familyName": ["IRREALTA'"], "fiscalNumber": [CODE]})
    assert "Ciao, Mevia Noè" in spid and cie.split()[:2] == [spid.split()[0], KEY]


def test_eidas_identifiers_that_differ_in_case_are_two_accounts(sign_in):
    names = {"name": ["Erika"], "familyName": ["Beispiel"]}
    codes = ["DE/IT/0a1b", "DE/IT/0A1B", "DE/IT/0a1b"]
    first, second, again = (sign_in({**names, "spidCode": [it]})[1].split()[:2] for it in codes)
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


def test_each_refusal_has_the_citizens_message_and_logs_no_value(sign_in, folder):
    assert sign_in({**GOOD, "unheardOf": [CODE]}, "uri")[0] == 200
    for attributes, level, message in FAILURES:
        status, text = sign_in(attributes, level=level)
        assert status == 403 and message in text
    for old, new in [(b"Mevia", b"Mevia Tizia"), (b"Version=", b"Versio="), (b"</", b"<")]:
        assert sign_in(GOOD, edit=lambda xml, old=old, new=new: xml.replace(old, new))[0] == 403
    log = log_of(folder, most=0)
    assert all(cause in log for cause in ["[checksum]", "the level is 1", "SignatureError"]), log
    assert_no_value(log)


def test_agids_validator_passes_it(sign_in, validator):
    command = [validator / "python", EXAMPLES / "tests/validate.py", sign_in.url]
    results = json.loads(run(*command, env={**os.environ, "no_proxy": "127.0.0.1"}))
    assert (len(results), [test for test, result in results.items() if result != "success"]) == (
        21,
        [],
    )
