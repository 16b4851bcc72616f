"""The rules by which a motor fits where no table says so."""

import pytest
from hypothesis import given
from hypothesis import strategies as st
from msgspec.structs import replace

from axisfit.catalog.gearheads import VendorGearhead
from axisfit.catalog.motors import Motor


def _with_tables(catalog):
    """The gearheads whose vendors list motors. The others are in test_adapter_fits.py."""
    return [part for part in catalog.gearheads.values() if isinstance(part, VendorGearhead)]


def _motor(catalog, model, figures):
    return replace(catalog.motors[model] if model else Motor(model="", series=""), **figures)


@pytest.fixture
def gearhead(catalog):
    def fit(part, model="", **figures):
        part = catalog.gearheads[part]
        return catalog.fits.gearhead(_motor(catalog, model, figures), part, part.outputs[0])

    return fit


@pytest.fixture
def actuator(catalog):
    def fit(frame, model="", **figures):
        part = next(part for part in catalog.actuators.values() if part.frame == frame)
        return catalog.fits.actuator(_motor(catalog, model, figures), part)

    return fit


def test_a_starred_cell_limits_the_torque(gearhead):
    fit = gearhead("DA10-89", "HG-KR43")
    assert (fit.basis, fit.input.flange_code) == ("listed", "2R")
    assert (fit.max_input_torque_nm, fit.max_output_torque_nm) == (4.2, 300)
    assert fit.limit_torque


def test_the_marks_of_the_ib_tables(gearhead):
    both, plain = gearhead("P110-81", "βiS0.3/5000"), gearhead("P110-5", "HF-KP43")
    assert both.check_no_load_torque and "peak torque" in both.cautions[0]
    assert (plain.basis, plain.check_no_load_torque, plain.cautions) == ("listed", False, ())


@pytest.mark.parametrize(
    ("part", "model", "figures", "basis", "code", "words"),
    [
        # In the vendor's table, but not for this gearhead.
        ("DA15-89", "HG-KR43", {}, "unknown", "2R", "does not list"),
        ("DA50-41", "HG-KR43", {}, "none", None, "not offered"),
        # In another table only, or in none.
        ("P120-15", "HG-KR43", {}, "inferred", "2R", "flange code 2R"),
        ("DA25-119", "", {"flange_code": "7Z"}, "inferred", "7Z", "flange code 7Z"),
        ("DA25-119", "", {"flange_code": "0X"}, "none", None, "not offered"),
        ("DA25-119", "", {"flange_code": "ZZ"}, "none", None, "not offered"),
        ("DA25-119", "", {"flange_code": "7Z", "shaft_mm": 22}, "none", None, "not those of"),
        ("DA25-119", "", {"bolt_circle_mm": 145, "shaft_mm": 22}, "inferred", "1S", "bolt circle 145 mm"),
        ("DA25-119", "", {"bolt_circle_mm": 145, "shaft_mm": 22, "pilot_mm": 95}, "none", None, "no mount"),
        ("DA25-119", "", {"bolt_circle_mm": 115, "shaft_mm": 24}, "unknown", None, "1L (M6), 7Y (M8)"),
        ("DA25-119", "", {"bolt_circle_mm": 145}, "unknown", None, "shaft_mm"),
        ("DA25-119", "", {"shaft_mm": 22}, "unknown", None, "bolt_circle_mm"),
        ("DA25-119", "", {"shaft_mm": 35}, "none", None, "shaft 35 mm"),
        ("DA25-119", "", {}, "unknown", None, "flange_code"),
        # DA35's 1T takes a shaft of 37.5 to 62.5 mm.
        ("DA35-41", "SGMXA-30A", {}, "inferred", "1T", "flange code 1T"),
        ("DA35-41", "SGMXA-30A", {"shaft_length_mm": 79}, "unknown", "1T", "at most 62.5 mm"),
        ("DA35-41", "SGMXA-30A", {"shaft_length_mm": 30}, "unknown", "1T", "at least 37.5 mm"),
        # The caller's figures win.
        ("DA15-59", "HG-KR73", {"flange_code": "7V"}, "inferred", "7V", "flange code 7V"),
        ("DA10-59", "HG-KR43", {"flange_code": "7S"}, "none", None, "not offered"),
        ("DA10-59", "HG-KR43", {"shaft_mm": 11}, "none", None, "not those of"),
        ("DA25-119", "SGMJV-08A", {"shaft_mm": 16}, "inferred", "7P", "shaft 16 mm"),
        # A mount that the catalogs give for a sibling.
        ("DA10-59", "SGM7J-04A", {}, "inferred", "2R", "flange code 2R"),
        ("P110-9", "HG-KR13", {}, "inferred", "2D", "flange code 2D"),
        ("P110-9", "SGM7J-A5A", {}, "unknown", None, "shaft_mm"),
        ("P110-9", "SGM7J-A5A", {"shaft_mm": 8}, "inferred", "2D", "shaft 8 mm"),
        # The bolts tell 2P (M4) from 2R (M5), and DA25 offers only 2R.
        ("DA10-59", "MSME042", {"shaft_mm": 14}, "inferred", "2P", "shaft 14 mm"),
        ("DA25-119", "MSME042", {"shaft_mm": 14}, "unknown", None, "the motor takes M4"),
        ("DA25-119", "", {"bolt_circle_mm": 70, "shaft_mm": 14}, "unknown", None, "may take M4 or M5"),
        # 1G is M5 in DA and M6 in IB P1, and 7S the other way round.
        ("P120-5", "SGM7A-08A", {}, "inferred", "1G", "shaft 19 mm"),
        ("P120-5", "HG-KR73", {}, "inferred", "1G", "shaft 19 mm"),
        ("DA15-59", "HF-KP73", {}, "inferred", "7S", "shaft 19 mm"),
        ("DA15-59", "SGM7J-08A", {}, "inferred", "7S", "shaft 19 mm"),
        ("DA15-59", "MSMA08", {}, "inferred", "1G", "shaft 19 mm"),
        ("P120-5", "MSMF082L1", {}, "unknown", None, "Several flanges"),
    ],
)
def test_the_rules_for_flange_codes(gearhead, part, model, figures, basis, code, words):
    fit = gearhead(part, model, **figures)
    assert (fit.basis, fit.input and fit.input.flange_code) == (basis, code)
    assert words in fit.note
    assert fit.max_input_torque_nm is None


