"""The section's totals as sums over its members.

Each total is linear in six integrals of each member's cross-section, with weights that depend only on where the
member stands. Members of one size and zone share their integrals, so the work for many ages grows with the number of
such groups and not of members.

A profile's integrals are those of `profile_outline.integrals`. A plate has two, for each mm of its breadth: t and
t³ / 12. Sizes and integrals are in mm; the weights bring the totals to m.
"""

from collections.abc import Hashable, Iterator, Sequence
from functools import cached_property, lru_cache
from typing import Any, NamedTuple

import numpy as np
from msgspec import Struct

from shipgui.engine.core.arrays import STEP, Array
from shipgui.engine.section import profile_outline
from shipgui.engine.section.layout import Layout, Member
from shipgui.model.section.lines import Segment
from shipgui.model.section.profile import Shape

AREA, MOMENT, INERTIA, DECK_FLANGE, BOTTOM_FLANGE, STEEL = range(6)  # moments are about the baseline; all in m
THICKNESS = profile_outline.SIZES.index("web")
_BENDING = slice(AREA, INERTIA + 1)  # the totals that give the neutral axis and the inertia
_PLATE_AREA, _PLATE_OWN_INERTIA = range(2)  # a plate's integrals
_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(12)
_MM = 1e-3
_STRETCHES = (1 + 1j * STEP, 1.0), (1.0, 1 + 1j * STEP)  # scales of breadth and depth: a wider hull, and a deeper one
_MOST_REMEMBERED_BYTES = 2**17  # of one shape's sizes


class GaussPoints(NamedTuple):
    """Points of integration along the plates' lines; each array is (piece, point)."""

    y: Array  # m
    z: Array  # m
    heading: Array  # radians from +y
    length: Array  # m of the line that the point stands for


class OwnWeights(NamedTuple):
    """One row for each cause of a member's own scatter."""

    group: Array
    weights: Array  # (row, total, integral)


class Groups(Struct, frozen=True, eq=False, dict=True):
    """Members of one size that wear alike."""

    first: tuple[Member, ...]  # one member of each group
    of_member: Array  # (member): the number of its group
    sizes: Array  # (group, size); a plate has only its thickness
    wearable: Array  # (group, 2): the most that the web's and the flange's wear can take
    shapes: dict[Shape | None, Array]  # the groups of each shape; None is plating
    member_weights: Array  # (member, total, integral), for one side
    copies: Array  # (member): 2 if it has a mirror image, else 1
    weights: Array  # (group, total, integral)
    stretch: Array  # (2, group, total, integral): change in the weights with the hull's breadth and its depth
    own: OwnWeights

    @cached_property
    def new(self) -> Array:
        """The integrals (group, integral) as built."""
        return self.integrals(self.sizes)

    def batches(self) -> Iterator[tuple[Shape | None, Array]]:
        """The groups of each shape, and of plating in each zone. As a stage each, an edit recomputes only its own."""
        for shape, rows in self.shapes.items():
            if shape:
                yield shape, rows
            else:
                zones = np.array([self.first[row].zone for row in rows])
                yield from ((None, rows[zones == zone]) for zone in np.unique(zones))

    def worn(self, web_loss: Array, flange_loss: Array, sizes: Array | None = None) -> Array:
        """Sizes (group, age, size) after losses (group, age)."""
        sizes = self.sizes if sizes is None else sizes
        result = np.empty((*web_loss.shape, len(profile_outline.SIZES)))
        for shape, rows in self.shapes.items():
            new_sizes = sizes[rows, None]
            result[rows] = profile_outline.worn(_wears_as(shape), new_sizes, web_loss[rows], flange_loss[rows])
        return result

    def integrals(self, sizes: Array, remember: bool = True) -> Array:
        """(group, ..., integral) from sizes (group, ..., size). Only sizes that recur are worth remembering."""
        of_shape = _remembered_integrals if remember else integrals_of
        result = np.zeros((*sizes.shape[:-1], 6), dtype=sizes.dtype)
        for shape, rows in self.shapes.items():
            result[rows] = of_shape(shape, sizes[rows])
        return result

    def of_each_member(self, web_loss: Array, flange_loss: Array, remember: bool = False) -> Array:
        """The integrals (member, case, integral), when each member has losses (member, case) of its own, in mm."""
        of_shape = _remembered_integrals if remember else integrals_of
        result = np.zeros((*web_loss.shape, 6))
        for shape, rows in self.shapes.items():
            has_shape = np.isin(self.of_member, rows)
            new_sizes = self.sizes[self.of_member[has_shape], None]
            sizes = profile_outline.worn(_wears_as(shape), new_sizes, web_loss[has_shape], flange_loss[has_shape])
            result[has_shape] = of_shape(shape, sizes)
        return result

    def totals(self, integrals: Array) -> Array:
        """(total, age) from integrals (group, age, integral)."""
        return np.asarray(np.tensordot(self.weights, integrals, ((0, 2), (0, 2))))


