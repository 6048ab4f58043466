"""The hull girder's properties with the skew of wear: each is nearly a sum of one term a zone.

Mean and variance are those of `WornSection`, at every age. The shape changes slowly, and is worked out at a few.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from shipgui.engine.core.arrays import Array
from shipgui.engine.probability.distributions import Distribution, PositiveNormal
from shipgui.engine.probability.skewed import LEVEL_WEIGHTS, LEVELS, Skewed, shape_of_sum, standardised
from shipgui.engine.section.totals import AREA, Groups
from shipgui.engine.wear.group_losses import GroupLosses
from shipgui.engine.wear.worn_section import DEPTH_SCALE, Linearised, WornSection

_NODE_YEARS = 2.5


class Aged(NamedTuple):
    """A property of the hull girder at each age."""

    actual: Distribution  # with the building tolerances; strength goes by this
    by_wear: Distribution  # without those that no survey has shown; renewal goes by this


def as_normal(worn: WornSection, properties: Sequence[Linearised]) -> list[Aged]:
    """As in Chowdhury 2007, eq. 4-6, where the tolerances count towards renewal too."""
    found = [PositiveNormal(each.mean, worn.std_of(each.gradient)) for each in properties]
    return [Aged(each, each) for each in found]


def with_skew(
    worn: WornSection, groups: Groups, wear: GroupLosses, properties: Sequence[Linearised], ages: Array
) -> list[Aged]:
    gradients = np.array([each.gradient for each in properties])  # (property, total, age)
    variance = _variance(gradients, worn.covariance)
    of_totals = gradients[:, :DEPTH_SCALE]
    wear_variance = _variance(of_totals, worn.wear_covariance)
    nodes = _nodes(ages, is_varying=wear.std[0].any(axis=0))
    to_ages = np.array([np.interp(ages, ages[nodes], unit) for unit in np.eye(len(nodes))])
    by_wear, ratio = _shapes_of_loss(worn, groups, wear, of_totals, nodes)
    overstated = wear_variance * (1 - ratio.reshape(len(properties), -1) @ to_ages)
    variance, wear_variance = (variance - overstated).clip(0), (wear_variance - overstated).clip(0)
    of_wear, of_all = wear_variance[:, nodes].reshape(-1, 1), variance[:, nodes].ravel()
    actual = shape_of_sum(by_wear[:, None], of_wear, np.maximum(of_all - of_wear[:, 0], 0.0))

    def at_all_ages(shapes: Array) -> Array:
        """What is lost becomes what is left: (property, level, age)."""
        return np.asarray(-shapes.reshape(len(properties), len(nodes), -1).transpose(0, 2, 1)[:, ::-1] @ to_ages)

    actual, by_wear = at_all_ages(actual), at_all_ages(by_wear)
    return [
        Aged(
            actual=Skewed(each.mean, np.sqrt(variance[number]), actual[number]),
            by_wear=Skewed(each.mean, np.sqrt(wear_variance[number]), by_wear[number]),
        )
        for number, each in enumerate(properties)
    ]


def _variance(gradients: Array, covariance: Array) -> Array:
    """(property, age), from gradients (property, total, age) and the totals' covariance (age, total, total)."""
    by_age = gradients.transpose(2, 0, 1)
    return np.asarray(((by_age @ covariance) * by_age).sum(axis=2).T.clip(0))


def _nodes(ages: Array, is_varying: Array) -> Array:
    """Places in the ages, none of which depends on the ages that were asked for: with wear's first quarter year."""
    quarters = np.flatnonzero(ages * 4 % 1 == 0)
    first = quarters[np.argmax(is_varying[quarters])]
    regular = quarters[ages[quarters] % _NODE_YEARS == 0]
    return np.union1d(regular, [first, quarters[quarters < first].max(initial=0), quarters[-1]])


class _WearShapes(NamedTuple):
    """Of what wear takes from each property. The first axis runs over properties and nodes."""

    shape: Array
    variance_ratio: Array  # against that of `WornSection`, which correlates the losses themselves and not their ranks


