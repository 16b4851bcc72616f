"""Which motor bolts on to which gearhead. docs/motors.md gives the rules."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from functools import lru_cache
from math import inf
from typing import NamedTuple

from msgspec.structs import replace

from axisfit.catalog.database import Database
from axisfit.catalog.gearheads import Gearhead, GearheadInput, Output
from axisfit.catalog.mounts import Basis, Face, Mount
from axisfit.catalog.parts import Record
from axisfit.findings.check import Need

_CELL_ROUNDING_NM = 0.05

SHAFT_SLACK_MM = 0.5
"""Sumitomo itself lists motors whose shaft is this far outside a flange's range."""

_NO_POWER = "The gearhead is made for one class of motor power, and the motor's is not known."
_BETWEEN_CLASSES = "The motor's power lies between the vendor's classes. This is the next class up."
_NOT_LISTED = "The vendor does not list this gearhead for this motor."
_MADE_TO_FIT = "The vendor lists this motor, whose mount is not the standard one. Ask for its dimensions."
_NO_DIMENSIONS = "The catalog has no mounting dimensions for this gearhead."


class GearheadFit(Record, frozen=True, kw_only=True):
    """How a motor fits a gearhead.

    With `limit_torque`, the vendor asks for the motor to be limited to `max_input_torque_nm`. `check_no_load_torque` is
    the vendor's caution on a small motor. `needs` would settle a fit that is unknown.
    """

    basis: Basis
    source: str
    note: str | None = None
    input: GearheadInput | None = None
    max_input_torque_nm: float | None = None
    max_output_torque_nm: float | None = None
    limit_torque: bool = False
    check_no_load_torque: bool = False
    cautions: tuple[str, ...] = ()
    needs: tuple[Need, ...] = ()


class _Cell(NamedTuple):
    """A cell of a vendor's combination table."""

    motor: str
    flange_code: str | None
    max_input_torque_nm: float | None
    max_output_torque_nm: float | None
    limit_torque: bool | None
    check_no_load_torque: bool | None
    check_peak_torque: bool | None
    source: str


class _Bolts(NamedTuple):
    """The bolt sizes that a motor may take. `known` says that it takes the one size given."""

    sizes: frozenset[str]
    known: bool


