"""A few members are named in full wherever they are listed, as "Bottom 1 and 1 more" is soon misread."""

import pytest

from shipgui.display.core.listing import Heading, Listing, number
from shipgui.display.report.blocks import Scope
from shipgui.display.report.excerpts import alike_together
from shipgui.display.verdict import verdict
from shipgui.engine.assessment import full_assessment
from shipgui.model.core.errors import some_of
from shipgui.model.survey.inspection import Event
from tests.engine.survey.records import gauged, reading, with_records
from tests.support import assessed, rectangle

NAMES = [f"Bottom {place}" for place in range(1, 7)]
IN_WORDS = {1: "Bottom 1", 2: "Bottom 1 and Bottom 2", 3: "Bottom 1, Bottom 2 and Bottom 3", 4: "Bottom 1 and 3 others"}


@pytest.mark.parametrize(("count", "words"), IN_WORDS.items())
def test_a_reports_shared_row_and_recorded_work_name_their_members(count, words):
    rows = [*([name, 1.0] for name in NAMES[:count]), ["Deck", 2.0]]
    listing = Listing("", (Heading("Member"), number("Loss")), rows)
    scope = Scope(assessed(rectangle()), at=0, kind="brief", in_full=False)
    assert alike_together(scope, listing).rows == [[words, 1.0], ["Deck", 2.0]]
    assert Event.on(NAMES[:count], kind="renewal", age_years=15).name == words


def test_a_message_never_leaves_one_name_out():
    assert some_of(NAMES[:5], quote=False) == "; ".join(NAMES[:5])
    assert some_of(NAMES, quote=False) == "Bottom 1; Bottom 2; Bottom 3; Bottom 4; and 2 others"


def test_the_verdict_names_the_second_member_that_may_be_past_its_allowance():
    """Each is a tenth of a millimetre or two short of the 2.5 mm that it may lose."""
    readings = reading("Bottom", 7.6), reading("Side", 7.7), reading("Deck", 9.9)
    lines = verdict(full_assessment(with_records(rectangle(), gauged(15, *readings))))
    text = next(each.text for each in lines if each.finding.subject == "member_renewal")
    assert text.startswith("The chance that Bottom is past its allowance")
    assert text.endswith("; Side is also over a 5 % chance.")
