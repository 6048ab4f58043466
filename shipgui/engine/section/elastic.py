"""Neutral axis, inertia and section moduli from the section's totals."""

from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
from msgspec import Struct

from shipgui.engine.core.arrays import Array, at_least
from shipgui.engine.section.layout import Layout, Member
from shipgui.engine.section.totals import AREA, BOTTOM_FLANGE, DECK_FLANGE, INERTIA, MOMENT, STEEL, Groups
from shipgui.model.core.errors import AnalysisError
from shipgui.model.section.steel import DENSITY_T_M3


class Top(NamedTuple):
    """A point of a coaming or a trunk."""

    member: int
    y_m: float  # from the middle of the breadth
    z_m: float


class Envelope(Struct, frozen=True):
    """The outer dimensions of the plating that counts, in m."""

    breadth: float
    keel: float
    deck_at_side: float
    tops: tuple[Top, ...] = ()


class Fibre(Struct, frozen=True):
    """A height at which stress is taken."""

    name: str
    z_m: float
    lever_factor: float  # 1 above the neutral axis, -1 below; a coaming's is the rule's 0.9 + 0.2 x / B
    yield_mpa: float = 0.0


@dataclass(frozen=True)
class Properties:
    """The elastic properties of the whole section, both sides, in one state of wear."""

    area_m2: float
    neutral_axis_m: float
    inertia_m4: float
    modulus_deck_m3: float
    modulus_keel_m3: float
    deck_flange_m2: float
    bottom_flange_m2: float
    steel_t_per_m: float


class AsBuilt(Struct, frozen=True):
    """The new section's properties, and the fibres at which its stresses are taken for life."""

    properties: Properties
    deck: Fibre
    keel: Fibre
    yielding: tuple[Fibre, ...]  # the highest and the lowest point of each yield stress


def neutral_axis(totals: Array) -> Array:
    """Its height over the baseline in m, from totals (total, ...)."""
    return np.asarray(totals[MOMENT] / totals[AREA])


def inertia(totals: Array) -> Array:
    """About the neutral axis in m⁴, from totals (total, ...)."""
    return np.asarray(totals[INERTIA] - totals[MOMENT] ** 2 / totals[AREA])


def modulus(totals: Array, fibre: Fibre, depth_scale: Any = 1.0) -> Array:
    """Z at a fibre in m³, from totals (total, ...). `depth_scale` stretches the fibre's height with the hull."""
    lever = fibre.lever_factor * (fibre.z_m * depth_scale - neutral_axis(totals))
    return np.asarray(inertia(totals) / at_least(lever, 1e-6))


def properties(totals: Array, deck: Fibre, keel: Fibre) -> Properties:
    """The properties that one set of totals (total) gives."""
    return Properties(
        area_m2=float(totals[AREA]),
        neutral_axis_m=float(neutral_axis(totals)),
        inertia_m4=float(inertia(totals)),
        modulus_deck_m3=float(modulus(totals, deck)),
        modulus_keel_m3=float(modulus(totals, keel)),
        deck_flange_m2=float(totals[DECK_FLANGE]),
        bottom_flange_m2=float(totals[BOTTOM_FLANGE]),
        steel_t_per_m=float(totals[STEEL]) * DENSITY_T_M3,
    )


def as_built(layout: Layout, groups: Groups, envelope: Envelope) -> AsBuilt:
    """The section with no wear. One whose neutral axis is not between keel and deck is refused."""
    totals = groups.totals(groups.new[:, None])[:, 0]
    axis = float(neutral_axis(totals))
    if not envelope.keel + 1e-3 < axis < envelope.deck_at_side - 1e-3:
        raise AnalysisError(
            f"The neutral axis ({axis:.3f} m) is not between the keel ({envelope.keel:g} m) and the deck at side "
            f"({envelope.deck_at_side:g} m). Complete the section, or give the ship's depth"
        )
    effective = [member for member in layout.members if member.share]
    deck = _deck_fibre(layout, envelope, axis)
    keel = Fibre("keel", z_m=envelope.keel, lever_factor=-1.0)
    return AsBuilt(
        properties=properties(totals, deck, keel), deck=deck, keel=keel, yielding=_outermost_fibres(effective, axis)
    )


def _deck_fibre(layout: Layout, envelope: Envelope, axis_m: float) -> Fibre:
    """The deck at side, or the point of a coaming whose lever is longer (UR S5)."""
    candidates = [Fibre("deck", z_m=envelope.deck_at_side, lever_factor=1.0)]
    for top in envelope.tops:
        factor = 0.9 + 0.2 * abs(top.y_m) / envelope.breadth
        candidates.append(Fibre(layout.members[top.member].name, z_m=top.z_m, lever_factor=factor))
    return max(candidates, key=lambda fibre: fibre.lever_factor * (fibre.z_m - axis_m))


def _outermost_fibres(members: list[Member], axis_m: float) -> tuple[Fibre, ...]:
    """For each yield stress, the point farthest above the neutral axis and the one farthest below it."""
    outermost: dict[tuple[float, int], Fibre] = {}
    for member in members:
        for _, z in member.line_points:
            side = 1 if z > axis_m else -1
            known = outermost.get((member.yield_mpa, side))
            if known is None or side * (z - known.z_m) > 1e-9:
                fibre = Fibre(member.name, z_m=z, lever_factor=side, yield_mpa=member.yield_mpa)
                outermost[member.yield_mpa, side] = fibre
    return tuple(outermost.values())