class _Inputs:
    """The motor mounts of one gearhead with one type of output, and the answers that they give."""

    def __init__(self, part: Gearhead, output: Output, source: str, bolts: Mapping[str, frozenset[str]]) -> None:
        self.source = source
        self._disputed = {code: sizes for code, sizes in bolts.items() if len(sizes) > 1}
        self.inputs = [each for each in part.inputs if output in each.outputs]
        self.by_code = {each.flange_code: each for each in self.inputs if each.flange_code is not None}
        self.listed: dict[str, GearheadFit] = {}
        self.inferred: dict[str, GearheadFit] = {}
        self.unlisted: dict[str, GearheadFit] = {}
        for code, each in self.by_code.items():
            note = f"Inferred from flange code {code}. The vendor's table does not have this motor."
            cautions = self._dispute(each) or _bolt_cautions(each, bolts.get(code, frozenset()))
            self.inferred[code] = GearheadFit(basis="inferred", source=source, note=note, input=each, cautions=cautions)
            note = f"Flange {code} is offered, but the vendor does not list this gearhead for this motor."
            self.unlisted[code] = GearheadFit(basis="unknown", source=source, note=note, input=each)
        self.no_flange = self.answer("none", "The gearhead is not offered with this motor's flange.")
        self.no_such_code = self.answer(
            "none", f"This flange code is not offered. The gearhead has {', '.join(self.by_code)}."
        )
        self.contradictory = self.answer("none", "The motor's dimensions are not those of its flange code.")
        self.other_class = self.answer("none", "The gearhead is made for another class of motor power.")
        self.made_to_fit = self.answer("unknown", _MADE_TO_FIT)
        self.by_face = lru_cache(maxsize=64)(self._by_face)
        self.by_face_unsure = lru_cache(maxsize=64)(self._by_face_unsure)

    def answer(self, basis: Basis, note: str) -> GearheadFit:
        return GearheadFit(basis=basis, source=self.source, note=note)

    def _dispute(self, each: GearheadInput) -> tuple[str, ...]:
        """The caution on an inferred flange whose code means other bolts in another catalog."""
        sizes = self._disputed.get(each.flange_code or "")
        if sizes is None or each.motor_bolt is None:
            return ()
        codes = " and ".join(sorted(code for code, others in self._disputed.items() if others == sizes))
        return (
            f"The catalogs disagree on the bolts of {codes}. This is {each.flange_code} with {each.motor_bolt} bolts: "
            "confirm the code with the vendor, by the motor's name.",
        )

    def add_cell(self, cell: _Cell, cautions: tuple[str, ...], bolts: frozenset[str]) -> None:
        found = self.by_code.get(cell.flange_code or "")
        if found is not None and bolts:
            cautions += _bolt_cautions(found, bolts)
        self.listed[cell.motor] = GearheadFit(
            basis="listed" if found else "unknown",
            source=cell.source,
            note=None if found else "The vendor lists this pair, but its dimension table has no flange for it.",
            input=found,
            max_input_torque_nm=cell.max_input_torque_nm,
            max_output_torque_nm=cell.max_output_torque_nm,
            limit_torque=bool(cell.limit_torque),
            check_no_load_torque=bool(cell.check_no_load_torque),
            cautions=cautions,
        )

    def _by_face(self, face: Face, bolts: _Bolts) -> GearheadFit:
        possible = [each for each in self.inputs if not face.contradicts(_face(each))]
        if self.inputs and not possible:
            return self.answer("none", f"The gearhead has no mount for this motor ({face}).")
        matching = [each for each in possible if each.bolt_circle_mm is not None and each.shaft_mm is not None]
        if not matching:
            return self.answer("unknown", _NO_DIMENSIONS)
        if face.bolt_circle_mm is None or face.shaft_mm is None:
            missing = " and ".join(name for name in ("bolt_circle_mm", "shaft_mm") if getattr(face, name) is None)
            return self.answer("unknown", f"The fit cannot be told without the motor's flange_code, or its {missing}.")
        if bolts.known:
            matching = [each for each in matching if each.motor_bolt in bolts.sizes] or matching
        if len(matching) > 1:
            codes = ", ".join(f"{each.flange_code or 'no code'} ({each.motor_bolt or 'any'})" for each in matching)
            return self.answer("unknown", f"Several flanges match the motor's dimensions: {codes}. Check its bolts.")
        [found] = matching
        if found.motor_bolt is not None and bolts.sizes - {found.motor_bolt}:
            takes = f"{'takes' if bolts.known else 'may take'} {' or '.join(sorted(bolts.sizes))}"
            fit = self.answer("unknown", f"The mount has {found.motor_bolt} bolts, and the motor {takes}.")
            # A mount with no code is ordered by the motor's name, so it cannot put a wrong flange in an order code.
            return replace(fit, input=found) if found.flange_code is None else fit
        compared = face if found.pilot_mm is not None else face._replace(pilot_mm=None)
        note = f"Inferred from the motor's dimensions ({compared})."
        if found.flange_code is None:
            note += " Name the motor when ordering."
        cautions = self._dispute(found) or _bolt_cautions(found, bolts.sizes if bolts.known else frozenset())
        return GearheadFit(basis="inferred", source=self.source, note=note, input=found, cautions=cautions)

    def _by_face_unsure(self, face: Face, bolts: _Bolts, doubt: str) -> GearheadFit:
        """As `by_face`, where a match of dimensions is not enough."""
        fit = self.by_face(face, bolts)
        if fit.basis == "none":
            return fit
        return replace(fit, basis="unknown", note=doubt if fit.basis == "inferred" else f"{fit.note} {doubt}")


