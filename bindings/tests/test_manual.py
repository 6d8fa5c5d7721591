"""The manual's examples in each language print what the page says."""

import re
import shutil
import sys

import pytest
from conftest import BINDINGS, JARS, ROOT, VERSION, compile_c, run

import spid_attrs

PAGE = (ROOT / "docs/languages.md").read_text()
EXAMPLE = re.compile(
    r"```(python|php|java|js|c)\n((?:(?!```).)*)```\s+```text\n(.*?)```", re.DOTALL
)
EXAMPLES = EXAMPLE.findall(PAGE)
OTHER_PAGES = [page for page in sorted(ROOT.glob("docs/*.md")) if page.name != "languages.md"]
RECIPES = [example for page in OTHER_PAGES for example in EXAMPLE.findall(page.read_text())]
# The first steps have Python, then PHP, and then what both print.
FIRST_STEPS = (ROOT / "docs/getting-started.md").read_text()
RECIPES += EXAMPLE.findall(re.sub(r"```php\n.*?```\s+", "", FIRST_STEPS, flags=re.DOTALL))


def python_of(page):
    return re.search(r"```python\n(.*?)```", (ROOT / page).read_text(), re.DOTALL)[1]


def test_every_example_is_short_and_shows_its_output():
    assert {language for language, *_ in EXAMPLES} == {"python", "php", "java", "js", "c"}
    assert len(EXAMPLES) == len(re.findall(r"```(?:python|php|java|js|c)\n", PAGE))
    assert all(code.count("\n") < 15 for _, code, _ in EXAMPLES)


@pytest.mark.parametrize("page", ["README.md", "README.it.md"])
def test_the_first_example_gives_what_its_comments_say(page):
    code = python_of(page)
    names = {"spid_attrs": spid_attrs, "assertion": (ROOT / "samples/assertion.xml").read_text()}
    exec(code, names)
    shown = re.findall(r'^(\S+) +# "(.*)"', code, re.MULTILINE)
    assert [eval(expression, names) == value for expression, value in shown] == [True, True]


@pytest.mark.parametrize("page", ["docs/getting-started", "README"])
def test_the_italian_page_has_the_same_code_and_links(page):
    def code_and_links(text):
        code = re.sub(r" +(#|//) .*", "", "".join(re.findall(r"```.*?```", text, re.DOTALL)))
        links = re.findall(r"]\(([^#][^)]*)", text)
        return code, {link.replace(".it.md", ".md") for link in links}

    english, italian = ((ROOT / f"{page}{ending}").read_text() for ending in (".md", ".it.md"))
    assert code_and_links(english) == code_and_links(italian)


def test_the_first_steps_run_in_both_languages_with_the_policy_that_they_show():
    shown = re.search(r"```json\n(.*?)```", FIRST_STEPS, re.DOTALL)[1]
    policy = spid_attrs.LoginPolicy.from_json
    assert policy(shown) == policy((ROOT / "samples/policy.json").read_bytes())
    ours = {(language, code) for language, code, _ in RECIPES if code in FIRST_STEPS}
    assert len(ours) == FIRST_STEPS.count("```python") + FIRST_STEPS.count("```php") == 8


def test_the_manuals_test_of_a_service_passes_for_all_ten(tmp_path):
    (tmp_path / "test_service.py").write_text(python_of("docs/testing.md"))
    assert "10 passed" in run(sys.executable, "-m", "pytest", "-q", cwd=tmp_path)


@pytest.mark.parametrize(("language", "code", "output"), EXAMPLES + RECIPES, ids=lambda it: it[:6])
def test_an_example_prints_its_output(language, code, output, tmp_path, library):
    source = tmp_path / f"Login.{language}"
    source.write_text(code)
    shutil.copytree(ROOT / "samples", tmp_path / "samples")
    shutil.copy(ROOT / "samples/policy.json", tmp_path)
    if language == "php":
        (tmp_path / "vendor").symlink_to(BINDINGS / "php/vendor")
    (tmp_path / "package.json").write_text('{"type": "module"}')
    (tmp_path / "node_modules").mkdir()
    (tmp_path / "node_modules/spid-attrs").symlink_to(BINDINGS / "js")
    jar = BINDINGS / f"java/target/spid-attrs-{VERSION}.jar"
    command = {
        "python": lambda: [sys.executable, source],
        "php": lambda: ["php", source],
        "java": lambda: ["java", "-Dfile.encoding=UTF-8", "-cp", f"{JARS}:{jar}", source],
        "js": lambda: ["node", source],
        "c": lambda: [compile_c(source, tmp_path / "login", library)],
    }[language]()
    assert run(*command, cwd=tmp_path) == output


def declared(language, owner):
    """The public calls of a class, or with no owner, the package's own."""
    if language == "Python":
        return set(vars(getattr(spid_attrs, owner)) if owner else spid_attrs.__all__)
    if language == "JavaScript":
        text = "".join(file.read_text() for file in BINDINGS.glob("js/dist/types/*.d.ts"))
        if not owner:
            return set(re.findall(r"\w+", (BINDINGS / "js/dist/types/api.d.ts").read_text())) | {
                "init"
            }
        body = re.search(rf"^export declare class {owner}\b.*?^}}", text, re.DOTALL | re.MULTILINE)
        return set(re.findall(r"^    (?:static |readonly )?(\w+)[(:]", body[0], re.MULTILINE))
    if language == "PHP":
        text = (BINDINGS / f"php/src/{owner}.php").read_text()
        text = re.sub(r"@internal.*?function", "", text, flags=re.DOTALL)
        return set(re.findall(r"public (?:static )?function (\w+)", text))
    text = (BINDINGS / f"java/src/main/java/spidattrs/{owner}.java").read_text()
    return set(re.findall(r"^  public [^(]* (\w+)\(", text, re.MULTILINE))


@pytest.mark.parametrize("language", ["Python", "PHP", "Java", "JavaScript"])
def test_the_table_of_calls_is_true_and_complete(language):
    section = PAGE.split("## Calls by language")[1].split("\n## ")[0]
    head, _, *rows = (line.split("|") for line in section.splitlines() if line.startswith("|"))
    listed, owner = {}, ""
    for row in rows:
        calls = re.findall(r"`(.*?)`", row[head.index(f" {language} ")])
        assert calls or (language, row[1]) == ("JavaScript", " Places ")
        for call in calls:
            before, dot, name = call.rpartition(".")
            owner = (before or owner) if dot else ""
            listed.setdefault(owner, set()).add(name)
    for owner, names in listed.items():
        assert names <= declared(language, owner)
    protocol = {"equals", "hashCode", "toString", "jsonSerialize", "constructor", "attributes"}
    protocol |= {"required", "optional", "scopes", "sets"}
    for owner in ("Attributes", "Request"):
        public = {name for name in declared(language, owner) if not name.startswith("_")}
        assert public - protocol == listed[owner]


def test_every_package_and_page_has_the_workspaces_version():
    stated = r'^(?:version = "|  <version>|  "version": ")([\d.]+)|spid-attrs[-:](\d[\d.]*\d)'
    files = [
        *BINDINGS.glob("*/Cargo.toml"),
        BINDINGS / "java/pom.xml",
        BINDINGS / "js/package.json",
    ]
    for file in [*files, *ROOT.glob("docs/*.md"), *ROOT.glob("README*.md")]:
        versions = {"".join(it) for it in re.findall(stated, file.read_text(), re.MULTILINE)}
        assert versions == {VERSION} or (file not in files and not versions), file
