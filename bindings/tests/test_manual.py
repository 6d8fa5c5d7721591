"""The examples of the manual's page on languages print what the page says."""

import re
import shutil
import sys

import pytest
from conftest import BINDINGS, JARS, ROOT, compile_c, run

PAGE = (ROOT / "docs/languages.md").read_text()
EXAMPLES = re.findall(r"```(python|php|java|c)\n(.*?)```\s+```text\n(.*?)```", PAGE, re.DOTALL)


def test_every_example_is_short_and_shows_its_output():
    assert {language for language, *_ in EXAMPLES} == {"python", "php", "java", "c"}
    assert len(EXAMPLES) == len(re.findall(r"```(?:python|php|java|c)\n", PAGE))
    assert all(code.count("\n") < 15 for _, code, _ in EXAMPLES)


@pytest.mark.parametrize(("language", "code", "output"), EXAMPLES, ids=[e[0] for e in EXAMPLES])
def test_an_example_prints_its_output(language, code, output, tmp_path, library):
    source = tmp_path / f"Login.{language}"
    source.write_text(code)
    shutil.copytree(ROOT / "samples", tmp_path / "samples")
    if language == "php":
        (tmp_path / "vendor").symlink_to(BINDINGS / "php/vendor")
    jar = BINDINGS / "java/target/spid-attrs-0.1.0.jar"
    command = {
        "python": lambda: [sys.executable, source],
        "php": lambda: ["php", source],
        "java": lambda: ["java", "-Dfile.encoding=UTF-8", "-cp", f"{JARS}:{jar}", source],
        "c": lambda: [compile_c(source, tmp_path / "login", library)],
    }[language]()
    assert run(*command, cwd=tmp_path) == output
