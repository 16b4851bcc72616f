"""Works out a printed formula, apart from the code that made it."""

import math

import pytest


def evaluate(numbers):
    python = numbers.replace("×", "*").replace("−", "-").replace("^", "**").replace("π", "pi")
    return eval(python, {"__builtins__": {}, "pi": math.pi, "sqrt": math.sqrt, "abs": abs, "min": min, "max": max})


def assert_working_holds(steps):
    assert steps
    for step in steps:
        assert step.source
        if step.value is not None:
            # Each figure has six digits, so a difference of near-equal terms is only as exact as they are.
            rounding = 1e-5 * abs(evaluate(step.numbers.replace("−", "+").replace("(-", "(").lstrip("-")))
            assert evaluate(step.numbers) == pytest.approx(step.value, rel=1e-3, abs=max(rounding, 1e-9)), step
