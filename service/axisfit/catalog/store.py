"""The catalog as frozen records, read once from its file."""

from collections.abc import Iterable, Mapping
from fnmatch import filter as matching
from pathlib import Path
from typing import TypeVar

import duckdb
from msgspec.structs import replace

from axisfit.catalog.actuators import Actuator, ListedCoupling, with_accuracy_bounds
from axisfit.catalog.couplings import Coupling
from axisfit.catalog.database import Database
from axisfit.catalog.fits import Fits
from axisfit.catalog.gearheads import Gearhead
from axisfit.catalog.motor_records import read_motors, read_option_letters
from axisfit.catalog.motors import Motor, MotorIndex
from axisfit.catalog.parts import Erratum, Part, Series
from axisfit.errors import CatalogError

P = TypeVar("P", Gearhead, Actuator, Coupling, Motor)


class Catalog:
    """Every part by its model id. `records` names the record type of each series."""

    def __init__(self, path: Path, records: Mapping[str, type[Part]]) -> None:
        self.database = Database(path)
        self.version = self.database.version
        try:
            self._read(records)
        except duckdb.Error as error:
            raise CatalogError(f"{path} is damaged, or is not an axisfit catalog: {error}") from error

    def _read(self, records: Mapping[str, type[Part]]) -> None:
        database = self.database
        self.errata = {erratum.id: erratum for erratum in database.records(Erratum, "FROM errata_records ORDER BY id")}
        self.series: dict[str, Series] = {}
        parts: list[Part] = []
        rows = database.query("SELECT id, kind, parts_view, vendor, name, source FROM series ORDER BY id")
        for series, kind, view, vendor, name, source in rows:
            if series not in records:
                raise CatalogError(f"{database.path} holds the series {series}, which has no method here.")
            found = database.records(records[series], f'FROM "{view}" ORDER BY model')
            parts += found
            self.series[series] = Series(
                id=series, kind=kind, vendor=vendor, name=name, source=source, count=len(found)
            )
        self.gearheads = self._with_errata(part for part in parts if isinstance(part, Gearhead))
        self.actuators = self._with_errata(with_accuracy_bounds([part for part in parts if isinstance(part, Actuator)]))
        self.couplings = self._with_errata(part for part in parts if isinstance(part, Coupling))
        listed = database.records(ListedCoupling, "FROM listed_couplings") if database.has("listed_couplings") else []
        self.listed_couplings = {coupling.name: coupling for coupling in listed}
        self.motors = self._with_errata(read_motors(database))
        self.motor_index = MotorIndex(self.motors.values(), read_option_letters(database))
        self.fits = Fits(database, self.motors, self.gearheads, self.actuators)

    def _with_errata(self, parts: Iterable[P]) -> dict[str, P]:
        by_model = {part.model: part for part in parts}
        touching: dict[str, dict[str, Erratum]] = {model: {} for model in by_model}
        for erratum in self.errata.values():
            for pattern in erratum.models:
                for model in matching(by_model, pattern) if "*" in pattern or "?" in pattern else (pattern,):
                    if model in touching:
                        touching[model][erratum.id] = erratum
        return {model: replace(part, errata=tuple(touching[model].values())) for model, part in by_model.items()}
