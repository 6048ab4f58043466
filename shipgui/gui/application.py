"""Starts Qt and opens the window."""

import gc
import signal
import sys
from pathlib import Path

from PySide6.QtCore import QEvent, QTimer, Signal
from PySide6.QtGui import QFileOpenEvent
from PySide6.QtWidgets import QApplication

from shipgui import tuning
from shipgui.files import examples, sources
from shipgui.gui.mishaps import Mishaps
from shipgui.gui.widgets.icons import application_icon
from shipgui.gui.window import MainWindow
from shipgui.model.project import Project
from shipgui.version import __version__

_DIALOG_WAIT_MS = 200


class _Application(QApplication):
    """macOS hands over a double-clicked file as an event, and not as an argument."""

    file_handed_over = Signal(str)

    def __init__(self) -> None:
        # It also turns the command's own arguments into such events, which Qt drops if it knows them.
        super().__init__(["shipgui", *sys.orig_argv] if sys.platform == "darwin" else ["shipgui"])

    def event(self, event: QEvent) -> bool:
        if isinstance(event, QFileOpenEvent) and event.file():
            self.file_handed_over.emit(event.file())
            return True
        return super().event(event)


def application() -> QApplication:
    existing = QApplication.instance()
    made = existing if isinstance(existing, QApplication) else _Application()
    sys.setswitchinterval(0.0005)  # a repaint calls into Python hundreds of times, and must not queue behind a worker
    made.setOrganizationName("shipgui")
    made.setApplicationName("shipgui")
    made.setApplicationVersion(__version__)
    return made


def open_window(project: Project, source: str) -> MainWindow:
    tuning.keep_freed_memory()
    application().setWindowIcon(application_icon())
    window = MainWindow(project, Path(source).absolute() if sources.is_project_file(source) else None)
    window.files.remember(source)
    window.show()
    return window


def run(project: Project, source: str, then_open: str = "") -> int:
    window = open_window(project, source)
    sys.excepthook = Mishaps(window).report
    gc.freeze()  # what is loaded by now stays, so later collections need not look at it
    signal.signal(signal.SIGINT, lambda *_: window.close())

    def begin() -> None:
        if then_open:
            window.files.open(then_open)
        window.recovery.offer()

    def open_when_free(path: str) -> None:
        """The project must not change under a dialog that is working on it."""
        if QApplication.activeModalWidget():
            QTimer.singleShot(_DIALOG_WAIT_MS, window, lambda: open_when_free(path))
        else:
            window.files.open(path)

    running = application()
    if isinstance(running, _Application):
        running.file_handed_over.connect(open_when_free)
    QTimer.singleShot(0, window, begin)
    return running.exec()


def run_from_desktop(arguments: list[str]) -> int:
    """With no console to write to, a file is opened from within the window, which can say what is wrong with it."""
    return run(examples.load(examples.FIRST_SCREEN), examples.PREFIX + examples.FIRST_SCREEN, "".join(arguments[:1]))
