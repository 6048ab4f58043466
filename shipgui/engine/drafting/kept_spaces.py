"""What an edit does to the named spaces, so that their contents outlast a change of their walls."""

from collections.abc import Sequence

import numpy as np

from shipgui.engine.core.arrays import Array
from shipgui.engine.core.stages import Stages
from shipgui.engine.joints.anatomy import anatomy_of
from shipgui.engine.joints.cells import Cell
from shipgui.engine.joints.space_edits import holding, with_proposed_zones
from shipgui.model.core.names import unused
from shipgui.model.project import Project
from shipgui.model.section.spaces import Space

_LEVELS = 12  # at which two cells are compared


def with_spaces_kept(before: Project, after: Project, stages: Stages) -> Project:
    """The edited project, with what follows from the edit for its spaces, and the zones that this brings into use."""
    old, new = before.section, after.section
    if not old.spaces or [space.point for space in old.spaces] != [space.point for space in new.spaces]:
        return after
    if old.spaces != new.spaces:
        spaces = _renamed(old.spaces, new.spaces)
    elif old.mirrored == new.mirrored and [p.nodes for p in old.panels] != [p.nodes for p in new.panels]:
        stages.begin()
        spaces = _within_new_walls(before, after, stages)
    else:
        return after
    if [(space.kind, space.point) for space in spaces] == [(space.kind, space.point) for space in old.spaces]:
        return after
    return with_proposed_zones(after.but(section=new.but(spaces=tuple(spaces))), stages)


def _renamed(old: Sequence[Space], new: Sequence[Space]) -> list[Space]:
    spaces = list(new)
    for entry, (was, now) in enumerate(zip(old, new, strict=True)):
        if was.kind != now.kind and was.name == now.name:
            spaces[entry] = holding(was, now.kind, spaces)
    return spaces


def _within_new_walls(before: Project, after: Project, stages: Stages) -> list[Space]:
    """Each part of a divided space holds what it held, and a point that a wall has passed goes back inside.

    Spaces that are joined keep their entries, so a clash of contents is a slip, and a new wall parts them again.
    """
    section, cells = after.section, anatomy_of(after, stages).shape.cells
    old = [space for space in anatomy_of(before, stages).spaces.spaces if not space.is_image]
    new = [cell for cell in cells.cells if not section.mirrored or cell.middle[0] >= 0]
    spaces = list(section.spaces)
    if not (old and new):
        return spaces

    def lies_in(space: Space, cell: Cell) -> bool:
        number = cells.at((abs(space.y_m), space.z_m) if section.mirrored else space.point)
        return number >= 0 and cells.cells[number] is cell

    unnamed = []
    for found, parts in zip(old, _heirs([space.cell for space in old], new), strict=True):
        if found.entry is not None and parts:
            space = spaces[found.entry]
            if not any(lies_in(space, part) for part in parts):
                spaces[found.entry] = space.but(y_m=parts[0].middle[0], z_m=parts[0].middle[1])
            unnamed += [(space, part) for part in parts if len(parts) > 1]
    for space, part in unnamed:
        if not any(lies_in(other, part) for other in spaces):
            name = unused(space.name, {other.name for other in spaces})
            spaces.append(space.but(name=name, y_m=part.middle[0], z_m=part.middle[1]))
    return spaces


def _heirs(old: Sequence[Cell], new: Sequence[Cell]) -> list[list[Cell]]:
    """The new cells that each old one has become.

    They pair off so as to share the most area. A new cell that is left over goes to the old one that it was cut from.
    """
    from scipy.optimize import linear_sum_assignment  # slow to import, and not needed for the first screen

    shared = np.array([[_shared_m2(was, now) for now in new] for was in old])
    pairs = zip(*linear_sum_assignment(shared, maximize=True), strict=True)
    paired = {int(now): int(was) for was, now in pairs if shared[was, now] > 0}
    heirs: list[list[Cell]] = [[] for _ in old]
    for now, was in paired.items():
        heirs[was].append(new[now])
    for now, cell in enumerate(new):
        if now not in paired and shared[:, now].max() > cell.area_m2 / 2:
            heirs[shared[:, now].argmax()].append(cell)
    return heirs


def _shared_m2(one: Cell, other: Cell) -> float:
    """About the area that lies in both."""
    low, high = max(one.low[1], other.low[1]), min(one.high[1], other.high[1])
    if high - low < 1e-3 or min(one.high[0], other.high[0]) - max(one.low[0], other.low[0]) < 1e-3:
        return 0.0
    step = (high - low) / _LEVELS
    levels = (low + step * (level + 0.5) for level in range(_LEVELS))
    return step * sum(_shared_m(one.crossings_at(z), other.crossings_at(z)) for z in levels)


def _shared_m(one: Array, other: Array) -> float:
    """Of two sets of chords, each given as its ends in turn."""
    lengths = np.minimum.outer(one[1::2], other[1::2]) - np.maximum.outer(one[::2], other[::2])
    return float(lengths[lengths > 1e-3].sum())
