"""The wear of every group of members, at each age."""

from functools import cached_property

import numpy as np
from msgspec import Struct

from shipgui.engine.core.arrays import Array
from shipgui.engine.core.stages import Stages
from shipgui.engine.probability.distributions import MeanAndStd
from shipgui.engine.section.totals import Groups
from shipgui.engine.wear.loss_distribution import Loss
from shipgui.engine.wear.member_forecast import Forecast
from shipgui.model.core.errors import quoted
from shipgui.model.section.profile import Shape

_EATEN = 0.05  # the chance of losing a whole thickness that earns a warning


class Stopped:
    """Losses that stop at the thickness. Arrays are (group, age), after web or flange for means and spreads."""

    def __init__(self, forecast: Forecast, track: Array, wearable_mm: Array, has_flange: bool) -> None:
        """Of the groups on these tracks, with these thicknesses (group, web or flange)."""
        self._forecast, self._track = forecast, track
        self._web_mm, self._flange_mm = np.hsplit(wearable_mm, 2)  # each (group, 1)
        web, flange = forecast.web[track], forecast.flange[track]
        self.mean, self.std = self._within(web, flange)
        self.eaten = web.above(self._web_mm)  # the chance of losing the web's or the flange's whole thickness
        if has_flange:
            self.eaten = np.maximum(self.eaten, flange.above(self._flange_mm))

    @cached_property
    def worst_mean(self) -> Array:
        forecast = self._forecast
        if forecast.worst_web is forecast.web:  # only surveys and work tell a member's places apart
            return self.mean
        return self._within(forecast.worst_web[self._track], forecast.worst_flange[self._track]).mean

    def _within(self, web: Loss, flange: Loss) -> MeanAndStd:
        of_web = of_flange = web.within(self._web_mm)
        if (self._web_mm != self._flange_mm).any() or flange.differs_from(web).any():
            of_flange = flange.within(self._flange_mm)
        return MeanAndStd(np.array([of_web.mean, of_flange.mean]), np.array([of_web.std, of_flange.std]))


class GroupLosses(Struct, frozen=True, eq=False, dict=True):
    """Arrays are (group, age) in mm; means and spreads have a first axis for web and flange."""

    web: Loss
    flange: Loss
    worst_web: Loss  # at the worst place of the group's members, where `web` is as the hull girder has it
    worst_flange: Loss
    mean: Array
    std: Array
    own_share: Array  # of the variance
    ship_share: Array  # (zone, age), as in Forecast
    zone: Array  # the number of each group's zone
    has_rolling: Array  # (group): whether the loss has the rolled thickness in it
    is_worn: Array  # the chance that wear has begun, for only wear condemns steel
    forecast: Forecast
    track: Array  # (group), in the forecast
    warnings: tuple[str, ...]
    batches: tuple[tuple[Shape | None, Array, Stopped], ...]  # those of `Groups`, each with its losses

    @cached_property
    def worst_mean(self) -> Array:
        """At the worst place. It is found on demand, as neither the plots nor the plan need it."""
        worst_mean = np.empty_like(self.mean)
        for _, rows, stopped in self.batches:
            worst_mean[:, rows] = stopped.worst_mean
        return worst_mean


def group_losses(groups: Groups, forecast: Forecast, ages: Array, stages: Stages) -> GroupLosses:
    """Each group's forecast, with the mean and spread of a loss that stops at its thicknesses."""
    _, first_members = np.unique(groups.of_member, return_index=True)
    track = np.array(forecast.track_of_item)[first_members]
    mean, std = np.empty((2, 2, len(track), len(ages)))
    eaten = np.empty((len(track), len(ages)))
    batches = []
    for shape, rows in groups.batches():
        has_flange = shape not in (None, "flat")
        stopped = stages.run(Stopped, forecast, track[rows], groups.wearable[rows], has_flange)
        mean[:, rows], std[:, rows], eaten[rows] = stopped.mean, stopped.std, stopped.eaten
        batches.append((shape, rows, stopped))
    web, flange, worst_web, worst_flange = stages.run(_on_tracks, forecast, track)
    return GroupLosses(
        web=web,
        flange=flange,
        worst_web=worst_web,
        worst_flange=worst_flange,
        mean=mean,
        std=std,
        own_share=forecast.own_share[track],
        ship_share=forecast.ship_share,
        zone=forecast.zone[track],
        has_rolling=forecast.has_rolling[track],
        is_worn=forecast.is_worn[track],
        forecast=forecast,
        track=track,
        warnings=_eaten_warnings(groups, eaten, ages),
        batches=tuple(batches),
    )


def _on_tracks(forecast: Forecast, track: Array) -> list[Loss]:
    """Of the web and the flange, and of each at its worst place."""
    return [loss[track] for loss in (forecast.web, forecast.flange, forecast.worst_web, forecast.worst_flange)]


def _eaten_warnings(groups: Groups, chance: Array, ages: Array) -> tuple[str, ...]:
    """Names the first member that may lose a whole thickness, from the chance (group, age) of that."""
    is_eaten = chance >= _EATEN
    if not is_eaten.any():
        return ()
    first_at = int(is_eaten.any(axis=0).argmax())
    worst_group = int(chance[:, first_at].argmax())
    member = groups.first[worst_group]
    warning = (
        f"Wear eats the whole thickness of {quoted(member.name)} (zone {quoted(member.zone)}) by year "
        f"{ages[first_at]:g}, with a chance of {100 * chance[worst_group, first_at]:.0f} %"
    )
    is_ever_eaten = np.asarray(is_eaten.any(axis=1))
    others = int(is_ever_eaten[groups.of_member].sum()) - 1
    if others:
        warning += f", and of {others} other {'member' if others == 1 else 'members'} within the service life"
    return (f"{warning}. Loss is stopped at the thickness; results from that age on are rough.",)
