"""Kuroda SG order codes: built, taken apart, and refused."""

from itertools import product

import pytest
from hypothesis import given
from hypothesis import strategies as st
from msgspec.structs import replace

from axisfit.catalog.actuators import ActuatorOptions
from axisfit.catalog.names import fold
from axisfit.catalog.order_code import Options
from axisfit.series import explain
from axisfit.series.kuroda_sg.order_code import build, parse


def test_the_key_s_own_example_has_eleven_parts(catalog):
    code = explain(catalog, "ｓｇ３３０５Ａ－１５０Ｐ - a1nn-nn-ps")
    assert (code.valid, code.model, code.note) == (True, "SG3305A-150P", None)
    assert [part.text for part in code.parts] == ["SG33", "05", "A", "150", "P", "A1", "N", "N", "N", "N", "PS"]
    assert code.options == Options(bracket="A1", cover=False)


def test_the_z_axis_example_s_codes_are_built(catalog):
    assert build(catalog.actuators["SG3310A-500H"], "A0", False) == "SG3310A-500H-A0NN-NN"
    assert build(catalog.actuators["SG3310D-500H"], "A0", False) == "SG3310D-500H-A0NN-NN"


def test_every_built_code_round_trips(catalog):
    for part in catalog.actuators.values():
        for mount, cover in product(part.brackets, (False, True)):
            code = parse(catalog, fold(build(part, mount.code, cover)))
            assert (code.valid, code.model) == (True, part.model)
            assert code.options == Options(bracket=mount.code, cover=cover)
            assert (code.note is not None) == mount.wrap_around


@pytest.mark.parametrize(
    ("model", "sensors"),
    [
        ("SG2001A-100H", "NSKE1"),
        ("SG2605B-300P", "NSKE1"),
        ("SG3305D-150H", "NMYCPHJKE123"),
        ("SG4620C-1240H", "NMYCPHJKE123"),
        ("SG5520B-980P", "NMYCPHJKE123"),
    ],
)
def test_each_frame_takes_the_options_of_the_key_and_no_other_sensor(catalog, model, sensors):
    for cover, sensor, treatment, grease, pins in product(
        "NCL", "NSMYCPHJKE123", "NL", "NS", ("", "-PS", "-PR", "-PSR")
    ):
        code = parse(catalog, f"{model}-R0{cover}{sensor}-{treatment}{grease}{pins}")
        assert [problem.part for problem in code.problems] == ([] if sensor in sensors else ["sensor"])
        assert code.options.cover == (cover == "C")
        assert (code.note is not None) == (cover == "L")


def test_a_wrap_around_drive_takes_a_direction_number(catalog):
    assert build(catalog.actuators["SG4610A-340H"], "G", True) == "SG4610A-340H-G□CN-NN"
    code = parse(catalog, "SG4610A-340H-G2CN-NN")
    assert (code.valid, code.options.bracket) == (True, "G")
    assert "direction number" in code.note


@pytest.mark.parametrize(
    ("code", "part", "allowed"),
    [
        ("SG3410A-500H-A1NN-NN", "frame", "SG20 SG26 SG33 SG46 SG55"),
        ("SG2610A-200H-A1NN-NN", "lead", "02 05"),
        ("SG335A-500H-A1NN-NN", "lead", "05 10 20"),
        ("SG3320C-500H-A1NN-NN", "block", "A B"),
        ("SG5520D-980H-A1NN-NN", "block", "A B"),
        ("SG3310B-200H-A1NN-NN", "rail_length", "300 400 500 600"),
        ("SG5520A-1000H-A1NN-NN", "rail_length", "980 1080 1180 1280 1380"),
        ("SG3310A-600P-A1NN-NN", "grade", "H"),
        ("SG4620A-840P-A1NN-NN", "grade", "H"),
        ("SG3310A-500-A1NN-NN", "grade", "H P"),
        ("SG5520A-980H-E1NN-NN", "bracket", "A0 A1 A2 A3 A4 R0"),
        ("SG3310A-500H-G1NN-NN", "bracket", "A0 A1 A2 A3 A4 A5 A6 A7 B1 B2 R0 E□ F□"),
        ("SG4610A-340H-ENN-NN", "bracket", "A0 A1 A2 A3 A4 B0 C0 D0 R0 E□ F□ G□"),
        ("SG4610A-340H-EXNN-NN", "bracket", "A0 A1 A2 A3 A4 B0 C0 D0 R0 E□ F□ G□"),
        ("SG3310A-500H-A1XN-NN", "cover", "N C L"),
        ("SG2001A-100H-A1NM-NN", "sensor", "N 1 E K S"),
        ("SG2001A-100H-A1NNN-NN", "sensor", "N 1 E K S"),
        ("SG3310A-500H-A1NN-SN", "surface_treatment", "N L"),
        ("SG3310A-500H-A1NN-N", "grease", "N S"),
        ("SG3310A-500H-A1NN-NN-", "pin_holes", "PR PS PSR"),
        ("SG3310A-500H-A1NN-NN-PS-PR", "pin_holes", "PR PS PSR"),
    ],
)
def test_a_wrong_part_is_named_with_what_is_allowed(catalog, code, part, allowed):
    explained = parse(catalog, code)
    assert not explained.valid
    assert [(problem.part, problem.allowed) for problem in explained.problems] == [(part, tuple(allowed.split()))]
    assert (explained.model is None) == (part in ("frame", "lead", "block", "rail_length", "grade"))


def test_a_lead_that_is_made_to_order_is_sent_to_the_vendor(catalog):
    [problem] = parse(catalog, "SG4605A-340H-A1NN-NN").problems
    assert "made to order" in problem.detail


def test_a_bare_model_lacks_its_options(catalog):
    code = parse(catalog, "SG3310A-500H")
    assert (code.valid, code.model, code.options) == (False, "SG3310A-500H", Options())
    assert [problem.part for problem in code.problems] == ["bracket", "cover", "sensor", "surface_treatment", "grease"]


@pytest.mark.parametrize("code", ["", "SG", "SGM7A-04AFA21", "SE4510A-740W-A1NN-NN", "DA25-119"])
def test_other_codes_are_left_to_other_series(catalog, code):
    assert parse(catalog, code) is None


def test_what_cannot_be_ordered_gets_no_code(catalog):
    part = catalog.actuators["SG3310A-500H"]
    assert build(part, "G", False) is None
    assert build(replace(part, model="OWN-500"), "A0", False) is None
    assert build(replace(part, options=ActuatorOptions()), "A0", False) is None


@given(
    kept=st.integers(3, 23), junk=st.text(max_size=8) | st.text("SG0123AEHNP-□", max_size=8), resume=st.integers(3, 23)
)
def test_any_damage_gives_an_answer_that_accounts_for_the_whole_code(catalog, kept, junk, resume):
    whole = "SG3310A-500H-A1NN-NN-PS"
    text = fold(whole[:kept] + junk + whole[resume:])
    code = parse(catalog, text)
    assert code.valid == (not code.problems)
    if code.valid:
        assert code.model in catalog.actuators
        assert "".join(part.text for part in code.parts) == text.replace("-", "")
