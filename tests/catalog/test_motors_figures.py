"""The figures from the motors' data sheets: their laws, grades and sisters, and a company's own."""

from collections import defaultdict
from math import sqrt

import pytest

from axisfit.catalog.motors import Motor
from axisfit.errors import CatalogError
from axisfit.files.own_parts.build import build_with
from axisfit.files.tables.cells import ReadOptions
from axisfit.findings.working import Point
from axisfit.series import open_catalog

OF_ITS_SERIES = {"sister_inertia_ratio", "min_ambient_c", "max_ambient_c", "derating_per_k"}


def _having(catalog, *names):
    found = [motor for motor in catalog.motors.values() if all(getattr(motor, name) for name in names)]
    assert len(found) > 50
    return found


def test_a_brake_adds_less_than_the_rotor_has(catalog):
    """The motor checks allow twice the rotor's inertia for a brake that is not known."""
    for motor in _having(catalog, "brake_rotor_inertia_kgm2"):
        assert 1 < motor.brake_rotor_inertia_kgm2 / motor.rotor_inertia_kgm2 < 2, motor.model


def test_a_brake_holds_about_the_rated_torque_or_a_few_times_it(catalog):
    for motor in _having(catalog, "brake_torque_nm"):
        assert 0.7 < motor.brake_torque_nm / motor.rated_torque_nm < 5, motor.model


def test_a_rotor_is_as_large_as_its_torque_needs(catalog):
    """Torque goes with a rotor's volume and inertia with the volume to the 5/3, so a wrong unit shows."""
    for motor in _having(catalog, "rotor_inertia_kgm2", "rated_torque_nm"):
        assert 0.5e-5 < motor.rotor_inertia_kgm2 / motor.rated_torque_nm ** (5 / 3) < 25e-5, motor.model


def test_a_bolt_circle_lies_within_its_flange(catalog):
    for motor in _having(catalog, "frame_mm", "bolt_circle_mm"):
        assert motor.frame_mm < motor.bolt_circle_mm < motor.frame_mm * sqrt(2), motor.model


def test_the_windings_of_one_motor_share_its_rotor(catalog):
    rotors = defaultdict(set)
    for motor in catalog.motors.values():
        if motor.series in ("HG-SR", "HG-JR") and motor.rated_speed_rpm > 1000:
            rotors[motor.model.removesuffix("4")].add(motor.rotor_inertia_kgm2)
        elif motor.series == "1FK2":
            rotors[motor.model[:9]].add(motor.rotor_inertia_kgm2)
    assert len(rotors) > 25
    assert [model for model, found in rotors.items() if len(found) > 1] == []


@pytest.mark.parametrize(
    ("model", "power_rate_kw_s"), [("SGM7J-02A", 12.1), ("SGM7J-08A", 32.2), ("SGM7A-30A", 104), ("HG-KN43", 40.8)]
)
def test_the_inertia_with_a_brake_gives_the_makers_power_rate(catalog, model, power_rate_kw_s):
    motor = catalog.motors[model]
    torque_nm = motor.rated_power_w / 314.16 if model == "HG-KN43" else motor.rated_torque_nm
    assert torque_nm**2 / motor.brake_rotor_inertia_kgm2 == pytest.approx(power_rate_kw_s * 1000, rel=0.01)


def test_each_figure_has_one_source(catalog):
    for motor in catalog.motors.values():
        named = [name for each in motor.figure_sources for name in each.figures]
        given = [name for name in Motor.__struct_fields__ if isinstance(getattr(motor, name), float)]
        assert len(named) == len(set(named)), motor.model
        assert set(given) - OF_ITS_SERIES <= set(named), motor.model
        assert all(getattr(motor, name) for name in named), motor.model
    assert {model for (model,) in catalog.database.query("SELECT motor FROM motor_sources")} <= set(catalog.motors)


def test_a_third_partys_copy_is_secondary_and_credited(catalog):
    for motor in catalog.motors.values():
        for each in motor.figure_sources:
            assert (each.grade == "secondary") == ("as transcribed in" in each.source), motor.model


def test_a_figure_that_a_maker_or_vendor_confirms_is_not_secondary(catalog):
    secondary = catalog.motors["HG-KR43"].secondary
    assert {"rotor_inertia_kgm2", "max_inertia_ratio"} <= set(secondary)
    assert {"rated_torque_nm", "peak_torque_nm", "brake_torque_nm"}.isdisjoint(secondary)
    assert "rotor_inertia_kgm2" not in catalog.motors["HG-KR23"].secondary
    assert catalog.motors["SGMXJ-04A"].secondary == ()


def test_a_siemens_motor_has_its_makers_brake_and_a_second_hand_mount(catalog):
    """SIMOTICS S-1FK2 operating instructions, section 3.8."""
    motor = catalog.motors["1FK2104-5AF"]
    assert (motor.brake_torque_nm, "brake_torque_nm" in motor.secondary) == (3.3, False)
    assert {"brake_rotor_inertia_kgm2", "brake_mass_kg", "shaft_mm", "bolt_circle_mm"} <= set(motor.secondary)
    assert any(erratum.kind == "derived" and "motor_fit" in erratum.checks for erratum in motor.errata)


