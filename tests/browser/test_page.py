"""Links, the keyboard, narrow screens, keys, the catalog and files."""

import base64
import csv
import io
import json
import zipfile
from pathlib import Path

import pytest

from tests.browser.visitor import link
from tests.report.machines import RAW_NAME
from tests.server import serve

TRACE = "time,speed_rpm,torque_nm\n0,0,40\n100,30,40\n200,60,10\n300,60,10\n400,60,-55\n500,30,-25\n600,0,0\n1000,0,0\n"
CASES = """id,mounting,payload_kg,move.stroke_mm,move.speed_mm_s,move.accel_time_s
"light, ""A\""",horizontal,5,300,400,0.2
long,horizontal,5,9000,400,0.2
typo,horizontal,five,300,400,0.2
"""


def test_a_link_holds_the_input_and_the_chosen_part(user):
    user.open()
    user.type("/title", "回転軸")
    user.type("/emergency_torque_nm", "2500")
    user.press("DA35-89")
    address = user.copied("Copy link")

    user.page.goto("about:blank")
    user.page.goto(address)
    assert user.status().startswith("DA35-89")
    assert user.field("/title").input_value() == "回転軸"
    assert user.page.locator("article h2").inner_text().startswith("DA35-89")

    user.field("/load/type").select_option("hoist")
    user.page.reload()
    user.status()
    assert user.field("/load/drum_diameter_mm").is_visible()
    user.back()
    assert user.field("/load/type").input_value() == "segments"
    user.follow("Coupling")
    user.follow("Gearhead")
    assert user.field("/emergency_torque_nm").input_value() == "2500"


def test_a_link_from_an_earlier_release_sends_the_request_that_it_sent_there(user):
    for saved in json.loads(Path(__file__).with_name("released_links.json").read_bytes()):
        assert user.go(saved["link"]).startswith(saved.get("train", ""))
        assert user.request() == saved["request"]


def test_a_damaged_link_says_so(user):
    cut = link("gearhead", {"input": {"title": "A long enough title"}})[:-9]
    inputs = [{"no_such_field": 1}, {"load": {"type": "crane"}}, {"output": "belt"}, {"shock_factor": {}}]
    user.open()
    for damaged in [cut, link("gearhead", None), *(link("gearhead", {"input": each}) for each in inputs)]:
        user.field("/emergency_count").fill("1")
        assert user.field("notice").inner_text() == ""
        user.page.goto(f"{user.url}/#{damaged}")
        user.page.get_by_text("This link is damaged").wait_for()
        assert user.field("/emergency_count").input_value() == "1000"
    user.page.goto(f"{user.url}/#nowhere")
    user.page.wait_for_selector(".gallery")
    assert "This link is damaged" in user.field("notice").inner_text()


def test_the_keyboard_is_enough_and_keeps_its_place(user):
    keyboard = user.page.keyboard

    def focused():
        return user.page.evaluate("document.activeElement.ariaLabel ?? document.activeElement.textContent")

    user.refusals = {422}  # The new row is blank at first.
    user.open()
    user.type("/series", "sumitomo-da")
    user.field("example").focus()
    user.tab_to("Add a segment")
    keyboard.press("Enter")
    for text in ("1", "0", ""):
        keyboard.type(text)
        keyboard.press("Tab")
    keyboard.type("1100")
    assert user.status().startswith("DA35")
    assert focused() == "Segment 5: Torque (N·m)"
    keyboard.press("Tab")
    keyboard.press("Space")
    assert user.status().startswith("DA25")
    assert focused() == "Add a segment"
    user.tab_to("DA25-89")
    keyboard.press("Enter")
    assert user.page.locator("article h2").inner_text().startswith("DA25-89")
    assert focused() == "DA25-89"


def test_no_page_is_wider_than_a_narrow_screen(user):
    user.page.set_viewport_size({"width": 360, "height": 740})
    user.page.goto(user.url)
    user.page.wait_for_selector(".picture svg")
    assert user.page.evaluate("document.documentElement.scrollWidth") <= 360
    unjudged = ("load-cycle", "trace", "gearheads", "project")
    for page in ("gearhead", "guide", "coupling", "rotary-axis", "linear-axis", *unjudged):
        user.go(page)
        judged = user.page.locator(".scroll:has([aria-label=Checks], [aria-label='Ranked parts'])")
        hidden_px = judged.evaluate_all("all => all.map(box => box.scrollWidth - box.clientWidth)")
        assert hidden_px == ([] if page in unjudged else [0, 0]), page
        user.page.evaluate("document.querySelectorAll('details').forEach((fold) => (fold.open = true))")
        assert user.page.evaluate("document.documentElement.scrollWidth") <= 360, page


