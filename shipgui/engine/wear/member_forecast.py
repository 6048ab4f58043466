"""Each item's loss against age, after what surveys have shown and what has been renewed or recoated."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from shipgui.engine.core.arrays import Array
from shipgui.engine.core.interrupt import checkpoint
from shipgui.engine.section.gaugeable import Gaugeable
from shipgui.engine.wear import bayes_update
from shipgui.engine.wear.loss_distribution import SHAPES, Loss, zone_losses
from shipgui.model.core.errors import some_of
from shipgui.model.survey.inspection import Event, Survey
from shipgui.model.wear.zones import Corrosion, Zone

Work = tuple[tuple[float, str], ...]  # the age and kind of each event on an item, in order
_LEAST_ERROR_MM = 0.03  # what no number of readings averages away


class _Seen(NamedTuple):
    age: float
    side: int  # 0 on the plate or web, 1 on the flange
    loss: float
    error: float


@dataclass(frozen=True, eq=False)
class Forecast:
    """Items that wear alike share a track. Arrays are (track, age)."""

    track_of_item: tuple[int, ...]
    web: Loss
    flange: Loss
    own_share: Array
    zone: Array  # (track)
    warnings: tuple[str, ...] = ()

    def of(self, item: int) -> tuple[Loss, Loss]:
        return self.web[self.track_of_item[item]], self.flange[self.track_of_item[item]]


def by_zone(corrosion: Corrosion, ages: Array) -> tuple[Loss, Loss]:
    losses = [zone_losses(zone, ages) for zone in corrosion.zones]
    return Loss.stacked([web for web, _ in losses]), Loss.stacked([flange for _, flange in losses])


def unobserved(items: Sequence[Gaugeable], corrosion: Corrosion, losses: tuple[Loss, Loss]) -> Forecast:
    numbers = {zone.name: number for number, zone in enumerate(corrosion.zones)}
    share = np.full(losses[0].mean.shape, corrosion.member_scatter)
    return Forecast(tuple(numbers[item.zone] for item in items), *losses, share, np.arange(len(numbers)))


def _clock(work: Work, coating: float, ages: Array) -> tuple[Array, Array]:
    """The age of new steel that has worn as much, and the number of renewals so far."""
    worn, life = ages.astype(float), np.zeros(len(ages), dtype=int)
    for number, (age, kind) in enumerate(work):
        before = float(_clock(work[:number], coating, np.array([age]))[0][0]) if kind == "recoating" else 0.0
        after = ages - age if before <= coating else before + np.maximum(ages - age - coating, 0.0)
        worn, life = np.where(ages >= age, after, worn), life + (ages >= age) * (kind == "renewal")
    return worn, life


class _Paths:
    """The loss at each rank in a zone, for one history of work."""

    def __init__(self, zone: Zone, work: Work, ages: Array) -> None:
        self.zone, self.work = zone, work
        worn, self.life = _clock(work, zone.coating_life_years, ages)
        self.losses = zone_losses(zone, worn)
        self._all: list[Array] = []
        self._seen: dict[float, tuple[int, list[Array]]] = {}

    @property
    def through_life(self) -> list[Array]:
        self._all = self._all or [loss.from_normal(bayes_update.RANKS[:, None]) for loss in self.losses]
        return self._all

    def at_survey(self, age: float) -> tuple[int, list[Array]]:
        """A survey comes before the work that is done at the same age."""
        if age not in self._seen:
            worn, life = _clock(
                tuple(each for each in self.work if each[0] < age), self.zone.coating_life_years, np.array([age])
            )
            self._seen[age] = (
                int(life[0]),
                [loss.from_normal(bayes_update.RANKS) for loss in zone_losses(self.zone, worn)],
            )
        return self._seen[age]

    def likelihood(self, readings: Sequence[_Seen]) -> Array:
        total = np.zeros(len(bayes_update.RANKS))
        for seen in readings:
            loss = self.at_survey(seen.age)[1][seen.side]
            variance = seen.error**2 + np.gradient(loss) ** 2 / 12  # the grid must not be too coarse for the error
            total -= (loss - seen.loss) ** 2 / (2 * variance) + np.log(variance) / 2
        return np.asarray(np.exp(total - total.max()))


def _observations(items: Sequence[Gaugeable], surveys: Sequence[Survey]) -> tuple[dict[int, list[_Seen]], list[str]]:
    numbers = {item.name: number for number, item in enumerate(items)}
    seen: dict[int, list[_Seen]] = {}
    strays, thick = [], []
    for survey in sorted(surveys, key=lambda survey: survey.age_years):
        for gauging in survey.gaugings:
            number = numbers.get(gauging.member)
            nominal = (
                None if number is None else items[number].flange_mm if gauging.on_flange else items[number].thickness_mm
            )
            if number is None or nominal is None:
                strays.append(gauging.member)
                continue
            count = len(gauging.readings_mm)
            loss, error = (
                (gauging.original_mm or nominal) - math.fsum(gauging.readings_mm) / count,
                survey.error_mm / count**0.5,
            )
            if loss < -2 * survey.error_mm:
                thick.append(gauging.member)
            else:
                seen.setdefault(number, []).append(
                    _Seen(survey.age_years, gauging.on_flange, loss, max(error, _LEAST_ERROR_MM))
                )
    notes = (
        (strays, "These readings are of no member in the project, and are not used"),
        (
            thick,
            "These members are well over their original thickness, perhaps renewed, so the forecast does not "
            "learn from them",
        ),
    )
    return seen, [f"{words}: {some_of(names)}." for names, words in notes if names]


def observed(
    items: Sequence[Gaugeable], corrosion: Corrosion, surveys: Sequence[Survey], events: Sequence[Event], ages: Array
) -> Forecast:
    numbers = {zone.name: number for number, zone in enumerate(corrosion.zones)}
    work: dict[str, Work] = {}
    for event in sorted(events, key=lambda event: event.age_years):
        for name in event.members:
            work[name] = (*work.get(name, ()), (event.age_years, event.kind))
    histories = [(numbers[item.zone], work.get(item.name, ())) for item in items]
    paths = {key: _Paths(corrosion.zones[key[0]], key[1], ages) for key in dict.fromkeys(histories)}
    seen, warnings = _observations(items, surveys)
    likelihoods: list[list[Array]] = [[] for _ in numbers]
    gauged: dict[
        int, dict[int, tuple[int, list[_Seen]]]
    ] = {}  # item, then life: its row of the zone's belief, and its readings
    for number, readings in seen.items():
        checkpoint()
        path, rows = paths[histories[number]], likelihoods[histories[number][0]]
        for life in sorted({path.at_survey(each.age)[0] for each in readings}):
            of_life = [each for each in readings if path.at_survey(each.age)[0] == life]
            gauged.setdefault(number, {})[life] = len(rows), of_life
            rows.append(path.likelihood(of_life))
    tables = [np.reshape(rows, (-1, len(bayes_update.RANKS))) for rows in likelihoods]
    beliefs = bayes_update.update(tables, corrosion.member_scatter, corrosion.zone_correlation) if seen else []
    keys = [(history, number if number in gauged else -1) for number, history in enumerate(histories)]
    tracks, outside = {}, []
    for history, number in dict.fromkeys(keys):
        checkpoint()
        path = paths[history]
        if seen and (likelihoods[history[0]] or corrosion.zone_correlation):
            *tracks[history, number], is_outside = _learned(path, beliefs[history[0]], gauged.get(number, {}), ages)
            outside += [items[number].name] * is_outside
        else:
            tracks[history, number] = [*path.losses, np.full(len(ages), corrosion.member_scatter)]
    if outside:
        warnings.append(
            f"The zone's wear model cannot explain the readings on {some_of(outside)}; their forecasts start "
            "from the readings all the same."
        )
    if missing := sorted(work.keys() - {item.name for item in items}):
        warnings.append(f"Work is recorded on members that are not in the project: {some_of(missing)}.")
    webs, flanges, shares = zip(*tracks.values(), strict=True)
    places = {key: place for place, key in enumerate(tracks)}
    zones = np.array([history[0] for history, _ in tracks])
    return Forecast(
        tuple(places[key] for key in keys),
        Loss.stacked(webs),
        Loss.stacked(flanges),
        np.array(shares),
        zones,
        tuple(warnings),
    )


def _learned(
    path: _Paths, belief: bayes_update.Belief, lives: dict[int, tuple[int, list[_Seen]]], ages: Array
) -> tuple[Loss, Loss, Array, bool]:
    mean, variance, share = np.zeros((2, len(ages))), np.zeros((2, len(ages))), np.zeros(len(ages))
    shape, is_outside = np.array([loss.shape for loss in path.losses]), False
    for life in np.unique(path.life).tolist():
        during, (row, readings) = path.life == life, lives.get(life, (-1, []))
        weights, share[during] = belief.weights[row], belief.own_share[row]
        since = int(np.searchsorted(ages[during], readings[-1].age)) if readings else int(during.sum())
        for side, losses in enumerate(path.through_life):
            losses = losses[:, during]
            losses[:, since:] = np.maximum.accumulate(losses[:, since:], axis=1)  # this plate's steel never grows back
            mean[side, during] = weights @ losses
            variance[side, during] = np.maximum(weights @ losses**2 - mean[side, during] ** 2, 0.0)
            if last := next((each for each in reversed(readings) if each.side == side), None):
                miss = max(last.loss, 0.0) - weights @ path.at_survey(last.age)[1][side]
                if abs(miss) > 2.5 * last.error:
                    ramp, is_outside = (
                        np.minimum((ages[during] - ages[during][0]) / max(last.age - ages[during][0], 1e-9), 1.0),
                        True,
                    )
                    mean[side, during] = np.maximum(mean[side, during] + miss * ramp, 0.0)
                    variance[side, during] += (last.error * ramp) ** 2
        if readings:
            shape[:, during] = SHAPES.index("lognormal")  # a narrow Weibull would lean the wrong way
    std = np.minimum(np.sqrt(variance), 5 * mean)
    started = np.ones(len(ages))
    return Loss(mean[0], std[0], shape[0], started), Loss(mean[1], std[1], shape[1], started), share, is_outside
