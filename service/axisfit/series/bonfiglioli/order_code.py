"""Bonfiglioli's order codes, such as TQ 070 1 10 STD 70B2 CD 19 S5 SB KE.

Only the standard backlash grade has a code here, since the sign for the reduced one is not in our tables.
"""

import re
from functools import lru_cache

from axisfit.catalog.names import fold
from axisfit.catalog.order_code import CodePart, CodeProblem, Options, OrderCode, Reading
from axisfit.catalog.rated_gearheads import InputSide
from axisfit.catalog.store import Catalog
from axisfit.methods.gearhead import OrderChoices, is_continuous
from axisfit.series.bonfiglioli.record import BonfiglioliGearhead

_START = re.compile(r"(TQF|TQ|LC)\d{3}")
_CHOICES = re.compile(r"(?P<head>.*?STD)(?P<adapter>.*?)CD(?P<bore>[\d.]*)(?P<duty>S\d)?(?P<rest>.*)")
_DUTIES = {"S1": "Continuous duty", "S5": "Cyclic duty"}


def build(part: BonfiglioliGearhead, choices: OrderChoices) -> str | None:
    """The code to order, or None without an adapter, the standard backlash and, for TQ and TQF, the duty."""
    mounting, cycle = choices.mounting, choices.cycle
    if mounting is None or choices.backlash_arcmin < part.backlash_arcmin or (cycle is None and _has_duty(part)):
        return None
    duty = "S1" if cycle is not None and is_continuous(cycle) else "S5"
    return part.code_pattern.format(adapter=mounting.flange_code, bore=f"{mounting.shaft_mm:g}", duty=duty)


def _has_duty(part: BonfiglioliGearhead) -> bool:
    return "{duty}" in part.code_pattern


@lru_cache(maxsize=8)
def _by_head(catalog: Catalog, series: str) -> dict[str, BonfiglioliGearhead]:
    """The series' parts, by the folded start of their codes: all that comes before the adapter."""
    parts = (part for part in catalog.gearheads.values() if isinstance(part, BonfiglioliGearhead))
    return {fold(part.code_pattern.partition("{")[0]): part for part in parts if part.series == series}


def parse(series: str, catalog: Catalog, code: str) -> OrderCode | None:
    """A folded code explained, or None if it is not of this series."""
    start = _START.match(code)
    if start is None or start[1] != catalog.series[series].name:
        return None
    found = _CHOICES.fullmatch(code)
    part = found and _by_head(catalog, series).get(found["head"])
    if not (found and part and part.input_side):
        patterns = [each.code_pattern for each in _by_head(catalog, series).values() if each.frame == start[0]]
        problem = CodeProblem("model", code, "No model of this size has a code of this form.", tuple(patterns))
        return OrderCode(code=code, valid=False, series=series, model=None, parts=(), problems=(problem,))
    reading = Reading()
    reading.parts.append(CodePart("model", found["head"], f"{part.model}, with the standard backlash"))
    _read_input(reading, part.input_side, found["adapter"], found["bore"])
    duty, ending = found["duty"] or "", fold(part.code_pattern.rpartition("}")[2])
    if duty or _has_duty(part):
        allowed = list(_DUTIES) if _has_duty(part) else []
        reading.read("duty", duty, allowed, _DUTIES.get(duty, ""), "The series is not ordered with this duty.")
    if found["rest"] or ending:
        reading.read("output", found["rest"], [ending], "The standard output", "No other output is in our tables.")
    options = Options()
    if not reading.problems:
        options = Options(
            flange_code=found["adapter"],
            input_bore_mm=float(found["bore"]),
            backlash_arcmin=part.backlash_arcmin,
            continuous_duty=duty == "S1" if duty else None,
        )
    return OrderCode(
        code=code,
        valid=not reading.problems,
        series=series,
        model=part.model,
        parts=tuple(reading.parts),
        problems=tuple(reading.problems),
        options=options,
    )


def _read_input(reading: Reading, side: InputSide, code: str, bore: str) -> None:
    adapters = {adapter.code or "": adapter for adapter in side.adapters}
    bores_mm, meaning = side.bores_mm, ""
    if adapter := adapters.get(code):
        bores_mm = tuple(mm for mm in bores_mm if (adapter.min_shaft_mm or 0.0) <= mm <= adapter.max_shaft_mm)
        meaning = f"For a pilot of {adapter.pilot_mm:g} mm, and a shaft up to {adapter.max_shaft_length_mm:g} mm long"
    reading.read("adapter", code, list(adapters), meaning, "The model is not offered with this adapter.")
    allowed = [f"{mm:g}" for mm in bores_mm]
    reading.read("bore", bore, allowed, f"For a motor shaft of {bore} mm", "The adapter is not offered with this bore.")
