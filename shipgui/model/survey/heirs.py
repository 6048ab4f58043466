"""Which members of an edited section are the steel of which members before the edit. Lengths are in m."""

import math
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from shipgui.model.section.lines import Point
from shipgui.model.section.structure import Section
from shipgui.model.survey.inspection import Side
from shipgui.model.survey.thicknesses import Drawn, drawn_members

_LEAST_OVERLAP_M = 0.005
_ON_LINE_M = 1e-4


class Heir(NamedTuple):
    """A member that is all or part of an earlier one."""

    name: str
    side: Side | None = None  # if it is just one of the earlier member's two sides


Heirs = dict[str, list[Heir]]  # by the earlier name. A member that is not listed keeps its name, or is gone


def heirs_of(before: Section, after: Section, move: Callable[[Point], Point] | None = None) -> Heirs:
    """`move` tells where each point went, if the edit stretched the section."""
    if before.mirrored == after.mirrored and before.listed_names() == after.listed_names():
        return {}
    old, new = list(drawn_members(before)), list(drawn_members(after))
    if [(each.pieces, each.foot) for each in old] == [(each.pieces, each.foot) for each in new]:
        return {was.name: [Heir(now.name)] for was, now in zip(old, new, strict=True) if was.name != now.name}
    if move:
        old = [each._replace(foot=each.foot and move(each.foot)) for each in old]
    heirs: Heirs = defaultdict(list)
    for was, now in dict.fromkeys([*_plates(old, new), *_stiffeners(old, new)]):
        heirs[was].append(Heir(now))
    if before.mirrored and not after.mirrored:
        for was, now in _images(old, new):
            heirs[was] = [*(each._replace(side=each.side or "starboard") for each in heirs[was]), Heir(now, "port")]
    if len(old) == len(new):  # one that was renamed and moved in one edit
        names = {each.name for each in old} & {each.name for each in new}
        for earlier, later in zip(old, new, strict=True):
            is_alike = earlier.panel == later.panel and bool(earlier.pieces) == bool(later.pieces)
            if is_alike and earlier.name not in heirs and names.isdisjoint((earlier.name, later.name)):
                heirs[earlier.name] = [Heir(later.name)]
    return dict(heirs)


def _plates(old: Sequence[Drawn], new: Sequence[Drawn]) -> Iterator[tuple[str, str]]:
    """Plates that were split or joined go by where they lie. Moving the seam between two that stay changes neither."""
    old, new = [each for each in old if each.pieces], [each for each in new if each.pieces]
    kept = {each.name for each in old} & {each.name for each in new}
    added = [each for each in new if each.name not in kept]
    for was in old:
        if was.name in kept:
            yield was.name, was.name
        for now in added if was.name in kept else new:
            if _overlap(was, now):
                yield was.name, now.name


def _stiffeners(old: Sequence[Drawn], new: Sequence[Drawn]) -> Iterator[tuple[str, str]]:
    """One that stands where it stood is the same. Where a panel was framed anew, each goes with the nearest."""
    unclaimed: dict[Point, list[Drawn]] = defaultdict(list)
    for each in new:
        if each.foot:
            unclaimed[_rounded(each.foot)].append(each)
    displaced: dict[str, dict[str, Point]] = defaultdict(dict)  # by panel, then by name
    for was in old:
        if was.foot is None:
            continue
        if here := unclaimed[_rounded(was.foot)]:
            now = next((each for each in here if each.name == was.name), here[0])
            here.remove(now)
            yield was.name, now.name
        else:
            displaced[was.panel][was.name] = was.foot
    for panel, feet in displaced.items():
        placed = {each.name: foot for foot, here in unclaimed.items() for each in here if each.panel == panel}
        if placed.keys() == feet.keys():
            yield from ((name, name) for name in feet)
        elif placed:
            yield from ((name, _nearest(placed, foot)) for name, foot in feet.items())
            yield from ((_nearest(feet, foot), name) for name, foot in placed.items())


def _images(old: Sequence[Drawn], new: Sequence[Drawn]) -> Iterator[tuple[str, str]]:
    """The members that are now drawn where the mirror image of an earlier one was."""
    names = {each.name for each in old}
    added = [each for each in new if each.name not in names]
    feet = {_rounded(each.foot): each.name for each in added if each.foot}
    plates = [each for each in added if each.pieces]
    for was in old:
        if was.foot and (name := feet.get(_rounded((-was.foot[0], was.foot[1])))):
            yield was.name, name
        if was.pieces:
            image = was._replace(pieces=tuple(piece.mirrored() for piece in was.pieces))
            yield from ((was.name, now.name) for now in plates if _overlap(image, now))


def _overlap(first: Drawn, second: Drawn) -> bool:
    return _ends_within(first, second) or _ends_within(second, first)


def _ends_within(plate: Drawn, other: Drawn) -> bool:
    """Whether a point just short of an end of one of its pieces lies on the other."""
    for piece in plate.pieces:
        inset = min(_LEAST_OVERLAP_M, piece.length / 2)
        for point in (piece.point_at(inset), piece.point_at(piece.length - inset)):
            if any(math.dist(point, each.point_at(each.nearest(point))) < _ON_LINE_M for each in other.pieces):
                return True
    return False


def _nearest(feet: dict[str, Point], point: Point) -> str:
    return min(feet, key=lambda name: math.dist(feet[name], point))


def _rounded(point: Point) -> Point:
    """To the millimetre. The offset keeps a foot at a half millimetre from rounding either way."""
    return round(point[0] + 1.3e-4, 3), round(point[1] + 1.3e-4, 3)
