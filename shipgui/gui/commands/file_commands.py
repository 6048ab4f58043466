"""New, open and save, the recent files, and the prompt before work is lost."""

from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QSettings
from PySide6.QtGui import QGuiApplication
from PySide6.QtWidgets import QMenu, QMessageBox, QWidget

from shipgui.files import examples, project_file, sources
from shipgui.gui.dialogs.paths import ALL_SOURCES, DRAWINGS, TABLES, ask_open_path, ask_save_path
from shipgui.gui.state.document import Document
from shipgui.gui.widgets.basics import clicked, message
from shipgui.model.core.errors import AnalysisError, InputError

if TYPE_CHECKING:
    from shipgui.gui.dialogs.preview import PreviewDialog

RECENT_FILES = 10
Answer = QMessageBox.StandardButton


def menu_text(text: str) -> str:
    return text.replace("&", "&&")


class FileCommands:
    def __init__(self, window: QWidget, document: Document) -> None:
        self._window, self._document = window, document

    def may_discard(self) -> bool:
        self._document.settling.emit()
        if not self._document.is_modified:
            return True
        name = self._document.root.name
        box = message(
            self._window, f"Save the changes to “{name}”?", "They are lost otherwise.", QMessageBox.Icon.Question
        )
        box.setStandardButtons(Answer.Save | Answer.Discard | Answer.Cancel)
        box.setDefaultButton(Answer.Save)
        answer = box.exec()
        return self.save() if answer == Answer.Save else answer == Answer.Discard

    def new(self) -> None:
        from shipgui.gui.dialogs.new_ship import NewShipDialog

        self._open_previewed(NewShipDialog(self._window))

    def ask_and_open(self) -> None:
        self._ask_and_open("Open", ALL_SOURCES)

    def ask_and_import(self) -> None:
        patterns = " ".join(f"*{suffix}" for suffix in (*sources.TABLE_SUFFIXES, ".dxf"))
        self._ask_and_open("Import a section", f"Tables and drawings ({patterns});;{TABLES};;{DRAWINGS}")

    def _ask_and_open(self, title: str, filters: str) -> None:
        if path := ask_open_path(self._window, title, filters):
            self.open(str(path))

    def import_clipboard(self) -> None:
        from shipgui.files.tables import grid
        from shipgui.gui.dialogs.imports import TableDialog

        text = QGuiApplication.clipboard().text()
        self._open_previewed(TableDialog(self._window, "the clipboard", "Pasted", lambda _: [grid.from_text(text)]))

    def open(self, source: str) -> None:
        """The open project is given up only once the other has been read."""
        from shipgui.files.tables import grid
        from shipgui.gui.dialogs.dxf_import import DxfDialog
        from shipgui.gui.dialogs.imports import TableDialog

        path = Path(source).absolute()
        if sources.is_imported(source):
            is_drawing = path.suffix.lower() == ".dxf"
            dialog = (
                DxfDialog(self._window, path)
                if is_drawing
                else TableDialog(self._window, path.name, path.stem, partial(grid.read, path))
            )
            if self._open_previewed(dialog):
                self.remember(source)
            return
        try:
            project = sources.load(source)
        except InputError as error:
            message(self._window, "The file was not opened. The open project is unchanged.", str(error)).exec()
            return
        was_modified = self._document.is_modified
        if self.may_discard():
            if was_modified and not self._document.is_modified and self._document.path == path:
                project = self._document.root  # the prompt has just saved over what was read
            self._document.open(project, path if sources.is_project_file(source) else None)
            self.remember(source)

    def _open_previewed(self, dialog: "PreviewDialog") -> bool:
        if dialog.exec() and (project := dialog.project) and self.may_discard():
            self._document.open(project, None, is_modified=True)
            return True
        return False

    def export_section(self) -> None:
        from shipgui.files import targets

        self._document.settling.emit()
        if path := ask_save_path(self._window, "Export the section", self._document.root.name, targets.SECTION_KINDS):
            try:
                targets.write(self._document.root, path)
            except (InputError, AnalysisError) as error:
                message(self._window, "The section was not exported.", f"{error}.").exec()

    def save(self) -> bool:
        path = self._document.path
        if path and self._document.was_changed_elsewhere:
            detail = "Saving over it loses those changes. Save As keeps both versions."
            box = message(self._window, f"{path.name} was changed by someone else since it was opened.", detail)
            beside = box.addButton("Save As…", QMessageBox.ButtonRole.AcceptRole)
            over = box.addButton("Save Over It", QMessageBox.ButtonRole.DestructiveRole)
            box.addButton(Answer.Cancel)
            box.setDefaultButton(beside)
            if (chosen := clicked(box)) is not over:
                return chosen is beside and self.save_as()
        return self._save_to(path) if path else self.save_as()

    def save_as(self) -> bool:
        name = self._document.path.stem if self._document.path else self._document.root.name
        path = ask_save_path(self._window, "Save as", name, {project_file.SUFFIX: "shipgui projects"})
        return path is not None and self._save_to(path)

    def _save_to(self, path: Path) -> bool:
        try:
            self._document.save(path)
        except InputError as error:
            advice = "Your work is still open. Try Save As, in another place."
            message(self._window, "The project was not saved.", f"{error}.\n\n{advice}").exec()
            return False
        self.remember(str(path))
        return True

    def recent(self) -> list[str]:
        stored = QSettings().value("recent", [])
        return [stored] if isinstance(stored, str) else list(stored) if isinstance(stored, list) else []

    def remember(self, source: str) -> None:
        if not source.startswith(examples.PREFIX):
            path = str(Path(source).absolute())
            QSettings().setValue("recent", [path, *(other for other in self.recent() if other != path)][:RECENT_FILES])

    def fill_recent(self, menu: QMenu) -> None:
        menu.clear()
        for path in self.recent():
            menu.addAction(menu_text(f"{Path(path).name}  —  {Path(path).parent}"), partial(self.open, path))
        if menu.isEmpty():
            menu.addAction("No recent files").setEnabled(False)

    def fill_examples(self, menu: QMenu) -> None:
        if menu.isEmpty():
            for title, names in examples.by_subject().items():
                holder = menu.addMenu(title) if title else menu
                for name in names:
                    holder.addAction(menu_text(examples.title(name)), partial(self.open, examples.PREFIX + name))
