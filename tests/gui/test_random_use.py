"""Set SHIPGUI_STEPS=5000 for the long run."""

import gc
import os
import random
import sys

from PySide6.QtCore import QCoreApplication, QEvent, QObject, Qt
from PySide6.QtWidgets import QApplication, QCheckBox, QComboBox, QLineEdit, QToolButton

import shipgui
from shipgui.engine.results import result_of
from shipgui.gui.pages.arrangement import PAGES
from tests.effort import effort

STEPS = int(os.environ.get("SHIPGUI_STEPS", effort(quick=60, thorough=400)))
ODD = ["", "0", "-1", "abc", "1,5", "1e400", "=1+1", "<b>Deck</b>", "Kjøl 甲板", "HP 260x11", "0.001", "99"]
COMMANDS = ["Split the Strake", "Join the Strakes", "Add Stiffeners to the Strake", "Delete the Selection"]
COMMANDS += ["Renew the Selection at This Age", "Recoat the Selection at This Age", "Pin This Design", "Present"]


class RandomUser:
    def __init__(self, user, rng):
        self.user, self.window, self.rng = user, user.window, rng

    def any(self, kind):
        found = [each for each in self.window.central.findChildren(kind) if each.isVisible() and each.isEnabled()]
        return self.rng.choice(found) if found else None

    def type(self):
        if (entry := self.any(QLineEdit)) and entry.objectName() != "samples":
            try:
                text = f"{float(entry.text()) * self.rng.uniform(0.7, 1.4):.{3 * ('.' in entry.text())}f}"
            except ValueError:
                text = self.rng.choice(ODD)
            entry.setFocus()
            entry.setText(self.rng.choice(ODD) if self.rng.random() < 0.15 else text)
            entry.setModified(True)
            self.user.qtbot.keyClick(entry, Qt.Key.Key_Return)

    def choose(self):
        if (choice := self.any(QComboBox)) and choice.count():
            choice.setCurrentIndex(self.rng.randrange(choice.count()))
            choice.activated.emit(choice.currentIndex())

    def toggle(self):
        button = self.any(self.rng.choice([QCheckBox, QToolButton, QToolButton]))
        if isinstance(button, QCheckBox) or (button and button.text().startswith("More")):
            button.click()

    def command(self, names):
        self.window.menus.actions[self.rng.choice(names)].trigger()

    def select(self):
        if len(lines := self.window.drawing.canvas.shapes.lines) and self.window.drawing.isVisible():
            self.user.click_at(*lines[self.rng.randrange(len(lines))].reshape(2, 2).mean(axis=0))

    def step(self):
        rng, window = self.rng, self.window
        moves = {
            self.type: 30,
            self.choose: 10,
            self.toggle: 6,
            self.select: 8,
            lambda: self.command(["Undo", "Undo", "Undo", "Redo"]): 20,
            lambda: self.command(COMMANDS): 4,
            lambda: self.command(["Save"]): 2,
            lambda: window.editors.show_page(rng.choice(list(window.editors.pages))): 8,
            lambda: window.studies.show_page(rng.choice(list(PAGES))): 8,
            lambda: window.age_bar.slider.setValue(rng.randrange(120)): 4,
        }
        rng.choices(list(moves), list(moves.values()))[0]()
        self.user.wait() if rng.random() < 0.06 else QApplication.processEvents()
        QCoreApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)


def footprint(user, project):
    """Python's blocks and Qt's objects, with the same project open and no history."""
    user.window.workspace.pinned.clear()
    for _ in range(effort(quick=2, thorough=4)):
        user.window.document.open(project.but(), user.window.document.path)
        user.wait()
    QCoreApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
    gc.collect()
    return sys.getallocatedblocks(), len(user.window.findChildren(QObject))


def test_random_use_raises_nothing_leaks_nothing_and_ends_as_a_fresh_load(user, tmp_path):
    path, sizes = tmp_path / "random.ship", []
    shipgui.save(start := shipgui.load("example:bulk-carrier"), path)
    window = user.open(start)
    window.files.open(str(path))
    user.in_dialogs = [lambda _: None] * STEPS  # a job's dialog closes itself
    someone = RandomUser(user, random.Random(int(os.environ.get("SHIPGUI_SEED", "1"))))
    for _ in range(4):
        for _ in range(STEPS // 4):
            someone.step()
        user.do("Save")
        user.wait()
        shown = window.workspace.complete
        if shown.hull or shown.plate or shown.profile:
            assert result_of(shown, shown.ages[::4]) == shipgui.assess(shipgui.load(path))
        sizes.append(footprint(user, start))
    print("Python blocks and Qt objects after each quarter:", sizes)
    assert sizes[-1][0] < 1.1 * sizes[1][0]  # pages and forms are built when first shown, so the start is left out
