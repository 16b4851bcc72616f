"""The vendors' worked examples. Where a vendor is wrong, the case's note says how."""

import json
from pathlib import Path

import pytest

CASES = json.loads((Path(__file__).parent.parent / "worked_examples.json").read_text(encoding="utf-8"))


def assert_holds(found, expected, tolerance):
    for name, value in expected.items():
        if name == "checks":
            assert_holds({check["id"]: check for check in found["checks"]}, value, tolerance)
        elif isinstance(value, dict):
            assert_holds(found[name], value, tolerance)
        else:
            assert found[name] == (value if isinstance(value, str) else pytest.approx(value, rel=tolerance)), name


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["name"])
def test_worked_example(client, case):
    answer = client.post(case["route"], json=case["request"]).raise_for_status().json()
    assert_holds(answer["candidates"][0] if "candidates" in answer else answer, case["expect"], case["tolerance"])
