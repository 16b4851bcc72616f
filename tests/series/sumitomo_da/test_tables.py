"""Every row of the Sumitomo DA tables, against the laws that the catalog follows."""

from itertools import groupby, pairwise
from math import pi

import pytest


@pytest.fixture(scope="module")
def parts(catalog):
    found = [part for part in catalog.gearheads.values() if part.series == "sumitomo-da"]
    return sorted(found, key=lambda part: (part.frame, part.ratio))


@pytest.fixture(scope="module")
def inputs(parts):
    return [(part, mount) for part in parts for mount in part.inputs]


def test_the_models_are_the_product_range(parts):
    ratios = {frame: [part.ratio for part in group] for frame, group in groupby(parts, lambda part: part.frame)}
    usual = [41, 59, 89, 119]
    assert ratios == {"DA10": usual[:3]} | dict.fromkeys(["DA15", "DA40", "DA50"], usual) | {
        frame: [29, *usual] for frame in ("DA25", "DA35", "DA45")
    }
    assert all(part.model == f"{part.frame}-{part.ratio:g}" and part.inputs for part in parts)


def test_all_printed_torques_follow_formula_9(parts):
    assert sum(len(part.ratings) for part in parts) == 262
    for part in parts:
        flat_below_rpm = 435 if part.ratio == 29 else 600
        for rating in part.ratings:
            by_formula = part.rated_torque_nm * (600 / max(rating.input_speed_rpm, flat_below_rpm)) ** 0.3
            assert rating.rated_torque_nm == pytest.approx(by_formula, rel=0.007), (part.model, rating)
        assert part.max_mean_torque_nm == max(rating.rated_torque_nm for rating in part.ratings)


def test_input_power_is_output_power_over_the_efficiency(parts):
    for part in parts:
        for rating in part.ratings:
            watts_per_nm = rating.input_speed_rpm / part.ratio * pi / 30 / part.efficiency
            rounding_w = 5 + 0.5 * watts_per_nm  # printed to 0.01 kW and to 1 N·m
            expected = pytest.approx(rating.rated_torque_nm * watts_per_nm, abs=rounding_w)
            assert rating.input_power_w == expected, (part.model, rating)


def test_emergency_torque_is_twice_the_peak(parts):
    for part in parts:
        assert part.emergency_torque_nm == pytest.approx(2 * part.peak_torque_nm, abs=1), part.model


def test_speed_limits_agree_with_the_speeds_that_are_rated(parts):
    printed_speeds = {rating.input_speed_rpm for part in parts for rating in part.ratings}
    for part in parts:
        assert part.half_duty_speed_rpm == 2 * part.full_duty_speed_rpm, part.model
        allowed = {speed for speed in printed_speeds if speed <= part.half_duty_speed_rpm}
        assert {rating.input_speed_rpm for rating in part.ratings} == allowed, part.model


def test_a_larger_frame_is_stronger_and_no_faster(parts):
    for small, large in pairwise(part for part in parts if part.ratio == 59):
        for field in (
            "rated_torque_nm",
            "peak_torque_nm",
            "moment_nm",
            "thrust_n",
            "bearing_span_mm",
            "bearing_offset_mm",
            "tilt_stiffness_nm_arcmin",
            "backdriving_torque_nm",
        ):
            assert getattr(small, field) < getattr(large, field), (large.model, field)
        assert small.max_input_speed_rpm >= large.max_input_speed_rpm
        assert small.half_duty_speed_rpm >= large.half_duty_speed_rpm


def test_the_selection_example_quotes_the_same_figures(catalog):
    part = catalog.gearheads["DA25-119"]
    assert (part.rated_torque_nm, part.peak_torque_nm, part.emergency_torque_nm) == (571, 1029, 2058)
    assert (part.max_input_speed_rpm, part.half_duty_speed_rpm) == (5050, 4200)
    assert (part.bearing_span_mm, part.bearing_offset_mm, part.moment_nm) == (139, 30.5, 1660)


def test_inertia_falls_with_ratio_and_grows_with_frame(inputs):
    known = [(part, mount) for part, mount in inputs if mount.inertia_kgm2]
    for first, one in known:
        for second, other in known:
            if one.flange_code == other.flange_code:
                if first.frame == second.frame and first.ratio < second.ratio:
                    assert one.inertia_kgm2 >= other.inertia_kgm2, (second.model, one.flange_code)
                elif first.frame < second.frame:
                    assert one.inertia_kgm2 < other.inertia_kgm2, (second.model, one.flange_code)


def test_an_inertia_is_missing_only_with_an_erratum(inputs):
    for part, mount in inputs:
        lost = {
            code
            for erratum in part.errata
            if erratum.kind == "lost" and erratum.field == "inertia_kgm2"
            for code in erratum.only_with
        }
        assert (mount.inertia_kgm2 is None) == (mount.flange_code in lost), (part.model, mount.flange_code)


def test_a_flange_code_means_one_motor_face_on_every_frame(catalog, inputs):
    faces = {(m.flange_code, m.shaft_mm, m.bolt_circle_mm, m.pilot_mm, m.motor_bolt) for _, m in inputs}
    assert len(faces) == len({mount.flange_code for _, mount in inputs})
    offered = {(part.frame, mount.flange_code) for part, mount in inputs}
    assert offered == set(catalog.database.query("SELECT frame, flange_code FROM da_flanges"))
    assert len(offered) == 56


def test_a_clamp_carries_more_on_a_thicker_shaft_and_with_a_tighter_bolt(inputs):
    clamps = {(m.shaft_mm, m.clamp_tightening_torque_nm, m.clamp_torque_nm) for _, m in inputs if m.clamp_bolt}
    assert clamps
    for shaft, tightening, torque in clamps:
        assert all(torque > t for s, b, t in clamps if s <= shaft and b <= tightening and (s, b) != (shaft, tightening))


def test_bolted_joints_follow_friction_and_carry_the_emergency_torque(parts):
    for part in parts:
        assert len(part.bolt_patterns) == 2
        for joint in part.bolt_patterns:
            # Preload = tightening torque / (0.2·d), with the usual nut factor; the catalog's friction is 0.15.
            preload_n = joint.tightening_torque_nm / (0.2 * float(joint.size[1:]) / 1000)
            by_friction = 0.15 * joint.count * preload_n * joint.bolt_circle_mm / 2000
            assert joint.transmissible_torque_nm == pytest.approx(by_friction, rel=0.03), (part.model, joint)
            assert joint.transmissible_torque_nm > part.emergency_torque_nm


def test_grease_has_one_density(parts):
    for part in parts:
        assert part.lubrication.mass_g / part.lubrication.volume_ml == pytest.approx(0.87, abs=0.005), part.model
