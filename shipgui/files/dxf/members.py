"""The members of a section's figures: ours by the data that they carry, and any others by their looks."""

import contextlib
import math
from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import msgspec

from shipgui.files.account import Account
from shipgui.files.dxf import double_lines, scantlings, symbols
from shipgui.files.dxf.geometry import THICKEST_M, Bar, Figure, ahead, gap, middle, slant
from shipgui.files.dxf.labels import Label, Targets
from shipgui.files.dxf.sheet import leave_out
from shipgui.files.dxf.symbols import Symbol
from shipgui.files.dxf.wording import Scantling
from shipgui.files.section.assemble import LoosePlate, LooseStiffener
from shipgui.model.core.errors import InputError, quoted, some_of
from shipgui.model.core.plurals import plural
from shipgui.model.section.lines import Segment, turn
from shipgui.model.section.structure import Run, Strake


class Members(NamedTuple):
    plates: list[LoosePlate]
    stiffeners: list[LooseStiffener]


def members_of(figures: Sequence[Figure], labels: Sequence[Label], assumed_mm: float, account: Account) -> Members:
    records = {figure: record for figure in figures if (record := _record(figure))}
    keys = {str(figure.data.get("key")) for figure in records} - {"None"}
    own = _own_members(records, [label for label in labels if str(label.data.get("key")) in keys], account)
    others = [replace(figure, data={}) for figure in figures if figure not in records]
    labels = [label for label in labels if str(label.data.get("key")) not in keys]
    own_bars = [
        Bar(segment, figure, record.thickness_mm)
        for figure, record in records.items()
        if isinstance(record, Strake)
        for segment in figure.segments
    ]
    if not others:
        return own
    drawn = _drawn_members(others, own_bars, labels, assumed_mm, account)
    return Members([*own.plates, *drawn.plates], [*own.stiffeners, *drawn.stiffeners])


def _record(figure: Figure) -> Strake | Run | None:
    with contextlib.suppress(msgspec.ValidationError):
        if "run" in figure.data and figure.is_closed:
            return msgspec.convert(figure.data["run"], Run)
        return msgspec.convert(figure.data.get("strake"), Strake)
    return None


def _own_members(records: dict[Figure, Strake | Run], labels: Sequence[Label], account: Account) -> Members:
    """Each where its entity now is, and as its label now reads."""
    retyped: dict[str, Scantling] = {}
    for label in labels:
        if label.words != label.data.get("says"):
            if label.says.sizes:
                raise InputError(f"{label.named} needs the letters of its profile, such as FB or HP")
            if retyped.setdefault(str(label.data["key"]), label.says) != label.says:
                raise InputError(f"{label.named} differs from another label of the same member")
            account.assume(f"The label {label.named} was changed in CAD, and is taken as it now reads.")
    members = Members([], [])
    for figure, record in records.items():
        said, panel = retyped.get(str(figure.data.get("key")), Scantling()), str(figure.data.get("panel", ""))
        if isinstance(record, Strake):
            strake = record.but(thickness_mm=said.thickness_mm or record.thickness_mm, **said.steel())
            members.plates.extend(scantlings.loose_plate(segment, strake, panel) for segment in figure.segments)
        else:
            members.stiffeners.append(
                _own_stiffener(figure, record.but(profile=said.profile or record.profile, **said.steel()), panel)
            )
    if records:
        account.read(
            "members with the data of our own export",
            plural(len(records), "plate or stiffener", "plates and stiffeners"),
        )
    return members._replace(stiffeners=_seated(members, account))


def _own_stiffener(figure: Figure, run: Run, panel: str) -> LooseStiffener:
    """Our outline starts up the back of the web, and ends across its root."""
    back, root = figure.segments[0], figure.segments[-1]
    rise = figure.data.get("rise_m")
    return LooseStiffener(
        foot=scantlings.rounded(ahead(middle(root), back.heading, -rise if isinstance(rise, float) else 0.0)),
        web_deg=math.degrees(back.heading),
        flange_left=turn(back.heading, root.heading) < 0,
        run=run,
        panel=panel,
    )


