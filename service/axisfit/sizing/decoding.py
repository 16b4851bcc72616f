"""JSON to a request, strictly, with errors that point at the field."""

import json
import re
from typing import Any, Generic, TypeVar

import msgspec
from msgspec import inspect

from axisfit.errors import InputError, MalformedError, TooLargeError, nearest, quoted

T = TypeVar("T")

_PLACED = re.compile(r"(.*?)(?: - at `(?:key` in `)?\$([^`]*)`)?", re.DOTALL)
_NAMED_FIELD = re.compile(r"Object (missing required|contains unknown) field `(.*)`", re.DOTALL)
_TOO_LONG = re.compile(r"Expected `array` of length <= (\d+)")
_SIZE_LIMITS = ("segments", "models")
"""The lists whose length is a limit of the service. Any other that is too long is a mistake."""
_PLAIN_WORDS = {"`float`": "a number", "`int`": "a whole number", "`str`": "text", "`bool`": "true or false"}

_encode = msgspec.json.Encoder().encode


class Decoder(Generic[T]):
    """Reads requests of one type: UTF-8 with or without a byte-order mark, or UTF-16."""

    def __init__(self, request: type[T]) -> None:
        self._type = request
        self._decode = msgspec.json.Decoder(request).decode

    def decode(self, body: bytes) -> T:
        try:
            request = self._decode(body)
        except (ValueError, RecursionError):
            pass
        else:
            # A repeated key would be dropped in silence. With as many colons out as in, there is none.
            if _encode(request).count(b":") == body.count(b":"):
                return request
        return self.convert(parse_json(body))

    def convert(self, data: object) -> T:
        """The request from plain dicts and lists."""
        try:
            return msgspec.convert(_whole_numbers(data), self._type)
        except msgspec.ValidationError as error:
            raise _pointed(str(error), self._type, data) from None
        except UnicodeError:
            raise MalformedError("", "The request holds text that is not valid Unicode.") from None
        except RecursionError:
            raise MalformedError("", "The request is nested too deeply.") from None


def parse_json(body: bytes) -> Any:
    """Plain dicts and lists. A repeated key is refused."""
    try:
        text = body.decode(json.detect_encoding(body))
        data = json.loads(text, object_pairs_hook=_Pairs, parse_constant=_refuse_constant)
        return _without_repeats(data, "")
    except UnicodeError as error:
        at = error.start if isinstance(error, UnicodeDecodeError) else None
        place = "" if at is None else ", at line {}".format(body.count(b"\n", 0, at) + 1)
        raise MalformedError("", f"The request is not valid UTF-8 or UTF-16{place}. Save it as UTF-8.") from None
    except json.JSONDecodeError as error:
        detail = f"The request is not JSON: {error.msg}, at line {error.lineno}, column {error.colno}."
        raise MalformedError("", detail if body.strip() else "The request is empty.") from None
    except RecursionError:
        raise MalformedError("", "The request is nested too deeply.") from None
    except InputError:
        raise
    except ValueError:
        raise MalformedError("", "The request holds a number with too many digits.") from None


class _Pairs:
    def __init__(self, pairs: list[tuple[str, Any]]) -> None:
        self.pairs = pairs


def _refuse_constant(name: str) -> None:
    raise MalformedError("", f"The request is not JSON: {name} is not a JSON number.")


def _without_repeats(data: Any, pointer: str) -> Any:
    if isinstance(data, list):
        return [_without_repeats(item, f"{pointer}/{place}") for place, item in enumerate(data)]
    if isinstance(data, str):
        data.encode()  # Raises on half of a surrogate pair, which could not be sent back.
    if not isinstance(data, _Pairs):
        return data
    members = {}
    for key, value in data.pairs:
        key.encode()
        inner = f"{pointer}/{_escaped(key)}"
        if key in members:
            raise InputError(inner, "This field is given twice.")
        members[key] = _without_repeats(value, inner)
    return members


def _whole_numbers(data: Any) -> Any:
    """JSON does not tell 2.0 from 2, so an integer field takes either."""
    if isinstance(data, dict):
        return {key: _whole_numbers(value) for key, value in data.items()}
    if isinstance(data, list | tuple):
        return [_whole_numbers(item) for item in data]
    return int(data) if isinstance(data, float) and data.is_integer() and abs(data) < 2**53 else data


def _escaped(key: str) -> str:
    return key[:100].replace("~", "~0").replace("/", "~1")


def _pointed(message: str, request: type, data: object) -> InputError:
    """msgspec's message as an error with a JSON pointer."""
    placed = _PLACED.fullmatch(message)
    text, path = (placed[1], placed[2] or "") if placed else (message, "")
    tokens = re.findall(r"\w+", path)
    pointer = "".join(f"/{token}" for token in tokens)
    expected = _type_at(inspect.type_info(request), tokens, data)
    if field := _NAMED_FIELD.fullmatch(text):
        pointer = f"{pointer}/{_escaped(field[2])}"
        if field[1] == "missing required":
            return InputError(pointer, "This field is required.")
        known = [each.name for each in expected.fields] if isinstance(expected, inspect.StructType) else []
        return InputError(pointer, f"There is no field {quoted(field[2])} here.", nearest(field[2], known))
    if too_long := _TOO_LONG.fullmatch(text):
        error = TooLargeError if tokens[-1] in _SIZE_LIMITS else InputError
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
