"""The pages on motors and amplifiers: their first examples give what the text says, and their counts are true."""

import json
import re

from axisfit.catalog.amplifiers import AMPLIFIER
from tests.docs.pages import prose, read
from tests.loads import checks


def first_train(run, page):
    return run("axis-sizing", json.loads(re.search(r"-d '(.*?)'", read(page), re.DOTALL)[1])).candidates[0]


def test_the_overload_is_all_that_keeps_the_example_from_a_pass(run):
    train = first_train(run, "docs/motor-checks.md")
    assert {id: check.status for id, check in checks(train).items() if check.status != "pass"} == {
        "motor_overload": "unknown"
    }


def test_the_hoist_has_the_amplifier_and_the_resistor_that_the_page_names(run):
    train, text = first_train(run, "docs/amplifiers.md"), prose("docs/amplifiers.md")
    named = [item.role for item in train.bill_of_materials if f"`{item.model}`" in text]
    assert (train.verdict, named, round(train.values["regen_energy_j"])) == ("pass", ["amplifier", "resistor"], 196)


def test_the_counts(catalog):
    motors, text = catalog.motors.values(), " ".join(read("docs/motors.md").split())
    figures = ("rotor_inertia_kgm2", "max_inertia_ratio", "brake_torque_nm")
    rotors, ratios, brakes = (sum(getattr(motor, name) is not None for motor in motors) for name in figures)
    assert f"holds {len(motors)} motors" in text
    assert f"{rotors} have a rotor inertia, {ratios} their maker's inertia ratio and {brakes} a brake torque" in text
    assert f"The {len(catalog.parts(AMPLIFIER))} records" in read("docs/amplifiers.md")
