"""The window asks where the command line refuses."""

from PySide6.QtGui import QGuiApplication

from shipgui import cli, system_libraries
from shipgui.files.tables.csv_out import csv_text
from shipgui.gui import application
from tests.files.tables.books import Page, write
from tests.files.tables.test_untidy_sections import box, strakes
from tests.support import rectangle


def answer(user, dialog, words):
    assert not dialog.ok.isEnabled() and "--" not in dialog.status.text()
    list(dialog.questions.boxes.values())[-1].setCurrentText(words)
    user.wait()


def test_a_sheet_and_a_hidden_row_are_asked_about_and_accounted_for(user, tmp_path):
    new = Page("Rev B", [*box(), ["Old deck", 0, 5, 10, 5, 9]], hidden_rows=(4,))
    user.open(rectangle())
    user.paths = [write(tmp_path, "xlsx", Page("Rev A", box(30)), new)]

    def settle(dialog):
        answer(user, dialog, "Rev B")
        answer(user, dialog, "Leave them out")
        assert "Old deck" in dialog.account.toPlainText()
        assert "Area 0.900" in dialog.status.text() and "Z at deck 3.50" in dialog.status.text()
        user.click("Import", dialog)

    user.in_dialogs = [settle]
    user.do("Import a Section")
    assert [strake.thickness_mm for strake in strakes(user.project)] == [15] * 3


def test_another_encoding_is_chosen_in_the_preview(user, tmp_path):
    user.open(rectangle())
    user.paths = [tmp_path / "a.csv"]
    user.paths[0].write_bytes(csv_text(box()).replace("Side", "Střed").encode("cp1250"))

    def choose(dialog):
        assert dialog.questions.encoding.isVisible()
        dialog.questions.encoding.setCurrentText("Central European (cp1250)")
        user.wait()
        user.click("Import", dialog)

    user.in_dialogs = [choose]
    user.do("Import a Section")
    assert strakes(user.project)[1].name == "Střed"


def test_pasted_readings_of_two_surveys_in_inches(user):
    user.open(rectangle())
    QGuiApplication.clipboard().setText("member\tgauged 2015\tgauged 2020\nDeck\t0.39\t0.35\n")

    def settle(dialog):
        answer(user, dialog, "2020")
        answer(user, dialog, "Reading, in inches")
        assert "of another survey" in dialog.account.toPlainText()
        user.click("Import", dialog)

    user.in_dialogs = [settle]
    user.do("Paste Readings")
    assert user.project.inspection.surveys[0].gaugings[0].readings_mm == (8.89,)


def test_a_fleets_sheet_is_asked_for(user, tmp_path):
    def page(name, rate):
        return Page(name, [["age", "loss [mm]"], *([age, rate * age * (1 + age % 3 / 10)] for age in range(5, 25))])

    user.open(rectangle())
    user.paths = [write(tmp_path, "ods", page("Tankers", 0.1), page("Bulkers", 0.2))]
    fit = user.study("Fit a curve")
    user.answers = ["Bulkers"]
    user.click("Load readings…")
    user.wait()
    assert "“Tankers”" in fit.caption.text()


def test_a_table_on_the_command_line_goes_to_the_preview_if_there_is_a_display(tmp_path, monkeypatch, capsys):
    path, opened = str(write(tmp_path, "xlsx", Page("Rev A", box(30)), Page("Rev B", box()))), []
    monkeypatch.setattr(application, "run", lambda project, source, then_open: opened.append(then_open))
    monkeypatch.setattr(system_libraries, "problem", lambda: "")
    assert cli.main([path]) == 0 and opened == [path]
    monkeypatch.setattr(system_libraries, "problem", lambda: "there is no display")
    assert cli.main([path]) == 2 and "--sheet" in capsys.readouterr().err
