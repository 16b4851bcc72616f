"""The calculations, through the page."""

import json
import os
import subprocess

from tests.needs import program


def test_a_gearhead_follows_the_input(user):
    assert user.open().startswith("DA25-119 ✓Pass")
    checks = {row[0]: row[1:5] for row in user.rows("Checks")}
    assert checks["Mean torque"] == ["✓Pass", "96 %", "365.1 N·m", "382 N·m"]  # Sumitomo's worked example
    assert [title.split()[0] for title in user.plots()] == ["Speed", "Torque", "Rating"]

    user.type("/series", "sumitomo-da")
    assert user.type("/load/segments/0/torque_nm", "1100").startswith("DA35")  # DA25 takes 1029 N·m at most
    user.type("/series", "")
    assert user.type("/models", "da25-119, DA35-119").startswith("DA25-119 ✕Fail")
    assert [row[:2] for row in user.rows("Ranked parts")] == [["DA25-119", "✕Fail"], ["DA35-119", "✓Pass"]]

    user.type("/load/segments/0/torque_nm", "1029.1")
    assert ["Peak torque", "✕Fail", "101 %"] in [row[:3] for row in user.rows("Checks")]

    user.press("DA35-119")
    sheet = user.downloaded("Sheet for this part").decode()
    assert "DA35-119" in sheet and "DA25-119" not in sheet
    assert "DA25-119" in user.downloaded("Download sheet").decode()


def test_an_actuator_and_a_coupling(user):
    user.open("actuator")
    assert user.type("/models", "SG3310A-500H").startswith("SG3310A-500H")
    assert [title.split()[0] for title in user.plots()] == ["Speed", "Steady", "Life"]
    assert "Give a motor for the order code." in user.page.locator("article").inner_text()
    assert ["Stroke", "✓Pass"] in [row[:2] for row in user.rows("Checks")]

    assert user.follow("Coupling").startswith("SFR-030SA1 ✓Pass")
    assert "Frequency response (dB)" in user.plots()
    assert user.page.locator("figure .quiet").all_inner_texts() == ["Dashed: the required 150\u00a0Hz."] * 2
    user.type("/driven/shaft_mm", "12")
    assert user.copied("Copy order code SFR-030SA1-12B-14B") == "SFR-030SA1-12B-14B"


def test_an_error_stands_at_its_field_and_the_old_result_is_withdrawn(user):
    user.refusals = {422}
    user.open()
    cell = "/load/segments/1/end_speed_rpm"
    assert user.type(cell, "2o").startswith("No result. Load › Segments › 2 › End speed")
    assert user.error_at(cell) == "“2o” is not a number."
    assert user.field(cell).get_attribute("aria-invalid") == "true"
    assert user.page.locator(".answer").evaluate("answer => answer.inert && getComputedStyle(answer).opacity < 0.5")
    assert user.type(cell, "").startswith("DA25-119")
    assert user.error_at(cell) == ""

    user.type("/motor/model", "HG-KR4")
    assert "HG-KR43" in user.error_at("/motor/model")
    user.page.wait_for_selector("datalist option[value='HG-KR43']", state="attached")
    user.type("/motor/model", "<b>KR</b>")
    assert "<b>KR</b>" in user.error_at("/motor/model")


def test_every_fault_shows_at_once(user):
    user.refusals = {422}
    user.open()
    user.type("/load/segments/0/duration_s", "")
    user.type("/emergency_torque_nm", "much")
    assert user.type("/title", "x" * 1000).startswith("No result. 3 faults")  # Only the service knows this limit.
    assert user.page.locator("input[aria-invalid]").count() == 3
    assert user.error_at("/title") != ""
    user.press("Emergency torque")
    assert user.page.evaluate("document.activeElement.id") == "/emergency_torque_nm"


def test_numbers_are_read_only_where_they_have_one_meaning(user):
    user.open()
    read = """async ([schema, texts]) => {
        const { readDraft } = await import("./static/form/draft.js");
        return texts.map((text) => readDraft(schema, text)).map((read) => (read.errors.length ? null : read.request));
    }"""
    good = {"1,5": 1.5, "0,125": 0.125, "1250,5": 1250.5, "１２．５": 12.5, "−3": -3, " 3.7e-5 ": 3.7e-5, "1.250": 1.25}
    bad = ["1,250", "１，２５０", "1,250.5", "1 250", "10²", "½", "0x10", "1e999", "Infinity", "5 kg", "-", "1..2"]
    assert user.page.evaluate(read, [{"type": "number"}, [*good, *bad]]) == [*good.values(), *[None] * len(bad)]
    numbers = {"type": "array", "items": {"type": "number"}}
    assert user.page.evaluate(read, [numbers, ["1; 2.5", "1, 5", "1,5"]]) == [[1, 2.5], [1, 5], None]


def test_a_late_answer_never_replaces_a_newer_one(user):
    # The first answer is held back in a way that an abort cannot stop.
    user.open()
    user.page.evaluate("""() => {
        const fetchNow = fetch;
        window.fetch = async (url, options) => {
            window.fetch = fetchNow;
            const body = await (await fetchNow(url, { ...options, signal: null })).json();
            console.log("held");
            return { ok: true, json: () => new Promise((resolve) => (window.release = () => resolve(body))) };
        };
    }""")
    with user.page.expect_console_message(lambda message: message.text == "held"):
        user.field("/emergency_torque_nm").fill("1000")
    newer = user.type("/emergency_torque_nm", "3000")
    user.page.evaluate("async () => { release(); await new Promise((resolve) => setTimeout(resolve)); }")
    assert user.status() == newer
    assert "3000 N·m" in [row[3] for row in user.rows("Checks")]


def test_the_curl_command_sends_the_same_request(user):
    shell, _ = program("sh"), program("curl")
    user.open()
    title = 'Bob\'s "axis" $HOME `date` \\ 軸'
    user.type("/title", title)
    user.type("/emergency_torque_nm", "1999,5")
    command = user.copied("Copy as curl")

    def run(script):
        environment = {"PATH": os.environ["PATH"]}
        return json.loads(subprocess.run([shell], input=script.encode(), capture_output=True, env=environment).stdout)

    sent = run("curl() { cat; }\n" + command)
    assert (sent["title"], sent["emergency_torque_nm"]) == (title, 1999.5)
    assert [each["model"] for each in run(command)["candidates"]] == [row[0] for row in user.rows("Ranked parts")]
