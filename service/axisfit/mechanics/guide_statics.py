"""How a rigid table shares its load among the equal blocks of a guide. One formula serves every mounting and layout.

x runs along the way out, y across it, and z from the rails towards the table. The origin is the middle of the blocks.
The drive takes all force along x, and the blocks take the rest.

Source: THK LM Guide General Catalog, edition 511, whose formulas for each mounting are cases of this one.
"""

from collections.abc import Iterable
from math import radians, remainder, sin
from typing import NamedTuple

from axisfit.quantities import GRAVITY


class Vector(NamedTuple):
    x: float
    y: float
    z: float


class PointForce(NamedTuple):
    """A force on the table, in N, and the place where it acts, in mm."""

    force_n: Vector
    at_mm: Vector


class GuideLoad(NamedTuple):
    """A load on the whole guide, or on one block.

    A positive `radial_n` presses a block onto its rail, and a negative one lifts it. `lateral_n` acts along y. Roll,
    pitch and yaw are the moments about x, y and z.
    """

    radial_n: float
    lateral_n: float
    roll_nm: float
    pitch_nm: float
    yaw_nm: float


class BlockLayout(NamedTuple):
    """One or two rails, with one or two blocks on each.

    A spacing is 0 where there is only one rail, or only one block on a rail. It is also 0 for two blocks that touch,
    since makers rate those as one long block.
    """

    rails: int
    blocks: int
    rail_spacing_mm: float
    block_spacing_mm: float

    @property
    def block_count(self) -> int:
        return self.rails * self.blocks

    def places_mm(self) -> list[tuple[float, float]]:
        """The x and the y of each block.

        >>> BlockLayout(2, 2, 400, 600).places_mm()
        [(-300.0, -200.0), (300.0, -200.0), (-300.0, 200.0), (300.0, 200.0)]
        """
        along = [self.block_spacing_mm * (place - (self.blocks - 1) / 2) for place in range(self.blocks)]
        across = [self.rail_spacing_mm * (place - (self.rails - 1) / 2) for place in range(self.rails)]
        return [(x, y) for y in across for x in along]


def gravity_m_s2(incline_deg: float, roll_deg: float) -> Vector:
    """g = −9.8·(sin α, cos α·sin β, cos α·cos β), with the travel inclined by α and the guide rolled by β.

    >>> gravity_m_s2(0, 90) == (0, -9.8, 0), gravity_m_s2(0, 180) == (0, 0, 9.8), gravity_m_s2(90, 0) == (-9.8, 0, 0)
    (True, True, True)
    """
    level = GRAVITY * _sine(90 - incline_deg)
    along, across, normal = GRAVITY * _sine(incline_deg), level * _sine(roll_deg), level * _sine(90 - roll_deg)
    return Vector(0.0 - along, 0.0 - across, 0.0 - normal)  # Unlike a minus sign, this never prints as −0.


def _sine(angle_deg: float) -> float:
    """Exact at every quarter turn, so that a wall's blocks are neither pressed nor lifted by rounding error."""
    return sin(radians(angle_deg)) if remainder(angle_deg, 180) else 0.0


def resultant(forces: Iterable[PointForce], drive_y_mm: float, drive_z_mm: float) -> GuideLoad:
    """What the guide must bear of these forces, where the drive pushes on the line (y_d, z_d).

    Mx = Σ(y·fz − z·fy), My = Σ((z − z_d)·fx − x·fz) and Mz = Σ(x·fy − (y − y_d)·fx).

    >>> resultant([PointForce(Vector(-1000, 0, -500), Vector(0, 0, 200))], 0, 50)
    GuideLoad(radial_n=500.0, lateral_n=0.0, roll_nm=0.0, pitch_nm=-150.0, yaw_nm=0.0)
    """
    radial = lateral = roll = pitch = yaw = 0.0
    for (fx, fy, fz), (x, y, z) in forces:
        radial -= fz
        lateral += fy
        roll += y * fz - z * fy
        pitch += (z - drive_z_mm) * fx - x * fz
        yaw += x * fy - (y - drive_y_mm) * fx
    return GuideLoad(radial, lateral, roll / 1000, pitch / 1000, yaw / 1000)


def block_loads(load: GuideLoad, places_mm: list[tuple[float, float]]) -> list[GuideLoad]:
    """The load on each of the blocks at these places.

    R_i = R/n + My·x_i/Σx² − Mx·y_i/Σy², and S_i = S/n + Mz·x_i/Σx². Where the blocks have no lever against a moment,
    each carries 1/n of that moment itself: roll on one rail, and pitch and yaw with one block on each rail.

    >>> [each.radial_n for each in block_loads(GuideLoad(1000, 0, 0, 30, 0), [(-100, 0), (100, 0)])]
    [350.0, 650.0]
    """
    radial, lateral, roll, pitch, yaw = load
    count, loads = len(places_mm), []
    for x, y in places_mm:
        # All blocks are equally far from the middle, so x_i/Σx² is 1/(n·x_i). The lengths are in mm.
        per_x, per_y = (1000 / x if x else 0.0), (1000 / y if y else 0.0)
        loads.append(
            GuideLoad(
                (radial + pitch * per_x - roll * per_y) / count,
                (lateral + yaw * per_x) / count,
                0.0 if y else roll / count,
                0.0 if x else pitch / count,
                0.0 if x else yaw / count,
            )
        )
    return loads
