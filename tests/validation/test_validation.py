from itertools import islice

import pytest

from tests.effort import effort
from tests.validation import collapse, page


@pytest.mark.parametrize("case", page.CASES, ids=lambda case: case.title)
def test_the_values_are_reached_and_stand_on_the_validation_page(case):
    most = effort(quick=1, thorough=None) if case is collapse.against_simulation else None  # each row takes seconds
    checks, text = list(islice(case.checks(), most)), page.PAGE.read_text("utf-8")
    assert checks
    assert [check for check in checks if not check.holds] == []
    assert [check.what for check in checks if page.row_start(check) not in text] == []
