import itertools

import pytest

import shipgui
from shipgui.display.design.sizing import GROUPS, in_words, paths_of
from shipgui.engine.design.sizing import ranking, size
from shipgui.engine.joints.anatomy import anatomy_of
from shipgui.engine.strength.member_checks import check_section
from shipgui.model.core.edit import value_at
from shipgui.model.design.goal import Goal, with_steps
from shipgui.model.section.profile import thickened
from tests.support import assessed, rectangle

TANKER = shipgui.load("example:double-hull-tanker")


def group(name, project=TANKER):
    return paths_of(anatomy_of(project).layout, GROUPS[name])


def meets(project, goal):
    """By a fresh assessment, under the public result names."""
    series = shipgui.assess(project, range(goal.age_years + 1)).series
    if goal.is_index:
        what = "yield" if goal.kind == "yield" else "ultimate"
        return min(min(series[f"hull.{what}.{sense}.beta"]) for sense in ("sagging", "hogging")) >= goal.level
    start, end = ("renewal.girder", ".probability") if goal.kind == "hull" else ("member.Deck ", ".past_allowance")
    names = (name for name in series if name.startswith(start) and name.endswith(end) and "Deck L" not in name)
    return max(max(series[name]) for name in names) <= goal.level / 100


@pytest.mark.sampled(every=4)
@pytest.mark.parametrize(
    ("goal", "members", "evenly"),
    [
        (Goal(level=5.0, age_years=25), "Deck, with stiffeners", False),
        (Goal(kind="collapse", level=4.1, age_years=25), "Deck plating", True),
        (Goal(kind="hull", level=5, age_years=19), "Deck and bottom plating", False),
        (Goal(kind="members", level=0.5, age_years=30), "Deck plating", False),
    ],
)
def test_a_fresh_assessment_confirms_the_sizing_and_one_step_less_fails(goal, members, evenly):
    ship = shipgui.change(TANKER, "criteria", "allowances", "basis", to="percent")
    found = size(ship, goal, group(members), evenly, most_step_mm=None)
    assert found.steps
    assert meets(with_steps(ship, found.steps), goal)
    fewer = [{path: count - 1 for path, count in found.steps.items()}]
    fewer += [] if evenly else [found.steps | {path: count - 1} for path, count in list(found.steps.items())[:3]]
    assert not any(meets(with_steps(ship, steps), goal) for steps in fewer)


def test_meeting_the_rules_mends_the_member_that_fails_and_no_other():
    bulker = shipgui.load("example:bulk-carrier")
    thin = shipgui.change(bulker, "section", "panels", "Hold side", "strakes", 1, "thickness_mm", to=14)
    goal = Goal().edited({"kind": "rules"})
    assert (goal.level, goal.age_years) == (1, 0)
    paths = paths_of(anatomy_of(thin).layout, lambda member: member.name.startswith(("Hold side", "Inner bottom 1")))
    found = size(thin, goal, paths, False, most_step_mm=None)
    ((path, count),) = found.steps.items()
    assert value_at(thin, path).name == "Hold side 2"
    used = [check_section(with_steps(thin, {path: each})).worst("buckling").utilisation for each in (count, count - 1)]
    assert used[0] <= 1 < used[1]
    assert "Hold side 2 in buckling" in in_words(found)


def test_meeting_the_rules_at_an_age_takes_more_steel_than_as_built():
    tanker = shipgui.load("example:single-hull-tanker")
    paths = group("All members", tanker)
    new, old = (size(tanker, Goal(kind="rules", level=1, age_years=age), paths, True) for age in (0, 30))
    assert new.is_met
    assert not new.steps
    assert old.is_met
    assert old.steps
    aged = assessed(with_steps(tanker, old.steps)).hull
    assert aged.deck.mean[120] >= aged.required.for_moments_m3


def test_the_search_finds_what_trying_everything_finds():
    box, goal = rectangle(deck=9.0), Goal(level=2.0, age_years=10)
    paths = group("Deck and bottom plating", box)
    found = size(box, goal, paths, False)
    assert len(found.steps) == 2

    def weight(counts):
        assessment = assessed(with_steps(box, dict(zip(paths, counts, strict=True))))
        passes = min(each.beta[:41].min() for each in assessment.hull.yielding.values()) >= goal.level
        return assessment.section.built.properties.steel_t_per_m if passes else 1e9

    most = sum(found.steps.values())
    lightest = min(weight(counts) for counts in itertools.product(range(most + 1), repeat=2) if sum(counts) <= most)
    assert found.after.t_per_m == pytest.approx(lightest)


def test_it_says_when_the_goal_is_met_and_when_no_thickness_can_meet_it():
    assert "met already" in in_words(size(TANKER, Goal(level=3), group("Deck plating"), False))
    hopeless = size(TANKER, Goal(kind="hull", level=5, age_years=25), group("Deck plating"), True)
    assert not hopeless.steps
    assert "No thickness" in in_words(hopeless)
    assert "hull girder renewal" in in_words(hopeless)
    by_addition = size(TANKER, Goal(kind="members", level=0.5, age_years=30), group("Deck plating"), True)
    assert "owner's extra" in in_words(by_addition)


def test_steel_buys_most_far_from_the_neutral_axis():
    ranked = ranking(TANKER, Goal(), group("All plating"))
    names = [value_at(TANKER, each.path).name for each in ranked]
    assert names[0] == "Deck 1"
    assert names.index("Side 6") < names.index("Side 3")
    assert ranked[0].years > 0


@pytest.mark.parametrize(
    ("before", "after"),
    [
        ("FB 200x19", "FB 200x20.5"),
        ("HP 60x5x13 r3.5", "HP 60x6.5x13 r3.5"),
        ("L 150x90x9", "L 150x90x10.5"),
        ("L 250x90x12x16 r17/8.5", "L 250x90x13.5x17.5 r17/8.5"),
        ("L 250x90x12/16", "L 250x90x13.5/17.5"),
        ("300x15+200x15,5 T", "300x16.5+200x17 T"),
    ],
)
def test_a_profile_is_thickened_in_web_and_flange(before, after):
    assert thickened(before, 1.5) == after


@pytest.mark.sampled(every=2)
@pytest.mark.parametrize(("members", "level", "limit"), [("Deck plating", 5.2, 2.0), ("Bottom plating", 4.85, 1.0)])
def test_no_seam_steps_by_more_than_the_limit_or_than_it_did(members, level, limit):
    goal = Goal(level=level, age_years=25)

    def excess(project):
        """Between strakes that follow each other along a panel."""
        return max(
            abs(new[0].thickness_mm - new[1].thickness_mm) - max(limit, abs(old[0].thickness_mm - old[1].thickness_mm))
            for before, after in zip(TANKER.section.panels, project.section.panels, strict=True)
            for old, new in zip(itertools.pairwise(before.strakes), itertools.pairwise(after.strakes), strict=True)
        )

    free, held = (size(TANKER, goal, group(members)[:2], False, each) for each in (None, limit))
    assert excess(with_steps(TANKER, free.steps)) > 0 >= excess(with_steps(TANKER, held.steps))
    assert held.followers
    assert meets(with_steps(TANKER, held.steps), goal)
    assert sum(held.t_per_m.values()) == pytest.approx(held.after.t_per_m - held.before.t_per_m)


def test_plates_that_meet_at_a_corner_are_no_neighbours():
    box = rectangle(deck=9.0)
    paths = group("Deck and bottom plating", box)
    assert set(size(box, Goal(level=2.0, age_years=10), paths, False, 0.0).steps) == set(paths)
