"""The Section menu's commands, which do from the keyboard what the drawing's tools do."""

from collections.abc import Callable

from PySide6.QtWidgets import QWidget

from shipgui.gui.state.workspace import Workspace
from shipgui.gui.widgets.basics import message
from shipgui.model.core.errors import InputError
from shipgui.model.section import section_edits
from shipgui.model.section.new_plating import add_plating
from shipgui.model.section.structure import Section


class SectionCommands:
    def __init__(self, window: QWidget, workspace: Workspace) -> None:
        self._window, self._workspace = window, workspace

    def _apply(self, change: Callable[[Section], Section], what: str) -> bool:
        self._workspace.document.settling.emit()
        try:
            self._workspace.document.edit({("section",): change(self._workspace.project.section)}, what)
        except InputError as error:
            message(self._window, "Nothing was changed.", f"{error}.").exec()
            return False
        return True

    def _strakes(self) -> list[tuple[int, int]]:
        return [(int(path[2]), int(path[4])) for path in self._workspace.selection if path[3] == "strakes"]

    def _one_strake(self) -> tuple[int, float, float]:
        """The panel of what is selected, and the two edges of its strake."""
        if not self._workspace.selection:
            raise InputError("Select a plate first")
        _, _, number, kind, index = self._workspace.selection[0]
        panel = self._workspace.project.section.panels[int(number)]
        index = int(index) if kind == "strakes" else section_edits.strake_at(panel, panel.runs[int(index)].start_m)
        return int(number), panel.seams()[index], panel.seams()[index + 1]

    def add_panel(self) -> None:
        """Level, at half depth, for its nodes to be typed or dragged."""
        project = self._workspace.project
        nodes = [node for panel in project.section.panels for node in panel.nodes]
        side, top = max((n.y_m for n in nodes), default=10.0), max((n.z_m for n in nodes), default=0.0)
        points = [(round(side / 2, 1), round(top / 2, 1)), (max(side, round(side / 2, 1) + 1), round(top / 2, 1))]
        if self._apply(lambda section: add_plating(section, points), "new panel"):
            self._workspace.select([("section", "panels", len(project.section.panels), "strakes", 0)])

    def split(self) -> None:
        def halved(section: Section) -> Section:
            number, start, end = self._one_strake()
            return section_edits.split_strake(section, number, round((start + end) / 2, 3))

        self._apply(halved, "split of a strake")

    def join(self) -> None:
        if self._apply(lambda section: section_edits.join_strakes(section, set(self._strakes())), "joining of strakes"):
            self._workspace.select(self._workspace.selection[:1])

    def add_run(self) -> None:
        def stiffened(section: Section) -> Section:
            number, start, end = self._one_strake()
            edge, runs = (
                (end - start) / max(round((end - start) / section_edits.USUAL_SPACING_M), 2),
                section.panels[number].runs,
            )
            return section_edits.add_run(section, number, start + edge, end - edge, not runs or runs[0].side == "left")

        if self._apply(stiffened, "new stiffeners"):
            number = int(self._workspace.selection[0][2])
            self._workspace.select(
                [("section", "panels", number, "runs", len(self._workspace.project.section.panels[number].runs) - 1)]
            )

    def select_panel(self) -> None:
        panels = self._workspace.project.section.panels
        numbers = dict.fromkeys(int(path[2]) for path in self._workspace.selection)
        self._workspace.select(
            ("section", "panels", n, "strakes", i) for n in numbers for i in range(len(panels[n].strakes))
        )

    def delete(self) -> None:
        paths = self._workspace.selection
        self._workspace.select(())
        self._apply(lambda section: section_edits.delete(section, paths), "deletion")

    def delete_panel(self) -> None:
        self.select_panel()
        self.delete()

    def both_sides(self) -> None:
        self._apply(section_edits.both_sides, "drawing of both sides")
