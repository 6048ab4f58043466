"""The least steel that clears every condemned place and brings each belt within its limits, and any other list."""

import math
from collections.abc import Callable, Collection, Iterable, Sequence
from typing import Literal, NamedTuple

import numpy as np
from msgspec import Struct

from shipgui.engine.core.arrays import Array
from shipgui.engine.section.gaugeable import Gaugeable
from shipgui.engine.section.totals import STEEL
from shipgui.engine.survey.belts import Belt, Girder
from shipgui.engine.survey.findings import Standing
from shipgui.engine.survey.judging import frame_order
from shipgui.engine.survey.least_steel import Renewable, least_steel
from shipgui.engine.survey.survey_study import SurveyStudy
from shipgui.model.section.steel import DENSITY_T_M3
from shipgui.model.survey.frames import belt_of
from shipgui.model.survey.inspection import SIDES, Event, Side

Reason = Literal["added", "forecast", "girder", "condemned"]  # the middle two are for the hull girder
REASONS: tuple[Reason, ...] = ("added", "forecast", "girder", "condemned")
_LEAST_LOSS_MM = 1e-6  # that is worth renewing


class Piece(NamedTuple):
    """A member's steel on one side at one frame."""

    member: str
    side: Side | None  # None if the member has no mirror image
    frame: str  # with none, the whole length is renewed

    def at_each(self, every_frame: Sequence[str]) -> list["Piece"]:
        """The lengths of steel that it is weighed as."""
        return [self] if self.frame else [self._replace(frame=frame) for frame in every_frame]

    def is_among(self, pieces: Collection["Piece"]) -> bool:
        return self in pieces or self._replace(frame="") in pieces


class Line(NamedTuple):
    """Pieces of one member that are renewed for one reason: a row of the repair's list."""

    item: int
    side: Side | None  # None is both, or the one that there is
    frames: tuple[str, ...]  # none is the whole length
    reason: Reason
    pieces: tuple[Piece, ...]
    t_per_m: float | None  # as built, summed over its lengths; None if it is not drawn


class Repair(Struct, frozen=True, eq=False):
    """A list of steel to renew, and the ship as it would leave it."""

    age_years: float
    pieces: frozenset[Piece]
    lines: tuple[Line, ...]
    t_per_m: float  # as built. A member's side counts once, at however many frames
    belts: tuple[Belt, ...]
    left_condemned: tuple[Standing, ...]

    @property
    def members(self) -> list[str]:
        return list(dict.fromkeys(line.pieces[0].member for line in self.lines))

    @property
    def is_enough(self) -> bool:
        return not self.left_condemned and not any(belt.state.is_condemned for belt in self.belts)

    def tonnes(self, length_m: float) -> float:
        """With each piece of that length."""
        return length_m * sum(line.t_per_m or 0.0 for line in self.lines)

    def events(self) -> list[Event]:
        """The work that renews just these pieces: one entry for each side and set of frames."""
        members: dict[tuple[Side | None, tuple[str, ...]], list[str]] = {}
        for line in self.lines:
            members.setdefault((line.side, line.frames), []).append(line.pieces[0].member)
        return [
            Event.on(names, kind="renewal", age_years=self.age_years, side=side, frames=frames)
            for (side, frames), names in members.items()
        ]


def least_pieces(girder: Girder, frames: Sequence[str], losses_mm: Array, needed: Iterable[Piece]) -> frozenset[Piece]:
    """The needed pieces, and the least steel more that brings each frame's section within its limits.

    The losses (frame, side, face, member) may be gauged or forecast. A frame that no renewal can bring within its
    limits adds nothing. The unnamed frame goes first, as its pieces serve all the others.
    """
    pieces = set(needed)
    worn = girder.worn_totals(losses_mm)
    gains = girder.counts[..., None] * girder.new_totals - worn
    weights = np.broadcast_to(girder.new_totals[:, STEEL], girder.counts.shape)
    for belt in sorted(range(len(frames)), key=lambda belt: frame_order(frames[belt])):
        is_renewed = _renewed_at(girder, pieces, frames[belt])
        is_free = girder.counts & ~is_renewed & (losses_mm[belt].max(axis=1) > _LEAST_LOSS_MM)
        totals = worn[belt].sum(axis=(0, 1)) + gains[belt][is_renewed].sum(axis=0)
        section = Renewable(girder.section.built, totals, gains=gains[belt][is_free], weights=weights[is_free])
        chosen = least_steel(section, girder.renewal.deciding)
        if chosen is not None:
            for side, member in np.argwhere(is_free)[chosen].tolist():
                pieces.update(pieces_of(girder, girder.names[member], [SIDES[side]], frames[belt]))
    return _without_repeats(pieces)


def pieces_of(girder: Girder | None, member: str, sides: Iterable[Side], frame: str) -> list[Piece]:
    """The member's steel on those sides."""
    if girder and member in girder.singles:
        return [Piece(member, None, frame)]
    return [Piece(member, side, frame) for side in sides]


def pieces_renewed(girder: Girder, work: Iterable[Event], every_frame: Sequence[str]) -> frozenset[Piece]:
    """The drawn steel that this work renews. Work at all frames is at each of `every_frame`."""
    renewed = _without_repeats(
        {
            piece
            for event in work
            if event.kind == "renewal"
            for name in event.members
            if name in girder.numbers
            for frame in event.frames or [""]
            for piece in pieces_of(girder, name, [event.side] if event.side else SIDES, frame)
        }
    )
    return frozenset(each for piece in renewed for each in piece.at_each(every_frame))


def tonnes_of(girder: Girder, pieces: Iterable[Piece], length_m: float) -> float:
    """As built, with each piece of that length. The positions at a frame lie within one such length."""
    lengths = {piece._replace(frame=belt_of(piece.frame)) for piece in pieces}
    steel_m2 = math.fsum(girder.new_totals[girder.numbers[piece.member], STEEL] for piece in lengths)
    return length_m * DENSITY_T_M3 * steel_m2


