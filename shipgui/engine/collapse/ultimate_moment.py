"""The collapse moment of a section in one state of wear, and the rule check."""

import numpy as np
from msgspec import Struct

from shipgui.engine.collapse.bending import SIGNS, Bent, bend, plastic_moment
from shipgui.engine.collapse.elements import BucklingCurves, Elements
from shipgui.engine.collapse.load_shortening import STIFFENER_MODES
from shipgui.engine.collapse.stress_tables import Steel
from shipgui.engine.core.arrays import Array
from shipgui.engine.loads.design_moments import SENSES, Bending, Sense
from shipgui.engine.loads.stated_figures import CollapseFactors
from shipgui.engine.section.elastic import AsBuilt
from shipgui.model.section.steel import YOUNGS_MPA

_PLATE_MODE = "Plate"
STATES = ("Elastic", "Yielded", *STIFFENER_MODES, _PLATE_MODE)
_ELASTIC = STATES.index("Elastic")
_YIELDED = STATES.index("Yielded")
_AS_GOOD_AS_YIELD = 0.98
_SHORTENINGS = np.arange(1, 51) / 50  # an element is at its strongest by the yield strain


def first_yield_curvature(built: AsBuilt, deck_mpa: float) -> float:
    """The curvature at which the deck yields, in 1/m (UR S11A annex 3, 2.2.1, step 3)."""
    lever_m = built.deck.z_m - built.properties.neutral_axis_m
    return deck_mpa / YOUNGS_MPA / lever_m


def needed_knm(bending: Bending, factors: CollapseFactors, sense: Sense) -> float:
    """The collapse moment that the rule asks for: (g_S M_S + g_W M_W) g_M g_DB, with g_DB in hogging only."""
    load = factors.still_water * bending.still_water_knm + factors.wave * bending.wave_knm
    needed = load * factors.material
    if sense == "hogging":
        return needed * factors.double_bottom
    return needed


class Strength(Struct, frozen=True, eq=False):
    """A section's moment against curvature, in one case of wear and at the specified yield stresses."""

    elements: Elements
    sizes: Array  # (group, 1, size), in mm
    steel: Steel
    plastic_knm: float
    curves: dict[Sense, Bent]

    def ultimate_knm(self, sense: Sense) -> float:
        """The curve's peak, M_U."""
        return float(self.curves[sense].moment_knm.max())

    def shortening(self, sense: Sense, step: int) -> Array:
        """Each element's shortening over its yield strain, at one step of the curve."""
        bent = self.curves[sense]
        curvature = np.array([[SIGNS[sense] * bent.curvature[step]]])  # of one case and one step
        axis = np.array([[bent.axis_m[step]]])
        return self.steel.shortening(curvature, axis).ravel()

    def states(self, sense: Sense, step: int) -> Array:
        """Each element's place in STATES. It has buckled once it is past the peak of a curve that stays under yield."""
        e = self.shortening(sense, step)
        states = np.where(np.abs(e) >= 1, _YIELDED, _ELASTIC)
        for curves in self.elements.curves(np.arange(len(e)), self.sizes, yield_factor=np.ones(1), e=_SHORTENINGS):
            rows = curves.rows
            stress = np.array(curves.by_mode)[:, :, 0] * _SHORTENINGS  # (mode, element, e)
            peak = stress.min(axis=0).argmax(axis=1)  # of the lowest curve
            at_peak = stress[:, np.arange(len(rows)), peak]  # (mode, element)
            is_past_peak = e[rows] >= _SHORTENINGS[peak]
            stays_under_yield = at_peak.min(axis=0) < _AS_GOOD_AS_YIELD * self.steel.yield_mpa[0, rows]
            state_of_mode = np.array([STATES.index(mode) for mode in _modes_of(curves)])
            buckled = state_of_mode[at_peak.argmin(axis=0)]
            states[rows] = np.where(is_past_peak & stays_under_yield, buckled, states[rows])
        return states

    def load_shortening(self, element: int, e: Array) -> dict[str, Array]:
        """The stress on each curve that applies to the element, in MPa, at relative strains `e` of either sign."""
        edge_function = np.clip(e, -1, 1)
        yielding = edge_function * self.steel.yield_mpa[0, element]
        found = {"Yield": yielding}
        shortened = np.maximum(e, 1e-9)
        for curves in self.elements.curves(np.array([element]), self.sizes, yield_factor=np.ones(1), e=shortened):
            for mode, curve in zip(_modes_of(curves), curves.by_mode, strict=True):
                found[mode] = np.where(e > 0, curve[0, 0] * edge_function, yielding)
        return found


def _modes_of(curves: BucklingCurves) -> tuple[str, ...]:
    """The curves' names, as in STATES."""
    return (_PLATE_MODE,) if curves.is_plating else STIFFENER_MODES


def strength_of(elements: Elements, sizes: Array, first_yield: float) -> Strength:
    """Bends the section both ways. `sizes` is (group, size) in mm, and `first_yield` a curvature in 1/m."""
    one_case = sizes[:, None]
    steel = elements.steel(one_case)
    return Strength(
        elements=elements,
        sizes=one_case,
        steel=steel,
        plastic_knm=float(plastic_moment(steel)[0]),
        curves={sense: bend(steel, first_yield, sense) for sense in SENSES},
    )
