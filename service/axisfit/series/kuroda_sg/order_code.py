"""Kuroda SG order codes, such as SG3310A-500H-A1NN-NN-PS.

The eleven parts are frame, lead, block; rail length, grade; bracket, cover, sensor; surface treatment,
grease; and pin holes, which may be left out. The first five are the model id.
"""

import re
from collections.abc import Mapping, Sequence
from operator import attrgetter

from axisfit.catalog.actuators import Actuator, Bracket, Choice
from axisfit.catalog.order_code import CodePart, CodeProblem, Options, OrderCode, Reading
from axisfit.catalog.store import Catalog

SERIES = "kuroda-sg"
STANDARD, TOP_COVER, LOW_HOUSING = "N", "C", "L"

DIRECTION = "□"
"""The vendor's own sign for a wrap-around drive's direction number, whose key the catalog's text has lost."""

_code = attrgetter("code")
_MODEL = re.compile(r"(SG[0-9]{2})([0-9]{2})([A-Z])-([0-9]+)([A-Z])")
_MODEL_PARTS = ("frame", "lead", "block", "rail_length", "grade")
_DIRECTIONS = frozenset("0123456789" + DIRECTION)

DIRECTION_NOTE = (
    f"The wrap-around drive's letter takes a direction number ({DIRECTION}), which is not checked: "
    "choose it from Kuroda's drawing before ordering."
)
LOW_HOUSING_NOTE = "The catalog does not say which frames have the low housing: ask Kuroda before ordering."


def build(part: Actuator, bracket: str, cover: bool) -> str | None:
    """The code with no sensor and the standard treatment and grease, or None if there is no such code.

    `bracket` is a `Bracket.code`. A wrap-around drive's direction is left to the buyer, as in `E□`.
    """
    mount = next((mount for mount in part.brackets if mount.code == bracket), None)
    options, top = part.options, TOP_COVER if cover else STANDARD
    offered = (
        _offers(options.cover, top)
        and _offers(options.sensor, STANDARD)
        and _offers(options.surface_treatment, STANDARD)
        and _offers(options.grease, STANDARD)
    )
    if mount is None or not offered or not _MODEL.fullmatch(part.model):
        return None
    return f"{part.model}-{_sign(mount)}{top}{STANDARD}-{STANDARD}{STANDARD}"


def has_low_housing(code: str) -> bool:
    """Of a valid code.

    >>> has_low_housing("SG3310A-500H-A1LN-NN"), has_low_housing("SG3310A-500H-A1NN-LN")
    (True, False)
    """
    return code.split("-")[2][2] == LOW_HOUSING


def parse(catalog: Catalog, code: str) -> OrderCode | None:
    """A folded code explained, or None if it does not start as an SG code does."""
    if not re.match(r"SG[0-9]", code):
        return None
    head, rail, mounting, finish, pin_holes = [*code.split("-", 4), "", "", "", ""][:5]
    reading = _Reading()
    part, nearest = _read_model(reading, catalog, head, rail)
    if nearest is None:
        parts, problems = tuple(reading.parts), tuple(reading.problems)
        return OrderCode(code=code, valid=False, series=SERIES, model=None, parts=parts, problems=problems)

    # A wrap-around letter with no direction number would otherwise swallow the cover's sign.
    letters = {mount.code for mount in nearest.brackets if mount.wrap_around}
    width = 1 if mounting[:1] in letters and mounting[1:2] not in _DIRECTIONS and len(mounting) < 4 else 2
    mount = _read_bracket(reading, nearest, mounting[:width])
    cover = mounting[width : width + 1]
    known_cover = _read_option(reading, nearest, "cover", cover)
    _read_option(reading, nearest, "sensor", mounting[width + 1 :])
    _read_option(reading, nearest, "surface_treatment", finish[:1])
    _read_option(reading, nearest, "grease", finish[1:])
    if code.count("-") >= 4:
        _read_option(reading, nearest, "pin_holes", pin_holes)

    notes = []
    if mount is not None and mount.wrap_around:
        notes.append(DIRECTION_NOTE)
    if known_cover and cover == LOW_HOUSING:
        notes.append(LOW_HOUSING_NOTE)
    return OrderCode(
        code=code,
        valid=not reading.problems,
        series=SERIES,
        model=part.model if part else None,
        parts=tuple(reading.parts),
        problems=tuple(reading.problems),
        options=Options(bracket=mount.code if mount else None, cover=cover == TOP_COVER if known_cover else None),
        note=" ".join(notes) or None,
    )


