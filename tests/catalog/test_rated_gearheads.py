"""Every gearhead of Apex, Bonfiglioli and Harmonic Drive, against physics and its maker's own rules."""

from collections import Counter
from itertools import groupby, pairwise
from math import pi

import pytest

from axisfit.catalog.rated_gearheads import MakerGearhead
from axisfit.sizing.gearhead.order import frame_peaks_nm
from axisfit.sizing.gearhead.output_shaft import thickest_shaft_mm


@pytest.fixture(scope="module")
def parts(catalog):
    return [part for part in catalog.gearheads.values() if isinstance(part, MakerGearhead)]


def of(parts, maker):
    return [part for part in parts if part.maker == maker]


def test_each_series_is_whole(parts):
    assert Counter(part.series for part in parts) == {
        "apex-ae": 147,
        "apex-abr": 172,
        "apex-af": 175,
        "bonfiglioli-tq": 70,
        "bonfiglioli-tqf": 65,
        "bonfiglioli-lc": 87,
        "harmonic-drive-csg": 44,
    }
    assert {part.series for part in parts if part.grade == "secondary"} == {"apex-af", "harmonic-drive-csg"}


def test_a_model_is_named_after_its_frame_and_ratio(parts):
    for part in parts:
        assert part.model.startswith(f"{part.frame}-"), part.model
        assert part.ratio == int(part.model.removesuffix("-2UH").rpartition("-")[2]), part.model


def test_the_ratings_rise_in_their_order(parts):
    for part in parts:
        mean_nm = part.max_mean_torque_nm or part.rated_torque_nm
        assert part.rated_torque_nm <= mean_nm < part.peak_torque_nm < part.emergency_torque_nm, part.model
        assert part.emergency_torque_nm <= 7 * part.rated_torque_nm, part.model
        assert part.max_mean_input_speed_rpm <= part.nominal_input_speed_rpm <= part.max_input_speed_rpm, part.model
        assert 0 < part.min_backlash_arcmin <= part.backlash_arcmin <= 15, part.model


def test_one_planetary_stage_reduces_at_most_ten_to_one_and_a_second_one_loses_more(parts):
    for part in parts:
        if part.gear_type == "planetary":
            assert (part.stages, part.efficiency) == ((1, 0.97) if part.ratio <= 10 and part.stages == 1 else (2, 0.94))
        elif part.gear_type == "right_angle_planetary":
            assert part.ratio <= 20 * 10 ** (part.stages - 1) and part.efficiency == (0.95, 0.92)[part.stages - 1]


def test_the_torque_suits_the_mass_and_winds_the_gears_up_by_a_few_arcminutes(parts):
    """A slipped decimal mark or unit would leave these bands."""
    for part in parts:
        assert 5 <= part.rated_torque_nm / part.mass_kg <= 110, part.model
        assert 1 <= part.rated_torque_nm / part.torsional_stiffness_nm_arcmin <= 16, part.model


def test_the_inertia_is_about_that_of_a_steel_clamp_around_the_bore(parts):
    """It is more than a bar that fills the bore for one diameter has, and less than a bar four times as large."""
    for part in parts:
        bore_m = part.input_side.max_bore_mm / 1000
        bar_kgm2 = 7850 * pi * bore_m**5 / 32
        assert bar_kgm2 < part.inertia_kgm2 < 4**5 * bar_kgm2, part.model


def test_an_output_shaft_bears_the_emergency_torque_and_is_no_thicker_than_our_estimate(parts, catalog):
    frames_nm, with_shaft = frame_peaks_nm(catalog.gearheads.values()), [p for p in parts if p.output_shaft_mm]
    assert len(with_shaft) == 147 + 172 + 70
    for part in with_shaft:
        assert 16 * part.emergency_torque_nm / (pi * (part.output_shaft_mm / 1000) ** 3) < 250e6, part.model
        assert part.output_shaft_mm < thickest_shaft_mm(frames_nm[part.model]), part.model
        assert part.output_shaft_mm < part.dimensions_mm["output_pilot"], part.model


def test_a_larger_frame_is_stronger_stiffer_and_heavier(parts):
    for _, series in groupby(parts, lambda part: part.series):
        by_frame = groupby(sorted(series, key=lambda part: part.frame), lambda part: part.frame)
        frames = [list(members) for _, members in by_frame]
        for name in ("rated_torque_nm", "torsional_stiffness_nm_arcmin", "mass_kg"):
            tops = [max(getattr(part, name) for part in frame) for frame in frames]
            assert all(small < large for small, large in pairwise(tops)), (frames[0][0].series, name)


