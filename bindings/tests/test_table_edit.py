"""A new version of the table reaches every binding, with no edit but `cargo xtask docs`."""

import os
import shutil
import sys

import invented
from conftest import JARS, ROOT, run

SENT = '{"graduatedOn": "2001-02-03"}'


def test_a_new_version_passes_the_tests_and_has_its_getters_in_every_language(tmp_path):
    tree, target = tmp_path / "tree", ROOT / "target/table-edit"
    built = shutil.ignore_patterns("target", ".git", "node_modules", "vendor", "*.so", ".venv")
    shutil.copytree(ROOT, tree, symlinks=True, ignore=built, copy_function=shutil.copy)
    invented.invent(tree / "attributes.toml", invented.additions, invented.moves, invented.renames)
    build = {**os.environ, "CARGO_TARGET_DIR": str(target), "CARGO_PROFILE_DEV_DEBUG": "false"}
    run("cargo", "xtask", "docs", cwd=tree, env=build)
    # The other tests of the workspace build tables of their own, which takes minutes.
    run("cargo", "test", "--workspace", "--lib", "--test=api", "--test=cli", cwd=tree, env=build)
    bindings = tree / "bindings"
    run("cargo", "build", cwd=bindings / "c", env=build)
    run("maturin", "build", "--out", tmp_path, cwd=bindings / "python", env=build)

    run(sys.executable, "-m", "pip", "install", "-t", tmp_path, *tmp_path.glob("*.whl"))
    code = f"import spid_attrs; print(spid_attrs.read_flat('{SENT}').attributes.graduated_on.year)"
    assert run(sys.executable, "-c", code, cwd=tmp_path) == "2001\n"
    stub = (tmp_path / "spid_attrs/_fields.pyi").read_text()
    assert "def graduated_on(self) -> datetime.date | None" in stub

    run("composer", "dump-autoload", cwd=bindings / "php")
    code = f"""require 'vendor/autoload.php';
        SpidAttrs\\Library::load('{target}/debug/libspid_attrs_c.so');
        echo (new SpidAttrs\\Reader())->flat('{SENT}')->attributes->graduatedOn()->format('Y');"""
    assert run("php", "-r", code, cwd=bindings / "php") == "2001"

    stale = f"""require '{ROOT}/bindings/php/vendor/autoload.php';
        try {{ SpidAttrs\\Library::load('{target}/debug/libspid_attrs_c.so'); }}
        catch (RuntimeException $error) {{ echo $error->getMessage(); }}"""
    assert "another table" in run("php", "-r", stale)

    (tree / "target").mkdir()
    for shared in ("node_modules", "target/tools"):
        (tree / shared).symlink_to(ROOT / shared)
    (target / "cross").mkdir(exist_ok=True)
    (tree / "target/cross").symlink_to(target / "cross")
    unoptimised = {"CARGO_PROFILE_SMALL_OPT_LEVEL": "0", "CARGO_PROFILE_SMALL_LTO": "false"}
    run("cargo", "xtask", "web", "--no-serve", cwd=tree, env=build | unoptimised)
    code = f"""import {{ readFlat }} from "spid-attrs";
        console.log(readFlat('{SENT}').attributes.graduatedOn);"""
    assert run("node", "--input-type=module", "-e", code, cwd=bindings / "js") == "2001-02-03\n"
    assert "graduatedOn: string | undefined" in (bindings / "js/dist/types/fields.d.ts").read_text()

    (tmp_path / "Main.java").write_text("""import spidattrs.*;
        class Main { public static void main(String[] sent) {
          var person = new Reader().read(Form.FLAT, sent[0]).attributes();
          System.out.print(person.graduatedOn().get().getYear());
        } }""")
    sources = [tmp_path / "Main.java", *bindings.glob("java/src/main/java/spidattrs/*.java")]
    run("javac", "-cp", f"{JARS}:/usr/share/java/jackson-annotations.jar", "-d", tmp_path, *sources)
    java = ["java", "-cp", f"{JARS}:{tmp_path}", f"-Djna.library.path={target}/debug"]
    assert run(*java, "Main", SENT) == "2001"

    jar = ROOT / "bindings/java/target/classes"
    (tmp_path / "Old.java").write_text("""class Old { public static void main(String[] none) {
        try { spidattrs.LoginPolicy.builder().build(); }
        catch (LinkageError error) { System.out.print(error.getMessage()); }
      } }""")
    java = ["java", "-cp", f"{JARS}:{jar}", f"-Djna.library.path={target}/debug"]
    assert "another table" in run(*java, tmp_path / "Old.java")
