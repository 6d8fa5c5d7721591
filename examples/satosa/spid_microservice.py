"""A SATOSA response microservice that admits a login, and lets only checked values through.

List it first in MICRO_SERVICES, with `module: spid_microservice.CheckAttributes`. Its `config` may
have `required` and `key`, as in LoginPolicy.
"""

import logging
from typing import Any

from satosa.context import Context
from satosa.exception import SATOSAAuthenticationError
from satosa.internal import InternalData
from satosa.micro_services.base import ResponseMicroService

import spid_attrs

TABLE: list[dict[str, Any]] = spid_attrs.table()
ROWS: dict[str, dict[str, str]] = {
    "saml": {row["saml"].lower(): row["name"] for row in TABLE if row["saml"]},
    "openid": {row["oidc"]: row["name"] for row in TABLE if row["oidc"] and not row["member"]},
}
OBJECTS: set[str] = {row["oidc"] for row in TABLE if row["member"] or row["parts"]}


def rows_of(entry: dict[str, list[str]], profile: str) -> list[str]:
    """The table's attributes that SATOSA copies under one internal name."""
    names = [name.lower() for name in entry.get(profile, [])]
    return list(dict.fromkeys(ROWS[profile][name] for name in names if name in ROWS[profile]))


class CheckAttributes(ResponseMicroService):  # type: ignore[misc]
    """SATOSA has already copied each value under every internal name that lists it.

    So this reads each attribute from one internal name, and then writes every copy anew.
    """

    entries: dict[str, dict[str, list[str]]]
    sources: dict[str, str]
    policy: spid_attrs.LoginPolicy

    def __init__(self, config: Any, internal_attributes: Any, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.entries, sources = internal_attributes["attributes"], []
        for name, entry in self.entries.items():
            rows = rows_of(entry, "saml") + rows_of(entry, "openid")
            if len(set(rows)) == 1:
                # The best source is listed in both profiles, and has the fewest other names.
                others = sum(map(len, entry.values()))
                sources.append((len(entry), len(rows), -others, rows[0], name))
        self.sources = {row: name for *_, row, name in sorted(sources)}
        names = {name: row for row, name in self.sources.items()}
        self.policy = spid_attrs.LoginPolicy(optional=self.sources, map=names, **(config or {}))

    def process(self, context: Context, data: InternalData) -> Any:
        """Check one login."""
        sent = dict(data.attributes)
        try:
            person = self.policy.admit("saml", sent)
        except spid_attrs.Error as error:
            logging.getLogger(__name__).warning("%s", error)
            message = error.failure.message_it if error.failure else ""
            raise SATOSAAuthenticationError(context.state, message) from None
        values = person.attributes.to_dict()
        for name, entry in self.entries.items():
            rows = rows_of(entry, "saml") or rows_of(entry, "openid")
            claims = OBJECTS.intersection(entry.get("openid", []))
            if name in sent and (rows or claims):
                checked = [values[row] for row in rows if row in values]
                data.attributes[name] = checked_objects(claims, sent[name]) or checked
                if not data.attributes[name]:
                    del data.attributes[name]
        # SATOSA built the subject from the unchecked values.
        data.subject_id = person.key
        return super().process(context, data)


def checked_objects(claims: set[str], sent: list[Any]) -> list[Any]:
    """A structured claim from an OIDC backend, such as the address, with its usable members."""
    objects = [value for value in sent if isinstance(value, dict)]
    read = spid_attrs.read_oidc(dict.fromkeys(claims, objects))
    return list(read.attributes.to_oidc().values())
