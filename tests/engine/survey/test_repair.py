from itertools import product

import numpy as np
import pytest

import shipgui
from shipgui.display.verdict import verdict
from shipgui.engine.assessment import quick_assessment
from shipgui.engine.survey.repair import least_pieces, repair_of
from shipgui.files.survey import gauging
from shipgui.files.tables import grid
from tests.engine.survey.records import everywhere, gauged, judged, reading
from tests.support import plate, project_of, rectangle, shared

# Name, ends and thickness. Nothing but the hull girder condemns them.
PLATES = [
    ("Bottom 1", (0, 0), (6, 0), 14, "bottom"),
    ("Bottom 2", (6, 0), (10, 0), 12, "bottom"),
    ("Side 1", (10, 0), (10, 7), 10, "side"),
    ("Side 2", (10, 7), (10, 10), 13, "side"),
    ("Deck 1", (10, 10), (7.5, 10), 15, "deck"),
    ("Deck 2", (7.5, 10), (0, 10), 11, "deck"),
]
SMALL = project_of(*(plate(name, a, b, t, part=part, allowance_mm=9, addition_mm=2) for name, a, b, t, part in PLATES))
SMALL = shipgui.change(SMALL, "ship", "rules", to="csr")


def by_hand(thickness_mm):
    """Z at deck and keel, from each plate's thicknesses (case, plate, side), as rectangles."""
    t = thickness_mm / 1000
    (y0, z0), (y1, z1) = (np.array([each[end] for each in PLATES], dtype=float).T[..., None] for end in (1, 2))
    area, z = np.hypot(y1 - y0, z1 - z0) * t, (z0 + z1) / 2
    axis = (area * z).sum(axis=(1, 2)) / area.sum(axis=(1, 2))
    own = np.where(z0 == z1, t, z1 - z0) ** 2 / 12
    inertia = (area * (own + (z - axis[:, None, None]) ** 2)).sum(axis=(1, 2))
    return np.array([inertia / (10 - axis), inertia / axis])


@pytest.mark.sampled(every=2)
@pytest.mark.parametrize("seed", range(20))
def test_the_repair_equals_brute_force(seed, monkeypatch):
    if seed % 2:  # the search that a large section gets
        monkeypatch.setattr("shipgui.engine.survey.least_steel.MOST_TRIED_IN_FULL", 0)
    readings = everywhere(SMALL, np.random.default_rng(seed), most=0.4)
    worn = np.array([each.readings_mm[0] for each in readings]).reshape(6, 2)
    new = np.array([[each[3]] * 2 for each in PLATES], dtype=float)
    choices = np.array(list(product((False, True), repeat=12))).reshape(-1, 6, 2)
    holds = by_hand(np.where(choices, new, worn)) >= (0.9 - 1e-10) * by_hand(new[None])
    lengths = np.array([np.hypot(*np.subtract(a, b)) for _, a, b, _, _ in PLATES])[:, None]
    tonnes = (choices * new * lengths).sum(axis=(1, 2)) * 7.85e-3
    least = tonnes[holds.all(axis=0)].min()
    assert least > 0 and judged(SMALL, gauged(15, *readings)).repair.t_per_m == pytest.approx(least)


def assert_enough_and_no_more(found):
    repair = found.repair
    assert found.surveys.latest.needs_repair and repair.is_enough
    fresh = judged(found.entered, *repair.events())
    assert not fresh.surveys.latest.needs_repair and not fresh.repair.lines
    for promised, belt in zip(repair.belts, fresh.surveys.latest.belts, strict=True):
        assert belt.properties.modulus_deck_m3 == pytest.approx(promised.properties.modulus_deck_m3, rel=1e-9)
    for piece in repair.pieces:
        assert not repair_of(found.surveys, found.items, repair.pieces - {piece}).is_enough
    fewer = repair_of(found.surveys, found.items, repair.pieces - {repair.lines[-1].pieces[0]})
    assert judged(found.entered, *fewer.events()).surveys.latest.needs_repair


@pytest.mark.sampled(every=2)
@pytest.mark.parametrize(("rules", "frames"), [("csr", ("60", "75")), ("csr", ("", "75")), ("s11", ("60",))])
def test_a_fresh_assessment_confirms_the_repair_and_each_piece_is_needed(rules, frames):
    ship = shipgui.change(shipgui.load("example:double-hull-tanker"), "ship", "rules", to=rules)
    ship = shipgui.change(ship, "criteria", "allowances", "basis", to="percent")
    readings = everywhere(ship, np.random.default_rng(1), frames, most=0.3)
    found = judged(ship, gauged(20, *readings[::2], *readings[1::6]))
    assert_enough_and_no_more(found)


def test_the_bulk_carrier_is_told_what_to_renew_for_its_hull_girder():
    ship = shipgui.change(shipgui.load(shared("bulk-carrier-242m.csv")), "ship", "rules", to="csr")
    forms = gauging.forms_in(grid.read(shared("bulk-carrier-242m-gauging-synthetic.csv")))
    found = judged(ship, gauged(20, *gauging.read_report(forms, quick_assessment(ship).items).gaugings))
    (belt,) = found.surveys.latest.belts
    assert 0.88 < belt.properties.modulus_deck_m3 / found.section.built.properties.modulus_deck_m3 < 0.9
    lines = [each.text for each in verdict(found)]
    assert "Topside 1" in lines[0] and "is under its limit as gauged" in lines[1] and "least repair" in lines[2]
    assert found.repair.belts[0].properties.modulus_deck_m3 >= 0.9 * found.section.built.properties.modulus_deck_m3
    assert_enough_and_no_more(found)


def test_a_ship_that_is_too_weak_when_new_is_told_so():
    weak = shipgui.change(rectangle(), "ship", "length_m", to=200)
    found = judged(weak, gauged(15, reading("Deck", 7.5), reading("Bottom", 9.0)))
    assert found.repair.members == ["Deck"] and found.repair.t_per_m == pytest.approx(1.57)
    assert not found.repair.is_enough and any("needs more steel" in each.text for each in verdict(found))


def test_the_search_takes_any_losses():
    girder = judged(SMALL, gauged(0, reading("Deck 2", 11))).surveys.girder
    losses_mm = np.zeros((1, 2, 2, 6))
    losses_mm[0, 0, :, 5] = 6.0
    assert least_pieces(girder, ["60"], losses_mm, needed=()) == {("Deck 2", "port", "60")}


def test_a_listed_panel_is_repaired_with_no_section():
    found = judged(shipgui.load("example:tanker-90b"), gauged(15, reading("cargo", 10.0, side="port")))
    assert [(each.members, each.side) for each in found.repair.events()] == [(("cargo",), "port")]
