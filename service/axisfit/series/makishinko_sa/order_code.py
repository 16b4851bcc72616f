"""Makishinko SA order codes, as far as the catalog's examples show them: SA19S25, and the motor's power."""

import re

from axisfit.catalog.gearheads import Output, VendorGearhead
from axisfit.catalog.order_code import OrderCode, Reading
from axisfit.catalog.store import Catalog

_SERIES = "makishinko-sa"
_MODEL = re.compile(r"(SA[0-9]+)S([0-9]+)-([0-9]+W)")
# The power follows a hyphen, or stands in brackets as in the catalog's turntable example.
_CODE = re.compile(r"(SA[0-9]+)([A-Z]*)([0-9.]*)(?:\((.*)\)|-?(.*))", re.DOTALL)
_NOTE = (
    "The full key to the vendor's code is not known: this is the frame and ratio as its examples write them, with "
    "the motor's power. The vendor makes the mount to suit the motor, so name the motor when ordering."
)


def build(part: VendorGearhead, flange_code: str | None, output: Output, backlash_arcmin: float) -> str | None:
    """The model id, or None if the part is not offered with this output and backlash. SA has no flange codes."""
    offered = output in part.outputs and backlash_arcmin >= part.min_backlash_arcmin
    return part.model if offered and _MODEL.fullmatch(part.model) else None


def parse(catalog: Catalog, code: str) -> OrderCode | None:
    """A folded code explained, or None if it is not of this series."""
    found = _CODE.fullmatch(code)
    if found is None:
        return None
    frame, letter, ratio, power = found[1], found[2], found[3], found[4] or found[5] or ""
    models = (part.model for part in catalog.gearheads.values() if part.series == _SERIES)
    # Each part that is right narrows the models that the next one is held against.
    left = [named for model in models if (named := _MODEL.fullmatch(model))]
    if power == "W":  # The catalog also parts the two by a space, which folding drops: SA32S35 750W.
        splits = {(named[2], named[3]) for named in left if named[2] + named[3] == ratio + power}
        ratio, power = splits.pop() if len(splits) == 1 else (ratio, power)
    owner = "The SA series"
    reading = Reading()
    read, parts, problems = reading.read, reading.parts, reading.problems
    if has_frame := read("frame", frame, _choices(left, 1), f"Frame size {frame}", f"There is no frame {frame}."):
        left, owner = [named for named in left if named[1] == frame], frame
    meaning = "Stands before the ratio in every example; its meaning is not known"
    read("letter", letter, ["S"], meaning, "The catalog's examples show only S here.")
    meaning = f"Reduction ratio {ratio}:1"
    if has_ratio := read("ratio", ratio, _choices(left, 2), meaning, f"{owner} has no ratio {ratio}."):
        left, owner = [named for named in left if named[2] == ratio], f"{owner} at ratio {ratio}"
    meaning = f"For a motor of {power[:-1]} W"
    if read("motor power", power, _choices(left, 3), meaning, f"{owner} has no rating for {power}.") or power:
        left = [named for named in left if named[3] == power]
    return OrderCode(
        code=code,
        valid=not problems,
        series=_SERIES,
        model=left[0][0] if has_frame and has_ratio and len(left) == 1 else None,
        parts=tuple(parts),
        problems=tuple(problems),
        note=_NOTE,
    )


def _choices(models: list[re.Match[str]], group: int) -> list[str]:
    """The forms that one part of the code takes in these models, smallest first."""
    return sorted({named[group] for named in models}, key=lambda text: (len(text), text))
