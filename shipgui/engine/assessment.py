"""The whole assessment: what the window, the command line and scripts all read."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from shipgui.engine import elastic, hull_yield
from shipgui.engine.ageing import Ageing, age_section
from shipgui.engine.arrays import Array, first_age
from shipgui.engine.distributions import PositiveNormal
from shipgui.engine.hull_yield import Capacity, Reliability
from shipgui.engine.layout import Envelope, Layout, envelope, lay_out
from shipgui.engine.moments import SENSES, Moments, Requirement, Sense, design_moments, flange_steel, requirement
from shipgui.engine.renewal import MemberRenewal, member_renewal
from shipgui.engine.stages import Stages
from shipgui.engine.totals import Groups, group
from shipgui.engine.wastage import Wastage, wastage
from shipgui.model.errors import AnalysisError
from shipgui.model.project import Project

STEPS_A_YEAR = 4
STANDARD_PERCENTS = (95.0, 90.0, 85.0)
BAND = 1.6448536269514722  # standard deviations to the 5 and 95 % points


@dataclass(frozen=True, eq=False)
class SectionStudy:
    """What only a drawn section gives."""

    envelope: Envelope
    groups: Groups
    built: elastic.AsBuilt
    wear: Wastage
    ageing: Ageing
    keel: PositiveNormal
    required_keel: Requirement
    capacity: Capacity
    renewal: MemberRenewal

    def properties_at(self, index: int) -> elastic.Properties:
        return elastic.properties(self.ageing.mean[:, index], self.built.deck, self.built.keel)


@dataclass(frozen=True, eq=False)
class HullStudy:
    """The hull girder over its life."""

    modulus_m3: float  # as built, at deck
    deck: PositiveNormal
    band: Array  # (2, age): the 5 and 95 % points of Z at deck
    below: dict[float, Array]  # the probability that it is under a percentage of as built
    moments: Moments
    required: Requirement
    yielding: dict[Sense, Reliability]


@dataclass(frozen=True, eq=False)
class Assessment:
    project: Project
    ages: Array
    layout: Layout
    section: SectionStudy | None = None
    hull: HullStudy | None = None
    obstacle: str = ""  # why there is no hull study
    warnings: tuple[str, ...] = ()

    def age_reaching(self, excess: Array) -> float | None:
        """The first age within the service life at which `excess` reaches zero."""
        within = self.ages <= self.project.ship.service_life_years
        return first_age(self.ages[within], excess[within])

    def age_of_chance(self, probability: Array) -> float | None:
        """The first age at which a probability reaches the chance that matters."""
        return self.age_reaching(probability - self.project.criteria.chance_percent / 100)


def life_ages(project: Project, also: Iterable[float] = ()) -> Array:
    """Every quarter year of the service life, so that no verdict depends on the ages that were asked for."""
    return np.union1d(np.arange(project.ship.service_life_years * STEPS_A_YEAR + 1) / STEPS_A_YEAR, list(also))


def assess(project: Project, ages: Array, stages: Stages) -> Assessment:
    stages.begin()
    layout = stages.run(lay_out, project.section)
    notes = tuple(note.text for note in project.import_notes)
    try:
        section, hull = _study_section(project, layout, ages, stages)
    except AnalysisError as error:
        return Assessment(project, ages, layout, obstacle=f"{error}.", warnings=notes)
    bounds = [
        f"Where the probability of yield in {sense} is given as {result.probability.min():g}, that is an upper bound."
        for sense, result in hull.yielding.items()
        if result.is_bound.any()
    ]
    warnings = (*hull.moments.warnings, *section.wear.warnings, *bounds, *notes)
    return Assessment(project, ages, layout, section, hull, warnings=warnings)


def _study_section(project: Project, layout: Layout, ages: Array, stages: Stages) -> tuple[SectionStudy, HullStudy]:
    run, corrosion = stages.run, project.corrosion
    outer = run(envelope, layout, project.ship.depth_m)
    groups = run(group, layout)
    built = run(elastic.as_built, layout, groups, outer)
    wear = run(wastage, groups, corrosion, ages)
    ageing = run(age_section, groups, wear, project.tolerances, corrosion.zone_correlation, stages)
    moments = design_moments(project.ship, project.loads, outer.breadth, outer.deck_at_side)
    required_deck, required_keel = (requirement(moments, steel) for steel in run(flange_steel, layout, built))
    capacity = run(hull_yield.first_yield, ageing, built.yielding)
    renewal = run(member_renewal, layout, groups, wear, corrosion, project.criteria, ages)
    deck, keel = ageing.modulus(built.deck), ageing.modulus(built.keel)
    section = SectionStudy(outer, groups, built, wear, ageing, keel, required_keel, capacity, renewal)
    new = built.properties.modulus_deck_m3
    percents = {*STANDARD_PERCENTS, *project.criteria.modulus_percents, project.criteria.renewal_percent}
    demands = {sense: run(hull_yield.demand, moments.of(sense), project.loads) for sense in SENSES}
    return section, HullStudy(
        modulus_m3=new,
        deck=deck,
        band=deck.from_normal(np.array([[-BAND], [BAND]])),
        below={percent: deck.below(new * percent / 100) for percent in sorted(percents, reverse=True)},
        moments=moments,
        required=required_deck,
        yielding={sense: run(hull_yield.reliability, demands[sense], capacity.moment) for sense in SENSES},
    )
