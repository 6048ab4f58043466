"""The plots and tables of buckling panels."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from shipgui.display.core import formats
from shipgui.display.core.chart import Chart, Curve, Level, Style
from shipgui.display.core.listing import Entry, Heading, Listing, Shown, number
from shipgui.display.hull.reliability import target_levels
from shipgui.engine.assessment import Assessment
from shipgui.engine.core.arrays import Array
from shipgui.engine.explore.chosen_panel import NO_PANELS, nominal_strengths
from shipgui.engine.explore.convergence import Convergence
from shipgui.engine.panels.panel_reliability import MODE_WORDS, PanelResult
from shipgui.engine.panels.plate_buckling import PLATE_RATIOS
from shipgui.engine.probability.simulation import Reliability
from shipgui.model.panels.buckling import PLATE_FORMULAS

LEAST_SHOWN = 1e-10


def method_note(results: Sequence[Reliability]) -> str:
    error = max(float(result.error.max()) for result in results)
    return f"{results[0].period}, {results[0].method}, error {formats.error(error, bound=True)}"


def reliability_curves(title: str, named: Sequence[tuple[str, Reliability]], ages: Array, as_index: bool) -> Chart:
    """Where no failure was seen, the curve is dotted: it is only a bound."""
    curves = []
    for colour, (label, result) in enumerate(named):
        style: Style = "dotted" if result.is_bound.any() else "dashed" if colour >= 8 else "solid"
        shown = formats.bounded(formats.index if as_index else formats.probability, result.floor, as_index)
        curves.append(Curve(label, ages, result.beta if as_index else result.probability, colour, style, shown=shown))
    note = method_note([result for _, result in named])
    return Chart(
        f"{title}: {'index' if as_index else 'probability'}",
        tuple(curves),
        (),
        note,
        log_floor=None if as_index else LEAST_SHOWN,
    )


def modes_chart(assessment: Assessment, name: str, modes: Mapping[str, Reliability], as_index: bool) -> Chart:
    named = [(MODE_WORDS[mode], result) for mode, result in modes.items()]
    period, criteria = "annual" if named[0][1].period == "annual" else "cumulative", assessment.project.criteria
    since = assessment.ages >= (period == "cumulative")
    chart = reliability_curves(
        name, [(words, result[since]) for words, result in named], assessment.ages[since], as_index
    )
    targets = ("Plate target", criteria.plate_target), ("Stiffened panel target", criteria.stiffened_target)
    levels = tuple(level for label, target in targets for level in target_levels(label, target, assessment, period))
    return replace(chart, levels=levels if as_index else ())


def describe_panel(panel: PanelResult, at: int) -> str:
    subject = panel.subject
    stresses = ", ".join(
        f"{MODE_WORDS[mode].lower()} {stress:.0f}" for mode, stress in nominal_strengths(panel, at)[1].items()
    )
    return (
        f"Governs: {MODE_WORDS[panel.governing(at)].lower()}. "
        f"Plate {subject.spacing_mm:.0f} × {subject.plate_mm:g} mm, "
        f"span {subject.span_mm:.0f} mm, in {subject.sense}. Strength: {stresses} MPa."
    )


def panels_listing(assessment: Assessment, at: int) -> Listing:
    if assessment.panels is None:
        return Listing("Buckling of panels", note=assessment.obstacle or f"{NO_PANELS}.")
    rows: list[list[Entry]] = []
    for panel in assessment.panels.results:
        stresses = nominal_strengths(panel, at)[1]
        for mode in panel.single_modes:
            result, governs = panel.modes[mode], mode == panel.governing(at)
            words = Shown(MODE_WORDS[mode] + ", governs" * governs, tone="strong" if governs else "")
            chance = float(result.probability[at])
            shown = Shown(chance, formats.bounded(formats.probability, result.floor, False)(chance))
            rows.append(
                [
                    panel.subject.name,
                    words,
                    stresses[mode],
                    float(result.beta[0]),
                    float(result.beta[at]),
                    shown,
                    float(result.error[at]),
                ]
            )
    age = f"at {assessment.ages[at]:g} yr"
    headings = [Heading("Panel"), Heading("Mode"), number("Strength", "MPa", 0), Heading("Index", "new", formats.index)]
    headings += [
        Heading("Index", age, formats.index),
        Heading("Annual p", age, formats.probability),
        Heading("Error", "", formats.error),
    ]
    method = assessment.panels.results[0].modes["plate"].method
    return Listing(
        "Buckling of panels",
        headings,
        rows,
        f"By simulation ({method}). Strength is at the mean loss and the specified yield stress.",
    )


def formulas_chart(panel: PanelResult, at: int) -> Chart:
    beta = np.linspace(0.5, 4.5, 161)
    curves = tuple(
        Curve(formula.title, beta, PLATE_RATIOS[key](beta), colour, "dashed" if key.endswith("buckling") else "solid")
        for colour, (key, formula) in enumerate(PLATE_FORMULAS.items())
    )
    here = Level(panel.subject.name, min(nominal_strengths(panel, at)[0], 4.5), "ink", upright=True)
    return Chart("Plate strength over yield stress", curves, (here,), "Guo's tables 3.1 and 3.2", "Slenderness")


def shares_chart(name: str, mode: str, ages: Array, shares: Mapping[str, Array]) -> Chart:
    ranked = sorted(shares, key=lambda variable: -shares[variable].max())
    large = [variable for variable in ranked[:7] if shares[variable].max() >= 0.01]
    curves = [Curve(variable, ages, shares[variable], colour) for colour, variable in enumerate(large)]
    curves.append(
        Curve("Others", ages, sum((shares[variable] for variable in ranked[len(large) :]), 0 * ages), "muted")
    )
    title = f"{name}, {MODE_WORDS[mode].lower()}: shares of the variance"
    return Chart(title, tuple(curves), shown=lambda share: f"{100 * share:.0f} %", y_range=(0, None), percent_axis=True)


def convergence_chart(run: Convergence) -> Chart:
    last = run.estimates[-1]
    p, error = (
        np.array([float(getattr(each, name)[0]) for each in run.estimates]) for name in ("probability", "error")
    )
    if last.is_bound[0]:
        note = f"No failure seen: under {formats.scientific(last.floor)} ({last.method})"
    else:
        note = f"{p[-1]:.4g} ± {100 * error[-1]:.2g} % ({last.method})"
    band = p * np.maximum(1 - 2 * error, 0.1), p * (1 + 2 * error)
    curve = Curve("Estimate, ± 2 standard errors", np.log10(run.samples), p, band=band)
    wide = band[1].max() > 10 * min(band[0].min(), run.on_the_curve) or p[-1] < 1e-4
    level = Level("On the plots", run.on_the_curve)
    return Chart(run.title, (curve,), (level,), note, "Samples, as a power of ten", log_floor=1e-15 if wide else None)
