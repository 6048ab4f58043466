"""The least thickness as built with which each member passes each check, to 0.1 mm.

It is the figure to type for that strake or run, with all others left as they are. So the hull girder's axis, inertia
and shear flow follow the change.
"""

from collections.abc import Callable
from functools import partial

import numpy as np

from shipgui.engine.core.arrays import Array
from shipgui.engine.loads.rule_set import RuleSet
from shipgui.engine.strength.buckling import MOST_OUTSTAND, Buckle
from shipgui.engine.strength.deductions import less_deduction
from shipgui.engine.strength.member_checks import (
    LoadedBars,
    LoadedPlates,
    MemberChecks,
    Mode,
    bar_stress,
    bending_stress,
    by_member,
    loaded_plates,
    outstand_mm,
    shear_force_kn,
)
from shipgui.engine.strength.one_change import OneChange
from shipgui.engine.strength.strips import gathered
from shipgui.engine.strength.structure import Girder

THINNEST_MM = 0.1
MOST_ADDED_MM = 50.0  # a member that needs more is given as infinite
# For what the change leaves out, such as longitudinals that move with their plate's face. It is a share of the stress,
# and is reached where the thickness changes by as much as it has.
_RESERVE = 0.01


def least_thicknesses(built: MemberChecks, rules: RuleSet, gross: Girder) -> dict[Mode, Array]:
    """(member) in mm: of the plate or the web, and for the flange's mode of the flange. NaN where it does not apply."""
    structure, bars = built.structure, built.structure.bars
    present_mm = structure.thickness_mm[:, None]
    changed = _Changed(built, rules, gross)

    def least(used_with: Callable[[Array], Array], from_mm: Array | float = THINNEST_MM) -> Array:
        def utilisation(thickness_mm: Array) -> Array:
            added_mm = thickness_mm - present_mm
            return np.asarray(used_with(added_mm) * (1 + _RESERVE * np.minimum(np.abs(added_mm) / present_mm, 1)))

        return _least(utilisation, present_mm, from_mm)

    # The other two modes count on the web to hold its shape, so they give no less than it needs for that.
    for_web = least(partial(changed.bars, LoadedBars.web, None))
    in_shape = np.fmin(for_web, present_mm)
    outstand = np.ceil(10 * outstand_mm(structure)[:, None] / MOST_OUTSTAND - 1e-6) / 10
    found: dict[Mode, Array] = {
        "bending": least(changed.bending),
        "shear": least(changed.shear),
        "plate_compression": least(changed.plate_compression),
        "plate_shear": least(changed.plate_shear),
        "column": least(partial(changed.bars, LoadedBars.column, bars.is_plated), in_shape),
        "torsion": least(partial(changed.bars, LoadedBars.torsion, bars.is_plated), in_shape),
        "web": for_web,
        "flange": by_member(structure, outstand, bars.member),
    }
    return {mode: thickness_mm[:, 0] for mode, thickness_mm in found.items()}


def least_of_bays(built: MemberChecks, mode: Callable[[LoadedPlates], Buckle]) -> Array:
    """(member) in mm, for a design in which all strakes change together: of whole bays, under today's stresses."""
    patches = built.structure.plating.patches

    def utilisation(thickness_mm: Array) -> Array:
        return mode(_with_thickness(built.plates, thickness_mm, patches.deduction)).utilisation

    return by_member(built.structure, _least(utilisation, built.plates.gross_mm, THINNEST_MM), patches.member)[:, 0]


