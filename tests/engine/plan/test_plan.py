from dataclasses import replace
from itertools import pairwise
from pathlib import Path

import numpy as np
import pytest

import shipgui
from shipgui.display.survey.plan import plan_listing
from shipgui.engine.assessment import quick_assessment, with_repair
from shipgui.engine.assessment.slow import plan_for
from shipgui.engine.core.stages import Stages
from shipgui.engine.core.timeline import turning_nodes
from shipgui.engine.panels.panel_study import study_panels
from shipgui.engine.plan.ageing import Ageing
from shipgui.engine.plan.steps import ClassSurvey, Found, OverLevel, WornOut
from shipgui.model.core.edit import changed
from shipgui.model.survey.inspection import Event, Survey
from shipgui.model.wear.fleet import Paik
from tests.engine.survey.records import everywhere, gauged, reading, renewal, with_records, worked_survey
from tests.support import rectangle, with_zones

TANKER = shipgui.load("example:double-hull-tanker")
FORMAT_1 = Path(__file__).parents[2] / "formats" / "format-1.ship"
STAGES = Stages()


def assessed(project):
    """The plan and what it needs, without the other slow studies."""
    found = with_repair(quick_assessment(project, STAGES))
    project, ages = found.project, found.ages
    nodes = turning_nodes(project, ages, step_years=1)
    panels = study_panels(project, found.anatomy, found.section, found.hull, found.forecast, ages, nodes, STAGES)
    return replace(found, panels=panels, plan=plan_for(found, panels, STAGES))


def with_deck(project, mm):
    plates = [
        each for each in quick_assessment(project, STAGES).layout.members if each.part == "deck" and not each.profile
    ]
    return changed(project, {(*plate.path, "thickness_mm"): float(mm) for plate in plates})


def under(rules, project=TANKER):
    return project.but(ship=project.ship.but(rules=rules))


def first_ages(project):
    plan = assessed(project).plan
    return np.array([99.0 if (age := plan.first_age(action)) is None else age for action in ("gauge", "renew")])


def assert_never_sooner(projects):
    ages = np.array([first_ages(project) for project in projects])
    assert (ages >= np.maximum.accumulate(ages) - 0.5).all(), ages
    return ages


def scopes(plan):
    surveys = [step for step in plan.steps if isinstance(step.reason, ClassSurvey)]
    return {step.age: {scope.area: scope for scope in step.reason.scopes} for step in surveys}


def test_a_tankers_class_surveys_are_those_of_ur_z10_4():
    found = scopes(assessed(TANKER).plan)
    belts = {age: {area: scope.belts for area, scope in areas.items()} for age, areas in found.items()}
    assert belts[2.5] == belts[5] == belts[7.5] == {}
    assert belts[10] == belts[12.5] == {"deck": 0, "sections": 1}
    assert belts[15] == belts[17.5] == {"deck": 0, "sections": 2, "wind_and_water": 0}
    assert belts[20] == belts[27.5] == {"deck": 0, "bottom": 0, "sections": 3, "wind_and_water": 0}
    assert found[10]["deck"].members == tuple(f"Deck {number}" for number in range(1, 7))
    assert all(name.startswith("Side") for name in found[15]["wind_and_water"].members)


def test_a_bulk_carrier_has_its_own_table_and_another_ship_borrows_one():
    assert set(scopes(assessed(shipgui.load("example:bulk-carrier")).plan)[10]) == {"deck_belts", "wind_and_water"}
    assert "borrowed from UR Z10.4" in plan_listing(assessed(rectangle())).note


@pytest.mark.sampled(every=3)
@pytest.mark.parametrize("ship", [TANKER, under("s11"), shipgui.load(FORMAT_1)], ids=["csr", "s11", "format 1"])
def test_a_thicker_deck_is_never_gauged_or_renewed_sooner(ship):
    ages = assert_never_sooner(with_deck(ship, mm) for mm in range(14, 19))
    assert (ages[:, 1] > 15).all()


def test_less_load_never_brings_a_step_forward():
    thin = with_deck(under("s11"), 16)
    assert_never_sooner(
        shipgui.change(thin, "loads", "still_water_sagging_knm", to=knm) for knm in (4e6, 3e6, 2e6, 1e6)
    )


@pytest.mark.parametrize("loss_mm", [0.8, 1.6])
def test_the_same_loss_found_earlier_is_never_better_news(loss_mm):
    box = with_zones(rectangle(wear=Paik()), coating_life_years=5)
    ages = assert_never_sooner(with_records(box, gauged(age, reading("Deck", 10 - loss_mm))) for age in (7, 9, 13, 18))
    assert ages[0, 1] < ages[-1, 1]


