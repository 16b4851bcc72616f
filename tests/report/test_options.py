"""What the caller may ask of the sheet: its units, its author and its date."""

from math import pi

import pytest
from pytest import approx

from tests.report.machines import GALLERY
from tests.report.reading import curve, example, html, plot, rows, section, sheet, text, value

INCH_POUND = {"sheet": {"units": "inch_pound"}}
LBF_IN_NM = 0.1129848  # NIST SP 811


def test_a_sheet_in_inches_has_its_inputs_checks_and_plots_in_them(engine):
    request = example("gearhead-sizing") | {"models": ["DA25-119"]} | INCH_POUND
    page, _ = sheet(engine, "gearhead-sizing", request)
    # Sumitomo's worked example: a mean torque of 365 N·m against 382, and 700 N·m to start.
    (mean,) = (body[0] for body in page.iterfind(".//table[@class='checks']/tbody") if "Mean torque" in text(body[0]))
    assert [value(text(cell)) for cell in mean[1:3]] == approx([365 / LBF_IN_NM, 382 / LBF_IN_NM], rel=1e-3)
    assert text(mean[3]) == "lbf·in"
    assert max(torque for _, torque in curve(plot(page, "Torque at the output shaft"))) == approx(700 / LBF_IN_NM, 0.01)
    figure, unit = rows(section(page, "inputs"))["Emergency torque"]
    assert (value(figure), unit) == (approx(2000 / LBF_IN_NM), "lbf·in")


def test_only_the_working_and_quoted_figures_keep_their_si_units(engine):
    page, _ = sheet(engine, "axis-sizing", GALLERY["Rack and pinion"] | {"limit": 2} | INCH_POUND)
    units = {text(each) for each in page.iter() if each.get("class") in ("unit", "tight")}
    assert {"in", "lb", "lbf·in"} <= units and not {"mm", "kg", "N", "N·m", "kg·m²"} & units
    assert "Mass (lb)" in text(page.find(".//table[@class='ranking']")) and "in SI units" in text(page)


def test_a_figure_that_was_typed_in_inches_comes_back_whole(engine):
    load = GALLERY["Turntable"]["load"] | {"diameter_mm": 611.1875}
    page, _ = sheet(engine, "load-cycle", {"load": load} | INCH_POUND)
    assert rows(section(page, "inputs"))["Diameter"] == ("24.0625", "in")


def test_a_traces_sheet_takes_its_units_from_the_query(client):
    trace = "time_s,speed_rpm,torque_nm\n0,0,40\n1,60,40\n2,0,40\n"
    headers = {"content-type": "text/csv", "accept": "text/html"}
    assert (
        "Torque (lbf·in)" in client.post("/v1/load-cycle?sheet_units=inch_pound", content=trace, headers=headers).text
    )


@pytest.mark.parametrize("words", ["2031-02-03", "<script>alert(1)</script>&amp;{{7*7}} mass_kg 5 mm"])
def test_the_author_and_the_date_are_the_callers_text(engine, words):
    request = example("load-cycle") | {"sheet": {"author": words, "date": words, "units": "inch_pound"}}
    page, _ = sheet(engine, "load-cycle", request)
    assert [page.findtext(f".//header//*[@id='{id}']") for id in ("author", "date")] == [words, words]
    assert html(engine, "load-cycle", request) == html(engine, "load-cycle", request)


def test_without_them_the_sheet_has_no_author_and_no_date(engine):
    assert sheet(engine, "load-cycle", example("load-cycle"))[0].find(".//*[@class='byline']") is None


def test_the_options_change_no_result(run):
    request = example("axis-sizing") | {"limit": 1}
    assert run("axis-sizing", request | {"sheet": {"author": "A", "units": "inch_pound"}}) == run(
        "axis-sizing", request
    )


def test_a_return_strokes_torque_has_one_sign(engine):
    """A hoist's weight pulls the same way while it is lowered: 50 kg on a radius of 60 mm."""
    load = GALLERY["Hoist"]["load"] | {"efficiency": 1}
    page, _ = sheet(engine, "load-cycle", {"load": load})
    lowering_rpm = -60 * (1200 / (pi * 120)) / (4 * 2 / 3)
    segments = page.iterfind(".//table[@class='segments']/tbody/tr")
    (listed,) = (row for row in segments if "→" not in text(row) and value(text(row[2])) == approx(lowering_rpm, 1e-3))
    steps = page.iterfind(".//table[@class='working']/tbody/tr")
    (worked,) = (row for row in steps if text(row[0]).startswith("Steady torque, on the way back"))
    assert value(text(listed[3])) == value(text(worked[2])) == approx(50 * 9.8 * 0.06)
