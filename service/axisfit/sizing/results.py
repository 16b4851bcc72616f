"""The one shape of a result."""

from collections.abc import Iterable, Sequence
from typing import Any, TypeVar

from msgspec import Struct

from axisfit.catalog.motors import FigureSource
from axisfit.catalog.parts import Erratum
from axisfit.catalog.store import Catalog
from axisfit.findings.assumptions import Assumption
from axisfit.findings.check import Check, Need, Values, Verdict
from axisfit.findings.working import Step
from axisfit.train.chain import Train
from axisfit.train.motor import MotorDetails
from axisfit.train.motor_chart import MotorChart


class Candidate(Struct, kw_only=True, omit_defaults=True, gc=False):
    """One part, judged. The verdict is `fail` if a check fails, else `unverified` if one is unknown.

    `utilization` is the highest among the checks. `errata` holds the ids of the corrected, derived or
    lost figures that the checks rest on. `cautions` are what is left for the caller to do, the gravest
    first. `not_checked` is what could not be checked of this part or its motor. An unverified part has
    `needs`. `working` is there if the request has `explain`.
    """

    model: str
    series: str
    order_code: str | None
    verdict: Verdict
    utilization: float | None
    limiting_check: str | None
    values: Values
    checks: list[Check]
    errata: list[str]
    not_checked: list[str] | None = None
    cautions: list[str] | None = None
    needs: list[Need] | None = None
    working: list[Step] | None = None


class DrivenCandidate(Candidate, kw_only=True, gc=False):
    """A part that a motor may drive. With one, `motor_sources` says where its figures are from.

    With `explain`, `motor_chart` has the cycle on its curves.
    """

    motor_sources: tuple[FigureSource, ...] | None = None
    motor_chart: MotorChart | None = None


C = TypeVar("C", bound=DrivenCandidate)

DIRECT = "direct"
"""The `series` of a train that has no gearhead, actuator or catalog screw. It is named after its motor."""


def as_candidate(kind: type[C], train: Train, **required: Any) -> C:
    """A judged train as a candidate of an answer. `required` are the further fields that this `kind` must have."""
    if train.main is not None:
        named, series = train.main.items[0], train.main.series or DIRECT
    else:
        named, series = next(item for link in train.links for item in link.items if item.role == "motor"), DIRECT
    candidate = kind(
        model=named.model,
        series=series,
        order_code=named.order_code,
        verdict=train.verdict,
        utilization=train.utilization,
        limiting_check=train.limiting_check,
        values=train.values,
        checks=train.checks,
        errata=train.errata,
        not_checked=train.not_checked or None,
        cautions=train.cautions or None,
        needs=train.needs,
        working=train.working,
        **required,
    )
    if (motor := train.details(MotorDetails)) is not None:
        candidate.motor_sources, candidate.motor_chart = motor.sources, motor.chart
    return candidate


class Result(Struct, kw_only=True, omit_defaults=True):
    """What every result that picks parts holds, beside its candidates.

    `not_checked` names the checks that the request gives no input for, and those of any candidate.
    `note` says why nothing passes, if
    so. `errata` is there if the request has `explain`.
    """

    catalog_version: str
    assumptions: list[Assumption]
    not_checked: list[str]
    note: str | None = None
    errata: list[Erratum] | None = None


def all_not_checked(ids: list[str], candidates: Iterable[Candidate]) -> list[str]:
    ids = list(ids)
    for candidate in candidates:
        ids += candidate.not_checked or ()
    return list(dict.fromkeys(ids))


def errata_in_full(catalog: Catalog, candidates: Iterable[Candidate]) -> list[Erratum]:
    ids = {id for candidate in candidates for id in candidate.errata}
    return [catalog.errata[id] for id in sorted(ids)]


def why_nothing_passes(candidates: Sequence[Candidate], at_fault: str | None = None, kept: bool = False) -> str | None:
    """Which check binds the nearest miss of a search, and by how much. `at_fault` names another part that fails.

    A train that the request has `kept` is the only one that was tried, so others may well pass.
    """
    if not candidates or candidates[0].verdict != "fail":
        return None
    best = candidates[0]
    check = next(c for c in best.checks if c.id == best.limiting_check and c.status == "fail")
    subject = at_fault or ("This train" if kept else f"The nearest miss, {best.model},")
    text = f"{subject} fails {check.id}" if kept else f"Nothing passes. {subject} fails {check.id}"
    if check.utilization is None:
        text = f"{text}. {check.note or ''}".rstrip()
    else:
        excess = 100 * (check.utilization - 1)
        amount = f"{excess:.1f}" if excess >= 0.1 else "under 0.1"
        text = f"{text} by {amount} %: {check.demand:.5g} against {check.limit:.5g} {check.unit}".rstrip() + "."
    others = [other.id for other in best.checks if other.status == "fail" and other is not check]
    return f"{text} It also fails {', '.join(others)}." if others else text
