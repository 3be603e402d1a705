"""An abutment's wall under earth pressure, against Mononobe-Okabe worked by hand."""

import pytest

from quakespan.postproc.codes.shared.abutments import wall_moments

from tests.support.helpers import ROOT

WALL = ROOT / "tests" / "faults" / "codes" / "world-wall.yaml"


def test_the_wall_takes_the_whole_ground_acceleration_unless_kh_is_given(analyse):
    """A 6 m wall, 12 m wide, at ag S = 0.2875 and at half of that."""
    (whole,) = analyse(WALL, only="spectrum").checks("abutment-wall", "A1")
    (half,) = analyse(WALL, "supports.0.wall.kh=0.14375", only="spectrum").checks("abutment-wall", "A1")
    assert (whole["demand"], half["demand"]) == pytest.approx((6457e3, 4188e3), rel=2e-3)


@pytest.mark.parametrize(
    ("seismic", "static", "inertia", "together"),
    [(100, 40, 20, (100, 10)), (100, 40, 120, (50, 120)), (50, 40, 30, (40, 30))],
)
def test_lrfd_halves_the_thrust_or_the_inertia_but_keeps_the_static_thrust(seismic, static, inertia, together):
    assert wall_moments(seismic=seismic, static=static, inertia=inertia, halved=True) == together
    assert wall_moments(seismic=seismic, static=static, inertia=inertia, halved=False) == (seismic, inertia)
