"""Each member's loss against age. Until a survey or work says otherwise, it is its zone's."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from shipgui.engine.core.arrays import Array
from shipgui.engine.wear.loss_distribution import Loss, ZoneLosses, zone_losses
from shipgui.model.wear.zones import Corrosion


@dataclass(frozen=True, eq=False)
class Forecast:
    """Members that wear alike share a track. Arrays are (track, age), and losses are in mm."""

    track_of_item: tuple[int, ...]
    web: Loss  # as the hull girder has it: the mean of the two sides, at the belts that govern
    flange: Loss
    worst_web: Loss  # at the member's worst place, which its allowance and its buckling go by
    worst_flange: Loss
    doubtful_web: Loss  # at the place with the longest tail, which may be one that was not gauged
    doubtful_flange: Loss
    own_share: Array  # of the variance; the rest is common to the zone
    ship_share: Array  # (zone, age): of the variance common to a zone, the share that is common to all zones
    zone: Array  # (track)
    has_rolling: Array  # (track): whether the loss is against the drawing, with the rolled thickness learnt and in it
    is_worn: Array  # the chance that wear has begun, for only wear condemns steel
    warnings: tuple[str, ...] = ()
    # Of steel fitted after the last survey, against the years since; None if the surveys teach nothing of it.
    of_new_steel: Callable[[], "Forecast"] | None = None

    def of(self, item: int) -> tuple[Loss, Loss]:
        """The web's and the flange's loss at the item's worst place."""
        track = self.track_of_item[item]
        return self.worst_web[track], self.worst_flange[track]

    def past(self, track: Array, web_mm: Array, flange_mm: Array) -> Array:
        """The chance (row, age) that some place of each track has lost more than its allowance.

        Web and flange wear in step, and so do a member's places, so whichever is likeliest to be past decides.
        """
        chance = self.worst_web[track].above(web_mm[:, None])
        has_flange = np.isfinite(flange_mm)
        is_doubtful = self._is_doubtful[track]
        for loss, allowed, rows in (
            (self.worst_flange, flange_mm, has_flange),
            (self.doubtful_web, web_mm, is_doubtful),
            (self.doubtful_flange, flange_mm, is_doubtful & has_flange),
        ):
            if rows.any():
                chance[rows] = np.maximum(chance[rows], loss[track[rows]].above(allowed[rows, None]))
        return np.asarray(chance * self.is_worn[track])

    @cached_property
    def _is_doubtful(self) -> Array:
        """(track): whether the place with the longest tail is ever another than the worst."""
        return self.doubtful_web.differs_from(self.worst_web) | self.doubtful_flange.differs_from(self.worst_flange)


def by_zone(corrosion: Corrosion, ages: Array) -> ZoneLosses:
    """(zone, age)."""
    losses = [zone_losses(zone, ages) for zone in corrosion.zones]
    return ZoneLosses(Loss.stacked([each.web for each in losses]), Loss.stacked([each.flange for each in losses]))


def unobserved(zone_of_item: Sequence[str], corrosion: Corrosion, losses: ZoneLosses) -> Forecast:
    """Each zone is one track."""
    numbers = {zone.name: number for number, zone in enumerate(corrosion.zones)}
    return Forecast(
        track_of_item=tuple(numbers[zone] for zone in zone_of_item),
        web=losses.web,
        flange=losses.flange,
        worst_web=losses.web,
        worst_flange=losses.flange,
        doubtful_web=losses.web,
        doubtful_flange=losses.flange,
        own_share=np.full(losses.web.mean.shape, corrosion.member_scatter),
        ship_share=np.full(losses.web.mean.shape, corrosion.zone_correlation),
        zone=np.arange(len(numbers)),
        has_rolling=np.zeros(len(numbers), dtype=bool),
        is_worn=np.asarray((losses.web.mean > 0) | (losses.flange.mean > 0), dtype=float),
    )
