import numpy as np
import pytest

import shipgui
from shipgui.display.survey.docking import work_listing
from shipgui.display.verdict import verdict
from shipgui.engine.assessment import docking_decision, quick_assessment
from shipgui.engine.plan.surfaces import recoating_of, space_names, surface_of
from shipgui.engine.plan.tonnage import fitted_ages
from shipgui.engine.survey.repair import Piece, repair_of
from shipgui.model.core.errors import AnalysisError
from shipgui.model.survey.docking import Docking, Prices
from shipgui.model.survey.inspection import Event
from shipgui.model.wear.fleet import Paik
from tests.engine.plan.test_plan import TANKER, assessed
from tests.engine.survey.records import belt, gauged, reading, renewal, with_records, worked_survey, worn_box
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
    least, _, _, recoat = docking_decision(surveyed()).options
    tonnes = 10 * 10 * 0.010 * 7.85
    assert (least.tonnes, least.square_metres) == pytest.approx((tonnes, 200))
    assert (recoat.tonnes, recoat.square_metres) == pytest.approx((tonnes, 60 * 10 + 100))
    assert least.cost(Prices()) is None and least.cost(Prices(steel_per_t=1)) is None
    assert recoat.cost(Prices(steel_per_t=3000, coating_per_m2=40)) == pytest.approx(3000 * tonnes + 40 * 700)
    assert sum(recoat.later_tonnes) < sum(least.later_tonnes)


def test_the_lasting_repair_lasts_and_spares_the_sound_side():
    project = surveyed()
    least, _, lasting, _ = docking_decision(project).options
    assert least.members_at_risk and least.repair.pieces < lasting.repair.pieces
    assert ("Side", "port", "60") not in lasting.repair.pieces
    after = quick_assessment(with_records(project, *lasting.work))
    assert after.section.renewal.probability[:, 80].max() <= 0.05 and after.hull.renewal.probability[80] <= 0.05


def test_readings_with_no_frame_are_one_belt_more_and_no_steel_counts_twice():
    project = with_records(surveyed(), gauged(15, reading("Deck", 7.9, side="starboard")))
    piece_t = 10 * 10 * 0.010 * 7.85
    least, plan, *_ = docking_decision(project).options
    (line,) = least.repair.lines
    assert (line.frames, line.reason) == ((), "condemned")
    assert (least.tonnes, least.square_metres) == pytest.approx((2 * piece_t, 2 * 200))
    assert plan.tonnes == pytest.approx(sum(step.tonnes for step in renewals(project) if step.age == 15))
    at_60 = with_records(project, renewal(15, "Deck", side="starboard", frames=("60",)))
    rest = docking_decision(at_60).options[0]
    assert rest.tonnes == pytest.approx(piece_t)
    assert docking_decision(with_records(at_60, *rest.work)).recorded.tonnes == pytest.approx(2 * piece_t)


def test_a_condemned_piece_keeps_its_reason_within_a_whole_length():
    found = quick_assessment(
        with_records(surveyed(), gauged(15, reading("Side", 9.7), reading("Side", 9.7, frame="7")))
    )
    (line,) = repair_of(found.surveys, found.drawn.items, [Piece("Deck", "starboard", "")]).lines
    assert line.reason == "condemned" and line.t_per_m == pytest.approx(3 * 10 * 0.010 * 7.85)
    assert any("have no frame" in warning and "Side" in warning for warning in found.surveys.warnings)


def test_work_at_one_belt_leaves_the_old_steel_at_a_belt_with_few_readings():
    full_belt = [reading(f"Deck {number}", 16.0, frame="60") for number in range(1, 5)]
    project = with_records(TANKER, gauged(20, *full_belt, reading("Deck 1", 16.0, frame="75")))

    def chance(*work):
        found = quick_assessment(with_records(project, *work))
        renewal = found.section.renewal
        return renewal.probability[
            renewal.row_of_member[found.drawn.girder.numbers["Deck 5"]], found.drawn.place_of(25)
        ]

    assert chance(renewal(20, "Deck 5", frames=("60",))) == pytest.approx(chance(), rel=0.02)
    assert chance(renewal(20, "Deck 5", frames=("60", "75"))) < chance() / 10


