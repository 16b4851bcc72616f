"""The link of a ball screw that the request gives by its figures. A catalog screw's is in sizing/screw/element.py."""

from collections.abc import Sequence

from axisfit.findings.cautions import Caution, Rank
from axisfit.train.link import Item, Link, Shaft
from axisfit.train.screw import ScrewFindings, failures_as_cautions


def screw_link(shaft: Shaft, findings: ScrewFindings, items: Sequence[Item] = ()) -> Link:
    """A screw that is judged, with the `shaft` that drives it."""
    return Link(shaft, findings.checks, findings.values, items, findings.cautions, findings.working)


def unjudged_screw_link(shaft: Shaft, findings: ScrewFindings) -> Link:
    """A screw in an answer whose verdict is about a gearhead alone. A check that the screw fails is only a caution."""
    speed_rpm = findings.values["screw_speed_rpm"] or 0.0
    text = f"The screw turns at {speed_rpm:.0f} r/min. Only axis sizing judges its speed, thrust and life."
    return Link(shaft, [], {}, cautions=failures_as_cautions(findings) or [Caution(Rank.ORDER, text)])
