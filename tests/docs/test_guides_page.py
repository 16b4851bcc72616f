"""The requests on the page about guides give what the page says."""

import json
import re

from tests.docs.pages import blocks, prose


def requests():
    commands = [code for language, code in blocks("docs/guides.md") if language == "sh"]
    return [(re.search(r"/v1/([\w-]+)", code)[1], json.loads(code.split("-d '")[1].rstrip("'\n"))) for code in commands]


def test_the_first_example_names_its_block_and_its_figures(run):
    best, page = run(*requests()[0]).candidates[0], prose("docs/guides.md")
    assert f"`{best.model}`, to order twice as `{best.order_code}`" in page
    assert f"{best.values['guide_peak_load_n']:.0f} N" in page
    assert f"{round(best.values['guide_life_h'], -3):,.0f} h" in page


def test_the_rack_gets_a_passing_train_with_its_rails(run):
    best = run(*requests()[1]).candidates[0]
    assert best.verdict == "pass"
    assert "rail" in [item.role for item in best.bill_of_materials]
