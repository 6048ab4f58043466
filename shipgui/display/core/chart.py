"""A plot, described."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from shipgui.display.core import formats
from shipgui.engine.core.arrays import Array

Style = Literal["solid", "dashed", "dotted", "points"]
Colour = int | Literal["muted", "danger", "ink"]  # a number picks one of the theme's curve colours
AGE = "Age, years"


@dataclass(frozen=True, eq=False)
class Curve:
    label: str  # a curve without one is left out of the legend
    x: Array
    y: Array
    colour: Colour = 0
    style: Style = "solid"
    band: tuple[Array, Array] | Array | None = None
    shown: formats.Format | None = None  # for the read-out, if not the chart's
    is_ghost: bool = False
    is_named: bool = True  # in the legend
    twin: str = ""  # the curve of which it is a ghost
    governs: bool = False  # the legend says so, and names it first
    recedes: bool = False  # behind one that governs
    is_optional: bool = False  # off until it is switched on at the legend

    def at(self, x: float) -> float | None:
        """None outside the curve, and where it has a gap."""
        if self.style == "points" or not len(self.x) or not self.x[0] <= x <= self.x[-1]:
            return None
        value = float(np.interp(x, self.x, self.y))
        return value if np.isfinite(value) else None


@dataclass(frozen=True)
class Level:
    """A line across the plot: level, or upright at an x."""

    label: str
    value: float
    colour: Colour = "muted"
    upright: bool = False
    end_value: float | None = None  # at the right edge, if it slopes
    curves: tuple[str, ...] = ()  # the labels of those that it is a limit for; it goes when all are switched off

    @property
    def ends(self) -> tuple[float, float]:
        return self.value, self.value if self.end_value is None else self.end_value


@dataclass(frozen=True, eq=False)
class Chart:
    title: str
    curves: tuple[Curve, ...] = ()
    levels: tuple[Level, ...] = ()
    note: str = ""  # method, period and error; for a chart with no curves, why it has none
    x_label: str = AGE
    shown: formats.Format = formats.figures
    y_range: tuple[float | None, float | None] = (None, None)
    log_floor: float | None = None  # makes the y axis logarithmic, down to this
    percent_axis: bool = False
    has_y_scale: bool = True
    lead: int = 0  # the curve that stands for the chart when another case is laid over it
    offered: tuple[Curve, ...] = ()  # at a legend that switches them: its curves, and those that are off
    source: str = ""  # follows the note, where there is room and on paper

    @property
    def follows_age(self) -> bool:
        return self.x_label == AGE

    @property
    def full_note(self) -> str:
        return "; ".join(filter(None, (self.note, self.source)))

    def rows(self) -> list[tuple[str | float | None, ...]]:
        """Every point, one a row."""
        rows: list[tuple[str | float | None, ...]] = [("curve", self.x_label, self.title, "band from", "band to")]
        for curve in self.curves:
            band = np.full((2, len(curve.x)), np.nan) if curve.band is None else curve.band
            for point in zip(curve.x, curve.y, *band, strict=True):
                rows.append(
                    (
                        f"{curve.label}: {curve.twin}" if curve.twin else curve.label,
                        *(float(number) if np.isfinite(number) else None for number in point),
                    )
                )
        return rows + [
            (level.label, *((level.value, None) if level.upright else (None, level.value))) for level in self.levels
        ]
