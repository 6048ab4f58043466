import numpy as np
import pytest
from scipy import stats

from shipgui.engine.probability.skewed import LEVELS, Skewed, shape_of_sum


def gamma_shape(order):
    return (stats.gamma(order).isf(stats.norm.sf(LEVELS)) - order) / order**0.5


@pytest.mark.parametrize("orders", [(1.5,), (1.5, 1.5), (1, 2, 4, 8)])
def test_gamma_terms_add_up_to_a_gamma(orders):
    shapes, variances = np.array([[gamma_shape(order) for order in orders]]), np.array([orders], dtype=float)
    total = Skewed(sum(orders), sum(orders) ** 0.5, shape_of_sum(shapes, variances, np.zeros(1))[0])
    chances = np.array([1e-6, 1e-4, 1e-2, 0.5])
    assert total.above(stats.gamma(sum(orders)).isf(chances)) == pytest.approx(chances, rel=0.15)


def test_the_far_tail_lengthens_steadily_as_wear_outgrows_the_tolerances():
    shares = np.linspace(0, 1, 41)
    found = shape_of_sum(np.tile(gamma_shape(2), (41, 1, 1)), shares[:, None], 1 - shares)[:, -1]
    assert (np.diff(found) > -0.1).all()
    assert found.max() < gamma_shape(2)[-1] + 0.3
