"""node-saml verifies what a pysaml2 provider signed, and the npm package admits its profile."""

import base64
import json
import shutil
import subprocess
import zlib
from types import SimpleNamespace

import pytest
from conftest import CODE, EXAMPLES, FAILURES, GOOD, KEY, ROOT, assert_no_value
from provider import Provider

SCRIPT = """
import { readFileSync } from "node:fs";
import { SAML } from "@node-saml/node-saml";
import { signIn } from "./login.mjs";
const { form, ...options } = JSON.parse(readFileSync(0));
console.log(JSON.stringify(await signIn(new SAML(options), form)));
"""
REQUEST = base64.b64encode(zlib.compress(b'<AuthnRequest ID="a"/>', wbits=-15))


@pytest.fixture
def sign_in(folder, tmp_path):
    provider = Provider(folder, "http://127.0.0.1", "http://127.0.0.1/acs")
    (tmp_path / "node_modules").mkdir()
    (tmp_path / "node_modules/spid-attrs").symlink_to(ROOT / "bindings/js")
    (tmp_path / "node_modules/@node-saml").symlink_to(ROOT / "node_modules/@node-saml")
    shutil.copy(EXAMPLES / "node-saml/login.js", tmp_path / "login.mjs")
    options = {
        "idpCert": (folder / "crt").read_text(),
        "issuer": provider.service,
        "callbackUrl": provider.consumer,
        "wantAuthnResponseSigned": False,
    }

    def sign_in(attributes, level=2, edit=lambda xml: xml):
        asked = {"SAMLRequest": REQUEST, "RelayState": ""}
        browser = SimpleNamespace(asked=asked, open=lambda _, form: form)
        form = provider.answer(browser, attributes, level=level)
        posted = base64.b64encode(edit(base64.b64decode(form["SAMLResponse"]))).decode()
        given = json.dumps({**options, "form": {"SAMLResponse": posted}})
        command = ["node", "--input-type=module", "-e", SCRIPT]
        done = subprocess.run(command, input=given, cwd=tmp_path, capture_output=True, text=True)
        assert_no_value(done.stderr)
        return json.loads(done.stdout), done.stderr

    return sign_in


def test_a_signed_response_is_admitted_and_an_edited_one_is_logged(sign_in):
    assert sign_in(GOOD) == ({"key": KEY, "name": "Mevia Noè"}, "")
    answer, log = sign_in(GOOD, edit=lambda xml: xml.replace(b"Mevia", b"Tizia"))
    assert "key" not in answer and "Invalid signature" in log


def test_a_wrong_a_weak_and_a_cancelled_login_have_the_citizens_message(sign_in):
    for attributes, level, message in FAILURES:
        answer, log = sign_in(attributes, level)
        assert message in answer["message"] and "login failed" in log
    _, log = sign_in(None, edit=lambda xml: xml.replace(b"nr25", f"nr25 {CODE}".encode()))
    assert "code 25" in log
