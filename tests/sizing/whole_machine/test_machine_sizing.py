"""Machines of several axes. Expected loads are worked out here by Newton's law, and sized as single axes."""

import copy
import csv
import io
from math import hypot, pi

import msgspec
import pytest

from axisfit.errors import InputError
from axisfit.sizing.engine import CALCULATIONS
from tests.loads import checks, trapezoid

PICK_AND_PLACE = CALCULATIONS["machine-sizing"].examples["Pick and place"]
X, Y, Z = PICK_AND_PLACE["axes"]
TURN = {"speed_rpm": 30, "accel_time_s": 0.5, "run_time_s": 0.5, "dwell_s": 2}
TABLE = {"type": "turntable", "mass_kg": 30, "diameter_mm": 600, "motion": TURN}
ARM = {"type": "arm", "mass_kg": 2, "offset_mm": 100, "motion": TURN | {"out_and_back": True}}


def machine(*axes, **fields):
    return PICK_AND_PLACE | {"axes": list(axes)} | fields


def alone(axis):
    return {name: value for name, value in axis.items() if name != "carries"}


def test_each_axis_carries_the_loads_and_parts_of_those_above_it(run):
    result = run("machine-sizing", PICK_AND_PLACE)
    x, y, z = result.axes
    assert (result.verdict, [axis.name for axis in result.axes]) == ("pass", ["X", "Y", "Z"])
    assert z.carried_kg == 0
    assert y.carried_kg == pytest.approx(3 + z.train.values["mass_kg"])
    assert x.carried_kg == pytest.approx(y.carried_kg + 5 + y.train.values["mass_kg"])

    single = copy.deepcopy(X["request"]) | {"motor_makers": ["Yaskawa"], "supply_v": 230, "limit": 1}
    single["load"]["mass_kg"] += x.carried_kg
    assert run("axis-sizing", single).candidates[0].values["screw_peak_thrust_n"] == pytest.approx(
        x.train.values["screw_peak_thrust_n"], rel=0.01
    )


def test_a_carried_axis_pushes_back_on_its_carriers_guide(run):
    """Y drives its load and Z at 2.5 m/s² across X. Z lifts 3 kg at 2 m/s², which bears down on both."""
    x, y, _ = run("machine-sizing", PICK_AND_PLACE).axes
    on_x, on_y = x.request.load, y.request.load
    assert on_x.guide.side_accel_m_s2 * on_x.mass_kg == pytest.approx(on_y.mass_kg * 2.5)
    assert [each.guide.normal_accel_m_s2 * each.mass_kg for each in (on_x, on_y)] == pytest.approx([3 * 2, 3 * 2])


def test_the_carriers_acceleration_pushes_the_carried_guides_sideways(run):
    """X reaches 0.6 m/s in 0.2 s, and Y 0.5 m/s. The upright Z may face either way, so it gets the larger twice."""
    _, y, z = run("machine-sizing", PICK_AND_PLACE).axes
    guide = y.request.load.guide
    assert guide.side_accel_m_s2 == pytest.approx(3)
    assert (z.request.side_accel_m_s2, z.request.normal_accel_m_s2) == pytest.approx((3, 3))

    standing = copy.deepcopy(Y["request"]) | {"parts": msgspec.to_builtins(y.train.parts), "supply_v": 230}
    standing["load"]["mass_kg"] += y.carried_kg
    [train] = run("axis-sizing", standing).candidates
    assert y.train.values["guide_peak_load_n"] > 1.05 * train.values["guide_peak_load_n"]


def test_a_lift_presses_the_level_axis_that_it_carries_onto_its_rails(run):
    lift = copy.deepcopy(X)
    lift["request"]["load"]["incline_deg"] = 90
    guide = run("machine-sizing", machine(lift, alone(Y))).axes[1].request.load.guide
    assert (guide.side_accel_m_s2, guide.normal_accel_m_s2) == (0, pytest.approx(3))


def test_a_lift_on_a_lift_must_also_accelerate_its_load_with_its_carrier(run):
    lift = copy.deepcopy(Y)
    lift["request"]["load"]["incline_deg"] = 90
    assert run("machine-sizing", machine(lift, Z)).axes[1].request.external_force_n == pytest.approx(3 * 2.5)


def test_a_turntable_has_what_it_carries_at_its_rim_and_swings_it(run):
    result = run(
        "machine-sizing", machine({"name": "C", "request": {"load": TABLE}, "carries": ["Z"]}, Z, explain=True)
    )
    table, z = result.axes
    assert table.load.inertia_kgm2 == pytest.approx(30 * 0.6**2 / 8 + table.carried_kg * 0.3**2)
    assert z.request.side_accel_m_s2 == pytest.approx(0.3 * hypot(pi**2, pi / 0.5))
    assert result.verdict == "pass"


def test_an_arm_on_a_slide_is_pulled_round_by_the_slides_acceleration(run):
    arm = {"name": "Y", "request": {"load": ARM | {"tilt_deg": 0}}}
    sized = run("machine-sizing", machine(X, arm)).axes[1].request
    assert sized.load.drag_torque_nm == pytest.approx(2 * 0.1 * 3)
    assert sized.shaft_load.radial_n > 2 * 3


