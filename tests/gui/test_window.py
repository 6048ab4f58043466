import threading

import pytest
from PySide6.QtCore import QPoint, QPointF, Qt
from PySide6.QtGui import QWheelEvent
from PySide6.QtWidgets import QApplication, QLabel, QLineEdit, QMessageBox

import shipgui
from shipgui.gui.pages.arrangement import PAGES
from shipgui.gui.state import workspace
from shipgui.model.wear.immersion import Melchers
from tests.gui.driver import LEFT
from tests.support import rectangle, shared

Answer = QMessageBox.StandardButton
BOX = "example:box-paik-severe"


@pytest.mark.parametrize("source", [lambda: BOX, lambda: shared("bulk-carrier-242m.csv")])
def test_changing_the_deck_moves_all_three_plots_and_undo_brings_them_back(user, source):
    user.open(source())
    before = user.plotted()
    user.type("thickness_mm", "12,5")
    after = user.plotted()
    assert all(old != new for old, new in zip(before, after, strict=True))
    user.qtbot.keyClick(QApplication.focusWidget(), Qt.Key.Key_Z, Qt.KeyboardModifier.ControlModifier)
    assert user.plotted() == before
    user.do("Redo")
    assert user.plotted() == after


def test_typing_takes_effect_without_enter_and_undoes_as_one(user):
    user.open(rectangle())
    entry = user.find(QLineEdit, "thickness_mm")
    entry.selectAll()
    for key, thickness in (("2", 2), ("5", 25)):
        user.qtbot.keyClicks(entry, key)
        user.qtbot.waitUntil(lambda thickness=thickness: user.project == rectangle(deck=thickness))
    user.do("Undo")
    assert (user.project, entry.text()) == (rectangle(), "10")


def test_a_wrong_entry_is_marked_and_the_last_results_stay(user):
    window = user.open(rectangle())
    before = user.plotted()
    entry = user.type("thickness_mm", "-3")
    assert entry.property("wrong")
    assert any(label.isVisible() and "more than 0 mm" in label.text() for label in window.editors.findChildren(QLabel))
    assert window.banner.isVisible() and window.banner.text().startswith("Out of date")
    assert (user.project, user.plotted()) == (rectangle(), before)
    user.qtbot.keyClick(entry, Qt.Key.Key_Escape)
    assert (entry.text(), window.banner.isVisible()) == ("10", False)


def test_a_web_thicker_than_its_flange_is_wide_is_refused_at_its_field(user):
    window = user.open(BOX)
    user.click_at(4, 9.8)
    user.type("profile", "T 300x40+30x15")
    assert "thinner than the flange is wide" in window.banner.text()
    assert not window.document.is_modified


def test_the_selection_is_shared_both_ways(user):
    window = user.open(BOX)
    user.click_at(-10, 3.7)
    table = window.editors.pages["Plates"].content().table
    assert [table.model.index(row, 0).data() for row in table.view.selected_rows()] == ["Side"]
    user.qtbot.mouseClick(table.view.viewport(), LEFT, pos=table.view.visualRect(table.model.index(2, 1)).center())
    assert [window.workspace.assessment.layout.members[n].name for n in window.workspace.selected_members()] == [
        "Bottom"
    ]


def wheel(widget):
    spot, no = QPointF(widget.rect().center()), Qt.ScrollPhase.NoScrollPhase
    event = QWheelEvent(
        spot, spot, QPoint(), QPoint(0, 120), Qt.MouseButton.NoButton, Qt.KeyboardModifier.NoModifier, no, False
    )
    QApplication.sendEvent(widget, event)


def test_the_drawing_zooms_pans_and_tells_what_is_under_the_pointer(user):
    drawing = user.open(BOX).drawing
    user.wait()  # the whole verdict takes room from the drawing
    user.hover(5, 10)
    assert drawing.hint.text().startswith("Deck · 16 mm · A")
    fitted = drawing.canvas.view
    wheel(drawing.canvas)
    zoomed = drawing.canvas.view
    user.drag((0, 5), (3, 5))
    assert zoomed.scale > fitted.scale and drawing.canvas.view.x > zoomed.x
    user.click("Show the whole section")
    assert drawing.canvas.view == fitted


def test_the_wheel_acts_only_on_a_focused_field(user):
    user.open(rectangle())
    entry = user.find(QLineEdit, "thickness_mm")
    wheel(entry)
    assert user.project == rectangle()
    entry.setFocus()
    wheel(entry)
    assert user.project == rectangle(deck=10.5)


