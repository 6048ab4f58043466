"""How the hull girder answers when one strake, or the web of one run, is built thicker or thinner, and no other.

Each row has a girder of its own: that in which its member alone is changed. Changes are (member, 1), in mm.
"""

from dataclasses import replace
from functools import cached_property

import numpy as np
from msgspec import Struct

from shipgui.engine.core.arrays import Array
from shipgui.engine.section import elastic
from shipgui.engine.section.totals import THICKNESS
from shipgui.engine.strength.member_checks import largest_flow
from shipgui.engine.strength.shear_flow import unit_flow
from shipgui.engine.strength.strips import gathered
from shipgui.engine.strength.structure import Girder, Structure

_NUDGE_MM = 1e-4


class OneChange(Struct, frozen=True, eq=False, dict=True):
    structure: Structure
    girder: Girder  # before it, in one state

    def girders(self, added_mm: Array, member: Array) -> Girder:
        """With the axis and the inertia (row, 1) that follow from the change of each row's member."""
        totals = self.girder.totals + self._totals_a_mm * added_mm.T
        axis_m, inertia_m4 = elastic.neutral_axis(totals), elastic.inertia(totals)
        return replace(self.girder, axis_m=axis_m[member, None], inertia_m4=inertia_m4[member, None])

    def flow(self, added_mm: Array) -> Array:
        """The largest (strip, 1), as `largest_flow` gives it, after the change of each strip's own plate.

        A plate draws ever less flow with each mm, so the tangent is on the safe side. No fall is counted on.
        """
        return np.asarray(self._flow + np.maximum(self._flow_a_mm * added_mm[self.structure.strips.member], 0.0))

    @cached_property
    def _totals_a_mm(self) -> Array:
        """(total, member): what a mm on the member's strake or run adds."""
        groups, record = self.structure.groups, self.structure.record
        thicker = groups.sizes.copy()
        thicker[:, THICKNESS] += _NUDGE_MM
        integrals = (groups.integrals(thicker) - groups.new)[groups.of_member] / _NUDGE_MM
        own = np.einsum("m,mti,mi->mt", groups.copies, groups.member_weights, integrals)
        return np.asarray(gathered(np.add, own, record, record.max() + 1)[record].T)

    @cached_property
    def _flow(self) -> Array:
        return largest_flow(self.structure, self.girder)

    @cached_property
    def _flow_a_mm(self) -> Array:
        """(strip, 1). The first state is as it is, and each other has one plate nudged."""
        strips = self.structure.strips
        plates, place = np.unique(strips.member, return_inverse=True)
        own = np.arange(len(place)), place + 1
        thickness_mm = np.repeat(self.girder.steel.web_mm[strips.member], len(plates) + 1, axis=1)
        thickness_mm[own] += _NUDGE_MM
        share = self.structure.share[strips.member, None]
        foot_area_m2 = np.repeat(self.girder.foot_area_m2, len(plates) + 1, axis=1)
        largest = unit_flow(strips, share * thickness_mm / 1e3, foot_area_m2, are_close=True).largest / share
        return np.asarray((largest[own] - largest[:, 0])[:, None] / _NUDGE_MM)
