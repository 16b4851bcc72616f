"""The answer of gearhead sizing."""

from axisfit.findings.working import Point, Step
from axisfit.sizing.load.request import SegmentsLoad
from axisfit.sizing.results import DrivenCandidate, Result


class GearheadCandidate(DrivenCandidate, kw_only=True):
    """A gearhead, judged. With `explain`, `rating_curve` holds its rated torque against its input speed."""

    rating_curve: list[Point] | None = None


class GearheadResult(Result, kw_only=True):
    """Gearheads, judged. With `explain`, `load` holds the cycle as segments and `working` its derivation."""

    candidates: list[GearheadCandidate]
    load: SegmentsLoad | None = None
    working: list[Step] | None = None
