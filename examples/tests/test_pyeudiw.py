"""pyeudiw, in an environment of its own, since it pins other versions of our other peers."""

import json
import os
import sys
from pathlib import Path

from conftest import EXAMPLES, KEY, ROOT, run

import spid_attrs


def test_an_identity_is_admitted_and_a_signed_degree_is_not(tmp_path):
    environment = ROOT / "target/tools/pyeudiw"
    run(sys.executable, "-m", "venv", environment)
    run(environment / "bin/pip", "install", "-r", EXAMPLES / "tests/requirements-pyeudiw.txt")
    (tmp_path / "spid_attrs").symlink_to(Path(spid_attrs.__file__).parent)
    variables = {**os.environ, "PYTHONPATH": f"{tmp_path}:{EXAMPLES / 'pyeudiw'}"}
    output = run(environment / "bin/python", EXAMPLES / "tests/present.py", env=variables)
    assert json.loads(output) == {
        "an identity": f"{KEY} Mevia Noè",
        "a wrong check letter": "LoginRefused",
        "a degree": "ReadError",
        "another issuer's key": "not verified",
        "a query without vct": "only if the query asks for it",
    }
