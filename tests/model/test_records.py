import math

import pytest

from shipgui import InputError
from shipgui.model.core.edit import changed
from shipgui.model.core.names import counted
from shipgui.model.section.lines import Segment
from shipgui.model.section.profile import parse_profile
from tests.support import plate, rectangle, run


@pytest.mark.parametrize("text", ["HP 260x11", "HP260*11", "hp 260 X 11", "260x11 HP", "HP 260×11,0 mm", "BF-260x11"])
def test_spellings_of_a_bulb(text):
    assert parse_profile(text)[:4] == ("bulb", 260, 48, 11)


def test_an_angle_is_overall_and_a_tee_is_clear_of_its_flange():
    assert parse_profile("L 250x90x12x16")[1:5] == (250, 90, 12, 16)
    assert parse_profile("T 300x15+200x18")[1:5] == (318, 200, 15, 18)


@pytest.mark.parametrize(
    ("text", "cause"),
    [("T 300x40+30x15", "thinner than the flange is wide"), ("FB 10x200", "thicker"), ("Z 100x10", "write it like"),
     ("L 200x90", "an angle is"), ("HP 900x20", "stock bulbs"), ("FB 200x0", "between"), ("FB 200 19", "put x"),
     ("L 200x90x9x14 r80/9", "radii"), ("L 20x90x9x30", "no web")],
)  # fmt: skip
def test_a_bad_profile_is_refused_with_its_cause(text, cause):
    with pytest.raises(InputError, match=cause):
        parse_profile(text)


@pytest.mark.parametrize("thickness", [-3, 0, math.nan, 1e4])
def test_an_invalid_record_cannot_be_made(thickness):
    with pytest.raises(InputError, match="Thickness must be"):
        plate("Deck", (0, 0), (1, 0), thickness)


def test_a_run_must_stay_on_its_panel():
    with pytest.raises(InputError, match=r"4\.500 m, past the panel's end at 4\.000"):
        plate("Deck", (0, 0), (4, 0), runs=[run("FB 100x10", 0.5, count=6)])


def test_a_positive_radius_turns_left():
    bilge = Segment.between((20, 0), (22.5, 2.5), 2.5)
    assert bilge.length == pytest.approx(math.pi * 2.5 / 2)
    assert bilge.point_at(bilge.length / 2) == pytest.approx((20 + 2.5 / 2**0.5, 2.5 - 2.5 / 2**0.5))
    assert bilge.nearest((30, -7.5)) == pytest.approx(bilge.length / 2)


def test_members_follow_a_renamed_zone():
    renamed = changed(rectangle(), {("corrosion", "zones", 0, "name"): "shell"})
    assert {panel.strakes[0].zone for panel in renamed.section.panels} == {"shell"}


def test_a_run_keeps_its_proportions_when_a_node_moves():
    panel = plate("Deck", (0, 0), (4, 0), runs=[run("FB 100x10", 1, count=3, spacing=1)])
    shrunk = changed(panel, {("nodes", 1, "y_m"): 2.0}).runs[0]
    assert (shrunk.start_m, shrunk.spacing_m) == (0.5, 0.5)


def test_names_count_up():
    assert [counted(name, 2) for name in ("Deck 1 L9", "L08 P", "Deck")] == ["Deck 1 L11", "L10 P", "Deck 3"]
