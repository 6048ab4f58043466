from PySide6.QtCore import Qt
from PySide6.QtWidgets import QMenu

import shipgui
from shipgui.display.main_charts import FLEET
from shipgui.engine.verdict.finding import SUBJECTS
from shipgui.gui.pages.arrangement import PAGES
from shipgui.gui.pages.verdict import EVIDENCE
from tests.support import rectangle
from tests.test_verdict import GAUGED, SMALL

LEFT = Qt.MouseButton.LeftButton


def click_legend(user, view, label):
    user.qtbot.mouseClick(view.legend, LEFT, pos=view.legend.boxes()[label].center().toPoint())


def test_every_subject_has_its_evidence_on_a_page():
    assert set(SUBJECTS) - set(EVIDENCE) == {"drawing"} and set(EVIDENCE.values()) <= set(PAGES)


def test_a_line_leads_to_its_evidence_at_its_age_and_selects_its_members(user):
    window = user.open(GAUGED)
    user.wait()
    page, height = user.study("Verdict"), window.age_bar.height()
    assert page.findings.item(0).text().startswith("Act: Gauged at 15 years: 1 to renew (Bottom)")
    assert window.age_bar.verdict.text().startswith("Gauged at 15 years")
    first = page.findings.visualItemRect(page.findings.item(0))
    user.qtbot.mouseClick(page.findings.viewport(), LEFT, pos=first.center())
    assert (window.studies.current, window.workspace.age, window.workspace.picked) == ("Findings", 15, "Bottom")
    user.qtbot.mouseClick(user.study("Verdict").tiles[2].title, LEFT)
    assert window.studies.current == "Renewal limits" and window.age_bar.height() == height


def test_a_click_on_the_legend_switches_a_curve_and_is_remembered(user):
    view = user.open(SMALL).plots.views[0]
    assert set(view.legend.readings()) == {"Deck", "Keel"}
    for label in ("Deck", "Keel"):  # the last line cannot be switched off
        click_legend(user, view, label)
    assert "Deck" in view.legend.boxes()
    next(action for action in user.window.review.picture_menu(view).actions() if action.text() == FLEET).trigger()
    assert {curve.label for curve in view.chart.curves} == {"Keel", FLEET}
    assert set(user.open(SMALL).plots.views[0].legend.readings()) == {"Keel", FLEET}


def test_the_keyboard_switches_a_curve_that_the_legend_has_no_room_to_name(user):
    view = user.open("example:double-hull-tanker").plots.views[2]
    assert len({box.top() for box in view.legend.boxes().values()}) <= 2
    assert view.legend.focusPolicy() == Qt.FocusPolicy.TabFocus
    user.qtbot.keyClick(view.legend, Qt.Key.Key_Space)
    menu = view.legend.findChild(QMenu)
    menu.setActiveAction(next(action for action in menu.actions() if action.text() == "Z < 85 %"))
    user.qtbot.keyClick(menu, Qt.Key.Key_Return)
    assert set(view.legend.readings()) == {"Worst member", "Hull girder", "Z < 85 %"}
    ticked = {action.text() for action in user.window.review.picture_menu(view).actions() if action.isChecked()}
    assert ticked == set(view.legend.readings())


def test_an_index_leads_to_its_own_sense(user):
    tanker = shipgui.load("example:double-hull-tanker")
    window = user.open(shipgui.change(tanker, "criteria", "yield_target", "worn_beta", to=5.5))  # so that it governs
    tile = user.study("Verdict").tiles[0]
    assert "Yield index, hog" in tile.toolTip() and tile.title.text().endswith("hog ›")
    user.qtbot.mouseClick(tile.title, LEFT)
    assert window.studies.on_view.chart.legend.readings()["Yield, annual"] == tile.value.text()


def test_another_ship_never_shows_the_results_of_the_last_and_opens_at_its_survey(user, tmp_path):
    window = user.open(SMALL)
    page = user.study("Collapse check")
    shipgui.save(GAUGED, tmp_path / "gauged.ship")
    window.files.open(str(tmp_path / "gauged.ship"))
    assert window.studies.on_view.text() == "Working…"
    window.studies.show_page("Collapse check")
    assert not page.isVisible() and window.workspace.complete is None
    user.wait()
    assert page.isVisible() and window.workspace.age == 15


def test_a_ship_that_fails_its_rules_says_so_in_a_headline_and_is_sized_to_meet_them(user):
    user.open(rectangle(deck=4).but(ship=SMALL.ship))
    assert user.study("Verdict").tiles[1].value.text() == "Fail"
    assert user.study("Size").goal.root.kind == "rules"
    user.window.workspace.goal.edit({("kind",): "yield"}, "goal")
    assert user.study("Size").goal.root.kind == "yield"
