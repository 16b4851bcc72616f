"""Ball-screw actuators."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from msgspec.structs import replace

from axisfit.catalog.kinds import PartKind, same_names
from axisfit.catalog.parts import Erratum, Lubrication, Part, Record


class Bracket(Record, frozen=True, kw_only=True):
    """A motor mount. A wrap-around one drives the screw by a belt, whose pulleys add inertia.

    A wrap-around's `code` is its letter, without the direction number. `extra_mass_kg` adds to the
    actuator's mass, and is negative for a mount that is lighter than the standard one.
    """

    code: str
    wrap_around: bool
    extra_inertia_kgm2: float | None
    intermediate_flange: bool = False
    extra_mass_kg: float | None = None
    pulley_bore_mm: float | None = None


class HoleRow(Record, frozen=True, kw_only=True):
    """Holes along the rail: the first is `edge_mm` from its end, and `pitches` more follow (N, M × P)."""

    edge_mm: float
    pitches: int
    pitch_mm: float


class PinHoles(Record, frozen=True, kw_only=True):
    """The rail's two optional locating holes. A pin must stand lower than the limit, or the block hits it."""

    edge_mm: float
    span_mm: float
    pin_height_limit_mm: float


class Choice(Record, frozen=True, kw_only=True):
    """An option, and its sign in the order code. A sensor has the ambient temperatures in which it works."""

    code: str
    meaning: str
    min_ambient_c: float | None = None
    max_ambient_c: float | None = None


class ActuatorOptions(Record, frozen=True, kw_only=True):
    """What a frame can be ordered with. A lead that is made to order has no ratings, and so no model."""

    cover: tuple[Choice, ...] = ()
    sensor: tuple[Choice, ...] = ()
    surface_treatment: tuple[Choice, ...] = ()
    grease: tuple[Choice, ...] = ()
    pin_holes: tuple[Choice, ...] = ()
    made_to_order_lead: tuple[Choice, ...] = ()


class Guide(Record, frozen=True, cache_hash=True, kw_only=True):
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
    vendor asks to be consulted. Masses and `length_mm` are with the standard bracket, A0. A negative
    radial clearance is a preload. `stocked` tells a stock lead from one that is made to order.

    `max_shaft_end_mm` is the support bearing's bore, which the screw's end cannot exceed.
    `positioning_accuracy_bound_mm` is the positioning accuracy or, where that is lost, a longer rail's.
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
    block_description: str | None = None
    bearing: str | None = None
    max_shaft_end_mm: float | None = None
    stocked: bool | None = None
    mass_kg: float | None = None
    covered_mass_kg: float | None = None
    positioning_accuracy_mm: float | None = None
    positioning_accuracy_bound_mm: float | None = None
    parallelism_mm: float | None = None
    backlash_mm: float | None = None
    min_radial_clearance_mm: float | None = None
    max_radial_clearance_mm: float | None = None
    hole_rows: tuple[HoleRow, ...] = ()
    rail_pin_holes: PinHoles | None = None
    min_ambient_c: float | None = None
    max_ambient_c: float | None = None
    lubrication: Lubrication | None = None
    options: ActuatorOptions = ActuatorOptions()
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


class ListedCoupling(Record, frozen=True, kw_only=True):
    """A coupling that an actuator's vendor recommends. `method` says how the bound for its inertia was found."""

    name: str
    maker: str
    model: str
    inertia_bound_kgm2: float
    method: str
    source: str


def with_accuracy_bounds(parts: Sequence[Actuator]) -> Iterator[Actuator]:
    """A longer rail of the same frame and grade is never more accurate, so the next one bounds a lost figure."""
    known: defaultdict[tuple[str, str, str], set[tuple[float, float]]] = defaultdict(set)
    for part in parts:
        if part.positioning_accuracy_mm is not None:
            known[part.series, part.frame, part.grade].add((part.rail_length_mm, part.positioning_accuracy_mm))
    for part in parts:
        rails = sorted(known[part.series, part.frame, part.grade])
        bound_mm = next((accuracy_mm for length_mm, accuracy_mm in rails if length_mm >= part.rail_length_mm), None)
        yield replace(part, positioning_accuracy_bound_mm=part.positioning_accuracy_mm or bound_mm)


ACTUATOR = PartKind(
    name="actuator",
    record=Actuator,
    summary=ActuatorSummary,
    exact=("series", "frame", "block", "grade"),
    ranges=same_names(
        "lead_mm", "rail_length_mm", "repeatability_mm", stroke_mm="max_stroke_mm", speed_mm_s="max_speed_mm_s"
    ),
    example="SG3310A-500H",
    calculation="actuator-life",
    completed=with_accuracy_bounds,
)
