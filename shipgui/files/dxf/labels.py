"""The texts of a drawing that give scantlings, and which line each stands beside."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from shipgui.files.account import Account
from shipgui.files.dxf.geometry import Box, gap, heading_to, middle, place, slant
from shipgui.files.dxf.own_data import Data
from shipgui.files.dxf.sheet import View
from shipgui.files.dxf.shown import Drawing
from shipgui.files.dxf.wording import MARKED, Scantling, scantling_in
from shipgui.model.core.errors import quoted
from shipgui.model.section.lines import TOLERANCE_M, Point, Segment

AT_TEXT = 2.5  # letter heights, within which a line ends at a text
_REACH_M = 0.8
_CLEARLY_NEARER = 1.25


class Leader(NamedTuple):
    tip: Point
    tail: Point


@dataclass(frozen=True, eq=False)
class Label:
    words: str
    says: Scantling
    points: tuple[Point, ...]  # its ends and its middle, or the tip of its leader three times
    height_m: float
    insert: int
    data: Data

    @property
    def middle(self) -> Point:
        return self.points[1]

    @property
    def named(self) -> str:
        return f"{quoted(self.words)} at {place(self.middle)}"


def texts_of(drawing: Drawing, view: View) -> list[Label]:
    """Every text where it stands, whether or not it gives a scantling."""
    texts = []
    for text in drawing.texts:
        *points, above = map(view.point, text.points)
        if all(map(math.isfinite, above)):
            says = scantling_in(text.words) if len(text.words) <= 200 else Scantling()
            texts.append(Label(text.words, says, tuple(points), math.dist(above, points[1]), text.insert, text.data))
    return texts


def labels_of(texts: Sequence[Label], leaders: Sequence[Leader], account: Account) -> list[Label]:
    """The texts that give a scantling. One with a leader stands where that points."""
    labels = []
    for text in texts:
        if text.says == Scantling():
            if not text.data or text.words != text.data.get("says"):
                account.leave_out(quoted(text.words), "not understood in every word as a thickness, grade or profile")
            continue
        reach = AT_TEXT * text.height_m
        tips = [tip for tip, tail in leaders if min(math.dist(tail, point) for point in text.points) < reach]
        labels += [replace(text, points=(tip,) * 3, height_m=0.0) for tip in tips] or [text]
    doubtful = _mere_numbers(labels)
    for label in doubtful:
        account.leave_out(label.named, "a number alone may count frames or longitudinals; write t= before a thickness")
    return [label for label in labels if label not in doubtful]


def _mere_numbers(labels: Sequence[Label]) -> list[Label]:
    """Whole numbers alone, if they count up or the drawing marks its thicknesses."""
    whole = [label for label in labels if label.words.isdecimal()]
    numbers = {int(label.words) for label in whole}
    counts_up = {3, 4} <= numbers or any(numbers.issuperset(range(first, first + 6)) for first in numbers)
    is_marked = any(label.says.thickness_mm and MARKED.search(label.words) for label in labels)
    return whole if counts_up or is_marked else []


class Targets:
    """Lines that a label can be about, each with the block reference that it is in."""

    def __init__(
        self, segments: Sequence[Segment], inserts: Sequence[int], suits: Callable[[Label, int], bool] | None = None
    ) -> None:
        """The lines near a label that it `suits` go before the others."""
        self._suits = suits
        self._segments = segments
        self._inserts = np.array(inserts, dtype=int)
        self._boxes = np.array([Box.around([segment]) for segment in segments]).reshape(-1, 4)

    def image(self, label: Label, number: int) -> tuple[Label, int] | None:
        """The label of this line as it would stand on the line's mirror image, with that line, if there is one."""
        segment = self._segments[number]
        y, z = segment.point_at(min(max(segment.nearest(label.middle), segment.length / 50), segment.length * 0.98))
        image = replace(label, points=((-y, z),) * 3, height_m=0.0, insert=0)
        nearest = self.nearest(image)
        if nearest and y * y > 1e-6 and gap(self._segments[nearest[0]], image.middle) < 0.01:
            return image, nearest[0]
        return None

    def nearest(self, label: Label) -> list[int]:
        """The line that the label is beside, and after it any other that is about as near."""
        reach = max(_REACH_M, 4 * label.height_m)
        wide = reach + math.dist(label.points[0], label.middle)
        is_near = ((self._boxes[:, :2] - wide <= label.middle) & (label.middle <= self._boxes[:, 2:] + wide)).all(1)
        if label.insert and (own := self._inserts == label.insert).sum() == 1:
            return [int(own.argmax())]
        distances = {
            number: self._distance(label, segment)
            for number in np.flatnonzero(is_near).tolist()
            if min(gap(segment := self._segments[number], point) for point in label.points) <= reach
        }
        suited = [number for number in distances if self._suits and self._suits(label, number)]
        ranked = sorted(suited or distances, key=distances.__getitem__)
        return [number for number in ranked if distances[number] <= _CLEARLY_NEARER * distances[ranked[0]] + 1e-6]

    @staticmethod
    def _distance(label: Label, segment: Segment) -> float:
        """A line counts as nearer if the text runs along it, and nearest if it is set just as our export sets it."""
        to_middle = gap(segment, label.middle) + TOLERANCE_M
        if label.height_m and slant(heading_to(label.points[0], label.middle), segment, label.middle) < 0.05:
            is_set_on_it = abs(math.dist(label.middle, middle(segment)) - label.height_m) < 1e-4
            return 0.0 if is_set_on_it else 0.7 * to_middle
        return (min(gap(segment, point) for point in label.points) + to_middle) / 2
