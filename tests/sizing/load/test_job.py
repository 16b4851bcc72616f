from math import cos, isfinite, pi, radians, sin

import msgspec
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from msgspec import inspect

from axisfit.errors import InputError
from axisfit.mechanics.cycle import reduce_cycle
from axisfit.sizing.load.job import resolve_load
from axisfit.sizing.load.request import Load, SegmentsLoad
from axisfit.sizing.load.working import load_working
from tests import budget
from tests.working import assert_working_holds

G = 9.8
MOTION = {"speed_rpm": 60, "accel_time_s": 1, "run_time_s": 2, "decel_time_s": 1}


def resolve(load, assumptions=None):
    return resolve_load(msgspec.convert(load, Load), [] if assumptions is None else assumptions).load


@st.composite
def machines(draw):
    """A linear mechanism, the force that it loses, and the force that it stores as potential energy."""
    mass, mu, size = draw(st.floats(1, 2000)), draw(st.floats(0, 0.5)), draw(st.floats(20, 500))
    force, incline = draw(st.floats(0, 500)), draw(st.floats(-90, 90))
    normal, along = G * cos(radians(incline)), mass * G * sin(radians(incline))
    guided = {"friction": mu, "incline_deg": incline}
    belt = {"belt_mass_kg": 7, "pulley_mass_kg": 3, "diameter_mm": size}
    wheels = {"wheel_diameter_mm": size, "axle_diameter_mm": 10, "rolling_resistance_mm": 2}
    rolls = {"roll_diameter_mm": size, "roll_mass_kg": 4, "nip_roll_mass_kg": 2, "nip_force_n": 900}
    kind, fields, lost, stored = draw(
        st.sampled_from(
            [
                ("conveyor", guided | belt, mu * (mass + 13) * normal, along),
                ("ball_screw", guided | {"lead_mm": size}, mu * mass * normal, along),
                ("cart", guided | wheels, mass * normal * (mu * 5 + 2) / (size / 2), along),
                ("hoist", {"drum_diameter_mm": size, "drum_mass_kg": 9}, 0, mass * G),
                ("rack_pinion", guided | {"pinion_diameter_mm": size}, mu * mass * normal, along),
                ("roll_feed", rolls | {"tension_n": 70, "nip_friction": 0.1, "friction": mu}, 90 + mu * mass * G, 70),
            ]
        )
    )
    motion = {
        "distance_mm": draw(st.floats(10, 3000)),
        "move_time_s": draw(st.floats(1, 20)),
        "accel_time_s": draw(st.floats(0.05, 0.45)),
        "dwell_s": draw(st.sampled_from([0, 2])),
        "profile": draw(st.sampled_from(["trapezoid", "triangle", "s_curve"])),
        "out_and_back": draw(st.booleans()),
    }
    common = {"type": kind, "mass_kg": mass, "external_force_n": force, "efficiency": 1, "motion": motion}
    return common | fields, lost + force, stored


def works_j(load):
    def mean_rad_s(each):
        return (each.speed_rpm + (each.speed_rpm if each.end_speed_rpm is None else each.end_speed_rpm)) * pi / 60

    return [each.torque_nm * mean_rad_s(each) * each.duration_s for each in resolve(load).segments]


@settings(max_examples=budget.cases(200))
@given(machines())
def test_the_work_over_a_cycle_is_the_losses_plus_the_change_in_potential_energy(machine):
    load, lost_n, stored_n = machine
    motion, works = load["motion"], works_j(load)
    expected = (2 * lost_n if motion["out_and_back"] else lost_n + stored_n) * motion["distance_mm"] / 1000
    share = 5e-3 if motion["profile"] == "s_curve" else 1e-9
    assert sum(works) == pytest.approx(expected, abs=share * sum(map(abs, works)) + 1e-9)


@given(machines(), st.floats(0.1, 1))
def test_a_lower_efficiency_never_lessens_a_torque(machine, efficiency):
    lossless, lossy = resolve(machine[0]), resolve(machine[0] | {"efficiency": efficiency})
    before, after = reduce_cycle(lossless.segments), reduce_cycle(lossy.segments)
    assert after.peak_torque_nm >= before.peak_torque_nm * (1 - 1e-9)
    assert after.rms_torque_nm >= before.rms_torque_nm * (1 - 1e-3)


@given(machines(), st.floats(0.1, 1))
def test_the_working_holds_and_shows_the_peak(machine, efficiency):
    load = msgspec.convert(machine[0] | {"efficiency": efficiency, "extra_inertia_kgm2": 0.01}, Load)
    steps = load_working(load)
    assert_working_holds(steps)
    shown = max(abs(step.value) for step in steps if step.symbol == "T_g" or step.symbol[2:].isdigit())
    peak = reduce_cycle(resolve_load(load, []).load.segments).peak_torque_nm
    assert peak <= shown * (1 + 1e-9)


def test_a_roll_feed_follows_the_catalogs_formulas():
    d1, d2, m1, m2, mass = 0.1, 0.06, 18, 5, 15
    load = resolve(
        {"type": "roll_feed", "mass_kg": mass, "roll_diameter_mm": 100, "roll_mass_kg": m1, "nip_roll_mass_kg": m2}
        | {"tension_n": 150, "nip_force_n": 2000, "nip_friction": 0.02, "friction": 0.2, "motion": MOTION}
    )
    assert load.inertia_kgm2 == pytest.approx(m1 * d1**2 / 8 + (d1 / d2) ** 2 * m2 * d2**2 / 8 + mass * d1**2 / 4)
    assert load.segments[1].torque_nm == pytest.approx(d1 * (150 + 2000 * 0.02 + mass * G * 0.2) / 2)


