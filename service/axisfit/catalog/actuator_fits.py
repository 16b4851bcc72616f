"""Which bracket takes a motor on which actuator. docs/motors.md gives the rules."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from functools import lru_cache
from math import inf, sqrt
from typing import NamedTuple

from axisfit.catalog.actuators import Actuator, Bracket
from axisfit.catalog.database import Database
from axisfit.catalog.motors import Motor
from axisfit.catalog.mounts import Basis, Face, Mount, Mounts
from axisfit.catalog.parts import Record


class ActuatorFit(Record, frozen=True, kw_only=True):
    """How a motor fits an actuator, and the couplings that the actuator's vendor recommends."""

    basis: Basis
    source: str
    note: str | None = None
    bracket: Bracket | None = None
    recommended_couplings: tuple[str, ...] = ()


class _Listing(Record, frozen=True, kw_only=True):
    """A row of the table `actuator_fits`."""

    motor: str
    frame: str
    bracket: str | None
    couplings: str | None
    source: str
    series: str | None = None


class _Row(NamedTuple):
    """A row of a frame's motor table."""

    motor: Motor
    mount: Mount
    bracket: str | None
    couplings: tuple[str, ...]
    source: str


class _Frame:
    """The motor table of one frame with one set of brackets, and the answers that it gives."""

    def __init__(self, rows: Sequence[_Row], brackets: Iterable[Bracket], cache_size: int) -> None:
        self._rows = rows
        self._brackets = {bracket.code: bracket for bracket in brackets}
        self._source = rows[0].source if rows else "Motor tables"
        self.listed = {row.motor.model: self._from_row(row) for row in rows}
        ranges = [found for row in rows if (found := _bolt_circle_range(row.mount.face, row.motor.frame_mm))]
        self._least_mm = min((least for least, _ in ranges), default=0)
        self._most_mm = max((most for _, most in ranges), default=inf)
        self.contradictory = self._answer("none", "The motor's dimensions are not those of its flange code.")
        self.infer = lru_cache(maxsize=cache_size)(self._infer)

    def _from_row(self, row: _Row) -> ActuatorFit:
        bracket = self._brackets.get(row.bracket or "")
        if bracket is None:
            note = "The vendor lists this motor for this frame, but the catalog has no bracket for it."
            return ActuatorFit(basis="unknown", source=row.source, note=note)
        return ActuatorFit(basis="listed", source=row.source, bracket=bracket, recommended_couplings=row.couplings)

    def _answer(self, basis: Basis, note: str, bracket: Bracket | None = None) -> ActuatorFit:
        return ActuatorFit(basis=basis, source=self._source, note=note, bracket=bracket)

    def _infer(self, mount: Mount, frame_mm: float | None, power_w: float | None, on_other_frames: bool) -> ActuatorFit:
        # A code whose bolt size the catalogs dispute says no more than its dimensions.
        code, face = mount.flange_code if mount.known_code and len(mount.bolts) < 2 else None, mount.face
        if not self._rows:
            return self._answer("unknown", "The catalog has no motor table for this frame.")
        size = _bolt_circle_range(face, frame_mm)
        if size is not None and not (size[0] <= self._most_mm and size[1] >= self._least_mm):
            how = "larger" if size[0] > self._most_mm else "smaller"
            return self._answer("none", f"The motor's flange is {how} than any that this frame's brackets take.")
        if code is not None:
            likeness = f"flange code {code}"
            alike = [row for row in self._rows if row.mount.flange_code == code]
        else:
            likeness = f"these dimensions ({face})"
            alike = [row for row in self._rows if None not in face and row.mount.face == face]
        codes = {row.bracket for row in alike}
        if len(codes) > 1:
            found = " or ".join(sorted(each or "a lost one" for each in codes))
            return self._answer("unknown", f"Listed motors with {likeness} take different brackets: {found}.")
        bracket = self._brackets.get(next(iter(codes), None) or "")
        if bracket is None:
            note = "The vendor names no bracket for this motor on this frame, or for one with the same flange."
            return self._answer("unknown", note)
        if on_other_frames:
            note = f"Bracket {bracket.code} takes this flange, but the vendor lists the motor for other frames only."
            return self._answer("unknown", note, bracket)
        if code is None and len(mount.possible_bolts) > 1:
            sizes = " or ".join(sorted(mount.possible_bolts))
            note = f"Bracket {bracket.code} has these dimensions, but the motor may take {sizes} bolts."
            return self._answer("unknown", note, bracket)
        note = f"Inferred from listed motors with {likeness}, such as {alike[0].motor.model}."
        return ActuatorFit(
            basis="inferred",
            source=self._source,
            note=note if code is not None else f"{note} Check the size of the bolts.",
            bracket=bracket,
            recommended_couplings=_shared_couplings(alike, power_w),
        )


class ActuatorFits:
    """Each series' motor tables, and what they imply for motors with the same flange. No series sees another's."""

    def __init__(
        self, database: Database, motors: Mapping[str, Motor], actuators: Mapping[str, Actuator], mounts: Mounts
    ) -> None:
        self._cache_size = len(motors) + 256
        self._rows: defaultdict[tuple[str, str], list[_Row]] = defaultdict(list)
        self._listed_motors: set[tuple[str, str]] = set()
        # An older catalog file has one series with motor tables, and its rows do not name it.
        only_series = next((part.series for part in actuators.values() if part.brackets), "")
        for row in database.records(_Listing, "FROM actuator_fits ORDER BY motor"):
            series, motor = row.series or only_series, motors[row.motor]
            couplings = tuple(row.couplings.split("; ")) if row.couplings else ()
            self._rows[series, row.frame].append(_Row(motor, mounts.of(motor), row.bracket, couplings, row.source))
            self._listed_motors.add((series, motor.model))
        keys = {model: (part.series, part.frame, part.brackets) for model, part in actuators.items()}
        frames = {key: self._prepare(*key) for key in set(keys.values())}
        self._prepared = {model: (actuators[model], frames[key]) for model, key in keys.items()}

    def _prepare(self, series: str, frame: str, brackets: Iterable[Bracket]) -> _Frame:
        return _Frame(self._rows.get((series, frame), ()), brackets, self._cache_size)

    def fit(self, mount: Mount, motor: Motor, part: Actuator) -> ActuatorFit:
        prepared = self._prepared.get(part.model)
        frame = (
            prepared[1] if prepared and prepared[0] is part else self._prepare(part.series, part.frame, part.brackets)
        )
        listed = frame.listed.get(mount.model)
        if listed is not None:
            return listed
        if mount.contradictory:
            return frame.contradictory
        return frame.infer(
            mount, motor.frame_mm, motor.rated_power_w, (part.series, mount.model) in self._listed_motors
        )


def _bolt_circle_range(face: Face, frame_mm: float | None) -> tuple[float, float] | None:
    """The least and most that a bolt circle can be. On a square flange it lies between the side and the diagonal."""
    if face.bolt_circle_mm is not None:
        return face.bolt_circle_mm, face.bolt_circle_mm
    return None if frame_mm is None else (frame_mm, frame_mm * sqrt(2))


def _shared_couplings(rows: Iterable[_Row], power_w: float | None) -> tuple[str, ...]:
    """The couplings that the vendor recommends for all of these motors that have at least this power."""
    choices = {row.couplings for row in rows if (row.motor.rated_power_w or 0) >= (power_w or 0)}
    return choices.pop() if len(choices) == 1 else ()
