"""Design spectra from a site's values and from tables."""

import math

import pytest

import quakespan
from quakespan.hazard.displacement import site_displacement_spectrum
from quakespan.hazard.spectra import site_factors, site_spectrum

from tests.support.helpers import CASES


def test_the_handbook_spectrum():
    """Bridge Engineering Handbook, Seismic Design, 8.3: class C, PGA 0.70, Ss 1.75, S1 0.75."""
    spectrum = site_spectrum(quakespan.load(CASES / "four-span-box.yaml"))
    assert (spectrum.as_, spectrum.sds, spectrum.sd1, spectrum.ts) == pytest.approx((0.7, 1.75, 0.975, 0.5571), 1e-3)
    assert spectrum([0, 0.05, 0.3, 0.902, 2]) == pytest.approx([0.7, 1.171, 1.75, 1.081, 0.4875], 1e-3)


def test_site_factors_interpolate_and_hold_their_ends():
    """Handbook Tables 7.1A and 7.1B."""
    assert site_factors(site_class="D", pga=0.4, ss=0.625, s1=0.15) == pytest.approx((1.1, 1.3, 2.2))
    assert site_factors(site_class="E", pga=0.01, ss=3, s1=0.9) == pytest.approx((2.5, 0.9, 2.4))


def test_the_division_1a_spectrum():
    """FHWA-SA-97-017: Cs = 0.470 at 0.794 s, and the cap of 0.70 at 0.172 s."""
    spectrum = site_spectrum(quakespan.load(CASES / "two-span-three-column.yaml"))
    assert spectrum([0.794, 0.172]) == pytest.approx([0.470, 0.70], abs=5e-4)
    assert spectrum.as_ == 0.28  # liquefaction takes this as the ground's peak


def test_tl_ends_the_rise_of_a_displacement_spectrum_that_has_no_corner():
    bridge = quakespan.load({"site": {"japan": {"ground": "I", "cz": 1}, "tl": "4 s"}})
    found = site_displacement_spectrum(bridge, site_spectrum(bridge))
    assert found([4, 8]) == pytest.approx(11.04 / 4 ** (5 / 3) * (4 / 2 / math.pi) ** 2)  # 1104/T^(5/3) gal


@pytest.mark.parametrize(
    "table",
    [
        "T,Sa\n0,0.4\n0.5,1.0\n2,0.25\n",
        "Site study;\nPeriod (s);Sa (g)\n0;0,4\n0,5;1,0\n2;0,25\n;\n",
        "0 0.4\n0.5 1\n2 0.25",
    ],
)
def test_a_tabulated_spectrum(tmp_path, table):
    (tmp_path / "s.csv").write_text(table)
    spectrum = site_spectrum(quakespan.load({"site": {"spectrum": tmp_path / "s.csv"}}))
    assert spectrum([0.25, 1.25, 4]) == pytest.approx([0.7, 0.625, 0.125])


def test_design_values_that_contradict_their_table_are_refused(tmp_path):
    (tmp_path / "s.csv").write_text("period (s),Sa (g)\n0,0.4\n0.5,1\n1,0.6\n")
    site = {"spectrum": str(tmp_path / "s.csv"), "sds": 0.2, "sd1": 0.1}
    with pytest.raises(quakespan.InputError, match="contradict"):
        site_spectrum(quakespan.load({"site": site}))
