"""What a load implies beyond its segments: forces, the holding torque, and what nobody checks."""

from math import cos, pi, radians

import msgspec
import pytest

from axisfit.errors import InputError
from axisfit.findings.cautions import Rank
from axisfit.mechanics.cycle import reduce_cycle
from axisfit.sizing.load.request import Load
from axisfit.sizing.load.working import load_working
from tests.loads import segment, segments
from tests.mechanics.machines import KINDS, PROFILES, machine, resolve
from tests.working import assert_working_holds

G = 9.8
MOVE = {"speed_mm_s": 500, "accel_time_s": 0.25, "run_time_s": 1}  # 2 m/s²
TURN = {"angle_deg": 30, "move_time_s": 3}
RACK = {"type": "rack_pinion", "mass_kg": 100, "pinion_diameter_mm": 50, "friction": 0.05, "motion": MOVE}
HOIST = {"type": "hoist", "mass_kg": 100, "drum_diameter_mm": 200, "motion": MOVE}
CART = {"type": "cart", "mass_kg": 100, "wheel_diameter_mm": 200, "axle_diameter_mm": 20, "friction": 0}
CART |= {"rolling_resistance_mm": 0, "motion": MOVE}
ARM = {"type": "arm", "mass_kg": 10, "offset_mm": 300, "motion": TURN}
TABLE = {"type": "turntable", "mass_kg": 30, "diameter_mm": 500, "motion": TURN}


def test_a_pinions_tooth_force_is_its_torque_over_its_radius_and_rests_on_the_gearhead():
    assumptions = []
    forces = resolve(RACK | {"efficiency": 0.8}, assumptions).forces
    assert forces.radial_n == pytest.approx([(49 + 200) / 0.8, 49 / 0.8, 200 - 49])
    assert (forces.axial_n, forces.connection, forces.on_gearhead, forces.doubt) == ([0, 0, 0], "gear", True, None)
    assert {each.pointer: each.value for each in assumptions}["/load/carried_by"] == "gearhead"


def test_behind_a_stage_the_mechanism_has_its_own_bearings_and_the_stages_pull_is_not_known():
    staged = RACK | {"stages": [{"ratio": 3}]}
    own, borne = resolve(staged), resolve(staged | {"carried_by": "gearhead"})
    assert (own.forces.on_gearhead, max(own.forces.radial_n)) == (False, pytest.approx(249))
    assert (borne.forces.on_gearhead, bool(borne.forces.doubt)) == (True, True)
    assert {"stage_strength", "shaft_bearings"} <= {*own.not_checked} & {*borne.not_checked}


def test_a_drum_bears_both_ropes_and_its_own_weight():
    forces = resolve(HOIST | {"counterweight_kg": 80, "drum_mass_kg": 10}).forces
    assert forces.radial_n == pytest.approx([100 * (G + a) + 80 * (G - a) + 10 * G for a in (2, 0, -2)])


def test_a_roll_bears_the_nip_force_across_the_strips_pull():
    feed = {"type": "roll_feed", "mass_kg": 0, "roll_diameter_mm": 80, "nip_force_n": 400, "nip_friction": 0}
    assert resolve(feed | {"friction": 0, "tension_n": 300, "motion": MOVE}).forces.radial_n == pytest.approx([500] * 3)


def test_a_tables_solids_weigh_on_its_bearing_and_tilt_it():
    fixture = {"shape": "body", "mass_kg": 10, "offset_mm": 200}
    found = resolve(TABLE | {"friction": 0.1, "bearing_radius_mm": 100, "solids": [fixture]})
    assert found.load.segments[1].torque_nm == pytest.approx(0.1 * 40 * G * 0.1)
    assert (found.forces.axial_n, found.forces.axial_offset_mm) == (pytest.approx([40 * G] * 3), pytest.approx(50))


