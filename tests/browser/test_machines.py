"""From a machine's picture to its drive train."""

import csv
import io
import re

import pytest

from tests.browser.visitor import link, plain
from tests.report.machines import GALLERY


def test_every_machine_has_a_picture_and_starts_with_a_passing_train(user):
    user.page.goto(user.url)
    tiles = user.page.locator(".gallery li a")
    tiles.first.wait_for()
    user.page.wait_for_function("() => !document.querySelector('.picture:empty')")
    assert user.page.locator(".picture svg").count() == tiles.count()
    kinds, offered = set(), set()
    for name in tiles.evaluate_all("all => all.map(tile => tile.ariaLabel)"):
        assert "✓Pass" in user.pick(name), name
        choice = user.page.locator("[id='/load/type'], [id='/mounting']")
        kinds.add(choice.input_value())
        offered.update(choice.locator("option").evaluate_all("all => all.map(option => option.value)"))
    assert kinds == offered


def test_any_train_has_its_sheet_and_bill_of_materials(user):
    user.pick("Turntable")
    names = user.page.locator(".ranking td button").all_inner_texts()
    gearhead, motor = names[-1].split(" + ")
    user.press(names[-1])
    user.status()
    assert "Motor torque against speed (N·m)" in user.plots()
    sheet = user.downloaded("Sheet for this train").decode()
    assert gearhead in sheet and motor in sheet
    assert names[0] not in sheet
    items = csv.DictReader(io.StringIO(user.downloaded("Bill of materials as CSV").decode("utf-8-sig")))
    assert {item["model"] for item in items if item["role"] in ("gearhead", "motor")} == {gearhead, motor}
    user.press("Show more")
    user.status()
    assert len(user.rows("Ranked parts")) > len(names)


def test_a_trains_files_keep_the_options_of_its_order_code(user):
    code = "ANFX-P110F-2RL3-33"  # A flange and the low backlash, neither of which is the default.
    user.pick("Turntable")
    user.type("/models", f"{code.lower()}; DA25-119")
    assert code in user.downloaded("Sheet for this train").decode()
    items = csv.DictReader(io.StringIO(user.downloaded("Bill of materials as CSV").decode("utf-8-sig")))
    assert [item["order_code"] for item in items if item["role"] == "gearhead"] == [code]


@pytest.mark.parametrize("name", ["DA25-119 + HG-SR152", "HG-SR702, direct"])
def test_a_train_that_an_earlier_release_linked_is_shown_though_the_search_leaves_it_out(user, name):
    search = GALLERY["Turntable"] | {"drive": "any", "distinct": True, "limit": 6}
    assert user.go(link("rotary-axis", {"input": search, "part": f"{name} "})).startswith(name)
    assert user.request() == search


def test_a_search_that_an_earlier_release_narrowed_can_be_widened_again(user):
    search = GALLERY["Turntable"] | {"drive": "any", "limit": 6}
    narrowed = search | {"models": ["P120-33"], "motor": {"model": "SGM7J-04A"}, "drive": "geared", "limit": 1}
    earlier = dict.fromkeys(["models", "series", "motor", "motor_makers", "motor_series"]) | {
        "drive": "any",
        "limit": 6,
    }
    assert user.go(link("rotary-axis", {"input": narrowed, "search": earlier})).startswith("P120-33 + SGM7J-04A")
    user.press("Search all trains again")
    user.status()
    assert user.request() == search


def test_the_drawing_marks_the_field_in_focus(user):
    def lit(name):
        user.page.wait_for_selector(f".drawing .lit[data-field='{name}']")
        return user.page.locator(".drawing .lit").count()

    user.pick("Lifting actuator")
    user.field("/offset_mm/x").focus()
    assert lit("offset_mm.x") == 1
    user.field("/move/dwell_s").focus()
    assert lit("motion.dwell_s") == 1
    user.field("/payload_kg").focus()
    user.page.locator(".drawing [data-field='external_force_n'] text").first.click()
    assert user.page.evaluate("document.activeElement.id") == "/external_force_n"


def test_inch_and_pound_units_change_only_what_is_shown(user):
    def switch(units):
        user.field("units").select_option(units)
        user.status()

    user.pick("Turntable")
    before, address = user.request(), user.page.url
    for units in ("inch-pound", "si", "inch-pound"):
        switch(units)
    assert (user.request(), user.page.url) == (before, address)
    assert user.field("/load/diameter_mm").input_value() == "19.685"  # 500 mm
    assert "Torque over the cycle (lbf·in)" in user.plots()

    typed = {"/load/diameter_mm": "24.0625", "/load/mass_kg": "100", "/emergency_torque_nm": "1000", "/ambient_c": "77"}
    for pointer, text in typed.items():
        user.type(pointer, text)
    sent = user.request()
    assert (sent["load"]["diameter_mm"], sent["load"]["mass_kg"], sent["ambient_c"]) == (611.1875, 45.359237, 25)
    assert sent["emergency_torque_nm"] == pytest.approx(112.9848, abs=1e-4)  # NIST SP 811
    switch("si")
    assert user.field("/load/mass_kg").input_value() == "45.359237"
    switch("inch-pound")
    user.page.reload()
    assert {pointer: user.field(pointer).input_value() for pointer in typed} == typed


def test_a_motion_becomes_a_sequence_of_moves(user):
    user.pick("Hoist")
    user.unfolded("add/load/moves").click()
    assert "✓Pass" in user.type("/load/moves/1/mass_kg", "5")
    load = user.request()["load"]
    assert "motion" not in load
    assert [(move.get("reverse"), move.get("mass_kg")) for move in load["moves"]] == [(None, None), (True, 5)]


def test_a_need_is_a_field_beside_its_train(user):
    user.pick("Turntable")
    user.type("/supply_v", "")
    user.type("/series", "sumitomo-ib-p1")
    search = user.request() | {"motor_makers": ["Tamagawa Seiki"]}
    assert "Unverified" in user.type("/motor_makers", "Tamagawa Seiki")
    name = user.page.locator(".ranking td button").nth(1).inner_text()
    user.press(name)
    user.status()
    least = re.search(r"Passes from (\S+) to \S+ kg·m²", plain(user.page.locator(".needs").inner_text()))[1]
    user.field("need/motor/rotor_inertia_kgm2").fill(least)
    user.page.keyboard.press("Enter")
    assert user.status().startswith(f"{name} ✓Pass · Your train.")
    user.press("Search all trains again")
    user.status()
    assert user.request() == search


def test_a_linear_axis_is_told_of_the_listed_coupling(user):
    user.pick("Level actuator")
    user.unfolded("/listed_coupling").select_option("false")
    assert "Unverified" in user.status()
    user.page.locator(".needs").get_by_role("button", name="Turn on").click()
    assert "✓Pass" in user.status()


def test_a_coupling_that_a_need_asks_for_takes_the_listed_ones_place(user):
    user.pick("Level actuator")
    assert "Unverified" in user.type("/min_frequency_hz", "100")
    user.press("Fill in: Coupling")
    user.status()
    assert "Unverified" in user.type("/coupling/rated_torque_nm", "5")
    assert user.field("need/coupling/stiffness_nm_rad").is_visible()
