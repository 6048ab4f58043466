"""Text on the plots and on the drawing keeps clear of lines and of other text."""

from dataclasses import replace
from functools import partial
from itertools import combinations

import numpy as np
import pytest
from msgspec import structs
from PySide6.QtCore import QLineF, QPointF, QRectF
from PySide6.QtGui import QColor, QFont, QImage, QPainter, QTransform

import shipgui
from shipgui.display.core.chart import Chart, Curve, Level
from shipgui.display.report.drawings import condition_drawing
from shipgui.engine.assessment import quick_assessment
from shipgui.gui.drawing.painting.lettering import Strokes
from shipgui.gui.drawing.painting.section_painter import SectionPainter
from shipgui.gui.drawing.painting.shapes import Shapes
from shipgui.gui.paper.figures import image_of, paint_chart, paper_font
from shipgui.gui.plots.legend import LegendLayout
from shipgui.gui.plots.marks import Marks
from shipgui.gui.plots.view import ChartView
from shipgui.gui.widgets.theme import DARK, LIGHT
from tests.engine.survey.records import gauged, reading, with_records, worked_survey

AREA = QRectF(0, 0, 400, 200)  # the charts' units are pixels
ACROSS = np.array([0.0, 400.0])


def marks_of(curves, levels=()):
    font = QFont()
    font.setPixelSize(12)
    return Marks(Chart("", tuple(curves), tuple(levels)), AREA, LIGHT, font)


def letters(box):
    return box.adjusted(0, 0.2 * box.height(), 0, -0.2 * box.height())


def runs_through(line, box):
    return any(box.contains(line.pointAt(share)) for share in np.linspace(0, 1, 2000))


@pytest.mark.parametrize(
    ("curves", "levels"),
    [
        ([(108, 108)], [Level("Limit", 100)]),  # a curve with no point under the label
        ([(20, 20)], [Level("Limit", 100), Level("Target", 107, end_value=130)]),
        ([(80, 80)], [Level("Deck", 108), Level("Keel", 104), Level("Required", 100)]),
        ([(8, 8)], [Level("Survey", 200, upright=True), Level("Limit", 30)]),
    ],
)
def test_no_line_runs_through_a_levels_label(qapp, curves, levels):
    marks = marks_of([Curve("", ACROSS, np.array(ends, dtype=float)) for ends in curves], levels)
    placed = marks.placed_levels(QTransform(), AREA)
    lines = [*(line for _, line, _ in placed), *(QLineF(0, start, 400, end) for start, end in curves)]
    assert not marks.struck
    for level, own, box in placed:
        assert AREA.contains(letters(box))
        assert not any(runs_through(line, letters(box)) for line in lines), level.label
        reach = 2 * box.height()
        assert runs_through(own, box.adjusted(-reach, -reach, reach, reach))
    assert not any(letters(a).intersects(letters(b)) for (*_, a), (*_, b) in combinations(placed, 2))


