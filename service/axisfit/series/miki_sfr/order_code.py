"""Order codes of Miki Pulley's clamp couplings: the model and its two bores, such as SFR-030SA1-10B-14K."""

import re

from axisfit.catalog.couplings import Bore, Coupling, Hub, KeywayFit, ShaftTolerance
from axisfit.catalog.order_code import CodePart, CodeProblem, Options, OrderCode
from axisfit.catalog.store import Catalog
from axisfit.series.miki_sfr.family import Family

TAPER = "BC"

SUFFIXES: dict[str, tuple[ShaftTolerance, KeywayFit | None]] = {
    "B": ("h7", None),
    "J": ("j6", None),
    "K": ("k6", None),
    "BH": ("h7", "H9"),
    "BJ": ("h7", "JS9"),
    "JH": ("j6", "H9"),
    "JJ": ("j6", "JS9"),
    "KH": ("k6", "H9"),
    "KJ": ("k6", "JS9"),
}
"""The letters after a bore, in the order in which two equal bores are written."""

_LETTERS = {meaning: letters for letters, meaning in SUFFIXES.items()}
_PLACES = {letters: place for place, letters in enumerate(SUFFIXES)}
_HUB = re.compile(r"([0-9]{1,4}(?:\.[0-9]{1,4})?)([A-Z]*)")


def build(family: Family, part: Coupling, first: Hub, second: Hub) -> str | None:
    """The code for two hubs that the part offers, given in either order. None for a model of another form."""
    if not family.model.fullmatch(part.model):
        return None
    d1, d2 = in_order(first, second)
    return f"{part.model}-{written(d1)}-{written(d2)}"


def written(hub: Hub) -> str:
    """One hub as a code has it, such as 14KH."""
    return f"{hub.bore_mm:g}{suffix(hub)}"


def suffix(hub: Hub) -> str:
    return TAPER if hub.taper_adapter else _LETTERS[hub.tolerance or "h7", hub.keyway]


def in_order(first: Hub, second: Hub) -> tuple[Hub, Hub]:
    """d1 and d2: a taper adapter last, else the smaller bore first, and equal bores by their letters."""
    if first.taper_adapter or second.taper_adapter:
        swap = not second.taper_adapter
    elif first.bore_mm == second.bore_mm:
        swap = _PLACES[suffix(first)] > _PLACES[suffix(second)]
    else:
        swap = (first.bore_mm or 0) > (second.bore_mm or 0)
    return (second, first) if swap else (first, second)


def hubs(code: str) -> tuple[Hub, Hub]:
    """d1 and d2 of a valid code."""
    d1, d2 = (_read_hub(text) for text in code.split("-")[-2:])
    if d1 is None or d2 is None:
        raise ValueError(f"{code} does not end in two bores.")
    return d1, d2


def parse(family: Family, catalog: Catalog, code: str) -> OrderCode | None:
    """The code taken apart, or None if it is not one of this family's."""
    if not code.startswith(family.prefix):
        return None
    pieces = code.split("-", family.model_dashes + 3)
    model, texts = "-".join(pieces[: family.model_dashes + 1]), pieces[family.model_dashes + 1 :]
    part = catalog.couplings.get(model) if family.model.fullmatch(model) else None
    parts, problems = [], []
    if part is None:
        models = tuple(filter(family.model.fullmatch, catalog.couplings))
        problems.append(CodeProblem("model", model, f"There is no {family.prefix} coupling of this size.", models))
    else:
        parts.append(CodePart("model", model, f"{family.title}, size {part.size}, {part.rated_torque_nm:g} N·m"))
    found = []
    for name, text in zip(("d1", "d2"), [*texts, "", ""], strict=False):
        hub = _read_hub(text)
        if hub is not None:
            parts.append(CodePart(name, text, _meaning(hub)))
            found.append(hub)
        problem = _hub_problem(part, name, text, hub)
        if problem is not None:
            problems.append(problem)
    if len(found) == 2 and not found[0].taper_adapter and in_order(*found)[0] != found[0]:
        detail = f"The smaller bore comes first, and equal bores go in the order {', '.join(SUFFIXES)}."
        problems.append(CodeProblem("order", "-".join(texts[:2]), detail, (f"{texts[1]}-{texts[0]}",)))
    if len(texts) > 2:
        problems.append(CodeProblem("end", texts[2], "Nothing follows d2."))
    options = Options()
    if len(found) == 2:
        d1, d2 = found
        options = Options(bores_mm=(d1.bore_mm or 0, d2.bore_mm or 0), taper_adapter=bool(d2.taper_adapter))
    return OrderCode(
        code=code,
        valid=not problems,
        series=family.series,
        model=None if part is None else model,
        parts=tuple(parts),
        problems=tuple(problems),
        options=options,
    )


def _read_hub(text: str) -> Hub | None:
    match = _HUB.fullmatch(text)
    if match is None:
        return None
    if match[2] == TAPER:
        return Hub(float(match[1]), taper_adapter=True)
    return Hub(float(match[1]), *SUFFIXES[match[2]], taper_adapter=False) if match[2] in SUFFIXES else None


def _meaning(hub: Hub) -> str:
    if hub.taper_adapter:
        return f"Adapter for a {hub.bore_mm:g} mm tapered shaft"
    keyway = "" if hub.keyway is None else f", with a keyway of class {hub.keyway}"
    return f"{hub.bore_mm:g} mm bore for a shaft of tolerance {hub.tolerance}{keyway}"


def _offered(bore: Bore) -> tuple[str, ...]:
    return tuple(f"{bore.bore_mm:g}{letters}" for letters, options in SUFFIXES.items() if bore.offers(*options))


def _hub_problem(part: Coupling | None, name: str, text: str, hub: Hub | None) -> CodeProblem | None:
    bores = [] if part is None else [bore for bore in part.bores if name == "d2" or bore.bore_mm <= part.max_d1_mm]
    allowed: tuple[str, ...] = ()
    if hub is None:
        what = "is not a bore" if text else "is missing"
        detail = f"{name} {what}. Write the diameter in mm, then one of {', '.join(SUFFIXES)} or {TAPER}."
    elif hub.taper_adapter and name == "d1":
        detail = "A taper adapter is written as d2, and a coupling takes one only."
    elif part is None:
        return None
    elif hub.taper_adapter:
        allowed = tuple(f"{adapter.shaft_mm:g}{TAPER}" for adapter in part.taper_adapters)
        if text in allowed:
            return None
        detail = f"{part.model} has no taper adapter {text}."
    elif (bore := next((bore for bore in bores if bore.bore_mm == hub.bore_mm), None)) is None:
        detail = f"{hub.bore_mm:g} mm is not a standard {name} of {part.model}."
    elif bore.offers(hub.tolerance, hub.keyway) and text == written(hub):
        return None
    else:
        allowed = _offered(bore)
        detail = f"{part.model} does not list its {hub.bore_mm:g} mm bore as {text}."
    return CodeProblem(name, text, detail, allowed or tuple(f"{bore.bore_mm:g}B" for bore in bores))
