"""The three plots that are always in view. Each leads with what governs at one age, as the headlines do."""

from dataclasses import replace
from functools import lru_cache

import numpy as np

from shipgui.display import collapse
from shipgui.display.core import formats
from shipgui.display.core.chart import Chart, Curve, Level
from shipgui.display.core.ghosts import with_ghost, with_marks
from shipgui.display.core.limits import limit_words
from shipgui.display.core.switches import Switches, is_on, switched
from shipgui.display.hull.reliability import target_levels
from shipgui.display.hull.strength import renewal_note
from shipgui.display.panels import plate
from shipgui.display.panels.buckling import reliability_curves
from shipgui.display.wear.profile import keeping_chart, property_chart
from shipgui.engine.assessment import Assessment
from shipgui.engine.hull.girder_study import HullStudy
from shipgui.engine.panels.panel_study import PanelStudy
from shipgui.engine.verdict import governing
from shipgui.engine.wear.worn_modulus import fleet_modulus
from shipgui.model.hull.targets import Target

MODULUS, RELIABILITY, RENEWAL = "Section modulus Z, m³", "Reliability index β", "Probability of renewal"
FLEET = "Real tankers"
_COLOURS = {"deck": 0, "keel": 2}


def main_charts(assessment: Assessment, age: float, switches: Switches | None = None) -> list[Chart]:
    """With the curves that are on by default, or by the user's switches."""
    switches = switches or {}
    charts = [with_marks(chart, assessment) for chart in _own_charts(assessment, age)]
    for name, case in assessment.ghosts.items():
        charts = [with_ghost(*pair, name) for pair in zip(charts, _ghost_charts(case, age), strict=True)]
    for number, (name, other) in enumerate(assessment.overlays):
        charts = [_with_overlay(*pair, name, 4 + number) for pair in zip(charts, _own_charts(other, age), strict=True)]
    if assessment.hull:
        charts[0] = _with_fleet(charts[0], assessment, assessment.hull, is_on(switches, MODULUS, FLEET, default=False))
    return [switched(chart, switches) for chart in charts]


def _with_overlay(chart: Chart, other: Chart, name: str, colour: int) -> Chart:
    """The leading curve under another wear model, or that case's own lead where it has no such curve."""
    if not (chart.curves and other.curves and other.title == chart.title):
        return chart
    lead = chart.curves[chart.lead].label
    twin = next((curve for curve in other.curves if curve.label == lead), other.curves[other.lead])
    name = f"{name}: {twin.label[0].lower()}{twin.label[1:]}"
    return replace(chart, curves=(*chart.curves, Curve(name, twin.x, twin.y, colour, "dashed", shown=twin.shown)))


def _with_fleet(chart: Chart, assessment: Assessment, hull: HullStudy, is_wanted: bool) -> Chart:
    """This ship's Z at deck, less the share that measured tankers lost. It is worked out only if it is wanted."""
    curve = Curve(FLEET, np.empty(0), np.empty(0), "muted", "dashed", is_optional=True)
    if not is_wanted:
        return replace(chart, curves=(*chart.curves, curve))
    fleet = fleet_modulus(hull.modulus_m3, assessment.ages)
    curve = replace(curve, x=assessment.ages, y=fleet.mean, band=governing.band_of(fleet))
    return replace(chart, curves=(*chart.curves, curve), source="tankers at deck, Guo 2010, eq. 2-51")


def _led_by(chart: Chart, label: str) -> Chart:
    """The curve with this label governs, if there is a choice, and the other lines recede."""
    labels = [curve.label for curve in chart.curves]
    if label not in labels or sum(curve.style != "points" for curve in chart.curves) < 2:
        return chart
    curves = tuple(
        replace(curve, governs=curve.label == label, recedes=curve.label != label and curve.style != "points")
        for curve in chart.curves
    )
    return replace(chart, curves=curves, lead=labels.index(label))


@lru_cache(maxsize=2)
def _ghost_charts(case: Assessment, age: float) -> tuple[Chart, Chart, Chart]:
    """A ghost outlasts many repaints."""
    return _own_charts(case, age)


def _own_charts(assessment: Assessment, age: float) -> tuple[Chart, Chart, Chart]:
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
    at = assessment.place_of(age)
    return modulus_chart(assessment, at), reliability_chart(assessment, at), renewal_chart(assessment, at)


def modulus_chart(assessment: Assessment, at: int) -> Chart:
    hull, section, ages = assessment.hull, assessment.section, assessment.ages
    if hull is None:
        return Chart(MODULUS, note=assessment.obstacle)
    quantity = governing.governing_limit(hull, governing.only(at)).quantity
    curves = [Curve("Deck", ages, hull.deck.mean, _COLOURS["deck"], band=hull.band if quantity.key == "deck" else None)]
    if section:
        band = governing.band_of(section.keel) if quantity.key == "keel" else None
        curves.append(Curve("Keel", ages, section.keel.mean, _COLOURS["keel"], band=band))
    belts = [belt for each in assessment.judgements for belt in each.belts]
    if belts:
        seen = np.array([(belt.age_years, getattr(belt.properties, quantity.field)) for belt in belts])
        curves.append(Curve(f"Gauged {quantity.key}", seen[:, 0], seen[:, 1], "ink", "points"))
    chart = Chart(MODULUS, tuple(curves), _modulus_levels(hull), "mean, 5–95 % band")
    return _led_by(chart, quantity.key.capitalize())


