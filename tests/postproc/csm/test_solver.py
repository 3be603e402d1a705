"""Finding the performance point where the demand jumps, crosses several times, or lies past the curve's end."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from quakespan.postproc.csm.methods import METHODS
from quakespan.postproc.csm.solver import solve

from tests.postproc.csm.curves import HAZARD, bilinear, curve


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


@given(st.floats(0.1, 3), st.floats(0.05, 1), st.floats(0, 0.3), st.sampled_from(list(METHODS)), st.integers(2, 30))
def test_extra_points_and_the_curves_end_change_no_answer(period, ay, alpha, id, extra):
    long, short = bilinear(period, ay, alpha, 40), bilinear(period, ay, alpha, 3)
    dense = np.union1d(short.d, np.linspace(0, short.ultimate, extra))
    resampled = curve(dense, np.interp(dense, short.d, short.a))
    assert (solve(resampled, id, HAZARD).d or 0) == pytest.approx(solve(long, id, HAZARD).d or 0, rel=1e-4)
