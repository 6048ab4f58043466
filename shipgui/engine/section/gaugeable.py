"""Whatever can be gauged, renewed or recoated: a drawn section's members, and the parts of listed panels."""

from typing import NamedTuple

from shipgui.engine.section.layout import Layout, Member
from shipgui.model.hull.criteria import AllowancesInUse
from shipgui.model.panels.buckling import DeckPanel
from shipgui.model.section.profile import Profile, parse_profile
from shipgui.model.section.structure import Part
from shipgui.model.wear.zones import Corrosion, Zone

USUAL_ADDITION_MM = (
    2.5  # of a part whose spaces are not known: UR S11A's for weather on one face and ballast on the other
)


class Gaugeable(NamedTuple):
    """A plate or a longitudinal, with its thicknesses as built."""

    name: str
    zone: str
    thickness_mm: float  # of the plate or the web
    flange_mm: float | None  # if it has one that can be gauged
    part: Part | None  # None for a longitudinal
    own_allowance_mm: float | None
    addition_mm: float = USUAL_ADDITION_MM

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

    def allowance_mm(self, thickness_mm: float, rule: AllowancesInUse) -> float:
        """The loss allowed of one of its thicknesses: its own figure, its addition, or a share by part."""
        if self.own_allowance_mm is not None:
            return self.own_allowance_mm
        percent = self.allowed_percent(rule)
        allowed_mm = self.addition_mm if percent is None else thickness_mm * percent / 100
        if self.part in ("top_strake", "internal", None):
            return allowed_mm
        return allowed_mm + rule.shell_extra_mm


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
    )
    return [plate, longitudinal]