def test_the_models_of_a_frame_share_their_output(parts):
    """The method judges a frame's output once for all of its models."""
    names = ("radial_load_n", "axial_load_n", "moment_nm", "bearing_offset_mm", "output_shaft_length_mm", "outputs")
    assert len({(p.frame, *(getattr(p, name) for name in names)) for p in parts}) == len({p.frame for p in parts})


def test_every_adapter_takes_a_bore_that_the_gearhead_has(parts):
    for part in parts:
        side = part.input_side
        assert max(side.bores_mm, default=side.max_bore_mm) == side.max_bore_mm, part.model
        assert (side.optional_bore_mm or 1000) > side.max_bore_mm, part.model
        for adapter in side.adapters:
            bores_mm = side.bores_mm or [side.max_bore_mm]
            assert any((adapter.min_shaft_mm or 0) <= mm <= adapter.max_shaft_mm for mm in bores_mm), part.model


def test_apex_s_peak_and_emergency_torques_are_multiples_of_the_rated_one(parts):
    for part in of(parts, "Apex Dynamics"):
        torques_nm = 1.8 * part.rated_torque_nm, 3 * part.rated_torque_nm
        assert (part.peak_torque_nm, part.emergency_torque_nm) == pytest.approx(torques_nm), part.model
        assert part.max_input_speed_rpm == 2 * part.nominal_input_speed_rpm, part.model


def test_bonfiglioli_s_moment_is_that_of_its_radial_rating(parts):
    """The force acts at mid-shaft, or on a flange's face."""
    for part in of(parts, "Bonfiglioli"):
        lever_mm = part.bearing_offset_mm + (part.output_shaft_length_mm or 0) / 2
        assert part.moment_nm == pytest.approx(part.radial_load_n * lever_mm / 1000, rel=0.01), part.model


def test_bonfiglioli_has_an_inertia_for_every_bore(parts):
    for part in of(parts, "Bonfiglioli"):
        for bore_mm in part.input_side.bores_mm:
            assert sum(each.min_bore_mm <= bore_mm <= each.max_bore_mm for each in part.inertia_by_bore) == 1
        inertias = [each.inertia_kgm2 for each in part.inertia_by_bore]
        assert inertias == sorted(inertias) and inertias[-1] == part.inertia_kgm2, part.model


def test_a_strain_wave_gear_stiffens_and_its_bearing_is_statically_safe_within_the_ratings(parts):
    """P0 = Fr + 2·M / dp + 0.44·Fa. So the static safety of 1.5 needs no check of its own."""
    for part in of(parts, "Harmonic Drive"):
        assert part.torsional_stiffness_nm_arcmin < part.stiffness_2_nm_arcmin < part.stiffness_3_nm_arcmin
        assert part.knee_1_nm < part.knee_2_nm <= part.peak_torque_nm, part.model
        across_n = part.radial_load_n + 2000 * part.moment_nm / part.bearing_pitch_mm
        assert part.bearing_static_load_n > 1.5 * max(across_n, 0.44 * part.axial_load_n), part.model


def test_the_bound_on_a_two_stage_no_load_torque_holds_for_the_one_series_that_prints_it(catalog):
    """On IB P1 the loss at a model's own rated torque is no bound: P110-81 drags four times as much."""
    two_stage = [p for p in catalog.gearheads.values() if p.series == "sumitomo-ib-p1" and p.ratio > 9]
    loss_nm = {part.model: part.rated_torque_nm / part.ratio * (1 / part.efficiency - 1) for part in two_stage}
    assert catalog.gearheads["P110-81"].no_load_torque_nm > 4 * loss_nm["P110-81"]
    for part in two_stage:
        assert part.no_load_torque_nm <= max(loss_nm[other.model] for other in two_stage if other.frame == part.frame)
    assert catalog.gearheads["TQ160-2-100"].no_load_bound_nm == pytest.approx(800 / 16 * (1 / 0.94 - 1))


def test_no_bound_on_a_no_load_torque_is_below_the_printed_drag_of_a_smaller_gearhead(catalog):
    """By its efficiency alone TQ060-1-10 would drag 0.06 N·m. Sumitomo prints 0.2 for P110, with the same 45 N·m."""
    printed = [part for part in catalog.gearheads.values() if part.series == "sumitomo-ib-p1"]
    peaks_nm = frame_peaks_nm(catalog.gearheads.values())
    planetary = [part for part in catalog.gearheads.values() if part.series.startswith(("apex", "bonfiglioli"))]
    assert len(planetary) == 716
    for part in planetary:
        smaller = [each.no_load_torque_nm for each in printed if peaks_nm[each.model] <= peaks_nm[part.model]]
        assert part.no_load_bound_nm >= max(smaller, default=0), part.model
