"""The headline figures at one age. Each is the case that governs there, and says which that is."""

from typing import Literal

from msgspec import Struct

from shipgui.display.core import formats
from shipgui.display.core.listing import Tone
from shipgui.display.strength.checks import used_words
from shipgui.engine.assessment import Assessment
from shipgui.engine.hull.girder_study import HullStudy
from shipgui.engine.hull.section_study import SectionStudy
from shipgui.engine.panels.maintained_plate import PlateLife
from shipgui.engine.panels.panel_reliability import MODE_WORDS
from shipgui.engine.panels.panel_study import PanelStudy
from shipgui.engine.verdict import governing
from shipgui.engine.verdict.as_built import utilisation_of, worst_failed_check
from shipgui.engine.verdict.as_forecast import MOST_LIKELY
from shipgui.engine.verdict.as_gauged import shortest_belt, standing_at
from shipgui.engine.verdict.finding import Finding, GirderCheck, MemberCheck, Subject
from shipgui.engine.wear.worn_profile import ProfileWear

Key = Literal["modulus"] | Subject
CONDEMNED = "Condemned"
FAIL = "Fail"


class Headline(Struct, frozen=True):
    key: Key
    title: str
    value: str
    detail: str
    tone: Tone = ""


def headlines(assessment: Assessment, at: int) -> list[Headline]:
    """At most four, at that place in the ages. What is known to be past a limit is never shown as a chance.

    A rule check that fails as built takes the place of Z.
    """
    hull, found = assessment.hull, []
    if hull is None:
        if assessment.plate:
            found.append(_plate(assessment.plate, at))
        if assessment.profile:
            found.append(_profile(assessment, assessment.profile, at))
        return found
    study = governing.paper_study(assessment)
    index = governing.governing_index(assessment, governing.only(at))
    if index and study != "girder_renewal":  # that paper has no loads, and its yield index alone would flatter
        found.append(_index(index, at))
    failed = None if study else worst_failed_check(assessment)
    found += [_failed_check(failed) if failed else _modulus(assessment, hull, at), _girder(assessment, hull, at)]
    if assessment.section:
        found.append(_member(assessment, assessment.section, at))
    elif assessment.panels:
        found.append(_panel(assessment.panels, at))
    return sorted(found, key=lambda headline: headline.key != study)


def _index(index: governing.Index, at: int) -> Headline:
    period = "annual" if index.target.period == "annual" else "since delivery"
    return Headline(
        index.failure,
        f"{index.failure.capitalize()} index, {index.sense[:3]}",
        formats.index(index.result.beta[at]),
        f"{period}; target {formats.index(index.target_beta[at])}",
        "bad" if index.margin[at] < 0 else "",
    )


def _modulus(assessment: Assessment, hull: HullStudy, at: int) -> Headline:
    limit = governing.governing_limit(hull, governing.only(at))
    modulus = governing.modulus_of(assessment, hull, limit)
    mean = float(modulus.mean[at])
    return Headline(
        "modulus",
        limit.quantity.title,
        f"{formats.figures(mean)} m³",
        f"± {formats.figures(modulus.std[at], 2)}; {100 * mean / limit.quantity.as_built:.1f} % of new",
        "bad" if mean < limit.limit else "",
    )


def _failed_check(check: Finding) -> Headline:
    match figures := check.figures:
        case GirderCheck():
            what = figures.check.quantity.title
        case MemberCheck():
            what = figures.check.removeprefix("member_")
        case _:
            what = "collapse"
    return Headline(check.subject, "Rule checks", FAIL, f"{what}, {used_words(utilisation_of(check))}", "bad")


def _tone_of_chance(assessment: Assessment, chance: float) -> Tone:
    if chance >= MOST_LIKELY:
        return "bad"
    return "caution" if 100 * chance >= assessment.project.criteria.chance_percent else ""


def _girder(assessment: Assessment, hull: HullStudy, at: int) -> Headline:
    title, condition = "Hull girder renewal", standing_at(assessment, at)
    if assessment.surveys and condition and (short := shortest_belt(assessment.surveys, condition)):
        return Headline("girder_renewal", title, CONDEMNED, f"{short.limit.quantity.title}, as gauged", "bad")
    if broken := governing.limit_broken_when_new(hull):
        return Headline("girder_renewal", title, "Under limit", f"{broken.quantity.title}, when new", "bad")
    chance = float(hull.renewal.probability[at])
    detail = f"{governing.governing_limit(hull, governing.only(at)).quantity.title} governs"
    return Headline("girder_renewal", title, formats.chance(chance), detail, _tone_of_chance(assessment, chance))


def _member(assessment: Assessment, section: SectionStudy, at: int) -> Headline:
    title, condition = "Member renewal", standing_at(assessment, at)
    if condition and (names := condition.findings.members_with("renew")):
        detail = names[0] if len(names) == 1 else f"{len(names)} members"
        return Headline("member_renewal", title, CONDEMNED, f"{detail}, as gauged", "bad")
    member = governing.worst_member(section, at)
    chance, detail = float(section.renewal.of(member)[at]), f"worst: {assessment.layout.members[member].name}"
    return Headline("member_renewal", title, formats.chance(chance), detail, _tone_of_chance(assessment, chance))


def _panel(study: PanelStudy, at: int) -> Headline:
    panel, mode = governing.weakest_panel(study, at)
    result = panel.modes[mode]
    value = formats.bounded(formats.index, result.floor, as_index=True)(float(result.beta[at]))
    return Headline("panels", "Panel index, annual", value, f"{panel.subject.name}, {MODE_WORDS[mode].lower()}")


def _plate(life: PlateLife, at: int) -> Headline:
    return Headline(
        "plate", "Reliability of the plate", f"{1 - life.failure.probability[at]:.3f}", "since it was fitted"
    )


def _profile(assessment: Assessment, wear: ProfileWear, at: int) -> Headline:
    title = f"Chance of keeping {assessment.project.profile_study.keep_percent:g} % of the area"
    return Headline("profile", title, formats.chance(float(wear.keeping["area"][at])), wear.subject.name)
