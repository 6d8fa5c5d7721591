"""pyeudiw, in an environment of its own, since it pins other versions of our other peers."""

import json
import os
import subprocess
import sys
from pathlib import Path

from conftest import EXAMPLES, KEY, ROOT, assert_no_value, daemon, free_port, listens, run

import spid_attrs


def test_an_identity_is_admitted_only_from_a_listed_issuer(tmp_path):
    environment = ROOT / "target/tools/pyeudiw"
    run(sys.executable, "-m", "venv", environment)
    run(environment / "bin/pip", "install", "-r", EXAMPLES / "tests/requirements-pyeudiw.txt")
    (tmp_path / "spid_attrs").symlink_to(Path(spid_attrs.__file__).parent)
    variables = {**os.environ, "PYTHONPATH": f"{tmp_path}:{EXAMPLES / 'pyeudiw'}"}
    # pyeudiw's trust evaluator keeps what it learns in MongoDB.
    mongodb, port = ROOT / "target/tools/mongodb", free_port()
    if not mongodb.exists():
        run("micromamba", "create", "-q", "-y", "-p", mongodb, "-c", "conda-forge", "mongodb")
    server = f"{mongodb}/bin/mongod --dbpath {tmp_path} --port {port} --nounixsocket"
    script = [
        environment / "bin/python",
        EXAMPLES / "tests/present.py",
        f"mongodb://127.0.0.1:{port}",
    ]
    with daemon(tmp_path, server, lambda: listens(port)):
        variables["no_proxy"] = "127.0.0.1"
        done = subprocess.run(script, env=variables, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    assert json.loads(done.stdout) == {
        "an identity": f"{KEY} Mevia Noè",
        "an array": f"{KEY} Mevia Noè",
        "two in an array": "ReadError unknown",
        "level 1": "LoginRefused citizen",
        "a wrong check letter": "LoginRefused provider",
        "only the ANPR number": "LoginRefused citizen",
        "a degree": "ReadError unknown",
        "another issuer's key": "ReadError unknown",
        "issued to oneself": "ReadError unknown",
        "keys fetched": [True, False],
        "a query without vct": "only if the query asks for it",
    }
    assert "add anpr to `key`" in done.stderr
    assert_no_value(done.stderr)
