"""Results belong to the steel, not to how it was drawn."""

import random
from functools import cache

import numpy as np
import pytest

import shipgui
from shipgui.engine.joints.anatomy import anatomy_of
from shipgui.engine.joints.bays import framing_of
from shipgui.model.section.section_edits import both_sides
from tests.engine.joints.redrawing import cut, joined_where_they_meet, scrambled
from tests.support import with_panels

SHIPS = ["double-hull-tanker", "single-hull-tanker", "bulk-carrier", "container-ship", "box-ivanov"]
AGES = [0, 20]


@cache
def ship(name, scatter):
    project = shipgui.change(shipgui.load(f"example:{name}"), "corrosion", "member_scatter", to=scatter)
    return project, shipgui.assess(project, AGES)


def worst_panel(result, mode):
    found = [s for key, s in result.series.items() if key.startswith("panel.") and key.endswith(f".{mode}.probability")]
    return np.max(found, axis=0)


def assert_same_results(one, other):
    for name, value in one.values.items():
        if name.startswith(("section.", "rule.", "ultimate.", "check.")):
            assert other.values[name] == pytest.approx(value, rel=0.01), name
    for name, series in one.series.items():
        if name.startswith(("modulus.", "ultimate.", "hull.", "renewal.")):
            is_chance = "probability" in name or "below" in name
            assert other.series[name] == pytest.approx(series, rel=0.05 if is_chance else 0.01, abs=1e-9), name
    for mode in ("plate", "stiffened"):
        assert worst_panel(other, mode) == pytest.approx(worst_panel(one, mode), rel=0.05), mode


@pytest.mark.sampled(every=6)
@pytest.mark.parametrize("name", SHIPS)
@pytest.mark.parametrize("way", ["cut at seams", "cut anywhere", "joined", "both sides"])
def test_the_way_of_drawing_moves_no_result(name, way):
    # A strake that is cut becomes two members, each with a scatter of its own.
    project, expected = ship(name, 0.0 if way == "cut anywhere" else 0.25)
    panels, rng = project.section.panels, random.Random(name)
    if way == "both sides":
        redrawn = project.but(section=both_sides(project.section))
    elif way == "joined":
        redrawn = with_panels(project, joined_where_they_meet(panels))
    else:
        redrawn = with_panels(project, scrambled(panels, rng, at_seams=way == "cut at seams"))
    assert_same_results(expected, shipgui.assess(redrawn, AGES))


def spacings(project):
    anatomy = anatomy_of(project)
    found = framing_of(anatomy.shape.bays, anatomy.layout, 3.0).spacing_m
    return {anatomy.layout.members[number].name: spacing for number, spacing in found.items()}


@pytest.mark.sampled(every=3)
@pytest.mark.parametrize("seed", range(10))
def test_no_spacing_depends_on_the_cuts(seed):
    project = ship(SHIPS[seed % 4], 0.25)[0]
    redrawn = with_panels(project, scrambled(project.section.panels, random.Random(seed), at_seams=False))
    assert spacings(redrawn) == pytest.approx(spacings(project), abs=0.002)


def test_a_deck_cut_at_a_seam_keeps_the_spacing_of_its_longitudinals():
    project = ship("double-hull-tanker", 0.25)[0]
    (deck,) = (panel for panel in project.section.panels if panel.name == "Deck")
    others = [panel for panel in project.section.panels if panel is not deck]
    found = spacings(with_panels(project, [*others, *cut(deck, deck.strakes[1].start_m)]))
    assert [found[name] for name in deck.runs[0].names()[:8]] == pytest.approx([deck.runs[0].spacing_m] * 8, abs=0.002)
