"""The grips on what is selected: a panel's nodes, a strake's seams, a run's first and last stiffener."""

from collections.abc import Iterator, Sequence
from typing import Literal

from msgspec import Struct

from shipgui.engine.section.layout import Layout
from shipgui.gui.drawing.tools.snapping import on_grid, snapped
from shipgui.model.core.edit import Path, changed
from shipgui.model.section import section_edits
from shipgui.model.section.joined import move_node
from shipgui.model.section.lines import Point
from shipgui.model.section.structure import Section

_MOST_SELECTED = 12


class Handle(Struct, frozen=True):
    kind: Literal["node", "seam", "first stiffener", "last stiffener"]
    panel: int
    index: int
    point: Point

    def dragged(self, section: Section, layout: Layout, to: Point, reach: float, alone: bool) -> tuple[Section, str]:
        """The section with this handle at the pointer, and where that is, in words."""
        panel = section.panels[self.panel]
        if self.kind == "node":
            neighbours = [node.point for node in panel.nodes[max(self.index - 1, 0) : self.index + 2]]
            y, z = snapped(to, layout, reach, self.point, neighbours)
            return move_node(section, self.panel, self.index, (y, z), alone), f"y {y:.3f} m, z {z:.3f} m"
        line = layout.lines[self.panel]
        station = min(on_grid(line.nearest(to), reach), line.length)
        if self.kind == "seam":
            return changed(
                section, {("panels", self.panel, "strakes", self.index, "start_m"): station}
            ), f"{station:.3f} m along"
        run = panel.runs[self.index]
        ends = (station, run.end_m) if self.kind == "first stiffener" else (run.start_m, station)
        run = section_edits.respace(run, *ends)
        words = f"first at {run.start_m:.3f} m, spacing {run.spacing_m:.3f} m"
        return changed(section, {("panels", self.panel, "runs", self.index): run}), words


def handles(section: Section, layout: Layout, selection: Sequence[Path]) -> Iterator[Handle]:
    for path in selection if len(selection) <= _MOST_SELECTED else ():
        number, index = int(path[2]), int(path[4])
        panel, line = section.panels[number], layout.lines[number]
        if path[3] == "runs":
            run = panel.runs[index]
            yield Handle("first stiffener", number, index, line.place(run.start_m)[0])
            if run.count > 1:
                yield Handle("last stiffener", number, index, line.place(run.end_m)[0])
            continue
        yield from (Handle("node", number, place, node.point) for place, node in enumerate(panel.nodes))
        for seam in (index, index + 1):
            if 0 < seam < len(panel.strakes):
                yield Handle("seam", number, seam, line.place(panel.strakes[seam].start_m)[0])
