"""Lets results be fields of a pydantic model. pydantic is imported only when it asks."""

from collections.abc import Callable
from typing import Any


def stored_as(
    cls: type, stored: Any, load: Callable[[Any], Any], dump: Callable[[Any], Any]
) -> Any:
    """The schema of a class that is kept as an instance, and dumped and loaded as `stored`."""
    from pydantic_core import core_schema

    loaded = core_schema.no_info_after_validator_function(load, stored)
    return core_schema.json_or_python_schema(
        json_schema=loaded,
        python_schema=core_schema.union_schema([core_schema.is_instance_schema(cls), loaded]),
        serialization=core_schema.plain_serializer_function_ser_schema(dump, return_schema=stored),
    )


def record(cls: type, handler: Any, **fields: Any) -> Any:
    """The schema of a class that has these attributes, and takes them as arguments."""
    from pydantic_core import core_schema

    schemas = {name: handler.generate_schema(kind) for name, kind in fields.items()}
    # A field with a default may be absent, as it is from what an earlier release stored.
    stored = {
        name: core_schema.typed_dict_field(schema, required=getattr(cls, name, ...) is not None)
        for name, schema in schemas.items()
    }
    return stored_as(
        cls,
        core_schema.typed_dict_schema(stored),
        lambda values: cls(**values),
        lambda instance: {name: getattr(instance, name) for name in fields},
    )
