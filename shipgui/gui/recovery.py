"""Keeps a copy of unsaved work, and offers it again after a crash."""

import contextlib
import json
import uuid
from datetime import datetime
from pathlib import Path

from PySide6.QtCore import QLockFile, QObject, QStandardPaths, QTimer, Signal
from PySide6.QtWidgets import QMessageBox, QWidget

from shipgui.files import disk, project_file
from shipgui.gui.state.document import Document
from shipgui.gui.state.worker import Worker
from shipgui.gui.widgets.basics import clicked, message
from shipgui.model.core.errors import InputError

AFTER_MS = 2000


def data_folder() -> Path:
    return Path(QStandardPaths.writableLocation(QStandardPaths.StandardLocation.GenericDataLocation)) / "shipgui"


def _lock(copy: Path) -> QLockFile | None:
    """A copy is held for as long as its program lives."""
    lock = QLockFile(str(copy.with_suffix(".lock")))
    lock.setStaleLockTime(0)
    return lock if lock.tryLock(0) else None


class Recovery(QObject):
    failed = Signal(str)

    def __init__(self, window: QWidget, document: Document) -> None:
        super().__init__(window)
        self._window, self._document = window, document
        self.copy = data_folder() / "recovery" / f"{uuid.uuid4().hex}{project_file.SUFFIX}"
        self._held: QLockFile | None = None
        self._worker, self._timer = Worker(self), QTimer(self, singleShot=True, interval=AFTER_MS)
        self._timer.timeout.connect(self.keep)
        self._worker.refused.connect(lambda reason: self.failed.emit(f"Autosave failed, so save your work. {reason}."))
        for signal in (document.changed, document.opened):
            signal.connect(self._keep_soon)
        document.saved.connect(self.forget)

    def _keep_soon(self) -> None:
        if not self._timer.isActive():
            self._timer.start()

    def keep(self) -> None:
        document, copy = self._document, self.copy
        if not document.is_modified:
            self.forget()
            return
        with contextlib.suppress(OSError):
            copy.parent.mkdir(parents=True, exist_ok=True)
        self._held = self._held or _lock(copy)
        project, origin = document.root, json.dumps([str(document.path or ""), document.fingerprint])
        self._worker.start(
            lambda _: disk.write_bytes(copy, f"# {origin}\n".encode() + project_file.project_bytes(project))
        )

    def forget(self) -> None:
        self._worker.join()
        with contextlib.suppress(OSError):
            self.copy.unlink()

    def close(self) -> None:
        self._timer.stop()
        self.forget()
        if self._held:
            self._held.unlock()

    def offer(self) -> None:
        """The newest first. Once one is taken, the others wait for the next start."""
        copies = self.copy.parent.glob(f"*{project_file.SUFFIX}")
        with contextlib.suppress(OSError):
            for copy in sorted(copies, key=lambda each: -each.stat().st_mtime):
                if copy != self.copy and (lock := _lock(copy)):
                    if self._ask(copy):
                        self.close()
                        self.copy, self._held = copy, lock
                        return
                    lock.unlock()

    def _ask(self, copy: Path) -> bool:
        try:
            project = project_file.load(copy)
            path, fingerprint = json.loads(copy.read_bytes().partition(b"\n")[0][2:])
        except (InputError, ValueError, TypeError) as error:
            kept = copy.replace(copy.with_suffix(".damaged"))
            message(
                self._window, "Unsaved work was found, but cannot be read.", f"{error}. It is kept as {kept}."
            ).exec()
            return False
        when = f"{datetime.fromtimestamp(copy.stat().st_mtime):%Y-%m-%d %H:%M}"
        detail = f"shipgui did not close properly. It has the changes to “{project.name}” up to {when}."
        box = message(self._window, "Recover the unsaved work?", detail, QMessageBox.Icon.Question)
        recover = box.addButton("Recover", QMessageBox.ButtonRole.AcceptRole)
        discard = box.addButton("Discard", QMessageBox.ButtonRole.DestructiveRole)
        box.addButton("Later", QMessageBox.ButtonRole.RejectRole)
        box.setDefaultButton(recover)
        chosen = clicked(box)
        if chosen is discard:
            copy.unlink()
        elif chosen is recover:
            self._document.open(project, Path(path) if path else None, is_modified=True)
            self._document.fingerprint = fingerprint
        return chosen is recover
