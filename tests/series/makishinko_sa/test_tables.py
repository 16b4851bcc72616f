"""Every row of the Makishinko SA tables, against the laws that the catalog follows."""

from collections import Counter
from itertools import pairwise
from math import inf, pi

import pytest

CAPS_NM = {
    "SA12": {25: 19.3, 35: 13.3},
    "SA19": {9: 30.4, 20: 81.6, 25: 63.3, 35: 41.4, 45: 30.4, 81: 30.4},
    "SA24": {9: 55.9, 20: 159, 25: 116, 35: 76.2, 45: 56.0, 81: 56.0},
    "SA32": {},
}
"""The emergency torques that the 3000 r/min tables hold below 4 × rated. Ratio 81 has the cap of ratio 45."""


@pytest.fixture(scope="module")
def parts(catalog):
    found = [part for part in catalog.gearheads.values() if part.series == "makishinko-sa"]
    return sorted(found, key=lambda part: (part.frame, part.ratio, part.motor_power_w))


@pytest.fixture(scope="module")
def rows(parts):
    return [(part, rating) for part in parts for rating in part.ratings]


def has_erratum(part, rating, field):
    return any(e.field == field and f"{rating.input_speed_rpm:g}" in e.only_with for e in part.errata)


def test_every_rating_row_is_there(rows):
    counts = Counter((part.frame, rating.input_speed_rpm) for part, rating in rows)
    assert [counts[frame, speed] for frame in CAPS_NM for speed in (3000, 2000)] == [21, 12, 20, 19, 15, 16, 33, 22]
    assert len(rows) == 158


def test_the_main_ratings_are_the_fastest_tables(parts):
    for part in parts:
        assert part.model == f"{part.frame}S{part.ratio:g}-{part.motor_power_w:g}W"
        assert [rating.input_speed_rpm for rating in part.ratings] in ([2000], [3000], [2000, 3000])
        fastest = part.ratings[-1]
        assert part.max_input_speed_rpm == part.rated_input_speed_rpm == fastest.input_speed_rpm
        for field in ("rated_torque_nm", "peak_torque_nm", "emergency_torque_nm", "efficiency"):
            assert getattr(part, field) == getattr(fastest, field), (part.model, field)


@pytest.mark.parametrize(("field", "times"), [("peak_torque_nm", 3), ("emergency_torque_nm", 4)])
def test_a_short_time_torque_is_a_multiple_of_the_rated_torque_up_to_the_cap(rows, field, times):
    for part, rating in rows:
        cap = CAPS_NM[part.frame].get(part.ratio, inf)
        torque, by_law = getattr(rating, field), min(times * rating.rated_torque_nm, cap)
        assert torque <= cap, (part.model, rating)
        # The torques are printed to two or three digits, and no finer than 0.01 N·m.
        if torque != pytest.approx(by_law, rel=0.01, abs=0.005 * (times + 1)):
            assert torque < by_law, (part.model, rating)
            assert has_erratum(part, rating, field), (part.model, rating)


def test_no_correction_raises_a_rating(catalog):
    fields = ("rated_torque_nm", "peak_torque_nm", "emergency_torque_nm", "radial_n")
    mended = [e for e in catalog.errata.values() if e.table == "sa_ratings" and e.field in fields]
    assert mended
    for erratum in mended:
        assert float(erratum.used) <= float(erratum.printed), erratum.id


def test_output_speed_is_input_speed_over_ratio(catalog):
    sql = "SELECT model, output_speed_rpm, input_speed_rpm / ratio FROM sa_ratings JOIN sa_models USING (model)"
    speeds = catalog.database.query(sql)
    assert len(speeds) == 158
    for model, printed, by_law in speeds:
        assert printed == pytest.approx(by_law, abs=0.5), model


def test_efficiency_is_output_power_over_the_motors_and_below_one(rows):
    for part, rating in rows:
        output_w = rating.rated_torque_nm * rating.input_speed_rpm / part.ratio * pi / 30
        assert rating.efficiency == pytest.approx(output_w / part.motor_power_w, abs=0.0005), part.model
        assert 0.45 < rating.efficiency < 0.95, part.model


def test_a_larger_motor_has_more_torque_on_the_same_bearings(rows):
    tables = sorted(rows, key=lambda row: row[1].input_speed_rpm)
    for (small, low), (large, high) in pairwise(tables):
        if (small.frame, small.ratio, low.input_speed_rpm) == (large.frame, large.ratio, high.input_speed_rpm):
            assert low.rated_torque_nm < high.rated_torque_nm, large.model
            assert (low.radial_n, low.thrust_n) == (high.radial_n, high.thrust_n), large.model


def test_the_slower_table_allows_more(parts):
    for part in parts:
        for slow, fast in pairwise(part.ratings):
            assert slow.rated_torque_nm > fast.rated_torque_nm, part.model
            assert slow.radial_n >= fast.radial_n or has_erratum(part, slow, "radial_n"), part.model
            assert slow.thrust_n == fast.thrust_n, part.model


def test_an_inertia_is_missing_only_with_an_erratum(rows):
    for part, rating in rows:
        if rating.inertia_kgm2 is None:
            assert has_erratum(part, rating, "inertia_kgm2"), part.model
        else:
            assert part.inputs[0].inertia_kgm2 >= rating.inertia_kgm2, part.model


def test_dimensions_cover_the_3000_tables_and_follow_the_motor(parts):
    faces = set()
    for part in parts:
        [mount] = part.inputs
        drawn = part.frame != "SA12" and part.max_input_speed_rpm == 3000
        assert (mount.length_mm is not None) == drawn, part.model
        assert any("motor_fit" in erratum.checks for erratum in part.errata) or drawn, part.model
        if drawn:
            [joint] = part.bolt_patterns
            assert joint.size == mount.motor_bolt
            faces.add((part.motor_power_w, mount.shaft_mm, mount.pilot_mm, mount.clamp_bolt, joint))
    assert len(faces) == len({face[0] for face in faces}) == 13


@pytest.mark.parametrize(
    ("model", "rated_nm", "peak_nm"),
    [
        ("SA19S25-400W", 26.4, 63.3),
        ("SA24S45-200W", 21.1, 56.0),
        ("SA19S45-100W", 9.3, 27.9),
        ("SA19S35-200W", 15.5, 41.4),
        ("SA32S81-200W", 36.1, 108),
    ],
)
def test_the_worked_examples_quote_the_same_figures(catalog, model, rated_nm, peak_nm):
    part = catalog.gearheads[model]
    assert (part.rated_torque_nm, part.peak_torque_nm) == (rated_nm, peak_nm)
