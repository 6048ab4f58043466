"""The hull girder against its loads and limits, whether it is drawn or known by its modulus alone."""

from dataclasses import dataclass
from operator import itemgetter

import numpy as np

from shipgui.engine.core.arrays import Array
from shipgui.engine.core.stages import Stages
from shipgui.engine.hull import first_yield
from shipgui.engine.hull.first_yield import Demand
from shipgui.engine.hull.girder_limits import GirderLimit, Quantity, RuledModulus, renewal_criteria, rule_checks
from shipgui.engine.hull.section_study import SectionStudy
from shipgui.engine.loads.design_moments import SENSES, Moments, Requirement, Sense, requirement
from shipgui.engine.loads.rule_set import RuleSet, rule_set_of
from shipgui.engine.probability.distributions import Distribution
from shipgui.engine.probability.limit_state import Load
from shipgui.engine.probability.simulation import Reliability
from shipgui.engine.section import elastic
from shipgui.engine.section.totals import BOTTOM_FLANGE, DECK_FLANGE
from shipgui.engine.wear.worn_modulus import girder_modulus
from shipgui.model.core.errors import AnalysisError
from shipgui.model.hull.modulus_only import Girder
from shipgui.model.project import Project
from shipgui.model.section.steel import YIELD_MPA

STANDARD_PERCENTS = (95.0, 90.0, 85.0)
BAND = np.array([[-1.6448536269514722], [1.6448536269514722]])  # standard deviations to the 5 and 95 % points


@dataclass(frozen=True, eq=False)
class HullStudy:
    """The hull girder through its life. Distributions and probabilities have one entry an age."""

    modulus_m3: float  # as built, at deck
    deck: Distribution  # Z at deck, in m³
    band: Array  # (2, age): the 5 and 95 % points of Z at deck
    below: dict[float, Array]  # the probability that it is under a percentage of as built
    rule_set: RuleSet
    required: Requirement
    checks: tuple[GirderLimit, ...]
    renewal: tuple[GirderLimit, ...]
    capacity: Distribution  # the moment at first yield, at the specified yield stress, in kN m
    demands: dict[Sense, Demand]
    yielding: dict[Sense, Reliability]
    warnings: tuple[str, ...]

    @property
    def moments(self) -> Moments:
        return self.rule_set.moments

    @property
    def loads(self) -> dict[Sense, Load]:
        """The year's largest moment in each sense."""
        return {sense: demand.load for sense, demand in self.demands.items()}


def hull_of_section(project: Project, section: SectionStudy, stages: Stages) -> HullStudy:
    """The hull girder of a drawn section, which has both moduli, the inertia and the flange areas to check."""
    new = section.built.properties
    aged = section.worn_section.of
    rule_set = rule_set_of(project, drawn_breadth=section.envelope.breadth, depth=section.envelope.deck_at_side)
    moments = rule_set.moments
    deck = Quantity("deck", "Z at deck", "m³", as_built=new.modulus_deck_m3, aged=section.deck)
    keel = Quantity("keel", "Z at keel", "m³", as_built=new.modulus_keel_m3, aged=section.keel)
    inertia = Quantity("inertia", "Inertia", "m⁴", as_built=new.inertia_m4, aged=aged(elastic.inertia))
    deck_flange = Quantity(
        "deck_flange", "Deck flange area", "m²", as_built=new.deck_flange_m2, aged=aged(itemgetter(DECK_FLANGE))
    )
    bottom_flange = Quantity(
        "bottom_flange", "Bottom flange area", "m²", as_built=new.bottom_flange_m2, aged=aged(itemgetter(BOTTOM_FLANGE))
    )
    moduli = [
        RuledModulus(deck, required=requirement(moments, section.steel_mpa.deck)),
        RuledModulus(keel, required=requirement(moments, section.steel_mpa.bottom)),
    ]
    return _study_hull(
        project,
        stages,
        rule_set=rule_set,
        moduli=moduli,
        capacity=section.capacity.moment,
        inertia=inertia,
        flanges=[deck_flange, bottom_flange],
    )


def hull_of_girder(project: Project, girder: Girder, ages: Array, stages: Stages) -> HullStudy:
    """The hull girder of a ship that is known by its modulus at deck alone."""
    ship = project.ship
    if ship.breadth_m is None:
        raise AnalysisError("A ship known by its modulus needs its breadth, in the Ship editor")
    yield_mpa = YIELD_MPA[girder.grade]
    rule_set = rule_set_of(project, drawn_breadth=ship.breadth_m, depth=ship.depth_m)
    moments = rule_set.moments
    aged = stages.run(girder_modulus, girder, project.corrosion, ages)
    deck = Quantity("deck", "Z at deck", "m³", as_built=girder.modulus_m3, aged=aged)
    return _study_hull(
        project,
        stages,
        rule_set=rule_set,
        moduli=[RuledModulus(deck, required=requirement(moments, yield_mpa))],
        capacity=aged.times(1000 * yield_mpa),
        inertia=None,
        flanges=[],
    )


def _study_hull(
    project: Project,
    stages: Stages,
    *,
    rule_set: RuleSet,
    moduli: list[RuledModulus],
    capacity: Distribution,
    inertia: Quantity | None,
    flanges: list[Quantity],
) -> HullStudy:
    """Checks, renewal criteria and first yield. The first modulus is the deck's; the capacity is in kN m."""
    deck, required = moduli[0]
    criteria = project.criteria
    moments = rule_set.moments
    percents = sorted({*STANDARD_PERCENTS, *criteria.modulus_percents, criteria.renewal_percent}, reverse=True)
    demands = {sense: stages.run(first_yield.demand, moments.of(sense), project.loads) for sense in SENSES}
    yielding = {sense: stages.run(first_yield.reliability, demands[sense], capacity) for sense in SENSES}
    bounds = [
        f"Where the probability of yield in {sense} is given as {result.probability.min():g}, that is an upper bound."
        for sense, result in yielding.items()
        if result.is_bound.any()
    ]
    return HullStudy(
        modulus_m3=deck.as_built,
        deck=deck.aged,
        band=deck.aged.from_normal(BAND),
        below={percent: deck.aged.below(deck.as_built * percent / 100) for percent in percents},
        rule_set=rule_set,
        required=required,
        checks=tuple(rule_checks(moduli, inertia, moments.rule.minimum_inertia_m4)),
        renewal=tuple(renewal_criteria(moduli, flanges, criteria)),
        capacity=capacity,
        demands=demands,
        yielding=yielding,
        warnings=(*moments.warnings, *bounds),
    )
