import json
import math

import numpy as np
import pytest

from quakespan.hazard.record import Record
from quakespan.hazard.response import response_spectrum
from quakespan.mechanics.oscillator import bilinear_peak
from quakespan.postproc.csm.capacity_spectrum import CapacitySpectrum
from quakespan.postproc.csm.sdof import solve_sdof

from tests.support.helpers import G, exact_peak, python, record_values

IN_OPENSEES = """
import json, sys
from quakespan.generator.analyses.opensees import import_opensees
ops = import_opensees()
step, values, omega, strength, hardening = json.load(open(sys.argv[1]))
ops.model("basic", "-ndm", 1, "-ndf", 1)
ops.node(1, 0.0); ops.node(2, 0.0, "-mass", 1.0); ops.fix(1, 1)
ops.uniaxialMaterial("Steel01", 1, strength, omega**2, hardening)
ops.element("zeroLength", 1, 1, 2, "-mat", 1, "-dir", 1)
ops.rayleigh(0.1 * omega, 0.0, 0.0, 0.0)
ops.timeSeries("Path", 1, "-dt", step, "-values", *values)
ops.pattern("UniformExcitation", 1, 1, "-accel", 1)
ops.test("NormDispIncr", 1e-10, 30); ops.algorithm("Newton"); ops.analysis("Transient")
peak = 0.0
for _ in range(4 * len(values)):
    assert ops.analyze(1, step / 4) == 0
    peak = max(peak, abs(ops.nodeDisp(2, 1)))
print(peak)
"""


def sdof(period, ay, alpha, *scales, record="CLS000"):
    dy, (step, values) = ay * G * (period / 2 / math.pi) ** 2, record_values(record)
    d, a = np.array([0, dy, 6 * dy]), np.array([0, ay, ay * (1 + 5 * alpha)])
    curve = CapacitySpectrum.from_pushover(d, a, weight=1, participation=1)
    return solve_sdof(curve, [(str(scale), scale * G * values, step) for scale in scales])


@pytest.mark.parametrize("period", [0.15, 0.8, 2.5])
def test_an_elastic_law_gives_the_exact_oscillator(period):
    step, values = record_values("ELC180")
    exact = exact_peak(period, step, values)
    assert sdof(period, 20, 0.05, 1, record="ELC180").d == pytest.approx(exact, rel=0.005)
    spectrum = response_spectrum(Record("", step, values), np.array([period]))
    assert spectrum * G * (period / 2 / math.pi) ** 2 == pytest.approx(exact, rel=0.01)


@pytest.mark.parametrize(("period", "ay", "alpha"), [(0.8, 0.15, 0.05), (0.3, 0.5, 0.0), (0.8, 0.25, -0.03)])
def test_a_bilinear_law_gives_the_oscillator_of_opensees(tmp_path, period, ay, alpha):
    step, values = record_values("CLS000")
    (tmp_path / "in.json").write_text(json.dumps([step, list(G * values), 2 * math.pi / period, ay * G, alpha]))
    point = sdof(period, ay, alpha, 1)
    assert point.ductility > 2
    assert point.d == pytest.approx(float(python("-c", IN_OPENSEES, tmp_path / "in.json").stdout), rel=0.005)


def test_a_sudden_load_gives_the_ductility_of_the_energy_balance():
    """μ = 1/(2 (1 − 0.75)) with no damping."""
    peak = bilinear_peak(np.full(200, 0.75), 0.05, period=2 * math.pi, yield_displacement=1, damping=0)
    assert peak == pytest.approx(2, rel=1e-3)


def test_the_largest_of_a_few_and_the_mean_of_seven():
    one = sdof(0.8, 20, 0.05, 1).d
    assert sdof(0.8, 20, 0.05, 1, 2, 3).d == pytest.approx(3 * one)
    assert sdof(0.8, 20, 0.05, *range(1, 8)).d == pytest.approx(4 * one)


def test_a_collapse_is_counted_and_not_averaged():
    point = sdof(0.8, 0.25, -0.03, 1, 8)
    assert (point.status, point.records["8"], point.d) == ("collapse", None, pytest.approx(point.records["1"]))
