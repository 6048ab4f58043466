"""Plates and stiffeners from lines, symbols and the labels beside them."""

import contextlib
import heapq
import math
from collections import Counter, defaultdict
from collections.abc import Callable, Sequence
from dataclasses import replace
from itertools import pairwise

from shipgui.engine.joints.contacts import near_pairs
from shipgui.files.account import Account, listed
from shipgui.files.dxf import drafting
from shipgui.files.dxf.geometry import Bar, middle, place, slant
from shipgui.files.dxf.labels import Label, Targets
from shipgui.files.dxf.symbols import Symbol
from shipgui.files.dxf.wording import Scantling
from shipgui.files.section.assemble import OPENING_THICKNESS_MM, LoosePlate, LooseStiffener
from shipgui.model.core.errors import InputError, at, quoted
from shipgui.model.core.names import distinct
from shipgui.model.section.lines import Point, Segment, turn
from shipgui.model.section.profile import parse_profile
from shipgui.model.section.structure import Run, Strake

_WIDEST_SPACING_M = 2.5
_AGREES_MM = 0.6
_AS_HIGH = 0.15  # the share by which a stick may differ from its profile
_SHORTEST_STRAKE_M = 0.02
Placed = dict[int, list[Label]]  # by the number of the line or the symbol


def rounded(point: Point) -> Point:
    """Adding zero turns -0.0 into 0.0."""
    return round(point[0], 6) + 0.0, round(point[1], 6) + 0.0


def loose_plate(segment: Segment, strake: Strake, panel: str = "") -> LoosePlate:
    radius = segment.radius and round(segment.radius, 6)
    return LoosePlate(start=rounded(segment.start), end=rounded(segment.end), radius=radius, strake=strake, panel=panel)


def _tell_labels(members: dict[Label, list[str]], account: Account) -> None:
    """What each text was read as, and for which members. Texts that read alike share a line."""
    alike: dict[tuple[str, str], list[str]] = defaultdict(list)
    for label, names in members.items():
        size = f"{label.says.thickness_mm:g} mm" if label.says.thickness_mm else label.says.profile
        grade = label.says.grade and f"grade {label.says.grade}"
        alike[label.words, ", ".join(filter(None, [size, grade]))] += names
    for (words, meaning), names in alike.items():
        key, told = f"the text {quoted(words)}", f"{meaning}, for {', '.join(names)}"
        account.read(key, f"{account.meanings[key]}; {told}" if key in account.meanings else told)


def _placed(
    labels: Sequence[Label], targets: Targets, are_alike: Callable[[int, int], bool], what: str, account: Account
) -> Placed:
    """Each label with its line. A line with none takes those of its mirror image."""
    placed: Placed = defaultdict(list)
    images: Placed = defaultdict(list)
    for label in labels:
        nearest = targets.nearest(label)
        if not nearest:
            account.leave_out(label.named, f"beside no {what}")
        elif not all(are_alike(nearest[0], other) for other in nearest[1:]):
            account.leave_out(label.named, f"as near to one {what} as to another")
        else:
            placed[nearest[0]].append(label)
            if found := targets.image(label, nearest[0]):
                image, number = found
                images[number].append(image)
    for number, mirrored in images.items():
        sides = {label.middle[0] > 0 for label in placed[number]}
        if not sides:
            account.assume(f"A {what} with no label takes that of its mirror image.")
        elif len(sides) > 1 or not any(abs(label.middle[0]) > 0.2 for label in mirrored):
            continue
        placed[number] += [label for label in mirrored if (label.middle[0] > 0) not in sides]
    return {number: found for number, found in placed.items() if found}


def _spread(
    says: dict[int, Label], segments: Sequence[Segment], within_m: float, follows: Callable[[int, int], bool]
) -> int:
    """Hands what is said on from neighbour to neighbour, nearest first. Gives the number that took it."""
    neighbours = defaultdict(list)
    for a, b in near_pairs(segments, within_m) if says else ():
        if follows(a, b):
            neighbours[a].append(b)
            neighbours[b].append(a)
    labelled = len(says)
    waiting = [(0.0, number, number) for number in sorted(says)]
    reached = set()
    while waiting:
        distance, number, source = heapq.heappop(waiting)
        if number not in reached:
            reached.add(number)
            says.setdefault(number, says[source])
            for other in neighbours[number]:
                step = math.dist(middle(segments[number]), middle(segments[other]))
                heapq.heappush(waiting, (distance + step, other, number))
    return len(says) - labelled


