"""The shear flow, as it is drawn on the section."""

import numpy as np
from msgspec import Struct

from shipgui.engine.core.arrays import Array
from shipgui.engine.strength.member_checks import MemberChecks


class FlowDiagram(Struct, frozen=True, eq=False):
    """Straight strips of plating on both sides, each with its flow at even steps along it."""

    ends: Array  # (strip, start and end, y and z) in m
    flow_n_mm: Array  # (strip, step), positive from start to end, for an upward force

    @property
    def largest_n_mm(self) -> float:
        return float(np.abs(self.flow_n_mm).max())


def flow_diagram(checks: MemberChecks, force_kn: float) -> FlowDiagram:
    strips, flow = checks.structure.strips, checks.girder.flow
    x = np.linspace(0, 1, 9)
    # Along a straight strip the flow is a parabola, which three values fix.
    unit = flow.at_start * (1 - x) * (1 - 2 * x) + flow.at_middle * 4 * x * (1 - x) + flow.at_end * x * (2 * x - 1)
    return FlowDiagram(ends=strips.points[np.column_stack([strips.start, strips.end])], flow_n_mm=force_kn * unit)
