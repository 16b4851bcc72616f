"""Each plot is read back by its printed ticks, and compared with the data."""

from math import tau

import pytest
from pytest import approx

from tests.report.reading import altered, axis, curve, example, plot, section, sheet, text


def titles(svg):
    return [label.text for label in svg.findall("text[@class='axis']")]


def test_the_cycle_follows_its_segments(engine):
    page, _ = sheet(engine, "gearhead-sizing", example("gearhead-sizing", 2))
    speed, torque = plot(page, "Speed at the output shaft"), plot(page, "Torque at the output shaft")
    assert (titles(speed), titles(torque)) == (["Time (s)", "Speed (r/min)"], ["Time (s)", "Torque (N·m)"])
    times, torques = zip(*curve(torque), strict=True)
    assert times == approx((0, 0.2, 0.2, 5.2, 5.2, 5.4, 5.4, 8.4), abs=0.01)
    assert torques == approx((100, 100, 30, 30, -80, -80, 0, 0), abs=0.3)
    assert [rpm for _, rpm in curve(speed)] == approx([0, 200, 200, 200, 200, 0, 0, 0], abs=0.3)


def test_thinning_keeps_a_peak_of_one_segment_in_each_direction(engine):
    segments = [{"duration_s": 0.001, "speed_rpm": 100, "torque_nm": place % 10} for place in range(10_000)]
    segments[3333]["torque_nm"], segments[3335]["torque_nm"] = 500, -200
    page, _ = sheet(engine, "load-cycle", {"load": {"type": "segments", "segments": segments}})
    points = curve(plot(page, "Torque at the output shaft"))
    assert len(points) < 1400
    assert max(points, key=lambda point: point[1]) == approx((3.333, 500), rel=0.005)
    assert min(points, key=lambda point: point[1]) == approx((3.335, -200), rel=0.005)


def test_the_working_point_is_that_of_the_vendors_example(engine):
    page, result = sheet(engine, "gearhead-sizing", example("gearhead-sizing") | {"models": ["DA25-119"]})
    svg = plot(page, "Working point on the rating curve")
    x, y, dot = axis(svg, "x"), axis(svg, "y"), svg.find("circle")
    assert (x(dot.get("cx")), y(dot.get("cy"))) == approx((2292, 365), rel=0.003)
    assert y(svg.find("line[@class='limit']").get("y1")) == approx(382, rel=0.003)
    for drawn, point in zip(curve(svg), result.candidates[0].rating_curve, strict=True):
        assert drawn == approx((point.speed_rpm, point.torque_nm), abs=2)


def test_each_life_is_a_bar_against_the_required_life(engine):
    page, result = sheet(engine, "actuator-life", example("actuator-life") | {"limit": 1})
    svg, values = plot(page, "Life by component"), result.candidates[0].values
    hours = axis(svg, "x", log=True)
    ends = [hours(float(bar.get("x")) + float(bar.get("width"))) for bar in svg.findall("rect[@class='bar']")]
    assert ends == approx([values[f"{name}_life_h"] for name in ("guide", "screw", "bearing")], rel=0.01)
    assert hours(svg.find("line[@class='limit']").get("x1")) == approx(30_000, rel=0.01)


def test_a_life_that_is_not_known_has_no_bar(engine):
    svg = plot(sheet(engine, "actuator-life", example("actuator-life", 2))[0], "Life by component")
    assert len(svg.findall("rect[@class='bar']")) == 1
    labels = [label.text for label in svg.iter("text")]
    assert labels[-4:] == ["Screw life", "no figure (unknown)", "Bearing life", "no figure (unknown)"]


def test_the_response_peaks_at_the_natural_frequency(engine):
    page, result = sheet(engine, "coupling-resonance", example("coupling-resonance"))
    svg, values = plot(section(page, "part-1"), "Frequency response"), result.candidates[0].values
    points = sorted(curve(svg, log=True), key=lambda point: point[1])
    assert points[-1][0] == approx(values["natural_frequency_hz"], rel=0.02)
    assert points[0][0] == approx(values["antiresonance_hz"], rel=0.02)
    assert axis(svg, "x", log=True)(svg.find("line[@class='limit']").get("x1")) == approx(150, rel=0.01)


def test_the_frequency_along_the_travel(engine):
    page, result = sheet(engine, "coupling-resonance", example("coupling-resonance", 1))
    points, values = curve(plot(page, "Lowest natural frequency along the travel")), result.candidates[0].values
    assert points[0] == approx((80, values["near_frequency_hz"]), rel=0.005)
    assert points[-1] == approx((400, values["first_mode_hz"]), rel=0.005)


