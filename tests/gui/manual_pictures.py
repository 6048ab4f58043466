"""Takes the manual's pictures from the window: pytest tests/gui/manual_pictures.py

The ordinary test run leaves this file out, since it writes into docs/.
"""

from PySide6.QtGui import QGuiApplication

from shipgui.gui.widgets.theme import themes
from tests.gui.test_tutorials import draw_the_coaster, thicken_the_coaster
from tests.support import ROOT

PICTURES = ROOT / "docs" / "pictures"


def take(user, name, widget, down_to=None):
    """With `down_to`, the picture ends under that part of the widget."""
    user.wait()
    user.qtbot.wait(500)  # the drawing fits itself after a change of layout
    area = widget.rect()
    if down_to:
        area.setBottom(down_to.mapTo(widget, down_to.rect().bottomLeft()).y() + 4)
        assert area.height() <= widget.height()
    assert widget.grab(area).save(str(PICTURES / f"{name}.png"))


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


def test_the_coaster(user):
    window = open_tanker(user)
    window.resize(1920, 900)  # wide enough for the tools to have their names
    window.reset_layout()
    draw_the_coaster(user)
    thicken_the_coaster(user)
    window.workspace.select([])
    user.hover(-9, 4)  # beside the ship, so that the line under it names no member
    take(user, "coaster", window.drawing)


def test_the_worked_survey(user):
    window = open_tanker(user)
    window.resize(1366, 860)
    readings = (ROOT / "docs" / "worked-survey.md").read_text("utf-8").split("```")[1]
    QGuiApplication.clipboard().setText(readings.strip())
    user.in_dialogs = [lambda dialog: dialog.accept()]
    user.do("Paste Readings")
    take(user, "findings", window.centre)
    user.do("Enlarge the Study")
    for name in ("Repair", "Docking"):
        take(user, name.lower(), window.studies, down_to=user.study(name).table)
    user.do("Record the Repair")
    user.study("Plan")
    take(user, "plan", window.studies)
