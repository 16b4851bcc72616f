"""A table with a header row, from a text file or a workbook, as people save them.

A header may have rows of labels or of units above and below it, and a later header starts another table.
"""

import re
from bisect import bisect_right
from collections.abc import Iterator
from itertools import pairwise, takewhile
from typing import IO, NamedTuple

from axisfit.errors import InputError, quoted
from axisfit.files.tables.cells import Cell, ReadOptions, Row, cell_text, column_letters
from axisfit.files.tables.fields import column_key
from axisfit.files.tables.grid import HEADER_WITHIN, Grid
from axisfit.files.tables.header import find_header, has_factor, title_units
from axisfit.files.tables.headings import Vocabulary
from axisfit.files.tables.layout import TableLayout, is_figure, is_units_row, layout_of, unknown_column
from axisfit.files.tables.numbers import Numbers
from axisfit.files.tables.other_formats import naming_text_formats
from axisfit.files.tables.split_numbers import SplitNumbers
from axisfit.files.tables.values import BOOLEANS, own_unit

MAX_LAYOUTS = 100

_ROUGHLY = re.compile(r"^(?:[~≈<>≤≥=±約约 ]|(?:approx|about|ca|max|min|up to|bis|etwa|最大|最小)[.:]?)+", re.IGNORECASE)


class TableLayouts(NamedTuple):
    """The layouts of a file in order, and the row at which each starts."""

    starts: list[int]
    each: list[TableLayout]

    def at(self, row: int) -> TableLayout:
        return self.each[bisect_right(self.starts, row) - 1]


