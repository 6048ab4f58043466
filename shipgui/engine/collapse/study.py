"""Collapse in the assessment: as built, net and against age, with its reliability."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from shipgui.engine.collapse.bending import peaks
from shipgui.engine.collapse.division import divide
from shipgui.engine.collapse.elements import Elements
from shipgui.engine.collapse.life import Life, collapse_in_life
from shipgui.engine.collapse.strength import Strength, first_yield_curvature, needed_knm, strength_of
from shipgui.engine.core.arrays import Array
from shipgui.engine.core.stages import Stages
from shipgui.engine.core.timeline import turning_nodes
from shipgui.engine.hull.girder_study import HullStudy
from shipgui.engine.hull.section_study import SectionStudy, net_sizes
from shipgui.engine.hull.since_delivery import cumulative, lasting_and_yearly
from shipgui.engine.loads.design_moments import SENSES, Bending, Sense
from shipgui.engine.probability.convolution import COARSE, FINE
from shipgui.engine.probability.distributions import Derived, Distribution, scattered
from shipgui.engine.probability.limit_state import Load
from shipgui.engine.probability.simulation import Reliability
from shipgui.engine.section.layout import Layout
from shipgui.model.loads import Loads, Scatter
from shipgui.model.project import Project

_SOLVED_EVERY_YEARS = 4


@dataclass(frozen=True, eq=False)
class CollapseStudy:
    first_yield: float  # the curvature, in 1/m
    built: Strength
    net_knm: dict[Sense, float]
    needed_knm: dict[Sense, float]
    life: dict[Sense, Life]
    annual: dict[Sense, Reliability]
    cumulative: dict[Sense, Reliability]

    def utilisation(self, sense: Sense) -> float:
        """The rules check the net section."""
        return self.needed_knm[sense] / self.net_knm[sense]


class _Power(Derived):
    def __init__(self, base: Distribution, power: float) -> None:
        self._base, self._power = base, power
        super().__init__()

    def from_normal(self, u: Any) -> Array:
        return np.asarray(np.maximum(self._base.from_normal(u), 1e-6) ** self._power)

    def to_normal(self, x: Any) -> Array:
        return self._base.to_normal(np.clip(x, 0.0, 100.0) ** (1 / self._power))


def net_ultimates(elements: Elements, sizes: Array, first_yield: float) -> dict[Sense, float]:
    steel = elements.steel(sizes[:, None])
    return {sense: float(peaks(steel, first_yield, sense).moment_knm[0]) for sense in SENSES}


def _reliabilities(
    life: Life, load: Load, bending: Bending, loads: Loads, model: Scatter, ages: Array, renewed: tuple[float, ...]
) -> tuple[Reliability, Reliability]:
    """P(model factor x (yield factor)^power x moment < load), in each year and since delivery."""
    steel = scattered(1.0, loads.yield_stress)
    steel = _Power(steel, life.steel_power) if steel.std else type(steel)(steel.mean**life.steel_power, 0.0)
    factor = FINE.product(scattered(1.0, model), steel)
    demand = FINE.quotient(load.total, factor)
    probability = FINE.exceedance(demand, life.moment)
    annual = Reliability(probability, np.abs(COARSE.exceedance(demand, life.moment) / probability - 1), "convolution")
    return annual, cumulative(life.moment, *lasting_and_yearly(bending, loads, load, factor), ages, renewed)


def study_collapse(
    project: Project, layout: Layout, section: SectionStudy, hull: HullStudy, ages: Array, stages: Stages
) -> CollapseStudy:
    run, outer, groups = stages.run, section.envelope, section.groups
    division = run(divide, layout, outer.deck_at_side - outer.keel, project.buckling.usual_span_m)
    elements, first_yield = (
        run(Elements, division, layout, groups),
        first_yield_curvature(section.built, section.steel_mpa[0]),
    )
    scatter = project.corrosion.zone_correlation, float(section.capacity.moment.cov[0])
    life = run(
        collapse_in_life,
        elements,
        section.wear,
        first_yield,
        turning_nodes(project, ages, _SOLVED_EVERY_YEARS),
        *scatter,
    )
    rest = project.loads, project.collapse.uncertainty, ages, project.renewal_ages()
    found = {
        sense: run(_reliabilities, life[sense], hull.loads[sense], hull.moments.of(sense), *rest) for sense in SENSES
    }
    return CollapseStudy(
        first_yield=first_yield,
        built=run(strength_of, elements, groups.sizes, first_yield),
        net_knm=run(net_ultimates, elements, net_sizes(groups, project), first_yield),
        needed_knm={sense: needed_knm(hull.moments.of(sense), project.collapse.factors, sense) for sense in SENSES},
        life=life,
        annual={sense: pair[0] for sense, pair in found.items()},
        cumulative={sense: pair[1] for sense, pair in found.items()},
    )
