"""A guide and its carriage worked out once, with every default filled in: what each block is then judged against."""

from collections.abc import Sequence
from math import ceil
from typing import NamedTuple

from axisfit.catalog.rails import Rail
from axisfit.findings.assumptions import Assumption, assume
from axisfit.mechanics.carriage import Carriage
from axisfit.mechanics.guide import ForceLine, MassCentre, RailGuide
from axisfit.mechanics.guide_statics import BlockLayout, GuideLoad, Vector, gravity_m_s2
from axisfit.mechanics.motion import ListedMove
from axisfit.sizing.guide.duty import CarriageState, GuideDuty, LoadCase
from axisfit.stopping import checkpoint

# These five figures are axisfit's own estimates, and no maker's.
USUAL_DENSITY_KG_M3 = 1000.0
"""Of a table with its load and the air between their parts. A mass of unknown shape is taken as a cube this dense."""
USUAL_OFFSET_SHARE = 0.1
"""How far that cube stands off the middle of the blocks, along and across, as a share of its side."""
LEAST_USUAL_SPACING_MM = 50.0
OVERRUN_MM = 10.0
"""The rail that is left beyond the blocks at each end of the stroke."""
LENGTH_STEP_MM = 10.0

_USUAL_CENTRE = (
    "No centre of mass is given. It is taken as that of a cube with the density of water, which stands on the blocks "
    "a tenth of its side off their middle. Give the centre if the load is taller or overhangs."
)
_FORCE_AT_CENTRE = "The outside forces act through the centre of mass."
_CONSTANT_FORCE = (
    "The constant force acts through the centre of mass or on the drive's line, whichever loads a block more."
)
_COUNTERWEIGHT = "The counterweight's rope pulls on the drive's line, so it takes no moment off the blocks."


class GuideDemands(NamedTuple):
    """What a request asks of its guide, beyond carrying the load."""

    required_life_h: float | None = None
    safety_factor: float | None = None
    ambient_c: float | None = None
    explain: bool = False
    max_utilization: float | None = None


