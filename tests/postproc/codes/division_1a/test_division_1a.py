"""Division I-A, on the design example of FHWA-SA-97-017."""

import math

import pytest

from quakespan.postproc.codes.division_1a import columns as division
from quakespan.postproc.codes.division_1a.rules import performance_category
from quakespan.postproc.codes.shared.detailing import aci_confinement

from tests.postproc.codes.helpers import FHWA, ROUND
from tests.support.helpers import FT, IN, KIP, G, X


def test_the_fhwa_bridge_as_it_is(analyse):
    run = analyse(FHWA)
    (category,) = (step for step in run.summary["steps"] if step["id"] == "design-category")
    assert category["worked"].endswith("SPC C")
    assert [c["demand"] / IN for c in run.checks("support-length")] == pytest.approx([22.5, 22.5], abs=0.05)
    assert run.summary["supports"]["Bent"]["demand"][X] / FT == pytest.approx(0.24, rel=0.06)


def test_the_fhwa_static_methods(analyse):
    """Its hand model has no P-delta."""
    uniform, single = (
        analyse(FHWA, f"criteria.method={m}", "model.p_delta=false", only="spectrum")
        for m in ("uniform-load", "single-mode")
    )
    period, spectrum = uniform["static"]["period"][0], uniform.response.spectrum
    load = (
        float(spectrum(period)) * uniform["static"]["participation"][0, 0] * G * (period / 2 / math.pi) ** 2 / KIP / 242
    )
    assert float(spectrum(0.794)) == pytest.approx(0.470, abs=1e-3) and float(spectrum(0.172)) == pytest.approx(0.70)
    assert (period, load) == pytest.approx((0.794, 9.48), rel=0.01)
    assert single["static"]["period"][1] == pytest.approx(0.172, rel=0.01)


def test_the_fhwa_column():
    assert [division.flexure_factor(psi, 4000) for psi in (633, 580)] == pytest.approx([0.58, 0.61], abs=0.005)
    assert "max(0.0057, 0.0080)" in aci_confinement(ROUND, ROUND.hoops).worked
    found = division.shear(demand=0, axial_load=900 * KIP, section=ROUND, hoops=ROUND.hoops, direction=X)
    assert "d = 37.2 in: 0.85 × (226 + 395)" in found.worked
    categories = [
        performance_category(a, essential) for a, essential in ((0.09, 1), (0.19, 1), (0.29, 1), (0.3, 0), (0.3, 1))
    ]
    assert categories == list("ABCCD")
