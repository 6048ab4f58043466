import os
import shutil
import subprocess
import sys

import pytest
from PySide6.QtGui import QGuiApplication
from PySide6.QtWidgets import QMessageBox

import shipgui
from shipgui.gui.mishaps import Mishaps
from shipgui.gui.recovery import data_folder
from tests.effort import effort
from tests.support import ROOT, rectangle

CRASH = """
import os, sys
from PySide6.QtCore import QStandardPaths, QTimer
QStandardPaths.writableLocation = lambda _: sys.argv[2]
import shipgui
from shipgui.gui.application import application, open_window
window = open_window(shipgui.load(sys.argv[1]), sys.argv[1])
window.document.edit({("name",): "Unsaved"}, "name")
watch = QTimer(interval=50)
watch.timeout.connect(lambda: window.recovery.copy.exists() and os._exit(9))
watch.start()
application().exec()
"""


@pytest.fixture
def saved(user, tmp_path):
    (tmp_path / "work").mkdir()
    shipgui.save(rectangle(), path := tmp_path / "work" / "box.ship")
    user.open(rectangle()).files.open(str(path))
    return path


def copies():
    return list((data_folder() / "recovery").glob("*.ship"))


def test_work_is_offered_again_after_a_crash(user, saved, tmp_path):
    crash = subprocess.run([sys.executable, "-c", CRASH, saved, tmp_path / "data"], timeout=120, check=False)
    assert crash.returncode == 9
    user.answers = ["Later", "Recover"]
    user.window.recovery.offer()
    assert user.project.name == "Untitled"
    user.window.recovery.offer()
    assert (user.project.name, user.window.document.path, user.window.isWindowModified()) == ("Unsaved", saved, True)
    user.do("Save")
    assert (shipgui.load(saved).name, copies()) == ("Unsaved", [])


def test_the_copy_of_a_running_window_is_not_offered_and_goes_when_it_closes(user, saved):
    first = user.window
    user.type("thickness_mm", "12")
    user.qtbot.waitUntil(lambda: bool(copies()), timeout=20_000)
    user.open(rectangle()).recovery.offer()
    assert not user.messages
    user.answers = [QMessageBox.StandardButton.Discard]
    first.close()
    assert not copies()


def test_a_file_changed_by_someone_else_is_not_saved_over_unasked(user, saved):
    user.type("thickness_mm", "12")
    shipgui.save(theirs := rectangle(name="Theirs"), saved)
    user.answers, user.paths = ["Save As…"], [saved.with_name("mine.ship")]
    user.do("Save")
    assert "changed by someone else" in user.messages[0]
    assert (shipgui.load(saved), shipgui.load(saved.with_name("mine.ship"))) == (theirs, user.project)
    shipgui.save(theirs, saved.with_name("mine.ship"))
    user.answers = ["Save Over It"]
    user.do("Save")
    assert shipgui.load(saved.with_name("mine.ship")) == user.project


@pytest.mark.parametrize("cause", ["no space left", "permission denied", "folder does not exist"])
def test_a_save_that_fails_says_why_and_keeps_the_work(user, saved, cause, monkeypatch):
    def refuse(*_):
        raise OSError(28, "No space left on device") if "space" in cause else PermissionError(13, "Permission denied")

    user.type("thickness_mm", "12")
    edited = user.project
    with monkeypatch.context() as patch:
        shutil.rmtree(saved.parent) if "folder" in cause else patch.setattr(os, "fsync", refuse)
        user.do("Save")
    assert cause in user.messages[0]
    assert user.project == edited
    assert user.window.isWindowModified()
    saved.parent.mkdir(exist_ok=True)
    user.do("Save")
    assert shipgui.load(saved) == edited


@pytest.mark.qt_no_exception_capture
@pytest.mark.parametrize(
    "broken",
    [
        "shipgui.engine.assessment.quick._zone_cautions",
        "shipgui.gui.drawing.painting.section_painter.SectionPainter._paint_guides",
    ],
)
def test_an_unexpected_error_is_shown_and_logged_and_the_project_stays(user, saved, monkeypatch, broken):
    mishaps = Mishaps(user.window)
    with monkeypatch.context() as patch:
        patch.setattr(sys, "excepthook", mishaps.report)
        patch.setattr(broken, lambda *_: 1 / 0)
        user.type("thickness_mm", "12")
        user.qtbot.waitUntil(lambda: mishaps.box is not None, timeout=20_000)
        user.wait()
    next(button for button in mishaps.box.buttons() if button.text() == "Copy the details").click()
    assert "ZeroDivisionError" in QGuiApplication.clipboard().text()
    assert "ZeroDivisionError" in (data_folder() / "errors.log").read_text("utf-8")
    user.do("Save")
    assert shipgui.load(saved).section.panels[2].strakes[0].thickness_mm == 12


@pytest.mark.sampled(every=4)
@pytest.mark.parametrize(
    "page", ["Verdict", "Size", "Where steel pays", "Side by side", "Panel formulas", "Panel variance"]
)
def test_closing_during_a_long_job_leaves_no_thread(user, page):
    project = shipgui.load("example:double-hull-tanker")
    window = user.open(project)
    user.wait()
    window.workspace.goal.edit({("kind",): "collapse", ("level",): 4}, "goal")
    window.studies.show_page(page)
    window.document.edit({("simulation", "samples"): 2**24}, "samples")
    user.qtbot.wait(300)
    assert window.workspace.worker.is_busy
    user.answers = [QMessageBox.StandardButton.Discard]
    assert window.close()  # the fixture then checks the threads


@pytest.mark.skipif(not hasattr(os, "fork"), reason="it forks, to start its savers quickly")
def test_a_program_killed_during_a_save_leaves_the_old_file_or_the_new(tmp_path):
    kills = effort(quick=30, thorough=200)
    done = subprocess.run(
        [sys.executable, "-m", "tests.killed_saves", tmp_path, str(kills)],
        cwd=ROOT,
        capture_output=True,
        text=True,
        check=True,
    )
    old, new, _ = map(int, done.stdout.split())
    assert old + new == kills
    assert min(old, new) > 0
