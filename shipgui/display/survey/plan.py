"""The inspection plan, its levels, and what is worth gauging next."""

from collections import defaultdict
from collections.abc import Sequence

import numpy as np

from shipgui.display.core import formats
from shipgui.display.core.due import first_age_cell
from shipgui.display.core.listing import Entry, Heading, Listing, Shown, number
from shipgui.display.survey import plan_words as words
from shipgui.engine.assessment import Assessment
from shipgui.engine.plan.steps import ClassSurvey
from shipgui.engine.probability.convolution import index_of
from shipgui.engine.survey.gauging_value import gauging_value
from shipgui.engine.verdict.governing import age_now, limit_broken_when_new
from shipgui.model.core.plurals import years_words
from shipgui.model.survey.inspection import Survey


def plan_listing(assessment: Assessment, _: int = 0) -> Listing:
    """A row for each step."""
    plan = assessment.plan
    if plan is None:
        return Listing("Inspection plan", note=assessment.obstacle)
    upcoming, is_short_when_new = plan.next, limit_broken_when_new(assessment.hull) is not None
    has_tonnes = any(step.tonnes is not None for step in plan.steps)
    rows: list[list[Entry]] = [
        [
            step.age,
            Shown(words.step_words(step), tone="bad" if step.kind == "renew" else "strong" if step is upcoming else ""),
            words.members_words(step, len(assessment.layout.members)),
            *([step.tonnes] if has_tonnes else []),
            words.reason_words(step, is_short_when_new),
        ]
        for step in plan.steps
    ]
    notes = words.design_findings(plan)
    if has_tonnes and (ship := assessment.drawn):
        notes += words.tonnage_words(plan, ship)
    notes.append(words.calendar_words(plan.calendar))
    notes.append("Each gauging is taken to find what is forecast." if upcoming else "Nothing falls due.")
    if any(step.kind == "renew" for step in plan.steps):
        notes.append("Later steps count on these renewals; the forecast does not until they are recorded.")
    surveys = assessment.surveys
    if assessment.project.ship.rules == "csr" and surveys and surveys.latest.findings.members_with("substantial"):
        notes.append("Under the CSR, substantial corrosion is also gauged at each annual survey.")
    tonnes = [number("Steel", "t", 1)] if has_tonnes else []
    headings = (number("Age", "yr", 2), Heading("Step"), Heading("Members"), *tonnes, Heading("Reason"))
    return Listing("Inspection plan", headings, rows, " ".join(notes))


def members_listing(assessment: Assessment, _: int = 0) -> Listing:
    """The same plan with a row for each member, those that are renewed first at the top."""
    title, plan = "The plan by member", assessment.plan
    if plan is None:
        return Listing(title, note=assessment.obstacle)
    ages: dict[tuple[str, str], list[float]] = defaultdict(list)
    for step in plan.steps:
        members = step.members
        if isinstance(step.reason, ClassSurvey):
            members = tuple(name for each in step.reason.scopes if each.area != "sections" for name in each.members)
        for name in members:
            ages[name, step.kind].append(step.age)
    names = [item.name for item in assessment.items]
    kinds = ("renew", "gauge", "survey")
    order = sorted(range(len(names)), key=lambda item: [min(ages[names[item], kind], default=np.inf) for kind in kinds])
    rows: list[list[Entry]] = [
        [names[item], *(_ages_cell(ages[names[item], kind]) for kind in kinds)] for item in order
    ]
    headings = [Heading(each) for each in ("Member", "Renew at", "Added gauging at", "Class gauging at")]
    note = "Ages in years. Besides these, each section that a class survey asks for takes in every member."
    drawn = [item if item < len(assessment.layout.members) else None for item in order]
    return Listing(title, headings, rows, note if plan.calendar else "Ages in years.", drawn)


def _ages_cell(ages: Sequence[float]) -> str | None:
    return "; ".join(dict.fromkeys(f"{round(age, 2):g}" for age in ages)) or None


def levels_listing(assessment: Assessment, _: int = 0) -> Listing:
    title, plan, life = "Target levels", assessment.plan, assessment.project.ship.service_life_years
    if plan is None or not plan.levels:
        return Listing(
            title, note=assessment.obstacle or "The levels are for stiffened panels, and this ship has none."
        )
    when_new = {
        (panel.subject.name, mode)
        for panel in (assessment.panels.results if assessment.panels else ())
        for mode, levels in plan.levels.items()
        if panel.modes[mode].probability[0] >= levels[0]
    }
    rows: list[list[Entry]] = [
        [
            name,
            mode,
            *(Shown(p, f"{formats.probability(p)} (β {float(index_of(p)):.2f})") for p in plan.levels[mode]),
            Shown(0.0, "when new") if (name, mode) in when_new else first_age_cell(age, age_now(assessment), life),
        ]
        for (name, mode), age in plan.first_ages.items()
    ]
    headings = [
        Heading("Panel"),
        Heading("Mode"),
        number("Level 1", "5 years"),
        number("Level 2", "2.5 years"),
        number("Level 3", "2.5 years" if plan.calendar else "renew"),
    ]
    return Listing(
        title,
        [*headings, number("Level 1 by", "yr")],
        rows,
        "Annual probabilities of buckling, each with the interval of gauging that it calls for once the coating is "
        f"spent. {assessment.project.inspection.levels.TITLE}.",
    )


def priority_listing(assessment: Assessment, at: int) -> Listing:
    title, section, surveys = "Worth gauging next", assessment.section, assessment.project.inspection.surveys
    if section is None:
        return Listing(title, note=assessment.no_section)
    ahead = [step.age for step in assessment.plan.steps if step.action == "gauge"] if assessment.plan else []
    # While the coating holds there is nothing to learn, so that is too early to rank.
    worn = np.flatnonzero(section.wear.std.any(axis=(0, 1)))
    at = max(
        int(np.searchsorted(assessment.ages, ahead[0])) if ahead else at,
        int(worn[min(9, len(worn) - 1)]) if worn.size else 0,
    )
    value = gauging_value(
        section, assessment.ages, min(at, len(assessment.ages) - 1), (surveys[-1] if surveys else Survey()).error_mm
    )
    order = np.argsort(-value.worth, kind="stable").tolist()
    rows: list[list[Entry]] = [
        [
            assessment.layout.members[n].name,
            float(value.worth[n]),
            float(value.std_mm[n]),
            float(value.chance[n]),
            100 * float(value.variance_removed[n]),
        ]
        for n in order
    ]
    headings = (
        Heading("Member"),
        number("Priority", "", 2),
        number("Std. dev.", "mm", 2),
        Heading("Past allowance", "", formats.chance),
        number("Variance of Z removed", "%", 0),
    )
    note = (
        f"At {years_words(value.age)}. Priority weighs the variance of Z that a reading removes and the steel whose "
        "renewal is in doubt."
    )
    return Listing(title, headings, rows, note, order)
