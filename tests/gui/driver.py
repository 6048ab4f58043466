"""Works the window through its widgets, as a user would."""

from PySide6.QtCore import QEvent, QPointF, Qt
from PySide6.QtGui import QMouseEvent
from PySide6.QtWidgets import QAbstractButton, QApplication, QComboBox, QDialog, QFileDialog, QLineEdit, QMessageBox
from shiboken6 import isValid

import shipgui
from shipgui.gui.state.worker import Worker
from shipgui.gui.window import MainWindow

LEFT, NO_KEYS = Qt.MouseButton.LeftButton, Qt.KeyboardModifier.NoModifier


class Driver:
    def __init__(self, qtbot, monkeypatch):
        self.qtbot = qtbot
        self.windows, self.messages, self.answers, self.paths = [], [], [], []
        monkeypatch.setattr(QMessageBox, "exec", lambda box: self._answer(box))
        self.in_dialogs = []
        monkeypatch.setattr(QDialog, "exec", lambda dialog: self._work_in(dialog))
        monkeypatch.setattr(QFileDialog, "exec", lambda _: bool(self.paths))
        monkeypatch.setattr(QFileDialog, "selectedFiles", lambda _: [str(self.paths.pop(0))])
        monkeypatch.setattr(QFileDialog, "getOpenFileName", lambda *_: (str(self.paths.pop(0)), ""))

    def _answer(self, box):
        self.messages.append(box.text())
        answer = self.answers.pop(0) if self.answers else QMessageBox.StandardButton.Ok
        if isinstance(answer, str):
            next(button for button in box.buttons() if button.text() == answer).click()
        else:
            box.reject()  # as any answer closes it, and so frees it
        return answer

    def _work_in(self, dialog):
        """Runs the next of `in_dialogs` on a dialog that is shown, until that closes it."""
        results = []
        dialog.finished.connect(results.append)
        dialog.show()
        self.wait()
        self.in_dialogs.pop(0)(dialog)
        self.qtbot.waitUntil(lambda: bool(results), timeout=120_000)
        return results[0]

    def open(self, source):
        self.window = MainWindow(
            shipgui.load(source) if isinstance(source, str) or hasattr(source, "suffix") else source
        )
        self.windows.append(self.window)
        self.window.resize(1366, 745)
        self.window.show()
        self.window.reset_layout()
        self.qtbot.waitExposed(self.window)
        self.window.activateWindow()
        QApplication.processEvents()
        return self.window

    @property
    def project(self):
        return self.window.document.root

    def wait(self):
        """Until nothing is being computed."""
        QApplication.processEvents()
        while busy := [worker for worker in self.window.findChildren(Worker) if worker.is_busy]:
            self.qtbot.waitUntil(lambda: not any(isValid(each) and each.is_busy for each in busy), timeout=120_000)
        QApplication.processEvents()

    def find(self, kind, name, within=None):
        """The visible widget with this field name or accessible name."""
        QApplication.processEvents()
        found = (within or self.window).findChildren(kind)
        return next(each for each in found if each.isVisible() and name in (each.objectName(), each.accessibleName()))

    def type(self, name, text, within=None):
        entry = self.find(QLineEdit, name, within)
        entry.setFocus()
        entry.selectAll()
        self.qtbot.keyClick(entry, Qt.Key.Key_Delete)
        entry.insert(text)
        entry.setModified(True)
        self.qtbot.keyClick(entry, Qt.Key.Key_Return)
        return entry

    def choose(self, name, text, within=None):
        choice = self.find(QComboBox, name, within)
        assert choice.findText(text) >= 0, [choice.itemText(n) for n in range(choice.count())]
        choice.setCurrentText(text)
        choice.activated.emit(choice.currentIndex())

    def click(self, name, within=None):
        button = self.find(QAbstractButton, name, within)
        assert button.isEnabled()
        button.click()

    def do(self, command):
        action = self.window.menus.actions[command]
        assert action.isEnabled()
        action.trigger()

    def study(self, name):
        page = self.window.studies.show_page(name)
        self.wait()
        return page

    def spot(self, y, z):
        return QPointF(self.window.drawing.canvas.view.screen(y, z)).toPoint()

    def hover(self, y, z):
        spot = QPointF(self.spot(y, z))
        event = QMouseEvent(
            QEvent.Type.MouseMove, spot, spot, Qt.MouseButton.NoButton, Qt.MouseButton.NoButton, NO_KEYS
        )
        QApplication.sendEvent(self.window.drawing.canvas, event)

    def click_at(self, y, z, keys=NO_KEYS):
        canvas = self.window.drawing.canvas
        self.hover(y, z)
        self.qtbot.mouseClick(canvas, LEFT, keys, self.spot(y, z))

    def drag(self, start, end, keys=NO_KEYS):
        canvas, start, end = self.window.drawing.canvas, self.spot(*start), self.spot(*end)
        self.qtbot.mousePress(canvas, LEFT, keys, start)
        self.qtbot.mouseMove(canvas, (start + end) / 2)
        self.qtbot.mouseMove(canvas, end)
        self.qtbot.mouseRelease(canvas, LEFT, keys, end)

    def plotted(self):
        """The first curve that pyqtgraph holds in each of the three plots."""
        self.wait()
        return [view._curves[0].getData()[1].tolist() for view in self.window.plots.views]
