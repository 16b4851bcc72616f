"""The answer of actuator life."""

from msgspec import Struct

from axisfit.sizing.results import DrivenCandidate, Result


class ScrewSegment(Struct, frozen=True, omit_defaults=True, gc=False):
    """A segment of the move at the screw. The torque is the steady load's, without acceleration and losses."""

    duration_s: float
    speed_rpm: float
    torque_nm: float
    end_speed_rpm: float | None = None


class ActuatorCandidate(DrivenCandidate, kw_only=True):
    """An actuator, judged. With a motor it has the `bracket`, and the couplings that its vendor recommends.

    With `explain`, `cycle` holds both strokes at the screw.
    """

    bracket: str | None = None
    recommended_couplings: tuple[str, ...] | None = None
    cycle: list[ScrewSegment] | None = None


class ActuatorResult(Result, kw_only=True):
    """Actuators, judged."""

    candidates: list[ActuatorCandidate]
