"""The assessment in plain words."""

import math
from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from shipgui.engine.assessment import Assessment
from shipgui.engine.collapse.study import CollapseStudy
from shipgui.engine.hull.girder_limits import GirderLimit
from shipgui.engine.hull.girder_study import HullStudy
from shipgui.engine.hull.section_study import SectionStudy
from shipgui.engine.loads.design_moments import SENSES, Sense
from shipgui.engine.panels.maintained_plate import PlateLife
from shipgui.engine.panels.panel_reliability import MODE_WORDS
from shipgui.engine.panels.panel_study import PanelStudy
from shipgui.engine.probability.simulation import Reliability
from shipgui.engine.strength.member_checks import MODES_OF
from shipgui.engine.survey.survey_study import Condition, SurveyStudy
from shipgui.engine.wear.worn_profile import ProfileWear
from shipgui.model.core.errors import some_of
from shipgui.model.hull.targets import Target


@dataclass(frozen=True)
class Finding:
    text: str
    is_concern: bool = False


def first_renewal(assessment: Assessment, hull: HullStudy) -> tuple[GirderLimit, float | None]:
    """When the hull girder's renewal reaches the chance that matters, and the modulus that is then likeliest short."""
    age = assessment.age_of_chance(hull.renewal.probability)
    at = assessment.place_of(math.inf if age is None else age)
    return max(hull.renewal.deciding, key=lambda limit: float(limit.probability[at])), age


def verdict(assessment: Assessment) -> list[Finding]:
    findings = []
    if hull := assessment.hull:
        findings += [*_rules(hull, assessment.collapse), *_member_checks(assessment), _renewal(assessment, hull)]
        target, in_time = assessment.project.criteria.yield_target, assessment.in_time
        if results := hull.yielding if target.period == "annual" else in_time and in_time.cumulative:
            findings.append(_against_target(assessment, "yield", results, target))
    if study := assessment.collapse:
        target = assessment.project.criteria.collapse_target
        findings.append(
            _against_target(
                assessment, "collapse", study.annual if target.period == "annual" else study.cumulative, target
            )
        )
    if surveys := assessment.surveys:  # what was measured comes before what is forecast
        findings = [_survey(surveys), *_belts(surveys), *_repair(assessment, surveys.latest), *findings]
    elif assessment.section:
        findings.append(_first_member(assessment, assessment.section))
    if assessment.panels and not assessment.section:
        findings.append(_panels(assessment, assessment.panels))
    if assessment.plan and (step := assessment.plan.next):
        findings.append(
            Finding(f"{'Renew' if step.kind == 'renew' else 'Gauge'} at year {step.age:.1f}.", step.kind != "survey")
        )
    if assessment.plate:
        findings.append(_plate(assessment, assessment.plate))
    if assessment.profile:
        findings.append(_profile(assessment, assessment.profile))
    return findings or [Finding(assessment.obstacle, True)]


def _rules(hull: HullStudy, collapse: CollapseStudy | None) -> list[Finding]:
    """The worst check that fails. Where the rules have no collapse check, a shortfall in it is said, as no failure."""
    check = max((each for each in hull.checks if each.role == "decides"), key=lambda each: each.utilisation)
    if check.utilisation > 1:
        used = f"{100 * check.utilisation:.0f} % is used"
        return [Finding(f"{check.quantity.title} fails a rule check as built: {used}.", True)]
    if collapse is None:
        return []
    sense = max(SENSES, key=collapse.utilisation)
    if collapse.utilisation(sense) <= 1:
        return []
    used = f"{100 * collapse.utilisation(sense):.0f} % is used"
    if hull.rule_set.has_collapse_check:
        return [Finding(f"The net section fails the collapse check in {sense}: {used}.", True)]
    return [Finding(f"This ship's rules ask for no collapse check; in the one shown, {used} in {sense}.")]


def _member_checks(assessment: Assessment) -> list[Finding]:
    """For each check that some member fails as built, the worst of them."""
    if assessment.members is None:
        return []
    built, findings = assessment.members.built, []
    for check in MODES_OF:
        worst = built.worst(check)
        if worst.utilisation > 1:
            name, count = assessment.layout.members[worst.member].name, int((built.of_check(check) > 1).sum())
            who = f"{name} fails" if count == 1 else f"{count} members fail"
            used = f"{max(100 * worst.utilisation, 101):.0f} % is used"
            if count > 1:
                used += f" in {name}"
            findings.append(Finding(f"{who} in {check.removeprefix('member_')} as built: {used}.", True))
    return findings


def _renewal(assessment: Assessment, hull: HullStudy) -> Finding:
    chance, life = f"{assessment.project.criteria.chance_percent:g} %", assessment.project.ship.service_life_years
    check, age = first_renewal(assessment, hull)
    if age is None:
        return Finding(f"The hull girder has less than a {chance} chance of needing renewal in {life} years.")
    return Finding(f"The hull girder has a {chance} chance of needing renewal by year {age:.1f} ({check.short}).", True)


