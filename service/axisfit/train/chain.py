"""A drive train is a chain of elements that ends in a motor. Every part that a motor drives is judged here."""

from collections.abc import Iterable, Sequence
from typing import Any

from msgspec import Struct

from axisfit.catalog.errata import errata_behind
from axisfit.catalog.motors import Motor
from axisfit.findings.cautions import Caution, ranked
from axisfit.findings.check import Check, Values, judge
from axisfit.findings.needs import needs_of
from axisfit.findings.working import Step
from axisfit.train.link import Element, Item, Link, Shaft
from axisfit.train.motor import MotorRules, motor_link


class Train(Struct, gc=False):
    """A chain, judged: its bill of materials, and the `fields` of its candidate."""

    items: list[Item]
    fields: dict[str, Any]


def judge_chain(
    shaft: Shaft, elements: Iterable[Element], motor: Motor | None, rules: MotorRules, explain: bool
) -> Train:
    """`elements` run from the load, which turns `shaft`, toward the motor."""
    links = []
    for element in elements:
        links.append(link := element.link(shaft, motor, explain))
        shaft = link.shaft
    last = motor_link(shaft, motor, rules, explain)
    return Train([*last.items, *(item for link in links for item in link.items)], _gathered([*links, last], explain))


def _gathered(links: Sequence[Link], explain: bool) -> dict[str, Any]:
    checks: list[Check] = []
    values: Values = {}
    cautions: list[Caution] = []
    working: list[Step] = []
    errata: list[str] = []
    fields: dict[str, Any] = {}
    for link in links:
        checks += link.checks
        values |= link.values
        cautions += link.cautions
        working += link.working
        fields |= link.details
    for link in links:
        errata += errata_behind(link.part_errata, checks, link.options)
        errata += link.errata
    fields["verdict"], fields["utilization"], fields["limiting_check"] = judge(checks)
    fields |= {"checks": checks, "values": values, "errata": list(dict.fromkeys(errata))}
    fields["cautions"] = ranked(cautions) or None
    fields["needs"] = needs_of(checks) if fields["verdict"] == "unverified" else None
    fields["working"] = working if explain else None
    return fields
