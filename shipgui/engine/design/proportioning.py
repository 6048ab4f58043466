"""Thickens a template's deck and bottom until its hull girder passes the rule checks."""

import math

from shipgui.engine.collapse.division import divide
from shipgui.engine.collapse.elements import Elements
from shipgui.engine.collapse.strength import first_yield_curvature, needed_knm
from shipgui.engine.collapse.study import net_ultimates
from shipgui.engine.hull.section_study import net_sizes
from shipgui.engine.loads.design_moments import SENSES, design_moments, flange_steel, requirement
from shipgui.engine.section import elastic
from shipgui.engine.section.layout import envelope, lay_out
from shipgui.engine.section.totals import group
from shipgui.model.core.errors import InputError
from shipgui.model.project import Project
from shipgui.model.templates.hull import Reinforcement
from shipgui.model.templates.ships import ShipTemplate
from shipgui.model.templates.template import Template

MARGIN = 1.12  # over the rule modulus, for wear and for buckling
_MOST_MM = 90.0


def proportioned(template: Template) -> Project:
    if not isinstance(template, ShipTemplate):
        return template.build()
    added = Reinforcement()
    while max(added.deck, added.bottom) <= _MOST_MM:
        project = template.build(added)
        deck, keel = _shortfalls(project)
        if max(deck, keel) <= 0:
            return project
        added = Reinforcement(added.deck + _step(deck), added.bottom + _step(keel))
    raise InputError("No deck of a usual thickness passes the rule checks. Give the ship more depth, or less length")


def _step(shortfall: float) -> float:
    """In mm, and rather too little: a millimetre adds some 3 % of the modulus."""
    return math.ceil(40 * max(shortfall, 0)) / 2


def _shortfalls(project: Project) -> tuple[float, float]:
    layout = lay_out(project.section)
    outer = envelope(layout, None)
    groups = group(layout)
    built = elastic.as_built(layout, groups, outer)
    steels = flange_steel(layout, built)
    moments = design_moments(project.ship, project.loads, outer.breadth, outer.deck_at_side)
    deck, keel = (MARGIN * requirement(moments, steel).modulus_m3 for steel in steels)
    has = built.properties
    stiffness = moments.rule.minimum_inertia_m4 / has.inertia_m4
    deck, keel = max(deck / has.modulus_deck_m3, stiffness) - 1, max(keel / has.modulus_keel_m3, stiffness) - 1
    if max(deck, keel) > 0:
        return deck, keel
    elements = Elements(divide(layout, outer.deck_at_side, project.buckling.usual_span_m), layout, groups)
    offered = net_ultimates(elements, net_sizes(groups, project), first_yield_curvature(built, steels[0]))
    sagging, hogging = (
        needed_knm(moments.of(sense), project.collapse.factors, sense) / offered[sense] - 1 for sense in SENSES
    )
    return sagging, hogging
