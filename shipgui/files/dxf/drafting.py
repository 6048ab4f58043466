"""Solid lines that are no steel: datum lines, leaders drawn by hand, revision clouds, and strays."""

import math
import re
from collections import defaultdict
from collections.abc import Collection, Sequence
from itertools import pairwise
from typing import NamedTuple

from shipgui.engine.joints.contacts import MEETS_WITHIN_M, SAME_POINT_M, contacts, near_pairs
from shipgui.engine.joints.graph import connected
from shipgui.files.account import Account
from shipgui.files.dxf.geometry import THICKEST_M, Bar, Box, Figure, gap, middle, place, slant
from shipgui.files.dxf.labels import AT_TEXT, Label, Leader
from shipgui.files.dxf.sheet import box_of
from shipgui.files.dxf.symbols import HIGHEST_M
from shipgui.model.core.errors import quoted
from shipgui.model.section.lines import Point, Segment, turn

_CENTRELINE = re.compile(r"(ship)?(cl|℄|cent(er|re)line)(ofship)?")
_LEVEL = re.compile(r"(design|load|summer|scantling)?(bl|[dls]?wl|cwl|baseline|waterline|draught|draft)m{0,2}")
_APPENDAGE = re.compile(r"keel|bulwark|coaming", re.IGNORECASE)
_LONGEST_LEADER = 30  # letter heights


def line_named(segment: Segment, layer: str) -> str:
    return f"the line from {place(segment.start)} to {place(segment.end)} on layer {quoted(layer)}"


def _is_plain(figure: Figure) -> bool:
    """Whether nothing in the entity itself shows that it is steel."""
    return not (figure.data or figure.is_mid_line or figure.width_mm)


def _is_level(segment: Segment) -> bool:
    return not segment.curvature and abs(math.sin(segment.heading)) < 0.002


def _is_upright(segment: Segment) -> bool:
    return not segment.curvature and abs(math.cos(segment.heading)) < 0.002


def _has_end_at(segment: Segment, point: Point) -> bool:
    return min(math.dist(point, segment.start), math.dist(point, segment.end)) <= SAME_POINT_M


def _is_beside(text: Label, segment: Segment) -> bool:
    return min(gap(segment, point) for point in text.points) < AT_TEXT * text.height_m


def datum_lines(figures: Sequence[Figure], texts: Sequence[Label]) -> dict[Figure, Label]:
    """Long straight lines that a text beside them calls the centreline, the baseline or a waterline."""
    lines = [each for each in figures if _is_plain(each) and len(each.segments) == 1]
    found = {}
    for text in texts:
        letters = re.sub(r"[^a-z℄]", "", text.words.casefold())
        for names, lies_so in ((_CENTRELINE, _is_upright), (_LEVEL, _is_level)):
            for figure in lines if names.fullmatch(letters) else ():
                line = figure.segments[0]
                if line.length > HIGHEST_M and lies_so(line) and _is_beside(text, line):
                    found[figure] = text
    return found


def past_the_hull(datums: Collection[Figure], figures: Sequence[Figure]) -> list[Figure]:
    """Those of the datum lines that run out of the section.

    An open hull's bottom does so too, but the side carries on from its end.
    """
    others = [figure for figure in figures if figure not in datums]
    if not datums or not others:
        return []
    box = box_of(others)
    found = []
    for figure in datums:
        line = figure.segments[0]
        ends = line.start, line.end
        joined = [each for other in others for each in other.segments if any(_has_end_at(each, end) for end in ends)]
        covers = any(gap(line, middle(each)) <= SAME_POINT_M for each in joined)
        low, high = sorted(end[0] if _is_level(line) else end[1] for end in ends)
        first, last = (box.left, box.right) if _is_level(line) else (box.bottom, box.top)
        if max(first - low, high - last) > THICKEST_M and (_is_upright(line) or covers or not joined):
            found.append(figure)
    return found


def centrelines(datums: Collection[Figure]) -> list[Segment]:
    return [figure.segments[0] for figure in datums if _is_upright(figure.segments[0])]


def without_clouds(figures: Sequence[Figure], account: Account) -> list[Figure]:
    """A revision cloud is a row of arcs with cusps between them."""
    kept = []
    for figure in figures:
        arcs = figure.segments
        cusps = sum(abs(turn(a.heading_at(a.length), b.heading)) > 0.3 for a, b in pairwise(arcs))
        if _is_plain(figure) and len(arcs) > 4 and all(each.curvature for each in arcs) and cusps > 1:
            account.leave_out(f"the arcs on layer {quoted(figure.layer)}", "a revision cloud")
        else:
            kept.append(figure)
    return kept


class _Stroke(NamedTuple):
    line: Segment
    figure: Figure


def without_leaders(
    figures: Sequence[Figure], texts: Sequence[Label], account: Account
) -> tuple[list[Figure], list[Leader]]:
    """The other figures, and the leaders that were drawn as plain lines."""
    strokes = [_Stroke(each, figure) for figure in figures for each in figure.segments]
    slanting = [each for each in strokes if _may_lead(each) and 0.15 < abs(math.sin(each.line.heading)) < 0.99]
    if not slanting or not texts:
        return list(figures), []
    near = defaultdict(list)
    for a, b in near_pairs([each.line for each in strokes], THICKEST_M):
        near[strokes[a]].append(strokes[b])
        near[strokes[b]].append(strokes[a])
    texts = [text for text in texts if not _APPENDAGE.search(text.words)]
    leaders: list[Leader] = []
    dropped: set[Figure] = set()
    for stroke in slanting:
        for way in (stroke.line, stroke.line.reversed()):
            if stroke.figure not in dropped and (found := _leader(stroke, way, near, texts)):
                text, parts = found
                dropped.update(parts)
                leaders.append(Leader(tip=way.start, tail=text.middle))
                account.leave_out(line_named(way, stroke.figure.layer), f"a leader, as it ends at {quoted(text.words)}")
    return [figure for figure in figures if figure not in dropped], leaders


