"""The Shibboleth SP, Apache and PHP, with the exported attribute map."""

import json
import shutil

import pytest
from conftest import (
    CODE,
    EXAMPLES,
    FAILURES,
    GOOD,
    MAPS,
    MODULES,
    ROOT,
    WELCOME,
    Browser,
    apache,
    assert_no_value,
    daemon,
    free_port,
    install,
    log_of,
)
from provider import Provider, assert_asks_for_level_2, request_of

import spid_attrs

NAMES = [row["saml"] for row in spid_attrs.table() if row["saml"]]
EVERYTHING = json.loads((ROOT / "samples/flat.json").read_text())
EVERYTHING |= {"address": "Via Prova 1 Roma", "companyName": "Prova; Collaudo & C."}
ALL_PAGE = f"""<?php require __DIR__ . '/vendor/autoload.php';
$policy = new SpidAttrs\\LoginPolicy(required: '{",".join(NAMES)}');
$sent = $_GET['from'] === 'headers' ? getallheaders() : $_SERVER;
echo json_encode($policy->admit($_GET['from'], $sent)->attributes);"""


def shibboleth_files(folder, url):
    return {
        "logger": "log4j.rootCategory=WARN, c\nlog4j.appender.c=org.apache.log4j.ConsoleAppender\n"
        "log4j.appender.c.layout=org.apache.log4j.BasicLayout\n",
        "sp.xml": f"""<SPConfig xmlns="urn:mace:shibboleth:3.0:native:sp:config" clockSkew="180">
            <OutOfProcess logger="{folder}/logger"/><InProcess logger="{folder}/logger"/>
            <UnixListener address="{folder}/shibd.sock"/>
            <ApplicationDefaults entityID="{url}/sp">
            <Sessions checkAddress="false" handlerSSL="false" cookieProps="http"
              redirectLimit="exact"><SSO entityID="{url}/idp">SAML2</SSO></Sessions>
            <Errors supportContact="root@localhost" redirectErrors="{url}/failed.php"/>
            <MetadataProvider type="XML" path="{folder}/idp.xml"/>
            <AttributeExtractor type="XML" validate="true" path="{folder}/map.xml"/>
            </ApplicationDefaults>
            <SecurityPolicyProvider type="XML" path="/etc/shibboleth/security-policy.xml"/>
            <ProtocolProvider type="XML" path="/etc/shibboleth/protocols.xml"/></SPConfig>""",
    }


def apache_settings(folder):
    return f"""
        LoadModule mod_shib {MODULES}/mod_shib.so
        UseCanonicalName On
        ShibConfig {folder}/sp.xml
        AliasMatch ^/(environment|headers)/(.*)$ {folder}/app/$2
        <LocationMatch ^/(environment|headers)/>
          Include {EXAMPLES}/shibboleth/apache.conf
        </LocationMatch>
        <Location /headers/>
          ShibUseHeaders On
          ShibUseEnvironment Off
        </Location>
        """


@pytest.fixture(scope="module")
def sign_in(folder, php_app):
    install("libapache2-mod-shib")
    port = free_port()
    url = f"http://127.0.0.1:{port}"
    provider = Provider(folder, url, f"{url}/Shibboleth.sso/SAML2/POST")
    shutil.copytree(EXAMPLES / "shibboleth", php_app, dirs_exist_ok=True)
    shutil.copy(MAPS / "attribute-map.xml", folder / "map.xml")
    page = (php_app / "index.php").read_text()
    files = {
        **shibboleth_files(folder, url),
        "idp.xml": provider.metadata,
        "app/all.php": ALL_PAGE,
        "app/headers.php": page.replace("'environment', $_SERVER", "'headers', getallheaders()"),
    }
    for name, text in files.items():
        (folder / name).write_text(text)

    def sign_in(path, attributes, name_format="basic", level=2):
        browser = Browser()
        browser.open(url + path)
        assert_asks_for_level_2(request_of(browser))
        browser.first_page = provider.answer(browser, attributes, name_format, level)
        browser.again = lambda headers, path=path: browser.open(url + path, headers=headers)
        return browser

    shibd = f"/usr/sbin/shibd -F -f -c {folder}/sp.xml -p {folder}/shibd.pid"
    with (
        daemon(folder, shibd, (folder / "shibd.sock").exists),
        apache(folder, port, ["alias"], apache_settings(folder)),
    ):
        yield sign_in


PAGES = pytest.mark.parametrize("page", ["/environment/index.php", "/headers/headers.php"])


@PAGES
def test_a_good_a_wrong_a_weak_and_a_cancelled_login(sign_in, page, folder):
    assert sign_in(page, GOOD, level=3).first_page == WELCOME
    for attributes, level, message in FAILURES:
        status, text = sign_in(page, attributes, level=level).first_page
        assert status == 403 and message in text
    assert "the level is 1" in log_of(folder, most=0)
    assert_no_value(log_of(folder, most=0))


@PAGES
def test_no_header_from_a_client_raises_the_level(sign_in, page):
    weak = sign_in(page, GOOD, level=1)
    for name in ["Shib-AuthnContext-Class", "shib_authncontext_class", "acr"]:
        status, text = weak.again({name: "https://www.spid.gov.it/SpidL3"})
        assert status != 200 and "Ciao" not in text, name


@pytest.mark.parametrize("source", ["environment", "headers"])
@pytest.mark.parametrize("name_format", ["basic", "unspecified", "uri", None])
def test_all_23_attributes_arrive_under_each_name_format(sign_in, source, name_format):
    sent = {name: [value] for name, value in EVERYTHING.items()}
    _, text = sign_in(f"/{source}/all.php?from={source}", sent, name_format).first_page
    assert (len(NAMES), json.loads(text)) == (23, EVERYTHING)


@PAGES
def test_no_header_from_a_client_signs_anyone_in(sign_in, page):
    nameless = sign_in(page, {"name": GOOD["name"], "familyName": GOOD["familyName"]})
    known = sign_in(page, GOOD)
    row = next(row for row in spid_attrs.table() if row["name"] == "fiscalNumber")
    names = ["fiscalNumber", "FISCALNUMBER", "fiscal-number", "HTTP_fiscalNumber", *row["hints"]]
    for name in [*names, "REDIRECT_fiscalNumber", "fiscal_number"]:
        status, text = nameless.again({name: CODE})
        assert status != 200 and "Ciao" not in text, name
        status, text = known.again({name: "TINIT-RSSMRA80A01H501U"})
        assert (status, text) == WELCOME or "Ciao" not in text, name
    forged = {"fiscalNumber": CODE, "name": "Tizia", "familyName": "Esempio"}
    assert nameless.again(forged, "/index.php")[0] == 403
