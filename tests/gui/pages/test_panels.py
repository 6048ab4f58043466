import numpy as np

from shipgui.gui.drawing.canvas import Canvas


def labels(page):
    return [curve.label for curve in page.chart.chart.curves]


def test_a_click_on_a_longitudinal_shows_its_panel_and_the_drawing_shows_the_weakest(user):
    window = user.open("example:bulk-carrier")
    page = user.study("Buckling").curves
    user.click("Plot")
    member = next(m for m in window.workspace.assessment.layout.members if m.name == "Hopper L3")
    canvas: Canvas = window.drawing.canvas
    canvas.zoom(5, canvas.view.screen(*member.foot))
    user.click_at(*member.place(250, 0))
    user.wait()
    assert (page.chart.chart.title, labels(page)) == ("Hopper L3: index", ["Plate", "Beam-column", "Torsional"])
    assert "in hogging" in page.caption.text()
    user.choose("Colour by", "Panel reliability")
    colouring, members = canvas.section_painter.colouring, window.workspace.assessment.layout.members
    depth = [abs(m.foot[1] - 8.4) for m in members]
    assert depth[np.argmax(colouring.of_member)] > 6  # the weakest lies in a flange
    assert ((colouring.of_member >= 0) == [bool(m.profile) for m in members]).all()


def test_formulas_are_compared_and_one_is_chosen(user):
    user.open("example:tanker-90b")
    assert len(labels(user.study("Panel formulas"))) == 12
    before = user.plotted()
    user.choose("plate_formula", "Faulkner, ABS, API")
    assert user.plotted()[1] != before[1]
    assert "Model uncertainty" in labels(user.study("Panel variance"))


def test_a_simulation_refines_in_the_background_and_can_be_cancelled(user):
    user.open("example:tanker-90b")
    page = user.study("Simulation")
    user.choose("Limit state", "Panel: plate")
    user.choose("Sampling", "Latin hypercube")
    user.click("Refine")
    user.wait()
    assert page.chart.chart.note.startswith(("0.109", "0.110"))  # recomputed: 0.1098
    user.choose("Samples", "17 million")
    user.click("Refine")
    user.click("Cancel")
    assert not page.worker.is_busy and page.start.isVisible()
    user.choose("Limit state", "Hull yield, sagging")
    user.choose("Estimator", "Count failures")
    user.choose("Samples", "65 thousand")
    user.click("Refine")
    user.wait()
    assert page.chart.chart.note.startswith("No failure seen: under 4.6·10⁻⁵")


def test_the_maintained_plate_opens_on_its_sweep(user):
    window = user.open("example:maintained-plate")
    page = user.study("Maintained plate")
    assert labels(page) == ["10", "15.2", "20"]
    user.choose("vary", "Replacement limit, %")
    user.type("values", "60; 80")
    user.type("interval_years", "4")
    user.wait()
    assert labels(page) == ["60", "80"]
    assert "replaced at 16 years" in window.age_bar.verdict.text()
