"""The probability that steel must be renewed, member by member."""

from functools import lru_cache
from typing import NamedTuple

import numpy as np
from msgspec import Struct

from shipgui.engine.core.arrays import Array, first_ages
from shipgui.engine.core.stages import Stages
from shipgui.engine.section.gaugeable import Gaugeable
from shipgui.engine.section.modulus_sheet import TONNES, member_sheet
from shipgui.engine.section.totals import Groups
from shipgui.engine.wear.group_losses import GroupLosses
from shipgui.engine.wear.member_forecast import Forecast
from shipgui.model.hull.criteria import AllowancesInUse


class MemberRenewal(Struct, frozen=True, eq=False):
    """When each member passes its allowance. Members with the same size, wear and allowance share a row."""

    row_of_member: Array
    allowance_mm: Array  # (member), of the plate or the web
    probability: Array  # (row, age) of being past the allowance
    age: tuple[float | None, ...]  # (row) at which the warning level is reached
    first: int  # the member that reaches it first, or comes closest
    steel_t_per_m: Array  # (age) expected, as built

    def of(self, member: int) -> Array:
        """The probability (age) that the member is past its allowance."""
        return np.asarray(self.probability[self.row_of_member[member]])


class _Allowed(NamedTuple):
    """The losses at which a member of a group is renewed."""

    group: int
    web_mm: float  # or of the plate
    flange_mm: float  # infinite if no flange limits it


@lru_cache(maxsize=4096)  # an edit changes few members
def _allowed(item: Gaugeable, group: int, rule: AllowancesInUse) -> _Allowed:
    """An item's allowances. One of 0 is passed by any wear."""
    web_mm = item.allowance(rule).mm
    flange_mm = item.allowance(rule, on_flange=True).mm if item.flange_mm else np.inf
    return _Allowed(group=group, web_mm=web_mm, flange_mm=flange_mm)


def _allowed_by_member(items: tuple[Gaugeable, ...], groups: Groups, rule: AllowancesInUse) -> Array:
    """(member, field of `_Allowed`). It is worked out once for members that differ in name alone."""
    known: dict[object, _Allowed] = {}
    by_member = []
    for item, group in zip(items, groups.of_member.tolist(), strict=False):  # the items go on to the listed panels
        # A group has one size, zone and addition.
        kind = (group, item.part, item.own_allowance_mm, item.web_reported, item.flange_reported)
        if kind not in known:
            known[kind] = _allowed(item, group, rule)
        by_member.append(known[kind])
    return np.array(by_member)


def member_renewal(
    items: tuple[Gaugeable, ...],
    groups: Groups,
    wear: GroupLosses,
    allowances: AllowancesInUse,
    chance_percent: float,
    ages: Array,
    stages: Stages,
) -> MemberRenewal:
    """The probability that each member's loss is past its allowance, and the steel that this is expected to take."""
    allowed = _allowed_by_member(items, groups, allowances)
    rows, row_of_member = np.unique(allowed, axis=0, return_inverse=True)
    group_numbers, web_mm, flange_mm = rows.T
    group = group_numbers.astype(int)
    probability = np.empty((len(rows), len(ages)))
    for _, batch in groups.batches():
        some = (group[:, None] == batch).any(axis=1)
        track = wear.track[group[some]]
        probability[some] = stages.run(Forecast.past, wear.forecast, track, web_mm[some], flange_mm[some])
    reached = first_ages(ages, probability - chance_percent / 100)
    tonnes_of_row = np.bincount(row_of_member, weights=member_sheet(groups, groups.new)[:, TONNES])
    return MemberRenewal(
        row_of_member=row_of_member,
        allowance_mm=web_mm[row_of_member],
        probability=probability,
        age=reached,
        first=_first_due(row_of_member, reached, probability),
        steel_t_per_m=tonnes_of_row @ probability,
    )


def _first_due(row_of_member: Array, reached: tuple[float | None, ...], probability: Array) -> int:
    """The member that is due soonest; of those due together, or never, the one whose probability rises highest."""
    due_ages = [np.inf if age is None else round(age, 9) for age in reached]
    return int(np.lexsort(np.array([-probability.max(axis=1), due_ages])[:, row_of_member])[0])
