"""Installs the project into `.venv`, and starts it with the development identity provider."""

import contextlib
import os
import subprocess
import sys
import venv
from pathlib import Path

os.chdir(Path(__file__).parent)
python, installed = Path(".venv/bin/python"), Path(".venv/installed")
if not installed.exists():
    print("Installing. The first time, this compiles spid-attrs, which takes a few minutes.")
    venv.create(".venv", with_pip=True)
    if subprocess.call([python, "-m", "pip", "install", "-q", "-r", "requirements.txt"]):
        sys.exit("The installation failed. It needs Rust and a C compiler.")
    installed.touch()
with contextlib.suppress(KeyboardInterrupt):
    sys.exit(subprocess.call([python, "-m", "development", *sys.argv[1:]]))
