"""The loads on each block of a guide over one cycle, and their mean and their peak by a maker's rule."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from axisfit.mechanics.guide_statics import BlockLayout, GuideLoad, PointForce, Vector, block_loads, resultant
from axisfit.methods.rail import NO_MOMENTS, Combination, MomentFactors, edge_loads, equivalent_load_n
from axisfit.stopping import checkpoint


class CarriageState(NamedTuple):
    """All that loads a guide at one instant.

    Each kg of the mass pulls with `pull_m_s2`, which is gravity less the carriage's acceleration. `force_n` is the sum
    of the outside forces along the way out, and acts on the line through `force_at_mm`.
    """

    mass_kg: float
    centre_mm: Vector
    pull_m_s2: Vector
    force_n: float
    force_at_mm: Vector
    drive_at_mm: Vector

    def load(self) -> GuideLoad:
        mass_kg, pull = self.mass_kg, self.pull_m_s2
        forces = [PointForce(Vector(mass_kg * pull.x, mass_kg * pull.y, mass_kg * pull.z), self.centre_mm)]
        if self.force_n:
            forces.append(PointForce(Vector(self.force_n, 0.0, 0.0), self.force_at_mm))
        return resultant(forces, self.drive_at_mm.y, self.drive_at_mm.z)


class LoadCase(NamedTuple):
    """The phases of a cycle that load the guide alike, and the distance that they cover together.

    Where a load may act in more than one way there are several `states`, and each block takes its worst. `move`,
    `direction` and `accel_m_s2` are those of the first such phase.
    """

    states: tuple[CarriageState, ...]
    distance_mm: float
    move: int
    direction: int
    accel_m_s2: float


class WorstLoads(NamedTuple):
    """The highest mean load and the highest peak load among the blocks, and the index of the block that has each."""

    mean_n: float
    mean_block: int
    peak_n: float
    peak_block: int


class MomentSizes(NamedTuple):
    """A measure of the moments that the blocks carry themselves, in N·m."""

    roll_nm: float
    pitch_nm: float
    yaw_nm: float


class GuideDuty:
    """One cycle on one layout of blocks. `loads[block][case]` lists that block's load in each state of the case."""

    def __init__(self, cases: Sequence[LoadCase], whole_loads: Iterable[list[GuideLoad]], layout: BlockLayout) -> None:
        self.cases, self.layout, self.places_mm = cases, layout, layout.places_mm()
        self.distance_mm = sum(case.distance_mm for case in cases)
        self.loads: list[list[tuple[GuideLoad, ...]]] = [[] for _ in self.places_mm]
        for whole in whole_loads:
            checkpoint()
            by_block = zip(*[block_loads(load, self.places_mm) for load in whole], strict=True)
            for of_block, loads in zip(self.loads, by_block, strict=True):
                of_block.append(loads)
        self.peak_moments = self.mean_moments = MomentSizes(0.0, 0.0, 0.0)
        if not (layout.rail_spacing_mm and layout.block_spacing_mm):
            self._measure_moments()
        self._worst: dict[tuple[Combination, Combination, MomentFactors, float], WorstLoads] = {}

    def _measure_moments(self) -> None:
        """All blocks carry the same moments, so the first stands for them."""
        rolls = [max([abs(each.roll_nm) for each in loads]) for loads in self.loads[0]]
        pitches = [max([abs(each.pitch_nm) for each in loads]) for loads in self.loads[0]]
        yaws = [max([abs(each.yaw_nm) for each in loads]) for loads in self.loads[0]]
        self.peak_moments = MomentSizes(max(rolls), max(pitches), max(yaws))
        self.mean_moments = MomentSizes(self.mean(rolls, 3), self.mean(pitches, 3), self.mean(yaws, 3))

    def mean(self, sizes: Sequence[float], exponent: float) -> float:
        """(Σ P^p·s / Σ s)^(1/p), of one size for each case."""
        total = sum([size**exponent * case.distance_mm for size, case in zip(sizes, self.cases, strict=True)])
        return float((total / self.distance_mm) ** (1 / exponent))

    def equivalent_loads_n(self, block: int, combination: Combination, factors: MomentFactors) -> list[float]:
        """One block's equivalent load in each case."""
        checkpoint()
        if factors is NO_MOMENTS:
            plain_n = combination.equivalent_n
            return [max([plain_n(load.radial_n, load.lateral_n) for load in loads]) for loads in self.loads[block]]
        return [
            max([equivalent_load_n(edge_loads(load, factors), combination) for load in loads])
            for loads in self.loads[block]
        ]

    def worst(self, dynamic: Combination, static: Combination, factors: MomentFactors, exponent: float) -> WorstLoads:
        """Most blocks of a catalog share a few rules, so each rule is worked out once."""
        key = dynamic, static, factors, exponent
        if (known := self._worst.get(key)) is not None:
            return known
        means_n, peaks_n = [], []
        for block in range(len(self.loads)):
            loads_n = self.equivalent_loads_n(block, dynamic, factors)
            means_n.append(self.mean(loads_n, exponent))
            peaks_n.append(max(loads_n if static == dynamic else self.equivalent_loads_n(block, static, factors)))
        mean_n, peak_n = max(means_n), max(peaks_n)
        found = self._worst[key] = WorstLoads(mean_n, means_n.index(mean_n), peak_n, peaks_n.index(peak_n))
        return found
