"""What surveys and work do to the forecast."""

import random
from itertools import pairwise

import numpy as np
import pytest

import shipgui
from shipgui.engine.assessment import full_assessment, quick_assessment, with_before
from shipgui.engine.bayes_update import zone_update
from shipgui.engine.core.stages import Stages
from shipgui.model.survey.coating import ZoneCoating
from shipgui.model.survey.inspection import Event, Gauging, Survey
from shipgui.model.wear.curves import Ivanov, QinCui
from shipgui.model.wear.fleet import Paik
from shipgui.model.wear.zones import Zone
from tests.engine.hull.test_reliability import weibull
from tests.forecast_coverage import CASES, coverage
from tests.simulated_ships import draw_rates, readings_of, ship_of, surveyed
from tests.support import EXACT, plate, project_of, rectangle, with_zones

TANKER = shipgui.load("example:double-hull-tanker")
MEMBERS = {item.name: item.thickness_mm for item in quick_assessment(TANKER).items}
DECK = [name for name in MEMBERS if name.startswith("Deck") and " L" not in name]
STAGES = Stages()


def survey(age, error=0.3, **readings):
    gaugings = tuple(Gauging(member=name, readings_mm=(t,)) for name, t in readings.items())
    return Survey(age_years=age, error_mm=error, gaugings=gaugings)


def lost(age, loss, names=DECK):
    return survey(age, **{name: MEMBERS[name] - loss for name in names})


def work(kind, age, *members, **more):
    return Event(name="Work", kind=kind, age_years=age, members=members, **more)


def inspected(project, *records):
    surveys, events = (tuple(each for each in records if isinstance(each, kind)) for kind in (Survey, Event))
    return quick_assessment(project.but(inspection=project.inspection.but(surveys=surveys, events=events)), STAGES)


def loss_of(assessment, name, age):
    number = [item.name for item in assessment.items].index(name)
    return assessment.forecast.of(number)[0][assessment.place_of(age)]


def yield_index(assessment):
    return assessment.hull.yielding["sagging"].beta[assessment.place_of(25)]


def coated(years=7.5):
    return with_zones(rectangle(wear=Paik()), coating_life_years=years)


def test_readings_within_the_rolling_scatter_count_as_thin_steel_and_not_as_fast_wear():
    gauged, ungauged = inspected(TANKER, lost(8, 0.3, MEMBERS)), inspected(TANKER)
    assert loss_of(gauged, "Deck 1", 25).mean == pytest.approx(loss_of(ungauged, "Deck 1", 25).mean + 0.3, abs=0.15)
    assert 0 < yield_index(ungauged) - yield_index(gauged) < 0.3


@pytest.mark.parametrize("names", [DECK[:1], DECK])
def test_quickening_wear_is_worse_news_than_the_last_reading_alone(names):
    alone = loss_of(inspected(TANKER, lost(20, 2.6, names)), "Deck 1", 25)
    quickening = loss_of(inspected(TANKER, lost(15, 0.7, names), lost(20, 2.6, names)), "Deck 1", 25)
    assert quickening.above(3.6) > max(0.5, alone.above(3.6))


def test_one_quickening_plate_is_seen_among_steady_ones():
    def with_rogue(age, loss):
        return survey(
            age, **{name: t - 0.058 * (age - 7.5) for name, t in MEMBERS.items()} | {"Deck 1": MEMBERS["Deck 1"] - loss}
        )

    found = inspected(TANKER, with_rogue(15, 0.7), with_rogue(20, 2.6))
    assert loss_of(found, "Deck 1", 25).above(3.6) > 0.5
    assert loss_of(found, "Deck 2", 25).mean == pytest.approx(0.058 * 17.5, abs=0.3)


@pytest.mark.sampled(every=7)
@pytest.mark.parametrize("names", [DECK[:1], DECK, list(MEMBERS)], ids=["plate", "deck", "all"])
@pytest.mark.parametrize("loss", [0.3, 0.6, 1.0, 1.5, 2.5])
def test_the_same_loss_found_earlier_is_never_better_news(loss, names):
    found = [inspected(TANKER, lost(age, loss, names)) for age in (0.5, 2, 4, 5, 7, 9, 12, 15, 20)]
    # The forecast is a mean over draws, whose graininess is some 0.02 mm and 0.01 of an index.
    assert all(a > b - 0.02 for a, b in pairwise(loss_of(each, "Deck 1", 25).mean for each in found))
    assert all(a < b + 0.01 for a, b in pairwise(map(yield_index, found)))


