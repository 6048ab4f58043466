"""The editors of plates, stiffeners and corrosion zones."""

from collections.abc import Sequence

from PySide6.QtCore import Qt
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QWidget

from shipgui.gui.editors.form import Form, ListEditor
from shipgui.gui.editors.plate_framing import FramingEditor
from shipgui.gui.editors.section_commands import SectionCommands
from shipgui.gui.editors.table import RecordTable, Rows
from shipgui.gui.state.workspace import Workspace
from shipgui.gui.widgets.basics import Item, column, frame, label, row, say, scrolling, splitter, tool_button
from shipgui.model.core.edit import Path
from shipgui.model.core.errors import InputError
from shipgui.model.core.record import Record
from shipgui.model.section.joined import with_nodes, without_node
from shipgui.model.section.structure import Node, Panel, Run, Strake


class ListPage(QWidget):
    """A table over the form of its selected rows."""

    HAS_TAB = False  # which names it, so that it needs no heading

    def __init__(
        self, workspace: Workspace, record: type[Record], columns: Sequence[str], title: str, hint: str
    ) -> None:
        super().__init__()
        self.workspace, self.document, self._title, self.hint = workspace, workspace.document, title, hint
        self.table = RecordTable(self.document, record, columns, title)
        self.form = Form(self.document, record)
        self.status = label(role="muted", wrap=True)
        self.needs_selection: Sequence[QWidget] = ()
        self.table.selected.connect(self.choose)
        self.document.changed.connect(self.refresh)

    def lay_out(self, buttons: Sequence[Item], *below: Item, above: Sequence[Item] = (), table_share: int = 5) -> None:
        top = frame(
            column(
                row(label("" if self.HAS_TAB else self._title, "heading"), None, *buttons, spacing=0),
                self.table,
                margins=(10, 4, 10, 8),
                spacing=4,
            )
        )
        parts = (top, table_share), (scrolling(self.status, *above, self.form, *below), 10 - table_share)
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
        for button in self.needs_selection:
            button.setEnabled(bool(paths))
        say(
            self.status,
            "" if len(paths) == 1 else f"{len(paths)} selected. A change applies to all." if paths else self.hint,
        )

    def refresh(self) -> None:
        if self.isVisible():
            self.table.show_rows(self.rows())
            self.show_chosen()

    def showEvent(self, event: QShowEvent) -> None:
        self.refresh()


class _MemberPage(ListPage):
    HAS_TAB = True
    LIST = ""

    def __init__(self, workspace: Workspace, record: type[Record], columns: Sequence[str], title: str) -> None:
        super().__init__(
            workspace, record, columns, title, "Pick a row, or a member in the drawing, to see all its inputs."
        )
        self.table.view.kept_columns = 2  # the form under the table has the others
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

    def __init__(self, workspace: Workspace, commands: SectionCommands) -> None:
        super().__init__(workspace, Strake, ("name", "thickness_mm", "grade", "zone"), "Plates")
        self.panel_form = Form(self.document, Panel)
        nodes = next(editor for editor in self.panel_form.editors if isinstance(editor, ListEditor))
        nodes.table.write_through(self._write_nodes)
        nodes.remove_row = self._remove_node
        self.framing = FramingEditor(workspace)
        buttons = (
            tool_button("Add a panel", "add", commands.add_panel),
            tool_button("Split the strake", "split", commands.split),
            tool_button("Delete the plates", "remove", commands.delete),
        )
        self.needs_selection = buttons[1:]
        self.lay_out(buttons, self.panel_form, above=[self.framing], table_share=3)

    def show_chosen(self) -> None:
        super().show_chosen()
        panels = list(dict.fromkeys(path[:3] for path in self.chosen()))
        self.panel_form.bind(panels if len(panels) == 1 else [])
        self.panel_form.setVisible(len(panels) == 1)
        self.framing.refresh()

    def _remove_node(self, index: int) -> None:
        section, number = self.workspace.project.section, int(self.panel_form.paths[0][2])
        self.document.edit({("section",): without_node(section, number, index)}, "deletion of a node")

    def _write_nodes(self, rows: Rows, what: str) -> None:
        """The plates that are joined to the panel follow its nodes."""
        section, number = self.workspace.project.section, int(self.panel_form.paths[0][2])
        nodes = list(section.panels[number].nodes)
        for index, values in sorted(rows.items()):
            if index < len(nodes):
                nodes[index] = nodes[index].but(**values)
            elif {"y_m", "z_m"} <= values.keys():
                nodes.append(Node(**values))
            else:
                raise InputError(f"Row {index + 1}: a new node needs both y and z")
        self.document.edit({("section",): with_nodes(section, number, nodes)}, what)


class StiffenersPage(_MemberPage):
    LIST = "runs"

    def __init__(self, workspace: Workspace, commands: SectionCommands) -> None:
        super().__init__(workspace, Run, ("name", "profile", "count", "spacing_m", "grade", "zone"), "Stiffeners")
        add = tool_button(
            "Add stiffeners", "add", commands.add_run, help_text="Add stiffeners across the selected plate."
        )
        self.needs_selection = (tool_button("Delete the stiffeners", "remove", commands.delete),)
        self.lay_out((add, *self.needs_selection))
