"""Ball-screw actuators."""

from axisfit.catalog.parts import Erratum, Part, Record


class Bracket(Record, frozen=True, kw_only=True):
    """A motor mount. A wrap-around one drives the screw by a belt, whose pulleys add inertia."""

    code: str
    wrap_around: bool
    extra_inertia_kgm2: float | None


class Guide(Record, frozen=True, kw_only=True):
    """A linear guide's figures for one block arrangement. Load ratings are for each block.

    The factors (Kuroda's Ep, Ey and Er) turn a moment in N·mm into a load on one block, in N. The
    static moments hold for the whole arrangement.
    """

    blocks: int
    contact_factor: float
    pitch_factor: float
    yaw_factor: float
    roll_factor: float
    seal_drag_n: float
    friction: float
    wall_factor: float
    dynamic_load_n: float | None
    static_load_n: float | None
    static_pitch_nm: float | None
    static_yaw_nm: float | None
    static_roll_nm: float | None
    block_mass_kg: float | None
    covered_block_mass_kg: float | None


class ActuatorSummary(Part, frozen=True, kw_only=True):
    """An actuator's size and reach. `repeatability_mm` is a plus-or-minus figure."""

    frame: str
    lead_mm: float
    block: str
    rail_length_mm: float
    grade: str
    max_stroke_mm: float | None
    max_speed_mm_s: float | None
    repeatability_mm: float | None


class Actuator(ActuatorSummary, frozen=True, kw_only=True):
    """Everything known of an actuator.

    The inertias are those of the screw and blocks, at the screw. At or below `short_stroke_mm` the
    vendor asks to be consulted.
    """

    guide: Guide
    screw_dynamic_load_n: float | None
    screw_static_load_n: float | None
    bearing_dynamic_load_n: float | None
    bearing_static_load_n: float | None
    screw_diameter_mm: float | None
    length_mm: float | None
    inertia_kgm2: float | None
    covered_inertia_kgm2: float | None
    starting_torque_nm: float | None
    short_stroke_mm: float | None
    wrap_around_repeatability_mm: float | None
    brackets: tuple[Bracket, ...]
    sources: tuple[str, ...]
    errata: tuple[Erratum, ...] = ()


class LoadFactorBand(Record, frozen=True, kw_only=True):
    """The range of the load factor f_w up to a speed. The last band has no top speed."""

    max_speed_mm_s: float | None
    min_factor: float
    max_factor: float


class NamedGuide(Record, frozen=True, kw_only=True):
    """A guide whose factors are printed but whose load ratings are not, such as `SE45A`."""

    name: str
    guide: Guide