class Table:
    """The tables in a seekable file. Opening it goes through the rows once, and stops at the first row past `limit`.

    A fault in the first header refuses the whole file. A fault in a later header refuses only the rows below it.
    """

    def __init__(
        self, stream: IO[bytes], vocabulary: Vocabulary, options: ReadOptions, limit: int | None = None
    ) -> None:
        self._vocabulary = vocabulary
        self._not_data: set[int] = set()
        self.layouts = TableLayouts([], [])
        self.total = 0
        with naming_text_formats(stream):
            self._grid = grid = Grid(stream, vocabulary, options)
            self.numbers = Numbers(options.decimal, comma_separated=grid.delimiter == ",", typed=True)
            if limit is not None and grid.rough_count() > limit + HEADER_WITHIN:
                self.total = limit + 1
            else:
                self._survey(limit)
        if grid.delimiter == ",":
            starts = self.layouts.starts
            checks = [SplitNumbers(layout, self.numbers) for layout in self.layouts.each]
            grid.row_check = lambda number, line, texts: checks[bisect_right(starts, number) - 1].fault(line, texts)

    def rows(self) -> Iterator[Row]:
        """The rows of data from the first, each with a cell for each heading of its layout. One pass at a time."""
        current, width, unnamed = None, 0, list[int]()
        for number, cells, fault in self._grid.rows():
            if number in self._not_data:
                continue
            if (layout := self.layouts.at(number)) is not current:
                current, width = layout, len(layout.headings)
                unnamed = [place for place, heading in enumerate(layout.headings) if not heading]
            cells += [""] * (width - len(cells))
            fault = layout.fault or fault
            if fault is None and (unnamed or len(cells) > width):
                fault = self._value_without_heading(cells, [*unnamed, *range(width, len(cells))])
            yield Row(number, cells[:width], fault)

    def _value_without_heading(self, cells: list[Cell], places: list[int]) -> str | None:
        place = next((place for place in places if cells[place] != ""), None)
        if place is None:
            return None
        hint = " A decimal comma or a list needs quotation marks around its cell." * (self._grid.delimiter == ",")
        return f"Column {column_letters(place)} holds a value and has no heading.{hint}"

    def _survey(self, limit: int | None) -> None:
        """Go through the rows once: find each table's layout, count the rows, and learn the decimal mark."""
        grid = self._grid
        section = _Section(grid.header, [], self._vocabulary)
        block, last_read = [grid.header], grid.header.number
        for row in grid.rows():
            if len(block) < HEADER_WITHIN and self._is_no_data(row, section):
                block.append(row)
                self._not_data.add(row.number)
                continue
            delimiter = grid.other_delimiter(row)
            if block and section.had_figures and len(row.cells) == 1 and not section.has_figures(row) and not delimiter:
                pass  # A lone remark starts no table, so the block may yet turn out to be this one's footer.
            elif block:
                section, block = self._next_section(section, self._without_footer(section, block, last_read)), []
            elif section.had_figures and row.number > last_read + 1 and section.looks_like_foreign_header(row):
                section = self._next_section(section, [row], row)
            if delimiter:
                section = self._next_section(section, [row], row)
                detail = f"Its cells are parted by {quoted(delimiter)}, unlike the first table's. Send it on its own."
                section.faults = [InputError("", detail, row=row.number)]
                self._not_data.add(row.number)
                continue
            if section.take(row, self.numbers):
                last_read = row.number
            self.total += 1
            if limit is not None and max(self.total, len(self._not_data) // 3 - HEADER_WITHIN) > limit:
                self.total = limit + 1
                return
        if not self.layouts.each:
            section = self._next_section(section, block)
        elif footer := list(takewhile(lambda row: grid.known(row) < 2, block)):
            self.layouts.each[-1] = section.with_footer(footer)
        self._close(section, last=True)

    def _is_no_data(self, row: Row, section: "_Section") -> bool:
        """Whether a row holds headings, units or factors."""
        if section.has_figures(row):
            return False
        return self._grid.known(row) > 1 or (section.has_units(row) and not section.has_choice(row))

    def _without_footer(self, section: "_Section", block: list[Row], last_figures: int) -> list[Row]:
        """The rows between two tables, less those that belong to the upper one, whose figures end at `last_figures`.

        A row of units belongs to the table that it touches. If it touches both or neither, and would suit the upper
        one, it serves neither: a table that needs it is then refused for its missing units.
        """
        notes = list(takewhile(lambda row: self._grid.known(row) < 2, block))
        if not section.had_figures or len(notes) in (0, len(block)):
            return block
        numbers = [last_figures, *(row.number for row in block[: len(notes) + 1])]
        gaps = [at for at, (above, below) in enumerate(pairwise(numbers)) if below > above + 1]
        footer_end, lower_start = (gaps[0], gaps[-1]) if gaps else (0, len(notes))
        if footer := notes[:footer_end]:
            self.layouts.each[-1] = section.with_footer(footer)
        between = [row for row in notes[footer_end:lower_start] if not section.may_end_with(row)]
        return [*filter(title_units, footer), *between, *block[lower_start:]]

    def _next_section(self, section: "_Section", block: list[Row], header: Row | None = None) -> "_Section":
        """The table that starts with a block of headings and units. If it is laid out as `section` is, that goes on."""
        grid, first = self._grid, not self.layouts.each
        headers = [row for row in block if row is grid.header or grid.known(row) > 1]
        header = header or find_header(headers, grid.header_rank) or section.header
        around = [row for row in block if row is not header]
        if first:
            around = grid.above + around
        elif header.cells == section.header.cells:
            if not around and not section.has_footer:
                return section  # The header again, as where files are joined end to end.
            if not section.had_figures or all(map(title_units, around)):
                around = section.around + around
        following = _Section(header, around, self._vocabulary)
        if not first:
            if not following.faults and following.layout[1:] == section.layout[1:]:
                return section
            self._close(section)
        if len(self.layouts.each) == MAX_LAYOUTS:
            raise InputError("", f"A file holds at most {MAX_LAYOUTS} tables.", row=header.number)
        if len(header.cells) != len(grid.header.cells):
            grid.first_table_ends = min(grid.first_table_ends, block[0].number)
        following.leads = first or (section.leads and not section.had_figures)
        self.layouts.starts.append(block[0].number)
        self.layouts.each.append(following.layout)
        return following

    def _close(self, section: "_Section", *, last: bool = False) -> None:
        """End a table. Faults in its header refuse the file if it is the first with figures, and else its own rows."""
        if (error := section.fault()) is None:
            return
        if section.leads and (section.had_figures or last):
            raise error
        layout = self.layouts.each[-1]
        self.layouts.each[-1] = layout._replace(fault=f"The headings of this row's table cannot be used: {error}")


class _Section:
    """One table of a file, while its rows are surveyed. The one that `leads` has the file's first figures."""

    def __init__(self, header: Row, around: list[Row], vocabulary: Vocabulary) -> None:
        self.header, self.around, self._vocabulary = header, around, vocabulary
        self.leads = self.had_figures = self.has_footer = False
        self.faults: list[InputError] = []
        headings = [self._heading(place) for place in range(len(header.cells))]
        self.matches = [vocabulary.match(heading) for heading in headings]
        self.layout = layout_of(header.number, headings, around, vocabulary, self.faults)
        self._fields = fields = [vocabulary.field(match.names[0]) if match else None for match in self.matches]
        self._numeric = [place for place, field in enumerate(fields) if field and field.numeric and not field.many]
        self._without_unit = [column for column in self.layout.columns if column.wanted and not column.given]
        self._doubted = [remark for remark in self.layout.remarks if not remark.plain]

    def has_figures(self, row: Row) -> bool:
        cells = row.cells
        for place in self._numeric:  # noqa: SIM110 (a generator would cost each row a microsecond)
            if place < len(cells) and is_figure(cells[place]):
                return True
        return False

    def has_units(self, row: Row) -> bool:
        """Whether a row states units or factors. Only a first cell can be a title, as a later one may be a remark."""
        title = Row(row.number, [cell for cell in row.cells if cell != ""][:1])
        return is_units_row(row, self.matches) or has_factor(row, self._numeric) or bool(title_units(title))

    def with_footer(self, rows: list[Row]) -> TableLayout:
        """The layout, once the rows of units below the last figures count too."""
        whole = _Section(self.header, self.around + rows, self._vocabulary)
        self.faults, self.layout, self.has_footer = self.faults or whole.faults, whole.layout, True
        self._without_unit = [column for column in self._without_unit if column in whole._without_unit]
        return self.layout

    def may_end_with(self, row: Row) -> bool:
        """Whether a row of units could be this table's footer: it has no other such row, and this one suits it."""
        if not is_units_row(row, self.matches) or any(is_units_row(each, self.matches) for each in self.around):
            return False
        return not _Section(self.header, [*self.around, row], self._vocabulary).faults

    def has_choice(self, row: Row) -> bool:
        """Whether a row holds a word that its column's field takes, such as `vertical`, and so is a row of data."""
        return any(
            isinstance(cell, str) and field is not None and column_key(cell) in field.choices
            for cell, field in zip(row.cells, self._fields, strict=False)
        )

    def looks_like_foreign_header(self, row: Row) -> bool:
        """Whether a row has a different word in each column of figures, as a header in another language does."""
        words = [cell for place in self._numeric for cell in row.cells[place : place + 1] if cell != ""]
        different = len(set(words)) == len(words) > 1 and all(isinstance(word, str) for word in words)
        return different and not self.has_figures(row) and not self.has_choice(row)

    def take(self, row: Row, numbers: Numbers) -> bool:
        """Survey a row of data, and say whether it has figures."""
        figures = self.has_figures(row)
        self.had_figures = self.had_figures or figures
        if row.fault is not None:
            return figures
        cells = row.cells + [""] * (len(self.matches) - len(row.cells))
        numbers.observe([cells[place] for place in self._numeric])
        if self._without_unit:
            self._without_unit = [column for column in self._without_unit if not own_unit(cells[column.place])]
        for remark in tuple(self._doubted):
            if self._may_be_a_value(cells[remark.place]):
                self._doubted.remove(remark)
                self.faults.append(unknown_column(self.header.number, remark.heading, self._vocabulary))
        return figures

    def fault(self) -> InputError | None:
        """All that is wrong with the header, as one error. It is known once the rows have been seen."""
        number, vocabulary, faults = self.header.number, self._vocabulary, list(self.faults)
        if not faults and not self.layout.columns:
            return unknown_column(number, next(filter(None, self.layout.headings), ""), vocabulary)
        detail = "The column has no unit. Give one in its heading, in a row of units or in each cell."
        faults += [InputError("", detail, [column.name], number, column.heading) for column in self._without_unit]
        if vocabulary.missing:
            named = {name for match in self.matches if match for name in match.names}
            if missing := [name for name, field in vocabulary.fields.items() if field.required and name not in named]:
                faults.append(InputError("", f"{vocabulary.missing} {', '.join(missing)}.", row=number))
        if not faults:
            return None
        faults[0].others = tuple(each.fault for each in faults[1:])
        return faults[0]

    def _may_be_a_value(self, cell: Cell) -> bool:
        if not isinstance(cell, str):
            return isinstance(cell, float | bool)
        word = column_key(cell)
        return is_figure(_ROUGHLY.sub("", cell)) or word in BOOLEANS or word in self._vocabulary.choices

    def _heading(self, place: int) -> str:
        try:
            return cell_text(self.header.cells[place])
        except ValueError as error:
            self.faults.append(InputError("", str(error), row=self.header.number, column=column_letters(place)))
            return "#"
