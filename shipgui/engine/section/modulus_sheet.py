"""The section-modulus sheet: each member's part in the totals."""

import numpy as np

from shipgui.engine.core.arrays import Array
from shipgui.engine.section.totals import AREA, INERTIA, MOMENT, STEEL, Groups
from shipgui.model.section.steel import DENSITY_T_M3

TONNES = 4


def member_sheet(groups: Groups, integrals: Array) -> Array:
    """(member, 5): A, A z, A z², own inertia and t/m, of both sides, from integrals (group, integral)."""
    totals = np.einsum("mik,mk->im", groups.member_weights, integrals[groups.of_member]) * groups.copies
    transfer = totals[MOMENT] ** 2 / np.maximum(totals[AREA], 1e-30)
    own = np.maximum(totals[INERTIA] - transfer, 0.0)
    return np.column_stack([totals[AREA], totals[MOMENT], transfer, own, totals[STEEL] * DENSITY_T_M3])
