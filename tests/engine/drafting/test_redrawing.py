import math

import pytest

from shipgui.engine.core.stages import Stages
from shipgui.engine.drafting.kept_spaces import with_spaces_kept
from shipgui.engine.joints.anatomy import anatomy_of
from shipgui.model.section.corners import round_corner
from shipgui.model.section.joined import with_nodes
from shipgui.model.section.new_plating import add_girders, add_plating
from shipgui.model.section.spaces import Space
from shipgui.model.section.structure import Node, Section
from shipgui.model.templates.coaster import Coaster
from tests.engine.drafting.test_drafting import points, slips, stiffener_feet
from tests.support import plate, rectangle, with_panels


def tanks():
    panels = [*rectangle().section.panels, plate("Floor", (0, 2), (10, 2)), plate("Girder", (5, 0), (5, 2))]
    named = ("Fuel 1", "fuel", 2.5, 1), ("Wing", "ballast", 7.5, 1), ("Hold", "hold", 5, 6)
    return with_panels(rectangle(), panels, spaces=tuple(Space(name=n, kind=k, y_m=y, z_m=z) for n, k, y, z in named))


def edited(project, section):
    return with_spaces_kept(project, project.but(section=section), Stages())


def held(project, *spots):
    anatomy = anatomy_of(project)
    found = [anatomy.spaces.spaces[anatomy.shape.cells.at(spot)] for spot in spots]
    assert all(space.entry is not None for space in anatomy.spaces.spaces)
    return [(space.name, space.kind) for space in found]


def test_every_part_of_a_divided_space_keeps_its_contents():
    after = edited(tanks(), add_girders(tanks().section, [1, 2.5, 8]))
    assert [kind for _, kind in held(after, (0.5, 1), (2, 1), (4, 1))] == ["fuel"] * 3
    assert held(after, (6, 1), (9, 1)) == [("Wing", "ballast"), ("Wing 2", "ballast")]


@pytest.mark.parametrize(("floor", "girder"), [(0.3, 5), (8, 5), (2, 0.4), (2, 9.5)])
def test_a_wall_that_passes_a_point_takes_no_contents_along(floor, girder):
    section = with_nodes(tanks().section, 3, [Node.at((0, floor)), Node.at((10, floor))])
    section = with_nodes(section, 4, [Node.at((girder, 0)), Node.at((girder, floor))])
    after = edited(tanks(), section)
    assert held(after, (0.1, 0.1), (9.9, 0.1), (5, 9.9)) == [("Fuel 1", "fuel"), ("Wing", "ballast"), ("Hold", "hold")]
    assert len(after.section.spaces) == 3


def test_joined_spaces_are_a_slip_and_part_again():
    joined = edited(tanks(), tanks().section.but(panels=tanks().section.panels[:4]))
    assert any("two contents" in text for text in slips(joined))
    assert edited(joined, add_girders(joined.section, [4])).section.spaces == tanks().section.spaces


@pytest.mark.parametrize("radius", [0.4, 1.6])
def test_a_rounded_corner_takes_another_radius(radius):
    square = tanks().section
    section = add_girders(round_corner(square, (10, 0), 1), [9.3])
    wanted = add_girders(round_corner(square, (10, 0), radius), [9.3])
    assert points(round_corner(section, (10, 0), radius)) == pytest.approx(points(wanted), abs=1e-5)


def test_a_smaller_bilge_leaves_the_longitudinals_where_they_are():
    project = Coaster().build()
    after = project.but(section=round_corner(project.section, (7.5, 0), 0.5))
    assert next(p for p in after.section.panels if p.name == "Bilge").line().length == pytest.approx(math.pi / 4)
    assert (stiffener_feet(after), slips(after)) == (stiffener_feet(project), [])


@pytest.mark.parametrize("source", ["up", "down", "template"])
def test_the_sheer_strake_has_a_usual_breadth(source):
    line = [(0, 0), (7.5, 0), (7.5, 7), (5, 7), (5, 8)]
    project = Coaster().build()
    if source != "template":
        project = project.but(section=add_plating(Section(), line if source == "up" else line[::-1]))
    (sheer,) = (member for member in anatomy_of(project).layout.members if member.part == "sheer_strake")
    assert sorted(z for _, z in sheer.line_points) == pytest.approx([7 - (0.8 + 0.005 * 90), 7], abs=0.02)
