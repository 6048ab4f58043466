import math
import shutil
import subprocess
import sys

import numpy as np
import pytest
from scipy import special, stats

import shipgui
from shipgui.display.wear.wear_models import describe_fit
from shipgui.engine.wear.fleet_fit import fit_wear
from shipgui.engine.wear.loss_distribution import loss_of
from shipgui.model.panels.maintained_plate import MaintainedPlate
from shipgui.model.simulation import Simulation
from shipgui.model.wear import MODELS
from shipgui.model.wear.curves import Exponential, Ivanov, IvanovPhases, PowerLaw, QinCui, SunBai, YamamotoIkegami
from shipgui.model.wear.fit_options import FitOptions
from shipgui.model.wear.fleet import Guo, Paik
from shipgui.model.wear.immersion import Melchers, MelchersCurve, MelchersProbabilistic, Southwell
from shipgui.model.wear.profile_study import LoneProfile, ProfileStudy
from shipgui.model.wear.table import WearTable
from shipgui.model.wear.zones import Zone
from tests.engine.hull.test_reliability import lognormal, weibull
from tests.support import ROOT, rectangle, with_zones

# A model, an exposure, the mean by its printed formula, and the standard deviation; None is the assumed COV of 0.8.
FORMULAS = [
    (Southwell(form="linear"), 1, 0.114, None),
    (Southwell(), 1, 0.090, None),
    (Southwell(), 10, 0.456, None),
    (MelchersCurve(), 0.5, 0.085, None),
    (MelchersCurve(), 5, 0.245, None),
    (MelchersCurve(), 10, 0.466, None),
    (MelchersCurve(form="power"), 10, 0.1207 * 10**0.6257, None),
    (MelchersProbabilistic(form="linear"), 10, 0.456, 0.301),
    (MelchersProbabilistic(form="bilinear"), 1, 0.09, 0.062),
    (MelchersProbabilistic(form="bilinear"), 10, 0.456, 0.205),
    (MelchersProbabilistic(), 10, 0.084 * 10**0.823, 0.056 * 10**0.823),
    (Melchers(cov=0.12), 20, 0.075 + 5678 / 15**4 + 0.9 * math.exp(0.255), 0.12 * 1.3486),
    (Paik(severity="severe", fitted_coating_years="10"), 10, 2.894, 0.644),
    (Guo(), 8.5, 0.215 * 8.5 ** (2 / 3), 0.349 * 10**0.75 - 0.215 * 8.5 ** (2 / 3)),
    (Ivanov(), 10, 1.0, 0.4),
    (IvanovPhases(), 2, 0.05, None),
    (IvanovPhases(), 10, 0.8, None),
    (PowerLaw(coefficient_mm=0.2, exponent=0.5, transition_years=1, cov=0.5), 10, 0.6, 0.3),
    (Exponential(), 15.2, 5 * (1 - 1 / math.e), 1.5 * (1 - 1 / math.e)),
    (QinCui(), 5, 2 * (1 - math.exp(-0.25)), None),
    (SunBai(), 10, 0.1 * (6 + 4 * math.exp(-2.5)), None),
    (YamamotoIkegami(transition_years=0), 10, 0.2 * 10**0.67, None),
    (YamamotoIkegami(exponent=1, cov=0), 30, 0.2 * 28.5, 0.2 * 1.5),
    (WearTable(), 17.5, 1.1, 0.8),
    (WearTable(), 40, 2.3, 1.7),
]


def test_every_model_has_a_formula_here_a_source_and_a_range():
    assert {type(model) for model, *_ in FORMULAS} == set(MODELS)
    assert all(model.SOURCE and model.RANGE for model in MODELS)


@pytest.mark.parametrize(("model", "exposure", "mean", "std"), FORMULAS)
def test_a_model_follows_its_formula(model, exposure, mean, std):
    loss = loss_of(model, Zone(name="z", coating_life_years=3), np.array([0, 3, 3 + exposure]))
    assert loss.mean == pytest.approx([0, 0, mean], rel=1e-3)
    assert loss.std == pytest.approx([0, 0, 0.8 * mean if std is None else std], rel=1e-3)


