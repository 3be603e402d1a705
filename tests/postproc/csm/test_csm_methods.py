"""The methods on curves whose answers were worked by a separate program from the published formulas."""

import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from quakespan.hazard.shape import Spectrum
from quakespan.postproc.csm.capacity_spectrum import CapacitySpectrum
from quakespan.postproc.csm.methods import METHODS, Hazard
from quakespan.postproc.csm.solver import solve

from tests.support.helpers import G

HAZARD = Hazard(Spectrum(0.45, 1.1, 0.65))
CASES = ((0.8, 0.25, 0.05), (0.3, 0.5, 0.05), (0.8, 0.25, -0.03))  # T0, ay, α
EXPECTED = {
    "atc40-a": (0.10479, 0.01793, 0.11091),
    "atc40-b": (0.12815, 0.02552, 0.14546),
    "atc40-c": (0.16737, 0.07443, 0.21769),
    "fema440": (0.14610, 0.04471, 0.14610),
    "newmark-hall": (0.12917, 0.03264, 0.12917),
    "krawinkler-nassar": (0.12164, 0.02713, 0.12728),
    "vidic": (0.10779, 0.02944, 0.10779),
    "miranda-bertero": (0.11002, 0.02900, 0.11002),
    "iwan-gates": (0.14131, 0.03716, 0.15757),
    "priestley": (0.16402, 0.05939, 0.17839),
    "wje": (0.12587, 0.03125, 0.13831),
    "kowalsky": (0.14116, 0.03785, 0.16646),
    "fema356": (0.12917, 0.03188, 0.14552),
    "fema440-cm": (0.13674, 0.03066, 0.13674),
    "n2": (0.14498, 0.04305, 0.14124),
    "nchrp": (0.15313, 0.03392, 0.19149),
}


def curve(d, a, **options):
    return CapacitySpectrum.from_pushover(np.array(d), np.array(a), weight=1, participation=1, **options)


def bilinear(period, ay, alpha, ductility=8):
    dy = ay * G * (period / 2 / math.pi) ** 2
    return curve([0, dy, ductility * dy], [0, ay, ay * (1 + alpha * (ductility - 1))])


@pytest.mark.parametrize("id", METHODS)
def test_worked_displacements(id):
    assert [solve(bilinear(*case), id, HAZARD).d for case in CASES] == pytest.approx(EXPECTED[id], rel=1e-3)


@pytest.mark.parametrize("id", METHODS)
def test_an_elastic_system_gives_the_elastic_displacement(id):
    for elastic in (bilinear(0.8, 0.9, 0.05), bilinear(0.8, 0.1, 1.0, ductility=2)):
        assert solve(elastic, id, HAZARD).d == pytest.approx(0.65 * G * 0.8 / (2 * math.pi) ** 2, rel=1e-5)


def test_a_softening_system_has_no_point_or_is_flagged():
    points = {id: solve(bilinear(0.8, 0.10, -0.10), id, HAZARD) for id in METHODS}
    none = {"fema440", "n2", "atc40-a", "atc40-b", "atc40-c", "iwan-gates", "priestley", "wje", "kowalsky", "nchrp"}
    assert {(points[id].status, points[id].d) for id in none} == {("no performance point", None)}
    assert all("instability" in points[id].doubt for id in ("newmark-hall", "fema356", "fema440-cm"))
    assert not solve(bilinear(*CASES[2]), "fema440-cm", HAZARD).doubt  # R = 3.25, and Rmax = 8.41


def test_the_three_bilinear_rules():
    trial, capacity = np.array([0.15]), curve([0, 0.01, 0.05, 0.20], [0, 0.10, 0.25, 0.30])
    fits = [rule(trial) for rule in (capacity.rule_a, capacity.rule_b, capacity.rule_c)]
    expected = [(0.021233, 0.21233, 0.05514), (0.036567, 0.24129, 0.05617), (0.058824, 0.28333, 0)]
    assert np.array([(f.dy[0], f.ay[0], f.hardening[0]) for f in fits]) == pytest.approx(np.array(expected), rel=2e-4)


