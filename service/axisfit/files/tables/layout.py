"""What each column holds and in which unit, from a header and the rows of labels or units around it."""

import re
from collections.abc import Iterator, Sequence
from itertools import chain
from typing import NamedTuple

from axisfit.errors import InputError, quoted
from axisfit.files.tables.cells import Cell, Row
from axisfit.files.tables.fields import column_key
from axisfit.files.tables.header import FigureColumn, StatedUnit, agreed_unit, refuse_contrary_titles, refuse_factors
from axisfit.files.tables.headings import Match, Vocabulary, unit_of
from axisfit.files.tables.units import Unit, find_unit, heading_units, units_spelt
from axisfit.files.tables.values import Column

MAX_REMARKS = 100
MAX_FAULTS = 50

_FIGURE = re.compile(r"(?!1/min|1e-\d+ ?[a-z]|10 ?[\^⁻²³⁴-])[-+−]?[.,]?\d", re.IGNORECASE).match
_AFTER_BRACKETS = re.compile(r"(?<=[\])）】])[^\])）】]+$")
_TON = re.compile(r"(?:^|[\[(]| in )(tons?)[\])]?$", re.IGNORECASE)  # It has three sizes, so it is no known unit.
_ENDS_IN_INCH = re.compile(r"(?<=\w)[ _,:/]+in\.?$")
_NO_UNIT = ("", "-", "–", "—", "−", "－", "1", "/")


class Remark(NamedTuple):
    """A column that fills no field. Unless its heading makes that `plain`, its cells must look like remarks."""

    place: int
    heading: str
    plain: bool


class TableLayout(NamedTuple):
    """The columns of the rows below a header. If `fault` is set, those rows cannot be read."""

    header_row: int
    headings: list[str]
    columns: list[Column]
    remarks: list[Remark]
    fault: str | None = None


def is_figure(cell: Cell) -> bool:
    """Whether a cell starts as a number does, which a heading or a unit does not."""
    return isinstance(cell, float) or (isinstance(cell, str) and _FIGURE(cell) is not None)


def layout_of(
    header_row: int, headings: list[str], around: Sequence[Row], vocabulary: Vocabulary, faults: list[InputError]
) -> TableLayout:
    """The layout that a header gives. The rows `around` it may state units. All that is wrong is added to `faults`."""
    matches = [vocabulary.match(heading) for heading in headings]
    stated = [(row.number, _stated_units(row, matches)) for row in around]
    columns: dict[str, Column] = {}
    remarks: list[Remark] = []
    for place, (heading, match) in enumerate(zip(headings, matches, strict=True)):
        if len(faults) >= MAX_FAULTS:
            break
        if match is not None:
            units = [(number, texts[place]) for number, texts in stated if place in texts]
            try:
                column = _column(place, heading, header_row, match, units, vocabulary)
            except InputError as error:
                faults.append(error)
                continue
            if columns.setdefault(column.name, column) is not column:
                faults.append(InputError("", "The header has this column twice.", row=header_row, column=heading))
        elif heading and not column_key(heading).startswith("#"):
            if (kind := vocabulary.classify_unknown(heading[:300])) == "near":
                faults.append(unknown_column(header_row, heading, vocabulary))
            elif len(remarks) == MAX_REMARKS:
                faults.append(InputError("", f"A table has at most {MAX_REMARKS} columns of remarks.", row=header_row))
                break
            else:
                remarks.append(Remark(place, heading, kind == "remarks"))
    figures = [FigureColumn(each.place, each.heading, each.given) for each in columns.values() if each.field.numeric]
    try:
        refuse_factors(around, figures, len(headings))
        refuse_contrary_titles(around, figures)
    except InputError as error:
        faults.append(error)
    return TableLayout(header_row, headings, list(columns.values()), remarks)


def unknown_column(header_row: int, heading: str, vocabulary: Vocabulary) -> InputError:
    detail = f"{vocabulary.unknown} To keep a column of notes, start its heading with #."
    return InputError("", detail, vocabulary.nearest(heading), header_row, heading)


def is_units_row(row: Row, matches: Sequence[Match | None]) -> bool:
    """Whether a row is one of units: at least half of its texts in the columns that take a unit are units."""
    texts = [(_unit_text(cell), wanted) for _, cell, wanted in _over_units(row, matches)]
    fitting = sum(text == "N" or _fits(text, wanted) for text, wanted in texts)
    # In a title block, A is a revision and not amperes, and Rev is no turn.
    found = fitting + sum(len(text) > 1 and not _fits(text, wanted) for text, wanted in texts)
    return (fitting > 0 or found > 1) and 2 * found >= len(texts)


