"""The distributions, at each age, of the properties by which a drawn hull girder is judged."""

from operator import itemgetter

import numpy as np
from msgspec import Struct

from shipgui.engine.core.arrays import Array
from shipgui.engine.hull.first_yield import Capacity, first_yield, yield_moments
from shipgui.engine.section.elastic import AsBuilt
from shipgui.engine.section.totals import BOTTOM_FLANGE, DECK_FLANGE, Groups
from shipgui.engine.wear.group_losses import GroupLosses
from shipgui.engine.wear.skewed_girder import Aged, as_normal, with_skew
from shipgui.engine.wear.worn_section import WornSection, modulus_at
from shipgui.model.wear.zones import GirderScatter


class AgedGirder(Struct, frozen=True, eq=False):
    deck: Aged  # Z, in m³
    keel: Aged
    deck_flange: Aged  # area, in m²
    bottom_flange: Aged
    capacity: Capacity
    is_worn: Array  # (age): the chance that wear has begun anywhere


def aged_girder(
    worn: WornSection, groups: Groups, wear: GroupLosses, built: AsBuilt, scatter: GirderScatter, ages: Array
) -> AgedGirder:
    moments = yield_moments(worn, built.yielding)
    moduli = [worn.linearised(modulus_at(fibre)) for fibre in (built.deck, built.keel)]
    flanges = [worn.linearised(itemgetter(total)) for total in (DECK_FLANGE, BOTTOM_FLANGE)]
    properties = [*moduli, *flanges, moments.above, moments.below]
    found = as_normal(worn, properties) if scatter == "normal" else with_skew(worn, groups, wear, properties, ages)
    deck, keel, deck_flange, bottom_flange, above, below = found
    capacity = first_yield(worn, moments, above.actual, below.actual)
    is_worn = np.ones(len(ages)) if scatter == "normal" else wear.is_worn.max(axis=0)
    return AgedGirder(deck, keel, deck_flange, bottom_flange, capacity, is_worn)
