"""Everything that the user has entered."""

from collections.abc import Mapping
from typing import Annotated, Any, Self

from shipgui.model.corrosion import Corrosion
from shipgui.model.criteria import Criteria
from shipgui.model.errors import InputError, quoted
from shipgui.model.loads import Loads
from shipgui.model.record import About, Record
from shipgui.model.section import Section
from shipgui.model.steel import Tolerances


class Ship(Record, frozen=True, kw_only=True):
    length_m: Annotated[
        float | None, About("Rule length L", "m", "Sets the rule moments.", low=10, high=600, empty="assumed")
    ] = None
    breadth_m: Annotated[
        float | None, About("Breadth B", "m", "Moulded, for the rule formulas.", low=1, high=400, empty="as drawn")
    ] = None
    depth_m: Annotated[
        float | None,
        About("Depth D", "m", "Height of the deck at side above the baseline.", above=0, high=200, empty="as drawn"),
    ] = None
    block_coefficient: Annotated[
        float | None, About("Block coefficient", help="At the scantling draught.", low=0.3, high=1, empty="assumed")
    ] = None
    service_life_years: Annotated[int, About("Service life", "yr", "The plots run to this age.", low=1, high=100)] = 30


class Note(Record, frozen=True, kw_only=True):
    text: Annotated[str, About("Note")]


class Project(Record, frozen=True, kw_only=True):
    name: Annotated[str, About("Name", help="The ship or the study.", role="name")] = "Untitled"
    description: Annotated[str, About("Notes", help="Sources and assumptions.", role="paragraph")] = ""
    import_notes: Annotated[tuple[Note, ...], About("What the import assumed", role="hidden")] = ()
    ship: Annotated[Ship, About("Particulars")] = Ship()
    loads: Annotated[Loads, About("Loads")] = Loads()
    criteria: Annotated[Criteria, About("Criteria")] = Criteria()
    tolerances: Annotated[Tolerances, About("Building tolerances", advanced=True)] = Tolerances()
    corrosion: Annotated[Corrosion, About("Corrosion")] = Corrosion()
    section: Annotated[Section, About("Section")] = Section()

    def check(self) -> None:
        zones = {zone.name for zone in self.corrosion.zones}
        for panel in self.section.panels:
            for members in (panel.strakes, panel.runs):
                for member in members:
                    if member.zone not in zones:
                        raise InputError(
                            f"{quoted(member.name)} is in zone {quoted(member.zone)}, which does not exist"
                        )

    def edited(self, changes: Mapping[str, Any]) -> Self:
        """Members follow a zone that is renamed."""
        old = [zone.name for zone in self.corrosion.zones]
        new = [zone.name for zone in changes.get("corrosion", self.corrosion).zones]
        if old != new and len(old) == len(new) and "section" not in changes:
            changes = {**changes, "section": rezoned(self.section, dict(zip(old, new, strict=True)))}
        return self.but(**changes)


def rezoned(section: Section, zones: Mapping[str, str]) -> Section:
    def moved(members: tuple[Any, ...]) -> tuple[Any, ...]:
        return tuple(member.but(zone=zones.get(member.zone, member.zone)) for member in members)

    return section.but(
        panels=tuple(panel.but(strakes=moved(panel.strakes), runs=moved(panel.runs)) for panel in section.panels)
    )
