import pytest
from hypothesis import given
from hypothesis import strategies as st

from axisfit.errors import MalformedError
from axisfit.files.tables.numbers import Numbers


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("0,5", 0.5),
        ("0,250", 0.25),
        ("1250,500", 1250.5),
        ("１２．５", 12.5),
        ("−3", -3),
        ("+.5", 0.5),
        ("3,7E-05", 3.7e-5),
        ("1,250.5", 1250.5),
        ("1.250,5", 1250.5),
        ("1,250,000", 1250000),
        ("1\u202f250,5", 1250.5),
        ("1'250", 1250),
    ],
)
def test_a_number_with_one_reading(text, value):
    assert Numbers().read(text) == value


@pytest.mark.parametrize(
    "text", ["nan", "inf", "1e999", "10²", "½", "1_000", "6 kg", "1,2,3", "12 34", "-", "5%", True]
)
def test_what_is_no_number(text):
    with pytest.raises(ValueError, match="number"):
        Numbers().read(text)


@pytest.mark.parametrize(
    ("text", "others", "options", "value"),
    [
        ("1,250", [], {}, None),
        ("1.250", ["7"], {}, None),
        ("1,250", ["0,5"], {}, 1.25),
        ("1,250", ["0.5"], {}, 1250),
        ("1.250", ["0,5"], {}, 1250),
        ("1,250", ["0.5", "0,5"], {}, None),
        ("1,250", ["2.500"], {}, None),
        ("1,250", [], {"decimal": "comma"}, 1.25),
        ("1,250", [], {"decimal": "."}, 1250),
        ("1,250", [], {"comma_separated": True}, None),
        ("1.250", [], {"comma_separated": True}, 1.25),
        ("1.250", ["0,5"], {"comma_separated": True}, None),
    ],
)
def test_three_digits_after_a_mark_need_the_file_or_the_caller(text, others, options, value):
    numbers = Numbers(**options)
    numbers.observe([text, *others])
    if value is None:
        with pytest.raises(ValueError, match=r"ambiguous: it may be 1\.25 or 1250.*`decimal`"):
            numbers.read(text)
    else:
        assert numbers.read(text) == value


def test_a_number_against_the_stated_mark_is_refused():
    with pytest.raises(ValueError, match="decimal comma"):
        Numbers(",").read("0.5")
    with pytest.raises(MalformedError, match="decimal"):
        Numbers("dot-ish")


def test_a_percentage_is_scaled_for_its_column():
    assert Numbers().read("57 %", percent=1) == 0.57
    assert Numbers().read("57,5%", percent=100) == 57.5


@given(st.floats(allow_nan=False, allow_infinity=False), st.sampled_from(".,"))
def test_any_float_comes_back(value, mark):
    assert Numbers(mark).read(repr(value).replace(".", mark)) == value


@pytest.mark.parametrize(
    ("text", "other", "value"),
    [
        ("1,250", "0,2", None),
        ("1,250", "0.2", 1250),
        ("20.000", "0,2", 20000),
        ("20,000", "6.5 kg", 20000),
        ("30.000", "0.2", None),
        ("1,273", "0,2", 1.273),
        ("1,250", "0,200", 1.25),
    ],
)
def test_a_typed_zero_may_be_a_thousand_unless_the_file_pads_its_decimals(text, other, value):
    numbers = Numbers(typed=True)
    numbers.observe([text, other])
    if value is None:
        with pytest.raises(ValueError, match="ambiguous"):
            numbers.read(text)
    else:
        assert numbers.read(text) == value
