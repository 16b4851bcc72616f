import pytest

from axisfit.report.open_points import condition
from tests.report.machines import ARM, OUT_AND_BACK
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
    assert items[:3] == ["<b>Measure it.</b> /motor/shaft_mm", "Z <i>", "A"]


def test_no_need_of_several_is_said_to_be_enough(engine):
    rotor = {"pointer": "/motor/rotor_inertia_kgm2", "min": 2.1e-5, "max": 3.1e-4}
    one, two = (
        text(open_points(altered(engine, "axis-sizing", example("axis-sizing"), needs=needs)))
        for needs in ([rotor], [rotor, {"pointer": "/motor/peak_torque_nm", "min": 2}])
    )
    assert "Passes if the motor’s rotor inertia is from 0.21 to 3.1×10−4 kg·m²." in one
    assert "Passes if" not in two and "all of these The motor’s rotor inertia is from 0.21 to 3.1×10−4 kg·m²." in two


def test_a_check_that_was_not_made_names_the_field_that_it_waits_for(engine):
    page, _ = sheet(engine, "gearhead-sizing", example("gearhead-sizing", 2))
    assert "Backlash: give the most backlash that will do max_backlash_arcmin" in text(open_points(page))


def test_a_check_that_the_first_part_has_is_not_called_unchecked(engine):
    request = {"load": ARM | {"motion": OUT_AND_BACK | {"angle_deg": 90}}, "motor_series": ["SGM7J"]}
    assert "Holding brake" in text(open_points(altered(engine, "axis-sizing", request)))
    held = {"id": "holding_brake", "status": "pass", "demand": 1, "limit": 2, "utilization": 0.5, "unit": "N·m"}
    page = altered(engine, "axis-sizing", request, not_checked=[], checks=[held | {"source": "", "note": None}])
    assert "Holding brake" not in text(open_points(page))


def test_a_field_that_the_request_cannot_take_is_not_asked_for(engine):
    page, _ = sheet(engine, "axis-sizing", example("axis-sizing", 1))
    (item,) = (text(item) for item in open_points(page).iter("li") if "Coupling misalignment" in text(item))
    assert item.endswith("yourself")
    assert "max_backlash_mm" in text(open_points(page)) and "max_backlash_arcmin" not in text(open_points(page))
