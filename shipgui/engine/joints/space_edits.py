"""Edits that say what spaces hold. Each adds the standard zones that then come into use."""

from collections.abc import Iterable, Sequence

from shipgui.engine.core.stages import Stages
from shipgui.engine.joints.anatomy import anatomy_of, with_zones_in_use
from shipgui.engine.joints.cells import OUTSIDE
from shipgui.model.core.edit import Path, changed
from shipgui.model.core.names import stem, unused
from shipgui.model.project import Project
from shipgui.model.section.lines import Point
from shipgui.model.section.spaces import SPACE_WORDS, Space, SpaceKind


def with_proposed_zones(project: Project, stages: Stages) -> Project:
    return with_zones_in_use(project, anatomy_of(project, stages))


def _automatic_name(kind: SpaceKind, spaces: Sequence[Space]) -> str:
    return unused(f"{SPACE_WORDS[kind]} 1", {space.name for space in spaces})


def holding(space: Space, kind: SpaceKind, spaces: Sequence[Space]) -> Space:
    """With other contents. It keeps its name, unless that was only its old kind's."""
    is_own_name = stem(space.name) != SPACE_WORDS[space.kind]
    return space.but(kind=kind, name=space.name if is_own_name else _automatic_name(kind, spaces))


def with_contents(project: Project, contents: Iterable[tuple[Point, SpaceKind]], stages: Stages) -> Project:
    """The space round each point holds that kind."""
    section, cells = project.section, anatomy_of(project, stages).shape.cells

    def cell_at(point: Point) -> int:
        y, z = point
        return cells.at((abs(y) if section.mirrored else y, z))

    spaces = list(section.spaces)
    cell_of = [cell_at(space.point) for space in spaces]
    for point, kind in contents:
        if (cell := cell_at(point)) == OUTSIDE:
            continue
        if cell not in cell_of:
            y, z = cells.cells[cell].middle
            spaces.append(Space(name=_automatic_name(kind, spaces), kind=kind, y_m=y, z_m=z))
            cell_of.append(cell)
        for entry, space in enumerate(spaces):
            if cell_of[entry] == cell and space.kind != kind:
                spaces[entry] = holding(space, kind, spaces)
    return with_proposed_zones(project.but(section=section.but(spaces=tuple(spaces))), stages)


def with_guesses_accepted(project: Project, stages: Stages) -> Project:
    found = anatomy_of(project, stages).spaces.spaces
    guesses = [(space.cell.middle, space.kind) for space in found if space.entry is None and not space.is_image]
    return with_contents(project, guesses, stages)


def typed_zones(project: Project) -> list[Path]:
    """The zone input of each strake and run that has one typed."""
    return [path for path, _, _ in project.zone_users() if path[0] == "section"]


def without_typed_zones(project: Project, stages: Stages) -> Project:
    """Every member is in the zone that its spaces propose."""
    return with_proposed_zones(changed(project, dict.fromkeys(typed_zones(project))), stages)
