"""Every member's bending stress, shear stress and buckling, against the rules. Stresses are in MPa.

Arrays end in an axis of states: one for the ship as built, or one an age.
"""

from functools import cached_property
from typing import Literal, NamedTuple, get_args

import numpy as np
from msgspec import Struct

from shipgui.engine.core.arrays import Array
from shipgui.engine.core.stages import Stages
from shipgui.engine.joints.anatomy import anatomy_of
from shipgui.engine.loads.rule_set import RuleSet, rule_set_of
from shipgui.engine.section.totals import group
from shipgui.engine.strength import buckling
from shipgui.engine.strength.buckling import Buckle, Longitudinal, Plate
from shipgui.engine.strength.deductions import less_deduction
from shipgui.engine.strength.strips import gathered
from shipgui.engine.strength.structure import Girder, Steel, Structure, girders_after, structure_of
from shipgui.model.project import Project

Mode = Literal["bending", "shear", "plate_compression", "plate_shear", "column", "torsion", "web", "flange"]
MODES: tuple[Mode, ...] = get_args(Mode)
Check = Literal["member_bending", "shear", "buckling"]
MODES_OF: dict[Check, tuple[Mode, ...]] = {"member_bending": MODES[:1], "shear": MODES[1:2], "buckling": MODES[2:]}


class Stress(NamedTuple):
    """Each member's largest (member, state), or NaN if it has none."""

    acting: Array
    permissible: Array
    thickness_mm: Array  # on which it was taken

    @property
    def utilisation(self) -> Array:
        return np.asarray(self.acting / self.permissible)


class LoadedPlates(NamedTuple):
    """The plating under its stresses; arrays are (patch, state)."""

    plate: Plate
    gross_mm: Array  # before any deduction
    yield_mpa: Array
    stress: Array  # the largest compression
    psi: Array
    flow_n_mm: Array  # the largest

    def compression(self) -> Buckle:
        plate = self.plate
        flat = buckling.plate_stress(buckling.compression_coefficient(plate, self.psi), plate.t, plate.s)
        return Buckle(self.stress, np.maximum(flat, buckling.curved_compression(plate)), self.yield_mpa)

    def shear(self) -> Buckle:
        plate = self.plate
        flat = buckling.plate_stress(buckling.shear_coefficient(plate), plate.t, plate.s)
        elastic = np.maximum(flat, buckling.curved_shear(plate))
        return Buckle(self.flow_n_mm / self.gross_mm, elastic, self.yield_mpa / np.sqrt(3))


class LoadedBars(NamedTuple):
    """The longitudinals under their stresses; arrays are (bar, state)."""

    bar: Longitudinal
    yield_mpa: Array
    stress: Array

    def column(self) -> Buckle:
        return Buckle(self.stress, buckling.column(self.bar).elastic, self.yield_mpa, buckling.STIFFENER_FACTOR)

    def torsion(self) -> Buckle:
        elastic = buckling.torsion(self.bar, self.stress).elastic
        return Buckle(self.stress, elastic, self.yield_mpa, buckling.STIFFENER_FACTOR)

    def web(self) -> Buckle:
        return Buckle(self.stress, buckling.web(self.bar), self.yield_mpa)


class Worst(NamedTuple):
    utilisation: float
    member: int
    mode: Mode


class MemberChecks(Struct, frozen=True, eq=False, dict=True):
    structure: Structure
    girder: Girder  # on which the bending and shear stresses were taken
    bending: Stress
    shear: Stress
    plates: LoadedPlates
    bars: LoadedBars

    @cached_property
    def utilisation(self) -> dict[Mode, Array]:
        """(member, state) at each member's worst place, and NaN where a mode does not apply."""
        structure, bars = self.structure, self.structure.bars
        patches = structure.plating.patches
        outstand = outstand_mm(structure) / (buckling.MOST_OUTSTAND * np.maximum(bars.t_f, 1e-9))
        return {
            "bending": self.bending.utilisation,
            "shear": self.shear.utilisation,
            "plate_compression": by_member(structure, self.plates.compression().utilisation, patches.member),
            "plate_shear": by_member(structure, self.plates.shear().utilisation, patches.member),
            "column": by_member(structure, self.bars.column().utilisation, bars.member, bars.is_plated),
            "torsion": by_member(structure, self.bars.torsion().utilisation, bars.member, bars.is_plated),
            "web": by_member(structure, self.bars.web().utilisation, bars.member),
            "flange": by_member(structure, outstand[:, None] * np.ones_like(self.bars.stress), bars.member),
        }

    def of_check(self, check: Check) -> Array:
        """Each member's utilisation (member, state) in its worst mode."""
        return np.asarray(np.fmax.reduce([self.utilisation[mode] for mode in MODES_OF[check]]))

    def worst(self, check: Check) -> Worst:
        """In the first state."""
        used = np.array([self.utilisation[mode][:, 0] for mode in MODES_OF[check]])
        mode, member = np.unravel_index(np.nanargmax(used), used.shape)
        return Worst(float(used[mode, member]), int(member), MODES_OF[check][mode])


