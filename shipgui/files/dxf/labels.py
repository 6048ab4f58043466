"""What the texts of a drawing say of thickness, grade and profile, and which line each stands beside."""

import contextlib
import math
import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

import numpy as np

from shipgui.files.account import Account
from shipgui.files.dxf.geometry import Box, gap, heading_to, middle, slant
from shipgui.files.dxf.own_data import Data
from shipgui.files.dxf.sheet import View
from shipgui.files.dxf.shown import Drawing
from shipgui.model.core.errors import InputError, quoted
from shipgui.model.section.lines import TOLERANCE_M, Point, Segment
from shipgui.model.section.profile import parse_profile

_NUMBER = r"\d+(?:[.,]\d+)?"
_SIZES = re.compile(rf"{_NUMBER}\"?(?:\s*[x×*+/]\s*{_NUMBER}\"?)+(?:\s*r{_NUMBER}(?:/{_NUMBER})?)?", re.IGNORECASE)
_HIGH_TENSILE = re.compile(r"(?<![A-Z])([ADEF])H?[ -]?(32|36|40|47)(?![\d.,])")
_MILD = re.compile(r"(?:(?<=\d)|(?<=mm)|(?<=MM)|\b(?i:gr\.?|grade)|^(?=\())\s*[(\"']?([ABDE])[)\"']?(?=$|\s+at\b)")
_YIELD = re.compile(rf"(?:at\s+)?({_NUMBER})\s*(?:MPa|N/mm[2²])", re.IGNORECASE)
_MARKED = re.compile(
    rf"(?:\b(?:t|thk|th)\.?\s*[=:]?|\b(?:pl|plt|plate)\.?\s*=?)\s*({_NUMBER})(?![\d.,]*\s*[x×/\"])"
    rf"|(?<![\d.,x/])({_NUMBER})\s*(?:mm|thk|pl|plt|t)\b",
    re.IGNORECASE,
)
_INCHES = re.compile(r"(?<![\d.'-])(?:(\d)[ -])?(\d*\.?\d+)(?:/([1-9]\d?))?\s*(?:\"|in\b)")
_OTHER_MEASURE = re.compile(r"\b(bkt|bracket|floor|web frame|collar|weld|gap|dia|radius|spacing|scale|fr)\b|[ø⌀]", re.I)
_REACH_M = 0.8
_CLEARLY_NEARER = 1.25


class Scantling(NamedTuple):
    thickness_mm: float | None = None
    profile: str | None = None
    grade: str | None = None
    yield_mpa: float | None = None

    def steel(self) -> dict[str, Any]:
        """The fields of a strake or a run that it sets, other than its size."""
        return {"grade": self.grade, "yield_mpa": self.yield_mpa} if self.grade else {}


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
        return f"{quoted(self.words)} at y {self.middle[0]:.2f} m, z {self.middle[1]:.2f} m"


def scantling_in(words: str) -> Scantling:
    """All is None if the words give none."""
    if _OTHER_MEASURE.search(words):
        return Scantling()
    grade, yield_mpa = None, None
    if found := _HIGH_TENSILE.search(words):
        grade, words = f"{found[1]}H{found[2]}", words.replace(found[0], " ")
    elif found := _MILD.search(words):
        grade, words = found[1], f"{words[: found.start()]} {words[found.end() :]}"
    if (found := _YIELD.search(words)) and 100 <= _number(found[1]) <= 1000:
        grade, yield_mpa, words = grade or "A", _number(found[1]), words.replace(found[0], " ")
    if profile := _profile_in(words):
        return Scantling(profile=profile, grade=grade, yield_mpa=yield_mpa)
    thickness = _thickness_in(words)
    if thickness is None and re.search(r"\d", words):
        return Scantling()
    return Scantling(thickness_mm=thickness, grade=grade, yield_mpa=yield_mpa)


def _number(text: str) -> float:
    return float(text.replace(",", "."))


def _profile_in(words: str) -> str | None:
    """Sizes with the letters before or after them, if those make a profile."""
    words = re.sub(r"^\d+(\s*[x×-]\s*(?=[A-Za-z])| [x×] (?=[\d.,]+[x×]))", "", words)  # the count
    for sizes in _SIZES.finditer(words):
        before = re.search(r"[A-Za-z.]*[\s-]*$", words[: sizes.start()])
        after = re.match(r"\s*\(?([A-Za-z.]*)", words[sizes.end() :])
        for letters in (before[0] if before else "", after[1] if after else ""):
            designation = f"{letters.strip(' -')} {sizes[0]}"
            with contextlib.suppress(InputError):
                parse_profile(designation)
                return designation.strip()
    return None


def _thickness_in(words: str) -> float | None:
    marked = {_number(found[1] or found[2]) for found in _MARKED.finditer(words)}
    if inches := _INCHES.search(words):
        thickness = round(25.4 * (int(inches[1] or 0) + float(inches[2]) / int(inches[3] or 1)), 3)
    elif len(marked) == 1:
        thickness = marked.pop()
    elif bare := re.fullmatch(rf"[\s(]*({_NUMBER})[\s()\"']*", words):
        thickness = _number(bare[1])
    else:
        return None
    return thickness if 3 <= thickness <= 150 else None


def labels_of(drawing: Drawing, view: View, account: Account) -> list[Label]:
    """The texts that give a scantling. One with a leader stands where that points."""
    leaders = [(view.point(tip), view.point(tail)) for tip, tail in drawing.leaders]
    labels = []
    for text in drawing.texts:
        *points, above = map(view.point, text.points)
        if not all(map(math.isfinite, above)):
            continue
        label = Label(text.words, scantling_in(text.words[:200]), tuple(points), 0.0, text.insert, text.data)
        if label.says == Scantling():
            if not text.data or text.words != text.data.get("says"):
                account.leave_out(quoted(text.words), "no thickness, grade or profile is known in the text")
            continue
        height = math.dist(above, label.middle)
        tips = [tip for tip, tail in leaders if min(math.dist(tail, point) for point in points) < 2.5 * height]
        labels += [replace(label, points=(tip,) * 3) for tip in tips] or [replace(label, height_m=height)]
    doubtful = _mere_numbers(labels)
    for label in doubtful:
        account.leave_out(label.named, "a number alone may count frames or longitudinals; write t= before a thickness")
    return [label for label in labels if label not in doubtful]


def _mere_numbers(labels: Sequence[Label]) -> list[Label]:
    """Whole numbers alone, if they count up or the drawing marks its thicknesses."""
    whole = [label for label in labels if label.words.isdecimal()]
    numbers = {int(label.words) for label in whole}
    counts_up = {3, 4} <= numbers or any(numbers.issuperset(range(first, first + 6)) for first in numbers)
    is_marked = any(label.says.thickness_mm and _MARKED.search(label.words) for label in labels)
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
