"""The package, as a Python programmer meets it."""

import base64
import datetime
import doctest
import json
import pickle
import subprocess
import traceback
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

import spid_attrs
from spid_attrs import Attributes, Reader, ReadError, RejectedError, Request, read_flat, read_saml

BINDINGS = Path(__file__).parents[2]
CASES = [json.loads(line) for line in (BINDINGS / "tests/cases.jsonl").read_text().splitlines()]
RESPONSE = (BINDINGS.parent / "samples/response.xml").read_text()


def found(reading):
    """A later table may deprecate any attribute, so those notes are left out."""
    return [
        f"{it.attribute or '*'} {it.code}" for it in reading.findings if it.code != "deprecated"
    ]


def run_case(op, input, padding, to=None, only=None, dialect="table", acr=None, **settings):
    id_token = settings.pop("id_token", None)
    source, result = settings.pop("from"), {"ok": False}
    data = input + " " * padding if padding else input
    try:
        if op == "admit":
            outcome = spid_attrs.LoginPolicy(**settings).admit(
                source, data, acr=acr, id_token=id_token
            )
            result |= {"key": outcome.key, "level": outcome.level, "holder": outcome.holder}
        else:
            outcome = getattr(spid_attrs, f"read_{source}")(data, **settings)
            result["identifiers"] = [known.key for known in outcome.attributes.identifiers]
        result |= {"attributes": outcome.attributes.to_dict(), "findings": found(outcome)}
        if op == "convert":
            conversion = outcome.attributes.convert(to, only=only, dialect=dialect)
            result["output"] = conversion.output
            result["findings"] += found(conversion)
        result["ok"] = op == "admit" or outcome.ok
    except spid_attrs.Error as error:
        result["error"], result["problem"] = str(error), error.problem
        result["wrong_call"] = type(error) is spid_attrs.Error
        result["error_kind"] = getattr(error, "kind", "login-refused")
        result["reasons"] = {why.attribute: why.code for why in getattr(error, "reasons", [])}
        if error.failure:
            result["failure"] = f"{error.failure.cause} {error.failure.code or ''}".strip()
    return result | {"findings": sorted(result.get("findings", []))}


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["name"])
def test_the_shared_cases_hold(case):
    result = run_case(case["op"], padding=case.get("padding"), **case["request"])
    result["says"] = case["expect"].get("says", "")
    assert result["says"] in result.get("error", "")
    assert {key: result.get(key) for key in case["expect"]} == case["expect"]


@pytest.mark.parametrize("line", (BINDINGS / "tests/questions.jsonl").read_text().splitlines())
def test_every_question_has_an_answer_when_an_attribute_is_absent(line):
    case = json.loads(line)
    person, name = Attributes(case["attributes"]), case["attribute"]
    assert case["expect"] == {
        "conforms": person.conforms(name),
        "without_prefix": person.without_prefix(name),
        "parts": person.parts(name),
        "age": person.age_on(datetime.date(2026, 1, 1)),
        "holder": person.holder,
        "home_address": person.home_address,
        "identifiers": [known.key for known in person.identifiers],
        "only": person.only(name).to_dict(),
        "clean": spid_attrs.clean_value(name, case["typed"]),
    }


def test_text_bytes_and_threads_give_the_same_reading():
    inputs = [RESPONSE, RESPONSE.encode(), bytearray(RESPONSE.encode("utf-16"))] * 20
    with ThreadPoolExecutor(4) as pool:
        assert set(pool.map(read_saml, inputs)) == {read_saml(RESPONSE)}


def test_values_are_typed_and_convert():
    person = read_saml(RESPONSE).accept()
    assert (person.date_of_birth, person.domicile_nation) == (datetime.date(1945, 12, 23), None)
    assert person.only("gender").to_oidc(dialect="oidc-rules") == {"gender": "female"}
    assert read_saml(person.to_saml()).attributes == Attributes(person.to_dict()) == person
    with pytest.raises(ValueError, match="gender"):
        Attributes({"gender": "f"})


def test_an_odd_value_costs_only_its_attribute():
    odd = {
        b"name": (b"Tizia",),
        "dateOfBirth": datetime.date(1980, 1, 24),
        "familyName": "Prov\udce0",
        "companyName": object(),
        "email": float("nan"),
    }
    reading = read_flat(odd)
    assert (reading.attributes.name, reading.attributes.date_of_birth.day) == ("Tizia", 24)
    assert found(reading) == ["familyName encoding", "companyName invalid", "email empty"]


def test_what_is_no_document_is_refused():
    with pytest.raises(ReadError):
        read_flat([1, 2])
    with pytest.raises(TypeError, match="not NoneType"):
        read_flat(None)
    with pytest.raises(ValueError, match="did you mean familyName"):
        Reader(map={"cognome": "familyname"})


def test_results_and_errors_pickle():
    reading = read_saml(RESPONSE)
    for result in (reading, reading.attributes, reading.findings, Request("email")):
        assert pickle.loads(pickle.dumps(result)) == result
    with pytest.raises(ReadError) as caught:
        read_saml("<a")
    copy = pickle.loads(pickle.dumps(caught.value))
    assert (str(copy), copy.kind) == (str(caught.value), "malformed")


def test_what_an_earlier_release_stored_loads_whole():
    for file in (BINDINGS.parent / "tests/stored").glob("*.jsonl"):
        for stored in map(json.loads, file.read_text().splitlines()):
            assert pickle.loads(pickle.dumps(Attributes(stored))).to_dict() == stored


