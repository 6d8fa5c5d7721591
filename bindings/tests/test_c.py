"""The C library, under valgrind, and beside the command line."""

import json

import pytest
from conftest import BINDINGS, CASES, ROOT, compile_c, run


@pytest.fixture(scope="module")
def ask(tmp_path_factory, library):
    program = tmp_path_factory.mktemp("c") / "calls"
    compile_c(BINDINGS / "c/tests/calls.c", program, library)
    leaks = ["--leak-check=full", "--errors-for-leak-kinds=definite,indirect,possible"]

    def ask(*requests):
        lines = "".join(json.dumps(request) + "\n" for request in requests)
        answers = run("valgrind", "-q", "--error-exitcode=1", *leaks, program, input=lines)
        return [json.loads(line) for line in answers.splitlines()]

    return ask


def test_the_shared_cases_hold(ask):
    def request(case):
        request = {"op": case["op"], **case["request"]}
        if "padding" in case:
            request["input"] += " " * case["padding"]
        return request

    for case, answer in zip(CASES, ask(*map(request, CASES)), strict=True):
        findings, failure = answer.get("findings", []), answer.get("failure", {})
        answer |= {
            "wrong_call": "findings" not in answer,
            "findings": sorted(f"{it['attribute'] or '*'} {it['code']}" for it in findings),
            "identifiers": [f"{it['kind']}:{it['value']}" for it in answer.get("identifiers", [])],
            "reasons": {it["attribute"]: it["code"] for it in answer.get("reasons", [])},
            "failure": f"{failure.get('cause')} {failure.get('code') or ''}".strip(),
            "says": case["expect"].get("says"),
        }
        assert (answer["says"] or "") in answer.get("error", ""), case["name"]
        assert {key: answer.get(key) for key in case["expect"]} == case["expect"], case["name"]


def test_operations_answer_as_the_command_line_does(ask):
    def command(arguments, text=None):
        return json.loads(run("spid-attrs", *arguments.split(), input=text))

    xml = (ROOT / "samples/response.xml").read_text()
    report, *answers = ask(
        {"op": "read", "input": xml},
        {"op": "convert", "input": xml, "only": "gender", "dialect": "oidc-rules"},
        {"op": "request", "scope": "profile", "required": ["email"], "to": "oidc"},
        {"op": "table", "name": "idCard"},
        {"op": "schema", "for": "json", "tolerant": True},
        {"op": "sample", "seed": 7},
        {"op": "place", "places": str(ROOT / "samples/places"), "query": "Y001"},
    )
    assert report == command("check --format json --values", xml)
    assert [answer["output"] for answer in answers] == [
        command("convert --only gender --dialect oidc-rules", xml),
        command("request --scope profile --required email --to oidc"),
        command("table idCard --format json"),
        command("schema --for json --tolerant"),
        [command("sample --seed 7")],
        command(f"place Y001 --format json --places {ROOT}/samples/places"),
    ]


def test_inspect_decides_the_same_login_that_it_reads_under_a_key(ask):
    record = json.dumps({"body": (ROOT / "samples/assertion.xml").read_text()})
    [answer] = ask({"op": "inspect", "input": record, "at": ["body"], "policy": {"level": 2}})
    [document] = answer["output"]
    source, decision = document["decision"]
    assert (document["ok"], source) == (True, "saml")
    assert decision["key"] == f"fiscal-number:{document['attributes']['fiscalNumber']}"