class GuideJob:
    """`at` is the guide's place in the request, and `moves` are the request's own, which may each have a centre.

    `missing_spacings` names the spacings that matter and were left out. A usual one stands in for each, so that the
    answer shows a likely block, but no block passes. `usual_centre` says that a usual centre of mass stands in.
    """

    def __init__(
        self,
        guide: RailGuide,
        carriage: Carriage,
        moves: Sequence[ListedMove] | None,
        demands: GuideDemands,
        at: str,
        assumptions: list[Assumption],
        stroke_mm: float | None = None,
    ) -> None:
        self.guide, self.carriage, self.demands, self.at, self.assumptions = guide, carriage, demands, at, assumptions
        self.safety_factor = demands.safety_factor or 1.0
        self.stroke_mm = max(stroke_mm or 0.0, carriage.travel_mm())
        self.top_speed_mm_s = max(move.speed_mm_s for move in carriage.moves)
        self.rails = assume(assumptions, f"{at}/rails", guide.rails, 2)
        self.blocks = assume(assumptions, f"{at}/blocks", guide.blocks, 2)
        self.gravity_m_s2 = gravity_m_s2(
            carriage.incline_deg, assume(assumptions, f"{at}/roll_deg", guide.roll_deg, 0.0)
        )
        self.usual_centre = False
        self.cycle_time_s = 0.0
        self.cases = self._cases(moves)
        self._whole_loads = [[state.load() for state in case.states] for case in self.cases]
        self.missing_spacings: list[str] = []
        rolls = any(load.roll_nm for loads in self._whole_loads for load in loads)
        self.layout = BlockLayout(
            self.rails,
            self.blocks,
            self._spacing_mm("rail_spacing_mm", guide.rail_spacing_mm, self.rails, rolls),
            self._spacing_mm("block_spacing_mm", guide.block_spacing_mm, self.blocks, True),
        )
        self.duty = GuideDuty(self.cases, self._whole_loads, self.layout)
        self.km_per_h = self.duty.distance_mm / self.cycle_time_s * 3600 / 1e6
        self._other_duties: dict[tuple[bool, bool], GuideDuty] = {(False, False): self.duty}

    def duty_of(self, paired: bool, forces_only: bool = False) -> GuideDuty:
        """The duty of two blocks that are rated as a touching pair, or the one with no moments at all.

        No centre of mass and no spacing can load the worst block less than the forces alone do.
        """
        if (paired, forces_only) not in self._other_duties:
            layout = self.layout._replace(block_spacing_mm=0.0) if paired else self.layout
            loads = self._whole_loads
            if forces_only:
                loads = [[GuideLoad(each.radial_n, each.lateral_n, 0.0, 0.0, 0.0) for each in case] for case in loads]
            self._other_duties[paired, forces_only] = GuideDuty(self.cases, loads, layout)
        return self._other_duties[paired, forces_only]

    def needed_length_mm(self, rail: Rail) -> float:
        """The rail that the blocks run over, from the end of one to the end of the other."""
        return self.stroke_mm + self.layout.block_spacing_mm + (rail.block_length_mm or 0.0)

    def length_mm(self, rail: Rail) -> float:
        """The length to order."""
        if self.guide.rail_length_mm is not None:
            return self.guide.rail_length_mm
        return LENGTH_STEP_MM * ceil((self.needed_length_mm(rail) + 2 * OVERRUN_MM) / LENGTH_STEP_MM - 1e-9)

    def pieces(self, rail: Rail) -> int:
        """How many pieces one rail takes. It is 1 where the longest piece is not known."""
        return ceil(self.length_mm(rail) / rail.max_rail_length_mm) if rail.max_rail_length_mm else 1

    def _spacing_mm(self, name: str, given_mm: float | None, count: int, matters: bool) -> float:
        pointer = f"{self.at}/{name}"
        if count == 1:
            if given_mm is not None:
                self.assumptions.append(Assumption(pointer, None, "It is not used, since there is no second one."))
            return 0.0
        if given_mm is not None:
            return given_mm
        side_mm = _cube_side_mm(max(move.mass_kg for move in self.carriage.moves))
        usual_mm = max(float(round(side_mm, -1)), LEAST_USUAL_SPACING_MM)
        if matters:
            self.missing_spacings.append(name)
            self.assumptions.append(
                Assumption(pointer, usual_mm, "A usual spacing stands in, and no block passes on it.")
            )
        return usual_mm

    def _cases(self, moves: Sequence[ListedMove] | None) -> list[LoadCase]:
        guide, carriage, gravity = self.guide, self.carriage, self.gravity_m_s2
        centres = self._centres(moves)
        drive_at = self._line("drive_at", guide.drive_at or ForceLine())
        force_at = None if guide.force_at is None else self._line("force_at", guide.force_at)
        sideways = [(y, z) for y in _either_way(guide.side_accel_m_s2) for z in _either_way(guide.normal_accel_m_s2)]
        # A force on the drive's line puts no load on the blocks, and so counts as none.
        constant_n = carriage.constant_force_n
        constants_n = (constant_n, 0.0) if constant_n and force_at is None else (constant_n,)
        cases: dict[tuple[float, Vector, float, float], LoadCase] = {}
        for phase in carriage.phases():
            checkpoint()
            self.cycle_time_s += phase.time_s
            centre = centres[phase.move]
            key = phase.mass_kg, centre, phase.accel_m_s2, phase.external_force_n
            if (case := cases.get(key)) is not None:
                cases[key] = LoadCase(case.states, case.distance_mm + phase.distance_mm, *case[2:])
                continue
            pulls = [Vector(gravity.x - phase.accel_m_s2, gravity.y - y, gravity.z - z) for y, z in sideways]
            states = tuple(
                CarriageState(
                    phase.mass_kg, centre, pull, phase.external_force_n + more_n, force_at or centre, drive_at
                )
                for pull in pulls
                for more_n in constants_n
            )
            cases[key] = LoadCase(states, phase.distance_mm, phase.move, phase.direction, phase.accel_m_s2)
        if force_at is None and (constant_n or any(case.states[0].force_n for case in cases.values())):
            note = f"{_FORCE_AT_CENTRE} {_CONSTANT_FORCE}" if constant_n else _FORCE_AT_CENTRE
            self.assumptions.append(Assumption(f"{self.at}/force_at", None, note))
        if carriage.counterweight_kg:
            self.assumptions.append(Assumption(f"{self.at}/drive_at", None, _COUNTERWEIGHT))
        return list(cases.values())

    def _centres(self, moves: Sequence[ListedMove] | None) -> list[Vector]:
        """The centre of mass in each move: the move's own, or else the guide's."""
        planned = self.carriage.moves
        own = [move.centre for move in moves] if moves else [None]
        shared = Vector(0.0, 0.0, 0.0)
        if None in own:
            heaviest_kg = max(move.mass_kg for move, centre in zip(planned, own, strict=True) if centre is None)
            shared = self._guides_centre(heaviest_kg)
        return [
            shared if centre is None else self._centre(f"{move.pointer}/centre", centre)
            for move, centre in zip(planned, own, strict=True)
        ]

    def _guides_centre(self, mass_kg: float) -> Vector:
        pointer = f"{self.at}/centre"
        if self.guide.centre is not None:
            return self._centre(pointer, self.guide.centre)
        self.usual_centre = True
        side_mm = _cube_side_mm(mass_kg)
        offset_mm, height_mm = float(round(USUAL_OFFSET_SHARE * side_mm)), float(round(side_mm / 2))
        self.assumptions += (
            Assumption(f"{pointer}/along_mm", offset_mm),
            Assumption(f"{pointer}/across_mm", offset_mm),
            Assumption(f"{pointer}/height_mm", height_mm, _USUAL_CENTRE),
        )
        return Vector(offset_mm, offset_mm, height_mm)

    def _centre(self, pointer: str, centre: MassCentre) -> Vector:
        return Vector(
            assume(self.assumptions, f"{pointer}/along_mm", centre.along_mm, 0.0),
            assume(self.assumptions, f"{pointer}/across_mm", centre.across_mm, 0.0),
            assume(self.assumptions, f"{pointer}/height_mm", centre.height_mm, 0.0),
        )

    def _line(self, name: str, line: ForceLine) -> Vector:
        across_mm = assume(self.assumptions, f"{self.at}/{name}/across_mm", line.across_mm, 0.0)
        return Vector(0.0, across_mm, assume(self.assumptions, f"{self.at}/{name}/height_mm", line.height_mm, 0.0))


def _cube_side_mm(mass_kg: float) -> float:
    """
    >>> round(_cube_side_mm(27))
    300
    """
    return 1000 * float((mass_kg / USUAL_DENSITY_KG_M3) ** (1 / 3))


def _either_way(accel_m_s2: float | None) -> tuple[float, ...]:
    return (accel_m_s2, -accel_m_s2) if accel_m_s2 else (0.0,)