def test_a_label_with_no_free_place_hides_the_lines_behind_it_in_the_window_and_on_paper(qtbot):
    """The label is blank and long, so what is seen of the black curves in its box is what would strike it."""
    bars = [Curve("", np.array([x, x]), np.array([0.0, 200.0]), "ink") for x in np.arange(0.0, 401, 40)]
    chart = Chart("", tuple(bars), (Level(" " * 30, 100, "danger"),))
    view = ChartView()
    qtbot.addWidget(view)
    view.resize(400, 300)
    view.show_chart(chart)
    view.show()

    def has_a_gap(image):
        pixels = np.frombuffer(image.constBits(), np.uint8).reshape(image.height(), -1, 4)
        is_ink = (abs(pixels[..., :3].astype(int) - pixels[0, 0, :3]) > 100).all(axis=2)
        counts = is_ink[image.height() // 3 : 2 * image.height() // 3].sum(axis=1)
        return (counts < 0.95 * np.median(counts)).sum() > 8  # rows: more than the level's own line takes

    assert has_a_gap(view.plot.grab().toImage())
    assert has_a_gap(image_of(partial(paint_chart, chart, None)))
    assert not has_a_gap(image_of(partial(paint_chart, replace(chart, levels=(Level("", 100, "danger"),)), None)))


def test_labels_follow_a_plot_that_is_resized(qapp):
    marks = marks_of([Curve("", ACROSS, np.array([20.0, 20.0]))], [Level("Limit", 100)])
    for scale in (1, 2):
        to_view = QTransform.fromScale(scale, scale)
        ((_, _, box),) = marks.placed_levels(to_view, to_view.mapRect(AREA))
        assert box.top() == 100 * scale


@pytest.mark.parametrize("theme", [LIGHT, DARK])
def test_a_ghosts_swatch_stands_out_from_the_paper(qapp, theme):
    ghost = Curve("Without surveys", ACROSS, ACROSS, style="dotted", is_ghost=True, recedes=True)
    legend = LegendLayout(Chart("", (ghost,)), paper_font(13), 400, None)
    image = QImage(400, 50, QImage.Format.Format_RGB32)
    image.fill(QColor(theme.paper))
    with QPainter(image) as painter:
        legend.paint(painter, theme, None)
    box, paper = legend.entries[0][1].toRect(), QColor(theme.paper).lightness()
    shades = [image.pixelColor(box.left() + x, box.top() + y).lightness() for x in range(12) for y in range(12)]
    assert max(abs(shade - paper) for shade in shades) > 0.7 * abs(theme.colour(0).lightness() - paper)


def test_a_band_is_painted_between_its_edges(qapp):
    band = np.array([[50.0, 50.0], [100.0, 150.0]])
    image = QImage(400, 200, QImage.Format.Format_RGB32)
    image.fill(QColor("white"))
    with QPainter(image) as painter:
        marks_of([Curve("", ACROSS, band.mean(axis=0), band=band)]).paint(painter, QTransform(), ([], []))
    assert [image.pixelColor(200, y) != QColor("white") for y in (45, 55, 120, 130)] == [False, True, True, False]


@pytest.mark.parametrize("example", ["double-hull-tanker", "bulk-carrier"])
def test_in_present_the_thicknesses_stand_apart_and_off_the_plating_and_the_axis(user, example):
    window = user.open(f"example:{example}")
    user.do("Present")
    user.wait()
    for width in range(600, 900, 25):
        window.drawing.canvas.setFixedSize(width, 650)
        check_thicknesses(window, window.drawing.canvas)


def check_thicknesses(window, canvas):
    canvas.grab()
    painter, view = canvas.section_painter, canvas.view
    figures = []
    for text, box in painter.lettering.written:
        if text[0].isdigit():
            figures.append(QRectF(0, 0, painter.metrics.horizontalAdvance(text), painter.metrics.capHeight()))
            figures[-1].moveCenter(box.center())
    assert len(figures) >= 8
    gap = 0.4 * painter.line
    assert not any(a.adjusted(-gap, 0, gap, 0).intersects(b) for a, b in combinations(figures, 2))
    plating = view.screens(canvas.shapes.lines[canvas.shapes.is_plate].reshape(-1, 2, 2)).reshape(-1, 4)
    axis_m = window.workspace.assessment.section.properties_at(window.workspace.at).neutral_axis_m
    axis = QLineF(*(view.screen(y, axis_m) for y in (canvas.shapes.low[0], canvas.shapes.high[0])))
    lines = [axis, *(QLineF(QPointF(*ends[:2]), QPointF(*ends[2:])) for ends in plating)]
    for box in figures:
        near = [
            line for line in lines if QRectF(line.p1(), line.p2()).normalized().adjusted(-1, -1, 1, 1).intersects(box)
        ]
        assert not any(runs_through(line, box) for line in near)


@pytest.mark.parametrize("left_of_the_deck", [None, 0.5])
def test_no_steel_shows_through_a_callout_and_no_condemned_member_lacks_one(qapp, left_of_the_deck):
    project = worked_survey(shipgui.load("example:double-hull-tanker"))
    deck = [each for each in quick_assessment(project).items if left_of_the_deck and each.name.startswith("Deck")]
    worn = [reading(each.name, left_of_the_deck * each.thickness_mm) for each in deck]
    found = quick_assessment(with_records(project, gauged(21, reading("Inner bottom L3", 7.0), *worn, name="Last")))
    colouring, shapes = condition_drawing(found, found.surveys.latest).colouring, Shapes(found.layout)
    condemned = {text for text in colouring.callouts.values() if "to renew" in text}
    assert len(condemned) > len(deck)
    theme = structs.replace(LIGHT, ink="transparent")  # which leaves only what is behind the letters
    for width in (700, 1000):
        image = QImage(width, 600, QImage.Format.Format_RGB32)
        image.fill(QColor("white"))
        drawing = SectionPainter(found, 0, shapes, colouring, theme, paper_font(15), QRectF(image.rect()))
        with QPainter(image) as painter:
            drawing.paint(painter, drawing.fitted())
        written = [(text, box) for text, box in drawing.lettering.written if "/" in text]
        assert condemned <= {text for text, _ in written}
        assert not any(letters(a).intersects(letters(b)) for (_, a), (_, b) in combinations(written, 2))
        shade = np.frombuffer(image.constBits(), np.uint8).reshape(600, width, 4)[..., :3].min(axis=2)
        for text, box in written:
            left, top, right, bottom = letters(box).adjusted(4, 0, -4, 0).toRect().getCoords()
            assert shade[top:bottom, left:right].min() > 200, text  # steel is darker than any space's tint


def test_text_is_struck_by_just_the_lines_that_run_through_it():
    random = np.random.default_rng(0)
    box = QRectF(30, 40, 40, 12)
    for ends in random.integers(0, 10, (100, 2, 2)) * 10 + 0.7:  # some are level, upright or of no length
        line = QLineF(*ends.ravel())
        assert Strokes(ends[None]).cross(box.center(), box.width(), box.height()) == runs_through(line, box)
