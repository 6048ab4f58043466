"""Warnings of a section that is off its baseline, or not symmetric."""

import numpy as np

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
    areas = (groups.member_weights[:, AREA] * groups.new[groups.of_member]).sum(axis=1)
    plates = [(piece, m.thickness_mm * m.share / 1000) for m in layout.members for piece in m.pieces]
    y, z, _, length = along_pieces(np.array([piece for piece, _ in plates]))
    lumps = np.array([(*m.foot, area) for m, area in zip(layout.members, areas, strict=True) if m.profile]).reshape(
        -1, 3
    )
    weights = np.r_[(length * np.array([thickness for _, thickness in plates])[:, None]).ravel(), lumps[:, 2]]
    y, z = np.r_[y.ravel(), lumps[:, 0]], np.r_[z.ravel(), lumps[:, 1]]
    centroid = np.average([y, z], axis=1, weights=weights)
    (yy, yz), (_, zz) = np.cov([y, z], aweights=weights, bias=True)
    if yy * zz - yz**2 <= 1e-12 * zz**2:
        return 0.0
    y, z = (np.array([point for member in layout.members if member.share for point in member.line_points]) - centroid).T
    return float(np.abs(yy * z - yz * y).max() / (yy * zz - yz**2) / (np.abs(z).max() / zz) - 1)
