"""The findings in words: the same for the window, the command line and the reports."""

import math
from dataclasses import dataclass

from shipgui.display.core import formats
from shipgui.display.core.limits import limit_words
from shipgui.display.core.listing import Tone
from shipgui.display.strength.checks import used_words
from shipgui.display.survey.plan_words import reason_words, scopes_words
from shipgui.engine.assessment import Assessment
from shipgui.engine.joints.slips import slip_warnings
from shipgui.engine.panels.panel_reliability import MODE_WORDS
from shipgui.engine.plan.steps import ClassSurvey, Step
from shipgui.engine.verdict import finding as kinds
from shipgui.engine.verdict.finding import Finding, Severity
from shipgui.engine.verdict.governing import age_now, limit_broken_when_new, paper_study
from shipgui.engine.verdict.ranking import findings
from shipgui.model.core.errors import some_of
from shipgui.model.core.names import names_words
from shipgui.model.core.plurals import plural, years_words

SEVERITY_WORDS: dict[Severity, str] = {"act": "Act", "watch": "Watch", "ok": "OK"}
SEVERITY_MARKS: dict[Severity, str] = {"act": "■", "watch": "▲", "ok": "●"}
SEVERITY_TONES: dict[Severity, Tone] = {"act": "bad", "watch": "caution", "ok": "good"}
_DESIGN = "That is a fault of design."


@dataclass(frozen=True, eq=False)
class Line:
    finding: Finding
    text: str

    @property
    def severity(self) -> Severity:
        return self.finding.severity


def verdict(assessment: Assessment) -> list[Line]:
    """Gravest first, and never empty once the assessment is complete. A paper's study opens with its own subject."""
    study = paper_study(assessment)
    ranked = sorted(findings(assessment), key=lambda finding: finding.subject != study)
    return [Line(finding, _words(assessment, finding)) for finding in ranked]


def _words(assessment: Assessment, finding: Finding) -> str:
    match figures := finding.figures:
        case kinds.Standing():
            return _standing(assessment, figures)
        case kinds.BeltShort():
            return _belt(figures)
        case kinds.LeastRepair(is_enough=False):
            return "No renewal brings the hull girder within its limits: it needs more steel."
        case kinds.LeastRepair():
            members, pieces = plural(len(finding.members), "member"), _pieces_words(assessment)
            return f"The least repair is {figures.tonnes:.1f} t, in {members}, with {pieces}."
        case kinds.Slips():
            return slip_warnings(figures.slips)[0]
        case kinds.NoHull():
            return figures.reason
        case kinds.GirderCheck():
            return _girder_check(figures)
        case kinds.CollapseCheck():
            return _collapse_check(figures)
        case kinds.CollapseWorn(sense=sense):
            return f"At mean wear, the hull girder fails the collapse check in {sense} from year {finding.age:.1f}."
        case kinds.MemberCheck():
            return _member_check(finding, figures)
        case kinds.AgainstTarget():
            return _against_target(assessment, finding, figures)
        case kinds.GirderChance():
            return _girder_chance(assessment, finding, figures) + _outlook(figures.outlook)
        case kinds.UnderWhenNew(limit=limit):
            return f"{limit.quantity.title} is under its renewal limit, {limit_words(limit)}, when new. {_DESIGN}"
        case kinds.MemberChance():
            return _member_chance(assessment, finding, figures)
        case kinds.WeakPanels():
            panels = names_words(finding.members)
            return f"Even when new, the chance of buckling at {panels} calls for gauging at least every 5 years."
        case kinds.WeakestPanel():
            beta = formats.bounded(formats.index, figures.floor, as_index=True)(figures.beta)
            mode = MODE_WORDS[figures.mode].lower()
            return (
                f"Weakest at {years_words(finding.age or 0)}: panel {figures.name}, {mode} mode, annual index {beta}."
            )
        case kinds.PlateKept():
            return _plate(assessment, figures)
        case kinds.ProfileKept():
            return _profile(assessment, finding, figures)
        case Step():
            return _step(assessment, figures)


