import re
from dataclasses import replace
from xml.etree import ElementTree

import msgspec
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from axisfit.cli import main
from axisfit.report.listing import MAX_ROWS
from axisfit.report.prose import prose
from axisfit.report.sheet import render
from axisfit.report.sized import MAX_LOAD_STEPS, MAX_WORKED
from axisfit.sizing.calculation import Request
from axisfit.sizing.engine import CALCULATIONS
from tests.report.machines import SCREW, SEARCHES
from tests.report.reading import example, rows, section, sheet, text, value

EXAMPLES = [
    pytest.param(name, request, id=f"{name}: {title}")
    for name, calculation in CALCULATIONS.items()
    for title, request in calculation.examples.items()
    if name != "machine-sizing"
] + [pytest.param(*SEARCHES[title], id=title) for title in list(SEARCHES)[5:]]
HOSTILE = "</title></svg><script>alert(1)</script>\"'&amp;{{7*7}}<img src=x>"


def steady(torque_nm, speed_rpm=20, duration_s=1):
    run = {"duration_s": duration_s, "speed_rpm": speed_rpm, "torque_nm": torque_nm}
    return {"type": "segments", "segments": [run, {"duration_s": 5, "speed_rpm": 0, "torque_nm": 0}]}


def rounded(figure):
    return None if figure is None else pytest.approx(figure, rel=5e-4)


def assert_steps(element, steps):
    printed = element.findall("table[@class='working']/tbody/tr")
    source = None
    for row, step in zip(printed, steps or (), strict=True):
        source = row[0].findtext("span") or source
        assert (row[0].text.strip(), source) == (step.name, prose(step.source))
        assert value(text(row[2])) == rounded(step.value)


@pytest.mark.parametrize(("name", "request_"), EXAMPLES)
def test_every_example_shows_its_results_own_numbers(engine, name, request_):
    page, result = sheet(engine, name, request_)
    assert result.catalog_version in text(page.find(".//header"))
    assert len(section(page, "assumptions").findall(".//div[@class='row']")) == len(result.assumptions)
    if getattr(result, "working", None):
        assert_steps(section(page, "load"), result.working)
    for candidate in getattr(result, "candidates", ())[:1]:
        part, summary = section(page, "part-1"), section(page, "summary")
        assert candidate.verdict.upper() in text(summary.find(".//div[@class='headline']"))
        items = [item.order_code for item in getattr(candidate, "bill_of_materials", ())]
        for words in (candidate.model, candidate.order_code, *items, *(getattr(candidate, "cautions", None) or ())):
            assert prose(words) in text(summary)
        for body, check in zip(part.findall("table[@class='checks']/tbody"), candidate.checks, strict=True):
            source, demand, limit, unit, share, status = map(text, body[0])
            assert (value(demand), value(limit)) == (rounded(check.demand), rounded(check.limit))
            assert (unit, status[2:]) == (check.unit, check.status.upper())
            assert prose(check.source) in source and prose(check.note) in text(body)
            if check.utilization is not None:
                assert value(share.lstrip("<")) == pytest.approx(100 * check.utilization, abs=0.1)
                assert float(body.find(".//*[@class='used']").get("width")) == pytest.approx(
                    100 * check.utilization, abs=0.1
                )
        assert_steps(part, candidate.working)
        printed = {item.get("id"): text(item) for item in section(page, "errata").iter("li")}
        assert set(printed) == {f"erratum-{id}" for id in candidate.errata}
        for erratum in result.errata:
            assert erratum.id not in candidate.errata or prose(erratum.reason) in printed[f"erratum-{erratum.id}"]

    ids = {f"#{element.get('id')}" for element in page.iter()}
    assert {element.get("href") for element in page.iter()} <= {None, "data:,", *ids}
    assert not [element for element in page.iter() if element.tag == "script" or "src" in element.attrib]
    assert not re.search(r"url\(|@import", page.findtext(".//style"))


def test_inputs_have_their_units_and_all_their_digits(engine):
    page, _ = sheet(engine, "actuator-life", example("actuator-life") | {"payload_kg": 6.123456789, "limit": 1})
    inputs = rows(section(page, "inputs"))
    assert inputs["Payload"] == ("6.123456789", "kg")
    assert (inputs["Speed"], inputs["Z"], inputs["Dwell"]) == (("500", "mm/s"), ("100", "mm"), ("0", "s"))


