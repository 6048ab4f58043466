"""Which gauged places speak for their zone."""

import pytest

from shipgui.engine.bayes_update.specimens import WEB, Life, Reading, Specimen
from shipgui.engine.bayes_update.zone_update import as_zone_sees


def steel(fitted, losses_mm):
    readings = tuple(Reading(age, WEB, 0.1, loss) for age, loss in losses_mm.items())
    return Specimen("deck", False, Life(fitted), readings)


def test_a_place_is_compared_only_with_steel_of_its_own_life_in_the_same_survey():
    old = [steel(None, {10: 2.0 + step, 15: 4.0 + step, 20: 6.0 + step}) for step in (-0.2, -0.1, 0, 0.1, 0.2)]
    renewed = [steel(10, {15: 0.1 + step, 20: 0.5 + step}) for step in (0, 0.05, 0.1, 0.15, 0.2, 0.25, 0.3)]
    too_few_to_tell = [steel(15, {20: loss}) for loss in (0.0, 0.1, 3.0)]
    rogues = [steel(10, {15: 0.1, 20: 6.0}), steel(None, {10: 9.0, 15: 9.0, 20: 9.0})]  # each in just one survey
    typical = [*old, *renewed, *too_few_to_tell]
    specimens = [*rogues, *typical, steel(20, {})]

    def losses(of):
        return {(each.life.fitted, *(reading.loss_mm for reading in each.readings)) for each in of}

    assert losses(typical) < losses(as_zone_sees(specimens))
    first, second = sorted(losses(as_zone_sees(specimens)) - losses(typical), key=len)
    # Three spreads over the median, where the spread is at least 0.15 mm and 40 % of the median.
    assert first == pytest.approx((10, 0.1, 0.675 * 2.2))
    assert second == pytest.approx((None, 2.05 * 2.2, 4.05 * 2.2, 9))
    assert as_zone_sees(specimens[::-1]) == as_zone_sees(specimens)
