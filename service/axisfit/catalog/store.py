"""The catalog as frozen records, read once from its file."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from fnmatch import filter as matching
from pathlib import Path
from typing import Any, TypeVar

import duckdb
import msgspec
from msgspec.structs import replace

from axisfit.catalog.actuators import ACTUATOR, ListedCoupling
from axisfit.catalog.amplifiers import AMPLIFIER, pairings_by_motor
from axisfit.catalog.couplings import COUPLING
from axisfit.catalog.database import Database
from axisfit.catalog.fits import Fits
from axisfit.catalog.gearheads import GEARHEAD
from axisfit.catalog.kinds import PartKind
from axisfit.catalog.motor_records import read_motors, read_option_letters
from axisfit.catalog.motor_time_constants import TimeConstants
from axisfit.catalog.motors import MOTOR, Motor, MotorIndex
from axisfit.catalog.parts import Erratum, Part, PartSeries
from axisfit.catalog.series import OwnPart, OwnTable, SeriesDefinition, kinds_of
from axisfit.errors import CatalogError, InputError

P = TypeVar("P", bound=Part)


class Catalog:
    """Every part of a catalog file, by its kind and model id.

    `series` has the makers' series that the file holds. `custom` has, for each kind's name, the rows of a company's
    own-parts table as a look-up shows them. A file of an earlier format lacks the later kinds, which then have no
    parts.
    """

    def __init__(self, path: Path, all_series: Sequence[SeriesDefinition]) -> None:
        self.database = Database(path)
        self.version = self.database.version
        self.kinds = kinds_of(all_series)
        self.series: dict[str, PartSeries] = {}
        self.custom: dict[str, dict[str, Any]] = {kind.name: {} for kind in self.kinds}
        try:
            self._read(all_series)
        except duckdb.Error as error:
            raise CatalogError(f"{path} is damaged, or is not an axisfit catalog: {error}") from error

    def parts(self, kind: PartKind[P]) -> dict[str, P]:
        """The parts that have the kind's record, a company's own among them, in the order of their series."""
        return self._parts[kind.name]

    def named(self, kind: PartKind[Part]) -> dict[str, Any]:
        """Every part of the kind. This adds the own parts that have another record, as own couplings do."""
        return self.custom[kind.name] | self._parts[kind.name]

    def maker(self, kind: str, series: str, model: str) -> str | None:
        """The vendor of a series, or the maker that an own part's row names."""
        if series in self.series:
            return self.series[series].vendor
        return getattr(self.custom[kind].get(model), "maker", None)

    def _read(self, all_series: Sequence[SeriesDefinition]) -> None:
        database = self.database
        self.errata = {erratum.id: erratum for erratum in database.records(Erratum, "FROM errata_records ORDER BY id")}
        found = self._read_series(all_series)
        found[MOTOR.name] += read_motors(database)
        self._parts = {kind.name: self._with_errata(kind.completed(found[kind.name])) for kind in self.kinds}
        self.gearheads, self.actuators = self.parts(GEARHEAD), self.parts(ACTUATOR)
        self.couplings, self.motors = self.parts(COUPLING), self.parts(MOTOR)
        listed = database.records(ListedCoupling, "FROM listed_couplings") if database.has("listed_couplings") else []
        self.listed_couplings = {coupling.name: coupling for coupling in listed}
        self.motor_index = MotorIndex(self.motors.values(), read_option_letters(database))
        self.motor_amplifiers = pairings_by_motor(self._parts.get(AMPLIFIER.name, {}).values(), self.motor_index)
        self.time_constants = TimeConstants(database)
        self.fits = Fits(database, self.motors, self.gearheads, self.actuators)

    def _read_series(self, all_series: Sequence[SeriesDefinition]) -> defaultdict[str, list[Any]]:
        """For each kind's name, the parts of the makers' series and then the company's own."""
        found: defaultdict[str, list[Any]] = defaultdict(list)
        definitions = {series.id: series for series in all_series if series.own_table is None}
        replaced = set(self.database.rows_of("replaced_parts", "series, model"))
        rows = self.database.query("SELECT id, kind, parts_view, vendor, name, source FROM series ORDER BY id")
        for id, kind, view, vendor, name, source in rows:
            if id not in definitions:
                raise CatalogError(f"{self.database.path} holds the series {id}, which has no method here.")
            records = self.database.parts_of(definitions[id].record, id, view)
            parts = [part for part in records if (id, part.model) not in replaced]
            found[kind] += parts
            self.series[id] = PartSeries(id=id, kind=kind, vendor=vendor, name=name, source=source, count=len(parts))
        for series in all_series:
            if series.own_table is not None:
                kind = series.kind
                own = self._read_own_table(kind, series.own_table)
                self.custom[kind.name] = {part.shown.model: part.shown for part in own}
                found[kind.name] += (part.sized for part in own if isinstance(part.sized, kind.record))
        return found

    def _read_own_table(self, kind: PartKind[Part], table: OwnTable) -> list[OwnPart]:
        if not (rows := self.database.dicts(kind.plural)):
            return []
        try:
            read_row = table.reader(self.database)
            return [read_row(row, msgspec.convert) for row in rows]
        except (InputError, msgspec.ValidationError) as error:
            raise CatalogError(f"{self.database.path} holds a bad own part: {error}") from error

    def _with_errata(self, parts: Iterable[Any]) -> dict[str, Any]:
        """The parts by their models, each with the errata whose `models` match it."""
        by_model = {part.model: part for part in parts}
        touching: dict[str, dict[str, Erratum]] = {model: {} for model in by_model}
        by_series: defaultdict[str, list[str]] = defaultdict(list)
        for model, part in by_model.items():
            by_series[MOTOR.plural if isinstance(part, Motor) else part.series].append(model)
        for erratum in self.errata.values():
            for pattern in erratum.models:
                is_pattern = "*" in pattern or "?" in pattern
                for model in matching(by_series[erratum.series], pattern) if is_pattern else (pattern,):
                    if model in touching and _may_touch(erratum, by_model[model]):
                        touching[model][erratum.id] = erratum
        return {model: replace(part, errata=tuple(touching[model].values())) for model, part in by_model.items()}


def _may_touch(erratum: Erratum, part: Part) -> bool:
    """A series' erratum says nothing of another series, even if a pattern matches. It may name a motor in full."""
    if isinstance(part, Motor):
        return erratum.series == MOTOR.plural or part.model in erratum.models
    return erratum.series == part.series