def test_a_jump_in_the_demand_is_a_performance_point():
    assert solve(bilinear(0.8, 0.23, 0.05), "fema440", HAZARD).ductility == pytest.approx(4, rel=1e-5)


def test_a_point_past_the_end_is_extrapolated_and_not_clipped():
    point = solve(bilinear(0.8, 0.25, 0.05, ductility=2), "fema440", HAZARD)
    assert (point.status, point.d) == ("capacity exceeded", pytest.approx(0.14610, rel=1e-3))


def test_several_points_give_the_first_and_list_the_rest():
    """Softening, the curve cuts the demand spectrum twice. At each cut the damped spectrum is met, by hand."""
    capacity = curve([0, 0.08, 0.125, 0.135, 0.4], [0, 0.6, 0.6, 0.481, 0.481])
    stiffening = curve([0, 0.03, 0.10, 0.115, 0.5], [0, 0.3, 0.3, 1.0, 1.0])
    points = [solve(each, id, HAZARD) for each in (capacity, stiffening) for id in METHODS]
    several = [point for point in points if point.status == "several performance points"]
    assert several and all(point.d < min(point.others) for point in several)


def test_the_chord_to_first_yield_removes_cracking():
    cracked = curve([0, 0.002, 0.04, 0.3], [0, 0.05, 0.25, 0.33], first_yield=0.04)
    assert cracked.period == pytest.approx(2 * math.pi * math.sqrt(0.04 / 0.25 / G))


def test_a_curve_ends_where_it_has_lost_a_fifth_of_its_strength():
    assert curve([0, 1, 2, 4], [0, 1, 1, 0]).ultimate == pytest.approx(2.4)


@given(st.floats(0.1, 3), st.floats(0.05, 1), st.floats(0, 0.3), st.sampled_from(list(METHODS)), st.integers(2, 30))
def test_extra_points_and_the_curves_end_change_no_answer(period, ay, alpha, id, extra):
    long, short = bilinear(period, ay, alpha, 40), bilinear(period, ay, alpha, 3)
    dense = np.union1d(short.d, np.linspace(0, short.ultimate, extra))
    resampled = curve(dense, np.interp(dense, short.d, short.a))
    assert (solve(resampled, id, HAZARD).d or 0) == pytest.approx(solve(long, id, HAZARD).d or 0, rel=1e-4)


@given(st.floats(0.001, 0.3), st.floats(0.05, 0.95))
def test_every_rule_keeps_the_area(scale, where):
    d = np.linspace(0, 0.4, 60)
    capacity = curve(d, 0.3 * np.tanh(d / 0.04) + scale * d)
    trial = 0.08 + 0.3 * where
    grid = np.linspace(0, trial, 4000)
    area = np.trapezoid(np.interp(grid, capacity.d, capacity.a), grid)
    for rule in (capacity.rule_a, capacity.rule_b, capacity.rule_c):
        fit = rule(np.array([trial]))
        assert (fit.ay * fit.dy + (fit.ay + fit.a) * (trial - fit.dy)) / 2 == pytest.approx(area, rel=2e-3)


def test_a_curve_ends_where_it_first_loses_a_fifth_even_if_it_rises_again():
    moved, shear = np.array([0, 0.05, 0.15, 0.4]), np.array([0, 1e6, 0.6e6, 2e6])
    assert CapacitySpectrum.from_pushover(moved, shear, weight=5e6, participation=1).ultimate == pytest.approx(0.1)


def test_a_curve_that_yields_only_as_it_loses_all_strength_keeps_its_slope():
    moved, shear = np.array([0, 0.1, 0.2, 0.3]), np.array([0, 1.0, 1.5, 0])
    curve = CapacitySpectrum.from_pushover(moved, shear, weight=10, participation=1, first_yield=0.3)
    assert (curve.first_slope, curve.weakened) == (pytest.approx(1), True)
