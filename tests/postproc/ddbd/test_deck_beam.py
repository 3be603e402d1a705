"""The deck as a beam in plan."""

import math

import numpy as np
import pytest

from quakespan.postproc.ddbd.deck_beam import higher_modes


def test_higher_modes_of_a_simple_span():
    """Under a level acceleration spectrum, mode 3 of a uniform beam gives reactions of 4 w L/(3π)²."""
    spans, springs = np.full(6, 10.0), np.array([np.inf, 0, 0, 0, 0, 0, np.inf])
    reactions, moments = higher_modes(
        spans, np.full(6, 1e12), np.full(6, 1e4), np.zeros(7), springs, lambda t: (t > 0.01) * (t / 2 / np.pi) ** 2
    )
    assert reactions[0] == pytest.approx(4 * 1e4 * 60 / (3 * math.pi) ** 2, rel=0.04)
    assert moments[3] == pytest.approx(4 * 1e4 * 60**2 / (3 * math.pi) ** 3, rel=0.04)