@pytest.mark.parametrize("coating_cov", [0, 0.4])
@pytest.mark.parametrize("model", [*(model() for model in MODELS), Exponential(distribution="normal")])
def test_samples_have_the_stated_mean_and_spread(model, coating_cov):
    loss = loss_of(model, Zone(name="z", coating_cov=coating_cov), np.array([9.0, 25.0]))
    sample = loss.from_normal(stats.norm.ppf((np.arange(200_000) + 0.5) / 200_000)[:, None])
    assert sample.min() >= 0
    assert sample.mean(axis=0) == pytest.approx(loss.mean, rel=0.005)
    assert sample.std(axis=0) == pytest.approx(loss.std, rel=0.02)


@pytest.mark.parametrize(("family", "peer"), [("lognormal", lognormal), ("normal", stats.norm), ("weibull", weibull)])
def test_a_random_coating_life_matches_direct_sampling(family, peer):
    rng, count = np.random.default_rng(1), 400_000
    exposure = np.maximum(10 - np.maximum(peer(7.5, 3).rvs(count, rng), 0), 0)
    sample = lognormal(0.2, 0.16).rvs(count, rng) * np.maximum(exposure - rng.exponential(1.5, count), 0) ** 0.67
    loss = loss_of(YamamotoIkegami(), Zone(name="z", coating_cov=0.4, coating_distribution=family), np.array([10.0]))
    assert (loss.mean[0], loss.std[0]) == pytest.approx((sample.mean(), sample.std()), rel=0.015)


@pytest.mark.parametrize("model", MODELS)
def test_every_model_works_in_every_study(model):
    everything = shipgui.load("example:box-ivanov").but(
        plate=MaintainedPlate(interval_years=30),
        profile_study=ProfileStudy(alone=LoneProfile()),
        simulation=Simulation(samples=64),
    )
    for project in (everything, shipgui.load("example:bulk-carrier-170k")):
        series = shipgui.assess(
            with_zones(project, wear=model(), coating_life_years=5, coating_cov=0.4), [0, 12]
        ).series
        assert not [name for name, values in series.items() if None in values]
        worn = [
            name
            for name in series
            if name.endswith(("deck.mean_m3", "plate.beta", "area.mean_ratio", "plate.reliability"))
        ]
        assert worn and all(series[name][1] < series[name][0] for name in worn)


def test_a_model_used_past_its_range_says_so():
    assert any("holds for 16 years" in text for text in shipgui.assess(rectangle(wear=Southwell()), [0]).warnings)


def test_tanker_presets_bear_out_guos_table_5_3():
    rates = {preset.name: preset.record.coefficient_mm for preset in PowerLaw.presets()}
    names = (
        "Deck plating, ballast",
        "Deck plating, cargo",
        "Deck longitudinal, web, ballast",
        "Deck longitudinal, flange, cargo",
    )
    assert [12.5 * rates[name] for name in names] == pytest.approx([1.3550, 0.7262, 3.0038, 0.7350], abs=1e-4)


def synthetic_fleet(mean, distribution, cov=0.6, count=6000):
    rng = np.random.default_rng(2)
    ages = rng.integers(8, 31, count).astype(float)
    return ages, mean(ages - 6.5) * {"weibull": weibull, "lognormal": lognormal}[distribution](1, cov).rvs(count, rng)


