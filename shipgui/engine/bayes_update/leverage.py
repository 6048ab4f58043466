"""How much each member's wear costs the hull girder, roughly: enough to tell the worse of two belts."""

import numpy as np

from shipgui.engine.core.arrays import Array
from shipgui.engine.section.layout import Layout, Member


def leverage_of(layout: Layout) -> Array:
    """(deck or keel, member): in proportion to the share of Z that a loss of 1 mm takes.

    All steel is taken as equally thick, so that the forecast outlives a change of thickness.
    """
    if not layout.members:
        return np.zeros((2, 0))
    breadth, height, own = np.array([_as_strip(member) for member in layout.members]).T
    area = max(breadth.sum(), 1e-9)
    lever = height - breadth @ height / area
    inertia = breadth * (lever**2 + own)
    fibres = np.array([[max(lever.max(), 1e-9)], [min(lever.min(), -1e-9)]])
    # Z = I / c, and wear moves the neutral axis away from itself.
    return np.asarray(inertia / max(inertia.sum(), 1e-9) + breadth * lever / (area * fibres))


def _as_strip(member: Member) -> tuple[float, float, float]:
    """The breadth that counts in bending, its mean height, and the variance of its height."""
    counted = member.copies * member.share
    if member.profile:
        return counted * (member.profile.height + member.profile.breadth) / 1000, member.foot[1], 0.0
    lengths = np.array([piece.length for piece in member.pieces])
    heights = np.array([[piece.point_at(at * piece.length)[1] for at in (0.211, 0.789)] for piece in member.pieces])
    mean = np.average(heights.mean(axis=1), weights=lengths)  # two Gauss points a piece
    return counted * lengths.sum(), mean, np.average(((heights - mean) ** 2).mean(axis=1), weights=lengths)
