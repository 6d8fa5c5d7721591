"""PHP-FPM with Debian's default settings, and the preload script."""

import contextlib
import re
import shutil
import string
import subprocess
from pathlib import Path

import pytest
from conftest import EXAMPLES, GOOD, PRELOAD, REFUSED, WELCOME, WRONG_LETTER, daemon, install, run

PLACE_PAGE = """<?php require __DIR__ . '/vendor/autoload.php';
echo getmypid(), ' ', SpidAttrs\\Place::find(__DIR__ . '/places', 'A001')[0]->name;"""


@pytest.fixture(scope="module")
def fpm(folder, php_app):
    install("php-fpm", "libfcgi-bin")
    shutil.copy(EXAMPLES / "shibboleth/index.php", php_app)
    (php_app / "place.php").write_text(PLACE_PAGE)
    # As many rows as the official archive has, so that a leak is as large.
    towns = [f"{letter}{number:03}" for letter in string.ascii_uppercase for number in range(750)]
    header = "CODCATASTALE,DENOMINAZIONE_IT,ALTRADENOMINAZIONE,SIGLAPROVINCIA,DATAISTITUZIONE"
    rows = "".join(f"{code},PAESE {code},,MI,1861-03-17,9999-12-31\n" for code in towns)
    (php_app / "places").mkdir()
    (php_app / "places/towns.csv").write_text(f"{header},DATACESSAZIONE\n{rows}")
    (folder / "fpm.conf").write_text(
        f"[global]\nerror_log={folder}/log\n[app]\nlisten={folder}/fpm.sock\nuser=www-data\n"
        "pm=static\npm.max_children=1\nphp_admin_flag[display_errors]=on\n"
    )

    def request(page, attributes=None, level=2):
        variables = {name: values[0] for name, values in (attributes or {}).items()}
        variables["Shib-AuthnContext-Class"] = f"https://www.spid.gov.it/SpidL{level}"
        variables |= {"SCRIPT_FILENAME": str(php_app / page), "REQUEST_METHOD": "GET"}
        call = [shutil.which("cgi-fcgi"), "-bind", "-connect", folder / "fpm.sock"]
        head, text = run(*call, env=variables, stdin=subprocess.DEVNULL).split("\n\n", 1)
        status = re.search(r"Status: (\d+)", head)
        return int(status[1]) if status else 200, text

    @contextlib.contextmanager
    def start(ini, flags=""):
        (folder / "app.ini").write_text(ini.replace("/var/www/app", str(php_app)))
        command = f"{next(Path('/usr/sbin').glob('php-fpm*'))} -F -y {folder}/fpm.conf {flags}"
        scanned = "" if flags else f":{folder}"
        with daemon(folder, command, (folder / "fpm.sock").exists, PHP_INI_SCAN_DIR=scanned):
            yield request

    return start


def test_it_works_with_ffi_only_for_preloaded_code(fpm, php_app):
    (php_app / "other.php").write_text("<?php echo ini_get('ffi.enable'); FFI::cdef('');")
    with fpm(PRELOAD) as request:
        assert request("index.php", GOOD) == WELCOME
        status, text = request("index.php", WRONG_LETTER)
        assert status == 403 and REFUSED in text
        assert request("index.php", GOOD, level=1)[0] == 403
        assert re.match(r"preload.*restricted", request("other.php")[1], re.DOTALL)


def test_memory_is_flat_over_500_requests(fpm):
    def kilobytes(request):
        worker, town = request("place.php")[1].split(" ", 1)
        assert town == "PAESE A001"
        return int(re.search(r"VmRSS:\s+(\d+)", Path(f"/proc/{worker}/status").read_text())[1])

    with fpm(PRELOAD) as request:
        sizes = [kilobytes(request) for _ in range(510)]
    assert sizes[-1] - sizes[9] < 1024


@pytest.mark.parametrize(
    ("ini", "flags", "advice"),
    [("", "", "opcache.preload"), ("ffi.enable=false", "", "ffi.enable"), ("", "-n", "extension")],
)
def test_the_error_says_that_ffi_is_off(fpm, ini, flags, advice):
    with fpm(ini, flags) as request:
        _, text = request("index.php", GOOD)
    assert "FFI is off" in text and advice in text