def test_an_arm_on_an_upright_shaft_tilts_it_and_needs_no_holding():
    found = resolve(ARM | {"tilt_deg": 0})
    assert (found.forces.axial_n[0], found.forces.axial_offset_mm) == pytest.approx((10 * G, 300))
    assert (found.holding_torque_nm, len(found.load.segments), found.cautions) == (0, 3, [])


@pytest.mark.parametrize(
    "load",
    [
        CART,
        {"type": "conveyor", "mass_kg": 100, "diameter_mm": 100, "friction": 0, "motion": MOVE},
        {"type": "inertia", "inertia_kgm2": 1, "motion": TURN},
    ],
    ids=lambda load: load["type"],
)
def test_a_force_that_is_only_a_lower_bound_says_so(load):
    assert resolve(load | {"carried_by": "gearhead"}).forces.doubt


@pytest.mark.parametrize(
    ("load", "holding_nm"),
    [
        (RACK, 0),
        (RACK | {"incline_deg": -30, "efficiency": 0.5}, 100 * G / 2 * 0.025),
        (RACK | {"incline_deg": -90, "counterweight_kg": 70}, 30 * G * 0.025),
        (HOIST | {"stages": [{"ratio": 4, "efficiency": 0.5}]}, 100 * G * 0.1 / 4),
        (HOIST | {"counterweight_kg": 100, "motion": None, "moves": [MOVE, MOVE | {"mass_kg": 40}]}, 60 * G * 0.1),
        (ARM | {"start_deg": -10}, 3 * G),
        (ARM | {"start_deg": 100}, -3 * G * cos(radians(130))),
        (ARM | {"solids": [{"shape": "body", "mass_kg": 2, "offset_mm": 500}]}, 4 * G),
        (
            {"type": "slider_crank", "mass_kg": 9, "crank_mm": 50, "rod_mm": 200, "rod_mass_kg": 2, "motion": TURN},
            G / 20,
        ),
        (segments(segment(1, 10, 50), segment(1, 0, -7), segment(1, 0, 3)), 7),
    ],
)
def test_the_holding_torque_is_the_worst_in_the_travel_with_or_without_a_dwell(load, holding_nm):
    assert resolve(load).holding_torque_nm == pytest.approx(holding_nm)


def test_each_move_starts_where_the_last_ended_and_its_dwell_holds_its_mass():
    rest = TURN | {"dwell_s": 1}
    found = resolve(
        ARM | {"motion": None, "moves": [rest, rest | {"mass_kg": 5}, rest | {"reverse": True, "angle_deg": 60}]}
    )
    rests = [each.torque_nm for each in found.load.segments if not (each.speed_rpm or each.end_speed_rpm)]
    assert rests == pytest.approx([3 * G * cos(pi / 6), 1.5 * G * cos(pi / 3), 3 * G])
    assert "later_cycles" not in found.not_checked
    assert "later_cycles" in resolve(ARM).not_checked


@pytest.mark.parametrize(
    ("load", "accel_time_s", "decel_time_s", "slack"),
    [
        (HOIST, 0.04, 0.25, False),
        (HOIST, 0.25, 0.04, True),
        (HOIST | {"counterweight_kg": 50}, 0.04, 0.25, True),
        (RACK | {"incline_deg": 90, "counterweight_kg": 50}, 0.04, 0.25, True),
        (RACK | {"incline_deg": 90, "counterweight_kg": 50}, 0.25, 0.04, False),
        (RACK | {"incline_deg": -90, "counterweight_kg": 50}, 0.25, 0.04, True),
    ],
)
def test_a_rope_goes_slack_where_its_mass_would_have_to_fall_faster_than_g(load, accel_time_s, decel_time_s, slack):
    motion = MOVE | {"accel_time_s": accel_time_s, "decel_time_s": decel_time_s}
    assert bool(resolve(load | {"motion": motion}).peak_doubt) == slack


