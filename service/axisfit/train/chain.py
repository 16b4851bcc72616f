"""A drive train is a chain of elements, from the load to the motor and what feeds it. Every train is judged here."""

from collections.abc import Iterable
from typing import TypeVar

from msgspec import Struct

from axisfit.catalog.errata import errata_behind
from axisfit.findings.cautions import Caution, ranked
from axisfit.findings.check import Check, Need, Values, Verdict, judge
from axisfit.findings.needs import needs_of
from axisfit.findings.working import Step
from axisfit.stopping import checkpoint
from axisfit.train.drive_motor import DriveMotor
from axisfit.train.link import Detail, Element, Link, Shaft

D = TypeVar("D", bound=Struct)


class Train(Struct, gc=False):
    """A chain, judged: its links from the load onward, and their findings put together.

    `main` is the link of the part after which the train is named. A direct drive has none.
    """

    links: list[Link]
    main: Link | None
    verdict: Verdict
    utilization: float | None
    limiting_check: str | None
    values: Values
    checks: list[Check]
    errata: list[str]
    not_checked: list[str]
    cautions: list[str]
    needs: list[Need] | None
    working: list[Step] | None

    @property
    def lacks_ranges(self) -> bool:
        """Whether judging it with `Detail.ranges` may add to its needs."""
        return any(link.lacks_ranges for link in self.links) and any(each.status == "unknown" for each in self.checks)

    def details(self, kind: type[D]) -> D | None:
        """The record of this type that one of the elements gave, if any did."""
        for link in self.links:
            if isinstance(link.details, kind):
                return link.details
        return None


def judge_chain(shaft: Shaft, elements: Iterable[Element], motor: DriveMotor | None, detail: Detail) -> Train:
    """Judge each element in turn. The load turns `shaft`, and each element hands the next the shaft at its input."""
    checkpoint()
    links: list[Link] = []
    checks: list[Check] = []
    values: Values = {}
    cautions: list[Caution] = []
    not_checked: list[str] = []
    main = own_row = None
    lacks_rotor = motor is not None and motor.rotor_inertia_kgm2 is None
    for element in elements:
        if lacks_rotor and detail.ranges and judge(checks)[0] == "fail":
            detail = Detail(ranges=False, working=detail.working)  # No rotor would make this train pass.
        link = element.link(shaft, motor, detail)
        links.append(link)
        shaft = link.shaft
        checks += link.checks
        values |= link.values
        cautions += link.cautions
        not_checked += link.not_checked
        if link.series is not None:
            main = link
        if own_row is None:
            own_row = link.own_row

    verdict, utilization, limiting_check = judge(checks)
    needs = None
    if verdict == "unverified":
        needs = own_row.needs(checks) if own_row else needs_of(checks)
    return Train(
        links,
        main,
        verdict,
        utilization,
        limiting_check,
        values,
        own_row.checks(checks) if own_row else checks,
        _errata(links, checks),
        not_checked,
        ranked(cautions),
        needs,
        [step for link in links for step in link.working] if detail.working else None,
    )


def _errata(links: list[Link], checks: list[Check]) -> list[str]:
    """The ids of the errata that the train rests on, each once."""
    ids: list[str] = []
    for link in links:
        if link.part_errata:
            ids += errata_behind(link.part_errata, checks, link.options)
        ids += link.errata
    return list(dict.fromkeys(ids)) if len(ids) > 1 else ids
