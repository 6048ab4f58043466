"""Follows the manual's steps, and holds the figures and names that it quotes to those in the window."""

import re

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QLineEdit, QTableView

from shipgui.display.verdict import verdict
from tests.gui.section.test_modelling import SHIFT, type_on_drawing
from tests.support import ROOT, rectangle

TANKER = "example:double-hull-tanker"


def page(name):
    return " ".join((ROOT / "docs" / f"{name}.md").read_text("utf-8").split())


def click_cell(user, view, name, column=0, keys=Qt.KeyboardModifier.NoModifier):
    model = view.model()
    row = next(row for row in range(model.rowCount()) if model.index(row, 0).data() == name)
    view.scrollTo(model.index(row, column))
    view.setFocus()
    spot = view.visualRect(model.index(row, column)).center()
    user.qtbot.mouseClick(view.viewport(), Qt.MouseButton.LeftButton, keys, spot)


def to_act_on(user):
    user.wait()
    return [line.text for line in verdict(user.window.workspace.complete) if line.severity == "act"]


def draw_the_coaster(user):
    steps = page("drawing").split("## The tools")[0]
    typed = re.findall(r"`(.*?)`", steps)
    user.in_dialogs = [
        lambda dialog: (dialog.kinds.setCurrentRow(dialog.kinds.count() - 1), user.click("Create", dialog))
    ]
    user.do("New")
    user.wait()
    type_on_drawing(user, *typed[:5], "", *typed[5:7], "")
    girders, rounding, spaces = re.findall(r"\*\*Section > (.*?)\*\*", steps)
    for command, entry in zip((girders, rounding), typed[7:9], strict=True):
        user.do(command)
        type_on_drawing(user, entry)
    user.drag((-0.6, 8.4), (8.2, -0.5), SHIFT)
    user.click("Longitudinal")
    type_on_drawing(user, typed[9])
    user.click_at(7.5, 3.8)
    user.click_at(7.5, 6.02, SHIFT)
    user.click("Transverse")
    type_on_drawing(user, typed[10])
    user.do(spaces)
    user.wait()


def thicken_the_coaster(user):
    plates = user.find(QTableView, "Plates")
    click_cell(user, plates, "Sheer strake")
    click_cell(user, plates, "Coaming", keys=SHIFT)
    user.type("thickness_mm", re.search(r"Set \*\*Thickness\*\* to `(.*?)`", page("drawing"))[1])


def test_the_coaster_fails_until_it_is_given_its_scantlings(user):
    user.open(rectangle())
    draw_the_coaster(user)
    assert to_act_on(user)
    thicken_the_coaster(user)
    assert not to_act_on(user)


def test_the_first_study_thins_the_deck_and_sizes_it_back(user):
    window, text = user.open(TANKER), page("first-study")
    user.wait()
    user.do("Pin This Design")
    assert window.studies.current == "Compare"
    click_cell(user, user.find(QTableView, "Plates"), "Deck 1")
    assert user.find(QLineEdit, "thickness_mm").text() == re.search(r"replace (\d+) with", text)[1]
    user.type("thickness_mm", re.search(r"replace \d+ with (\d+)", text)[1])
    assert to_act_on(user)[0].startswith("Deck 1 fails in buckling")
    sizing = user.study("Size")
    assert f"leave it at *{sizing.members.currentText()}*" in text
    user.click("Apply")
    assert not to_act_on(user)
    assert f"{user.find(QLineEdit, 'thickness_mm').text()} mm is the least" in text


def test_typing_on_a_name_in_a_list_renames_nothing_but_f2_does(user):
    user.open(rectangle())
    before, plates = user.project, user.find(QTableView, "Plates")
    click_cell(user, plates, "Deck")
    type_on_drawing(user, "11")
    assert user.project == before
    for column, start in ((1, None), (0, Qt.Key.Key_F2)):
        click_cell(user, plates, "Deck", column)
        if start:
            user.qtbot.keyClick(plates, start)
        type_on_drawing(user, "11")
    strakes = {strake.name: strake for panel in user.project.section.panels for strake in panel.strakes}
    assert strakes["11"].thickness_mm == 11


def test_the_targets_are_those_of_the_manual(user):
    user.open(TANKER)
    criteria, text = user.project.criteria, page("methods")
    for name, target in (("First yield", criteria.yield_target), ("Collapse", criteria.collapse_target)):
        assert f"| {name} | {target.beta:.1f} | {target.worn_beta:.1f} |" in text


def test_the_classroom_exercise_quotes_the_window(user):
    window, text = user.open("example:box-paik-severe"), page("classroom")

    def working_at(age):
        window.workspace.set_age(age)
        return user.study("Working").text.toPlainText()

    def legend(plot):
        user.wait()
        return {name: " ".join(said.split()) for name, said in window.plots.views[plot].legend.readings().items()}

    assert len(to_act_on(user)) == 2
    at_ten = working_at(10)
    assert all(figure in text and figure in at_ten for figure in ("= 3.663 m³", "σ = 0.111 m³"))
    assert f"*Z < 90 %* {legend(2)['Z < 90 %']}" in text
    assert f"*Hull girder* reads only {legend(2)['Hull girder']}" in text

    window.editors.show_page("Other models")
    models = user.find(QTableView, "Models to compare")
    click_cell(user, models, "Ivanov")
    click_cell(user, models, "Melchers", keys=SHIFT)
    user.click("overlaid")
    ivanov, melchers = (legend(2)[f"{name}: hull girder"] for name in ("Ivanov", "Melchers"))
    assert f"falls to {ivanov} with Ivanov's wear, and to {melchers} with Melchers'" in text
    user.click("overlaid")

    assert "σ = 0.176 m³" in text and "σ = 0.176 m³" in working_at(20)
    window.editors.show_page("Zones")
    user.type("zone_correlation", "1")
    assert "σ = 0.236 m³" in text and "σ = 0.236 m³" in working_at(20)
    user.do("Undo")

    user.do("Plot the Reliability")
    working_at(0)
    new = legend(1)["Yield, sag"]
    assert "β = −2.56" in text and "β = −2.56" in working_at(20)
    assert f"is {new} when new and {legend(1)['Yield, sag']} at 20 years" in text


def test_every_command_of_the_menus_is_in_the_manual(user):
    menus, text = user.open(rectangle()).menus.menus, page("use") + page("drawing")
    for title in ("File", "Section", "Survey", "Review", "View"):
        names = {action.text().replace("&", "").removesuffix("…") for action in menus[title].actions()}
        assert not {name for name in names - {"Quit"} if name not in text}
