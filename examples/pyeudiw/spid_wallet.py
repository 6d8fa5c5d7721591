"""Admits a presentation with pyeudiw's DCQL handler."""

from collections.abc import Mapping
from typing import Any

from pyeudiw.duckle_ql.handler import DuckleHandler
from pyeudiw.sd_jwt.sd_jwt import SdJwt

import spid_attrs

POLICY: spid_attrs.LoginPolicy = spid_attrs.LoginPolicy(level=2, required=["name", "familyName"])
# Use this as `dcql_query` in pyeudiw's settings. A simple query asks for `vct` too: pyeudiw does
# not check the credential's type, and without that claim a degree could pass for an identity.
QUERY: dict[str, Any] = POLICY.request.to_wallet(simple=True)


def admit(
    trust: Any, issuers: Mapping[str, str], vp_token: Mapping[str, Any], audience: str, nonce: str
) -> spid_attrs.Person:
    """The person, or a spid_attrs.Error whose `failure` has a message for the citizen.

    trust: pyeudiw's trust evaluator. By default it takes the keys of any issuer that a token names.
    issuers: each issuer that you trust, with the level that you trust it for, such as
        {"https://issuer.example.org": "https://www.spid.gov.it/SpidL2"}.
    """
    try:
        ((query_id, sent),) = vp_token.items()
        (token,) = [sent] if isinstance(sent, str) else sent  # OpenID4VP 1.0 sends an array
        credential = SdJwt(token)
        level = issuers.get(credential.get_issuer_jwt().payload["iss"])
        if level is None:
            raise PermissionError("the issuer is not listed")
        handler = DuckleHandler(trust, ["ES256"], dcql_query=QUERY)
        handler.validate({query_id: token}, audience, nonce)
        claims = credential.get_disclosed_claims()
    except Exception as error:
        # Only its type is passed on, since its message may quote the credential.
        message = f"the presentation was not verified: {type(error).__name__}"
        failure = spid_attrs.LoginFailure.from_status_message("")
        raise spid_attrs.ReadError(message, "unsupported", failure) from None
    return POLICY.admit("wallet", claims, acr=level)
