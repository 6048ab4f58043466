import pytest

from tests.validation import page


@pytest.mark.parametrize("case", page.CASES, ids=lambda case: case.title)
def test_the_values_are_reached_and_stand_on_the_validation_page(case):
    checks, text = list(case.checks()), page.PAGE.read_text("utf-8")
    assert checks
    assert [check for check in checks if not check.holds] == []
    assert [check.what for check in checks if page.row_start(check) not in text] == []
