"""How much each member's wear costs the hull girder, roughly: enough to tell the worse of two belts."""

import numpy as np

from shipgui.engine.core.arrays import Array
from shipgui.engine.section.layout import Layout, Member

_STEPS_A_DOUBLING = 4


def leverage_of(layout: Layout) -> Array:
    """(deck or keel, member): about the share of Z that a loss of 1 mm takes.

    Thicknesses are rounded to steps of about a fifth, so that the forecast outlives a small change of one.
    """
    if not layout.members:
        return np.zeros((2, 0))
    breadth, height, own = np.array([_as_strip(member) for member in layout.members]).T
    steps = np.round(_STEPS_A_DOUBLING * np.log2([_thickness_mm(member) for member in layout.members]))
    thickness = 2 ** (steps / _STEPS_A_DOUBLING)
    area = max(breadth @ thickness, 1e-9)
    lever = height - breadth * thickness @ height / area
    inertia = breadth * (lever**2 + own)  # of each mm
    fibres = np.array([[max(lever.max(), 1e-9)], [min(lever.min(), -1e-9)]])
    # Z = I / c, and wear moves the neutral axis away from itself.
    return np.asarray(inertia / max(inertia @ thickness, 1e-9) + breadth * lever / (area * fibres))


def _thickness_mm(member: Member) -> float:
    """A profile's is the mean over its web and its flange."""
    if profile := member.profile:
        return (profile.height * profile.web + profile.breadth * profile.flange) / (profile.height + profile.breadth)
    return max(member.strake.thickness_mm, 0.1)


def _as_strip(member: Member) -> tuple[float, float, float]:
    """The breadth that counts in bending, its mean height, and the variance of its height."""
    counted = member.copies * member.share
    if member.profile:
        return counted * (member.profile.height + member.profile.breadth) / 1000, member.foot[1], 0.0
    lengths = np.array([piece.length for piece in member.pieces])
    heights = np.array([[piece.point_at(at * piece.length)[1] for at in (0.211, 0.789)] for piece in member.pieces])
    mean = np.average(heights.mean(axis=1), weights=lengths)  # two Gauss points a piece
    return counted * lengths.sum(), mean, np.average(((heights - mean) ** 2).mean(axis=1), weights=lengths)
