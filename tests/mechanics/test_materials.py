"""The stress-strain curves of concrete and steel."""

import numpy as np
import pytest

from tests.mechanics.sections import handbook_column
from tests.support.helpers import KSI


def test_mander_core_of_the_handbook_column():
    """By hand from Handbook eq. 5.15 to 5.22 and 5.33: Ke = 0.934 and fl = 0.3175 ksi."""
    core = handbook_column().core
    found = (core.strength / KSI, core.peak_strain, core.ultimate_strain)
    assert found == pytest.approx((7.126, 0.00570, 0.0160), rel=2e-3)
    assert core.stress(np.array([-0.001, core.peak_strain])) == pytest.approx([0, core.strength])


def test_steel_has_a_plateau_and_then_hardens():
    stresses = handbook_column().steel.stress(np.array([0.001, 0.007, -0.04875, 0.09])) / KSI
    assert stresses == pytest.approx([29, 68, -(95 - 27 / 4), 95])


def test_given_expected_values_are_used_as_given():
    section = handbook_column(
        "materials.concrete.fce=4.4 ksi", "materials.rebar={type: rebar, fy: 60 ksi, fye: 61 ksi}"
    )
    assert (section.cover.strength / KSI, section.steel.yield_stress / KSI) == pytest.approx((4.4, 61))
