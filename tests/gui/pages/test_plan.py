from PySide6.QtCore import QRect, Qt
from PySide6.QtGui import QGuiApplication

from shipgui.display.core.listing import Listing
from shipgui.display.report.contents import report_of
from shipgui.gui.editors.table import RecordTable
from tests.engine.plan.test_docking import surveyed
from tests.engine.survey.records import renewal, with_records
from tests.support import rectangle


def test_an_option_is_priced_adopted_and_undone(user):
    window = user.open(surveyed())
    page = user.study("Docking")
    assert not [row for row in page.table.listing.rows if row[0].startswith("Cost")]
    user.type("steel_per_t", "1000")
    assert page.table.listing.text(2, 1) == "no price"
    user.type("coating_per_m2", "10")
    assert page.table.listing.value(2, 1) == 1000 * page.table.listing.value(0, 1) + 10 * 200
    user.wait()
    blocks = [block for chapter in report_of(window.workspace.complete, 15).chapters for block in chapter.blocks]
    reported = next(each for each in blocks if isinstance(each, Listing) and each.title.startswith("Docking"))
    assert reported.values() == page.table.listing.values()

    user.choose("Option", "Recoat")
    user.click("Adopt")
    assert [(each.kind, each.age_years) for each in user.project.inspection.events] == [
        ("renewal", 15),
        ("recoating", 15),
    ]
    assert window.studies.current == "Plan"
    window.document.undo()
    assert not user.project.inspection.events

    user.study("Docking")
    page.spaces.aboutToShow.emit()
    page.spaces.actions()[0].trigger()
    user.wait()
    assert "No space is chosen" in page.table.listing.note


def test_a_step_selects_its_members(user):
    window = user.open(surveyed())
    user.study("Plan").table.view.selectRow(1)
    assert window.workspace.selected_members() == [2]


def test_coatings_are_graded_in_the_editor_and_on_import(user):
    user.open(rectangle())
    user.do("Add a Coating Survey")
    user.choose("coating", "Good")
    user.choose("Coating of the zone", "Poor")
    QGuiApplication.clipboard().setText("member,gauged\nDeck,9.5\n")

    def grade(dialog):
        dialog.tabs.setCurrentIndex(dialog.tabs.count() - 1)
        user.choose("Coating of the zone", "Fair", dialog)
        dialog.accept()

    user.in_dialogs = [grade]
    user.do("Paste Readings")
    graded, imported = user.project.inspection.surveys
    assert (graded.coating, graded.coating_in("hull"), graded.gaugings) == ("good", "poor", ())
    assert imported.coating_in("hull") == "fair" and imported.gaugings


def test_on_a_small_screen_no_reason_is_cut_short_and_the_work_shows_its_rows_and_ages(user):
    work = [renewal(15, "Deck", "Side", "Bottom", side="port", frames=(frame,)) for frame in ("60", "75", "90")]
    window = user.open(with_records(surveyed(), *work))
    window.resize(1366, 768)
    window.editors.show_page("Surveys")
    page = user.study("Plan")
    user.wait()
    view, listing = page.table.view, page.table.listing
    reason = len(listing.headings) - 1
    assert not view.horizontalScrollBar().maximum()
    for row in range(len(listing.rows)):
        room = QRect(0, 0, view.columnWidth(reason), view.rowHeight(row))
        needed = view.fontMetrics().boundingRect(room, Qt.TextFlag.TextWordWrap, listing.text(row, reason))
        assert needed.height() <= room.height()
    assert max(map(view.rowHeight, range(len(listing.rows)))) > view.rowHeight(0)

    events = user.find(RecordTable, "events").view
    assert events.rowViewportPosition(2) + events.rowHeight(2) <= events.viewport().height()
    assert events.model().headerData(2, Qt.Orientation.Horizontal).startswith("Age")
    assert not events.horizontalScrollBar().maximum()
    name = events.model().index(1, 0)
    line = events.visualRect(name)
    assert line.width() > events.fontMetrics().horizontalAdvance(name.data())
    user.qtbot.mouseClick(events.viewport(), Qt.MouseButton.LeftButton, pos=line.center())
    user.qtbot.keyClick(events, Qt.Key.Key_F2)
    assert user.type("Work", "Port side, aft").width() > line.width() / 2
    user.wait()
    assert user.project.inspection.events[1].name == "Port side, aft"

    folded = page.table.note.height()
    assert folded < 2 * view.fontMetrics().height()
    user.click("More", page)
    user.wait()
    assert page.table.note.height() >= page.table.note.heightForWidth(page.table.note.width()) > folded
