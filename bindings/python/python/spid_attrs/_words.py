# `cargo xtask docs` writes this file from attributes.toml. Edit that instead.

from typing import Literal, TypeAlias

Category: TypeAlias = Literal[
    "anagrafica",
    "extra",
    "unclassified",
]
Cause: TypeAlias = Literal[
    "citizen",
    "service",
    "unknown",
    "provider",
]
Code: TypeAlias = Literal[
    "invalid",
    "conflict",
    "no-value",
    "missing",
    "repaired",
    "nonconforming",
    "checksum",
    "empty",
    "duplicate",
    "alias",
    "xsi-type",
    "name-format",
    "namespace",
    "encoding",
    "missing-member",
    "not-in-version",
    "unrequested",
    "not-provided",
    "unknown",
    "deprecated",
    "mismatch",
    "not-mapped",
    "unverified",
    "assumed",
    "misnamed",
    "no-attributes",
    "unknown-place",
    "level",
    "holder",
    "subject",
]
ErrorKind: TypeAlias = Literal[
    "malformed",
    "encoding",
    "limit",
    "encrypted",
    "login-failed",
    "unsupported",
    "login-refused",
]
Form: TypeAlias = Literal[
    "saml",
    "oidc",
    "flat",
    "wallet",
]
Holder: TypeAlias = Literal[
    "person",
    "organisation",
    "both",
]
IdentifierKind: TypeAlias = Literal[
    "fiscal-number",
    "anpr",
    "eidas",
    "spid-code",
]
KeyKind: TypeAlias = Literal[
    "fiscal-number",
    "anpr",
    "eidas",
    "spid-code",
    "company",
    "person-for-company",
]
Problem: TypeAlias = Literal[
    "wrong-call",
    "unreadable",
    "login-failed",
    "subject-mismatch",
    "level-too-low",
    "level-missing",
    "level-unknown",
    "holder-in-doubt",
    "holder-not-allowed",
    "attribute-misnamed",
    "key-not-allowed",
    "attribute-invalid",
    "attribute-missing",
]
Severity: TypeAlias = Literal[
    "note",
    "warning",
    "error",
]
Source: TypeAlias = Literal[
    "saml",
    "oidc",
    "wallet",
    "environment",
    "headers",
]
TestPerson: TypeAlias = Literal[
    "citizen",
    "professional",
    "company",
    "one-name",
    "omocodia",
    "provisional",
    "cie",
    "cie-oidc",
    "eidas",
    "wallet",
]
Level: TypeAlias = Literal[1, 2, 3]