def _wears_as(shape: Shape | None) -> Shape:
    """Plating thins as the web of a flat bar does."""
    return "flat" if shape is None else shape


def integrals_of(shape: Shape | None, sizes: Array) -> Array:
    """(..., integral) from sizes (..., size), of a profile or, with no shape, of plating."""
    if shape:
        return profile_outline.integrals(shape, sizes)
    result = np.zeros((*sizes.shape[:-1], 6), dtype=sizes.dtype)
    thickness = sizes[..., THICKNESS]
    result[..., _PLATE_AREA] = thickness
    result[..., _PLATE_OWN_INERTIA] = thickness * thickness * thickness / 12
    return result


def _remembered_integrals(shape: Shape | None, sizes: Array) -> Array:
    """As `integrals_of`. An edit seldom touches more than one shape of profile."""
    if shape is None or sizes.nbytes > _MOST_REMEMBERED_BYTES:
        return integrals_of(shape, sizes)
    return _integrals_by_content(shape, sizes.tobytes(), sizes.dtype, sizes.shape)


@lru_cache(maxsize=64)
def _integrals_by_content(shape: Shape, sizes: bytes, kind: np.dtype, axes: tuple[int, ...]) -> Array:
    return integrals_of(shape, np.frombuffer(sizes, kind).reshape(axes))


def group(layout: Layout, tracks: Sequence[int] = ()) -> Groups:
    """Gathers the members by size, zone, addition and track. Tracks differ where surveys or work do."""
    members = layout.members
    of_member = _group_numbers(members, tracks)
    _, first_places = np.unique(of_member, return_index=True)
    first = tuple(members[place] for place in first_places)
    shapes = [member.profile.shape if member.profile else None for member in first]
    # On a gauged ship every member is a group, but there are few scantlings.
    numbers: dict[Hashable, int] = {}
    of_group = [numbers.setdefault(member.profile or member.thickness_mm, len(numbers)) for member in first]
    scantlings = [first[of_group.index(number)] for number in range(len(numbers))]
    copies = np.array([member.copies for member in members])
    by_group = np.argsort(of_member, kind="stable")
    starts = np.searchsorted(of_member[by_group], np.arange(len(first)))

    def summed_by_group(per_member: Array) -> Array:
        return np.add.reduceat((per_member * copies[:, None, None])[by_group], starts)

    # A complex step: the real part is the weights, and the imaginary part their change with the scale.
    wider, deeper = _weights(members)
    member_weights = wider.real.copy()
    return Groups(
        first=first,
        of_member=of_member,
        sizes=np.array([_sizes(member) for member in scantlings])[of_group],
        wearable=np.array([_wearable(member) for member in scantlings])[of_group],
        shapes={shape: np.flatnonzero([shape == other for other in shapes]) for shape in dict.fromkeys(shapes)},
        member_weights=member_weights,
        copies=copies,
        weights=summed_by_group(member_weights),
        stretch=np.array([summed_by_group(wider.imag), summed_by_group(deeper.imag)]) / STEP,
        own=_own_weights(member_weights, copies, of_member),
    )


def _group_numbers(members: Sequence[Member], tracks: Sequence[int]) -> Array:
    """(member): the number of its group, counted in the order in which the groups first appear."""
    if not tracks:
        tracks = [0] * len(members)
    numbers: dict[Hashable, int] = {}
    of_member = []
    for member, track in zip(members, tracks, strict=False):  # the tracks go on to the listed panels
        size = member.profile if member.profile else member.thickness_mm
        of_member.append(numbers.setdefault((size, member.zone, member.addition_mm, track), len(numbers)))
    return np.array(of_member)


def _own_weights(member_weights: Array, copies: Array, of_member: Array) -> OwnWeights:
    """A group of many members gives way to the triangle of their QR factorisation, which has the same squares."""
    rows = member_weights.reshape(len(copies), -1) * np.sqrt(copies)[:, None]
    is_few = np.bincount(of_member)[of_member] <= rows.shape[1]
    blocks, groups = [rows[is_few]], [of_member[is_few]]
    for many in np.unique(of_member[~is_few]):
        blocks.append(np.linalg.qr(rows[of_member == many], mode="r"))
        groups.append(np.full(len(blocks[-1]), many))
    return OwnWeights(group=np.concatenate(groups), weights=np.concatenate(blocks).reshape(-1, 6, 6))


def _wearable(member: Member) -> profile_outline.Wearable:
    if member.profile:
        return profile_outline.wearable(member.profile)
    return profile_outline.Wearable(web_mm=member.thickness_mm, flange_mm=member.thickness_mm)