def test_a_load_cycle_leads_with_its_figures(engine):
    page, _ = sheet(engine, "load-cycle", {"load": steady(-12, duration_s=1.25)})
    figures = rows(section(page, "summary"))
    assert (figures["Peak torque"], figures["Cycle time"]) == (("12", "N·m"), ("6.25", "s"))
    assert figures["Inertia"] == ("—", "")


def test_the_summary_names_what_was_not_checked(engine):
    page, _ = sheet(engine, "gearhead-sizing", example("gearhead-sizing", 2))
    assert "Backlash" in text(page.find(".//*[@id='not-asked']"))


def test_a_fail_by_a_hair_reads_as_a_fail(engine, catalog):
    peak_nm = catalog.gearheads["DA25-119"].peak_torque_nm
    load = steady(peak_nm * (1 + 4e-8), duration_s=0.001)
    load["segments"].insert(1, {"duration_s": 1, "speed_rpm": 20, "torque_nm": 10})
    page, _ = sheet(engine, "gearhead-sizing", {"models": ["DA25-119"], "load": load})
    (failed,) = page.findall(".//tbody[@class='fail']")
    _, demand, limit, _, share, _ = map(text, failed[0])
    assert value(demand) > value(limit) == peak_nm
    assert share == "100.000004 %"
    assert share in text(section(page, "summary"))


def test_unverified_is_not_shown_as_a_pass(engine):
    request = {"models": ["DA25-119"], "load": steady(100), "required_life_h": 20000}
    summary = section(sheet(engine, "gearhead-sizing", request)[0], "summary")
    assert "UNVERIFIED" in text(summary) and "Not verified" in text(summary) and "Bearing life" in text(summary)
    assert "PASS" not in text(summary) and "✓" not in text(summary)


def test_a_search_ranks_every_part_and_details_the_first(engine):
    page, result = sheet(engine, "axis-sizing", example("axis-sizing"))
    ranking = page.find(".//table[@class='ranking']")
    ratio = [text(heading) for heading in ranking.iter("th")].index("Ratio")
    for row, train in zip(ranking.find("tbody"), result.candidates, strict=True):
        assert train.model in text(row[1]) and train.motor in text(row[1])
        assert (value(text(row[ratio])), text(row[-1])[2:]) == (rounded(train.values["ratio"]), train.verdict.upper())
    assert [part.get("id") for part in page.iterfind(".//section[@class='part']")] == ["part-1"]


def test_named_parts_each_keep_their_verdict_and_working(engine):
    page, result = sheet(engine, "gearhead-sizing", {"models": ["DA25-119", "P120-15"], "load": steady(300)})
    for place, candidate in enumerate(result.candidates, 1):
        part = section(page, f"part-{place}")
        assert candidate.verdict.upper() in text(part.find("div")) and candidate.model in text(part.find("div"))
        assert_steps(part, candidate.working)


def test_the_best_train_of_each_named_part_is_detailed(engine):
    request = example("axis-sizing") | {"models": ["P110-33", "P120-33"], "limit": 200}
    page, result = sheet(engine, "axis-sizing", request)
    models = [train.model for train in result.candidates]
    assert len(models) > 2
    expected = {f"part-{models.index(model) + 1}" for model in request["models"]}
    assert {part.get("id") for part in page.iterfind(".//section[@class='part']")} == expected


@pytest.mark.parametrize(("motor", "secondary"), [("HG-KR23", True), ("SGM7J-02A", False)])
def test_a_secondary_figure_shows_beside_the_verdict_with_its_source(engine, catalog, motor, secondary):
    page, _ = sheet(engine, "axis-sizing", example("axis-sizing") | {"motor": {"model": motor}})
    assert ("secondary source" in text(page.find(".//div[@class='outcome']"))) == secondary
    assert ("†" in text(page.find(".//table[@class='ranking']"))) == secondary
    for source in catalog.motors[motor].figure_sources:
        assert f"{source.grade} {source.source}" in text(page.find(".//*[@id='sources-1']"))


