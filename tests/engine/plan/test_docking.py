import pytest

import shipgui
from shipgui.engine.assessment import docking_decision, quick_assessment
from shipgui.engine.plan.surfaces import recoating_of, space_names, surface_of
from shipgui.model.core.errors import AnalysisError
from shipgui.model.survey.docking import Docking, Prices
from shipgui.model.wear.fleet import Paik
from tests.engine.survey.records import gauged, reading, with_records
from tests.support import plate, project_of, rectangle, run, with_zones


def surveyed():
    """A box of 20 m by 10 m, with its deck condemned to starboard and its side close to that."""
    box = with_zones(rectangle(wear=Paik()), coating_life_years=6)
    box = box.but(ship=box.ship.but(length_m=70))
    readings = [
        reading(name, mm, side=side, frame="60")
        for name, both in {"Deck": (9.7, 7.9), "Side": (9.7, 7.7), "Bottom": (9.7, 9.7)}.items()
        for side, mm in zip(("port", "starboard"), both, strict=True)
    ]
    docking = Docking(spaces=tuple(space_names(quick_assessment(box).anatomy)))
    return with_records(box.but(inspection=box.inspection.but(docking=docking)), gauged(15, *readings))


def test_tonnes_square_metres_and_cost_are_those_worked_by_hand():
    least, _, recoat = docking_decision(surveyed()).options
    tonnes = 10 * 10 * 0.010 * 7.85
    assert (least.tonnes, least.square_metres) == pytest.approx((tonnes, 200))
    assert (recoat.tonnes, recoat.square_metres) == pytest.approx((tonnes, 60 * 10 + 100))
    assert least.cost(Prices()) is None and least.cost(Prices(steel_per_t=1)) is None
    assert recoat.cost(Prices(steel_per_t=3000, coating_per_m2=40)) == pytest.approx(3000 * tonnes + 40 * 700)
    assert sum(recoat.later_tonnes) < sum(least.later_tonnes)


def test_the_lasting_repair_lasts_and_spares_the_sound_side():
    project = surveyed()
    least, lasting, _ = docking_decision(project).options
    assert least.members_at_risk and least.repair.pieces < lasting.repair.pieces
    assert ("Side", "port", "60") not in lasting.repair.pieces
    after = quick_assessment(with_records(project, *lasting.work))
    assert after.section.renewal.probability[:, 80].max() <= 0.05 and after.hull.renewal.probability[80] <= 0.05


def test_steel_is_added_for_the_hull_girder_alone():
    tanker = shipgui.load("example:double-hull-tanker")
    wide = tanker.criteria.allowances.but(basis="percent", deck_percent=90, longitudinal_percent=90, shell_percent=90)
    tanker = tanker.but(criteria=tanker.criteria.but(allowances=wide.but(internal_percent=90, top_strake_percent=90)))
    least, lasting, _ = docking_decision(with_records(tanker, gauged(15, reading("Deck 1", 18.3)))).options
    assert least.tonnes == least.members_at_risk == 0
    assert 0.02 < lasting.girder_chance <= 0.05 < least.girder_chance


def test_a_plate_between_two_spaces_stops_wearing_only_if_both_are_recoated():
    panels = rectangle().section.panels
    between = plate("Tween deck", (0, 4), (10, 4), runs=[run("FB 200x10", 5.0)])
    anatomy = quick_assessment(project_of(*panels, between)).anatomy
    first, second = space_names(anatomy)
    assert "Tween deck" not in recoating_of(anatomy, [first]).members
    both = recoating_of(anatomy, [first, second])
    assert surface_of(anatomy.layout.members[-1]) == pytest.approx(0.41)
    assert "Tween deck" in both.members and both.m2_per_m == pytest.approx(60 + 2 * 20 + 2 * 0.41)


def test_the_choice_needs_a_survey():
    with pytest.raises(AnalysisError, match="follows from a survey"):
        docking_decision(rectangle())
