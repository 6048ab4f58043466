"""The steel that a drawn ship is forecast to need, docking by docking. Only wear condemns it.

`fitted` (member) is the age at which the plan last renewed each member, and NaN where it has not.
"""

from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property
from itertools import pairwise

import numpy as np

from shipgui.engine.core.arrays import Array
from shipgui.engine.core.stages import Stages
from shipgui.engine.hull.girder_renewal import GirderRenewal
from shipgui.engine.hull.member_renewal import MemberRenewal, member_renewal
from shipgui.engine.plan.class_calendar import class_surveys, special_ages
from shipgui.engine.plan.levels import renewal_levels
from shipgui.engine.plan.ship import DrawnShip
from shipgui.engine.plan.steps import Step, WornOut
from shipgui.engine.survey.least_steel import Renewable, greedy_order
from shipgui.engine.wear.group_losses import GroupLosses, group_losses
from shipgui.engine.wear.member_forecast import by_zone, unobserved


class Ageing:
    """The members against age: as forecast, or as new steel from the age at which the plan fits them."""

    def __init__(self, ship: DrawnShip) -> None:
        self.ship = ship
        self.never_renewed = np.full(len(ship.girder.names), np.nan)
        self._totals: dict[tuple[float, bytes], Array] = {}

    @cached_property
    def _new_wear(self) -> GroupLosses:
        ship, corrosion = self.ship, self.ship.project.corrosion
        if learnt := ship.section.wear.forecast.of_new_steel:
            return group_losses(ship.section.groups, learnt(), ship.ages, Stages())
        forecast = unobserved([item.zone for item in ship.items], corrosion, by_zone(corrosion, ship.ages))
        return group_losses(ship.section.groups, forecast, ship.ages, Stages())

    @cached_property
    def _new_renewal(self) -> MemberRenewal:
        ship, project = self.ship, self.ship.project
        chance = project.criteria.chance_percent
        return member_renewal(
            ship.items, ship.section.groups, self._new_wear, project.allowances(), chance, ship.ages, Stages()
        )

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

    def chance_when_new(self, years: Array) -> Array:
        """(member, year): of being past its allowance, so long after it is fitted."""
        new = self._new_renewal
        return np.asarray(new.probability[:, self.ship.place_of(years)][new.row_of_member])

    def chance(self, age: float, fitted: Array) -> Array:
        """(member): of being past its allowance."""
        renewal = self.ship.section.renewal
        chance = renewal.probability[renewal.row_of_member, self.ship.place_of(age)]
        if (is_new := self.is_in_service(fitted, age)).any():
            new = self._new_renewal
            chance[is_new] = new.probability[new.row_of_member[is_new], self.ship.place_of(age - fitted[is_new])]
        return np.asarray(chance)

    def losses_mm(self, age: float, fitted: Array) -> Array:
        """(face, member): the mean loss."""
        group = self.ship.section.groups.of_member
        losses = self.ship.section.wear.mean[:, group, self.ship.place_of(age)]
        if (is_new := self.is_in_service(fitted, age)).any():
            losses[:, is_new] = self._new_wear.mean[:, group[is_new], self.ship.place_of(age - fitted[is_new])]
        return np.asarray(losses)

    def totals(self, age: float, fitted: Array) -> Array:
        """(member, total): both sides' part in the section's totals, at the mean loss."""
        if (key := (age, fitted.tobytes())) not in self._totals:
            self._totals[key] = self.ship.girder.worn_totals(self.losses_mm(age, fitted)[None, None])[0].sum(axis=0)
        return self._totals[key]

    def renewable(self, docking: float, until: float, fitted: Array) -> Renewable:
        """The section at the later age, with what each member's renewal at the docking would add to it."""
        worn = self.totals(until, fitted)
        gains = self.totals(until, np.full(len(fitted), docking)) - worn
        return Renewable(self.ship.section.built, worn.sum(axis=0), gains=gains, weights=self.ship.t_per_m)


def limits_of_wear(ship: DrawnShip) -> GirderRenewal:
    """The hull girder's limits. One built under the rules' Z may wear by the same share as one built just to it.

    So what the design lacks is never taken for wear, and a thicker ship is never renewed sooner.
    """
    renewal, rule_set = ship.hull.renewal, ship.hull.rule_set
    if rule_set.rules == "csr":  # its limits are shares of as built already
        return renewal
    share = rule_set.renewal.required / 100
    limits = tuple(replace(each, limit=min(each.limit, share * each.quantity.as_built)) for each in renewal.deciding)
    return replace(renewal, limits=limits, deciding=limits)


def forecast_renewals(ageing: Ageing, now: float, condemned: tuple[str, ...] = ()) -> list[Step]:
    """Each is at the last docking before the steel is more likely than not to be condemned."""
    ship = ageing.ship
    life = ship.project.ship.service_life_years
    limits = limits_of_wear(ship)
    likely = renewal_levels(ship.project)[2]
    # A repair is of single pieces. It makes a member new only where that member's general wear is what condemned it.
    is_new = ship.among(condemned) & (ageing.chance(now, ageing.never_renewed) >= likely)
    fitted = np.where(is_new, now, np.nan)
    dockings = sorted({now, *(step.age for step in class_surveys(ship) if step.age > now), life}) if now < life else []
    steps = []
    for docking, following in pairwise(dockings):
        most_worn = _most_worn_ages(ship, docking, following)
        is_worn = ageing.losses_mm(docking, fitted).max(axis=0) > 0
        is_due = is_worn & (np.max([ageing.chance(age, fitted) for age in most_worn], axis=0) >= likely)
        if is_due.any():
            steps.append(Step("renew", docking, ship.names_of(is_due), WornOut("member", following)))
            fitted[is_due] = docking
        if not is_worn.any():
            continue
        is_due = np.zeros(len(fitted), dtype=bool)
        # Steel that is chosen to last to the special survey may count on planned work, so each age is then tried alone.
        for age, until in [(following, special_ages(docking, life)[0]), *zip(most_worn, most_worn, strict=True)]:
            if limits.judge(ship.girder.properties(ageing.totals(age, fitted).sum(axis=0))).is_condemned:
                is_due |= _steel_for_girder(ageing, limits, docking, (until, age), fitted)
                fitted[is_due] = docking
        if is_due.any():
            steps.append(Step("renew", docking, ship.names_of(is_due), WornOut("girder", following)))
    return steps


def _most_worn_ages(ship: DrawnShip, docking: float, following: float) -> list[float]:
    """Between two dockings: the end, and just before each planned renewal."""
    renewed = {each.age_years for each in ship.planned if each.kind == "renewal" and each.age_years <= following}
    before = (float(ship.ages[max(int(ship.place_of(age)) - 1, 0)]) for age in sorted(renewed))
    return [following, *(age for age in before if age > docking)]


def _steel_for_girder(
    ageing: Ageing, limits: GirderRenewal, docking: float, horizons: Sequence[float], fitted: Array
) -> Array:
    """(member): a light choice that lasts to the first horizon that any can; if none can, all that has worn."""
    for until in horizons:
        section = ageing.renewable(docking, until, fitted)
        chosen = np.isin(np.arange(len(fitted)), greedy_order(section, limits.deciding))
        if section.holds(limits.deciding, section.totals(chosen))[0]:
            return chosen
    return np.asarray(ageing.losses_mm(docking, fitted).max(axis=0) > 0)
