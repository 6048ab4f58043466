"""The elements as bending sees them: an area, a height and a tabulated load-shortening curve each."""

import numpy as np
from msgspec import Struct

from shipgui.engine.core.arrays import Array
from shipgui.model.section.steel import YOUNGS_MPA

# The curves are tabulated at even steps of e / (1 + e), which are closest where the curves bend most.
_TABLE_STEPS = 48
_INNER_STEPS = np.arange(1, _TABLE_STEPS)
TABULATED_SHORTENINGS = np.r_[1e-9, _INNER_STEPS / (_TABLE_STEPS - _INNER_STEPS), 1e4]


class Steel(Struct, frozen=True, eq=False):
    """The elements of both sides, in several cases of wear. Arrays are (case, element), but for the flat table."""

    area_m2: Array
    z_m: Array
    yield_mpa: Array
    table: Array  # stress over the edge function at TABULATED_SHORTENINGS, in MPa, curve after curve
    rise: Array  # to the table's next entry
    curve_start: Array  # where each element's curve starts in the table

    def __getitem__(self, cases: Array) -> "Steel":
        """The cases with these numbers, which share the whole table."""
        return Steel(
            area_m2=self.area_m2[cases],
            z_m=self.z_m[cases],
            yield_mpa=self.yield_mpa[cases],
            table=self.table,
            rise=self.rise,
            curve_start=self.curve_start[cases],
        )

    def shortening(self, curvature: Array, axis: Array) -> Array:
        """The relative strain e (case, step, element): curvature x (z - axis), over the yield strain.

        The curvature, in 1/m and positive in sagging, and the axis, in m, are (case, step).
        """
        e = self.z_m[:, None] - axis[..., None]
        e *= curvature[..., None]
        e *= (YOUNGS_MPA / self.yield_mpa)[:, None]
        return np.asarray(e)

    def stress(self, e: Array) -> Array:
        """In MPa, compression positive, at relative strains (case, step, element).

        It is the table, interpolated, times the edge function. Tension reads the first entry, the yield stress.
        This is the innermost loop, so one array is worked on in place and renamed as its meaning changes.
        """
        place = np.maximum(e, 0.0)
        place /= place + 1
        place *= _TABLE_STEPS
        entry = place.astype(np.intp)
        fraction = np.subtract(place, entry, out=place)
        entry += self.curve_start[:, None]
        stress = np.multiply(fraction, self.rise.take(entry), out=fraction)
        stress += self.table.take(entry)
        stress *= np.clip(e, -1.0, 1.0)  # the edge function of UR S11A annex 3, 2.3.2
        return np.asarray(stress)