def test_a_member_that_is_new_at_the_girders_belt_is_still_renewed_in_time_at_another():
    readings = *belt("60", Bottom=9.2, Side=6.5, Deck=9.2), *belt("80", Bottom=9.9, Side=7.55, Deck=9.9)
    project = worn_box(gauged(15, *readings))
    least, plan, *_ = docking_decision(project).options
    assert ("Side", "port", "80") in plan.repair.pieces - least.repair.pieces


def test_a_place_with_no_side_is_renewed_once_both_sides_are():
    project = worn_box(gauged(15, reading("Side", 6.5, frame="60")))

    def chance(*sides):
        work = (renewal(15, "Side", side=side, frames=("60",)) for side in sides)
        return shipgui.assess(with_records(project, *work), ages=[16]).series["member.Side.past_allowance"][0]

    assert chance("port") > 0.9
    assert chance("port", "starboard") == pytest.approx(chance(None))


def test_steel_is_added_for_the_hull_girder_alone():
    tanker = shipgui.load("example:double-hull-tanker")
    wide = tanker.criteria.allowances.but(basis="percent", deck_percent=90, longitudinal_percent=90, shell_percent=90)
    tanker = tanker.but(criteria=tanker.criteria.but(allowances=wide.but(internal_percent=90, top_strake_percent=90)))
    least, _, lasting, _ = docking_decision(with_records(tanker, gauged(15, reading("Deck 1", 18.3)))).options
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


def renewals(project):
    return [step for step in assessed(project).plan.steps if step.kind == "renew"]


@pytest.mark.parametrize("is_repaired", [False, True])
def test_the_plans_steel_at_this_docking_is_an_option_and_adopting_it_leaves_none(is_repaired):
    project = worked_survey(TANKER)
    if is_repaired:
        project = with_records(project, *assessed(project).repair.events())
    steps = renewals(project)
    least, planned, *_ = docking_decision(project).options
    assert all(step.tonnes > 0 for step in steps)
    assert planned.tonnes == pytest.approx(sum(step.tonnes for step in steps if step.age == 20))
    assert planned.tonnes > least.tonnes
    assert min(step.age for step in renewals(with_records(project, *planned.work))) > 20


def test_a_renewal_weighs_its_members_at_every_belt_less_the_pieces_that_are_still_new():
    box = surveyed()
    box = box.but(inspection=box.inspection.but(surveys=()))
    readings = [reading("Deck", 8.05, side=side, frame=at) for side in ("port", "starboard") for at in ("60", "75")]
    project = with_records(box, gauged(15, *readings))
    piece_t = 10 * 10 * 0.010 * 7.85

    def deck_tonnes(*work):
        step = next(each for each in renewals(with_records(project, *work)) if "Deck" in each.members)
        return step.tonnes - 4 * piece_t * (len(step.members) - 1)  # the box's plates are all of one size

    assert deck_tonnes() == pytest.approx(4 * piece_t)
    assert deck_tonnes(renewal(15, "Deck", side="port", frames=("60",))) == pytest.approx(3 * piece_t)


@pytest.mark.parametrize("adopted", range(4))
def test_an_adopted_option_is_the_work_on_record_and_is_not_charged_again(adopted):
    project = surveyed()
    before = docking_decision(project)
    option = before.options[adopted]
    after = docking_decision(with_records(project, *option.work))
    assert before.recorded is None
    assert (after.recorded.tonnes, after.recorded.square_metres) == pytest.approx((option.tonnes, option.square_metres))
    again = after.options[adopted]
    assert (again.work, again.tonnes, again.square_metres) == ((), 0, 0)


