"""Command flags made from the fields of a Struct."""

import argparse
import os
from difflib import get_close_matches
from pathlib import Path
from typing import Any, TypeVar

import msgspec
from msgspec import Struct, inspect

from axisfit.errors import InputError

S = TypeVar("S", bound=Struct)


def add_flags(parser: Any, options: type[Struct], prefix: str | None = None) -> None:
    """One flag for each field. With a `prefix`, a variable such as AXISFIT_PORT stands in for a flag left out."""
    for field in msgspec.structs.fields(options):
        text = _description(inspect.type_info(field.type))
        if field.default not in (None, (), msgspec.NODEFAULT):
            text += f" Default: {field.default}."
        if prefix is not None:
            text += f" [{prefix}{field.name.upper()}]"
        parser.add_argument(_flag(field.name), dest=field.name, metavar="VALUE", help=text.replace("%", "%%"))


def read_flags(args: argparse.Namespace, options: type[S], prefix: str | None = None) -> S:
    """The options from their flags and variables. A field that holds several values takes them separated by commas."""
    values = {}
    if prefix is not None:
        _refuse_misspelt(prefix, options)
    for field in msgspec.structs.fields(options):
        name, text = _flag(field.name), getattr(args, field.name)
        if text is None and prefix is not None:
            name = prefix + field.name.upper()
            text = os.environ.get(name) or None
        if text is None:
            continue
        given = [each.strip() for each in text.split(",") if each.strip()] if field.default == () else text
        if not given and (prefix is not None or text):
            raise InputError("", f"{name} holds no value.")
        try:
            values[field.name] = msgspec.convert(given, field.type, strict=False, dec_hook=_path)
        except msgspec.ValidationError as error:
            raise InputError("", f"{name}: {error}.") from None
    return options(**values)


def _refuse_misspelt(prefix: str, options: type[Struct]) -> None:
    """Refuse a variable that is nearly a setting's name: ignoring AXISFIT_API_KEY would leave the service open."""
    known = [name.upper() for name in options.__struct_fields__]
    for variable in os.environ:
        name = variable.removeprefix(prefix)
        if name != variable and name not in known and (near := get_close_matches(name, known, 1, 0.85)):
            raise InputError("", f"{variable} is not a setting.", [prefix + near[0]])


def _flag(name: str) -> str:
    return "--" + name.replace("_", "-")


def _path(kind: type, text: str) -> Path:
    return Path(text)


def _description(info: inspect.Type) -> str:
    return (info.extra_json_schema or {}).get("description", "") if isinstance(info, inspect.Metadata) else ""
