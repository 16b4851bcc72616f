"""Whether the rows of the flat tables hold what a request could."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import closing
from pathlib import Path
from typing import Any

from axisfit.catalog.database import Database
from axisfit.catalog.store import Catalog
from axisfit.errors import InputError
from axisfit.files.own_parts.rows import OwnRow
from axisfit.series import ALL_SERIES
from axisfit.sizing.axis.request import ScrewEnd
from axisfit.sizing.axis.screw_ends import Screws, own_end
from axisfit.sizing.decoding import Decoder


def _convert(figures: object, request: type[Any]) -> Any:
    return Decoder(request).convert(figures)


def _placed(row: OwnRow, error: InputError) -> Iterator[str]:
    return (f"{row.place}, column {fault.pointer.rpartition('/')[2]}: {fault.detail}" for fault in error.faults)


def list_faults(draft: Path, added: Mapping[str, Sequence[OwnRow]]) -> Iterator[str]:
    """Each row is read as the service will read it, but with the decoder whose errors name the column."""
    tables = {series.kind.plural: series.own_table for series in ALL_SERIES if series.own_table is not None}
    lists = [(table, added[name]) for name, table in tables.items() if name in added]
    if not lists:
        return
    with closing(Database(draft)) as database:
        for table, rows in lists:
            read_row = table.reader(database)
            for row in rows:
                try:
                    read_row(row.values, _convert)
                except InputError as error:
                    yield from _placed(row, error)


def screw_end_faults(catalog: Catalog, rows: Sequence[OwnRow]) -> Iterator[str]:
    screws = Screws(catalog.actuators.values())
    ends: list[ScrewEnd] = []
    for row in rows:
        try:
            end = _convert(own_end(row.values), ScrewEnd)
            screws.ends([*ends, end])
            ends.append(end)
        except InputError as error:
            yield from _placed(row, error)
