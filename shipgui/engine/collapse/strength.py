"""The collapse moment of a section in one state of wear, and the rule check."""

from dataclasses import dataclass

import numpy as np

from shipgui.engine.collapse.bending import SIGNS, Bent, bend, plastic_moment
from shipgui.engine.collapse.curves import STIFFENER_MODES
from shipgui.engine.collapse.division import PLATE
from shipgui.engine.collapse.elements import Elements, Steel
from shipgui.engine.core.arrays import Array
from shipgui.engine.loads.design_moments import SENSES, Bending, Sense
from shipgui.engine.section.elastic import AsBuilt
from shipgui.model.collapse import PartialFactors
from shipgui.model.section.steel import YOUNGS_MPA

STATES = ("Elastic", "Yielded", *STIFFENER_MODES, "Plate")
_AS_GOOD_AS_YIELD = 0.98
_SHORTENINGS = np.arange(1, 51) / 50  # an element is at its strongest by the yield strain


def first_yield_curvature(built: AsBuilt, deck_mpa: float) -> float:
    return deck_mpa / YOUNGS_MPA / (built.deck.z_m - built.properties.neutral_axis_m)


def needed_knm(bending: Bending, factors: PartialFactors, sense: Sense) -> float:
    load = factors.still_water * bending.still_water_knm + factors.wave * bending.wave_knm
    return load * factors.material * (factors.double_bottom if sense == "hogging" else 1.0)


@dataclass(frozen=True, eq=False)
class Strength:
    """At the specified yield stresses."""

    elements: Elements
    sizes: Array  # (group, 1, size)
    steel: Steel
    plastic_knm: float
    curves: dict[Sense, Bent]

    def ultimate_knm(self, sense: Sense) -> float:
        return float(self.curves[sense].moment_knm.max())

    def shortening(self, sense: Sense, step: int) -> Array:
        bent = self.curves[sense]
        return np.asarray(
            self.steel.shortening(SIGNS[sense] * bent.curvature[None, [step]], bent.axis_m[None, [step]])[0, 0]
        )

    def states(self, sense: Sense, step: int) -> Array:
        """Each element's place in STATES. It has buckled once it is past the peak of a curve that stays under yield."""
        e, everything = self.shortening(sense, step), np.arange(self.steel.z_m.shape[1])
        states = (np.abs(e) >= 1).astype(int)
        for rows, curves in self.elements.curves(everything, self.sizes, np.ones(1), _SHORTENINGS):
            stress = np.array(curves)[:, :, 0] * _SHORTENINGS
            peak, each = stress.min(axis=0).argmax(axis=1), np.arange(len(rows))
            at_peak = stress[:, each, peak]
            mode = np.where(self.elements.division.kind[rows] == PLATE, len(STIFFENER_MODES), at_peak.argmin(axis=0))
            has_buckled = (e[rows] >= _SHORTENINGS[peak]) & (
                at_peak.min(axis=0) < _AS_GOOD_AS_YIELD * self.steel.yield_mpa[0, rows]
            )
            states[rows] = np.where(has_buckled, 2 + mode, states[rows])
        return states

    def load_shortening(self, element: int, e: Array) -> dict[str, Array]:
        """The stress on each curve that applies to the element, in MPa."""
        yielding = np.clip(e, -1, 1) * self.steel.yield_mpa[0, element]
        found = {"Yield": yielding}
        for _, curves in self.elements.curves(np.array([element]), self.sizes, np.ones(1), np.maximum(e, 1e-9)):
            for name, curve in zip(STIFFENER_MODES if len(curves) > 1 else STATES[-1:], curves, strict=True):
                found[name] = np.where(e > 0, curve[0, 0] * np.minimum(e, 1), yielding)
        return found


def strength_of(elements: Elements, sizes: Array, first_yield: float) -> Strength:
    """`sizes` is (group, size)."""
    steel = elements.steel(sizes[:, None])
    curves = {sense: bend(steel, first_yield, sense) for sense in SENSES}
    return Strength(elements, sizes[:, None], steel, float(plastic_moment(steel)[0]), curves)
