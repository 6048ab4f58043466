"""What a small screen has no room for is still within reach."""

import pytest
from PySide6.QtGui import QGuiApplication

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