@pytest.mark.parametrize("age", [0, 1, 5])
def test_an_early_survey_that_finds_the_drawn_thicknesses_is_no_news(age):
    assert yield_index(inspected(TANKER, lost(age, 0, MEMBERS))) == pytest.approx(
        yield_index(inspected(TANKER)), abs=0.05
    )


def test_a_survey_at_delivery_teaches_the_rolled_thickness_and_nothing_of_wear():
    as_drawn, thin = (inspected(TANKER, lost(0, loss)) for loss in (0, 2))
    lacking = [loss_of(thin, "Deck 1", age).mean - loss_of(as_drawn, "Deck 1", age).mean for age in (0, 25)]
    assert lacking[0] > 1.5
    assert lacking[1] == pytest.approx(lacking[0], abs=0.05)
    assert not thin.section.renewal.of(list(MEMBERS).index("Deck 1"))[0]


def test_the_other_zones_tell_a_late_start_from_a_slow_rate():
    """Synthetic: every coating lasted until 12, so that the deck's 0.2 mm at 15 was lost in three years."""
    ship = ship_of("double-hull-tanker")
    rates = draw_rates(ship, 1, np.random.default_rng(2))[0][0]
    rates[:, ship.zones == 0] = 0.2 / 3
    rng = np.random.default_rng(3)
    readings = {age: readings_of(ship.thickness - rates * max(age - 12, 0), rng) for age in (10, 15)}
    whole = surveyed(ship, TANKER, readings).inspection.surveys
    deck_alone = [each.but(gaugings=tuple(g for g in each.gaugings if g.member in DECK)) for each in whole]

    def rate(surveys):
        found = inspected(TANKER, *surveys)
        return np.mean([loss_of(found, name, 25).mean - loss_of(found, name, 15).mean for name in DECK]) / 10

    assert abs(rate(whole) - 0.2 / 3) < abs(rate(deck_alone) - 0.2 / 3)


@pytest.mark.parametrize("age", [5, 15])
def test_a_thinner_reading_is_never_better_news(age):
    found = [loss_of(inspected(TANKER, lost(age, loss)), "Deck 1", 25).mean for loss in (-0.3, 0, 0.5, 1, 2, 3)]
    assert found == sorted(found)


def test_the_order_of_surveys_and_rows_changes_nothing():
    rng = random.Random(1)
    surveys = [survey(age, **{name: t - rng.uniform(0, age / 10) for name, t in MEMBERS.items()}) for age in (10, 15)]
    shuffled = [each.but(gaugings=tuple(rng.sample(each.gaugings, len(each.gaugings)))) for each in surveys[::-1]]
    assert inspected(TANKER, *shuffled).hull.band == pytest.approx(inspected(TANKER, *surveys).hull.band)


def test_a_members_worse_side_sets_its_chance_and_both_set_the_girder():
    sides = [Gauging(member="Deck", side=side, readings_mm=(t,) * 9) for side, t in (("port", 9.8), ("starboard", 7))]
    found = inspected(coated(), Survey(age_years=15, gaugings=tuple(sides)))
    assert loss_of(found, "Deck", 15).mean == pytest.approx(3.0, abs=0.15)
    assert found.forecast.web[found.forecast.track_of_item[2], 60].mean == pytest.approx(1.6, abs=0.15)
    assert found.section.renewal.of(2)[60] > 0.99


def test_work_on_one_side_leaves_the_other_worn():
    project = with_zones(rectangle(), wear=Ivanov(std_mm_a_year=0), coating_life_years=5)
    found = inspected(project, work("renewal", 15, "Deck", side="port"))
    assert (loss_of(found, "Deck", 20).mean, found.section.wear.mean[0, found.section.groups.of_member[2], 80]) == (
        pytest.approx(1.5),
        pytest.approx(0.75),
    )