class _Changed:
    """Each member's utilisation (member, 1) if it alone gains `added_mm` (member, 1)."""

    def __init__(self, built: MemberChecks, rules: RuleSet, gross: Girder) -> None:
        self._built, self._rules, self._structure = built, rules, built.structure
        self._gross = OneChange(built.structure, gross)
        self._checked = OneChange(built.structure, built.girder) if rules.net_share else self._gross

    def bending(self, added_mm: Array) -> Array:
        girders = self._checked.girders(added_mm, np.arange(len(added_mm)))
        return bending_stress(self._structure, self._rules, girders).utilisation

    def shear(self, added_mm: Array) -> Array:
        shear = self._built.shear
        flow = by_member(self._structure, self._checked.flow(added_mm), self._structure.strips.member)
        acting = shear_force_kn(self._rules) * flow / np.maximum(shear.thickness_mm + added_mm, 1e-6)
        return shear._replace(acting=acting).utilisation

    def plate_compression(self, added_mm: Array) -> Array:
        member = self._structure.plating.patches.member
        girders = self._gross.girders(added_mm, member)
        plates = loaded_plates(self._structure, self._rules, girders, girders.steel, deducts=True)
        return by_member(self._structure, self._thickened(plates, added_mm).compression().utilisation, member)

    def plate_shear(self, added_mm: Array) -> Array:
        plating, plates = self._structure.plating, self._built.plates
        flows = np.hstack([self._gross.flow(0 * added_mm), self._gross.flow(added_mm)])[plating.strip]
        before, after = np.hsplit(gathered(np.maximum, flows, plating.patch_of_strip, len(plates.gross_mm)), 2)
        plates = plates._replace(flow_n_mm=plates.flow_n_mm + shear_force_kn(self._rules) * (after - before))
        return by_member(self._structure, self._thickened(plates, added_mm).shear().utilisation, plating.patches.member)

    def bars(self, mode: Callable[[LoadedBars], Buckle], applies: Array | None, added_mm: Array) -> Array:
        """The flange stays as it is, but a bulb's equivalent one is measured from the far face of the web."""
        structure, bars, loaded = self._structure, self._structure.bars, self._built.bars
        own_mm = added_mm[bars.member]
        bar = loaded.bar._replace(
            t_w=less_deduction(structure.thickness_mm[bars.member, None] + own_mm, bars.web_deduction),
            b_f=loaded.bar.b_f + bars.is_bulb[:, None] * own_mm,
        )
        stress = bar_stress(structure, self._rules, self._gross.girders(added_mm, bars.member))
        return by_member(structure, mode(loaded._replace(bar=bar, stress=stress)).utilisation, bars.member, applies)

    def _thickened(self, plates: LoadedPlates, added_mm: Array) -> LoadedPlates:
        """A long bay gains only by the strake's share of its width."""
        patches = self._structure.plating.patches
        share = np.where(self._structure.buckles_with_bay, patches.plate_share, 1.0)[:, None]
        return _with_thickness(plates, plates.gross_mm + share * added_mm[patches.member], patches.deduction)


def _with_thickness(plates: LoadedPlates, gross_mm: Array, deduction: Array) -> LoadedPlates:
    return plates._replace(plate=plates.plate._replace(t=less_deduction(gross_mm, deduction)), gross_mm=gross_mm)


def _least(utilisation: Callable[[Array], Array], present_mm: Array, from_mm: Array | float) -> Array:
    """By halving, in tenths of a mm: below the present thickness if that passes, and else above it."""
    now = utilisation(present_mm)
    passes_now, applies = now <= 1, ~np.isnan(now)
    failing = np.where(passes_now, np.ceil(10 * from_mm - 1e-6) - 1, np.floor(10 * present_mm))
    passing = np.ceil(10 * np.where(now > 1, present_mm + MOST_ADDED_MM, present_mm) - 1e-6)
    can_pass = passes_now
    if (now > 1).any():
        can_pass = passes_now | (utilisation(passing / 10) <= 1)
    while (is_open := can_pass & (passing - failing > 1)).any():
        middle = np.where(is_open, np.ceil((failing + passing) / 2), passing)
        passes = utilisation(middle / 10) <= 1
        failing, passing = np.where(passes, failing, middle), np.where(passes, middle, passing)
    return np.where(applies, np.where(can_pass, passing / 10, np.inf), np.nan)
