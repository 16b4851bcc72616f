"""Every row of the Kuroda SG tables, against physics and against the catalog's other tables."""

from collections import defaultdict
from itertools import pairwise, product
from math import floor, log10, pi, sqrt

import duckdb
import msgspec
import pytest

from axisfit.catalog.actuators import Actuator, LoadFactorBand, NamedGuide
from axisfit.series.kuroda_sg import SERIES

STEEL_KG_M3 = 7850

# The order code key: leads, blocks, rails in both grades, and rails in grade H alone.
KEY = {
    "SG20": ((1, 5), "AB", (100, 150, 200), ()),
    "SG26": ((2, 5), "AB", (150, 200, 250, 300), ()),
    "SG33": ((5, 10, 20), "ABCD", (150, 200, 300, 400, 500), (600,)),
    "SG46": ((10, 20), "ABCD", (340, 440, 540, 640, 740), (840, 940, 1040, 1140, 1240)),
    "SG55": ((20,), "AB", (980, 1080, 1180), (1280, 1380)),
}
NO_STROKE = {("SG20", "B", 100), ("SG26", "B", 150), ("SG33", "B", 150), ("SG33", "B", 200)}


@pytest.fixture(scope="module")
def parts(catalog):
    return sorted(catalog.actuators.values(), key=lambda part: part.rail_length_mm)


@pytest.fixture(scope="module")
def named_guides(catalog):
    return {row.name: row.guide for row in catalog.database.records(NamedGuide, "FROM sg_named_guides")}


def grouped(parts, *fields):
    groups = defaultdict(list)
    for part in parts:
        groups[tuple(getattr(part, field) for field in fields)].append(part)
    return list(groups.values())


def one_and_two_blocks(parts):
    for group in grouped(parts, "frame", "lead_mm", "rail_length_mm", "grade"):
        by_block = {part.block: part for part in group}
        yield from ((by_block[one], by_block[two]) for one, two in ("AB", "CD") if two in by_block)


def rounding(*inertias):
    """The most that printing can have moved these figures: three digits, and no finer than 1e-9 kg·m²."""
    return sum(0.5 * max(10 ** (floor(log10(inertia)) - 2), 1e-9) for inertia in inertias)


def inertia_per_kg(part):
    return (part.lead_mm / 1000 / (2 * pi)) ** 2


def screw_speed_rpm(part):
    return part.max_speed_mm_s / part.lead_mm * 60


def test_the_models_are_those_of_the_order_code_key(parts):
    expected = {
        f"{frame}{lead:02}{block}-{rail}{grade}"
        for frame, (leads, blocks, rails, long_rails) in KEY.items()
        for lead, block, rail, grade in product(leads, blocks, rails + long_rails, "HP")
        if (frame, block, rail) not in NO_STROKE
        and not (grade == "P" and rail in long_rails)
        and not (frame == "SG33" and lead == 20 and block in "CD")
    }
    assert {part.model for part in parts} == expected
    for part in parts:
        assert part.model == f"{part.frame}{part.lead_mm:02g}{part.block}-{part.rail_length_mm:g}{part.grade}"


def test_no_figure_of_a_calculation_is_missing(parts):
    optional = {"short_stroke_mm", "wrap_around_repeatability_mm", "stocked"}
    optional |= {"positioning_accuracy_mm", "parallelism_mm"}
    optional |= {"min_ambient_c", "max_ambient_c"}  # The tables give these only for the sensors.
    for part in parts:
        for record in (part, part.guide):
            assert {field for field in record.__struct_fields__ if getattr(record, field) is None} <= optional
        assert (part.short_stroke_mm is not None) == (part.grade == "P" and part.frame in ("SG20", "SG26"))
        assert (part.wrap_around_repeatability_mm is not None) == any(mount.wrap_around for mount in part.brackets)


