"""Damage states from the laboratory tests: their ellipse, their scatter, and residual drifts."""

import math

import numpy as np
import pytest
from scipy import stats

from quakespan.postproc.fragility.fit import Outcomes, fit_fragility
from quakespan.postproc.fragility.tested import LIMIT_DEVIATIONS, TestedLimit, resting_place


def test_a_displacement_is_held_to_the_ellipse_through_the_two_medians():
    path = np.array([[0.1, 0.0, 9.0], [-0.12, 0.32, 9.0], [0.0, 0.3, 9.0]])

    assert TestedLimit((0.2, 0.4), 0.3).ratio(path) == pytest.approx(1.0)  # 0.6 and 0.8
    assert TestedLimit((0.2, math.inf), 0.3).ratio(path) == pytest.approx(0.6)


@pytest.mark.parametrize("method", ["ida", "stripes", "cloud"])
def test_a_limits_scatter_adds_to_the_motions_in_quadrature(method):
    """With a demand that goes as intensity^b, the dispersion is √(β_motions² + (β_limit/b)²)."""
    count, levels = 40, np.geomspace(0.1, 10, 14)
    capacities = np.exp(0.3 * stats.zscore(stats.norm.ppf((np.arange(count) + 0.5) / count)))
    motion, intensity = np.repeat(np.arange(count), len(levels)), np.tile(levels, count)
    ratio = (intensity / capacities[motion]) ** 1.25
    runs = Outcomes(motion, intensity, ratio, np.zeros(len(ratio), bool))
    curves = fit_fragility(method, runs, np.ones((1, count)), scattered=ratio / np.exp(0.5 * LIMIT_DEVIATIONS[:, None]))

    assert (curves.median[0], curves.dispersion[0]) == pytest.approx((1.0, 0.5), rel=0.02)


@pytest.mark.parametrize("offset", [0.0, -0.03])
def test_a_pier_that_still_swings_is_given_the_place_where_it_would_rest(offset):
    time = np.linspace(0, 4.3, 900)
    series = offset + 0.1 * np.exp(-0.05 * 2 * np.pi * time) * np.sin(2 * np.pi * time)

    assert resting_place(series) == pytest.approx(offset, abs=5e-4)
    assert resting_place(np.full(9, offset)) == offset
