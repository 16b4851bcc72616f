"""Reads a block of plain numbers with DuckDB, many times faster than row by row."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any, NamedTuple

import duckdb
import numpy as np
from numpy.typing import NDArray

from axisfit.catalog.database import connect
from axisfit.files.tables.numbers import Numbers
from axisfit.files.traces.blocks import Block
from axisfit.files.traces.source import SPACES, TraceSource
from axisfit.files.traces.timestamps import StampError, read_stamps
from axisfit.signals.channel import Floats

_MAYBE_THOUSANDS = re.compile(rb"(?<![\d.,])[1-9]\d{0,2}[.,]\d{3}(?!\d)")
_BLANKS = ["", " ", "null", "NULL", "None", "NA", "N/A", "#N/A"]


class Samples(NamedTuple):
    """Each sample's row in the file, and each column's values by its place. Times of day come with their `dates`."""

    rows: NDArray[np.int64]
    values: dict[int, Floats]
    dates: dict[int, Floats]


class FastReader:
    def __init__(
        self, source: TraceSource, numbers: Numbers, connection: duckdb.DuckDBPyConnection, path: Path
    ) -> None:
        self._source, self._numbers, self._connection, self._path = source, numbers, connection, path

    def read(self, block: Block) -> Samples | None:
        """The samples of a block, or None if there is any doubt about them."""
        layout, delimiter = self._source.layout, str(self._source.delimiter)
        marks = {mark for mark in ".," if mark != delimiter and mark.encode() in block.data}
        mark = self._numbers.mark or ("," if marks == {","} else ".")
        found = None if mark == delimiter else self._query(block, mark)
        if found is None or np.any(found.get("astray", False)):
            return None
        count = len(next(iter(found.values())))
        rows = np.arange(count) + block.first_line if count == block.line_count() else block.filled_lines()
        if len(rows) != count:
            return None
        samples = Samples(rows, {}, {})
        for column in layout.columns:
            cells = found[f"c{column.place}"]
            if column.stamp:
                try:
                    samples.dates[column.place], samples.values[column.place] = read_stamps(np.ma.filled(cells, ""))
                except StampError:
                    return None
            else:
                samples.values[column.place] = np.ma.filled(cells, np.nan)
        figures = [samples.values[column.place] for column in layout.columns if not column.stamp]
        # With no time column, an empty row must not count as a period.
        if any(np.isinf(each).any() for each in figures) or (not layout.motion.time and np.isnan(figures).all(0).any()):
            return None
        # 1.250 may be 1250, unless a value such as 0.250 shows the mark to be decimal.
        settled = self._numbers.mark or delimiter == "," or mark not in marks
        if settled or any(((abs(each) < 1) & (each != 0)).any() for each in figures):
            return samples
        return None if _MAYBE_THOUSANDS.search(block.data) else samples

    def _query(self, block: Block, mark: str) -> dict[str, Any] | None:
        layout, delimiter = self._source.layout, str(self._source.delimiter)
        fields = max(layout.width, block.data[: 1 << 18].partition(b"\n")[0].count(delimiter.encode()) + 1)
        if fields > layout.width + 100:
            return None
        figures = {column.place for column in layout.columns if not column.stamp}
        types = {f"c{place}": "DOUBLE" if place in figures else "VARCHAR" for place in range(fields)}
        # A value with no heading, or a gap between spaces, may have pushed the cells out of place.
        astray = [f"c{place} IS NOT NULL" for place in range(layout.width, fields)]
        astray += [f"c{place} IS NULL" for place in range(layout.width) if delimiter == SPACES]
        selected = [f"{'trim' * bool(column.stamp)}(c{column.place}) AS c{column.place}" for column in layout.columns]
        selected += [f"{' OR '.join(astray)} AS astray"] if astray else []
        query = f"""
            SELECT {", ".join(selected)} FROM read_csv(
                ?, columns = {types}, delim = '{delimiter}', decimal_separator = '{mark}', quote = '"', escape = '"',
                nullstr = {[text for text in _BLANKS if text != delimiter]}, null_padding = {layout.ragged},
                auto_detect = false, header = false, buffer_size = 2097152, max_line_size = 1048576
            )"""
        self._path.write_bytes(block.data)
        try:
            return self._connection.execute(query, [str(self._path)]).fetchnumpy()
        except duckdb.Error:
            return None


@contextmanager
def fast_reader(source: TraceSource, numbers: Numbers, scratch: Path | None) -> Iterator[FastReader]:
    """A reader with a file of its own in `scratch`, to which it copies each block."""
    with (
        TemporaryDirectory(prefix="axisfit-", dir=scratch) as folder,
        connect({"temp_directory": "", "enable_external_file_cache": False}) as connection,
    ):
        yield FastReader(source, numbers, connection, Path(folder, "samples.csv"))