def _used(utilisation: float) -> str:
    if math.isinf(utilisation):
        return "the load cannot be carried"
    return f"utilisation {used_words(utilisation)}"


def _warning_level(assessment: Assessment) -> str:
    return f"{assessment.project.criteria.chance_percent:g} % chance"


def _pieces_words(assessment: Assessment) -> str:
    return f"each piece {assessment.project.inspection.renewal_length_m:g} m long"


def _standing(assessment: Assessment, standing: kinds.Standing) -> str:
    when = f"Gauged at {years_words(standing.gauged_years)}"
    if standing.renewed_years == standing.gauged_years:
        when += ", and repaired"
    elif standing.renewed_years is not None:
        when += f", and repaired at {standing.renewed_years:g}"
    names = f" ({some_of(standing.to_renew, quote=False)})" if standing.to_renew else ""
    substantial = f"{len(standing.substantial) or 'none'} with substantial corrosion"
    condemned = f"{len(standing.to_renew)} to renew{names}" if standing.to_renew else "no member stands condemned"
    text = f"{when}: {condemned}, {substantial}, of {standing.gauged_count} gauged."
    if standing.renewed_tonnes:
        text += f" The repair on record is {standing.renewed_tonnes:.1f} t, with {_pieces_words(assessment)}."
    if standing.mended_girder:
        text += " The hull girder was found under its limit, and now passes."
    if standing.planned_years is not None:
        text += f" Work at {years_words(standing.planned_years)} is planned, and not taken as done."
    return text


def _belt(short: kinds.BeltShort) -> str:
    limit, quantity = short.limit, short.limit.quantity
    where = f" at frame {short.frame}" if short.frame else ""
    if short.belt_count > 1:
        where += f", the worst of {short.belt_count} belts"
    gauged, least = formats.figures(short.gauged_m3), formats.figures(limit.limit)
    if gauged == least:
        gauged = f"just under {gauged}"
    return (
        f"{quantity.title} is under its limit as gauged{where}: {gauged} {quantity.unit} "
        f"against {least} ({limit_words(limit)})."
    )


def _girder_check(figures: kinds.GirderCheck) -> str:
    title, used = figures.check.quantity.title, figures.check.utilisation
    if used > 1:
        return f"{title} fails a rule check as built: {_used(used)}. {_DESIGN}"
    return f"The hull girder passes its rule checks as built: highest {_used(used)} ({title})."


def _collapse_check(check: kinds.CollapseCheck) -> str:
    used = _used(check.utilisation)
    if not check.is_asked:
        return f"This ship's rules ask for no collapse check; in the one shown, {used} in {check.sense}."
    if check.utilisation > 1:
        return f"The net section fails the collapse check in {check.sense}: {used}."
    return f"The net section passes the collapse check: {used} in {check.sense}."


def _member_check(finding: Finding, figures: kinds.MemberCheck) -> str:
    check, members = figures.check.removeprefix("member_"), finding.members
    fail = "fails" if len(members) == 1 else "fail"
    if figures.utilisation is None:
        return f"At mean wear, {names_words(members)} {fail} the {check} check from year {finding.age:.1f}."
    used = _used(figures.utilisation)
    if not members:
        return f"Every member passes its checks as built: highest {used}, in {check}."
    when = "as built" if figures.is_as_built else f"as worn at {years_words(finding.age or 0)}"
    if len(members) == 1:
        return f"{members[0]} fails in {check} {when}: {used}."
    return f"{len(members)} members fail in {check} {when}: {used} in {members[0]}."


def _against_target(assessment: Assessment, finding: Finding, figures: kinds.AgainstTarget) -> str:
    index, beta, target = figures.index, formats.index(figures.beta), formats.index(figures.target_beta)
    subject = f"The {index.target.period} {index.failure} index"
    if not figures.is_under:
        when = f"at {years_words(finding.age)}" if finding.age else "when new"
        return f"{subject} meets its target: {beta} against {target} {when}, in {index.sense}."
    if finding.age != age_now(assessment):
        return f"{subject} in {index.sense} falls under its target at year {finding.age:.1f}."
    when = f"now, at {years_words(finding.age)}" if finding.age else "when new"
    return f"{subject} in {index.sense}, {beta}, is under its target of {target} {when}."


