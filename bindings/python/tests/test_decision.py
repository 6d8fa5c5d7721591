"""The level, holders, test people, and values that a host program may hand over."""

import collections
import dataclasses
import datetime
import pickle
import tracemalloc

import pydantic
import pytest

import spid_attrs
from spid_attrs import Error, LoginPolicy, LoginRefused, Person, ReadError, sample

CODE = "TINIT-RRLMVN45T63F205Y"
LEVEL_2 = "https://www.spid.gov.it/SpidL2"
EVERYONE = ["person", "organisation", "both"]


def test_a_person_keeps_the_level_and_the_holder_when_stored():
    policy = pickle.loads(pickle.dumps(LoginPolicy(level=2, holders=EVERYONE)))
    person = policy.admit("saml", sample(who="company")[0], acr=policy.acr_to_request)
    assert (policy.acr_to_request, person.level, person.holder) == (LEVEL_2, 2, "organisation")
    assert spid_attrs.Identifier.parse(person.key).kind == "company"
    adapter = pydantic.TypeAdapter(Person)
    assert adapter.validate_json(adapter.dump_json(person)) == person
    earlier = adapter.validate_python({"key": person.key, "attributes": {}, "findings": []})
    assert (earlier.level, earlier.holder) == (None, None)


def test_a_dataclass_cannot_need_what_a_holder_may_lack():
    @dataclasses.dataclass
    class Citizen:
        family_name: str

    assert LoginPolicy.of(Citizen, holders=["person", "both"]).request.required
    with pytest.raises(Error, match="need not have familyName"):
        LoginPolicy.of(Citizen, holders=EVERYONE)


def test_a_policys_request_keeps_its_meaning():
    with pytest.raises(Error, match="address has no OIDC claim"):
        pickle.loads(pickle.dumps(LoginPolicy("address").request)).to_oidc()
    assert "address" in spid_attrs.Request("address").to_oidc()["userinfo"]


@pytest.mark.parametrize("source", ["saml", "oidc"])
def test_a_test_person_is_admitted(source):
    (minor,) = sample(who="cie", born=datetime.date(2015, 3, 1))
    person = LoginPolicy(["name", "dateOfBirth"]).admit(source, minor)
    assert person.attributes.age_on(datetime.date(2026, 1, 1)) == 10


def test_a_deprecated_getter_names_its_replacements():
    with pytest.warns(DeprecationWarning, match="domicile_street_address"):
        assert spid_attrs.Attributes().address is None


@pytest.mark.parametrize("name", ["jpegPhoto", "name"])
@pytest.mark.parametrize("source", ["saml", "oidc", "headers"])
def test_a_large_value_costs_only_itself(source, name):
    policy = LoginPolicy(optional="name")
    for value in ["è;b;" * (3 << 20), b"\xff" * (10 << 20), ["x"] * 200_000]:
        tracemalloc.start()
        person = policy.admit(source, {"fiscalNumber": CODE, name: value})
        peak = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        assert (person.attributes.name, peak < 5 << 20) == (None, True)


def test_a_large_value_in_many_pieces_is_not_converted_to_its_end():
    pieces = iter([b"\xff" * (16 << 10)] * 640)
    person = LoginPolicy(optional="name").admit("saml", {"fiscalNumber": CODE, "name": pieces})
    assert (person.attributes.name, len(list(pieces)) > 576) == (None, True)


def test_no_count_of_other_names_or_values_fails_a_login():
    many = {f"group{number}": "x" for number in range(150_000)}
    pairs = [{"name": "fiscalNumber", "values": [CODE]}, {"name": "a", "values": [1] * 150_000}]
    for sent in [{"fiscalNumber": CODE, **many}, pairs]:
        assert LoginPolicy().admit("saml", sent).key.endswith(CODE)


def test_nor_does_one_beside_a_member_that_is_read():
    many = {f"group{number}": "x" for number in range(150_000)}
    data = {"photos": [b"\xff" * (1 << 20)] * 4, "groups": ["x"] * 150_000, **many}
    policy = LoginPolicy(map={"data.person.cf": "fiscalNumber"})
    assert policy.admit("oidc", {"data": {**data, "person": {"cf": CODE}}}).key.endswith(CODE)


def test_long_bytes_are_read_whole_or_not_at_all():
    policy = LoginPolicy(optional="companyName")
    names = {
        "à".encode("latin-1") * 500: "à" * 500,
        b" " * 20_000 + "Città".encode(): "Città",
        b"Prova" + b" " * 20_000 + b"\xe0": None,
    }
    for sent, kept in names.items():
        person = policy.admit("saml", {"fiscalNumber": CODE, "companyName": sent})
        assert person.attributes.company_name == kept


def test_every_member_that_a_policy_reads_is_converted():
    def lazily(value):
        """A binding does not open such an object under a key that is not read."""
        if isinstance(value, dict):
            return {key: lazily(member) for key, member in value.items()}
        return collections.deque(value if isinstance(value, list) else [value])

    address = {"street_address": "Via Prova", "house_number": "1", "locality": "Roma"}
    wallet = {"vct": "urn:eudi:pid:it:1", "tax_id_code": CODE, "address": address}
    claims = sample(who="professional")[0].to_oidc()
    for source, sent in [("oidc", claims), ("wallet", wallet)]:
        for row in spid_attrs.table():
            policy = LoginPolicy(optional=row["name"])
            assert policy.admit(source, lazily(sent)) == policy.admit(source, sent)


def test_an_oversize_document_or_key_is_refused():
    with pytest.raises(ReadError) as caught:
        LoginPolicy().admit("saml", "è" * (10 << 20))
    assert (caught.value.kind, caught.value.failure.cause) == ("limit", "unknown")
    sent = {"spidCode": "DE/IT/" + "a" * (2 << 20), "fiscalNumber": CODE}
    with pytest.raises(LoginRefused, match="longer than"):
        LoginPolicy(key=["eidas", "fiscal-number"]).admit("saml", sent)


def test_host_values_are_read_right():
    policy = LoginPolicy(optional="name")
    for name in [bytearray(b"Oo"), memoryview(b"Oo"), collections.deque(["Oo"])]:
        assert policy.admit("saml", {"fiscalNumber": CODE, "name": name}).attributes.name == "Oo"

    def interrupted():
        raise KeyboardInterrupt
        yield

    with pytest.raises(KeyboardInterrupt):
        policy.admit("saml", {"fiscalNumber": CODE, "name": interrupted()})


def test_swapped_arguments_quote_no_document():
    for document in ['<Attribute Name="name">Segreta</Attribute>', {"name": "Segreta"}]:
        with pytest.raises((Error, TypeError)) as caught:
            LoginPolicy().admit(document, "saml")
        assert "Segreta" not in str(caught.value)
