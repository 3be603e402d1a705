"""Combining modes and excitation directions."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from quakespan.mechanics.modal import cqc, cqc3


def test_cqc_adds_equal_modes_and_takes_the_root_of_distant_ones():
    assert cqc(np.array([3.0, -4.0]), np.array([1.0, 1.0])) == pytest.approx(1)
    assert cqc(np.array([3.0, -4.0]), np.array([1.0, 0.01])) == pytest.approx(5, rel=1e-4)
    # Der Kiureghian's coefficient at 5% and a period ratio of 0.9 is 0.473.
    assert cqc(np.array([1.0, 1.0]), np.array([1.0, 0.9])) ** 2 == pytest.approx(2 + 2 * 0.473, abs=1e-3)


@given(st.lists(st.floats(-9, 9), min_size=4, max_size=4), st.floats(0, 1))
def test_cqc3_is_the_worst_angle(peaks, minor):
    modes, angles = np.reshape(peaks, (2, 2)), np.linspace(0, np.pi, 721)

    def under(angle):
        return np.linalg.norm(modes @ [np.cos(angle), np.sin(angle)], axis=0)

    worst = np.hypot(under(angles), minor * under(angles + np.pi / 2)).max()
    assert cqc3(under(0), under(np.pi / 2), under(np.pi / 4), minor) == pytest.approx(worst, rel=1e-4, abs=1e-6)
