"""The three plots that are always in view."""

from dataclasses import replace

import numpy as np

from shipgui.display import collapse
from shipgui.display.core import formats
from shipgui.display.core.chart import Chart, Curve, Level
from shipgui.display.core.ghosts import with_ghost, with_marks
from shipgui.display.core.limits import limit_words
from shipgui.display.hull.reliability import target_levels
from shipgui.display.panels import plate
from shipgui.display.panels.buckling import reliability_curves
from shipgui.display.wear.profile import keeping_chart, property_chart
from shipgui.engine.assessment import Assessment
from shipgui.engine.hull.girder_study import HullStudy

MODULUS, RELIABILITY, RENEWAL = "Section modulus Z, m³", "Reliability index β", "Probability of renewal"
_COLOURS = {"deck": 0, "keel": 2}


def main_charts(assessment: Assessment) -> list[Chart]:
    charts = [with_marks(chart, assessment) for chart in _own_charts(assessment)]
    for name, case in assessment.ghosts.items():
        charts = [with_ghost(*pair, name) for pair in zip(charts, _own_charts(case), strict=True)]
    for number, (name, other) in enumerate(assessment.overlays):
        for place, over in enumerate(_own_charts(other)):
            if over.curves and over.title == charts[place].title:
                curve = replace(over.curves[over.lead], label=name, colour=4 + number, style="dashed", band=None)
                charts[place] = replace(charts[place], curves=(*charts[place].curves, curve))
    return charts


def _own_charts(assessment: Assessment) -> tuple[Chart, Chart, Chart]:
    """Those of the hull girder, or else of whatever the project holds."""
    if assessment.hull is None and (life := assessment.plate):
        ages = assessment.ages
        return (
            plate.thickness_chart(life, ages),
            plate.strength_chart(life, ages),
            plate.saw_tooth_chart([("Plate", life)], ages),
        )
    if assessment.hull is None and assessment.profile:
        models, rest = [("Mean", assessment.profile)], (assessment.ages, assessment.project.profile_study.keep_percent)
        area, modulus = (property_chart(models, name, *rest) for name in ("area", "modulus_with_plating"))
        return area, modulus, keeping_chart([("Area", assessment.profile)], "area", *rest)
    return modulus_chart(assessment), reliability_chart(assessment), renewal_chart(assessment)


def modulus_chart(assessment: Assessment) -> Chart:
    hull, section, ages = assessment.hull, assessment.section, assessment.ages
    if hull is None:
        return Chart(MODULUS, note=assessment.obstacle)
    curves = [Curve("Deck", ages, hull.deck.mean, _COLOURS["deck"], band=hull.band)]
    if section:
        curves.append(Curve("Keel", ages, section.keel.mean, _COLOURS["keel"]))
    seen = np.array(
        [(belt.age_years, belt.properties.modulus_deck_m3) for each in assessment.judgements for belt in each.belts]
    )
    if len(seen):
        curves.append(Curve("Gauged", seen[:, 0], seen[:, 1], "ink", "points"))
    return Chart(MODULUS, tuple(curves), _modulus_levels(hull), "mean, 5–95 % band")


def _modulus_levels(hull: HullStudy) -> tuple[Level, ...]:
    """Each curve's renewal limit, in its colour, and what a new ship needs where it has least in hand."""
    limits = hull.renewal.deciding
    if len(limits) > 1 and len({(each.limit, each.against) for each in limits}) == 1:
        renewal = [Level(f"Both: {limit_words(limits[0])}", limits[0].limit, 1)]
    else:
        renewal = [
            Level(f"{each.quantity.key.capitalize()}: {limit_words(each)}", each.limit, _COLOURS[each.quantity.key])
            for each in limits
        ]
    return *renewal, Level(f"Required at {hull.tightest.modulus.key}, new", hull.tightest.gross_required_m3, "danger")


def reliability_chart(assessment: Assessment) -> Chart:
    hull = assessment.hull
    if hull is None:
        return Chart(RELIABILITY, note=assessment.obstacle)
    curves = tuple(
        Curve(f"Yield, {sense[:3]}", assessment.ages, result.beta, colour)
        for colour, (sense, result) in zip((0, 1), hull.yielding.items(), strict=True)
    )
    if assessment.panels and not assessment.section:
        named = [
            (f"{panel.subject.name}, {mode}", panel.modes[mode])
            for panel in assessment.panels.results[:3]
            for mode in ("plate", "stiffened")
        ]
        chart = reliability_curves("", named, assessment.ages, True)
        return Chart(RELIABILITY, chart.curves, (), chart.note, shown=formats.index)
    error = max(float(result.error.max()) for result in hull.yielding.values())
    target = assessment.project.criteria.yield_target
    note = f"annual, convolution, error {formats.error(error, bound=True)}"
    levels = target_levels("Yield target", target, assessment, "annual")
    if study := assessment.collapse:
        curves += tuple(
            Curve(f"Collapse, {sense[:3]}", assessment.ages, result.beta, collapse.COLOURS[sense])
            for sense, result in study.annual.items()
        )
        levels += target_levels("Collapse target", assessment.project.criteria.collapse_target, assessment, "annual")
        note = f"annual; collapse model COV {assessment.project.collapse.uncertainty.cov:g}"
    return Chart(RELIABILITY, curves, levels, note, shown=formats.index)


def renewal_chart(assessment: Assessment) -> Chart:
    hull, section, ages, criteria = assessment.hull, assessment.section, assessment.ages, assessment.project.criteria
    if hull is None:
        return Chart(RENEWAL, note=assessment.obstacle)
    curves = [Curve("Hull girder", ages, hull.renewal.probability, 0)]
    if section:
        curves.append(Curve("Worst member", ages, section.renewal.probability.max(axis=0), "ink"))
    curves += [
        Curve(f"Z < {percent:g} %", ages, hull.below[percent], colour, "dashed")
        for colour, percent in enumerate(criteria.modulus_percents, 1)
    ]
    level = Level("", criteria.chance_percent / 100)
    note = "by that age; dashed lines condemn nothing"
    return Chart(RENEWAL, tuple(curves), (level,), note, shown=formats.chance, y_range=(0, 1), percent_axis=True)
