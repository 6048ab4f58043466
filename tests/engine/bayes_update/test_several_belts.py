"""The hull girder of a ship that is gauged at several frames, against its belts taken one at a time."""

import numpy as np
import pytest

import shipgui
from shipgui.display.verdict import verdict
from shipgui.engine.assessment import docking_decision, quick_assessment
from shipgui.engine.bayes_update.leverage import leverage_of
from tests.engine.survey.records import belt, gauged, reading, renewal, with_records, worn_box
from tests.support import rectangle

BAD = belt("60", Bottom=9.2, Side=9.2, Deck=8.6)


def deck_moduli(ages, *records):
    found = quick_assessment(worn_box(*records))
    return np.array([found.section.properties_at(found.place_of(age)).modulus_deck_m3 for age in ages])


def closely_gauged(*readings):
    """At 15 years, with so many readings that the forecast is as gauged."""
    return gauged(15, *(each.but(readings_mm=each.readings_mm * 16) for each in readings))


def warns(words, *records):
    return any(words in warning for warning in quick_assessment(worn_box(*records)).warnings)


def deck_modulus_at_20(*records):
    return shipgui.assess(worn_box(*records), ages=[20]).series["modulus.deck.mean_m3"][0]


def test_leverage_is_that_of_a_thin_box():
    """B = 20 and D = 10, so I = 1000 + 2000 / 12 and A = 60; a flange moves the axis by a third of its lever."""
    layout = quick_assessment(rectangle()).layout
    flange, sides = 500 / (1000 + 2000 / 12), 1 / 7
    shares = leverage_of(layout)[0] / leverage_of(layout)[0].sum()
    at_deck = dict(zip((member.name for member in layout.members), shares, strict=True))
    assert at_deck == pytest.approx({"Deck": flange + 1 / 3, "Side": sides, "Bottom": flange - 1 / 3}, rel=0.01)


@pytest.mark.parametrize("renewed_at", ["60", "90"])
@pytest.mark.parametrize("at_80", [{"Bottom": 9.0, "Side": 9.0}, {"Side": 9.0}])
def test_the_hull_girder_follows_the_belt_with_the_old_deck_whatever_its_name(renewed_at, at_80):
    survey = gauged(15, *belt(renewed_at, Bottom=9.0, Side=8.9, Deck=9.0), *belt("80", **at_80))
    at_one, at_both = (renewal(15, "Deck", frames=frames) for frames in ((renewed_at,), ()))
    old = deck_modulus_at_20(survey)
    assert deck_modulus_at_20(survey, at_one) == pytest.approx(old, rel=0.025)
    assert deck_modulus_at_20(survey, at_both) > 1.05 * old


def test_work_at_the_full_belts_does_not_make_a_third_the_worst_of_both():
    readings = *belt("60", Bottom=9.5, Side=8.0, Deck=9.0), *belt("70", Bottom=9.5, Side=9.5, Deck=8.5)
    survey = gauged(15, *readings, *belt("80", Bottom=9.5))
    after = deck_modulus_at_20(survey, renewal(15, "Bottom", frames=("60", "70")))
    assert after == pytest.approx(deck_modulus_at_20(survey), rel=1e-3)


@pytest.mark.parametrize("frame", ["65", "90", "70 (fwd)"])
def test_a_thin_deck_counts_at_a_belt_with_few_readings_and_at_a_position(frame):
    sound = *belt("60", Bottom=9.6, Side=9.6, Deck=9.6), *belt("80", Deck=9.6), *belt("70", Deck=9.6)
    worn = deck_modulus_at_20(gauged(15, *sound, *belt(frame, Deck=8.0)))
    assert worn < 0.9 * deck_modulus_at_20(gauged(15, *sound))


