"""With real pysaml2, xmlsec1 and python3-saml."""

import base64
import subprocess

import pytest
from onelogin.saml2.response import OneLogin_Saml2_Response
from saml2 import BINDING_HTTP_POST, BINDING_HTTP_REDIRECT
from saml2.client import Saml2Client
from saml2.config import IdPConfig, SPConfig
from saml2.metadata import entity_descriptor
from saml2.saml import NAME_FORMAT_BASIC, NameID
from saml2.server import Server
from saml2.sigver import SignatureError

import spid_attrs

SP, IDP = "https://sp.example.org", "https://idp.example.org"
SENT = {
    "familyName": ["Irrealtà"],
    "fiscalNumber": ["rrlmvn45t63f205y"],
    "dateOfBirth": ["1945-12-23"],
}
READ = {
    "familyName": "Irrealtà",
    "fiscalNumber": "TINIT-RRLMVN45T63F205Y",
    "dateOfBirth": "1945-12-23",
}


@pytest.fixture(scope="module")
def login(tmp_path_factory):
    """A service provider, and a Response that its identity provider has signed."""
    key, certificate = (str(tmp_path_factory.mktemp("keys") / "pem") for _ in range(2))
    new_key = [
        "openssl",
        "req",
        "-x509",
        "-newkey",
        "rsa:2048",
        "-nodes",
        "-days",
        "1",
        "-subj",
        "/CN=example.org",
    ]
    subprocess.run([*new_key, "-keyout", key, "-out", certificate], check=True, capture_output=True)
    sp = {
        "entityid": SP,
        "allow_unknown_attributes": True,
        "service": {
            "sp": {
                "endpoints": {"assertion_consumer_service": [(SP, BINDING_HTTP_POST)]},
                "want_assertions_signed": True,
            }
        },
    }
    idp = {
        "entityid": IDP,
        "key_file": key,
        "cert_file": certificate,
        "service": {
            "idp": {
                "endpoints": {"single_sign_on_service": [(IDP, BINDING_HTTP_REDIRECT)]},
                "policy": {"default": {"name_form": NAME_FORMAT_BASIC}},
            }
        },
    }

    def knowing(config, other):
        return {**config, "metadata": {"inline": [str(entity_descriptor(other))]}}

    server = Server(config=IdPConfig().load(knowing(idp, SPConfig().load(sp))))
    response = server.create_authn_response(
        SENT,
        "request",
        SP,
        SP,
        name_id=NameID(text="transient"),
        authn={"class_ref": "https://www.spid.gov.it/SpidL2"},
        sign_response=True,
        sign_assertion=True,
    )
    return Saml2Client(SPConfig().load(knowing(sp, IdPConfig().load(idp)))), str(response)


def verify(client, xml):
    posted = base64.b64encode(xml.encode()).decode()
    return client.parse_authn_request_response(posted, BINDING_HTTP_POST, {"request": "/"})


def test_what_pysaml2_has_verified_is_read(login):
    client, xml = login
    verified = verify(client, xml)
    assert spid_attrs.read_saml(verified.ava).accept().to_dict() == READ
    assert spid_attrs.read_flat(verified.ava).accept().to_dict() == READ
    assert spid_attrs.read_saml(str(verified.assertion)).accept().to_dict() == READ
    with pytest.raises(SignatureError):
        verify(client, xml.replace("1945-12-23", "1945-12-24"))


def test_what_python3_saml_hands_over_is_read(login):
    response = OneLogin_Saml2_Response(Settings(), base64.b64encode(login[1].encode()))
    assert spid_attrs.read_saml(response.get_attributes()).accept().to_dict() == READ


class Settings:
    def get_security_data(self):
        return {}
