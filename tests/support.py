"""What many tests build on."""

from pathlib import Path

import numpy as np
import pytest
from hypothesis import strategies as st

from shipgui.engine import assessment
from shipgui.engine.results import result_of
from shipgui.model.project import Project, Ship
from shipgui.model.section.steel import Tolerances
from shipgui.model.section.structure import Node, Panel, Run, Section, Strake
from shipgui.model.templates.box import Box
from shipgui.model.wear.curves import Ivanov
from shipgui.model.wear.fleet import Paik
from shipgui.model.wear.immersion import Melchers
from shipgui.model.wear.zones import Corrosion, Zone

ROOT = Path(__file__).parent.parent
SHARED = ROOT.parent / "shared" / "data"
EXACT = Tolerances(plate_mm=0, web_mm=0, flange_mm=0, height_mm=0, breadth_mm=0, hull_cov=0)
PROFILES = ["FB 200x19", "HP 260x11", "L 250x90x12x16", "L 200x90x9x14 r14/7", "T 300x15+200x15", "T 400x12+150x20 r8"]


def shared(name):
    if not (SHARED / name).exists():
        pytest.skip(f"{name} is outside data, kept in ../shared/data, which is absent")
    return SHARED / name


def assessed(project):
    return assessment.quick_assessment(project)


def quick_result(project, ages):
    """The named results of the section and the hull girder, without the slow studies."""
    wanted = np.array(ages, dtype=float)
    return result_of(assessed(project), wanted)


def plate(name, start, end, thickness=10.0, radius=None, runs=(), zone="hull", **strake):
    nodes = Node(y_m=start[0], z_m=start[1]), Node(y_m=end[0], z_m=end[1], radius_m=radius)
    strakes = (Strake(name=name, thickness_mm=thickness, zone=zone, **strake),)
    return Panel(name=name, nodes=nodes, strakes=strakes, runs=tuple(runs))


def run(profile, start, count=1, spacing=0.8, name="L1", zone="hull", **more):
    return Run(name=name, profile=profile, start_m=start, count=count, spacing_m=spacing, zone=zone, **more)


def project_of(*panels, mirrored=True, wear=None, **more):
    zone = Zone(name="hull", wear=wear or Ivanov(), coating_life_years=0)
    return Project(
        ship=Ship(length_m=120, block_coefficient=0.7),
        corrosion=Corrosion(zones=(zone,)),
        section=Section(mirrored=mirrored, panels=panels),
        **more,
    )


def rectangle(deck=10.0, **more):
    """20 m by 10 m, of 10 mm plate."""
    return project_of(
        plate("Bottom", (0, 0), (10, 0), part="bottom"),
        plate("Side", (10, 0), (10, 10), part="side"),
        plate("Deck", (10, 10), (0, 10), deck, part="deck"),
        **more,
    )


def with_panels(project, panels, **section):
    return project.but(section=project.section.but(panels=tuple(panels), **section))


def with_zones(project, **changes):
    zones = tuple(zone.but(**changes) for zone in project.corrosion.zones)
    return project.but(corrosion=project.corrosion.but(zones=zones))


def assert_same_hull(a, b, rtol=1e-7):
    for name, value in a.values.items():
        if name.startswith(("section.", "rule.")):
            assert b.values[name] == pytest.approx(value, rel=rtol, abs=1e-12), name
    for name, series in a.series.items():
        if name.startswith(("modulus.", "renewal.", "hull.yield.")):
            np.testing.assert_allclose(b.series[name], series, rtol=100 * rtol, atol=1e-12, err_msg=name)


@st.composite
def boxes(draw):
    counts = st.integers(0, 9)
    project = Box(
        breadth_m=draw(st.floats(14, 40)),
        depth_m=draw(st.floats(8, 22)),
        double_bottom_m=draw(st.floats(0.8, 2.5)),
        thickness_mm=draw(st.floats(12, 30)),
        profile=draw(st.sampled_from(PROFILES)),
        deck_stiffeners=draw(counts),
        bottom_stiffeners=draw(counts),
        side_stiffeners=draw(counts),
        girders=draw(st.integers(0, 4)),
    ).build()
    wear = draw(st.sampled_from([Paik(), Paik(severity="severe"), Ivanov(), Melchers()]))
    project = with_zones(project, wear=wear, coating_life_years=draw(st.floats(0, 10)))
    shares = {"member_scatter": draw(st.floats(0, 1)), "zone_correlation": draw(st.floats(0, 1))}
    return project.but(corrosion=project.corrosion.but(**shares))