def test_figures_that_leave_the_mount_alone_keep_the_listing(gearhead):
    assert gearhead("DA10-59", "HG-KR43", shaft_mm=14, flange_code="2R", rotor_inertia_kgm2=4e-5).basis == "listed"


def test_a_code_whose_bolts_differ_between_catalogs_has_a_caution(gearhead):
    assert "M5 bolts" in gearhead("P120-5", flange_code="7S").cautions[0]
    assert "M6 bolts" in gearhead("DA15-59", "MSMF082L1").cautions[-1]
    assert not any("bolts" in caution for caution in gearhead("DA15-59", "SGM7A-08A").cautions)
    assert gearhead("P120-15", "HG-KR43").cautions == ()


def _all_fits(catalog, series):
    parts = [part for part in catalog.gearheads.values() if part.series == series]
    for motor in catalog.motors.values():
        for part in parts:
            yield motor, part, catalog.fits.gearhead(motor, part, part.outputs[0])


@pytest.mark.parametrize("series", ["sumitomo-da", "sumitomo-ib-p1"])
def test_every_inferred_1g_or_7s_names_both_codes_and_its_bolts(catalog, series):
    fits = [fit for *_, fit in _all_fits(catalog, series) if fit.basis == "inferred"]
    disputed = [fit for fit in fits if fit.input.flange_code in ("1G", "7S")]
    assert disputed
    for fit in disputed:
        assert "1G and 7S" in fit.cautions[0] and f"{fit.input.motor_bolt} bolts" in fit.cautions[0]


def test_every_da_fit_asks_once_for_a_straight_shaft(catalog, gearhead):
    fits = [fit for *_, fit in _all_fits(catalog, "sumitomo-da") if fit.basis != "none"]
    assert {fit.basis for fit in fits} == {"listed", "inferred", "unknown"}
    for fit in [*fits, gearhead("DA25-119", flange_code="7Z")]:
        assert sum("straight shaft, not a tapered one" in caution for caution in fit.cautions) == 1


def test_a_motor_that_makishinko_lists_does_not_fail_in_its_power_class(catalog):
    listed = {motor.model for motor in catalog.motors.values() if "Makishinko SA, motor list" in motor.sources}
    taken = set()
    for motor, part, fit in _all_fits(catalog, "makishinko-sa"):
        if motor.model in listed and fit.basis != "none":
            assert motor.rated_power_w <= part.motor_power_w
            taken.add(motor.model)
        assert not (motor.model in listed and motor.rated_power_w == part.motor_power_w and fit.basis == "none")
    assert taken == listed


