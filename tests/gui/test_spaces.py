from PySide6.QtWidgets import QComboBox, QLineEdit

from shipgui.model.core.edit import value_at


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
    assert user.find(QLineEdit, "addition_mm").placeholderText().startswith("by rule 2")
