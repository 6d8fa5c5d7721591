"""A SATOSA response microservice that lets only checked attributes through.

List it in MICRO_SERVICES with `module: spid_microservice.CheckAttributes`. It expects internal
attributes under their SAML names, in any case; give others in `config.map`.
"""

import logging
from typing import Any

from satosa.context import Context
from satosa.internal import InternalData
from satosa.micro_services.base import ResponseMicroService

import spid_attrs

ROWS: dict[str, str] = {row["name"].lower(): row["name"] for row in spid_attrs.table()}


class CheckAttributes(ResponseMicroService):  # type: ignore[misc]
    """Repairs the table's attributes, drops the unusable ones, and leaves all others alone."""

    names: dict[str, str]
    reader: spid_attrs.Reader

    def __init__(self, config: dict[str, Any] | None, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.names = (config or {}).get("map", {})
        self.reader = spid_attrs.Reader(map=self.names)

    def process(self, context: Context, data: InternalData) -> Any:
        """Check one login. Each attribute keeps the name that it came under."""
        reading = self.reader.read("saml", data.attributes)
        for finding in reading.findings:
            logging.getLogger(__name__).warning("%s", finding)
        values = reading.attributes.to_dict()
        for name in list(data.attributes):
            if row := ROWS.get(self.names.get(name, name).lower()):
                del data.attributes[name]
                if (value := values.get(row)) is not None:
                    data.attributes[name] = value if isinstance(value, list) else [value]
        return super().process(context, data)
