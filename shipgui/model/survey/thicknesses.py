"""The members of a project that a survey can gauge, and their thicknesses."""

from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from shipgui.model.core.names import distinct
from shipgui.model.panels.buckling import DeckPanel
from shipgui.model.section.lines import Point, Segment
from shipgui.model.section.profile import Profile, parse_profile
from shipgui.model.section.structure import Section


class Drawn(NamedTuple):
    """A plate, an opening or a stiffener, under the name that its readings have."""

    name: str
    panel: str
    size: float | Profile  # a plate's thickness in mm
    pieces: tuple[Segment, ...] = ()  # of a plate; an opening has none
    foot: Point | None = None  # of a stiffener


def gaugeable_thicknesses(section: Section, listed: tuple[DeckPanel, ...]) -> dict[tuple[str, bool], float]:
    """In mm as drawn, by the member's name and whether it is of the flange."""
    sizes = [(member.name, member.size) for member in drawn_members(section)]
    for panel in listed:
        sizes += [(panel.name, panel.plate_mm), (f"{panel.name} longitudinal", parse_profile(panel.profile))]
    thicknesses_mm = {}
    for name, size in sizes:
        thicknesses_mm[name, False] = size.web if isinstance(size, Profile) else size
        if isinstance(size, Profile) and size.shape in ("angle", "tee"):
            thicknesses_mm[name, True] = size.flange
    return thicknesses_mm


def drawn_members(section: Section) -> Iterator[Drawn]:
    """In the order in which they are laid out. A strake that runs onto a half section's centreline is two."""
    uses: dict[str, int] = {}
    for panel in section.panels:
        line = panel.line()
        for strake, (start, end) in zip(panel.strakes, pairwise(panel.seams()), strict=True):
            pieces = line.between(start, end)
            for is_single in (False, True):
                if own := tuple(each for each in pieces if (section.mirrored and each.is_on_centreline) == is_single):
                    steel = () if strake.role == "opening" else own
                    yield Drawn(distinct(strake.name, uses), panel.name, strake.thickness_mm, pieces=steel)
        for run in panel.runs:
            for step, name in enumerate(run.names()):
                foot, _ = line.place(run.start_m + step * run.spacing_m)
                yield Drawn(distinct(name, uses), panel.name, parse_profile(run.profile), foot=foot)
