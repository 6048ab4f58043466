"""What a plot's axes span, and their ticks."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np
from PySide6.QtCore import QRectF, QSizeF

from shipgui.display.core import formats
from shipgui.display.core.chart import Chart
from shipgui.engine.core.arrays import Array

Ticks = list[tuple[float, str]]


def on_axis(chart: Chart, values: Any) -> Array:
    """A logarithmic axis holds the exponents. What is under its floor sits on it, and is marked."""
    values = np.asarray(values, dtype=float)
    return values if chart.log_floor is None else np.asarray(np.log10(np.maximum(values, chart.log_floor)))


def round_ticks(low: float, high: float, most: int, whole: bool = False) -> list[float]:
    rough = (high - low) / max(most, 2)
    power = 10.0 ** math.floor(math.log10(rough))
    step = max(
        next(
            power * factor
            for factor in (1, 2, 2.5, 5, 10)
            if power * factor >= rough and not (factor == 2.5 and power < 10)
        ),
        whole,
    )
    ticks = [n * step for n in range(math.ceil(low / step - 1e-9), math.floor(high / step + 1e-9) + 1)]
    return ticks if len(ticks) > 1 or most > 7 else round_ticks(low, high, most + 1, whole)


def tick_labels(ticks: Sequence[float]) -> list[str]:
    step = ticks[1] - ticks[0] if len(ticks) > 1 else 1.0
    return [formats.fixed(max(-math.floor(math.log10(step) + 1e-9), 0))(tick) for tick in ticks]


def extent(chart: Chart) -> QRectF:
    xs = np.concatenate([*(c.x for c in chart.curves), [level.value for level in chart.levels if level.upright]])
    ys = [part for curve in chart.curves for part in (curve.y, *(() if curve.band is None else curve.band))]
    y = on_axis(
        chart, np.concatenate([*ys, [end for level in chart.levels if not level.upright for end in level.ends]])
    )
    y = y[np.isfinite(y)]
    low, high = (float(y.min()), float(y.max())) if y.size else (0.0, 1.0)
    if chart.log_floor is not None:
        low, high = math.floor(low), max(math.ceil(high), math.floor(low) + 1)
    fixed_low, fixed_high = chart.y_range
    low, high = low if fixed_low is None else fixed_low, high if fixed_high is None else fixed_high
    least = max(0.02 * abs(high), 1e-9 if high else 1.0)
    return QRectF(float(xs.min()), low, max(float(np.ptp(xs)), 1e-6), max(high - low, least))


def padded(box: QRectF, chart: Chart) -> QRectF:
    below, above = (box.height() * (0.1 if end is None else 0.03) for end in chart.y_range)
    floors = [float(on_axis(chart, min(level.ends))) for level in chart.levels if level.label and not level.upright]
    if floors and chart.y_range[0] is None:  # room for a label under the lowest level
        below = max(below, 0.22 * box.height() - (min(floors) - box.top()))
    return box.adjusted(0, -below, 0, above)


def ticks_of(chart: Chart, box: QRectF, room: QSizeF, line: float) -> tuple[Ticks, Ticks]:
    is_log = chart.log_floor is not None
    xs = round_ticks(box.left(), box.right(), min(int(room.width() / (2.1 * line)), 8))
    ys = round_ticks(box.top(), box.bottom(), min(int(room.height() / (1.05 * line)), 7), whole=is_log)
    ys = ys if chart.has_y_scale else []
    if is_log:
        labels = [formats.power_of_ten(round(y)) for y in ys]
    else:
        labels = [f"{100 * y:g} %" for y in ys] if chart.percent_axis else tick_labels(ys)
    return list(zip(xs, tick_labels(xs), strict=True)), list(zip(ys, labels, strict=True))