def plates_of(
    bars: Sequence[Bar], labels: Sequence[Label], seams: dict[Bar, list[float]], assumed_mm: float, account: Account
) -> list[LoosePlate]:
    """The plates of those bars that carry no data of ours. `seams` are the distances along a bar of its marks."""
    cut = [
        replace(bar, segment=bar.segment.part(start, end))
        for bar in bars
        for start, end in pairwise([0.0, *_apart(seams.get(bar, []), bar.segment.length), bar.segment.length])
    ]
    steel = [bar for bar in cut if not bar.figure.is_opening]

    def in_line(a: int, b: int) -> bool:
        one, other = steel[a].segment, steel[b].segment
        ways = ((x, y) for x in (one, one.reversed()) for y in (other, other.reversed()))
        return any(
            math.dist(x.end, y.start) < 0.002 and abs(turn(x.heading_at(x.length), y.heading)) < 0.3 for x, y in ways
        )

    def runs_on(a: int, b: int) -> bool:
        is_seam = not steel[a].segment.curvature and slant(steel[a].segment.heading, steel[b].segment, (0, 0)) < 1e-4
        is_seam = is_seam and not steel[b].segment.curvature
        return steel[a].figure is steel[b].figure and not is_seam and in_line(a, b)

    segments = [bar.segment for bar in steel]
    placed = _placed(labels, Targets(segments, [bar.figure.insert for bar in steel]), in_line, "plate", account)
    strakes = {number: _strakes(steel[number], found, account) for number, found in placed.items()}
    says = {number: found[0][1] for number, found in strakes.items() if len(found) == 1}
    if _spread(says, segments, 0.002, runs_on):
        account.assume("A plate's label also holds for the unlabelled parts of its curve or polyline, up to a knuckle.")
    plates = [
        loose_plate(bar.segment, Strake(name=f"Opening {number}", thickness_mm=OPENING_THICKNESS_MM, role="opening"))
        for number, bar in enumerate((bar for bar in cut if bar.figure.is_opening and not bar.figure.data), 1)
    ]
    sources: Counter[str] = Counter()
    uses: dict[str, int] = {}
    unknown, ungraded = [], 0
    told = defaultdict(list)
    strays = drafting.strays(steel, {*strakes, *says}, account)
    for number, bar in enumerate(steel):
        if bar.figure.data or number in strays:
            continue
        whole = [(bar.segment, says.get(number))]
        for segment, label in strakes.get(number, whole):
            name = distinct(f"{bar.figure.layer} {bar.figure.number}", uses)
            named = f"{quoted(name)} ({place(middle(segment))})"
            said = label.says if label else Scantling()
            if label:
                told[label].append(named)
            thickness = said.thickness_mm or bar.thickness_mm
            if thickness is None:
                unknown.append(named)
            elif bar.thickness_mm and abs(thickness - bar.thickness_mm) > _AGREES_MM:
                account.assume(
                    f"The plate at {place(middle(segment))} is drawn {bar.thickness_mm:g} mm thick, "
                    f"and labelled {thickness:g} mm. The label is taken."
                )
            sources["from a label" if said.thickness_mm else "as drawn" if thickness else "assumed"] += 1
            ungraded += not said.grade
            plates.append(loose_plate(segment, Strake(name=name, thickness_mm=thickness or assumed_mm, **said.steel())))
    _tell_labels(told, account)
    for source, count in sources.items():
        account.read(f"plates with the thickness {source}", str(count))
    if unknown:
        account.assume(f"The drawing gives no thickness for {listed(unknown)}: {assumed_mm:g} mm is assumed.")
    if ungraded:
        account.assume(f"Grade A is assumed for the plates with no grade ({ungraded} of {sources.total()}).")
    return plates


def _apart(stations: Sequence[float], length: float) -> list[float]:
    """Those that leave no sliver."""
    inner = sorted(each for each in stations if _SHORTEST_STRAKE_M < each < length - _SHORTEST_STRAKE_M)
    return [each for last, each in pairwise([0.0, *inner]) if each - last > _SHORTEST_STRAKE_M]


def _strakes(bar: Bar, labels: Sequence[Label], account: Account) -> list[tuple[Segment, Label]]:
    """The bar with what its labels say. Where they differ, it is cut midway between them."""
    segment = bar.segment
    if bar.figure.data:
        return [(segment, labels[0])]
    sized = [label for label in labels if label.says.thickness_mm] or list(labels)
    says = {label: label.says for label in sized}
    for label in labels:
        if label not in says:  # a grade alone belongs to the nearest thickness
            owner = min(sized, key=lambda each: math.dist(each.middle, label.middle))
            says[owner] = says[owner]._replace(**({} if owner.says.grade else label.says.steel()))
    graded = {label: replace(label, says=said) for label, said in says.items()}
    sized.sort(key=lambda label: segment.nearest(label.middle))
    found, start = [], 0.0
    for one, other in pairwise(sized):
        if says[one] != says[other]:
            here, there = segment.nearest(one.middle), segment.nearest(other.middle)
            if there - here < 0.2:
                raise InputError(f"{one.named} and {other.named} label one plate. Remove or move one in CAD")
            seam = (here + there) / 2
            found.append((segment.part(start, seam), graded[one]))
            start = seam
            account.assume(f"No seam is drawn between two labels: one is put at {place(segment.point_at(seam))}.")
    return [*found, (segment.part(start, segment.length), graded[sized[-1]])]