class GearheadFits:
    """The combination tables, and inference where they are silent."""

    def __init__(
        self, database: Database, gearheads: Mapping[str, Gearhead], bolts: Mapping[str, frozenset[str]]
    ) -> None:
        self._bolts = bolts
        self._sources = dict(database.query("SELECT id, vendor || ' ' || name || ', mounting dimensions' FROM series"))
        self._cautions: defaultdict[str, dict[str, str | None]] = defaultdict(dict)
        for series, motor, caution in database.query("SELECT series, motor, caution FROM motor_listings"):
            self._cautions[series][motor] = caution
        recorded = database.query("SELECT model, flange_bolt FROM motors WHERE flange_bolt IS NOT NULL")
        self._motor_bolts = {model: frozenset([bolt]) for model, bolt in recorded}
        # These motors' codes come from one series' table, and may mean other bolts in another's.
        self._tabled = {motor for motors in self._cautions.values() for motor in motors} | set(self._motor_bolts)
        self._cells: defaultdict[str, list[_Cell]] = defaultdict(list)
        for gearhead, *cell in database.query(f"SELECT gearhead, {', '.join(_Cell._fields)} FROM gearhead_fits"):
            self._cells[gearhead].append(_Cell(*cell))
        self._series_cautions = dict(database.rows_of("fit_cautions", "series, caution"))
        self._made_to_fit = set(database.rows_of("made_to_fit", "motor, series"))
        # A motor whose torque must be limited has more than that torque.
        sql = "SELECT motor, max(max_input_torque_nm) FROM gearhead_fits WHERE limit_torque GROUP BY motor"
        self.least_peak_nm: dict[str, float] = {
            motor: max(round(nm - _CELL_ROUNDING_NM, 9), 0.0) for motor, nm in database.query(sql)
        }
        self._classes: defaultdict[str, set[float]] = defaultdict(set)
        for part in gearheads.values():
            if part.motor_power_w is not None:
                self._classes[part.series].add(part.motor_power_w)
        self._prepared = {model: self._prepare(part) for model, part in gearheads.items()}

    def _prepare(self, part: Gearhead) -> tuple[Gearhead, dict[Output, _Inputs], Mapping[str, object], float]:
        """The part, its mounts for each output, the motors that its table covers, and the next lower power class."""
        source = self._sources.get(part.series, "Mounting dimensions")
        by_output = {output: _Inputs(part, output, source, self._bolts) for output in part.outputs}
        cells: Sequence[_Cell] = self._cells.get(part.model, ())
        # A gearhead with no cell at all, such as a company's own, is in no table.
        covered = self._cautions.get(part.series, {}) if cells else {}
        for cell in cells:
            cautions = _cell_cautions(cell, self._caution(cell.motor, part.series))
            bolts = self._motor_bolts.get(cell.motor) or self._bolts.get(cell.flange_code or "", frozenset())
            for inputs in by_output.values():
                inputs.add_cell(cell, cautions, bolts)
        lower = (power for power in self._classes.get(part.series, ()) if power < (part.motor_power_w or 0))
        return part, by_output, covered, max(lower, default=0)

    def _caution(self, model: str, series: str) -> str | None:
        """What the vendor asks of this motor, or else of any."""
        return self._cautions.get(series, {}).get(model) or self._series_cautions.get(series)

    def _bolts_of(self, mount: Mount) -> _Bolts:
        """The size that the motor's code tells, or else its record's, or else any that its dimensions allow."""
        sizes = mount.bolts if len(mount.bolts) == 1 else self._motor_bolts.get(mount.model)
        return _Bolts(sizes, known=True) if sizes else _Bolts(mount.possible_bolts, known=False)

    def fit(self, mount: Mount, power_w: float | None, part: Gearhead, output: Output) -> GearheadFit:
        prepared = self._prepared.get(part.model)
        if prepared is None or prepared[0] is not part:
            prepared = self._prepare(part)
        _, by_output, covered, lower_class_w = prepared
        inputs = by_output.get(output)
        if inputs is None:
            return _NO_SUCH_OUTPUT
        listed = inputs.listed.get(mount.model)
        if listed is not None:
            return listed
        if mount.contradictory:
            return inputs.contradictory
        fit = self._infer(mount, power_w, part, inputs, mount.model in covered, lower_class_w)
        if fit.basis == "none":
            in_class = fit is not inputs.other_class
            return inputs.made_to_fit if in_class and (mount.model, part.series) in self._made_to_fit else fit
        caution = self._caution(mount.model, part.series)
        return fit if caution is None else replace(fit, cautions=(*fit.cautions, caution))

    def _infer(
        self, mount: Mount, power_w: float | None, part: Gearhead, inputs: _Inputs, covered: bool, lower_class_w: float
    ) -> GearheadFit:
        """The fit of a pair that has no cell. `covered` says that the series' table has the motor."""
        if part.motor_power_w is not None and power_w != part.motor_power_w:
            if power_w is None:
                return inputs.by_face_unsure(mount.face, self._bolts_of(mount), _NO_POWER)
            if lower_class_w < power_w < part.motor_power_w:
                return inputs.by_face_unsure(mount.face, self._bolts_of(mount), _BETWEEN_CLASSES)
            return inputs.other_class
        # A code that no gearhead offers says nothing, so any dimensions given beside it decide.
        if mount.flange_code is not None and inputs.by_code and (mount.known_code or not any(mount.face)):
            if covered:
                return inputs.unlisted.get(mount.flange_code, inputs.no_flange)
            if not mount.known_code and mount.flange_code not in inputs.by_code:
                return inputs.no_such_code
            if len(mount.bolts) < 2 or mount.model not in self._tabled:
                return inputs.inferred.get(mount.flange_code, inputs.no_flange)
        if covered:
            return inputs.by_face_unsure(mount.face, self._bolts_of(mount), _NOT_LISTED)
        return inputs.by_face(mount.face, self._bolts_of(mount))


