"""Neutral axis, inertia and section moduli from the section's totals."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from shipgui.engine.core.arrays import Array, at_least
from shipgui.engine.section.layout import Envelope, Layout
from shipgui.engine.section.totals import AREA, BOTTOM_FLANGE, DECK_FLANGE, INERTIA, MOMENT, STEEL, Groups
from shipgui.model.core.errors import AnalysisError
from shipgui.model.section.steel import DENSITY_T_M3


@dataclass(frozen=True)
class Fibre:
    """A height at which stress is taken."""

    name: str
    z_m: float
    lever_factor: float  # 1 above the neutral axis, -1 below; a coaming's is the rule's 0.9 + 0.2 x / B
    yield_mpa: float = 0.0


@dataclass(frozen=True)
class Properties:
    """Of both sides."""

    area_m2: float
    neutral_axis_m: float
    inertia_m4: float
    modulus_deck_m3: float
    modulus_keel_m3: float
    deck_flange_m2: float
    bottom_flange_m2: float
    steel_t_per_m: float


@dataclass(frozen=True)
class AsBuilt:
    properties: Properties
    deck: Fibre
    keel: Fibre
    yielding: tuple[Fibre, ...]  # the highest and the lowest point of each yield stress


def neutral_axis(totals: Array) -> Array:
    return np.asarray(totals[MOMENT] / totals[AREA])


def inertia(totals: Array) -> Array:
    return np.asarray(totals[INERTIA] - totals[MOMENT] ** 2 / totals[AREA])


def modulus(totals: Array, fibre: Fibre, depth_scale: Any = 1.0) -> Array:
    lever = fibre.lever_factor * (fibre.z_m * depth_scale - neutral_axis(totals))
    return np.asarray(inertia(totals) / at_least(lever, 1e-6))


def properties(totals: Array, deck: Fibre, keel: Fibre) -> Properties:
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
    totals = groups.totals(groups.new[:, None])[:, 0]
    axis = float(neutral_axis(totals))
    if not envelope.keel + 1e-3 < axis < envelope.deck_at_side - 1e-3:
        raise AnalysisError(
            f"The neutral axis ({axis:.3f} m) is not between the keel ({envelope.keel:g} m) and the deck at side "
            f"({envelope.deck_at_side:g} m). Complete the section, or give the ship's depth"
        )
    counting = [(member, member.line_points) for member in layout.members if member.share]
    coamings = [
        Fibre(member.name, z, 0.9 + 0.2 * abs(y) / envelope.breadth)
        for member, points in counting
        if member.strake.role == "coaming"
        for y, z in points
    ]
    deck = max([Fibre("deck", envelope.deck_at_side, 1.0), *coamings], key=lambda f: f.lever_factor * (f.z_m - axis))
    keel = Fibre("keel", envelope.keel, -1.0)
    outermost: dict[tuple[float, int], Fibre] = {}
    for member, points in counting:
        for _, z in points:
            side = 1 if z > axis else -1
            known = outermost.get((member.yield_mpa, side))
            if known is None or side * (z - known.z_m) > 1e-9:
                outermost[member.yield_mpa, side] = Fibre(member.name, z, side, member.yield_mpa)
    return AsBuilt(properties(totals, deck, keel), deck, keel, tuple(outermost.values()))
