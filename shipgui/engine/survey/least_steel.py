"""The lightest choice of pieces whose renewal brings one cross-section within the hull girder's limits.

Of a few pieces, every choice is tried. Of many, a greedy choice is improved in rounds: each tries every choice among a
dozen bundles of the pieces that are most in doubt. Every choice is held against the true limits, not a linear form.
"""

from collections.abc import Sequence

import numpy as np
from msgspec import Struct

from shipgui.engine.core.arrays import Array
from shipgui.engine.core.interrupt import checkpoint
from shipgui.engine.hull.girder_limits import GirderLimit
from shipgui.engine.hull.girder_renewal import ROUNDING
from shipgui.engine.section import elastic

MOST_TRIED_IN_FULL = 18  # pieces
_BUNDLES = 6  # in a round, of the pieces that are chosen, and as many of the others
_ROUNDS = 120


class Renewable(Struct, frozen=True, eq=False):
    """A worn cross-section, and the pieces of it that may be renewed."""

    built: elastic.AsBuilt
    worn: Array  # (total)
    gains: Array  # (piece, total): what its renewal adds
    weights: Array  # (piece)

    def totals(self, chosen: Array) -> Array:
        """(total, 1) with those pieces renewed."""
        return np.asarray(self.worn + chosen @ self.gains)[:, None]

    def margins(self, limits: Sequence[GirderLimit], totals: Array) -> Array:
        """(limit, case): by what share the totals (total, case) are over each limit."""
        values = {"deck": elastic.modulus(totals, self.built.deck), "keel": elastic.modulus(totals, self.built.keel)}
        # Half of what judging forgives, so that a sum in another order still passes there.
        return np.array([values[each.quantity.key] / each.limit - 1 + ROUNDING / 2 for each in limits])

    def holds(self, limits: Sequence[GirderLimit], totals: Array) -> Array:
        """(case): whether it keeps all the limits."""
        return np.asarray(self.margins(limits, totals).min(axis=0) >= 0)


def least_steel(section: Renewable, limits: Sequence[GirderLimit]) -> Array | None:
    """Which pieces to renew so that the limits on Z hold, or None if no choice will do."""
    nothing = np.zeros(len(section.weights), dtype=bool)
    if section.holds(limits, section.totals(nothing))[0]:
        return nothing
    if len(nothing) <= MOST_TRIED_IN_FULL:
        chosen = _best_turn(section, limits, nothing, [np.array([piece]) for piece in range(len(nothing))])
    else:
        chosen = _searched(section, limits)
    return None if chosen is None else _without_spare(section, limits, chosen)


def _best_turn(section: Renewable, limits: Sequence[GirderLimit], chosen: Array, bundles: list[Array]) -> Array | None:
    """The lightest choice that holds, of all that come from putting in or taking out any of these bundles."""
    totals, weights = section.totals(chosen), np.zeros(1)
    for bundle in bundles:  # each doubles the cases, so a case's binary digits tell which bundles were turned
        signs = np.where(chosen[bundle], -1.0, 1.0)
        totals = np.hstack([totals, totals + (signs @ section.gains[bundle])[:, None]])
        weights = np.concatenate([weights, weights + signs @ section.weights[bundle]])
    weights[~section.holds(limits, totals)] = np.inf
    best = int(weights.round(12).argmin())
    if np.isinf(weights[best]):
        return None
    turned = chosen.copy()
    for digit, bundle in enumerate(bundles):
        turned[bundle] ^= bool(best >> digit & 1)
    return turned


def greedy_order(section: Renewable, limits: Sequence[GirderLimit]) -> list[int]:
    """Takes the piece that makes up most of the shortfall for its weight, until there is none or no piece helps."""
    chosen = np.zeros(len(section.weights), dtype=bool)
    order = []
    while not section.holds(limits, totals := section.totals(chosen))[0]:
        short_now, short_with_each = (
            np.maximum(-section.margins(limits, each), 0.0).sum(axis=0) for each in (totals, totals + section.gains.T)
        )
        worth = np.where(chosen, 0.0, (short_now - short_with_each) / section.weights)
        if worth.max() <= 0:
            break
        order.append(int(worth.argmax()))
        chosen[order[-1]] = True
    return order


def _searched(section: Renewable, limits: Sequence[GirderLimit]) -> Array | None:
    chosen: Array = np.isin(np.arange(len(section.weights)), greedy_order(section, limits))
    if not section.holds(limits, section.totals(chosen))[0]:
        return None
    at_worn = section.margins(limits, section.worn[:, None])
    gains = (section.margins(limits, section.worn[:, None] + section.gains.T) - at_worn) / section.weights
    rng = np.random.default_rng(0)  # the same search, and so the same list, every time
    for _ in range(_ROUNDS):
        checkpoint()
        # A round goes by the limits that are nearly reached, and by chance, so that other pieces get their turn.
        margins = section.margins(limits, section.totals(chosen))[:, 0]
        worth = (np.exp(-100 * (margins - margins.min())) * rng.random(len(limits))) @ gains
        worth *= rng.lognormal(0.0, rng.choice([0.02, 0.1, 0.4]), len(worth))
        rising = np.argsort(worth, kind="stable")
        bundles = []
        for pieces in (rising[chosen[rising]], rising[~chosen[rising]][::-1]):
            sizes = rng.integers(1, rng.choice([1, 3, 8]) + 1, _BUNDLES)
            bundles += [each for each in np.split(pieces, np.cumsum(sizes))[:_BUNDLES] if len(each)]
        better = _best_turn(section, limits, chosen, bundles)
        chosen = chosen if better is None else better
    return chosen


def _without_spare(section: Renewable, limits: Sequence[GirderLimit], chosen: Array) -> Array:
    """Takes pieces away, heaviest first, until each one that is left is needed."""
    chosen = chosen.copy()
    while True:
        without_each = section.totals(chosen) - section.gains.T
        is_spare = chosen & section.holds(limits, without_each)
        if not is_spare.any():
            return chosen
        chosen[np.where(is_spare, section.weights, -np.inf).argmax()] = False
