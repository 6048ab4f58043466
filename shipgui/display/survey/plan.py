"""The inspection plan, its levels, and what is worth gauging next."""

import numpy as np

from shipgui.display.core import formats
from shipgui.display.core.listing import Entry, Heading, Listing, Shown, age_cell, number
from shipgui.engine.assessment import Assessment
from shipgui.engine.probability.convolution import index_of
from shipgui.engine.survey.gauging_value import gauging_value
from shipgui.model.survey.inspection import Survey

_STEPS = {"gauged": "Gauged", "work": "Work", "gauge": "Gauge", "renew": "Renew"}


def plan_listing(assessment: Assessment, _: int = 0) -> Listing:
    if assessment.plan is None:
        return Listing("Inspection plan", note=assessment.obstacle)
    upcoming = assessment.plan.next
    rows: list[list[Entry]] = [
        [
            step.age,
            Shown(_STEPS[step.kind], tone="bad" if step.kind == "renew" else "strong" if step is upcoming else ""),
            step.reason,
        ]
        for step in assessment.plan.steps
    ]
    note = (
        "Steps after the next assume that each gauging finds what is forecast."
        if upcoming
        else "No level is reached in the service life."
    )
    return Listing("Inspection plan", (number("Age", "yr", 1), Heading("Step"), Heading("Reason")), rows, note)


def levels_listing(assessment: Assessment, _: int = 0) -> Listing:
    title, plan, life = "Target levels", assessment.plan, assessment.project.ship.service_life_years
    if plan is None or not plan.levels:
        return Listing(
            title, note=assessment.obstacle or "The levels are for stiffened panels, and this ship has none."
        )
    rows: list[list[Entry]] = [
        [
            name,
            mode,
            *(Shown(p, f"{formats.probability(p)} (β {float(index_of(p)):.2f})") for p in plan.levels[mode]),
            age_cell(age, life),
        ]
        for (name, mode), age in plan.first_ages.items()
    ]
    headings = [
        Heading("Panel"),
        Heading("Mode"),
        number("Level 1", "5 years"),
        number("Level 2", "2.5 years"),
        number("Level 3", "renew"),
    ]
    return Listing(
        title,
        [*headings, number("Level 1 by", "yr")],
        rows,
        f"Annual probabilities. {assessment.project.inspection.levels.TITLE}.",
    )


def priority_listing(assessment: Assessment, at: int) -> Listing:
    title, section, surveys = "Worth gauging next", assessment.section, assessment.project.inspection.surveys
    if section is None:
        return Listing(title, note=assessment.no_section)
    ahead = [step.age for step in assessment.plan.steps if step.kind == "gauge"] if assessment.plan else []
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
        number("Worth", "", 2),
        number("Std.", "mm", 2),
        Heading("Past allowance", "", formats.chance),
        number("Tells of Z", "%", 0),
    )
    note = (
        f"At {value.age:g} years. Worth joins the variance of Z that a reading removes and the steel whose "
        "renewal is in doubt."
    )
    return Listing(title, headings, rows, note, order)
