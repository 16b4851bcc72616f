"""A train's headroom in plain words: how much more it can do, or what would make it pass."""

from dataclasses import dataclass
from decimal import ROUND_CEILING, ROUND_FLOOR

from axisfit.report.figures import DIGITS, plain, rounded
from axisfit.report.labels import label
from axisfit.report.listing import Fields
from axisfit.report.units import Units


@dataclass(frozen=True)
class Room:
    """One way to change the axis, how far it may go, and the label of the check that stops it there."""

    subject: str
    words: str
    stopped_by: str | None


def headroom_in_words(train: Fields, units: Units) -> list[Room]:
    """Each figure is rounded towards the side that passes.

    >>> limit = {"value": 1.25, "limiting_check": "motor_speed"}
    >>> headroom_in_words({"headroom": {"speed_factor": limit}}, Units())
    [Room(subject='Speed', words='every move up to 1.25 times as fast', stopped_by='Motor speed')]
    """
    headroom, rooms = train.get("headroom") or {}, []
    for name, subject in (("mass_kg", "Mass"), ("speed_factor", "Speed"), ("dwell_s", "Dwell")):
        if limit := headroom.get(name):
            check = limit.get("limiting_check")
            rooms.append(Room(subject, _words(name, limit["value"], units), check and label(check)))
    return rooms


def _words(name: str, value: float, units: Units) -> str:
    if name == "mass_kg":
        return f"up to {plain(rounded(units.value(value, 'kg'), DIGITS, ROUND_FLOOR))} {units.name('kg')}"
    if name == "dwell_s":
        return f"{plain(rounded(value, DIGITS, ROUND_CEILING))} s or more" if value else "none is needed"
    if value >= 1:
        return f"every move up to {plain(rounded(value, 3, ROUND_FLOOR))} times as fast"
    return f"every move at {plain(rounded(100 * value, 3, ROUND_FLOOR))} % of its speed"
