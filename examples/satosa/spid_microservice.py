"""A SATOSA response microservice that admits a login, and replaces its values with checked ones.

List it first in MICRO_SERVICES, with `module: spid_microservice.CheckAttributes`. Its `config` has:

secret: 32 or more random characters. Subjects are made with it, so never change it.
attributes: unless the map is ours, each internal name to check, with the table's attribute, as in
    {fiscalnumber: fiscalNumber, surname: familyName}. Of several for one, the first is read.
level, levels, required, key, holders: as in LoginPolicy. The level is 2 unless you set it.
"""

import hmac
import logging
from typing import Any

from satosa.context import Context
from satosa.internal import InternalData
from satosa.micro_services.base import ResponseMicroService
from satosa.response import Response

import spid_attrs


class CheckAttributes(ResponseMicroService):  # type: ignore[misc]
    """It changes only the internal attributes that it is told of, and guesses no other."""

    secret: bytes
    rows: dict[str, str]
    policy: spid_attrs.LoginPolicy

    def __init__(self, config: Any, internal_attributes: Any, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        settings, internal = {"level": 2, **config}, internal_attributes["attributes"].keys()
        self.secret = str(settings.pop("secret", "")).encode()
        if len(self.secret) < 32:
            raise ValueError("set `secret` to 32 or more random characters")
        ours = [row["name"] for row in spid_attrs.table() if row["saml"] or row["name"] in internal]
        self.rows = settings.pop("attributes", None) or {name: name for name in ours}
        if lacking := self.rows.keys() - internal:
            raise ValueError(f"the map lacks {min(lacking)}: name its own in `attributes`")
        first = {row: name for name, row in reversed(self.rows.items())}
        names = {name: row for row, name in first.items()}
        self.policy = spid_attrs.LoginPolicy(optional=list(first), map=names, **settings)
        # SATOSA drops what its map lacks. Without a person's attributes, say, every employee of a
        # company would look like the company itself, and all would get one subject.
        asked = {*self.policy.request.required, *self.policy.request.optional}
        if unseen := ", ".join(sorted(asked - first.keys())):
            raise ValueError(f"the policy needs {unseen}: name each in the map and in `attributes`")

    def process(self, context: Context, data: InternalData) -> Any:
        """Check one login. A claim that is an object, such as the address, passes as it came."""
        level = str(data.auth_info.auth_class_ref)
        try:
            # The policy must see the whole login, since any attribute may show who the holder is.
            # This source takes OIDC's spellings of a value as well as SAML's.
            person = self.policy.admit("oidc", data.attributes, acr=level)
        except spid_attrs.Error as error:
            logging.getLogger(__name__).warning("%s", error)
            # SATOSA would replace the message of an authentication error with its own.
            message = error.failure.message_it if error.failure else ""
            return Response(message, status="403 Forbidden", content="text/plain; charset=utf-8")
        checked = person.attributes.to_dict()
        for name in self.rows.keys() & data.attributes.keys():
            if any(isinstance(value, dict) for value in data.attributes[name]):
                continue
            del data.attributes[name]
            if (value := checked.get(self.rows[name])) is not None:
                data.attributes[name] = value if isinstance(value, list) else [value]
        # Every service gets the subject, past any filter. Without a secret, a hash of the key could
        # be reversed by trying every tax code.
        data.subject_id = hmac.new(self.secret, person.key.encode(), "sha256").hexdigest()
        return super().process(context, data)
