"""The surfaces to coat: of a space, and of a member. Areas are in m² for each metre of the ship's length."""

from collections.abc import Collection
from typing import NamedTuple

import numpy as np

from shipgui.engine.joints.anatomy import Anatomy
from shipgui.engine.joints.graph import NO_STEEL, Way
from shipgui.engine.section.layout import Member, steel_outlines
from shipgui.model.survey.docking import Docking


class Recoating(NamedTuple):
    spaces: tuple[str, ...]
    m2_per_m: float  # both sides of the ship
    members: tuple[str, ...]  # whose wear it halts
    m2_per_m_of: dict[str, float]  # the part of it that is on each member


def space_names(anatomy: Anatomy) -> list[str]:
    """A space and its mirror image have one name."""
    return list(dict.fromkeys(space.name for space in anatomy.spaces.spaces))


def spaces_to_recoat(anatomy: Anatomy, docking: Docking) -> set[str]:
    """Those that the user chose, or else the ballast tanks."""
    if docking.spaces is not None:
        return set(docking.spaces)
    return {space.name for space in anatomy.spaces.spaces if space.kind == "ballast"}


def recoated_spaces(anatomy: Anatomy, members: Collection[str], chosen: Collection[str]) -> set[str]:
    """Those whose recoating this list of members records, since work on record names no spaces."""
    recoated: set[str] = set()
    for spaces in (chosen, *([name] for name in space_names(anatomy))) if members else ():
        if (halted := recoating_of(anatomy, spaces).members) and set(halted).issubset(members):
            recoated.update(spaces)
    return recoated


def surface_of(member: Member) -> float:
    """On one side of the ship: both faces of a plate, or the girth of a profile."""
    if member.profile is None:
        return 2 * sum(piece.length for piece in member.pieces)
    (outline,) = steel_outlines(member)
    girth = np.linalg.norm(outline - np.roll(outline, 1, axis=0), axis=1).sum()
    return float(girth) - member.thickness_mm / 1000  # less its root


def recoating_of(anatomy: Anatomy, chosen: Collection[str]) -> Recoating:
    """A plate stops wearing only if all its faces inside the hull are recoated. The outside is taken as kept up."""
    members, graph, cells = anatomy.layout.members, anatomy.shape.graph, anatomy.shape.cells
    faces = [
        (edge.member, cells.left_of[Way(edge, is_forward)], edge.segment.length)
        for edge in graph.edges
        for is_forward in (True, False)
        if edge.member != NO_STEEL
    ]
    faces += [
        (foot.member, cells.left_of[foot.beside], surface_of(members[foot.member]))
        for foot in graph.feet
        if foot.beside
    ]
    areas: dict[str, float] = {}
    left_bare = set()
    for member, cell, breadth_m in faces:
        name = members[member].name
        if cell >= 0 and anatomy.spaces.spaces[cell].name in chosen:
            areas[name] = areas.get(name, 0.0) + breadth_m
        elif cell >= 0:
            left_bare.add(name)
    return Recoating(
        spaces=tuple(name for name in space_names(anatomy) if name in chosen),
        m2_per_m=sum(areas.values()),
        members=tuple(each.name for each in members if each.name in areas and each.name not in left_bare),
        m2_per_m_of=areas,
    )
