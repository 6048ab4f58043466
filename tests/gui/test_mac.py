"""The events and keys that macOS sends, imitated."""

import subprocess
import sys
from types import SimpleNamespace

from PySide6.QtCore import Qt

import shipgui
from shipgui.gui.commands import menus
from tests.support import rectangle

DOUBLE_CLICK = """
import sys
from PySide6.QtCore import QSettings, QStandardPaths, QTimer
from PySide6.QtGui import QFileOpenEvent
from PySide6.QtWidgets import QDialog
from shipgui.gui import application as start

path, home = sys.argv[1:]
QStandardPaths.writableLocation = lambda _: home
QSettings.setDefaultFormat(QSettings.Format.IniFormat)
QSettings.setPath(QSettings.Format.IniFormat, QSettings.Scope.UserScope, home)
running = start.application()

def hand_over_while_a_dialog_is_open():
    window = next(each for each in running.topLevelWidgets() if isinstance(each, start.MainWindow))
    dialog = QDialog(window, modal=True)
    dialog.show()
    running.sendEvent(running, QFileOpenEvent(path))
    print(window.document.path)
    dialog.close()
    watch = QTimer(window, interval=20)
    watch.timeout.connect(lambda: window.document.path and window.isVisible() and finish(window))
    watch.start()

def finish(window):
    print(window.document.root.name)
    window.close()

QTimer.singleShot(0, hand_over_while_a_dialog_is_open)
sys.exit(start.run(start.examples.load("box-ivanov"), "example:box-ivanov"))
"""


def test_a_file_from_the_finder_opens_once_no_dialog_is_in_the_way(tmp_path):
    shipgui.save(rectangle(name="Clicked"), path := tmp_path / "box.ship")
    said = subprocess.check_output([sys.executable, "-c", DOUBLE_CLICK, path, tmp_path], text=True, timeout=120)
    assert said.split() == ["None", "Clicked"]


def test_the_delete_key_deletes_the_selection_unless_a_panel_is_being_drawn(user, monkeypatch):
    monkeypatch.setattr(menus, "sys", SimpleNamespace(platform="darwin"))
    window = user.open(rectangle())
    canvas = window.drawing.canvas
    user.wait()
    user.click_at(5, 0)
    user.click("Panel")
    user.click_at(3, 5)
    canvas.setFocus()
    assert window.menus.actions["Delete the Selection"].isEnabled()
    user.qtbot.keyClick(canvas, Qt.Key.Key_Backspace)
    assert (canvas.tool.points, user.project) == ([], rectangle())
    user.click("Select")
    canvas.setFocus()
    user.qtbot.keyClick(canvas, Qt.Key.Key_Backspace)
    assert [panel.name for panel in user.project.section.panels] == ["Side", "Deck"]
