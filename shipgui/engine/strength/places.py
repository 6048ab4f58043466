"""Where buckling is checked: each plate in each bay, and each longitudinal. Only the side that was drawn is listed."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import Any, NamedTuple

import numpy as np
from msgspec import Struct

from shipgui.engine.core.arrays import Array
from shipgui.engine.joints.bays import Bay, Framing
from shipgui.engine.joints.graph import NO_STEEL, Edge, Graph
from shipgui.engine.joints.spaces import Exposure, Spaces
from shipgui.engine.panels.stiffener_buckling import web_and_flange
from shipgui.engine.section.layout import Layout
from shipgui.engine.strength.deductions import FLAT_RISE, deduction_class
from shipgui.engine.strength.mixed_bays import curvatures_along
from shipgui.engine.strength.strips import Strips


class Patches(NamedTuple):
    """A patch is a plate's part of one curvature in one bay. Arrays are (patch); lengths are in m."""

    member: Array
    bay: Array  # a place among the section's bays
    way: Array  # where it starts, as a place among the bay's ways
    share: Array  # of the bay's width
    plate_share: Array  # the same, of all its plate's patches in the bay
    low_m: Array  # its own lowest and highest point
    high_m: Array
    radius_m: Array  # infinite if it is flat, or if its bay has a free edge
    # The rest are its bay's.
    width_m: Array
    free_edges: Array
    deduction: Array  # a place in DEDUCTIONS


class Plating(Struct, frozen=True, eq=False):
    """What the lines and the spaces decide, whatever the scantlings."""

    patches: Patches
    strip: Array  # the strips of the side that was drawn
    patch_of_strip: Array  # and the patch that each of them is in
    deduction_under: dict[int, int]  # of the plating beside each longitudinal


def plating_of(graph: Graph, bays: Sequence[Bay], strips: Strips, spaces: Spaces) -> Plating:
    exposure_of = _exposures(graph, spaces)
    z = strips.points[:, 1]
    ends_z = np.column_stack([z[strips.start], z[strips.end]])
    is_flat = (np.abs(z[strips.end] - z[strips.start]) < FLAT_RISE * strips.length_m).tolist()
    rows: list[tuple[float, ...]] = []
    patch_of: dict[int, int] = {}
    deduction_under: dict[int, int] = defaultdict(int)
    for number, bay in enumerate(bays):
        drawn = [way.edge for way in bay.ways if not way.edge.is_image]
        if not drawn:
            continue
        deduction = 0
        for edge in drawn:
            is_any_flat = any(is_flat[strip] for strip in strips.of_edge[edge])
            deduction = max(deduction, deduction_class(exposure_of[edge].faces, is_any_flat))
        for stiffener in (*bay.ends[0].stiffeners, *bay.ends[1].stiffeners):
            deduction_under[stiffener] = max(deduction_under[stiffener], deduction)
        drawn_m = sum(edge.segment.length for edge in drawn)
        of_bay = bay.width_m, sum(end.kind == "edge" for end in bay.ends), deduction
        for member, curvature, places in _parts(bay):
            own = [strip for place in places for strip in strips.of_edge[bay.ways[place].edge]]
            patch_of |= dict.fromkeys(own, len(rows))
            share, heights = strips.length_m[own].sum() / drawn_m, ends_z[own]
            radius_m = 1 / curvature if curvature and not bay.is_free else math.inf
            plate_share = sum(edge.segment.length for edge in drawn if edge.member == member) / drawn_m
            rows.append(
                (member, number, places[0], share, plate_share, heights.min(), heights.max(), radius_m, *of_bay)
            )
    return Plating(
        patches=Patches._make(map(np.array, zip(*rows, strict=True))),
        strip=np.array(list(patch_of)),
        patch_of_strip=np.array(list(patch_of.values())),
        deduction_under=dict(deduction_under),
    )


def _exposures(graph: Graph, spaces: Spaces) -> dict[Edge, Exposure]:
    """A plate's exposures are in the order of its edges."""
    remaining = {member: iter(along) for member, along in spaces.exposures.items()}
    return {edge: next(remaining[edge.member]) for edge in graph.edges if edge.member != NO_STEEL and not edge.is_image}


def _parts(bay: Bay) -> Iterator[tuple[int, float, list[int]]]:
    """Each patch's plate, its curvature, and its places among the bay's ways."""
    kinds = list(zip((way.edge.member for way in bay.ways), curvatures_along(bay), strict=True))
    drawn = (place for place, way in enumerate(bay.ways) if not way.edge.is_image)
    for (member, curvature), places in groupby(drawn, key=kinds.__getitem__):
        yield member, curvature, list(places)


class Bars(NamedTuple):
    """The longitudinals that count in bending. Arrays are (bar); sizes are in mm, as built."""

    member: Any
    z_m: Any  # of its foot
    is_tee: Any
    is_bulb: Any
    h_w: Any
    b_f: Any
    t_f: Any
    web_deduction: Any  # places in DEDUCTIONS
    flange_deduction: Any
    plate_deduction: Any
    is_plated: Any  # not on a corner, which holds it, so that it has a column and a torsional mode
    plate: Any  # the member that it stands on
    carried_m: Any
    spacing_m: Any  # the wider bay beside it
    span_m: Any


def bars_of(layout: Layout, framing: Framing, plating: Plating, spaces: Spaces) -> Bars:
    widest: dict[int, float] = defaultdict(float)
    for framed in framing.bays:
        if framed.is_along and not framed.bay.is_free:
            for end in framed.bay.ends:
                for stiffener in end.stiffeners:
                    widest[stiffener] = max(widest[stiffener], framed.bay.width_m)
    rows = []
    for number, member in enumerate(layout.members):
        if member.profile is None or not member.share:
            continue
        sizes = web_and_flange(member.profile)
        faces = spaces.exposures[number][0].faces if number in spaces.exposures else ()
        carried_m = framing.spacing_m.get(number, 1.0)
        bar = Bars(
            member=number,
            z_m=member.foot[1],
            is_tee=member.profile.shape == "tee",
            is_bulb=member.profile.shape == "bulb",
            h_w=sizes.d_w,
            b_f=sizes.b_f,
            t_f=sizes.t_f,
            web_deduction=deduction_class(faces, is_flat=abs(member.web[1]) < FLAT_RISE),
            flange_deduction=deduction_class(faces, is_flat=abs(member.flange[1]) < FLAT_RISE),
            plate_deduction=plating.deduction_under.get(number, 0),
            is_plated=number in framing.spacing_m,
            plate=framing.plating.get(number, number),
            carried_m=carried_m,
            spacing_m=widest.get(number, carried_m),
            span_m=member.span_m or framing.usual_span_m,
        )
        rows.append(bar)
    if not rows:
        return Bars._make(np.zeros(0, dtype=int) for _ in Bars._fields)
    return Bars._make(map(np.array, zip(*rows, strict=True)))