def _sizes(member: Member) -> Array:
    """(size) as built, in mm."""
    if member.profile:
        return profile_outline.sizes_of(member.profile)
    sizes = np.zeros(len(profile_outline.SIZES))
    sizes[THICKNESS] = member.thickness_mm
    return sizes


def _weights(members: Sequence[Member]) -> Array:
    """(stretch, member, total, integral): what each integral adds to each total, in each of the stretched hulls."""
    weights = np.zeros((len(_STRETCHES), len(members), 6, 6), dtype=complex)
    weights[:, :, _BENDING, : _PLATE_OWN_INERTIA + 1] = _plating_weights(tuple(member.pieces for member in members))
    stiffeners = [index for index, member in enumerate(members) if member.profile]
    if stiffeners:
        depth_scales = np.array(_STRETCHES)[:, 1:]
        weights[:, stiffeners, _BENDING] = _stiffener_weights([members[index] for index in stiffeners], depth_scales)
    weights[:, :, STEEL] = weights[:, :, AREA]  # all of a member weighs, though only its share bends
    weights[:, :, _BENDING] *= np.array([member.share for member in members])[:, None, None]
    for total, part in ((DECK_FLANGE, "deck"), (BOTTOM_FLANGE, "bottom")):
        in_flange = np.array([member.part == part for member in members])
        weights[:, in_flange, total] = weights[:, in_flange, AREA]
    return weights


@lru_cache(maxsize=2)  # a change of scantlings leaves them as they were
def _plating_weights(lines: tuple[tuple[Segment, ...], ...]) -> Array:
    """(stretch, member, bending total, plate's integral), from each member's pieces. A stiffener has none."""
    weights = np.zeros((len(_STRETCHES), len(lines), 3, 2), dtype=complex)
    member_of_piece = [index for index, line in enumerate(lines) for _ in line]
    if member_of_piece:
        pieces = np.array([piece for line in lines for piece in line])
        for of_hull, scales in zip(weights, _STRETCHES, strict=True):
            np.add.at(of_hull, member_of_piece, _plate_weights(pieces, *scales))
    return weights


def along_pieces(pieces: Array) -> GaussPoints:
    """The Gauss points along lines and arcs, given as (piece, field of a `Segment`)."""
    y, z, heading, curvature, length = (column[:, None] for column in pieces.T)
    distance = length * (_NODES + 1) / 2
    half_turn = curvature * distance / 2
    chord = distance * np.sinc(half_turn / np.pi)  # from the piece's start to the point
    chord_heading = heading + half_turn
    return GaussPoints(
        y=y + chord * np.cos(chord_heading),
        z=z + chord * np.sin(chord_heading),
        heading=heading + 2 * half_turn,
        length=length * _WEIGHTS / 2,
    )


def _plate_weights(pieces: Array, breadth_scale: Any, depth_scale: Any) -> Array:
    """(piece, bending total, plate's integral): t times ∫ds, ∫z ds and ∫z² ds, and t³ / 12 times ∫cos² ds."""
    points = along_pieces(pieces)
    across, up = breadth_scale * np.cos(points.heading), depth_scale * np.sin(points.heading)
    lengthening = np.sqrt(across**2 + up**2)
    z = points.z * depth_scale
    ds = points.length * lengthening
    cos_slope = across / lengthening
    weights = np.zeros((len(pieces), 3, 2), dtype=complex)
    weights[:, AREA, _PLATE_AREA] = ds.sum(axis=1) * _MM
    weights[:, MOMENT, _PLATE_AREA] = (z * ds).sum(axis=1) * _MM
    weights[:, INERTIA, _PLATE_AREA] = (z * z * ds).sum(axis=1) * _MM
    weights[:, INERTIA, _PLATE_OWN_INERTIA] = (cos_slope**2 * ds).sum(axis=1) * _MM**3
    return weights


def _stiffener_weights(members: Sequence[Member], depth_scales: Array) -> Array:
    """(stretch, member, bending total, integral). A point (u, v) of a profile is at the height z + a u + b v.

    The three rows are 1, that height and its square, each written out in 1, u, v, u², v² and uv.
    """
    upward_parts = [(member.foot[1], member.root[1], member.web[1], member.flange[1]) for member in members]
    foot_z, root_z, web_rise, flange_rise = np.array(upward_parts).T
    z = foot_z * depth_scales + (root_z - foot_z)
    zero = np.zeros(z.shape)
    a, b = zero + web_rise * _MM, zero + flange_rise * _MM
    rows = [
        [zero + 1, zero, zero, zero, zero, zero],
        [z, a, b, zero, zero, zero],
        [z * z, 2 * z * a, 2 * z * b, a * a, b * b, 2 * a * b],
    ]
    return np.asarray(np.array(rows).transpose(2, 3, 0, 1) * _MM**2)
