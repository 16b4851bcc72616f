"""An axis of a machine must also pass while the other axes stand still.

What the others put on an axis is taken as a force against each of its moves. That is the worst case for its torque,
but such a force also helps to brake it. With the others at rest, more energy comes back to the amplifier.
"""

from typing import get_args

from msgspec.structs import replace

from axisfit.findings.check import Verdict
from axisfit.sizing.axis.parts import TrainParts
from axisfit.sizing.axis.request import AxisRequest
from axisfit.sizing.axis.result import AxisResult, DriveTrain, Headroom, HeadroomLimit
from axisfit.sizing.axis.search import AxisSizer, Mounted

_BEST_FIRST = get_args(Verdict)


def also_at_rest(
    sizer: AxisSizer, request: AxisRequest, found: AxisResult, shaken: Mounted, at_rest: Mounted
) -> AxisResult:
    """The best train that bears both cases. `found` is the answer for the `shaken` one.

    If its train does worse at rest, it may get another amplifier and resistor, or give way to the train that a search
    at rest finds. Parts that the request names always stay.
    """
    if (
        not found.candidates
        or found.candidates[0].verdict == "fail"
        or _drive(shaken(request)) == _drive(at_rest(request))
    ):
        return found

    def in_both(parts: TrainParts, moving: AxisResult | None = None) -> AxisResult:
        kept = replace(request, parts=parts)
        return _worse(moving or sizer.size(kept, shaken), sizer.size(kept, at_rest))

    train, asked = found.candidates[0], request.parts or TrainParts()
    wanted = _rank(found)
    best = in_both(train.parts, found)
    for parts in (replace(train.parts, amplifier=asked.amplifier, resistor=asked.resistor), request.parts):
        if _rank(best) <= wanted:
            break
        others = sizer.size(replace(request, parts=parts, headroom=False, explain=False), at_rest).candidates
        best = min([best, *(in_both(other.parts) for other in others)], key=_rank)
    return best


def _drive(request: AxisRequest) -> tuple[float | None, ...]:
    """The figures of a request through which the other axes act along its motion."""
    holder = request.load or request
    return getattr(holder, "external_force_n", None), getattr(holder, "drag_torque_nm", None)


def _rank(result: AxisResult) -> int:
    return _BEST_FIRST.index(result.candidates[0].verdict if result.candidates else "fail")


def _worse(shaken: AxisResult, at_rest: AxisResult) -> AxisResult:
    """The answer with the worse verdict, for the same parts. Its headroom is what both cases allow."""
    worse = max(shaken, at_rest, key=_rank)
    if shaken.candidates and at_rest.candidates:
        worse.candidates[0].headroom = _least_headroom(shaken.candidates[0], at_rest.candidates[0])
    return worse


def _least_headroom(first: DriveTrain, second: DriveTrain) -> Headroom | None:
    def tighter(one: HeadroomLimit | None, other: HeadroomLimit | None, harder: int) -> HeadroomLimit | None:
        return one and other and min(one, other, key=lambda limit: harder * limit.value)

    if (one := first.headroom) is None or (other := second.headroom) is None:
        return None
    return Headroom(
        tighter(one.mass_kg, other.mass_kg, 1),
        tighter(one.speed_factor, other.speed_factor, 1),
        tighter(one.dwell_s, other.dwell_s, -1),
    )