def _modulus_levels(hull: HullStudy) -> tuple[Level, ...]:
    """Each curve's renewal limit, in its colour, and what a new ship needs where it has least in hand."""
    limits = hull.renewal.deciding
    if len(limits) > 1 and len({(each.limit, each.against) for each in limits}) == 1:
        renewal = [Level(f"Deck and keel: {limit_words(limits[0])}", limits[0].limit, 1)]
    else:
        renewal = []
        for limit in limits:
            label, colour = limit.quantity.key.capitalize(), _COLOURS[limit.quantity.key]
            renewal.append(Level(f"{label}: {limit_words(limit)}", limit.limit, colour, curves=(label,)))
    where, required_m3 = hull.tightest.modulus.key, hull.tightest.gross_required_m3
    basis = "gross" if hull.rule_set.net_share else "new"
    return *renewal, Level(f"Required at {where}, {basis}", required_m3, "danger", curves=(where.capitalize(),))


def index_label(failure: str, sense: str) -> str:
    return f"{failure.capitalize()}, {sense[:3]}"


def reliability_chart(assessment: Assessment, at: int) -> Chart:
    hull, ages, criteria = assessment.hull, assessment.ages, assessment.project.criteria
    if hull is None:
        return Chart(RELIABILITY, note=assessment.obstacle)
    if assessment.panels and not assessment.section:
        return _panels_chart(assessment, assessment.panels, at)
    curves = [
        Curve(index_label("yield", sense), ages, result.beta, colour)
        for colour, (sense, result) in enumerate(hull.yielding.items())
    ]
    error = max(float(result.error.max()) for result in hull.yielding.values())
    note = f"annual, convolution, error {formats.error(error, bound=True)}"
    levels = _targets("Yield target", criteria.yield_target, assessment, curves)
    if study := assessment.collapse:
        is_aside = governing.paper_study(assessment) is not None
        collapsing = [
            Curve(index_label("collapse", sense), ages, result.beta, collapse.COLOURS[sense], is_optional=is_aside)
            for sense, result in study.annual.items()
        ]
        curves += collapsing
        levels += _targets("Collapse target", criteria.collapse_target, assessment, collapsing)
        if not is_aside:
            note = f"annual; collapse model COV {assessment.project.collapse.uncertainty.cov:g}"
    index = governing.governing_index(assessment, governing.only(at))
    lead = index_label(index.failure, index.sense) if index else ""
    # The other failure's target recedes with its curves, or the governing curve would seem to fall under it.
    levels = tuple(level if lead in level.curves else replace(level, colour="muted") for level in levels)
    return _led_by(Chart(RELIABILITY, tuple(curves), levels, note, shown=formats.index), lead)


def _targets(label: str, target: Target, assessment: Assessment, curves: list[Curve]) -> tuple[Level, ...]:
    labels = tuple(curve.label for curve in curves)
    return tuple(replace(level, curves=labels) for level in target_levels(label, target, assessment, "annual"))


def _panels_chart(assessment: Assessment, study: PanelStudy, at: int) -> Chart:
    """The three of the listed panels that are weakest at that place in the ages."""
    worst = {panel: max(float(mode.probability[at]) for mode in panel.modes.values()) for panel in study.results}
    weakest = sorted(worst, key=worst.__getitem__, reverse=True)[:3]
    named = [
        (f"{panel.subject.name}, {mode}", panel.modes[mode])
        for panel in study.results
        if panel in weakest
        for mode in ("plate", "stiffened")
    ]
    chart = reliability_curves("", named, assessment.ages, True)
    label, _ = max(named, key=lambda pair: pair[1].probability[at])
    return _led_by(Chart(RELIABILITY, chart.curves, (), chart.note, shown=formats.index), label)


def renewal_chart(assessment: Assessment, at: int) -> Chart:
    """The lines that condemn nothing are on in their own study."""
    hull, section, ages, criteria = assessment.hull, assessment.section, assessment.ages, assessment.project.criteria
    if hull is None:
        return Chart(RENEWAL, note=assessment.obstacle)
    is_study, chance = governing.paper_study(assessment) == "girder_renewal", criteria.chance_percent / 100
    girder = hull.renewal.probability
    curves = [Curve("Hull girder", ages, girder, 0)]
    if section:
        member = section.renewal.probability.max(axis=0)
        is_member_first = not is_study and governing.member_renewal_governs(assessment, girder, member, at)
        curves = [
            replace(curves[0], governs=not is_member_first),
            Curve("Worst member", ages, member, "ink", governs=is_member_first),
        ]
    curves += [
        Curve(f"Z < {percent:g} %", ages, hull.below[percent], colour, "dashed", is_optional=not is_study)
        for colour, percent in enumerate(criteria.modulus_percents, 1)
    ]
    levels = (Level(f"{criteria.chance_percent:g} % warning", chance),)
    return Chart(
        RENEWAL,
        tuple(curves),
        levels,
        renewal_note(assessment),
        shown=formats.chance,
        y_range=(0, 1),
        percent_axis=True,
    )
