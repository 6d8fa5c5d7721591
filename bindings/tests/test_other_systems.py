"""The packages for Windows run under Wine, and Alpine's with musl. macOS's are only read."""

import contextlib
import itertools
import json
import os
import pty
import re
import shutil
import subprocess
import termios
from pathlib import Path

import pytest
from conftest import ROOT, run
from installed import KEY, LOGIN, PROGRAMS
from macholib.MachO import MachO
from test_dist import DIST, package, unpacked

TOOLS = ROOT / "target/tools"
# Windows 10 has this library and Wine 8 does not. Without it, a Rust program stops with no message.
PROCESS_PRNG = """int __stdcall SystemFunction036(void *, unsigned long);
__declspec(dllexport) int __stdcall ProcessPrng(void *bytes, unsigned long long count) {
  return SystemFunction036(bytes, (unsigned long)count);
}"""


def archive(platform, folder):
    (inside,) = unpacked(package(f"spid-attrs-*-{platform}.[tz]*"), folder).glob("spid-attrs-*")
    return inside


def mingw(folder, code, *arguments):
    (folder / "source.c").write_text(code)
    run("x86_64-w64-mingw32-gcc", "source.c", *arguments, cwd=folder)


def assert_the_shared_cases_hold(command, variables):
    """The command's own tests run them, with this build in place of the usual one."""
    variables = {**variables, "SPID_ATTRS_COMMAND": str(command)}
    test = ["cargo", "test", "--workspace", "--test=cli", "the_cases_of_every_binding_hold"]
    assert "1 passed" in run(*test, cwd=ROOT, env=variables)


@pytest.fixture(scope="module")
def wine(tmp_path_factory):
    folder = tmp_path_factory.mktemp("wine")
    variables = {**os.environ, "WINEPREFIX": str(folder), "WINEDEBUG": "-all", "LC_ALL": "C.UTF-8"}
    # Wine's services keep the pipes of the program that starts them, so these two have none.
    quiet = " </dev/null >/dev/null 2>&1"
    try:
        run("sh", "-c", f"wineserver -p {quiet} && wineboot -i {quiet}", env=variables)
        library = folder / "drive_c/windows/system32/bcryptprimitives.dll"
        mingw(folder, PROCESS_PRNG, "-shared", "-o", library, "-ladvapi32")
        yield variables
    finally:
        run("wineserver", "-k", env=variables)


def test_the_command_under_wine(wine, tmp_path):
    command = tmp_path / "command"
    command.write_text(f'#!/bin/sh\nexec wine {archive("win32-x86-64", tmp_path)}/bin/*.exe "$@"')
    command.chmod(0o755)
    assert_the_shared_cases_hold(command, wine)

    (tmp_path / "città").mkdir()
    (tmp_path / "città/Noè.jsonl").write_bytes(b"\xef\xbb\xbf" + '{"name": "Noè"}\r\n'.encode() * 2)
    reports = run(command, "check", "città", "--format=json", "--values", cwd=tmp_path, env=wine)
    assert reports.count('"name":"Noè"') == 2


def test_a_windows_console_shows_letters_that_its_code_page_lacks(wine, tmp_path):
    """Wine gives a program a console when it runs on a terminal."""
    (tmp_path / "Noè.json").write_text('{"name": "Łucja Noè"}')
    command = ["wine", archive("win32-x86-64", tmp_path) / "bin/spid-attrs.exe"]
    screen, terminal = pty.openpty()
    termios.tcsetwinsize(terminal, (24, 100))
    streams = dict.fromkeys(["stdin", "stdout", "stderr"], terminal)
    subprocess.run([*command, "check", "Noè.json", "--values"], cwd=tmp_path, env=wine, **streams)
    os.close(terminal)
    shown = b""
    # Linux reports the end of a terminal as an error.
    with open(screen, "rb", buffering=0) as stream, contextlib.suppress(OSError):
        while piece := stream.read(4096):
            shown += piece
    assert "Noè.json: " in shown.decode() and "Łucja Noè" in shown.decode()


def test_the_c_library_under_wine(wine, tmp_path):
    folder = archive("win32-x86-64", tmp_path)
    links = ["-Iinclude", "lib/libspid_attrs_c.dll.a", "-o", "lib/login.exe"]
    mingw(folder, PROGRAMS["login.c"], *links)
    assert json.loads(run("wine", folder / "lib/login.exe", env=wine))["key"] == KEY


def test_the_wheel_in_windows_python(wine, tmp_path):
    python = TOOLS / "windows-python/python.exe"
    if not python.exists():
        create = ["micromamba", "create", "-q", "-y", "-c", "conda-forge", "--platform", "win-64"]
        run(*create, "-p", python.parent, "python=3.11")
    options = {"cwd": tmp_path, "env": wine, "input": ""}
    (pip,) = python.parent.glob("Lib/ensurepip/_bundled/pip-*.whl")
    shutil.copy(package("*win_amd64.whl"), tmp_path)
    install = ["install", "--no-index", "-f", ".", "-t", "packages", "spid-attrs"]
    run("wine", python, f"{pip}/pip", *install, **options)
    options["cwd"] = tmp_path / "packages"
    code = f"import spid_attrs; print(spid_attrs.LoginPolicy().admit('saml', {LOGIN}).key)"
    assert run("wine", python, "-c", code, **options).strip() == KEY
    options["input"] = '{"name": "Noè"}'
    assert "Noè" in run("wine", python, "-m", "spid_attrs", "convert", "--to=oidc", **options)


def test_the_command_and_the_c_library_with_musl(tmp_path):
    folder = archive("linux-x86-64-musl", tmp_path)
    assert_the_shared_cases_hold(folder / "bin/spid-attrs", os.environ)
    (folder / "login.c").write_text(PROGRAMS["login.c"])
    links = ["-Llib", f"-Wl,-rpath,{folder}/lib", "-lspid_attrs_c"]
    run("musl-gcc", "login.c", "-Iinclude", "-o", "login", *links, cwd=folder)
    assert json.loads(run(folder / "login"))["key"] == KEY


@pytest.mark.parametrize("machine", ["x86-64", "aarch64"])
def test_the_library_for_glibc_needs_a_function_that_musl_lacks(machine, tmp_path):
    """So on Alpine it does not load, and PHP and Java go on to the library for musl."""
    library = archive(f"linux-{machine}", tmp_path) / "lib/libspid_attrs_c.so"
    assert re.search(
        r"GLOBAL .* UND gnu_get_libc_version", run("readelf", "-W", "--dyn-syms", library)
    )
    if machine == "x86-64":
        loader = subprocess.run(["musl-ldd", library], capture_output=True, text=True)
        assert "gnu_get_libc_version: symbol not found" in loader.stderr


def test_a_binary_for_macos_needs_only_macos_11_and_finds_our_library_by_rpath(tmp_path):
    for file in [*DIST.glob("*darwin*"), *DIST.glob("*macosx*")]:
        unpacked(file, tmp_path / file.name)
    found = [[*tmp_path.rglob(pattern)] for pattern in ("*.dylib", "bin/*", "*.so")]
    assert all(found)
    for binary in itertools.chain(*found):
        (header,) = MachO(binary).headers
        linked = [Path(name) for *_, name in header.walkRelocatables()]
        assert linked and all(name.parent == Path("/usr/lib") for name in linked), linked
        (oldest,) = [it.minos for _, it, _ in header.commands if hasattr(it, "minos")]
        assert oldest == 11 << 16, binary
        if binary.suffix == ".dylib":
            name = header.commands[header.id_cmd][2].rstrip(b"\0")
            assert name == b"@rpath/libspid_attrs_c.dylib"
