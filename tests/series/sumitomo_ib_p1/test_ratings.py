"""The IB P1 ratings, row by row, against laws and against the vendor's second printing of each figure."""

from itertools import pairwise

import duckdb
import pytest

from axisfit.catalog.database import connect
from axisfit.series.sumitomo_ib_p1 import SERIES

VENDOR_G = 9.81
"""The N in a kgf, as this catalog converts them."""

TORQUE_STEP_NM = 0.5
LOAD_STEP_N = 5


@pytest.fixture(scope="module")
def parts(catalog):
    return [part for part in catalog.gearheads.values() if part.series == "sumitomo-ib-p1"]


def test_every_frame_comes_in_every_ratio(parts):
    expected = {f"{frame}-{ratio}" for frame in ("P110", "P120", "P130") for ratio in (5, 9, 15, 21, 33, 45, 81)}
    assert {part.model for part in parts} == expected
    assert all(part.model == f"{part.frame}-{part.ratio:g}" for part in parts)


def test_ratings_cover_every_speed_up_to_the_limit(parts):
    for part in parts:
        speeds = [speed for speed in (1000, 1500, 2000, 3000, 4000, 5000, 6000) if speed <= part.max_input_speed_rpm]
        assert [rating.input_speed_rpm for rating in part.ratings] == speeds
        assert speeds[-1] == part.max_input_speed_rpm
        assert part.rated_torque_nm == part.ratings[speeds.index(part.rated_input_speed_rpm)].rated_torque_nm


def test_the_selection_example_finds_its_figures(catalog):
    part = catalog.gearheads["P120-15"]
    assert (part.rated_torque_nm, part.max_mean_torque_nm) == (46.5, 55)
    assert (part.peak_torque_nm, part.emergency_torque_nm, part.emergency_count) == (190, 250, 1000)
    assert part.max_input_speed_rpm == 6000
    around = [rating for rating in part.ratings if rating.input_speed_rpm in (2000, 3000)]
    assert [(rating.duty_percent, rating.run_time_s) for rating in around] == [(80, 1200), (70, 1200)]


@pytest.mark.parametrize(
    ("table", "si", "gravitational", "last_digit"),
    [
        ("ib_ratings", "rated_torque_nm", "rated_torque_kgfm", 0.01),
        ("ib_ratings", "radial_n", "radial_kgf", 0.1),
        ("ib_ratings", "axial_n", "axial_kgf", 0.1),
        ("ib_gearheads", "max_mean_torque_nm", "max_mean_torque_kgfm", 0.01),
        ("ib_gearheads", "peak_torque_nm", "peak_torque_kgfm", 0.01),
        ("ib_gearheads", "emergency_torque_nm", "emergency_torque_kgfm", 0.01),
        ("ib_gearheads", "no_load_torque_nm", "no_load_torque_kgfm", 0.001),
        ("ib_frames", "moment_nm", "moment_kgfm", 0.01),
        ("ib_frames", "dynamic_load_n", "dynamic_load_kgf", 10),
    ],
)
def test_newtons_agree_with_kilograms_force(catalog, table, si, gravitational, last_digit):
    rows = catalog.database.query(f"SELECT {si}, {gravitational} FROM {table} WHERE {gravitational} IS NOT NULL")
    assert rows
    for newtons, printed in rows:
        exact = newtons / VENDOR_G
        # The vendor rounds to a fixed last digit, or to three significant ones.
        assert printed == float(f"{exact:.3g}") or abs(printed - exact) <= last_digit / 2, (newtons, printed)


def test_output_speed_is_input_speed_over_ratio(catalog):
    sql = "SELECT model, output_speed_rpm, input_speed_rpm / ratio FROM ib_ratings JOIN ib_gearheads USING (model)"
    for model, printed, exact in catalog.database.query(sql):
        assert printed == round(exact, 1), model


def departures(part, speed_rpm, field, exponent, step, cap):
    """The ratings that differ from the one at a speed, scaled and capped, by more than both are rounded."""
    [anchor] = [getattr(rating, field) for rating in part.ratings if rating.input_speed_rpm == speed_rpm]
    found = []
    for rating in part.ratings:
        factor = (speed_rpm / rating.input_speed_rpm) ** exponent
        if abs(min(anchor * factor, cap) - getattr(rating, field)) > step / 2 * (1 + factor):
            found.append(rating)
    return found


