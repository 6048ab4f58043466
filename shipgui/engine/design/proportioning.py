"""Thickens a template's deck and bottom until its hull girder passes the rule checks."""

import math
from typing import NamedTuple

from shipgui.engine.collapse.division import divide
from shipgui.engine.collapse.elements import Elements
from shipgui.engine.collapse.study import net_ultimates
from shipgui.engine.collapse.ultimate_moment import first_yield_curvature, needed_knm
from shipgui.engine.core.stages import Stages
from shipgui.engine.hull.section_study import net_sizes
from shipgui.engine.joints.anatomy import anatomy_of, with_zones_in_use
from shipgui.engine.joints.bays import framing_of
from shipgui.engine.loads.design_moments import flange_steel
from shipgui.engine.loads.rule_set import rule_set_of
from shipgui.engine.section import elastic
from shipgui.engine.section.totals import group
from shipgui.model.core.errors import InputError
from shipgui.model.project import Project
from shipgui.model.templates.hull import Reinforcement
from shipgui.model.templates.ships import ShipTemplate
from shipgui.model.templates.template import Template

MARGIN = 1.12  # over the rule modulus, for wear and for buckling
_MOST_MM = 90.0


class _Shortfall(NamedTuple):
    """What a check needs over what the section has, less 1, put down to a flange. Up to 0 it passes."""

    deck: float
    bottom: float

    @property
    def passes(self) -> bool:
        return max(self.deck, self.bottom) <= 0


def proportioned(template: Template) -> Project:
    """The template's project; if it is a ship, with enough added to deck and bottom to pass."""
    if not isinstance(template, ShipTemplate):
        return template.build()
    added = Reinforcement()
    stages = Stages()
    while max(added.deck, added.bottom) <= _MOST_MM:
        project = template.build(added)
        shortfall = _shortfall(project, stages)
        if shortfall.passes:
            return with_zones_in_use(project, anatomy_of(project, stages))
        added = Reinforcement(
            deck=added.deck + _step_mm(shortfall.deck), bottom=added.bottom + _step_mm(shortfall.bottom)
        )
    raise InputError("No deck of a usual thickness passes the rule checks. Give the ship more depth, or less length")


def _step_mm(shortfall: float) -> float:
    """The thickness to add, in half millimetres and rather too little: a millimetre adds some 3 % of the modulus."""
    return math.ceil(40 * max(shortfall, 0)) / 2


def _shortfall(project: Project, stages: Stages) -> _Shortfall:
    """Against the rule modulus and inertia; once those pass, against the collapse check, which takes longer."""
    anatomy = anatomy_of(project, stages)
    layout = anatomy.layout
    outer = anatomy.checked_envelope()
    groups = group(layout)
    built = elastic.as_built(layout, groups, outer)
    deck_mpa, bottom_mpa = flange_steel(layout, built)
    rule_set = rule_set_of(project, outer.breadth, outer.deck_at_side)
    moments = rule_set.moments

    # Each is what is needed over what the section has.
    deck_modulus = MARGIN * rule_set.requirement(deck_mpa).modulus_m3 / built.properties.modulus_deck_m3
    keel_modulus = MARGIN * rule_set.requirement(bottom_mpa).modulus_m3 / built.properties.modulus_keel_m3
    inertia = rule_set.least_inertia_m4 / built.properties.inertia_m4
    elastic_shortfall = _Shortfall(deck=max(deck_modulus, inertia) - 1, bottom=max(keel_modulus, inertia) - 1)
    if not elastic_shortfall.passes:
        return elastic_shortfall

    framing = framing_of(anatomy.shape.bays, layout, project.buckling.usual_span_m)
    elements = Elements(divide(framing, layout, outer.deck_at_side), layout, groups)
    offered_knm = net_ultimates(elements, net_sizes(groups), first_yield_curvature(built, deck_mpa))
    utilisation = {
        sense: needed_knm(moments.of(sense), rule_set.collapse_factors, sense) / offered
        for sense, offered in offered_knm.items()
    }
    # The flange that is compressed gives way.
    return _Shortfall(deck=utilisation["sagging"] - 1, bottom=utilisation["hogging"] - 1)
