"""Collapse in the assessment: as built, net and against age, with its reliability."""

from typing import Any, NamedTuple

import numpy as np
from msgspec import Struct

from shipgui.engine.collapse.against_age import Life, collapse_in_life
from shipgui.engine.collapse.bending import peaks
from shipgui.engine.collapse.division import divide
from shipgui.engine.collapse.elements import Elements
from shipgui.engine.collapse.ultimate_moment import Strength, first_yield_curvature, needed_knm, strength_of
from shipgui.engine.core.arrays import Array
from shipgui.engine.core.stages import Stages
from shipgui.engine.core.timeline import turning_nodes
from shipgui.engine.hull.girder_study import HullStudy
from shipgui.engine.hull.section_study import SectionStudy, net_sizes
from shipgui.engine.hull.since_delivery import cumulative, lasting_and_yearly
from shipgui.engine.joints.anatomy import Anatomy
from shipgui.engine.joints.bays import framing_of
from shipgui.engine.loads.design_moments import SENSES, Bending, Sense
from shipgui.engine.probability.convolution import COARSE, FINE
from shipgui.engine.probability.distributions import Derived, Distribution, scattered
from shipgui.engine.probability.limit_state import Load
from shipgui.engine.probability.simulation import Reliability
from shipgui.engine.wear.worn_section import building_cov
from shipgui.model.loads import Loads, Scatter
from shipgui.model.project import Project

_SOLVED_EVERY_YEARS = 3


class CollapseStudy(Struct, frozen=True, eq=False):
    """The collapse moments, the rule check and the probabilities of collapse against age, in each sense."""

    first_yield: float  # the curvature, in 1/m
    built: Strength
    net_knm: dict[Sense, float]
    needed_knm: dict[Sense, float]
    life: dict[Sense, Life]
    annual: dict[Sense, Reliability]
    cumulative: dict[Sense, Reliability]

    def utilisation(self, sense: Sense) -> float:
        """The moment that the rule asks for, over the net section's."""
        return self.needed_knm[sense] / self.net_knm[sense]


class _Probabilities(NamedTuple):
    """Of collapse in one sense, against age."""

    annual: Reliability
    since_delivery: Reliability


class _Power(Derived):
    """A positive variable, raised to a power."""

    def __init__(self, base: Distribution, power: float) -> None:
        self._base = base
        self._power = power
        super().__init__()

    def from_normal(self, u: Any) -> Array:
        return np.asarray(np.maximum(self._base.from_normal(u), 1e-6) ** self._power)

    def to_normal(self, x: Any) -> Array:
        return self._base.to_normal(np.clip(x, 0.0, 100.0) ** (1 / self._power))


def net_ultimates(elements: Elements, sizes: Array, first_yield: float) -> dict[Sense, float]:
    """The collapse moments in kN m, without the curves. `sizes` is (group, size) in mm."""
    steel = elements.steel(sizes[:, None])
    return {sense: float(peaks(steel, first_yield, sense).moment_knm[0]) for sense in SENSES}


def _steel_factor(yield_stress: Scatter, power: float) -> Distribution:
    """What the scatter of the yield stress does to the moment: (actual over specified) to this power."""
    ratio = scattered(1.0, yield_stress)
    if ratio.std:
        return _Power(ratio, power)
    return type(ratio)(ratio.mean**power, 0.0)


def _probabilities(
    life: Life, load: Load, bending: Bending, loads: Loads, model: Scatter, ages: Array, renewed: tuple[float, ...]
) -> _Probabilities:
    """P(model factor x steel factor x moment < load), in each year and since delivery."""
    factor = FINE.product(scattered(1.0, model), _steel_factor(loads.yield_stress, life.steel_power))
    demand = FINE.quotient(load.total, factor)
    probability = FINE.exceedance(demand, life.moment)
    error = np.abs(COARSE.exceedance(demand, life.moment) / probability - 1)
    lasting, yearly = lasting_and_yearly(bending, loads, load, factor)
    return _Probabilities(
        annual=Reliability(probability=probability, error=error, method="convolution"),
        since_delivery=cumulative(life.moment, lasting, yearly, ages, renewed),
    )


def study_collapse(
    project: Project, anatomy: Anatomy, section: SectionStudy, hull: HullStudy, ages: Array, stages: Stages
) -> CollapseStudy:
    """Divides the section into elements, and bends it as built, net and as it wears."""
    groups = section.groups
    depth_m = section.envelope.deck_at_side - section.envelope.keel
    layout = anatomy.layout
    framing = stages.run(framing_of, anatomy.shape.bays, layout, project.buckling.usual_span_m)
    division = stages.run(divide, framing, layout, depth_m)
    elements = stages.run(Elements, division, layout, groups)
    deck_mpa, _ = section.steel_mpa
    first_yield = first_yield_curvature(section.built, deck_mpa)
    life = stages.run(
        collapse_in_life,
        elements,
        section.wear,
        first_yield,
        wanted=turning_nodes(project, ages, _SOLVED_EVERY_YEARS),
        building_cov=building_cov(section.worn_section, section.built.deck),
    )
    probabilities = {
        sense: stages.run(
            _probabilities,
            life=life[sense],
            load=hull.loads[sense],
            bending=hull.moments.of(sense),
            loads=project.loads,
            model=project.collapse.uncertainty,
            ages=ages,
            renewed=project.renewal_ages(),
        )
        for sense in SENSES
    }
    return CollapseStudy(
        first_yield=first_yield,
        built=stages.run(strength_of, elements, groups.sizes, first_yield),
        net_knm=stages.run(net_ultimates, elements, net_sizes(groups), first_yield),
        needed_knm={
            sense: needed_knm(hull.moments.of(sense), hull.rule_set.collapse_factors, sense) for sense in SENSES
        },
        life=life,
        annual={sense: probabilities[sense].annual for sense in SENSES},
        cumulative={sense: probabilities[sense].since_delivery for sense in SENSES},
    )
