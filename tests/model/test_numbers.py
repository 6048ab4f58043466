import pytest
from hypothesis import given
from hypothesis import strategies as st

from shipgui import InputError
from shipgui.model.core.numbers import decimal_marks_in, format_number, parse_number


@pytest.mark.parametrize(
    ("text", "value"),
    [("1,3", 1.3), (" 22.545 ", 22.545), ("0,125", 0.125), ("−4,5", -4.5), ("1 234,5", 1234.5), ("1.234,5", 1234.5),
     ("1,234.5", 1234.5), ("4,716,381", 4716381), ("1'200", 1200), ("2,5E+3", 2500), (".5", 0.5),
     ("1234,567", 1234.567)],
)  # fmt: skip
def test_numbers_as_people_write_them(text, value):
    assert parse_number(text) == value


@pytest.mark.parametrize("text", ["", "abc", "1,2,3", "1.2.3", "nan", "inf", "1e999", "1_0", "1 2", "١٢"])
def test_what_is_no_number_is_refused(text):
    with pytest.raises(InputError):
        parse_number(text)


def test_a_thousand_or_a_fraction_needs_a_known_mark():
    with pytest.raises(InputError, match="two ways"):
        parse_number("1,300")
    with pytest.raises(InputError, match="two ways"):
        parse_number("1.300", decimal_marks=",")
    assert parse_number("1,300", decimal_marks_in(["1,300", "19,5", "Deck"])) == 1.3
    assert decimal_marks_in(["1,300", "12"]) == ""


@given(st.floats(allow_nan=False, allow_infinity=False))
def test_a_shown_number_reads_back_exactly(value):
    assert parse_number(format_number(value)) == value
