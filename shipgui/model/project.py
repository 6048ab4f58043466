"""Everything that the user has entered."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Set
from typing import Annotated, Any, Literal, Self

import msgspec

from shipgui.model.collapse import Collapse
from shipgui.model.core.edit import Path, changed_children
from shipgui.model.core.errors import InputError, quoted
from shipgui.model.core.record import About, Record
from shipgui.model.hull.criteria import AllowancesInUse, Basis, Criteria
from shipgui.model.hull.modulus_only import Girder, ZoneLoss
from shipgui.model.loads import Loads
from shipgui.model.panels.buckling import Buckling
from shipgui.model.panels.maintained_plate import MaintainedPlate
from shipgui.model.section.lines import Point
from shipgui.model.section.steel import Tolerances
from shipgui.model.section.structure import Section
from shipgui.model.simulation import Simulation
from shipgui.model.survey.handing_on import handed_on
from shipgui.model.survey.heirs import Heir, heirs_of
from shipgui.model.survey.inspection import Inspection, lacking_originals
from shipgui.model.survey.thicknesses import gaugeable_thicknesses
from shipgui.model.wear.profile_study import ProfileStudy
from shipgui.model.wear.standard_zones import STANDARD_ZONES
from shipgui.model.wear.zones import Corrosion

Rules = Literal["s11", "s11a", "csr"]
RULES_WORDS = {"s11": "UR S11", "s11a": "UR S11A", "csr": "CSR"}
ASSUMED_LENGTH_OVER_BREADTH = 5.5
ASSUMED_DRAUGHT_OVER_DEPTH = 0.7


class Ship(Record, frozen=True, kw_only=True):
    rules: Annotated[
        Rules,
        About(
            "Rules",
            help="UR S11A is for container ships, and the CSR for double-hull tankers and bulk carriers.",
            words=RULES_WORDS,
        ),
    ] = "s11"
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
    draught_m: Annotated[
        float | None, About("Draught T", "m", "The scantling draught.", low=0.5, high=40, empty="assumed")
    ] = None
    block_coefficient: Annotated[
        float | None, About("Block coefficient", help="At the scantling draught.", low=0.3, high=1, empty="assumed")
    ] = None
    waterplane_coefficient: Annotated[
        float | None,
        About(
            "Waterplane coefficient",
            help="For UR S11A: its area over L B.",
            low=0.4,
            high=1,
            empty="assumed",
            advanced=True,
        ),
    ] = None
    bow_flare: Annotated[
        float | None,
        About(
            "Bow flare coefficient",
            help="For UR S11A: f_Bow of its clause 2.3.2.",
            low=0,
            high=10,
            empty="assumed",
            advanced=True,
        ),
    ] = None
    service_life_years: Annotated[int, About("Service life", "yr", "The plots run to this age.", low=1, high=100)] = 30

    def rule_length_m(self, drawn_breadth_m: float) -> float:
        assumed = ASSUMED_LENGTH_OVER_BREADTH * (self.breadth_m or drawn_breadth_m)
        return self.length_m or min(max(assumed, 10.0), 500.0)

    def rule_draught_m(self, drawn_depth_m: float) -> float:
        return self.draught_m or ASSUMED_DRAUGHT_OVER_DEPTH * (self.depth_m or drawn_depth_m)


class Note(Record, frozen=True, kw_only=True):
    text: Annotated[str, About("Note")]


class Project(Record, frozen=True, kw_only=True):
    name: Annotated[str, About("Name", help="The ship or the study.", role="name")] = "Untitled"
    description: Annotated[str, About("Notes", help="Sources and assumptions.", role="paragraph")] = ""
    import_notes: Annotated[tuple[Note, ...], About("What the import assumed", role="hidden")] = ()
    ship: Annotated[Ship, About("Particulars")] = Ship()
    loads: Annotated[Loads, About("Loads")] = Loads()
    criteria: Annotated[Criteria, About("Criteria")] = Criteria()
    collapse: Annotated[Collapse, About("Collapse")] = Collapse()
    tolerances: Annotated[Tolerances, About("Building tolerances", advanced=True)] = Tolerances()
    corrosion: Annotated[Corrosion, About("Corrosion")] = Corrosion()
    section: Annotated[Section, About("Section")] = Section()
    profile_study: Annotated[ProfileStudy, About("Profile study")] = ProfileStudy()
    girder: Annotated[Girder | None, About("Hull girder", help="Drawn, or known by its modulus.", empty="As drawn")] = (
        None
    )
    buckling: Annotated[Buckling, About("Buckling")] = Buckling()
    plate: Annotated[
        MaintainedPlate | None,
        About("Maintained plate", help="A study of its own, apart from the section.", empty="None"),
    ] = None
    simulation: Annotated[Simulation, About("Simulation", advanced=True)] = Simulation()
    inspection: Annotated[Inspection, About("Inspection")] = Inspection()
    baseline: Annotated["Project | None", About("Baseline", help="Another design, to compare with.", role="hidden")] = (
        None
    )

    def __post_init__(self) -> None:
        """However readings enter, they take their member's thickness then, so that no later edit counts as wear."""
        super().__post_init__()
        if lacking := lacking_originals(self.inspection):
            thicknesses_mm = gaugeable_thicknesses(self.section, self.buckling.panels)
            if not lacking.isdisjoint(thicknesses_mm):
                msgspec.structs.force_setattr(self, "inspection", self.inspection.with_originals(thicknesses_mm))

    def zone_users(self) -> Iterator[tuple[Path, str, str | None]]:
        """Each input that names a zone: its path, its owner's name, and the zone."""
        for number, panel in enumerate(self.section.panels):
            for kind in ("strakes", "runs"):
                for index, member in enumerate(getattr(panel, kind)):
                    if member.zone:
                        yield ("section", "panels", number, kind, index, "zone"), member.name, member.zone
        if alone := self.profile_study.alone:
            yield ("profile_study", "alone", "zone"), alone.profile, alone.zone
        if self.girder and isinstance(self.girder.loss, ZoneLoss):
            yield ("girder", "loss", "zone"), "The hull girder", self.girder.loss.zone
        for index, deck in enumerate(self.buckling.panels):
            for name in ("plate_zone", "stiffener_zone"):
                yield ("buckling", "panels", index, name), deck.name, getattr(deck, name)
        if self.plate:
            yield ("plate", "zone"), "The maintained plate", self.plate.zone

    @property
    def rules_basis(self) -> Basis:
        """The CSR renews a member that has lost its corrosion addition; the other rules allow a share."""
        return "addition" if self.ship.rules == "csr" else "percent"

    def allowances(self) -> AllowancesInUse:
        return self.criteria.allowances.in_use(self.rules_basis)

    def renewal_ages(self) -> tuple[float, ...]:
        return tuple(sorted({event.age_years for event in self.inspection.events if event.kind == "renewal"}))

    def as_baseline(self, name: str) -> Self:
        return self.but(name=name, baseline=None)

    def check(self) -> None:
        if self.baseline and self.baseline.baseline:
            raise InputError("A baseline cannot have a baseline of its own")
        zones = {None, *(zone.name for zone in self.corrosion.zones)}
        for _, name, zone in self.zone_users():
            if zone not in zones:
                raise InputError(f"{quoted(name)} is in zone {quoted(zone)}, which does not exist")

    def edited(self, changes: Mapping[str, Any]) -> Self:
        """What is in a zone follows it when it is renamed, and so do a member's readings and the work on it."""
        old, new = self.corrosion.zones, changes.get("corrosion", self.corrosion).zones
        renamed = {a.name: b.name for a, b in zip(old, new, strict=False) if a.name != b.name}
        if renamed and len(old) == len(new) and changes.keys() == {"corrosion"}:
            self.check_not_proposed(renamed)
            moves = {path: renamed[zone] for path, _, zone in self.zone_users() if zone in renamed}
            changes = {**changes, **changed_children(self, moves)}
            changes = {**changes, "inspection": self.inspection.with_zones_renamed(renamed)}
        after = self.but(**changes)
        return after if "inspection" in changes else after.with_record_following(self)

    def with_record_following(self, before: "Project", move: Callable[[Point], Point] | None = None) -> Self:
        """After an edit of `before`: with its readings and work on the members that are now that steel."""
        inspection = self.inspection
        if not (inspection.surveys or inspection.events):
            return self
        heirs = heirs_of(before.section, self.section, move)
        old, new = ([panel.name for panel in each.buckling.panels] for each in (before, self))
        for was, now in zip(old, new, strict=True) if len(old) == len(new) else ():
            if was not in new and now not in old:
                heirs |= {was: [Heir(now)], f"{was} longitudinal": [Heir(f"{now} longitudinal")]}
        return self.but(inspection=handed_on(inspection, heirs)) if heirs else self

    def check_not_proposed(self, zones: Iterable[str]) -> None:
        """Spaces propose zones by name, so their members would fall back to the standard rates unnoticed."""
        lists = (members for panel in self.section.panels for members in (panel.strakes, panel.runs))
        if any(member.zone is None for members in lists for member in members):
            for name in zones:
                if name in STANDARD_ZONES:
                    raise InputError(
                        f"Spaces propose zone {quoted(name)} by that name. Add a zone, and put members in it"
                    )

    def without_zones(self, indices: Set[int]) -> Self:
        doomed = {self.corrosion.zones[index].name for index in indices}
        for _, name, zone in self.zone_users():
            if zone in doomed:
                raise InputError(f"Zone {quoted(zone)} still holds {quoted(name)}; move its members first")
        return self.but(
            corrosion=self.corrosion.but(zones=tuple(z for z in self.corrosion.zones if z.name not in doomed)),
            inspection=self.inspection.with_zones_renamed(dict.fromkeys(doomed)),
        )
