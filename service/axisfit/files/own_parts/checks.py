"""Whether a user's rows add up to whole parts, and leave the vendors' parts as they were."""

import re
from collections.abc import Iterable, Iterator, Mapping
from contextlib import closing
from pathlib import Path

import duckdb
import msgspec

from axisfit.catalog.couplings import Coupling
from axisfit.catalog.motors import Motor
from axisfit.catalog.parts import Part
from axisfit.errors import InputError
from axisfit.files.own_parts.lists import list_faults, screw_end_faults
from axisfit.files.own_parts.rows import OwnRow
from axisfit.files.own_parts.schema import TableSchema
from axisfit.mechanics.cycle import RAD_S_PER_RPM
from axisfit.series import ALL_SERIES, open_catalog
from axisfit.sizing.engine import CALCULATIONS, Engine

_POWER_MARGIN = 1.5


def _views(connection: duckdb.DuckDBPyConnection) -> dict[str, type[Part]]:
    """The view and the record of each vendor's series that takes own rows."""
    records = {series.id: series.record for series in ALL_SERIES if series.takes_own_rows}
    views = connection.execute("SELECT id, parts_view FROM series").fetchall()
    return {view: records[id] for id, view in views if id in records}


def _parts(connection: duckdb.DuckDBPyConnection, view: str) -> list[tuple[str, str]]:
    return connection.execute(f"SELECT model, to_json(part) FROM {view} AS part ORDER BY model").fetchall()


def motor_faults(rows: Iterable[OwnRow]) -> Iterator[str]:
    """The motors far off P = T·ω, as a slipped decimal mark or kW for W makes them. A stepper's torque is at rest."""
    for row in rows:
        power, torque, speed = (row.values[name] for name in ("rated_power_w", "rated_torque_nm", "rated_speed_rpm"))
        if power and torque and speed and row.values["kind"] != "stepper":
            made = torque * speed * RAD_S_PER_RPM
            if not 1 / _POWER_MARGIN < made / power < _POWER_MARGIN:
                yield (
                    f"{row.place}: {torque:g} N·m at {speed:g} r/min is {made:.0f} W, and rated_power_w is {power:g}. "
                    "Check the three figures, or leave one blank."
                )


def bundled_parts(connection: duckdb.DuckDBPyConnection) -> dict[str, str]:
    """Each part that an own row could alter, as JSON, before any own row is in."""
    return {model: text for view in _views(connection) for model, text in _parts(connection, view)}


def part_faults(
    connection: duckdb.DuckDBPyConnection,
    tables: Mapping[str, TableSchema],
    added: Mapping[str, list[OwnRow]],
    own_parts: Mapping[str, OwnRow],
    before: Mapping[str, str],
) -> Iterator[str]:
    """The own parts that come out incomplete or not at all, and the first own row that alters a vendor's part."""
    flat_tables = [series.kind.plural for series in ALL_SERIES if series.own_table is not None]
    listed = {row.values["model"] for table in flat_tables for row in added.get(table, ())}
    missing = {model: row for model, row in own_parts.items() if model not in listed}
    for view, record in (_views(connection) | {"motor_parts": Motor}).items():
        try:
            parts = _parts(connection, view)
        except duckdb.InvalidInputException as error:  # A view refuses a part with error(), and names it.
            cause = str(error).partition("\n")[0].split("Error: ", 1)[-1]
            named = [model for model in own_parts if model in cause]
            yield f"{own_parts[max(named, key=len)].place}: {cause}" if named else cause
            return
        for model, text in parts:
            if (row := missing.pop(model, None)) is not None:
                if lack := _lack(text, record):
                    yield f"{row.place}: {model} is incomplete: {lack}.{_hint(tables, added, row)}"
            elif before.get(model, text) != text:
                place = _culprit(tables, added, msgspec.json.decode(text))
                yield f"{place}: This would alter the vendor's {model}. Give your part a model and a frame of its own."
                return
    for model, row in missing.items():
        yield f"{row.place}: {model} does not come out as a part.{_hint(tables, added, row)}"


def _lack(text: str, record: type[Part]) -> str | None:
    try:
        part = msgspec.json.decode(text, type=record)
    except msgspec.ValidationError as error:
        cause, _, path = str(error).partition(" - at `$.")
        absent = path and re.search(r"got `null`|of length >= ", cause)
        return f"nothing gives its {path.rstrip('`')}" if absent else str(error).rstrip(".")
    if isinstance(part, Coupling) and not (part.shapes and part.bores):
        return "no row of sfr_bores is within its range" if part.shapes else "nothing gives its inertia"
    return None


def _hint(tables: Mapping[str, TableSchema], added: Mapping[str, list[OwnRow]], part: OwnRow) -> str:
    """The tables that say more about such a part, and those of them that have no row for it."""
    home = next(name for name, rows in added.items() if rows[0].values.keys() == part.values.keys())
    empty = [
        name
        for name, table in tables.items()
        if any(parent.table == home and "model" in parent.columns for parent in table.parents)
        and all(row.values["model"] != part.values["model"] for row in added.get(name, ()))
    ]
    return f" It has no row in {', '.join(empty)}." if empty else ""


def _culprit(tables: Mapping[str, TableSchema], added: Mapping[str, list[OwnRow]], part: dict[str, object]) -> str:
    """The own row that agrees best with a part on its model and frame."""
    rows = [row for name, own in added.items() if not tables[name].holds_parts for row in own]

    def agreement(row: OwnRow) -> int:
        return sum(1 if row.values[name] == part.get(name) else -9 for name in ("model", "frame") if name in row.values)

    return max(rows, key=agreement).place if rows else "The own tables"


def trial_faults(draft: Path, added: Mapping[str, list[OwnRow]], own_parts: Mapping[str, OwnRow]) -> Iterator[str]:
    """Open the finished file as the service will, and put each own part through its calculation once."""
    if faults := list(list_faults(draft, added)):
        yield from faults
        return
    catalog = open_catalog(draft)
    with closing(catalog.database):
        if faults := list(screw_end_faults(catalog, added.get("screw_ends", ()))):
            yield from faults
            return
        engine = Engine(catalog)
        for kind in catalog.kinds:
            if (name := kind.calculation) is None:
                continue
            example = dict(next(iter(CALCULATIONS[name].examples.values())))
            for model in filter(catalog.named(kind).__contains__, own_parts):
                try:
                    engine.run(name, engine.convert(name, kind.naming(example, model)))
                except (InputError, ArithmeticError, LookupError, TypeError, ValueError) as error:
                    yield f"{own_parts[model].place}: {model} cannot be calculated. A row may be missing: {error}"
