"""Invented versions of AgID's table, with each kind of edit that a real one may make.

`python invented.py attributes.toml moves` edits that file. Try it in a copy of the repository:
after `cargo xtask docs`, every check must pass.
"""

import re
import sys
from pathlib import Path

import tomllib

VERSION = "99.0"
ADDED = f"""
[[attribute]]
saml = "graduatedOn"
kind = "date"
category = "extra"
since = "{VERSION}"
label = {{ it = "Laurea", en = "Graduation */ day" }}
examples = ["2001-02-03"]

[[attribute]]
saml = "schoolName"
oidc = "school"
member = "title"
category = "anagrafica"
since = "{VERSION}"
label = {{ it = "Scuola", en = "School" }}
examples = ["Liceo Inventato"]

[[scope]]
name = "school"
since = "{VERSION}"
description = "The school alone."
attributes = ["schoolName"]
"""


class Table:
    """The text of a table that is getting a new version."""

    def __init__(self, text):
        parsed = tomllib.loads(text)
        self.rows = {row["saml"]: row for row in parsed["attribute"] if "saml" in row}
        self.last = parsed["version"][-1]["id"]
        self.text = f'{text}\n[[version]]\nid = "{VERSION}"\nsummary = "An invented version."\n'
        self.was = {}

    def edit(self, name, change):
        row = re.search(rf'^saml += "{name}"\n(.+\n)*', self.text, re.MULTILINE)
        self.text = self.text.replace(row[0], change(row[0]))

    def set(self, name, key, value):
        """Gives a key a new value, and remembers the old one for `was`."""
        self.was.setdefault(name, []).append(f'{key} = "{self.rows[name][key]}"')
        self.edit(name, lambda row: re.sub(rf"(?m)^{key} +=.*", f'{key} = "{value}"', row))

    def written(self):
        for name, old in self.was.items():
            entry = f'{{ until = "{self.last}", {", ".join(old)} }}'

            def remember(row, entry=entry):
                row, found = re.subn(r"(?m)^(was += \[.*)\]$", rf"\1, {entry}]", row)
                return row if found else f"{row}was = [{entry}]\n"

            self.edit(name, remember)
        return self.text


def additions(table):
    table.text += ADDED
    choice = f'  {{ value = "Q", oidc_rules = "other", rust = "Other", since = "{VERSION}" }},\n]\n'
    table.edit("gender", lambda row: row.replace("},\n]\n", "},\n" + choice, 1))


def moves(table):
    """Every attribute goes to the other cost class."""
    for name, row in table.rows.items():
        if "category" in row:
            table.set(name, "category", "extra" if row["category"] != "extra" else "anagrafica")


def renames(table):
    for name in ("mobilePhone", "email", "digitalAddress"):
        table.set(name, "oidc", f"https://example.org/{name.lower()}")
    for name in ("expirationDate", "countyOfBirth", "mobilePhone"):
        if "deprecated" not in table.rows[name]:
            table.edit(name, lambda row: f'{row}deprecated = "{VERSION}"\n')


def invent(path, *edits):
    table = Table(path.read_text())
    for edit in edits:
        edit(table)
    path.write_text(table.written())


if __name__ == "__main__":
    invent(Path(sys.argv[1]), *(globals()[name] for name in sys.argv[2:]))
