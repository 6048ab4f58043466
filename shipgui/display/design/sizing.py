"""The members to size, the answer in words and as a table, and the ranking."""

from collections.abc import Callable, Sequence

from scipy.special import ndtr

from shipgui.display.core import formats
from shipgui.display.core.listing import Entry, Heading, Listing, number
from shipgui.engine.design.sizing import Sizing, Worth
from shipgui.engine.design.trials import MOST_STEPS, Trial, wanted_index
from shipgui.engine.section.layout import Layout, Member
from shipgui.model.core.edit import Path, value_at
from shipgui.model.core.errors import some_of
from shipgui.model.design.goal import STEP_MM, Goal, with_steps
from shipgui.model.project import Project
from shipgui.model.section.structure import Run

GROUPS: dict[str, Callable[[Member], bool]] = {
    "Deck plating": lambda member: not member.profile and member.part == "deck",
    "Deck, with stiffeners": lambda member: member.part == "deck",
    "Bottom plating": lambda member: not member.profile and member.part == "bottom",
    "Deck and bottom plating": lambda member: not member.profile and member.part in ("deck", "bottom"),
    "All plating": lambda member: not member.profile,
    "All members": lambda _: True,
}


def paths_of(layout: Layout, is_wanted: Callable[[Member], bool]) -> tuple[Path, ...]:
    return tuple(dict.fromkeys(member.path for member in layout.members if is_wanted(member)))


def _size(project: Project, path: Path) -> str:
    member = value_at(project, path)
    return member.profile if isinstance(member, Run) else f"{member.thickness_mm:g}"


def _weakest(trial: Trial, goal: Goal) -> tuple[str, str]:
    if goal.kind == "rules":
        return trial.names[trial.margins.argmin()], f"utilisation {goal.level - trial.margins.min():.3f}"
    index = float(trial.margins.min()) + wanted_index(goal)
    return trial.names[trial.margins.argmin()], formats.index(index) if goal.is_index else formats.chance(
        float(ndtr(-index))
    )


def in_words(sizing: Sizing) -> str:
    (_, before), (what, after) = _weakest(sizing.before, sizing.goal), _weakest(sizing.after, sizing.goal)
    if not sizing.is_met and sizing.goal.kind == "members" and sizing.project.allowances().basis == "addition":
        return (
            "A member is renewed when it has lost its corrosion addition, however thick it is. For an owner's extra, "
            "thicken it and type an Allowance that includes the extra."
        )
    if not sizing.is_met:
        return (
            f"No thickness of these members, up to {MOST_STEPS * STEP_MM:g} mm more, meets the goal. In the trial "
            f"that comes nearest to it as a whole, the worst case is {what}: {after}. Try sizing other members too."
        )
    if not sizing.steps:
        return f"The goal is met already. The worst case is {what}: {after}."
    added = sizing.after.t_per_m - sizing.before.t_per_m
    return (
        f"Add {added:.3f} t/m ({100 * added / sizing.before.t_per_m:.1f} %). "
        f"The worst case goes from {before} to {after.removeprefix('utilisation ')} ({what})."
    )


def sizing_listing(sizing: Sizing) -> Listing:
    before, after = sizing.project, with_steps(sizing.project, sizing.steps)
    rows: list[list[Entry]] = [
        [value_at(before, path).name, _size(before, path), count * STEP_MM, _size(after, path), sizing.t_per_m[path]]
        for path, count in sizing.steps.items()
    ]
    headings = (
        Heading("Member"),
        Heading("Now", "", str),
        number("Add", "mm", 1),
        Heading("Sized", "", str),
        number("Steel", "t/m", 3),
    )
    followers = [value_at(before, path).name for path in sizing.steps if path in sizing.followers]
    note = f"Thickened only to limit the step at a seam: {some_of(followers)}." if followers else ""
    return Listing("Sizing", headings, rows, note)


def ranking_listing(project: Project, layout: Layout, ranked: Sequence[Worth]) -> Listing:
    members = {member.path: place for place, member in enumerate(layout.members)}
    rows: list[list[Entry]] = [
        [value_at(project, each.path).name, _size(project, each.path), each.t_per_m, each.beta, each.years]
        for each in ranked
    ]
    headings = (
        Heading("Member"),
        Heading("Now"),
        number("0.5 mm more", "t/m", 3),
        number("Margin per t/m", "", 3),
        number("Years per t/m", "", 1),
    )
    note = "What a tonne per metre on each member gains for the governing check: in margin, and in years of wear."
    return Listing("Where steel pays", headings, rows, note, [members.get(each.path) for each in ranked])