def test_a_worse_coating_brings_more_wear():
    graded = [inspected(coated(), Survey(age_years=10, coating=grade)) for grade in ("good", "fair", "poor")]
    good, fair, poor = (loss_of(each, "Deck", 20).mean for each in graded)
    assert good < 0.0579 * 12.5 < poor
    assert good < fair < poor
    own = Survey(age_years=10, coating="good", zone_coatings=(ZoneCoating(zone="hull", condition="poor"),))
    assert loss_of(inspected(coated(), own), "Deck", 20).mean == poor


def test_a_new_ship_has_no_chance_of_renewal_however_thin_its_plates():
    thin = coated().but(section=project_of(
        plate("Bottom", (0, 0), (7, 0), 3), plate("Side", (7, 0), (7, 8), 3), plate("Deck", (7, 8), (0, 8), 2)
    ).section)  # fmt: skip
    gauged = thin.but(inspection=thin.inspection.but(surveys=(survey(10, Deck=1.2),)))
    for project in (thin, gauged):
        series = shipgui.assess(project, [0]).series
        assert {each[0] for name, each in series.items() if name.startswith(("renewal.", "member."))} == {0}


def test_by_rank_two_surveys_of_one_plate_follow_bayes_rule():
    rate = np.linspace(1e-4, 0.6, 6000)
    misses = (10 * rate - 1.2) ** 2 + (15 * rate - 1.5) ** 2
    weights = weibull(0.0579, 0.0479).pdf(rate) * np.exp(-misses / (2 * 0.3**2))
    mean = np.average(rate, weights=weights)
    project = shipgui.change(rectangle(wear=Paik()), "corrosion", "updating", to="rank")
    loss = loss_of(inspected(project, survey(10, Deck=8.8), survey(15, Deck=8.5)), "Deck", 25)
    assert loss.mean == pytest.approx(25 * mean, rel=0.002)
    assert loss.std == pytest.approx(25 * np.average((rate - mean) ** 2, weights=weights) ** 0.5, rel=0.005)


def test_many_readings_teach_the_zone_but_keep_the_scatter_between_plates():
    rng = np.random.default_rng(1)
    losses = rng.lognormal(np.log(1.5), 0.29, 600)
    gaugings = tuple(
        Gauging(member="Side", frame=str(n), readings_mm=(10 - loss + 0.1 * rng.standard_normal(),))
        for n, loss in enumerate(losses)
    )
    other = loss_of(
        inspected(coated().but(tolerances=EXACT), Survey(age_years=20, error_mm=0.1, gaugings=gaugings)), "Deck", 20
    )
    assert (other.mean, other.std) == pytest.approx((losses.mean(), losses.std()), rel=0.1)


@pytest.mark.parametrize("correlation", [0, 0.8])
def test_another_zone_learns_only_if_zones_are_correlated(correlation):
    project = coated()
    corrosion = project.corrosion.but(zones=(*project.corrosion.zones, Zone(name="b")), zone_correlation=correlation)
    project = shipgui.change(
        project.but(corrosion=corrosion), "section", "panels", "Side", "strakes", 0, "zone", to="b"
    )
    ratio = loss_of(inspected(project, survey(17.5, Deck=8.0)), "Side", 17.5).mean / 0.579
    assert ratio > 1.5 if correlation else ratio == pytest.approx(1)


@pytest.mark.parametrize("wear", [Paik(), Ivanov(rate_mm_a_year=0)])
def test_a_forecast_starts_from_readings_that_the_zones_model_cannot_explain(wear):
    project = with_zones(rectangle(wear=wear, tolerances=EXACT), coating_life_years=12)
    found = inspected(project, survey(10, 0.05, Deck=8.0))
    assert loss_of(found, "Deck", 10).mean == pytest.approx(2, abs=0.05)
    assert loss_of(found, "Deck", 20).mean > 3


