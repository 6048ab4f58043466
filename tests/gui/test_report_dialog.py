from PySide6.QtCore import QSettings, Qt
from PySide6.QtGui import QColor, QImage

from shipgui.model.project import Ship
from tests.engine.survey.records import gauged, reading, with_records
from tests.pdfs import pages_of
from tests.support import rectangle

SMALL = rectangle(deck=14).but(ship=Ship(length_m=90, block_coefficient=0.6, breadth_m=12))


def shows(dialog, colour):
    picture = dialog.view.grab(dialog.view.visibleRegion().boundingRect()).toImage()
    spots = ((x, y) for x in range(0, picture.width(), 9) for y in range(0, picture.height(), 9))
    return any(picture.pixelColor(*spot) == colour for spot in spots)


def test_the_choices_reach_the_preview_and_the_file_and_the_office_is_remembered(user, tmp_path):
    user.open(with_records(SMALL, gauged(14.6, reading("Deck", 13.2))))
    user.wait()
    magenta, logo = QColor("#ff00ff"), QImage(60, 20, QImage.Format.Format_RGB32)
    logo.fill(magenta)
    logo.save(str(tmp_path / "logo.png"))

    def set_up(dialog):
        assert (dialog.kind.currentText(), dialog.age.text()) == ("Survey report", "14.6")
        assert not shows(dialog, magenta)
        user.choose("Kind", "Brief", dialog)
        user.click("Logo", dialog)
        user.wait()
        assert shows(dialog, magenta)
        assert QSettings().value("folder") is None  # where Save starts
        dialog.chapters.findItems("Through life", Qt.MatchFlag.MatchExactly)[0].setCheckState(Qt.CheckState.Unchecked)
        dialog.author.setText("<b>Office</b>")
        dialog.reference.setText("J-17")
        dialog.age.setText("18.1")
        user.click("Save…", dialog)  # at once, before the preview has caught up

    user.paths, user.in_dialogs = [tmp_path / "logo.png", tmp_path / "a.pdf"], [set_up, lambda _: None]
    user.do("Report")
    pages = pages_of(tmp_path / "a.pdf")
    assert all(words in pages[0] for words in ("Brief:", "<b>Office</b>", "J-17", "What governs at 18.1 years"))
    assert "Through life" not in " ".join(pages)

    def look_again(dialog):
        assert (dialog.author.text(), dialog.reference.text(), shows(dialog, magenta)) == ("<b>Office</b>", "", True)
        dialog.reject()

    user.in_dialogs = [look_again]
    user.do("Report")
    assert not user.in_dialogs


def test_what_cannot_be_reported_is_refused_with_the_reason(user, tmp_path):
    user.open(SMALL)
    user.wait()
    (tmp_path / "logo.png").write_text("no picture")

    def refusal(dialog):
        user.wait()
        return "" if dialog.ok.isEnabled() else dialog.status.text()

    def try_it(dialog):
        user.choose("Kind", "Survey report", dialog)
        assert "needs a survey" in refusal(dialog)
        user.choose("Kind", "Brief", dialog)
        assert not refusal(dialog)
        user.click("Logo", dialog)
        assert "not a picture" in refusal(dialog)
        user.click("Remove", dialog)
        assert not refusal(dialog)
        dialog.age.setText("-3")
        user.click("Save…", dialog)
        assert refusal(dialog) == "Age must be at least 0 yr, not -3."
        dialog.reject()

    user.paths, user.in_dialogs = [tmp_path / "logo.png"], [try_it]
    user.do("Report")
    assert not user.in_dialogs
