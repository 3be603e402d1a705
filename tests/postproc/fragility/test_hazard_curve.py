"""Annual rates under a hazard curve, and reading one from a table."""

import numpy as np
import pytest

import quakespan
from quakespan.postproc.fragility.fit import LognormalCurves
from quakespan.postproc.fragility.hazard_curve import HazardCurve
from quakespan.postproc.fragility.hazard_file import read_hazard

from tests.postproc.fragility.known_curve import DISPERSION, MEDIAN


def test_the_annual_rate_matches_the_closed_form_for_a_power_law():
    """λ = k0 median^−k exp(k² β² / 2)."""
    curves = LognormalCurves(np.array([1 / DISPERSION]), np.array([-np.log(MEDIAN) / DISPERSION]))
    whole, low, high = (HazardCurve(x, 1e-4 * x**-2.5) for x in map(np.array, ([0.02, 1, 20], [0.02, 0.7], [0.9, 20])))
    rate = whole.rates(curves)[0]

    assert rate == pytest.approx(1e-4 * MEDIAN**-2.5 * np.exp((2.5 * DISPERSION) ** 2 / 2), rel=1e-3)
    assert [curve.too_short(curves, curve.rates(curves)[0]) for curve in (whole, low, high)] == [False, True, True]


@pytest.mark.parametrize(
    "text",
    [
        "Sa(1.0 s) (g),annual rate\n0.1,0.01\n0.5,0.002\n3,0\n",
        "Site 12\nReturn period (years);Sa (g)\n500;0,5\n100;0,1\n",
        "intensity_g,probability in 50 years (%)\n0.1,39.347\n0.5,9.516\n",
        "Ground Motion (g),Annual Frequency of Exceedence\n0.1,1e-2\n0.5,2e-3\n",
    ],
)
def test_a_hazard_curve_is_read_by_its_header(tmp_path, text):
    (tmp_path / "hazard.csv").write_text(text)
    curve = read_hazard(tmp_path / "hazard.csv", 1.0)

    assert curve.intensity_g.tolist() == [0.1, 0.5]
    assert curve.annual_rate == pytest.approx([0.01, 0.002], rel=1e-4)


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("0.1,0.01\n0.5,0.002\n", "header does not say"),
        ("PGA (g),rate\n0.1,0.01\n0.5,0.002\n", "the analysis for Sa at 1 s"),
        ("SA(0.2),rate\n0.1,0.01\n0.5,0.002\n", "the analysis for Sa at 1 s"),
        ("Sv (m/s),rate\n1,0.01\n5,0.002\n", "states velocity, not acceleration"),
        ("Sa,rate\n0.1,0.01\n0.5,0.02\n", "hazard.csv:3: the rate does not fall"),
        ("Sa,probability\n0.1,0.1\n0.5,0.02\n", "in how many years"),
        ("Sa,rate\n0.1,0.01\n0.5,0\n", "two or more rates"),
    ],
)
def test_a_hazard_curve_that_could_be_misread_is_refused(tmp_path, text, said):
    (tmp_path / "hazard.csv").write_text(text)

    with pytest.raises(quakespan.InputError, match=said):
        read_hazard(tmp_path / "hazard.csv", 1.0)
