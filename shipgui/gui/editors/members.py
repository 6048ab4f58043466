"""The editors of plates, stiffeners and corrosion zones."""

from collections.abc import Sequence

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction, QShowEvent
from PySide6.QtWidgets import QWidget

from shipgui.gui.editors.form import Form
from shipgui.gui.editors.table import RecordTable
from shipgui.gui.widgets import Item, action_button, column, frame, label, row, say, scrolling, splitter, tool_button
from shipgui.gui.workspace import Workspace
from shipgui.model import section_edits
from shipgui.model.corrosion import Corrosion, Zone
from shipgui.model.edit import Path
from shipgui.model.errors import InputError
from shipgui.model.record import Record
from shipgui.model.section import Panel, Run, Strake


class ListPage(QWidget):
    """A table over the form of its selected rows."""

    def __init__(
        self, workspace: Workspace, record: type[Record], columns: Sequence[str], title: str, hint: str
    ) -> None:
        super().__init__()
        self.workspace, self.document, self._title, self._hint = workspace, workspace.document, title, hint
        self.table = RecordTable(self.document, record, columns, title)
        self.form = Form(self.document, record)
        self.status = label(role="muted", wrap=True)
        self.table.selected.connect(self.choose)
        self.document.changed.connect(self.refresh)

    def lay_out(self, buttons: Sequence[Item], *below: Item, table_share: int = 5) -> None:
        top = frame(
            column(
                row(label(self._title, "heading"), None, *buttons, spacing=0),
                self.table,
                margins=(10, 4, 10, 8),
                spacing=4,
            )
        )
        parts = (top, table_share), (scrolling(self.status, self.form, *below), 10 - table_share)
        self.setLayout(column(splitter(Qt.Orientation.Vertical, *parts)))

    def rows(self) -> list[Path]:
        raise TypeError("a list page must name its rows")

    def chosen(self) -> list[Path]:
        return self.table.selected_paths()

    def choose(self) -> None:
        self.show_chosen()

    def show_chosen(self) -> None:
        paths = self.chosen()
        self.form.bind(paths)
        self.form.setVisible(bool(paths))
        say(
            self.status,
            "" if len(paths) == 1 else f"{len(paths)} selected. A change applies to all." if paths else self._hint,
        )

    def refresh(self) -> None:
        if self.isVisible():
            self.table.show_rows(self.rows())
            self.show_chosen()

    def showEvent(self, event: QShowEvent) -> None:
        self.refresh()


class _MemberPage(ListPage):
    LIST = ""

    def __init__(self, workspace: Workspace, record: type[Record], columns: Sequence[str], title: str) -> None:
        super().__init__(
            workspace, record, columns, title, "Pick a row, or a member in the drawing, to see all its inputs."
        )
        workspace.selection_changed.connect(self.refresh)

    def rows(self) -> list[Path]:
        panels = enumerate(self.workspace.project.section.panels)
        return [
            ("section", "panels", n, self.LIST, i) for n, panel in panels for i in range(len(getattr(panel, self.LIST)))
        ]

    def chosen(self) -> list[Path]:
        return [path for path in self.workspace.selection if path[3] == self.LIST]

    def choose(self) -> None:
        self.workspace.select(self.table.selected_paths())

    def show_chosen(self) -> None:
        self.table.select(self.chosen())
        super().show_chosen()


class PlatesPage(_MemberPage):
    LIST = "strakes"

    def __init__(self, workspace: Workspace, actions: Sequence[QAction]) -> None:
        super().__init__(workspace, Strake, ("name", "thickness_mm", "grade", "zone"), "Plates")
        self.panel_form = Form(self.document, Panel)
        self.lay_out([action_button(action) for action in actions], self.panel_form)

    def show_chosen(self) -> None:
        super().show_chosen()
        panels = list(dict.fromkeys(path[:3] for path in self.chosen()))
        self.panel_form.bind(panels if len(panels) == 1 else [])
        self.panel_form.setVisible(len(panels) == 1)


class StiffenersPage(_MemberPage):
    LIST = "runs"

    def __init__(self, workspace: Workspace, actions: Sequence[QAction]) -> None:
        super().__init__(workspace, Run, ("name", "profile", "count", "spacing_m", "grade", "zone"), "Stiffeners")
        self.lay_out([action_button(action) for action in actions])


class CorrosionPage(ListPage):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace, Zone, ("name", "coating_life_years", "wear"), "Zones", "Pick one zone or several.")
        buttons = (
            tool_button("All", "", self.table.view.selectAll, help_text="Select every zone, to change them together."),
            tool_button("Add a zone", "add", self._add),
            tool_button("Delete the zones", "remove", self._delete),
        )
        self.lay_out(
            buttons, label("All zones", "heading"), Form(self.document, Corrosion, ("corrosion",)), table_share=4
        )

    def rows(self) -> list[Path]:
        return [("corrosion", "zones", index) for index in range(len(self.workspace.project.corrosion.zones))]

    def refresh(self) -> None:
        super().refresh()
        if self.isVisible() and not self.chosen():
            self.table.select(self.rows()[:1])
            self.show_chosen()

    def _add(self) -> None:
        like = [int(path[-1]) for path in self.chosen()] or [0]
        self.document.replace(section_edits.with_zone_like(self.workspace.project, like[0]), "new zone")
        self.table.select(self.rows()[-1:])
        self.show_chosen()

    def _delete(self) -> None:
        try:
            project = section_edits.without_zones(self.workspace.project, {int(path[-1]) for path in self.chosen()})
            self.document.replace(project, "deletion of zones")
        except InputError as error:
            self.table.model.refuse(None, str(error))
