"""Installs the packages for this machine in an empty folder, and admits a login with each.

`python installed.py DIST PLATFORM JARS` runs on any system. It needs PHP, Composer, Node, a JDK
and a C compiler on the PATH. JARS is a folder that holds JNA and Gson.
"""

import json
import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

KEY = "fiscal-number:TINIT-RRLMVN45T63F205Y"
LOGIN = '{"fiscalNumber": "TINIT-RRLMVN45T63F205Y"}'
PROGRAMS = {
    "login.py": """import spid_attrs
print(spid_attrs.LoginPolicy().admit("saml", open("login.json").read()).key)""",
    "login.php": """<?php require 'vendor/autoload.php';
echo (new SpidAttrs\\LoginPolicy())->admit('saml', file_get_contents('login.json'))->key;""",
    "login.mjs": """import { readFileSync } from "node:fs";
import { LoginPolicy } from "spid-attrs";
console.log(new LoginPolicy().admit("saml", readFileSync("login.json")).key);""",
    "Login.java": """import java.nio.file.*; import spidattrs.*;
class Login { public static void main(String[] none) throws Exception {
  var login = Files.readString(Path.of("login.json"));
  System.out.println(LoginPolicy.builder().build().admit(Source.SAML, login).key()); } }""",
    "login.c": """#include <stdio.h>
#include "spid_attrs.h"
int main(void) {
  const uint8_t call[] = CALL;
  puts(spid_attrs_call(call, sizeof call - 1));
}""".replace("CALL", json.dumps(f'{{"op": "admit", "from": "saml", "input": {LOGIN}}}')),
}


def run(program, *arguments):
    # On Windows, npm and Composer are scripts that only a search of the PATH finds.
    command = [shutil.which(str(program)) or program, *arguments]
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True).stdout


def admits(what, *command):
    said = run(*command).strip()
    # The command and the C library answer in JSON.
    assert (json.loads(said)["key"] if said.startswith("{") else said) == KEY, what
    print(f"{what}: {KEY}")


def main(dist, platform, jars):
    for name, text in {**PROGRAMS, "login.json": LOGIN, "package.json": "{}"}.items():
        Path(name).write_text(text)

    run(sys.executable, "-m", "venv", "venv")
    python = Path("venv/Scripts/python.exe" if os.name == "nt" else "venv/bin/python").absolute()
    wheels = ["--no-index", "--only-binary=:all:", "--find-links", dist]
    run(python, "-m", "pip", "install", *wheels, "spid-attrs")
    admits("Python", python, "login.py")

    os.mkdir("packages")
    shutil.copy(*dist.glob("*-php-*.zip"), "packages")
    repositories = [{"type": "artifact", "url": "packages"}, {"packagist.org": False}]
    Path("composer.json").write_text(json.dumps({"repositories": repositories}))
    run("composer", "require", "--no-audit", "spid-attrs/spid-attrs")
    admits("PHP", "php", "login.php")

    run("npm", "install", "--offline", "--no-audit", *dist.glob("*.tgz"))
    admits("JavaScript", "node", "login.mjs")

    classes = os.pathsep.join(map(str, [*jars.glob("*.jar"), *dist.glob("*[0-9].jar")]))
    admits("Java", "java", "-cp", classes, "Login.java")

    shutil.unpack_archive(*dist.glob(f"spid-attrs-*-{platform}.[tz]*"))
    (folder,) = Path.cwd().glob("spid-attrs-*")
    admits("The command", folder / "bin/spid-attrs", "admit", "login.json", "--from", "saml")
    links = [f"-L{folder}/lib", f"-Wl,-rpath,{folder}/lib", "-lspid_attrs_c"]
    run("gcc", "login.c", f"-I{folder}/include", "-o", folder / "lib/login.exe", *links)
    admits("C", folder / "lib/login.exe")


if __name__ == "__main__":
    start = Path.cwd()
    with tempfile.TemporaryDirectory() as empty:
        os.chdir(empty)
        try:
            main(start / sys.argv[1], sys.argv[2], start / sys.argv[3])
        finally:
            os.chdir(start)
