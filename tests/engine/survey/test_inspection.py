import numpy as np
import pytest

import shipgui
from shipgui.display.survey import priority_listing
from shipgui.engine.assessment import full_assessment, quick_assessment
from shipgui.engine.section.gaugeable import Gaugeable
from shipgui.engine.survey.judging import status_of
from shipgui.engine.wear.member_forecast import observed
from shipgui.model.core.edit import changed
from shipgui.model.survey.inspection import Event, Gauging, Inspection, Survey, TypedLevels
from shipgui.model.wear.curves import Ivanov
from shipgui.model.wear.fleet import Paik
from shipgui.model.wear.zones import Corrosion, Zone
from tests.engine.hull.test_reliability import weibull
from tests.support import rectangle, with_zones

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


def test_the_bands_of_each_rule():
    assert [status_of(loss, 4, False) for loss in (3, 3.1, 4, 4.1)] == ["ok", "substantial", "substantial", "renew"]
    assert [status_of(loss, 4, True) for loss in (3.5, 3.6, 4, 4.1)] == ["ok", "substantial", "substantial", "renew"]


def test_the_section_as_gauged_and_the_tonnes_to_renew():
    judgement = quick_assessment(inspected(rectangle(), survey(15, Deck=7.5, Side=9, Bottom=7.5))).judgements[0]
    assert judgement.as_gauged.modulus_deck_m3 == pytest.approx(200 * 0.0075 + 0.009 * 100 / 3, rel=1e-6)
    assert judgement.as_gauged.deck_flange_m2 == pytest.approx(0.15)
    assert [(each.name, each.t_per_m) for each in judgement.with_status("renew")] == [("Deck", pytest.approx(1.57))]
    assert [each.name for each in judgement.with_status("substantial")] == ["Bottom"]


def test_two_surveys_of_one_plate_follow_bayes_rule():
    rate = np.linspace(1e-4, 0.6, 6000)
    weights = weibull(0.0579, 0.0479).pdf(rate) * np.exp(
        -((10 * rate - 1.2) ** 2 + (15 * rate - 1.5) ** 2) / (2 * 0.3**2)
    )
    mean = np.average(rate, weights=weights)
    loss = quick_assessment(inspected(rectangle(wear=Paik()), survey(10, Deck=8.8), survey(15, Deck=8.5))).forecast.of(
        2
    )[0]
    assert loss.mean[100] == pytest.approx(25 * mean, rel=0.002)
    assert loss.std[100] == pytest.approx(25 * np.average((rate - mean) ** 2, weights=weights) ** 0.5, rel=0.005)


def test_many_readings_teach_the_zone_but_keep_the_scatter_between_plates():
    rng, items = np.random.default_rng(1), [Gaugeable(f"P{n}", "hull", 20.0, None, "deck", None) for n in range(601)]
    losses = rng.lognormal(np.log(1.5), 0.29, 600)
    readings = survey(20, 0.1, **{f"P{n}": 20 - loss + 0.1 * rng.standard_normal() for n, loss in enumerate(losses)})
    other = observed(items, Corrosion(), [readings], [], np.array([0.0, 20.0])).of(600)[0]
    assert (other.mean[1], other.std[1]) == pytest.approx((losses.mean(), losses.std()), rel=0.1)


@pytest.mark.parametrize("correlation", [0, 0.8])
def test_another_zone_learns_only_if_zones_are_correlated(correlation):
    items = [Gaugeable("A", "a", 20.0, None, "deck", None), Gaugeable("B", "b", 20.0, None, "deck", None)]
    corrosion = Corrosion(zones=(Zone(name="a"), Zone(name="b")), zone_correlation=correlation)
    ratio = observed(items, corrosion, [survey(17.5, A=18.0)], [], np.array([0.0, 17.5])).of(1)[0].mean[1] / 0.579
    assert ratio > 1.5 if correlation else ratio == pytest.approx(1)


def test_a_forecast_starts_from_readings_that_the_model_cannot_explain():
    assessment = quick_assessment(inspected(with_zones(rectangle(), coating_life_years=12), survey(10, Deck=8.0)))
    assert assessment.forecast.of(2)[0].mean[[40, 88]] == pytest.approx([2, 3], abs=0.01)
    assert any("cannot explain" in text for text in assessment.warnings)


def test_renewal_starts_anew_and_recoating_halts_wear():
    project = with_zones(rectangle(), wear=Ivanov(std_mm_a_year=0), coating_life_years=5)
    assessment = full_assessment(
        inspected(project, work("renewal", 15, "Deck"), work("recoating", 15, "Side"), work("recoating", 3, "Bottom"))
    )
    bottom, side, deck = (assessment.forecast.of(item)[0].mean[[59, 60, 80, 120]] for item in range(3))
    assert (deck, side) == (pytest.approx([0.975, 0, 0, 1]), pytest.approx([0.975, 1, 1, 2]))
    assert bottom == pytest.approx([0.675, 0.7, 1.2, 2.2])
    assert assessment.hull.deck.mean[60] > assessment.hull.deck.mean[59]
    assert (np.diff(assessment.before.hull.deck.mean) <= 0).all()


def test_readings_before_a_renewal_tell_of_the_zone_and_not_of_the_new_plate():
    forecast = quick_assessment(
        inspected(rectangle(wear=Paik()), survey(15, Deck=7.5), work("renewal", 15, "Deck"))
    ).forecast
    assert forecast.of(2)[0].mean[100] == pytest.approx(forecast.of(1)[0].mean[40])
    never_renewed = quick_assessment(inspected(rectangle(wear=Paik()), survey(15, Deck=7.5))).forecast
    assert forecast.of(2)[0].mean[59] == pytest.approx(never_renewed.of(2)[0].mean[59])


def test_readings_follow_a_renamed_member():
    renamed = changed(
        inspected(rectangle(), survey(15, Deck=8.0)), {("section", "panels", 2, "strakes", 0, "name"): "Top"}
    )
    assert [each.name for each in quick_assessment(renamed).judgements[0].members] == ["Top"]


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
    assert step.reason.startswith("Panel cargo, plate mode")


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