def test_cautions_are_few():
    assert resolve(RACK).cautions == resolve(TABLE).cautions == []
    assert [each.rank for each in resolve(HOIST).cautions] == [Rank.SAFETY]
    assert resolve(RACK | {"incline_deg": 90}).cautions == resolve(HOIST).cautions
    assert ["traction" in each.text for each in resolve(CART).cautions] == [True]
    assert resolve(CART | {"motion": MOVE | {"accel_time_s": 1}}).cautions == []


@pytest.mark.parametrize("kind", KINDS)
def test_the_working_holds_and_comes_to_the_peak(kind):
    for seed, profile in enumerate(PROFILES * 2, 20):
        load = machine(kind, profile, seed)
        steps = load_working(msgspec.convert(load, Load))
        assert_working_holds(steps)
        moving = [each for each in resolve(load).load.segments if each.speed_rpm or each.end_speed_rpm]
        shown = max(abs(step.value) for step in steps if step.symbol[:2] == "T_" and step.symbol[2:].isdigit())
        assert shown == pytest.approx(reduce_cycle(moving).peak_torque_nm, rel=0.01)


@pytest.mark.parametrize(
    ("load", "pointer"),
    [
        (RACK | {"motion": None}, "/load/motion"),
        (RACK | {"moves": [MOVE]}, "/load/moves"),
        (ARM | {"motion": None, "moves": [TURN, TURN | {"external_force_n": 5}]}, "/load/moves/1/external_force_n"),
        (ARM | {"motion": MOVE}, "/load/motion/speed_mm_s"),
        (TABLE | {"friction": 0.1}, "/load/bearing_radius_mm"),
        (TABLE | {"bearing_radius_mm": 90}, "/load/friction"),
        (TABLE | {"solids": [{"shape": "body", "inertia_kgm2": 1}]}, "/load/solids/0/mass_kg"),
        (TABLE | {"solids": [{"shape": "rod", "diameter_mm": 9, "mass_kg": 1}]}, "/load/solids/0/length_mm"),
        (TABLE | {"solids": [{"shape": "sphere", "diameter_mm": 9, "inertia_kgm2": 1}]}, "/load/solids/0/inertia_kgm2"),
        ({"type": "slider_crank", "mass_kg": 1, "crank_mm": 50, "rod_mm": 50, "motion": TURN}, "/load/rod_mm"),
        (RACK | {"stages": [{"ratio": 1000}]}, "/load/motion"),
    ],
)
def test_a_load_that_cannot_be_used_is_refused_at_its_field(load, pointer):
    with pytest.raises(InputError) as caught:
        resolve(load)
    assert caught.value.fault.pointer == pointer


def test_a_sequence_of_too_many_turning_ramps_is_refused():
    with pytest.raises(InputError, match="too many turns"):
        resolve(ARM | {"motion": None, "moves": [{"angle_deg": 1e6, "move_time_s": 600, "profile": "cycloidal"}] * 50})


def test_a_torque_that_only_its_losses_take_out_of_bounds_is_answered_with_a_doubt():
    motion = {"speed_rpm": 30 / pi, "accel_time_s": 1, "run_time_s": 1}
    found = resolve({"type": "inertia", "inertia_kgm2": 9e7, "efficiency": 0.5, "motion": motion})
    assert (reduce_cycle(found.load.segments).peak_torque_nm, bool(found.peak_doubt)) == (1e8, True)


@pytest.mark.parametrize(("back", "passes"), [(True, True), (False, False)])
def test_an_arm_that_creeps_round_meets_its_whole_weight_in_a_later_cycle(run, back, passes):
    """Hanging within 10° of straight down, it has sin 10° = 17 % of the torque that it has when level."""
    motion = {"angle_deg": 10, "move_time_s": 2, "dwell_s": 2, "out_and_back": back}
    load = {"type": "arm", "mass_kg": 20, "offset_mm": 400, "start_deg": -90, "motion": motion}
    [train] = run("axis-sizing", {"load": load, "limit": 1}).candidates
    assert (train.verdict == "pass") is passes
