import pytest

import shipgui
from shipgui.engine.assessment import quick_assessment
from shipgui.engine.core.interrupt import Cancelled, watched_by
from shipgui.engine.core.stages import Stages
from tests.support import rectangle


def test_a_stage_whose_inputs_did_not_change_is_reused():
    project, stages = rectangle(), Stages()
    first = quick_assessment(project, stages)
    second = quick_assessment(project.but(loads=project.loads.but(wave_sagging_knm=1e5)), stages)
    assert second.section.worn_section is first.section.worn_section
    assert second.hull.yielding["sagging"].beta[0] > first.hull.yielding["sagging"].beta[0]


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
