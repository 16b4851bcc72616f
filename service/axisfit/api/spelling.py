"""Respells msgspec's schemas so that client generators can read them. What a schema accepts stays the same.

C# has no unions. Its generators make an empty class of an `anyOf`, and NSwag takes the first member of a `oneOf` that
is not null. The Python and TypeScript generators read both keywords. So a union keeps its members in `anyOf`, and has
in `oneOf` one wider type, for the generators that need one.
"""

from collections.abc import Iterator
from typing import Any

Schema = dict[str, Any]

REF = "#/components/schemas/{name}"
_NULL = {"type": "null"}


def respell(schema: Schema, name: str, records: dict[str, Schema]) -> None:
    """Changes the schema in place. A tagged union in it adds a schema to `records`: for a `load`, `AnyLoad`."""
    for inner_name, inner in _inner_schemas(schema, name):
        respell(inner, inner_name, records)
    if schema.get("items") is False:
        _plain_array(schema)
    if "enum" in schema and all(isinstance(value, str) for value in schema["enum"]):
        schema["type"] = "string"
    if "discriminator" in schema:
        schema["oneOf"] = [_any_record(schema, f"Any{name.title().replace('_', '')}", records)]
    elif "anyOf" in schema and "type" not in schema:
        _plain_union(schema)


def _inner_schemas(schema: Schema, name: str) -> Iterator[tuple[str, Schema]]:
    yield from schema.get("properties", {}).items()
    others = (*schema.get("anyOf", ()), *schema.get("prefixItems", ()), schema.get("items"))
    yield from ((name, each) for each in (*others, schema.get("additionalProperties")) if isinstance(each, dict))


def _plain_array(schema: Schema) -> None:
    """Generators cannot read a tuple's `"items": false`. Its `maxItems` says the same."""
    members = schema["prefixItems"]
    del schema["items"]
    if all(member == members[0] for member in members):
        schema["items"] = schema.pop("prefixItems")[0]


def _plain_union(schema: Schema) -> None:
    """msgspec allows a union one member of each JSON type, so only one can match."""
    first, *rest = schema["anyOf"]
    said_by_first = ("null", first.get("items", {}).get("type", "null"))  # A list can hold a single value.
    if "discriminator" in first:
        schema |= first | {"anyOf": first["anyOf"] + rest, "oneOf": first["oneOf"] + rest}
    elif all(member.get("type") in said_by_first for member in rest):
        schema["oneOf"] = schema.pop("anyOf")
    else:
        schema["oneOf"] = [{"not": _NULL}, _NULL] if _NULL in rest else [{}]


def _any_record(union: Schema, name: str, records: dict[str, Schema]) -> Schema:
    """Add one wider type that stands for every member of a union, and return a reference to it.

    It has no discriminator: NSwag would write the tag twice, and openapi-generator would need a further library.
    """
    tag, reference = union["discriminator"]["propertyName"], {"$ref": REF.format(name=name)}
    members = [records[each["$ref"].rpartition("/")[2]] for each in union["anyOf"]]
    titles = ", ".join(each["title"] for each in members)
    record: Schema = {"title": name, "description": f"One of {titles}, as its `{tag}` says.", "type": "object"}
    record["properties"] = {tag: {"type": "string"}}
    if members[0].get("additionalProperties") is False:
        # A caller builds a member, so each derives from this. A lone reference would be read as an alias.
        for member in members:
            member["allOf"] = [reference, {}]
    else:
        # A caller reads the fields that all members have, and finds the rest among the additional ones.
        shared = {
            field: schema
            for field, schema in members[0]["properties"].items()
            if all(each["properties"].get(field) == schema for each in members)
        }
        record["properties"] |= shared
        record["required"] = [
            field
            for field, schema in record["properties"].items()
            if all(field in each["required"] for each in members) and not _is_enum_or_null(schema)
        ]
        record["additionalProperties"] = True
    records[name] = record
    return {"allOf": [reference]}  # A bare one would be read as a further value of the tag.


def _is_enum_or_null(schema: Schema) -> bool:
    """openapi-generator's C# cannot read a null into an enum that is listed as required."""
    choices = schema.get("anyOf") or schema.get("oneOf") or ()
    return _NULL in choices and any("enum" in choice for choice in choices)


def unlist_nullable_enums(records: dict[str, Schema]) -> None:
    """Take each named enum that may be null off its record's `required`, for the reason in `_is_enum_or_null`.

    The unnamed ones were released as required, and stay so.
    """
    enums = [{"$ref": REF.format(name=name)} for name, record in records.items() if "enum" in record]
    for record in records.values():
        for field in list(record.get("required", ())):
            choices = record["properties"][field].get("oneOf", ())
            if _NULL in choices and any(choice in enums for choice in choices):
                record["required"].remove(field)
