"""What a form shows, and how the result leads back to it."""

import pytest

from tests.browser.visitor import link
from tests.report.machines import GALLERY, RAW_NAME


def labels_in(user, pointer):
    return user.field(pointer).locator("label").all_text_contents()


def test_tab_reaches_the_motor_the_amplifier_and_the_shaft_load(user):
    user.pick("Turntable")
    for fold, first_field in [
        ("Shaft load", "/shaft_load/"),
        ("Another maker's amplifier", "/amplifier/"),
        ("A motor by its name or its figures", "/motor/"),
    ]:
        user.tab_to(fold)
        user.page.keyboard.press("Enter")
        user.page.keyboard.press("Tab")
        assert user.focused_id().startswith(first_field)


def test_every_number_field_names_a_keypad_that_can_type_its_range(user):
    user.pick("Upright screw axis")
    assert user.page.locator("input.number:not([inputmode])").count() == 0
    fields = ("/load/mass_kg", "/load/guide/rails", "/load/incline_deg", "/motor/rotor_inertia_kgm2")
    assert [user.field(each).get_attribute("inputmode") for each in fields] == ["decimal", "numeric", "text", "text"]


def test_a_form_has_only_its_own_machines_fields(user):
    def has(*pointers):
        return [user.field(pointer).count() == 1 for pointer in pointers]

    user.pick("Turntable")
    assert not any(has("/load/motion/distance_mm", "/load/motion/held_force_n", "/repeatability_mm"))
    user.pick("Level screw axis")
    assert all(has("/repeatability_mm", "/load/screw/makers", "/load/guide/roll_deg", "/load/motion/held_force_n"))
    assert not any(has("/load/lead_mm", "/load/screw/root_diameter_mm", "/gearhead", "/load/motion/angle_deg"))
    user.field("/drive").evaluate("field => field.closest('details').open = true")
    user.field("/drive").select_option("geared")
    assert all(has("/gearhead", "/min_ratio"))


def test_a_move_is_stated_in_one_way_at_a_time(user):
    user.pick("Belt axis")
    assert {"Speed", "Acceleration"}.isdisjoint(labels_in(user, "/load/motion"))
    user.field("way/load/motion").select_option("acceleration")
    labels = labels_in(user, "/load/motion")
    assert (labels.count("Speed"), labels.count("Acceleration"), labels.count("Move time")) == (1, 1, 0)
    user.status()
    # 1000 mm in 1.5 s, with ramps of a third: 1000 mm/s, reached in 0.5 s.
    motion = {"distance_mm": 1000, "speed_mm_s": 1000, "accel_mm_s2": 2000, "dwell_s": 1, "out_and_back": True}
    assert user.request()["load"]["motion"] == motion
    user.type("/load/motion/speed_mm_s", "500")
    user.field("way/load/motion").select_option("time")
    user.status()
    back = {"distance_mm": 1000, "move_time_s": 2.25, "accel_time_s": 0.25, "dwell_s": 1, "out_and_back": True}
    assert user.request()["load"]["motion"] == back


def test_an_actuators_stroke_becomes_a_motion_with_any_profile(user):
    before = user.pick("Level actuator")
    user.press("State it in another way, or with another profile")
    assert user.status() == before
    user.unfolded("/motion/profile").select_option("s_curve")
    assert "✓Pass" in user.type("/incline_deg", "20")
    request = user.request()
    assert "move" not in request and request["motion"]["distance_mm"] == 300


def test_the_result_stays_in_view_while_the_lowest_field_is_edited(user):
    user.page.set_viewport_size({"width": 1280, "height": 720})
    user.pick("Level screw axis")
    user.type("/motor/model", "SGM7J-04A")
    first_row = user.page.locator(".ranking tbody tr").first.bounding_box()
    assert 0 < first_row["y"] < 300 and 0 < user.field("/motor/model").bounding_box()["y"] < 720


def test_each_open_point_leads_to_its_field(user):
    user.pick("Rack and pinion")
    points = user.page.locator(".not-checked")
    assert "Tooth strength" in points.locator("li").first.inner_text()
    assert "Temperature" not in points.inner_text()
    points.locator("summary").click()
    reached = {}
    for button in points.get_by_role("button").all():
        button.click()
        reached[button.inner_text()] = user.focused_id()
    assert all(pointer.startswith("/") for pointer in reached.values())
    assert reached["give the torque in an emergency stop"] == "/emergency_torque_nm"
    assert reached["give the spacings of the rails and their blocks"] == "/load/guide/rail_spacing_mm"
    assert reached["give the ambient temperature"] == "/ambient_c"


def test_an_index_tables_backlash_is_told_at_its_rim(user):
    table = GALLERY["Turntable"]["load"] | {"diameter_mm": 600}
    user.go(link("rotary-axis", {"input": {"load": table, "models": ["ANFX-P120W-2RLD-33"]}}))
    assert "15 arcmin is 1.31 mm at the table’s rim." in user.text(".backlash")
    user.press("Set a limit")
    assert user.focused_id() == "/max_backlash_arcmin"


@pytest.mark.parametrize("machine", ["Upright screw axis", "Hoist", "Lifting actuator"])
def test_no_raw_name_shows(user, machine):
    user.pick(machine)
    user.type("/load/mass_kg" if "load" in GALLERY[machine] else "/payload_kg", "90000")
    user.page.evaluate("document.querySelectorAll('li > code').forEach((formula) => formula.remove())")
    shown = user.page.locator("main").evaluate(
        "main => [...main.querySelectorAll('*')].flatMap(each => [...each.childNodes])"
        ".filter(node => node.nodeType === Node.TEXT_NODE).map(node => node.data).join(' ')"
    )
    assert "Fail" in shown and RAW_NAME.findall(shown) == []


def test_the_sheet_follows_the_inch_switch_and_has_its_author(user):
    user.pick("Turntable")
    user.type("/sheet/author", "R&D <bench 2>")
    user.field("units").select_option("inch-pound")
    user.status()
    sheet = user.downloaded("Sheet for this train").decode()
    assert "Torque (lbf·in)" in sheet and "R&amp;D &lt;bench 2&gt;" in sheet
