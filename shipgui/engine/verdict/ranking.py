"""All the findings, gravest first."""

import math

from shipgui.engine.assessment import Assessment
from shipgui.engine.verdict.as_built import as_built
from shipgui.engine.verdict.as_forecast import as_forecast
from shipgui.engine.verdict.as_gauged import as_gauged
from shipgui.engine.verdict.finding import SEVERITIES, SUBJECTS, Finding, GirderChance, NoHull
from shipgui.engine.verdict.governing import age_now


def findings(assessment: Assessment) -> list[Finding]:
    """By severity, and then by subject; but of what is to be watched, the soonest comes first.

    A hull girder that is likely to need renewal by the next special survey goes before all else that is watched.
    """
    found = [*as_gauged(assessment), *as_built(assessment), *as_forecast(assessment)]
    project = assessment.project
    is_hull_meant = bool(project.section.panels or project.girder) or not (project.plate or assessment.profile)
    if assessment.hull is None and is_hull_meant:
        found.append(Finding("act", "drawing", NoHull(assessment.obstacle)))
    now = age_now(assessment)

    def rank(finding: Finding) -> tuple[int, float, int]:
        due = max(finding.age or 0.0, now) if finding.severity == "watch" else now
        figures = finding.figures
        is_pressing = isinstance(figures, GirderChance) and figures.outlook and figures.outlook.is_pressing
        if is_pressing and finding.severity == "watch":
            due = -math.inf
        return SEVERITIES.index(finding.severity), due, SUBJECTS.index(finding.subject)

    return sorted(found, key=rank)
