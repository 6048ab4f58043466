import csv

import pytest
from PySide6.QtCore import Qt
from PySide6.QtGui import QGuiApplication, QImage
from PySide6.QtWidgets import (
    QAbstractButton,
    QAbstractItemView,
    QComboBox,
    QGraphicsView,
    QLabel,
    QLineEdit,
    QSlider,
    QTabBar,
    QTextBrowser,
)

import shipgui
from shipgui.gui.pages.arrangement import PAGES as STUDIES
from shipgui.gui.plots.view import ChartView
from tests.pdfs import text_of

TANKER = "example:double-hull-tanker"


def ghosts(chart):
    return [curve for curve in chart.curves if curve.label == "Baseline"]


def rows(view):
    return {row[0]: row[1:] for row in view.listing.values()[1:]}


def test_pin_thin_size_present_and_report(user, tmp_path):
    window = user.open(TANKER)
    user.wait()
    user.do("Pin This Design")
    user.type("thickness_mm", "11")
    page = user.study("Compare")
    assert rows(page.inputs) == {"Deck 1 › Thickness": ["19 mm", "11 mm"]}
    assert rows(page.results)["Steel, t/m"][2] == pytest.approx(-2 * 3.502 * 0.008 * 7.85, rel=1e-3)
    assert all(ghosts(view.chart) for view in window.plots.views)
    painter = window.drawing.canvas.section_painter
    assert [painter.shapes.members[number].name for number in painter.changed] == ["Deck 1"]

    thinned = user.project
    user.do("Size to a Goal")
    user.choose("kind", "Meet the rules")
    user.wait()
    user.click("Apply")
    user.wait()
    assert "met already" in user.study("Size").answer.text()
    assert 0.95 < max(used for name, used in shipgui.assess(user.project, [0]).values.items() if "check." in name) <= 1
    user.do("Undo")
    assert user.project == thinned

    usual = window.plots.fontMetrics().height()
    user.do("Present")
    assert window.isFullScreen()
    assert window.plots.views[0].fontMetrics().height() > 1.25 * usual
    user.type("thickness_mm", "20", window.presenter.bar)
    user.qtbot.keyClick(window.age_bar.slider, Qt.Key.Key_End)
    user.wait()
    readings = window.plots.views[0].legend.readings()
    pinned = {curve.twin: curve.y[-1] for curve in window.plots.views[0].chart.curves if curve.is_ghost}
    assert float(readings["Deck"]) > pinned["Deck"]
    assert float(readings["Baseline"]) == pytest.approx(pinned["Keel"], abs=0.005)  # which governs
    assert window.workspace.age == 30
    user.click("Inputs")
    assert window.editors.isVisible()
    user.click("Leave")
    assert window.plots.views[0].fontMetrics().height() == usual
    assert window.studies.isVisible()

    user.paths, user.in_dialogs = (
        [tmp_path / "review.pdf"],
        [lambda dialog: user.click("Save…", dialog), lambda _: None],
    )
    user.do("Report")
    assert "Deck 1 › Thickness" in text_of(tmp_path / "review.pdf")


def test_another_file_as_the_baseline_is_a_ghost_on_the_studies(user, tmp_path):
    window = user.open(TANKER)
    shipgui.save(shipgui.change(user.project, "ship", "length_m", to=240), tmp_path / "longer.ship")
    user.paths, user.in_dialogs = [tmp_path / "longer.ship"], [lambda _: None]
    user.do("Pin Another File")
    user.do("Enlarge the Study")  # so that a table has its plot under it
    for name in (
        "Reliability",
        "Moment–curvature",
        "Collapse check",
        "Renewal limits",
        "Members to renew",
        "Wear curves",
        "One profile",
        "Buckling",
        "Forecast",
        "Densities",
    ):
        page = user.study(name)
        user.wait()
        assert ghosts(page.findChild(ChartView).chart), name
    user.do("Clear the Baseline")
    assert not ghosts(window.plots.views[0].chart)


