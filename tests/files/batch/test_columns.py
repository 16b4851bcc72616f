"""Every field of every request, however deeply nested, has a column."""

import msgspec
import pytest

from axisfit.files.batch.rows import vocabulary
from axisfit.sizing.engine import CALCULATIONS


def leaves(schema, definitions, path=""):
    """The paths of the plain values in a JSON Schema, with 0 for a list's index."""
    if "$ref" in schema:
        schema = definitions[schema["$ref"].rpartition("/")[2]]
    if "anyOf" in schema:
        return {leaf for each in schema["anyOf"] for leaf in leaves(each, definitions, path)}
    if "properties" in schema:
        return {
            leaf for name, each in schema["properties"].items() for leaf in leaves(each, definitions, f"{path}.{name}")
        }
    if "items" in schema:
        return leaves(schema["items"], definitions, f"{path}.0")
    return set() if schema.get("type") == "null" else {path[1:]}


@pytest.mark.parametrize("calculation", CALCULATIONS)
def test_each_field_of_the_requests_schema_is_a_heading(calculation):
    schema = msgspec.json.schema(CALCULATIONS[calculation].request)
    paths, known = leaves(schema, schema["$defs"]), vocabulary(calculation)
    assert len(paths) > 5
    assert [path for path in sorted(paths) if (match := known.match(path)) is None or match.names != (path,)] == []
