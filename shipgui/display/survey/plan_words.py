"""The plan's steps, reasons and findings in words."""

from shipgui.display.survey.words import length_words, work_words
from shipgui.engine.plan.levels import INTERVAL_YEARS
from shipgui.engine.plan.ship import DrawnShip
from shipgui.engine.plan.steps import Calendar, ClassSurvey, Found, OnRecord, OverLevel, Plan, Scope, Step, WornOut
from shipgui.model.core.errors import some_of
from shipgui.model.core.names import names_words
from shipgui.model.core.plurals import plural, years_words
from shipgui.model.survey.inspection import Event

_KINDS = {"gauged": "Gauged", "work": "Work", "gauge": "Gauge", "renew": "Renew"}
_SHORT_WHEN_NEW = "The hull girder is under its limit even when new"
_PANEL_PARTS = {"plate": "the plating at", "stiffened": "stiffened panel"}
AREA_WORDS = {
    "suspect": "suspect areas",
    "deck": "every deck plate",
    "deck_belts": "deck plating",
    "bottom": "every bottom plate",
    "wind_and_water": "wind-and-water strakes",
    "sections": "every member",
}
_TABLES = {"tanker": "UR Z10.4, for double-hull tankers", "bulk_carrier": "UR Z10.2, for bulk carriers"}


def step_words(step: Step) -> str:
    if isinstance(step.reason, ClassSurvey):
        return f"Special {step.reason.number}" if step.reason.is_special else "Intermediate"
    if isinstance(step.reason, OnRecord) and step.reason.is_planned:
        return "Planned work"
    return "Graded" if step.kind == "gauged" and not step.members else _KINDS[step.kind]


def members_words(step: Step, member_count: int) -> str | None:
    if not step.members:
        return None
    if len(step.members) == member_count > 2:
        return f"All {member_count}"
    return names_words(step.members)


def reason_words(step: Step, is_short_when_new: bool) -> str:
    """`is_short_when_new`: whether the hull girder is under a renewal limit as built."""
    match reason := step.reason:
        case OnRecord() if reason.work and not reason.is_planned:
            return _done_words(reason.name, reason.work)
        case OnRecord():
            return f"{'Work' if reason.work else 'Survey'} on record: {reason.name}"
        case ClassSurvey() if reason.scopes:
            opening = "Class, still to gauge" if reason.gauged or reason.due_age < step.age else "Class"
            return f"{opening}: {scopes_words(reason)}."
        case ClassSurvey():
            return "Class: suspect areas only, and none is on record."
        case Found(subject="member"):
            return "Least repair: gauged past its limit."
        case Found():
            return "Least repair: the hull girder is under its limit as gauged."
        case WornOut(subject="member"):
            return f"Likely to be past the allowance by {years_words(reason.by_age)}."
        case WornOut() if is_short_when_new:
            return f"{_SHORT_WHEN_NEW}; this only offsets wear to year {reason.by_age:g}."
        case OverLevel(subject="girder", is_so_when_new=False) if is_short_when_new and step.kind != "renew":
            interval = INTERVAL_YEARS[reason.level]
            return f"{_SHORT_WHEN_NEW}, and wear adds to that, so gauge every {years_words(interval)}."
        case WornOut():
            return f"The hull girder likely needs renewal by {years_words(reason.by_age)}."
        case OverLevel():
            return _level_words(reason, step)


def _done_words(name: str, work: Event) -> str:
    """A name that only lists the members is not said again."""
    return work_words(work) if name == names_words(work.members) else f"{work_words(work)}: {name}"


def tonnage_words(plan: Plan, ship: DrawnShip) -> list[str]:
    """What the tonnes are for, and which of the docking's options the steel at the present one is."""
    sentences = [f"Tonnes cover {length_words(ship.length_m, len(ship.frames))}."]
    now = [step for step in plan.steps if step.kind == "renew" and step.age == ship.now]
    if ship.surveys and any(isinstance(step.reason, WornOut) for step in now):
        tonnes = sum(step.tonnes or 0.0 for step in now)
        sentences.append(
            f"The {tonnes:.1f} t to renew at {years_words(ship.now)} is the docking option “Plan's repair”."
        )
    return sentences


def scopes_words(survey: ClassSurvey) -> str:
    return "; ".join(map(_scope_words, survey.scopes))


def _scope_words(scope: Scope) -> str:
    if scope.area == "sections":
        return plural(scope.belts, "section")
    belts = plural(scope.belts, "belt")
    return f"{AREA_WORDS[scope.area]} at {belts}" if scope.belts else AREA_WORDS[scope.area]


def _level_words(reason: OverLevel, step: Step) -> str:
    chance = f"{100 * reason.threshold:g} %"
    if reason.subject == "panel":
        words = f"The chance that {_PANEL_PARTS[reason.mode]} {reason.name} buckles reaches level {reason.level}"
    elif reason.subject == "member":
        words = f"{reason.name} reaches a {chance} chance of passing its allowance"
    else:
        words = f"The chance that the hull girder needs renewal reaches {chance}"
    if reason.is_so_when_new:
        words += " even when new"
    if step.kind == "renew":
        return f"{words}."
    return f"{words}, so gauge every {INTERVAL_YEARS[reason.level]:g} years."


def calendar_words(calendar: Calendar | None) -> str:
    if calendar is None:
        return "The steps follow Guo's scheme; class surveys come besides."
    if calendar.is_borrowed:
        return f"The class surveys are borrowed from {_TABLES[calendar.table]}; check them against this ship's rules."
    guessed = ", as the spaces suggest" if calendar.is_guessed else ""
    return f"The class surveys follow {_TABLES[calendar.table]}{guessed}."


def design_findings(plan: Plan) -> list[str]:
    """What is weak when new."""
    findings = []
    if plan.weak.girder_share is not None:
        percent = min(100 * plan.weak.girder_share, 99.9)
        findings.append(f"As built, the hull girder has {percent:.1f} % of the Z that its rules ask for.")
    if plan.weak.panels:
        panels = some_of(plan.weak.panels, quote=False)
        findings.append(f"Even when new, these panels' chance of buckling is over level 1: {panels}.")
    if findings:
        findings.append("That is a matter of design, which no renewal mends.")
    return findings
