import pytest
from PySide6.QtCore import Qt
from PySide6.QtGui import QColor

from shipgui.display.section.colouring import by_check
from shipgui.display.strength.checks import checks_listing
from shipgui.engine.assessment import full_assessment
from shipgui.gui.widgets.theme import themes
from shipgui.model.project import RULES_WORDS
from tests.validation.members import stiffened_box


@pytest.fixture
def page(user):
    project = stiffened_box("T 300x12+150x18")
    user.open(project.but(loads=project.loads.but(still_water_shear_kn=None)))
    return user.study("Utilisation")


def column(page, place):
    model = page.table.model
    return [model.listing.value(row, place) for row in model.order]


def colouring(user):
    return user.window.drawing.canvas.section_painter.colouring


def test_the_table_lists_the_worst_first_and_sorts_and_filters(user, page):
    assert column(page, 2) == pytest.approx(sorted(column(page, 2), reverse=True))
    assert len(column(page, 0)) == 3 * 4 + 12 * 5
    assert "No still-water shear" in page.table.note.text()
    page.table.view.sortByColumn(0, Qt.SortOrder.AscendingOrder)
    user.choose("Checks", "Shear")
    assert column(page, 0) == ["Bottom", "Deck", "Side"]
    new = column(page, 3)
    user.window.workspace.set_age(30)
    assert all(later > earlier for later, earlier in zip(column(page, 3), new, strict=True))


def test_the_table_and_the_drawing_share_a_selection_and_a_click_gives_the_working(user, page):
    user.click_at(10, 4)
    assert {column(page, 0)[row] for row in page.table.view.selected_rows()} == {"Side"}
    view = page.table.view
    cell = view.model().index(column(page, 0).index("L3"), 0)
    view.scrollTo(cell)
    for click in (user.qtbot.mouseClick, user.qtbot.mouseDClick):
        click(view.viewport(), Qt.MouseButton.LeftButton, pos=view.visualRect(cell).center())
    assert user.window.studies.current == "Clauses"
    clauses = user.study("Clauses")
    assert all(words in clauses.text.toPlainText() for words in ("L3: tripping", "UR S11.5.2.2.2", "75 / 18 = 4.2"))
    user.click_at(10, 4)
    assert all(words in clauses.text.toPlainText() for words in ("framed across", "20.00 − 1.00 = 19.00 mm"))


def test_other_rules_are_told_that_the_buckling_check_is_s11s(user, page):
    assert "S11.5" not in page.table.note.text()
    user.window.editors.show_page("Ship")
    user.choose("rules", RULES_WORDS["csr"])
    user.wait()
    assert "UR S11.5" in page.table.note.text()


def test_the_drawing_shows_the_checks_and_the_flow(user, page):
    user.window.workspace.set_age(0)
    assert colouring(user).title == "Worst check, utilisation as built"
    shear = user.study("Shear")
    side_mpa = user.window.workspace.assessment.members.built.shear.acting[1, 0]
    assert colouring(user).flow.largest_n_mm == pytest.approx(20 * side_mpa, rel=0.01)
    assert shear.chart.chart.curves[0].y[0] == pytest.approx(20 * 110 / side_mpa)
    with_flow = user.window.drawing.canvas.grab().toImage()
    user.choose("Colour by", "Shear check")
    assert colouring(user).of_member.tolist()[:4] == [0, 0, 0, -1]
    assert user.window.drawing.canvas.grab().toImage() != with_flow


def test_the_plots_come_before_the_table_and_the_table_before_the_slow_studies(user, page):
    workspace, seen = user.window.workspace, []
    before = column(page, 2)
    workspace.assessed.connect(lambda: seen.append(("plots", column(page, 2) == before)))
    workspace.checked.connect(lambda: seen.append(("table", column(page, 2) == before)))
    workspace.completed.connect(lambda: seen.append(("rest", column(page, 2) == before)))
    user.type("thickness_mm", "12")
    user.wait()
    assert seen == [("plots", True), ("table", False), ("rest", False)]


def test_after_an_edit_the_least_thicknesses_and_the_colours_are_those_of_the_new_ship(user, page):
    workspace, before = user.window.workspace, column(page, 7)
    user.type("thickness_mm", "6")
    user.wait()
    afresh = full_assessment(workspace.project)
    assert page.table.listing.values() == checks_listing(afresh, workspace.at).values()
    assert column(page, 7) != before
    assert colouring(user).of_member.tolist() == by_check(afresh, workspace.at).of_member.tolist()


def test_the_last_edits_least_thicknesses_are_marked_as_out_of_date_until_the_new_ones_come(user, page):
    workspace, model, seen = user.window.workspace, page.table.model, []

    def look():
        greyed = [
            place
            for place in range(model.columnCount())
            if model.index(0, place).data(Qt.ItemDataRole.ForegroundRole) == QColor(themes.current.muted)
        ]
        assert all(model.index(0, place).data(Qt.ItemDataRole.FontRole).italic() for place in greyed)
        seen.append((greyed, page.table.note.text().startswith("Out of date")))

    look()
    workspace.checked.connect(look)
    workspace.completed.connect(look)
    user.type("thickness_mm", "6")
    user.wait()
    assert seen == [([], False), ([7], True), ([], False)]


def test_the_table_opens_at_its_worst_rows_and_scrolls_only_to_a_new_selection(user):
    user.open(stiffened_box("T 300x12+150x18"))
    workspace = user.window.workspace
    workspace.select_members([0])
    view = user.study("Utilisation").table.view
    user.window.resize(user.window.width(), user.window.height() - 20)
    user.qtbot.wait(20)
    assert view.selected_rows()
    assert view.verticalScrollBar().value() == 0
    view.scrollToBottom()
    workspace.select_members([2])
    assert view.rowViewportPosition(view.selected_rows()[0]) >= 0