def _seated(members: Members, account: Account) -> list[LooseStiffener]:
    """A stiffener whose plate was moved from under it goes with the plate."""
    segments = [plate.segment for plate in members.plates]
    by_panel = defaultdict(list)
    for plate, segment in zip(members.plates, segments, strict=True):
        by_panel[plate.panel].append(segment)
    seated, moved = [], []
    for stiffener in members.stiffeners:
        foot, own = stiffener.foot, by_panel[stiffener.panel]
        web = math.radians(stiffener.web_deg or 0.0)
        is_left_behind = all(gap(each, foot) > THICKEST_M / 2 for each in own)
        if is_left_behind and all(gap(each, foot) > THICKEST_M / 2 for each in segments):
            across = [each for each in own if slant(web, each, foot) > 0.2]
            if under := min(across, key=lambda each: _off_web(each, stiffener), default=None):
                stiffener = replace(stiffener, foot=under.point_at(under.nearest(foot)))
                moved.append(stiffener.run.name)
        seated.append(stiffener)
    if moved:
        account.assume(f"Stiffeners drawn off their plates are put back on them: {some_of(moved)}.")
    return seated


def _off_web(plate: Segment, stiffener: LooseStiffener) -> float:
    """The distance to the plate, in which a step along the plate counts tenfold."""
    square = abs(plate.offset(stiffener.foot))
    return square + 10 * math.sqrt(max(gap(plate, stiffener.foot) ** 2 - square**2, 0.0))


def _drawn_members(
    figures: Sequence[Figure], own_bars: Sequence[Bar], labels: Sequence[Label], assumed_mm: float, account: Account
) -> Members:
    outlines = {figure: outline for figure in figures if (outline := symbols.outline_of(figure))}
    bars = [*own_bars, *double_lines.bars_of([figure for figure in figures if figure not in outlines], account)]
    marks = symbols.seam_marks(bars)
    seams = defaultdict(list)
    for plate, along in marks.values():
        seams[plate].append(plate.segment.point_at(along))
    if marks:
        account.read("short lines across a plate", f"seams ({len(marks)})")
    bars = [bar for bar in bars if bar not in marks]
    sticks = _not_plates(symbols.from_sticks(bars), bars, labels)
    in_sticks = {bar for stick in sticks for bar in stick.bars}
    bars = [bar for bar in bars if bar not in in_sticks]
    profiles, adrift = symbols.from_outlines(list(outlines.values()), bars)
    leave_out(account, [figure.layer for figure in adrift], "a profile's outline that stands on no plate")
    found = sorted([*sticks, *profiles], key=lambda symbol: symbol.figure.number)
    met = double_lines.meeting(bars)
    stations = {new: [new.segment.nearest(seam) for seam in seams[old]] for old, new in zip(bars, met, strict=True)}
    inserts = {symbol.figure.insert for symbol in found} - {0, *(bar.figure.insert for bar in bars)}
    of_stiffeners = [label for label in labels if _is_of_stiffener(label, labels, inserts)]
    of_plates = [label for label in labels if label not in of_stiffeners]
    for layer in sorted({bar.figure.layer for bar in bars if bar.thickness_mm and not bar.figure.data}):
        account.read(f"double and wide lines on layer {quoted(layer)}", "plates, each taken once along its middle")
    return Members(
        plates=scantlings.plates_of(met, of_plates, stations, assumed_mm, account),
        stiffeners=scantlings.stiffeners_of(found, of_stiffeners, assumed_mm, account),
    )


def _is_of_stiffener(label: Label, labels: Sequence[Label], inserts: set[int]) -> bool:
    """A profile is; and a grade alone, if it is in a stiffener's block or written next to a profile."""
    if label.says.is_of_profile or label.says.thickness_mm:
        return label.says.is_of_profile
    sized = (each for each in labels if each.says.is_of_profile or each.says.thickness_mm)
    nearest = min(sized, key=lambda each: math.dist(each.middle, label.middle), default=None)
    if nearest and nearest.says.is_of_profile and math.dist(nearest.middle, label.middle) < 6 * label.height_m:
        return True
    return label.insert in inserts


def _not_plates(sticks: Sequence[Symbol], bars: Sequence[Bar], labels: Sequence[Label]) -> list[Symbol]:
    """A short plate, such as a coaming, looks like a stick. A thickness written along it or at it tells them apart."""
    targets = Targets([bar.segment for bar in bars], [bar.figure.insert for bar in bars])
    labelled = set()
    for label in labels:
        if (thickness := label.says.thickness_mm) and len(nearest := targets.nearest(label)) == 1:
            bar = bars[nearest[0]]
            if abs((bar.thickness_mm or thickness) - thickness) < 1 and "stiff" not in bar.figure.layer.casefold():
                labelled.add(bar)
    # In a row of stiffeners, the plate's own label is often nearer to a stick than to the plate.
    alike = Counter((stick.plate, stick.sizes) for stick in sticks)
    return [stick for stick in sticks if alike[stick.plate, stick.sizes] > 2 or labelled.isdisjoint(stick.bars)]
