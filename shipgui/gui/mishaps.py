"""An unexpected error is logged and shown, and the work stays open."""

import contextlib
import platform
import sys
import traceback
from datetime import datetime
from types import TracebackType

from PySide6.QtCore import QObject, Qt, Signal, qVersion
from PySide6.QtGui import QGuiApplication
from PySide6.QtWidgets import QMessageBox, QWidget

from shipgui.gui.recovery import data_folder
from shipgui.gui.widgets.basics import message
from shipgui.version import __version__

_LOG_BYTES = 2**20


def _logged(details: str) -> str:
    """Where, in words."""
    log = data_folder() / "errors.log"
    try:
        log.parent.mkdir(parents=True, exist_ok=True)
        if log.exists() and log.stat().st_size > _LOG_BYTES:
            log.replace(log.with_suffix(".old"))
        with log.open("a", encoding="utf-8", errors="backslashreplace") as file:
            file.write(f"{details}\n")
    except OSError:
        return "The log could not be written."
    return f"The details are also in {log}."


class Mishaps(QObject):
    _happened = Signal(str, str)

    def __init__(self, window: QWidget) -> None:
        super().__init__(window)
        self._window, self._last = window, ""
        self.box: QMessageBox | None = None
        # Not at once: the error may come from within painting, or from another thread.
        self._happened.connect(self._show, Qt.ConnectionType.QueuedConnection)

    def report(self, kind: type[BaseException], error: BaseException, trace: TracebackType | None) -> None:
        """It has the form of `sys.excepthook`. An error that repeats is told once."""
        words = "".join(traceback.format_exception(kind, error, trace))
        if words != self._last:
            self._last = words
            with contextlib.suppress(OSError, AttributeError):
                sys.stderr.write(words)
            versions = (
                f"shipgui {__version__}, Python {platform.python_version()}, Qt {qVersion()}, {platform.platform()}"
            )
            details = f"{datetime.now():%Y-%m-%d %H:%M:%S}  {versions}\n{words}"
            self._happened.emit(details, _logged(details))

    def _show(self, details: str, where: str) -> None:
        if self.box:
            return
        advice = f"Your project is still open, and can be saved. {where}"
        self.box = box = message(self._window, "shipgui met an unexpected error.", advice, QMessageBox.Icon.Critical)
        box.setDetailedText(details)
        box.addButton(QMessageBox.StandardButton.Close)
        copy = box.addButton("Copy the details", QMessageBox.ButtonRole.ActionRole)
        copy.clicked.connect(lambda: QGuiApplication.clipboard().setText(details))
        box.finished.connect(self._closed)
        box.open()

    def _closed(self) -> None:
        self.box = None
