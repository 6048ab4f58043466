import csv

import numpy as np
from scipy import stats

import shipgui
from shipgui.engine.assessment import full_assessment, quick_assessment
from shipgui.engine.core.stages import Stages
from shipgui.engine.plan.guo_scheme import NewSteel, panel_curves, steps_ahead
from shipgui.model.survey.inspection import Gauging, Inspection, Survey
from tests.support import shared
from tests.validation.case import Check, case, example

AGES = (0, 10, 15, 20, 25, 30)
STAGES = Stages()
TANKERS = ("70b", "80b", "90a", "90b", "90c", "00a")
# In thousandths, at 10, 15, 20, 25 and 30 years; a row a tanker.
THESIS = {
    ("6.6", "cargo", "plate"): """0.597 0.753 0.918 1.11 1.36 / 20.4 29.4 40.0 53.4 69.6 / 6.77 10.4 15.8 24.4 36.1 /
        24.4 37.7 55.1 76.6 99.9 / 19.8 33.2 52.8 77.0 102 / 15.6 27.5 46.2 69.6 94.2""",
    ("6.7", "ballast", "plate"): """0.597 0.753 0.918 1.11 1.36 / 20.9 29.3 38.1 48.1 59.3 / 6.91 10.2 14.0 18.6 24.2 /
        24.9 36.6 49.3 63.8 80.3 / 20.2 31.0 43.4 58.3 75.6 / 15.9 24.9 35.7 48.9 64.7""",
    ("6.8", "cargo", "beam_column"): """2.11 2.59 3.08 3.63 4.28 / 18.9 22.0 25.0 27.9 31.1 / 5.54 6.70 7.84 9.06 10.4 /
        9.05 10.8 12.5 14.4 16.4 / 29.5 34.4 38.7 43.1 47.7 / 8.75 10.5 12.2 14.0 15.9""",
    ("6.9", "ballast", "beam_column"): """2.10 2.58 3.07 3.61 4.25 / 18.8 22.0 24.9 27.8 30.9 /
        5.57 6.77 7.95 9.22 10.7 / 9.10 11.0 12.8 14.7 16.8 / 29.3 34.0 38.2 42.3 46.7 / 8.69 10.4 12.0 13.7 15.6""",
    ("6.10", "cargo", "torsional"): """3.14 3.96 4.79 5.71 6.78 / 24.9 29.8 34.3 38.8 43.6 / 9.90 12.2 14.4 16.8 19.4 /
        5.82 7.22 8.59 10.1 11.8 / 7.72 9.62 11.5 13.5 15.7 / 2.79 3.59 4.41 5.33 6.42""",
    ("6.11", "ballast", "torsional"): """3.15 3.98 4.81 5.75 6.83 / 24.9 29.9 34.5 39.1 43.9 /
        9.93 12.3 14.5 17.0 19.6 / 5.84 7.25 8.64 10.2 11.9 / 7.74 9.66 11.5 13.6 15.8 / 2.80 3.61 4.44 5.39 6.51""",
}


def probabilities(tanker, panel, mode):
    return example(f"tanker-{tanker}", *AGES).series[f"panel.{panel}.{mode}.probability"]


@case("Deck panels of two tankers: annual probability (Guo 2010, recomputed)")
def recomputed():
    """The references come from a separate implementation of the thesis's formulas with its printed inputs. The
    tolerance
    covers both simulations' errors."""
    with shared("tanker-panels-recomputed.csv").open() as file:
        for name, panel, mode, *references in list(csv.reader(file))[1:]:
            ours = probabilities(name.removeprefix("tanker-"), panel, mode)
            checks = (
                Check(f"{name}, {panel}, {mode}, {age} yr", float(reference), value, 0.03, True)
                for age, reference, value in zip(AGES, references, ours, strict=True)
            )
            yield from checks


@case("Deck panels: the governing stiffener mode (Guo 2010, table 6.12)")
def governing_modes():
    """1 stands for torsional buckling and 0 for beam-column buckling; both tanks, at 10 and at 20 years."""
    for tanker, torsional in zip(TANKERS, (1, 1, 1, 0, 0, 0), strict=True):
        found = [
            probabilities(tanker, panel, "torsional")[at] > probabilities(tanker, panel, "beam_column")[at]
            for panel in ("cargo", "ballast")
            for at in (1, 3)
        ]
        yield Check(f"tanker-{tanker}", torsional, sum(found) / len(found), 0)


