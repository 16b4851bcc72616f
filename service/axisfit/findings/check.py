"""The one record for every rule, and the functions that make it."""

from collections.abc import Iterable
from typing import Literal

from msgspec import Struct

Status = Literal["pass", "fail", "unknown"]
Verdict = Literal["pass", "unverified", "fail"]
Values = dict[str, float | None]

FULL = 1 + 1e-9
"""The highest utilization that passes: exactly 1, give or take rounding error."""


class Need(Struct, frozen=True, omit_defaults=True, gc=False):
    """A field of the request that would settle what is unknown.

    With `min` or `max`, the figure passes within that range, provided that the other needs are met. `value` is the
    setting of a switch. With none of these, the range is not known, and `note` says what to find out.
    """

    pointer: str
    min: float | None = None
    max: float | None = None
    value: bool | None = None
    unit: str | None = None
    note: str | None = None


class Check(Struct, frozen=True, omit_defaults=True, gc=False):
    """One rule applied to one part. `utilization` is demand ÷ limit, and exactly 1 passes.

    For a life or a frequency, the demand is what the caller needs and the limit is what the part gives.
    A life without bound is null, and passes. A rule that is no ratio, such as a fit, has no utilization.
    An unknown check has `needs` where figures in the request would settle it.
    """

    id: str
    status: Status
    demand: float | None
    limit: float | None
    unit: str
    utilization: float | None
    source: str
    note: str | None
    needs: tuple[Need, ...] = ()


def at_most(
    id: str,
    demand: float,
    limit: float | None,
    unit: str,
    source: str,
    note: str | None = None,
    rating: str | None = None,
) -> Check:
    """Passes where the demand is within the limit, which is above zero. Without a limit it is unknown.

    `rating` points at the field in which the caller may give the limit.

    >>> at_most("peak_torque", 0.1 + 0.2, 0.3, "N·m", "table 2").status
    'pass'
    """
    if limit is None:
        needs = (Need(rating, min=demand or None, unit=unit),) if rating else ()
        return Check(id, "unknown", demand, None, unit, None, source, note or "The limit is not known.", needs)
    utilization = demand / limit
    return Check(id, "pass" if utilization <= FULL else "fail", demand, limit, unit, utilization, source, note)


def lasts(id: str, required_h: float, life_h: float | None, source: str) -> Check:
    """Passes where the life is at least the one required. A life of None has no bound."""
    if life_h is None:
        return Check(id, "pass", required_h, None, "h", 0.0, source, "With no load the life has no bound.")
    return at_most(id, required_h, life_h, "h", source)


def doubted(check: Check, note: str, *needs: Need) -> Check:
    """Marks a check that was made on its best case. A fail stands, and a pass becomes unknown.

    `needs` are the fields that would settle it. If any of its doubts cannot be settled by a field, it keeps no needs.
    """
    if check.status == "fail":
        return check
    needs = (*check.needs, *needs) if needs and (check.needs or check.status == "pass") else ()
    return Check(check.id, "unknown", check.demand, check.limit, check.unit, None, check.source, note, needs)


def ruling(id: str, status: Status, source: str, note: str | None, *needs: Need) -> Check:
    """A check that compares no two numbers, such as whether a flange fits. The caller gives its status."""
    return Check(id, status, None, None, "", None, source, note, needs)


def within_temperature(ambient_c: float, low_c: float | None, high_c: float | None, source: str) -> Check:
    """The ambient temperature against the end of the range that is on its side of 0 °C."""
    if low_c is None or high_c is None:
        return at_most("temperature", ambient_c, None, "°C", source, "The catalog gives no range.")
    note = f"The range is {low_c:g} to {high_c:g} °C."
    if low_c < 0 and ambient_c < 0:
        return at_most("temperature", ambient_c, low_c, "°C", source, note)
    if ambient_c < low_c:
        return Check("temperature", "fail", ambient_c, low_c, "°C", None, source, note)
    return at_most("temperature", ambient_c, high_c, "°C", source, note)


def judge(checks: Iterable[Check]) -> tuple[Verdict, float | None, str | None]:
    """The verdict, the highest utilization and the limiting check."""
    verdict: Verdict = "pass"
    highest, limiting, ruled_out_by = -1.0, None, None
    limiting_fails = False
    for check in checks:
        utilization, status = check.utilization, check.status
        if utilization is not None and utilization > highest:
            highest, limiting, limiting_fails = utilization, check.id, status == "fail"
        if status == "fail":
            verdict = "fail"
            ruled_out_by = ruled_out_by or check.id
        elif status == "unknown" and verdict == "pass":
            verdict = "unverified"
    return (
        verdict,
        None if limiting is None else highest,
        limiting if limiting_fails else ruled_out_by or limiting,
    )
