"""A drive train is a chain of elements that ends in a motor. Every part that a motor drives is judged here."""

from collections.abc import Iterable
from typing import Any

from msgspec import Struct
from msgspec.structs import replace

from axisfit.catalog.errata import errata_behind
from axisfit.findings.cautions import Caution, ranked
from axisfit.findings.check import Check, Values, judge
from axisfit.findings.needs import needs_of
from axisfit.stopping import checkpoint
from axisfit.train.drive_motor import DriveMotor, MotorRules
from axisfit.train.link import Element, Link, Shaft
from axisfit.train.motor import motor_link


class Train(Struct, gc=False):
    """A chain, judged: its links from the load to the motor, and the `fields` of its candidate."""

    links: list[Link]
    fields: dict[str, Any]


def judge_chain(
    shaft: Shaft, elements: Iterable[Element], motor: DriveMotor | None, rules: MotorRules, explain: bool
) -> Train:
    """`elements` run from the load, which turns `shaft`, toward the motor."""
    checkpoint()
    links = []
    for element in elements:
        links.append(link := element.link(shaft, motor, explain))
        shaft = link.shaft
    if (
        motor is not None
        and motor.rotor_inertia_kgm2 is None
        and any(judge(each.checks)[0] == "fail" for each in links)
    ):
        rules = replace(rules, find_ranges=False)  # No figure would settle it.
    if motor is not None or shaft.holding_nm or rules.max_speed_rpm is not None:
        links.append(motor_link(shaft, motor, rules, explain))

    checks: list[Check] = []
    values: Values = {}
    cautions: list[Caution] = []
    errata: list[str] = []
    not_checked: list[str] = []
    fields: dict[str, Any] = {"checks": checks, "values": values}
    own_row = None
    for link in links:
        checks += link.checks
        values |= link.values
        cautions += link.cautions
        not_checked += link.not_checked
        fields |= link.details
        own_row = own_row or link.own_row
    for link in links:
        if link.part_errata:
            errata += errata_behind(link.part_errata, checks, link.options)
        errata += link.errata
    fields["errata"] = list(dict.fromkeys(errata))
    fields["verdict"], fields["utilization"], fields["limiting_check"] = judge(checks)
    if not_checked:
        fields["not_checked"] = not_checked
    if cautions:
        fields["cautions"] = ranked(cautions)
    if own_row is not None:
        fields["checks"] = own_row.checks(checks)
    if fields["verdict"] == "unverified":
        fields["needs"] = own_row.needs(checks) if own_row else needs_of(checks)
    if explain:
        fields["working"] = [step for link in links for step in link.working]
    return Train(links, fields)
