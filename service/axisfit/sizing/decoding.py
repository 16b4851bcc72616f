"""JSON to a request, strictly, with errors that point at the field."""

import json
from typing import Any, Generic, TypeVar

import msgspec

from axisfit.errors import InputError, MalformedError
from axisfit.sizing.faults import escaped, refusal

T = TypeVar("T")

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
            data = _whole_numbers(data)
            try:
                return msgspec.convert(data, self._type)
            except msgspec.ValidationError as error:
                raise refusal(error, self._type, data) from None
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
        inner = f"{pointer}/{escaped(key)}"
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
