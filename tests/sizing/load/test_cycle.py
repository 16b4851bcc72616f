import json
from typing import get_args

import msgspec
import pytest

from axisfit.cli import main
from axisfit.mechanics.mechanisms import AnyMechanism
from axisfit.sizing.load import CALCULATION
from axisfit.sizing.load.request import LoadCycleRequest
from tests.working import assert_working_holds


@pytest.fixture(scope="module")
def answer(catalog):
    calculate = CALCULATION.prepare(catalog)
    return lambda request: calculate(msgspec.convert(request, LoadCycleRequest))


def test_there_is_an_example_for_each_mechanism():
    loads = [msgspec.convert(example, LoadCycleRequest).load for example in CALCULATION.examples.values()]
    assert set(map(type, loads)) == set(get_args(AnyMechanism))


@pytest.mark.parametrize("title", CALCULATION.examples)
def test_an_example_shows_its_working_and_its_load_gives_the_same_figures(answer, title):
    first = answer(CALCULATION.examples[title] | {"explain": True})
    assert_working_holds(first.working)
    second = answer({"load": msgspec.json.decode(msgspec.json.encode(first.load))})
    for figure in ("load", "inertia_kgm2", "peak_torque_nm", "rms_torque_nm", "max_speed_rpm", "cycle_time_s"):
        assert getattr(second, figure) == getattr(first, figure)


def test_the_rms_is_over_the_whole_cycle(answer):
    run, rest = {"duration_s": 1, "speed_rpm": -20, "torque_nm": -8}, {"duration_s": 3, "speed_rpm": 0, "torque_nm": 0}
    result = answer({"load": {"type": "segments", "segments": [run, rest]}})
    assert (result.peak_torque_nm, result.rms_torque_nm, result.max_speed_rpm, result.cycle_time_s) == (8, 4, 20, 4)
    assert result.inertia_kgm2 is None


def test_yaskawas_ball_screw_behind_a_gear(answer):
    """Sigma-X motor manual, section 2.1.1. It prints ramps of 0.1 s, 0.43 N·m and 2.29·10⁻⁴ kg·m²."""
    screw = {"type": "ball_screw", "mass_kg": 250, "lead_mm": 10, "friction": 0.2, "efficiency": 0.9}
    screw |= {"screw_diameter_mm": 20, "screw_length_mm": 1000, "stages": [{"ratio": 2, "inertia_kgm2": 0.4e-4}]}
    motion = {"speed_mm_s": 250, "distance_mm": 275, "move_time_s": 1.2, "dwell_s": 0.3}
    result = answer({"load": screw | {"efficiency_on_inertia": False, "motion": motion}})
    ramp, run = result.load.segments[:2]
    assert (ramp.duration_s, result.max_speed_rpm, result.cycle_time_s) == pytest.approx((0.1, 3000, 1.5))
    assert run.torque_nm == pytest.approx(0.43, abs=0.005)
    assert result.inertia_kgm2 == pytest.approx(2.29e-4, abs=0.005e-4)


def test_the_answer_shows_the_forces_the_holding_torque_and_what_cannot_be_true(answer):
    hoist = CALCULATION.examples["Drum hoist"]["load"] | {"drum_mass_kg": 0}
    result = answer({"load": hoist})
    assert result.holding_torque_nm == pytest.approx(50 * 9.8 * 0.08)
    assert result.forces.radial_n == pytest.approx(50 * (9.8 + 0.08 * 2 * 3.14159 / 0.5), rel=1e-5)
    assert (result.forces.carried_by, len(result.cautions)) == ("own_bearings", 1)
    assert "drum_diameter_mm" in answer({"load": hoist | {"drum_diameter_mm": 0.16}}).cautions[1]


def cells(value, path):
    members = value.items() if isinstance(value, dict) else enumerate(value) if isinstance(value, list) else None
    return (
        [(path, value)] if members is None else [cell for key, each in members for cell in cells(each, f"{path}.{key}")]
    )


def test_each_example_gives_the_same_answer_as_a_row_of_a_table(answer, tmp_path):
    rows = [dict(cells(example["load"], "load")) for example in CALCULATION.examples.values()]
    columns = list({column: None for row in rows for column in row})
    lines = [columns, *([str(row.get(column, "")) for column in columns] for row in rows)]
    (tmp_path / "loads.csv").write_text("\n".join(map(",".join, lines)))
    main(["batch", "-c", "load-cycle", "-j", "1", "-o", str(tmp_path / "out.ndjson"), str(tmp_path / "loads.csv")])
    results = [json.loads(line)["result"] for line in (tmp_path / "out.ndjson").read_text("utf-8").splitlines()]
    assert results == [json.loads(msgspec.json.encode(answer(each))) for each in CALCULATION.examples.values()]


@pytest.mark.parametrize("run_time_s", [20, 3600, 86_400])
def test_a_motor_that_turns_a_crank_for_a_while_can_turn_it_all_day(run, answer, run_time_s):
    load = {"type": "slider_crank", "mass_kg": 12, "crank_mm": 50, "rod_mm": 200}
    load["motion"] = {"speed_rpm": 240, "accel_time_s": 1, "run_time_s": run_time_s}
    rated_nm = 1.05 * answer({"load": load}).rms_torque_nm
    motor = {"rated_torque_nm": rated_nm, "peak_torque_nm": 3 * rated_nm, "rotor_inertia_kgm2": 0.005}
    motor |= {"rated_speed_rpm": 500, "max_speed_rpm": 1000}
    assert run("axis-sizing", {"load": load, "motor": motor, "drive": "direct"}).candidates[0].verdict == "pass"