def test_a_brake_weighs_less_than_its_motor(catalog):
    for motor in _having(catalog, "brake_mass_kg", "mass_kg"):
        assert 1 < motor.brake_mass_kg / motor.mass_kg < 2.1, motor.model


def test_a_derated_motor_is_the_same_machine_at_a_lower_speed(catalog):
    """On half the voltage a motor loses half its speed, and with its iron losses may gain some torque."""
    derated = [motor for motor in catalog.motors.values() if motor.derated]
    assert len(derated) == len(catalog.database.query("FROM motor_deratings")) > 20
    for motor in derated:
        full = catalog.motors[motor.on_other_supply]
        assert (full.on_other_supply, full.derated, full.supply_v) == (motor.model, False, 400), motor.model
        assert motor.rotor_inertia_kgm2 == full.rotor_inertia_kgm2, motor.model
        assert 0.45 < motor.rated_speed_rpm / full.rated_speed_rpm < 0.6, motor.model
        assert 0.95 < motor.rated_torque_nm / full.rated_torque_nm < 1.5, motor.model


def test_a_series_status_has_its_source_and_no_superseded_motor_has_an_amplifier(catalog):
    assert {each for (each,) in catalog.database.query("SELECT series FROM motor_series")} <= {
        motor.series for motor in catalog.motors.values()
    }
    assert [catalog.motors[model].superseded for model in ("HF-KP43", "SGMXJ-04A", "HG-KR43")] == [True, False, None]
    assert any("Discontinued" in source for source in catalog.motors["HF-KP43"].sources)
    assert not any(catalog.motors[model].superseded for model in catalog.motor_amplifiers)


@pytest.mark.parametrize(
    ("model", "speed_rpm", "ratio"),
    [
        ("SGMXJ-04A", 6000, 10),
        ("SGMXJ-04A", 6001, 5),
        ("SGMXJ-01A", 7000, 35),
        ("SGMXG-1EA", 3000, 1.5),
        ("HG-SR702", 2000, 15),
        ("HG-SR702", 2500, 5),
        ("HK-ST52W", 2000, 19),
        ("HK-ST52W", 2500, None),
        ("SGM7J-04A", 1000, None),
    ],
)
def test_the_makers_ratio_depends_on_the_speed(catalog, model, speed_rpm, ratio):
    assert catalog.motors[model].inertia_ratio_at(speed_rpm) == ratio


@pytest.mark.parametrize(
    ("model", "sister", "ratio"),
    [
        ("SGM7G-09A", "SGMXG-09A", 5),
        ("SGM7P-08A", "SGMXP-08A", 5),
        ("SGMSH-30A", "SGM7A-30A", 5),
        ("HK-ST1024W", "HG-SR1024", 5),
        # The sister allows 10 or more at this motor's top speed, and the flat SGMXP-08A is no sister.
        ("SGM7J-04A", None, None),
        ("SGM7J-08A", None, None),
        ("SGM7G-05A", None, None),
        ("HK-ST102W", None, None),
        ("SGM7A-30A", None, None),
    ],
)
def test_a_sister_that_allows_less_than_ten_is_named(catalog, model, sister, ratio):
    motor = catalog.motors[model]
    assert (motor.sister_model, motor.sister_inertia_ratio) == (sister, ratio)


MOTORS = "model,peak_torque_nm,brake_torque_nm,max_inertia_ratio\nOWN-1,4.5,1.3,20\n"


def _built(folder, curves):
    (folder / "motors.csv").write_text(MOTORS)
    (folder / "motor_curves.csv").write_text("motor,curve,speed_rpm,torque_nm\n" + curves.replace(" ", "\n"))
    build_with(folder / "own.duckdb", [folder], ReadOptions())
    return open_catalog(folder / "own.duckdb")


@pytest.mark.slow
def test_an_own_motor_has_its_curves_and_counts_as_the_makers(tmp_path):
    built = _built(tmp_path, "OWN-1,peak,6000,2 OWN-1,peak,0,4.5 HG-KR43,rated,0,1.3 HG-KR43,rated,6000,0.6")
    own = built.motors["OWN-1"]
    assert (own.peak_curve, own.rated_curve) == ((Point(0, 4.5), Point(6000, 2)), ())
    assert (own.brake_torque_nm, own.inertia_ratio_at(6000), own.secondary) == (1.3, 20, ())
    assert {(each.source, each.grade) for each in own.figure_sources} == {
        ("motors.csv", "maker"),
        ("motor_curves.csv", "maker"),
    }
    assert built.motors["HG-KR43"].rated_curve == (Point(0, 1.3), Point(6000, 0.6))


@pytest.mark.slow
@pytest.mark.parametrize(
    ("curves", "words"),
    [
        ("OWN-1,peak,0,4.5", "peak curve of OWN-1 has one point"),
        ("OWN-1,peak,0,45 OWN-1,peak,6000,2", "45 N·m at 0 r/min, above its peak_torque_nm"),
        ("OWN-1,peak,0,4 OWN-1,peak,6000,0 OWN-1,rated,0,2 OWN-1,rated,4500,2", "above its peak curve at 4500 r/min"),
    ],
)
def test_a_curve_that_cannot_be_true_is_refused(tmp_path, curves, words):
    with pytest.raises(CatalogError, match=words):
        _built(tmp_path, curves)
    assert not (tmp_path / "own.duckdb").exists()