def test_a_cancelled_or_failed_report_leaves_the_old_file(user, tmp_path, monkeypatch):
    user.open(TANKER)
    (path := tmp_path / "old.pdf").write_bytes(b"old")
    monkeypatch.setattr(type(user), "wait", lambda _: None)

    def save(dialog):
        user.click("Save…", dialog)

    user.paths, user.in_dialogs = [path], [save, lambda dialog: user.click("Cancel", dialog)]
    user.do("Report")
    assert (path.read_bytes(), user.messages) == (b"old", [])

    def full_disk(_):
        raise OSError(28, "No space left on device")

    monkeypatch.setattr("os.fsync", full_disk)
    user.paths, user.in_dialogs = [path], [save, lambda _: None]
    user.do("Report")
    assert "no space left" in user.messages[0]
    assert [each.read_bytes() for each in tmp_path.glob("*old*")] == [b"old"]


@pytest.mark.parametrize("number", [0, 1], ids=["drawing", "plot"])
def test_a_picture_is_copied_or_saved(user, tmp_path, number):
    window = user.open(shipgui.change(shipgui.load(TANKER), "corrosion", "alternatives", 0, "overlaid", to=True))
    window.document.edit({("corrosion", "alternatives", 0, "name"): "=1+1"}, "name")
    user.wait()

    def choose(menu):
        window.menus.menus[menu].aboutToShow.emit()
        window.menus.menus[menu].actions()[number].trigger()

    choose("Copy a Picture")
    assert QGuiApplication.clipboard().image().width() == 1920
    for suffix in (".png", ".svg", ".pdf", ".csv"):
        user.paths = [tmp_path / f"picture{suffix}"]
        choose("Save a Picture")
    assert QImage(str(tmp_path / "picture.png")).height() == 1200
    assert ("Keel", "NA 9.")[1 - number] in (tmp_path / "picture.svg").read_text("utf-8")
    assert b"/Image" not in (tmp_path / "picture.pdf").read_bytes().replace(b"/ImageB", b"").replace(b"/ImageC", b"")
    cells = {cell for row in csv.reader((tmp_path / "picture.csv").read_text("utf-8-sig").splitlines()) for cell in row}
    assert ("Deck 1", "'=1+1: keel")[number] in cells
    assert window.review.picture_menu(window.plots.views[0].plot.viewport())


def test_every_control_has_a_name_a_tooltip_and_the_keyboard(user):
    window, lacking = user.open(TANKER), set()
    pages = [*map(window.editors.show_page, window.editors.pages)]
    pages += STUDIES
    for page in pages:
        if isinstance(page, str):
            user.study(page)
        else:
            window.editors.show_page(next(name for name, each in window.editors.pages.items() if each is page))
        for kind in (QLineEdit, QComboBox, QSlider, QAbstractButton, QAbstractItemView):
            for control in window.central.findChildren(kind):
                if control.isVisible() and not isinstance(control.parent(), QAbstractItemView | QTabBar):
                    by_keys = (
                        control.focusPolicy() & Qt.FocusPolicy.TabFocus or getattr(control, "group", lambda: None)()
                    )
                    if not (control.accessibleName() and by_keys and (control.toolTip() or kind is QAbstractItemView)):
                        lacking.add((type(control).__name__, control.objectName(), control.accessibleName()))
    assert not lacking
    keys = [key.toString() for action in window.menus.actions.values() for key in action.shortcuts()]
    assert len(keys) == len(set(keys))


@pytest.mark.sampled(every=4)
@pytest.mark.parametrize(
    "name", ["container-ship", "bulk-carrier-170k", "tanker-70b", "bulb-melchers", "maintained-plate"]
)
def test_every_page_of_each_kind_of_project_shows_something_or_says_why_not(user, name):
    window = user.open(f"example:{name}")
    for editor in window.editors.pages:
        window.editors.show_page(editor)
    for title in (title for title in STUDIES if title not in ("Where steel pays", "Side by side")):
        user.study(title)
        user.wait()
        page = window.studies.on_view
        shown = [view for kind in (QAbstractItemView, QTextBrowser, QGraphicsView) for view in page.findChildren(kind)]
        shown += [words for words in page.findChildren(QLabel) if words.text()]
        assert any(each.isVisible() for each in shown), title
