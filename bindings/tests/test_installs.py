"""The Python package installs from its sdist and from a git URL."""

import os
import sys

import pytest
from conftest import BINDINGS, ROOT, run


def sdist(folder):
    run("maturin", "sdist", "--out", folder, cwd=BINDINGS / "python")
    return next(folder.glob("*.tar.gz"))


def git_url(folder):
    git = ["git", "--git-dir", folder / "repository.git", "--work-tree", ROOT]
    identity = ["-c", "user.name=trial", "-c", "user.email=trial@example.org"]
    for step in ("init -q", "add -A", "commit -q --no-gpg-sign -m trial"):
        run(*git, *identity, *step.split(), cwd=ROOT)
    return f"git+file://{folder}/repository.git#subdirectory=bindings/python"


@pytest.mark.parametrize("source", [sdist, git_url])
def test_it_installs_as_one_abi3_wheel_and_reads(source, tmp_path):
    quick = {"MATURIN_PEP517_ARGS": "--profile dev", "CARGO_PROFILE_DEV_DEBUG": "false"}
    build = {**os.environ, **quick, "CARGO_TARGET_DIR": str(ROOT / "target/table-edit")}
    site = tmp_path / "site"
    run(sys.executable, "-m", "pip", "install", "-t", site, source(tmp_path), env=build)
    assert "-abi3-" in next(site.glob("*.dist-info/WHEEL")).read_text()
    sample = ROOT / "samples/response.xml"
    assert "Mevia" in run(sys.executable, "-S", "-m", "spid_attrs", "convert", sample, cwd=site)
