"""An order code taken apart."""

from msgspec import Struct

from axisfit.catalog.gearheads import Output


class CodePart(Struct, frozen=True):
    """One part of a code, and what it means."""

    name: str
    text: str
    meaning: str


class CodeProblem(Struct, frozen=True):
    """A part of a code that cannot be ordered, and what is allowed in its place."""

    part: str
    text: str
    detail: str
    allowed: tuple[str, ...] = ()


class Reading:
    """The parts of a code and its problems, gathered from left to right."""

    def __init__(self) -> None:
        self.parts: list[CodePart] = []
        self.problems: list[CodeProblem] = []

    def read(self, name: str, text: str, allowed: list[str], meaning: str, why: str) -> bool:
        """Whether the text is allowed. `why` is the problem if it is not."""
        if text in allowed:
            self.parts.append(CodePart(name, text, meaning))
        else:
            self.problems.append(CodeProblem(name, text, why if text else f"The {name} is missing.", tuple(allowed)))
        return text in allowed


class Options(Struct, frozen=True, kw_only=True, omit_defaults=True):
    """What an order code fixes beyond the model. `code` is the whole code, where a request named a part by it."""

    code: str | None = None
    flange_code: str | None = None
    output: Output | None = None
    backlash_arcmin: float | None = None
    bracket: str | None = None
    cover: bool | None = None
    bores_mm: tuple[float, float] | None = None
    taper_adapter: bool = False
    input_bore_mm: float | None = None
    continuous_duty: bool | None = None


class OrderCode(Struct, frozen=True, kw_only=True):
    """An order code explained. It is `valid` if it can be ordered, and has `problems` if not."""

    code: str
    valid: bool
    series: str | None
    model: str | None
    parts: tuple[CodePart, ...]
    problems: tuple[CodeProblem, ...]
    options: Options = Options()
    note: str | None = None
