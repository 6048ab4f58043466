"""The pieces and the tonnes of the plan's renewals, and of the work at the last docking."""

from collections.abc import Collection, Iterable, Sequence

import numpy as np

from shipgui.engine.core.arrays import Array
from shipgui.engine.plan.ship import DrawnShip
from shipgui.engine.survey.repair import Piece, pieces_of, tonnes_of
from shipgui.model.survey.inspection import SIDES, Event


def whole_pieces(ship: DrawnShip, names: Iterable[str]) -> set[Piece]:
    """Those members on both sides, at every belt."""
    return {piece for name in names for frame in ship.frames for piece in pieces_of(ship.girder, name, SIDES, frame)}


def spared_pieces(ship: DrawnShip, names: Collection[str], age: float, work: Sequence[Event]) -> dict[Piece, float]:
    """Of those members, the pieces that this work renews so shortly before that age that their coating should hold.

    Each comes with the age of that work. A member that is due although all of it is so new is spared only what is
    renewed at that very age.
    """
    zones = {item.name: item.zone for item in ship.items}
    fitted: dict[str, dict[Piece, float]] = {name: {} for name in names}
    for event in sorted(work, key=lambda event: event.age_years):
        if event.kind != "renewal" or event.age_years > age:
            continue
        for name in fitted.keys() & event.members:
            if age - event.age_years <= ship.project.corrosion.zone(zones[name]).coating_life_years:
                reached = (piece for piece in whole_pieces(ship, [name]) if event.covers(piece.side, piece.frame))
                fitted[name] |= dict.fromkeys(reached, event.age_years)
    spared: dict[Piece, float] = {}
    for name, ages in fitted.items():
        is_all_new = bool(ages) and len(ages) == len(whole_pieces(ship, [name]))
        for piece, when in ages.items():
            # Only work at all frames reaches the unnamed belt, and that spares nothing.
            is_swept = "" in ship.frames and piece._replace(frame="") not in ages
            if when == age or not (is_all_new or is_swept):
                spared[piece] = when
    return spared


def fitted_ages(ship: DrawnShip, age: float, work: Sequence[Event]) -> Array:
    """(member): when its oldest steel was fitted, once it is renewed at that age. A spared piece keeps its own age."""
    fitted = np.full(len(ship.girder.names), float(age))
    worked_on = {name for event in work for name in event.members if name in ship.girder.numbers}
    for piece, when in spared_pieces(ship, worked_on, age, work).items():
        member = ship.girder.numbers[piece.member]
        fitted[member] = min(fitted[member], when)
    return fitted


def renewal_tonnes(ship: DrawnShip, names: tuple[str, ...], age: float, work: Sequence[Event]) -> float:
    """Of those members over the ship's `length_m`, less the pieces that are spared."""
    spared = tonnes_of(ship.girder, spared_pieces(ship, names, age, work), ship.project.inspection.renewal_length_m)
    return max(ship.length_m * float(ship.t_per_m @ ship.among(names)) - spared, 0.0)
