"""A train's amplifier and resistor. Expected figures are from the makers' formulas, with their tables' figures."""

import random
from math import pi

import pytest

from axisfit.errors import InputError
from axisfit.train import chain
from tests.loads import checks
from tests.machines import actuator, geared, machines, screw, spread


@pytest.fixture(scope="module")
def size(run):
    return lambda request, **fields: run("axis-sizing", request | fields)


def bill(train):
    return {item.role: item for item in train.bill_of_materials}


def flywheel(catalog, model, stop_j, cycle_s, ramp_s=1.0):
    """A direct drive whose one stop from 1000 r/min, with the rotor, gives back this energy."""
    inertia = 2 * stop_j / (1000 * pi / 30) ** 2 - catalog.motors[model].rotor_inertia_kgm2
    motion = {"speed_rpm": 1000, "accel_time_s": ramp_s, "run_time_s": 0, "dwell_s": cycle_s - 2 * ramp_s}
    load = {"type": "inertia", "inertia_kgm2": inertia, "motion": motion}
    return {"load": load, "drive": "direct", "motor": {"model": model}, "max_inertia_ratio": 1e5, "supply_v": 200}


def hoist(**motion):
    """20 kg come down by a metre, and give back 196 J every 21 s."""
    motion = {"distance_mm": 1000, "speed_mm_s": 200, "accel_time_s": 0.5, "dwell_s": 5, "out_and_back": True} | motion
    return {"load": {"type": "hoist", "mass_kg": 20, "drum_diameter_mm": 100, "motion": motion}, "limit": 1}


@pytest.mark.parametrize(
    ("stop_j", "resistor", "limit_w"), [(30, None, 10), (50, "MR-RB032", 30), (80, "MR-RB12", 100)]
)
def test_mitsubishis_method_picks_the_smallest_resistor(size, catalog, stop_j, resistor, limit_w):
    """MR-J4-40A: (η·E − 11 J) / cycle, with η = 0.85 and 10 % on it."""
    [train] = size(flywheel(catalog, "HG-KR43", stop_j, 2.2)).candidates
    check = checks(train)["regeneration"]
    assert (check.status, check.limit) == ("pass", limit_w)
    assert check.demand == pytest.approx((0.85 * 1.1 * stop_j - 11) / 2.2)
    assert [item.model for item in train.bill_of_materials[1:]] == ["MR-J4-40A", *filter(None, [resistor])]


def test_more_than_the_largest_resistor_takes_fails(size, catalog):
    [train] = size(flywheel(catalog, "HG-KR43", 300, 2.2)).candidates
    assert (checks(train)["regeneration"].status, bill(train)["resistor"].model) == ("fail", "MR-RB12")


@pytest.mark.parametrize(("supply_v", "stop_j", "needs_one"), [(200, 31, False), (200, 32, True), (230, 31, True)])
def test_yaskawas_capacitors_take_less_on_a_higher_supply(size, catalog, supply_v, stop_j, needs_one):
    """SGD7S-2R8A absorbs 31.7 J at 200 V, and has no resistor."""
    [train] = size(flywheel(catalog, "SGM7J-04A", stop_j, 4), supply_v=supply_v).candidates
    assert (train.verdict, "resistor" in bill(train)) == ("pass", needs_one)


def test_capacitors_that_are_not_known_count_for_nothing_and_any_resistor_takes_a_fifth_of_its_rating(size, catalog):
    [train] = size(flywheel(catalog, "SGMXJ-04A", 60, 4)).candidates
    check, resistor = checks(train)["regeneration"], bill(train)["resistor"]
    assert (train.verdict, check.demand, check.limit) == ("pass", pytest.approx(15), 40)
    assert (resistor.model, resistor.order_code) == ("40 Ω, 200 W", None)
    assert "not known" in bill(train)["amplifier"].note


