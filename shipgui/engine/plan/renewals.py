"""The steel that a drawn ship is forecast to need, docking by docking. Only wear condemns it."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise, product

import numpy as np

from shipgui.engine.core.arrays import Array
from shipgui.engine.hull.girder_renewal import GirderRenewal
from shipgui.engine.plan.ageing import Ageing
from shipgui.engine.plan.class_calendar import class_surveys, special_ages
from shipgui.engine.plan.levels import renewal_levels
from shipgui.engine.plan.ship import DrawnShip
from shipgui.engine.plan.steps import Step, WornOut
from shipgui.engine.plan.tonnage import fitted_ages, renewal_tonnes
from shipgui.engine.survey.least_steel import greedy_order
from shipgui.model.survey.inspection import Event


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


def forecast_renewals(ageing: Ageing, now: float, assumed: Sequence[Event] = ()) -> list[Step]:
    """Each is at the last docking before the steel is more likely than not to be condemned.

    `assumed` is work that the forecast of `ageing` has in it, although it is not on record.
    """
    ship = ageing.ship
    life = ship.project.ship.service_life_years
    limits = limits_of_wear(ship)
    likely = renewal_levels(ship.project)[2]
    fitted = ageing.never_renewed.copy()
    dockings = sorted({now, *(step.age for step in class_surveys(ship) if step.age > now), life}) if now < life else []
    work = [*ship.project.inspection.events, *assumed]

    def renewal(age: float, is_due: Array, reason: WornOut) -> Step:
        names = ship.names_of(is_due)
        return Step("renew", age, names, reason, tonnes=renewal_tonnes(ship, names, age, work))

    steps = []
    for docking, following in pairwise(dockings):
        if_renewed = fitted_ages(ship, docking, work)
        most_worn = _most_worn_ages(ship, docking, following)
        is_worn = ageing.losses_mm(docking, fitted).max(axis=0) > 0
        has_worn_place = is_worn | ageing.has_old_place(docking, fitted)
        is_due = has_worn_place & (np.max([ageing.chance(age, fitted) for age in most_worn], axis=0) >= likely)
        if is_due.any():
            steps.append(renewal(docking, is_due, WornOut("member", following)))
            fitted[is_due] = if_renewed[is_due]
        if not is_worn.any():
            continue
        is_due = np.zeros(len(fitted), dtype=bool)
        # Steel that is chosen to last to the special survey may count on planned work, so each age is then tried alone.
        for age, until in [(following, special_ages(docking, life)[0]), *zip(most_worn, most_worn, strict=True)]:
            if limits.judge(ship.girder.properties(ageing.totals(age, fitted).sum(axis=0))).is_condemned:
                is_due |= _steel_for_girder(ageing, limits, docking, (until, age), fitted, if_renewed)
                fitted[is_due] = if_renewed[is_due]
        if is_due.any():
            steps.append(renewal(docking, is_due, WornOut("girder", following)))
    return steps


def _most_worn_ages(ship: DrawnShip, docking: float, following: float) -> list[float]:
    """Between two dockings: the end, and just before each planned renewal."""
    renewed = {each.age_years for each in ship.planned if each.kind == "renewal" and each.age_years <= following}
    before = (float(ship.ages[max(int(ship.place_of(age)) - 1, 0)]) for age in sorted(renewed))
    return [following, *(age for age in before if age > docking)]


def _steel_for_girder(
    ageing: Ageing, limits: GirderRenewal, docking: float, horizons: Sequence[float], fitted: Array, if_renewed: Array
) -> Array:
    """(member): a light choice that lasts to the first horizon that any can; if none can, all that has worn.

    Little-worn steel is a last resort, or the search would close its last gap with a light member that is nearly new.
    """
    is_worn = np.asarray(ageing.losses_mm(docking, fitted).max(axis=0) > 0)
    for until, is_offered in product(horizons, (is_worn & ageing.is_well_worn(docking, fitted), is_worn)):
        section = ageing.renewable(if_renewed, until, fitted, is_offered)
        chosen = np.isin(np.arange(len(fitted)), greedy_order(section, limits.deciding))
        if section.holds(limits.deciding, section.totals(chosen))[0]:
            return chosen
    return is_worn