_NO_SUCH_OUTPUT = GearheadFit(
    basis="none", source="Output types", note="The gearhead is not made with this type of output."
)


def with_shaft_length(fit: GearheadFit, length_mm: float) -> GearheadFit:
    """An inferred fit is unknown if the motor's shaft is too short for the clamp, or too long for the bore."""
    if fit.basis != "inferred" or fit.input is None:
        return fit
    least_mm, most_mm = fit.input.min_shaft_length_mm or 0.0, fit.input.max_shaft_length_mm or inf
    if least_mm - SHAFT_SLACK_MM <= length_mm <= most_mm + SHAFT_SLACK_MM:
        return fit
    limit = f"at least {least_mm:g}" if length_mm < least_mm else f"at most {most_mm:g}"
    return replace(
        fit, basis="unknown", note=f"The motor's shaft is {length_mm:g} mm long, and the mount takes {limit} mm."
    )


def _face(each: GearheadInput) -> Face:
    return Face(each.bolt_circle_mm, each.pilot_mm, each.shaft_mm)


def _bolt_cautions(each: GearheadInput, bolts: frozenset[str]) -> tuple[str, ...]:
    if each.motor_bolt is None or bolts == {each.motor_bolt}:
        return ()
    return (f"Check that the motor's flange takes {each.motor_bolt} bolts.",)


def _cell_cautions(cell: _Cell, for_motor: str | None) -> tuple[str, ...]:
    cautions = []
    if cell.check_peak_torque:
        cautions.append("The motor can exceed the gearhead's peak torque at starts and stops.")
    if cell.check_no_load_torque:
        cautions.append("The motor is small for this gearhead: check the no-load running torque.")
    if for_motor:
        cautions.append(for_motor)
    return tuple(cautions)
