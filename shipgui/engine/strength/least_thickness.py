"""The least thickness as built with which each member passes each check, to 0.1 mm.

The hull girder's stresses and shear flows are held as they are, so the answer does not depend on how wide a strake is.
"""

from collections.abc import Callable

import numpy as np

from shipgui.engine.core.arrays import Array
from shipgui.engine.strength.buckling import MOST_OUTSTAND, Buckle
from shipgui.engine.strength.deductions import less_deduction
from shipgui.engine.strength.member_checks import (
    LoadedBars,
    LoadedPlates,
    MemberChecks,
    Mode,
    Stress,
    by_member,
    outstand_mm,
)

MOST_ADDED_MM = 50.0  # a member that needs more is given as infinite


def least_thicknesses(built: MemberChecks) -> dict[Mode, Array]:
    """(member) in mm: of the plate or the web, and for the flange's mode of the flange. NaN where it does not apply."""
    structure = built.structure
    patches, bars = structure.plating.patches, structure.bars
    web_mm = structure.thickness_mm[bars.member, None]

    def of_stress(stress: Stress) -> Array:
        """For bending, this holds if all members change in the same proportion."""
        return _rounded_up(structure.thickness_mm[:, None] + stress.thickness_mm * (stress.utilisation - 1))

    def of_plates(mode: Callable[[LoadedPlates], Buckle]) -> Array:
        def utilisation(thickness_mm: Array) -> Array:
            plate = built.plates.plate._replace(t=less_deduction(thickness_mm, patches.deduction))
            return mode(built.plates._replace(plate=plate, gross_mm=thickness_mm)).utilisation

        return by_member(structure, _least(utilisation, built.plates.gross_mm), patches.member)

    def of_bars(mode: Callable[[LoadedBars], Buckle], applies: Array | None) -> Array:
        """The flange stays as it is."""

        def utilisation(thickness_mm: Array) -> Array:
            bar = built.bars.bar._replace(t_w=less_deduction(thickness_mm, bars.web_deduction))
            return mode(built.bars._replace(bar=bar)).utilisation

        return by_member(structure, _least(utilisation, web_mm), bars.member, applies)

    # The other two modes count on the web to hold its shape, so they give no less than it needs for that.
    for_web = of_bars(LoadedBars.web, None)
    in_shape = np.minimum(for_web, structure.thickness_mm[:, None])
    found: dict[Mode, Array] = {
        "bending": of_stress(built.bending),
        "shear": of_stress(built.shear),
        "plate_compression": of_plates(LoadedPlates.compression),
        "plate_shear": of_plates(LoadedPlates.shear),
        "column": np.maximum(of_bars(LoadedBars.column, bars.is_plated), in_shape),
        "torsion": np.maximum(of_bars(LoadedBars.torsion, bars.is_plated), in_shape),
        "web": for_web,
        "flange": by_member(structure, _rounded_up(outstand_mm(structure)[:, None] / MOST_OUTSTAND), bars.member),
    }
    return {mode: thickness_mm[:, 0] for mode, thickness_mm in found.items()}


def _rounded_up(thickness_mm: Array) -> Array:
    return np.asarray(np.maximum(np.ceil(10 * thickness_mm - 1e-6), 1) / 10)


def _least(utilisation: Callable[[Array], Array], present_mm: Array) -> Array:
    """By halving, in tenths of a mm: below the present thickness if that passes, and else above it."""
    passes_now = utilisation(present_mm) <= 1
    failing = np.where(passes_now, 0.0, np.floor(10 * present_mm))
    passing = np.ceil(10 * np.where(passes_now, present_mm, present_mm + MOST_ADDED_MM))
    can_pass = passes_now | (utilisation(passing / 10) <= 1)
    while (passing - failing > 1).any():
        middle = np.ceil((failing + passing) / 2)
        passes = utilisation(middle / 10) <= 1
        failing, passing = np.where(passes, failing, middle), np.where(passes, middle, passing)
    return np.where(can_pass, passing / 10, np.inf)
