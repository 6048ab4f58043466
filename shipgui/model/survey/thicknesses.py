"""The thicknesses of a project that a survey can gauge."""

from collections.abc import Iterator
from itertools import pairwise

from shipgui.model.core.names import distinct
from shipgui.model.panels.buckling import DeckPanel
from shipgui.model.section.profile import Profile, parse_profile
from shipgui.model.section.structure import Section


def gaugeable_thicknesses(section: Section, listed: tuple[DeckPanel, ...]) -> dict[tuple[str, bool], float]:
    """In mm as drawn, by the member's name and whether it is of the flange."""
    uses: dict[str, int] = {}
    sizes = [(distinct(name, uses), size) for name, size in _members(section)]
    for panel in listed:
        sizes += [(panel.name, panel.plate_mm), (f"{panel.name} longitudinal", parse_profile(panel.profile))]
    thicknesses_mm = {}
    for name, size in sizes:
        thicknesses_mm[name, False] = size.web if isinstance(size, Profile) else size
        if isinstance(size, Profile) and size.shape in ("angle", "tee"):
            thicknesses_mm[name, True] = size.flange
    return thicknesses_mm


def _members(section: Section) -> Iterator[tuple[str, float | Profile]]:
    """In the order in which they are laid out. A strake that runs onto a half section's centreline is two."""
    for panel in section.panels:
        line = panel.line()
        for strake, (start, end) in zip(panel.strakes, pairwise(panel.seams()), strict=True):
            for _ in {section.mirrored and piece.is_on_centreline for piece in line.between(start, end)}:
                yield strake.name, strake.thickness_mm
        for run in panel.runs:
            for name in run.names():
                yield name, parse_profile(run.profile)