SCREW = {"type": "ball_screw", "mass_kg": 0, "lead_mm": 10, "friction": 0, "efficiency": 0.9, "motion": MOTION}


def test_a_screw_has_the_inertia_of_a_steel_cylinder():
    sized = resolve(SCREW | {"screw_diameter_mm": 20, "screw_length_mm": 800})
    solid = resolve(SCREW | {"solids": [{"shape": "cylinder", "diameter_mm": 20, "length_mm": 800}]})
    assert sized.inertia_kgm2 == pytest.approx(solid.inertia_kgm2)
    assert sized.inertia_kgm2 == pytest.approx(9.865e-5, rel=1e-3)


def test_the_working_holds_for_every_solid():
    round_bar = {"diameter_mm": 50, "length_mm": 200, "offset_mm": 30}
    solids = [
        *({"shape": shape, **round_bar} for shape in ("cylinder", "rod", "cone")),
        {"shape": "tube", "bore_mm": 30, "density_kg_m3": 2700, **round_bar},
        {"shape": "block", "length_mm": 90, "width_mm": 40, "height_mm": 10},
        {"shape": "sphere", "diameter_mm": 70},
        {"shape": "sphere", "diameter_mm": 70, "mass_kg": 3},
        {"shape": "ring", "diameter_mm": 70, "ring_radius_mm": 50},
    ]
    load = SCREW | {"solids": solids, "screw_diameter_mm": 60, "screw_length_mm": 900}
    assert_working_holds(load_working(msgspec.convert(load, Load)))


def test_every_default_is_reported_and_stating_them_changes_nothing():
    motion = {"speed_rpm": 60, "move_time_s": 3}
    load = {"type": "hoist", "mass_kg": 5, "drum_diameter_mm": 100, "motion": motion}
    load["solids"] = [{"shape": "sphere", "diameter_mm": 50}]
    assumptions, left = [], []
    before = resolve(load, assumptions)
    for assumption in assumptions:
        *parents, field = assumption.pointer.split("/")[2:]
        holder = load
        for parent in parents:
            holder = holder[int(parent) if parent.isdigit() else parent]
        assert field not in holder
        holder[field] = assumption.value
    assert resolve(load, left) == before
    assert (len(assumptions), left) == (15, [])


@pytest.mark.parametrize(
    ("change", "pointer"),
    [
        ({"screw_diameter_mm": 20}, "/load/screw_length_mm"),
        ({"screw_length_mm": 20}, "/load/screw_diameter_mm"),
        ({"solids": [{"shape": "sphere"}]}, "/load/solids/0/diameter_mm"),
        ({"motion": {"distance_mm": 1e6, "move_time_s": 0.01}}, "/load/motion"),
        ({"extra_inertia_kgm2": 1e9}, "/load"),
    ],
)
def test_a_mechanism_that_cannot_be_used_is_refused_at_its_field(change, pointer):
    with pytest.raises(InputError) as caught:
        resolve(SCREW | change)
    assert caught.value.fault.pointer == pointer


CHOOSING_PARTS = ("guide", "model", "makers", "make", "support")


def within_bounds(kind):
    """Any value that the schema allows."""
    if isinstance(kind, inspect.Metadata):
        return within_bounds(kind.type)
    if isinstance(kind, inspect.UnionType):
        return st.one_of([within_bounds(each) for each in kind.types if not isinstance(each, inspect.NoneType)])
    if isinstance(kind, inspect.FloatType):
        return st.sampled_from([kind.ge, kind.le, max(kind.ge, 1)]) | st.floats(kind.ge, kind.le)
    if isinstance(kind, inspect.LiteralType):
        return st.sampled_from(kind.values)
    if isinstance(kind, inspect.ListType):
        return st.lists(within_bounds(kind.item_type), min_size=1, max_size=2)
    if isinstance(kind, inspect.BoolType):
        return st.booleans()
    if isinstance(kind, inspect.IntType):
        return st.integers(kind.ge, kind.le)
    fields = {field.name: within_bounds(field.type) for field in kind.fields if field.name not in CHOOSING_PARTS}
    needed = ("lead_mm", "friction", "efficiency") if kind.tag == "ball_screw" else ()
    required = {field.name: fields.pop(field.name) for field in kind.fields if field.required or field.name in needed}
    if "motion" in fields:
        required["motion"] = fields.pop("motion")
        del fields["moves"]
    if "dwell_s" not in fields:
        return st.fixed_dictionaries(required | ({"type": st.just(kind.tag)} if kind.tag else {}), optional=fields)
    usable = ["speed_rpm accel_time_s run_time_s", "angle_deg move_time_s", "speed_mm_s distance_mm accel_time_s"]
    usable += ["speed_rpm angle_deg accel_rad_s2", "angle_deg move_time_s accel_rad_s2"]
    shared = {name: fields[name] for name in ("dwell_s", "profile", "out_and_back", "decel_time_s", "held_force_n")}
    return st.fixed_dictionaries({}, optional=fields) | st.one_of(
        [st.fixed_dictionaries({name: fields[name] for name in names.split()}, optional=shared) for names in usable]
    )


@settings(max_examples=budget.cases(300))
@given(within_bounds(inspect.type_info(Load)))
def test_any_load_within_bounds_gives_a_load_that_can_be_sent_on_or_a_clear_error(request_load):
    load = msgspec.convert(request_load, Load)
    try:
        resolved = resolve_load(load, []).load
    except InputError as error:
        assert error.fault.pointer.startswith("/load")
        return
    sent_on = msgspec.json.decode(msgspec.json.encode(resolved), type=Load)
    assert isinstance(sent_on, SegmentsLoad)
    assert msgspec.json.encode(resolve_load(sent_on, []).load) == msgspec.json.encode(resolved)
    assert all(isfinite(step.value) for step in load_working(load))
