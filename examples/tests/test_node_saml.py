"""node-saml verifies what a pysaml2 provider signed, and the npm package admits its profile."""

import base64
import json
import shutil
import zlib
from types import SimpleNamespace

import pytest
from conftest import EXAMPLES, GOOD, KEY, REFUSED, ROOT, WRONG_LETTER, run
from provider import Provider

import spid_attrs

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

    def sign_in(attributes, edit=lambda xml: xml):
        asked = {"SAMLRequest": REQUEST, "RelayState": ""}
        form = provider.answer(SimpleNamespace(asked=asked, open=lambda _, form: form), attributes)
        posted = base64.b64encode(edit(base64.b64decode(form["SAMLResponse"]))).decode()
        given = json.dumps({**options, "form": {"SAMLResponse": posted}})
        return json.loads(
            run("node", "--input-type=module", "-e", SCRIPT, input=given, cwd=tmp_path)
        )

    return sign_in


def test_a_signed_response_is_admitted_and_an_edited_one_is_not(sign_in):
    assert sign_in(GOOD) == {"key": KEY, "name": "Mevia Noè"}
    assert "key" not in sign_in(GOOD, lambda xml: xml.replace(b"Mevia", b"Tizia"))


def test_a_wrong_check_letter_and_a_cancelled_login_have_the_citizens_message(sign_in):
    assert REFUSED in sign_in(WRONG_LETTER)["message"]
    cancelled = spid_attrs.LoginFailure.from_status_message("ErrorCode nr25")
    assert sign_in(None) == {"message": cancelled.message_it}
