import math

import pytest
from PySide6.QtCore import Qt
from PySide6.QtGui import QGuiApplication
from PySide6.QtWidgets import QLineEdit

import shipgui
from shipgui.engine.drafting.stretching import drawn_size
from shipgui.gui.editors.stretch_offer import StretchOffer
from shipgui.gui.editors.table import RecordTable
from shipgui.model.templates.coaster import Coaster
from tests.files.test_convert import outside_drawing
from tests.files.test_section_table import SAMPLE, TEXT
from tests.support import rectangle

SHIFT, CONTROL = Qt.KeyboardModifier.ShiftModifier, Qt.KeyboardModifier.ControlModifier


def test_from_a_template_to_a_changed_saved_and_reopened_tanker(user, tmp_path):
    window = user.open(rectangle())
    user.in_dialogs = [lambda dialog: (user.type("breadth_m", "44", dialog), user.click("Create", dialog))]
    user.do("New")
    user.wait()
    assert window.workspace.assessment.section.envelope.breadth == 44
    user.type("thickness_mm", "23")
    made, user.paths = user.project, [tmp_path / "tanker.ship"]
    user.do("Save")
    window.files.open("example:box-ivanov")
    user.paths = [tmp_path / "tanker.ship"]
    user.do("Open")
    assert user.project == made
    assert 23 in [strake.thickness_mm for panel in made.section.panels for strake in panel.strakes]


def test_everything_drawn_with_the_tools_undoes(user):
    window = user.open(rectangle())

    def panel(number):
        user.wait()
        return user.project.section.panels[number]

    user.click("Panel")
    user.click_at(0.05, 5)
    user.click_at(9.95, 5.05)
    user.qtbot.keyClick(window.drawing.canvas, Qt.Key.Key_Return)
    (y1, z1), (y2, z2) = (node.point for node in panel(3).nodes)
    assert (y1, y2, z2) == (0, 10, z1)  # snapped to the centreline, to the side, and level
    user.click("Stiffeners", window.drawing)
    user.drag((1, 4.8), (5, 4.8))
    assert [(run.count, run.side) for run in panel(3).runs] == [(6, "right")]
    user.drag((panel(3).runs[0].end_m, z1), (9, z1))
    assert panel(3).runs[0].spacing_m == pytest.approx(1.6, abs=0.03)
    user.click("Seam")
    user.click_at(10, 3)
    assert panel(1).strakes[1].start_m == pytest.approx(3, abs=0.1)
    user.click("Opening")
    user.drag((6, 10), (3, 10))
    assert [strake.role for strake in panel(2).strakes] == ["plate", "opening", "plate"]
    user.drag((10, 10), (10.1, 9))
    assert panel(2).nodes[0] == panel(1).nodes[1] and panel(2).nodes[0].z_m == pytest.approx(9, abs=0.1)
    user.click_at(7, z1 + 0.05)
    user.do("Delete the Whole Panel")
    assert len(user.project.section.panels) == 3
    for _ in range(7):
        user.do("Undo")
    assert user.project == rectangle()


def type_on_drawing(user, *entries):
    """Each with its Enter, to whatever has the keyboard."""
    for entry in entries:
        for key in entry:
            user.qtbot.keyClick(user.window.focusWidget(), key)
        user.qtbot.keyClick(user.window.focusWidget(), Qt.Key.Key_Return)
        user.wait()


def panels_of(user):
    return {panel.name: panel for panel in user.project.section.panels}


