"""Real stacks on loopback. Run these as root, with `.ci/run stacks`."""

import contextlib
import http.cookiejar
import json
import os
import shutil
import socket
import subprocess
import tempfile
import threading
import time
import urllib.error
import urllib.parse
import urllib.request
from pathlib import Path

import pytest
from werkzeug.serving import make_server

ROOT = Path(__file__).parents[2]
EXAMPLES, MAPS = ROOT / "examples", ROOT / "docs/gateways"
MODULES = Path("/usr/lib/apache2/modules")
PRELOAD = (EXAMPLES / "php-fpm/spid-attrs.ini").read_text()
CODE = "TINIT-RRLMVN45T63F205Y"
KEY = f"fiscal-number:{CODE}"
GOOD = {"name": ["Mevia Noè"], "familyName": ["Irrealtà"], "fiscalNumber": [CODE]}
GOOD["email"] = ["prova@example.org"]
WRONG_LETTER = {**GOOD, "fiscalNumber": ["TINIT-RRLMVN45T63F205A"]}
WELCOME = (200, f"Ciao, Mevia Noè. Account: {KEY}")
REFUSED, CANCELLED = "mancano o non sono validi", "Hai annullato"
TOO_LOW = "livello di sicurezza più alto"
# Each way to be turned away: the attributes, the level, and a part of the citizen's message.
FAILURES = [(WRONG_LETTER, 2, REFUSED), (GOOD, 1, TOO_LOW), (None, 2, CANCELLED)]


def assert_no_value(log):
    """Some servers escape what is not ASCII, so only the ASCII start of each value is sought."""
    assert [
        value for value in ("RRLMVN", "MEVIA", "IRREALT", "@EXAMPLE") if value in log.upper()
    ] == []


def run(*command, **options):
    done = subprocess.run([*map(str, command)], capture_output=True, text=True, **options)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def install(*packages):
    run("bash", "-c", f"source {ROOT}/.ci/common; debian {' '.join(packages)}")


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as free:
        return free.getsockname()[1]


@pytest.fixture(scope="module")
def folder():
    """One that the web server's user can read, with a signing key in it."""
    install("openssl", "xmlsec1")
    with tempfile.TemporaryDirectory() as name:
        os.chmod(name, 0o755)
        new_key = "openssl req -x509 -newkey rsa:2048 -nodes -keyout key -out crt -subj /CN=idp"
        run(*new_key.split(), cwd=name)
        yield Path(name)


@pytest.fixture(scope="module")
def php_app(folder):
    """An application that has installed the package, which finds its own library."""
    install("php-cli", "composer")
    package, app = folder / "package", folder / "app"
    shutil.copytree(ROOT / "bindings/php", package, ignore=shutil.ignore_patterns("vendor"))
    platform = f"linux-{os.uname().machine.replace('_', '-')}"
    (package / "lib" / platform).mkdir(parents=True)
    shutil.copy(os.environ["SPID_ATTRS_LIBRARY"], package / "lib" / platform)
    app.mkdir()
    source = f'{{"type": "path", "url": "{package}", "options": {{"symlink": false}}}}'
    (app / "composer.json").write_text(
        f'{{"repositories": [{source}, {{"packagist.org": false}}]}}'
    )
    run("composer", "require", "-q", "spid-attrs/spid-attrs:@dev", cwd=app)
    return app


def node_app(app, example):
    """Copies a Node example into a folder, with the packages that its package.json names."""
    shutil.copytree(EXAMPLES / example, app, dirs_exist_ok=True)
    for name in json.loads((app / "package.json").read_text())["dependencies"]:
        installed = app / "node_modules" / name
        installed.parent.mkdir(parents=True, exist_ok=True)
        ours = name == "spid-attrs"
        installed.symlink_to(ROOT / "bindings/js" if ours else ROOT / "node_modules" / name)


@contextlib.contextmanager
def daemon(folder, command, is_up, cwd=None, **variables):
    """A server, with none of our environment. It is stopped at the end."""
    with open(folder / "log", "ab") as log:
        environment = {"PATH": os.environ["PATH"], **variables}
        server = subprocess.Popen(
            command.split(),
            stdout=log,
            stderr=log,
            cwd=cwd,
            env=environment,
            umask=0,
            start_new_session=True,
        )
    try:
        deadline = time.monotonic() + 30
        while not is_up():
            assert server.poll() is None and time.monotonic() < deadline, log_of(folder)
            time.sleep(0.05)
        yield server
    finally:
        server.terminate()
        server.wait()


def apache(folder, port, modules, settings):
    """Apache with these modules and settings. Its PHP preloads the package that `php_app` has."""
    install("apache2-bin", "libapache2-mod-php")
    modules = ["mpm_prefork", "authn_core", "authz_core", *modules]
    loads = "".join(f"LoadModule {name}_module {MODULES}/mod_{name}.so\n" for name in modules)
    (folder / "httpd.conf").write_text(f"""{loads}
        LoadModule php_module {next(MODULES.glob("libphp*.so"))}
        Listen 127.0.0.1:{port}
        ServerName http://127.0.0.1:{port}
        User www-data
        Group www-data
        PidFile {folder}/httpd.pid
        ErrorLog {folder}/log
        DocumentRoot {folder}/app
        <FilesMatch \\.php$>
          SetHandler application/x-httpd-php
        </FilesMatch>
        {settings}""")
    (folder / "preload.ini").write_text(PRELOAD.replace("/var/www/app", f"{folder}/app"))
    command = f"/usr/sbin/apache2 -f {folder}/httpd.conf -DFOREGROUND"
    return daemon(folder, command, lambda: listens(port), PHP_INI_SCAN_DIR=f":{folder}")


def log_of(folder, most=2000):
    return (folder / "log").read_text(errors="replace")[-most:]


def listens(port):
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", port)) == 0


@contextlib.contextmanager
def serving(port, application):
    server = make_server("127.0.0.1", port, application)
    thread = threading.Thread(target=server.serve_forever)
    thread.start()
    try:
        yield
    finally:
        server.shutdown()
        thread.join()


class Browser(urllib.request.HTTPRedirectHandler):
    """Keeps cookies, and follows each redirect but the one to the identity provider."""

    def __init__(self):
        # Loopback has no TLS, and browsers treat it as secure all the same.
        policy = http.cookiejar.DefaultCookiePolicy(secure_protocols=("http", "https"))
        cookies = urllib.request.HTTPCookieProcessor(http.cookiejar.CookieJar(policy))
        self.opener = urllib.request.build_opener(urllib.request.ProxyHandler({}), cookies, self)

    def redirect_request(self, request, body, code, message, headers, url):
        if "SAMLRequest=" in url:
            self.asked = dict(urllib.parse.parse_qsl(urllib.parse.urlsplit(url).query))
            return None
        return super().redirect_request(request, body, code, message, headers, url)

    def open(self, url, form=None, headers=None):
        """The status and the text of the last page."""
        body = form and urllib.parse.urlencode(form).encode()
        try:
            page = self.opener.open(urllib.request.Request(url, body, headers or {}), timeout=30)
        except urllib.error.HTTPError as error:
            page = error
        with page:
            return page.status, page.read().decode()
