"""The steel that a drawn ship is forecast to need, docking by docking. Only wear condemns it.

`fitted` (member) is the age at which the plan last renewed each member, and NaN where it has not.
"""

from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property
from itertools import pairwise

import numpy as np

from shipgui.engine.core.arrays import Array
from shipgui.engine.hull.girder_renewal import GirderRenewal
from shipgui.engine.hull.member_renewal import MemberRenewal, member_renewal
from shipgui.engine.plan.class_calendar import special_ages, survey_ages
from shipgui.engine.plan.levels import renewal_levels
from shipgui.engine.plan.ship import DrawnShip
from shipgui.engine.plan.steps import Step, WornOut
from shipgui.engine.survey.least_steel import Renewable, greedy_order
from shipgui.engine.wear.group_losses import GroupLosses, group_losses
from shipgui.engine.wear.member_forecast import by_zone, unobserved


class Ageing:
    """The members against age: as forecast, or as new steel of their zone from the age at which they are fitted."""

    def __init__(self, ship: DrawnShip) -> None:
        self.ship = ship
        self.never_renewed = np.full(len(ship.girder.names), np.nan)

    @cached_property
    def _new_wear(self) -> GroupLosses:
        ship, corrosion = self.ship, self.ship.project.corrosion
        forecast = unobserved([item.zone for item in ship.items], corrosion, by_zone(corrosion, ship.ages))
        return group_losses(ship.section.groups, forecast, ship.ages)

    @cached_property
    def _new_renewal(self) -> MemberRenewal:
        ship, project = self.ship, self.ship.project
        chance = project.criteria.chance_percent
        return member_renewal(ship.items, ship.section.groups, self._new_wear, project.allowances(), chance, ship.ages)

    def chance_when_new(self, years: Array) -> Array:
        """(member, year): of being past its allowance, so long after it is fitted."""
        new = self._new_renewal
        return np.asarray(new.probability[:, self.ship.place_of(years)][new.row_of_member])

    def chance(self, age: float, fitted: Array) -> Array:
        """(member): of being past its allowance."""
        renewal = self.ship.section.renewal
        chance = renewal.probability[renewal.row_of_member, self.ship.place_of(age)]
        if (is_new := ~np.isnan(fitted)).any():
            new = self._new_renewal
            chance[is_new] = new.probability[new.row_of_member[is_new], self.ship.place_of(age - fitted[is_new])]
        return np.asarray(chance)

    def losses_mm(self, age: float, fitted: Array) -> Array:
        """(face, member): the mean loss."""
        group = self.ship.section.groups.of_member
        losses = self.ship.section.wear.mean[:, group, self.ship.place_of(age)]
        if (is_new := ~np.isnan(fitted)).any():
            losses[:, is_new] = self._new_wear.mean[:, group[is_new], self.ship.place_of(age - fitted[is_new])]
        return np.asarray(losses)

    def totals(self, age: float, fitted: Array) -> Array:
        """(member, total): both sides' part in the section's totals, at the mean loss."""
        return np.asarray(self.ship.girder.worn_totals(self.losses_mm(age, fitted)[None, None])[0].sum(axis=0))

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
    dockings = sorted({now, *survey_ages(now, life), life}) if now < life else []
    steps = []
    for docking, following in pairwise(dockings):
        is_worn = ageing.losses_mm(docking, fitted).max(axis=0) > 0
        is_due = is_worn & (ageing.chance(following, fitted) >= likely)
        if is_due.any():
            steps.append(Step("renew", docking, ship.names_of(is_due), WornOut("member", following)))
            fitted[is_due] = docking
        worn = ship.girder.properties(ageing.totals(following, fitted).sum(axis=0))
        if is_worn.any() and limits.judge(worn).is_condemned:
            is_due = _steel_for_girder(ageing, limits, docking, (special_ages(docking, life)[0], following), fitted)
            if is_due.any():
                steps.append(Step("renew", docking, ship.names_of(is_due), WornOut("girder", following)))
                fitted[is_due] = docking
    return steps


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
