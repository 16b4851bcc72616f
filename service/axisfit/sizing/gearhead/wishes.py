"""What a request asks of a gearhead beyond its load: backlash, ambient, ratio and kind of output."""

from typing import Any

from msgspec.structs import replace

from axisfit.catalog.gearheads import Gearhead, Output
from axisfit.findings.check import FULL, Check, Need, at_most, ruling, within_temperature
from axisfit.methods.gearhead import GearheadMethod
from axisfit.sizing.gearhead.request import GearheadRequest

COLD = "This cold is within its range, but it may be hard to start. Ask the vendor."


def output_of(part: Gearhead, wanted: Output | None) -> Output:
    """The output asked for if the part has it, and else its standard one. One that is not known counts as a shaft."""
    return wanted if wanted is not None and wanted in part.outputs else next(iter(part.outputs), "shaft")


def backlash_grade(part: Gearhead, request: GearheadRequest) -> float | None:
    """The standard grade, unless the request needs the finer one."""
    wanted, standard = request.max_backlash_arcmin, part.backlash_arcmin
    return standard if wanted is None or (standard or 0.0) <= wanted * FULL else part.min_backlash_arcmin


def offers_ratio(part: Gearhead, request: GearheadRequest) -> bool:
    return (request.min_ratio or 0.0) <= part.ratio and (request.max_ratio is None or part.ratio <= request.max_ratio)


def hard_to_start(part: Gearhead, ambient_c: float) -> bool:
    below_c: float | None = getattr(part, "consult_below_c", None)
    return below_c is not None and part.min_ambient_c is not None and part.min_ambient_c <= ambient_c < below_c


def check_wishes(
    part: Gearhead, request: GearheadRequest, output: Output, backlash: float | None, method: GearheadMethod[Any]
) -> list[Check]:
    checks, source, at = [], method.source, method.ratings_at
    if (wanted := request.max_backlash_arcmin) is not None and backlash is not None:
        checks.append(at_most("backlash", backlash, wanted, "arcmin", source))
    elif wanted is not None:
        need, note = Need(f"{at}/backlash_arcmin", max=wanted, unit="arcmin"), "The backlash is not known."
        checks.append(Check("backlash", "unknown", None, wanted, "arcmin", None, source, note, (need,)))
    if request.ambient_c is not None:
        checks.append(_check_temperature(part, request.ambient_c, method))
    if not offers_ratio(part, request):
        checks.append(ruling("ratio", "fail", source, f"Its ratio, {part.ratio:g}, is outside the range asked for."))
    if request.output is not None and not part.outputs:
        need = Need(f"{at}/output", note=f"It must be {request.output}.")
        checks.append(ruling("output", "unknown", source, "Its kind of output is not known.", need))
    elif request.output not in (None, output):
        checks.append(ruling("output", "fail", source, f"Its output is {output}, not {request.output}."))
    return checks


def _check_temperature(part: Gearhead, ambient_c: float, method: GearheadMethod[Any]) -> Check:
    if method.check_temperature is not None:
        return method.check_temperature(part, ambient_c)
    check = within_temperature(ambient_c, part.min_ambient_c, part.max_ambient_c, method.source)
    return replace(check, note=COLD) if hard_to_start(part, ambient_c) else check
