"""Debian's SimpleSAMLphp as the service provider."""

import shutil

from conftest import (
    EXAMPLES,
    FAILURES,
    GOOD,
    WELCOME,
    Browser,
    assert_no_value,
    daemon,
    free_port,
    install,
    listens,
    log_of,
)
from provider import Provider, assert_asks_for_level_2, request_of


def test_a_good_a_wrong_a_weak_and_a_cancelled_login(folder, php_app):
    install("simplesamlphp")
    port = free_port()
    url = f"http://127.0.0.1:{port}"
    provider = Provider(
        folder, url, f"{url}/simplesaml/module.php/saml/sp/saml2-acs.php/default-sp"
    )
    shutil.copy(EXAMPLES / "simplesamlphp/login.php", php_app)
    (php_app / "simplesaml").symlink_to("/usr/share/simplesamlphp/www")
    (folder / "idp.xml").write_text(provider.metadata)
    (folder / "authsources.php").write_text(
        f"<?php $config = ['default-sp' => ['saml:SP', 'entityID' => '{provider.service}', "
        f"'idp' => '{provider.id}']];"
    )
    (folder / "config.php").write_text(f"""<?php $config = [
        'baseurlpath' => '{url}/simplesaml/', 'secretsalt' => 'made-up', 'tempdir' => '{folder}',
        'logging.handler' => 'errorlog', 'session.phpsession.savepath' => '{folder}',
        'metadata.sources' => [['type' => 'xml', 'file' => '{folder}/idp.xml']],
    ];""")

    def sign_in(browser, attributes, level):
        browser.asked = None
        browser.open(f"{url}/login.php")
        assert_asks_for_level_2(request_of(browser))
        browser.asked.setdefault("RelayState", "")
        return provider.answer(browser, attributes, level=level)

    server = f"php -d ffi.enable=true -S 127.0.0.1:{port} -t {php_app}"
    with daemon(folder, server, lambda: listens(port), SIMPLESAMLPHP_CONFIG_DIR=str(folder)):
        # One browser makes every attempt, so a refusal must leave no session behind.
        browser = Browser()
        for attributes, level, message in FAILURES:
            status, text = sign_in(browser, attributes, level)
            assert status == 403 and message in text, log_of(folder)
        assert sign_in(browser, GOOD, 2) == WELCOME, log_of(folder)
    assert "the level is 1" in log_of(folder, most=0)
    assert_no_value(log_of(folder, most=0))
