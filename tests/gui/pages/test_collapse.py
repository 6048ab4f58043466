import pytest
from PySide6.QtCore import Qt

from shipgui.engine.collapse.ultimate_moment import STATES


@pytest.fixture
def page(user):
    user.open("example:double-hull-tanker")
    return user.study("Moment–curvature")


def states(user):
    return {STATES[place] for place in user.window.drawing.canvas.section_painter.colouring.elements[1]}


def test_moving_along_the_curve_shows_what_has_failed(user, page):
    assert "Beam-column" in states(user)
    page.bending.picked.emit(0.01)
    assert states(user) == {"Elastic"}
    user.qtbot.keyClick(page.slider, Qt.Key.Key_Home)
    assert user.window.drawing.canvas.section_painter.colouring.title == "Hogging"
    assert {"Yielded", "Torsional"} <= states(user)
    assert page.bending.legend.readings()["Hog"]
    user.study("Verdict")
    assert user.window.drawing.colour_by.currentText() == "Thickness"


def test_a_click_on_an_element_shows_its_curve(user, page):
    user.click_at(5.4, 0)
    assert page.element.chart.title.startswith("Bottom L")
    assert [curve.label for curve in page.element.chart.curves[:3]] == ["Beam-column", "Torsional", "Web"]
    user.click_at(20.25, 0.75)
    assert (page.element.chart.title, page.element.chart.note) == ("Bilge: stress, MPa", "hard corner")


def test_the_main_plots_do_not_wait_for_collapse_and_then_follow_it(user, page):
    view, workspace = user.window.plots.views[1], user.window.workspace
    before, seen = view.legend.readings(), []
    workspace.assessed.connect(lambda: seen.append((workspace.assessment.collapse, view.legend.readings())))
    user.type("thickness_mm", "12")
    user.wait()
    assert seen[0][0] is None
    assert seen[0][1]["Yield, sag"] < before["Yield, sag"]
    assert view.legend.readings()["Collapse, sag"] < before["Collapse, sag"]
