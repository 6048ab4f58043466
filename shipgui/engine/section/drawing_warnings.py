"""Warnings about how the section is drawn."""

import math
from collections.abc import Iterator, Sequence

import numpy as np

from shipgui.engine.section.elastic import AsBuilt
from shipgui.engine.section.layout import Layout, Member
from shipgui.engine.section.totals import AREA, Groups, along_pieces
from shipgui.model.core.errors import quoted, some_of
from shipgui.model.section.lines import Segment

_SAME_LINE_M = 0.004
_LEAST_OVERLAP_M = 0.01
_BLOCK = 512


def drawing_warnings(layout: Layout) -> tuple[str, ...]:
    stiffeners = [member for member in layout.members if member.profile]
    found = (
        ("Plates overlap, and their steel counts twice", list(_overlaps(layout))),
        ("Stiffeners stand in one place", list(_doubles(stiffeners))),
        ("Stiffeners stand on no plate", [quoted(m.name) for m in stiffeners if m.strake.role == "opening"]),
    )
    return tuple(f"{what}: {some_of(names, quote=False)}." for what, names in found if names)


def _doubles(stiffeners: Sequence[Member]) -> Iterator[str]:
    seen: dict[tuple[int, ...], Member] = {}
    for member in stiffeners:
        place = (
            round(member.foot[0] * 100),
            round(member.foot[1] * 100),
            round(member.web[0] * 4),
            round(member.web[1] * 4),
        )
        if (other := seen.setdefault(place, member)) is not member:
            yield f"{quoted(other.name)} and {quoted(member.name)}"


def _overlaps(layout: Layout) -> Iterator[str]:
    pieces = [(member, piece) for member in layout.members for piece in member.pieces]
    if not pieces:
        return
    table = np.array([piece for _, piece in pieces])
    y, z, heading, _ = along_pieces(table)
    pad = _SAME_LINE_M + 0.01 * table[:, 4] * (table[:, 3] != 0)
    order = np.argsort(y.min(axis=1), kind="stable")
    left, right, low, high = (
        bound[order] for bound in (y.min(1) - pad, y.max(1) + pad, z.min(1) - pad, z.max(1) + pad)
    )
    slope, straight = heading[order, 0], table[order, 3] == 0
    for start in range(0, len(pieces), _BLOCK):
        a = np.arange(start, min(start + _BLOCK, len(pieces)))[:, None]
        b = np.arange(start, np.searchsorted(left, right[a].max(), "right"))[None, :]
        i, j = np.nonzero((b > a) & (left[b] <= right[a]) & (low[b] <= high[a]) & (low[a] <= high[b]))
        i, j = i + start, j + start
        alike = ~(straight[i] & straight[j]) | (np.abs(np.sin(slope[i] - slope[j])) < 0.02)
        for one, other in np.sort([order[i[alike]], order[j[alike]]], axis=0).T.tolist():
            if (length := _shared_length(pieces[one][1], pieces[other][1])) >= _LEAST_OVERLAP_M:
                yield f"{quoted(pieces[one][0].name)} and {quoted(pieces[other][0].name)} over {length:.2f} m"


def _shared_length(a: Segment, b: Segment) -> float:
    start, end = sorted((a.nearest(b.start), a.nearest(b.end)))
    if end - start < _LEAST_OVERLAP_M:
        return 0.0
    points = [a.point_at(station) for station in (start, (start + end) / 2, end)]
    return end - start if all(math.dist(p, b.point_at(b.nearest(p))) <= _SAME_LINE_M for p in points) else 0.0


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
