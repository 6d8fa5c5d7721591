"""SATOSA with its SAML backend, under our attribute map and under one that copies values."""

import json
import sys

import pytest
import yaml
from conftest import (
    CODE,
    EXAMPLES,
    GOOD,
    KEY,
    MAPS,
    REFUSED,
    WRONG_LETTER,
    Browser,
    free_port,
    serving,
)
from provider import Provider
from saml2 import BINDING_HTTP_POST
from satosa.attribute_mapping import AttributeMapper
from satosa.context import Context
from satosa.frontends.base import FrontendModule
from satosa.internal import InternalData
from satosa.plugin_loader import load_response_microservices
from satosa.proxy_server import make_app
from satosa.response import Response
from satosa.satosa_config import SATOSAConfig
from satosa.state import State

sys.path.append(str(EXAMPLES / "satosa"))

OURS = yaml.safe_load((MAPS / "internal_attributes.yaml").read_text())
COPYING = yaml.safe_load("""
attributes:
  subject: {saml: [otherId, spidCode, fiscalNumber], openid: [sub]}
  taxcode: {saml: [fiscalNumber, FiscalNumber], openid: [fiscal_number]}
  uniqueid: {saml: [uniqueId, fiscalNumber]}
  first: {saml: [givenName, name], openid: [given_name]}
  shown: {saml: [displayName, familyName], openid: [nickname]}
  last: {saml: [sn, familyName], openid: [family_name]}
  crossed: {saml: [familyName], openid: [given_name]}
  mail: {saml: [mail, email], openid: [email]}
  born: {saml: [dateOfBirth], openid: [birthdate]}
  birthday: {saml: [dateOfBirth]}
  vat: {saml: [ivaCode]}
  home: {saml: [postalAddress, address], openid: [address]}
user_id_from_attrs: [subject]
""")
SERVICE = {"module": "spid_microservice.CheckAttributes", "name": "check", "config": {}}


class Showing(FrontendModule):
    """Stands where a service would, and shows all that any frontend could send it."""

    def __init__(self, callback, internal_attributes, config, base_url, name):
        super().__init__(callback, internal_attributes, base_url, name)

    def register_endpoints(self, backend_names):
        return [("^spid/start$", self.start)]

    def start(self, context):
        return self.auth_req_callback_func(context, InternalData(requester="service"))

    def handle_authn_response(self, context, data):
        return Response(json.dumps({"sub": data.subject_id, **data.attributes}, ensure_ascii=False))

    def handle_backend_error(self, error):
        return Response(str(error), status="403 Forbidden")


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
        "FRONTEND_MODULES": [{"module": "test_satosa.Showing", "name": "show", "config": {}}],
        "MICRO_SERVICES": [SERVICE],
        "LOGGING": {"version": 1, "disable_existing_loggers": False},
    }

    def sign_in(attributes):
        browser = Browser()
        browser.open(f"{url}/spid/start")
        return provider.answer(browser, attributes)

    with serving(port, make_app(SATOSAConfig(config))):
        yield sign_in


def test_no_unusable_value_gets_out_under_any_name(sign_in):
    unusable = {
        "email": ["nobody"],
        "dateOfBirth": ["03/04/1980"],
        "ivaCode": ["VATIT-12345678901"],
    }
    status, text = sign_in({**GOOD, **unusable, "fiscalNumber": ["rrlmvn45t63f205y"]})
    released = json.loads(text)
    assert (status, released.pop("sub")) == (200, KEY)
    values = {value for values in released.values() for value in values}
    assert values == {"Mevia Noè", "Irrealtà", CODE}


def test_a_wrong_check_letter_and_a_cancelled_login_get_nothing_out(sign_in):
    status, text = sign_in(WRONG_LETTER)
    assert status == 403 and "F205A" not in text
    assert sign_in(None)[0] == 403


def processed(attributes, claims):
    (service,) = load_response_microservices(None, [SERVICE], attributes, "http://127.0.0.1")
    service.next = lambda context, data: data.attributes
    internal = AttributeMapper(attributes).to_internal("openid", claims)
    context = Context()
    context.state = State()
    return service.process(context, InternalData(attributes=internal))


def test_the_address_from_an_oidc_backend_is_checked_and_kept():
    address = {"street_address": "Via Prova 1", "postal_code": 144}
    claims = {"fiscal_number": CODE, "given_name": "Mevia", "family_name": "Irrealtà"}
    released = processed(COPYING, {**claims, "address": address})
    assert released["home"] == [{"street_address": "Via Prova 1"}]
    assert (released["first"], released["last"]) == (["Mevia"], ["Irrealtà"])


def test_a_refusal_has_the_citizens_message():
    with pytest.raises(Exception) as caught:
        processed(OURS, {})
    assert REFUSED in str(caught.value.args)


def test_our_map_sends_each_plain_claim_under_its_own_name():
    mapper = AttributeMapper(OURS)
    claims = mapper.from_internal("openid", mapper.to_internal("saml", GOOD))
    assert claims == {"given_name": ["Mevia Noè"], "family_name": ["Irrealtà"]}
