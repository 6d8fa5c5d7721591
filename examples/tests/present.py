"""Issues and presents credentials with pyeudiw, and prints what the example makes of each.

The trust evaluator is pyeudiw's default one. It fetches keys from two issuers on loopback.
"""

import json
import logging
import sys
import threading
import time
from http.server import BaseHTTPRequestHandler, HTTPServer

import spid_wallet
from cryptojwt.jwk.ec import new_ec_key
from pyeudiw.duckle_ql.handler import DuckleHandler
from pyeudiw.sd_jwt.common import SDObj
from pyeudiw.sd_jwt.holder import SDJWTHolder
from pyeudiw.sd_jwt.issuer import SDJWTIssuer
from pyeudiw.storage.db_engine import DBEngine
from pyeudiw.trust.dynamic import CombinedTrustEvaluator

import spid_attrs

AUDIENCE, NONCE = "https://portal.example.org", "made-up-nonce"
HOLDER = new_ec_key("P-256", alg="ES256", kid="holder")
TAX_CODE = {"tax_id_code": "TINIT-RRLMVN45T63F205Y"}


class Issuer(HTTPServer):
    def __init__(self):
        super().__init__(("127.0.0.1", 0), Keys)
        self.url, self.fetches = f"http://127.0.0.1:{self.server_port}", 0
        self.key = new_ec_key("P-256", alg="ES256", kid="issuer")
        threading.Thread(target=self.serve_forever, daemon=True).start()


class Keys(BaseHTTPRequestHandler):
    def do_GET(self):
        self.server.fetches += 1
        keys = {"issuer": self.server.url, "jwks": {"keys": [self.server.key.serialize()]}}
        self.send_response(200)
        self.end_headers()
        self.wfile.write(json.dumps(keys).encode())


logging.basicConfig(level=logging.INFO)
trusted, stranger = Issuer(), Issuer()
collections = ["sessions", "trust_attestations", "trust_anchors", "trust_sources"]
conf = {"db_name": "test", **{f"db_{name}_collection": name for name in collections}}
storage = {"module": "pyeudiw.storage.mongo_storage", "class": "MongoStorage"}
storage["init_params"] = {"url": sys.argv[1], "conf": conf, "connection_params": {}}
TRUST = CombinedTrustEvaluator.from_config({}, DBEngine({"mongo": {"storage": storage}}), AUDIENCE)


def presentation(vct="urn:it-wallet:eid:1", number=TAX_CODE, issuer=trusted, key=None):
    person = {"given_name": "Mevia Noè", "family_name": "Irrealtà", **number}
    now, key = int(time.time()), key or issuer.key
    claims = {"vct": vct, "iss": issuer.url, "iat": now, "exp": now + 600}
    claims |= {SDObj(name): value for name, value in person.items()}
    issued = SDJWTIssuer(
        claims,
        [key.serialize(private=True)],
        HOLDER.serialize(),
        sign_alg="ES256",
        extra_header_parameters={"typ": "dc+sd-jwt", "kid": key.kid},
    )
    wallet = SDJWTHolder(issued.sd_jwt_issuance)
    shown = dict.fromkeys(person, True)
    wallet.create_presentation(shown, NONCE, AUDIENCE, HOLDER.serialize(private=True), "ES256")
    return wallet.sd_jwt_presentation


def outcome(sent, level=2):
    issuers = {trusted.url: f"https://www.spid.gov.it/SpidL{level}"}
    try:
        person = spid_wallet.admit(TRUST, issuers, {"eid": sent}, AUDIENCE, NONCE)
        return f"{person.key} {person.attributes.name}"
    except spid_attrs.Error as error:
        logging.warning("%s", error)
        return f"{type(error).__name__} {error.failure.cause}"


def without_vct():
    query = spid_wallet.POLICY.request.to_wallet("urn:it-wallet:eid:1")
    claims = DuckleHandler(TRUST, ["ES256"], dcql_query=query).parse({"eid": presentation()})
    try:
        spid_wallet.POLICY.admit("wallet", claims)
    except spid_attrs.ReadError as error:
        advice = "only if the query asks for it"
        return advice if advice in str(error) else str(error)


outcomes = {
    "an identity": outcome(presentation()),
    "an array": outcome([presentation()]),
    "two in an array": outcome([presentation(), presentation()]),
    "level 1": outcome(presentation(), level=1),
    "a wrong check letter": outcome(presentation(number={"tax_id_code": "TINIT-RRLMVN45T63F205A"})),
    "only the ANPR number": outcome(
        presentation(number={"personal_administrative_number": "ZZ00001ZZ"})
    ),
    "a degree": outcome(presentation(vct="urn:it-wallet:education_degree:1")),
    "another issuer's key": outcome(presentation(key=stranger.key)),
    "issued to oneself": outcome(presentation(issuer=stranger)),
    "keys fetched": [trusted.fetches > 0, stranger.fetches > 0],
    "a query without vct": without_vct(),
}
print(json.dumps(outcomes))
