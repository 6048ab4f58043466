"""Plots and the drawing as vector figures, and the files that they are saved as."""

from collections.abc import Callable
from pathlib import Path

import numpy as np
from PySide6.QtCore import QBuffer, QIODevice, QMarginsF, QPointF, QRectF, QSize, QSizeF, Qt
from PySide6.QtGui import (
    QColor,
    QFont,
    QFontMetricsF,
    QGuiApplication,
    QImage,
    QPageSize,
    QPainter,
    QPdfWriter,
    QPolygonF,
    QTransform,
)
from PySide6.QtSvg import QSvgGenerator

from shipgui.display.core.chart import Chart
from shipgui.display.section.colouring import Colouring
from shipgui.engine.assessment import Assessment
from shipgui.files import disk
from shipgui.gui.drawing.painting.section_painter import SectionPainter
from shipgui.gui.drawing.painting.shapes import Shapes
from shipgui.gui.plots.axes import extent, on_axis, padded, ticks_of
from shipgui.gui.plots.legend import LegendLayout, curve_pen
from shipgui.gui.plots.marks import Marks
from shipgui.gui.widgets.theme import LIGHT
from shipgui.version import __version__

DOTS_AN_INCH = 144
FIGURE = QRectF(0, 0, 960, 600)
KINDS = {".png": "Picture", ".svg": "Vector picture", ".pdf": "PDF", ".csv": "Its numbers"}
Figure = Callable[[QPainter, QRectF], None]
Align = Qt.AlignmentFlag


def paper_font(pixels: int = 17, bold: bool = False) -> QFont:
    """Unhinted, so that text measures the same on every device."""
    font = QFont(QGuiApplication.font())
    font.setPixelSize(pixels)
    font.setHintingPreference(QFont.HintingPreference.PreferNoHinting)
    font.setBold(bold)
    font.setFeature(QFont.Tag("liga"), 0)  # or a reader could not search for "flange"
    return font


def paint_chart(chart: Chart, cursor_x: float | None, painter: QPainter, area: QRectF) -> None:
    font, small = paper_font(16), paper_font(15)
    legend, metrics = LegendLayout(chart, font, area.width(), cursor_x), QFontMetricsF(small)
    line, box = metrics.height(), padded(extent(chart), chart)
    painter.save()
    painter.translate(area.topLeft())
    legend.paint(painter, LIGHT, cursor_x)
    plot = QRectF(0, 0, area.width(), area.height()).adjusted(3 * line, legend.height + line / 2, -line, -2.3 * line)
    xs, ys = ticks_of(chart, box, plot.size(), line * 1.3)
    plot.setLeft(max([plot.left(), *(metrics.horizontalAdvance(text) + line for _, text in ys)]))
    across, up = plot.width() / box.width(), -plot.height() / box.height()
    to_view = QTransform(across, 0, 0, up, plot.left() - across * box.left(), plot.bottom() - up * box.top())
    painter.setFont(small)
    painter.setPen(QColor(LIGHT.muted))
    for x, text in xs:
        painter.drawText(
            QRectF(to_view.map(QPointF(x, 0)).x() - 60, plot.bottom() + 2, 120, line), Align.AlignCenter, text
        )
    for y, text in ys:
        place = QRectF(0, to_view.map(QPointF(0, y)).y() - line / 2, plot.left() - 6, line)
        painter.drawText(place, Align.AlignRight | Align.AlignVCenter, text)
    painter.drawText(
        QRectF(plot.left(), plot.bottom() + line * 1.1, plot.width(), line), Align.AlignCenter, chart.x_label
    )
    marks = Marks(chart, box, LIGHT, small)
    marks.paint(painter, to_view, ([x for x, _ in xs], [y for y, _ in ys]))
    for curve in sorted((each for each in chart.curves if each.style != "points"), key=lambda each: not each.is_ghost):
        pen, heights = curve_pen(curve, LIGHT, line / 9), on_axis(chart, curve.y)
        pen.setCosmetic(False)
        painter.setPen(pen)
        points = np.column_stack([curve.x, np.clip(heights, box.top(), box.bottom())])
        for part in np.split(points, np.flatnonzero(~np.isfinite(heights))):
            painter.drawPolyline(to_view.map(QPolygonF([QPointF(*p) for p in part.tolist() if np.isfinite(p[1])])))
    marks.paint_over_lines(painter)
    painter.restore()


def paint_section(assessment: Assessment, at: int, colouring: Colouring, painter: QPainter, area: QRectF) -> None:
    drawing = SectionPainter(assessment, at, Shapes(assessment.layout), colouring, LIGHT, paper_font(15), area)
    painter.save()
    drawing.paint(painter, drawing.fitted())
    painter.restore()


def pdf_writer(buffer: QBuffer, size: QPageSize, title: str) -> QPdfWriter:
    buffer.open(QIODevice.OpenModeFlag.WriteOnly)
    writer = QPdfWriter(buffer)
    writer.setResolution(DOTS_AN_INCH)
    writer.setPageSize(size)
    writer.setPageMargins(QMarginsF())
    writer.setTitle(title)
    writer.setCreator(f"shipgui {__version__}")
    return writer


def image_of(figure: Figure) -> QImage:
    image = QImage((FIGURE.size() * 2).toSize(), QImage.Format.Format_RGB32)
    image.fill(QColor(LIGHT.paper))
    with QPainter(image) as painter:
        painter.scale(2, 2)
        figure(painter, FIGURE)
    return image


def save_figure(figure: Figure, title: str, path: Path) -> None:
    buffer, suffix = QBuffer(), path.suffix.lower()
    if suffix == ".png":
        image_of(figure).save(buffer, "PNG")  # type: ignore[call-overload]
    else:
        device: QPdfWriter | QSvgGenerator
        if suffix == ".pdf":
            device = pdf_writer(buffer, QPageSize(QSizeF(FIGURE.size()) / DOTS_AN_INCH, QPageSize.Unit.Inch), title)
        else:
            device = QSvgGenerator()
            device.setOutputDevice(buffer)
            device.setSize(QSize(FIGURE.size().toSize()))
            device.setViewBox(FIGURE)
            device.setTitle(title)
        with QPainter(device) as painter:
            painter.fillRect(FIGURE, QColor(LIGHT.paper))
            figure(painter, FIGURE)
    disk.write_bytes(path, bytes(buffer.data().data()))