def test_siemens_takes_no_credit_for_losses(size):
    """The S210 manual (3.4) prints 22.5 J for 0.75 + 4 kg·cm², from 3000 to 600 r/min."""
    ramps = [(600, 3000), (3000, 600)]
    load = [{"duration_s": 1, "speed_rpm": a, "end_speed_rpm": b, "torque_nm": 0} for a, b in ramps]
    motor = {"model": "1FK2104-6AF", "rotor_inertia_kgm2": 4.75e-4}
    request = {"load": {"type": "segments", "segments": load}, "drive": "direct", "motor": motor, "supply_v": 400}
    assert checks(size(request).candidates[0])["regeneration"].demand * 2 == pytest.approx(22.5, abs=0.01)


@pytest.mark.parametrize(("stop_j", "needs_one"), [(250, False), (310, True)])
def test_one_large_stop_is_too_much_for_a_built_in_resistor(size, catalog, stop_j, needs_one):
    """This S210's resistor takes 50 W, but only 300 J at once."""
    [train] = size(flywheel(catalog, "1FK2104-6AF", stop_j, 40, ramp_s=3), supply_v=400).candidates
    assert (checks(train)["regeneration"].status, "resistor" in bill(train)) == ("pass", needs_one)


def test_a_motor_has_only_the_peak_that_its_amplifier_gives_the_current_for(size, catalog):
    peak_nm = catalog.motors["1FL6066-1AC"].peak_torque_nm * 0.9  # It is a secondary figure.
    for share, status in ((0.85, "pass"), (0.88, "unknown")):
        load = [
            {"duration_s": time_s, "speed_rpm": 100, "torque_nm": nm} for time_s, nm in ((0.1, share * peak_nm), (9, 0))
        ]
        request = {"load": {"type": "segments", "segments": load}, "drive": "direct", "motor": {"model": "1FL6066-1AC"}}
        assert checks(size(request).candidates[0])["motor_peak_torque"].status == status


def test_a_requests_own_figures_win(size, catalog):
    request = flywheel(catalog, "HG-KR43", 50, 2.2) | {"amplifier": {"capacitor_j": 6, "resistor_w": 15}}
    [train] = size(request).candidates
    check = checks(train)["regeneration"]
    assert (check.status, check.demand, check.limit) == ("fail", pytest.approx(20), 15)
    assert set(bill(train)) == {"motor", "amplifier"}


def test_a_lift_that_only_goes_up_gets_the_resistor_for_its_way_down(size):
    [train] = size(hoist(out_and_back=False), supply_v=230, motor_series=["HG-KR"]).candidates
    assert (train.verdict, "resistor" in bill(train)) == ("pass", True)


@pytest.mark.parametrize(("make", "count", "target"), [(geared, 100, 90), (screw, 20, 18), (actuator, 20, 17)])
def test_ordinary_machines_pass_with_an_amplifier_for_230_volts(size, catalog, make, count, target):
    passed = 0
    for request in machines(make, count, supply_v=230, limit=1):
        result = size(request)
        [train] = result.candidates
        assert bill(train)["amplifier"].order_code and "regeneration" not in result.not_checked
        assert catalog.motors[train.motor].supply_v in (None, 200, 230)
        passed += train.verdict == "pass" and checks(train)["regeneration"].status == "pass"
    assert passed >= target


def test_only_motors_for_the_supply_are_offered(size, catalog):
    trains = size(hoist(), supply_v=480, limit=40).candidates
    assert {catalog.motors[train.motor].supply_v for train in trains} == {400}


@pytest.mark.parametrize("supply_v", [110, 199, 300, 600])
def test_a_supply_in_neither_class_is_refused_by_name(size, supply_v):
    with pytest.raises(InputError, match="200 to 240 V or 380 to 480 V") as refusal:
        size(hoist(), supply_v=supply_v)
    assert "/supply_v" in str(refusal.value)


FIGURES = {"rated_speed_rpm": 3000, "rated_torque_nm": 1.3, "peak_torque_nm": 4.5, "rotor_inertia_kgm2": 4e-5}


