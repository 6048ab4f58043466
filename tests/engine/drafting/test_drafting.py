import math
import random

import numpy as np
import pytest

from shipgui.engine.design.proportioning import proportioned
from shipgui.engine.drafting.plate_framing import framed_across, framed_along, present_framing
from shipgui.engine.drafting.stretching import drawn_size, stretched
from shipgui.engine.joints.anatomy import anatomy_of
from shipgui.engine.joints.slips import slips_of
from shipgui.model.core.errors import InputError
from shipgui.model.section.corners import round_corner
from shipgui.model.section.joined import distance_to, move_node, with_nodes
from shipgui.model.section.new_plating import add_girders, add_plating
from shipgui.model.section.section_edits import both_sides
from shipgui.model.section.structure import Node, Section
from shipgui.model.templates.coaster import Coaster
from shipgui.model.templates.ships import BulkCarrier, ContainerShip, DoubleHullTanker, SingleHullTanker
from tests.support import assessed, plate, project_of, rectangle, run

SHIPS = [Coaster, DoubleHullTanker, SingleHullTanker, BulkCarrier, ContainerShip]


def joints(section):
    """Each node that lies on another panel, with that panel."""
    lines = [panel.line() for panel in section.panels]
    return {
        (number, index, host)
        for number, panel in enumerate(section.panels)
        for index, node in enumerate(panel.nodes)
        for host, line in enumerate(lines)
        if host != number and distance_to(line, node.point) < 0.003
    }


def slips(project):
    anatomy = anatomy_of(project)
    names = [member.name for member in anatomy.layout.members]
    return [slip.text for slip in slips_of(anatomy.shape, anatomy.parts, anatomy.spaces, names, project.ship)]


def points(section):
    return np.array([node.point for panel in section.panels for node in panel.nodes])


def all_plates(section):
    return {(number, index) for number, panel in enumerate(section.panels) for index in range(len(panel.strakes))}


def stiffener_feet(project):
    members = anatomy_of(project).layout.members
    return sorted((round(m.foot[0], 4), round(m.foot[1], 4), *np.round(m.web, 3)) for m in members if m.profile)


@pytest.mark.parametrize("ship", SHIPS)
def test_joints_stay_joined_whether_a_node_is_dragged_or_typed(ship):
    section, rng = ship().build().section, random.Random(1)
    before = joints(section)
    for _ in range(10):
        number = rng.randrange(len(section.panels))
        nodes = list(section.panels[number].nodes)
        index = rng.randrange(len(nodes))
        start = nodes[index].point
        to = round(start[0] + rng.uniform(0, 0.05), 3), round(start[1] + rng.uniform(-0.05, 0.05), 3)
        nodes[index] = Node.at(to, nodes[index].radius_m)
        dragged, typed = move_node(section, number, index, to), with_nodes(section, number, nodes)
        assert points(typed) == pytest.approx(points(dragged))
        # Only the moved node itself may have left a plate.
        assert all(math.dist(section.panels[n].nodes[i].point, start) < 0.002 for n, i, _ in before - joints(dragged))


def test_a_plate_that_follows_takes_those_on_it_along():
    panels = plate("Wall", (8, 0), (10, 8)), plate("Flat", (0, 4), (9, 4))
    section = project_of(*rectangle().section.panels, *panels).section
    *_, wall, flat = move_node(section, 1, 1, (12, 10)).panels
    assert joints(section) == joints(move_node(section, 1, 1, (12, 10)))
    assert (flat.nodes[1].z_m, distance_to(wall.line(), flat.nodes[1].point)) == pytest.approx((4, 0), abs=1e-5)


@pytest.mark.sampled(every=7)
@pytest.mark.parametrize("ship", SHIPS)
@pytest.mark.parametrize(("wider", "deeper"), [(1.04, 1.07), (1.25, 0.85), (0.85, 1.3)])
def test_a_stretch_keeps_joints_spaces_and_spacings_and_comes_back(ship, wider, deeper):
    template = ship()
    project = template.build()
    project = project.but(ship=project.ship.but(depth_m=template.depth_m))
    size = round(template.breadth_m * wider, 1), round(template.depth_m * deeper, 1)
    there = stretched(project, *size)
    before, after = anatomy_of(project), anatomy_of(there)
    assert drawn_size(after) == pytest.approx(size, abs=0.001)
    assert (there.ship.breadth_m, there.ship.depth_m) == (None, size[1])
    assert (joints(there.section), slips(there)) == (joints(project.section), [])
    assert sorted(space.name for space in after.spaces.spaces) == sorted(space.name for space in before.spaces.spaces)
    assert len(there.section.member_names()) == len(there.section.listed_names())
    for old, new in zip(project.section.panels, there.section.panels, strict=True):
        if old.name in ("Bilge", "Hopper", "Coaming", "Centre girder", "Stringer 2"):
            assert new.line().length == pytest.approx(old.line().length, abs=0.002)
        assert all(0.7 < each.spacing_m / template.spacing_m < 1.3 for each in new.runs if each.count > 1)
    back = stretched(there, template.breadth_m, template.depth_m)
    assert points(back.section) == pytest.approx(points(project.section), abs=0.002)
    if wider < 1.05 and ship is Coaster:  # no longitudinal came or went
        assert np.array(stiffener_feet(back)) == pytest.approx(np.array(stiffener_feet(project)), abs=0.002)


