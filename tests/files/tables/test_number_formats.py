import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from axisfit.files.tables.cells import Dated, Formatted
from axisfit.files.tables.number_formats import shown_text, words_after
from tests import budget


@pytest.mark.parametrize(
    ("value", "code", "text"),
    [
        (7, "000", "007"),
        (1.1, "0.00", "1.10"),
        (2.675, "0.00", "2.68"),
        (0.5, "#.##", ".5"),
        (12345, "#,##0", "12,345"),
        (1234567, "000\\-0000", "123-4567"),
        (42, '"AX-"0000', "AX-0042"),
        (-3, "0.0_);[Red]\\(0.0\\)", "(3.0)"),
        (-3, "00", "-03"),
        (3, 'General"号機"', "3号機"),
        (12200000, "0.00E+00", "1.22E+07"),
        (5.25, "# ?/?", "5.25"),
    ],
)
def test_a_number_as_its_format_shows_it(value, code, text):
    assert shown_text(Formatted.of(value, code)) == text


@pytest.mark.parametrize(
    ("code", "text"),
    [
        ("d-mmm", "5-Mar"),
        ("dd\\.mm\\.yyyy", "05.03.2024"),
        ("[$-409]mmmm d, yy;@", "March 5, 24"),
        ('m"月"d"日"', "3月5日"),
        ("m/d h:mm AM/PM", "3/5 1:30 PM"),
        ("mm:ss", "30:00"),
    ],
)
def test_a_date_as_its_format_shows_it(code, text):
    """1 January 2024 is day 45292, so 5 March is day 45356."""
    assert shown_text(Dated("", 45356 + 13.5 / 24, code)) == text


@settings(max_examples=budget.cases(300))
@given(st.floats(allow_nan=False, allow_infinity=False), st.text('0#?.,;E+"\\[]hmsdy%@ _', min_size=1, max_size=10))
def test_any_format_shows_something(value, code):
    assert shown_text(Formatted.of(value, code))
    assert len(words_after(code)) <= len(code)
    assert isinstance(shown_text(Dated("", abs(value) % 1e6, code)), str)
