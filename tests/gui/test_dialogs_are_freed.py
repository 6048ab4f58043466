import pytest
from PySide6.QtCore import QCoreApplication, QEvent, QTimer
from PySide6.QtGui import QGuiApplication
from PySide6.QtWidgets import QDialog, QMessageBox

from tests.support import rectangle

QTS_OWN_EXEC = QMessageBox.exec  # the driver puts its own in its place


def dialogs_left(window):
    QCoreApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
    return window.findChildren(QDialog)


@pytest.mark.parametrize("command", ["About shipgui", "New", "Save As", "Paste Readings", "Report"])
def test_a_dialog_that_is_answered_is_freed(user, command):
    window = user.open(rectangle())
    QGuiApplication.clipboard().setText("member,gauged\nDeck,8\n")
    user.in_dialogs = [lambda dialog: dialog.reject()]
    user.do(command)
    assert not dialogs_left(window)


def test_a_message_is_freed_after_qts_own_event_loop(user, monkeypatch):
    window, shown = user.open(rectangle()), []
    monkeypatch.setattr(QMessageBox, "exec", QTS_OWN_EXEC)

    def answer():
        box = window.findChild(QMessageBox)
        shown.append(box.isVisible())
        box.accept()

    QTimer.singleShot(0, answer)
    user.do("About shipgui")
    assert shown == [True]
    assert not dialogs_left(window)


@pytest.mark.parametrize("way_out", ["close", "reject"])
def test_a_dialog_beside_the_work_is_freed_once_closed_and_opens_again(user, way_out):
    window = user.open(rectangle())
    for thickness in ("12", "14"):
        user.do("Warnings")
        (dialog,) = dialogs_left(window)
        assert dialog.isVisible()
        getattr(dialog, way_out)()
        assert not dialogs_left(window)
        user.type("thickness_mm", thickness)
        user.wait()
