"""Typed, checked attributes from SPID, CIE and the IT-Wallet.

Nothing here verifies a signature: pass only what your SAML, OIDC or wallet library has verified.
No repr, finding or exception shows a value.

>>> policy = LoginPolicy(level=2, optional=["name", "familyName"])
>>> verified = {"fiscalNumber": ["rssmra80a01h501u"], "familyName": ["Rossi"]}
>>> person = policy.admit("saml", verified, acr="https://www.spid.gov.it/SpidL2")
>>> person.key, person.attributes.family_name
('fiscal-number:TINIT-RSSMRA80A01H501U', 'Rossi')
"""

from ._attributes import Attributes, Conversion, sample
from ._call import Error
from ._errors import LoginRefused, ReadError, Reason, RejectedError
from ._finding import Finding
from ._person import Identifier, LoginFailure, same_name
from ._places import Place, Places
from ._policy import LoginPolicy, Person
from ._reading import (
    Reader,
    Reading,
    check_value,
    clean_value,
    read_flat,
    read_oidc,
    read_saml,
    read_wallet,
)
from ._request import Request
from ._table import TABLE, __version__, schema, table
from ._words import (
    Category,
    Cause,
    Code,
    ErrorKind,
    Form,
    Holder,
    IdentifierKind,
    KeyKind,
    Level,
    Problem,
    Severity,
    Source,
    TestPerson,
)

__all__ = [
    "TABLE",
    "Attributes",
    "Category",
    "Cause",
    "Code",
    "Conversion",
    "Error",
    "ErrorKind",
    "Finding",
    "Form",
    "Holder",
    "Identifier",
    "IdentifierKind",
    "KeyKind",
    "Level",
    "LoginFailure",
    "LoginPolicy",
    "LoginRefused",
    "Person",
    "Place",
    "Places",
    "Problem",
    "ReadError",
    "Reader",
    "Reading",
    "Reason",
    "RejectedError",
    "Request",
    "Severity",
    "Source",
    "TestPerson",
    "__version__",
    "check_value",
    "clean_value",
    "read_flat",
    "read_oidc",
    "read_saml",
    "read_wallet",
    "same_name",
    "sample",
    "schema",
    "table",
]
