"""An identity provider that signs in whichever test person you choose."""

import base64
import os
import secrets
from collections.abc import Mapping
from pathlib import Path

from django.http import HttpRequest
from saml2 import BINDING_HTTP_REDIRECT, samlp
from saml2.attribute_converter import AttributeConverter
from saml2.config import IdPConfig
from saml2.metadata import entity_descriptor
from saml2.saml import NAME_FORMAT_BASIC, NAMEID_FORMAT_TRANSIENT, NameID
from saml2.server import Server
from saml2.xmldsig import DIGEST_SHA256, SIG_RSA_SHA256

import spid_attrs

ALGORITHMS: dict[str, str] = {"sign_alg": SIG_RSA_SHA256, "digest_alg": DIGEST_SHA256}
NAMES: dict[str, str] = {row["saml"]: row["saml"] for row in spid_attrs.table() if row["saml"]}


def configuration(data: Path, services: list[str]) -> IdPConfig:
    """pysaml2's settings for a provider that answers the services with this metadata."""
    url = os.environ["DEVELOPMENT_PROVIDER_URL"]
    release = {"name_form": NAME_FORMAT_BASIC, "fail_on_missing_requested": False}
    endpoints = {"single_sign_on_service": [(f"{url}/", BINDING_HTTP_REDIRECT)]}
    config = IdPConfig().load(
        {
            "entityid": url,
            "organization": {"name": "Prova", "display_name": "Gestore di prova", "url": url},
            "key_file": str(data / "development/key.pem"),
            "cert_file": str(data / "development/certificate.pem"),
            "service": {"idp": {"endpoints": endpoints, "policy": {"default": release}}},
            "metadata": {"inline": services},
        }
    )
    names = AttributeConverter()
    names.from_dict({"identifier": NAME_FORMAT_BASIC, "fro": NAMES, "to": NAMES})
    config.attribute_converters = [names]
    return config


def metadata(data: Path) -> str:
    """What a service needs in order to trust this provider."""
    return str(entity_descriptor(configuration(data, [])))


class Provider:
    """Like a real one, it sends only the attributes that the service's metadata asks for."""

    id: str
    server: Server

    def __init__(self, data: Path) -> None:
        from service import views  # It can be imported only once Django is set up.

        config = configuration(data, [views.metadata(HttpRequest()).content.decode()])
        self.id, self.server = config.entityid, Server(config=config)

    def answer(
        self,
        query: Mapping[str, str],
        who: spid_attrs.TestPerson = "citizen",
        level: int = 2,
        failure: int = 0,
    ) -> dict[str, str]:
        """The form that answers the request in this query. `failure` is one of AgID's numbers."""
        asked = self.server.parse_authn_request(query["SAMLRequest"], BINDING_HTTP_REDIRECT).message
        reply_to = (asked.id, asked.assertion_consumer_service_url)
        if failure:
            status = (samlp.STATUS_AUTHN_FAILED, f"ErrorCode nr{failure}")
            xml = self.server.create_error_response(*reply_to, status, sign=True, **ALGORITHMS)
        else:
            [person] = spid_attrs.sample(who=who)
            xml = self.server.create_authn_response(
                {name: [value] for name, value in person.to_dict().items() if name in NAMES},
                *reply_to,
                asked.issuer.text,
                name_id=NameID(text=f"_{secrets.token_hex()}", format=NAMEID_FORMAT_TRANSIENT),
                authn={"class_ref": f"https://www.spid.gov.it/SpidL{level}"},
                sign_assertion=True,
                **ALGORITHMS,
            )
        encoded = base64.b64encode(str(xml).encode()).decode()
        return {"SAMLResponse": encoded, "RelayState": query["RelayState"]}