def by_member(structure: Structure, values: Array, member: Array, applies: Array | None = None) -> Array:
    """The largest of each member's rows (row, state), as (member, state)."""
    if applies is not None:
        values, member = values[applies], member[applies]
    return gathered(np.maximum, values, member, len(structure.share))


def outstand_mm(structure: Structure) -> Array:
    """Of each bar's flange, as S11.5.2.2.3 takes it; NaN for a flat bar or a bulb."""
    bars = structure.bars
    has_flange = (bars.b_f > 0) & np.logical_not(bars.is_bulb)
    return np.where(has_flange, np.where(bars.is_tee, bars.b_f / 2, bars.b_f), np.nan)


def shear_force_kn(rules: RuleSet) -> float:
    """Still-water plus wave shear; the wave's alone if the other is missing, which the study warns of."""
    return rules.wave_shear_kn + (rules.still_water_shear_kn or 0.0)


def check_section(project: Project, stages: Stages | None = None) -> MemberChecks:
    """The quick way from a project's section to its checks as built. It studies no wear."""
    stages = stages or Stages()
    anatomy = anatomy_of(project, stages)
    outer = anatomy.checked_envelope()
    structure = structure_of(anatomy, stages.run(group, anatomy.layout), project.buckling.usual_span_m, stages)
    return checks_as_built(structure, rule_set_of(project, outer.breadth, outer.deck_at_side))


def checks_as_built(structure: Structure, rules: RuleSet) -> MemberChecks:
    return checks_by_rule(structure, rules, *girders_after(structure, *rule_losses(structure, rules)))


def rule_losses(structure: Structure, rules: RuleSet) -> tuple[Array, Array]:
    """The losses (web and flange, group, 1) in mm of the gross section, and of the one whose stresses are checked."""
    additions = np.array([[[member.addition_mm] for member in structure.groups.first]] * 2)
    return np.zeros_like(additions), rules.net_share * additions


def checks_by_rule(structure: Structure, rules: RuleSet, gross: Girder, checked: Girder) -> MemberChecks:
    """Stresses on the section that the rules check. Buckling is S11's: gross stresses, and its standard deductions."""
    return MemberChecks(
        structure=structure,
        girder=checked,
        bending=bending_stress(structure, rules, checked),
        shear=_shear(structure, rules, checked, checked.steel),
        plates=loaded_plates(structure, rules, gross, gross.steel, deducts=True),
        bars=loaded_bars(structure, rules, gross, gross.steel, deducts=True),
    )


def checks_worn(structure: Structure, rules: RuleSet, girder: Girder, own: Steel) -> MemberChecks:
    """Each member with its `own` steel, in that girder. The wear stands in for all additions and deductions."""
    return MemberChecks(
        structure=structure,
        girder=girder,
        bending=bending_stress(structure, rules, girder),
        shear=_shear(structure, rules, girder, own),
        plates=loaded_plates(structure, rules, girder, own, deducts=False),
        bars=loaded_bars(structure, rules, girder, own, deducts=False),
    )


def bending_stress(structure: Structure, rules: RuleSet, girder: Girder) -> Stress:
    """At the member's farthest point from the neutral axis, under the larger moment."""
    lever_m = np.maximum(structure.high_m[:, None] - girder.axis_m, girder.axis_m - structure.low_m[:, None])
    stress = rules.moments.largest_knm * lever_m / girder.inertia_m4 / 1000
    return Stress(
        acting=np.where(structure.share[:, None] > 0, stress, np.nan),
        permissible=rules.permissible_bending_mpa(structure.material_factor[:, None]),
        thickness_mm=girder.steel.web_mm,
    )


def largest_flow(structure: Structure, girder: Girder) -> Array:
    """Of a unit force (strip, state), as if all of the strip counted, so that over its thickness it is a stress."""
    return np.asarray(girder.flow.largest / structure.share[structure.strips.member, None])


def _shear(structure: Structure, rules: RuleSet, girder: Girder, own: Steel) -> Stress:
    flow = by_member(structure, largest_flow(structure, girder), structure.strips.member)
    acting = shear_force_kn(rules) * flow / own.web_mm
    if not structure.strips.has_web:
        acting = np.where(np.isnan(acting), np.nan, np.inf)
    permissible = rules.permissible_shear_mpa(structure.material_factor[:, None])
    return Stress(acting=acting, permissible=permissible, thickness_mm=own.web_mm)


