import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QMessageBox

import shipgui
from shipgui.gui.editors.panel import GROUPS
from shipgui.gui.pages.arrangement import ANSWERS, PAGES
from tests.support import rectangle


def tabs(bar):
    return [bar.tabText(number) for number in range(bar.count()) if bar.isTabVisible(number)]


def test_a_title_names_one_page_and_a_button_serves_one_question():
    assert len(PAGES) == sum(map(len, ANSWERS.values()))
    buttons = [button for entries in ANSWERS.values() for button in {entry.button for entry in entries}]
    assert len(buttons) == len(set(buttons))


def test_tabs_buttons_and_keys_return_to_where_they_were_left(user):
    window = user.open(rectangle())
    assert tabs(window.studies.tabs) == ["Verdict", "Strength", "Ageing", "Survey", "Design", "Learn"]
    window.studies.tabs.setCurrentIndex(1)
    user.click("Section")
    window.studies.choice.textActivated.emit("Modulus sheet")
    user.do("Ageing")
    user.do("Strength")
    assert window.studies.current == "Modulus sheet"
    seen = []
    for key in (Qt.Key.Key_2, Qt.Key.Key_4, Qt.Key.Key_2, Qt.Key.Key_3):
        user.qtbot.keyClick(window, key, Qt.KeyboardModifier.ControlModifier)
        seen.append(window.editors.current)
    assert seen == ["Stiffeners", "Loads", "Stiffeners", "Spaces"]


def test_a_papers_study_brings_its_inputs_and_an_empty_page_offers_to_fill_itself(user):
    window = user.open(rectangle())
    assert not set(GROUPS["Papers"].editors) & set(window.editors.offered)
    assert "Repair" not in window.studies.offered
    user.study("One profile")
    assert window.editors.current == "One profile"
    user.study("Verdict")
    assert "One profile" not in window.editors.offered
    page = user.study("Maintained plate")
    assert not page.isVisible()
    user.click("Add a maintained plate")
    user.wait()
    assert page.isVisible()
    assert page.chart.chart.curves


@pytest.mark.parametrize(
    ("name", "page", "absent"),
    [
        ("bulb-melchers", "One profile", {"Strength", "Survey"}),
        ("maintained-plate", "Maintained plate", {"Strength", "Survey"}),
        ("box-paik-severe", "Properties", set()),
    ],
)
def test_a_papers_example_opens_on_its_subject(user, name, page, absent):
    window = user.open(f"example:{name}")
    assert window.studies.current == page
    assert set(ANSWERS) - set(tabs(window.studies.tabs)) == absent
    assert window.plots.views[1].isHidden() == name.startswith("box")


def test_a_baseline_is_named_saved_and_left_behind_with_its_ship(user, tmp_path):
    window = user.open(rectangle(deck=12))
    user.wait()
    user.study("Compare")
    user.click("Pin this design")
    user.type("name", "Tender", window.studies)
    user.type("thickness_mm", "14")
    assert "Tender" in user.study("Compare").results.listing.note
    window.drawing.colour_by.setCurrentText("Wastage")
    user.paths = [path := tmp_path / "review.ship"]
    user.do("Save")
    saved = shipgui.load(path)
    assert saved.baseline == rectangle(deck=12).but(name="Tender")
    assert shipgui.change(saved, "ship", "length_m", to=150).baseline == saved.baseline
    with pytest.raises(shipgui.InputError, match="baseline of its own"):
        shipgui.change(saved, "baseline", to=saved)

    user.do("Pin This Design")
    assert (user.project.baseline.section, user.project.baseline.baseline) == (saved.section, None)
    user.answers = [QMessageBox.StandardButton.Discard]
    window.files.open("example:box-ivanov")
    user.wait()
    assert window.workspace.baseline is window.workspace.assessment.baseline is None
    assert window.drawing.colour_by.currentText() == "Thickness"
    window.files.open(str(path))
    user.wait()
    assert [row[1:] for row in user.study("Compare").inputs.listing.rows] == [["12 mm", "14 mm"]]


def test_what_is_presented_is_chosen_while_presenting(user):
    window = user.open(rectangle())
    user.wait()
    views = window.drawing, window.studies, *window.plots.views

    def shown():
        return [view for view in views if view.isVisible()]

    user.do("Present")
    user.choose("On view", window.plots.views[2].chart.title.partition(",")[0])
    assert shown() == [window.plots.views[2]]
    user.choose("On view", "Densities")
    assert (shown(), window.studies.current) == ([window.studies], "Densities")
    user.choose("On view", "Drawing and plots")
    assert shown() == [window.drawing, *window.plots.views]
    user.choose("On view", "Compare")
    user.click("Leave")
    assert shown() == list(views)