def test_a_full_section_stretches_as_its_half_does():
    half = Coaster().build()
    full = stretched(half.but(section=both_sides(half.section)), 18, 8).section
    assert points(full) == pytest.approx(points(both_sides(stretched(half, 18, 8).section)))


def test_a_depth_that_leaves_no_side_is_refused():
    with pytest.raises(InputError, match="depth under"):
        stretched(Coaster().build(), depth_m=1.5)


@pytest.mark.sampled(every=4)
@pytest.mark.parametrize("ship", SHIPS)
def test_longitudinal_framing_keeps_off_junctions_and_within_its_spacing(ship):
    project = ship().build()
    plates = all_plates(project.section)
    framed = project.but(section=framed_along(project, plates, 0.7))
    direction, spacings = present_framing(framed.section, plates)
    assert (direction, slips(framed)) == ("longitudinal", [])
    assert max(bay.width_m for bay in anatomy_of(framed).shape.bays if not bay.is_bilge) < 0.702
    assert stiffener_feet(framed.but(section=framed_along(framed, plates, spacings[-1]))) == stiffener_feet(framed)
    assert present_framing(framed_across(framed, plates, 0.6), plates) == ("transverse", (0.6,))


def test_framing_does_not_turn_on_how_the_plating_is_cut_or_drawn():
    whole = rectangle()
    cut = project_of(*whole.section.panels[:2], plate("A", (0, 10), (3.3, 10)), plate("B", (10, 10), (3.3, 10)))
    one, other = (each.but(section=framed_along(each, all_plates(each.section), 1.0)) for each in (whole, cut))
    assert stiffener_feet(one) == stiffener_feet(other)
    assert [y for y, z, *web in stiffener_feet(one) if z == 10 and web == [0, -1]] == list(range(10))


@pytest.mark.parametrize("is_one_panel", [False, True])
def test_a_rounded_corner_is_a_quarter_circle_that_its_girder_ends_on(is_one_panel):
    bottom, side = plate("Bottom", (0, 0), (10, 0), runs=[run("FB 100x10", 1.5, 9, 1)]), plate("Side", (10, 9), (10, 0))
    shell = [bottom.but(nodes=(*bottom.nodes, side.nodes[0]))] if is_one_panel else [bottom, side]
    section = round_corner(project_of(*shell, plate("Girder", (9, 0), (9, 3))).section, (10, 0), 2)
    assert [panel.line().length for panel in section.panels] == pytest.approx([8, 7, 1 + math.sqrt(3), math.pi])
    assert (section.panels[0].runs[0].count, section.panels[-1].name) == (7, "Bilge")


def test_new_plating_is_named_after_where_it_lies():
    section = add_plating(Section(), [(0, 0), (9, 0), (10, 1), (10, 10), (0, 10.3)])
    for line in ([(0, 1.5), (6, 1.5), (8, 3), (8, 10.06)], [(8, 6), (10, 6)], [(4, 10.18), (4, 11.5), (4.5, 11.5)]):
        section = add_plating(section, line)
    assert [panel.name for panel in add_girders(section, [0, 3]).panels] == [
        *("Bottom", "Bilge", "Side", "Deck", "Inner bottom", "Hopper", "Inner side", "Stringer 1"),
        *("Coaming", "Coaming top", "Centre girder", "Girder 1"),
    ]
    assert [add_plating(Section(), line).panels[0].name for line in ([(0, 7), (7, 7)], [(7, 0), (7, 7)])] == [
        *("Deck", "Side")
    ]


@pytest.mark.parametrize(
    ("length", "breadth", "depth", "floor"), [(50, 9, 4, 0.8), (90, 15, 7, 1.1), (76, 18, 4.5, 0.9), (130, 20, 11, 1.4)]
)
def test_the_coaster_is_proportioned_and_drawn_without_a_slip(length, breadth, depth, floor):
    project = proportioned(Coaster(length_m=length, breadth_m=breadth, depth_m=depth, double_bottom_m=floor))
    assessment = assessed(project)
    assert (drawn_size(assessment.anatomy), assessment.slips) == ((breadth, depth), ())
    assert all(space.entry is not None for space in assessment.anatomy.spaces.spaces)