def _compression(rules: RuleSet, girder: Girder, z_m: Array, material_factor: Array) -> Array:
    """σa of S11.5.4.1 at heights (row, state): sagging above the neutral axis, and hogging below it."""
    h = z_m - girder.axis_m
    moment_knm = np.where(h > 0, rules.moments.sagging.total_knm, rules.moments.hogging.total_knm)
    stress = moment_knm * np.abs(h) / girder.inertia_m4 / 1000
    return np.asarray(np.maximum(stress, buckling.LEAST_STRESS_MPA / material_factor))


def loaded_plates(structure: Structure, rules: RuleSet, girder: Girder, own: Steel, deducts: bool) -> LoadedPlates:
    """A long bay buckles as one, with its mean thickness, its lowest grade and its largest stresses.

    A wide bay can buckle in any of its strakes, so each is taken as if it filled the bay, under its own stresses.
    """
    plating, patches = structure.plating, structure.plating.patches
    is_along = structure.buckles_with_bay[:, None]
    # A narrow part of a wide bay has little of the fall in stress across that bay.
    is_narrow_part = ~is_along & (structure.width_m <= structure.span_m)[:, None]

    def of_bay(how: np.ufunc, values: Array) -> Array:
        return np.asarray(gathered(how, values, patches.bay, patches.bay.max() + 1)[patches.bay])

    def shared(how: np.ufunc, values: Array) -> Array:
        return np.where(is_along, of_bay(how, values), values)

    thickness = own.web_mm[patches.member]
    gross_mm = np.where(is_along, of_bay(np.add, thickness * patches.share[:, None]), thickness)
    k = shared(np.maximum, structure.material_factor[patches.member, None])

    def largest_between(low_m: Array, high_m: Array) -> Array:
        return np.asarray(np.maximum(_compression(rules, girder, low_m, k), _compression(rules, girder, high_m, k)))

    low_m, high_m = patches.low_m[:, None], patches.high_m[:, None]
    bay_low_m, bay_high_m = of_bay(np.minimum, low_m), of_bay(np.maximum, high_m)
    largest = largest_between(bay_low_m, bay_high_m)
    least = _compression(rules, girder, np.clip(girder.axis_m, bay_low_m, bay_high_m), k)
    flow = gathered(np.maximum, largest_flow(structure, girder)[plating.strip], plating.patch_of_strip, len(thickness))
    return LoadedPlates(
        plate=Plate(
            width_m=structure.width_m[:, None],
            span_m=structure.span_m[:, None],
            free_edges=patches.free_edges[:, None],
            radius_m=patches.radius_m[:, None],
            t=less_deduction(gross_mm, patches.deduction) if deducts else gross_mm,
        ),
        gross_mm=gross_mm,
        yield_mpa=shared(np.minimum, structure.yield_mpa[patches.member, None]),
        stress=np.where(is_along, largest, largest_between(low_m, high_m)),
        psi=np.where(is_narrow_part, 1.0, least / largest),
        flow_n_mm=shear_force_kn(rules) * shared(np.maximum, flow),
    )


def loaded_bars(structure: Structure, rules: RuleSet, girder: Girder, own: Steel, deducts: bool) -> LoadedBars:
    """Wear thins the web and the flange, and leaves their height and breadth."""
    bars = structure.bars
    t_w, t_p = own.web_mm[bars.member], own.web_mm[bars.plate]
    t_f = np.maximum(bars.t_f[:, None] - own.flange_loss_mm[bars.member], bars.t_f[:, None] / 1000)
    if deducts:
        t_w = less_deduction(t_w, bars.web_deduction)
        t_f = less_deduction(t_f, bars.flange_deduction)
        t_p = less_deduction(t_p, bars.plate_deduction)
    return LoadedBars(
        bar=Longitudinal(
            is_tee=bars.is_tee[:, None],
            h_w=bars.h_w[:, None],
            t_w=t_w,
            b_f=bars.b_f[:, None],
            t_f=t_f,
            t_p=t_p,
            carried_m=bars.carried_m[:, None],
            spacing_m=bars.spacing_m[:, None],
            span_m=bars.span_m[:, None],
        ),
        yield_mpa=structure.yield_mpa[bars.member, None],
        stress=bar_stress(structure, rules, girder),
    )


def bar_stress(structure: Structure, rules: RuleSet, girder: Girder) -> Array:
    """The compression (bar, state) at each longitudinal's foot."""
    bars = structure.bars
    return _compression(rules, girder, bars.z_m[:, None], structure.material_factor[bars.member, None])
