"""The section's totals as sums over its members.

Each total is linear in six integrals of each member's cross-section, with weights that depend only on where the
member stands. Members of one size and zone share their integrals, so the work for many ages grows with the number of
such groups and not of members.
"""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from shipgui.engine.core.arrays import STEP, Array
from shipgui.engine.section import profile_outline
from shipgui.engine.section.layout import Layout, Member
from shipgui.model.section.profile import Shape

AREA, MOMENT, INERTIA, DECK_FLANGE, BOTTOM_FLANGE, STEEL = range(6)  # moments are about the baseline; all in m
THICKNESS = profile_outline.SIZES.index("web")
_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(12)
_MM = 1e-3


@dataclass(frozen=True, eq=False)
class Groups:
    """Members of one size that wear alike."""

    first: tuple[Member, ...]  # one member of each group
    of_member: Array
    sizes: Array  # (group, size); a plate has only its thickness
    wearable: Array  # (group, 2): the most that the web's and the flange's wear can take
    shapes: dict[Shape | None, Array]  # the groups of each shape; None is plating
    member_weights: Array  # (member, total, integral), for one side
    copies: Array
    weights: Array  # (group, total, integral)
    stretch: Array  # (2, group, total, integral): change in the weights with the hull's breadth and its depth
    squares: Array  # (group, total, integral, total, integral): summed over members, for their own scatter

    @cached_property
    def new(self) -> Array:
        """The integrals (group, integral) as built."""
        return self.integrals(self.sizes)

    def worn(self, web_loss: Array, flange_loss: Array, sizes: Array | None = None) -> Array:
        """Sizes (group, age, size) after losses (group, age)."""
        sizes = self.sizes if sizes is None else sizes
        result = np.empty((*web_loss.shape, len(profile_outline.SIZES)))
        for shape, rows in self.shapes.items():
            result[rows] = profile_outline.worn(shape or "flat", sizes[rows, None], web_loss[rows], flange_loss[rows])
        return result

    def integrals(self, sizes: Array) -> Array:
        """(group, ..., integral) from sizes (group, ..., size)."""
        result = np.zeros((*sizes.shape[:-1], 6), dtype=sizes.dtype)
        for shape, rows in self.shapes.items():
            result[rows] = integrals_of(shape, sizes[rows])
        return result

    def of_each_member(self, web_loss: Array, flange_loss: Array) -> Array:
        """The integrals (member, integral), when each member has a loss of its own."""
        result = np.zeros((len(self.of_member), 6))
        for shape, rows in self.shapes.items():
            which = np.isin(self.of_member, rows)
            sizes = profile_outline.worn(
                shape or "flat", self.sizes[self.of_member[which]], web_loss[which], flange_loss[which]
            )
            result[which] = integrals_of(shape, sizes)
        return result

    def totals(self, integrals: Array) -> Array:
        """(total, age) from integrals (group, age, integral)."""
        return np.asarray(np.tensordot(self.weights, integrals, ((0, 2), (0, 2))))


def integrals_of(shape: Shape | None, sizes: Array) -> Array:
    if shape:
        return profile_outline.integrals(shape, sizes)
    result = np.zeros((*sizes.shape[:-1], 6), dtype=sizes.dtype)
    thickness = sizes[..., THICKNESS]
    result[..., 0], result[..., 1] = thickness, thickness * thickness * thickness / 12
    return result


