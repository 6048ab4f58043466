import gc
import threading

import pytest
from PySide6.QtCore import QCoreApplication, QEvent, QSettings, QStandardPaths
from PySide6.QtWidgets import QMessageBox

from shipgui.gui.application import application
from tests.gui.driver import Driver


@pytest.fixture
def user(qtbot, tmp_path, monkeypatch):
    """Opens windows, with settings of their own. A test fails if a slot raises or a thread is left behind."""
    application()
    QSettings.setDefaultFormat(QSettings.Format.IniFormat)
    QSettings.setPath(QSettings.Format.IniFormat, QSettings.Scope.UserScope, str(tmp_path / "settings"))
    monkeypatch.setattr(QStandardPaths, "writableLocation", lambda _: str(tmp_path / "data"))
    threads, driver = set(threading.enumerate()), Driver(qtbot, monkeypatch)
    yield driver
    for window in driver.windows:
        driver.answers = [QMessageBox.StandardButton.Discard]
        assert window.close()
        window.deleteLater()
    QCoreApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
    gc.enable()
    assert set(threading.enumerate()) <= threads
