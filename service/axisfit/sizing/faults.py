"""What is wrong with a request that does not fit its schema: every fault, each at its field."""

import re
from collections.abc import Iterator
from functools import cache
from itertools import islice
from types import UnionType
from typing import Annotated, Any, Union, get_args, get_origin

import msgspec
from msgspec import Struct, inspect

from axisfit.errors import InputError, TooLargeError, nearest, quoted

MAX_FAULTS = 50

_PLACED = re.compile(r"(.*?)(?: - at `(?:key` in `)?\$([^`]*)`)?", re.DOTALL)
_NAMED_FIELD = re.compile(r"Object (missing required|contains unknown) field `(.*)`", re.DOTALL)
_TOO_LONG = re.compile(r"Expected `array` of length <= (\d+)")
_SIZE_LIMITS = ("segments", "models")
"""The lists whose length is a limit of the service. Any other that is too long is a mistake."""
_REQUIRED = "This field is required."
_PLAIN_WORDS = {"`float`": "a number", "`int`": "a whole number", "`str`": "text", "`bool`": "true or false"}

_type_info = cache(inspect.type_info)


def refusal(error: msgspec.ValidationError, request: type, data: object) -> InputError:
    """msgspec stops at the first fault. That one leads, and the others follow in the order of the request."""
    first = _pointed(str(error), request, data, "")
    others = (each.fault for each in _faults(request, data, "") if each.fault.pointer != first.fault.pointer)
    first.others = tuple(islice(others, MAX_FAULTS - 1))
    return first


def _faults(annotation: Any, data: object, pointer: str) -> Iterator[InputError]:
    """The faults in this data. Only a value that fails as a whole is looked into, so a long list stays cheap."""
    try:
        msgspec.convert(data, annotation)
    except msgspec.ValidationError as error:
        message = str(error)
    else:
        return
    members = _members(annotation)
    if isinstance(data, dict) and (record := _record_for(members, data)):
        yield from _field_faults(record, data, pointer)
    elif isinstance(data, list) and " - at `" in message and (lists := [m for m in members if get_origin(m) is list]):
        for place, item in enumerate(data):
            yield from _faults(get_args(lists[0])[0], item, f"{pointer}/{place}")
    else:
        yield _pointed(message, annotation, data, pointer)


def _field_faults(record: type[Struct], data: dict[Any, object], pointer: str) -> Iterator[InputError]:
    fields = _fields(record)
    for key, value in data.items():
        if key in fields:
            yield from _faults(fields[key].type, value, f"{pointer}/{key}")
        elif key != record.__struct_config__.tag_field:
            yield _unknown(pointer, str(key), list(fields))
    for name, field in fields.items():
        if field.required and name not in data:
            yield InputError(f"{pointer}/{name}", _REQUIRED)


@cache
def _fields(record: type[Struct]) -> dict[str, msgspec.structs.FieldInfo]:
    return {field.encode_name: field for field in msgspec.structs.fields(record)}


def _members(annotation: Any) -> list[Any]:
    """The types of a union, or the one type, without their bounds and descriptions."""
    origin, arguments = get_origin(annotation), get_args(annotation)
    if origin is Annotated:
        return _members(arguments[0])
    return [member for each in arguments for member in _members(each)] if origin in (Union, UnionType) else [annotation]


def _record_for(members: list[Any], data: dict[Any, object]) -> type[Struct] | None:
    """The record that an object is meant to be. Of several, its tag picks one."""
    records = [member for member in members if isinstance(member, type) and issubclass(member, Struct)]
    for record in records:
        config = record.__struct_config__
        if data.get(config.tag_field, config.tag if len(records) == 1 else None) == config.tag:
            return record
    return None


def _unknown(pointer: str, key: str, known: list[str]) -> InputError:
    return InputError(f"{pointer}/{escaped(key)}", f"There is no field {quoted(key)} here.", nearest(key, known))


def escaped(key: str) -> str:
    return key[:100].replace("~", "~0").replace("/", "~1")


def _pointed(message: str, annotation: Any, data: object, pointer: str) -> InputError:
    """msgspec's message on `data`, which stands at `pointer`, as an error."""
    placed = _PLACED.fullmatch(message)
    text, path = (placed[1], placed[2] or "") if placed else (message, "")
    tokens = re.findall(r"\w+", path)
    pointer += "".join(f"/{token}" for token in tokens)
    expected = _type_at(_type_info(annotation), tokens, data)
    if field := _NAMED_FIELD.fullmatch(text):
        if field[1] == "missing required":
            return InputError(f"{pointer}/{field[2]}", _REQUIRED)
        known = [each.name for each in expected.fields] if isinstance(expected, inspect.StructType) else []
        return _unknown(pointer, field[2], known)
    if too_long := _TOO_LONG.fullmatch(text):
        error = TooLargeError if pointer.rpartition("/")[2] in _SIZE_LIMITS else InputError
        return error(pointer, f"At most {too_long[1]} entries are allowed.")
    if text.startswith(("Invalid enum value", "Invalid value")) and isinstance(expected, inspect.LiteralType):
        return InputError(pointer, f"Use one of: {', '.join(map(str, expected.values))}.")
    for name, words in _PLAIN_WORDS.items():
        text = text.replace(name, words).replace(f"{name[:-1]} | null`", words)
    return InputError(pointer, f"{text[:200]}.")


def _type_at(info: inspect.Type, tokens: list[str], data: Any) -> inspect.Type | None:
    """The type expected at a path. For a union's tag, it is the choice of tags."""
    while isinstance(info, inspect.Metadata):
        info = info.type
    if isinstance(info, inspect.UnionType):
        members = [each for each in info.types if not isinstance(each, inspect.NoneType)]
        tagged = {each.tag: each for each in members if isinstance(each, inspect.StructType) and each.tag}
        if not tagged:
            return _type_at(members[0], tokens, data)
        tag_field = next(iter(tagged.values())).tag_field
        if tokens == [tag_field]:
            return inspect.LiteralType(tuple(map(str, tagged)))
        tag = data.get(tag_field) if isinstance(data, dict) else None
        return _type_at(tagged[tag], tokens, data) if isinstance(tag, str) and tag in tagged else None
    if not tokens:
        return info
    if isinstance(info, inspect.ListType) and isinstance(data, list) and tokens[0].isdigit():
        return _type_at(info.item_type, tokens[1:], data[int(tokens[0])] if int(tokens[0]) < len(data) else None)
    if isinstance(info, inspect.StructType) and isinstance(data, dict):
        for field in info.fields:
            if field.name == tokens[0]:
                return _type_at(field.type, tokens[1:], data.get(field.name))
    return None