@case("Deck panels: the thesis's own tables 6.6 to 6.11, as indices")
def thesis_tables():
    """These tables do not follow from the thesis's printed inputs. Those inputs give lower indices, in shipgui, in a
    separate implementation and, for tanker 90B, in OpenTURNS. No single change of a bias, a spread, a distribution or
    a load factor that was tried closes the gap, so nothing is tuned to it and no tolerance is set. The thesis's
    targets are calibrated with its own method, so some of its decisions survive this: the plates' first inspections
    do, roughly. The stiffened panels' first inspections and second intervals do not."""
    for (table, panel, mode), text in THESIS.items():
        for tanker, row in zip(TANKERS, text.split("/"), strict=True):
            ours = probabilities(tanker, panel, mode)[1:]
            for age, printed, value in list(zip(AGES[1:], map(float, row.split()), ours, strict=True))[::2]:
                remark = f"p {printed / 1000:.3g}"
                what = f"Table {table}: {tanker}, {panel}, {mode}, {age} yr"
                yield Check(what, round(stats.norm.isf(printed / 1000), 2), stats.norm.isf(value), None, remark=remark)


@case("First inspection of cargo-tank decks, years (Guo 2010, table 6.15)")
def first_inspection():
    """The targets are calibrated on tanker 90B with our own curves, as the thesis calibrates with its own. The
    references come from a separate implementation, with the thesis's figure beside each; 31 stands for "not within 30
    years". The stiffened panel's ages are for comparison: its curve is so flat that 1 % of probability moves them."""
    plate = ((31, "over 30"), (12.5, 12.2), (23.1, 25), (10, 10), (12.3, 12.2), (12.9, 14))
    stiffened = ((31, "over 30"), (6.5, 6.5), (6.5, 8.6), (10, 10), (6.5, 6.5), (9.9, 10.8))
    for mode, row, tolerance in (("plate", plate, 0.5), ("stiffened", stiffened, None)):
        for tanker, (reference, published) in zip(TANKERS, row, strict=True):
            age = example(f"tanker-{tanker}", *AGES).values[f"panel.cargo.{mode}.first_inspection_age"]
            yield Check(
                f"tanker-{tanker}, {mode}",
                reference,
                31 if age is None else age,
                tolerance,
                remark=f"thesis {published}",
            )


@case("Second interval of cargo-tank decks, years (Guo 2010, table 6.16)")
def second_interval():
    """The rule of the thesis's section 2.4, on our curves and levels. At each mode's first inspection the panel is
    gauged, and the mean loss is found. 0 stands for renewal, and 31 for no second gauging within 30 years. No
    agreement is claimed. The thesis gives 2.5 years to the stiffened panels of five ships, 90B among them, though
    its own rule gives 90B, which is then just at level 1, five years. And it gives five years where the rule asks for
    a new forecast, even to 70B, which has no first inspection."""
    for mode, row in (("plate", (5, 5, 5, 5, 5, 5)), ("stiffened", (5, 2.5, 2.5, 2.5, 2.5, 2.5))):
        for tanker, published in zip(TANKERS, row, strict=True):
            yield Check(f"tanker-{tanker}, {mode}", published, interval_after_first(tanker, mode), None)


def interval_after_first(tanker, mode):
    first = example(f"tanker-{tanker}", *AGES).values[f"panel.cargo.{mode}.first_inspection_age"]
    if first is None:
        return 31
    project = shipgui.load(f"example:tanker-{tanker}")
    project = project.but(buckling=project.buckling.but(panels=project.buckling.panels[:1]))
    prior = quick_assessment(project)
    gaugings = [
        Gauging(member=item.name, on_flange=on_flange, readings_mm=(mm - np.interp(first, prior.ages, loss.mean),))
        for number, item in enumerate(prior.items)
        for on_flange, mm, loss in zip(
            (False, True), (item.thickness_mm, item.flange_mm), prior.forecast.of(number), strict=True
        )
        if mm
    ]
    surveys = (Survey(age_years=first, gaugings=tuple(gaugings)),)
    found = full_assessment(project.but(inspection=project.inspection.but(surveys=surveys)), stages=STAGES)
    curves = panel_curves(found.project, found.panels.results, found.plan.levels, found.ages)
    new_steel = NewSteel(found.project, [item.name for item in found.items], found.forecast, found.ages)
    step = next(steps_ahead(found.project, [each for each in curves if each.mode == mode], first, new_steel), None)
    return 31 if step is None else step.age - first


@case("Bayes' rule: a cargo deck plate at 15 years, mm (Guo 2010, eq. 2-62)")
def single_reading():
    """One reading with an error of 0.3 mm. The references come from a separate implementation, to three decimals."""
    tanker = shipgui.load("example:tanker-90b")
    for loss, mean, std in ((None, 0.895, 1.067), (0.4, 0.351, 0.239), (2.0, 1.911, 0.302)):
        surveys = (
            ()
            if loss is None
            else (Survey(age_years=15, gaugings=(Gauging(member="cargo", readings_mm=(16 - loss,)),)),)
        )
        found = quick_assessment(tanker.but(inspection=Inspection(surveys=surveys))).forecast.of(0)[0]
        what = "Before any reading" if loss is None else f"After a loss of {loss} mm is read"
        yield Check(f"{what}: mean", mean, found.mean[60], 0.002)
        yield Check(f"{what}: std", std, found.std[60], 0.002)
