"""What added steel must achieve, and how it is added."""

from collections.abc import Mapping
from typing import Annotated, Any, Literal, Self

from shipgui.model.core.edit import Path, changed, value_at
from shipgui.model.core.errors import InputError
from shipgui.model.core.record import About, Record
from shipgui.model.project import Project
from shipgui.model.section.profile import thickened
from shipgui.model.section.structure import Run

STEP_MM = 0.5
USUAL_SEAM_STEP_MM = 4.0
GOALS = {
    "rules": "Meet the rules",
    "yield": "Yield index, at least",
    "collapse": "Collapse index, at least",
    "hull": "Hull girder renewal, % at most",
    "members": "Member renewal, % at most",
}
_USUAL = {"rules": 1.0, "yield": 4.0, "collapse": 3.0, "hull": 5.0, "members": 5.0}
_USUAL_AGE_YEARS = 25


class Goal(Record, frozen=True, kw_only=True):
    kind: Annotated[
        Literal["rules", "yield", "collapse", "hull", "members"],
        About(
            "Goal",
            help=(
                "Every rule check, of the hull girder and of each member; an annual index in both senses; or the "
                "chance that the hull girder, or any one of the members, must be renewed."
            ),
            words=GOALS,
        ),
    ] = "yield"
    level: Annotated[
        float,
        About(
            "Level",
            help="The highest utilisation, the lowest index, or the highest chance in per cent.",
            low=0.001,
            high=99,
        ),
    ] = 4.0
    age_years: Annotated[
        int, About("Until", "yr", "The goal must hold at every age up to this; 0 is as built.", low=0, high=100)
    ] = _USUAL_AGE_YEARS

    @property
    def is_index(self) -> bool:
        return self.kind in ("yield", "collapse")

    def check(self) -> None:
        if self.is_index and self.level > 7.5:
            raise InputError("An index is computed up to 7.5")

    def edited(self, changes: Mapping[str, Any]) -> Self:
        usual: dict[str, Any] = {}
        if changes.get("kind", self.kind) != self.kind:
            usual["level"] = _USUAL[changes["kind"]]
            if "rules" in (self.kind, changes["kind"]):  # the rules are first of all for a new ship
                usual["age_years"] = 0 if changes["kind"] == "rules" else _USUAL_AGE_YEARS
        return self.but(**{**usual, **changes})


class Seams(Record, frozen=True, kw_only=True):
    most_step_mm: Annotated[
        float | None,
        About(
            "Largest step at a seam",
            "mm",
            "Between strakes that meet in line. Thinner neighbours are thickened to keep it. Empty sets no limit.",
            low=0,
            high=50,
            empty="any",
        ),
    ] = USUAL_SEAM_STEP_MM


def with_steps(project: Project, steps: Mapping[Path, int]) -> Project:
    """With so many steps of thickness added to each strake, or to the web and flange of each run."""
    changes: dict[Path, Any] = {}
    for path, count in steps.items():
        member = value_at(project, path)
        if count and isinstance(member, Run):
            changes[*path, "profile"] = thickened(member.profile, count * STEP_MM)
        elif count:
            changes[*path, "thickness_mm"] = round(member.thickness_mm + count * STEP_MM, 6)
    return changed(project, changes)