class _Reading(Reading):
    """A reading that also lists the parts that it refuses."""

    def accept(self, name: str, text: str, meaning: str) -> None:
        self.parts.append(CodePart(name, text, meaning))

    def refuse(self, name: str, text: str, scope: str, allowed: Sequence[str], why: str | None = None) -> None:
        label = name.replace("_", " ")
        if text:
            self.parts.append(CodePart(name, text, "cannot be ordered"))
            why = why or f"There is no {label} {text} for {scope}."
        self.problems.append(CodeProblem(name, text, why or f"The code lacks its {label}.", tuple(allowed)))


def _read_model(reading: _Reading, catalog: Catalog, head: str, rail: str) -> tuple[Actuator | None, Actuator | None]:
    """The part that the code names, and the nearest one, whose options the rest of the code is held to.

    Each part of the id narrows the models, so that what is allowed next is what can really be ordered.
    Nothing after an unknown frame can be judged.
    """
    model = f"{head}-{rail}"
    named = catalog.actuators.get(model) if _MODEL.fullmatch(model) else None
    pool: Mapping[tuple[str, ...], Actuator] = {
        match.groups(): part
        for part in ([named] if named else catalog.actuators.values())
        if part.series == SERIES and (match := _MODEL.fullmatch(part.model))
    }
    accepted: list[str] = []
    texts = (head[:4], *_number_and_rest(head[4:]), *_number_and_rest(rail))
    for place, (name, text) in enumerate(zip(_MODEL_PARTS, texts, strict=True)):
        narrowed = {signs: part for signs, part in pool.items() if signs[place] == text}
        if narrowed:
            pool = narrowed
            reading.accept(name, text, _meaning(next(iter(pool.values())), name))
            accepted.append(f"{name.replace('_', ' ')} {text}")
            continue
        why = None
        if name == "lead" and _offers(next(iter(pool.values())).options.made_to_order_lead, text):
            why = f"Lead {text} is made to order, and the catalog gives it no code and no ratings: ask Kuroda."
        allowed = sorted({signs[place] for signs in pool}, key=lambda sign: (len(sign), sign))
        reading.refuse(name, text, ", ".join(accepted) or "the SG series", allowed, why)
        if name == "frame":
            return None, None
    nearest = next(iter(pool.values()))
    return (nearest if len(accepted) == len(_MODEL_PARTS) else None), nearest


def _read_bracket(reading: _Reading, part: Actuator, text: str) -> Bracket | None:
    for mount in part.brackets:
        if mount.wrap_around and text[:1] == mount.code and text[1:] in _DIRECTIONS:
            bore = f", pulley bore {mount.pulley_bore_mm:g} mm" if mount.pulley_bore_mm else ""
            reading.accept("bracket", text, f"wrap-around drive{bore}, direction {text[1:]}")
            return mount
        if not mount.wrap_around and text == mount.code:
            reading.accept("bracket", text, "intermediate flange" if mount.intermediate_flange else "motor bracket")
            return mount
    bare = any(mount.code == text for mount in part.brackets)
    why = f"The wrap-around drive {text} lacks its direction number." if bare else None
    reading.refuse("bracket", text, f"frame {part.frame}", [_sign(mount) for mount in part.brackets], why)
    return None


def _read_option(reading: _Reading, part: Actuator, name: str, text: str) -> bool:
    choices: tuple[Choice, ...] = getattr(part.options, name)
    for choice in choices:
        if choice.code == text:
            reading.accept(name, text, choice.meaning)
            return True
    reading.refuse(name, text, f"frame {part.frame}", [choice.code for choice in choices])
    return False


def _meaning(part: Actuator, name: str) -> str:
    match name:
        case "frame":
            return f"Kuroda {part.frame} ball-screw actuator"
        case "lead":
            return f"{part.lead_mm:g} mm lead"
        case "block":
            return part.block_description or f"block arrangement {part.block}"
        case "rail_length":
            return f"{part.rail_length_mm:g} mm rail"
        case _:
            spread = part.repeatability_mm
            detail = f", repeatable to ±{spread:g} mm with the motor in line" if spread else ""
            return f"grade {part.grade}{detail}"


def _number_and_rest(text: str) -> tuple[str, str]:
    rest = text.lstrip("0123456789")
    return text[: len(text) - len(rest)], rest


def _sign(mount: Bracket) -> str:
    return mount.code + DIRECTION if mount.wrap_around else mount.code


def _offers(choices: Sequence[Choice], code: str) -> bool:
    return code in map(_code, choices)
