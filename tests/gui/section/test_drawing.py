from itertools import combinations

import pytest
from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QGuiApplication
from PySide6.QtWidgets import QLineEdit

from shipgui.gui.editors.table import RecordTable
from shipgui.model.section.spaces import Space
from shipgui.model.section.structure import Node
from shipgui.model.templates.coaster import Coaster
from tests.gui.section.test_modelling import CONTROL, panels_of, type_on_drawing
from tests.support import plate, rectangle, with_panels


def nodes_table(user):
    return user.window.editors.pages["Plates"].content().findChild(RecordTable, "nodes")


def lettering(user):
    user.wait()
    user.window.drawing.canvas.repaint()
    return user.window.drawing.canvas.section_painter.lettering


def test_a_girder_in_a_tank_names_both_parts_in_one_step(user):
    project = Coaster().build()
    user.open(project)
    user.click("Girder")
    type_on_drawing(user, "1")
    assert [space.kind for space in user.project.section.spaces].count("ballast") == 4
    user.do("Undo")
    assert user.project == project


def test_a_kind_chosen_in_the_editor_renames_the_space_and_adds_its_zones(user):
    panels = [p.but(strakes=(p.strakes[0].but(zone=None),)) for p in rectangle().section.panels]
    project = with_panels(rectangle(), panels, spaces=(Space(name="Ballast 1", kind="ballast", y_m=5, z_m=5),))
    user.open(project).editors.show_page("Spaces")
    user.choose("kind", "Hold")
    assert user.project.section.spaces[0].name == "Hold 1"
    assert "bottom under cargo" in [zone.name for zone in user.project.corrosion.zones]
    user.do("Undo")
    assert user.project == project


@pytest.mark.sampled(every=3)
@pytest.mark.parametrize("text", ["10 9\n0 9.5", "10, 9\r\n0, 9.5\r\n", "10,9\n0,9.5", "10; 9\n0 9,5"])
def test_nodes_are_pasted_as_they_are_typed_on_the_drawing(user, text):
    user.open(rectangle())
    table = nodes_table(user)
    table.view.setCurrentIndex(table.model.index(0, 1))
    QGuiApplication.clipboard().setText(text)
    user.qtbot.keyClick(table.view, Qt.Key.Key_V, CONTROL)
    assert [node.point for node in panels_of(user)["Deck"].nodes] == [(10, 9), (0, 9.5)]


def test_a_plate_follows_when_the_node_that_it_butts_on_is_deleted(user):
    bottom, side, deck = rectangle().section.panels
    deck = deck.but(nodes=(deck.nodes[0], Node.at((5, 10.5)), deck.nodes[1]))
    user.open(with_panels(rectangle(), [bottom, side, deck, plate("Bulkhead", (5, 0), (5, 10.5))]))
    table = nodes_table(user)
    table.view.setCurrentIndex(table.model.index(1, 0))
    user.click("Delete the row")
    assert panels_of(user)["Bulkhead"].nodes[1].point == (5, 10)


def test_a_slip_has_its_word(user):
    user.open(with_panels(rectangle(), [*rectangle().section.panels, plate("Shelf", (3, 7), (6, 7))]))
    assert "Loose" in [text for text, _ in lettering(user).written]


def test_on_a_large_screen_nothing_is_clipped_or_written_over(user):
    window = user.open(Coaster().build())
    window.resize(1920, 1050)
    window.reset_layout()
    letters, drawing = lettering(user), window.drawing
    assert not any(a.intersects(b) for a, b in combinations(letters.taken, 2))
    plates = [member for member in window.workspace.assessment.layout.members if member.name.startswith("Girder")]
    thicknesses = [f"{member.thickness_mm:g}" for member in plates if not member.profile]
    assert [text for text, _ in letters.written].count(thicknesses[0]) >= len(thicknesses)
    assert drawing.colour_by.width() >= drawing.colour_by.sizeHint().width()


def test_the_first_line_has_its_breadth_in_sight_and_clear_of_the_entry(user):
    canvas = user.open(with_panels(rectangle(), [])).drawing.canvas
    user.click("Panel")
    type_on_drawing(user, "0 0", "7.5 0", "7.5 7", "5 7", "5 8", "")
    lettering(user)
    assert canvas.section_painter.dimension_spots["B"].y() < canvas.prompt.y() - canvas.fontMetrics().height() / 3
    steel = QRectF(canvas.view.screen(-7.5, 8), canvas.view.screen(7.5, 0))
    assert not steel.intersects(QRectF(canvas.prompt.geometry()))


def test_the_drawing_stays_put_when_it_loses_a_line(user):
    canvas = user.open(rectangle()).drawing.canvas
    user.wait()
    canvas.fit()
    view = canvas.view
    canvas.resize(canvas.width(), canvas.height() - 8)
    assert (canvas.view.y, canvas.view.scale) == pytest.approx((view.y, view.scale))


def test_on_a_small_screen_the_editors_show_their_values(user):
    window = user.open(rectangle())
    user.wait()
    view = nodes_table(user).view
    assert view.visibleRegion().boundingRect().height() == view.height()
    page = window.editors.pages["Plates"].content()
    page.form.toggle_more()
    user.type("yield_mpa", "420")
    assert page.table.view.columnWidth(2) > page.fontMetrics().horizontalAdvance("A at 420 MPa")
    window.editors.show_page("Ship")
    entry = user.find(QLineEdit, "breadth_m")
    assert "20" in entry.placeholderText()
    assert entry.fontMetrics().horizontalAdvance(entry.placeholderText()) < entry.width()