def test_each_lost_figure_has_an_erratum(parts):
    for part, field in product(parts, ("positioning_accuracy_mm", "parallelism_mm", "stocked")):
        lost = {erratum.field for erratum in part.errata if erratum.kind == "lost"}
        assert (getattr(part, field) is None) == (field in lost), (part.model, field)


def test_moment_factors_are_the_static_rating_over_the_static_moments(parts):
    for part in parts:
        guide = part.guide
        factors = (guide.pitch_factor, guide.yaw_factor, guide.roll_factor)
        moments_nm = (guide.static_pitch_nm, guide.static_yaw_nm, guide.static_roll_nm)
        for factor, moment_nm in zip(factors, moments_nm, strict=True):
            # A moment is printed to 1 N·m; the factor and the rating to three digits.
            assert factor * moment_nm * 1000 == pytest.approx(guide.static_load_n, rel=0.5 / moment_nm + 0.005)
        assert guide.pitch_factor / guide.yaw_factor == pytest.approx(guide.wall_factor, rel=0.01), part.model


def test_a_second_block_halves_the_roll_factor_and_keeps_the_ratio_of_pitch_to_yaw(parts, named_guides):
    pairs = [(one.guide, two.guide) for one, two in one_and_two_blocks(parts)]
    for name, guide in named_guides.items():
        if name[-1] in "BD":
            pairs.append((named_guides[name[:-1] + {"B": "A", "D": "C"}[name[-1]]], guide))
    for one, two in pairs:
        assert (one.blocks, one.contact_factor, two.blocks, two.contact_factor) == (1, 1, 2, 0.81)
        assert two.roll_factor == pytest.approx(one.roll_factor / 2, rel=0.005)
        assert two.pitch_factor / two.yaw_factor == pytest.approx(one.pitch_factor / one.yaw_factor, rel=0.01)
        assert (one.dynamic_load_n, one.block_mass_kg) == (two.dynamic_load_n, two.block_mass_kg)


def test_grade_p_screw_ratings_follow_from_the_share_of_loaded_balls(parts):
    """Spacer balls carry no load. The static rating goes as the loaded balls, the dynamic as their 2/3 power."""
    for group in grouped(parts, "frame", "lead_mm"):
        by_grade = {part.grade: part for part in group}
        high, precise = by_grade["H"], by_grade["P"]
        share = precise.screw_static_load_n / high.screw_static_load_n
        assert min(abs(share - spaced) for spaced in (1, 2 / 3, 1 / 2)) < 0.002, precise.model
        assert precise.screw_dynamic_load_n == pytest.approx(high.screw_dynamic_load_n * share ** (2 / 3), abs=10)
        assert precise.guide.seal_drag_n > high.guide.seal_drag_n
        assert precise.starting_torque_nm > high.starting_torque_nm
        assert precise.max_radial_clearance_mm == high.min_radial_clearance_mm


def test_stroke_and_length_differ_from_the_rail_by_a_constant(parts):
    for group in grouped(parts, "frame", "block"):
        assert len({part.rail_length_mm - part.max_stroke_mm for part in group}) == 1
    for group in grouped(parts, "frame"):
        assert len({part.length_mm - part.rail_length_mm for part in group}) == 1


def test_no_speed_is_above_the_critical_speed(parts):
    """A fixed-supported steel shaft whirls at 1.89e8·d/L² r/min, and ball return limits d·n to 70,000.

    The root diameter and the span are not printed. They are taken as 0.8·d and the rail less 40 mm.
    """
    for part in parts:
        critical_rpm = 1.89e8 * 0.8 * part.screw_diameter_mm / (part.rail_length_mm - 40) ** 2
        assert screw_speed_rpm(part) < critical_rpm, part.model
        assert screw_speed_rpm(part) * part.screw_diameter_mm <= 70_000, part.model


