import numpy as np
import pytest

import shipgui
from shipgui.engine.assessment import quick_assessment
from shipgui.engine.core.interrupt import Cancelled, watched_by
from shipgui.engine.core.stages import Stages
from tests.support import plate, project_of, rectangle


def test_a_stage_whose_inputs_did_not_change_is_reused():
    project, stages = rectangle(), Stages()
    first = quick_assessment(project, stages)
    second = quick_assessment(project.but(loads=project.loads.but(wave_sagging_knm=1e5)), stages)
    assert second.section.worn_section is first.section.worn_section
    assert second.hull.yielding["sagging"].beta[0] > first.hull.yielding["sagging"].beta[0]


def test_every_panel_but_the_edited_one_is_reused_however_many_there_are():
    walls = [plate(f"Wall {n}", (n / 40, 0), (n / 40, 10)) for n in range(1, 300)]
    project, stages = project_of(*rectangle().section.panels, *walls), Stages()
    first = quick_assessment(project, stages)
    thicker = shipgui.change(project, "section", "panels", 0, "strakes", 0, "thickness_mm", to=12)
    second = quick_assessment(thicker, stages)
    reused = [a is b for a, b in zip(first.layout.members, second.layout.members, strict=True)]
    assert reused == [False] + [True] * 301


def test_inputs_are_told_apart_by_their_contents_and_their_names():
    stages, zone = Stages(), rectangle().corrosion.zones[0]
    assert stages.run(np.sum, np.ones(3)) is stages.run(np.sum, np.ones(3))
    assert stages.run(np.shape, np.ones((2, 3))) != stages.run(np.shape, np.ones((3, 2)))
    assert stages.run(dict, a=1) != stages.run(dict, b=1)
    assert stages.run(str, zone) != stages.run(str, zone.but(name="other"))
    assert stages.run(str, zone) is stages.run(str, zone.but(name="other").but(name=zone.name))


def test_a_cancelled_assessment_stops():
    def stop(_):
        raise Cancelled

    with pytest.raises(Cancelled), watched_by(stop):
        quick_assessment(rectangle())


@pytest.mark.parametrize("name", ["box-ivanov", "tanker-80b"])
def test_results_do_not_depend_on_the_ages_asked_for(name):
    project = shipgui.load(f"example:{name}")
    one, many = shipgui.assess(project, [12]), shipgui.assess(project, [30, 12, 0, 7.75])
    assert one.values == pytest.approx(many.values)
    assert {key: series[0] for key, series in one.series.items()} == pytest.approx(
        {k: s[1] for k, s in many.series.items()}
    )
