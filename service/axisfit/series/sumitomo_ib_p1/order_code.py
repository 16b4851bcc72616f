"""Sumitomo IB P1 order codes.

ANFX-P120F-7ZLD-15 is frame P120, output F, motor flange 7Z, backlash grade LD and ratio 15.
"""

import re
from collections.abc import Mapping, Sequence
from functools import lru_cache

from axisfit.catalog.gearheads import Gearhead, Output
from axisfit.catalog.order_code import CodePart, CodeProblem, Options, OrderCode
from axisfit.catalog.store import Catalog

SERIES = "sumitomo-ib-p1"

_PREFIX = "ANFX"
_OUTPUTS: dict[str, Output] = {"N": "shaft", "W": "keyed_shaft", "F": "flange"}
_OUTPUT_MEANINGS = {"N": "solid shaft without a key", "W": "solid shaft with a key", "F": "flange output"}
_OUTPUT_LETTERS = {output: letter for letter, output in _OUTPUTS.items()}
_BACKLASH_ARCMIN = {"LD": 15.0, "L3": 3.0}
_GRADES = {arcmin: grade for grade, arcmin in _BACKLASH_ARCMIN.items()}
_FRAME = re.compile(r"P1[0-9]{2}")
_MODEL = re.compile(rf"({_FRAME.pattern})-([0-9]+(?:\.[0-9]+)?)")
_RATIO = re.compile(r"[0-9./]+")
_HEAD = re.compile(r"[A-Z]?[0-9]*")


def build(part: Gearhead, flange_code: str | None, output: Output, backlash_arcmin: float) -> str | None:
    """The code to order, or None if the part is not made with this flange, output and backlash."""
    names = _frame_and_ratio(part.model)
    grade = _GRADES.get(backlash_arcmin)
    if names is None or grade is None or flange_code is None or not _has_backlash(part, backlash_arcmin):
        return None
    for mounting in part.inputs:
        if mounting.flange_code == flange_code and output in mounting.outputs:
            return f"{_PREFIX}-{names[0]}{_OUTPUT_LETTERS[output]}-{flange_code}{grade}-{names[1]}"
    return None


def parse(catalog: Catalog, code: str) -> OrderCode | None:
    """A folded code explained, or None if it does not look like an IB P1 code."""
    texts = _split(code)
    if texts is None:
        return None
    known = {
        names: part
        for part in catalog.gearheads.values()
        if part.series == SERIES and (names := _frame_and_ratio(part.model))
    }
    # Each part of the code is judged against the models that the parts before it leave open.
    of_frame = {names: part for names, part in known.items() if names[0] == texts["frame"]} or known
    part = known.get((texts["frame"], texts["ratio"]))
    models = [part] if part else list(of_frame.values())
    output = _OUTPUTS.get(texts["output"])
    ratios = sorted({ratio for _, ratio in of_frame}, key=float)
    choices: dict[str, Mapping[str, str]] = {
        "series": {_PREFIX: "Sumitomo IB series planetary gearhead"},
        "frame": {frame: f"type P1, frame {frame}" for frame, _ in known},
        "output": _OUTPUT_MEANINGS,
        "flange_code": _flanges(models, output),
        "backlash": {
            grade: f"backlash of at most {arcmin:g} arcmin"
            for grade, arcmin in _BACKLASH_ARCMIN.items()
            if any(_has_backlash(model, arcmin) for model in models)
        },
        "ratio": {ratio: f"reduction ratio 1/{ratio}" for ratio in ratios},
        "suffix": {},
    }
    subject = part.model if part else "IB P1"
    parts, problems = [], []
    for name, text in texts.items():
        meaning = choices[name].get(text)
        if meaning is None:
            problems.append(CodeProblem(name, text, _fault(name, text, subject), tuple(choices[name])))
        if text:
            parts.append(CodePart(name, text, meaning or "not offered"))
    flange_code = texts["flange_code"]
    notes = (
        mounting.note
        for mounting in (part.inputs if part else ())
        if mounting.flange_code == flange_code and output in mounting.outputs
    )
    return OrderCode(
        code=code,
        valid=not problems,
        series=SERIES,
        model=part.model if part else None,
        parts=tuple(parts),
        problems=tuple(problems),
        options=Options(
            flange_code=flange_code if flange_code in choices["flange_code"] else None,
            output=output,
            backlash_arcmin=_BACKLASH_ARCMIN.get(texts["backlash"]),
        ),
        note=next(notes, None),
    )


@lru_cache(maxsize=1024)
def _frame_and_ratio(model: str) -> tuple[str, str] | None:
    """The two halves of a model id of the vendor's form."""
    match = _MODEL.fullmatch(model)
    return (match[1], match[2]) if match else None


def _has_backlash(part: Gearhead, arcmin: float) -> bool:
    return arcmin in (part.backlash_arcmin, part.min_backlash_arcmin)


def _split(code: str) -> dict[str, str] | None:
    """The text of each part of a code, in order. A part that is left out has an empty text."""
    groups = code.split("-")
    if _FRAME.match(groups[0]):
        groups.insert(0, "")
    elif not groups[0].startswith(_PREFIX) and not (len(groups) > 1 and _FRAME.match(groups[1])):
        return None
    if len(groups) == 3 and _RATIO.fullmatch(groups[2]):
        groups.insert(2, "")
    prefix, head, middle, ratio = [*groups, "", "", ""][:4]
    output = _HEAD.sub("", head, count=1)
    flange_code = "" if middle in _BACKLASH_ARCMIN else middle[:2]
    texts = {
        "series": prefix,
        "frame": head.removesuffix(output),
        "output": output,
        "flange_code": flange_code,
        "backlash": middle.removeprefix(flange_code),
        "ratio": ratio,
    }
    if len(groups) > 4:
        texts["suffix"] = "-" + "-".join(groups[4:])
    return texts


def _flanges(models: Sequence[Gearhead], output: Output | None) -> dict[str, str]:
    """The flange codes that any of the models is offered with, and the motor that each takes."""
    meanings = {}
    for model in models:
        for mounting in model.inputs:
            if mounting.flange_code and (output is None or output in mounting.outputs):
                sizes = {"shaft": mounting.shaft_mm, "bolt circle": mounting.bolt_circle_mm, "pilot": mounting.pilot_mm}
                listed = ", ".join(f"{name} {size:g} mm" for name, size in sizes.items() if size is not None)
                meanings[mounting.flange_code] = f"motor flange: {listed}"
    return dict(sorted(meanings.items()))


def _fault(name: str, text: str, subject: str) -> str:
    label = name.replace("_", " ")
    if name == "series":
        return f"An IB P1 code starts with {_PREFIX} and a hyphen."
    if name == "suffix":
        return "An IB P1 code ends with its ratio."
    if not text:
        return f"The {label} is missing."
    return f"{subject} is not offered with the {label} {text}."
