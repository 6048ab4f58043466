"""Which part of the ship a file draws: a starboard half, a port half, or the whole from a corner or the middle."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from shipgui.files.section.assemble import LoosePlate, LooseStiffener
from shipgui.model.core.errors import AmbiguityError
from shipgui.model.section.lines import TOLERANCE_M, Point

HALF_OR_WHOLE = "half"  # the subject of the question; its answers are “yes” and “no”
_NEAR = 0.05  # of a breadth or a depth
_LEAST_WALL = 0.5  # of the depth: less is a centre girder, and no ship's side


@dataclass(frozen=True)
class PartDrawn:
    """How to bring a file's members to our axes, in which a half has y ≥ 0 and the centreline is y = 0."""

    is_half: bool
    is_port: bool = False
    centreline_m: float = 0.0  # the file's y there
    doubt: str = ""  # a sentence for the account, if the file could have meant otherwise

    @property
    def words(self) -> str:
        """For the account."""
        if self.is_half:
            return "the port half, mirrored" if self.is_port else "the starboard half, mirrored"
        return f"the whole section, with its centreline at y = {self.centreline_m:g} m"

    def point(self, point: Point) -> Point:
        y, z = point
        if self.is_port:
            return 0.0 - y, z
        return (round(y - self.centreline_m, 9) + 0.0, z) if self.centreline_m else point

    def plate(self, plate: LoosePlate) -> LoosePlate:
        radius = -plate.radius if plate.radius and self.is_port else plate.radius
        return replace(plate, start=self.point(plate.start), end=self.point(plate.end), radius=radius)

    def stiffener(self, stiffener: LooseStiffener) -> LooseStiffener:
        moved = replace(stiffener, foot=self.point(stiffener.foot))
        if not self.is_port:
            return moved
        return replace(
            moved,
            web_deg=None if moved.web_deg is None else 180 - moved.web_deg,
            flange_left=None if moved.flange_left is None else not moved.flange_left,
        )


def part_drawn(
    plates: Sequence[LoosePlate], remedy: str, is_half: bool | None = None, breadth_m: float | None = None
) -> PartDrawn:
    """From the plates in metres, and what the file or the user states. `remedy` says how to settle a doubt."""
    ys = [y for plate in plates for y, _ in (plate.start, plate.end)]
    low, high = min(ys), max(ys)
    is_port = high < TOLERANCE_M and low < -TOLERANCE_M
    is_one_sided = is_port or low > -TOLERANCE_M
    is_lopsided = min(-low, high) < max(-low, high) / 2
    if not is_one_sided and (is_half is not None or not is_lopsided):
        return PartDrawn(is_half=bool(is_half))
    half = PartDrawn(is_half=True, is_port=is_port)
    whole = PartDrawn(is_half=False, centreline_m=round((low + high) / 2, 9))
    if is_half:
        return half
    has_two_sides = _is_a_side(plates, low) and _is_a_side(plates, high)
    if is_half is False:
        return whole if has_two_sides else PartDrawn(is_half=False)
    if breadth_m and abs(high - low - breadth_m) <= _NEAR * breadth_m:
        return whole
    if is_one_sided:
        if not has_two_sides or (breadth_m and abs(2 * max(-low, high) - breadth_m) <= _NEAR * breadth_m):
            return half
        inner = high if is_port else low
        if abs(inner) < TOLERANCE_M and not _reaches_the_keel(plates, inner):
            return whole
        if not _is_symmetric(plates, whole.centreline_m):
            return half
        if inner == low and abs(inner) < TOLERANCE_M and not breadth_m:  # the format has always made this a half
            doubt = (
                f"The plates start at y = 0, so they were mirrored into a ship {2 * high:g} m broad with a centreline "
                f"bulkhead. They could also be the whole of a ship {high:g} m broad. {remedy}"
            )
            return replace(half, doubt=doubt)
    raise AmbiguityError(
        f"The plates reach from y = {low:g} to {high:g} m, which could be half of the ship or the whole.",
        subject=HALF_OR_WHOLE,
        choices={"yes": "A half, to be mirrored about y = 0", "no": f"The whole, {high - low:g} m broad"},
        remedy=remedy,
    )


def _heights(plates: Sequence[LoosePlate]) -> list[float]:
    return [z for plate in plates for _, z in (plate.start, plate.end)]


def _is_a_side(plates: Sequence[LoosePlate], y: float) -> bool:
    """Whether steel that is steep, and has an end near this y, rises through much of the depth."""
    ys = [each for plate in plates for each, _ in (plate.start, plate.end)]
    reach = _NEAR * (max(ys) - min(ys))
    rise = 0.0
    for plate in plates:
        (y1, z1), (y2, z2) = plate.start, plate.end
        if plate.strake.role != "opening" and min(abs(y1 - y), abs(y2 - y)) <= reach and abs(z2 - z1) >= abs(y2 - y1):
            rise += abs(z2 - z1)
    heights = _heights(plates)
    return rise > _LEAST_WALL * (max(heights) - min(heights))


def _reaches_the_keel(plates: Sequence[LoosePlate], y: float) -> bool:
    """Whether the section is at its lowest at this y, as it is on the centreline and not above a bilge."""
    heights = _heights(plates)
    there = [z for plate in plates for each, z in (plate.start, plate.end) if abs(each - y) < TOLERANCE_M]
    return min(there) - min(heights) <= _NEAR * (max(heights) - min(heights))


def _is_symmetric(plates: Sequence[LoosePlate], middle: float) -> bool:
    """Whether the steel balances about this y, however the plates are cut. A whole ship's does."""
    segments = [plate.segment for plate in plates]
    areas = np.array([each.length * plate.strake.thickness_mm for each, plate in zip(segments, plates, strict=True)])
    offsets = np.array([each.point_at(each.length / 2)[0] for each in segments]) - middle
    reach = max(abs(plate.start[0] - middle) for plate in plates)
    return bool(abs(areas @ offsets) <= 0.01 * reach * areas.sum())
