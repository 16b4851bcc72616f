"""Each request on the pages about loads is answered, and gives the figures that its page names."""

import json

import pytest

from tests.docs.pages import blocks, prose

PAGES = [f"docs/{name}.md" for name in ("mechanisms", "motion", "forces", "segments", "load-formulas")]


def requests(page):
    return [json.loads(code) for language, code in blocks(page) if language == "json"]


@pytest.mark.parametrize("page", PAGES)
def test_each_example_gets_a_train_that_does_not_fail(run, page):
    assert requests(page)
    for request in requests(page):
        assert run("axis-sizing", request | {"drive": "any", "limit": 1}).candidates[0].verdict != "fail"


def test_the_hoist_and_the_press_give_the_torques_in_the_text(run):
    hoist, press = (run("load-cycle", requests(page)[0]) for page in ("docs/mechanisms.md", "docs/forces.md"))
    assert f"{hoist.holding_torque_nm:.3g} N·m" in prose("docs/mechanisms.md")
    held = next(each for each in press.load.segments if each.duration_s == 2)
    assert f"= {held.torque_nm:.3g} N·m" in prose("docs/forces.md")
