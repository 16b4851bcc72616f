import pytest

from axisfit.report.open_points import condition
from tests.report.machines import ARM, GALLERY, OUT_AND_BACK
from tests.report.reading import altered, example, sheet, text


def open_points(page):
    return page.find(".//*[@id='open-points']")


@pytest.mark.parametrize(
    ("need", "words"),
    [
        ({"pointer": "/motor/peak_torque_nm", "min": 3.1415}, "motor’s peak torque is at least 3.15 N·m"),
        ({"pointer": "/screw_ends/0/shaft_mm", "min": 4, "max": 8}, "screw ends’ shaft diameter is from 4 to 8 mm"),
        ({"pointer": "/max_inertia_ratio", "max": 12.39}, "max inertia ratio is at most 12.3"),
        ({"pointer": "/listed_coupling", "value": True}, "listed coupling is on"),
        ({"pointer": "/motor/shaft_mm", "note": "See the drawing."}, None),
    ],
)
def test_a_need_in_words(need, words):
    assert condition(need) == words


def test_needs_and_cautions_keep_their_order_and_stay_text(engine):
    needs = [{"pointer": "/motor/shaft_mm", "note": "<b>Measure it.</b>"}]
    page = altered(engine, "axis-sizing", example("axis-sizing"), needs=needs, cautions=["Z <i>", "A"])
    items = [text(item) for item in open_points(page).iter("li")]
    assert items[:3] == ["Motor › Shaft diameter. <b>Measure it.</b>", "Z <i>", "A"]


def test_no_need_of_several_is_said_to_be_enough(engine):
    rotor = {"pointer": "/motor/rotor_inertia_kgm2", "min": 2.1e-5, "max": 3.1e-4}
    one, two = (
        text(open_points(altered(engine, "axis-sizing", example("axis-sizing"), needs=needs)))
        for needs in ([rotor], [rotor, {"pointer": "/motor/peak_torque_nm", "min": 2}])
    )
    assert "Passes if the motor’s rotor inertia is from 0.21 to 3.1×10−4 kg·m²." in one
    assert "Passes if" not in two and "all of these The motor’s rotor inertia is from 0.21 to 3.1×10−4 kg·m²." in two


def risks_and_wishes(engine, request):
    page, _ = sheet(engine, "axis-sizing", request | {"limit": 1})
    risks = [text(item) for item in page.iterfind(".//*[@id='not-checked']/ul/li")]
    return risks, text(page.find(".//*[@id='not-asked']"))


def test_what_could_break_the_machine_comes_first_and_wishes_stand_aside(engine):
    risks, wishes = risks_and_wishes(engine, GALLERY["Hoist"])
    assert "Rope strength" in risks[0] and risks[0].endswith("yourself.")
    assert "Emergency torque: give the torque in an emergency stop." in risks
    for wish in ("Backlash", "Temperature"):
        assert wish in wishes and wish not in " ".join(risks)


def test_a_life_that_was_asked_for_and_has_no_formula_is_no_wish(engine):
    risks, wishes = risks_and_wishes(engine, GALLERY["Hoist"] | {"series": "sumitomo-ib-p1", "required_life_h": 9000})
    assert "Gear life" in risks[0] and "Gear life" not in wishes


def test_the_forces_on_the_shaft_are_a_risk_unless_the_machine_bears_them(engine):
    assert "forces on the drive’s shaft" in " ".join(risks_and_wishes(engine, GALLERY["Known torque"])[0])
    assert "forces on the drive’s shaft" not in " ".join(risks_and_wishes(engine, GALLERY["Turntable"])[0])


@pytest.mark.parametrize(("stages", "at_rim"), [({}, "1.31 mm"), ({"stages": [{"ratio": 2}]}, "0.654 mm")])
def test_backlash_is_told_as_a_length_at_the_rim(engine, stages, at_rim):
    """A quarter of a degree is 1/1440 of the 1885 mm around a table of 600 mm."""
    load = GALLERY["Turntable"]["load"] | {"diameter_mm": 600} | stages
    page, _ = sheet(engine, "axis-sizing", {"load": load, "models": ["ANFX-P120W-2RLD-33"], "limit": 1})
    assert f"15 arcmin is {at_rim} at the table’s rim." in text(page.find(".//div[@class='outcome']"))


def test_a_check_that_the_first_part_has_is_not_called_unchecked(engine):
    request = {"load": ARM | {"motion": OUT_AND_BACK | {"angle_deg": 90}}, "motor_series": ["SGM7J"]}
    assert "Holding brake" in text(open_points(altered(engine, "axis-sizing", request)))
    held = {"id": "holding_brake", "status": "pass", "demand": 1, "limit": 2, "utilization": 0.5, "unit": "N·m"}
    page = altered(engine, "axis-sizing", request, not_checked=[], checks=[held | {"source": "", "note": None}])
    assert "Holding brake" not in text(open_points(page))


def test_a_field_that_the_request_cannot_take_is_not_asked_for(engine):
    page, _ = sheet(engine, "axis-sizing", example("axis-sizing", 1))
    assert "Coupling misalignment" in text(page.find(".//*[@id='not-asked']")).partition("Left to the assembly")[2]
    assert "emergency stop" not in text(open_points(page))