@pytest.mark.parametrize("protocol", ["protocol 2", "protocol 5"])
def test_the_pickles_of_an_earlier_release_load_whole(protocol):
    pickles = json.loads((BINDINGS.parent / "tests/stored/pickles.json").read_text())
    old = pickle.loads(base64.b64decode(pickles[protocol]))
    assert old["reading"].attributes == old["attributes"]
    assert old["attributes"].date_of_birth == datetime.date(1900, 1, 1)
    assert (old["attributes"].nationalities, old["attributes"].email_verified) == (["IT"], True)
    assert old["reading"].findings[0] == old["finding"] == old["rejected"].findings[0]
    assert (old["finding"].code, old["finding"].sent) == ("invalid", ("X",))
    assert old["identifier"].key == "fiscal-number:TINIT-RRLMVN45T63F205Y"
    assert old["request"] == Request("fiscalNumber", ["email"], scopes="profile", sets="cie")
    assert (old["failure"].code, old["read_error"].failure.code) == (25, 22)
    assert (old["read_error"].kind, old["place"].code) == ("login-failed", "Y001")
    assert not old["reading"].ok


def test_nothing_shows_a_value():
    secret = "Segr" + "eto"
    reading = read_flat({"name": secret, "gender": secret, "a\nb": secret})
    shown = [repr(reading), *map(str, reading.findings)]
    failing = [reading.accept, lambda: read_flat(secret), lambda: Attributes({"gender": secret})]
    for call in failing:
        with pytest.raises((RejectedError, ReadError, ValueError)) as caught:
            call()
        shown += [repr(caught.value), *traceback.format_exception(caught.value)]
    assert secret not in "".join(shown)
    assert str(reading.findings[-1]) == r"note[unknown] a\nb: not in the table"
    assert reading.findings[0].sent == (secret,)


def test_a_request_is_written_and_compared():
    request = Request(required="fiscalNumber", optional=["email"])
    rows = {row["name"]: row for row in spid_attrs.table()}
    extra = [name for name in ("fiscalNumber", "email") if rows[name]["category"] == "extra"]
    assert (request.extra, request.category) == (extra, "extra" if extra else "anagrafica")
    assert request.to_oidc()["userinfo"][rows["email"]["oidc"]] is None
    assert 'index="99"' in Request(sets="eidas-minimum").to_saml()
    compared = read_flat({"familyName": "Prova"}).compare(request)
    assert found(compared) == [
        "fiscalNumber missing",
        "email not-provided",
        "familyName unrequested",
    ]
    assert not compared.ok


def test_the_questions_after_a_login_are_answered():
    person = read_saml(RESPONSE).attributes
    assert (person.age_on(datetime.datetime(2000, 12, 23, 1)), person.holder) == (55, "both")
    assert read_flat({"domicileMunicipality": "Roma"}).attributes.home_address == "Roma"
    assert spid_attrs.Identifier.parse(str(person.identifiers[0])) == person.identifiers[0]
    assert "RRL" not in repr(person.identifiers)
    assert spid_attrs.same_name(person.family_name, "IRREALTA'")
    assert spid_attrs.LoginFailure.from_status_message("ErrorCode nr08").cause == "service"
    places = spid_attrs.Places(BINDINGS.parent / "samples/places")
    assert places.birthplace(person).name == "MILANO"
    assert places.find("Y001", on=datetime.date(1920, 1, 1))[0].name == "BORGO PROVA"
    with pytest.raises(ValueError, match="ISTAT"):
        spid_attrs.Places(BINDINGS / "absent")


def test_samples_conform():
    people = spid_attrs.sample(seed=3, count=5)
    assert len(set(people)) == 5
    assert all(read_flat(person.to_dict()).accept(strict=True) == person for person in people)


def test_the_command_is_installed():
    done = subprocess.run(["spid-attrs", "convert"], input=b'{"ivaCode": "x"}', capture_output=True)
    assert done.returncode == 1
    assert done.stderr.startswith(b"error[invalid] ivaCode")


def test_the_docstring_and_the_readme_hold(capsys):
    assert doctest.testmod(spid_attrs) == (0, 4)
    code = (BINDINGS / "python/README.md").read_text().split("```")[1].removeprefix("python")
    capsys.readouterr()
    exec(code)
    assert f"# {capsys.readouterr().out}" in code


def test_what_rust_has_as_methods_is_asked_by_name():
    person = read_saml(RESPONSE).attributes
    assert person.parts("id_card")["expires"] == "2035-08-23"
    assert person.without_prefix("fiscalNumber") == "RRLMVN45T63F205Y"
    assert (person.conforms("name"), person.conforms("mobilePhone")) == (True, False)
    assert (person.conforms("anpr_id"), person.parts("anpr_id")) == (False, {})
    typed = spid_attrs.check_value("mobile_phone", "300 000 0914")
    assert (typed.attributes.mobile_phone, found(typed)) == ("3000000914", ["mobilePhone repaired"])
    home = read_flat({"address": "Via Prova 1 Roma", "domicileMunicipality": "Roma"}).attributes
    assert home.to_oidc(only="address") == {"address": {"locality": "Roma"}}
    assert home.only("address").to_oidc() == {}


def test_an_identifier_cannot_be_built_from_junk():
    for kind, value in [("fiscal-number", "x"), ("email", "a@example.org"), ("eidas:DE/IT/1", "2")]:
        with pytest.raises(spid_attrs.Error):
            spid_attrs.Identifier(kind, value)
