"""The page against the service: each id that an answer holds is on it, and each mechanism's row is true."""

import re

import pytest

from axisfit.sizing.engine import CALCULATIONS
from tests.docs.pages import read

PAGE = read("docs/what-a-pass-covers.md")
ROWS = {cells[0].strip(" `"): cells for line in PAGE.splitlines() if len(cells := line.strip("|").split("|")) == 4}
LOADS = [each["load"] for each in CALCULATIONS["load-cycle"].examples.values()]


def ids(text):
    return set(re.findall(r"`(\w+)`", text))


@pytest.mark.parametrize(
    "name", ["gearhead-sizing", "actuator-life", "coupling-resonance", "guide-life", "axis-sizing"]
)
def test_every_check_and_omission_is_on_the_page(run, name):
    requests = list(CALCULATIONS[name].examples.values())
    if name == "axis-sizing":
        requests += [{"load": load, "drive": "any", "required_life_h": 9000} for load in LOADS]
    for request in requests:
        result = run(name, request)
        found = {*result.not_checked, *(check.id for each in result.candidates for check in each.checks)}
        assert {id for id in found if id.removeprefix("coupling_") not in ids(PAGE)} <= ids(PAGE)


@pytest.mark.parametrize("load", LOADS, ids=lambda load: load["type"])
def test_a_mechanism_names_what_its_row_says(run, load):
    named = ids(ROWS[load["type"]][2]) - {"screw_inertia", "coupling_inertia"}
    assert named <= set(run("axis-sizing", {"load": load, "limit": 1}).not_checked)
