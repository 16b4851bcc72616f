"""The axes of a whole machine, each as the sheet of one drive train would have it."""

from dataclasses import dataclass

from axisfit.report.listing import Fields, without
from axisfit.report.sized import Sized, sized
from axisfit.report.units import Units
from axisfit.sizing.axis.request import AxisRequest


@dataclass(frozen=True)
class Axis:
    """`sized` has the axis as it was sized, with the `carried_kg` of the axes that it `carries` in its mass."""

    name: str
    carries: list[str]
    carried_kg: float
    sized: Sized


def axes_of(request: Fields, result: Fields, units: Units) -> list[Axis]:
    names, axes = [axis["name"] for axis in result["axes"]], []
    for place, (given, answer) in enumerate(zip(request["axes"], result["axes"], strict=True)):
        own = f"/axes/{place}/request"
        trains = [] if answer.get("train") is None else [answer["train"]]
        as_one_axis = {
            **without(answer, ("name", "carried_kg", "train", "request")),
            "assumptions": _within(own, answer["assumptions"]),
            "candidates": [train | {"needs": _within(own, train.get("needs") or [])} for train in trains],
        }
        asked = without(answer["request"], ("limit", "distinct"))
        view = sized(asked, as_one_axis, AxisRequest.__struct_fields__, units, f"axis-{place + 1}-", names)
        axes.append(Axis(answer["name"], given.get("carries") or [], answer["carried_kg"], view))
    return axes


def _within(axis_pointer: str, records: list[Fields]) -> list[Fields]:
    """The records, with each pointer into this axis' own request made as short as in axis sizing."""
    return [{**record, "pointer": record["pointer"].removeprefix(axis_pointer)} for record in records]
