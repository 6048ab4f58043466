"""The hull girder's collapse: bending it, its elements, its moment against age, and the rule check."""

from functools import lru_cache

import numpy as np

from shipgui.display.core import formats
from shipgui.display.core.chart import Chart, Curve, Level
from shipgui.display.core.listing import Entry, Heading, Listing, Shown, number
from shipgui.display.hull.reliability import target_levels
from shipgui.display.strength.checks import used_words
from shipgui.engine.assessment import Assessment
from shipgui.engine.collapse.bending import SIGNS
from shipgui.engine.collapse.division import KINDS
from shipgui.engine.collapse.ultimate_moment import STATES, Strength, strength_of
from shipgui.engine.hull.girder_study import BAND
from shipgui.engine.loads.design_moments import SENSES, Sense
from shipgui.model.hull.typed_over import typed_over

COLOURS: dict[Sense, int] = {"sagging": 2, "hogging": 3}
FAILURE_COLOURS = dict(zip(STATES[1:], (0, 4, 6, 2, 1), strict=True))


@lru_cache(maxsize=3)
def strength_at(assessment: Assessment, at: int) -> Strength | None:
    """With every member at its mean loss."""
    study, section = assessment.collapse, assessment.section
    if study is None or section is None:
        return None
    return strength_of(
        study.built.elements, section.groups.worn(*section.wear.mean[:, :, [at]])[:, 0], study.first_yield
    )


def sense_and_step(strength: Strength, step: int | None) -> tuple[Sense, int]:
    """A step is negative in hogging; with none given it is that of collapse in sagging."""
    if step is None:
        return "sagging", strength.curves["sagging"].peak
    return "sagging" if step >= 0 else "hogging", abs(step)


def bending_chart(assessment: Assessment, at: int) -> Chart:
    strength, title = strength_at(assessment, at), "Moment, GN·m"
    if strength is None:
        return Chart(title, note=assessment.no_section)
    curves, peaks = [], []
    for sense, bent in strength.curves.items():
        x, y, way = 1000 * SIGNS[sense] * bent.curvature, bent.moment_knm / 1e6, SIGNS[sense]
        curves.append(Curve(sense.capitalize()[:3], x[::way], y[::way], COLOURS[sense]))
        peaks.append((x[bent.peak], y[bent.peak]))
    x, y = np.array(peaks).T
    curves.append(Curve("", x, y, "ink", "points"))
    level = Level("Plastic", strength.plastic_knm / 1e6)
    return Chart(title, tuple(curves), (level,), f"at {assessment.ages[at]:g} yr", "Curvature, 1/km", y_range=(0, None))


def element_chart(assessment: Assessment, at: int, element: int | None, step: int | None) -> Chart:
    strength = strength_at(assessment, at)
    if strength is None or element is None:
        return Chart("Element", note="Click an element on the drawing." if strength else "")
    division, where = strength.elements.division, sense_and_step(strength, step)
    now = float(strength.shortening(*where)[element])
    e = np.union1d(np.linspace(min(-1.5, now), max(3.0, now), 120), [-1.0, 0.0, 1.0, now])
    stresses = strength.load_shortening(element, e)
    modes = [(name, stress) for name, stress in stresses.items() if name != "Yield"] or list(stresses.items())
    curves = [Curve(name, e, stress, FAILURE_COLOURS.get(name, 0)) for name, stress in modes]
    lowest = np.minimum.reduce(list(stresses.values()))
    curves.append(Curve("", np.array([now]), lowest[e == now], "ink", "points"))
    name = assessment.layout.members[division.member[element]].name
    note = KINDS[division.kind[element]].lower()
    return Chart(f"{name}: stress, MPa", tuple(curves), (), note, "Shortening / yield strain", formats.fixed(0))


def life_chart(assessment: Assessment) -> Chart:
    study, title = assessment.collapse, "Collapse moment, GN·m"
    if study is None:
        return Chart(title, note=assessment.no_section)
    curves = tuple(
        Curve(
            sense.capitalize(),
            assessment.ages,
            life.moment.mean / 1e6,
            COLOURS[sense],
            band=life.moment.from_normal(BAND) / 1e6,
        )
        for sense, life in study.life.items()
    )
    levels = tuple(Level(f"Required, {sense}", study.needed_knm[sense] / 1e6, COLOURS[sense]) for sense in SENSES)
    return Chart(title, curves, levels, "mean, 5–95 % band; specified yield stress")


def index_chart(assessment: Assessment) -> Chart:
    study, title, ages = assessment.collapse, "Collapse index β", assessment.ages
    if study is None:
        return Chart(title, note=assessment.no_section)
    curves = [Curve(f"Annual, {sense}", ages, study.annual[sense].beta, COLOURS[sense]) for sense in SENSES]
    curves += [
        Curve(
            f"Cumulative, {sense}", ages[ages >= 1], study.cumulative[sense].beta[ages >= 1], COLOURS[sense], "dashed"
        )
        for sense in SENSES
    ]
    target, model = assessment.project.criteria.collapse_target, assessment.project.collapse.uncertainty
    levels = target_levels(f"Target, {target.period}", target, assessment, target.period)
    return Chart(
        title, tuple(curves), levels, f"model uncertainty: mean {model.bias:g}, COV {model.cov:g}", shown=formats.index
    )


def check_listing(assessment: Assessment, at: int) -> Listing:
    study, title = assessment.collapse, "Collapse check"
    if study is None or assessment.hull is None:
        return Listing(title, note=assessment.no_section)
    rule_set = assessment.hull.rule_set
    factors = rule_set.collapse_factors
    age = f"{assessment.ages[at]:g} yr"
    offered = {
        "As built": {sense: study.built.ultimate_knm(sense) for sense in SENSES},
        "Net": study.net_knm,
        f"Mean wear at {age}": {sense: float(study.life[sense].at_mean_wear[at]) for sense in SENSES},
    }
    plastic = study.built.plastic_knm / 1e6
    rows: list[list[Entry]] = [
        ["Required", *(cell for sense in SENSES for cell in (study.needed_knm[sense] / 1e6, None))]
    ]
    for words, moments in offered.items():
        used = {sense: study.needed_knm[sense] / moments[sense] for sense in SENSES}
        cells = (
            (moments[sense] / 1e6, Shown(used[sense], tone="bad" if used[sense] > 1 else "good")) for sense in SENSES
        )
        rows.append([words, *(cell for pair in cells for cell in pair)])
    rows.append(["Plastic, as built", plastic, None, plastic, None])
    headings = [
        each
        for sense in SENSES
        for each in (number(sense.capitalize(), "GN·m"), Heading("Utilisation", "", used_words))
    ]
    note = (
        f"Required: ({factors.still_water:g} Ms + {factors.wave:g} Mw) × {factors.material:g}, and × "
        f"{factors.double_bottom:g} in hogging, of the net section. Factors: {rule_set.clauses.collapse}"
    )
    note += "; some are set for this ship." if any(typed_over(assessment.project.collapse)) else "."
    note += " Mean wear has each member at its mean loss; the plotted mean, over all wear, can differ a little."
    if not rule_set.has_collapse_check:
        note += " This ship's rules do not ask for the check."
    return Listing(title, [Heading("Collapse moment"), *headings], rows, note)
