"""Issues and presents credentials with pyeudiw, and prints what the example makes of each."""

import json
import time

import spid_wallet
from cryptojwt.jwk.ec import new_ec_key
from pyeudiw.duckle_ql.handler import DuckleHandler
from pyeudiw.sd_jwt.common import SDObj
from pyeudiw.sd_jwt.holder import SDJWTHolder
from pyeudiw.sd_jwt.issuer import SDJWTIssuer

import spid_attrs

AUDIENCE, NONCE = "https://portal.example.org", "made-up-nonce"
ISSUER, HOLDER, OTHER = (new_ec_key("P-256", alg="ES256", kid=kid) for kid in ("a", "b", "a"))


class Trust:
    """The deployment's list of issuers' keys. pyeudiw checks each signature against it."""

    def get_public_keys(self, issuer, materials):
        return [ISSUER.serialize()]


def presentation(vct="urn:it-wallet:eid:1", code="TINIT-RRLMVN45T63F205Y", key=ISSUER):
    person = {"given_name": "Mevia Noè", "family_name": "Irrealtà", "tax_id_code": code}
    now = int(time.time())
    claims = {"vct": vct, "iss": "https://issuer.example.org", "iat": now, "exp": now + 600}
    claims |= {SDObj(name): value for name, value in person.items()}
    issuer = SDJWTIssuer(
        claims,
        [key.serialize(private=True)],
        HOLDER.serialize(),
        sign_alg="ES256",
        extra_header_parameters={"typ": "dc+sd-jwt", "kid": key.kid},
    )
    wallet = SDJWTHolder(issuer.sd_jwt_issuance)
    shown = dict.fromkeys(person, True)
    wallet.create_presentation(shown, NONCE, AUDIENCE, HOLDER.serialize(private=True), "ES256")
    return {"eid": wallet.sd_jwt_presentation}


def outcome(vp_token):
    try:
        person = spid_wallet.admit(Trust(), vp_token, AUDIENCE, NONCE)
        return f"{person.key} {person.attributes.name}"
    except spid_attrs.Error as error:
        return type(error).__name__
    except Exception:
        return "not verified"


def without_vct():
    query = spid_wallet.POLICY.request.to_wallet("urn:it-wallet:eid:1")
    claims = DuckleHandler(Trust(), ["ES256"], dcql_query=query).parse(presentation())
    try:
        spid_wallet.POLICY.admit("wallet", claims)
    except spid_attrs.ReadError as error:
        advice = "only if the query asks for it"
        return advice if advice in str(error) else str(error)


outcomes = {
    "an identity": outcome(presentation()),
    "a wrong check letter": outcome(presentation(code="TINIT-RRLMVN45T63F205A")),
    "a degree": outcome(presentation(vct="urn:it-wallet:education_degree:1")),
    "another issuer's key": outcome(presentation(key=OTHER)),
    "a query without vct": without_vct(),
}
print(json.dumps(outcomes))