def test_a_member_that_is_recoated_by_itself_counts_both_its_faces():
    project = with_records(surveyed(), Event.on(["Deck"], kind="recoating", age_years=15))
    assert docking_decision(project).recorded.square_metres == pytest.approx(2 * 20 * 10)


def test_no_steel_is_expected_later_both_for_its_allowance_and_for_the_hull_girder():
    """The ship's life is too short for any steel to be renewed twice."""
    project = worked_survey(TANKER)
    least = docking_decision(project).options[0]
    after = assessed(with_records(project, *least.work))
    drawn, renewal = after.drawn, after.section.renewal
    for_girder = [s for s in after.plan.steps if s.kind == "renew" and s.reason.subject == "girder"]
    is_for_girder = drawn.among(tuple(name for step in for_girder for name in step.members))
    chance = np.where(is_for_girder, 1.0, renewal.probability[renewal.row_of_member, -1])
    later = sum(least.later_tonnes) + least.later_girder_tonnes
    assert least.later_girder_tonnes > 0
    assert 0.9 < later / (drawn.length_m * chance @ drawn.t_per_m) <= 1 + 1e-9  # less the pieces that are spared


def test_what_a_recoating_is_quoted_at_is_what_it_adds_to_the_record():
    project = surveyed()
    repaired = with_records(project, *docking_decision(project).options[0].work)
    before = docking_decision(repaired)
    after = docking_decision(with_records(repaired, *before.options[3].work))
    assert after.recorded.square_metres == pytest.approx(60 * 10 + 100)
    assert before.recorded.square_metres + before.options[3].square_metres == pytest.approx(60 * 10 + 100)


def test_work_at_all_frames_weighs_as_the_plans_own_renewals_do():
    project = with_records(worked_survey(TANKER), Event.on(["Deck 4"], kind="renewal", age_years=25))
    found = assessed(project)
    (step,) = (step for step in found.plan.steps if step.kind == "work")
    assert step.tonnes == pytest.approx(20 * found.drawn.t_per_m @ found.drawn.among(("Deck 4",)))


def test_a_member_is_as_old_as_the_piece_that_its_renewal_spares():
    work = Event.on(["Deck 4"], kind="renewal", age_years=20, frames=("60",))
    ship = quick_assessment(with_records(worked_survey(TANKER), work)).drawn
    for age, expected in ((22.5, 20), (30, 30)):  # by 30 its coating has gone, so it is not spared
        fitted = dict(zip(ship.girder.names, fitted_ages(ship, age, [work]), strict=True))
        assert (fitted["Deck 4"], fitted["Deck 5"]) == (expected, age)


def test_the_work_says_which_members_were_never_gauged():
    rows = work_listing(docking_decision(worked_survey(TANKER)).options[1]).rows
    assert {row[0] for row in rows if getattr(row[-1], "value", "") != "no"} == {row[0] for row in rows} & {
        *(f"Deck {number}" for number in range(1, 7)),
        "Bottom 2",
    }
    assert any(row[-1] != "yes" for row in rows)


def test_the_work_is_gauged_only_where_each_piece_has_a_reading():
    least, *_, recoat = docking_decision(
        with_records(surveyed(), gauged(15, reading("Bottom", 9.7, frame="75")))
    ).options
    assert [row[-1] for row in work_listing(least).rows if row[3] == "60"] == ["yes"]
    at_both_belts = {
        row[0]: getattr(row[-1], "value", row[-1]) for row in work_listing(recoat).rows if row[1] == "Recoat"
    }
    assert at_both_belts == {"Bottom": "yes", "Side": "in part", "Deck": "in part"}


def test_after_the_least_repair_the_verdict_still_tells_what_was_found_and_what_was_never_gauged():
    project = worked_survey(TANKER)
    repaired = with_records(project, *docking_decision(project).options[0].work)
    before, after = (" ".join(line.text for line in verdict(assessed(each))) for each in (project, repaired))
    assert "found under its limit, and now passes" in after and "now passes" not in before
    assert "with no reading first" in after
