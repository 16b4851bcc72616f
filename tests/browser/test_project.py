"""The project: its storage in the browser, its file, and the user's own parts."""

import json
from pathlib import Path

FIRST_FORMAT = Path(__file__).with_name("project_format_1.json").read_text(encoding="utf-8")
"""A project as the first release with projects saved it. Every later release must open it whole: never edit it."""

PROJECT = json.loads(FIRST_FORMAT)
NAMES = [axis["name"] for axis in PROJECT["axes"]]


def open_file(user, content):
    """Gives the page's refusal, which is empty if the file was opened."""
    old = user.page.query_selector("#file-error")
    old.evaluate("slot => slot.replaceChildren()")
    with user.page.expect_file_chooser() as chooser:
        user.press("Open a file")
    chooser.value.set_files({"name": "cell.json", "mimeType": "application/json", "buffer": content})
    user.page.wait_for_function("slot => !slot.isConnected || slot.textContent", arg=old)
    return user.text("#file-error")


def saved(user):
    return json.loads(user.downloaded("Save as a file"))


def opened(user):
    user.open("project")
    assert open_file(user, FIRST_FORMAT.encode()) == ""
    return user.status()


def test_the_first_format_opens_whole_and_is_a_request(user, client):
    assert opened(user).startswith("3 axes")
    assert [row[0] for row in user.rows("Axes")] == NAMES
    assert saved(user) == PROJECT
    answer = client.post("/v1/machine-sizing", content=user.downloaded("Save as a file")).json()
    assert len(user.rows("Bill of materials")) == len(answer["bill_of_materials"])
    sheet = user.downloaded("Sheet for the machine").decode()
    assert all(name in sheet for name in (*NAMES, "Konstruktion", "Headroom"))


def test_a_file_opens_as_editors_save_it(user):
    user.open("project")
    windows = FIRST_FORMAT.replace("\n", "\r\n")
    contents = [windows.encode(each) for each in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be")]
    for content in [*contents, b"\xfe\xff" + windows.encode("utf-16-be")]:
        user.press("New project")
        assert open_file(user, content) == ""
        assert saved(user) == PROJECT


def test_a_file_that_cannot_be_read_whole_is_refused_with_its_cause_and_nothing_is_lost(user):
    opened(user)
    western = FIRST_FORMAT.replace("昇降", "Hub")
    for content, cause in [
        (western.encode("cp1252"), "neither UTF-8 nor UTF-16"),
        (FIRST_FORMAT.encode("utf-32"), "neither UTF-8 nor UTF-16"),
        (FIRST_FORMAT.encode()[:-40], "not JSON"),
        (b"", "empty"),
        (b"PK\x03\x04", "workbook"),
        (json.dumps(PROJECT["axes"][0]["request"]).encode(), "no list of axes"),
        (western.replace('"mass_kg": 30', '"mass_kg": 30, "mass_kg": 3').encode(), '"mass_kg" is given twice'),
        (western.replace('"mass_kg": 30', '"mas_kg": 30').encode(), "Tisch › Load: It has no field “mas_kg”"),
        (western.replace('["Hub"]', '["Z"]').encode(), "no axis is called so"),
        (western.replace('"Tisch"', '"Hub"').encode(), "Two axes are called “Hub”"),
    ]:
        assert cause in open_file(user, content)
    user.page.reload()
    assert saved(user) == PROJECT


def test_what_throws_work_away_can_be_undone(user):
    opened(user)
    for button in ("New project", "Remove axis 昇降"):
        user.press(button)
        user.page.reload()
        user.press("Undo")
        assert saved(user) == PROJECT


def test_a_renamed_axis_stays_on_its_carrier(user):
    opened(user)
    user.type("/axes/1/name", "Tisch")
    assert user.error_at("/axes/1/name") == "Another axis has this name. It is still called 昇降."
    user.type("/axes/1/name", "<b>Z</b>")
    assert user.rows("Axes")[0][3] == "6.5 kg<b>Z</b>"
    assert saved(user)["axes"][0]["carries"] == ["<b>Z</b>"]


def test_a_fault_in_one_axis_is_named_on_the_others_and_is_not_lost(user):
    user.refusals = {422}
    opened(user)
    user.follow("Edit axis 昇降")
    assert user.type("/payload_kg", "two").startswith("No result. Payload")
    assert "昇降 › Payload" in user.follow("Portal, längs")
    assert user.follow("‹ Project").startswith("No result. 昇降 › Payload")
    user.press("Save as a file")
    assert "“two” is not a number" in user.text("#file-error")
    user.press("昇降 › Payload")
    user.status()
    assert (user.focused_id(), user.field("/payload_kg").input_value()) == ("/payload_kg", "two")


def test_an_axis_that_was_sized_alone_joins_the_project_with_its_train(user):
    user.pick("Hoist")
    user.type("/supply_v", "400")
    user.press("Keep this train")
    name = user.status().partition(" ✓")[0]
    user.press("Add to the project")
    user.status()
    assert user.rows("Axes")[0][2] == f"{name}Kept"
    project = saved(user)
    assert project["supply_v"] == 400 and "supply_v" not in project["axes"][0]["request"]


def test_my_own_part_serves_another_machine_and_outlives_a_project(user):
    user.pick("Turntable")
    ratings = {"ratio": 50, "rated_torque_nm": 80, "peak_torque_nm": 120}
    for name, figure in ratings.items():
        user.type(f"/gearhead/{name}", str(figure))
    user.press("Save this gearhead with my parts")
    user.page.keyboard.type("Shelf 4\n")
    user.open("project")
    user.press("New project")
    user.pick("Hoist")
    user.unfolded("use/gearhead").select_option(label="Shelf 4")
    assert user.status().startswith("Shelf 4 + ")
    assert user.request()["gearhead"] == {"model": "Shelf 4", **ratings}


def test_a_second_tab_follows_the_first(user):
    opened(user)
    other = user.page.context.new_page()
    other.goto(f"{user.url}/#project")
    other.locator("[id='/title']").fill("From the other tab")
    user.page.wait_for_function("() => document.getElementById('/title').value === 'From the other tab'")
    user.type("/axes/2/name", "C")
    assert saved(user)["title"] == "From the other tab"


def test_a_stored_project_that_cannot_be_read_is_put_aside(user):
    user.open("project")
    user.page.evaluate("""localStorage.setItem("axisfit-project", '{"axes": [], "of_a_later_release": 1}')""")
    user.page.reload()
    user.type("/title", "New")
    assert json.loads(user.downloaded("Save it as a file")) == {"axes": [], "of_a_later_release": 1}


def test_a_browser_that_cannot_store_says_so(user):
    user.open("project")
    user.page.evaluate(
        "() => { Storage.prototype.setItem = () => { throw new DOMException('', 'QuotaExceededError'); }; }"
    )
    user.type("/title", "New")
    assert "cannot store your work" in user.text("#notice")
