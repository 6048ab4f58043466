"""The seams between strakes in line, and the steel that keeps the step in thickness across them small."""

import math
from collections import defaultdict
from collections.abc import Mapping
from itertools import permutations

from shipgui.engine.joints.anatomy import Anatomy
from shipgui.engine.joints.graph import NO_STEEL, ways_from
from shipgui.model.core.edit import Path
from shipgui.model.design.goal import STEP_MM

_IN_LINE_WITHIN = math.radians(30)  # plates that meet at more make a corner or a tee, where any step will do
Leads = Mapping[Path, Mapping[Path, int]]  # how many more steps a strake may gain than each of its neighbours


def allowed_leads(anatomy: Anatomy, most_step_mm: float) -> Leads:
    """A step that is over the limit already may stay, but not grow."""
    graph, members = anatomy.shape.graph, anatomy.layout.members
    leads: dict[Path, dict[Path, int]] = defaultdict(dict)
    for ways in ways_from(len(graph.joints), (edge for edge in graph.edges if edge.member != NO_STEEL)):
        for one, other in permutations(ways, 2):
            strake, neighbour = members[one.edge.member], members[other.edge.member]
            is_in_line = -math.cos(one.segment.heading_at(0) - other.segment.heading_at(0)) > math.cos(_IN_LINE_WITHIN)
            if is_in_line and strake is not neighbour:
                step_mm = strake.thickness_mm - neighbour.thickness_mm
                leads[strake.path][neighbour.path] = max(math.floor((most_step_mm - step_mm) / STEP_MM + 1e-6), 0)
    return dict(leads)


def tapered(steps: Mapping[Path, int], leads: Leads) -> dict[Path, int]:
    """These steps, and the fewest more on the strakes beside them that keep every seam within its limit."""
    found = {path: count for path, count in steps.items() if count}
    waiting = list(found)
    while waiting:
        path = waiting.pop()
        for neighbour, lead in leads.get(path, {}).items():
            if found[path] - lead > found.get(neighbour, 0):
                found[neighbour] = found[path] - lead
                waiting.append(neighbour)
    return found
