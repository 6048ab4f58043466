"""The plots of a maintained plate."""

from collections.abc import Sequence

import numpy as np

from shipgui.display.core import formats
from shipgui.display.core.chart import Chart, Curve, Level
from shipgui.display.panels.buckling import reliability_curves
from shipgui.engine.assessment import Assessment
from shipgui.engine.core.arrays import Array
from shipgui.engine.panels.maintained_plate import PlateLife

NO_PLATE = "This project has no maintained plate. Add one under Learn > Papers."


def thickness_chart(life: PlateLife, ages: Array) -> Chart:
    limit = Level("Replaced", life.plate.thickness_mm * life.plate.limit_percent / 100, "danger")
    return Chart(
        "Thickness, mm",
        (Curve("Plate", ages, life.thickness_mm),),
        (limit,),
        "at the mean parameters",
        shown=formats.fixed(2),
    )


def strength_chart(life: PlateLife, ages: Array) -> Chart:
    force = Level("Mean force", life.mean_force_mn, "danger")
    return Chart(
        "Ultimate force, MN",
        (Curve("Plate", ages, life.strength_mn),),
        (force,),
        f"reserve when new {life.reserve:.2f}",
    )


def saw_tooth_chart(named: Sequence[tuple[str, PlateLife]], ages: Array, title: str = "Reliability") -> Chart:
    curves = tuple(
        Curve(label, ages, 1 - life.failure.probability, colour) for colour, (label, life) in enumerate(named)
    )
    worst = max(float((life.failure.error * life.failure.probability).max()) for _, life in named)
    failure = named[0][1].failure
    return Chart(
        title,
        curves,
        (),
        f"{failure.period}, {failure.method}, ± {worst:.3f}",
        shown=formats.fixed(4),
        y_range=(None, 1),
    )


def index_chart(assessment: Assessment) -> Chart:
    if assessment.plate is None:
        return Chart("Plate", note=NO_PLATE)
    return reliability_curves("Plate", [("Plate", assessment.plate.failure)], assessment.ages, True)


def safe_domain_chart(life: PlateLife) -> Chart:
    reserves = [life.reserve, *(other for other in (0.25, 0.5, 0.75) if abs(other - life.reserve) > 0.06)]
    curves = []
    for colour, reserve in enumerate(reserves):
        wear, left = life.safe_domain(reserve)
        safe = np.r_[True, left[:-1] > 0]
        curves.append(
            Curve(
                f"Reserve {reserve:.2f}", wear[safe], np.maximum(left[safe], 0), colour, "dashed" if colour else "solid"
            )
        )
    limit = Level("Thickness limit", 1 - life.plate.limit_percent / 100, "danger", upright=True)
    note = "safe under its curve and left of the limit"
    return Chart(
        "Relative ultimate strength", tuple(curves), (limit,), note, "Relative corrosion depth", y_range=(0, 1)
    )
