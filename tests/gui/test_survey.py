import threading

import pytest
from PySide6.QtGui import QGuiApplication

from shipgui.engine.core.interrupt import checkpoint
from shipgui.files.survey import gauging
from shipgui.files.tables import grid
from tests.support import rectangle, shared


def test_from_file_to_renewal_list_to_new_plan(user):
    window = user.open(shared("bulk-carrier-242m.csv"))
    user.paths = [shared("bulk-carrier-242m-gauging-synthetic.csv")]
    user.in_dialogs = [lambda dialog: (user.type("age_years", "15", dialog), dialog.accept())]
    user.do("Import Readings")
    before = user.study("Plan").table.listing.rows
    assert [row[0] for row in user.study("Renew").renew.listing.rows] == ["Topside 1", "Total to renew"]
    assert window.drawing.canvas.section_painter.colouring.labels == ("ok", "substantial", "renew")
    assert all("Before" in view.legend.readings() for view in window.plots.views)
    user.click("Record as renewed")
    after = user.study("Plan").table.listing
    assert [after.text(row, 1) for row in range(2)] == ["Gauged", "Work"] and after.rows[2:] != before[1:]
    assert user.plotted()[0][60] > user.plotted()[0][59]


def test_columns_and_members_are_mapped_by_hand(user):
    user.open(rectangle())
    QGuiApplication.clipboard().setText("Bauteil\tDicke\nOberdeck\t7,5\nSide\t9\n")

    def map_them(dialog):
        assert not dialog.ok.isEnabled()
        for row, role in enumerate(("Member or position", "Reading")):
            dialog.columns.model.setData(dialog.columns.model.index(row, 2), role)
        user.wait()
        assert dialog.status.text().startswith("1 readings on 1 members are used; 1 are not")
        dialog.matches.model.setData(dialog.matches.model.index(0, 1), "Deck")
        user.wait()
        user.click("Import", dialog)

    user.in_dialogs = [map_them]
    user.do("Paste Readings")
    assert [(row[0], row[1].value) for row in user.study("Readings").table.listing.rows] == [
        ("Deck", "renew"),
        ("Side", "ok"),
    ]
    chart = user.study("Forecast").chart.chart
    assert chart.curves[0].at(20) == pytest.approx(7.5, abs=0.3)


def test_an_import_shows_progress_and_can_be_cancelled(user, monkeypatch):
    user.open(rectangle())
    QGuiApplication.clipboard().setText("member,gauged\nDeck,8\n")

    def endless(*_):
        while not threading.Event().wait(0.01):
            checkpoint(0.5)

    def cancel(dialog):
        monkeypatch.setattr(gauging, "read_report", endless)
        dialog.columns.model.setData(dialog.columns.model.index(1, 2), "Not used")
        user.qtbot.waitSignal(dialog.worker.progressed).wait()
        user.click("Cancel", dialog)
        assert not dialog.worker.is_busy and not dialog.ok.isEnabled()
        dialog.reject()

    user.in_dialogs = [cancel]
    user.do("Paste Readings")
    assert user.project == rectangle()


def test_a_blank_sheet_is_exported_and_work_is_recorded_for_the_selection(user, tmp_path):
    user.open(rectangle())
    user.paths = [tmp_path / "blank.xlsx"]
    user.do("Export a Blank Sheet")
    assert [row[:3] for row in grid.read(tmp_path / "blank.xlsx")[0].rows[1:]] == [
        ["Bottom", 10, 2.5],
        ["Side", 10, 2.5],
        ["Deck", 10, 2],
    ]
    user.do("Recoat the Selection at This Age")
    assert [(e.kind, e.age_years, e.members) for e in user.project.inspection.events] == [("recoating", 20, ("Deck",))]
