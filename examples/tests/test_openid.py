"""openid-client and mod_auth_openidc, against npm's oidc-provider."""

import json
import shutil
import subprocess

import pytest
from conftest import (
    CANCELLED,
    CODE,
    EXAMPLES,
    KEY,
    REFUSED,
    TOO_LOW,
    Browser,
    apache,
    assert_no_value,
    daemon,
    free_port,
    install,
    listens,
    log_of,
    node_app,
)
from jwcrypto.jwk import JWK

TAX_CODE = "https://attributes.eid.gov.it/fiscal_number"
GOOD = {"given_name": "Mevia Noè", "family_name": "Irrealtà", TAX_CODE: CODE}
FAILURES = [({**GOOD, TAX_CODE: CODE[:-1] + "A"}, 2, REFUSED), (GOOD, 1, TOO_LOW)]
APACHE_PORT = free_port()
APACHE = f"http://127.0.0.1:{APACHE_PORT}"


@pytest.fixture(scope="module")
def issuer(folder):
    uses = {"provider": "sig", "sig": "sig", "enc": "enc"}
    keys = {name: JWK.generate(kty="RSA", kid=name, use=use) for name, use in uses.items()}
    exported = {name: key.export(as_dict=True) for name, key in keys.items()}
    (folder / "keys.json").write_text(json.dumps(exported))
    port = free_port()
    command = f"node {EXAMPLES}/tests/oidc_provider.js {folder} {port} {APACHE}"
    with daemon(folder, command, lambda: listens(port)):
        yield f"http://127.0.0.1:{port}"


def next_login(folder, claims, level):
    (folder / "next.json").write_text(json.dumps({"claims": claims, "level": level}))


class UntilItComesBack(Browser):
    def redirect_request(self, request, body, code, message, headers, url):
        self.last = url
        if not url.startswith("http://127.0.0.1/back"):
            return super().redirect_request(request, body, code, message, headers, url)


@pytest.fixture
def sign_in(folder, issuer, tmp_path):
    node_app(tmp_path, "openid-client")
    shutil.copy(EXAMPLES / "tests/oidc_service.js", tmp_path)

    def sign_in(claims, level=2, come_back=lambda url: [url]):
        """The result of each visit to the redirect address, and the service's log."""
        next_login(folder, claims, level)
        pipes = dict.fromkeys(["stdin", "stdout", "stderr"], subprocess.PIPE)
        command = ["node", "oidc_service.js", folder, issuer]
        with subprocess.Popen(command, cwd=tmp_path, text=True, **pipes) as service:
            browser = UntilItComesBack()
            browser.open(service.stdout.readline().strip() or pytest.fail(service.stderr.read()))
            results, log = service.communicate("\n".join(come_back(browser.last)))
        assert_no_value(log)
        return [*map(json.loads, results.splitlines())], log

    return sign_in


def test_an_encrypted_userinfo_is_admitted_at_the_id_tokens_level(sign_in, folder):
    assert sign_in(GOOD, 3) == ([{"key": KEY, "name": "Mevia Noè"}], "")
    asked = json.loads((folder / "asked.json").read_text())
    assert (asked["acr_values"], asked["prompt"]) == (
        "https://www.spid.gov.it/SpidL2",
        "consent login",
    )
    assert json.loads(asked["claims"])["userinfo"][TAX_CODE] == {"essential": True}


def test_a_wrong_a_weak_and_a_cancelled_login_have_the_citizens_message(sign_in):
    for claims, level, message in [*FAILURES, (None, 2, CANCELLED)]:
        [result], log = sign_in(claims, level)
        assert message in result["message"] and "login failed" in log


def test_an_answer_works_once_and_only_with_its_state(sign_in):
    first, again = sign_in(GOOD, come_back=lambda url: [url, url])[0]
    [other] = sign_in(GOOD, come_back=lambda url: [url.replace("state=", "state=x")])[0]
    assert "key" in first and "key" not in again and "key" not in other


def from_the_manual(language):
    section = (EXAMPLES / "../docs/gateways.md").read_text().split("### mod_auth_openidc")[1]
    return section.split(f"```{language}\n")[1].split("```")[0]


def test_the_manuals_lines_for_mod_auth_openidc(folder, issuer, php_app):
    install("libapache2-mod-auth-openidc")
    settings = f"""
        OIDCProviderMetadataURL {issuer}/.well-known/openid-configuration
        OIDCClientID apache
        OIDCClientSecret made-up
        OIDCRedirectURI {APACHE}/back
        OIDCCryptoPassphrase made-up
        OIDCScope "openid profile"
        OIDCPKCEMethod S256
        {from_the_manual("apache")}
        <Location />
          AuthType openid-connect
          Require valid-user
          Options ExecCGI
        </Location>
        <Files names>
          SetHandler cgi-script
        </Files>
        """
    (php_app / "login.php").write_text(f"""<?php require __DIR__ . '/vendor/autoload.php';
        try {{ {from_the_manual("php")} echo $person->key, ' ', $person->attributes->name(); }}
        catch (SpidAttrs\\Error $error) {{ echo $error->loginFailure()->messageIt; }}""")
    (php_app / "names").write_text("#!/bin/sh\necho Content-Type: text/plain; echo; env")
    (php_app / "names").chmod(0o755)

    def page(claims, level, path="login.php"):
        next_login(folder, claims, level)
        return Browser().open(f"{APACHE}/{path}", headers={"Accept": "text/html"})[1]

    with apache(folder, APACHE_PORT, ["authz_user", "auth_openidc", "cgi"], settings):
        assert page({**GOOD, "given_name": "Mevia Łucja"}, 2) == f"{KEY} Mevia Łucja"
        for claims, level, message in FAILURES:
            assert message in page(claims, level)
        under_cgi = f"OIDC_CLAIM_https___attributes_eid_gov_it_fiscal_number={CODE}"
        assert under_cgi in page(GOOD, 2, "names")
    assert_no_value(log_of(folder, most=0))
