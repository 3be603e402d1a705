"""Seismic active pressure on a wall."""

import math

import pytest

from quakespan.mechanics.earth_pressure import active_coefficient, active_thrust


def test_mononobe_okabe():
    """The worked value of "Mononobe-Okabe Seismic Earth Pressure", and Rankine's."""
    angles = {"friction": math.radians(35), "wall_friction": math.radians(17.5)}
    assert [active_coefficient(kh=kh, **angles) for kh in (0, 0.2)] == pytest.approx([0.2461, 0.3797], abs=1e-4)
    assert active_thrust(height=6, unit_weight=18e3, kh=0.2, **angles) == pytest.approx((123.04e3, 2.563), rel=1e-3)
    assert active_coefficient(friction=math.pi / 6, wall_friction=0, kh=0) == pytest.approx(1 / 3)
    assert active_coefficient(kh=0.8, **angles) == math.inf
