"""Gives each enum of the contract a schema of its own, so that every client generator gives it the same plain name.

The name is its record's or its operation's, followed by its field's: `AxisRequestRanking`, `ListScrewsSort`. Without
one, NSwag makes up names such as `Sort4`, whose numbers shift whenever an enum is added.

The enums in `unnamed_enums.txt` were released without names. They stay so, because naming one renames its type in a
regenerated client, and a program that uses that type would no longer compile.
"""

import re
from pathlib import Path

from axisfit.api.spelling import REF, Schema

_LINES = Path(__file__).with_name("unnamed_enums.txt").read_text("utf-8").splitlines()
UNNAMED = frozenset(line for line in _LINES if not line.startswith("#"))


def name_enums(contract: Schema) -> None:
    """Change the contract in place. What it accepts and what it promises stay the same."""
    schemas = contract["components"]["schemas"]

    def with_name(schema: Schema, owner: str, field: str) -> Schema:
        is_tag = len(schema.get("enum", ())) == 1 and field in ("type", "series")  # It tells a union's members apart.
        if is_tag or f"{owner}.{field}" in UNNAMED:
            return schema
        return _referring(schema, _pascal_case(owner) + _pascal_case(field), schemas)

    for owner, record in list(schemas.items()):
        for field, schema in record.get("properties", {}).items():
            record["properties"][field] = with_name(schema, owner, field)
    for methods in contract["paths"].values():
        for operation in methods.values():
            for parameter in operation.get("parameters", ()):
                parameter["schema"] = with_name(parameter["schema"], operation["operationId"], parameter["name"])
    contract["components"]["schemas"] = dict(sorted(schemas.items()))


def _referring(schema: Schema, name: str, schemas: dict[str, Schema]) -> Schema:
    """A copy of a field's schema with a reference in place of its enum, which is added to `schemas`."""
    if "enum" in schema and schema.get("type") == "string":
        while schemas.get(name, schema).get("enum") != schema["enum"]:  # A record or another enum has this name.
            name += "Value"
        schemas[name] = {"title": name, "type": "string", "enum": schema["enum"]}
        return {"$ref": REF.format(name=name)} | {key: schema[key] for key in schema if key not in ("type", "enum")}
    copy = dict(schema)
    for key in ("items", "additionalProperties"):
        if isinstance(schema.get(key), dict):
            copy[key] = _referring(schema[key], name, schemas)
    for key in ("oneOf", "anyOf", "prefixItems"):
        if key in schema:
            copy[key] = [_referring(member, name, schemas) for member in schema[key]]
    return copy


def _pascal_case(name: str) -> str:
    return "".join(word[:1].upper() + word[1:] for word in re.split(r"[\W_]+", name))
