"""What tells a report's places apart, and what it says of holes."""

import pytest

from shipgui.engine.assessment import quick_assessment
from shipgui.files.survey import gauging
from shipgui.files.survey.thickness_forms import forms_bytes
from shipgui.files.tables import grid
from tests.engine.survey.records import gauged, judged
from tests.support import rectangle

SHIP = rectangle(18)
ITEMS = quick_assessment(SHIP).items


def found_in(sheets):
    return judged(SHIP, gauged(10, *gauging.read_report(gauging.forms_in(sheets), ITEMS).gaugings))


def found_from(text):
    return found_in([grid.from_text(text.replace(";", "\n"))])


def places(found):
    return sorted((each.place.frame, each.gauged_mm, each.status) for each in found.judgements[0].places)


@pytest.mark.parametrize(
    ("text", "sound", "thin"),
    [
        ("member,frame,position,gauged P;Deck,60,fwd,17.9;Deck,90,fwd,12", "60 (fwd)", "90 (fwd)"),
        ("member,position,frame,gauged P;Deck,fwd,60,17.9;Deck,fwd,90,12", "60 (fwd)", "90 (fwd)"),
        ("member,position,frame,gauged P;Deck,aft,60,17.9;Deck,fwd,060,12", "60 (aft)", "60 (fwd)"),
        ("member,location,belt,gauged P;Deck,a,1,17.9;Deck,b,1,12", "1 (a)", "1 (b)"),
        ("member,tank,gauged P,frame;Deck,1,17.9,60;Deck,2,12,60", "60 (1)", "60 (2)"),
        ("member,side,gauged;Deck,left,17.9;Deck,right,12", "(left)", "(right)"),
        ("member,frame,gauged aft,gauged fwd;Deck,60,17.9,12", "60 (aft)", "60 (forward)"),
    ],
)
def test_rows_that_differ_in_any_word_of_their_place_are_not_averaged(text, sound, thin, tmp_path):
    found = found_from(text)
    assert places(found) == [(sound, 17.9, "ok"), (thin, 12, "renew")]
    (tmp_path / "forms.xlsx").write_bytes(forms_bytes(found, found.judgements[0]))
    assert places(found_in(grid.read(tmp_path / "forms.xlsx"))) == places(found)


def test_the_spellings_of_a_frame_are_one_place():
    assert places(found_from("member,frame,gauged P;Deck,060,17;Deck,F60,16;Deck,60.0,15")) == [("60", 16, "ok")]


@pytest.mark.parametrize("hole", ["0", "0.0", "holed", "Hole", "12.5 holed", "perforated"])
def test_a_holed_plate_is_condemned(hole):
    found = found_from(f"member,frame,gauged P,gauged S;Deck,60,{hole},17;Deck,60,17,17")
    assert places(found) == [("60", 0, "renew"), ("60", 17, "ok")]


@pytest.mark.parametrize("frame", [60, 70])
def test_a_pits_limit_is_not_that_of_general_wear(frame):
    found = found_from(f"member,frame,kind,renewal thickness,gauged P;Deck,60,,,13.5;Deck,{frame},pit,12.6,15")
    assert places(found)[0] == ("60", 13.5, "renew")
