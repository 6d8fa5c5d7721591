"""An identity provider: pysaml2 writes and signs what it answers."""

import base64
import re
import zlib

from conftest import MAPS, run
from saml2 import BINDING_HTTP_REDIRECT, samlp
from saml2.config import IdPConfig
from saml2.metadata import entity_descriptor
from saml2.saml import NAME_FORMAT_BASIC, NAMEID_FORMAT_TRANSIENT, NameID
from saml2.server import Server
from saml2.xmldsig import DIGEST_SHA256, SIG_RSA_SHA256

SAML = "urn:oasis:names:tc:SAML:2.0"
ALGORITHMS = {"sign_alg": SIG_RSA_SHA256, "digest_alg": DIGEST_SHA256}


def request_of(browser):
    xml = zlib.decompress(base64.b64decode(browser.asked["SAMLRequest"]), -15)
    return samlp.authn_request_from_string(xml)


def assert_asks_for_level_2(request):
    """SPID and CIE both accept a request only in this form."""
    context = request.requested_authn_context
    classes = [it.text for it in context.authn_context_class_ref]
    assert (classes, context.comparison) == (["https://www.spid.gov.it/SpidL2"], "minimum")
    assert request.force_authn in ("true", "1")


class Provider:
    def __init__(self, folder, url, consumer, service="/sp"):
        """`url` is the service's own. The provider is never reached: a test answers for it."""
        self.folder, self.id, self.service, self.consumer = (
            folder,
            f"{url}/idp",
            url + service,
            consumer,
        )
        self.maps = folder / "maps"
        self.maps.mkdir(exist_ok=True)
        (self.maps / "spid.py").write_text((MAPS / "spid.py").read_text())
        service = f"""<EntityDescriptor xmlns="{SAML}:metadata" entityID="{self.service}">
            <SPSSODescriptor protocolSupportEnumeration="{SAML}:protocol"><AssertionConsumerService
            Binding="{SAML}:bindings:HTTP-POST" Location="{consumer}" index="0"/></SPSSODescriptor>
            </EntityDescriptor>"""
        idp = {
            "endpoints": {"single_sign_on_service": [(self.id, BINDING_HTTP_REDIRECT)]},
            "policy": {"default": {"name_form": NAME_FORMAT_BASIC}},
        }
        settings = {
            "entityid": self.id,
            "key_file": str(folder / "key"),
            "cert_file": str(folder / "crt"),
            "attribute_map_dir": str(self.maps),
            "service": {"idp": idp},
            "metadata": {"inline": [service]},
        }
        config = IdPConfig().load(settings)
        self.server, self.metadata = Server(config=config), str(entity_descriptor(config))

    def answer(self, browser, attributes, name_format="basic", level=2, request_id=""):
        """Post the answer to the browser's last request. With no attributes, it is cancelled."""
        if request_id == "":
            request_id = request_of(browser).id
        if attributes is None:
            status = (samlp.STATUS_AUTHN_FAILED, "ErrorCode nr25")
            xml = self.server.create_error_response(
                request_id, self.consumer, status, sign=True, **ALGORITHMS
            )
        else:
            xml = self.signed(request_id, attributes, name_format, level)
        form = {"SAMLResponse": base64.b64encode(str(xml).encode())}
        return browser.open(self.consumer, {**form, "RelayState": browser.asked["RelayState"]})

    def signed(self, request_id, attributes, name_format, level):
        xml = self.server.create_authn_response(
            attributes,
            request_id,
            self.consumer,
            self.service,
            name_id=NameID(text="_transient", format=NAMEID_FORMAT_TRANSIENT),
            authn={"class_ref": f"https://www.spid.gov.it/SpidL{level}"},
            sign_assertion=True,
            **ALGORITHMS,
        )
        if name_format == "basic":
            return xml
        other = f' NameFormat="{SAML}:attrname-format:{name_format}"' if name_format else ""
        edited = re.sub(r"<(\w+):KeyInfo>.*?</\1:KeyInfo>", "", xml, flags=re.DOTALL)
        (self.folder / "edited.xml").write_text(re.sub(r' NameFormat="[^"]*"', other, edited))
        sign = (
            f"xmlsec1 --sign --privkey-pem key --id-attr:ID {SAML}:assertion:Assertion edited.xml"
        )
        return run(*sign.split(), cwd=self.folder)
