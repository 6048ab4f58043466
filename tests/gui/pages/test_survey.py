import threading

import pytest
from PySide6.QtCore import Qt
from PySide6.QtGui import QGuiApplication

from shipgui.display.core.listing import Listing
from shipgui.display.report.blocks import Drawing
from shipgui.display.report.contents import report_of
from shipgui.display.verdict import verdict
from shipgui.engine.core.interrupt import checkpoint
from shipgui.files.survey import gauging
from shipgui.files.tables import grid
from shipgui.model.project import Ship
from tests.support import ROOT, rectangle, shared

BELTS = "member,frame,gauged P,gauged S\nDeck,60,9.5,7\nDeck,75,9.5,9.4\nSide,60,9.5,9.5\nBottom,60,9.5,7.6\n"


def with_readings(user, text=BELTS):
    window = user.open(rectangle().but(ship=Ship(length_m=90, block_coefficient=0.6, breadth_m=12)))
    QGuiApplication.clipboard().setText(text)
    user.in_dialogs = [lambda dialog: (user.type("age_years", "15", dialog), dialog.accept())]
    user.do("Paste Readings")
    user.wait()
    return window


def colours(user, member):
    """On the drawing, port and then starboard."""
    user.wait()
    colouring = user.window.drawing.canvas.section_painter.colouring
    return [colouring.labels[place] if (place := colouring.on_side(side)[member]) >= 0 else None for side in (-1, 1)]


def column_of(listing, title):
    place = [heading.title for heading in listing.headings].index(title)
    return [listing.text(row, place) for row in range(len(listing.rows))]


def renewals_planned(user, age):
    """The members, the tonnes and the reason of each."""
    return [row[2:] for row in user.study("Plan").table.listing.values() if row[:2] == [age, "Renew"]]


def told(user):
    """What the verdict says, and what the report holds."""
    user.wait()
    assessment = user.window.workspace.complete
    blocks = [block for chapter in report_of(assessment, 20, "survey").chapters for block in chapter.blocks]
    line = next(each for each in verdict(assessment) if each.finding.subject == "survey")
    return line.text, {each.title: each for each in blocks if isinstance(each, Listing)}


def test_from_readings_to_a_recorded_repair_every_view_agrees(user, tmp_path):
    window = with_readings(user)
    assert colours(user, 2) == ["ok", "renew"] and colours(user, 0) == ["ok", "substantial"]
    assert column_of(user.study("Findings").table.listing, "Status")[:3] == ["renew", "substantial", "ok"]
    line, report = told(user)
    assert line == "Gauged at 15 years: 1 to renew (Deck), 1 with substantial corrosion, of 3 gauged."
    # The bottom has lost 2.4 of its 2.5 mm. It is not condemned, but will not last to the next docking.
    worn_out = ["Bottom", pytest.approx(4 * 7.85), "Likely to be past the allowance by 17.5 years."]
    assert renewals_planned(user, 15) == [
        ["Deck", pytest.approx(7.85), "Least repair: gauged past its limit."],
        worn_out,
    ]
    page = user.study("Repair")
    assert page.table.listing.values() == report["Repair"].values()
    assert page.table.listing.values()[1][:6] == ["Deck", "Starboard", "60", "condemned", "10000 × 10", "A"]
    assert colours(user, 2) == [None, "condemned"]
    promised = page.girder.listing.values()[1:]

    user.click("Record the repair")
    assert [(e.members, e.side, e.frames) for e in user.project.inspection.events] == [
        (("Deck",), "starboard", ("60",))
    ]
    assert colours(user, 2) == ["ok", "renewed"]
    assert column_of(user.study("Findings").table.listing, "Status")[0] == "renewed at 15"
    findings = user.study("Findings").table.listing
    status = [heading.title for heading in findings.headings].index("Status")
    green = {findings.text(row, status) for row in range(len(findings.rows)) if findings.tone(row, status) == "good"}
    assert green == {"renewed at 15"}  # as on the drawing
    for found, expected in zip(user.study("Belts").table.listing.values()[1:], promised, strict=True):
        assert found[:6] == expected[:6]
    assert user.study("Repair").table.listing.note == "Nothing stands condemned."
    assert renewals_planned(user, 15) == [worn_out]
    assert user.study("Plan").table.view.rowAt(1) == 2  # past the survey and the work, which are on record
    assert "31.4 t to renew at 15 years is the docking option “Plan's repair”" in user.study("Plan").table.listing.note
    line, report = told(user)
    assert line.startswith("Gauged at 15 years, and repaired: no member stands condemned, 1 with substantial corrosion")
    assert "Repair" not in report
    assert column_of(report["Open findings"], "Member") == ["Bottom"]
    window.workspace.select_members([2])
    chart = user.study("Forecast").chart.chart
    assert {"Forecast", "Port", "Starboard"} <= {curve.label for curve in chart.curves}
    assert [(each.label, each.value) for each in chart.levels[:2]] == [
        ("Allowed 2.00 mm: 20 % of 10 mm", 8),
        ("Renewed, starboard, frame 60", 15),
    ]
    user.paths = [tmp_path / "forms.xlsx"]
    user.do("Export the TM Forms")
    assert [sheet.name for sheet in grid.read(tmp_path / "forms.xlsx")] == ["TM2", "TM3", "Hull girder"]
    window.document.undo()
    assert told(user)[0].startswith("Gauged at 15 years: 1 to renew")


