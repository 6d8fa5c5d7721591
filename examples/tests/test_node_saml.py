"""node-saml verifies what a pysaml2 provider signed, and the npm package admits its profile."""

import base64
import json
import re
import shutil
import subprocess
from types import SimpleNamespace
from urllib.parse import parse_qsl, urlsplit

import pytest
from conftest import CODE, EXAMPLES, FAILURES, GOOD, KEY, assert_no_value, node_app
from provider import Provider, assert_asks_for_level_2, request_of


@pytest.fixture
def sign_in(folder, tmp_path):
    provider = Provider(folder, "http://127.0.0.1", "http://127.0.0.1/acs")
    node_app(tmp_path, "node-saml")
    shutil.copy(EXAMPLES / "tests/node_saml_service.js", tmp_path)
    options = {
        "idpCert": (folder / "crt").read_text(),
        "privateKey": (folder / "key").read_text(),
        "issuer": provider.service,
        "callbackUrl": provider.consumer,
        "entryPoint": provider.id,
    }

    def sign_in(attributes, level=2, post=lambda xml: [xml], **answer):
        """The result for each Response that `post` makes of the provider's, and the log."""
        pipes = dict.fromkeys(["stdin", "stdout", "stderr"], subprocess.PIPE)
        command = ["node", "node_saml_service.js", json.dumps(options)]
        with subprocess.Popen(command, cwd=tmp_path, text=True, **pipes) as service:
            asked = dict(parse_qsl(urlsplit(service.stdout.readline().strip()).query))
            browser = SimpleNamespace(asked=asked, open=lambda _, form: form)
            assert_asks_for_level_2(request_of(browser))
            form = provider.answer(browser, attributes, level=level, **answer)
            posted = map(base64.b64encode, post(base64.b64decode(form["SAMLResponse"])))
            forms = [json.dumps({"SAMLResponse": xml.decode()}) for xml in posted]
            results, log = service.communicate("\n".join(forms))
        assert_no_value(log)
        return [*map(json.loads, results.splitlines())], log

    return sign_in


def test_a_signed_response_is_admitted_and_an_edited_one_is_logged(sign_in):
    assert sign_in(GOOD) == ([{"key": KEY, "name": "Mevia Noè"}], "")
    [answer], log = sign_in(GOOD, post=lambda xml: [xml.replace(b"Mevia", b"Tizia")])
    assert "key" not in answer and "Invalid signature" in log


def test_a_replayed_response_is_refused(sign_in):
    def stripped(xml):
        return re.sub(rb' InResponseTo="[^"]*"', b"", xml, count=1)

    answers, _ = sign_in(GOOD, post=lambda xml: [xml, xml, stripped(xml)])
    assert ["key" in answer for answer in answers] == [True, False, False]


@pytest.mark.parametrize("request_id", ["_another", None])
def test_a_response_that_nobody_asked_for_is_refused(sign_in, request_id):
    [answer], log = sign_in(GOOD, request_id=request_id)
    assert "key" not in answer and "InResponseTo" in log


def test_a_wrong_a_weak_and_a_cancelled_login_have_the_citizens_message(sign_in):
    for attributes, level, message in FAILURES:
        [answer], log = sign_in(attributes, level)
        assert message in answer["message"] and "login failed" in log
    _, log = sign_in(None, post=lambda xml: [xml.replace(b"nr25", f"nr25 {CODE}".encode())])
    assert "code 25" in log
