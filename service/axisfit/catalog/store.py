"""The catalog as frozen records, read once from its file."""

from collections.abc import Callable, Iterable, Mapping
from fnmatch import filter as matching
from pathlib import Path
from typing import TypeVar

import duckdb
from msgspec.structs import replace

from axisfit.catalog.actuators import Actuator, ListedCoupling, with_accuracy_bounds
from axisfit.catalog.couplings import Coupling
from axisfit.catalog.custom import CUSTOM, OwnLists
from axisfit.catalog.database import Database
from axisfit.catalog.fits import Fits
from axisfit.catalog.gearheads import Gearhead
from axisfit.catalog.motor_records import read_motors, read_option_letters
from axisfit.catalog.motors import Motor, MotorIndex
from axisfit.catalog.parts import Erratum, Kind, Part, Series
from axisfit.errors import CatalogError

P = TypeVar("P", Gearhead, Actuator, Coupling, Motor)


class Catalog:
    """Every part by its model id. `records` names the record type of each series.

    `read_lists` reads a company's flat tables, and `custom` holds their rows by kind. Their gearheads and actuators
    are among the others too.
    """

    def __init__(
        self, path: Path, records: Mapping[str, type[Part]], read_lists: Callable[[Database], OwnLists]
    ) -> None:
        self.database = Database(path)
        self.version = self.database.version
        try:
            self._read(records, read_lists(self.database))
        except duckdb.Error as error:
            raise CatalogError(f"{path} is damaged, or is not an axisfit catalog: {error}") from error

    def maker(self, kind: Kind, series: str, model: str) -> str | None:
        """A series' vendor, or what an own list says."""
        if series != CUSTOM:
            return self.series[series].vendor
        return self.custom[kind][model].maker if model in self.custom[kind] else None

    def _read(self, records: Mapping[str, type[Part]], lists: OwnLists) -> None:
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
        self.custom = lists.records
        parts += (*self.custom["gearhead"].values(), *lists.actuators)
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
