"""An embankment's fill softens and damps with its strain."""

import math

import numpy as np
import pytest

import quakespan
from quakespan.bridge.keys.soils import Embankment
from quakespan.mechanics.embankment import embankment_spring, strain_compatible

from tests.support.helpers import G, Y, exact_peak, one_span, period, record_values, write_at2

FILL = {"height": "8 m", "width": "10 m", "unit_weight": "19 kN/m^3", "length": "6 m"}


def test_a_very_wide_fill_has_the_strain_of_a_uniform_layer():
    """Its crest moves 4/π times as far as an oscillator. Seed and Idriss give 0.29 and 15.5% at a strain of 0.1%."""
    fill = Embankment.model_validate({**FILL, "width": "900 m", "slope": 0.5, "small_strain_modulus": "60 MPa"})
    periods = []

    def peak(period, damping):
        periods.append(period)
        return 1e-3 * 8 / (2 / 3 * 4 / math.pi)

    state = strain_compatible(fill, peak)

    assert (state.strain, state.modulus_ratio, state.damping) == pytest.approx((1e-3, 0.29, 0.155), rel=0.02)
    assert periods[0] == pytest.approx(4 * 8 / math.sqrt(60e6 / (19e3 / G)), rel=0.01)


def test_stronger_shaking_softens_it_more():
    fill = Embankment.model_validate({**FILL, "small_strain_modulus": "60 MPa"})
    states = [
        strain_compatible(fill, lambda period, _, level=level: level * G * (period / 2 / math.pi) ** 2)
        for level in (0.0, 0.01, 0.1, 0.5, 5.0)
    ]
    ratios, dampings = [state.modulus_ratio for state in states], [state.damping for state in states]

    assert ratios[0] == 1 and ratios == sorted(ratios, reverse=True) and dampings == sorted(dampings)
    assert states[-1].strain > 0.01 and ratios[-1] == pytest.approx(0.06)  # held at the curve's end


@pytest.mark.parametrize("modulus", [{"small_strain_modulus": "40 MPa"}, {"shear_modulus": "10 MPa", "damping": 0.2}])
def test_a_history_is_that_of_an_oscillator_with_the_fills_modulus_and_damping(modulus, analyse, tmp_path):
    step, values = record_values("SYL090")
    cut = np.r_[0.0, 4 * values[175:325], np.zeros(50)]
    description = one_span(embankment={**FILL, **modulus}, longitudinal="fixed")
    description["motions"] = {"records": [{"name": "m", Y: write_at2(tmp_path / "m.at2", step, cut)}]}
    (history,) = analyse(description, only="history").summary["history"]
    state = history.get("embankments", {}).get("Abut 1", {"modulus_ratio": 0.25, "damping": 0.2})
    softened = Embankment.model_validate({**FILL, "shear_modulus": f"{40 * state['modulus_ratio']} MPa"})
    stiffness, mass = embankment_spring(softened)

    assert state["modulus_ratio"] < 0.6
    expected = exact_peak(period(2 * stiffness, 2e6 + 2 * mass * G), step, cut, state["damping"])
    assert history["peak"]["Abut 1"][Y] == pytest.approx(expected, rel=0.05)


@pytest.mark.parametrize("keys", [{}, {"small_strain_modulus": "40 MPa", "shear_modulus": "10 MPa"}])
def test_it_takes_one_modulus(keys):
    with pytest.raises(quakespan.InputError, match="shear_modulus"):
        quakespan.load(one_span(embankment={**FILL, **keys}, longitudinal="fixed"))
