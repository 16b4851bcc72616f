"""The sheet of a whole machine."""

import copy
from collections import Counter

import pytest
from pytest import approx

from tests.report.machines import GALLERY
from tests.report.reading import rows, section, sheet, text, value

HOSTILE = "<i>Z</i>&amp; mass_kg"
MACHINE = {
    "title": "Portal",
    "supply_v": 230,
    "axes": [
        {"name": "X", "request": GALLERY["Belt axis"] | {"headroom": True}, "carries": [HOSTILE]},
        {"name": HOSTILE, "request": GALLERY["Upright screw axis"]},
    ],
}


@pytest.fixture(scope="module")
def machine(engine):
    return sheet(engine, "machine-sizing", MACHINE)


def test_the_summary_and_the_bill_come_before_the_axes(machine):
    page, result = machine
    assert [part.get("id") for part in page.find("body")] == [None, "summary", "axis-1-start", "axis-2-start"]
    summary = section(page, "summary")
    assert result.verdict.upper() in text(summary.find(".//*[@class='headline']"))
    assert [text(row[0]) for row in summary.iterfind("table[@class='axes']/tbody/tr")] == ["X", HOSTILE]
    lines = [
        (text(row[2]), int(text(row[4])), text(row[5])) for row in summary.iterfind("table[@class='bill']/tbody/tr")
    ]
    assert lines == [(item.model, item.quantity, ", ".join(item.axes)) for item in result.bill_of_materials]


def test_each_axis_has_its_own_checks_and_the_mass_that_it_carries(machine):
    page, result = machine
    for place, axis in enumerate(result.axes, 1):
        assert len(section(page, f"axis-{place}-part-1").findall("table[@class='checks']/tbody")) == len(
            axis.train.checks
        )
    mass, _ = rows(section(page, "axis-1-inputs"))["Mass"]
    assert value(mass) == approx(GALLERY["Belt axis"]["load"]["mass_kg"] + result.axes[0].carried_kg)


def test_every_link_leads_to_one_place(machine):
    ids = Counter(element.get("id") for element in machine[0].iter() if element.get("id"))
    assert set(ids.values()) == {1}
    assert {link.get("href").removeprefix("#") for link in machine[0].iter("a")} <= set(ids)


def test_the_printed_headroom_passes(machine, run):
    page, result = machine
    printed = text(section(page, "axis-1-summary").find(".//*[@class='headroom']"))
    heavier = copy.deepcopy(MACHINE)
    heavier["axes"][0]["request"]["parts"] = result.axes[0].train.parts
    for factor, passes in ((1, True), (1.03, False)):
        heavier["axes"][0]["request"]["load"]["mass_kg"] = factor * value(printed.removeprefix("Mass: up to "))
        assert (run("machine-sizing", heavier).axes[0].train.verdict == "pass") == passes


def test_a_need_on_another_axis_names_that_axis(engine):
    axes = [MACHINE["axes"][0], {"name": HOSTILE, "request": GALLERY["Known inertia"]}]
    page, _ = sheet(engine, "machine-sizing", {"axes": axes})
    assert f"{HOSTILE} › Mass." in text(page.find(".//*[@id='axis-1-open-points']"))


def test_an_axis_with_no_train_fails_the_sheet(engine):
    request = GALLERY["Turntable"] | {"motor_makers": ["Mitsubishi"], "motor_series": ["SGM7J"]}
    page, _ = sheet(engine, "machine-sizing", {"axes": [{"name": "C", "request": request}]})
    assert text(page.find(".//table[@class='axes']/tbody/tr")) == "C ✗ FAIL No train was found. — —"
