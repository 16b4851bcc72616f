"""Whether the rows of the flat tables hold what a request could."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import closing
from pathlib import Path
from typing import Any

from axisfit.catalog.database import Database
from axisfit.catalog.names import fold
from axisfit.catalog.store import Catalog
from axisfit.errors import InputError, quoted
from axisfit.files.own_parts.rows import OwnRow
from axisfit.series import ACTUATOR_METHODS, CUSTOM
from axisfit.series.custom.lists import TABLES, record_of
from axisfit.sizing.axis.request import ScrewEnd
from axisfit.sizing.axis.screw_ends import Screws, own_end
from axisfit.sizing.decoding import Decoder


def _convert(figures: object, request: type[Any]) -> Any:
    return Decoder(request).convert(figures)


def _placed(row: OwnRow, error: InputError) -> Iterator[str]:
    return (f"{row.place}, column {fault.pointer.rpartition('/')[2]}: {fault.detail}" for fault in error.faults)


def list_faults(draft: Path, added: Mapping[str, Sequence[OwnRow]]) -> Iterator[str]:
    """The `draft` has the guides that a row may name, and the frames that it may not."""
    guides, frames = {}, set()
    if "actuators" in added:
        with closing(Database(draft)) as database:
            guides = ACTUATOR_METHODS[CUSTOM].named_guides(database)
            frames = {
                fold(frame)
                for (frame,) in database.query("SELECT frame FROM actuator_list WHERE series <> ?", [CUSTOM])
            }
    for table in TABLES:
        for row in added.get(table, ()):
            try:
                record_of(table, row.values, guides, _convert)
            except InputError as error:
                yield from _placed(row, error)
            if table == "actuators" and fold(frame := row.values["frame"] or row.values["model"]) in frames:
                yield f"{row.place}, column frame: {quoted(frame)} is a vendor's frame. Give it another name."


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