def test_one_belt_is_shown_alone(user):
    with_readings(user)
    user.choose("Belt", "Frame 75")
    assert colours(user, 2) == ["ok", "ok"] and colours(user, 0) == [None, None]
    assert column_of(user.study("Findings").table.listing, "Frame") == ["75", "75"]


def test_the_drawing_gives_the_gauged_thicknesses_as_the_report_does(user):
    window = with_readings(user)

    def figures():
        user.wait()
        window.drawing.canvas.grab()
        written = [text for text, _ in window.drawing.canvas.section_painter.lettering.written]
        return {text for text in written if text[0].isdigit()}

    assert figures() == {"7.0/10", "7.6/10", "9.5/10"}
    blocks = [block for each in report_of(window.workspace.complete, 15, "survey").chapters for block in each.blocks]
    on_paper = next(each for each in blocks if isinstance(each, Drawing) and "as gauged" in each.title)
    assert [*on_paper.colouring.callouts.values()] == ["Deck to renew: 7.0/10", "Bottom substantial: 7.6/10", "9.5/10"]
    user.choose("Belt", "Frame 75")
    assert figures() == {"9.4/10"}
    window.document.undo()
    user.choose("Colour by", "Survey")
    assert figures() == {"10"}  # as built, with no survey


def test_readings_are_corrected_and_left_out_with_undo(user):
    window = with_readings(user, "member,gauged 1,gauged 2\nDeck,9.5,3.5\n")
    page = user.study("Readings")
    page.table.model.setData(page.table.model.index(0, 3), "9.5; 9.3")
    assert colours(user, 2) == ["ok", "ok"]
    window.document.undo()
    assert colours(user, 2) == ["renew", "renew"]
    page.table.view.selectRow(0)
    user.click("Split")
    page.table.view.selectRow(1)
    user.click("Leave out")
    assert colours(user, 2) == ["ok", "ok"] and page.leave_out.text() == "Use again"
    assert [each.left_out for each in user.project.inspection.surveys[0].gaugings] == [False, True]
    window.document.undo()
    assert colours(user, 2) == ["renew", "renew"]


