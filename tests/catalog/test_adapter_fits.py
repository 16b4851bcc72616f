"""A motor on a gearhead whose maker lists bores and adapters."""

import pytest

from axisfit.catalog.rated_gearheads import MakerGearhead
from tests.loads import checks, trapezoid

LOAD = trapezoid(20, 3, 1, -2)
SERVO = {"rated_torque_nm": 2.4, "peak_torque_nm": 7, "rated_speed_rpm": 3000, "rotor_inertia_kgm2": 1.5e-4}


def motor(pilot_mm, bolt_circle_mm, shaft_mm, shaft_length_mm=None):
    face = {"pilot_mm": pilot_mm, "bolt_circle_mm": bolt_circle_mm, "shaft_mm": shaft_mm}
    return SERVO | face | {"shaft_length_mm": shaft_length_mm}


@pytest.mark.parametrize(
    ("model", "given", "status"),
    [
        ("TQ070-1-10", motor(70, 90, 19), "pass"),
        ("TQ070-1-10", motor(110, 145, 28), "fail"),  # The largest bore is 24 mm.
        ("TQ070-1-10", motor(70, 90, 16), "fail"),  # There is no bore of 16 mm.
        ("TQ070-1-10", motor(70, 90, 24), "fail"),  # The adapter 70B2 goes up to 19 mm.
        ("TQ070-1-10", motor(70, 95, 19), "fail"),
        ("TQ070-1-10", motor(70, 90, 19, 55), "fail"),  # It is 50 mm deep.
        ("TQ070-1-10", motor(None, 90, 19), "unknown"),
        ("TQ070-1-10", SERVO, "unknown"),
        ("LC050-1-5", motor(30, 46, 8), "pass"),  # The adapter 30AH has slots from 36 to 48 mm.
        ("LC050-1-5", motor(30, 49, 8), "fail"),
        ("AE070-010", motor(50, 70, 14), "pass"),
        ("AE070-010", motor(50, 70, 11), "pass"),
        ("AE070-010", motor(70, 90, 14), "unknown"),  # Apex prints only an example.
        ("AE070-010", motor(70, 90, 19), "fail"),
        ("AE090-010", motor(80, 100, 24), "unknown"),  # That bore is an option.
        ("AF060-010", motor(70, 90, 14), "pass"),
        ("AF060-010", motor(70, 90, 16), "fail"),
        ("CSG-25-100-2UH", motor(70, 90, 19), "fail"),
    ],
)
def test_the_shaft_must_suit_the_bore_and_the_flange_an_adapter(gearhead, model, given, status):
    assert checks(gearhead(model, LOAD, motor=given))["motor_fit"].status == status


def test_with_no_adapter_listed_the_flange_is_left_to_the_buyer(gearhead):
    found = gearhead("AF060-010", LOAD, motor=motor(70, 90, 14))
    assert "motor_flange" in found.not_checked
    assert any("No flange is known" in text for text in found.cautions)


def test_a_shaft_of_unknown_length_is_as_long_as_others_of_its_size(gearhead):
    """Other motors have 45 mm with the first flange, and 58 mm with the second. LC120's 110B is 50 mm deep."""
    short = gearhead("TQ060-1-10", LOAD, motor=motor(95, 115, 19))
    assert [(need.pointer, need.max) for need in checks(short)["motor_fit"].needs] == [("/motor/shaft_length_mm", 40)]
    assert checks(gearhead("TQ060-1-10", LOAD, motor=motor(95, 115, 19, 40)))["motor_fit"].status == "pass"
    assert gearhead("LC120-1-10", LOAD, motor=motor(110, 145, 24)).order_code == "LC 120 1 10 STD 110B1 CD 24 KE"


def test_the_inertia_is_that_of_the_bore_in_use(gearhead):
    load = LOAD | {"inertia_kgm2": 0}
    found = [gearhead("TQ060-1-3", load, motor=motor(70, 90, mm)).values["inertia_at_motor_kgm2"] for mm in (9, 14, 19)]
    assert found == [3.6e-5, 4.7e-5, 5.1e-5]


@pytest.mark.parametrize(("shaft_mm", "status"), [(14, "pass"), (16, "fail"), (None, "unknown")])
def test_a_gearhead_by_its_ratings_has_its_bore_checked(run, shaft_mm, status):
    request = {
        "load": LOAD,
        "gearhead": {"ratio": 10, "max_input_bore_mm": 14},
        "motor": SERVO | {"shaft_mm": shaft_mm},
    }
    assert checks(run("gearhead-sizing", request).candidates[0])["motor_fit"].status == status


def test_axis_sizing_offers_a_gearhead_by_its_ratings_only_motors_that_go_into_its_bore(run, catalog):
    request = {"load": LOAD, "gearhead": {"ratio": 10, "max_input_bore_mm": 14}, "limit": 200}
    shafts_mm = {catalog.fits.shaft_mm(catalog.motors[each.motor]) for each in run("axis-sizing", request).candidates}
    assert max(shafts_mm) == 14


def test_every_fit_of_a_catalog_motor_is_within_the_adapter_s_figures(catalog):
    parts = {part.input_side: part for part in catalog.gearheads.values() if isinstance(part, MakerGearhead)}
    fitted = 0
    for side, part in parts.items():
        for each in catalog.motors.values():
            fit = catalog.fits.gearhead(each, part, part.outputs[0])
            if fit.basis == "inferred":
                assert catalog.fits.shaft_mm(each) <= side.max_bore_mm
                assert (fit.input is None) == (not side.adapters)
            if fit.basis == "inferred" and side.adapters:
                [adapter] = (adapter for adapter in side.adapters if adapter.code == fit.input.flange_code)
                assert each.pilot_mm in (None, adapter.pilot_mm)
                assert adapter.min_bolt_circle_mm <= fit.input.bolt_circle_mm <= adapter.max_bolt_circle_mm
                assert (each.shaft_length_mm or 0) <= adapter.max_shaft_length_mm + 0.5
                fitted += 1
    assert fitted > 1000


def test_the_gearheads_for_a_motor_include_those_with_an_adapter(client):
    found = {each["model"]: each for each in client.get("/v1/motors/HG-KR43/gearheads?limit=1000").json()["items"]}
    assert found["LC070-1-10"]["order_code"] == "LC 070 1 10 STD 50C CD 14 KE"
    assert (found["TQ070-1-10"]["flange_code"], found["AE070-010"]["order_code"]) == ("50C2", None)
    assert "AF060-010" not in found