@pytest.mark.parametrize(
    "unweighed",
    [
        {"load": {"type": "inertia", "inertia_kgm2": 0.01, "motion": TURN}},
        {
            "load": TABLE | {"mass_kg": 0.2, "diameter_mm": 100},
            "drive": "direct",
            "motor": {"rated_torque_nm": 1, "peak_torque_nm": 3, "rated_speed_rpm": 3000, "rotor_inertia_kgm2": 1e-4},
        },
    ],
)
def test_a_mass_that_is_not_known_leaves_every_carrier_unverified_until_it_is_given(run, unweighed):
    tool = {"name": "Z", "request": unweighed}
    result = run("machine-sizing", machine(X, Y, tool))
    for axis in result.axes[:2]:
        assert (axis.train.verdict, checks(axis.train)["carried_mass"].status) == ("unverified", "unknown")
        assert [need.pointer for need in axis.train.needs] == ["/axes/2/mass_kg"]
    assert result.verdict == "unverified"

    settled = run("machine-sizing", machine(X, Y, tool | {"mass_kg": 6}))
    assert (settled.axes[0].train.verdict, settled.axes[1].carried_kg) == ("pass", 6)


def test_an_axis_that_an_arm_turns_over_does_not_pass(run):
    arm = {"name": "B", "request": {"load": ARM}, "carries": ["Z"]}
    b, z = run("machine-sizing", machine(arm, Z)).axes
    assert b.train.needs[0].pointer == "/axes/0/carried_radius_mm"
    assert checks(z.train)["carrier_motion"].status == "unknown"


def test_the_verdict_is_the_worst_and_the_note_names_the_axis(run):
    impossible = Z | {"name": "W", "request": Z["request"] | {"payload_kg": 5000}}
    result = run("machine-sizing", machine(alone(X), impossible))
    assert (result.verdict, result.axes[0].train.verdict) == ("fail", "pass")
    assert "'W'" in result.note


def test_like_parts_share_a_line_of_the_bill(run):
    result = run("machine-sizing", machine(alone(X), alone(X) | {"name": "X2"}))
    single = result.axes[0].train.bill_of_materials
    assert [(line.order_code, line.quantity, line.axes) for line in result.bill_of_materials] == [
        (item.order_code, 2 * item.quantity, ["X", "X2"]) for item in single
    ]


def test_headroom_is_of_the_axis_own_mass(run):
    carrier = Y | {"request": Y["request"] | {"headroom": True}}
    train = run("machine-sizing", machine(carrier, Z)).axes[0].train
    for factor, passes in ((1, True), (1.03, False)):
        load = Y["request"]["load"] | {"mass_kg": factor * train.headroom.mass_kg.value}
        kept = Y | {"request": Y["request"] | {"load": load, "parts": msgspec.to_builtins(train.parts)}}
        assert (run("machine-sizing", machine(kept, Z)).verdict == "pass") is passes


@pytest.mark.parametrize(
    ("request_", "pointer", "words"),
    [
        (machine(X, Y, Z | {"carries": ["X"]}), "/axes/0/carries", "'X' carries 'Y' carries 'Z' carries 'X'"),
        (machine(Z | {"carries": ["Z"]}), "/axes/0/carries", "circle"),
        (machine(X, Z), "/axes/0/carries/0", "No axis is called 'Y'"),
        (machine(Z, Z), "/axes/1/name", "already called"),
        (machine(X | {"carries": ["Y", "Z"]}, Y, Z), "/axes/1/carries/0", "already carried"),
        (machine(*(Z | {"name": str(place)} for place in range(25))), "/axes", "24"),
        (machine(Z, motor_makers=["Nobody"]), "/motor_makers/0", "No motor maker"),
        (machine(Z, supply_v=110), "/supply_v", "110 V"),
        (machine(Y, Z | {"request": Z["request"] | {"models": ["XYZ"]}}), "/axes/1/request/models/0", "No actuator"),
        (machine(Y | {"request": {"load": trapezoid(9, 3, 1, -2)}}, Z), "/axes/0/request/load", "segments"),
        (machine(Y | {"request": {"payload_kg": 3}}, Z), "/axes/0/request/motion", "Give motion"),
        (machine(Y, Z | {"request": {}}), "/axes/1/request/move", "Give `load`"),
    ],
)
def test_a_fault_is_placed_in_the_machines_request(run, request_, pointer, words):
    with pytest.raises(InputError) as refusal:
        run("machine-sizing", request_)
    assert refusal.value.fault.pointer == pointer
    assert words in str(refusal.value)


def test_the_bill_is_one_table_in_which_a_name_stays_text(client):
    request = machine(alone(X) | {"name": "=1+1"}, Z)
    lines = client.post("/v1/machine-sizing", json=request).json()["bill_of_materials"]
    table = client.post("/v1/machine-sizing", json=request, headers={"accept": "text/csv"}).content.decode("utf-8-sig")
    rows = list(csv.DictReader(io.StringIO(table)))
    assert [(row["role"], int(row["quantity"])) for row in rows] == [(each["role"], each["quantity"]) for each in lines]
    assert not any(cell.startswith("=") for row in rows for cell in row.values())
