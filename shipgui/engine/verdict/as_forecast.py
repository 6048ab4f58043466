"""Findings about the years ahead. None is about a year before the last survey or work."""

from collections.abc import Iterator

import numpy as np

from shipgui.engine.assessment import Assessment
from shipgui.engine.collapse.study import CollapseStudy
from shipgui.engine.core.arrays import first_ages
from shipgui.engine.hull.girder_study import HullStudy
from shipgui.engine.hull.section_study import SectionStudy
from shipgui.engine.panels.maintained_plate import PlateLife
from shipgui.engine.panels.panel_study import PanelStudy
from shipgui.engine.plan.class_calendar import special_ages
from shipgui.engine.plan.steps import Found, Plan
from shipgui.engine.strength.member_checks import MODES_OF
from shipgui.engine.strength.member_study import MemberStudy
from shipgui.engine.verdict.as_built import member_failures
from shipgui.engine.verdict.finding import (
    AgainstTarget,
    CollapseWorn,
    Finding,
    GirderChance,
    MemberChance,
    MemberCheck,
    Outlook,
    PlateKept,
    ProfileKept,
    Severity,
    UnderWhenNew,
    WeakestPanel,
)
from shipgui.engine.verdict.governing import (
    Index,
    age_ahead,
    age_now,
    ahead,
    girder_renewal_age,
    governing_limit,
    indices,
    limit_broken_when_new,
    only,
    weakest_panel,
)
from shipgui.engine.wear.worn_profile import ProfileWear

MOST_LIKELY = 0.9  # not a half, as the least repair leaves the girder at its limit, and so at an even chance


def as_forecast(assessment: Assessment) -> Iterator[Finding]:
    for found in (indices(assessment, "collapse"), indices(assessment, "yield")):
        if found:
            yield _against_target(assessment, found)
    if assessment.hull:
        yield _girder(assessment, assessment.hull)
    if assessment.collapse and assessment.hull and assessment.hull.rule_set.has_collapse_check:
        yield from _worn_collapse(assessment, assessment.collapse)
    if assessment.section:
        yield _members(assessment, assessment.section)
    if assessment.members:
        yield from _worn_checks(assessment, assessment.members)
    if assessment.panels and not assessment.section:
        yield _panels(assessment, assessment.panels)
    if assessment.plan:
        yield from _next_steps(assessment, assessment.plan)
    if assessment.plate:
        yield _plate(assessment, assessment.plate)
    if assessment.profile:
        yield _profile(assessment, assessment.profile)


def _against_target(assessment: Assessment, senses: list[Index]) -> Finding:
    """Of one kind of failure, the sense that falls under its target first, or else comes nearest."""
    span = ahead(assessment)

    def urgency(index: Index) -> tuple[float, float]:
        age = age_ahead(assessment, -index.margin)
        if age is None:
            return np.inf, float(index.margin[span].min())
        return age, float(index.margin[span.start])

    index = min(senses, key=urgency)
    under_at = age_ahead(assessment, -index.margin)
    age = float(assessment.ages[span][index.margin[span].argmin()]) if under_at is None else under_at
    at = assessment.place_of(age)
    figures = AgainstTarget(
        index,
        beta=float(index.result.beta[at]),
        target_beta=float(index.target_beta[at]),
        is_under=under_at is not None,
    )
    severity: Severity = "ok"
    if under_at is not None:
        severity = "act" if under_at == age_now(assessment) else "watch"
    return Finding(severity, index.failure, figures, age)


def _girder(assessment: Assessment, hull: HullStudy) -> Finding:
    if broken := limit_broken_when_new(hull):
        return Finding("act", "girder_renewal", UnderWhenNew(broken))
    reached = girder_renewal_age(assessment, hull)
    age = float(assessment.ages[ahead(assessment)][-1]) if reached is None else reached
    at = assessment.place_of(age)
    chance = float(hull.renewal.probability[at])
    outlook = None if reached is None else _outlook(assessment, hull, reached)
    figures = GirderChance(governing_limit(hull, only(at)), reached is not None, chance=chance, outlook=outlook)
    severity: Severity = "ok"
    if reached is not None:
        severity = "act" if reached == age_now(assessment) and chance >= MOST_LIKELY else "watch"
    return Finding(severity, "girder_renewal", figures, age)


def _outlook(assessment: Assessment, hull: HullStudy, reached: float) -> Outlook | None:
    specials = special_ages(age_now(assessment), assessment.project.ship.service_life_years)
    age = next((each for each in specials if each > reached), None)
    if age is None:
        return None
    chance = float(hull.renewal.probability[assessment.place_of(age)])
    return Outlook(age, chance, is_pressing=age == specials[0] and chance > 0.5)


def _worn_collapse(assessment: Assessment, study: CollapseStudy) -> Iterator[Finding]:
    """Of the senses that pass the rules' check as built, the first that mean wear breaks."""
    ages = {
        sense: age_ahead(assessment, study.needed_knm[sense] - life.moment.mean)
        for sense, life in study.life.items()
        if study.utilisation(sense) <= 1
    }
    if broken := [(age, sense) for sense, age in ages.items() if age is not None]:
        age, sense = min(broken)
        yield Finding("watch", "collapse_check", CollapseWorn(sense), age)


