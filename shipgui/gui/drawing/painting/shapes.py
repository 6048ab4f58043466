"""The section as lines and outlines, in metres."""

import math
from itertools import pairwise
from weakref import WeakKeyDictionary

import numpy as np

from shipgui.engine.core.arrays import Array
from shipgui.engine.section.layout import Layout, Member
from shipgui.model.section.lines import Point

_TABLES: WeakKeyDictionary[Member, Array] = WeakKeyDictionary()  # most members outlive an edit


class Shapes:
    """Members as thin lines, for drawing at a small scale and for picking. Openings are numbered after them."""

    def __init__(self, layout: Layout) -> None:
        self.layout = layout
        self.members = (*layout.members, *layout.openings)
        strokes = [_table_of(member) for member in self.members]
        owners = np.repeat(np.arange(len(strokes)), [len(each) for each in strokes]).astype(int)
        table = np.column_stack([np.concatenate([np.zeros((0, 4)), *strokes]), owners])
        mirrored = table[np.array([member.copies == 2 for member in self.members], dtype=bool)[owners]] * (
            -1,
            1,
            -1,
            1,
            1,
        )
        self.is_mirrored = np.arange(len(table) + len(mirrored)) >= len(table)
        table = np.concatenate([table, mirrored])
        self.lines, self.owner = table[:, :4], table[:, 4].astype(int)
        self.is_plate = np.array([member.profile is None for member in self.members], dtype=bool)[self.owner]
        points = self.lines.reshape(-1, 2) if strokes else np.array([(-10.0, 0.0), (10.0, 10.0)])
        self.low, self.high = points.min(axis=0), points.max(axis=0)

    def nearest(self, point: Point, within: float, plates_only: bool = False) -> int | None:
        if not len(self.lines):
            return None
        start, along = self.lines[:, :2], self.lines[:, 2:] - self.lines[:, :2]
        share = np.clip(((point - start) * along).sum(axis=1) / np.maximum((along**2).sum(axis=1), 1e-12), 0, 1)
        gaps = np.hypot(*(start + share[:, None] * along - point).T)
        # At its foot a stiffener yields to the plate.
        gaps[~self.is_plate] += math.inf if plates_only else within / 10
        return int(self.owner[gaps.argmin()]) if gaps.min() <= within else None

    def inside(self, a: Point, b: Point) -> list[int]:
        """The members that lie wholly in a box, on one side or the other."""
        low, high = np.minimum(a, b), np.maximum(a, b)
        ends = self.lines.reshape(-1, 2, 2)
        within = ((low <= ends) & (ends <= high)).all(axis=(1, 2))
        halves = 2 * self.owner + (self.layout.mirrored & (ends[:, :, 0].sum(axis=1) < -1e-6))
        return sorted({int(half) // 2 for half in np.setdiff1d(halves[within], halves[~within])})


def _table_of(member: Member) -> Array:
    if member not in _TABLES:
        _TABLES[member] = np.array(_strokes(member)).reshape(-1, 4)
    return _TABLES[member]


def _strokes(member: Member) -> list[tuple[Point, Point]]:
    if member.profile is None:
        return [pair for piece in member.pieces for pair in pairwise(piece.polyline())]
    shape, height, breadth = member.profile[:3]
    at = member.place
    web = (member.foot, at(height, 0))
    if shape == "flat":
        return [web]
    if shape == "bulb":
        return [
            web,
            (at(height, 0), at(height - breadth / 2, breadth)),
            (at(height - breadth / 2, breadth), at(height - breadth * 1.2, 0)),
        ]
    return [
        web,
        (at(height, -breadth / 2 if shape == "tee" else 0), at(height, breadth / 2 if shape == "tee" else breadth)),
    ]