def test_the_least_peak_torque_is_a_lower_bound(catalog):
    """A cell's torque is rounded to 0.1 N·m, so the cell alone can overstate it."""
    for motor in catalog.motors.values():
        if motor.peak_torque_nm:
            assert catalog.fits.least_peak_torque_nm(replace(motor, peak_torque_nm=None)) <= motor.peak_torque_nm
    motor = catalog.motors["αiS8/4000"]
    assert catalog.fits.least_peak_torque_nm(motor) == pytest.approx(19.1 - 0.05)
    assert catalog.fits.least_peak_torque_nm(replace(motor, peak_torque_nm=10)) == 10
    assert catalog.fits.least_peak_torque_nm(replace(motor, rated_power_w=400)) == 0


def test_no_catalog_motor_is_inferred_on_to_other_dimensions_or_bolts(catalog):
    by_code, by_face = {}, {}
    for part in catalog.gearheads.values():
        for each in part.inputs:
            by_face.setdefault((each.bolt_circle_mm, each.pilot_mm, each.shaft_mm), set()).add(each.motor_bolt)
            by_code.setdefault(each.flange_code, set()).add(each.motor_bolt)
    recorded = dict(catalog.database.query("SELECT model, flange_bolt FROM motors"))
    inferred = 0
    for motor in catalog.motors.values():
        for part in _with_tables(catalog):
            fit = catalog.fits.gearhead(motor, part, part.outputs[0])
            if fit.basis == "inferred":
                inferred += 1
                face = (motor.bolt_circle_mm, motor.pilot_mm, motor.shaft_mm)
                bolts = by_code[motor.flange_code] if motor.flange_code else by_face[face]
                bolts = {recorded[motor.model]} if recorded[motor.model] else bolts
                mount = (fit.input.bolt_circle_mm, fit.input.pilot_mm, fit.input.shaft_mm, {fit.input.motor_bolt})
                assert mount == (motor.bolt_circle_mm, motor.pilot_mm, motor.shaft_mm, bolts), (motor.model, part.model)
    assert inferred > 1000


@pytest.mark.parametrize(
    ("part", "model", "figures", "basis", "words"),
    [
        ("SA19S25-400W", "HG-KR43", {}, "inferred", "Name the motor"),
        ("SA19S25-400W", "", {"flange_code": "2R", "rated_power_w": 400}, "inferred", "shaft 14 mm"),
        ("SA24S5-1000W", "HG-SR102", {}, "unknown", "not the standard one"),
        ("SA24S5-1000W", "HG-SR81", {}, "unknown", "not the standard one"),
        ("SA24S5-1000W", "HG-SR102", {"flange_code": "0X"}, "none", "no mount"),
        ("SA24S5-1000W", "HK-ST102W", {}, "none", "no mount"),
        ("SA19S25-400W", "HG-MR43", {}, "inferred", "bolt circle 70 mm"),
        ("SA19S25-400W", "MSMD042", {}, "unknown", "shaft_mm"),
        ("SA19S25-400W", "MSMD042", {"shaft_mm": 14}, "unknown", "may take M4 or M5"),
        ("SA19S25-400W", "MSMF042L1", {}, "unknown", "has M5 bolts, and the motor takes M4"),
        ("SA24S25-750W", "SGM7J-08A", {}, "inferred", "shaft 19 mm"),
        ("SA24S25-750W", "MSMF082L1", {}, "unknown", "may take M5 or M6"),
        ("SA19S25-400W", "", {"flange_code": "2R"}, "unknown", "power"),
        ("SA19S25-400W", "HG-KR23", {}, "none", "another class"),
        ("SA19S25-200W", "HG-KR43", {}, "none", "another class"),
        ("SA19S25-200W", "MSMF022L1", {}, "none", "shaft 11 mm"),
        ("SA19S25-400W", "HK-KT634W", {}, "unknown", "next class up"),
        ("SA19S25-200W", "HK-KT634W", {}, "none", "another class"),
        ("SA24S25-750W", "SGM7A-06A", {}, "none", "bolt circle 70 mm"),
        ("SA12S3-400W", "HG-KR43", {}, "unknown", "no mounting dimensions"),
        ("SA12S3-100W", "HG-KR43", {}, "none", "another class"),
    ],
)
def test_the_rules_for_power_classes(gearhead, part, model, figures, basis, words):
    fit = gearhead(part, model, **figures)
    assert fit.basis == basis
    assert words in fit.note