def test_speed_falls_with_the_square_of_the_span(parts):
    """Where whirling binds, 1/√speed is linear in the rail's length, and extends to no cut on a shorter rail."""
    cut = 0
    for group in grouped(parts, "frame", "lead_mm", "block"):
        speeds = {part.rail_length_mm: part.max_speed_mm_s for part in group}
        top = max(speeds.values())
        falling = [(rail, speed) for rail, speed in speeds.items() if speed < top]
        if len(falling) >= 2:
            cut += 1
            (near, fast), (far, slow) = falling[0], falling[-1]
            slope = (1 / sqrt(slow) - 1 / sqrt(fast)) / (far - near)
            for rail, speed in speeds.items():
                critical = (1 / sqrt(fast) + slope * (rail - near)) ** -2
                assert speed == pytest.approx(min(top, critical), rel=0.015), (group[0].model, rail)
    assert cut == 18  # SG3305, SG3310, SG4610 and SG4620 with four blocks each, and SG5520 with two


def test_speed_goes_with_the_lead_and_not_with_the_block_or_grade(parts):
    for group in grouped(parts, "frame", "lead_mm", "rail_length_mm"):
        assert len({part.max_speed_mm_s for part in group}) == 1, group[0].model
    for group in grouped(parts, "frame", "screw_diameter_mm", "rail_length_mm"):
        for part in group:
            assert screw_speed_rpm(part) == pytest.approx(screw_speed_rpm(group[0]), rel=0.015), part.model


def test_sg3320_turns_no_faster_than_the_thinner_screw(catalog, parts):
    for part in parts:
        if part.model.startswith("SG3320"):
            thinner = catalog.actuators[part.model.replace("SG3320", "SG3310")]
            assert part.max_speed_mm_s == min(1500, 2 * thinner.max_speed_mm_s)


@pytest.mark.parametrize("field", ["inertia_kgm2", "covered_inertia_kgm2"])
def test_a_longer_rail_adds_the_inertia_of_a_steel_bar(parts, field):
    for group in grouped(parts, "frame", "lead_mm", "block", "grade"):
        for short, long in pairwise(group):
            added_m = (long.rail_length_mm - short.rail_length_mm) / 1000
            bar = pi / 32 * STEEL_KG_M3 * (long.screw_diameter_mm / 1000) ** 4 * added_m
            low, high = getattr(short, field), getattr(long, field)
            assert high - low == pytest.approx(bar, abs=rounding(low, high) + 0.02 * bar), long.model


def test_blocks_and_covers_add_the_inertia_of_their_mass(parts):
    def check(part, low, high, mass_kg):
        # Block masses are printed in steps of 0.01 kg up to SG26, and of 0.05 kg from SG33 on.
        half_step_kg = 0.005 if part.frame in ("SG20", "SG26") else 0.025
        slack = rounding(low, high) + half_step_kg * inertia_per_kg(part)
        assert high - low == pytest.approx(mass_kg * inertia_per_kg(part), abs=slack), part.model

    for one, two in one_and_two_blocks(parts):
        check(two, one.inertia_kgm2, two.inertia_kgm2, two.guide.block_mass_kg)
        check(two, one.covered_inertia_kgm2, two.covered_inertia_kgm2, two.guide.covered_block_mass_kg)
    for part in parts:
        guide = part.guide
        cover_kg = guide.blocks * (guide.covered_block_mass_kg - guide.block_mass_kg)
        check(part, part.inertia_kgm2, part.covered_inertia_kgm2, cover_kg)


def test_mass_rises_with_rail_and_blocks(parts):
    step_kg = {"SG20": 0.01, "SG26": 0.01, "SG33": 0.1, "SG46": 0.5, "SG55": 1}
    for group in grouped(parts, "frame", "lead_mm", "block", "grade"):
        for short, long in pairwise(group):
            assert short.mass_kg < long.mass_kg < long.covered_mass_kg
            assert short.covered_mass_kg < long.covered_mass_kg
    for one, two in one_and_two_blocks(parts):
        slack = step_kg[two.frame] + 1e-9
        assert two.mass_kg - one.mass_kg == pytest.approx(two.guide.block_mass_kg, abs=slack), two.model
        assert two.covered_mass_kg - one.covered_mass_kg == pytest.approx(two.guide.covered_block_mass_kg, abs=slack)


