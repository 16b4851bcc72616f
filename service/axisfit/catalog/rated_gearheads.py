"""A gearhead that is known by its ratings alone: from a maker's data sheet, a company's own list or a request."""

from typing import Literal

from axisfit.catalog.gearheads import Gearhead
from axisfit.catalog.motors import Grade
from axisfit.catalog.parts import Record


class MotorAdapter(Record, frozen=True, kw_only=True):
    """A plate that takes a motor's flange, and the shafts that go with it. A slotted one takes a range of bolt circles.

    `code` is null where the maker prints none.
    """

    code: str | None
    pilot_mm: float
    min_bolt_circle_mm: float
    max_bolt_circle_mm: float
    min_shaft_mm: float | None
    max_shaft_mm: float
    max_shaft_length_mm: float


class InputSide(Record, frozen=True, kw_only=True, cache_hash=True):
    """Where the motor goes on a gearhead.

    `optional_bore_mm` is a larger bore that the maker offers on request. `bores_mm` has the bores that can be ordered,
    and is empty where any shaft up to `max_bore_mm` will do. Unless the maker `lists_every_adapter`, the `adapters` are
    only examples.
    """

    max_bore_mm: float
    optional_bore_mm: float | None = None
    bores_mm: tuple[float, ...] = ()
    adapters: tuple[MotorAdapter, ...] = ()
    lists_every_adapter: bool = False


class BoreInertia(Record, frozen=True, kw_only=True):
    """A gearhead's inertia at its input, with a bore in this range."""

    min_bore_mm: float
    max_bore_mm: float
    inertia_kgm2: float


class RatedGearhead(Gearhead, frozen=True, kw_only=True):
    """A gearhead with the ratings of a request's `gearhead`, whose fields say what each one means.

    `input_side` is null where nothing is known of the motor's mount. `no_load_bound_nm` is the most that a missing
    no-load torque is taken to be, where that is more than the whole loss at the rated torque.
    """

    maker: str | None = None
    mass_kg: float | None = None
    max_mean_torque_nm: float | None
    max_cycles_per_hour: float | None
    max_mean_input_speed_rpm: float | None
    life_exponent: float | None
    rated_life_h: float | None
    inertia_kgm2: float | None
    radial_load_n: float | None
    axial_load_n: float | None
    moment_nm: float | None
    bearing_offset_mm: float | None
    bearing_life_h: float | None
    bearing_speed_rpm: float | None
    emergency_flexings: float | None = None
    nominal_input_speed_rpm: float | None = None
    max_speed_time_s: float | None = None
    max_axial_to_radial: float | None = None
    rating_ambient_c: float | None = None
    max_housing_c: float | None = None
    output_shaft_mm: float | None = None
    output_shaft_length_mm: float | None = None
    no_load_bound_nm: float | None = None
    input_side: InputSide | None = None
    inertia_by_bore: tuple[BoreInertia, ...] = ()


class MakerGearhead(RatedGearhead, frozen=True, kw_only=True):
    """A gearhead from a maker's data sheet. Its `grade` is `secondary` if the figures are from a third party's copy."""

    frame: str
    rated_input_speed_rpm: float
    max_input_speed_rpm: float
    backlash_arcmin: float
    min_backlash_arcmin: float
    gear_type: Literal["planetary", "right_angle_planetary", "strain_wave"]
    stages: int
    grade: Grade
