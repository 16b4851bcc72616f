"""A cycle as its motor runs it. A short one is stepped through, and a long one is worked out all at once."""

from typing import TYPE_CHECKING, NamedTuple, TypeAlias

from axisfit.mechanics.cycle import Cycle
from axisfit.mechanics.transmission import Stretch, input_torque_nm

if TYPE_CHECKING:
    from axisfit.mechanics.long_cycle import LongCycle, LongStretches

LONG_CYCLE = 150
"""From this many segments on, arrays are faster than a loop."""

Stretches: TypeAlias = "list[Stretch] | LongStretches"


class MotorCycle(NamedTuple):
    peak_nm: float
    rms_nm: float
    stretches: Stretches


def as_long_cycle(cycle: Cycle) -> "LongCycle | None":
    """The cycle in arrays, if it is long enough to gain by that. They are made once."""
    if len(cycle.segments) < LONG_CYCLE:
        return None
    from axisfit.mechanics.long_cycle import LongCycle

    found: LongCycle | None = cycle.kept.get(LongCycle)
    return found or cycle.kept.setdefault(LongCycle, LongCycle(cycle))


def motor_cycle(
    cycle: Cycle, ratio: float, efficiency: float, inertia_kgm2: float, drag_nm: float, least_loss_nm: float
) -> MotorCycle:
    """The torques at the input of a transmission. The arguments are those of `input_torque_nm`."""
    if (long_cycle := as_long_cycle(cycle)) is not None:
        arrays = long_cycle.at_input(ratio, efficiency, inertia_kgm2, drag_nm, least_loss_nm)
        return MotorCycle(arrays.peak_nm(), arrays.rms_nm(), arrays)
    stretches: list[Stretch] = []
    peak_nm, rms_nm = input_torque_nm(
        cycle.segments, ratio, efficiency, inertia_kgm2, drag_nm, least_loss_nm, stretches
    )
    return MotorCycle(peak_nm, rms_nm, stretches)