def test_rated_torque_falls_with_speed_to_the_power_0_3_below_its_cap(parts):
    """The curve is drawn from the top speed, because many models reach their cap by 3000 r/min."""
    for part in parts:
        top_rpm, cap = part.max_input_speed_rpm, part.max_mean_torque_nm
        assert departures(part, top_rpm, "rated_torque_nm", 0.3, TORQUE_STEP_NM, cap) == [], part.model


def test_formula_3_gives_the_printed_torques(parts):
    """Where T3000 is itself the cap, the formula starts too low and stays under the table."""
    for part in parts:
        for rating in part.ratings:
            factor = (3000 / rating.input_speed_rpm) ** 0.3
            excess = min(part.rated_torque_nm * factor, part.max_mean_torque_nm) - rating.rated_torque_nm
            rounding = TORQUE_STEP_NM / 2 * (1 + factor)
            assert excess <= rounding, (part.model, rating)
            if part.rated_torque_nm < part.max_mean_torque_nm:
                assert excess >= -rounding, (part.model, rating)
            else:
                assert "ib-formula-3-from-a-cap" in {erratum.id for erratum in part.errata}


@pytest.mark.parametrize("load", ["radial_n", "axial_n"])
def test_loads_fall_with_the_cube_root_of_speed_below_the_frames_cap(parts, load):
    for part in parts:
        cap = max(getattr(other.ratings[0], load) for other in parts if other.frame == part.frame)
        found = departures(part, part.rated_input_speed_rpm, load, 1 / 3, LOAD_STEP_N, cap)
        kept = {x.row for x in part.errata if x.field == load and x.used is not None and x.used == x.printed}
        assert {f"model={part.model};input_speed_rpm={rating.input_speed_rpm:g}" for rating in found} == kept


def test_no_limit_rises_with_speed(parts):
    for part in parts:
        for slow, fast in pairwise(part.ratings):
            for limit in ("rated_torque_nm", "duty_percent", "run_time_s", "radial_n", "axial_n"):
                assert getattr(slow, limit) >= getattr(fast, limit), (part.model, fast.input_speed_rpm, limit)


def test_the_bearing_distances_add_up_to_z(catalog):
    sql = "SELECT frame, face_distance_mm + shoulder_mm + shaft_length_mm - span_mm, z_mm FROM ib_frames"
    for frame, chain, z in catalog.database.query(sql):
        assert chain == pytest.approx(z), frame


def test_each_stage_keeps_nine_tenths_of_the_torque(catalog):
    for model, ratio, stages, efficiency in catalog.database.query(
        "SELECT model, ratio, stages, efficiency FROM ib_gearheads"
    ):
        assert stages == (1 if ratio in (5, 9) else 2), model
        assert efficiency == pytest.approx(0.9**stages), model


def test_a_part_without_a_rating_at_3000_is_refused_by_name():
    folder = SERIES.tables
    with connect({}) as connection:
        connection.execute((folder / "schema.sql").read_text(encoding="utf-8"))
        connection.execute("INSERT INTO ib_frames BY NAME FROM read_csv(?)", [str(folder / "ib_frames.csv")])
        connection.execute(
            "INSERT INTO ib_gearheads BY NAME SELECT 'OWN-7' AS model, 'P120' AS frame, 7 AS ratio, 'own' AS source,"
            " 50 AS max_mean_torque_nm, 150 AS peak_torque_nm, 250 AS emergency_torque_nm, 6000 AS max_input_speed_rpm"
        )
        with pytest.raises(duckdb.Error, match="OWN-7 needs a row in ib_ratings"):
            connection.execute("FROM ib_parts").fetchall()
        connection.execute(
            "INSERT INTO ib_ratings BY NAME SELECT 'OWN-7' AS model, 3000 AS input_speed_rpm, 40 AS rated_torque_nm,"
            " 70 AS duty_percent, 1200 AS run_time_s, 1000 AS radial_n, 1900 AS axial_n, 'own' AS source"
        )
        rows = connection.execute("SELECT model, rated_torque_nm, len(ratings), inputs FROM ib_parts").fetchall()
        assert rows == [("OWN-7", 40, 1, [])]