def test_renewal_starts_anew_and_recoating_halts_wear():
    project = with_zones(rectangle(), wear=Ivanov(std_mm_a_year=0), coating_life_years=5)
    found = inspected(
        project, work("renewal", 15, "Deck"), work("recoating", 15, "Side"), work("recoating", 3, "Bottom")
    )
    assessment = full_assessment(found.project)
    bottom, side, deck = (assessment.forecast.of(item)[0].mean[[59, 60, 80, 120]] for item in range(3))
    assert (deck, side) == (pytest.approx([0.975, 0, 0, 1]), pytest.approx([0.975, 1, 1, 2]))
    assert bottom == pytest.approx([0.675, 0.7, 1.2, 2.2])
    assert assessment.hull.deck.mean[60] > assessment.hull.deck.mean[59]
    assert (np.diff(with_before(assessment).before.hull.deck.mean) <= 0).all()


def test_readings_before_a_renewal_tell_of_the_zone_and_not_of_the_new_plate():
    renewed = inspected(coated(5), survey(15, Deck=7.5), work("renewal", 15, "Deck"))
    assert loss_of(renewed, "Deck", 14.75).mean == pytest.approx(
        loss_of(inspected(coated(5), survey(15, Deck=7.5)), "Deck", 14.75).mean
    )
    assert loss_of(renewed, "Deck", 15).mean == pytest.approx(0, abs=1e-9)
    assert loss_of(renewed, "Deck", 30).mean > 1.5 * 0.0579 * 10


def test_the_bands_of_gauged_plates_hold_the_truth_as_often_as_they_say():
    """A few ships, for their many plates. `.ci/forecast-coverage` runs every case, on enough ships to judge Z too."""
    _, of_plates = coverage(CASES["As stated, gauged at 15"], count=12)
    assert 85 <= of_plates <= 97


def test_wear_after_a_recoating_is_believed():
    found = inspected(TANKER, lost(15, 1), work("recoating", 15, *DECK), lost(20, 5))
    assert [loss_of(found, "Deck 1", age).mean for age in (15, 20)] == pytest.approx([1, 5], abs=0.5)


@pytest.mark.parametrize("loss", [3, 6])
def test_a_sound_reading_on_the_other_side_never_raises_a_members_chance(loss):
    port, starboard = (
        Gauging(member="Deck 1", side=side, readings_mm=(MEMBERS["Deck 1"] - each,))
        for side, each in (("port", loss), ("starboard", loss / 2))
    )
    one, both = (inspected(TANKER, Survey(age_years=15, gaugings=each)) for each in ((port,), (port, starboard)))
    number = list(MEMBERS).index("Deck 1")
    # The second reading shifts what is believed of the rolled thickness, by a little.
    assert (both.section.renewal.of(number) <= one.section.renewal.of(number) + 0.05)[60:].all()
    assert (one.section.renewal.of(number)[60] > 0.99) == (loss == 6)


def test_steel_does_not_grow_back_unless_it_is_renewed():
    found = inspected(TANKER, lost(15, 3), lost(20, 0))
    assert (np.diff(found.hull.deck.mean) <= 1e-9).all()
    assert loss_of(found, "Deck 1", 30).mean > loss_of(found, "Deck 1", 20).mean > 2
    assert any("record that work" in text for text in found.warnings)


def test_a_trace_of_correlation_between_zones_changes_next_to_nothing():
    apart, tied = (
        inspected(shipgui.change(TANKER, "corrosion", "zone_correlation", to=each), lost(15, 0)) for each in (0, 1e-6)
    )
    assert tied.hull.renewal.probability == pytest.approx(apart.hull.renewal.probability, rel=0.02, abs=1e-6)


def test_a_clean_survey_of_renewed_steel_is_no_bad_news():
    repaired = lost(15, 3), work("renewal", 15, *DECK)
    assert yield_index(inspected(TANKER, *repaired, lost(20, 0))) > yield_index(inspected(TANKER, *repaired)) - 0.02


@pytest.mark.parametrize("loss", [0.2, 2])
def test_beside_readings_too_a_worse_coating_is_worse_news(loss):
    good, fair, poor = (yield_index(inspected(TANKER, lost(15, loss).but(coating=c))) for c in ("good", "fair", "poor"))
    assert good > fair > poor