@pytest.mark.parametrize(
    ("frame", "model", "figures", "basis", "bracket"),
    [
        ("SG33", "HG-KR13", {}, "listed", "A1"),
        ("SG33", "HG-KR23", {}, "listed", "A6"),
        ("SG46", "SGMJV-C2A", {}, "listed", "B0"),
        ("SG55", "SGM7J-06A", {}, "listed", "A0"),
        ("SG20", "AZM2", {}, "listed", "A6"),
        ("SG46", "HG-KR73", {}, "unknown", None),
        ("SG33", "HG-KR43", {}, "unknown", "A6"),
        ("SG46", "HK-KT43W", {}, "inferred", "A1"),
        ("SG46", "", {"flange_code": "2P"}, "inferred", "A2"),
        ("SG46", "", {"bolt_circle_mm": 46, "pilot_mm": 30, "shaft_mm": 8}, "inferred", "B0"),
        ("SG46", "", {"bolt_circle_mm": 46, "shaft_mm": 8}, "unknown", None),
        ("SG46", "", {"bolt_circle_mm": 70, "pilot_mm": 50, "shaft_mm": 14}, "unknown", None),
        ("SG55", "", {"flange_code": "7S"}, "unknown", None),
        ("SG55", "", {"flange_code": "1G"}, "unknown", None),
        ("SG55", "", {"bolt_circle_mm": 70, "pilot_mm": 50, "shaft_mm": 14}, "unknown", "A0"),
        ("SG46", "HG-KR43", {"flange_code": "2L"}, "inferred", "A2"),
        ("SG46", "HG-KR43", {"shaft_mm": 19}, "none", None),
        ("SG46", "HG-KR13", {"flange_code": "2R"}, "inferred", "A1"),
        ("SG20", "HG-KR43", {}, "none", None),
        ("SG20", "AZM6", {}, "none", None),
        ("SG55", "HG-KR13", {}, "none", None),
        ("SG55", "HG-SR102", {}, "none", None),
        ("SG33", "", {}, "unknown", None),
    ],
)
def test_the_rules_for_brackets(actuator, frame, model, figures, basis, bracket):
    fit = actuator(frame, model, **figures)
    assert (fit.basis, fit.bracket and fit.bracket.code) == (basis, bracket)
    assert (fit.note is None) == (basis == "listed")


def test_couplings_are_recommended_up_to_the_listed_motors_power(actuator):
    assert actuator("SG46", "HG-KR43").recommended_couplings == ("Miki Pulley SFC-030DA2", "Isel ACD-34A")
    assert actuator("SG33", "HK-KT23W").recommended_couplings == ("Nabeya Bi-tech XBW-27C2",)
    assert actuator("SG33", "HK-KT63W").recommended_couplings == ()


def test_own_parts_are_in_no_table(catalog):
    motor, part = catalog.motors["HG-KR43"], replace(catalog.gearheads["DA10-59"], model="OWN-59")
    assert catalog.fits.gearhead(motor, part, "flange").basis == "inferred"
    assert catalog.fits.gearhead(motor, replace(part, inputs=()), "flange").basis == "unknown"
    assert catalog.fits.gearhead(motor, part, "shaft").basis == "none"
    rail = catalog.actuators["SG4610A-540H"]
    assert catalog.fits.actuator(motor, replace(rail, model="OWN", frame="X1")).basis == "unknown"
    assert catalog.fits.actuator(motor, replace(rail, model="OWN", brackets=())).basis == "unknown"
    assert catalog.fits.actuator(motor, replace(rail, model="OWN")).basis == "listed"


@given(
    model=st.sampled_from(["", "HG-KR43", "HG-MR73", "SGMGV-09A", "HF-SP502", "AZM6"]),
    figures=st.fixed_dictionaries(
        {},
        optional={
            "flange_code": st.sampled_from(["2R", "7S", "7Z", "1Z", "ZZ"]),
            "shaft_mm": st.sampled_from([11.0, 14.0, 19.0, 24.0]),
            "bolt_circle_mm": st.sampled_from([70.0, 90.0, 145.0]),
            "rated_power_w": st.sampled_from([400.0, 600.0, 750.0]),
        },
    ),
)
def test_a_fit_agrees_with_the_figures_that_differ_from_the_record(catalog, model, figures):
    motor, record = _motor(catalog, model, figures), _motor(catalog, model, {})
    for part in _with_tables(catalog):
        fit = catalog.fits.gearhead(motor, part, part.outputs[0])
        assert fit.basis == "listed" or fit.note
        if fit.basis in ("listed", "inferred"):
            assert part.motor_power_w in (None, motor.rated_power_w)
            for name in ("shaft_mm", "bolt_circle_mm"):
                if getattr(motor, name) != getattr(record, name):
                    assert getattr(fit.input, name) in (None, getattr(motor, name))
