"""Strengthens a template until it passes every check: the hull girder's, its collapse, and each member's."""

import math
from collections.abc import Iterator
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from shipgui.engine.assessment import quick_assessment
from shipgui.engine.core.arrays import Array
from shipgui.engine.core.stages import Stages
from shipgui.engine.design.rule_use import RuleUse
from shipgui.engine.hull.section_study import net_sizes
from shipgui.engine.loads.design_moments import Bending, rule_ship
from shipgui.engine.loads.rule_set import RuleSet
from shipgui.engine.strength.least_thickness import least_of_bays
from shipgui.engine.strength.member_checks import LoadedPlates, MemberChecks, Mode, checks_as_built
from shipgui.model.core.edit import Path, changed
from shipgui.model.core.errors import InputError
from shipgui.model.project import Project
from shipgui.model.section.steel import YIELD_MPA
from shipgui.model.section.structure import Run
from shipgui.model.templates.hull import Reinforcement
from shipgui.model.templates.profile_ladder import deeper, thicker, wider
from shipgui.model.templates.ships import ShipTemplate
from shipgui.model.templates.template import Template

# What the section must have over what a check needs. A check on net steel has a margin for wear in it already.
GROSS_MARGIN = 1.12
NET_MARGIN = 1.06
COLLAPSE_MARGIN = 1.03
MEMBER_MARGIN = 1.04
_EATEN = 0.049  # the chance of losing a whole thickness that is just short of a warning
_MOST_MM = 90.0
_MOST_ROUNDS = 15
_PLATE_MODES: tuple[Mode, ...] = ("shear", "plate_compression", "plate_shear")
_NO_DESIGN = "No scantlings of a usual size pass the rule checks. Give the ship more depth, or less length or spacing"


class _Shortfall(NamedTuple):
    """What a check needs over what the section has, less 1, put down to a flange. Up to 0 it passes."""

    deck: float
    bottom: float

    @property
    def passes(self) -> bool:
        return max(self.deck, self.bottom) <= 0


def proportioned(template: Template) -> Project:
    """The template's project; if it is a ship, with still-water loads, and with the steel that it needs to pass."""
    if not isinstance(template, ShipTemplate):
        return template.build()
    added = Reinforcement()
    stages = Stages()
    while max(added.deck, added.bottom) <= _MOST_MM:
        use = _assessed(_with_still_water(template.build(added), template), stages)
        shortfall = _elastic_shortfall(use)
        if shortfall.passes:  # only now are the members' stresses near their last values
            use = _with_members_passing(use, template, stages)
            shortfall = _last_shortfall(use)
        if shortfall.passes:
            return template.toughened(use.assessment.project)
        added = Reinforcement(
            deck=added.deck + _step_mm(shortfall.deck), bottom=added.bottom + _step_mm(shortfall.bottom)
        )
    raise InputError(_NO_DESIGN)


def _assessed(project: Project, stages: Stages) -> RuleUse:
    return RuleUse(quick_assessment(project, stages), stages)


def _with_still_water(project: Project, template: ShipTemplate) -> Project:
    """Synthetic values for the loads that the ship's rules leave to its loading manual."""
    rule = rule_ship(project.ship, template.breadth_m, template.depth_m)
    hogging_knm = rule.still_water_hogging_knm
    loads = project.loads.but(still_water_shear_kn=_rounded(5 * hogging_knm / rule.length_m))
    if project.ship.rules == "s11a":  # a container ship hogs in nearly every condition
        loads = loads.but(
            still_water_hogging_knm=_rounded(hogging_knm), still_water_sagging_knm=_rounded(hogging_knm / 10)
        )
    return project.but(loads=loads)


def _rounded(load: float) -> float:
    return float(f"{load:.2g}")


def _step_mm(shortfall: float) -> float:
    """The thickness to add, in half millimetres and rather too little: a millimetre adds some 3 % of the modulus."""
    return math.ceil(40 * max(shortfall, 0)) / 2


def _elastic_shortfall(use: RuleUse) -> _Shortfall:
    """Against the moduli and the inertia."""
    needs = {"deck": 0.0, "keel": 0.0, "inertia": 0.0}
    for check in use.hull.checks:
        if check.role == "decides":
            margin = NET_MARGIN if check.is_net or check.quantity.key == "inertia" else GROSS_MARGIN
            needs[check.quantity.key] = max(needs[check.quantity.key], margin * check.utilisation)
    return _Shortfall(deck=max(needs["deck"], needs["inertia"]) - 1, bottom=max(needs["keel"], needs["inertia"]) - 1)


