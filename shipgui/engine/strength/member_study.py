"""Every member through life: when wear breaks each check, and the hull girder's shear capacity."""

from functools import cached_property, partial

import numpy as np
from msgspec import Struct
from scipy.special import ndtri

from shipgui.engine.core.arrays import Array
from shipgui.engine.core.stages import Stages
from shipgui.engine.core.timeline import turning_nodes
from shipgui.engine.hull.girder_study import BAND
from shipgui.engine.hull.section_study import SectionStudy
from shipgui.engine.joints.anatomy import Anatomy
from shipgui.engine.loads.rule_set import RuleSet
from shipgui.engine.strength.least_thickness import least_thicknesses
from shipgui.engine.strength.member_checks import (
    MemberChecks,
    Mode,
    checks_by_rule,
    checks_worn,
    largest_flow,
    rule_losses,
)
from shipgui.engine.strength.structure import (
    Girder,
    Steel,
    Structure,
    girder_after,
    girders_after,
    steel_after,
    structure_of,
)
from shipgui.engine.wear.group_losses import GroupLosses
from shipgui.model.project import Project

NO_STILL_WATER_SHEAR = (
    "The still-water shear force is not given, and no rule has a formula for it. The shear checks take the wave shear "
    "alone, and so read too low. Enter it under Loads."
)


class ShearCapacity(Struct, frozen=True, eq=False):
    """The shear force (age) in kN at which the first plate reaches its permissible stress."""

    ages: Array
    at_mean_wear: Array
    band: Array  # (2, age): with every plate at the 95 % and at the 5 % point of its loss


class MemberStudy(Struct, frozen=True, eq=False, dict=True):
    """An age is 0 if the check fails as built, infinite if it holds to the last age, and NaN if it does not apply."""

    rules: RuleSet
    wear: GroupLosses
    built: MemberChecks
    gross: Girder  # as built
    breaks_at: dict[Mode, Array]  # (member): the age at which the check fails, with all members at their mean wear
    breaks_early_at: dict[Mode, Array]  # the same, if the member's own wear is as fast as the warning level
    nodes: Array  # the places in the ages at which the life is computed
    node_ages: Array
    aged: Girder  # at mean wear, at each of those

    @cached_property
    def least_mm(self) -> dict[Mode, Array]:
        """(member). The search is a third of this study's work, so the checks do not wait for it."""
        return least_thicknesses(self.built, self.rules, self.gross)

    @cached_property
    def shear_capacity(self) -> ShearCapacity:
        structure, wear, nodes = self.built.structure, self.wear, self.nodes
        capacity_kn = partial(_capacity_kn, structure, self.rules, self.aged)
        light, heavy = BAND[:, 0]
        return ShearCapacity(
            ages=self.node_ages,
            at_mean_wear=capacity_kn(steel_after(structure, wear.worst_mean[:, :, nodes])),
            band=np.array([capacity_kn(_at_rank(structure, wear, nodes, u)) for u in (heavy, light)]),
        )

    def worn(self, at: int) -> MemberChecks:
        """Each member at its worst place, in the girder at mean wear, at that place in the ages."""
        structure = self.built.structure
        girder = girder_after(structure, self.wear.mean[:, :, [at]])
        return checks_worn(structure, self.rules, girder, steel_after(structure, self.wear.worst_mean[:, :, [at]]))


def study_members(
    project: Project, anatomy: Anatomy, section: SectionStudy, rules: RuleSet, ages: Array, stages: Stages
) -> MemberStudy:
    return stages.run(
        _study,
        structure_of(anatomy, section.groups, project.buckling.usual_span_m, stages),
        rules,
        section.wear,
        ages,
        nodes=turning_nodes(project, ages, step_years=2),
        chance=project.criteria.chance_percent / 100,
    )


def _study(
    structure: Structure, rules: RuleSet, wear: GroupLosses, ages: Array, nodes: Array, chance: float
) -> MemberStudy:
    """The life is computed at the `nodes`, which are places in the ages."""
    gross, checked, girder = girders_after(structure, *rule_losses(structure, rules), wear.mean[:, :, nodes])
    built = checks_by_rule(structure, rules, gross, checked)

    def breaking_ages(own: Steel) -> dict[Mode, Array]:
        used = checks_worn(structure, rules, girder, own).utilisation
        # The rules' deductions can fail a new member that its real steel would carry for years.
        return {
            mode: np.where(built.utilisation[mode][:, 0] > 1, 0.0, _first_ages(ages[nodes], utilisation))
            for mode, utilisation in used.items()
        }

    return MemberStudy(
        rules=rules,
        wear=wear,
        built=built,
        gross=gross,
        breaks_at=breaking_ages(steel_after(structure, wear.worst_mean[:, :, nodes])),
        breaks_early_at=breaking_ages(_at_rank(structure, wear, nodes, -ndtri(chance))),
        nodes=nodes,
        node_ages=ages[nodes],
        aged=girder,
    )


def _at_rank(structure: Structure, wear: GroupLosses, nodes: Array, u: float) -> Steel:
    """With every worst place's loss at that standard normal value."""
    losses_mm = [loss[:, nodes].from_normal(u) for loss in (wear.worst_web, wear.worst_flange)]
    return steel_after(structure, np.array(losses_mm))


def _first_ages(ages: Array, utilisation: Array) -> Array:
    """The age (member) at which each utilisation (member, age) first passes 1, on straight lines between the ages."""
    fails = utilisation > 1
    after = fails.argmax(axis=1)
    before = np.maximum(after - 1, 0)
    rows = np.arange(len(utilisation))
    # Strength over stress falls about evenly with wear, where its inverse can soar.
    reserve = 1 / np.maximum(utilisation, 1e-9)
    fall = reserve[rows, before] - reserve[rows, after]
    share = (reserve[rows, before] - 1) / np.maximum(fall, 1e-12)
    found = np.where(fails.any(axis=1), ages[before] + share * (ages[after] - ages[before]), np.inf)
    return np.where(np.isnan(utilisation[:, 0]), np.nan, found)


def _capacity_kn(structure: Structure, rules: RuleSet, girder: Girder, own: Steel) -> Array:
    """(state), with the flow shared out as in that girder."""
    if not structure.strips.has_web:
        return np.zeros(own.web_mm.shape[1])
    member = structure.strips.member
    permissible_n_mm = (rules.permissible_shear_mpa(structure.material_factor[:, None]) * own.web_mm)[member]
    return np.asarray(1 / np.maximum((largest_flow(structure, girder) / permissible_n_mm).max(axis=0), 1e-12))
