"""At which belts the hull girder is forecast, age by age."""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from shipgui.engine.core.arrays import Array

UPPER, LOWER = 0, 1  # the members whose wear costs most Z at deck, and those whose wear costs most at keel
_TINY = 1e-12


class Station(NamedTuple):
    """A belt at which the hull girder may be forecast."""

    belt: str
    lender: str | None = None  # the full belt from which one with few readings takes the rest


class Blend(NamedTuple):
    """The section that is forecast, as a weighted mean of some stations."""

    stations: list[Station]
    weights: Array  # (UPPER or LOWER, station, age)


def halves_of(leverage: Array) -> Array:
    """(member): UPPER or LOWER."""
    return np.where(leverage[0] > leverage[1], UPPER, LOWER)


def worst_at_each_age(costs: Array, first: int) -> Array:
    """The station (deck or keel, age) that loses most, from `costs` (station, deck or keel, half, age).

    Before the age numbered `first`, no belt is known to differ from another, so that age's choice stands.
    """
    worst = costs.sum(axis=2).argmax(axis=0)
    worst[:, :first] = worst[:, [first]]
    return np.asarray(worst)


def worst_blend(costs_at: Mapping[Station, Array], first: int) -> Blend:
    """One section that has the Z at deck of the worst belt for the deck, and the Z at keel of the worst for the keel.

    It takes its upper members mostly from the first, and its lower ones mostly from the second. Each half costs the
    far side some Z too, so all of each would make it weaker than either belt.
    """
    stations = sorted(costs_at, key=lambda at: (at.lender is not None, at.belt, at.lender or ""))
    costs = np.array([costs_at[at] for at in stations])
    for_deck, for_keel = worst_at_each_age(costs, first)
    ages = np.arange(costs.shape[-1])
    at_deck, at_keel = (costs[for_deck, :, :, ages] - costs[for_keel, :, :, ages]).transpose(1, 2, 0)
    # Of the difference between the belts: what the far half gives back of the near half's cost.
    back_at_deck = np.clip(-at_deck[LOWER] / np.maximum(at_deck[UPPER], _TINY), 0.0, 1.0)
    back_at_keel = np.clip(at_keel[UPPER] / np.maximum(-at_keel[LOWER], _TINY), 0.0, 1.0)
    upper_share = (1 - back_at_deck) / np.maximum(1 - back_at_deck * back_at_keel, _TINY)
    from_decks_belt = np.array([upper_share, back_at_keel * upper_share])[:, None]
    used = np.union1d(for_deck, for_keel)[:, None]
    weights = from_decks_belt * (used == for_deck) + (1 - from_decks_belt) * (used == for_keel)
    return Blend([stations[number] for number in used[:, 0]], weights)
