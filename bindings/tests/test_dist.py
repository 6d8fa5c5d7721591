"""Each package of `cargo xtask dist` installs in a clean folder with no Rust, and admits."""

import json
import os
import re
import shutil
import sys
import tarfile
import zipfile

import pytest
from conftest import BINDINGS, JARS, ROOT, VERSION, run

DIST = ROOT / "target/dist"
LOGIN = '{"name": "Mevia", "fiscalNumber": "TINIT-RRLMVN45T63F205Y"}'
KEY = "fiscal-number:TINIT-RRLMVN45T63F205Y"
EMULATOR = ["qemu-aarch64", "-L", "/usr/aarch64-linux-gnu"]


def package(pattern):
    (file,) = DIST.glob(pattern)
    return file


@pytest.fixture
def clean(tmp_path):
    """Runs a command in an empty folder, with no setting, and a PATH that has no cargo or rustc."""
    (tmp_path / "bin").mkdir()
    for program in ("php", "composer", "unzip", "java", "sh", "qemu-aarch64"):
        (tmp_path / "bin" / program).symlink_to(shutil.which(program))
    variables = {"PATH": str(tmp_path / "bin"), "HOME": str(tmp_path)}
    variables["COMPOSER_ALLOW_SUPERUSER"] = "1"
    return lambda *command, **options: run(*command, cwd=tmp_path, env=variables, **options)


def unpacked(file, folder):
    (zipfile.ZipFile if zipfile.is_zipfile(file) else tarfile.open)(file).extractall(folder)
    return folder


def test_the_checksums_hold():
    assert run("sha256sum", "-c", "SHA256SUMS", cwd=DIST).count("spid") == len(
        [*DIST.glob("spid*")]
    )


@pytest.mark.parametrize("pattern", ["*.whl", "*[0-9].jar", "*.zip", "*.tgz", "spid-*.tar.gz"])
def test_it_has_the_licences_and_needs_no_more_than_glibc_2_17(pattern, tmp_path):
    files = list(DIST.glob(pattern))
    assert files
    for file in files:
        folder = unpacked(file, tmp_path / file.name)
        assert len(list(folder.rglob("LICENSE-*"))) == 2
        (readme,) = [*folder.rglob("README.md"), *folder.rglob("METADATA")]
        assert "signature" in readme.read_text() and "](" not in readme.read_text()
        (notices,) = folder.rglob("THIRD-PARTY")
        assert re.search(r"^encoding_rs .*BSD-3-Clause", notices.read_text(), re.MULTILINE)
        assert "Redistributions in binary form" in notices.read_text()
        for binary in [*folder.rglob("*.so"), *folder.rglob("bin/*")]:
            if binary.read_bytes()[1:4] != b"ELF":
                continue
            needs = re.findall(r"GLIBC_2\.(\d+)", run("readelf", "-V", binary))
            if "musl" in str(binary):
                needed = re.findall(r"NEEDED.*\[(.*)\]", run("readelf", "-d", binary))
                assert set(needed) <= {"libc.so"}
            else:
                assert max(map(int, needs)) <= 17
            assert ("AArch64" in run("readelf", "-h", binary)) == ("aarch64" in str(binary))


def test_the_jar_and_the_composer_package_hold_every_platforms_library():
    archives = [re.search(rf"{VERSION}-(\w+-.*)\.(zip|tar\.gz)", it.name) for it in DIST.iterdir()]
    platforms = {found[1] for found in archives if found}
    assert {"linux-x86-64", "linux-x86-64-musl", "win32-x86-64", "darwin-aarch64"} <= platforms
    for pattern in ("*[0-9].jar", "*php*.zip"):
        names = zipfile.ZipFile(package(pattern)).namelist()
        assert {name.split("/")[-2] for name in names if "spid_attrs_c." in name} == platforms


def test_the_sources_and_the_javadoc_have_their_jars():
    for jar, file in [("*-sources.jar", "LoginPolicy.java"), ("*-javadoc.jar", "LoginPolicy.html")]:
        assert any(name.endswith(file) for name in zipfile.ZipFile(package(jar)).namelist())


def test_the_sdist_installs(tmp_path):
    sdist = package("spid_attrs-*.tar.gz")
    run("twine", "check", "--strict", sdist)
    variables = os.environ | {"CARGO_TARGET_DIR": str(ROOT / "target/cross")}
    run("pip", "install", "--no-build-isolation", "-t", tmp_path, sdist, env=variables)
    code = f"import spid_attrs; print(spid_attrs.LoginPolicy().admit('saml', {LOGIN}).key, end='')"
    assert run(sys.executable, "-S", "-c", code, cwd=tmp_path) == KEY


def test_the_workflows_script_installs_each_package_and_admits_with_no_rust(tmp_path):
    for jar in JARS.split(":"):
        shutil.copy(jar, tmp_path)
    folders = [it for it in os.get_exec_path() if not shutil.which("cargo", path=it)]
    variables = {"PATH": os.pathsep.join(folders), "HOME": str(tmp_path)}
    variables["COMPOSER_ALLOW_SUPERUSER"] = "1"
    script = [sys.executable, BINDINGS / "tests/installed.py", DIST, "linux-x86-64", tmp_path]
    assert run(*script, env=variables).count(KEY) == 6


def test_the_wheels_are_fit_for_the_registry():
    assert run("twine", "check", "--strict", *DIST.glob("*.whl")).count("PASSED") >= 5