def _shapes_of_loss(
    worn: WornSection, groups: Groups, wear: GroupLosses, gradients: Array, nodes: Array
) -> _WearShapes:
    """Zones that wear apart are convolved. The more they wear as one, the more their sum follows one common rank."""
    thinning = -worn.by_wear[:, nodes] @ groups.weights.transpose(0, 2, 1)  # (group, node, total), for one std
    by_node = gradients[..., nodes].transpose(2, 0, 1) @ thinning.transpose(1, 2, 0)
    drops = by_node.swapaxes(0, 1)  # (property, node, group)
    in_zone = (wear.zone[:, None] == np.unique(wear.zone)).astype(float)  # (group, zone)
    counts = np.bincount(groups.of_member, groups.copies)
    own = wear.own_share[:, nodes].T  # (node, group)

    ranks = _tie_to_zone(thinning[..., AREA].T, own, counts, in_zone).T * LEVELS[:, None, None]
    losses = np.minimum(wear.web[:, nodes].from_normal(ranks), groups.wearable[:, :1]).T  # (node, group, level)
    losses = (losses - (losses @ LEVEL_WEIGHTS)[..., None]) / np.maximum(wear.std[0][:, nodes].T, 1e-9)[..., None]
    zones = in_zone.shape[1]
    of_zones = np.stack([by_node[..., rows] @ losses[:, rows] for rows in in_zone.T > 0], axis=2)
    shapes = standardised(np.sort(of_zones.swapaxes(0, 1).reshape(-1, zones, len(LEVELS))))
    common = ((drops * np.sqrt(1 - own)) @ in_zone).reshape(-1, zones)
    variances = common**2 + ((drops**2 * own / counts) @ in_zone).reshape(-1, zones)

    shape = shape_of_sum(shapes, variances, np.zeros(len(shapes)))
    ship_share = np.tile(wear.ship_share[np.unique(wear.zone)][:, nodes].T, (len(gradients), 1))
    of_ship = common * np.sqrt(ship_share)
    with_others = of_ship * (of_ship.sum(axis=1, keepdims=True) - of_ship)  # covariances
    total = np.maximum((variances + with_others).sum(axis=1), 1e-300)
    if ship_share.any():
        together = np.clip(of_ship.sum(axis=1) ** 2 / total, 0, 1)[:, None]
        unexplained = shape - _along_common_rank(shapes, variances, variances)
        shape = _along_common_rank(shapes, variances, variances + with_others) + (1 - together) * unexplained
        shape = standardised(np.sort(shape))

    # Ranks with a correlation r give losses one of r (1 - h (1 - r)), where h is their share of variance not linear.
    not_linear = 1 - (shapes @ (LEVELS * LEVEL_WEIGHTS)) ** 2
    within = np.tile((1 - own) @ (in_zone / in_zone.sum(axis=0)), (len(gradients), 1))
    not_linear /= np.maximum(within, 0.5)  # a member's, where the zone's mean is smoother
    lost = not_linear * ((1 - within) * common**2 + (1 - ship_share * within) * with_others)
    return _WearShapes(shape, np.clip(1 - lost.sum(axis=1) / total, 0.5, 1.0))


def _along_common_rank(shapes: Array, variances: Array, with_sum: Array) -> Array:
    """The shape of the sum's mean at each of its ranks: every zone is at that rank times its correlation with it."""
    total = with_sum.sum(axis=1, keepdims=True)
    correlation = np.clip(with_sum / np.sqrt(np.maximum(variances * total, 1e-300)), -1, 1)
    middle = len(LEVELS) // 2  # the levels are evenly spaced about zero
    place = middle + correlation[..., None] * np.arange(-middle, middle + 1.0)
    below = np.minimum(place.astype(int), len(LEVELS) - 2)
    entry = below + np.arange(0, shapes.size, len(LEVELS)).reshape(*variances.shape, 1)
    low, high = shapes.take(entry), shapes.take(entry + 1)
    return standardised((np.sqrt(variances)[:, None] @ (low + (place - below) * (high - low)))[:, 0])


def _tie_to_zone(areas: Array, own: Array, counts: Array, in_zone: Array) -> Array:
    """The correlation (node, group) of a member's rank with the steel that its whole zone loses.

    At a rank of that sum, the member's expected loss is then close to its loss at that rank times this.
    """
    common = (areas * np.sqrt(1 - own)) @ in_zone
    variance = common**2 + (areas**2 * own / counts) @ in_zone
    covariance = np.sqrt(1 - own) * (common @ in_zone.T) + own * areas / counts
    return np.asarray(np.clip(covariance / np.sqrt(np.maximum(variance @ in_zone.T, 1e-300)), 0.0, 1.0))