def test_the_hull_girder_follows_the_users_own_list(user):
    window = with_readings(user)
    page = user.study("Repair")
    least = page.girder.listing.value(0, 3)
    window.workspace.select_members([0])
    user.choose("Belt", "Frame 60")
    user.choose("Side to add", "Starboard")
    user.click("Add")
    assert page.girder.listing.value(0, 3) > 1.05 * least and colours(user, 0) == [None, "added"]
    page.table.view.setFocus()
    page.table.view.selectRow(0)
    page.table.view.sortByColumn(0, Qt.SortOrder.AscendingOrder)  # Bottom now comes before Deck
    assert page.table.view.selected_rows() == [1]
    user.click("Remove")
    assert "It leaves condemned: “Deck”" in page.table.listing.note and "not enough" in page.outcome.text()
    user.click("Record the repair")
    assert [(e.members, e.side) for e in user.project.inspection.events] == [(("Bottom",), "starboard")]
    assert column_of(user.study("Repair").table.listing, "Renew") == ["Deck", "Total"]


def test_the_bulk_carrier_goes_from_file_to_new_plan(user):
    window = user.open(shared("bulk-carrier-242m.csv"))
    user.paths = [shared("bulk-carrier-242m-gauging-synthetic.csv")]
    user.in_dialogs = [lambda dialog: (user.type("age_years", "15", dialog), dialog.accept())]
    user.do("Import Readings")
    before = user.study("Plan").table.listing.rows
    assert [row[0] for row in user.study("Repair").table.listing.rows] == ["Topside 1", "Total"]
    assert all("Without surveys" in view.legend.readings() for view in window.plots.views)
    user.click("Record the repair")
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
        assert dialog.status.text().startswith("1 reading on 1 member is used; 1 is not")
        dialog.matches.model.setData(dialog.matches.model.index(0, 1), "Deck")
        user.wait()
        user.click("Import", dialog)

    user.in_dialogs = [map_them]
    user.do("Paste Readings")
    assert [(row[0], row[2].value) for row in user.study("Findings").table.listing.rows] == [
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


def test_the_manuals_worked_survey_goes_as_it_says(user):
    window, manual = user.open("example:double-hull-tanker"), (ROOT / "docs" / "worked-survey.md").read_text("utf-8")
    QGuiApplication.clipboard().setText(manual.split("```")[1].strip())
    user.in_dialogs = [lambda dialog: dialog.accept()]
    user.do("Paste Readings")
    assert told(user)[0].startswith("Gauged at 20 years: 2 to renew (Bottom 2; Deck 3)")
    assert column_of(user.study("Belts").table.listing, "Status")[:2] == ["renew", "renew"]
    findings = user.study("Findings").table.listing
    found = list(zip(*(column_of(findings, title) for title in ("Status", "Loss")), strict=True))
    sound = [float(loss) for status, loss in found if status == "ok"]
    assert sound == sorted(sound, reverse=True) and len(set(sound)) > 5
    sizes = list(zip(*(column_of(findings, title) for title in ("Original", "Allowed", "Limit")), strict=True))
    assert sizes[0] == ("17.5", "5.25", "12.25")  # the pit, at 70 % of the plate
    assert all(float(original) - float(allowed) == pytest.approx(float(limit)) for original, allowed, limit in sizes)
    assert "hull girder" in column_of(user.study("Repair").table.listing, "Reason")
    user.do("Record the Repair")
    assert told(user)[0].startswith("Gauged at 20 years, and repaired: no member stands condemned")
    assert "about an even chance" in " ".join(manual.split())
    assert 35 < float(window.plots.views[2].legend.readings()["Hull girder"].split()[0]) < 65


def test_a_status_in_bold_is_not_cut_short(user):
    with_readings(user, "member,frame,gauged P,gauged S\nDeck,60,7,7\n")
    table = user.study("Findings").table
    table.view.setFixedWidth(200)  # so that no column has room to spare
    table.view.fit_columns()
    status = [heading.title for heading in table.listing.headings].index("Status")
    assert table.view.columnWidth(status) >= table.view.sizeHintForIndex(table.model.index(0, status)).width()
