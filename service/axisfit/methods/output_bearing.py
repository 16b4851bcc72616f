"""What the gearhead methods share in judging the forces on the output."""

from collections.abc import Callable

from msgspec import Struct
from msgspec.structs import replace

from axisfit.findings.cautions import Caution, Rank
from axisfit.findings.check import Check, Need, Values, doubted
from axisfit.findings.working import rounded_down
from axisfit.methods.gearhead import GearheadDuty, ShaftLoad
from axisfit.methods.life import REQUIRED_LIFE

DISTANCE = "/shaft_load/radial_distance_mm"
NEAREST_MM = 0.01
"""The least distance that is tried in looking for its range."""

FARTHEST_SPANS = 4
"""The longest lever that Sumitomo DA rates, in bearing spans. A mechanism's force on a flange is no further."""

_NO_FORCE = "No force acts on the output's bearings, and the catalog gives its gears no life."
_GIVE_FORCE = Need("/shaft_load", note="Give the forces on the output, or leave required_life_h out.")
_THRUST_LEFT_OUT = "axial_n", "No thrust was given. To check one, add shaft_load.axial_n."
_RADIAL_LEFT_OUT = "radial_n", "No radial force was given. To check one, add shaft_load.radial_n."
BEARINGS_LAST = "The output's bearings may last"
NO_DISTANCE = "A flange has no mid-shaft. Give radial_distance_mm."


class OutputFindings(Struct, gc=False):
    """What a method finds of the output's bearings."""

    checks: list[Check]
    values: Values = {}
    cautions: list[Caution] = []
    not_checked: list[str] = []


def judge_output(
    duty: GearheadDuty, source: str, judge_forces: Callable[[ShaftLoad], OutputFindings], gears_have_life: bool = False
) -> OutputFindings:
    """A maker's checks on the output's forces, with the rules added that hold for every maker.

    The check of a force that was left out is named in `not_checked`.

    Most makers give no life for the gears, and `gears_have_life` is then false. Only the bearings can show that a
    required life is met, so with no force on them `bearing_life` is unknown. It is left out instead if another part of
    the train, such as a screw, is judged on that life.
    """
    shaft, required_h = duty.shaft, duty.required_life_h
    found = OutputFindings([]) if shaft is None else judge_forces(shaft)
    if shaft is not None and not (shaft.radial_n and shaft.axial_n):
        _name_forces_left_out(found, shaft)
    if shaft is not None and any(need.pointer == DISTANCE for check in found.checks for need in check.needs):
        found.checks = [_without_life_range(check) for check in found.checks]
    if required_h is None:
        return found
    if gears_have_life:
        found.not_checked += [] if any(check.id == "bearing_life" for check in found.checks) else ["bearing_life"]
        return found
    found.not_checked.append("gear_life")
    if shaft is None or not (shaft.radial_n or shaft.axial_n):
        found.values["bearing_life_h"] = None
        found.checks = [check for check in found.checks if check.id != "bearing_life"]
        if duty.answers_for_life:
            life = Check("bearing_life", "unknown", required_h, None, "h", None, source, _NO_FORCE, (_GIVE_FORCE,))
            found.checks.append(life)
    return found


def _name_forces_left_out(found: OutputFindings, shaft: ShaftLoad) -> None:
    """Put the checks that have no force to judge in `not_checked`.

    Where the request states another force, callers look these checks up by id. So they stay, with a note that says why
    their demand is 0.
    """
    checks = []
    for check in found.checks:
        field, note = _THRUST_LEFT_OUT if check.id == "axial_load" else _RADIAL_LEFT_OUT
        if check.demand != 0 or field in shaft.stated:
            checks.append(check)
            continue
        found.not_checked.append(check.id)
        if shaft.stated and check.status == "pass":
            checks.append(replace(check, note=note))
    found.checks = checks


def _without_life_range(check: Check) -> Check:
    """Takes the range off the need for a required life, since the life depends on a distance that is not given."""
    needs = (replace(need, max=None) if need.pointer == REQUIRED_LIFE else need for need in check.needs)
    return replace(check, needs=tuple(needs))


def nearer_than(check: Check, farthest_mm: float, note: str) -> Check:
    """A check that holds only with the radial force within this distance of the output's face."""
    return doubted(check, note, Need(DISTANCE, max=farthest_mm, unit="mm")) if farthest_mm > 0 else doubted(check, note)


def holds_up_to(distance_mm: float) -> Caution:
    text = f"The output bears the mechanism's radial force up to {rounded_down(distance_mm)} mm from the flange."
    return Caution(Rank.VERDICT, f"{text} If it acts further out, give shaft_load.radial_distance_mm.")
