"""The figures that a ship is checked with: those of its rules, but for what is typed over."""

from dataclasses import dataclass
from typing import TypeVar

from msgspec import Struct

from shipgui.engine.core.arrays import Array
from shipgui.engine.loads.design_moments import Moments, design_moments, typed_or_rule
from shipgui.engine.loads.stated_figures import STATED, Clauses, CollapseFactors, RenewalPercents, Stated
from shipgui.model.project import Project, Rules
from shipgui.model.section.steel import material_factor

TYPED = "typed over"  # in place of a clause
_COLLAPSE_FROM_M = 150.0  # UR S11A.5.1, and the CSR alike
_Factor = TypeVar("_Factor", float, Array)


class Requirement(Struct, frozen=True):
    """The section modulus that the rules ask for: the larger of their minimum and what the moments need."""

    material_factor: float
    minimum_m3: float
    for_moments_m3: float

    @property
    def modulus_m3(self) -> float:
        return max(self.minimum_m3, self.for_moments_m3)


@dataclass(frozen=True)
class RuleSet:
    """It compares by value, so a stage may take it. Loads are magnitudes, amidships."""

    rules: Rules
    moments: Moments
    wave_shear_kn: float
    still_water_shear_kn: float | None  # None if it was not given: no rule has a formula for it
    mild_bending_mpa: float
    mild_shear_mpa: float
    net_share: float  # of the corrosion addition, which comes off for the stress checks
    collapse_factors: CollapseFactors
    renewal: RenewalPercents
    typed_renewal: frozenset[str]  # the names of those that are typed
    clauses: Clauses  # with `TYPED` for the wave loads, the stresses and the net share, where they were

    @property
    def stated(self) -> Stated:
        """The rules' own figures, with nothing typed over."""
        return STATED[self.rules]

    @property
    def has_collapse_check(self) -> bool:
        """Whether the rules ask it of this ship. It is computed for every ship."""
        return self.rules != "s11" and self.moments.rule.length_m >= _COLLAPSE_FROM_M

    @property
    def own_renewal(self) -> str:
        """Which of the two limits on Z these rules have, by its name in `renewal`."""
        return "as_built" if self.rules == "csr" else "required"

    @property
    def least_inertia_m4(self) -> float:
        return self.moments.rule.minimum_inertia_m4(self.moments.largest_knm)

    def permissible_bending_mpa(self, k: _Factor) -> _Factor:
        """For steel of that material factor, or for each of an array of them."""
        return self.mild_bending_mpa / k

    def permissible_shear_mpa(self, k: _Factor) -> _Factor:
        return self.mild_shear_mpa / k

    def requirement(self, yield_mpa: float) -> Requirement:
        """The modulus asked of a flange of that steel, for the worse of sagging and hogging."""
        factor = material_factor(yield_mpa)
        return Requirement(
            material_factor=factor,
            minimum_m3=self.stated.least_modulus_share * self.moments.rule.minimum_modulus_m3(factor),
            for_moments_m3=self.moments.largest_knm / (1000 * self.permissible_bending_mpa(factor)),
        )


def rule_set_of(project: Project, drawn_breadth: float, depth: float | None) -> RuleSet:
    """The project's rule set. The breadth and the depth are in m."""
    loads, criteria = project.loads, project.criteria
    stated = STATED[project.ship.rules]
    moments = design_moments(project.ship, loads, drawn_breadth, depth)
    factors = {
        name: typed_or_rule(getattr(project.collapse.factors, name), by_rule)
        for name, by_rule in stated.collapse_factors._asdict().items()
    }
    shares = {
        "as_built": criteria.renewal_percent,
        "required": criteria.required_percent,
        "flange": criteria.flange_percent,
    }
    typed_shares = {name: float(percent) for name, percent in shares.items() if percent is not None}
    return RuleSet(
        rules=project.ship.rules,
        moments=moments,
        wave_shear_kn=typed_or_rule(loads.wave_shear_kn, moments.rule.wave_shear_kn),
        still_water_shear_kn=loads.still_water_shear_kn,
        mild_bending_mpa=typed_or_rule(criteria.bending_mpa, stated.bending_mpa),
        mild_shear_mpa=typed_or_rule(criteria.shear_mpa, stated.shear_mpa),
        net_share=typed_or_rule(criteria.net_percent, 100 * stated.net_share) / 100,
        collapse_factors=CollapseFactors(**factors),
        renewal=stated.renewal._replace(**typed_shares),
        typed_renewal=frozenset(typed_shares),
        clauses=_clauses(project, stated.clauses),
    )


def _clauses(project: Project, stated: Clauses) -> Clauses:
    loads, criteria = project.loads, project.criteria
    inputs = {
        "moments": (loads.wave_sagging_knm, loads.wave_hogging_knm),
        "wave_shear": (loads.wave_shear_kn,),
        "bending": (criteria.bending_mpa,),
        "shear": (criteria.shear_mpa,),
        "net": (criteria.net_percent,),
    }
    return stated._replace(**{name: TYPED for name, values in inputs.items() if None not in values})
