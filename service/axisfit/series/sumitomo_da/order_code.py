"""Sumitomo DA order codes: type, frame, motor flange code and ratio, as in F4CF-DA25-0V-119."""

import re

from axisfit.catalog.gearheads import Gearhead, GearheadInput, Output, VendorGearhead
from axisfit.catalog.order_code import CodeProblem, Options, OrderCode, Reading
from axisfit.catalog.store import Catalog

_SERIES = "sumitomo-da"
_TYPE = "F4CF"
_MODEL = re.compile(r"(DA[0-9]+)-([0-9]+)")
_FRAME = re.compile(r"DA[0-9]")


def build(part: VendorGearhead, flange_code: str | None, output: Output, backlash_arcmin: float) -> str | None:
    """The code to order, or None if the part is not offered with this flange, output and backlash."""
    named = _MODEL.fullmatch(part.model)
    if named and output in part.outputs and backlash_arcmin >= part.min_backlash_arcmin:
        for mount in part.inputs:
            if mount.flange_code == flange_code:
                return f"{_TYPE}-{named[1]}-{flange_code}-{named[2]}"
    return None


def parse(catalog: Catalog, code: str) -> OrderCode | None:
    """A folded code explained, or None if it is not of this series."""
    words = code.split("-")
    if not (code.startswith(_TYPE) or any(_FRAME.match(word) for word in words[:2])):
        return None
    kind, frame, flange, ratio, suffix = _split(words)
    frames = _frames(catalog)
    ratios = frames.get(frame, {})
    part = ratios.get(ratio)
    # Until the frame and the ratio are known, a later part is held against all that they leave open.
    possible = [ratios] if ratios else list(frames.values())
    candidates = [part] if part else [each for models in possible for each in models.values()]
    mounts = {mount.flange_code: mount for each in candidates for mount in each.inputs if mount.flange_code}
    owner = part.model if part else frame if ratios else "The DA series"

    reading = Reading()
    read, parts, problems = reading.read, reading.parts, reading.problems
    read("type", kind, [_TYPE], "Fine Cyclo gearhead for a servo motor", f"A DA code begins with {_TYPE}.")
    read("frame", frame, sorted(frames), f"Frame size {frame}", f"There is no frame {frame}.")
    read("flange code", flange, sorted(mounts), _describe(mounts.get(flange)), _why_not(flange, owner, mounts))
    offered = sorted({each for models in possible for each in models}, key=float)
    why = f"{frame if ratios else 'The DA series'} has no ratio {ratio}."
    read("ratio", ratio, offered, f"Reduction ratio {ratio}:1", why)
    if suffix:
        problems.append(CodeProblem("suffix", suffix, "Nothing follows the ratio."))
    return OrderCode(
        code=code,
        valid=not problems,
        series=_SERIES,
        model=part.model if part else None,
        parts=tuple(parts),
        problems=tuple(problems),
        options=Options(flange_code=flange if flange in mounts else None),
    )


def _split(words: list[str]) -> tuple[str, str, str, str, str]:
    """The type, frame, flange code, ratio and what follows it. A part that is left out is empty."""
    if _FRAME.match(words[0]):
        words = ["", *words]
    if len(words) == 3 and words[2].isdecimal():
        words = [*words[:2], "", words[2]]
    kind, frame, flange, ratio = [*words, "", "", ""][:4]
    return kind, frame, flange, ratio, "".join(f"-{word}" for word in words[4:])


def _frames(catalog: Catalog) -> dict[str, dict[str, Gearhead]]:
    """The parts that have a code, by frame and ratio."""
    frames: dict[str, dict[str, Gearhead]] = {}
    for part in catalog.gearheads.values():
        if part.series == _SERIES and (named := _MODEL.fullmatch(part.model)):
            frames.setdefault(named[1], {})[named[2]] = part
    return frames


def _describe(mount: GearheadInput | None) -> str:
    if mount is None:
        return ""
    sizes = {"shaft": mount.shaft_mm, "bolt circle": mount.bolt_circle_mm, "pilot": mount.pilot_mm}
    return "Motor flange: " + ", ".join(f"{size:g} mm {name}" for name, size in sizes.items() if size)


def _why_not(flange: str, owner: str, mounts: dict[str, GearheadInput]) -> str:
    with_zero = flange.replace("O", "0")
    if with_zero in mounts:
        return f"The flange code is {with_zero}, with a zero and not the letter O."
    return f"{owner} is not offered with the flange code {with_zero}."
