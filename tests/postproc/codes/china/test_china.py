"""China's guidelines, by hand from chapter 16 of the Bridge Engineering Handbook, Seismic Design."""

import numpy as np

from quakespan.postproc.codes.china import formulas as china
from quakespan.postproc.codes.china.hazard import chinese_spectrum
from quakespan.postproc.codes.china.site_keys import ChineseSite

from tests.postproc.codes.helpers import near


def test_china():
    site = ChineseSite(a=0.2, site_class="III", tg="0.45 s", ci_e1=0.5, ci_e2=1.7)
    assert chinese_spectrum(site, 1.7)([0.3, 0, 0.9]) == near([0.918, 0.413, 0.459])
    concrete, steel = china.shear_terms(
        core_area=1.5394, hoop_area=4.02e-4, depth=1.5, spacing=0.1, fc=26.8e6, fyh=280e6
    )
    assert (concrete, steel, 0.85 * (concrete + steel)) == near((183e3, 1688e3, 1591e3))
    ratios = [
        china.least_hoops(axial_ratio=0.15, steel_ratio=0.015, strengths=26.8 / 280, circular=c) for c in (True, False)
    ]
    assert ratios == near([0.00483, 0.00345])
    assert china.vertical_ratio(np.array([0.05, 0.2, 1]), rock=False) == near([1, 0.75, 0.5])
    assert china.hinge_length(span=10, fy=335e6, bar=0.028, size=2) == near(1.006)
    assert china.displacement_capacity(span=10, hinge=1, yield_curvature=0.003, ultimate_curvature=0.033) == near(
        0.2425
    )
