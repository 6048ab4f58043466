"""The thicknesses of a project that a survey can gauge."""

from shipgui.model.panels.buckling import DeckPanel
from shipgui.model.section.profile import parse_profile
from shipgui.model.section.structure import Section


def gaugeable_thicknesses(section: Section, listed: tuple[DeckPanel, ...]) -> dict[tuple[str, bool], float]:
    """In mm as drawn, by the member's name and whether it is of the flange."""
    plates = [(strake.name, strake.thickness_mm) for panel in section.panels for strake in panel.strakes]
    plates += [(panel.name, panel.plate_mm) for panel in listed]
    profiles = [(name, run.profile) for panel in section.panels for run in panel.runs for name in run.names()]
    profiles += [(f"{panel.name} longitudinal", panel.profile) for panel in listed]
    thicknesses_mm = {(name, False): thickness_mm for name, thickness_mm in plates}
    for name, designation in profiles:
        profile = parse_profile(designation)
        thicknesses_mm[name, False] = profile.web
        if profile.shape in ("angle", "tee"):
            thicknesses_mm[name, True] = profile.flange
    return thicknesses_mm
