"""All that follows from how the section is drawn, in stages that a change of scantlings leaves alone."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from msgspec import Struct

from shipgui.engine.core.stages import Stages
from shipgui.engine.joints.bays import Bay, bays_of
from shipgui.engine.joints.cells import Cells, cells_of
from shipgui.engine.joints.corrosion_additions import Afloat, addition_mm
from shipgui.engine.joints.gaps import NearMiss, near_misses
from shipgui.engine.joints.graph import NO_STEEL, Graph, Sketch, graph_of, sketch_of
from shipgui.engine.joints.hull_parts import HullParts, Typed, hull_parts
from shipgui.engine.joints.spaces import Spaces, spaces_of
from shipgui.engine.joints.wear_zones import proposed_zone
from shipgui.engine.section.elastic import Envelope, Top
from shipgui.engine.section.gaugeable import USUAL_ADDITION_MM
from shipgui.engine.section.layout import Layout, Member, lay_out
from shipgui.model.core.errors import AnalysisError
from shipgui.model.project import Project, Rules
from shipgui.model.section.structure import Part
from shipgui.model.wear.standard_zones import with_standard_zones


class Shape(Struct, frozen=True, eq=False):
    """What the lines alone decide."""

    graph: Graph
    bays: tuple[Bay, ...]
    near_misses: tuple[NearMiss, ...]
    cells: Cells
    strength_cells: Cells  # without the plating that does not count in bending


class Anatomy(Struct, frozen=True, eq=False):
    layout: Layout  # with each member's part, zone and corrosion addition
    shape: Shape
    parts: HullParts
    spaces: Spaces
    envelope: Envelope | None  # None if no plating counts

    def checked_envelope(self) -> Envelope:
        if self.envelope is None:
            raise AnalysisError("The section has no plating that counts in bending")
        return self.envelope


class _Finding(NamedTuple):
    """What a member's place gives it, where nothing is typed."""

    part: Part
    zone: str
    plate: int  # itself, or the one that it stands on
    addition_mm: float


def anatomy_of(project: Project, stages: Stages | None = None) -> Anatomy:
    stages = stages or Stages()
    section, ship = project.section, project.ship
    placed = stages.run(lay_out, section, stages)
    shape = stages.run(_shape_of, sketch_of(placed))
    typed = tuple(None if m.profile else Typed(m.strake.part, m.strake.role) for m in placed.members)
    parts = stages.run(hull_parts, shape.graph, shape.bays, shape.strength_cells, typed)
    spaces = stages.run(spaces_of, shape.graph, shape.cells, section.spaces, section.mirrored)
    envelope = stages.run(_envelope, shape.graph, parts, ship.depth_m)
    breadth, depth = (envelope.breadth, envelope.deck_at_side) if envelope else (1.0, 1.0)
    afloat = Afloat(ship.rule_length_m(breadth), ship.rule_draught_m(depth))
    findings = stages.run(_findings, shape.graph, parts, spaces, len(placed.members), ship.rules, afloat)
    additions = tuple((zone.name, zone.addition_mm) for zone in project.corrosion.zones)
    return Anatomy(stages.run(_described, placed, findings, additions, stages), shape, parts, spaces, envelope)


def with_zones_in_use(project: Project, anatomy: Anatomy) -> Project:
    """With the standard zones that the spaces propose, where the project does not define them itself."""
    corrosion = with_standard_zones(project.corrosion, (member.zone for member in anatomy.layout.members))
    return project if corrosion is project.corrosion else project.but(corrosion=corrosion)


def _shape_of(sketch: Sketch) -> Shape:
    graph = graph_of(sketch)
    misses = near_misses(graph)
    cells = strength_cells = cells_of(graph, graph.edges, misses)
    strong = [edge for edge in graph.edges if edge.counts or edge.member == NO_STEEL]
    if len(strong) < len(graph.edges):
        strength_cells = cells_of(graph, strong, misses)
    return Shape(graph, bays_of(graph), misses, cells, strength_cells)


def _envelope(graph: Graph, parts: HullParts, depth_m: float | None) -> Envelope | None:
    """The deck at side is where it is found, unless the depth is given."""
    points = [point for edge in graph.edges if edge.counts for point in edge.extremes]
    if parts.deck_at_side is None:
        return None
    (left, _), (right, _) = min(points), max(points)
    tops = [(each.member, point) for each in parts.upstands if each.sets_lever for point in each.tops]
    return Envelope(
        breadth=round(right - left, 9),
        keel=round(min(z for _, z in points), 9),
        deck_at_side=depth_m or round(parts.deck_at_side[1], 9),
        tops=tuple(Top(member, y - (left + right) / 2, z) for member, (y, z) in tops),
    )


def _plates_under(graph: Graph, parts: HullParts) -> dict[int, int]:
    """Of each stiffener. On a seam it may be either; the choice must not turn on the direction of drawing."""
    found = {}
    for foot in graph.feet:
        plates = [way.edge.member for way in graph.ways_from[foot.joint]]
        if len(plates) != 2 and foot.beside and foot.beside.edge.member != NO_STEEL:
            plates = [foot.beside.edge.member]
        if plates and not foot.is_image:
            found[foot.member] = min(plates, key=parts.part.__getitem__)
    return found


def _findings(
    graph: Graph, parts: HullParts, spaces: Spaces, count: int, rules: Rules, afloat: Afloat
) -> tuple[_Finding, ...]:
    """For each member. A stiffener is part of what its plate is part of, and a coaming wears as the deck does."""
    plates = _plates_under(graph, parts)
    above_deck = {upstand.member for upstand in parts.upstands}
    is_any_named = any(space.entry is not None for space in spaces.spaces)
    found = []
    for member in range(count):
        plate = plates.get(member, member)
        part = parts.part.get(plate, "internal")
        exposures = spaces.exposures.get(member, [])
        wears_as = "deck" if plate in above_deck else part
        zone = proposed_zone(exposures if is_any_named else [], wears_as, is_stiffener=member not in parts.part)
        addition = max((addition_mm(each.faces, rules, afloat) for each in exposures), default=USUAL_ADDITION_MM)
        found.append(_Finding(part, zone, plate, addition))
    return tuple(found)


class _Description(NamedTuple):
    part: Part
    zone: str
    plate_zone: str
    addition_mm: float


def _described(
    placed: Layout, findings: Sequence[_Finding], additions: Sequence[tuple[str, float | None]], stages: Stages
) -> Layout:
    """What is typed wins: on the member, and then on its zone. A panel that did not change keeps its members."""
    of_zone = dict(additions)
    zones = [member.record.zone or found.zone for member, found in zip(placed.members, findings, strict=True)]
    by_panel: dict[int, dict[Member, _Description]] = defaultdict(dict)
    for member, found, zone in zip(placed.members, findings, zones, strict=True):
        addition = member.record.addition_mm
        if addition is None:
            addition = of_zone.get(zone)
        if addition is None:
            addition = found.addition_mm
        by_panel[member.panel][member] = _Description(found.part, zone, zones[found.plate], addition)
    members = [member for each in by_panel.values() for member in stages.run(_filled_in, tuple(each.items()))]
    return replace(placed, members=tuple(members))


def _filled_in(descriptions: Sequence[tuple[Member, _Description]]) -> list[Member]:
    return [replace(member, **description._asdict()) for member, description in descriptions]