def test_a_coaster_is_drawn_from_a_blank_section_and_made_deeper(user):
    window = user.open(rectangle())
    user.in_dialogs = [
        lambda dialog: (dialog.kinds.setCurrentRow(dialog.kinds.count() - 1), user.click("Create", dialog))
    ]
    user.do("New")
    user.wait()
    type_on_drawing(user, "0 0", "7.5 0", "7,5 7", "5; 7", "5 8", "", "0 1.1", "7.5,1.1", "")
    user.click("Girder")
    type_on_drawing(user, "0 2.5 5")
    user.click("Round")
    type_on_drawing(user, "1")
    user.drag((-0.6, 8.4), (8.2, -0.5), SHIFT)
    user.click("Longitudinal")
    type_on_drawing(user, "0.65")
    user.click_at(7.5, 3.8)
    user.click_at(7.5, 6.02, SHIFT)
    user.click("Transverse")
    type_on_drawing(user, "0.55")
    user.click("Spaces", window.drawing)
    user.click("Accept all guesses", window.drawing)
    user.click("Select", window.drawing)
    user.wait()
    assert sorted(space.kind for space in user.project.section.spaces) == ["ballast"] * 3 + ["hold"]

    panels = panels_of(user)
    assert list(panels) == [
        *("Bottom", "Side", "Deck", "Coaming", "Inner bottom", "Centre girder", "Girder 1", "Girder 2", "Bilge")
    ]
    assert panels["Bilge"].line().length == pytest.approx(math.pi / 2)
    assert (panels["Side"].runs, panels["Side"].strakes[0].span_m, panels["Bilge"].runs) == ((), 0.55, ())
    assert [(run.count, run.spacing_m) for run in panels["Bottom"].runs] == [(3, 0.625), (3, 0.625), (2, 0.5)]
    assessment = window.workspace.assessment
    webs = {m.name: tuple(round(part) for part in m.web) for m in assessment.layout.members if m.profile}
    assert [webs[f"{name} L1"] for name in ("Bottom", "Inner bottom", "Deck", "Coaming")] == [
        *((0, 1), (0, -1), (0, -1), (1, 0))
    ]
    assert (drawn_size(assessment.anatomy), assessment.slips) == ((15, 7), ())

    canvas = window.drawing.canvas
    canvas.repaint()
    user.click_at(*canvas.view.ship(canvas.section_painter.dimension_spots["D"]))
    type_on_drawing(user, "7.5")
    deeper = panels_of(user)
    assert [node.point for node in deeper["Coaming"].nodes] == [(5, 7.5), (5, 8.5)]
    assert all(deeper[name] == panels[name] for name in ("Bottom", "Bilge", "Inner bottom", "Girder 1"))


def test_a_typed_breadth_offers_to_stretch_the_section_and_that_undoes(user):
    window = user.open("example:double-hull-tanker")
    offer = window.editors.show_page("Ship").content().findChild(StretchOffer)
    assert not offer.isVisible()
    user.type("breadth_m", "46")
    user.wait()
    typed = user.project
    user.click("Stretch the section")
    user.wait()
    assessment = window.workspace.assessment
    assert (assessment.section.envelope.breadth, assessment.slips, offer.isVisible()) == (46, (), False)
    user.do("Undo")
    assert user.project == typed


def test_a_wrong_entry_at_the_prompt_is_refused_and_stays_to_be_corrected(user):
    drawing = user.open(rectangle()).drawing
    for tool, text, words in (("Panel", "7,5", "y and z"), ("Round", "12", "to 9.98 m"), ("Girder", "11", "no bottom")):
        user.click(tool, drawing)
        type_on_drawing(user, text)
        assert words in drawing.hint.text()
        assert (drawing.canvas.prompt.entry.text(), user.project) == (text, rectangle())


def test_a_click_puts_a_plate_across_a_space(user):
    user.open(rectangle())
    user.click("Girder")
    user.click_at(4, 2, SHIFT)
    user.click_at(4, 1)
    (y1, z1), (y2, z2) = (node.point for node in panels_of(user)["Inner bottom"].nodes)
    foot, head = (node.point for node in panels_of(user)["Girder 1"].nodes)
    assert (y1, y2, z2, foot[1], head) == (0, 10, z1, 0, (foot[0], z1))


def test_typed_and_pasted_nodes_keep_their_joints_and_add_rows(user):
    table = user.open(rectangle()).editors.pages["Plates"].content().findChild(RecordTable, "nodes")
    table.model.setData(table.model.index(0, 1), "11")
    assert panels_of(user)["Side"].nodes[1].point == (10, 11)
    table.view.setCurrentIndex(table.model.index(0, 0))
    QGuiApplication.clipboard().setText("10\t9\n6\t9,4\n3\t9,5\n0\t9,5\n")
    user.qtbot.keyClick(table.view, Qt.Key.Key_V, CONTROL)
    assert [node.point for node in panels_of(user)["Deck"].nodes] == [(10, 9), (6, 9.4), (3, 9.5), (0, 9.5)]
    assert (panels_of(user)["Side"].nodes[1].point, table.model.rowCount()) == ((10, 9), 4)


def test_the_framing_choice_shows_what_the_selection_has(user):
    framing = user.open(Coaster().build()).editors.pages["Plates"].content().framing

    def shown(y, z, keys=Qt.KeyboardModifier.NoModifier):
        user.click_at(y, z, keys)
        return [name for name, button in framing.buttons.items() if button.isChecked()], framing.spacing.text()

    assert shown(7.5, 3) == (["transverse"], "0.6")
    assert shown(0.95, 0, SHIFT) == ([], "")
    assert shown(0.95, 0) == (["longitudinal"], "0.625")


