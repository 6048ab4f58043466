"""What a small screen has no room for is still within reach."""

import struct
from dataclasses import replace

import numpy as np
import pytest
from PySide6.QtCore import QByteArray, QSettings
from PySide6.QtGui import QGuiApplication

from shipgui.display.core.chart import Chart, Curve
from shipgui.display.core.listing import Heading, Listing
from shipgui.display.survey.repair import REASON_COLUMN
from shipgui.gui.plots.legend import LegendLayout
from shipgui.gui.widgets.listing_view import ListingView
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


def test_a_narrow_repair_list_wraps_its_reasons_and_keeps_its_sizes_whole(qtbot):
    cells = ["Inner bottom L3", "Starboard", "60", "hull girder, not gauged", "L 300x90x13x17", "AH32"]
    table = ListingView("Repair", fitted=True)
    qtbot.addWidget(table)
    view = table.view
    view.wrap_words(REASON_COLUMN, 0.5)
    table.show_listing(Listing("", [Heading("")] * len(cells), [cells] * 3))
    table.show()
    one_line = view.verticalHeader().defaultSectionSize()
    for lacking, is_wrapped in ((-10, False), (30, True)):
        table.setFixedWidth(view.wanted_width - lacking)
        qtbot.wait(1)
        is_whole = [view.columnWidth(n) > view.fontMetrics().horizontalAdvance(text) for n, text in enumerate(cells)]
        assert is_whole == [True, True, True, not is_wrapped, True, True]
        assert (view.rowHeight(0) > one_line) == is_wrapped
        assert view.viewport().height() >= 3 * view.rowHeight(0)


def test_a_plots_source_takes_no_line_in_the_window_but_is_on_paper(qapp):
    chart = Chart("Z", (Curve("Deck", np.arange(2), np.arange(2)),), note="mean", source="a long source, " * 4)
    in_window, on_paper = (LegendLayout(chart, qapp.font(), 300, None, can_switch) for can_switch in (True, False))
    assert in_window.height == LegendLayout(replace(chart, source=""), qapp.font(), 300, None, True).height
    assert on_paper.note == f"mean; {chart.source}"
