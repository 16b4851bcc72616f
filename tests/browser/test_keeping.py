"""A train that is picked is kept, and so is the user's input."""

import re

from tests.browser.visitor import link


def test_the_first_pick_has_room_a_supply_and_its_makers(user):
    user.pick("Rack and pinion")
    request = user.request()
    assert (request["supply_v"], request["max_utilization"]) == (230, 0.8)
    first = user.rows("Ranked parts")[0]
    assert int(re.search(r"(\d+) %", " ".join(first))[1]) <= 80
    bill = user.rows("Bill of materials")
    assert any(row[0].startswith("Amplifier") for row in bill)
    assert all(row[2] in first[0] for row in bill)
    assert "within 80 %" in user.text(".order")


def test_a_picked_train_is_never_swapped_and_its_headroom_holds(user):
    user.pick("Rack and pinion")
    name = user.page.locator(".ranking td button").nth(1).inner_text()
    user.press(name)
    assert user.status().startswith(f"{name} ✓Pass · Your train.")
    most_kg = float(re.search(r"Mass: up to ([\d.]+) kg\. It is 80 kg now", user.text(".headroom"))[1])
    assert user.type("/load/mass_kg", str(most_kg)).startswith(f"{name} ✓Pass")

    assert user.type("/load/mass_kg", str(round(3 * most_kg))).startswith(f"{name} ✕Fail")
    user.page.reload()
    assert user.status().startswith(f"{name} ✕Fail") and "It would pass with up to" in user.status()
    assert "Your train fails with this input. Pick one that passes" in user.text(".answer")
    kept, other, *_ = user.rows("Ranked parts")
    assert kept[0].startswith(f"{name}Kept") and (kept[1], other[1]) == ("✕Fail", "✓Pass")
    user.press("Let this train go")
    assert "✓Pass · The best train." in user.status()


def test_a_kept_train_that_cannot_be_judged_is_not_replaced(user):
    user.refusals = {422}
    user.pick("Turntable")
    user.press("Keep this train")
    name = user.status().partition(" ✓")[0]
    status = user.type("/supply_v", "400")
    assert "✓Pass" not in status and status.startswith((name, "Your train cannot be judged."))
    assert user.type("/supply_v", "230").startswith(f"{name} ✓Pass")


def test_each_machine_comes_back_as_it_was_left(user):
    user.pick("Turntable")
    user.type("/load/mass_kg", "41")
    user.follow("Other machines", wait=False)
    user.follow("Hoist")
    user.type("/load/mass_kg", "7,5")
    user.page.goto("about:blank")
    user.pick("Turntable")
    assert user.field("/load/mass_kg").input_value() == "41"
    user.field("/load/type").select_option("hoist")
    assert user.field("/load/mass_kg").input_value() == "7,5"
    user.pick("Turntable")
    assert user.field("/load/mass_kg").input_value() == "41"
    user.press("Start again")
    assert user.field("/load/mass_kg").input_value() == "30"


def test_looking_at_a_link_does_not_overwrite_my_own_figures(user):
    user.pick("Turntable")
    theirs = user.request()
    user.type("/load/mass_kg", "41")
    user.go(link("rotary-axis", {"input": theirs}))
    user.pick("Turntable")
    assert user.field("/load/mass_kg").input_value() == "41"