@pytest.mark.parametrize(
    ("motor", "supply_v", "status"),
    [
        ({"model": "HG-KR43"}, 400, "fail"),
        ({"model": "HK-KT13W"}, 400, "unknown"),
        ({"model": "HG-KR43", "peak_torque_nm": 6}, 230, "unknown"),
        ({"model": "HG-MR43"}, 230, "unknown"),
        ({"model": "HG-MR43", "supply_v": 200}, 230, "pass"),
        (FIGURES | {"supply_v": 48}, 230, "fail"),
    ],
)
def test_a_named_motor_must_be_for_the_supply(size, catalog, motor, supply_v, status):
    [train] = size(flywheel(catalog, "HG-KR43", 2, 4), motor=motor, supply_v=supply_v).candidates
    assert checks(train)["supply_voltage"].status == status


@pytest.mark.parametrize(
    ("model", "supply_v", "rated", "amplifier"),
    [
        ("1FK2105-4AF", 230, "1FK2105-4AF-230V", "6SL5310-1BE11-5DF0"),
        ("HK-KT434W", 400, "HK-KT434W-400V", "MR-J5-60A4"),
        ("HK-KT434WB", 230, "HK-KT434W", "MR-J5-20A"),
    ],
)
def test_a_motor_for_either_supply_has_the_rating_of_this_one(size, catalog, model, supply_v, rated, amplifier):
    [train] = size(flywheel(catalog, "HG-KR43", 2, 4), motor={"model": model}, supply_v=supply_v).candidates
    assert (train.verdict, train.motor, bill(train)["amplifier"].model) == ("pass", rated, amplifier)


@pytest.mark.parametrize("fields", [{"motor": FIGURES}, {"motor": None, "motor_series": ["HG-KN"], "limit": 1}])
def test_a_motor_with_no_amplifier_in_the_catalog_is_told_what_resistor_would_do(size, catalog, fields):
    request = flywheel(catalog, "HG-KR43", 2, 4) | fields
    [need] = size(request).candidates[0].needs
    assert need.pointer == "/amplifier/resistor_w"
    assert size(request, amplifier={"resistor_w": need.min}).candidates[0].verdict == "pass"


def test_without_a_supply_the_motors_line_names_its_amplifier_and_no_new_role_appears(size, catalog):
    result = size(flywheel(catalog, "HK-ST524W-1000RPM", 20, 4), supply_v=None)
    [item] = result.candidates[0].bill_of_materials
    assert ("MR-J5-40A" in item.note, "regeneration" in result.not_checked) == (True, True)


def test_superseded_and_derated_motors_come_last_unless_they_are_asked_for(size, catalog):
    for request in machines(screw, 8, drive="direct", motor_makers=["Mitsubishi Electric"], limit=200):
        passing = [catalog.motors[train.motor] for train in size(request).candidates if train.verdict == "pass"]
        lifts = request["load"]["incline_deg"] > 0
        last = [2 if m.superseded else int(m.derated or (lifts and m.brake_torque_nm is None)) for m in passing]
        assert (last, set(last)) == (sorted(last), {0, 1, 2})
    level = flywheel(catalog, "HG-KR43", 0.5, 4) | {"motor": None, "supply_v": None}
    assert size(level, motor_series=["HF-KP", "HG-SR"]).candidates[0].motor.startswith("HF-KP")


def test_an_ordinary_lift_has_its_brake_checked(size):
    lifts = [request for request in machines(geared, 60, limit=1) if request["load"]["type"] == "hoist"]
    assert {checks(size(request).candidates[0])["holding_brake"].status for request in lifts} == {"pass"}


