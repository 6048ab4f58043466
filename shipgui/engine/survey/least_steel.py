"""The lightest choice of pieces whose renewal brings one cross-section within the hull girder's limits.

Of a few pieces, every choice is tried. Of many, a greedy choice is improved in rounds: each tries every choice among a
dozen bundles of the pieces that are most in doubt. Every choice is held against the true limits, not a linear form.
"""

from dataclasses import dataclass

import numpy as np

from shipgui.engine.core.arrays import Array
from shipgui.engine.core.interrupt import checkpoint
from shipgui.engine.hull.girder_renewal import ROUNDING, Proof
from shipgui.engine.section import elastic
from shipgui.engine.section.totals import BOTTOM_FLANGE, DECK_FLANGE

MOST_TRIED_IN_FULL = 18  # pieces
_BUNDLES = 6  # in a round, of the pieces that are chosen, and as many of the others
_ROUNDS = 120


@dataclass(frozen=True, eq=False)
class Renewable:
    """A worn cross-section, and the pieces of it that may be renewed."""

    built: elastic.AsBuilt
    worn: Array  # (total)
    gains: Array  # (piece, total): what its renewal adds
    weights: Array  # (piece)

    def totals(self, chosen: Array) -> Array:
        """(total, 1) with those pieces renewed."""
        return np.asarray(self.worn + chosen @ self.gains)[:, None]

    def margins(self, proof: Proof, totals: Array) -> Array:
        """(limit, case): by what share the totals (total, case) are over each limit."""
        values = {
            "deck": elastic.modulus(totals, self.built.deck),
            "keel": elastic.modulus(totals, self.built.keel),
            "deck_flange": totals[DECK_FLANGE],
            "bottom_flange": totals[BOTTOM_FLANGE],
        }
        # Half of what judging forgives, so that a sum in another order still passes there.
        return np.array([values[each.quantity.key] / each.limit - 1 + ROUNDING / 2 for each in proof])

    def holds(self, proof: Proof, totals: Array) -> Array:
        """(case): whether it keeps all the proof's limits."""
        return np.asarray(self.margins(proof, totals).min(axis=0) >= 0)


def least_steel(section: Renewable, proofs: tuple[Proof, ...]) -> Array | None:
    """Which pieces to renew so that one of the proofs holds, or None if no choice will do."""
    nothing = np.zeros(len(section.weights), dtype=bool)
    if any(section.holds(proof, section.totals(nothing))[0] for proof in proofs):
        return nothing
    if len(nothing) <= MOST_TRIED_IN_FULL:
        singly = [np.array([piece]) for piece in range(len(nothing))]
        choices = [_best_turn(section, proof, nothing, singly) for proof in proofs]
    else:
        choices = [_searched(section, proof) for proof in proofs]
    trimmed = [_without_spare(section, proofs, chosen) for chosen in choices if chosen is not None]
    return min(trimmed, key=lambda chosen: float(chosen @ section.weights), default=None)


def _best_turn(section: Renewable, proof: Proof, chosen: Array, bundles: list[Array]) -> Array | None:
    """The lightest choice that holds, of all that come from putting in or taking out any of these bundles."""
    totals, weights = section.totals(chosen), np.zeros(1)
    for bundle in bundles:  # each doubles the cases, so a case's binary digits tell which bundles were turned
        signs = np.where(chosen[bundle], -1.0, 1.0)
        totals = np.hstack([totals, totals + (signs @ section.gains[bundle])[:, None]])
        weights = np.concatenate([weights, weights + signs @ section.weights[bundle]])
    weights[~section.holds(proof, totals)] = np.inf
    best = int(weights.round(12).argmin())
    if np.isinf(weights[best]):
        return None
    turned = chosen.copy()
    for digit, bundle in enumerate(bundles):
        turned[bundle] ^= bool(best >> digit & 1)
    return turned


def greedy_order(section: Renewable, proof: Proof) -> list[int]:
    """Takes the piece that makes up most of the shortfall for its weight, until there is none or no piece helps."""
    chosen = np.zeros(len(section.weights), dtype=bool)
    order = []
    while not section.holds(proof, totals := section.totals(chosen))[0]:
        short_now, short_with_each = (
            np.maximum(-section.margins(proof, each), 0.0).sum(axis=0) for each in (totals, totals + section.gains.T)
        )
        worth = np.where(chosen, 0.0, (short_now - short_with_each) / section.weights)
        if worth.max() <= 0:
            break
        order.append(int(worth.argmax()))
        chosen[order[-1]] = True
    return order


def _searched(section: Renewable, proof: Proof) -> Array | None:
    chosen: Array = np.isin(np.arange(len(section.weights)), greedy_order(section, proof))
    if not section.holds(proof, section.totals(chosen))[0]:
        return None
    at_worn = section.margins(proof, section.worn[:, None])
    gains = (section.margins(proof, section.worn[:, None] + section.gains.T) - at_worn) / section.weights
    rng = np.random.default_rng(0)  # the same search, and so the same list, every time
    for _ in range(_ROUNDS):
        checkpoint()
        # A round goes by the limits that are nearly reached, and by chance, so that other pieces get their turn.
        margins = section.margins(proof, section.totals(chosen))[:, 0]
        worth = (np.exp(-100 * (margins - margins.min())) * rng.random(len(proof))) @ gains
        worth *= rng.lognormal(0.0, rng.choice([0.02, 0.1, 0.4]), len(worth))
        rising = np.argsort(worth, kind="stable")
        bundles = []
        for pieces in (rising[chosen[rising]], rising[~chosen[rising]][::-1]):
            sizes = rng.integers(1, rng.choice([1, 3, 8]) + 1, _BUNDLES)
            bundles += [each for each in np.split(pieces, np.cumsum(sizes))[:_BUNDLES] if len(each)]
        better = _best_turn(section, proof, chosen, bundles)
        chosen = chosen if better is None else better
    return chosen


def _without_spare(section: Renewable, proofs: tuple[Proof, ...], chosen: Array) -> Array:
    """Takes pieces away, heaviest first, until each one that is left is needed."""
    chosen = chosen.copy()
    while True:
        without_each = section.totals(chosen) - section.gains.T
        is_spare = chosen & np.any([section.holds(proof, without_each) for proof in proofs], axis=0)
        if not is_spare.any():
            return chosen
        chosen[np.where(is_spare, section.weights, -np.inf).argmax()] = False
