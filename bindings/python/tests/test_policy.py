"""LoginPolicy, with what Python's frameworks hand over."""

import base64
import dataclasses
import datetime
import email
import io
import itertools
import json
import pickle
import subprocess
import sys
from pathlib import Path

import pydantic
import pytest
from django.utils.datastructures import MultiValueDict
from werkzeug.datastructures import EnvironHeaders, Headers, MultiDict

import spid_attrs
from spid_attrs import Attributes, Error, Finding, LoginPolicy, LoginRefused, Person, Reading

CODE, OTHER = "TINIT-RRLMVN45T63F205Y", "TINIT-RSSMRA80A01H501U"
KEY = f"fiscal-number:{CODE}"
POLICY = LoginPolicy(optional=["name", "gender"])


@dataclasses.dataclass
class Citizen:
    family_name: str
    date_of_birth: datetime.date | None
    email: str = "none"


def multi_valued(*codes):
    pairs = [("fiscalNumber", code) for code in codes]
    return [
        MultiValueDict({"fiscalNumber": list(codes)}),
        MultiDict(pairs),
        Headers(pairs),
        email.message_from_string("".join(f"{name}: {code}\n" for name, code in pairs)),
        pairs,
        [(name.encode(), code.encode()) for name, code in pairs],
    ]


def test_no_value_hides_behind_another():
    for sent in multi_valued(CODE):
        assert POLICY.admit("headers", sent).key == POLICY.admit("saml", sent).key == KEY
    for sent in multi_valued(OTHER, CODE):
        with pytest.raises(LoginRefused) as caught:
            POLICY.admit("headers", sent)
        assert [reason.code for reason in caught.value.reasons] == ["conflict"]
        assert [finding.code for finding in spid_attrs.read_saml(sent).findings] == ["conflict"]
    assert POLICY.admit("headers", EnvironHeaders({"HTTP_FISCALNUMBER": CODE})).key == KEY


class Hostile:
    def __getattr__(self, name):
        raise RuntimeError(name)


@pytest.mark.parametrize("source", ["saml", "oidc", "environment", "headers"])
def test_a_key_that_was_not_asked_for_cannot_make_it_fail(source):
    cycle, body = [], io.BytesIO(b"a\nb")
    cycle += [cycle, cycle]
    odd = {"wsgi.input": body, "a": cycle, "b": itertools.count(), 1: Hostile(), "c": 10**5000}
    sent = {**odd, "gender": cycle, "fiscalNumber": CODE}
    assert POLICY.admit(source, {**sent, "large": "x" * (2 << 20)}).key == KEY
    assert spid_attrs.read_flat(sent).attributes.fiscal_number == CODE
    assert body.tell() == 0


def test_latin_1_is_restored():
    for name in (b"No\xe8", "No\udce8", "NoÃ¨"):
        person = POLICY.admit("environment", {"fiscalNumber": CODE, "name": name})
        assert (person.attributes.name, person.findings[0].code) == ("Noè", "encoding")


def test_a_dataclass_gives_the_policy_and_receives_the_result():
    policy = pickle.loads(pickle.dumps(LoginPolicy.of(Citizen)))
    assert policy.request.required == ("familyName", "fiscalNumber")
    assert policy.request.optional == ("dateOfBirth", "email")
    person = policy.admit("saml", {"fiscalNumber": CODE, "familyName": "Irrealtà", "email": "x"})
    assert person.attributes == Citizen("Irrealtà", None, "none")
    assert "RRL" not in repr(person) and "Irreal" not in repr(person)
    with pytest.raises(Error, match="given_name"):
        LoginPolicy.of(dataclasses.make_dataclass("Wrong", [("given_name", str)]))


def test_a_policy_a_reader_a_person_and_a_refusal_pickle():
    def copied(value):
        return pickle.loads(pickle.dumps(value))

    policy = copied(LoginPolicy(map={"cf": "fiscalNumber"}, prefix="REDIRECT_"))
    person = policy.admit("environment", {"REDIRECT_cf": CODE.lower()})
    assert (copied(person), person.key) == (person, KEY)
    reader = copied(spid_attrs.Reader(map={"cf": "fiscalNumber"}, at="a"))
    assert reader.read("flat", {"a": {"cf": CODE}}).attributes.fiscal_number == CODE
    with pytest.raises(LoginRefused) as caught:
        policy.admit("saml", {})
    refusal = copied(caught.value)
    assert (str(refusal), refusal.reasons) == (str(caught.value), caught.value.reasons)


@pytest.mark.parametrize("protocol", ["protocol 2", "protocol 5"])
def test_the_policy_and_the_person_of_an_earlier_release_load_whole(protocol):
    file = Path(__file__).parents[3] / "tests/stored/pickles-f36eba8.json"
    old = pickle.loads(base64.b64decode(json.loads(file.read_text())[protocol]))
    sent = {"REDIRECT_cf": CODE.lower(), "REDIRECT_familyName": "Irrealtà", "REDIRECT_email": "x"}
    person = old["policy"].admit("environment", sent)
    assert (old["person"].key, old["person"].attributes) == (person.key, person.attributes)
    assert [finding.code for finding in old["person"].findings] == ["repaired", "invalid"]
    assert [reason.attribute for reason in old["refusal"].reasons] == ["familyName"]
    assert old["request"].to_saml() == old["policy"].request.to_saml()


def test_results_are_pydantic_fields_and_no_dump_of_a_finding_has_a_value():
    class Session(pydantic.BaseModel):
        person: Person
        citizen: Person[Citizen]
        attributes: Attributes
        reading: Reading
        finding: Finding

    sent = {"fiscalNumber": CODE, "familyName": "Irrealtà", "gender": "Segreto"}
    person = POLICY.admit("saml", sent)
    (finding,) = person.findings
    session = Session(
        person=person,
        citizen=LoginPolicy.of(Citizen).admit("saml", sent),
        attributes=person.attributes,
        reading=spid_attrs.read_saml(sent),
        finding=finding,
    )
    assert finding.sent == ("Segreto",)
    dumps = [session.model_dump(), session.model_dump_json(), dataclasses.asdict(person)]
    assert "Segreto" not in repr([*dumps, dataclasses.astuple(finding)])
    assert json.loads(dumps[1])["attributes"] == {"fiscalNumber": CODE}
    for loaded in (Session.model_validate(dumps[0]), Session.model_validate_json(dumps[1])):
        assert (loaded.person.attributes, loaded.citizen) == (person.attributes, session.citizen)
        assert (loaded.finding.code, loaded.finding.sent) == ("invalid", ())
    assert "person" in Session.model_json_schema()["properties"]


def test_mypy_catches_a_misspelt_word(tmp_path):
    (tmp_path / "user.py").write_text("""import spid_attrs
person = spid_attrs.LoginPolicy().admit("saml", {})
name: str | None = person.attributes.family_name
print(person.attributes.holder == "organization")
print(person.findings[0].code == "repared")
spid_attrs.LoginPolicy().admit("header", {})
""")
    done = subprocess.run(
        [sys.executable, "-m", "mypy", "--strict", "user.py"], cwd=tmp_path, capture_output=True
    )
    lines = [line.split(b":")[1] for line in done.stdout.splitlines() if b": error" in line]
    assert lines == [b"4", b"5", b"6"], done.stdout