def test_the_catalog_is_paged_sorted_and_filtered(user, catalog):
    user.open("gearheads")
    first = [row[0] for row in user.rows("Gearheads")]
    user.press("Next")
    assert user.status().startswith("Gearheads 26 to 50")
    assert set(first).isdisjoint(row[0] for row in user.rows("Gearheads"))
    user.press("Ratio")
    assert user.status().startswith("Gearheads 1 to 25")
    assert float(user.rows("Gearheads")[0][3]) == min(each.ratio for each in catalog.gearheads.values())
    user.type("/min_ratio", "119")
    user.type("/q", "DA")
    wanted = {each.model for each in catalog.gearheads.values() if each.ratio >= 119 and "DA" in each.model}
    assert {row[0] for row in user.rows("Gearheads")} == wanted
    user.press("DA25-119")
    user.page.get_by_role("dialog").get_by_text("1\u202f029 N·m").wait_for()
    user.page.keyboard.press("Escape")

    user.follow("Motors")
    user.type("/q", "αiS4/5000")
    user.press("αiS4/5000")
    user.page.get_by_text("Gearheads that it fits").click()
    assert any(row[0].startswith("DA") for row in user.rows("Gearheads"))
    user.press("Close")

    user.follow("Order codes")
    assert user.type("/code", "SFR-030SA1-10B-14B").endswith("can be ordered.")
    assert user.type("/code", "SFR-030SA1-10B-99B").endswith("cannot be ordered.")
    assert "99" in user.page.locator(".caution").inner_text()


@pytest.mark.parametrize("kind", ["screws", "supports", "rails", "amplifiers"])
def test_each_newer_kind_has_its_list_and_its_parts(user, kind):
    assert user.open(kind).startswith(f"{kind.capitalize()} 1 to 25")
    user.press(user.rows(kind.capitalize())[0][0])
    part = user.page.get_by_role("dialog")
    part.get_by_text("Sources", exact=True).wait_for()
    assert RAW_NAME.findall(part.inner_text() + user.page.locator("main").inner_text()) == []


def test_a_dropped_trace_becomes_the_load(user):
    user.refusals = {422}
    user.open("trace")
    assert user.drop("scope.csv", TRACE).startswith("No result. Time unit")
    user.field("/time_unit").select_option("ms")
    assert user.status().endswith("with a peak of 55 N·m.")
    assert '<td class="number">−55</td>' in user.downloaded("Download sheet").decode()
    assert "✓Pass" in user.follow("Size a gearhead for it")
    assert ["Peak torque", "55 N·m"] in [[row[0], row[3]] for row in user.rows("Checks")]


def test_a_traces_headings_and_units_are_told_as_they_were_read(user):
    user.open("trace")
    user.drop("joint.csv", "time_s,speed_rad_s,torque_nm\n0,0,1\n1,2,2\n2,2,1\n3,0,0\n4,0,0\n")
    assumed = user.page.locator(".answer").inner_text()
    assert "Speed column: “speed_rad_s”." in assumed and "Speed unit: rad/s." in assumed


def test_a_table_of_cases_is_shown_and_downloaded(user):
    user.open("batch")
    user.field("/calculation").select_option("actuator-life")
    with user.page.expect_file_chooser() as chooser:
        user.page.get_by_label("Table of cases").press("Space")
    chooser.value.set_files({"name": "cases.csv", "mimeType": "application/vnd.ms-excel", "buffer": CASES.encode()})
    user.page.get_by_text("3 cases:").wait_for()
    assert user.status() == "3 cases: 1 ✓Pass, 1 ✕Fail, 1 !Error"
    rows = user.rows("Cases")
    assert [(row[0], row[1][:5]) for row in rows] == [('light, "A"', "✓Pass"), ("long", "✕Fail"), ("typo", "!Erro")]
    assert "payload_kg" in rows[2][1]
    table = csv.DictReader(io.StringIO(user.downloaded("Download CSV").decode("utf-8-sig")))
    assert [row["verdict"] for row in table] == ["pass", "fail", ""]
    assert "xl/workbook.xml" in zipfile.ZipFile(io.BytesIO(user.downloaded("Download xlsx"))).namelist()


def test_a_key_is_asked_for_and_never_handed_on(user):
    key = "a-key-for-this-test-only"
    user.refusals = {401}
    with serve(env={"AXISFIT_API_KEYS": key}) as locked:
        user.url = locked.url
        user.page.goto(f"{locked.url}/#gearhead")
        user.page.get_by_label("API key").fill("wrong")
        user.press("Use this key")
        user.page.get_by_text("That key was refused").wait_for()
        user.press("Close")
        assert user.status() == "No result. The service needs an API key."
        user.press("Try again")
        user.page.get_by_label("API key").fill(key)
        user.page.keyboard.press("Enter")
        assert user.status().startswith("DA25-119")
        user.page.reload()
        assert user.status().startswith("DA25-119")

        command = user.copied("Copy as curl")
        assert '"X-API-Key: $AXISFIT_API_KEY"' in command and key not in command
        address, _, state = user.copied("Copy link").partition("#gearhead/")
        assert key not in address + base64.urlsafe_b64decode(state + "==").decode()
        assert key not in user.page.evaluate("JSON.stringify(localStorage) + document.cookie")


def test_the_api_documentation_renders(user):
    user.page.goto(f"{user.url}/docs")
    user.page.get_by_text("Size a gearhead", exact=True).wait_for()
    user.page.get_by_text("Get the catalog's version and series").click()
    user.press("Try it out")
    with user.page.expect_response("**/v1/catalog") as response:
        user.press("Execute")
    assert response.value.ok
