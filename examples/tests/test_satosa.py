"""SATOSA's SAML backend and frontend, under our attribute map and one that copies values."""

import base64
import html
import logging
import re
import sys
import urllib.parse

import pytest
import yaml
from conftest import (
    CODE,
    EXAMPLES,
    FAILURES,
    GOOD,
    MAPS,
    Browser,
    assert_no_value,
    free_port,
    serving,
)
from provider import SAML, Provider
from saml2 import BINDING_HTTP_POST, BINDING_HTTP_REDIRECT
from saml2.s_utils import deflate_and_base64_encode
from saml2.saml import NAME_FORMAT_BASIC
from saml2.samlp import response_from_string
from saml2.time_util import instant
from satosa.attribute_mapping import AttributeMapper
from satosa.context import Context
from satosa.internal import AuthenticationInformation, InternalData
from satosa.plugin_loader import load_response_microservices
from satosa.proxy_server import make_app
from satosa.satosa_config import SATOSAConfig

sys.path.append(str(EXAMPLES / "satosa"))

OURS = yaml.safe_load((MAPS / "internal_attributes.yaml").read_text())
COPYING = yaml.safe_load("""
attributes:
  subject: {saml: [otherId, spidCode, fiscalNumber], openid: [sub]}
  taxcode: {saml: [fiscalNumber, FiscalNumber], openid: [fiscal_number]}
  first: {saml: [name], openid: [given_name]}
  last: {saml: [familyName], openid: [family_name]}
  crossed: {saml: [familyName], openid: [given_name]}
  mail: {saml: [email], openid: [email]}
  sex: {saml: [gender], openid: [gender]}
  home: {saml: [address], openid: [address]}
user_id_from_attrs: [subject]
""")
NAMED = {"taxcode": "fiscalNumber", "first": "name", "last": "familyName", "crossed": "familyName"}
NAMED |= {"mail": "email", "sex": "gender", "home": "address"}
URL_CLAIM = "https://attributes.eid.gov.it/fiscal_number"
# Two services behind the proxy. Only the first may have the tax code.
SERVICES = {
    "https://tax.example.org": ["fiscalNumber", "name", "email"],
    "https://library.example.org": ["name"],
}


def microservice(attributes, names=None, **config):
    config = {
        "secret": "made-up " * 4,
        "attributes": NAMED if attributes is COPYING else names,
        **config,
    }
    return {"module": "spid_microservice.CheckAttributes", "name": "check", "config": config}


def metadata(service):
    return f"""<EntityDescriptor xmlns="{SAML}:metadata" entityID="{service}">
        <SPSSODescriptor protocolSupportEnumeration="{SAML}:protocol"><AssertionConsumerService
        Binding="{BINDING_HTTP_POST}" Location="{service}/acs" index="0"/></SPSSODescriptor>
        </EntityDescriptor>"""


class ToTheProxy(Browser):
    """Goes to the proxy's own address with a request, and stops at the one for the provider."""

    def start(self, url, service):
        xml = f"""<AuthnRequest xmlns="{SAML}:protocol" ID="a" Version="2.0"
            IssueInstant="{instant()}" Destination="{url}">
            <Issuer xmlns="{SAML}:assertion">{service}</Issuer></AuthnRequest>"""
        self.open(
            f"{url}?{urllib.parse.urlencode({'SAMLRequest': deflate_and_base64_encode(xml)})}"
        )


@pytest.fixture(scope="module", params=[OURS, COPYING], ids=["ours", "copying"])
def sign_in(request, folder):
    port = free_port()
    url = f"http://127.0.0.1:{port}"
    provider = Provider(folder, url, f"{url}/spid/acs/post")
    service = {
        "endpoints": {"assertion_consumer_service": [[provider.consumer, BINDING_HTTP_POST]]},
        "want_assertions_signed": True,
        "want_response_signed": False,
        "allow_unsolicited": False,
    }
    backend = {
        "entityid": provider.service,
        "attribute_map_dir": str(provider.maps),
        "service": {"sp": service},
        "metadata": {"inline": [provider.metadata]},
    }
    release = {
        name: {"name_form": NAME_FORMAT_BASIC, "attribute_restrictions": dict.fromkeys(names)}
        for name, names in SERVICES.items()
    }
    frontend = {
        "entityid": f"{url}/proxy",
        "key_file": str(folder / "key"),
        "cert_file": str(folder / "crt"),
        "attribute_map_dir": str(provider.maps),
        "service": {"idp": {"endpoints": {"single_sign_on_service": []}, "policy": release}},
        "metadata": {"inline": [*map(metadata, SERVICES)]},
    }
    endpoints = {"single_sign_on_service": {BINDING_HTTP_REDIRECT: "sso"}}
    config = {
        "BASE": url,
        "COOKIE_STATE_NAME": "state",
        "STATE_ENCRYPTION_KEY": "made-up",
        "INTERNAL_ATTRIBUTES": request.param,
        "BACKEND_MODULES": [
            {
                "module": "satosa.backends.saml2.SAMLBackend",
                "name": "spid",
                "config": {"sp_config": backend},
            }
        ],
        "FRONTEND_MODULES": [
            {
                "module": "satosa.frontends.saml2.SAMLFrontend",
                "name": "front",
                "config": {"idp_config": frontend, "endpoints": endpoints},
            }
        ],
        "MICRO_SERVICES": [microservice(request.param)],
        "LOGGING": {"version": 1, "disable_existing_loggers": False},
    }

    def sign_in(attributes, level=2, service="https://tax.example.org"):
        """The status, and the Response that the service gets or else the page."""
        browser = ToTheProxy()
        browser.start(f"{url}/spid/sso", service)
        status, page = provider.answer(browser, attributes, level=level)
        posted = re.search(r'name="SAMLResponse" value="([^"]+)"', page)
        return status, base64.b64decode(html.unescape(posted[1])).decode() if posted else page

    with serving(port, make_app(SATOSAConfig(config))):
        yield sign_in


