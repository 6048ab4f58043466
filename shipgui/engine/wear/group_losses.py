"""The wear of every group of members, at each age."""

from dataclasses import dataclass

import numpy as np

from shipgui.engine.core.arrays import Array
from shipgui.engine.section.totals import Groups
from shipgui.engine.wear.loss_distribution import Loss
from shipgui.engine.wear.member_forecast import Forecast
from shipgui.model.core.errors import quoted

_EATEN = 0.05  # the chance of losing a whole thickness that earns a warning


@dataclass(frozen=True, eq=False)
class GroupLosses:
    """Arrays are (group, age) in mm; means and spreads have a first axis for web and flange."""

    web: Loss
    flange: Loss
    mean: Array
    std: Array
    own_share: Array  # of the variance
    zone: Array  # the number of each group's zone
    warnings: tuple[str, ...]


def group_losses(groups: Groups, forecast: Forecast, ages: Array) -> GroupLosses:
    track = np.array(forecast.track_of_item)[np.unique(groups.of_member, return_index=True)[1]]
    web, flange = forecast.web[track], forecast.flange[track]
    limited = web.within(groups.wearable[:, :1]), flange.within(groups.wearable[:, 1:])
    mean, std = (np.array([pair[moment] for pair in limited]) for moment in (0, 1))
    warnings = tuple(_eaten(groups, web, flange, ages))
    return GroupLosses(web, flange, mean, std, forecast.own_share[track], forecast.zone[track], warnings)


def _eaten(groups: Groups, web: Loss, flange: Loss, ages: Array) -> list[str]:
    flanged = np.array([bool(member.profile and member.profile.shape != "flat") for member in groups.first])
    chance = np.maximum(web.above(groups.wearable[:, :1]), flange.above(groups.wearable[:, 1:]) * flanged[:, None])
    eaten = chance >= _EATEN
    if not eaten.any():
        return []
    index = int(eaten.any(axis=0).argmax())
    worst = int(chance[:, index].argmax())
    member = groups.first[worst]
    others = int(np.isin(groups.of_member, np.flatnonzero(eaten.any(axis=1))).sum()) - 1
    return [
        f"Wear eats the whole thickness of {quoted(member.name)} (zone {quoted(member.record.zone)}) by year "
        f"{ages[index]:g}, with a chance of {100 * chance[worst, index]:.0f} %"
        + (f", and of {others} more members within the service life" if others else "")
        + ". Loss is stopped at the thickness; results from that age on are rough."
    ]
