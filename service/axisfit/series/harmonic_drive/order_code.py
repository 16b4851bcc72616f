"""Harmonic Drive's order codes, such as CSG-25-100-2UH. A model's id is its whole code."""

from axisfit.catalog.gearheads import Gearhead
from axisfit.catalog.order_code import CodePart, CodeProblem, OrderCode
from axisfit.catalog.store import Catalog
from axisfit.methods.gearhead import OrderChoices

ID = "harmonic-drive-csg"


def build(part: Gearhead, choices: OrderChoices) -> str:
    return part.model


def parse(catalog: Catalog, code: str) -> OrderCode | None:
    """A folded code explained, or None if it is not of this series."""
    if not code.startswith("CSG-"):
        return None
    part = catalog.gearheads.get(code)
    if part is not None and part.series == ID:
        _, size, ratio, unit = code.split("-")
        parts = (
            CodePart("size", size, f"The frame {part.frame}"),
            CodePart("ratio", ratio, f"A reduction of {ratio} to 1"),
            CodePart("type", unit, "A housed unit with an output bearing"),
        )
        return OrderCode(code=code, valid=True, series=ID, model=part.model, parts=parts, problems=())
    made = [each for each in catalog.gearheads.values() if each.series == ID]
    allowed = [each.model for each in [each for each in made if code.startswith(f"{each.frame}-")] or made]
    problem = CodeProblem("model", code, "No unit has this size, ratio and type.", tuple(allowed))
    return OrderCode(code=code, valid=False, series=ID, model=None, parts=(), problems=(problem,))
