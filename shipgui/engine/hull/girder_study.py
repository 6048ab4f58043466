"""The hull girder against its loads and limits, whether it is drawn or known by its modulus alone."""

from collections.abc import Callable, Sequence
from operator import itemgetter

import numpy as np
from msgspec import Struct

from shipgui.engine.core.arrays import Array
from shipgui.engine.core.stages import Stages
from shipgui.engine.hull import first_yield
from shipgui.engine.hull.first_yield import Demand
from shipgui.engine.hull.girder_limits import GirderLimit, Quantity, RuledModulus, inertia_check, renewal_limits
from shipgui.engine.hull.girder_renewal import Correlation, GirderRenewal, girder_renewal
from shipgui.engine.hull.section_study import SectionStudy
from shipgui.engine.loads.design_moments import SENSES, Moments, Sense
from shipgui.engine.loads.rule_set import Requirement, RuleSet, rule_set_of
from shipgui.engine.probability.distributions import Distribution
from shipgui.engine.probability.limit_state import Load
from shipgui.engine.probability.simulation import Reliability
from shipgui.engine.section import elastic
from shipgui.engine.section.totals import BOTTOM_FLANGE, DECK_FLANGE
from shipgui.engine.wear.worn_modulus import girder_modulus
from shipgui.engine.wear.worn_section import DEPTH_SCALE, modulus_at
from shipgui.model.core.errors import AnalysisError
from shipgui.model.hull.modulus_only import Girder
from shipgui.model.project import Project
from shipgui.model.section.steel import YIELD_MPA

STANDARD_PERCENTS = (95.0, 90.0, 85.0)
BAND = np.array([[-1.6448536269514722], [1.6448536269514722]])  # standard deviations to the 5 and 95 % points


class HullStudy(Struct, frozen=True, eq=False):
    """The hull girder through its life. Distributions and probabilities have one entry an age."""

    modulus_m3: float  # as built, at deck
    deck: Distribution  # Z at deck, in m³
    band: Array  # (2, age): the 5 and 95 % points of Z at deck
    below: dict[float, Array]  # the probability that it is under a percentage of as built
    rule_set: RuleSet
    required: Requirement  # at deck
    gross_required_m3: float  # the least Z at deck, as built, that passes
    tightest: RuledModulus  # the one that has least in hand, as built
    checks: tuple[GirderLimit, ...]
    renewal: GirderRenewal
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
    rule_set = rule_set_of(project, drawn_breadth=section.envelope.breadth, depth=section.envelope.deck_at_side)
    new = section.built.properties
    net = section.less_addition(rule_set.net_share)
    worn = section.worn_section
    formulas: dict[str, Callable[[Array], Array]] = {
        "deck": modulus_at(section.built.deck),
        "keel": modulus_at(section.built.keel),
        "deck_flange": itemgetter(DECK_FLANGE),
        "bottom_flange": itemgetter(BOTTOM_FLANGE),
    }

    def quantity(key: str, field: str, title: str, unit: str, aged: Distribution) -> Quantity:
        return Quantity(key, field, title, unit, getattr(new, field), getattr(net, field), aged, section.aged.is_worn)

    def correlation(quantities: Sequence[Quantity]) -> Array:
        gradients = np.array([worn.linearised(formulas[each.key])[1] for each in quantities]).transpose(2, 0, 1)
        if project.corrosion.girder_scatter == "normal":
            return _correlation_of(gradients @ worn.covariance @ gradients.transpose(0, 2, 1))
        of_totals = gradients[..., :DEPTH_SCALE]
        return _correlation_of(of_totals @ worn.wear_covariance @ of_totals.transpose(0, 2, 1))

    deck = quantity("deck", "modulus_deck_m3", "Z at deck", "m³", section.aged.deck.by_wear)
    keel = quantity("keel", "modulus_keel_m3", "Z at keel", "m³", section.aged.keel.by_wear)
    return _study_hull(
        project,
        stages,
        rule_set=rule_set,
        moduli=[
            RuledModulus(deck, rule_set.requirement(section.steel_mpa.deck), rule_set),
            RuledModulus(keel, rule_set.requirement(section.steel_mpa.bottom), rule_set),
        ],
        actual_deck=section.deck,
        capacity=section.capacity.moment,
        inertia=quantity("inertia", "inertia_m4", "Inertia", "m⁴", worn.of(elastic.inertia)),
        flanges=[
            quantity("deck_flange", "deck_flange_m2", "Deck flange area", "m²", section.aged.deck_flange.by_wear),
            quantity(
                "bottom_flange", "bottom_flange_m2", "Bottom flange area", "m²", section.aged.bottom_flange.by_wear
            ),
        ],
        correlation=correlation,
    )


