"""Warnings of a section that is off its baseline, or not symmetric."""

import numpy as np

from shipgui.engine.core.arrays import Array
from shipgui.engine.section.elastic import AsBuilt
from shipgui.engine.section.layout import Layout
from shipgui.engine.section.totals import AREA, Groups, along_pieces


def shape_warnings(layout: Layout, groups: Groups, built: AsBuilt) -> tuple[str, ...]:
    warnings = []
    if abs(built.keel.z_m) > 0.005:
        warnings.append(
            f"The lowest plate is at z = {built.keel.z_m:g} m, not on the baseline; Z at keel is taken there."
        )
    if not layout.mirrored and (rise := _free_bending_rise(layout, groups)) >= 0.01:
        warnings.append(
            "The section is not symmetric. Results are for bending about a level axis; if the hull is free to bend "
            f"sideways too, its highest stress is {100 * rise:.0f} % more."
        )
    return tuple(warnings)


def _free_bending_rise(layout: Layout, groups: Groups) -> float:
    """By what share the highest stress rises when the section may bend sideways too, as any unsymmetric beam does."""
    y, z, area = _lumped_areas(layout, groups)
    centroid = np.average([y, z], axis=1, weights=area)
    y, z = y - centroid[0], z - centroid[1]
    upright, product, level = area @ y**2, area @ (y * z), area @ z**2  # the second moments of area, in m⁴
    determinant = upright * level - product**2
    if determinant <= 1e-12 * level**2:
        return 0.0
    fibres = np.array([point for member in layout.members if member.share for point in member.line_points])
    fibre_y, fibre_z = (fibres - centroid).T
    # Both for a moment of 1 about the level axis.
    free_stress = np.abs(upright * fibre_z - product * fibre_y).max() / determinant
    held_stress = np.abs(fibre_z).max() / level
    return float(free_stress / held_stress - 1)


def _lumped_areas(layout: Layout, groups: Groups) -> Array:
    """y, z and area in m², as rows: plating at its Gauss points, and each stiffener at its foot."""
    members = layout.members
    y, z, _, length = along_pieces(np.array([piece for member in members for piece in member.pieces]))
    thickness_m = np.array([member.thickness_mm * member.share / 1000 for member in members for _ in member.pieces])
    plating = np.array([y.ravel(), z.ravel(), (length * thickness_m[:, None]).ravel()])
    areas = (groups.member_weights[:, AREA] * groups.new[groups.of_member]).sum(axis=1)
    stiffeners = [(*member.foot, area) for member, area in zip(members, areas, strict=True) if member.profile]
    return np.hstack([plating, np.reshape(stiffeners, (-1, 3)).T])