def _over_units(row: Row, matches: Sequence[Match | None]) -> Iterator[tuple[int, str, list[Unit]]]:
    """The place, the text and the fields' units for each of a row's texts that is in a column that takes a unit."""
    for place, (cell, match) in enumerate(zip(row.cells, matches, strict=False)):
        wanted = [unit for name in (match.names if match else ()) if (unit := unit_of(name))]
        if not wanted or not isinstance(cell, str) or cell.strip("[]() ") in _NO_UNIT:
            continue
        # Over a length, `Stroke in` is in inches. `Bore in` beside `Bore out` is the input's.
        if wanted[0].quantity == "length" and not any(
            str(each).lower().endswith((" out", "_out")) for each in row.cells
        ):
            cell = cell if is_figure(cell) else _ENDS_IN_INCH.sub(" [in]", cell[:300])
        if wanted[0].symbol or _fits(_unit_text(cell), wanted):  # A factor has no unit unless it is given one.
            yield place, cell, wanted


def _fits(text: str, wanted: list[Unit]) -> bool:
    return any(find_unit(text, unit.quantity) for unit in wanted)


def _is_weight(text: str) -> bool:
    return bool(find_unit(text, "force") or _TON.match(text))


def _unit_text(cell: str) -> str:
    """The unit that a cell is, or that its label ends in."""
    if is_figure(cell):
        return ""
    if units_spelt(cell):
        return cell
    if ton := _TON.search(cell):
        return ton[1]
    # Words may follow the brackets, as in `Weight (lb) max.`
    name, unit = next(chain(heading_units(cell), heading_units(_AFTER_BRACKETS.sub("", cell[:300]))), ("", ""))
    if name and _may_be_minimum(unit, cell):
        return ""
    plain = not cell.endswith(unit) or cell.endswith(f" in {unit}") or (len(unit) > 1 and unit != "in")
    return unit if plain else ""


def _may_be_minimum(unit: str, label: str) -> bool:
    return unit.lower() in ("min", "min.") and "[" not in label


def _stated_units(row: Row, matches: Sequence[Match | None]) -> dict[int, str]:
    """The units that a row states, by place. In a row of bare units, a word that is no unit counts too."""
    cells = list(_over_units(row, matches))
    if not is_units_row(row, matches):
        # A lone letter is a unit only with its label, as in `Travel (m)`.
        texts = ((place, cell, _unit_text(cell), wanted) for place, cell, wanted in cells)
        return {
            place: text
            for place, cell, text, wanted in texts
            if len(cell) > 1 and (_fits(text, wanted) or (wanted[0].quantity == "mass" and _is_weight(text)))
        }
    bare = all(_unit_text(cell) in ("", cell.strip("[]()（）【】 ")) for _, cell, _ in cells)
    return {place: _unit_text(cell) or cell for place, cell, _ in cells if bare or _unit_text(cell)}


def _column(
    place: int, heading: str, header_row: int, match: Match, around: list[tuple[int, str]], vocabulary: Vocabulary
) -> Column:
    """The column under a known heading. `around` holds the units that other rows state for it, with their numbers."""
    own = [] if match.unit in _NO_UNIT else [(header_row, match.unit)]
    stated = own + around
    names = [name for name in match.names if stated and (unit := unit_of(name)) and _fits(stated[0][1], [unit])]
    names = names or list(match.names[: 1 if stated else None])
    field = vocabulary.field(names[0])
    if field is None or len(names) > 1:
        raise InputError("", "The heading may mean several fields.", names, header_row, heading)
    name = names[0]
    wanted = unit_of(name) if field.numeric else None
    if wanted is None:
        if own:
            raise InputError(
                "", f"{name} takes no unit, and the heading has {quoted(match.unit)}.", (), header_row, heading
            )
        return Column(place, heading, name, field)
    if wanted.quantity == "time" and _may_be_minimum(match.unit, heading):
        raise InputError("", "This may mean minutes or a minimum. Write minutes as [min].", (), header_row, heading)
    units = [StatedUnit(wanted, wanted.symbol, header_row, "the heading")] if match.whole and wanted.symbol else []
    for number, text in stated:
        unit = find_unit(text, wanted.quantity)
        if unit is None:
            detail = f"{quoted(text)} is not a known unit of {wanted.quantity}, which {name} holds."
            raise InputError("", detail, (), number, heading)
        units.append(StatedUnit(unit, text, number, "the heading" if number == header_row else f"row {number}"))
    given = agreed_unit(units, heading)
    return Column(place, heading, name, field, wanted, given or (None if wanted.symbol else wanted))
