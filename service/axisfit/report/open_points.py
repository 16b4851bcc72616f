"""What the designer must still do, in plain words: a part's `needs`, and the checks that were not made."""

from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass
from math import prod, radians

import msgspec
from markupsafe import Markup

from axisfit.report.figures import plain, span
from axisfit.report.labels import WEB, label, label_and_unit, path_label
from axisfit.report.listing import Fields, cell
from axisfit.report.machine_kind import kind_of, value_at
from axisfit.report.units import SI, Units


class _Remedy(msgspec.Struct, frozen=True, forbid_unknown_fields=True):
    """A field of the request, and the checks that wait for it.

    `kinds` and `other_kinds` say for which machines the field means something. A `wish` is a limit that only the
    caller can set. With `wish_beside`, it is one where that other id is among those not checked.
    """

    checks: list[str]
    give: str
    field: str
    kinds: list[str] | None = msgspec.field(default=None, name="for")
    other_kinds: list[str] = msgspec.field(default=[], name="not_for")
    wish: bool = False
    wish_beside: str | None = None


class _Rim(msgspec.Struct, frozen=True):
    diameter: str
    place: str


class _Table(msgspec.Struct, frozen=True):
    not_checked: list[_Remedy]
    """The gravest first. The first that is open to a request settles a check."""
    at_assembly: list[str]
    """What no request can state, and whoever mounts the parts sees to."""
    backlash_at: dict[str, _Rim]


TABLE = msgspec.json.decode((WEB / "open-points.json").read_bytes(), type=_Table)


@dataclass(frozen=True)
class Unchecked:
    """Checks that were not made, and what to `give` for them. With nothing to give, they are left to the reader."""

    checks: list[str]
    give: str | None = None


@dataclass(frozen=True)
class NotChecked:
    """`risks` could break this machine. `wishes` are limits that nobody has set."""

    risks: list[Unchecked]
    wishes: list[str]
    at_assembly: list[str]


def not_checked(ids: Iterable[str], request: Fields, accepted: Collection[str]) -> NotChecked:
    """The checks that were not made, sorted for a reader. `accepted` has the fields that the request's type has.

    >>> accepted = ["shaft_load", "max_backlash_arcmin"]
    >>> found = not_checked(["backlash", "moment", "new"], {"load": {"type": "arm"}}, accepted)
    >>> [(group.checks, group.give) for group in found.risks], found.wishes
    ([(['new'], None), (['moment'], 'the forces on the drive’s shaft')], ['backlash'])
    """
    all_ids = list(ids)
    left, risks, wishes = [id for id in all_ids if id not in TABLE.at_assembly], [], []
    for remedy in TABLE.not_checked:
        checks = [id for id in left if id in remedy.checks]
        if checks and _is_open(remedy, request, accepted):
            left = [id for id in left if id not in checks]
            if remedy.wish or remedy.wish_beside in all_ids:
                wishes += checks
            else:
                risks.append(Unchecked(checks, remedy.give))
    if left:
        risks.insert(0, Unchecked(left))
    return NotChecked(risks, wishes, [id for id in all_ids if id in TABLE.at_assembly])


def _is_open(remedy: _Remedy, request: Fields, accepted: Collection[str]) -> bool:
    """Whether the request could give the remedy's field, and has not."""
    steps, kind = remedy.field.split("/")[1:], kind_of(request)
    suits = kind not in remedy.other_kinds and (remedy.kinds is None or kind in remedy.kinds)
    if steps[0] == "load" and "load" not in request:
        return False
    return suits and steps[0] in accepted and value_at(request, steps) is None


def condition(need: Fields, units: Units = SI) -> Markup | None:
    """What a need asks for, to follow "passes if the". One with neither a range nor a value has only its note.

    >>> print(condition({"pointer": "/motor/rotor_inertia_kgm2", "min": 2.1e-5, "max": 3.1e-4}))
    motor’s rotor inertia is from 0.21 to 3.1×10<sup>−4</sup> kg·m²
    """
    low, high, value = need.get("min"), need.get("max"), need.get("value")
    if low is None and high is None and value is None:
        return None
    *owners, name = (step for step in need["pointer"].split("/")[1:] if not step.isdecimal())
    words, unit = label_and_unit(name)
    unit = need.get("unit") or unit
    if value is not None:
        state = Markup("on" if value else "off") if isinstance(value, bool) else cell(value)
    else:
        state = span(units.value_or_none(low, unit), units.value_or_none(high, unit))
    owner = "".join(f"{_lowered(label(owner))}’{'' if owner.endswith('s') else 's'} " for owner in owners[-1:])
    return Markup("{}{} is {}").format(owner, _lowered(words), state) + (f" {units.name(unit)}" if unit else "")


def place_of(pointer: str, axis_names: Sequence[str] = ()) -> str:
    """The label of the field at a pointer. In a whole machine, it starts with the name of its axis.

    >>> place_of("/motor/shaft_mm"), place_of("/axes/1/mass_kg", ["X", "Y"])
    ('Motor › Shaft diameter', 'Y › Mass')
    """
    steps = pointer.split("/")[1:]
    if axis_names and steps[:1] == ["axes"] and len(steps) > 1:
        own_steps = steps[3:] if steps[2:3] == ["request"] else steps[2:]
        return " › ".join(filter(None, (axis_names[int(steps[1])], path_label(own_steps)[0])))
    return path_label(steps)[0]


def backlash_in_words(values: Fields, request: Fields, units: Units = SI) -> str | None:
    """A gearhead's backlash as a length on the machine, where the mechanism has a rim or a pitch circle.

    >>> backlash_in_words({"backlash_arcmin": 15}, {"load": {"type": "turntable", "diameter_mm": 600}})
    'The gearhead’s 15 arcmin is 1.31 mm at the table’s rim.'
    """
    load, arcmin = request.get("load", {}), values.get("backlash_arcmin")
    rim = TABLE.backlash_at.get(load.get("type"))
    if rim is None or not arcmin:
        return None
    stages = load.get("stages") or ()
    length_mm = radians(arcmin / 60) / prod(stage["ratio"] for stage in stages) * load[rim.diameter] / 2
    length = f"{plain(units.value(length_mm, 'mm'), 3)} {units.name('mm')}"
    stages_add = " The stages add their own." if stages else ""
    return f"The gearhead’s {plain(arcmin)} arcmin is {length} {rim.place}.{stages_add}"


def _lowered(words: str) -> str:
    return words if words[:2].isupper() else words[:1].lower() + words[1:]