@pytest.mark.parametrize(
    ("fields", "verdict"),
    [
        ({"amplifier": {"capacitor_j": 24, "resistor_w": 5}}, "fail"),
        ({"amplifier": {"capacitor_j": 24}}, "unverified"),
        ({"amplifier": {"resistor_w": 2}, "supply_v": 230}, "fail"),
        ({"ambient_c": -30, "drive": "direct"}, "unverified"),
    ],
)
def test_what_no_train_can_meet_is_ruled_out_without_judging_them_all(size, monkeypatch, fields, verdict):
    judged = []
    monkeypatch.setattr(chain, "checkpoint", lambda: judged.append(None))
    assert size(hoist(), **fields).candidates[0].verdict == verdict
    assert len(judged) < 60


def test_the_bound_on_regeneration_changes_no_answer(size, monkeypatch):
    rng, requests = random.Random(5), []
    for request in (*machines(geared, 12, series=["sumitomo-ib-p1"]), *machines(screw, 4, drive="direct")):
        request["load"]["motion"]["dwell_s"] = rng.choice([1, 100])
        amplifier = {"capacitor_j": spread(rng, 0.3, 10), "resistor_w": [None, 0, 0.3, 3][len(requests) % 4]}
        if rng.random() < 0.3:
            request, amplifier = request | {"supply_v": 230}, {"resistor_w": 0.5}
        requests.append(request | {"amplifier": amplifier, "motor_series": ["SGM7J", "HG-KR"], "limit": 3})
    # A thin screw gives back less than a thick one, so one screw's cycle is no bound for another's.
    for capacitor_j in (1, 2.5):
        amplifier = {"capacitor_j": capacitor_j, "resistor_w": 0}
        requests.append(catalog_screw(0) | {"amplifier": amplifier, "motor": {"model": "SGMXJ-04A"}})
    bounded = [size(request).candidates for request in requests]
    assert {trains[0].verdict for trains in bounded} == {"pass", "unverified", "fail"}
    monkeypatch.setattr("axisfit.train.drive_bounds.has_floor", lambda rules: False)
    assert [size(request).candidates for request in requests] == bounded


def catalog_screw(incline_deg=90):
    motion = {"distance_mm": 400, "speed_mm_s": 200, "accel_time_s": 0.2, "dwell_s": 1, "out_and_back": True}
    return {"load": {"type": "ball_screw", "mass_kg": 60, "incline_deg": incline_deg, "motion": motion}, "limit": 2}


def test_a_screw_of_the_catalog_gets_its_amplifier_and_its_brake_too(size):
    result = size(catalog_screw(), supply_v=230)
    for train in result.candidates:
        assert (train.verdict, "amplifier" in bill(train)) == ("pass", True)
        assert {"regeneration", "holding_brake"} <= checks(train).keys() - set(result.not_checked)


@pytest.mark.parametrize("series", ["SGMXJ", "HG-KR"])
def test_a_kept_train_keeps_its_resistor_when_the_load_outgrows_it(size, series):
    [train] = size(hoist(), supply_v=230, motor_series=[series]).candidates
    parts = {item.role: item.model for item in train.bill_of_materials}
    [same] = size(hoist(), supply_v=230, parts=parts).candidates
    assert same.checks == train.checks
    busy = hoist(dwell_s=0, speed_mm_s=2000, distance_mm=9000)
    [kept] = size(busy, supply_v=230, parts=parts).candidates
    assert (kept.parts.resistor, checks(kept)["regeneration"].status) == (train.parts.resistor, "fail")


def test_a_screws_preload_is_not_trusted_to_brake_a_descent(size):
    """60 kg come down by 400 mm. The screw is so thick that its preload, at its highest, would hold them back."""
    request = catalog_screw()
    request["load"] |= {"screw": {"model": "HIWIN R50-20K4-FDC ball 9.525"}, "friction": 0}
    [train] = size(request, motor={"model": "HK-KT153W"}, amplifier={"capacitor_j": 30, "resistor_w": 0}).candidates
    assert train.values["regen_energy_j"] > 0.99 * 60 * 9.8 * 0.4
    assert checks(train)["regeneration"].status == "fail"
