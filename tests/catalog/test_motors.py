"""The motor records obey the laws, and hold what the catalogs print."""

from math import pi

import pytest

# Makers round a rated torque to two digits (1.3 for 1.273), or rate it a little high (4.9 for 4.77).
ROUNDING = 0.03


def test_power_is_torque_times_speed(catalog):
    rated = [m for m in catalog.motors.values() if m.rated_power_w and m.rated_speed_rpm and m.rated_torque_nm]
    assert len(rated) > 400
    for motor in rated:
        power_w = motor.rated_torque_nm * motor.rated_speed_rpm * pi / 30
        assert power_w == pytest.approx(motor.rated_power_w, rel=ROUNDING), motor.model


def test_a_peak_is_a_few_times_the_rated_torque(catalog):
    """A row that slid to the next smaller motor breaks this."""
    peaked = [motor for motor in catalog.motors.values() if motor.peak_torque_nm]
    assert len(peaked) > 150
    for motor in peaked:
        # DA gives βiS2/4000 a peak of 7 N·m, at only 500 W and 4000 r/min. Siemens rates 1FK2 at up to 6000 r/min.
        most = 6 if motor.maker == "FANUC" or motor.series == "1FK2" else 4.7
        assert 2.3 <= motor.peak_torque_nm / motor.rated_torque_nm <= most, motor.model


def test_a_rotor_inertia_comes_from_the_makers_data_sheet(catalog):
    known = [motor for motor in catalog.motors.values() if motor.rotor_inertia_kgm2]
    assert known
    for motor in known:
        assert any(source.startswith(f"{motor.maker}, ") for source in motor.sources), motor.model


def test_a_motor_has_the_dimensions_of_its_flange_code(catalog):
    offered = {}
    for part in catalog.gearheads.values():
        for each in part.inputs:
            offered.setdefault(each.flange_code, set()).add((each.bolt_circle_mm, each.pilot_mm, each.shaft_mm))
    for motor in catalog.motors.values():
        if motor.flange_code:
            assert offered[motor.flange_code] == {(motor.bolt_circle_mm, motor.pilot_mm, motor.shaft_mm)}, motor.model


def test_a_shaft_that_neither_sumitomo_nor_the_maker_gives_is_marked_as_derived(catalog):
    for motor in catalog.motors.values():
        drawn = motor.shaft_length_mm is not None
        listed = motor.figure_sources and motor.figure_sources[0].source.startswith("Sumitomo")
        if motor.shaft_mm and not (drawn or listed):
            assert ("derived", "shaft_mm") in {(erratum.kind, erratum.field) for erratum in motor.errata}, motor.model


@pytest.mark.parametrize(
    ("model", "power_rate_kw_s"),
    [
        *zip(
            ["SGM7G-03A", "SGM7G-05A", "SGM7G-09A", "SGM7G-13A", "SGM7G-20A"], [15.5, 24.6, 20.9, 35, 50.9], strict=True
        ),
        *zip(
            ["SGMPH-01A", "SGMPH-02A", "SGMPH-04A", "SGMPH-08A", "SGMPH-15A"], [20.6, 21, 49, 27.1, 56.7], strict=True
        ),
        *zip(
            ["SGM7J-01A", "SGM7J-04A", "SGM7J-08A", "SGM7A-15A", "SGM7A-50A"], [15.3, 33.1, 35.9, 120, 203], strict=True
        ),
    ],
)
def test_the_inertia_gives_the_makers_power_rate(catalog, model, power_rate_kw_s):
    """Yaskawa prints T²/J too. A brake's inertia or a wrong unit breaks this."""
    motor = catalog.motors[model]
    assert motor.rated_torque_nm**2 / motor.rotor_inertia_kgm2 == pytest.approx(power_rate_kw_s * 1000, rel=0.01)


def test_every_motor_is_described_in_english(catalog):
    for motor in catalog.motors.values():
        assert motor.maker.isascii() and motor.kind and motor.series != "other", motor.model
        assert (motor.kind == "stepper") == (motor.rated_power_w is None), motor.model


def test_a_motor_in_three_catalogs_is_one_record(catalog):
    motor = catalog.motors["HG-KR43"]
    assert (motor.maker, motor.series, motor.product_line) == ("Mitsubishi Electric", "HG-KR", "MELSERVO-J4")
    assert (motor.rated_power_w, motor.rated_speed_rpm, motor.max_speed_rpm) == (400, 3000, 6000)
    assert (motor.rated_torque_nm, motor.peak_torque_nm) == (1.3, 4.5)
    assert (motor.flange_code, motor.bolt_circle_mm, motor.pilot_mm, motor.shaft_mm) == ("2R", 70, 50, 14)
    assert [source.split(",")[0] for source in motor.sources[:3]] == ["Sumitomo DA", "Makishinko SA", "Kuroda SG"]


def test_the_two_spellings_of_a_fanuc_motor_are_merged(catalog):
    sources = catalog.motors["αiS4/5000"].sources
    assert [source.split(",")[0] for source in sources] == ["Sumitomo DA", "Sumitomo IB P1"]


@pytest.mark.parametrize("pair", [("HF-KP053", "HF-MP053"), ("SGMJV-A5A", "SGMAV-A5A"), ("HG-SR52", "HG-SR524")])
def test_a_row_that_names_two_motors_gives_two_records(catalog, pair):
    first, second = (catalog.motors[model] for model in pair)
    assert first.rated_power_w == second.rated_power_w


@pytest.mark.parametrize(
    ("model", "field", "value"),
    [
        ("HC-RFS203", "rated_torque_nm", 6.37),
        ("MHME152", "rated_power_w", 1500),
        ("SV-M100A", "rated_speed_rpm", 1500),
        ("MV-M20", "rated_torque_nm", None),
        ("HG-JR103", "peak_torque_nm", 9.6),
        ("SGM7A-04A", "peak_torque_nm", 4.46),
        ("R2AA10150H", "rated_speed_rpm", 3000),
        ("HK-ST5024W", "rated_power_w", 5000),
        ("HK-KT203W", "max_speed_rpm", 6000),
        ("HG-SR202", "flange_code", "0X"),
        ("SGM7J-04A", "shaft_mm", 14),
        ("SGM7J-A5A", "pilot_mm", 30),
    ],
)
def test_a_mended_figure_carries_its_erratum(catalog, model, field, value):
    motor = catalog.motors[model]
    assert getattr(motor, field) == value
    assert field in {erratum.field for erratum in motor.errata}