@pytest.mark.parametrize("distribution", ["weibull", "lognormal"])
@pytest.mark.parametrize("life", [6.5, None])
def test_fitting_recovers_known_parameters(distribution, life):
    options = FitOptions(distribution=distribution, coating_life_years=life)
    power = fit_wear(*synthetic_fleet(lambda t: 0.215 * t ** (2 / 3), distribution), options)
    assert (power.model.wear.exponent, power.model.wear.cov) == pytest.approx((2 / 3, 0.6), rel=0.07)
    assert power.model.wear.coefficient_mm == pytest.approx(0.215, rel=0.15)
    assert power.model.coating_life_years == pytest.approx(6.5, abs=0.5)
    assert power.p_value > 0.05 and power.r_squared > 0.97
    levelling = fit_wear(
        *synthetic_fleet(lambda t: 1.6 * -special.expm1(-t / 4.5), distribution), options.but(curve="exponential")
    )
    assert (levelling.model.wear.depth_mm, levelling.model.wear.transition_years) == pytest.approx((1.6, 4.5), rel=0.1)


def test_the_wrong_scatter_fits_worse_and_screening_is_counted():
    ages, losses = synthetic_fleet(lambda t: 0.1 * t, "lognormal")
    ages, losses = np.r_[ages, [20] * 5], np.r_[losses, 0.0, -0.3, 1.5, 1.5, 1.5]
    right, wrong = (
        fit_wear(ages, losses, FitOptions(distribution=each, merge_repeats=True)) for each in ("lognormal", "weibull")
    )
    assert right.screened == {"as under 0.01 mm": 2, "as repeats": 2}
    assert right.aic < wrong.aic and wrong.p_value < 0.001
    with pytest.raises(shipgui.AnalysisError, match="needs 6 readings"):
        fit_wear(ages[:5], losses[:5], FitOptions())


@pytest.mark.parametrize("curve", ["power", "exponential"])
@pytest.mark.parametrize("life", [None, 5.0])
def test_a_classrooms_ten_points_are_fitted_with_a_warning_and_equal_ones_count(curve, life):
    ages = np.array([10, 10, 10, 15, 15, 20, 20, 20, 25, 25.0])
    losses = np.array([0.5, 0.5, 0.7, 0.8, 1.2, 1.5, 1.5, 1.2, 2.3, 1.8])
    fit = fit_wear(ages, losses, FitOptions(curve=curve, coating_life_years=life))
    assert (len(fit.ages), fit.screened) == (10, {})
    assert fit.model.wear.mean(np.array(20 - fit.model.coating_life_years)) == pytest.approx(1.5, rel=0.1)
    assert describe_fit(fit).startswith("Only 10 readings")


NEW_MODEL = """

class Root(MeanCurve, frozen=True, kw_only=True, tag="root"):
    TITLE = "Square root"
    depth_mm: Annotated[float, About("Depth", "mm")] = 0.5

    def mean(self, exposure):
        return self.depth_mm * exposure**0.5
"""
IN_THE_WINDOW = """
from PySide6.QtWidgets import QApplication, QComboBox, QLineEdit
import shipgui
from shipgui.gui.state.document import Store
from shipgui.gui.editors.form import Form
from shipgui.model.wear.zones import Zone
application, store = QApplication([]), Store(shipgui.load("example:bulb-ivanov"))
form = Form(store, Zone, ("corrosion", "zones", 0))
choice = form.findChild(QComboBox, "wear")
choice.activated.emit(choice.findText("Square root"))
shipgui.save(store.root, "new.ship")
series = shipgui.assess(shipgui.load("new.ship"), [4]).series
print(form.findChild(QLineEdit, "depth_mm").text(), series["profile.area.mean_ratio"][0])
"""


def test_a_new_model_is_one_class_and_no_change_to_the_window(tmp_path):
    shutil.copytree(ROOT / "shipgui", tmp_path / "shipgui")
    shutil.copytree(ROOT / "resources", tmp_path / "shipgui" / "resources")
    with (tmp_path / "shipgui" / "model" / "wear" / "curves.py").open("a", encoding="utf-8") as file:
        file.write(NEW_MODEL)
    shown, ratio = subprocess.check_output([sys.executable, "-c", IN_THE_WINDOW], cwd=tmp_path, text=True).split()
    assert (shown, float(ratio)) == (
        "0.5",
        pytest.approx(0.9447, abs=0.0003),
    )  # 1 mm, as Ivanov's at 10 years in table II
