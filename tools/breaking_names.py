"""The names that users rely on beyond the schemas, read from what axisfit does and prints."""

import inspect
import io
import os
import re
from collections import defaultdict
from collections.abc import Iterator
from contextlib import redirect_stdout, suppress
from typing import Any
from unittest.mock import patch

import msgspec

import axisfit
from axisfit.cli import main
from axisfit.sizing.engine import CALCULATIONS, Engine

Names = dict[str, list[str]]

_NAMES_PARTS = {"models", "ratings", "coupling"}


def promised_names(engine: Engine) -> Names:
    names: dict[str, set[str]] = defaultdict(set)
    for kind in ("series", "gearheads", "actuators", "couplings", "motors"):
        names[kind].update(getattr(engine.catalog, kind))
    for name, calculation in CALCULATIONS.items():
        for example in (*calculation.examples.values(), *_further_requests(name, calculation.examples)):
            searches = "limit" in calculation.request.__struct_fields__ and not _NAMES_PARTS & example.keys()
            request = engine.convert(name, {**example, "limit": 200} if searches else example)
            for kind, found in _in_result(msgspec.to_builtins(engine.run(name, request))):
                names[f"{name} {kind}"].add(found)
    for kind, found in _in_help([]):
        names[kind].add(found)
    names["python"].update(_exported())
    return {kind: sorted(names[kind]) for kind in sorted(names)}


def _further_requests(name: str, examples: Any) -> Iterator[dict[str, Any]]:
    """Requests that reach the checks and values which no example does."""
    if name == "axis-sizing":
        for series in ("sumitomo-da", "sumitomo-ib-p1", "makishinko-sa"):
            yield examples["Turntable"] | {"series": series}
        ends = [{"frame": "SG33", "shaft_mm": 6, "max_coupling_diameter_mm": 30}]
        yield examples["Lifting Z axis"] | {"listed_coupling": False, "screw_ends": ends}


def missing_names(old: Names, new: Names) -> list[str]:
    return [f"{kind}: {name} is gone" for kind in old for name in sorted({*old[kind]} - {*new.get(kind, ())})]


def _in_result(result: Any) -> Iterator[tuple[str, str]]:
    """A check is either made or named in `not_checked`, so the examples need not ask for each."""
    if isinstance(result, dict):
        yield from (("checks", check["id"]) for check in result.get("checks", ()))
        yield from (("checks", check) for check in result.get("not_checked", ()))
        yield from (("values", name) for name in result.get("values", ()))
        result = list(result.values())
    if isinstance(result, list | tuple):
        for member in result:
            yield from _in_result(member)


def _in_help(command: list[str]) -> Iterator[tuple[str, str]]:
    with patch.dict(os.environ, COLUMNS="1000"), redirect_stdout(io.StringIO()) as printed, suppress(SystemExit):
        main([*command, "--help"])
    text = printed.getvalue()
    for flags in re.findall(r"^  (-\S.*?)(?:  |$)", text, re.MULTILINE):
        yield from (("commands", " ".join(["axisfit", *command, each.split()[0]])) for each in flags.split(", "))
    yield from (("settings", name) for name in re.findall(r"AXISFIT_[A-Z_]+\b", text))
    for name in re.findall(r"^    ([a-z][\w-]*)", text, re.MULTILINE):
        yield from _in_help([*command, name])


def _exported() -> Iterator[str]:
    for name in axisfit.__all__:
        yield name
        if inspect.isfunction(exported := getattr(axisfit, name)):
            for place, parameter in enumerate(inspect.signature(exported).parameters.values()):
                how = "keyword" if parameter.kind is parameter.KEYWORD_ONLY else f"argument {place}"
                yield f"{name}: {how} {parameter.name}"
