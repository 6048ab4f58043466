import numpy as np
import pytest

import shipgui
from shipgui.display.survey.plan import priority_listing
from shipgui.engine.assessment import full_assessment, quick_assessment
from shipgui.model.core.edit import changed
from shipgui.model.survey.inspection import Event, Gauging, Inspection, Survey, TypedLevels
from shipgui.model.wear.fleet import Paik
from tests.support import rectangle

TANKER = shipgui.load("example:tanker-90b")


def survey(age, error=0.3, **readings):
    return Survey(
        age_years=age,
        error_mm=error,
        gaugings=tuple(Gauging(member=name, readings_mm=(t,)) for name, t in readings.items()),
    )


def inspected(project, *records):
    surveys, events = (tuple(each for each in records if isinstance(each, kind)) for kind in (Survey, Event))
    return project.but(inspection=project.inspection.but(surveys=surveys, events=events))


def work(kind, age, *members):
    return Event(name="Work", kind=kind, age_years=age, members=members)


def test_readings_follow_a_renamed_member():
    renamed = changed(
        inspected(rectangle(), survey(15, Deck=8.0)), {("section", "panels", 2, "strakes", 0, "name"): "Top"}
    )
    assert [each.place.name for each in quick_assessment(renamed).judgements[0].places] == ["Top"]


@pytest.mark.parametrize(
    ("levels", "expected"),
    [((0.1, 0.2, 0.3), None), ((0.01, 0.2, 0.3), 20), ((0.01, 0.02, 0.3), 17.5), ((0.01, 0.02, 0.05), "renew")],
)
def test_the_next_gauging_follows_the_three_levels(levels, expected):
    project = TANKER.but(inspection=Inspection(levels=TypedLevels(plate=levels, stiffened=(0.5, 0.6, 0.7))))
    project = project.but(
        buckling=project.buckling.but(panels=project.buckling.panels[:1]),
        criteria=project.criteria.but(chance_percent=50),
    )
    assessment = full_assessment(inspected(project, survey(15, cargo=15.0)))
    step, probability = assessment.plan.next, assessment.panels.results[0].modes["plate"].probability
    assert 0.05 < probability[60] < 0.1
    if expected is None:
        assert np.interp(step.age, assessment.ages, probability) == pytest.approx(0.1, rel=0.01)
    else:
        assert (step.kind, step.age) == (("renew", 15) if expected == "renew" else ("gauge", expected))
    assert (step.reason.name, step.reason.mode) == ("cargo", "plate")


def test_levels_must_be_in_order():
    with pytest.raises(shipgui.InputError, match="rising order"):
        TypedLevels(plate=(0.03, 0.02, 0.05))
    early = full_assessment(shipgui.change(TANKER, "inspection", "levels", "loss_percent", to=8))
    assert early.plan.levels["plate"][1] == early.plan.levels["plate"][2]
    assert any("before level 2" in text for text in early.warnings)


def test_the_member_that_tells_most_is_ranked_first_until_it_is_gauged():
    project = rectangle(wear=Paik())
    project = project.but(corrosion=project.corrosion.but(member_scatter=1.0))
    assert priority_listing(full_assessment(project), 80).rows[0][0] == "Deck"
    assert priority_listing(full_assessment(inspected(project, survey(15, 0.05, Deck=9.8))), 80).rows[-1][0] == "Deck"
