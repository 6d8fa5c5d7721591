"""The level, holders, test people, and values that a host program may hand over."""

import base64
import collections
import dataclasses
import datetime
import itertools
import pickle
import tracemalloc
from pathlib import Path

import pydantic
import pytest
from django.utils.datastructures import MultiValueDict
from werkzeug.datastructures import MultiDict

import spid_attrs
from spid_attrs import Error, LoginPolicy, LoginRefused, Person, ReadError, sample

CODE = "TINIT-RRLMVN45T63F205Y"
COMPANY = "TINIT-12345670587"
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


def test_an_endless_value_spoils_only_its_own_name():
    sent = {"name": itertools.repeat("x"), "fiscalNumber": CODE}
    assert LoginPolicy(optional="name").admit("saml", sent).attributes.name is None


def test_a_search_that_a_limit_or_a_fault_stops_leaves_the_holder_in_doubt():
    class Failing(collections.UserDict):
        def items(self):
            yield "locale", "it"
            raise OSError

    for value in [["x"] * 150_000, '{"a": "' + "x" * (3 << 20), Failing()]:
        sent = {"other": value, "companyFiscalNumber": COMPANY}
        with pytest.raises(LoginRefused) as caught:
            LoginPolicy(holders=EVERYONE).admit("saml", sent)
        assert caught.value.problem == "holder-in-doubt"
        person = LoginPolicy(holders=EVERYONE).admit("saml", {**sent, "fiscalNumber": CODE})
        assert person.holder == "both"


def test_a_nested_dictionary_of_any_kind_gives_all_its_values():
    both = [CODE, "TINIT-RRLSPR68R46G273M"]
    for nested in [MultiValueDict({"cf": both}), MultiDict({"cf": both})]:
        with pytest.raises(LoginRefused, match="conflict"):
            LoginPolicy(map={"user.cf": "fiscalNumber"}).admit("oidc", {"user": nested})
    sent = {"companyFiscalNumber": COMPANY, "user": collections.UserDict(cognome="Prova")}
    with pytest.raises(LoginRefused, match=r"user\.cognome"):
        LoginPolicy(holders=EVERYONE).admit("saml", sent)


def test_a_wrong_call_has_a_problem_and_something_to_tell_the_citizen():
    for source, sent, acr in [
        ("sml", {}, None),
        ("saml", None, None),
        ("saml", {}, 2),
        (1, {}, None),
    ]:
        with pytest.raises(Error) as caught:
            LoginPolicy(level=2).admit(source, sent, acr=acr)
        error = pickle.loads(pickle.dumps(caught.value))
        assert (error.problem, error.failure.cause) == ("wrong-call", "service")


def test_a_policy_keeps_its_settings_in_a_file_and_in_a_pickle():
    policy = LoginPolicy(["name"], level=2, levels={"gold": 3}, map={"livello": "acr"})
    assert LoginPolicy.from_json(policy.to_json().encode("utf-16")) == policy
    sent = {"fiscalNumber": CODE, "name": "Mevia", "livello": "gold"}
    assert pickle.loads(pickle.dumps(policy)).admit("saml", sent).level == 3
    with pytest.raises(Error, match="`level` is repeated"):
        LoginPolicy.from_json('{"level": 2, "level": 1}')


def test_no_count_of_other_names_or_values_fails_a_login():
    many = {f"group{number}": "x" for number in range(150_000)}
    pairs = [{"name": "fiscalNumber", "values": [CODE]}, {"name": "a", "values": [1] * 150_000}]
    for sent in [{"fiscalNumber": CODE, **many}, pairs]:
        assert LoginPolicy().admit("saml", sent).key.endswith(CODE)


def test_an_odd_value_beside_a_member_that_is_read_does_not_fail_the_login():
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


def test_a_level_and_a_holder_that_an_earlier_release_pickled_load_whole():
    stored = Path(__file__).parents[3] / "tests/stored/pickle-c9fb30f.base64"
    policy, person = pickle.loads(base64.decodebytes(stored.read_bytes()))
    assert policy == spid_attrs.LoginPolicy(level=2, holders=["person", "both"])
    now = policy.admit("saml", person.attributes, acr="https://www.spid.gov.it/SpidL3")
    assert (now, person.level, person.holder) == (person, 3, "both")
