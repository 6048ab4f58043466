"""What a small screen has no room for is still within reach."""

import struct

import pytest
from PySide6.QtCore import QByteArray, QSettings
from PySide6.QtGui import QGuiApplication

from shipgui.gui.window import MainWindow
from tests.test_verdict import GAUGED, SMALL


def test_a_table_and_its_plot_take_turns_until_there_is_room_for_both(user):
    user.open(SMALL)
    page = user.study("Renewal limits")

    def seen():
        user.wait()
        return page.figures.isVisible(), page.curves.isVisible(), page.turn.isVisible()

    assert seen() == (True, False, True)
    user.click("Plot")
    assert seen() == (False, True, True) and page.curves.chart.chart.curves
    user.do("Enlarge the Study")
    assert seen() == (True, True, False)


def test_the_modulus_sheet_shows_one_state_whose_area_is_the_properties(user):
    user.open(SMALL)
    areas = user.study("Properties").table.listing.values()[1][1:4]
    table = user.study("Modulus sheet").table
    for state, area in zip(("As built", "Net", "Mean wear"), areas, strict=True):
        user.choose("Scantlings", state)
        headings, *_, total = table.listing.values()
        assert total[headings.index("A, m²")] == pytest.approx(area)


def test_columns_without_room_are_copied_and_can_be_shown(user):
    user.open(GAUGED)
    view = user.study("Readings").table.view
    assert view.horizontalHeader().hiddenSectionCount()
    view.selectAll()
    view.copy()
    assert "Scattered" in QGuiApplication.clipboard().text()
    user.click("All columns")
    assert not view.horizontalHeader().hiddenSectionCount()


def test_a_headline_figure_is_whole_or_shows_that_it_is_cut(user):
    user.open("example:box-ivanov")
    tile = next(tile for tile in user.study("Verdict").tiles if "m³" in tile.toolTip())
    tile.setFixedWidth(300)
    user.wait()
    figure, needed = tile.value.text(), tile.value.sizeHint().width()
    assert figure.endswith("m³")
    for width, is_whole in ((needed + 8, True), (needed - 4, False), (needed + 60, True)):
        tile.setFixedWidth(width)
        user.wait()
        assert tile.value.text() == figure if is_whole else tile.value.text().endswith("…")
        assert tile.value.fontMetrics().horizontalAdvance(tile.value.text()) <= tile.value.width()
        assert figure in tile.toolTip()
    assert tile.how.isVisible()


def test_a_layout_from_a_screen_of_another_size_gives_way_to_that_of_a_first_start(user):
    user.windows.append(first := MainWindow(SMALL))
    size, state = first.size(), first.windowState()
    assert 0.8 <= size.width() / first.screen().availableSize().width() < 1
    first.close()
    stored = QSettings().value("layout/window").data()
    screen_width = struct.pack(">i", 3 * first.screen().size().width())  # it comes before the last rectangle
    QSettings().setValue("layout/window", QByteArray(stored[:-20] + screen_width + stored[-16:]))
    user.windows.append(second := MainWindow(SMALL))
    assert (second.size(), second.windowState()) == (size, state)
