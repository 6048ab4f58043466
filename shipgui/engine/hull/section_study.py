"""What a drawn section gives: its properties as built, net and worn, and its members' renewal."""

import numpy as np
from msgspec import Struct

from shipgui.engine.core.arrays import Array
from shipgui.engine.core.stages import Stages
from shipgui.engine.hull.aged_girder import AgedGirder, aged_girder
from shipgui.engine.hull.first_yield import Capacity
from shipgui.engine.hull.member_renewal import MemberRenewal, member_renewal
from shipgui.engine.joints.anatomy import Anatomy
from shipgui.engine.loads.design_moments import FlangeSteel, flange_steel
from shipgui.engine.probability.distributions import Distribution
from shipgui.engine.section import elastic
from shipgui.engine.section.elastic import Envelope
from shipgui.engine.section.gaugeable import Gaugeable
from shipgui.engine.section.shape_warnings import shape_warnings
from shipgui.engine.section.totals import Groups, group
from shipgui.engine.wear.group_losses import GroupLosses, group_losses
from shipgui.engine.wear.member_forecast import Forecast
from shipgui.engine.wear.worn_section import WornSection, wear_section
from shipgui.model.project import Project


class SectionStudy(Struct, frozen=True, eq=False):
    """A drawn section through its life. Distributions have one entry an age."""

    envelope: Envelope
    groups: Groups
    built: elastic.AsBuilt
    net_integrals: Array  # (group, integral), less half the corrosion addition
    wear: GroupLosses
    worn_section: WornSection
    aged: AgedGirder
    steel_mpa: FlangeSteel
    renewal: MemberRenewal
    warnings: tuple[str, ...]

    @property
    def deck(self) -> Distribution:
        """Z at deck, in m³."""
        return self.aged.deck.actual

    @property
    def keel(self) -> Distribution:
        return self.aged.keel.actual

    @property
    def capacity(self) -> Capacity:
        return self.aged.capacity

    @property
    def net(self) -> elastic.Properties:
        """The properties with half the corrosion addition taken off."""
        return self.less_addition(0.5)

    def less_addition(self, share: float) -> elastic.Properties:
        """The properties with that share of the corrosion addition taken off."""
        if not share:
            return self.built.properties
        integrals = self.net_integrals if share == 0.5 else self.groups.integrals(net_sizes(self.groups, share))
        return elastic.properties(self.groups.totals(integrals[:, None])[:, 0], self.built.deck, self.built.keel)

    def properties_at(self, index: int) -> elastic.Properties:
        """The properties at the mean loss, at that place in the ages."""
        return elastic.properties(self.worn_section.mean[:, index], self.built.deck, self.built.keel)


def net_sizes(groups: Groups, share: float = 0.5) -> Array:
    """Sizes (group, size) in mm, less that share of the corrosion addition."""
    taken_mm = np.array([[share * member.addition_mm] for member in groups.first])
    web, flange = np.minimum(taken_mm, 0.999 * groups.wearable).T
    return groups.worn(web[:, None], flange[:, None])[:, 0]


def study_section(
    project: Project, anatomy: Anatomy, items: tuple[Gaugeable, ...], forecast: Forecast, ages: Array, stages: Stages
) -> SectionStudy:
    """Runs the stages from the laid-out members to the worn section, its first yield and its renewal."""
    run = stages.run
    corrosion = project.corrosion
    layout = anatomy.layout
    outer = anatomy.checked_envelope()
    groups = run(group, layout, forecast.track_of_item)
    built = run(elastic.as_built, layout, groups, outer)
    wear = run(group_losses, groups, forecast, ages, stages)
    worn_section = run(wear_section, groups, wear, project.tolerances, stages)
    return SectionStudy(
        envelope=outer,
        groups=groups,
        built=built,
        net_integrals=groups.integrals(net_sizes(groups)),
        wear=wear,
        worn_section=worn_section,
        aged=run(aged_girder, worn_section, groups, wear, built, corrosion.girder_scatter, ages),
        steel_mpa=run(flange_steel, layout, built),
        renewal=run(
            member_renewal, items, groups, wear, project.allowances(), project.criteria.chance_percent, ages, stages
        ),
        warnings=(*run(shape_warnings, layout, groups, built), *wear.warnings),
    )
