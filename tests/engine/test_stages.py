import pytest

import shipgui
from shipgui.engine.assessment import assess, life_ages
from shipgui.engine.stages import Cancelled, Stages
from tests.support import rectangle


def test_a_stage_whose_inputs_did_not_change_is_reused():
    project, stages = rectangle(), Stages()
    first = assess(project, life_ages(project), stages)
    second = assess(project.but(loads=project.loads.but(wave_sagging_knm=1e5)), life_ages(project), stages)
    assert second.section.ageing is first.section.ageing
    assert second.hull.yielding["sagging"].beta[0] > first.hull.yielding["sagging"].beta[0]


def test_a_cancelled_assessment_stops():
    with pytest.raises(Cancelled):
        assess(rectangle(), life_ages(rectangle()), Stages(cancelled=lambda: True))


def test_results_do_not_depend_on_the_ages_asked_for():
    one, many = shipgui.assess(rectangle(), [12]), shipgui.assess(rectangle(), [30, 12, 0])
    assert one.values == many.values
    assert {name: series[0] for name, series in one.series.items()} == {n: s[1] for n, s in many.series.items()}
