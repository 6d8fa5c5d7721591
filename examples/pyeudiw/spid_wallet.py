"""Admits a presentation with pyeudiw's DCQL handler."""

from typing import Any

from pyeudiw.duckle_ql.handler import DuckleHandler

import spid_attrs

POLICY: spid_attrs.LoginPolicy = spid_attrs.LoginPolicy(required=["name", "familyName"])
# Use this as `dcql_query` in pyeudiw's settings. A simple query asks for `vct` too: pyeudiw does
# not check the credential's type, and without that claim a degree could pass for an identity.
QUERY: dict[str, Any] = POLICY.request.to_wallet(simple=True)


def admit(trust: Any, vp_token: dict[str, str], audience: str, nonce: str) -> spid_attrs.Person:
    """The person, once pyeudiw has verified the signatures. `trust` is its trust evaluator."""
    handler = DuckleHandler(trust, ["ES256"], dcql_query=QUERY)
    handler.validate(vp_token, audience, nonce)
    return POLICY.admit("wallet", handler.parse(vp_token))