def test_the_section_menu_edits_without_the_pointer(user):
    user.open(rectangle())
    for command in ("Split the Strake", "Add Stiffeners to the Strake"):
        user.do(command)
    deck = user.project.section.panels[2]
    assert (deck.strakes[1].start_m, deck.runs[0].count) == (5, 5)
    for command in ("Select the Whole Panel", "Join the Strakes", "Add a Panel", "Draw Both Sides"):
        user.do(command)
    assert (len(user.project.section.panels), len(user.project.section.panels[2].strakes)) == (8, 1)


def test_many_selected_members_change_at_once(user):
    user.open(rectangle())
    user.drag((-0.5, 11), (11, -0.8), SHIFT)
    user.type("thickness_mm", "14")
    user.choose("grade", "AH36")
    assert {(p.strakes[0].thickness_mm, p.strakes[0].grade) for p in user.project.section.panels} == {(14, "AH36")}


def test_a_table_sorts_copies_and_pastes(user):
    table = user.open(rectangle(deck=8)).editors.pages["Plates"].content().table
    table.view.horizontalHeader().setSortIndicator(1, Qt.SortOrder.AscendingOrder)
    table.view.selectAll()
    user.qtbot.keyClick(table.view, Qt.Key.Key_C, CONTROL)
    copied = QGuiApplication.clipboard().text()
    assert copied.splitlines()[:2] == ["Name\tt, mm\tGrade\tZone", "Deck\t8\tA\thull"]
    QGuiApplication.clipboard().setText(copied.replace("\t8\tA", "\t12,5\tah32").replace("\n", "\r\n"))
    user.qtbot.keyClick(table.view, Qt.Key.Key_V, CONTROL)
    pasted = user.project
    assert (pasted.section.panels[2].strakes[0].thickness_mm, pasted.section.panels[2].strakes[0].grade) == (
        12.5,
        "AH32",
    )
    QGuiApplication.clipboard().setText("A\t20\nB\tthin\n")
    user.qtbot.keyClick(table.view, Qt.Key.Key_V, CONTROL)
    assert (user.project, table.problem.text()) == (pasted, "Row 2: “thin” is not a number")


def test_a_profile_is_found_in_the_catalogue(user):
    user.open("example:bulb-ivanov")
    user.in_dialogs = [lambda dialog: (dialog.search.setText("bulb 260*11"), dialog.accept())]
    user.find(QLineEdit, "profile").actions()[0].trigger()
    assert user.project.profile_study.alone.profile == "HP 260x11"


def test_a_table_is_previewed_and_a_bad_row_leaves_the_project_untouched(user, tmp_path):
    window, seen = user.open(rectangle()), []
    (tmp_path / "bad.csv").write_text(TEXT.replace(",15.5,", ",-1,"), "utf-8")

    def look(dialog):
        seen.append((dialog.status.text(), dialog.ok.isEnabled(), len(dialog.members.listing.rows)))
        dialog.done(int(dialog.ok.isEnabled()))

    user.paths, user.in_dialogs = [tmp_path / "bad.csv", SAMPLE], [look, look]
    user.do("Import a Section")
    assert "row 5 (“Kjøl 1”): Thickness must be" in seen[0][0] and not seen[0][1]
    assert user.project == rectangle()
    user.do("Import a Section")
    assert (seen[1][2], user.project, window.document.is_modified) == (11, shipgui.load(SAMPLE), True)


def test_a_drawing_is_imported_with_its_unit_and_layers_and_exported(user, tmp_path):
    user.open(rectangle())

    def choose(dialog):
        assert "unit" in dialog.status.text()
        user.choose("unit", "mm", dialog)
        user.choose("origin", "Bottom, left", dialog)
        dialog.layers.item(0).setCheckState(Qt.CheckState.Unchecked)
        user.wait()
        user.click("Import", dialog)

    user.paths, user.in_dialogs = [outside_drawing(tmp_path / "in.dxf", 0), tmp_path / "out.xlsx"], [choose]
    user.do("Import a Section")
    user.do("Export the Section")
    panels = shipgui.load(tmp_path / "out.xlsx").section.panels
    assert sum(panel.line().length for panel in panels) == pytest.approx(28.712, abs=0.001)


def test_the_profile_study_follows_the_picked_stiffener_and_compares_models(user):
    user.open("example:box-ivanov")
    page = user.study("One profile")
    user.click_at(4, 9.8)
    page.compare.setChecked(True)
    user.choose("Show", "Chance of keeping")
    user.wait()
    new, worn = page.outline.outlines
    assert page.subject.text() == "Deck L3, L 200x80x15x15 r12/6"
    assert (new[:, 0].max(), worn[:, 0].max()) == pytest.approx((200, 199))
    assert [curve.label for curve in page.chart.chart.curves][1:] == [
        "Paik, average",
        "Paik, severe",
        "Ivanov",
        "Melchers",
    ]
