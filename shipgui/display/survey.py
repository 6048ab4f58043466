"""A survey's results, and the plan."""

from collections.abc import Sequence

import numpy as np

from shipgui.display.core import formats
from shipgui.display.core.chart import Chart, Curve, Level
from shipgui.display.core.listing import Entry, Heading, Listing, Shown, Tone, age_cell, number
from shipgui.engine.assessment import Assessment
from shipgui.engine.hull.girder_study import BAND
from shipgui.engine.probability.convolution import index_of
from shipgui.engine.survey.gauging_value import gauging_value
from shipgui.engine.survey.judging import Judged, Judgement
from shipgui.model.survey.inspection import Survey

NO_SURVEY = "There is no survey yet. Import a gauging report from the Survey menu."
_TONES: dict[str, Tone] = {"ok": "good", "substantial": "caution", "renew": "bad"}
_STEPS = {"gauged": "Gauged", "work": "Work", "gauge": "Gauge", "renew": "Renew"}


def _named(judgement: Judgement) -> str:
    return f"{judgement.survey.name}, at {judgement.survey.age_years:g} years"


def _members(assessment: Assessment, judged: Sequence[Judged]) -> list[int | None]:
    return [each.item if each.item < len(assessment.layout.members) else None for each in judged]


def readings_listing(assessment: Assessment, at: int) -> Listing:
    if (judgement := assessment.judgement_at(at)) is None:
        return Listing("Readings", note=NO_SURVEY)
    rows: list[list[Entry]] = [
        [
            m.name,
            Shown(m.status, tone=_TONES[m.status]),
            m.original_mm,
            m.gauged_mm,
            m.loss_mm,
            m.loss_percent,
            m.allowance_mm,
            m.readings,
            m.least_mm,
            "possibly renewed" * m.is_over_original,
        ]
        for m in judgement.members
    ]
    headings = [
        Heading("Member"),
        Heading("Status"),
        number("Original", "mm", 1),
        number("Gauged", "mm", 2),
        number("Loss", "mm", 2),
    ]
    headings += [
        number("Loss", "%", 1),
        number("Allowed", "mm", 2),
        number("Readings", "", 0),
        number("Least", "mm", 1),
        Heading("Flag"),
    ]
    return Listing(
        "Readings",
        headings,
        rows,
        f"{_named(judgement)}. Gauged is the mean of a member's readings.",
        _members(assessment, judgement.members),
    )


def as_gauged_listing(assessment: Assessment, at: int) -> Listing:
    title, judgement = "Hull girder as gauged", assessment.judgement_at(at)
    if judgement is None or judgement.as_gauged is None or assessment.hull is None:
        return Listing(title, note=assessment.no_section if judgement else NO_SURVEY)
    rows: list[list[Entry]] = []
    state = assessment.hull.renewal.judge(judgement.as_gauged)
    for check in assessment.hull.renewal.limits:
        quantity = check.quantity
        gauged = getattr(judgement.as_gauged, quantity.field)
        if check not in state.broken:
            verdict = Shown("ok", tone="good")
        elif check.role == "other":
            verdict = Shown("under; other rules")
        elif check.role == "decides" and state.is_condemned:
            verdict = Shown("renew", tone="bad")
        else:
            verdict = Shown("under; not condemned", tone="caution")
        rows.append(
            [
                f"{quantity.title}, {quantity.unit}",
                check.against,
                check.limit,
                gauged,
                100 * gauged / quantity.as_built,
                verdict,
            ]
        )
    headings = (
        Heading("Quantity"),
        Heading("Against"),
        number("Limit"),
        number("Gauged"),
        number("Of built", "%", 1),
        Heading("Status"),
    )
    return Listing(
        title, headings, rows, f"{_named(judgement)}. Members with no reading are at their updated forecast."
    )


def renewal_listing(assessment: Assessment, at: int) -> Listing:
    title, length = "Renewal list", assessment.project.inspection.renewal_length_m
    if (judgement := assessment.judgement_at(at)) is None:
        return Listing(title, note=NO_SURVEY)
    due = judgement.with_status("renew")
    if not due:
        return Listing(title, note=f"{_named(judgement)}: no member is past its allowance.")
    rows: list[list[Entry]] = [
        [m.name, m.loss_mm, m.allowance_mm, m.t_per_m, m.t_per_m and m.t_per_m * length] for m in due
    ]
    weight = sum(each.t_per_m or 0.0 for each in due) or None
    rows.append(["Total to renew", None, None, weight, weight and weight * length])
    headings = (
        Heading("Renew"),
        number("Loss", "mm", 2),
        number("Allowed", "mm", 2),
        number("Steel", "t/m", 3),
        number(f"Over {length:g} m", "t", 1),
    )
    return Listing(
        title,
        headings,
        rows,
        f"{_named(judgement)}. Both sides, at the as-built weight.",
        [*_members(assessment, due), None],
        1,
    )


def substantial_listing(assessment: Assessment, at: int) -> Listing:
    title, judgement = "More readings needed", assessment.judgement_at(at)
    found = judgement.with_status("substantial") if judgement else []
    rows: list[list[Entry]] = [[m.name, m.loss_mm, m.allowance_mm, m.readings] for m in found]
    headings = (
        Heading("Substantial: gauge more"),
        number("Loss", "mm", 2),
        number("Allowed", "mm", 2),
        number("Readings so far", "", 0),
    )
    return Listing(
        title,
        headings,
        rows,
        "" if rows or not judgement else "No member has substantial corrosion.",
        _members(assessment, found),
    )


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


def forecast_chart(assessment: Assessment, name: str) -> Chart:
    item = next((number for number, each in enumerate(assessment.items) if each.name == name), None)
    if item is None:
        return Chart("Thickness, mm", note="Pick a member in the drawing or among the readings, to see its forecast.")
    member, ages, project = assessment.items[item], assessment.ages, assessment.project
    loss, new = assessment.forecast.of(item)[0], member.thickness_mm
    curve = Curve(
        "Forecast", ages, new - loss.within(np.array(new))[0], band=np.maximum(new - loss.from_normal(-BAND), 0)
    )
    seen = [
        (j.survey.age_years, m.gauged_mm)
        for j in assessment.judgements
        for m in j.members
        if m.item == item and not m.on_flange
    ]
    points = (Curve("Gauged", np.array(seen)[:, 0], np.array(seen)[:, 1], "ink", "points"),) if seen else ()
    limit = new - member.allowance_mm(new, project.allowances())
    return Chart(
        f"{member.name}: thickness, mm",
        (curve, *points),
        (Level("Renew", limit, "danger"),),
        "mean, 5–95 % band",
        shown=formats.fixed(2),
    )