def _members(assessment: Assessment, section: SectionStudy) -> Finding:
    """Steel that is condemned is left to the survey's finding."""
    renewal, span = section.renewal, ahead(assessment)
    ages, chances = assessment.ages[span], renewal.probability[:, span]
    condemned = set(assessment.surveys.latest.findings.members_with("renew")) if assessment.surveys else set()
    names_of_row: dict[int, list[str]] = {}
    for member, row in zip(assessment.layout.members, renewal.row_of_member.tolist(), strict=True):
        if member.name not in condemned:
            names_of_row.setdefault(row, []).append(member.name)
    reached = first_ages(ages, chances - assessment.project.criteria.chance_percent / 100)
    due = {row: round(age, 9) for row in names_of_row if (age := reached[row]) is not None}
    if not due:
        return Finding("ok", "member_renewal", MemberChance(0.0, bool(condemned)), float(ages[-1]))
    soonest = min(due.values())
    at = assessment.place_of(soonest)
    rows = sorted((row for row in due if due[row] == soonest), key=lambda row: -renewal.probability[row, at])
    figures = MemberChance(float(renewal.probability[rows[0], at]), bool(condemned))
    age = age_now(assessment) if at == span.start else soonest
    return Finding("watch", "member_renewal", figures, age, tuple(name for row in rows for name in names_of_row[row]))


def _worn_checks(assessment: Assessment, study: MemberStudy) -> Iterator[Finding]:
    """The checks that mean wear has broken by now, or else the first that it will break."""
    now, span = age_now(assessment), ahead(assessment)
    breaks_at = {check: np.fmin.reduce([study.breaks_at[mode] for mode in modes]) for check, modes in MODES_OF.items()}
    if any(((ages > 0) & (ages <= now)).any() for ages in breaks_at.values()):  # unless a renewal has mended it since
        failures = list(member_failures(assessment, study.worn(span.start), now))
        if failures:
            yield from failures
            return
    to_come = {check: np.where(ages > now, ages, np.inf) for check, ages in breaks_at.items()}
    check = min(to_come, key=lambda each: to_come[each].min())
    age = float(to_come[check].min())
    if age <= assessment.ages[span][-1]:
        names = tuple(assessment.layout.members[number].name for number in np.flatnonzero(to_come[check] == age))
        yield Finding("watch", "member_check", MemberCheck(check, None, is_as_built=False), age, names)


def _panels(assessment: Assessment, study: PanelStudy) -> Finding:
    at = ahead(assessment).stop - 1
    panel, mode = weakest_panel(study, at)
    result = panel.modes[mode]
    figures = WeakestPanel(panel.subject.name, mode, float(result.beta[at]), result.floor)
    reaches_a_level = assessment.plan is None or any(age is not None for age in assessment.plan.first_ages.values())
    return Finding("watch" if reaches_a_level else "ok", "panels", figures, float(assessment.ages[at]))


def _next_steps(assessment: Assessment, plan: Plan) -> Iterator[Finding]:
    """The next renewal and the next gauging, and before that a class survey that the last readings leave unfinished.

    The repair has a finding of its own. A class survey is routine, and is not the next while another is unfinished.
    """
    now = age_now(assessment)
    steps = [each for each in plan.steps if each.action and each.age >= now and not isinstance(each.reason, Found)]
    unfinished = [each for each in steps if each.kind == "survey" and each.age == now]
    for step in unfinished:
        yield Finding("watch", "plan", step, step.age, step.members)
    for action in ("renew", "gauge"):
        first = next((each for each in steps if each.action == action and each not in unfinished), None)
        if first and first.kind != "survey":
            at_this_docking = [each for each in steps if each.action == action == "renew" and each.age == now]
            for step in at_this_docking or [first]:
                yield Finding("watch", "plan", step, step.age, step.members)
        elif first and not unfinished:
            yield Finding("ok", "plan", first, first.age, first.members)


def _plate(assessment: Assessment, plate: PlateLife) -> Finding:
    project = assessment.project
    life = project.ship.service_life_years
    at = int(plate.failure.probability[assessment.ages <= life].argmax())
    chance = float(plate.failure.probability[at])
    figures = PlateKept(tuple(age for age in plate.replacements if age <= life), least_reliability=1 - chance)
    severity: Severity = "watch" if 100 * chance > project.criteria.chance_percent else "ok"
    return Finding(severity, "plate", figures, float(assessment.ages[at]))


def _profile(assessment: Assessment, profile: ProfileWear) -> Finding:
    age = assessment.age_of_chance(1 - profile.keeping["area"])
    if age is None:
        life = assessment.project.ship.service_life_years
        return Finding("ok", "profile", ProfileKept(profile.subject.name, is_reached=False), life)
    return Finding("watch", "profile", ProfileKept(profile.subject.name, is_reached=True), age)
