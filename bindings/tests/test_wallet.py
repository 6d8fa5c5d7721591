"""The wallet's form, against the reference SD-JWT code and npm's dcql."""

import datetime
import json

import pytest
from conftest import ROOT, node, run
from jwcrypto.jwk import JWK
from sd_jwt.common import SDObj
from sd_jwt.holder import SDJWTHolder
from sd_jwt.issuer import SDJWTIssuer
from sd_jwt.verifier import SDJWTVerifier

from spid_attrs import Request, read_oidc, read_saml, read_wallet

ID, PID, EU = "urn:it-wallet:eid:1", "urn:eudi:pid:it:1", "urn:eudi:pid:de:1"
CLAIMS = json.loads((ROOT / "samples/wallet.json").read_text())

DCQL = """
const { DcqlQuery } = require("dcql");
const { query, claims } = JSON.parse(require("fs").readFileSync(0, "utf8"));
const parsed = DcqlQuery.parse(query);
DcqlQuery.validate(parsed);
const held = { credential_format: "dc+sd-jwt", vct: claims.vct, claims };
const result = DcqlQuery.query(parsed, [{ ...held, cryptographic_holder_binding: true }]);
const [match] = Object.values(result.credential_matches);
const released = match.success && match.valid_credentials[0].claims.valid_claim_sets[0].output;
console.log(JSON.stringify(released || null));
"""


@pytest.fixture(scope="module")
def presented():
    """A presentation that keeps back a date, a town and a nationality, and its verified claims."""
    issuer, holder = (JWK.generate(kty="EC", crv="P-256") for _ in range(2))
    claims = {key if key in ("vct", "iss") else SDObj(key): value for key, value in CLAIMS.items()}
    claims[SDObj("place_of_birth")] = {SDObj("locality"): "Milano", SDObj("country"): "IT"}
    claims[SDObj("nationalities")] = [SDObj("FR"), SDObj("IT")]
    issued = SDJWTIssuer(claims, issuer, holder, add_decoy_claims=True).sd_jwt_issuance

    shown = dict.fromkeys(["given_name", "family_name", "tax_id_code"], True)
    shown |= {"place_of_birth": {"country": True}, "nationalities": [False, True]}
    wallet = SDJWTHolder(issued)
    wallet.create_presentation(shown, "nonce", "https://portal.example.org", holder)
    presentation = wallet.sd_jwt_presentation
    verifier = SDJWTVerifier(presentation, lambda *_: issuer, "https://portal.example.org", "nonce")
    return presentation, verifier.get_verified_payload()


def test_a_verified_presentation_is_read(presented):
    reading = read_wallet(presented[1])
    assert reading.findings == []
    person = reading.attributes
    assert (person.family_name, person.birth_country) == ("Irrealtà", "IT")
    assert person.nationalities == ["IT"]
    assert (person.date_of_birth, person.birth_town) == (None, None)


def test_the_command_discloses_what_the_reference_does(presented):
    report = json.loads(run("spid-attrs", "check", "--format=json", "--values", input=presented[0]))
    assert report["attributes"] == read_wallet(presented[1]).attributes.to_dict()
    assert [finding["code"] for finding in report["findings"]] == ["unverified"]


def test_spid_cie_and_the_wallet_give_the_same_first_identifier(presented):
    tax_code = CLAIMS["tax_id_code"]
    spid = read_saml((ROOT / "samples/response.xml").read_bytes())
    cie = read_oidc({"sub": "x", "https://attributes.eid.gov.it/fiscal_number": tax_code})
    pid = read_wallet({"vct": PID, "personal_administrative_number": tax_code})
    readings = [spid, cie, read_wallet(presented[1]), pid]
    keys = {reading.attributes.identifiers[0].key for reading in readings}
    assert keys == {f"fiscal-number:{tax_code}"}


def released(request, claims):
    answer = node(DCQL, query=request.to_wallet(claims["vct"]), claims=claims)
    return answer and read_wallet({"vct": claims["vct"], **answer}).attributes


def test_a_query_gets_all_that_the_credential_has_of_what_it_asks():
    optional = ["dateOfBirth", "birth_town", "birth_region", "nationalities", "anpr_id", "email"]
    person = released(Request("fiscalNumber", optional), CLAIMS)
    assert set(person.to_dict()) == {"fiscalNumber", "dateOfBirth", "birth_town", "nationalities"}
    assert person.date_of_birth == datetime.date(1945, 12, 23)


@pytest.mark.parametrize("claim", ["tax_id_code", "personal_administrative_number"])
def test_the_italian_pid_answers_with_either_identifier(claim):
    claims = {"vct": PID, "given_name": "Tizia", claim: CLAIMS["tax_id_code"]}
    assert released(Request(["name", "fiscalNumber"]), claims).fiscal_number == claims[claim]


def test_only_a_required_claim_can_fail_a_query():
    claims = {"vct": EU, "email": "prova@example.org"}
    assert released(Request(optional=["name", "email", "gender"]), claims).email == claims["email"]
    assert released(Request("name", "email"), claims) is None
    assert released(Request("fiscalNumber"), {"vct": ID, "given_name": "Tizia"}) is None
