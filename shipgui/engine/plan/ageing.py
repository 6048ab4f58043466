"""The members against age: as forecast, or as new steel from the age at which the plan fits them.

`fitted` (member) is the age at which the plan last renewed each member, and NaN where it has not.
"""

from functools import cached_property
from typing import NamedTuple

import numpy as np

from shipgui.engine.core.arrays import Array
from shipgui.engine.core.stages import Stages
from shipgui.engine.hull.member_renewal import MemberRenewal, member_renewal
from shipgui.engine.plan.ship import DrawnShip
from shipgui.engine.section.totals import AREA, group
from shipgui.engine.survey.least_steel import Renewable
from shipgui.engine.wear.group_losses import GroupLosses, group_losses
from shipgui.engine.wear.member_forecast import Forecast, by_zone, unobserved

_WORTH_RENEWING = 0.5  # of the share of its area that the whole section has lost; assumed


class _Wear(NamedTuple):
    """What the plan reads of one forecast."""

    group: Array  # (member)
    losses: GroupLosses
    renewal: MemberRenewal


class Ageing:
    def __init__(self, ship: DrawnShip, forecast: Forecast | None = None, stages: Stages | None = None) -> None:
        """A forecast stands in for the ship's own, as when work is assumed that is not on record."""
        self.ship = ship
        self.never_renewed = np.full(len(ship.girder.names), np.nan)
        self._stages = stages or Stages()
        self._totals: dict[tuple[float, bytes], Array] = {}
        section = ship.section
        self._old = (
            self._wear_of(forecast) if forecast else _Wear(section.groups.of_member, section.wear, section.renewal)
        )

    def _wear_of(self, forecast: Forecast) -> _Wear:
        ship, project, stages = self.ship, self.ship.project, self._stages
        groups = stages.run(group, ship.anatomy.layout, forecast.track_of_item)
        losses = stages.run(group_losses, groups, forecast, ship.ages, stages)
        chance = project.criteria.chance_percent
        renewal = stages.run(
            member_renewal, ship.items, groups, losses, project.allowances(), chance, ship.ages, stages
        )
        return _Wear(groups.of_member, losses, renewal)

    @cached_property
    def _new(self) -> _Wear:
        """Against the years since the steel was fitted."""
        ship, corrosion, run = self.ship, self.ship.project.corrosion, self._stages.run
        if learnt := ship.section.wear.forecast.of_new_steel:
            return self._wear_of(learnt())
        zones = tuple(item.zone for item in ship.items)
        return self._wear_of(run(unobserved, zones, corrosion, run(by_zone, corrosion, ship.ages)))

    @cached_property
    def _planned(self) -> list[tuple[float, Array]]:
        """The age of each planned renewal on record, and (member) whether it takes that member."""
        return [(event.age_years, self.ship.among(event.members)) for event in self.ship.planned_renewals]

    def is_in_service(self, fitted: Array, age: float | Array) -> Array:
        """(member): whether the plan has fitted steel, and no renewal on record has replaced that by this age."""
        replaced = np.full(len(fitted), np.inf)
        for when, is_taken in self._planned:
            replaced = np.where(is_taken & (when > fitted), np.minimum(replaced, when), replaced)
        return np.asarray(~np.isnan(fitted) & (age < replaced))

    def chance_as_forecast(self) -> Array:
        """(member, age): of being past its allowance, with none of the plan's renewals."""
        renewal = self._old.renewal
        return np.asarray(renewal.probability[renewal.row_of_member])

    def chance_when_new(self, years: Array) -> Array:
        """(member, year): of being past its allowance, so long after it is fitted."""
        new = self._new.renewal
        return np.asarray(new.probability[:, self.ship.place_of(years)][new.row_of_member])

    def chance(self, age: float, fitted: Array) -> Array:
        """(member): of being past its allowance."""
        renewal = self._old.renewal
        chance = renewal.probability[renewal.row_of_member, self.ship.place_of(age)]
        if (is_new := self.is_in_service(fitted, age)).any():
            new = self._new.renewal
            chance[is_new] = new.probability[new.row_of_member[is_new], self.ship.place_of(age - fitted[is_new])]
        return np.asarray(chance)

    def losses_mm(self, age: float, fitted: Array) -> Array:
        """(face, member): the mean loss."""
        losses = self._old.losses.mean[:, self._old.group, self.ship.place_of(age)]
        if (is_new := self.is_in_service(fitted, age)).any():
            new = self._new
            losses[:, is_new] = new.losses.mean[:, new.group[is_new], self.ship.place_of(age - fitted[is_new])]
        return np.asarray(losses)

    def has_old_place(self, age: float, fitted: Array) -> Array:
        """(member): whether its worst place has worn, though its steel may be new at the hull girder's belt."""
        worst_mm = self._old.losses.worst_web.mean[self._old.group, self.ship.place_of(age)]
        return np.asarray((worst_mm > 0) & ~self.is_in_service(fitted, age))

    def totals(self, age: float, fitted: Array) -> Array:
        """(member, total): both sides' part in the section's totals, at the mean loss."""
        if (key := (age, fitted.tobytes())) not in self._totals:
            self._totals[key] = self.ship.girder.worn_totals(self.losses_mm(age, fitted)[None, None])[0].sum(axis=0)
        return self._totals[key]

    def is_well_worn(self, age: float, fitted: Array) -> Array:
        """(member): whether it has lost enough, beside the rest of the section, to be worth renewing for the girder."""
        girder = self.ship.girder
        built = girder.counts.sum(axis=0) * girder.new_totals[:, AREA]
        lost = built - self.totals(age, fitted)[:, AREA]
        return np.asarray(lost > max(_WORTH_RENEWING * lost.sum() / built.sum(), 0.0) * built)

    def renewable(self, if_renewed: Array, until: float, fitted: Array, is_offered: Array) -> Renewable:
        """The section at `until`, with what each offered member would add if it were fitted at `if_renewed`."""
        worn = self.totals(until, fitted)
        gains = (self.totals(until, if_renewed) - worn) * is_offered[:, None]
        return Renewable(self.ship.section.built, worn.sum(axis=0), gains=gains, weights=self.ship.t_per_m)