def test_a_plain_move_lists_its_segments(engine):
    page, _ = sheet(engine, "axis-sizing", example("axis-sizing") | {"limit": 1})
    listed = [(text(row[1]), text(row[2])) for row in page.find(".//table[@class='segments']/tbody")]
    assert listed == [("0.2", "0 → 80"), ("1", "80"), ("0.2", "80 → 0"), ("1.5", "0")]


def test_a_search_cuts_the_working_of_many_moves_and_the_load_cycle_does_not(engine):
    request = {"load": SCREW | {"moves": [{"distance_mm": 100 + place, "move_time_s": 1} for place in range(8)]}}
    page, result = sheet(engine, "gearhead-sizing", request)
    assert_steps(section(page, "load"), result.working[:MAX_LOAD_STEPS])
    assert f"first {MAX_LOAD_STEPS} of {len(result.working)} steps" in text(section(page, "load"))
    page, result = sheet(engine, "load-cycle", request)
    assert_steps(section(page, "load"), result.working)


def test_a_loads_cautions_lead_its_sheet(engine):
    hoist = {"type": "hoist", "mass_kg": 50, "drum_diameter_mm": 160, "motion": {"distance_mm": 400, "move_time_s": 1}}
    page, result = sheet(engine, "load-cycle", {"load": hoist})
    assert (
        [text(each) for each in section(page, "summary").iterfind(".//p[@class='notice']")]
        == list(map(prose, result.cautions))
        != []
    )


def test_a_cam_law_has_its_plots_and_no_table_of_segments(engine):
    page, result = sheet(engine, *SEARCHES["arm on a cam law"])
    load = section(page, "load")
    assert f"{len(result.load.segments)} segments" in text(load) and load.find(".//table[@class='segments']") is None
    assert len(load.findall(".//svg")) == 2


def test_the_first_named_part_does_not_speak_for_the_rest(engine):
    page, _ = sheet(engine, "gearhead-sizing", {"models": ["DA25-119", "P120-15"], "load": steady(300)})
    headline = section(page, "summary").find(".//*[@class='headline']")
    assert text(headline) == "2 parts checked: 1 × ✗ FAIL 1 × ✓ PASS"


def test_a_fail_with_no_ratio_shows_no_other_checks_utilization(engine):
    request = {"models": ["DA25-119", "DA25-89"], "load": steady(100), "max_ratio": 100}
    page, result = sheet(engine, "gearhead-sizing", request)
    assert result.candidates[0].utilization < 1
    row = page.find(".//table[@class='ranking']/tbody/tr")
    assert [text(cell) for cell in row[-3:]] == ["Ratio", "—", "✗ FAIL"]


def test_a_search_with_no_pass_shows_the_nearest_miss(engine):
    page, result = sheet(engine, "gearhead-sizing", {"load": steady(1e6), "limit": 1})
    assert "the nearest miss" in text(section(page, "summary")) and prose(result.note) in text(section(page, "summary"))


def test_no_candidates(engine):
    no_motor = {"motor_makers": ["Mitsubishi"], "motor_series": ["SGM7J"]}
    page, result = sheet(engine, "axis-sizing", example("axis-sizing") | no_motor)
    assert result.candidates == []
    assert "No part was found" in text(page) and prose(result.note) in text(page)


def test_a_long_cycle_is_cut_and_the_sheet_says_so(engine):
    segments = [{"duration_s": 0.01, "speed_rpm": place % 50, "torque_nm": place % 7} for place in range(20_000)]
    page, _ = sheet(engine, "load-cycle", {"load": {"type": "segments", "segments": segments}})
    assert len(page.findall(".//tbody/tr")) == MAX_ROWS
    assert f"first {MAX_ROWS} of 20000 rows" in text(page)
    assert len(ElementTree.tostring(page)) < 60_000


def test_many_named_parts_keep_their_checks_and_the_sheet_says_what_they_lose(engine, catalog):
    models = list(catalog.gearheads)[: MAX_WORKED + 2]
    page, _ = sheet(engine, "gearhead-sizing", {"load": steady(5), "models": models})
    assert len(page.findall(".//table[@class='checks']")) == MAX_WORKED + 2
    assert len(page.findall(".//table[@class='working']")) == MAX_WORKED
    assert f"left out after part {MAX_WORKED}" in text(section(page, "summary"))