def stiffeners_of(
    symbols: Sequence[Symbol], labels: Sequence[Label], assumed_mm: float, account: Account
) -> list[LooseStiffener]:
    def in_row(a: int, b: int) -> bool:
        """Whether they are drawn alike, side by side."""
        one, other = symbols[a], symbols[b]
        if one.sizes.shape != other.sizes.shape or abs(turn(one.web.heading, other.web.heading)) > 0.7:
            return False
        if any(abs((x or 0) - (y or 0)) > 0.3 for x, y in zip(one.sizes[3:], other.sizes[3:], strict=True)):
            return False
        is_beside = abs(one.web.offset(other.web.start)) > 0.85 * math.dist(one.web.start, other.web.start)
        return is_beside and math.dist(one.sizes[1:3], other.sizes[1:3]) < (1 if one.sizes.web else 8)

    def is_drawn_so(label: Label, number: int) -> bool:
        sizes = symbols[number].sizes
        if not label.says.profile or not sizes.web:
            return False
        profile = parse_profile(label.says.profile)
        return abs(profile.height - sizes.height) < 2 and abs(profile.web - sizes.web) < 0.3

    webs = [symbol.web for symbol in symbols]
    targets = Targets(webs, [each.figure.insert for each in symbols], suits=is_drawn_so)
    labels = [shaped for label in labels if (shaped := _shaped(label, symbols, targets, account))]
    placed = _placed(labels, targets, in_row, "stiffener", account)
    says = {number: _agreed(found) for number, found in placed.items()}
    if _spread(says, webs, _WIDEST_SPACING_M, in_row):
        account.assume("A stiffener with no label takes that of the nearest in its row that is drawn alike.")
    stiffeners, unknown = [], []
    told = defaultdict(list)
    sources: Counter[str] = Counter()
    for number, symbol in enumerate(symbols):
        said, name = Scantling(), f"L{number + 1}"
        if label := says.get(number):
            said = label.says
            told[label].append(name)
        profile = said.profile or symbol.sizes.designation(assumed_mm)
        with at(f"the stiffener at {place(symbol.web.start)} needs a label"):
            height = parse_profile(profile).height
        if abs(height - symbol.sizes.height) > _AS_HIGH * height:
            account.assume(f"A stiffener drawn {symbol.sizes.height:g} mm high is taken as labelled, {profile}.")
        if not said.profile and not symbol.sizes.web:
            unknown.append(f"{name} ({place(symbol.web.start)})")
        sources["from a label" if said.profile else "as drawn" if symbol.sizes.web else "assumed"] += 1
        if not said.grade:
            account.assume("Grade A is assumed for stiffeners with no grade.")
        stiffeners.append(
            LooseStiffener(
                foot=rounded(symbol.web.start),
                web_deg=math.degrees(symbol.web.heading),
                flange_left=symbol.flange_left,
                run=Run(name=name, profile=profile, start_m=0.0, **said.steel()),
                panel=str(symbol.plate.figure.data.get("panel", "")),
            )
        )
    _tell_labels(told, account)
    for source, count in sources.items():
        account.read(f"stiffeners with the profile {source}", str(count))
    if unknown:
        account.assume(
            f"No label gives the profile of {listed(unknown)}: each is as high as its stick, "
            f"and {assumed_mm:g} mm thick."
        )
    return stiffeners


def _shaped(label: Label, symbols: Sequence[Symbol], targets: Targets, account: Account) -> Label | None:
    """Sizes with no letters take the shape of the stiffener beside them, if it is theirs by its block or its height."""
    sizes = label.says.sizes
    if not sizes:
        return label
    for symbol in (symbols[number] for number in targets.nearest(label)):
        designation = f"{symbol.sizes.letters} {sizes}"
        is_in_block = label.insert and label.insert == symbol.figure.insert
        with contextlib.suppress(InputError):
            height = parse_profile(designation).height
            if is_in_block or abs(height - symbol.sizes.height) <= _AS_HIGH * height:
                account.assume(f"{quoted(label.words)} names no shape, and is taken as it is drawn: {designation}.")
                return replace(label, says=label.says._replace(profile=designation, sizes=None))
    account.leave_out(label.named, "sizes with no letters, that fit no stiffener beside them")
    return None


def _agreed(labels: Sequence[Label]) -> Label:
    """What the labels of one stiffener say together."""
    sized = [label for label in labels if label.says.profile] or labels
    for one, other in pairwise(sized):
        if one.says.profile and parse_profile(one.says.profile) != parse_profile(other.says.profile or ""):
            raise InputError(f"{one.named} and {other.named} label one stiffener. Remove or move one in CAD")
    graded = next((label for label in labels if label.says.grade), labels[0])
    return replace(sized[0], says=sized[0].says._replace(**graded.says.steel()))
