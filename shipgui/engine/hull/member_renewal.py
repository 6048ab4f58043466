"""The probability that steel must be renewed: in the hull girder as a whole, and member by member."""

from dataclasses import dataclass

import numpy as np

from shipgui.engine.core.arrays import Array, first_age
from shipgui.engine.section.gaugeable import Item
from shipgui.engine.section.modulus_sheet import TONNES, member_sheet
from shipgui.engine.section.totals import Groups
from shipgui.engine.wear.group_losses import GroupLosses
from shipgui.model.hull.criteria import Criteria
from shipgui.model.wear.zones import Corrosion


@dataclass(frozen=True, eq=False)
class MemberRenewal:
    """Members with the same size, wear and allowance share a row."""

    row_of_member: Array
    allowance_mm: Array  # (member), of the plate or the web
    probability: Array  # (row, age) of being past the allowance
    age: tuple[float | None, ...]  # (row) at which the chance that matters is reached
    first: int  # the member that reaches it first, or comes closest
    steel_t_per_m: Array  # (age) expected, as built

    def of(self, member: int) -> Array:
        return np.asarray(self.probability[self.row_of_member[member]])

    def age_of(self, member: int) -> float | None:
        return self.age[int(self.row_of_member[member])]


def in_words(probability: float) -> str:
    """The scale of Chowdhury 2007, appendix F. It has no word from 5 to 50 %; "possible" is ours."""
    scale = ((0.995, "certainly"), (0.90, "most likely"), (0.66, "likely"), (0.50, "may be"), (0.05, "possible"))
    return next((word for least, word in scale if probability >= least), "unlikely")


def member_renewal(
    items: tuple[Item, ...], groups: Groups, wear: GroupLosses, corrosion: Corrosion, criteria: Criteria, ages: Array
) -> MemberRenewal:
    additions = {zone.name: zone.addition_mm for zone in corrosion.zones}

    def limits(item: Item, group: int) -> tuple[float, float, float]:
        rule, addition = criteria.allowances, additions[item.zone]
        web, flange = (t and min(item.allowance_mm(t, rule, addition), t) for t in (item.thickness_mm, item.flange_mm))
        return group, web or 0.0, flange or np.inf

    kinds = [
        (item[1:], group) for item, group in zip(items, groups.of_member.tolist(), strict=False)
    ]  # but for the name
    known = {kind: limits(Item("", *kind[0]), kind[1]) for kind in set(kinds)}
    per_member = np.array([known[kind] for kind in kinds])
    rows, row_of_member = np.unique(per_member, axis=0, return_inverse=True)
    group = rows[:, 0].astype(int)
    # Web and flange wear in step, so whichever is likelier to be past its allowance decides.
    probability = np.maximum(wear.web[group].above(rows[:, 1:2]), wear.flange[group].above(rows[:, 2:]))
    reached = tuple(first_age(ages, row - criteria.chance_percent / 100) for row in probability)
    order = [
        (np.inf if age is None else round(age, 9), -row.max()) for age, row in zip(reached, probability, strict=True)
    ]
    first = min(range(len(per_member)), key=lambda member: order[row_of_member[member]])
    steel = np.bincount(row_of_member, member_sheet(groups, groups.new)[:, TONNES]) @ probability
    return MemberRenewal(row_of_member, per_member[:, 1], probability, reached, first, steel)
