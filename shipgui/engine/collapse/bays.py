"""The bays of plating between supports. A bay runs on through a joint, into the next panel."""

import math
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from shipgui.engine.section.layout import Layout
from shipgui.engine.section.supports import Support, supports

Stretch = tuple[int, float, float]  # a panel, and the stations from and to, which may run backwards
_JOINED_WITHIN_M = 0.05


class Bay(NamedTuple):
    """An end that is still a joint is on the centreline, where the bay runs on into its mirror image."""

    stretches: list[Stretch]
    ends: tuple[Support, Support]

    @property
    def drawn_m(self) -> float:
        return sum(abs(end - start) for _, start, end in self.stretches)

    @property
    def width_m(self) -> float:
        return self.drawn_m * (2 if "joint" in (self.ends[0].kind, self.ends[1].kind) else 1)

    def reversed(self) -> "Bay":
        return Bay([(panel, end, start) for panel, start, end in self.stretches[::-1]], self.ends[::-1])

    def between(self, near: float, far: float) -> Iterator[Stretch]:
        """The part between two distances from the first end, with its stations rising."""
        for panel, start, end in self.stretches:
            length = abs(end - start)
            low, high = max(near, 0.0), min(far, length)
            if high - low > 1e-9:
                yield (panel, start + low, start + high) if end > start else (panel, start - high, start - low)
            near, far = near - length, far - length


def bays(layout: Layout) -> Iterator[Bay]:
    left: dict[tuple[int, int], Bay] = {}
    last: dict[int, int] = {}
    for panel, along in enumerate(supports(layout)):
        # A stiffener at the very end of a panel stands within the end's own support.
        along = sorted(along, key=lambda s: s.station - 1e-9 * (s.kind == "stiffener") * (1 if s.station else -1))
        left |= {(panel, n): Bay([(panel, a.station, b.station)], (a, b)) for n, (a, b) in enumerate(pairwise(along))}
        last[panel] = len(along) - 2

    def extended(bay: Bay) -> Bay:
        while (end := bay.ends[1]).kind == "joint":
            point = layout.lines[bay.stretches[-1][0]].place(end.station)[0]
            if end.member < 0:
                break
            following = _beyond(layout, point, end.member, last[end.member], left)
            if following is None:
                return Bay(bay.stretches, (bay.ends[0], Support(end.station, "corner")))
            bay = Bay(bay.stretches + following.stretches, (bay.ends[0], following.ends[1]))
        return bay

    while left:
        bay = left.popitem()[1]
        yield extended(extended(bay).reversed()) if "joint" in (bay.ends[0].kind, bay.ends[1].kind) else bay


def _beyond(
    layout: Layout, point: tuple[float, float], panel: int, last: int, left: dict[tuple[int, int], Bay]
) -> Bay | None:
    """Takes out the panel's bay that starts at the joint."""
    for side, number in enumerate((0, last)):
        if (bay := left.get((panel, number))) is None or bay.ends[side].kind != "joint":
            continue
        if math.dist(point, layout.lines[panel].place(bay.ends[side].station)[0]) <= _JOINED_WITHIN_M:
            del left[panel, number]
            return bay.reversed() if side else bay
    return None
