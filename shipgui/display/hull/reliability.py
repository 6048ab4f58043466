"""The hull girder's reliability in time, its loads, and the methods side by side."""

import math
from collections.abc import Sequence

import numpy as np

from shipgui.display.core import formats
from shipgui.display.core.chart import Chart, Curve, Level
from shipgui.display.core.listing import Entry, Heading, Listing, Shown, number
from shipgui.engine.assessment import Assessment
from shipgui.engine.explore.load_and_strength import Combined, Densities
from shipgui.engine.hull.since_delivery import CASES
from shipgui.engine.loads.design_moments import Sense
from shipgui.engine.probability.method_comparison import Comparison
from shipgui.model.hull.targets import Target


def target_levels(label: str, target: Target | None, assessment: Assessment, period: str) -> tuple[Level, ...]:
    """A target is drawn only among indices of its own period."""
    if target is None or target.period != period:
        return ()
    return (Level(label, target.beta, "danger", end_value=float(assessment.target(target)[-1])),)


def periods_chart(assessment: Assessment, sense: Sense) -> Chart:
    title, hull, ages = f"Yield index, {sense}", assessment.hull, assessment.ages
    if hull is None or assessment.in_time is None:
        return Chart(title, note=assessment.obstacle)
    annual, cumulative = hull.yielding[sense], assessment.in_time.cumulative[sense]
    target = assessment.project.criteria.yield_target
    curves = (
        Curve("Annual: in that year", ages, annual.beta, 0),
        Curve("Cumulative: at any time since delivery", ages[ages >= 1], cumulative.beta[ages >= 1], 1),
    )
    error = formats.error(max(annual.error.max(), cumulative.error.max()), bound=True)
    levels = target_levels(f"Target, {target.period}", target, assessment, target.period)
    return Chart(title, curves, levels, note=f"by numerical integration, error {error}", shown=formats.index)


def indices_chart(assessment: Assessment, sense: Sense) -> Chart:
    """Yield and collapse, each in one year and at any time since delivery."""
    title, hull, ages = f"Reliability index β, {sense}", assessment.hull, assessment.ages
    if hull is None or assessment.in_time is None:
        return Chart(title, note=assessment.obstacle)
    criteria, annual, cumulative = (
        assessment.project.criteria,
        hull.yielding[sense],
        assessment.in_time.cumulative[sense],
    )
    note = f"yield: numerical error {formats.error(max(annual.error.max(), cumulative.error.max()), bound=True)}"
    failures = [("Yield", annual, cumulative, criteria.yield_target)]
    if study := assessment.collapse:
        failures.append(("Collapse", study.annual[sense], study.cumulative[sense], criteria.collapse_target))
        model = assessment.project.collapse.uncertainty
        note += f"; collapse: bias {model.bias:g}, COV {model.cov:g}"
    curves: list[Curve] = []
    levels: list[Level] = []
    for colour, (name, annual, cumulative, target) in enumerate(failures):
        curves.append(Curve(f"{name}, annual", ages, annual.beta, 2 * colour))
        curves.append(Curve(f"{name}, cumulative", ages[ages >= 1], cumulative.beta[ages >= 1], 2 * colour, "dashed"))
        levels += target_levels(f"{name} target, {target.period}", target, assessment, target.period)
    return Chart(title, tuple(curves), tuple(levels), note, shown=formats.index)


def growing_load_chart(assessment: Assessment, sense: Sense) -> Chart:
    title = f"Second-moment index, {sense}"
    if assessment.in_time is None:
        return Chart(title, note=assessment.obstacle)
    cases = assessment.in_time.cases[sense]
    curves = tuple(
        Curve(words, assessment.ages, cases[key], colour) for colour, (key, words) in enumerate(CASES.items())
    )
    return Chart(title, curves, note="against the largest load of the period; not annual", shown=formats.fixed(3))


def combinations_listing(found: Sequence[Combined], age: float, at: int) -> Listing:
    rows: list[list[Entry]] = [
        [each.name, each.median_knm, each.rare_knm, each.factor, float(each.beta[at])] for each in found
    ]
    headings = (
        Heading("Combination"),
        number("Median", "kN·m", 0),
        number("1 in 1000", "kN·m", 0),
        number("Factor", "", 3),
    )
    note = "Of the year's largest moment. The factor on the wave moment gives the same median (Guo, eq. 4-23)."
    return Listing("Load combinations", (*headings, Heading(f"Index at {age:g} yr", "", formats.index)), rows, note)


def answers_listing(comparison: Comparison) -> Listing:
    rows: list[list[Entry]] = [
        [
            answer.method,
            answer.beta,
            answer.probability,
            Shown(answer.remark, tone="bad" if answer.beta is None else ""),
        ]
        for answer in comparison.answers
    ]
    return Listing(
        "Methods",
        (
            Heading("Method"),
            number("Index", "", 3),
            Heading("Annual probability", "", formats.probability),
            Heading(""),
        ),
        rows,
    )


def design_point_listing(comparison: Comparison) -> Listing:
    rows: list[list[Entry]] = [[at.variable, at.mean, at.value, 100 * at.importance] for at in comparison.design_point]
    headings = Heading("Variable"), number("Mean"), number("At the design point"), number("Importance", "%", 1)
    note = (
        "Moments in kN·m, sizes in mm, moduli in m³ or MPa; the others are factors."
        if rows
        else "FORM found no design point."
    )
    return Listing("Design point", headings, rows, note)


def modulus_density_chart(found: Densities, limit: float, percent: float) -> Chart:
    x, y = found.modulus_m3, found.of_modulus
    curves = (
        Curve("Z", x, y, is_named=False),
        Curve("", x, np.where(x <= limit, y, np.nan), 1, band=(0 * y, np.where(x <= limit, y, 0.0))),
    )
    return Chart(
        "Density of Z",
        curves,
        (Level(f"{percent:g} %", limit, 1, upright=True),),
        x_label="Z at deck, m³",
        y_range=(0, None),
        has_y_scale=False,
    )


def load_density_chart(found: Densities, probability: float) -> Chart:
    x, tallest = found.moment_knm / 1e6, max(found.of_load.max(), found.of_resistance.max())
    power = max(math.floor(math.log10(0.6 * tallest / max(found.of_failure.max(), 1e-30 * tallest))), 0)
    failure = found.of_failure * 10.0**power / tallest
    curves = (
        Curve("Load", x, found.of_load / tallest, 1),
        Curve("Resistance", x, found.of_resistance / tallest, 0),
        Curve(
            "Failure" + f" × {formats.power_of_ten(power)}" * (power > 0), x, failure, "danger", band=(0 * x, failure)
        ),
    )
    note = f"shaded: {formats.probability(probability)} a year"
    return Chart("Densities", curves, (), note, "Bending moment, GN·m", y_range=(0, 1), has_y_scale=False)
