"""Whatever can be gauged, renewed or recoated: a drawn section's members, and the parts of listed panels."""

from typing import Literal, NamedTuple

from msgspec import Struct

from shipgui.engine.section.layout import Layout, Member
from shipgui.model.hull.criteria import AllowancesInUse
from shipgui.model.panels.buckling import DeckPanel
from shipgui.model.section.profile import Profile, parse_profile
from shipgui.model.section.structure import Part
from shipgui.model.survey.inspection import Gauging, Survey
from shipgui.model.wear.zones import Corrosion, Zone

# Of a part whose spaces are not known: UR S11A's for weather on one face and ballast on the other.
USUAL_ADDITION_MM = 2.5
Thickness = tuple[str, bool]  # a member's name, and whether it is that of its flange


class Reported(NamedTuple):
    """What the readings of a plate, web or flange say of it: each different figure, in rising order."""

    originals_mm: tuple[float, ...]
    allowances_mm: tuple[float, ...]
    leaves_to_rule: bool  # whether some reading of general wear came with no allowance


class Allowance(NamedTuple):
    """The loss at which a plate, web or flange is renewed, and where that comes from."""

    mm: float
    origin: Literal["report", "member", "addition", "percent"]
    of_mm: float  # the original thickness
    percent: float = 0.0
    extra_mm: float = 0.0  # on top of the addition or the percentage


class Gaugeable(NamedTuple):
    """A plate or a longitudinal, with its thicknesses as built."""

    name: str
    zone: str
    thickness_mm: float  # of the plate or the web
    flange_mm: float | None  # if it has one that can be gauged
    part: Part | None  # None for a longitudinal
    own_allowance_mm: float | None
    addition_mm: float = USUAL_ADDITION_MM
    profile: Profile | None = None
    web_reported: Reported | None = None  # None if it has no readings
    flange_reported: Reported | None = None

    def reported(self, on_flange: bool) -> Reported | None:
        return self.flange_reported if on_flange else self.web_reported

    def allowed_percent(self, rule: AllowancesInUse) -> float | None:
        """The share of a thickness that its part may lose; None if it may lose its corrosion addition."""
        match self.part:
            case "deck" | "sheer_strake":
                return rule.deck_percent
            case "side" | "bottom" | "inner_bottom":
                return rule.shell_percent
            case "top_strake":
                return rule.top_strake_percent
            case "internal":
                return rule.internal_percent
            case None:
                return rule.longitudinal_percent

    def allowance(self, rule: AllowancesInUse, on_flange: bool = False) -> Allowance:
        """The one allowance of its plate or web, or of its flange: its own, or else the strictest of its readings'.

        A reading that came with none has the rule's, so no other row or later report can loosen that. Once it is
        gauged, a share is of the original thickness of its readings, so no later edit undoes a finding.
        """
        reported = self.reported(on_flange)
        of_mm = self.flange_mm if on_flange and self.flange_mm else self.thickness_mm
        if reported:
            of_mm = reported.originals_mm[0]
        if self.own_allowance_mm is not None:
            return Allowance(min(self.own_allowance_mm, of_mm), "member", of_mm)
        by_rule = self._by_rule(rule, of_mm)
        if not (reported and reported.allowances_mm):
            return by_rule
        by_report = Allowance(min(reported.allowances_mm[0], of_mm), "report", of_mm)
        return by_rule if reported.leaves_to_rule and by_rule.mm < by_report.mm else by_report

    def _by_rule(self, rule: AllowancesInUse, of_mm: float) -> Allowance:
        extra_mm = 0.0 if self.part in ("top_strake", "internal", None) else rule.shell_extra_mm
        percent = self.allowed_percent(rule)
        if percent is None:
            return Allowance(min(self.addition_mm + extra_mm, of_mm), "addition", of_mm, extra_mm=extra_mm)
        return Allowance(min(of_mm * percent / 100 + extra_mm, of_mm), "percent", of_mm, percent, extra_mm)


class Reports(Struct, frozen=True, eq=False):
    """What all the surveys say of each thickness that they gauged."""

    by_thickness: dict[Thickness, Reported]


def reports_of(surveys: tuple[Survey, ...]) -> Reports:
    """Readings that are left out say nothing. Those of pits, edges and grooves have no say in the allowance."""
    gathered: dict[Thickness, list[Gauging]] = {}
    for gauging in (each for survey in surveys for each in survey.gaugings):
        if gauging.original_mm and not gauging.left_out:
            gathered.setdefault((gauging.member, gauging.on_flange), []).append(gauging)
    return Reports({thickness: _reported(own) for thickness, own in gathered.items()})


def _reported(gaugings: list[Gauging]) -> Reported:
    general = [each for each in gaugings if each.kind == "general"]
    allowances_mm = {each.allowance_mm for each in general}
    return Reported(
        originals_mm=tuple(sorted({each.original_mm for each in general or gaugings if each.original_mm})),
        allowances_mm=tuple(sorted(mm for mm in allowances_mm if mm is not None)),
        leaves_to_rule=None in allowances_mm,
    )


def with_reports(items: tuple[Gaugeable, ...], reports: Reports) -> tuple[Gaugeable, ...]:
    """The items, each with what was reported of it."""
    if not reports.by_thickness:
        return items
    find = reports.by_thickness.get
    return tuple(
        item._replace(
            web_reported=find((item.name, False)), flange_reported=find((item.name, True)) if item.flange_mm else None
        )
        for item in items
    )


def _flange(profile: Profile | None) -> float | None:
    """The flange's thickness in mm, if there is one to gauge."""
    return profile.flange if profile and profile.shape in ("angle", "tee") else None


def gaugeables_of(layout: Layout, panels: tuple[DeckPanel, ...], corrosion: Corrosion) -> tuple[Gaugeable, ...]:
    """The members in their order; then each listed panel's plate and its longitudinal."""
    items = [_of_member(member) for member in layout.members]
    for panel in panels:
        items += _of_listed_panel(panel, corrosion)
    return tuple(items)


def _of_member(member: Member) -> Gaugeable:
    return Gaugeable(
        name=member.name,
        zone=member.zone,
        thickness_mm=member.thickness_mm,
        flange_mm=_flange(member.profile),
        part=None if member.profile else member.part,
        own_allowance_mm=member.record.allowance_mm,
        addition_mm=member.addition_mm,
        profile=member.profile,
    )


def _addition_in(zone: Zone) -> float:
    return USUAL_ADDITION_MM if zone.addition_mm is None else zone.addition_mm


def _of_listed_panel(panel: DeckPanel, corrosion: Corrosion) -> list[Gaugeable]:
    profile = parse_profile(panel.profile)
    plate = Gaugeable(
        name=panel.name,
        zone=corrosion.zone(panel.plate_zone).name,
        thickness_mm=panel.plate_mm,
        flange_mm=None,
        part="deck",
        own_allowance_mm=None,
        addition_mm=_addition_in(corrosion.zone(panel.plate_zone)),
    )
    longitudinal = Gaugeable(
        name=f"{panel.name} longitudinal",
        zone=corrosion.zone(panel.stiffener_zone).name,
        thickness_mm=profile.web,
        flange_mm=_flange(profile),
        part=None,
        own_allowance_mm=None,
        addition_mm=_addition_in(corrosion.zone(panel.stiffener_zone)),
        profile=profile,
    )
    return [plate, longitudinal]