def _renewed_at(girder: Girder, pieces: Iterable[Piece], frame: str) -> Array:
    """(side, member): whether it is among the pieces at that frame."""
    is_renewed = np.zeros(girder.counts.shape, dtype=bool)
    for piece in pieces:
        if piece.frame in ("", frame) and piece.member in girder.numbers:
            is_renewed[SIDES.index(piece.side or SIDES[0]), girder.numbers[piece.member]] = True
    return is_renewed


def _without_repeats(pieces: Collection[Piece]) -> frozenset[Piece]:
    """What is renewed over the whole length needs no entry at a frame."""
    return frozenset(each for each in pieces if not each.frame or each._replace(frame="") not in pieces)


def pieces_at(girder: Girder | None, entry: Standing) -> list[Piece]:
    """The steel on which a finding still stands."""
    if not entry.sides:
        return []
    return pieces_of(girder, entry.judged.place.member, entry.sides, entry.judged.place.belt)


def _condemned_pieces(study: SurveyStudy) -> set[Piece]:
    return {piece for entry in study.latest.findings.condemned for piece in pieces_at(study.girder, entry)}


def least_repair(study: SurveyStudy, items: Sequence[Gaugeable]) -> Repair:
    """Of the ship as the last survey and all the work on record leave it."""
    condition = study.latest
    pieces = _without_repeats(_condemned_pieces(study))
    if study.girder and condition.steel and condition.needs_repair:
        frames = [belt.frame for belt in condition.belts]
        pieces = least_pieces(study.girder, frames, condition.steel.losses_mm, needed=pieces)
    return repair_of(study, items, pieces)


def repair_of(
    study: SurveyStudy, items: Sequence[Gaugeable], chosen: Collection[Piece], by_hand: Collection[Piece] = ()
) -> Repair:
    """What renewing these pieces would do. Those `by_hand` are listed as the user's own."""
    girder, condition = study.girder, study.latest
    numbers = {item.name: number for number, item in enumerate(items)}
    numbers |= {each.judged.place.member: each.judged.item for each in condition.findings.condemned}  # drawn or not
    pieces = _without_repeats({piece for piece in chosen if piece.member in numbers})
    condemned = {each for piece in _condemned_pieces(study) for each in (piece, piece._replace(frame=""))}
    belt_numbers = {belt.frame: number for number, belt in enumerate(condition.belts)}
    t_per_m = dict(zip(girder.names, girder.new_totals[:, STEEL] * DENSITY_T_M3, strict=True)) if girder else {}
    done = pieces_renewed(girder, condition.findings.work_since, condition.frames) if girder else frozenset()

    def reason(piece: Piece) -> Reason:
        if piece in condemned:
            return "condemned"
        if piece in by_hand or condition.steel is None or piece.frame not in belt_numbers:
            return "added"
        side = SIDES.index(piece.side or SIDES[0])
        belts = [belt_numbers[each.frame] for each in piece.at_each(condition.frames)]
        return "girder" if condition.steel.is_measured[belts, side, :, numbers[piece.member]].any() else "forecast"

    def weight(own: Sequence[Piece]) -> float | None:
        """A piece on the whole length is weighed at each belt where this docking has not renewed it yet."""
        if own[0].member not in t_per_m:
            return None
        lengths = sum(len(set(piece.at_each(condition.frames)) - done) or 1 for piece in own)
        return float(t_per_m[own[0].member]) * lengths

    gathered: dict[tuple[int, Reason], list[Piece]] = {}
    for piece in sorted(pieces, key=lambda piece: (numbers[piece.member], piece.side, frame_order(piece.frame))):
        gathered.setdefault((numbers[piece.member], reason(piece)), []).append(piece)
    lines = [line for (item, why), own in gathered.items() for line in _lines(item, why, own, weight)]
    sides = dict.fromkeys((piece.member, piece.side) for line in lines for piece in line.pieces)
    return Repair(
        age_years=condition.findings.gauged_years,
        pieces=pieces,
        lines=tuple(sorted(lines, key=lambda line: -REASONS.index(line.reason))),
        t_per_m=float(sum(t_per_m.get(member, 0.0) for member, _ in sides)),
        belts=_belts_after(study, pieces),
        left_condemned=tuple(
            entry
            for entry in condition.findings.condemned
            if not all(piece.is_among(pieces) for piece in pieces_at(girder, entry))
        ),
    )


def _lines(
    item: int, reason: Reason, pieces: Sequence[Piece], weight: Callable[[Sequence[Piece]], float | None]
) -> list[Line]:
    """One line if both sides are renewed at the same frames, and otherwise one a side."""
    by_side: dict[Side | None, list[Piece]] = {}
    for piece in pieces:
        by_side.setdefault(piece.side, []).append(piece)
    if len(by_side) == 2 and len({tuple(piece.frame for piece in own) for own in by_side.values()}) == 1:
        by_side = {None: list(pieces)}
    return [
        Line(
            item=item,
            side=side,
            frames=tuple(dict.fromkeys(piece.frame for piece in own if piece.frame)),
            reason=reason,
            pieces=tuple(own),
            t_per_m=weight(own),
        )
        for side, own in by_side.items()
    ]


def _belts_after(study: SurveyStudy, pieces: Collection[Piece]) -> tuple[Belt, ...]:
    girder, steel = study.girder, study.latest.steel
    if girder is None or steel is None or not pieces:
        return study.latest.belts
    is_renewed = np.array([_renewed_at(girder, pieces, belt.frame) for belt in steel.each])
    return steel.with_renewed(girder, is_renewed).each