def _correlation_of(covariance: Array) -> Array:
    """Both are (age, i, j). What does not vary is correlated with nothing."""
    std = np.sqrt(np.maximum(np.diagonal(covariance, axis1=1, axis2=2), 1e-24))
    correlation = covariance / (std[:, :, None] * std[:, None, :])
    return np.where(np.eye(covariance.shape[1], dtype=bool), 1.0, correlation)


def hull_of_girder(project: Project, girder: Girder, ages: Array, stages: Stages) -> HullStudy:
    """The hull girder of a ship that is known by its modulus at deck alone."""
    ship = project.ship
    if ship.breadth_m is None:
        raise AnalysisError("A ship known by its modulus needs its breadth, in the Ship editor")
    yield_mpa = YIELD_MPA[girder.grade]
    rule_set = rule_set_of(project, drawn_breadth=ship.breadth_m, depth=ship.depth_m)
    aged = stages.run(girder_modulus, girder, project.corrosion, ages)
    new, is_worn = girder.modulus_m3, np.asarray(aged.loss.mean > 0, dtype=float)
    deck = Quantity("deck", "modulus_deck_m3", "Z at deck", "m³", as_built=new, net=new, aged=aged, is_worn=is_worn)
    return _study_hull(
        project,
        stages,
        rule_set=rule_set,
        moduli=[RuledModulus(deck, rule_set.requirement(yield_mpa), rule_set)],
        actual_deck=aged,
        capacity=aged.times(1000 * yield_mpa),
        inertia=None,
        flanges=[],
        correlation=lambda _: np.ones((len(ages), 1, 1)),
    )


def _study_hull(
    project: Project,
    stages: Stages,
    *,
    rule_set: RuleSet,
    moduli: list[RuledModulus],
    actual_deck: Distribution,
    capacity: Distribution,
    inertia: Quantity | None,
    flanges: list[Quantity],
    correlation: Correlation,
) -> HullStudy:
    """Checks, renewal criteria and first yield. The first modulus is the deck's; the capacity is in kN m."""
    deck = moduli[0].modulus
    moments = rule_set.moments
    percents = sorted({*STANDARD_PERCENTS, *project.criteria.modulus_percents, rule_set.renewal.as_built}, reverse=True)
    demands = {sense: stages.run(first_yield.demand, moments.of(sense), project.loads) for sense in SENSES}
    yielding = {sense: stages.run(first_yield.reliability, demands[sense], capacity) for sense in SENSES}
    checks = [check for ruled in moduli for check in ruled.checks]
    if inertia:
        checks.append(inertia_check(inertia, rule_set))
    limits = list(renewal_limits(moduli, flanges, rule_set))
    warnings = list(moments.warnings)
    if rule_set.net_share and not inertia:
        warnings.append("These rules check the net section; the modulus as built is taken in its place.")
    warnings += [
        f"Where the probability of yield in {sense} is given as {result.probability.min():g}, that is an upper bound."
        for sense, result in yielding.items()
        if result.is_bound.any()
    ]
    return HullStudy(
        modulus_m3=deck.as_built,
        deck=actual_deck,
        band=actual_deck.from_normal(BAND),
        below={percent: deck.worn_under(deck.as_built * percent / 100) for percent in percents},
        rule_set=rule_set,
        required=moduli[0].required,
        gross_required_m3=moduli[0].gross_required_m3,
        tightest=max(moduli, key=lambda ruled: ruled.gross_required_m3 / ruled.modulus.as_built),
        checks=tuple(checks),
        renewal=girder_renewal(limits, [ruled.modulus for ruled in moduli], correlation),
        capacity=capacity,
        demands=demands,
        yielding=yielding,
        warnings=tuple(warnings),
    )
