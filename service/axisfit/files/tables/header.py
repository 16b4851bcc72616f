"""Finds a header, and checks what the rows around it say of the units. Batches, own parts and traces all use it."""

import re
from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

from axisfit.errors import InputError, quoted
from axisfit.files.tables.cells import Cell, Row, Unreadable, cell_text
from axisfit.files.tables.numbers import readings
from axisfit.files.tables.units import Unit, heading_units, same_unit, units_spelt

_SCALE_KEY = re.compile(
    r"scal(?:e|ing)(?:[ _]?factor)?|factor|multiplier|divisor|skalierung|faktor|倍率|スケール|[係系][数數]"
)
# A controller has settings of these names too, so they count only in a row with a cell for each column.
_NEUTRAL_SETTINGS = {"gain": 1, "offset": 0}
_STATEMENT = re.compile(
    r"(?:\b(?:all|units?|values|figures|data|dimensions?|dims|measurements|sizes|lengths?|distances|strokes|weights?"
    r"|mass(?:es)?|(?:pay)?loads|forces|torques|speeds|times|angles|inertias|maße|angaben|werte|längen|einheit(?:en)?)"
    r"(?:(?: (?:are|is|sind|given|shown|stated))* in |\s*[:：=][\s,]*)|^units?, |[単单單]位\s*[:：は]?[\s,]*)"
    r"(?=(?P<units>[^()（）\[\]]*))",
    re.IGNORECASE,
)
_BETWEEN_UNITS = re.compile(r"[,;、]|\.(?: |$)| (?:and|und|&|/|-|unless|except) ", re.IGNORECASE)
_TENS = r"(?:10+|1[,. ]000|0[.,]0*1|1[eE][-+]?\d+|10(?:\^?-\d+|\^\d+|⁻?[¹²³⁴-⁹]))"
_FACTOR = re.compile(
    rf"(?:^|[\[(]|\s(?=[x×*]))(?:[x×*/÷] ?{_TENS}|X ?1000|{_TENS} ?[x×]|(?i:(?:in )?thousands))[\])]?$"
)
_LIFE_UNITS = ("h", "km")


class StatedUnit(NamedTuple):
    """A unit that the file states for a column: its spelling, its row, and that place in words, as `the heading`."""

    unit: Unit
    text: str
    row: int | None
    where: str


class FigureColumn(NamedTuple):
    """A column of figures, and the unit that the file states for it."""

    place: int
    heading: str
    unit: Unit | None


def find_header(
    rows: Iterable[Row], rank: Callable[[Row], tuple[int, ...] | None], is_data: Callable[[Row], bool] = lambda _: False
) -> Row | None:
    """The row that ranks highest as a header, above the first data that has any header. Of equals, the lowest counts.

    `rank` is None for a row that cannot be the header, such as a title or a setting.
    """
    header: Row | None = None
    best: tuple[int, ...] = ()
    for row in rows:
        if is_data(row):
            if header is not None:
                break
        elif (own := rank(row)) is not None and own >= best:
            header, best = row, own
    return header


def agreed_unit(stated: Sequence[StatedUnit], heading: str) -> Unit | None:
    """The one unit that all these statements give a column. Two that differ are refused."""
    if not stated:
        return None
    first, *others = stated
    for other in others:
        if not same_unit(first.unit, other.unit):
            detail = (
                f"The unit {quoted(other.text)} contradicts {first.where}, which says {first.unit.symbol}. "
                f"Keep either that or {other.where}."
            )
            raise InputError("", detail, (), other.row, heading)
    return first.unit


def title_units(row: Row) -> list[tuple[Unit, ...]]:
    """The readings of each unit that a title or a footnote states for the whole table.

    >>> [[each[0].symbol for each in title_units(Row(1, [text]))] for text in ("Units: inch, lb", "Made in US")]
    [['in', 'lb'], []]
    """
    texts = [cell[:300] for cell in row.cells if isinstance(cell, str) and cell]
    if not texts or (len(texts) > 3 and not _STATEMENT.search(f"{texts[0]}, ")):
        return []  # A row of labels speaks of each column alone.
    found = []
    for statement in _STATEMENT.finditer(", ".join(texts[:10])):
        for spelling in _BETWEEN_UNITS.split(statement["units"]):
            if not (units := units_spelt(spelling.strip())):
                break
            found.append(units)
    return found


def has_factor(row: Row, places: Sequence[int]) -> bool:
    """Whether a row has a factor such as `x1000` in one of these columns."""
    return any(_is_factor(cell) for place in places for cell in row.cells[place : place + 1])


def _is_factor(cell: Cell) -> bool:
    """A factor with a unit, as in `kg·m² ×10⁻⁴`, is part of that unit."""
    return (
        isinstance(cell, str)
        and bool(_FACTOR.search(cell[:300]))
        and not (units_spelt(cell) or any(heading_units(cell)))
    )


def refuse_factors(rows: Iterable[Row], columns: Sequence[FigureColumn], width: int) -> None:
    """Refuse a factor such as `x1000`, or one in a row such as `Scale,1,10`. The header has `width` cells."""
    for row in rows:
        key = str(row.cells[0]).casefold().strip("#: ")
        neutral = _NEUTRAL_SETTINGS.get(key) if len(row.cells) >= width else None
        if _SCALE_KEY.fullmatch(key):
            neutral = 1
        # The key stands over the first column, or in a cell of its own before it.
        cells = row.cells[1:] if neutral is not None and len(row.cells) == width + 1 else row.cells
        for column in columns:
            cell = cells[column.place] if column.place < len(cells) else ""
            text = "" if isinstance(cell, Unreadable) else cell_text(cell)
            figures = readings(text.lstrip("x×* ")) if neutral is not None else {}
            if _is_factor(text) or (figures and neutral not in figures.values()):
                detail = (
                    f"The {'offset' if neutral == 0 else 'factor'} {quoted(text)} is given for this column, and its "
                    "figures may or may not include it. Remove it, and write the figures in full, or state it with "
                    "the unit, as in [1000 kg] or [10 Nm]."
                )
                raise InputError("", detail, (), row.number, column.heading)


def refuse_contrary_titles(rows: Iterable[Row], columns: Sequence[FigureColumn]) -> None:
    """Refuse a title such as `All lengths in inches` above a length in mm, unless some column is in inches.

    If one is, the other columns are taken for the title's exceptions. A life in h or km is always an exception.
    """
    with_unit = [(column.heading, column.unit) for column in columns if column.unit]
    for row in rows:
        stated = title_units(row)
        for units in stated:
            if any(same_unit(unit, own) for unit in units for _, own in with_unit):
                continue
            for heading, own in with_unit:
                unit = next((unit for unit in units if unit.quantity == own.quantity), None)
                excepted = own.symbol in _LIFE_UNITS or any(same_unit(own, other) for each in stated for other in each)
                if unit and not excepted:
                    detail = f"The unit {quoted(unit.symbol)} contradicts the column's, {own.symbol}."
                    raise InputError("", f"{detail} Keep one of the two.", (), row.number, heading)
