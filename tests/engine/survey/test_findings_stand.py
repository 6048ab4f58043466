"""Ways in which condemned steel might be made to pass. When in doubt, a finding stands."""

import pytest

import shipgui
from shipgui.display.verdict import verdict
from shipgui.engine.assessment import full_assessment, quick_assessment
from shipgui.engine.drafting.plate_framing import framed_across, framed_along
from shipgui.engine.drafting.stretching import stretched
from shipgui.engine.survey.judging import by_member
from shipgui.files import project_file
from shipgui.files.survey.thickness_forms import forms_bytes
from shipgui.model.core.edit import changed
from shipgui.model.section.section_edits import StrakePlace, both_sides, cut_opening, join_strakes, split_strake
from shipgui.model.survey.frames import frame_named
from tests.engine.survey.records import gauged, judged, reading, renewal, with_records
from tests.support import plate, project_of, run

BOX = project_of(
    plate("Bottom", (0, 0), (10, 0), 18, part="bottom", runs=[run("T 300x12+150x16", 1, count=9, spacing=1)]),
    plate("Side", (10, 0), (10, 10), 16, part="side"),
    plate("Deck", (10, 10), (0, 10), 18, part="deck"),
)
DECK = ("section", "panels", 2, "strakes", 0)
THIN = gauged(10, reading("Deck", 17.9, side="port", frame="60"), reading("Deck", 11, side="starboard", frame="60"))
CONDEMNED = with_records(BOX, THIN)


def outstanding(project, *records):
    return judged(project, *records).surveys.latest.findings.members_with("renew")


def redrawn(project, edit, *how):
    return changed(project, {("section",): edit(project.section, *how)})


@pytest.mark.parametrize("rules", ["s11", "csr"])
@pytest.mark.parametrize("age", [10, 11])
def test_a_looser_allowance_elsewhere_erases_no_finding(rules, age):
    project = shipgui.change(CONDEMNED, "ship", "rules", to=rules)
    found = judged(project, gauged(age, reading("Deck", 17, frame="70", allowance_mm=8), name="Later"))
    assert found.repair.members[0] == "Deck" and any("the least holds" in each for each in found.warnings)
    assert len({each.allowance for judgement in found.judgements for each in judgement.places}) == 1


@pytest.mark.parametrize("reported", [1.0, 8.0])
def test_a_typed_allowance_wins(reported):
    found = judged(changed(BOX, {(*DECK, "allowance_mm"): 2.0}), gauged(10, reading("Deck", 15, allowance_mm=reported)))
    assert found.judgements[0].places[0].allowance.mm == 2 and any("typed one holds" in each for each in found.warnings)


@pytest.mark.parametrize("of_pit", [1.0, 5.4])
def test_a_local_reading_sets_no_general_allowance(of_pit):
    pit = reading("Deck", 15, kind="pit", allowance_mm=of_pit, original_mm=16)
    assert {each.allowance.mm for each in judged(BOX, gauged(10, reading("Deck", 13.5), pit)).judgements[0].places} == {
        3.6
    }


@pytest.mark.parametrize("spelt", ["060", "60.0", "60,00", "#60", "F60", "f 60", "Fr. 60", "FRAME No. 060", " 60 "])
def test_a_frame_has_one_spelling(spelt):
    assert reading("Deck", 9, frame=spelt).frame == "60"
    assert outstanding(CONDEMNED, renewal(10, "Deck", frames=(spelt,))) == []


def test_other_frames_stay_apart():
    frames = ["6", "60", "600", "-60", "60.5", "60.05", "60a", "60-61", "0", "fwd", "frames", "60 (fwd)", "(aft)", ""]
    assert [frame_named(frame) for frame in frames] == frames


def test_the_positions_at_a_frame_are_places_of_one_belt():
    found = judged(BOX, gauged(10, reading("Deck", 17.9, frame="60 (fwd)"), reading("Deck", 11, frame="F60 (aft)")))
    (belt,) = found.surveys.latest.belts
    assert belt.properties.deck_flange_m2 == pytest.approx(20 * 0.011)
    assert outstanding(found.entered) == ["Deck"] and outstanding(found.entered, *found.repair.events()) == []


@pytest.mark.parametrize("kind", ["general", "pit"])
def test_a_hole_condemns_whatever_else_was_read(kind):
    found = full_assessment(with_records(BOX, gauged(10, reading("Deck", 0, *[17.9] * 20, kind=kind))))
    assert found.surveys.latest.findings.members_with("renew") == ["Deck"] and found.repair.is_enough


def test_the_pieces_of_a_plate_keep_its_readings_and_its_work():
    split = redrawn(CONDEMNED, split_strake, 2, 4.0)
    assert outstanding(split) == ["Deck", "Deck 2"]
    assert judged(split).repair.t_per_m >= 10 * 0.018 * 7.85 - 1e-9
    assert outstanding(redrawn(CONDEMNED, cut_opening, 2, 3.0, 5.0)) == ["Deck", "Deck 2"]
    assert outstanding(redrawn(CONDEMNED, cut_opening, 2, 0.0, 5.0)) == ["Deck 2"]
    renewed = with_records(CONDEMNED, renewal(10, "Deck", side="starboard"))
    split = redrawn(renewed, split_strake, 2, 4.0)
    assert split.inspection.events[0].members == ("Deck", "Deck 2") and outstanding(split) == []
    assert redrawn(split, join_strakes, {(2, 0), (2, 1)}) == renewed


