"""The highlight stays with its member, however the rows come to be ordered."""

from PySide6.QtCore import QPoint, Qt

from shipgui.display.core.listing import Heading, Listing
from tests.gui.driver import LEFT
from tests.support import rectangle


def highlighted(view):
    return [view.model().index(row, 0).data() for row in view.selected_rows()]


def click_heading(user, view, column):
    header = view.horizontalHeader()
    spot = QPoint(header.sectionViewportPosition(column) + header.sectionSize(column) // 2, 5)
    user.qtbot.mouseClick(header.viewport(), LEFT, pos=spot)


def test_the_highlight_follows_its_member_through_sorting_and_edits(user):
    window = user.open(rectangle())
    view = user.study("Utilisation").table.view
    model = view.model()
    deck = model.match(model.index(0, 0), Qt.ItemDataRole.DisplayRole, "Deck")[0]
    user.qtbot.mouseClick(view.viewport(), LEFT, pos=view.visualRect(deck).center())
    view.setFocus()
    assert view.hasFocus()
    places = set()
    for column in (0, 0, 2):
        click_heading(user, view, column)
        assert highlighted(view) == ["Deck"]
        places.add(view.selected_rows()[0])
    assert len(places) > 1
    (path,), before = window.workspace.selection, view.selected_rows()
    window.document.edit({(*path, "thickness_mm"): 40.0}, "thickness")
    user.wait()
    assert highlighted(view) == ["Deck"] and view.selected_rows() != before


def test_rows_of_one_member_are_told_apart_and_a_row_that_is_gone_has_no_heir():
    headings = [Heading("Member"), Heading("Side"), Heading("Loss")]
    earlier = Listing("", headings, [["Deck", "port", 1], ["Deck", "stbd", 2], ["Keel", "", 3]], members=[0, 0, 1])
    later = Listing("", headings, [["Deck", "stbd", 4], ["Deck", "port", 5], ["Side", "", 3]], members=[0, 0, 2])
    assert [later.rows_like(earlier, [row]) for row in range(3)] == [{1}, {0}, set()]
