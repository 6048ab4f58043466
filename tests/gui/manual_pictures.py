"""Takes the manual's pictures from the window: pytest tests/gui/manual_pictures.py

The ordinary test run leaves this file out, since it writes into docs/.
"""

from PySide6.QtGui import QGuiApplication

from shipgui.gui.widgets.theme import themes
from tests.support import ROOT

PICTURES = ROOT / "docs" / "pictures"


def take(user, name, widget):
    user.wait()
    user.qtbot.wait(500)  # the drawing fits itself after a change of layout
    assert widget.grab().save(str(PICTURES / f"{name}.png"))


def open_tanker(user):
    window = user.open("example:double-hull-tanker")
    themes.choose("Light")
    window.resize(1366, 768)
    return window


def test_the_first_screen(user):
    window = open_tanker(user)
    take(user, "window", window)
    window.drawing.colour_by.setCurrentText("Part")
    take(user, "spaces", window.drawing)
    user.study("Utilisation")
    take(user, "members", window.centre)


def test_the_worked_survey(user):
    window = open_tanker(user)
    window.resize(1366, 860)
    readings = (ROOT / "docs" / "worked-survey.md").read_text("utf-8").split("```")[1]
    QGuiApplication.clipboard().setText(readings.strip())
    user.in_dialogs = [lambda dialog: dialog.accept()]
    user.do("Paste Readings")
    take(user, "findings", window.centre)
    user.study("Repair")
    take(user, "repair", window.studies)
    user.study("Docking")
    take(user, "docking", window.studies)
    user.do("Record the Repair")
    user.study("Plan")
    take(user, "plan", window.studies)
