"""The order code of one rail with its blocks, made and read by the pattern in the block's record.

A pattern such as `{model}{blocks}R{length}{preload}{accuracy}{rails}` has the blocks on one rail, the rail's length in
mm, and the number of rails side by side as a Roman numeral. That numeral is left out for one rail, with its hyphen.
"""

import re

from axisfit.catalog.names import fold
from axisfit.catalog.order_code import CodePart, CodeProblem, OrderCode
from axisfit.catalog.rails import RAIL, Rail
from axisfit.catalog.store import Catalog

NO_CODE = "none"
"""Stands in a list of codes for the class that has no code."""

_FIELD = re.compile(r"(-?\{rails\}|\{\w+\})")
_MEANINGS = {
    "model": "The block",
    "blocks": "The number of blocks on one rail",
    "length": "The rail's length, in mm",
    "preload": "The class of preload",
    "accuracy": "The class of accuracy",
    "rails": "The number of rails that are used side by side",
}


def order_code(rail: Rail, rails: int, blocks: int, length_mm: float) -> str | None:
    """With the first of the block's classes of preload and of accuracy: the lightest preload, and normal accuracy."""
    if rail.order_code_pattern is None:
        return None
    texts = {
        "{model}": rail.model,
        "{blocks}": str(blocks),
        "{length}": f"{length_mm:.10g}",
        "{preload}": _written(rail.preload_codes)[0],
        "{accuracy}": _written(rail.accuracy_codes)[0],
        "{rails}": "II" if rails == 2 else "",
        "-{rails}": "-II" if rails == 2 else "",
    }
    return _FIELD.sub(lambda field: texts.get(field[0], field[0]), rail.order_code_pattern)


def _written(codes: tuple[str, ...]) -> list[str]:
    return ["" if code == NO_CODE else code for code in codes] or [""]


def parse(series: str, catalog: Catalog, code: str) -> OrderCode | None:
    """A code explained, or None if it does not start with a block of this series."""
    unnumbered = code.lstrip("0123456789")
    named = [
        each for each in catalog.parts(RAIL).values() if each.series == series and unnumbered.startswith(each.model)
    ]
    if not named:
        return None
    rail = max(named, key=lambda each: len(each.model))
    match = re.fullmatch(_expression(rail), code)
    if match is None:
        detail = (
            f"A whole code of {rail.model} reads like {order_code(rail, 2, 2, 200)}. "
            "This catalog does not hold the maker's other seals and options."
        )
        problem = CodeProblem("options", unnumbered.removeprefix(rail.model), detail)
        return OrderCode(code=code, valid=False, series=series, model=rail.model, parts=(), problems=(problem,))
    parts = tuple(CodePart(name, text, _MEANINGS[name]) for name, text in match.groupdict().items() if text)
    length_mm, problems = float(match["length"]), []
    if length_mm < int(match["blocks"]) * (rail.block_length_mm or 0.0):
        problems.append(CodeProblem("length", match["length"], "The rail is shorter than its blocks."))
    elif rail.max_rail_length_mm is not None and length_mm > rail.max_rail_length_mm:
        detail = (
            f"One piece of this rail is at most {rail.max_rail_length_mm:g} mm long. Ask the maker for a jointed one."
        )
        problems.append(CodeProblem("length", match["length"], detail))
    return OrderCode(
        code=code, valid=not problems, series=series, model=rail.model, parts=parts, problems=tuple(problems)
    )


def _expression(rail: Rail) -> str:
    """The regular expression for a block's codes, with a named group for each field of its pattern."""
    numeral = "(?P<rails>II|III|IV)"
    groups = {
        "{model}": f"(?P<model>{re.escape(fold(rail.model))})",
        "{blocks}": "(?P<blocks>[1-9][0-9]?)",
        "{length}": r"(?P<length>[1-9][0-9]{0,6}(?:\.[0-9]{1,9})?)",
        "{preload}": f"(?P<preload>{'|'.join(_written(rail.preload_codes))})",
        "{accuracy}": f"(?P<accuracy>{'|'.join(_written(rail.accuracy_codes))})",
        "{rails}": f"{numeral}?",
        "-{rails}": f"(?:-{numeral})?",
    }
    return "".join(groups.get(piece) or re.escape(piece) for piece in _FIELD.split(rail.order_code_pattern or ""))
