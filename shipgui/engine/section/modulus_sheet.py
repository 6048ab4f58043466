"""The section-modulus sheet: each member's part in the totals."""

import numpy as np

from shipgui.engine.core.arrays import Array
from shipgui.engine.section.totals import AREA, INERTIA, MOMENT, STEEL, Groups
from shipgui.model.section.steel import DENSITY_T_M3

TONNES = 4  # the sheet's column of t/m


def member_sheet(groups: Groups, integrals: Array) -> Array:
    """The sheet (member, column) for both sides, from integrals (group, integral).

    The columns are A in m², A z in m³, A z² and the member's own inertia in m⁴, and t/m; z is over the baseline.
    """
    one_side = np.einsum("mik,mk->im", groups.member_weights, integrals[groups.of_member])  # (total, member)
    totals = one_side * groups.copies
    transfer_inertia = totals[MOMENT] ** 2 / np.maximum(totals[AREA], 1e-30)
    own_inertia = np.maximum(totals[INERTIA] - transfer_inertia, 0.0)
    tonnes_per_m = totals[STEEL] * DENSITY_T_M3
    return np.column_stack([totals[AREA], totals[MOMENT], transfer_inertia, own_inertia, tonnes_per_m])