def test_one_age_runs_through_the_plots_and_their_read_outs(user):
    window = user.open(BOX)
    window.age_bar.slider.setValue(40)
    assert [view.cursor_line.value() for view in window.plots.views] == [10, 10, 10]
    assert float(window.plots.views[0].legend.readings()["Deck"]) == pytest.approx(3.6625, abs=0.001)  # table F2
    plot = window.plots.views[1].plot
    user.qtbot.mouseClick(plot.viewport(), LEFT, pos=QPoint(plot.width() - 2, 30))
    assert window.age_bar.age.text() == "Age 30 years"
    assert "hull girder has a 5 % chance" in window.age_bar.verdict.text()


def test_a_wear_model_is_changed_for_all_zones_at_once(user):
    user.open(BOX)
    user.window.editors.show_page("Zones")
    user.click("All")
    user.choose("wear", Melchers.TITLE)
    user.type("temperature_c", "20")
    assert {zone.wear for zone in user.project.corrosion.zones} == {Melchers(temperature_c=20)}


def test_computing_never_blocks_the_window_and_the_newest_edit_wins(user, monkeypatch):
    window, gate, real = user.open(rectangle()), threading.Event(), workspace.assess_in_steps
    monkeypatch.setattr(workspace, "assess_in_steps", lambda *inputs: gate.wait(30) and real(*inputs))
    for thickness in ("11", "12", "13"):
        user.type("thickness_mm", thickness)
    assert window.workspace.assessment.project == rectangle()
    gate.set()
    user.wait()
    assert window.workspace.assessment.project == rectangle(deck=13)


def test_save_reopen_and_recent_files(user, tmp_path):
    window = user.open(rectangle())
    user.type("thickness_mm", "17")
    user.paths = [tmp_path / "Hull 1.5"]
    user.do("Save")
    assert not window.isWindowModified()
    window.files.open(BOX)
    recent = window.menus.menus["Open Recent"]
    recent.aboutToShow.emit()
    recent.actions()[0].trigger()
    assert user.project == shipgui.load(tmp_path / "Hull 1.5.ship") == rectangle(deck=17)


def test_there_is_a_prompt_before_work_is_lost(user):
    window = user.open(rectangle())
    user.type("thickness_mm", "17")
    user.answers = [Answer.Cancel, Answer.Save, Answer.Cancel]  # the save's own dialog is cancelled
    assert not window.close()
    assert not window.close()
    window.files.open(BOX)
    assert (user.project, len(user.messages)) == (rectangle(deck=17), 3)


@pytest.mark.parametrize(("text", "cause"), [("format = 1\n[ship", "damaged"), ("format = 99", "newer shipgui")])
def test_a_file_that_cannot_be_opened_loses_nothing(user, tmp_path, text, cause):
    user.open(rectangle())
    user.type("thickness_mm", "17")
    (tmp_path / "bad.ship").write_text(text)
    user.paths = [tmp_path / "bad.ship"]
    user.do("Open")
    assert cause in user.messages[0]
    assert user.project == rectangle(deck=17)


def test_the_layout_is_remembered(user):
    from shipgui.gui.window import MainWindow

    first = user.open(rectangle())
    first.centre.setSizes([200, 400])
    user.click("Loads")
    saved = first.centre.saveState()
    first.close()
    user.windows.append(second := MainWindow(rectangle()))
    assert (second.editors.current, second.centre.saveState()) == ("Loads", saved)


def test_the_dark_theme_is_dark(user):
    window = user.open(rectangle())
    for choice, is_dark in (("Dark", True), ("Light", False)):
        user.do(choice)
        for view in (window.drawing.canvas, window.plots.views[0].plot):
            assert (view.grab().toImage().pixelColor(1, 1).lightness() < 80) == is_dark


@pytest.mark.sampled(every=13)
@pytest.mark.parametrize("name", shipgui.files.examples.names())
def test_every_page_opens_for_every_example_and_fits_a_small_screen(user, name):
    window = user.open(f"example:{name}")
    for editor in window.editors.pages:
        window.editors.show_page(editor)
    for page in PAGES:
        assert not user.study(page).grab().isNull()
    assert window.minimumSizeHint().width() <= 1366 and window.minimumSizeHint().height() <= 720
