"""The sheet on paper, as Chromium prints it."""

import re

import pytest

from tests.needs import program
from tests.report.machines import SEARCHES
from tests.report.reading import example, html

PX_PER_MM = 96 / 25.4
WIDTH_PX, HEIGHT_PX = round((210 - 16 - 12) * PX_PER_MM), round((297 - 12 - 14) * PX_PER_MM)


@pytest.fixture(scope="module")
def paper():
    chromium = program("chromium", "chromium-browser", "google-chrome")
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=chromium)
        page = browser.new_page(viewport={"width": WIDTH_PX, "height": HEIGHT_PX})
        page.emulate_media(media="print")
        yield page
        browser.close()


@pytest.mark.parametrize("title", SEARCHES)
def test_a_search_takes_at_most_four_pages_and_the_first_has_what_to_order(engine, paper, title):
    paper.set_content(html(engine, *SEARCHES[title]))
    assert 2 <= len(re.findall(rb"/Type\s*/Page\b", paper.pdf(prefer_css_page_size=True))) <= 4
    assert paper.evaluate("document.documentElement.scrollWidth") == WIDTH_PX
    last = paper.locator("#open-points").bounding_box()
    assert last["y"] + last["height"] < HEIGHT_PX
    for selector in (".drawing", ".verdict", *([".bill"] if SEARCHES[title][0] == "axis-sizing" else [])):
        assert paper.locator(selector).bounding_box()["y"] < last["y"]


def test_a_long_title_fits_the_width(engine, paper):
    paper.set_content(html(engine, "axis-sizing", example("axis-sizing", 1) | {"title": "W" * 200, "limit": 2}))
    assert paper.evaluate("document.documentElement.scrollWidth") == WIDTH_PX
