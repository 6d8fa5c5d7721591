"""Tests that span the bindings. `.ci/run bindings` builds what they need, and runs them."""

import json
import os
import re
import subprocess
from pathlib import Path

import pytest

BINDINGS = Path(__file__).parent.parent
ROOT = BINDINGS.parent
CASES = [json.loads(line) for line in (BINDINGS / "tests/cases.jsonl").read_text().splitlines()]
VERSION = re.search(r'(?m)^version = "(.*)"', (ROOT / "Cargo.toml").read_text())[1]
JARS = "/usr/share/java/jna.jar:/usr/share/java/gson.jar"


def run(*command, **options):
    done = subprocess.run([*map(str, command)], capture_output=True, text=True, **options)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def node(script, **data):
    return json.loads(run("node", "-e", script, input=json.dumps(data), cwd=BINDINGS / "tests"))


@pytest.fixture(scope="session")
def library():
    return Path(os.environ["SPID_ATTRS_LIBRARY"])


def compile_c(source, program, library):
    warnings = ["-std=c11", "-Wall", "-Wextra", "-Wpedantic", "-Werror", "-pthread"]
    links = [f"-L{library.parent}", f"-Wl,-rpath,{library.parent}", "-lspid_attrs_c"]
    run("cc", *warnings, "-I", BINDINGS / "c/include", source, "-o", program, *links)
    return program
