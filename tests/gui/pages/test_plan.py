from PySide6.QtGui import QGuiApplication

from shipgui.display.core.listing import Listing
from shipgui.display.report.contents import report_of
from tests.engine.plan.test_docking import surveyed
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
