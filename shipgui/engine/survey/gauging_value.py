"""Which members are most worth gauging next."""

from dataclasses import dataclass

import numpy as np

from shipgui.engine.core.arrays import Array
from shipgui.engine.hull.section_study import SectionStudy
from shipgui.engine.section.modulus_sheet import TONNES, member_sheet
from shipgui.engine.wear.worn_section import modulus_at


@dataclass(frozen=True, eq=False)
class GaugingValue:
    """One entry a member."""

    age: float
    std_mm: Array
    chance: Array  # of being past its allowance
    variance_removed: Array  # the share of the variance of Z at deck that gauging it would remove
    worth: Array  # 1 for the best


def gauging_value(section: SectionStudy, ages: Array, at: int, error_mm: float) -> GaugingValue:
    """Worth is the mean of two parts, each against the best: what is learnt of Z, and the steel whose fate is
    in doubt.
    """
    worn_section, wear, groups = section.worn_section, section.wear, section.groups
    gradient = worn_section.linearised(modulus_at(section.built.deck))[1][:6, at]
    group = groups.of_member
    own, std = wear.own_share[group, at], wear.std[0, group, at]
    with_zone = np.array([gradient @ worn_section.with_zone[zone][at] for zone in wear.zone.tolist()])[group]
    alone = np.einsum("i,mik,mk->m", gradient, groups.member_weights, worn_section.by_wear[group, at])
    covariance = std * (np.sqrt(1 - own) * with_zone + own * alone)
    removed = covariance**2 / (std**2 + error_mm**2) / max(float(section.deck.std[at]) ** 2, 1e-30)
    chance = section.renewal.probability[section.renewal.row_of_member, at]
    doubt = member_sheet(groups, groups.new)[:, TONNES] * chance * (1 - chance)
    worth = removed / max(removed.max(), 1e-12) + doubt / max(doubt.max(), 1e-3)
    return GaugingValue(float(ages[at]), std, chance, np.minimum(removed, 1.0), worth / max(worth.max(), 1e-12))