def test_the_grades_of_earlier_surveys_do_not_rescale_the_rate_that_was_measured():
    def loss(*grades):
        surveys = (lost(age, (age - 7.5) / 10).but(coating=grade) for age, grade in zip((10, 15), grades, strict=True))
        return float(loss_of(inspected(TANKER, *surveys), "Deck 1", 25).mean)

    assert loss("good", "good") < loss("good", "fair") < loss("good", "poor")
    assert loss("good", "fair") == pytest.approx(loss("fair", "fair"), abs=0.01)
    assert loss("good", "fair") == pytest.approx(loss(None, None), rel=0.05)


def test_a_good_coating_does_not_undo_a_quickening_that_was_measured():
    found = inspected(TANKER, lost(15, 0.7), lost(20, 2.6).but(coating="good"))
    assert loss_of(found, "Deck 1", 25).above(3.6) > 0.5


def test_wear_can_quicken_under_a_model_that_levels_off():
    project = with_zones(TANKER, wear=QinCui(), flange_wear=None)
    assert loss_of(inspected(project, lost(15, 0.7), lost(20, 2.6)), "Deck 1", 25).above(3.6) > 0.5


def test_a_row_dated_a_day_later_is_as_if_of_the_same_day():
    same_day, next_day = (inspected(TANKER, lost(15, 1, MEMBERS), lost(age, 1, DECK[:1])) for age in (15, 15.003))
    assert next_day.hull.band[:, 100] == pytest.approx(same_day.hull.band[:, 100], rel=0.003)


def test_two_thinner_plates_are_never_better_news_for_their_neighbours():
    def with_two(loss):
        readings = {name: MEMBERS[name] - (loss if name in DECK[:2] else 0.5) for name in DECK}
        return loss_of(inspected(TANKER, survey(15, **readings)), DECK[2], 25).mean

    assert all(a < b + 0.02 for a, b in pairwise(map(with_two, (1, 1.69, 1.71, 3))))


def test_plates_that_were_rolled_apart_do_not_pass_for_worn_ones():
    """Synthetic: no wear yet at 7 years, and each member off its drawn thickness by the whole tolerance."""
    rng = random.Random(1)
    readings = {name: t + rng.gauss(0, 0.4) for name, t in MEMBERS.items()}
    scattered, even = inspected(TANKER, survey(7, 0.1, **readings)), inspected(TANKER, survey(7, 0.1, **MEMBERS))

    def wear_ahead(found):
        return np.mean([loss_of(found, name, 25).mean - loss_of(found, name, 7).mean for name in DECK])

    assert wear_ahead(scattered) == pytest.approx(wear_ahead(even), rel=0.15)


def test_ruling_out_hopeless_histories_changes_no_forecast(monkeypatch):
    rng = random.Random(2)
    surveys = tuple(
        survey(age, **{name: MEMBERS[name] - rng.gauss(0.1, 0.02) * (age - 6) for name in names})
        for age, names in ((10, DECK[:4]), (15, DECK[1:]), (20, DECK[:5]))
    )
    project = TANKER.but(inspection=TANKER.inspection.but(surveys=surveys))
    screened = quick_assessment(project).hull.band
    monkeypatch.setattr(zone_update, "_HOPELESS", -np.inf)
    assert screened == pytest.approx(quick_assessment(project).hull.band, rel=1e-4)


def test_a_loss_too_sudden_for_wear_is_warned_of():
    sudden, steady = (inspected(TANKER, lost(age, 0.7), lost(20, 2.6)).warnings for age in (19.9, 15))
    assert [any("than wear can explain" in text for text in each) for each in (sudden, steady)] == [True, False]


def test_work_at_one_belt_leaves_the_other_belts_worn():
    belts = [Gauging(member="Side", frame=frame, readings_mm=(t,)) for frame, t in (("60", 8.0), ("75", 8.5))]
    gauged = Survey(age_years=15, gaugings=(*belts, Gauging(member="Deck", frame="60", readings_mm=(7.0,))))
    before = inspected(coated(), gauged)
    after = inspected(coated(), gauged, work("renewal", 15, "Deck", "Bottom", frames=("60",)))
    assert loss_of(after, "Bottom", 20).mean == pytest.approx(loss_of(before, "Bottom", 20).mean)
    assert loss_of(after, "Deck", 20).mean == pytest.approx(loss_of(after, "Bottom", 20).mean)
