"""A field's label and unit, read from its name by the table that the configurator uses too."""

import re
from pathlib import Path

import msgspec

WEB = Path(__file__).parent.parent / "web"


class Counterpart(msgspec.Struct, frozen=True, array_like=True):
    """An inch or pound unit, its `size` in the SI unit, and what it reads at the SI unit's `zero`."""

    unit: str
    size: float
    zero: float = 0.0


class _Table(msgspec.Struct, frozen=True):
    units: dict[str, str]
    """By a name's ending. The longest ending holds."""
    words: dict[str, str]
    names: dict[str, str]
    """Whole labels: of each check and role, and of fields that say too little away from their descriptions."""
    inch_pound: dict[str, Counterpart]
    field_name: str
    """A regular expression for a field's name or path in a sentence. It is written as JavaScript reads it."""


_TABLE = msgspec.json.decode((WEB / "labels.json").read_bytes(), type=_Table)

INCH_POUND = _TABLE.inch_pound
FIELD_NAME = re.compile(re.sub(r"\(\?<(?=\w)", "(?P<", _TABLE.field_name))


def label_and_unit(name: str) -> tuple[str, str]:
    """The words of a name, and the unit that it ends in.

    >>> label_and_unit("motor_rms_torque_nm"), label_and_unit("speed_mm_s"), label_and_unit("ratio")
    (('Motor RMS torque', 'N·m'), ('Speed', 'mm/s'), ('Ratio', ''))
    """
    ending = max((ending for ending in _TABLE.units if name.endswith(f"_{ending}")), key=len, default="")
    words = name.removesuffix(f"_{ending}").replace("-", "_").split("_")
    text = _TABLE.names.get(name) or " ".join(_TABLE.words.get(word, word) for word in words)
    return text[:1].upper() + text[1:], _TABLE.units.get(ending, "")


def label(name: str) -> str:
    return label_and_unit(name)[0]


def unit_of(name: str) -> str:
    return label_and_unit(name)[1]


def path_label(path: list[str]) -> tuple[str, str]:
    """The same for a nested field. One without a unit has that of the object it is in.

    >>> path_label(["offset_mm", "z"])
    ('Offset › Z', 'mm')
    """
    parts = [(str(int(name) + 1), "") if name.isdecimal() else label_and_unit(name) for name in path]
    return " › ".join(text for text, _ in parts), next((unit for _, unit in reversed(parts) if unit), "")