@pytest.mark.sampled(every=2)
@pytest.mark.parametrize(("thin", "sound"), [("Deck", "Deck 2"), ("Deck 2", "Deck")])
def test_joined_plates_are_not_averaged_and_work_on_one_does_not_mend_the_other(thin, sound):
    survey = gauged(10, reading(thin, 13, frame="60"), reading(sound, 17.9, frame="60"))
    project = with_records(redrawn(BOX, split_strake, 2, 4.0), survey)
    for work, left in (((), ["Deck"]), ((sound,), ["Deck"]), ((thin,), []), ((thin, sound), [])):
        joined = redrawn(with_records(project, *([renewal(10, *work)] if work else [])), join_strakes, {(2, 0), (2, 1)})
        assert outstanding(joined) == left
        assert outstanding(joined, *full_assessment(joined).repair.events()) == []


def test_each_side_keeps_its_own_when_both_are_drawn():
    others = gauged(10, reading("L2", 8, side="port"), reading("Side", 10), name="More")
    project = with_records(CONDEMNED, others, renewal(10, "Side", side="port"))
    before, after = judged(project), judged(redrawn(project, both_sides))
    assert sorted(outstanding(after.entered)) == ["Deck", "L2 P", "Side"]
    areas = [found.surveys.latest.belts[1].properties.deck_flange_m2 for found in (before, after)]
    assert areas == pytest.approx([0.289] * 2)


@pytest.mark.parametrize("edit", [0.45, 0.7, 1.4, "wider", "narrower"])
def test_longitudinals_that_are_spaced_anew_keep_the_finding_where_it_was(edit):
    project = with_records(BOX, gauged(10, reading("L7", 8), reading("L6", 11.9), reading("L8", 11.9)))
    if isinstance(edit, float):
        after, where = changed(project, {("section",): framed_along(project, {StrakePlace(0, 0)}, edit)}), 7.0
    else:
        breadth_m = 30 if edit == "wider" else 14
        after, where = stretched(project, breadth_m=breadth_m), 7.0 * breadth_m / 20
    feet = {member.name: member.foot[0] for member in quick_assessment(after).layout.members}
    names = outstanding(after)
    assert names and all(abs(feet[name] - where) < 0.8 for name in names)


def test_moving_a_seam_or_adding_a_longitudinal_moves_no_reading():
    project = with_records(redrawn(BOX, split_strake, 2, 4.0), THIN, gauged(11, reading("L9", 8)))
    edits = {("section", "panels", 2, "strakes", 1, "start_m"): 3.0, ("section", "panels", 0, "runs", 0, "count"): 10}
    assert changed(project, edits).inspection == project.inspection


def test_readings_follow_a_rename_by_a_script():
    assert outstanding(shipgui.change(CONDEMNED, *DECK, "name", to="X")) == ["X"]
    listed = with_records(shipgui.load("example:tanker-90b"), gauged(15, reading("cargo", 10.0)))
    assert outstanding(shipgui.change(listed, "buckling", "panels", "cargo", "name", to="X")) == ["X"]


def test_condemned_steel_that_is_no_longer_drawn_stays_outstanding():
    project = with_records(BOX, gauged(10, reading("L2", 10, on_flange=True), reading("L3", 11.9)))
    flat = shipgui.change(project, "section", "panels", 0, "runs", 0, "profile", to="FB 300x12")
    bare = changed(project, {("section",): framed_across(project, {StrakePlace(0, 0)}, 0.8)})
    for edited in (flat, bare):
        found = full_assessment(edited)
        assert outstanding(edited) == found.repair.members == ["L2"] and "1 to renew" in verdict(found)[0].text
        assert any("no longer in the project" in each for each in found.warnings)
        assert forms_bytes(found, found.judgements[0]) and outstanding(edited, *found.repair.events()) == []


def test_the_readings_of_format_1_are_not_taken_as_one_place():
    text = project_file.dumps(with_records(BOX, gauged(10, reading("Deck", 17.9, 11.0))))
    old = project_file.loads(text.replace("format = 2", "format = 1").replace("is_scattered = false", ""))
    for project in (old, project_file.loads(project_file.dumps(old))):
        found = judged(project)
        (deck,) = by_member(found.judgements[0].places)
        assert (deck.status, deck.gauged_mm, found.repair.members[0]) == ("renew", 14.45, "Deck")


@pytest.mark.parametrize(
    ("work_years", "surveyed_years", "is_done"),
    [
        (11, 10, True),
        (25, 10, False),
        (100, 10, False),
        (25, 11, False),
        (11.5, 11, False),
        (11, 11, True),
        (13, 15, True),
    ],
)
def test_work_that_is_only_planned_mends_nothing(work_years, surveyed_years, is_done):
    found = judged(CONDEMNED, renewal(work_years, "Deck"), gauged(surveyed_years, reading("Side", 16, frame="9")))
    assert ("Deck" in outstanding(found.entered)) == ("Deck" in found.repair.members) == (not is_done)
    assert ("is planned" in verdict(found)[0].text) == (not is_done)


def test_a_members_own_checks_are_at_its_worst_place():
    def used(port_mm, starboard_mm):
        sides = reading("Side", *[port_mm] * 9, side="port"), reading("Side", *[starboard_mm] * 9, side="starboard")
        found = full_assessment(with_records(BOX, gauged(10, *sides)))
        number = [each.name for each in found.items].index("Side")
        return found.members.worn(found.place_of(10)).shear.utilisation[number, 0]

    assert used(15.5, 11.5) / used(13.5, 13.5) == pytest.approx(13.5 / 11.5, rel=0.04)