def test_hole_rows_and_pin_holes_are_centred_on_the_rail(parts):
    for part in parts:
        assert len(part.hole_rows) == 2
        for holes in part.hole_rows:
            assert 2 * holes.edge_mm + holes.pitches * holes.pitch_mm == part.rail_length_mm, part.model
        assert 2 * part.rail_pin_holes.edge_mm + part.rail_pin_holes.span_mm == part.rail_length_mm


@pytest.mark.parametrize("field", ["positioning_accuracy_mm", "parallelism_mm", "starting_torque_nm"])
def test_no_longer_rail_is_more_accurate_or_easier_to_start(parts, field):
    for group in grouped(parts, "frame", "grade"):
        figures = [getattr(part, field) for part in group if getattr(part, field) is not None]
        assert figures == sorted(figures)


def test_only_wrap_around_drives_add_inertia_and_a_heavier_one_adds_more(parts):
    mounts = {mount for part in parts for mount in part.brackets}
    assert all((mount.extra_inertia_kgm2 > 0) == mount.wrap_around for mount in mounts)
    drives = sorted((mount.extra_mass_kg, mount.extra_inertia_kgm2) for mount in mounts if mount.wrap_around)
    assert [inertia for _, inertia in drives] == sorted(inertia for _, inertia in drives)


def test_load_factor_bands_join_up(catalog):
    bands = catalog.database.records(LoadFactorBand, "FROM sg_load_factor_bands")
    assert [band.max_speed_mm_s for band in bands] == [250, 1000, None]
    assert all(slow.max_factor == fast.min_factor for slow, fast in pairwise(bands))


def test_named_guides_have_factors_and_no_ratings(named_guides):
    assert len(named_guides) == 13
    for name, guide in named_guides.items():
        assert (guide.dynamic_load_n, guide.static_load_n, guide.block_mass_kg) == (None, None, None)
        if name.startswith("SC"):
            assert guide == named_guides["SE" + name[2:]]


@pytest.fixture(scope="module")
def tables():
    """A writable copy of the tables that a part needs."""
    folder = SERIES.tables
    with duckdb.connect() as connection:
        connection.execute((folder / "schema.sql").read_text(encoding="utf-8"))
        for table in ("sg_method", "sg_contact_factors", "sg_frames", "sg_grades", "sg_screws", "sg_guides"):
            connection.execute(f"INSERT INTO {table} BY NAME FROM read_csv(?)", [str(folder / f"{table}.csv")])
        yield connection


def add_part(tables, **changes):
    row = {"model": "OWN", "frame": "SG33", "lead_mm": 10, "block": "A", "rail_length_mm": 700, "grade": "H"}
    row |= {"source": "our drawing"} | changes
    tables.execute(f"INSERT INTO sg_actuators ({', '.join(row)}) VALUES ({', '.join('?' * len(row))})", [*row.values()])


def test_a_part_with_no_rail_accuracy_bracket_or_option_rows_still_comes_out(tables):
    add_part(tables, model="OWN-700")
    [(text,)] = tables.execute("SELECT to_json(part) FROM sg_parts AS part").fetchall()
    part = msgspec.json.decode(text, type=Actuator)
    assert (part.model, part.guide.dynamic_load_n) == ("OWN-700", 12_600)
    assert (part.max_speed_mm_s, part.starting_torque_nm, part.brackets, part.hole_rows) == (None, None, (), ())


@pytest.mark.parametrize(
    "changes",
    [
        {"max_stroke_mm": 700},
        {"max_speed_mm_s": float("nan")},
        {"max_speed_mm_s": float("inf")},
        {"inertia_kgm2": 2e-6, "covered_inertia_kgm2": 1e-6},
        {"lead_mm": 7},
        {"block": "E"},
    ],
)
def test_a_bad_part_is_refused(tables, changes):
    with pytest.raises(duckdb.ConstraintException):
        add_part(tables, **changes)
