"""The fields of a request by their paths, such as `load.segments.0.torque_nm`, read from the request's type."""

import re
from collections.abc import Iterator
from functools import cache
from typing import Literal, NamedTuple
from unicodedata import normalize

from msgspec import inspect

Kind = Literal["number", "integer", "boolean", "text"]
Path = tuple[str | int, ...]

_KINDS: dict[type[inspect.Type], Kind] = {
    inspect.FloatType: "number",
    inspect.IntType: "integer",
    inspect.BoolType: "boolean",
    inspect.StrType: "text",
}
_LISTS = (inspect.ListType, inspect.VarTupleType, inspect.SetType, inspect.FrozenSetType)
_UNIT = re.compile(r"[\s_]*[\[(]([a-z°][a-z2/·・^ ]{0,15})[\])]$")


class Field(NamedTuple):
    """What one cell fills. `choices` holds the words allowed, by their `column_key`. `many`: a list in one cell."""

    kind: Kind
    choices: dict[str, str]
    many: bool = False
    required: bool = False
    description: str = ""

    @property
    def numeric(self) -> bool:
        return self.kind in ("number", "integer")


def column_key(heading: str) -> str:
    """A heading in the form that look-ups compare. A unit in brackets is written as a field's name ends.

    >>> column_key(" Move . Stroke ｍｍ "), column_key("Rated torque [N·m]"), column_key("move.speed (mm/s)")
    ('move.stroke_mm', 'rated_torque_nm', 'move.speed_mm_s')
    """
    words = _UNIT.sub(_as_suffix, normalize("NFKC", heading[:300]).casefold().strip())
    words = re.sub(r"[\s-]+", "_", words)
    return re.sub(r"_*\._*", ".", words)


def _as_suffix(unit: re.Match[str]) -> str:
    return "_" + re.sub("[·・^ °]", "", unit[1]).replace("r/min", "rpm").replace("/", "_")


@cache
def request_fields(request: type) -> dict[str, Field]:
    """Every field that a cell can fill, in the request's order. A list's index is written 0.

    The members of a union share their paths. A field is `required` if no request can do without it.
    """
    fields: dict[str, Field] = {}
    for path, field in _walk(inspect.type_info(request), "", True, ""):
        if (known := fields.get(path)) is not None:
            field = known._replace(choices=known.choices | field.choices)
        fields[path] = field
    return fields


def split_path(key: str) -> Path:
    """A column's key as the steps into a request.

    >>> split_path("load.segments[2].torque_nm")
    ('load', 'segments', 2, 'torque_nm')
    """
    steps = key.replace("[", ".").replace("]", "").split(".")
    return tuple(int(step) if step.isascii() and step.isdigit() and len(step) < 7 else step for step in steps)


def _walk(node: inspect.Type, path: str, required: bool, description: str) -> Iterator[tuple[str, Field]]:
    prefix = f"{path}." if path else ""
    if isinstance(node, inspect.Metadata):
        own = (node.extra_json_schema or {}).get("description", "")
        yield from _walk(node.type, path, required, description or own)
    elif isinstance(node, inspect.UnionType):
        members = [member for member in node.types if not isinstance(member, inspect.NoneType)]
        for member in members:
            yield from _walk(member, path, required and len(members) == 1, description)
    elif isinstance(node, inspect.StructType):
        if node.tag_field is not None:
            tag = str(node.tag)
            yield prefix + node.tag_field, Field("text", {tag: tag}, description=f"Which kind of {path} this is.")
        for field in node.fields:
            yield from _walk(field.type, prefix + field.encode_name, required and field.required, "")
    elif isinstance(node, _LISTS):
        for item_path, item in _walk(node.item_type, f"{prefix}0", required, description):
            if item_path == f"{prefix}0":
                yield path, item._replace(many=True)
                item = item._replace(required=False)
            yield item_path, item
    elif isinstance(node, inspect.DictType):
        for key in getattr(node.key_type, "values", ()):  # Only a Literal's keys can be headings.
            yield from _walk(node.value_type, prefix + key, False, description)
    elif isinstance(node, inspect.LiteralType):
        words = {column_key(value): value for value in node.values if isinstance(value, str)}
        yield path, Field("text" if words else "integer", words, False, required, description)
    else:
        yield path, Field(_KINDS[type(node)], {}, False, required, description)
