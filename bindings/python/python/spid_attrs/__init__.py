"""Typed, checked attributes from SPID, CIE and the IT-Wallet.

Nothing here verifies a signature: pass only what your SAML, OIDC or wallet library has verified.
No repr, finding or exception shows a value.

>>> reading = read_flat({"gender": ["f"]})
>>> reading.attributes.gender, reading.findings[0].code
('F', 'repaired')
"""

from ._attributes import Attributes, sample
from ._errors import ReadError, RejectedError
from ._finding import Finding
from ._person import Identifier, LoginFailure, same_name
from ._places import Place, Places
from ._reading import Reader, Reading, read_flat, read_oidc, read_saml, read_wallet
from ._request import Request
from ._table import TABLE, __version__, schema, table

__all__ = [
    "TABLE",
    "Attributes",
    "Finding",
    "Identifier",
    "LoginFailure",
    "Place",
    "Places",
    "ReadError",
    "Reader",
    "Reading",
    "RejectedError",
    "Request",
    "__version__",
    "read_flat",
    "read_oidc",
    "read_saml",
    "read_wallet",
    "same_name",
    "sample",
    "schema",
    "table",
]
