"""A motor is found as people type it, and never taken for another."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from axisfit.catalog.motors import Motor, MotorIndex, name_key
from axisfit.errors import CatalogError, InputError
from axisfit.sizing.motor_input import find_motor

FOUND = {
    "HG-KR43": ["hg-kr43", "HGKR43", " HG KR 43 ", "ＨＧ－ＫＲ４３", "HG-KR43B", "HG-KR43BJ", "HG-KR43K", "HG-KR43(B)"],
    "HG-SR524": ["HG-SR524B"],
    "HK-KT43W": ["hk-kt43wb"],
    "SGM7A-04A": ["SGM7A-04AFA21", "sgm7a04a7a6c", "SGM7A-04"],
    "SGM7J-08A": ["SGM7J-08AFC6S", "SGM7J-08A7D61"],
    "SGMXG-09A": ["SGMXG-09AUA21A1"],
    "SGMXG-09A-1000RPM": ["SGMXG-09AUB21A1", "SGMXG-09AWB"],
    "SGMGV-09A": ["SGMGV-09ADC61"],
    "1FK2104-4AF": ["1FK2104-4AF00-0MA0"],
    "SGMJV-04A": ["SGMJV-04ADA21", "SGMJV-04ADE6S"],
    "SGM-04A": ["SGM-04A314B"],
    "SGMP-04A": ["SGMP-04A312"],
    "SGMXJ-04A": ["SGMJX-04A", "SGMXJ-04AUA21A1"],
    "MSMF042L1": ["MSMF042L1U2", "MSMF042", "MSMF04"],
    "MSMF041L1": ["MSMF041L1A2"],
    "R88M-K40030": ["R88M-K40030H-S2", "R88M-K40030T-BOS2"],
    "R2AA06020F": ["R2AA06020", "R2AA06020FXH00"],
    "R2AA06040H": ["R2AA06040HXP00"],
    "SV2-M040": ["SV2-M040AS", "SV2-B040AK"],
    "αiS4/5000": ["αiS4/5000", "aiS4/5000", "alpha iS 4/5000", "ΑIS4/5000", "α 4/5000is", "aiS4-5000"],
    "αiS12/4000HV": ["ais12/4000 hv"],
    "βiS0.2/5000": ["beta iS 0.2/5000", "biS0.2/5000"],
    "AZM4": ["AZM46AK"],
}

REFUSED = [
    *["", "-", "HG", "HG-KR", "HG-KR4", "HG-KR434", "HG-KR430", "HG-KR43G1", "HG-KR43BG7", "HG-KR43BB", "HG-SR514"],
    *["SGM7A-04D", "SGM7A-04F", "SGM7A-04AFAH121", "SGM7A-04AFA2", "SGMJV-04ADAH12B", "SGMAH-04AAA31"],
    *["MSMF044L1", "MSMF042L1U", "MSMD042G31N", "R88M-K75030F", "R88M-K400301", "R2AA06020H", "R2AA060200"],
    *["αiS4/5000HV", "αiS4/4000", "αiS4/500", "αiS45000", "αiF4/5000", "βiS2/5000", "AZM48AK", "AZM46AK-TS10"],
]


@pytest.mark.parametrize(("model", "name"), [(model, name) for model, names in FOUND.items() for name in names])
def test_a_name_is_found(catalog, model, name):
    assert catalog.motor_index.find(name).model == model


@pytest.mark.parametrize("name", REFUSED)
def test_a_name_is_refused(catalog, name):
    assert catalog.motor_index.find(name) is None


def test_every_model_and_alias_finds_its_own_motor(catalog):
    for motor in catalog.motors.values():
        for name in (motor.model, *motor.aliases):
            assert catalog.motor_index.find(name) is motor
            assert catalog.motor_index.find(name.lower().replace("-", " ")) is motor


def test_no_motor_is_another_with_options(catalog):
    """Were a motor missing from the catalog, its name would find nothing, or its own record for any winding."""
    motors = list(catalog.motors.values())
    for motor in motors:
        kin = [other for other in motors if other.series == motor.series and other is not motor]
        found = MotorIndex(kin).find(motor.model)
        assert found is None or (motor.series == "R2" and found.model == motor.model[:-1]), motor.model


def test_each_option_pattern_reads_its_example(catalog):
    rows = catalog.database.query("SELECT series, example FROM motor_options")
    assert rows
    for series, example in rows:
        assert catalog.motor_index.find(example).series == series, example


@given(st.text(max_size=30), st.sampled_from(["", "HG-KR43", "αiS4/5000", "SGM7A-04A"]))
def test_any_text_finds_nothing_or_a_motor_whose_name_it_starts_with(catalog, text, start):
    motor = catalog.motor_index.find(start + text)
    assert motor is None or name_key(start + text).startswith(tuple(map(name_key, (motor.model, *motor.aliases))))


def test_an_own_motor_comes_before_an_option_or_an_alias(catalog):
    own = [Motor(model="HG-KR43B", series="other"), Motor(model="MSMF04", series="other")]
    index = MotorIndex([*catalog.motors.values(), *own])
    assert [index.find("hgkr43b"), index.find("msmf04")] == own


def test_two_motors_that_read_alike_are_refused():
    with pytest.raises(CatalogError, match="AB-1 and ab1"):
        MotorIndex([Motor(model="AB-1", series=""), Motor(model="ab1", series="")])


def test_a_bad_option_pattern_is_named():
    with pytest.raises(CatalogError, match=r"'\[B'"):
        MotorIndex([Motor(model="A1", series="", option_pattern="[B")])


@pytest.mark.parametrize(
    ("name", "brake", "oil_seal"),
    [
        ("HG-KR43", None, None),
        ("no such motor", None, None),
        ("HG-KR43K", False, False),
        ("hg-kr43bj", True, True),
        ("HG-KN13J-S100", False, True),
        ("HK-KT43WB", True, False),
        ("SGM7J-08AFC6S", False, True),
        ("SGM7J-08AFCB1", False, False),
        ("SGM7A-04A7A6C", True, False),
        ("SGMXG-05D", None, None),
        ("SGMXJ-04AUA2EA2", True, True),
        ("SGMXG-09AUB6CA1", True, False),
        ("SGM-04A314", False, False),
        ("SGM-04A314B", True, False),
        ("MSMF042L1U2", False, True),
        ("MSMF042L1T2", True, False),
        ("MSME042G1", None, None),
        ("R88M-K40030H", None, None),
        ("R88M-K40030H-S2", False, False),
        ("R88M-K40030T-BOS2", True, True),
        ("R2AA13120BXH00", False, None),
        ("R2AA06020FCH00", True, None),
        ("GYS401D5-RB2", False, None),
        ("GYS401D5-RB2-B", True, None),
        ("SV2-B040", True, None),
        ("SV2-M040AS", False, None),
        ("1FL6042-2AF21-1AH1", True, None),
    ],
)
def test_what_a_name_says_of_a_brake_and_an_oil_seal(catalog, name, brake, oil_seal):
    assert name == "no such motor" or catalog.motor_index.find(name)
    assert catalog.motor_index.options(name) == (brake, oil_seal)


@pytest.mark.parametrize(
    ("name", "first"),
    [("HG-KR43G1", "HG-KR43"), ("KR43", "HG-KR43"), ("SMG7J-04AFA21", "SGM7J-04A"), ("SV2-M04", "SV2-M040")],
)
def test_a_slip_gets_suggestions(catalog, name, first):
    with pytest.raises(InputError) as refusal:
        find_motor(catalog, name, "/motor/model")
    assert refusal.value.fault.suggestions[0] == first
    assert "does not cover" not in refusal.value.fault.detail


@pytest.mark.parametrize(
    "name", ["AM8032-0E10", "AKM23D", "1FK7042-2AF71", "MSK040C-0600", "VPL-B1003T", "ECMA-C20604RS", "BSH0701P"]
)
def test_another_makers_motor_is_sent_to_the_figures(catalog, name):
    with pytest.raises(InputError) as refusal:
        find_motor(catalog, name, "/motor/model")
    fault = refusal.value.fault
    assert not fault.suggestions
    assert "does not cover its maker" in fault.detail and "rotor_inertia_kgm2" in fault.detail