def group(layout: Layout, tracks: Sequence[int] = ()) -> Groups:
    """Members with different tracks wear differently, even in one zone."""
    members = layout.members
    numbers: dict[Hashable, int] = {}
    keys = zip(members, tracks or [0] * len(members), strict=False)
    of_member = np.array(
        [numbers.setdefault((m.profile or m.thickness_mm, m.record.zone, key), len(numbers)) for m, key in keys]
    )
    first = tuple(members[index] for index in np.unique(of_member, return_index=True)[1])
    shapes = [member.profile.shape if member.profile else None for member in first]
    copies = np.array([member.copies for member in members])

    def summed(per_member: Array) -> Array:
        total = np.zeros((len(first), *per_member.shape[1:]))
        np.add.at(total, of_member, per_member * copies[:, None, None])
        return total

    wider, deeper = _weights(members, 1 + 1j * STEP, 1.0), _weights(members, 1.0, 1 + 1j * STEP)
    flat = wider.real.reshape(len(members), -1) * np.sqrt(copies)[:, None]
    blocks = np.split(flat[np.argsort(of_member, kind="stable")], np.cumsum(np.bincount(of_member))[:-1])
    return Groups(
        first=first,
        of_member=of_member,
        sizes=np.array([_sizes(member) for member in first]),
        wearable=np.array([profile_outline.wearable(m.profile) if m.profile else [m.thickness_mm] * 2 for m in first]),
        shapes={shape: np.flatnonzero([shape == other for other in shapes]) for shape in dict.fromkeys(shapes)},
        member_weights=wider.real.copy(),
        copies=copies,
        weights=summed(wider.real),
        stretch=np.array([summed(wider.imag), summed(deeper.imag)]) / STEP,
        squares=np.array([block.T @ block for block in blocks]).reshape(-1, 6, 6, 6, 6),
    )


def _sizes(member: Member) -> Array:
    if member.profile:
        return profile_outline.sizes_of(member.profile)
    return np.asarray(np.eye(len(profile_outline.SIZES))[THICKNESS] * member.thickness_mm)


def _weights(members: Sequence[Member], breadth_scale: Any, depth_scale: Any) -> Array:
    weights = np.zeros((len(members), 6, 6), dtype=complex)
    owners = [index for index, member in enumerate(members) for _ in member.pieces]
    if owners:
        pieces = np.array([piece for member in members for piece in member.pieces])
        np.add.at(weights[:, :3, :2], owners, _plate_weights(pieces, breadth_scale, depth_scale))
    stiffeners = [index for index, member in enumerate(members) if member.profile]
    if stiffeners:
        weights[stiffeners, :3] = _stiffener_weights([members[index] for index in stiffeners], depth_scale)
    weights[:, STEEL] = weights[:, AREA]
    weights[:, :3] *= np.array([member.share for member in members])[:, None, None]
    for total, part in ((DECK_FLANGE, "deck"), (BOTTOM_FLANGE, "bottom")):
        weights[:, total] = weights[:, AREA] * np.array([member.strake.part == part for member in members])[:, None]
    return weights


def along_pieces(pieces: Array) -> tuple[Array, Array, Array, Array]:
    """y, z, heading and length element at Gauss points (piece, point) along segments."""
    y, z, heading, curvature, length = (column[:, None] for column in pieces.T)
    distance = length * (_NODES + 1) / 2
    half_turn = curvature * distance / 2
    chord, towards = distance * np.sinc(half_turn / np.pi), heading + half_turn
    return y + chord * np.cos(towards), z + chord * np.sin(towards), heading + 2 * half_turn, length * _WEIGHTS / 2


def _plate_weights(pieces: Array, breadth_scale: Any, depth_scale: Any) -> Array:
    _, z, heading, ds = along_pieces(pieces)
    across, up = breadth_scale * np.cos(heading), depth_scale * np.sin(heading)
    growth = np.sqrt(across**2 + up**2)
    z, ds = z * depth_scale, ds * growth
    weights = np.zeros((len(pieces), 3, 2), dtype=complex)
    weights[:, :, 0] = np.stack([ds.sum(1), (z * ds).sum(1), (z * z * ds).sum(1)], axis=1) * _MM
    weights[:, INERTIA, 1] = ((across / growth) ** 2 * ds).sum(1) * _MM**3
    return weights


def _stiffener_weights(members: Sequence[Member], depth_scale: Any) -> Array:
    foot, root, u, v = np.array([(m.foot[1], m.root[1], m.web[1], m.flange[1]) for m in members]).T
    z, u, v, zero = foot * depth_scale + (root - foot), u * _MM, v * _MM, 0 * u
    rows = [
        [zero + 1, zero, zero, zero, zero, zero],
        [z, u, v, zero, zero, zero],
        [z * z, 2 * z * u, 2 * z * v, u * u, v * v, 2 * u * v],
    ]
    return np.asarray(np.moveaxis(np.array(rows), -1, 0) * _MM**2)
