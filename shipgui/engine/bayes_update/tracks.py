"""Each member's loss through life, from its places: as the hull girder has it, and as its allowance sees it."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from shipgui.engine.bayes_update.by_rank import ungauged_losses
from shipgui.engine.bayes_update.grades import Grading
from shipgui.engine.bayes_update.place_choice import PlaceChoice, Places, Steel
from shipgui.engine.bayes_update.place_update import Moments
from shipgui.engine.bayes_update.specimens import ServiceRecord, Specimen
from shipgui.engine.core.arrays import Array
from shipgui.engine.probability.distributions import MeanAndStd
from shipgui.engine.wear.loss_distribution import Loss
from shipgui.engine.wear.member_forecast import Forecast
from shipgui.model.wear.zones import Corrosion

_AT_ONCE = 32  # members, which bounds the memory


@dataclass(frozen=True, eq=False)
class Learnt:
    # The fields of Moments (field, web or flange, age). A specimen that is not here keeps its zone's distribution.
    moments: dict[Specimen, Array]
    has_failed: dict[str, Array] = field(default_factory=dict)  # by learnt zone: the chance (age) that its coating has
    ship_share: dict[str, Array] = field(default_factory=dict)  # by learnt zone (age), as in Forecast
    other_rank: MeanAndStd | None = None  # of the other zones, if they are correlated with those
    gradings: dict[str, tuple[Grading, ...]] = field(default_factory=dict)  # of the other zones


class _Tracks(NamedTuple):
    loss: Loss  # (track, web or flange, age)
    own_share: Array  # (track, age)


class Tracks:
    """Joins the specimens at each place that stands for a member into one track through life."""

    def __init__(
        self, record: ServiceRecord, learnt: Learnt, corrosion: Corrosion, ages: Array, first_survey: float
    ) -> None:
        self._record, self._learnt, self._corrosion, self._ages = record, learnt, corrosion, ages
        self._first_survey = first_survey
        self._priors: dict[Specimen, Loss] = {}
        scatter, rank = corrosion.member_scatter, learnt.other_rank
        self._prior_own_share = scatter / (scatter + (1 - scatter) * float(rank.std) ** 2) if rank else scatter

    def forecast(self, leverage: Array | None = None) -> Forecast:
        choice = PlaceChoice(self._record, lambda steel: self._through_life(steel)[0, 0], self._ages)
        blend = choice.blend(leverage)
        chosen = choice.of_members(blend.stations, leverage)
        numbers = {places: number for number, places in enumerate(dict.fromkeys(chosen))}
        distinct = list(numbers)
        batches = [distinct[start : start + _AT_ONCE] for start in range(0, len(distinct), _AT_ONCE)]
        in_girder = [self._in_girder(batch, blend.weights) for batch in batches]
        girder = Loss.joined([tracks.loss for tracks in in_girder])
        worst = Loss.joined([self._worst_of([places.every for places in batch]) for batch in batches])
        zones = [places.every[0][0].zone for places in numbers]
        zone_numbers = {zone.name: number for number, zone in enumerate(self._corrosion.zones)}
        return Forecast(
            track_of_item=tuple(numbers[places] for places in chosen),
            web=girder[:, 0],
            flange=girder[:, 1],
            worst_web=worst[:, 0, 0],
            worst_flange=worst[:, 0, 1],
            doubtful_web=worst[:, 1, 0],
            doubtful_flange=worst[:, 1, 1],
            own_share=np.concatenate([tracks.own_share for tracks in in_girder]),
            ship_share=np.array([self._ship_share(zone.name) for zone in self._corrosion.zones]),
            zone=np.array([zone_numbers[name] for name in zones]),
            has_rolling=np.array([name in self._learnt.has_failed for name in zones]),
            is_worn=np.array([self._is_worn(name, worst.mean[number, 0]) for number, name in enumerate(zones)]),
            warnings=self._record.warnings,
        )

    def _ship_share(self, zone: str) -> Array:
        """What is learnt of the ship's rank leaves less of it in doubt for a zone that has learnt nothing itself."""
        share, rank = self._corrosion.zone_correlation, self._learnt.other_rank
        if rank:
            share = max(1 - (1 - share) / float(rank.std) ** 2, 0.0)
        return self._learnt.ship_share.get(zone, np.full(len(self._ages), share))

    def _is_worn(self, zone: str, mean: Array) -> Array:
        """Before the first survey, steel that was rolled thin is not yet condemned for that alone."""
        if zone not in self._learnt.has_failed:
            return np.asarray((mean > 0).any(axis=0), dtype=float)
        return np.where(self._ages >= self._first_survey, 1.0, self._learnt.has_failed[zone])

    def _prior(self, specimen: Specimen) -> Loss:
        """(web or flange, age)."""
        if specimen not in self._priors:
            gradings = self._learnt.gradings.get(specimen.zone, ())
            zone, scatter = self._corrosion.zone(specimen.zone), self._corrosion.member_scatter
            losses = ungauged_losses(zone, specimen.life, self._ages, gradings, self._learnt.other_rank, scatter)
            self._priors[specimen] = Loss.stacked(losses)
        return self._priors[specimen]

    def _moments(self, specimen: Specimen) -> Array:
        if specimen in self._learnt.moments:
            return self._learnt.moments[specimen]
        loss, own = self._prior(specimen), self._prior_own_share
        third = 2 * loss.std**4 / np.maximum(loss.mean, 1e-9)  # as a gamma distribution's
        return np.array(Moments(loss.mean, (1 - own) * loss.std**2, own * loss.std**2, third))

    def _worst_of(self, members: Sequence[Sequence[Steel]]) -> Loss:
        """(member, ranking, web or flange, age): at each age, the place with most loss, and that with the most feared.

        A gauged place may be surely past an allowance, while one that was not gauged is likelier to be far past it.
        """
        alone = [(steel,) for places in members for steel in places]
        loss = self._tracks(self._mean_of_sides(alone), alone).loss
        rankings = np.stack([loss.mean, loss.mean + 2 * loss.std], axis=1)
        ends = np.cumsum([len(places) for places in members])
        worst = np.array([start + rankings[start:end].argmax(axis=0) for start, end in pairwise([0, *ends])])
        in_place = np.arange(loss.mean[0].size).reshape(loss.mean.shape[1:])
        return loss.taken(worst * in_place.size + in_place)

    def _in_girder(self, members: Sequence[Places], weights: Array) -> _Tracks:
        """`weights` are those of a Blend."""
        at_stations = [self._mean_of_sides(sides) for sides in zip(*(each.in_girder for each in members), strict=True)]
        shares = weights[[each.half for each in members], :, None, None]  # (member, station, 1, 1, age)
        blended = sum(shares[:, station] * moments for station, moments in enumerate(at_stations))
        steels = [tuple({steel for sides in each.in_girder for steel in sides}) for each in members]
        return self._tracks(np.asarray(blended), steels)

    def _mean_of_sides(self, places: Sequence[Sequence[Steel]]) -> Array:
        """(entry, field of Moments, web or flange, age). What is common adds up as a spread, so its root is given."""
        ends = (0, -1) if any(len(sides) > 1 for sides in places) else (0,)  # a place alone stands for both sides
        moments = np.array([[self._through_life(sides[end]) for sides in places] for end in ends])
        moments[:, :, 1] **= 0.5
        return np.asarray(moments.mean(axis=0) if len(ends) > 1 else moments[0])

    def _tracks(self, moments: Array, places: Sequence[Sequence[Steel]]) -> _Tracks:
        """From moments as `_mean_of_sides` gives them, and the steel that each entry is a mean of."""
        mean, common_std, own, third = np.moveaxis(moments, 1, 0)
        variance = common_std**2 + own
        loss = Loss.skewed(mean, np.sqrt(variance), third)
        own_share = own[:, 0] / np.maximum(variance[:, 0], 1e-12)
        unlearnt = [
            number
            for number, sides in enumerate(places)
            if len(sides) == 1 and not any(specimen in self._learnt.moments for specimen in sides[0])
        ]
        if unlearnt:
            priors = Loss.stacked([self._prior_through_life(places[number][0]) for number in unlearnt])
            rows = np.arange(len(places))
            rows[unlearnt] = len(places) + np.arange(len(unlearnt))
            loss = Loss.joined([loss, priors])[rows]
            own_share[unlearnt] = self._prior_own_share
        return _Tracks(loss, own_share)

    def _prior_through_life(self, steel: Steel) -> Loss:
        """Of a place of which nothing was learnt, so that it keeps the shape of its zone's distribution."""
        priors = Loss.stacked([self._prior(specimen) for specimen in steel])
        return priors[self._in_service(steel), np.arange(2)[:, None], np.arange(len(self._ages))]

    def _in_service(self, steel: Steel) -> Array:
        """The number of the specimen that is in the ship at each age."""
        return np.searchsorted([each.life.fitted or 0.0 for each in steel[1:]], self._ages, "right")

    def _through_life(self, steel: Steel) -> Array:
        """The fields of Moments (field, web or flange, age)."""
        if len(steel) == 1:
            return self._moments(steel[0])
        each = np.array([self._moments(specimen) for specimen in steel])
        return np.asarray(np.take_along_axis(each, self._in_service(steel)[None, None, None], axis=0)[0])
