"""Which members are most worth gauging next."""

import numpy as np
from msgspec import Struct

from shipgui.engine.core.arrays import Array
from shipgui.engine.hull.section_study import SectionStudy
from shipgui.engine.section.modulus_sheet import TONNES, member_sheet
from shipgui.engine.wear.worn_section import DEPTH_SCALE, modulus_at


class GaugingValue(Struct, frozen=True, eq=False):
    """What gauging each member at one age would be worth. Arrays have one entry a member."""

    age: float
    std_mm: Array  # of its loss
    chance: Array  # of being past its allowance
    variance_removed: Array  # the share of the variance of Z at deck that gauging it would remove
    worth: Array  # 1 for the best


def gauging_value(section: SectionStudy, ages: Array, at: int, error_mm: float) -> GaugingValue:
    """The worth of a reading with a standard error of `error_mm`, at the age with this number.

    It is the mean of two parts, each against the best: what is learnt of Z, and the steel whose fate is in doubt.
    """
    groups = section.groups
    web_std, _ = section.wear.std
    std_mm = web_std[groups.of_member, at]
    # A reading removes cov(Z, loss)² / var(reading) of the variance of Z.
    covariance = std_mm * _modulus_per_std(section, at)
    reading_variance = std_mm**2 + error_mm**2
    modulus_variance = max(float(section.deck.std[at]) ** 2, 1e-30)
    removed = covariance**2 / reading_variance / modulus_variance

    chance = section.renewal.probability[section.renewal.row_of_member, at]
    tonnes = member_sheet(groups, groups.new)[:, TONNES]
    in_doubt = tonnes * chance * (1 - chance)
    worth = removed / max(removed.max(), 1e-12) + in_doubt / max(in_doubt.max(), 1e-3)
    return GaugingValue(
        age=float(ages[at]),
        std_mm=std_mm,
        chance=chance,
        variance_removed=np.minimum(removed, 1.0),
        worth=worth / max(worth.max(), 1e-12),
    )


def _modulus_per_std(section: SectionStudy, at: int) -> Array:
    """The covariance of Z at deck with each member's standardised loss, in m³: through its zone, and by itself."""
    worn_section = section.worn_section
    group = section.groups.of_member
    _, gradient = worn_section.linearised(modulus_at(section.built.deck))
    by_totals = gradient[:DEPTH_SCALE, at]  # the depth's scale does not wear
    zone_of_group = section.wear.zone.tolist()
    with_zone = np.array([by_totals @ worn_section.with_zone[zone][at] for zone in zone_of_group])[group]
    # m is the member, i the section's total and k the integral of the member's cross-section.
    alone = np.einsum("i,mik,mk->m", by_totals, section.groups.member_weights, worn_section.by_wear[group, at])
    own_share = section.wear.own_share[group, at]
    return np.asarray(np.sqrt(1 - own_share) * with_zone + own_share * alone)