@pytest.mark.parametrize(("name", "place"), [("actuator-life", 0), ("axis-sizing", 1)])
def test_a_linear_move_is_drawn_at_the_screw(engine, run, catalog, name, place):
    request = example(name, place) | {"limit": 1}
    page, result = sheet(engine, name, request)
    part = catalog.actuators[result.candidates[0].model]
    speeds = [rpm for _, rpm in curve(plot(page, "Speed at the screw"))]
    top_rpm = request["move"]["speed_mm_s"] * 60 / part.lead_mm
    assert (min(speeds), max(speeds)) == approx((-top_rpm, top_rpm), rel=0.005)
    # Drag adds on the way up what it takes off on the way down, and leaves the weight.
    torques = [nm for _, nm in curve(plot(page, "Steady torque at the screw"))]
    mass_kg = request["payload_kg"] + part.guide.blocks * part.guide.block_mass_kg
    assert (min(torques) + max(torques)) / 2 == approx(mass_kg * 9.8 * part.lead_mm / 1000 / tau, rel=0.005)
    assert run(name, request).candidates[0].cycle is None


def points(*pairs):
    return [{"speed_rpm": speed, "torque_nm": torque} for speed, torque in pairs]


MOTOR_CHART = {
    "peak_curve": points((0, 4), (3000, 4), (6000, 2)),
    "rated_curve": points((0, 1.3), (3000, 1.3), (6000, 0.6)),
    "path": points((0, 3), (6500, 3), (6500, 0.5), (0, 0.5)),
    "rms": points((2000, 1.1))[0],
    "basis": "curves",
}


def test_the_motors_curves_end_at_its_top_speed_and_a_path_beyond_them_shows(engine):
    summary = section(altered(engine, "axis-sizing", example("axis-sizing"), motor_chart=MOTOR_CHART), "summary")
    svg = plot(summary, "Motor torque and speed")
    for kind, expected in (
        ("peak", [(0, 4), (3000, 4), (6000, 2), (6000, 0)]),
        ("rated", [(0, 1.3), (3000, 1.3), (6000, 0.6), (6000, 0)]),
        ("path", [(0, 3), (6500, 3), (6500, 0.5), (0, 0.5)]),
    ):
        assert curve(svg, kind=kind) == [approx(point, rel=0.01, abs=0.01) for point in expected]
    dot = svg.find("circle")
    assert (axis(svg, "x")(dot.get("cx")), axis(svg, "y")(dot.get("cy"))) == approx((2000, 1.1), rel=0.01)
    assert "the motor’s own" in text(summary) and "stands in" not in text(summary)


def test_a_rule_and_a_missing_curve_are_named(engine):
    chart = MOTOR_CHART | {"peak_curve": [], "basis": "rule"}
    summary = section(altered(engine, "axis-sizing", example("axis-sizing"), motor_chart=chart), "summary")
    assert summary.find(".//polyline[@class='peak']") is None
    assert "The peak torque is not known." in text(summary) and "a rule that stands in" in text(summary)


def test_the_motors_plot_agrees_with_its_checks(engine):
    page, result = sheet(engine, "axis-sizing", example("axis-sizing") | {"motor": {"model": "SGM7J-02A"}})
    svg, checks = plot(page, "Motor torque and speed"), {check.id: check for check in result.candidates[0].checks}
    speeds, torques = zip(*curve(svg, kind="path"), strict=True)
    assert max(speeds) == approx(checks["motor_speed"].demand, rel=0.01)
    assert max(torques) == approx(checks["motor_peak_torque"].demand, rel=0.01)
    assert axis(svg, "y")(svg.find("circle").get("cy")) == approx(checks["motor_rms_torque"].demand, rel=0.01)
    # Yaskawa's ratings of this motor.
    assert [curve(svg, kind=kind)[0][1] for kind in ("peak", "rated")] == approx([2.23, 0.637], rel=0.01)


def test_a_path_without_the_rotors_inertia_is_said_to_be_too_low(engine):
    motor = {"rated_power_w": 400, "rated_speed_rpm": 3000, "flange_code": "2R"}
    page, _ = sheet(engine, "axis-sizing", example("axis-sizing") | {"motor": motor, "limit": 1})
    assert "may be higher than drawn" in text(section(page, "summary"))
