"""The tools that work along a panel: seams, openings and stiffeners."""

import math

from PySide6.QtCore import QPointF
from PySide6.QtGui import QPainter

from shipgui.gui.drawing.section_view import SectionView
from shipgui.gui.drawing.tools.snapping import on_grid
from shipgui.gui.drawing.tools.tool import Keys, Tool
from shipgui.model.core.edit import Path
from shipgui.model.section import section_edits
from shipgui.model.section.structure import Section


class _AlongTool(Tool):
    """Works between two stations of a panel: where the button went down, and where it came up."""

    WHAT = ""

    def __init__(self, canvas: SectionView) -> None:
        super().__init__(canvas)
        self.panel: int | None = None
        self.first = self.last = 0.0
        self.left = True
        self._held = False

    def change(self, section: Section, number: int) -> Section:
        raise TypeError("a tool must change something")

    def made(self, number: int) -> Path:
        """What to select afterwards."""
        index = section_edits.strake_at(
            self.workspace.project.section.panels[number], (self.first + self.last) / 2 + 1e-6
        )
        return "section", "panels", number, "strakes", index

    def move(self, point: QPointF, keys: Keys) -> None:
        spot, shapes = self.on_drawn_side(point), self.canvas.shapes
        if not self._held:
            found = shapes.nearest(spot, 2.5 * self.reach, plates_only=True)
            self.panel = None if found is None else shapes.members[found].panel
        if self.panel is None or self.panel >= len(shapes.layout.lines):
            self.panel = None
            self.canvas.hinted.emit(self.HINT)
            return
        line = shapes.layout.lines[self.panel]
        self.last = min(on_grid(line.nearest(spot), self.reach), line.length)
        self.first = self.first if self._held else self.last
        (y, z), heading = line.place(self.last)
        self.left = (spot[1] - z) * math.cos(heading) - (spot[0] - y) * math.sin(heading) >= 0
        self.canvas.hinted.emit(f"{self.last:.3f} m along. {self.HINT}")
        if self._held:
            number = self.panel
            self.preview(lambda section: self.change(section, number))

    def press(self, point: QPointF, keys: Keys) -> None:
        self.move(point, keys)
        self._held = self.panel is not None

    def release(self, point: QPointF, keys: Keys) -> None:
        if self._held and (number := self.panel) is not None:
            self._held = False
            if self.apply(lambda section: self.change(section, number), self.WHAT):
                self.workspace.select([self.made(number)])

    def paint(self, painter: QPainter) -> None:
        super().paint(painter)
        if self.panel is not None and self.panel < len(lines := self.canvas.shapes.layout.lines):
            for station in {self.first, self.last}:
                self.paint_grip(painter, self.canvas.view.screen(*lines[self.panel].place(station)[0]))


class SplitTool(_AlongTool):
    HINT, WHAT = "Click on a plate to put a seam there.", "split of a strake"

    def change(self, section: Section, number: int) -> Section:
        self.first = self.last
        return section_edits.split_strake(section, number, self.last)


class OpeningTool(_AlongTool):
    HINT, WHAT = "Drag along a plate to cut an opening in it.", "new opening"

    def change(self, section: Section, number: int) -> Section:
        return section_edits.cut_opening(section, number, self.first, self.last)


class RunTool(_AlongTool):
    HINT, WHAT = "Drag beside a plate, on the side where the stiffeners go; or click for one.", "new stiffeners"

    def change(self, section: Section, number: int) -> Section:
        return section_edits.add_run(section, number, self.first, self.last, self.left)

    def made(self, number: int) -> Path:
        return "section", "panels", number, "runs", len(self.workspace.project.section.panels[number].runs) - 1