def _girder_chance(assessment: Assessment, finding: Finding, figures: kinds.GirderChance) -> str:
    cause, matters = f"chiefly for its {figures.limit.quantity.title}", _warning_level(assessment)
    if not figures.is_reached:
        return f"The hull girder has less than a {matters} of needing renewal in {years_words(finding.age or 0)}."
    if finding.age == age_now(assessment):
        chance = formats.chance(figures.chance)
        return f"The chance that the hull girder needs renewal is {chance} now, at {years_words(finding.age)}, {cause}."
    return f"The hull girder has a {matters} of needing renewal by year {finding.age:.1f}, {cause}."


def _outlook(outlook: kinds.Outlook | None) -> str:
    return f" With no more work, that is {formats.chance(outlook.chance)} by year {outlook.age:g}." if outlook else ""


def _member_chance(assessment: Assessment, finding: Finding, figures: kinds.MemberChance) -> str:
    members, matters = finding.members, _warning_level(assessment)
    if not members:
        return f"No {'other ' * figures.has_condemned}member reaches a {matters} of passing its allowance."
    if finding.age == age_now(assessment):
        are = "are" if members[2:] else "is"
        others = f"; {names_words(members[1:])} {are} also over a {matters}" if members[1:] else ""
        chance, age = formats.chance(figures.chance), years_words(finding.age)
        return f"The chance that {members[0]} is past its allowance is {chance} now, at {age}{others}."
    turn = "Next" if age_now(assessment) else "First"
    return f"{turn} to reach a {matters} of passing the allowance: {names_words(members)}, by year {finding.age:.1f}."


def _step(assessment: Assessment, step: Step) -> str:
    if isinstance(step.reason, ClassSurvey):
        survey = f"special survey {step.reason.number}" if step.reason.is_special else "the intermediate survey"
        if step.age == age_now(assessment):
            return f"The gauging for {survey} is not complete: it still asks for {scopes_words(step.reason)}."
        return f"The next gauging is at {survey}, at year {step.age:.1f}."
    why = reason_words(step, is_short_when_new=limit_broken_when_new(assessment.hull) is not None)
    what = f" {names_words(step.members)}" if step.members else ""
    if step.tonnes and (ship := assessment.drawn):
        what += f" ({step.tonnes:.1f} t in {ship.length_m:g} m of the ship)"
        if ship.surveys and step.age == ship.now:
            also = "also " if ship.surveys.latest.needs_repair or ship.surveys.latest.findings.is_after_work else ""
            ungauged = len(set(step.members) - ship.gauged)
            which = "it" if len(step.members) == 1 else "them"
            if ungauged < len(step.members):
                which = f"the {'one' if ungauged == 1 else ungauged} with no reading"
            first = f" Gauge {which} first." if ungauged else ""
            return f"By the forecast, {also}renew{what} at this docking. {why}{first}"
    return f"{'Renew' if step.kind == 'renew' else 'Gauge'}{what} at year {step.age:.1f}. {why}"


def _plate(assessment: Assessment, plate: kinds.PlateKept) -> str:
    ages = [f"{age:g}" for age in plate.replacements]
    when = f"is not replaced in {years_words(assessment.project.ship.service_life_years)}"
    if ages:
        when = f"is replaced at {', '.join(ages[:6])}{', …' * (len(ages) > 6)} years"
    return f"The plate {when}; its reliability falls to {plate.least_reliability:.3f}."


def _profile(assessment: Assessment, finding: Finding, profile: kinds.ProfileKept) -> str:
    chance, share = _warning_level(assessment), f"{assessment.project.profile_study.keep_percent:g} % of its area"
    if profile.is_reached:
        return f"{profile.name} has a {chance} of being under {share} by year {finding.age:.1f}."
    return f"{profile.name} has less than a {chance} of falling under {share}."
