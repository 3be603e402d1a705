"""A pushover curve as a capacity spectrum, and its bilinear fits."""

import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from quakespan.postproc.csm.capacity_spectrum import CapacitySpectrum

from tests.postproc.csm.curves import curve
from tests.support.helpers import G


def test_the_three_bilinear_rules():
    trial, capacity = np.array([0.15]), curve([0, 0.01, 0.05, 0.20], [0, 0.10, 0.25, 0.30])
    fits = [rule(trial) for rule in (capacity.fit_initial_slope, capacity.fit_secant_slope, capacity.fit_elastoplastic)]
    expected = [(0.021233, 0.21233, 0.05514), (0.036567, 0.24129, 0.05617), (0.058824, 0.28333, 0)]
    assert np.array([(f.dy[0], f.ay[0], f.hardening[0]) for f in fits]) == pytest.approx(np.array(expected), rel=2e-4)


def test_the_chord_to_first_yield_removes_cracking():
    cracked = curve([0, 0.002, 0.04, 0.3], [0, 0.05, 0.25, 0.33], first_yield=0.04)
    assert cracked.period == pytest.approx(2 * math.pi * math.sqrt(0.04 / 0.25 / G))


def test_a_curve_ends_where_it_has_lost_a_fifth_of_its_strength():
    assert curve([0, 1, 2, 4], [0, 1, 1, 0]).ultimate == pytest.approx(2.4)


@given(st.floats(0.001, 0.3), st.floats(0.05, 0.95))
def test_every_rule_keeps_the_area(scale, where):
    d = np.linspace(0, 0.4, 60)
    capacity = curve(d, 0.3 * np.tanh(d / 0.04) + scale * d)
    trial = 0.08 + 0.3 * where
    grid = np.linspace(0, trial, 4000)
    area = np.trapezoid(np.interp(grid, capacity.d, capacity.a), grid)
    for rule in (capacity.fit_initial_slope, capacity.fit_secant_slope, capacity.fit_elastoplastic):
        fit = rule(np.array([trial]))
        assert (fit.ay * fit.dy + (fit.ay + fit.a) * (trial - fit.dy)) / 2 == pytest.approx(area, rel=2e-3)


def test_a_curve_ends_where_it_first_loses_a_fifth_even_if_it_rises_again():
    moved, shear = np.array([0, 0.05, 0.15, 0.4]), np.array([0, 1e6, 0.6e6, 2e6])
    assert CapacitySpectrum.from_pushover(moved, shear, weight=5e6, participation=1).ultimate == pytest.approx(0.1)


def test_a_curve_that_yields_only_as_it_loses_all_strength_keeps_its_slope():
    moved, shear = np.array([0, 0.1, 0.2, 0.3]), np.array([0, 1.0, 1.5, 0])
    curve = CapacitySpectrum.from_pushover(moved, shear, weight=10, participation=1, first_yield=0.3)
    assert (curve.first_slope, curve.weakened) == (pytest.approx(1), True)