@pytest.mark.parametrize("thick", ["Bottom", "Side", "Deck"])
def test_each_modulus_is_that_of_its_own_worst_belt(thick):
    box = shipgui.change(worn_box(), "section", "panels", thick, "strakes", 0, "thickness_mm", to=20)
    built = {"Bottom": 10, "Side": 10, "Deck": 10} | {thick: 20}
    readings = [
        each
        for frame, worn in (("60", "Bottom"), ("80", "Deck"))
        for each in belt(frame, **built | {worn: built[worn] - (4 if worn == thick else 1.5)})
    ]
    found = quick_assessment(with_records(box, closely_gauged(*readings)))
    for modulus in ("modulus_deck_m3", "modulus_keel_m3"):
        least, most = sorted(getattr(each.properties, modulus) for each in found.surveys.latest.belts)
        assert most > 1.05 * least
        assert getattr(found.section.properties_at(found.place_of(15)), modulus) == pytest.approx(least, rel=0.01)


def test_a_thin_deck_outweighs_a_thinner_side():
    thin_deck, thin_side = belt("80", Bottom=9.5, Side=9.5, Deck=8.5), belt("60", Bottom=9.5, Side=7.8, Deck=9.5)
    found = quick_assessment(worn_box(gauged(15, *thin_deck, *thin_side)))
    as_gauged = {each.frame: each.properties.modulus_deck_m3 for each in found.surveys.latest.belts}
    forecast = found.section.properties_at(found.place_of(15)).modulus_deck_m3
    assert abs(forecast - as_gauged["80"]) < abs(forecast - as_gauged["60"])


@pytest.mark.parametrize("planned", [17.5, 20, 20.25, 26])
def test_planned_work_changes_nothing_before_its_age_and_then_hands_over_to_the_next_belt(planned):
    survey = gauged(15, *BAD, *belt("80", Bottom=9.2, Side=9.2, Deck=8.9))
    ages, work = (planned - 0.25, planned + 1), renewal(planned, "Deck", frames=("60",))
    before, after = deck_moduli(ages, survey, work)
    assert before == pytest.approx(deck_moduli(ages, survey)[0], rel=1e-3)
    assert deck_moduli(ages, survey)[1] < after < 0.95 * deck_moduli(ages, survey, work.but(frames=()))[1]


def test_the_plans_repair_mends_the_belt_with_the_worn_deck_and_that_with_the_worn_bottom():
    box = worn_box(
        closely_gauged(*belt("60", Bottom=9.8, Side=9.6, Deck=8.85), *belt("80", Bottom=8.85, Side=9.55, Deck=9.8))
    )
    box = box.but(ship=box.ship.but(length_m=102))  # for which its limit is nine tenths of its Z as built
    plan = docking_decision(box).options[1]
    assert {"Deck", "Bottom"} <= {piece.member for piece in plan.repair.pieces}
    found = quick_assessment(with_records(box, *plan.work))
    assert found.hull.renewal.probability[found.place_of(17.5)] < 0.5


def test_a_belt_gauged_on_one_side_takes_that_side_and_not_a_healthy_belts():
    healthy, port = belt("80", Bottom=9.8, Side=9.8, Deck=9.8), [each for each in BAD if each.side == "port"]
    both = deck_moduli([15], gauged(15, *BAD, *healthy))
    assert deck_moduli([15], gauged(15, *port, *healthy)) == pytest.approx(both, rel=0.015)


def test_renewal_at_every_gauged_frame_warns_of_the_steel_beyond():
    survey = gauged(15, *BAD, reading("Side", 9.5, frame="80"))
    for frames, is_warned in ((("60", "80"), True), (("60",), False), ((), False)):
        assert warns("gauge the old steel beyond them: “Deck”", survey, renewal(15, "Deck", frames=frames)) == is_warned


def test_a_survey_with_no_readings_is_not_called_a_gauging():
    found = quick_assessment(worn_box(gauged(15, *BAD), gauged(20)))
    assert any(each.text.startswith("Gauged at 15 years") for each in verdict(found))
