"""The figures that a ship is checked with: those of its rules, but for what is typed over."""

import math
from dataclasses import dataclass
from typing import NamedTuple

from shipgui.engine.loads.design_moments import Moments, design_moments, typed_or_rule
from shipgui.model.project import Project, Rules
from shipgui.model.section.steel import material_factor

TYPED = "typed over"  # in place of a clause


class Clauses(NamedTuple):
    """Where each figure comes from: a rule's clause, or `TYPED`."""

    moments: str
    wave_shear: str
    bending: str
    shear: str
    net: str


class _Stated(NamedTuple):
    """What one rule set states. Stresses are for mild steel."""

    bending_mpa: float
    shear_mpa: float
    net_share: float
    clauses: Clauses


_STATED: dict[Rules, _Stated] = {
    "s11": _Stated(
        bending_mpa=175.0,
        shear_mpa=110.0,
        net_share=0.0,
        clauses=Clauses(
            moments="UR S11.2.2.1", wave_shear="UR S11.2.2.2", bending="UR S11.3.1.1", shear="UR S11.4.1", net="UR S5"
        ),
    ),
    "s11a": _Stated(
        bending_mpa=235 / 1.24,
        shear_mpa=235 / (1.13 * math.sqrt(3)),
        net_share=0.5,
        clauses=Clauses(
            moments="UR S11A.2.3.2",
            wave_shear="UR S11A.2.3.3",
            bending="UR S11A.3.3.2",
            shear="UR S11A.3.3.3",
            net="UR S11A.1.3.1",
        ),
    ),
    "csr": _Stated(
        bending_mpa=190.0,
        shear_mpa=120.0,
        net_share=0.5,
        clauses=Clauses(
            moments="CSR chapter 4",
            wave_shear="CSR chapter 4",
            bending="CSR chapter 5",
            shear="CSR chapter 5",
            net="CSR chapter 3",
        ),
    ),
}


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
    clauses: Clauses

    def permissible_bending_mpa(self, yield_mpa: float) -> float:
        return self.mild_bending_mpa / material_factor(yield_mpa)

    def permissible_shear_mpa(self, yield_mpa: float) -> float:
        return self.mild_shear_mpa / material_factor(yield_mpa)


def rule_set_of(project: Project, drawn_breadth: float, depth: float | None) -> RuleSet:
    """The project's rule set. The breadth and the depth are in m."""
    loads, criteria = project.loads, project.criteria
    stated = _STATED[project.ship.rules]
    moments = design_moments(project.ship, loads, drawn_breadth, depth)
    typed = {
        "wave_shear": loads.wave_shear_kn,
        "bending": criteria.bending_mpa,
        "shear": criteria.shear_mpa,
        "net": criteria.net_percent,
    }
    clauses = stated.clauses._replace(**{name: TYPED for name, value in typed.items() if value is not None})
    if loads.wave_sagging_knm is not None and loads.wave_hogging_knm is not None:
        clauses = clauses._replace(moments=TYPED)
    return RuleSet(
        rules=project.ship.rules,
        moments=moments,
        wave_shear_kn=typed_or_rule(loads.wave_shear_kn, moments.rule.wave_shear_kn),
        still_water_shear_kn=loads.still_water_shear_kn,
        mild_bending_mpa=typed_or_rule(criteria.bending_mpa, stated.bending_mpa),
        mild_shear_mpa=typed_or_rule(criteria.shear_mpa, stated.shear_mpa),
        net_share=typed_or_rule(criteria.net_percent, 100 * stated.net_share) / 100,
        clauses=clauses,
    )
