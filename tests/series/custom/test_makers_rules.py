"""The rules of the bundled makers hold for any gearhead by its ratings, in a request or in an own list."""

import pytest

from axisfit.errors import InputError
from axisfit.files.own_parts.build import build_with
from axisfit.files.tables.cells import ReadOptions
from axisfit.series import open_catalog
from axisfit.sizing.engine import Engine
from tests.loads import checks, intermittent, segment, segments

RATINGS = {
    "ratio": 10,
    "rated_torque_nm": 40,
    "peak_torque_nm": 80,
    "emergency_torque_nm": 160,
    "max_input_speed_rpm": 6000,
    "max_mean_input_speed_rpm": 3000,
    "radial_load_n": 1000,
    "axial_load_n": 1000,
}
SLOW, FAST = {"load": intermittent(50, 5)}, {"load": intermittent(300, 5)}
FULL_FORCE = {"shaft_load": {"radial_n": 1000}}
SHOCKS = FAST | {"emergency_torque_nm": 150, "emergency_time_s": 0.3}
BURST = {"load": segments(segment(31, 400, 5), segment(100, 50, 5), segment(9, 0, 0))}

CASES = [
    ({"bearing_speed_rpm": 100}, FAST | FULL_FORCE, "radial_load", "unknown"),
    ({"bearing_speed_rpm": 300}, FAST | FULL_FORCE, "radial_load", "pass"),
    ({}, FAST | FULL_FORCE, "radial_load", "unknown"),
    ({}, SLOW | FULL_FORCE, "radial_load", "pass"),
    (
        {"rating_ambient_c": 25, "min_ambient_c": 0, "max_ambient_c": 40},
        FAST | {"ambient_c": 30},
        "mean_input_speed",
        "unknown",
    ),
    ({"max_axial_to_radial": 0.26}, SLOW | {"shaft_load": {"radial_n": 300, "axial_n": 100}}, "axial_load", "unknown"),
    ({"max_speed_time_s": 30}, BURST, "max_input_speed", "unknown"),
    ({"max_speed_time_s": 31}, BURST, "max_input_speed", "pass"),
    ({"nominal_input_speed_rpm": 4000}, {"load": segments(segment(1, 350, 5))}, "mean_input_speed", "unknown"),
    ({}, {"load": segments(segment(1, 350, 5))}, "mean_input_speed", "fail"),
    ({"emergency_flexings": 10000}, SHOCKS, "emergency_torque", "fail"),
    ({"emergency_flexings": 10000}, SHOCKS | {"emergency_count": 333}, "emergency_torque", "pass"),
    ({}, SHOCKS, "emergency_torque", "unknown"),
    ({"emergency_count": 1000}, SHOCKS, "emergency_torque", "pass"),
    ({"emergency_count": 500}, SHOCKS, "emergency_torque", "unknown"),
    ({"max_input_bore_mm": 11}, SLOW | {"motor": {"model": "HG-KR43"}}, "motor_fit", "fail"),
]


@pytest.fixture(scope="module")
def own(tmp_path_factory):
    """A catalog whose own list has the ratings of each case, as OWN-0, OWN-1 and so on."""
    folder = tmp_path_factory.mktemp("own")
    rows = [{"model": f"OWN-{place}"} | RATINGS | case[0] for place, case in enumerate(CASES)]
    columns = list(dict.fromkeys(name for row in rows for name in row))
    lines = [columns, *([str(row.get(name, "")) for name in columns] for row in rows)]
    (folder / "gearheads.csv").write_text("\n".join(map(",".join, lines)), encoding="utf-8")
    build_with(folder / "own.duckdb", [folder], ReadOptions())
    return Engine(open_catalog(folder / "own.duckdb"))


@pytest.mark.slow
@pytest.mark.parametrize("place", range(len(CASES)))
def test_a_rule_holds_in_a_request_and_in_an_own_list(run, own, place):
    ratings, request, id, status = CASES[place]
    [given] = run("gearhead-sizing", request | {"gearhead": RATINGS | ratings}).candidates
    listed = own.run("gearhead-sizing", own.convert("gearhead-sizing", request | {"models": [f"OWN-{place}"]}))
    assert checks(given)[id].status == checks(listed.candidates[0])[id].status == status


def test_a_speed_for_the_forces_that_is_left_out_is_asked_for(run):
    request = FAST | {"shaft_load": {"radial_n": 900}, "gearhead": RATINGS}
    [need] = run("gearhead-sizing", request).candidates[0].needs
    assert (need.pointer, need.min) == ("/gearhead/bearing_speed_rpm", pytest.approx(300 * 0.9**3))


def test_a_cool_rating_and_a_short_life_each_get_a_caution(run):
    ratings = RATINGS | {"rating_ambient_c": 25, "bearing_life_h": 4000, "bearing_speed_rpm": 300}
    cautions = " ".join(run("gearhead-sizing", FAST | FULL_FORCE | {"gearhead": ratings}).candidates[0].cautions)
    assert "25 °C" in cautions and "only 4,000 h" in cautions


@pytest.mark.parametrize(
    ("fields", "pointer"),
    [
        ({"emergency_time_s": 1}, "/emergency_torque_nm"),
        ({"gearhead": RATINGS | {"nominal_input_speed_rpm": 2000}}, "/gearhead/max_mean_input_speed_rpm"),
        ({"gearhead": RATINGS | {"output": "flange", "output_shaft_mm": 20}}, "/gearhead/output_shaft_mm"),
    ],
)
def test_contradictions_are_refused(run, fields, pointer):
    with pytest.raises(InputError) as caught:
        run("gearhead-sizing", SLOW | fields)
    assert caught.value.fault.pointer == pointer
