"""Query strings, read strictly."""

from functools import cache
from typing import Any, TypeVar
from urllib.parse import parse_qsl

import msgspec
from msgspec import Struct, inspect

from axisfit.api.http.headers import Call
from axisfit.errors import MalformedError, nearest, quoted

Q = TypeVar("Q", bound=Struct)


def read_query(request: Call, query: type[Q]) -> Q:
    """The query as a record. A list's parameter may be repeated or hold commas. Any other may be given only once."""
    if not request.scope["query_string"]:
        return query()
    try:
        text = request.scope["query_string"].decode()
        pairs = parse_qsl(text, keep_blank_values=True, errors="strict", max_num_fields=500)
    except ValueError:
        raise MalformedError("", "The query is not valid UTF-8, or has too many parameters.") from None
    fields = _fields(query)
    given: dict[str, Any] = {}
    for name, text in pairs:
        pointer = "/" + name[:100].replace("~", "~0").replace("/", "~1")
        if name not in fields:
            raise MalformedError(pointer, f"There is no query parameter {quoted(name)} here.", nearest(name, fields))
        annotation, info = fields[name]
        if isinstance(info, inspect.ListType):
            value: object = [*given.get(name, ()), *([each for each in text.split(",") if each] or [text])]
        elif name in given:
            raise MalformedError(pointer, "This parameter is given twice.")
        else:
            value = text
        try:
            given[name] = msgspec.convert(value, annotation, strict=isinstance(info, inspect.StrType))
        except msgspec.ValidationError as error:
            if isinstance(info, inspect.LiteralType):
                raise MalformedError(pointer, f"Use one of: {', '.join(map(str, info.values))}.") from None
            raise MalformedError(pointer, f"{str(error)[:200]}.") from None
        if given[name] is None:
            raise MalformedError(pointer, "Leave the parameter out, or give it a value.")
    return query(**given)


@cache
def _fields(query: type[Struct]) -> dict[str, tuple[Any, inspect.Type]]:
    return {
        field.name: (field.type, _plain_type(inspect.type_info(field.type))) for field in msgspec.structs.fields(query)
    }


def _plain_type(info: inspect.Type) -> inspect.Type:
    """The type without its description and its `| None`."""
    if isinstance(info, inspect.Metadata):
        return _plain_type(info.type)
    return _plain_type(info.types[0]) if isinstance(info, inspect.UnionType) else info