@pytest.mark.parametrize(
    ("name", "place", "part", "field"),
    [("actuator-life", 2, "ratings", "name"), ("coupling-resonance", 2, "coupling", "model")],
)
def test_the_callers_text_stays_text(engine, name, place, part, field):
    def named(words):
        request = example(name, place)
        return sheet(engine, name, request | {"title": words, part: request[part] | {field: words}})[0]

    page = named(HOSTILE)
    assert [element.tag for element in page.iter()] == [element.tag for element in named("plain").iter()]
    assert page.findtext("head/title").startswith(HOSTILE) and page.findtext(".//h1") == HOSTILE
    assert HOSTILE in text(section(page, "summary")) and HOSTILE in text(section(page, "inputs"))


def test_control_characters_are_marked(engine):
    page, _ = sheet(engine, "load-cycle", {"title": "a\x00\x1b[2J軸", "load": steady(1)})
    assert page.findtext(".//h1") == "a\ufffd\ufffd[2J軸"


def signed(top):
    sizes = st.sampled_from([0.0, 5e-324, 1e-300, 1e-30, 1e-5, top]) | st.floats(0, top)
    return st.builds(lambda size, sign: size * sign, sizes, st.sampled_from([1, -1]))


@settings(max_examples=25)
@given(
    st.lists(
        st.fixed_dictionaries(
            {"duration_s": st.sampled_from([1e-6, 1.0, 1e8]), "speed_rpm": signed(1e5), "torque_nm": signed(1e8)}
        ),
        max_size=3,
    ),
    st.sampled_from([0.0, 1e-300, 1e-90, 1e-3, 1e8]),
    st.sampled_from([1e-3, 1e9]),
)
def test_zero_tiny_and_huge_values_stay_inside_their_plots(engine, segments, force_n, life_h):
    request = {
        "models": ["DA25-119", "P120-15", "SA19S25-400W"],
        "load": {"type": "segments", "segments": [*segments, {"duration_s": 1e-6, "speed_rpm": 1, "torque_nm": 0}]},
        "shaft_load": {"radial_n": force_n},
        "required_life_h": life_h,
    }
    page, _ = sheet(engine, "gearhead-sizing", request)
    assert not re.search(r"\b(nan|inf|None\b(?!:|\.))\b", text(page.find("body")))
    for svg in page.findall(".//svg[@class='plot']"):
        drawn = " ".join(figure for mark in svg for key, figure in mark.items() if key not in ("class", "transform"))
        assert all(0 <= float(figure) <= 350 for figure in re.split("[ ,]", drawn))


def test_a_new_calculation_needs_no_change_to_the_sheet():
    class BeltRequest(Request, frozen=True, kw_only=True):
        tension_n: float

    class Span(msgspec.Struct):
        length_mm: float

    class BeltResult(msgspec.Struct):
        catalog_version: str
        assumptions: list
        first_mode_hz: float
        spans: list[Span]

    calculation = replace(CALCULATIONS["load-cycle"], name="belt-drive", request=BeltRequest, result=BeltResult)
    page = ElementTree.fromstring(
        render(calculation, BeltRequest(tension_n=80), BeltResult("v", [], 41.5, [Span(730)]))
    )
    assert page.findtext(".//h1") == "Belt drive"
    assert rows(page) == {"First mode": ("41.5", "Hz"), "Tension": ("80", "N")}
    assert "Length (mm)" in text(page) and "730" in text(page)


@pytest.mark.parametrize("name", CALCULATIONS)
def test_the_service_and_the_command_give_the_same_sheet(client, tmp_path, name):
    request = example(name) | {"title": "軸 X"} | ({} if name in ("load-cycle", "machine-sizing") else {"limit": 2})
    response = client.post(f"/v1/{name}", json=request, headers={"accept": "text/html"})
    assert (response.status_code, response.headers["content-type"]) == (200, "text/html; charset=utf-8")
    page = ElementTree.fromstring(response.text)
    assert page.findtext(".//h1") == "軸 X" and page.find(".//table[@class='working']") is not None
    (tmp_path / "request.json").write_bytes(msgspec.json.encode(request))
    assert main(["run", name, str(tmp_path / "request.json"), "--report", str(tmp_path / "sheet.html")]) == 0
    assert (tmp_path / "sheet.html").read_bytes() == response.content
