"""Curves that the user turns on and off at the legend."""

from collections.abc import Mapping
from dataclasses import replace

from shipgui.display.core.chart import Chart

Switches = Mapping[str, bool]  # whether a curve is on, by `switch_key`; one that is not named has its default


def switch_key(title: str, label: str) -> str:
    return f"{title}: {label}"


def is_on(switches: Switches, title: str, label: str, default: bool) -> bool:
    return switches.get(switch_key(title, label), default)


def switched(chart: Chart, switches: Switches) -> Chart:
    """Only the curves that are on, with their ghosts and levels. Switches that would leave no line are ignored."""
    off = {each.label for each in chart.curves if not is_on(switches, chart.title, each.label, not each.is_optional)}
    curves = tuple(curve for curve in chart.curves if curve.label not in off and curve.twin not in off)
    if switches and not any(curve.style != "points" and not curve.is_ghost for curve in curves):
        return switched(chart, {})
    levels = tuple(level for level in chart.levels if not (level.curves and off.issuperset(level.curves)))
    offered = tuple(curve for curve in chart.curves if curve.twin not in off)
    lead = next((number for number, curve in enumerate(curves) if curve is chart.curves[chart.lead]), 0)
    return replace(chart, curves=curves, levels=levels, offered=offered, lead=lead)
