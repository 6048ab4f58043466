import pytest

from shipgui.model.wear.curves import PowerLaw
from shipgui.model.wear.table import WearTable
from tests.engine.wear.test_wear import synthetic_fleet
from tests.support import rectangle


def test_wear_models_are_overlaid_on_the_three_main_plots(user):
    window = user.open("example:box-paik-severe")
    window.editors.show_page("Other models")
    user.click("All")
    user.click("overlaid")
    user.wait()
    assert all(any(name.startswith("Melchers: ") for name in view.legend.readings()) for view in window.plots.views)
    ivanov = window.plots.views[0].legend.readings()["Ivanov: deck"]
    assert float(ivanov) == pytest.approx(3.6463, abs=0.001)  # table F2


def test_a_preset_and_a_table_are_chosen_for_a_zone_and_shown_with_their_source(user):
    user.open(rectangle())
    page = user.study("Wear curves")
    user.window.editors.show_page("Zones")
    user.choose("wear", PowerLaw.TITLE)
    user.choose("wear preset", "Deck plating, ballast")
    user.choose("Show", "Rate")
    user.wait()
    assert page.chart.legend.readings() == {"hull": "0.108"}
    assert "Range:" in page.caption.text() and "spread is assumed" in page.caption.text()
    user.choose("wear", WearTable.TITLE)
    user.click("Add a row")
    assert [row.years for row in user.project.corrosion.zones[0].wear.rows] == [10, 25, 30]


def test_a_fleets_readings_are_fitted_and_given_to_a_zone(user, tmp_path):
    rows = (
        f"{age:g};{loss:.2f}".replace(".", ",")
        for age, loss in zip(*synthetic_fleet(lambda t: 0.1 * t, "weibull"), strict=True)
    )
    (tmp_path / "fleet.csv").write_text("Synthetic readings\nAge (years);Wastage (mm)\n" + "\n".join(rows))
    user.open(rectangle())
    page = user.study("Fit a curve")
    user.paths = [tmp_path / "fleet.csv"]
    user.click("Load readings…")
    user.wait()
    user.type("coating_life_years", "6,5", page)
    user.wait()
    assert "Kolmogorov" in page.caption.text()
    user.choose("Use the fit", "For zone hull")
    zone = user.project.corrosion.zones[0]
    assert (zone.coating_life_years, zone.wear.coefficient_mm) == (6.5, pytest.approx(0.1, rel=0.08))


def test_play_runs_the_years_and_the_densities_follow(user):
    window = user.open("example:box-paik-severe")
    page = user.study("Densities")

    def likeliest_modulus():
        user.wait()
        curve = page.modulus.chart.curves[0]
        return curve.x[curve.y.argmax()]

    assert likeliest_modulus() == pytest.approx(3.154, abs=0.02)
    window.age_bar.slider.setValue(117)
    user.click("Play the years")
    user.qtbot.waitUntil(lambda: window.workspace.age == 30)
    assert likeliest_modulus() < 2.7


def test_each_headline_number_leads_to_its_working(user):
    window = user.open("example:box-paik-severe")
    window.showNormal()  # maximised offscreen, it is so narrow that the question marks give way to the figures
    window.resize(1366, 745)
    user.wait()
    user.study("Verdict")
    user.click("How this was computed")
    text = user.study(window.studies.current).text.toPlainText()
    assert "Z = I / (distance from the neutral axis to the deck)" in text
    assert "= 3.154 m³" in text and "Source: Chowdhury 2007" in text


def test_the_methods_stand_side_by_side(user):
    user.open("example:box-paik-severe")
    page = user.study("Side by side")
    found = {row[0]: row[1] for row in page.answers.listing.rows}
    assert list(found) == ["Second moments", "FORM", "SORM", "Convolution", "Simulation"]
    assert [found[name] for name in ("SORM", "Convolution", "Simulation")] == pytest.approx([2.335] * 3, abs=0.03)
    assert page.design_point.listing.rows[0][0] == "Yield stress"