def _last_shortfall(use: RuleUse) -> _Shortfall:
    """Against the members' bending stress too, and against collapse, in which the compressed flange gives way."""
    elastic = _elastic_shortfall(use)
    checks = _member_checks(use)
    bending = np.nan_to_num(checks.utilisation["bending"][:, 0])
    is_above = checks.structure.high_m + checks.structure.low_m > 2 * checks.girder.axis_m
    collapse = use.of_collapse(net_sizes(use.section.groups))
    return _Shortfall(
        deck=max(elastic.deck, bending[is_above].max() - 1, COLLAPSE_MARGIN * collapse["sagging"] - 1),
        bottom=max(elastic.bottom, bending[~is_above].max() - 1, COLLAPSE_MARGIN * collapse["hogging"] - 1),
    )


def _member_checks(use: RuleUse) -> MemberChecks:
    return checks_as_built(use.structure(), _with_margin(use.hull.rule_set))


def _with_margin(rule_set: RuleSet) -> RuleSet:
    """With all loads raised by the members' margin."""

    def raised(bending: Bending) -> Bending:
        return Bending(MEMBER_MARGIN * bending.still_water_knm, MEMBER_MARGIN * bending.wave_knm)

    moments = rule_set.moments
    return replace(
        rule_set,
        moments=replace(moments, sagging=raised(moments.sagging), hogging=raised(moments.hogging)),
        wave_shear_kn=MEMBER_MARGIN * rule_set.wave_shear_kn,
        still_water_shear_kn=MEMBER_MARGIN * (rule_set.still_water_shear_kn or 0.0),
    )


def _with_members_passing(use: RuleUse, template: ShipTemplate, stages: Stages) -> RuleUse:
    """Stouter members draw more shear to themselves, so this takes a few rounds."""
    for _ in range(_MOST_ROUNDS):
        checks = _member_checks(use)
        changes = dict(_stouter_members(use, checks)) | dict(_stronger_grades(use, checks, template))
        if not changes:
            return use
        use = _assessed(changed(use.assessment.entered, changes), stages)
    raise InputError(_NO_DESIGN)


def _stronger_grades(use: RuleUse, checks: MemberChecks, template: ShipTemplate) -> Iterator[tuple[Path, Any]]:
    """For members of mild steel that are overstressed in bending."""
    for member, used in zip(use.assessment.layout.members, checks.utilisation["bending"][:, 0], strict=True):
        if used > 1 and member.yield_mpa < min(YIELD_MPA["AH32"], YIELD_MPA[template.steel]):
            yield (*member.path, "grade"), "AH32"


def _plate_needs(checks: MemberChecks) -> dict[Mode, Array]:
    """The thicknesses (member) in mm that today's stresses ask for. The next round sees what the change did to them."""
    shear = checks.shear
    return {
        "shear": checks.structure.thickness_mm + (shear.thickness_mm * (shear.utilisation - 1))[:, 0],
        "plate_compression": least_of_bays(checks, LoadedPlates.compression),
        "plate_shear": least_of_bays(checks, LoadedPlates.shear),
    }


def _stouter_members(use: RuleUse, checks: MemberChecks) -> Iterator[tuple[Path, Any]]:
    """For those that fail in shear or buckling, and for those that wear is likely to eat through."""
    fails = {mode: used[:, 0] > 1 for mode, used in checks.utilisation.items()}
    groups, wear = use.section.groups, use.section.wear
    is_eaten = (wear.web.above(groups.wearable[:, :1])[:, -1] > _EATEN)[groups.of_member]
    needs_plate = np.any([fails[mode] for mode in _PLATE_MODES], axis=0)
    least = _plate_needs(checks) if needs_plate.any() else {}
    for number, member in enumerate(use.assessment.layout.members):
        if isinstance(member.record, Run):
            if fails["column"][number]:
                yield (*member.path, "profile"), deeper(member.record.profile)
            elif is_eaten[number] or fails["web"][number] or fails["flange"][number]:
                yield (*member.path, "profile"), thicker(member.record.profile)
            elif fails["torsion"][number]:
                yield (*member.path, "profile"), wider(member.record.profile)
        elif needs_plate[number] or is_eaten[number]:
            needed_mm = [least[mode][number] for mode in _PLATE_MODES if fails[mode][number]]
            thickness_mm = max([member.thickness_mm + 0.5, *needed_mm])
            if not math.isfinite(thickness_mm):
                raise InputError(_NO_DESIGN)
            yield (*member.path, "thickness_mm"), math.ceil(2 * thickness_mm) / 2
