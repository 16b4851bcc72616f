"""Laws that hold for every coupling request."""

import math
import random

import msgspec
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from msgspec import inspect

from axisfit.errors import InputError
from axisfit.sizing.coupling import CALCULATION
from axisfit.sizing.coupling.search import smallest_first
from axisfit.sizing.ranking import shortfall
from tests import budget
from tests.working import assert_working_holds

SERVO, STEPPER, OTHER = CALCULATION.examples.values()

shafts = st.sampled_from([None, 3, 5, 5.5, 6, 8, 9.525, 10, 11, 14, 16, 19, 21, 24, 30, 35])


@st.composite
def requests(draw):
    return SERVO | {
        "motor": SERVO["motor"] | {"shaft_mm": draw(shafts), "peak_torque_nm": draw(st.floats(0.1, 120))},
        "driven": SERVO["driven"] | {"shaft_mm": draw(shafts)},
        "service": {"starts_per_minute": draw(st.floats(0, 400)), "ambient_c": draw(st.floats(-25, 85))},
        "torque_nm": draw(st.floats(0, 12)),
        "min_frequency_hz": draw(st.floats(50, 320)),
    }


@pytest.fixture(scope="module")
def size(catalog):
    sizer = CALCULATION.prepare(catalog)
    return lambda request: sizer(msgspec.convert(request, CALCULATION.request))


@settings(max_examples=budget.cases(30))
@given(requests(), st.floats(1, 5))
def test_a_larger_torque_never_improves_a_check(catalog, size, request_, factor):
    rank = ["pass", "unknown", "fail"].index
    light = request_ | {"models": list(catalog.couplings)}
    motor = light["motor"] | {"peak_torque_nm": light["motor"]["peak_torque_nm"] * factor}
    heavy = light | {"torque_nm": light["torque_nm"] * factor, "motor": motor}
    for before, after in zip(size(light).candidates, size(heavy).candidates, strict=True):
        assert all(rank(a.status) <= rank(b.status) for a, b in zip(before.checks, after.checks, strict=True))


@given(requests(), st.integers(1, 7))
def test_a_search_agrees_with_checking_every_part(catalog, size, request_, limit):
    every = size(request_ | {"models": [part.model for part in smallest_first(catalog.couplings.values())]}).candidates
    fit = [each for verdict in ("pass", "unverified") for each in every if each.verdict == verdict]
    assert size(request_ | {"limit": limit}).candidates == (fit or sorted(every, key=shortfall))[:limit]


def drawn(rng, kind, usual):
    """A value of a request's type: the usual one, or one at or near a bound of the schema."""
    if isinstance(kind, inspect.Metadata):
        return drawn(rng, kind.type, usual)
    if isinstance(kind, inspect.UnionType):
        return drawn(rng, kind.types[0], usual)
    if isinstance(kind, inspect.StructType):
        usual = usual or {}
        chosen = [
            field for field in kind.fields if field.required or rng.random() < (0.97 if field.name in usual else 0.1)
        ]
        return {field.name: drawn(rng, field.type, usual.get(field.name)) for field in chosen}
    if isinstance(kind, inspect.ListType) and kind.min_length == 2:
        return [drawn(rng, kind.item_type, None) for _ in range(2)]
    if isinstance(kind, inspect.FloatType):
        values = [kind.ge, kind.le, *(tiny for tiny in (-5e-324, 5e-324) if kind.ge <= tiny <= kind.le)]
        return usual if usual is not None and rng.random() < 0.5 else rng.choice(values)
    if isinstance(kind, inspect.ListType):
        return [drawn(rng, kind.item_type, None)]
    if isinstance(kind, inspect.LiteralType):
        return rng.choice(kind.values)
    if isinstance(kind, inspect.BoolType):
        return rng.random() < 0.5
    if isinstance(kind, inspect.IntType):
        return rng.choice([kind.ge, kind.le])
    return usual or rng.choice(["SG3310A-500H", "SFR-050SA1-10B-14BC"])


def numbers(tree):
    if isinstance(tree, float):
        yield tree
    elif isinstance(tree, dict | list | tuple):
        for branch in tree.values() if isinstance(tree, dict) else tree:
            yield from numbers(branch)


def test_any_request_within_the_bounds_gives_finite_numbers_or_an_input_error(size):
    rng, kind, answered = random.Random(1), inspect.type_info(CALCULATION.request), 0
    for _ in range(1200):
        request = drawn(rng, kind, rng.choice([SERVO, STEPPER, OTHER])) | {"explain": rng.random() < 0.3}
        try:
            result = size(request)
        except InputError as error:
            assert error.fault.pointer.startswith("/")
            continue
        answered += 1
        assert all(map(math.isfinite, numbers(msgspec.to_builtins(result)))), request
        if request["explain"]:
            assert_working_holds(result.candidates[0].working)
    assert answered > 100
