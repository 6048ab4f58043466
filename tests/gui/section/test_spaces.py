from PySide6.QtCore import Qt
from PySide6.QtWidgets import QComboBox, QLabel, QLineEdit

import shipgui
from shipgui.model.core.edit import value_at
from shipgui.model.wear.zones import Corrosion
from tests.support import plate, rectangle, with_panels


def test_empty_inputs_say_what_was_found_and_can_be_emptied_again(user):
    window = user.open("example:double-hull-tanker")
    (path,) = window.workspace.selection
    zone = window.workspace.assessment.layout.members[window.workspace.selected_members()[0]].zone
    user.choose("part", "Side shell")
    user.choose("zone", "bottom")
    user.wait()
    user.choose("part", "As found")
    user.choose("zone", "By its spaces")
    user.wait()
    strake = value_at(user.project, path)
    assert (strake.part, strake.zone) == (None, None)
    assert user.find(QComboBox, "part").currentText() == "As found: Strength deck"
    assert user.find(QComboBox, "zone").currentText() == f"By its spaces: {zone}"
    page = window.editors.pages["Plates"].content()
    model = page.table.model
    column = [field.name for field in model.fields].index("zone")
    assert model.data(model.index(model.paths.index(path), column)) == zone
    page.form.toggle_more()
    assert user.find(QLineEdit, "addition_mm").placeholderText().startswith("by rule 4")
    user.type("yield_mpa", "420")
    user.wait()
    column = [field.name for field in model.fields].index("grade")
    assert model.data(model.index(model.paths.index(path), column)) == "AH32 at 420 MPa"
    assert user.find(QComboBox, "grade").currentText() == "AH32 at 420 MPa"


def unnamed(example="double-hull-tanker"):
    project = shipgui.load(f"example:{example}")
    return project.but(section=project.section.but(spaces=()), corrosion=Corrosion())


def found(user):
    user.wait()
    return [space for space in user.window.workspace.assessment.anatomy.spaces.spaces if not space.is_image]


def colour_at(user, y, z):
    return user.window.drawing.canvas.grab().toImage().pixelColor(user.spot(y, z)).name()


def test_clicks_say_what_spaces_hold_and_each_undoes_with_its_zones(user):
    start = unnamed()
    window = user.open(start)
    first, second, third, *_ = (space.cell.middle for space in found(user))
    user.do("Say What Spaces Hold")
    user.click_at(*first)
    assert [(space.name, space.kind) for space in user.project.section.spaces] == [("Ballast 1", "ballast")]
    assert "bottom" in [zone.name for zone in user.project.corrosion.zones]
    user.qtbot.keyClick(window.drawing.canvas, Qt.Key.Key_5)
    user.click_at(-first[0], first[1])
    user.drag(second, third)
    assert [space.name for space in user.project.section.spaces] == ["Fuel 1", "Fuel 2", "Fuel 3"]
    user.click_at(0, -1)
    assert "No plating encloses" in window.drawing.hint.text()
    for _ in range(3):
        user.do("Undo")
    assert user.project == start


def test_accepted_guesses_are_named_and_the_project_holds_their_zones(user):
    window = user.open(unnamed())
    guesses = [space.kind for space in found(user)]
    window.editors.show_page("Spaces")
    user.click("Accept all guesses")
    assert [(space.kind, space.entry is not None) for space in found(user)] == [(kind, True) for kind in guesses]
    assessment = window.workspace.assessment
    assert assessment.project is assessment.entered
    assert not any("guessed" in warning for warning in assessment.warnings)
    assert window.document.history.count() == 1


def test_the_editor_changes_and_removes_a_space_and_the_tint_follows(user):
    window = user.open("example:double-hull-tanker")
    tank = max(found(user), key=lambda space: space.cell.area_m2)
    spot = -tank.cell.middle[0], tank.cell.middle[1] + 4
    of_oil = colour_at(user, *spot)
    page = window.editors.show_page("Spaces").content()
    page.table.view.selectRow(tank.entry)
    assert window.workspace.chosen_spaces == (tank.entry,)
    user.type("name", "No. 3")
    user.choose("kind", "Hold")
    user.wait()
    window.editors.show_page("Ship")
    assert colour_at(user, *spot) != of_oil
    user.hover(*spot)
    assert window.drawing.hint.text().startswith("No. 3 · hold")
    window.editors.show_page("Spaces")
    assert any("“deck” (hold)" in each.text() for each in page.findChildren(QLabel))
    user.click("Delete the selected")
    assert sum(space.entry is None for space in found(user)) == 1


def test_zones_in_use_can_be_added_and_typed_zones_taken_back(user):
    window = user.open(rectangle())
    window.editors.show_page("Zones")
    user.click("Use the proposed zones")
    assert user.project.section.zone_names() == []
    assert [zone.name for zone in user.project.corrosion.zones] == ["hull", "plating"]
    window.document.edit({("corrosion",): rectangle().corrosion}, "test")
    user.wait()
    user.click("Add them to edit")
    assert [zone.name for zone in user.project.corrosion.zones] == ["hull", "plating"]


def test_the_drawing_shows_parts_additions_yield_stresses_and_slips(user):
    coaming = plate("Coaming", (5, 10), (5, 11.5), role="coaming", yield_mpa=420.0, addition_mm=4.0)
    window = user.open(
        with_panels(rectangle(), [*rectangle().section.panels, coaming, plate("Adrift", (2, 5), (4, 5))])
    )
    for name, words in (("Part", "Coaming"), ("Grade", "A at 420 MPa"), ("Corrosion addition", "4")):
        user.choose("Colour by", name)
        assert words in window.drawing.canvas.section_painter.colouring.labels
    user.hover(5, 11)
    assert "A at 420 MPa · Coaming · zone hull · addition 4 mm" in window.drawing.hint.text()
    user.hover(3, 5)
    assert window.drawing.hint.text().startswith("Plating is loose")
