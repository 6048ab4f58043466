"""The section as the member checks take it, and how it carries its loads in any state of wear."""

from dataclasses import dataclass
from itertools import accumulate, pairwise

import numpy as np
from msgspec import Struct

from shipgui.engine.core.arrays import Array
from shipgui.engine.core.stages import Stages
from shipgui.engine.joints.anatomy import Anatomy
from shipgui.engine.joints.bays import FramedBay, Framing, framing_of
from shipgui.engine.joints.spaces import Spaces
from shipgui.engine.section import elastic
from shipgui.engine.section.layout import Layout
from shipgui.engine.section.totals import Groups
from shipgui.engine.strength.mixed_bays import buckle_width_m
from shipgui.engine.strength.places import Bars, Plating, bars_of, plating_of
from shipgui.engine.strength.shear_flow import Flow, unit_flow
from shipgui.engine.strength.strips import Strips, strips_of
from shipgui.model.core.edit import Path
from shipgui.model.section.steel import material_factor

_LEFT = 0.001  # the share of a thickness that is never taken


class Structure(Struct, frozen=True, eq=False):
    groups: Groups
    strips: Strips
    plating: Plating
    bars: Bars
    span_m: Array  # (patch)
    width_m: Array  # (patch): over which it buckles
    # The rest are (member).
    record: Array  # a number that the longitudinals of one run share
    thickness_mm: Array  # of the plate or the web, as built
    yield_mpa: Array
    material_factor: Array
    share: Array  # that counts in bending
    low_m: Array  # its lowest and highest point on the plates' lines
    high_m: Array

    @property
    def buckles_with_bay(self) -> Array:
        """(patch): whether its bay is so long that it buckles as one."""
        return np.asarray(self.plating.patches.width_m <= self.span_m)


def structure_of(anatomy: Anatomy, groups: Groups, usual_span_m: float, stages: Stages) -> Structure:
    shape, layout = anatomy.shape, anatomy.layout
    strips = stages.run(strips_of, shape.graph)
    plating = stages.run(plating_of, shape.graph, shape.bays, strips, anatomy.spaces)
    framing = stages.run(framing_of, shape.bays, layout, usual_span_m)
    span_m, width_m = stages.run(_patch_sizes_m, plating, framing.bays)
    return stages.run(_assembled, layout, groups, strips, plating, framing, anatomy.spaces, span_m, width_m)


def _patch_sizes_m(plating: Plating, bays: tuple[FramedBay, ...]) -> tuple[Array, Array]:
    """Each patch's span, and the width over which it buckles."""
    places = list(zip(plating.patches.bay.tolist(), plating.patches.way.tolist(), strict=True))
    span_m = np.array([bays[bay].spans_m[way] for bay, way in places])
    width_m = np.array([buckle_width_m(bays[bay], way) for bay, way in places])
    return span_m, width_m


def _assembled(
    layout: Layout,
    groups: Groups,
    strips: Strips,
    plating: Plating,
    framing: Framing,
    spaces: Spaces,
    span_m: Array,
    width_m: Array,
) -> Structure:
    members = layout.members
    heights = [[z for _, z in member.line_points] for member in members]
    yield_mpa = [member.yield_mpa for member in members]
    factor_of = {stress: material_factor(stress) for stress in set(yield_mpa)}
    records: dict[Path, int] = {}
    return Structure(
        groups=groups,
        strips=strips,
        plating=plating,
        bars=bars_of(layout, framing, plating, spaces),
        span_m=span_m,
        width_m=width_m,
        record=np.array([records.setdefault(member.path, len(records)) for member in members]),
        thickness_mm=np.array([member.thickness_mm for member in members], dtype=float),
        yield_mpa=np.array(yield_mpa, dtype=float),
        material_factor=np.array([factor_of[stress] for stress in yield_mpa]),
        share=np.array([member.share for member in members]),
        low_m=np.array([min(each) for each in heights]),
        high_m=np.array([max(each) for each in heights]),
    )


class Steel(Struct, frozen=True, eq=False):
    """The thicknesses (member, state) that are left, in mm."""

    web_mm: Array  # or of the plate
    flange_loss_mm: Array


@dataclass(frozen=True, eq=False)
class Girder:
    """The hull girder in several states of wear, each of which is a place on the arrays' last axis."""

    steel: Steel
    totals: Array  # (total, state)
    foot_area_m2: Array  # (foot, state)
    axis_m: Array
    inertia_m4: Array
    flow: Flow


def steel_after(structure: Structure, losses_mm: Array) -> Steel:
    """From losses (web and flange, group, state)."""
    web_loss, flange_loss = _limited(structure.groups, losses_mm)[:, structure.groups.of_member]
    return Steel(web_mm=structure.thickness_mm[:, None] - web_loss, flange_loss_mm=flange_loss)


def girder_after(structure: Structure, losses_mm: Array) -> Girder:
    """From losses (web and flange, group, state)."""
    return girders_after(structure, losses_mm)[0]


def girders_after(structure: Structure, *cases: Array) -> list[Girder]:
    """One for each case of such losses. Solving them together is quicker.

    A member that counts in part is as much thinner, in shear too.
    """
    groups, strips = structure.groups, structure.strips
    losses_mm = np.concatenate(cases, axis=-1)
    integrals = groups.integrals(groups.worn(*_limited(groups, losses_mm)))
    totals = groups.totals(integrals)
    share = structure.share[:, None]
    thickness_m = (share * steel_after(structure, losses_mm).web_mm / 1e3)[strips.member]
    foot_area_m2 = (share * integrals[groups.of_member, :, 0] / 1e6)[strips.foot_member]
    flow = unit_flow(strips, thickness_m, foot_area_m2)
    bounds = accumulate((case.shape[-1] for case in cases), initial=0)
    return [
        Girder(
            steel=steel_after(structure, case),
            totals=totals[:, first:last],
            foot_area_m2=foot_area_m2[:, first:last],
            axis_m=elastic.neutral_axis(totals[:, first:last]),
            inertia_m4=elastic.inertia(totals[:, first:last]),
            flow=Flow._make(values[:, first:last] for values in flow),
        )
        for case, (first, last) in zip(cases, pairwise(bounds), strict=True)
    ]


def _limited(groups: Groups, losses_mm: Array) -> Array:
    return np.asarray(np.minimum(losses_mm, (1 - _LEFT) * groups.wearable.T[..., None]))