def released(xml):
    (assertion,) = response_from_string(xml).assertion
    attributes = assertion.attribute_statement[0].attribute
    values = {it.name: [value.text for value in it.attribute_value] for it in attributes}
    return assertion.subject.name_id.text, values


def test_two_spellings_give_one_subject_and_only_checked_values(sign_in):
    subject, values = released(
        sign_in({**GOOD, "fiscalNumber": ["rrlmvn45t63f205y"], "email": ["nobody"]})[1]
    )
    assert values == {"name": ["Mevia Noè"], "fiscalNumber": [CODE]}
    assert subject == released(sign_in(GOOD)[1])[0]
    assert subject != released(sign_in({**GOOD, "fiscalNumber": ["TINIT-12345679000"]})[1])[0]


def test_a_service_gets_the_tax_code_only_if_it_is_released_to_it(sign_in):
    _, xml = sign_in(GOOD, service="https://library.example.org")
    assert released(xml)[1] == {"name": ["Mevia Noè"]} and "RRLMVN" not in xml


def test_a_refusal_shows_the_citizens_message_and_logs_no_value(sign_in, caplog):
    caplog.set_level(logging.INFO)
    for attributes, level, message in FAILURES[:2]:
        status, page = sign_in(attributes, level)
        assert status == 403 and message in page
    assert "Assertion" not in sign_in(None)[1]
    assert "the level is 1" in caplog.text
    assert_no_value(caplog.text)


def processed(attributes, claims, **config):
    """What becomes of an OIDC backend's claims, once SATOSA's mapper has renamed them."""
    (service,) = load_response_microservices(
        None, [microservice(attributes, **config)], attributes, ""
    )
    service.next = lambda context, data: data
    sent = AttributeMapper(attributes).to_internal("openid", claims)
    level = AuthenticationInformation("https://www.spid.gov.it/SpidL2")
    return service.process(Context(), InternalData(level, attributes=sent))


def test_claims_are_no_worse_under_a_map_that_crosses_the_names():
    claims = {"fiscal_number": CODE, "given_name": "MEVIA", "family_name": "IRREALTA'"}
    address = {"street_address": "Via Prova 1"}
    values = processed(COPYING, {**claims, "gender": "female", "address": address}).attributes
    assert (values["first"], values["last"]) == (["MEVIA"], ["IRREALTA'"])
    assert (values["sex"], values["home"]) == (["F"], [address])


def test_our_map_passes_url_claims_both_ways():
    claims = {URL_CLAIM: CODE, "given_name": "Mevia", "email_verified": True}
    values = processed(OURS, claims).attributes
    assert AttributeMapper(OURS).from_internal("openid", values) == {
        k: [v] for k, v in claims.items()
    }


def test_the_subject_needs_the_secret_and_another_map_needs_its_names():
    subjects = {
        processed(OURS, {URL_CLAIM: CODE}, secret=letter * 32).subject_id for letter in "ab"
    }
    assert len(subjects) == 2
    with pytest.raises(ValueError, match="secret"):
        processed(OURS, {}, secret="short")
    with pytest.raises(ValueError, match="name its own in `attributes`"):
        processed({**COPYING}, {})


def test_a_setting_that_cannot_tell_the_holders_apart_fails_at_start_up():
    with pytest.raises(ValueError, match="the policy needs companyFiscalNumber"):
        processed(COPYING, {}, holders=["person", "organisation", "both"])


def test_an_attribute_that_is_not_listed_still_shows_that_a_person_is_there():
    """Two employees come with their company's number in place of their own tax code."""
    company = "TINIT-12345670587"
    internal = {**COPYING["attributes"], "vat": {"openid": ["vat"]}, "cognome": {"openid": ["sn"]}}
    named = {**NAMED, "vat": "companyFiscalNumber"}
    config = {"holders": ["person", "organisation", "both"]}
    alone = {"fiscal_number": company, "vat": company}
    answers = [
        processed({"attributes": internal}, claims, names=named, **config)
        for claims in (alone, {**alone, "sn": "Irrealtà"}, {**alone, "sn": "Esempio"})
    ]
    assert answers[0].subject_id and [it.status for it in answers[1:]] == ["403 Forbidden"] * 2