def test_what_is_weak_when_new_is_a_finding_about_the_design_and_little_wear_renews_nothing():
    assessment = assessed(with_zones(with_deck(under("s11"), 9), coating_life_years=27))
    plan = assessment.plan
    assert 1 - assessment.hull.deck.mean[-1] / assessment.hull.modulus_m3 < 0.03
    assert plan.weak.girder_share < 0.9 and plan.weak.panels
    assert plan.first_age("renew") is None
    assert "matter of design" in plan_listing(assessment).note


def test_renewed_steel_starts_anew_and_no_plate_is_left_past_its_allowance():
    box = rectangle(wear=Paik(severity="severe"))
    assessment = assessed(box.but(ship=box.ship.but(service_life_years=60)))
    for number, member in enumerate(assessment.layout.members):
        lasts = np.interp(0.5, assessment.section.renewal.of(number), assessment.ages)
        ages = [step.age for step in assessment.plan.steps if step.kind == "renew" and member.name in step.members]
        assert len(ages) >= 2
        assert max(later - earlier for earlier, later in pairwise([0, *ages, 60])) <= lasts
    assert all(isinstance(step.reason, WornOut) for step in assessment.plan.steps if step.kind == "renew")


def test_a_member_at_risk_is_gauged_before_the_class_asks():
    box = shipgui.change(rectangle(wear=Paik(severity="severe")), "criteria", "allowances", "deck_percent", to=12)
    assessment = assessed(box.but(ship=box.ship.but(length_m=70)))
    step = assessment.plan.next
    assert isinstance(step.reason, OverLevel) and "Deck" in step.members
    renewal = assessment.section.renewal
    assert step.age == pytest.approx(renewal.age[renewal.row_of_member[2]], abs=0.25)


def test_findings_stand_until_the_work_and_no_step_is_in_the_past():
    found = with_records(rectangle(wear=Paik()), gauged(13, reading("Deck", 7.5), reading("Side", 8.0)))
    plan = assessed(found).plan
    assert (plan.next.age, plan.next.members, plan.next.reason) == (13, ("Deck",), Found("member"))
    assert scopes(plan)[15]["suspect"].members == ("Side",)
    mended = assessed(with_records(found, renewal(14, "Deck"))).plan
    assert not any(step.reason == Found("member") for step in mended.steps)
    assert min(step.age for step in mended.steps if step.action) >= 14
    assert assessed(with_records(found, renewal(25, "Deck"))).plan.next == plan.next


def test_a_listed_panel_goes_on_past_its_renewal_and_is_not_renewed_while_it_is_coated():
    steps = assessed(shipgui.load("example:tanker-90b")).plan.steps
    renewed = [step.age for step in steps if step.kind == "renew" and "ballast" in step.members]
    assert steps[-1].age > 27 > renewed[0]
    assert all(later - earlier > 6.5 for earlier, later in pairwise(renewed))


def test_a_grade_needs_no_readings_and_follows_its_zone():
    box = with_zones(rectangle(wear=Paik()), coating_life_years=7)
    good, poor = (with_records(box, Survey(age_years=8).with_grade("hull", grade)) for grade in ("good", "poor"))
    assert assessed(poor).hull.deck.mean[60] < assessed(good).hull.deck.mean[60]
    renamed = changed(poor, {("corrosion", "zones", 0, "name"): "shell"})
    assert renamed.inspection.surveys[0].coating_in("shell") == "poor"


BOX = with_zones(rectangle(wear=Paik()), coating_life_years=5)


def asked(plan, before=99):
    return [(step.kind, step.age, step.members) for step in plan.steps if step.action and step.age < before]


def renewed_at(plan, name):
    return [step.age for step in plan.steps if step.kind == "renew" and name in step.members]


@pytest.mark.parametrize("kind", ["renewal", "recoating"])
@pytest.mark.parametrize("surveys", [(), (gauged(12, reading("Deck", 9.0)),)], ids=["new", "surveyed"])
def test_planned_work_is_listed_as_such_and_leaves_the_plan_before_it(kind, surveys):
    ship = with_records(BOX, *surveys)
    booked = assessed(with_records(ship, Event.on(["Deck"], kind=kind, age_years=24)))
    assert asked(booked.plan, before=20) == asked(assessed(ship).plan, before=20) != []
    assert [row[0] for row in plan_listing(booked).values() if row[1] == "Planned work"] == [24]


def test_planned_work_leaves_the_plan_of_listed_panels_too():
    ship = shipgui.load("example:tanker-90b")
    booked = with_records(ship, renewal(29, "ballast"))
    assert asked(assessed(booked).plan, before=25) == asked(assessed(ship).plan, before=25) != []


def test_a_planned_renewal_takes_the_place_of_the_plans_only_if_it_comes_in_time():
    box = shipgui.change(BOX, "criteria", "allowances", "deck_percent", to=4)
    ship = box.but(ship=box.ship.but(length_m=70))
    first, second, *_ = renewed_at(assessed(ship).plan, "Deck")
    assert renewed_at(assessed(with_records(ship, renewal(first, "Deck"))).plan, "Deck")[0] == second
    late = renewed_at(assessed(with_records(ship, renewal(first + 2.5, "Deck"))).plan, "Deck")
    assert late[:2] == [first, second + 2.5]


