"""Changes that touch more than one field."""

from collections.abc import Set

from shipgui.model.errors import InputError, quoted
from shipgui.model.names import unused
from shipgui.model.project import Project


def with_zone_like(project: Project, index: int) -> Project:
    zones = project.corrosion.zones
    new = zones[index].but(name=unused("zone 1", {zone.name for zone in zones}))
    return project.but(corrosion=project.corrosion.but(zones=(*zones, new)))


def without_zones(project: Project, indices: Set[int]) -> Project:
    zones = project.corrosion.zones
    doomed = {zones[index].name for index in indices}
    for panel in project.section.panels:
        for members in (panel.strakes, panel.runs):
            if user := next((member for member in members if member.zone in doomed), None):
                raise InputError(f"Zone {quoted(user.zone)} still holds {quoted(user.name)}; move its members first")
    return project.but(corrosion=project.corrosion.but(zones=tuple(z for z in zones if z.name not in doomed)))
