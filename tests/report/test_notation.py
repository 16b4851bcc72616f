import re
from math import pi, sqrt

import pytest
from hypothesis import given
from hypothesis import strategies as st

from axisfit.findings.check import FULL
from axisfit.report.figures import digits_apart, number, percent, plain, span
from axisfit.report.formula import shortened, typeset
from axisfit.report.labels import label_and_unit
from axisfit.sizing.engine import CALCULATIONS
from tests.report.reading import value

FINITE = st.floats(-1e300, 1e300)


def read(html):
    return value(re.sub("</?sup>", "", str(html)))


def worked_out(html):
    """What a reader gets from the typeset numbers, by the usual order of operations."""
    source = re.sub(r"\|([^|]*)\|", r"abs(\1)", str(html))
    for sign, python in {"<sup>": "**(", "</sup>": ")", "×": "*", "−": "-", "√": "sqrt", "π": "pi"}.items():
        source = source.replace(sign, python)
    return eval(source, {"sqrt": sqrt, "pi": pi})


@pytest.mark.parametrize("name", CALCULATIONS)
def test_typeset_numbers_still_come_to_the_result(run, name):
    steps = set()
    for request in CALCULATIONS[name].examples.values():
        result = run(name, {**request, "explain": True})
        for holder in (result, *getattr(result, "candidates", ())[:3], *getattr(result, "axes", ())):
            steps.update(step for step in getattr(holder, "working", None) or () if step.value is not None)
    assert steps
    for step in steps:
        assert worked_out(typeset(shortened(step.numbers))) == pytest.approx(step.value, rel=3e-3), step
        assert not re.search(r"[_^]|sqrt|abs", typeset(f"{step.symbol} = {step.formula}")), step


@pytest.mark.parametrize(
    ("formula", "html"),
    [
        ("T_0E", "<var>T</var><sub>0E</sub>"),
        ("K1 × ED", "<var>K</var><sub>1</sub> × <var>ED</var>"),
        ("2e-05^2", "(2×10<sup>−5</sup>)<sup>2</sup>"),
        ("sqrt((1 + 2)^(1/3))", "√((1 + 2)<sup>1/3</sup>)"),
        ("1 < 2 & (", "1 &lt; 2 &amp; ("),
    ],
)
def test_notation(formula, html):
    assert typeset(formula) == html


@given(FINITE)
def test_a_number_reads_back(figure):
    assert read(number(figure)) == value(plain(figure)) == pytest.approx(figure, rel=5.001e-4, abs=0)


@given(st.floats(FULL, 1.001, exclude_min=True) | st.floats(1.001, 1e300), st.floats(1e-6, 1e6))
def test_a_fail_always_reads_as_over_its_limit(utilization, limit):
    assert read(percent(utilization, True)) > 100
    digits = digits_apart(utilization * limit, limit, True)
    assert read(number(utilization * limit, digits)) > read(number(limit, digits))


@given(st.floats(0.001, FULL))
def test_a_pass_never_reads_as_over_its_limit(utilization):
    assert read(percent(utilization, False)) <= 100


@given(st.floats(1e-9, 1e9), st.floats(1, 1e4) | st.floats(1, 1.001))
def test_a_printed_range_lies_inside_the_true_one(low, factor):
    high = low * factor
    assert low <= read(span(low, None).removeprefix("at least ")) <= low * 1.01
    assert high * 0.99 <= read(span(None, high).removeprefix("at most ")) <= high
    first, _, last = str(span(low, high)).removeprefix("from ").rpartition(" to ")
    if "×" in last and first and "×" not in first and "from" in span(low, high) and read(last) < low * 1000:
        first += last[last.index("×") :]
    assert low * (1 - 1e-14) <= read(first or last) <= read(last) <= high * (1 + 1e-14)


@pytest.mark.parametrize(
    ("name", "unit"),
    [
        ("stiffness_nm_rad", "N·m/rad"),
        ("axial_stiffness_n_um", "N/µm"),
        ("density_kg_m3", "kg/m³"),
        ("speed_mm_s", "mm/s"),
        ("dwell_s", "s"),
        ("hours_per_day", ""),
    ],
)
def test_units(name, unit):
    assert label_and_unit(name)[1] == unit
