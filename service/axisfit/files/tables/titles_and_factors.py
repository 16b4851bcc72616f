"""What the rows around a header say of the figures beside their units: a title's units, and scale factors."""

import re
from collections.abc import Sequence

from axisfit.errors import InputError, quoted
from axisfit.files.tables.cells import Cell, Row, Unreadable, cell_text
from axisfit.files.tables.numbers import readings
from axisfit.files.tables.units import Unit, heading_units, same_unit, units_spelt
from axisfit.files.tables.values import Column

SCALE_KEY = re.compile(
    r"(?:scal(?:e|ing)(?:[ _]?factor)?|factor|multiplier|divisor|skalierung|faktor|倍率|スケール|[係系][数數]):?",
    re.IGNORECASE,
)
"""The first cell of a row that gives a factor for each column."""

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
_OF_A_LIFE = ("h", "km")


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


def check_titles_and_factors(rows: Sequence[Row], columns: Sequence[Column]) -> None:
    """Refuse a table whose figures, by these rows, are not in the units of their columns."""
    for row in rows:
        _check_factors(row, columns)
        _check_title(row, columns)


def _is_factor(cell: Cell) -> bool:
    """A factor with a unit, as in `kg·m² ×10⁻⁴`, is part of that unit."""
    return (
        isinstance(cell, str)
        and bool(_FACTOR.search(cell[:300]))
        and not (units_spelt(cell) or any(heading_units(cell)))
    )


def _check_factors(row: Row, columns: Sequence[Column]) -> None:
    keyed = SCALE_KEY.fullmatch(str(row.cells[0]))
    for column in columns:
        cell = row.cells[column.place] if column.field.numeric and column.place < len(row.cells) else ""
        text = "" if isinstance(cell, Unreadable) else cell_text(cell)
        if _is_factor(text) or (keyed and (figures := readings(text)) and 1 not in figures.values()):
            detail = (
                f"The factor {quoted(text)} may be the unit's or the figures'. "
                "Remove it, and write the figures in full or in a unit such as [1000 kg]."
            )
            raise InputError("", detail, (), row.number, column.heading)


def _check_title(row: Row, columns: Sequence[Column]) -> None:
    """A title's unit must be some column's. The other columns are then its exceptions, as a life always is."""
    stated = title_units(row)
    given = [(column, column.given) for column in columns if column.given]
    for units in stated:
        if any(same_unit(unit, own) for unit in units for _, own in given):
            continue
        for column, own in given:
            unit = next((unit for unit in units if unit.quantity == own.quantity), None)
            excepted = own.symbol in _OF_A_LIFE or any(same_unit(own, other) for each in stated for other in each)
            if unit and not excepted:
                detail = f"The unit {quoted(unit.symbol)} contradicts the column's, {own.symbol}. Keep one of the two."
                raise InputError("", detail, (), row.number, column.heading)