def test_the_composer_package(clean, tmp_path):
    (tmp_path / "packages").mkdir()
    shutil.copy(package("*php*.zip"), tmp_path / "packages")
    repositories = [{"type": "artifact", "url": "packages"}, {"packagist.org": False}]
    (tmp_path / "composer.json").write_text(json.dumps({"repositories": repositories}))
    clean("composer", "require", "--no-audit", "spid-attrs/spid-attrs")
    code = f"""require 'vendor/autoload.php';
        try {{ echo (new SpidAttrs\\LoginPolicy())->admit('saml', json_decode('{LOGIN}'))->key; }}
        catch (RuntimeException $error) {{ echo $error->getMessage(); }}"""
    root = tmp_path / "vendor/spid-attrs/spid-attrs"
    confined = ["-d", f"open_basedir={root}:{tmp_path}/vendor/composer:vendor/autoload.php"]
    assert clean("php", "-d", "display_errors=1", *confined, "-r", code) == KEY
    # As on Alpine, the library for glibc does not load, and the one for musl does.
    shutil.copytree(root / "lib/linux-x86-64", root / "lib/linux-x86-64-musl", dirs_exist_ok=True)
    (root / "lib/linux-x86-64/libspid_attrs_c.so").write_text("not a library")
    assert clean("php", "-r", code) == KEY
    shutil.rmtree(root / "lib")
    assert re.search("on linux-x86-64.*cargo build", clean("php", "-r", code))


def test_the_jar(clean, tmp_path):
    (tmp_path / "Main.java").write_text("""import spidattrs.*;
        class Main { public static void main(String[] given) {
          var login = java.util.Map.of("fiscalNumber", given[0]);
          try { System.out.print(LoginPolicy.builder().build().admit(Source.SAML, login).key()); }
          catch (Throwable error) { System.out.print(error.getMessage()); }
        } }""")
    arguments = ["-cp", f"{JARS}:{package('*[0-9].jar')}", "Main.java", KEY.split(":")[1]]
    assert clean("java", *arguments) == KEY
    elsewhere = clean("java", "-Djna.prefix=linux-s390x", *arguments)
    assert re.search("linux-s390x.*cargo build", elsewhere)
    unpacked = clean("java", "-Djna.tmpdir=Main.java/folder", *arguments)
    assert "jna.tmpdir" in unpacked and "cargo" not in unpacked
    # As on Alpine, only the library for musl loads.
    with zipfile.ZipFile(package("*[0-9].jar")) as jar:
        jar.extractall(tmp_path / "jar")
    shutil.copytree(
        tmp_path / "jar/linux-x86-64", tmp_path / "jar/linux-x86-64-musl", dirs_exist_ok=True
    )
    (tmp_path / "jar/linux-x86-64/libspid_attrs_c.so").write_text("not a library")
    assert clean("java", "-cp", f"{JARS}:jar", *arguments[2:]) == KEY


def test_the_npm_package_has_no_dependency_and_no_script(tmp_path):
    manifest = unpacked(package("*.tgz"), tmp_path) / "package/package.json"
    assert not {"dependencies", "scripts"} & set(json.loads(manifest.read_text()))


@pytest.mark.parametrize(("machine", "emulator"), [("x86-64", []), ("aarch64", EMULATOR)])
def test_the_command_and_the_c_library(machine, emulator, clean, tmp_path):
    shutil.unpack_archive(package(f"*-linux-{machine}.tar.gz"), tmp_path)
    (folder,) = tmp_path.glob("spid-attrs-*")
    answer = clean(*emulator, folder / "bin/spid-attrs", "admit", "--from", "saml", input=LOGIN)
    assert json.loads(answer)["key"] == KEY

    target = f"{machine.replace('-', '_')}-linux-gnu.2.17"
    links = [f"-I{folder}/include", f"-L{folder}/lib", f"-Wl,-rpath,{folder}/lib", "-lspid_attrs_c"]
    source, program = BINDINGS / "c/tests/calls.c", tmp_path / "calls"
    run(sys.executable, "-m", "ziglang", "cc", "-target", target, source, "-o", program, *links)
    call = f'{{"op": "admit", "from": "saml", "input": {LOGIN}}}{os.linesep}'
    assert json.loads(clean(*emulator, program, input=call))["key"] == KEY


def test_the_page_has_its_notices():
    assert "wasm-bindgen" in (DIST / "web/THIRD-PARTY").read_text()


def test_a_build_for_the_host_gathers_libraries_from_elsewhere(tmp_path):
    others = ["darwin-aarch64/libspid_attrs_c.dylib", "win32-x86-64/spid_attrs_c.dll"]
    others.append("linux-x86-64-musl/libspid_attrs_c.so")
    for name in others:
        (tmp_path / "built/job/lib" / name).parent.mkdir(parents=True)
        (tmp_path / "built/job/lib" / name).write_text(name)
    variables = os.environ | {"CARGO_PROFILE_RELEASE_OPT_LEVEL": "0"}
    shutil.move(DIST, tmp_path / "for-linux")
    try:
        command = ["cargo", "xtask", "dist", "--host", "--only", "php,java"]
        command += ["--libraries", tmp_path / "built"]
        run(*command, cwd=ROOT, env=variables)
        for pattern, folder in [("*[0-9].jar", ""), ("*php*.zip", "lib/")]:
            with zipfile.ZipFile(package(pattern)) as packed:
                assert [packed.read(folder + name).decode() for name in others] == others
                assert packed.read(f"{folder}linux-x86-64/libspid_attrs_c.so")[1:4] == b"ELF"
        assert package("lib/*/*.so").parent.name == "linux-x86-64" and not [*DIST.glob("*.whl")]
    finally:
        shutil.rmtree(DIST, ignore_errors=True)
        shutil.move(tmp_path / "for-linux", DIST)