def _may_lead(stroke: _Stroke) -> bool:
    return _is_plain(stroke.figure) and len(stroke.figure.segments) <= 2 and not stroke.line.curvature


def _leader(
    stroke: _Stroke, way: Segment, near: dict[_Stroke, list[_Stroke]], texts: Sequence[Label]
) -> tuple[Label, list[Figure]] | None:
    """Its text and its figures, if the way leads askew from a member to a text, with or without a level shoulder.

    A stiffener or a bilge keel stands square to its plate, and a sloping plate is held at both ends.
    """
    onward = [each for each in near[stroke] if gap(each.line, way.end) < THICKEST_M]
    last, free_end = way, way.end
    if onward:
        shoulder = onward[0]
        last = shoulder.line
        if len(onward) > 1 or not (_may_lead(shoulder) and _is_level(last) and _has_end_at(last, way.end)):
            return None
        free_end = max(last.start, last.end, key=lambda end: math.dist(end, way.end))
        if any(each != stroke and gap(each.line, free_end) < THICKEST_M for each in near[shoulder]):
            return None
    at_tip = [each for each in near[stroke] if gap(each.line, way.start) < MEETS_WITHIN_M]
    barbs = [each for each in at_tip if _is_barb(each.figure, way)]
    met = [each.line for each in at_tip if each not in barbs]
    if any(not 0.15 < slant(way.heading, each, way.start) < 0.97 for each in met):
        return None
    if any(_has_end_at(each, way.start) and each.length > HIGHEST_M for each in met):
        return None  # plating turns a corner here
    for text in sorted(texts, key=lambda each: math.dist(each.middle, free_end)):
        if onward:
            width = math.dist(text.points[0], text.points[2])
            is_at_text = _is_beside(text, last) and last.length < width + 6 * text.height_m
        else:
            is_at_text = min(math.dist(free_end, point) for point in text.points) < AT_TEXT * text.height_m
        if is_at_text and text.height_m < way.length < _LONGEST_LEADER * text.height_m:
            return text, [each.figure for each in (stroke, *onward, *barbs)]
    return None


def _is_barb(figure: Figure, way: Segment) -> bool:
    """Whether it is all or half of an arrowhead at the start of the way."""
    corners = [point for each in figure.segments for point in (each.start, each.end)]
    is_narrow = all(gap(way, point) <= 0.5 * math.dist(point, way.start) + SAME_POINT_M for point in corners)
    return _is_plain(figure) and is_narrow and Box.around(figure.segments).size < way.length / 3


def strays(bars: Sequence[Bar], labelled: Collection[int], account: Account) -> set[int]:
    """The numbers of the bars that have no scantling, and are loose or stand out of the hull's side or bottom.

    Others that run out of the hull could be a coaming or an overhang, so they stay, each with a warning.
    """
    if not any(_is_plain(bar.figure) for bar in bars):
        return set()
    links = contacts([bar.segment for bar in bars])
    joints = defaultdict(list)
    for spot in (spot for link in links for spot in link):
        joints[spot.piece].append(bars[spot.piece].segment.point_at(spot.along_m))
    if not joints:
        return set()
    ys, zs = zip(*(point for points in joints.values() for point in points), strict=True)
    hull = Box(min(0.0, *ys), min(zs), max(0.0, *ys), max(zs))
    sized = {n for n, bar in enumerate(bars) if n in labelled or bar.thickness_mm or not _is_plain(bar.figure)}
    group_of = connected(len(bars), ((one.piece, other.piece) for one, other in links))
    girths: dict[int, float] = defaultdict(float)
    for group, bar in zip(group_of, bars, strict=True):
        girths[group] += bar.segment.length
    steel_groups = {max(girths, key=girths.__getitem__), *(group_of[number] for number in sized)}
    found = set()
    for number, bar in enumerate(bars):
        line, named = bar.segment, line_named(bar.segment, bar.figure.layer)
        is_loose = group_of[number] not in steel_groups
        is_outside = _is_outside(middle(line), hull)
        runs_out = any(_is_outside(end, hull) and abs(end[0]) > hull.breadth / 10 for end in (line.start, line.end))
        is_held = len(joints[number]) > 1 and math.dist(min(joints[number]), max(joints[number])) > THICKEST_M
        stands_out = is_outside and (_is_level(line) or _is_upright(line)) and middle(line)[1] < hull.top
        may_be_drafting = number not in sized or (is_held and _is_level(line))
        if is_loose and sized:
            account.leave_out(named, "joined to no plate, and with no thickness of its own")
            found.add(number)
        elif is_loose:
            account.assume(f"Though it is not joined to the hull, {named} is taken as a plate.")
        elif stands_out and number not in sized and not is_held:
            account.leave_out(named, "outside the hull, and with no thickness of its own")
            found.add(number)
        elif (runs_out or is_outside) and may_be_drafting and _is_plain(bar.figure) and not line.curvature:
            account.assume(f"Though it runs out of the hull, {named} is taken as a plate.")
    return found


def _is_outside(point: Point, box: Box) -> bool:
    return box.gap_to(Box(*point, *point)) > THICKEST_M
