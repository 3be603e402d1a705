"""An abutment's wall under earth pressure, against Mononobe-Okabe worked by hand."""

import pytest

from quakespan.postproc.codes.shared.abutments import wall_moments

from tests.postproc.codes.helpers import DIVISION, GUIDE, LRFD, ZONE_2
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


@pytest.mark.parametrize(
    ("edits", "by_lrfd", "by_division"),
    [
        (("site.site_class=D",), 0.2, 0.2),
        (("site.site_class=B",), 0.24, 0.2),
        (("site.site_class=B", "supports.0.wall.can_move=true"), 0.12, 0.1),
        (("supports.0.wall.kh=0.15",), 0.15, 0.15),
    ],
)
def test_a_walls_coefficient_is_halved_only_if_it_can_move(linear, edits, by_lrfd, by_division):
    wall = (
        "supports.0.wall={height: 12 ft, thickness: 2 ft, bars: {size: '#6', spacing: 12 in}, "
        "fill: {unit_weight: 120 pcf, friction_angle: 34 deg}}"
    )
    codes = f"codes=[{GUIDE}, {LRFD}, {DIVISION}]"
    run = linear(ZONE_2, wall, codes, "site.a=0.2", "site.soil_profile=I", *edits)
    guide, lrfd, division = run.checks("abutment-wall", "A1")
    for check, kh in ((guide, by_lrfd), (lrfd, by_lrfd), (division, by_division)):
        assert check["worked"].startswith(f"kh = {kh:g},")
    assert lrfd["demand"] < guide["demand"] and not lrfd["unconfirmed"]  # LRFD halves one of the two loads
