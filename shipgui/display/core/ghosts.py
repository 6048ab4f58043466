"""Other cases of the same plot, laid under it as ghosts."""

from collections.abc import Callable
from dataclasses import replace

from shipgui.display.core.chart import Chart, Level, Style
from shipgui.engine.assessment import Assessment

_STYLES: dict[str, Style] = {"Without surveys": "dotted", "Baseline": "solid"}


def with_ghost(chart: Chart, other: Chart, label: str) -> Chart:
    """Each curve that both have, faintly. Only the leading one is named in the legend."""
    if other.x_label != chart.x_label or not chart.curves or chart.title != other.title:
        return chart
    own = {curve.label: curve for curve in chart.curves if curve.style != "points" and not curve.is_ghost}
    twins = [curve for curve in other.curves if curve.label in own and curve.style != "points" and not curve.is_ghost]
    lead = next(
        (curve for curve in twins if curve.label == chart.curves[chart.lead].label), twins[0] if twins else None
    )
    ghosts = (
        replace(
            curve,
            label=label,
            is_named=curve is lead,
            twin=curve.label,
            colour=own[curve.label].colour,
            style=_STYLES[label],
            band=None,
            is_ghost=True,
            governs=False,
            is_optional=False,
        )
        for curve in twins
    )
    return replace(chart, curves=(*chart.curves, *ghosts))


def with_marks(chart: Chart, assessment: Assessment) -> Chart:
    ages = {
        survey.age_years for survey in assessment.project.inspection.surveys if survey.age_years <= assessment.ages[-1]
    }
    marks = (Level("Survey" * (len(ages) < 3), age, upright=True) for age in sorted(ages) if chart.follows_age)
    return replace(chart, levels=(*chart.levels, *marks))


def with_history(make: Callable[[Assessment], Chart], assessment: Assessment) -> Chart:
    """With the baseline, and the forecast as it was before any survey or work."""
    chart = make(assessment)
    for name, case in assessment.ghosts.items():
        chart = with_ghost(chart, make(case), name)
    return with_marks(chart, assessment)


def with_baseline(make: Callable[[Assessment, int], Chart], assessment: Assessment, at: int) -> Chart:
    """For a plot of one age."""
    chart, baseline = make(assessment, at), assessment.baseline
    return with_ghost(chart, make(baseline, baseline.place_of(assessment.ages[at])), "Baseline") if baseline else chart