@pytest.mark.parametrize(
    "records",
    [
        [gauged(14.6, reading("Deck", 9.5))],
        [gauged(15.3, reading("Deck", 9.5))],
        [gauged(14, reading("Deck", 9.5)), renewal(14.6, "Deck")],
        [gauged(14.6, reading("Deck", 9.5)), renewal(15.6, "Deck")],
        [renewal(14.6, "Deck")],
    ],
)
def test_neither_one_reading_nor_work_cancels_a_class_survey(records):
    due = max(15, *(each.age_years for each in records))
    assert scopes(assessed(with_records(BOX, *records)).plan)[due] == scopes(assessed(BOX).plan)[15]


def test_a_class_survey_keeps_what_the_readings_leave_of_it():
    def left(frames, names=("Deck", "Side", "Bottom"), age=14.6, **where):
        readings = [reading(name, 9.5, frame=frame, **where) for name in names for frame in frames]
        return scopes(assessed(with_records(BOX, gauged(age, *readings))).plan).get(15)

    assert left(["60", "75"]) is None
    assert left(["60"])["sections"].belts == 1
    rest = left(["60", "75"], names=("Deck", "Side"))
    assert {area: scope.members for area, scope in rest.items()} == {"sections": ("Bottom",)}
    assert left(["60", "75"], side="port") == left(["60", "75"], age=14.4) == scopes(assessed(BOX).plan)[15]


def test_the_plans_new_steel_wears_as_it_would_with_its_renewal_on_record():
    names = ("Deck", "Side", "Bottom")
    fast = with_records(BOX, gauged(9, *(reading(name, 8.2) for name in names)))
    ship, stated = (quick_assessment(each).drawn for each in (fast, BOX))
    recorded = quick_assessment(with_records(fast, renewal(12.5, *names))).drawn
    fitted = np.full(3, 12.5)
    losses = Ageing(ship).losses_mm(25, fitted)[0]
    assert losses == pytest.approx(Ageing(recorded).losses_mm(25, np.full(3, np.nan))[0], rel=0.03)
    assert (losses > 1.5 * Ageing(stated).losses_mm(25, fitted)[0]).all()


def test_steel_that_is_renewed_at_one_frame_is_still_watched_at_the_other_belts():
    box = shipgui.change(BOX, "criteria", "allowances", "deck_percent", to=12)
    survey = gauged(15, reading("Deck", 8.7, frame="60"), reading("Side", 8.7, frame="75"))
    found = with_records(box.but(ship=box.ship.but(length_m=70)), survey)
    at_one, all_along = (assessed(with_records(found, renewal(15, "Deck", frames=at))).plan for at in (("60",), ()))
    assert renewed_at(at_one, "Deck")[0] <= 17.5 < min(renewed_at(all_along, "Deck"), default=99)


def ahead(plan):
    return [step for step in plan.steps if isinstance(step.reason, WornOut | ClassSurvey)]


SURVEYED = {
    "worked survey": lambda: worked_survey(TANKER),
    "every member": lambda: with_records(TANKER, gauged(15, *everywhere(TANKER, np.random.default_rng(3)))),
    "no frame or side": lambda: with_records(BOX, gauged(13, reading("Deck", 7.5), reading("Side", 8.0))),
    "substantial beside condemned": lambda: with_records(
        BOX, gauged(13, reading("Side", 6.5, side="port", frame="60"), reading("Side", 8.0, side="port", frame="75"))
    ),
}


@pytest.mark.parametrize("case", SURVEYED)
def test_recording_the_least_repair_leaves_the_steps_that_followed_it(case):
    project = SURVEYED[case]()
    before = assessed(project)
    after = assessed(with_records(project, *before.repair.events()))
    assert before.repair.lines and not after.repair.lines
    assert any(step.kind == "renew" for step in ahead(before.plan))
    assert ahead(after.plan) == ahead(before.plan)


@pytest.mark.parametrize(("coating_years", "life"), [(7.5, 30), (5, 45), (10, 45)])
def test_the_hull_girder_gets_no_steel_whose_coating_should_still_hold(coating_years, life):
    project = worked_survey(TANKER)
    zones = tuple(zone.but(coating_life_years=coating_years) for zone in project.corrosion.zones)
    project = project.but(corrosion=project.corrosion.but(zones=zones), ship=project.ship.but(service_life_years=life))
    steps = [step for step in assessed(project).plan.steps if isinstance(step.reason, WornOut)]
    fitted = {}
    for step in steps:
        assert [name for name in step.members if step.age - fitted.get(name, 0) <= coating_years] == []
        fitted |= dict.fromkeys(step.members, step.age)
    assert any(step.reason.subject == "girder" for step in steps)
