"""The table of every member's checks, and the hull girder's shear capacity."""

import math
from collections.abc import Sequence
from functools import lru_cache

import numpy as np

from shipgui.display.core import formats
from shipgui.display.core.chart import Chart, Curve, Level
from shipgui.display.core.due import first_age_cell
from shipgui.display.core.listing import Entry, Heading, Listing, Shown, age_cell, number
from shipgui.engine.assessment import Assessment
from shipgui.engine.strength.least_thickness import THINNEST_MM
from shipgui.engine.strength.member_checks import MODES, MODES_OF, MemberChecks, Mode, shear_force_kn
from shipgui.engine.strength.member_study import MemberStudy
from shipgui.engine.verdict.governing import age_now

MODE_WORDS: dict[Mode, str] = {
    "bending": "Bending",
    "shear": "Shear",
    "plate_compression": "Plate buckling",
    "plate_shear": "Shear buckling",
    "column": "Column",
    "torsion": "Tripping",
    "web": "Web buckling",
    "flange": "Flange outstand",
}
SHOWN_MODES = {
    "All checks": MODES,
    "Bending": MODES_OF["member_bending"],
    "Shear": MODES_OF["shear"],
    "Buckling": MODES_OF["buckling"],
}
ASSUMED = (
    "Each member is held against its own grade. Worn steel is held to the limits for a new ship, so an age shows where "
    "the margin is used up, and calls for no renewal. The first age is at mean wear; the second is for a member that "
    "wears fast in a hull at mean wear. The least thickness passes that one check when that strake or run alone is "
    "changed to it."
)
NO_SHEAR = "No still-water shear is given: wave shear only."
NOT_ITS_OWN = "Buckling is checked by UR S11.5, not by these rules' own method."
# One takes the other's place, and they are of a length, so that the table over them holds still.
_MEAN_WEAR = "At an age, mean wear replaces the rules' deductions, so it can read lower than as built."
_OUT_OF_DATE = "Out of date: the least thicknesses, in grey italics, are those from before the last edit."


@lru_cache(maxsize=3)
def worn_checks(study: MemberStudy, at: int) -> MemberChecks:
    """With every member at its mean loss."""
    return study.worn(at)


def why_none(assessment: Assessment) -> str:
    """Why there is no member study."""
    return "Checking the members…" if assessment.section else assessment.no_section


def cautions(study: MemberStudy) -> list[str]:
    """What must be read with any of these results."""
    found = []
    if study.rules.still_water_shear_kn is None:
        found.append(NO_SHEAR)
    if study.rules.rules != "s11":
        found.append(NOT_ITS_OWN)
    return found


def used_words(utilisation: float) -> str:
    """A check that fails never reads 1.00."""
    return formats.fixed(2)(max(utilisation, 1.01) if utilisation > 1 else utilisation)


def _used_cell(utilisation: float) -> Entry:
    return Shown(utilisation, tone="bad") if utilisation > 1 else utilisation


def _least_cell(least_mm: float) -> Entry:
    if math.isnan(least_mm):  # the check did not apply to the study that stands in
        return None
    if math.isinf(least_mm):
        return Shown(None, "none passes")
    return least_mm if least_mm > THINNEST_MM else Shown(least_mm, "no limit")


def checks_listing(
    assessment: Assessment, at: int, modes: Sequence[Mode] = MODES, earlier: MemberStudy | None = None
) -> Listing:
    """A row for each check of each member, the most used as built first.

    The least thicknesses of an `earlier` study of as many members stand in for its own, marked as out of date.
    """
    study, title = assessment.members, "Member checks"
    if study is None:
        return Listing(title, note=why_none(assessment))
    members, life = assessment.layout.members, assessment.project.ship.service_life_years
    worn, now = worn_checks(study, at), age_now(assessment)
    never = age_cell(None, life)  # most rows share it, and the table has a thousand

    as_built = Shown(0.0, "as built", tone="bad")

    def when(age: float) -> Entry:
        if age == 0:
            return as_built
        if age < now:
            return first_age_cell(age, now, life)
        return age if age <= life else never

    found: list[tuple[float, int, list[Entry]]] = []
    for mode in modes:
        built, aged = study.built.utilisation[mode][:, 0], worn.utilisation[mode][:, 0]
        columns = built, aged, study.breaks_at[mode], study.breaks_early_at[mode], (earlier or study).least_mm[mode]
        for place, (new, old, age, early_age, least_mm) in enumerate(np.column_stack(columns).tolist()):
            if math.isnan(new):
                continue
            member = members[place]
            row: list[Entry] = [
                member.name,
                MODE_WORDS[mode],
                _used_cell(new),
                _used_cell(old),
                when(age),
                None if mode == "bending" else when(early_age),  # its own wear does not change its stress
                member.profile.flange if member.profile and mode == "flange" else member.thickness_mm,
                _least_cell(least_mm),
            ]
            found.append((new, place, row))
    found.sort(key=lambda each: -round(each[0], 9))
    chance = f"{assessment.project.criteria.chance_percent:g} %"
    is_stale = earlier is not None and earlier is not study
    headings = (
        Heading("Member"),
        Heading("Check"),
        Heading("Util.", "as built", used_words),
        Heading("Util.", f"at {assessment.ages[at]:g} yr", used_words),
        number("Fails, yr", "mean wear", 1),
        number("Fails, yr", f"p = {chance}", 1),
        number("t", "mm", 1),
        Heading("Least t", "mm", formats.fixed(1), is_stale=is_stale),
    )
    note = " ".join([_OUT_OF_DATE if is_stale else _MEAN_WEAR, *cautions(study)])
    return Listing(title, headings, [row for _, _, row in found], note, [place for _, place, _ in found])


def capacity_chart(assessment: Assessment) -> Chart:
    study, title = assessment.members, "Shear capacity, MN"
    if study is None:
        return Chart(title, note=why_none(assessment))
    capacity = study.shear_capacity
    curve = Curve("At mean wear", capacity.ages, capacity.at_mean_wear / 1e3, band=capacity.band / 1e3)
    acting = "Wave shear alone" if study.rules.still_water_shear_kn is None else "Still water + wave"
    level = Level(acting, shear_force_kn(study.rules) / 1e3, "danger")
    return Chart(title, (curve,), (level,), "first plate at its permissible stress; 5–95 % band", y_range=(0, None))
