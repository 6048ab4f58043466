"""The project of an imported section, with every zone that its members are in."""

from collections.abc import Collection, Sequence

from shipgui.engine.joints.anatomy import anatomy_of
from shipgui.model.core.errors import some_of
from shipgui.model.project import Note, Project
from shipgui.model.section.structure import Section
from shipgui.model.wear.standard_zones import STANDARD_ZONES, is_at_tanker_rates
from shipgui.model.wear.zones import Zone

_ASSUMED = "Paik's average wear after a coating life of 7.5 years. Review it under Spaces and wear."


def with_section(
    project: Project,
    section: Section,
    notes: Sequence[str],
    given: Sequence[Zone] = (),
    with_wear: Collection[str] = (),
) -> Project:
    """`given` are the file's own zones, and `with_wear` the names of those whose wear it states."""
    zones = {zone.name: zone for zone in given}
    for name in section.zone_names():
        zones.setdefault(name, Zone(name=name))
    corrosion = project.corrosion.but(zones=tuple(zones.values())) if zones else project.corrosion
    project = project.but(section=section, corrosion=corrosion)
    proposed = {member.zone for member in anatomy_of(project).layout.members}
    for name, zone in STANDARD_ZONES.items():
        if name in proposed:
            zones.setdefault(name, zone)
    if zones:
        corrosion = corrosion.but(zones=tuple(zones.values()))
    texts = [*_assumed_wear([zone for name, zone in zones.items() if name not in with_wear], len(zones)), *notes]
    return project.but(corrosion=corrosion, import_notes=tuple(Note(text=text) for text in texts))


def _assumed_wear(without_wear: Sequence[Zone], count: int) -> list[str]:
    """What is said of the zones, among so many, whose wear the file does not state."""
    average = [zone.name for zone in without_wear if not is_at_tanker_rates(zone)]
    tankers = [zone.name for zone in without_wear if is_at_tanker_rates(zone)]
    if len(average) == count and all(zone == Zone(name=zone.name) for zone in without_wear):
        return [f"The file gives no corrosion data: every zone has {_ASSUMED}"]
    return [
        f"The file gives no wear for {some_of(names)}: {wear} is assumed. Review it under Spaces and wear."
        for names, wear in ((average, "Paik's average"), (tankers, "Paik's mean rate for tankers"))
        if names
    ]
