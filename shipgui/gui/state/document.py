"""The open project, its undo history and its file."""

from collections.abc import Mapping
from pathlib import Path as FilePath
from typing import Any, Generic, TypeVar

from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QUndoCommand, QUndoStack

from shipgui.engine.core.stages import Stages
from shipgui.engine.drafting.kept_spaces import with_spaces_kept
from shipgui.files import disk, project_file
from shipgui.model.core.edit import Path, changed
from shipgui.model.core.record import Record
from shipgui.model.project import Project

R = TypeVar("R", bound=Record)
UNDO_STEPS = 500


class Store(QObject, Generic[R]):
    """A record that editors work on, and the entries that they had to refuse."""

    changed = Signal()
    problems_changed = Signal()
    derived_changed = Signal()
    settling = Signal()  # editors commit what is still being typed
    reverting = Signal()  # editors drop refused entries

    def __init__(self, root: R, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.root = root
        self.problems: dict[int, str] = {}
        self.options: dict[str, list[str]] = {}  # on offer for the fields of a role
        self.derived: dict[Path, str] = {}  # the values in use where a field is left empty

    def edit(self, changes: Mapping[Path, Any], what: str, burst: object = None) -> None:
        """Raises InputError, and changes nothing, if the result is not valid."""
        self.replace(changed(self.root, changes), what, burst)

    def replace(self, root: R, what: str, burst: object = None) -> None:
        """Edits in a row with the same `burst`, such as keystrokes in one field, undo as one."""
        if root != self.root:
            self._show(root)

    def report(self, editor: object, problem: str) -> None:
        """An empty problem withdraws the editor's last one."""
        if self.problems.get(id(editor), "") != problem:
            self.problems.pop(id(editor), None)
            if problem:
                self.problems[id(editor)] = problem
            self.problems_changed.emit()

    def _show(self, root: R) -> None:
        self.root = root
        self.changed.emit()


class _Edit(QUndoCommand):
    def __init__(self, document: "Document", after: Project, what: str, burst: object) -> None:
        super().__init__(what.replace("&", "&&").replace("\n", " "))
        self.document, self.before, self.after, self.burst = document, document.root, after, burst

    def redo(self) -> None:
        self.document._show(self.after)

    def undo(self) -> None:
        self.document._show(self.before)

    def id(self) -> int:
        return -1 if self.burst is None else 1

    def mergeWith(self, other: QUndoCommand) -> bool:
        if not isinstance(other, _Edit) or other.burst is not self.burst:
            return False
        self.after = other.after
        self.setObsolete(self.after == self.before)
        return True


class Document(Store[Project]):
    opened = Signal()
    saved = Signal()

    def __init__(self, project: Project, path: FilePath | None = None, parent: QObject | None = None) -> None:
        super().__init__(project, parent)
        self.path, self.fingerprint = path, disk.fingerprint(path) if path else ""
        self.history = QUndoStack(self)
        self.history.setUndoLimit(UNDO_STEPS)
        self._stages = Stages()  # not the worker's, which another thread uses

    @property
    def is_modified(self) -> bool:
        return not self.history.isClean()

    @property
    def was_changed_elsewhere(self) -> bool:
        return self.path is not None and disk.fingerprint(self.path) not in ("", self.fingerprint)

    def replace(self, root: Project, what: str, burst: object = None) -> None:
        if root != self.root:
            self.history.push(_Edit(self, with_spaces_kept(self.root, root, self._stages), what, burst))

    def undo(self) -> None:
        """A refused entry is the last thing that the user did, so it goes first."""
        self.settling.emit()
        if self.problems:
            self.reverting.emit()
        else:
            self.history.undo()

    def redo(self) -> None:
        self.reverting.emit()
        self.history.redo()

    def open(self, project: Project, path: FilePath | None, is_modified: bool = False) -> None:
        self.reverting.emit()
        self.path, self.fingerprint = path, disk.fingerprint(path) if path else ""
        self.history.clear()
        if is_modified:
            self.history.resetClean()
        self._show(project)
        self.opened.emit()

    def save(self, path: FilePath) -> None:
        self.settling.emit()
        project_file.save(self.root, path)
        self.path, self.fingerprint = path, disk.fingerprint(path)
        self.history.setClean()
        self.saved.emit()
