"""Whatever can be gauged, renewed or recoated: a drawn section's members, and the parts of listed panels."""

from typing import NamedTuple

from shipgui.engine.section.layout import Layout
from shipgui.model.hull.criteria import Allowances
from shipgui.model.panels.buckling import DeckPanel
from shipgui.model.section.profile import Profile, parse_profile
from shipgui.model.section.structure import Part
from shipgui.model.wear.zones import Corrosion


class Item(NamedTuple):
    name: str
    zone: str
    thickness_mm: float  # of the plate or the web
    flange_mm: float | None  # if it has one that can be gauged
    part: Part | None  # None for a longitudinal
    own_allowance_mm: float | None

    def allowance_mm(self, thickness_mm: float, rule: Allowances, addition_mm: float) -> float:
        if self.own_allowance_mm is not None:
            return self.own_allowance_mm
        if rule.basis == "addition":
            return addition_mm
        match self.part:
            case "deck" | "sheer_strake":
                return thickness_mm * rule.deck_percent / 100 + rule.shell_extra_mm
            case "side" | "bottom" | "inner_bottom":
                return thickness_mm * rule.shell_percent / 100 + rule.shell_extra_mm
            case "top_strake":
                return thickness_mm * rule.top_strake_percent / 100
            case "internal":
                return thickness_mm * rule.internal_percent / 100
            case None:
                return thickness_mm * rule.longitudinal_percent / 100


def _flange(profile: Profile | None) -> float | None:
    return profile.flange if profile and profile.shape in ("angle", "tee") else None


def gaugeables_of(layout: Layout, panels: tuple[DeckPanel, ...], corrosion: Corrosion) -> tuple[Item, ...]:
    """The members in their order; then each listed panel's plate and its longitudinal."""
    items = [
        Item(
            m.name,
            m.record.zone,
            m.thickness_mm,
            _flange(m.profile),
            None if m.profile else m.strake.part,
            m.record.allowance_mm,
        )
        for m in layout.members
    ]
    for panel in panels:
        profile, zones = (
            parse_profile(panel.profile),
            [corrosion.zone(name).name for name in (panel.plate_zone, panel.stiffener_zone)],
        )
        items.append(Item(panel.name, zones[0], panel.plate_mm, None, "deck", None))
        items.append(Item(f"{panel.name} longitudinal", zones[1], profile.web, _flange(profile), None, None))
    return tuple(items)
