"""What the designer must still do, in plain words: a part's `needs`, and the checks that were not made."""

from collections.abc import Collection, Iterable
from dataclasses import dataclass

from markupsafe import Markup

from axisfit.report.figures import span
from axisfit.report.labels import label, label_and_unit
from axisfit.report.listing import Fields, cell

_INPUTS = {
    "emergency_torque_nm": ("the torque in an emergency stop", "emergency_torque"),
    "shaft_load": ("the forces on the output shaft", "moment radial_load axial_load"),
    "required_life_h": ("the life that you need", "bearing_life gear_life guide_life screw_life"),
    "max_backlash_arcmin": ("the most backlash that will do", "backlash"),
    "max_backlash_mm": ("the most backlash that will do", "backlash"),
    "positioning_accuracy_mm": ("the accuracy that you need", "positioning_accuracy"),
    "amplifier": ("what the amplifier can absorb", "regeneration"),
    "motor.brake_torque_nm": ("the torque of the motor’s brake", "holding_brake"),
    "load.screw": ("the screw’s figures", "screw_critical_speed screw_buckling screw_dn screw_life screw_static_load"),
    "repeatability_mm": ("the repeatability that you need", "repeatability"),
    "ambient_c": ("the ambient temperature", "temperature coupling_temperature"),
    "service": ("the conditions of service", "temperature start_rate"),
    "motor": ("the motor", "motor_fit motor_speed motor_peak_torque motor_rms_torque motor_overload inertia_ratio"),
    "peak_torque_nm": ("the highest torque", "peak_torque"),
    "speed_rpm": ("the top speed", "speed"),
    "misalignment": ("how far the shafts are out of line", "misalignment"),
    "min_frequency_hz": ("the lowest natural frequency that will do", "natural_frequency coupling_natural_frequency"),
    "excitation": ("the torque pulses that follow the speed", "resonance_speed"),
}
"""A request's field, its words, and the checks that wait for it."""

_ONLY_WITH = {"max_backlash_arcmin": "load", "shaft_load": "load", "max_backlash_mm": "move", "load.screw": "load"}
"""Fields of one kind of axis, by the field that makes it so."""


@dataclass(frozen=True)
class Unchecked:
    """Checks that were not made, and the one field that they wait for. Without a field, they are left to the reader."""

    checks: list[str]
    field: str | None
    words: str | None


def unchecked(ids: Iterable[str], accepted: Collection[str], given: Collection[str]) -> list[Unchecked]:
    """The checks, grouped by the first field that would bring each in, of those that the request still could give.

    >>> found = unchecked(["new", "moment", "axial_load"], accepted=["load", "shaft_load"], given=["load"])
    >>> [(group.checks, group.field) for group in found]
    [(['moment', 'axial_load'], 'shaft_load'), (['new'], None)]
    """
    open_fields = [
        name
        for name in _INPUTS
        if name.partition(".")[0] in accepted
        and name not in given
        and (name not in _ONLY_WITH or _ONLY_WITH[name] in given)
    ]
    groups: dict[str | None, list[str]] = {}
    for id in ids:
        fields = (name for name in open_fields if id in _INPUTS[name][1].split())
        groups.setdefault(next(fields, None), []).append(id)
    rest = groups.pop(None, None)
    found = [Unchecked(checks, field, _INPUTS[field][0]) for field, checks in groups.items() if field]
    return [*found, Unchecked(rest, None, None)] if rest else found


def condition(need: Fields) -> Markup | None:
    """What a need asks for, to follow "passes if the". One with neither a range nor a value has only its note.

    >>> print(condition({"pointer": "/motor/rotor_inertia_kgm2", "min": 2.1e-5, "max": 3.1e-4}))
    motor’s rotor inertia is from 0.21 to 3.1×10<sup>−4</sup> kg·m²
    """
    *owners, name = (step for step in need["pointer"].split("/")[1:] if not step.isdecimal())
    words, unit = label_and_unit(name)
    unit = need.get("unit") or unit
    low, high = need.get("min"), need.get("max")
    if need.get("value") is not None:
        value = need["value"]
        state = Markup("on" if value else "off") if isinstance(value, bool) else cell(value)
    elif low is None and high is None:
        return None
    else:
        state = span(low, high)
    owner = "".join(f"{_lowered(label(owner))}’{'' if owner.endswith('s') else 's'} " for owner in owners[-1:])
    return Markup("{}{} is {}").format(owner, _lowered(words), state) + (f" {unit}" if unit else "")


def _lowered(words: str) -> str:
    return words if words[:2].isupper() else words[:1].lower() + words[1:]