def _survey(surveys: SurveyStudy) -> Finding:
    """The members that stand condemned or substantial, after all surveys and all work."""
    findings = surveys.latest.findings
    renew, substantial = findings.members_with("renew"), findings.members_with("substantial")
    when = f"Gauged at {findings.gauged_years:g} years"
    if findings.is_after_work:
        when += ", and renewed" + f" at {findings.age_years:g}" * (findings.age_years != findings.gauged_years)
    names = f" ({some_of(renew, quote=False)})" if renew else ""
    text = f"{when}: {len(renew)} to renew{names}, {len(substantial)} substantial."
    if surveys.planned and surveys.latest.needs_repair:
        first = min(event.age_years for event in surveys.planned)
        text += f" Work at {first:g} years is planned, and not taken as done."
    return Finding(text, bool(renew or substantial))


def _belts(surveys: SurveyStudy) -> list[Finding]:
    """The modulus that falls shortest, if any belt is condemned."""
    condition = surveys.latest
    shares = [
        (getattr(belt.properties, limit.quantity.field) / limit.limit, limit, belt)
        for belt in condition.condemned_belts
        for limit in belt.state.broken
        if surveys.girder and limit in surveys.girder.renewal.deciding
    ]
    if not shares:
        return []
    share, limit, belt = min(shares, key=lambda each: each[0])
    quantity = limit.quantity
    where = f" at frame {belt.frame}" if belt.frame else ""
    if others := len(condition.condemned_belts) - 1:
        where += f", the worst of {others + 1} belts"
    return [
        Finding(
            f"{quantity.title} is under its limit as gauged{where}: {share * limit.limit:.2f} {quantity.unit} against "
            f"{limit.limit:.2f} ({limit.against}).",
            True,
        )
    ]


def _repair(assessment: Assessment, condition: Condition) -> list[Finding]:
    repair = assessment.repair
    if repair is None or not condition.needs_repair:
        return []
    if not repair.is_enough:
        return [Finding("No renewal brings the hull girder within its limits: it needs more steel.", True)]
    if not repair.t_per_m:
        return []
    tonnes = repair.tonnes(assessment.project.inspection.renewal_length_m)
    count = len(repair.members)
    return [Finding(f"The least repair is {tonnes:.1f} t, in {count} member{'s' * (count > 1)}.", True)]


def _panels(assessment: Assessment, study: PanelStudy) -> Finding:
    life = assessment.project.ship.service_life_years
    at = int(np.searchsorted(assessment.ages, life))
    worst = max(study.results, key=lambda panel: panel.modes[panel.governing(at)].probability[at])
    mode = worst.governing(at)
    where = f"panel {worst.subject.name}, {MODE_WORDS[mode].lower()} mode"
    return Finding(f"Weakest at {life} years: {where}, annual index {worst.modes[mode].beta[at]:.2f}.", True)


def _plate(assessment: Assessment, plate: PlateLife) -> Finding:
    life = assessment.project.ship.service_life_years
    ages, lowest = (
        [f"{age:g}" for age in plate.replacements if age <= life],
        1 - plate.failure.probability[assessment.ages <= life].max(),
    )
    when = (
        f"is replaced at {', '.join(ages[:6])}{', …' * (len(ages) > 6)} years"
        if ages
        else f"is not replaced in {life} years"
    )
    return Finding(
        f"The plate {when}; its reliability falls to {lowest:.3f}.",
        lowest < 1 - assessment.project.criteria.chance_percent / 100,
    )


def _profile(assessment: Assessment, profile: ProfileWear) -> Finding:
    project = assessment.project
    chance, share = f"{project.criteria.chance_percent:g} %", f"{project.profile_study.keep_percent:g} % of its area"
    age = assessment.age_of_chance(1 - profile.keeping["area"])
    if age is None:
        return Finding(f"{profile.subject.name} has less than a {chance} chance of falling under {share}.")
    return Finding(f"{profile.subject.name} has a {chance} chance of being under {share} by year {age:.1f}.", True)


def _against_target(assessment: Assessment, what: str, results: Mapping[Sense, Reliability], target: Target) -> Finding:
    subject = f"The {target.period} {what} index"
    ages = {sense: assessment.age_reaching(assessment.target(target) - each.beta) for sense, each in results.items()}
    reached = [(age, results[sense].beta[0], sense) for sense, age in ages.items() if age is not None]
    if not reached:
        return Finding(f"{subject} stays over its target.")
    age, new, sense = min(reached)
    if age == 0:
        return Finding(f"{subject} in {sense}, {new:.2f}, is under its target of {target.beta:g} when new.", True)
    return Finding(f"{subject} in {sense} falls under its target at year {age:.1f}.", True)


def _first_member(assessment: Assessment, section: SectionStudy) -> Finding:
    chance = f"{assessment.project.criteria.chance_percent:g} %"
    age = section.renewal.age_of(section.renewal.first)
    if age is None or age > assessment.project.ship.service_life_years:
        return Finding(f"No member reaches a {chance} chance of passing its allowance.")
    name = assessment.layout.members[section.renewal.first].name
    return Finding(f"First to renew: {name}, with a {chance} chance by year {age:.1f}.", True)
