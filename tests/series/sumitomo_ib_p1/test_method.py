"""Expected figures are from Sumitomo IB P1's tables 1, 2, 5, 6 and 8."""

import pytest

from tests.loads import checks, intermittent, segment, segments

AT_3000 = intermittent(200, 10)

CAPS_N = {("P110", "radial_n"): 1050, ("P120", "radial_n"): 2900, ("P130", "radial_n"): 4500, ("P120", "axial_n"): 4800}


@pytest.mark.parametrize("force", ["radial_n", "axial_n"])
def test_the_table_of_external_loads_follows_from_the_bearing_life(catalog, gearhead, force):
    """Each load is the one for 20,000 h, rounded down to 5 N or capped. P130's thrust is the one for 40,000 h."""
    parts = [part for part in catalog.gearheads.values() if part.series == "sumitomo-ib-p1"]
    assert sum(len(part.ratings) for part in parts) == 140
    for part in parts:
        table_h = 40000 if (part.frame, force) == ("P130", "axial_n") else 20000
        for row in part.ratings:
            load_n = getattr(row, force)
            found = gearhead(part.model, intermittent(row.input_speed_rpm / part.ratio, 1), shaft_load={force: load_n})
            assert checks(found)[force.replace("_n", "_load")].utilization == pytest.approx(1)
            assert found.values["bearing_life_h"] >= table_h
            if load_n != CAPS_N.get((part.frame, force)):
                # Table 8 prints C to the nearest 50 N.
                least_c = 1 - 25 / part.bearing.dynamic_load_n
                assert found.values["bearing_life_h"] * (least_c * load_n / (load_n + 5)) ** 3 < table_h, part.model


def test_the_mean_torque_stops_at_its_cap(gearhead):
    assert checks(gearhead("P120-15", intermittent(10, 10)))["mean_torque"].limit == 55


@pytest.mark.parametrize(
    ("input_rpm", "percent", "minutes"), [(3000, 70, 20), (2889, 71.11, 20), (3500, 65, 10), (6000, 30, 5)]
)
def test_duty_is_interpolated_and_running_time_takes_the_faster_column(gearhead, input_rpm, percent, minutes):
    found = checks(gearhead("P120-15", intermittent(input_rpm / 15, 10)))
    assert found["duty"].limit == pytest.approx(percent)
    assert found["run_time"].limit == 60 * minutes


def test_a_run_goes_on_over_the_end_of_the_cycle(gearhead):
    load = segments(segment(700, 200, 10), segment(5000, 0, 0), segment(700, -200, 10))
    found = checks(gearhead("P120-15", load))["run_time"]
    assert (found.demand, found.status) == (1400, "fail")


def test_running_with_no_rest_does_not_pass(gearhead):
    found = checks(gearhead("P120-15", segments(segment(1, 50, 10))))
    assert (found["duty"].status, found["run_time"].status) == ("fail", "unknown")


@pytest.mark.parametrize(("distance_mm", "share"), [(0, 1), (23, 1), (100, (64.53 + 23) / (64.53 + 100))])
def test_the_radial_limit_falls_beyond_mid_shaft(gearhead, distance_mm, share):
    found = gearhead("P120-15", AT_3000, shaft_load={"radial_n": 500, "radial_distance_mm": distance_mm})
    assert checks(found)["radial_load"].limit == pytest.approx(1355 * share)
    assert checks(found)["moment"].demand == pytest.approx(0.5 * (64.53 + distance_mm))


def test_thrust_is_taken_in_its_worse_direction(gearhead):
    outer, thrust = 1000 * (64.53 + 23) / 82.56, 1500
    toward_the_motor = 0.35 * outer + 0.57 * ((outer - 1000) / 1.14 + thrust)
    toward_the_output = 0.35 * (outer - 1000) + 0.57 * (outer / 1.14 + thrust)
    found = gearhead("P120-15", AT_3000, shaft_load={"radial_n": 1000, "axial_n": thrust})
    load_n = max(toward_the_motor, toward_the_output)
    assert found.values["bearing_life_h"] == pytest.approx(1e6 / (60 * 200) * (8950 / load_n) ** 3)


def test_two_loads_each_within_its_limit_do_not_pass_on_that_alone(gearhead):
    both = {"radial_n": 1300, "axial_n": 2400}
    assert gearhead("P120-15", AT_3000, shaft_load=both).verdict == "unverified"
    assert gearhead("P120-15", AT_3000, shaft_load=both, required_life_h=2000).verdict == "pass"
    assert gearhead("P120-15", AT_3000, shaft_load=both, required_life_h=20000).verdict == "fail"


def test_a_flange_has_no_mid_shaft(gearhead):
    found = gearhead("P120-15", AT_3000, output="flange", shaft_load={"radial_n": 100})
    assert checks(found)["moment"].status == "unknown"


@pytest.mark.parametrize(("distance_mm", "status"), [(44, "pass"), (45, "unknown")])
def test_a_load_beyond_the_shafts_end_does_not_pass(gearhead, distance_mm, status):
    found = gearhead("P120-15", AT_3000, shaft_load={"radial_n": 100, "radial_distance_mm": distance_mm})
    assert checks(found)["radial_load"].status == status


@pytest.mark.parametrize(
    ("wanted", "grade", "status"), [(15, 15, "pass"), (14, 3, "pass"), (3, 3, "pass"), (2, 3, "fail")]
)
def test_the_fine_grade_is_taken_only_when_it_is_needed(gearhead, wanted, grade, status):
    found = checks(gearhead("P120-15", AT_3000, max_backlash_arcmin=wanted))["backlash"]
    assert (found.demand, found.status) == (grade, status)


@pytest.mark.parametrize(("ambient_c", "verdict"), [(-0.1, "fail"), (0, "pass"), (40, "pass"), (40.1, "fail")])
def test_ambient_range(gearhead, ambient_c, verdict):
    assert gearhead("P120-15", AT_3000, ambient_c=ambient_c).verdict == verdict


@pytest.mark.parametrize(
    ("runs", "status"),
    [
        ([(1100, 200, 1500)], "pass"),
        ([(1100, 200, 1500)] * 3, "pass"),
        ([(1100, 200, 0.001), (1100, 200, 1500)], "unknown"),
        ([(900, 400, 600), (1100, 10, 600), (1100, 10, 600)], "unknown"),
    ],
)
def test_each_run_counts_at_its_own_speed_and_needs_a_real_rest(gearhead, runs, status):
    """P120-15 may run for 1200 s at 3000 r/min, and for 300 s at 6000."""
    parts = [each for run_s, rpm, rest_s in runs for each in (segment(run_s, rpm, 5), segment(rest_s, 0, 0))]
    assert checks(gearhead("P120-15", segments(*parts)))["run_time"].status == status
