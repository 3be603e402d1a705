import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import quakespan
from quakespan.mechanics.contact import Contact, backfill
from quakespan.mechanics.modal import cqc
from quakespan.mechanics.moment_curvature import AxialLoadError, moment_curvature, plastic_moment
from quakespan.mechanics.overstrength import hinging_forces
from quakespan.mechanics.section_builders import cross_section

from tests.support.helpers import CASES, FT, IN, KIP, KIP_FT, KSI


def handbook_column(*overrides):
    return cross_section(quakespan.load(CASES / "four-span-box.yaml", overrides=overrides), "column")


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


@pytest.mark.parametrize(
    ("load", "inertia", "moment", "ultimate"),
    [(1755, 53.05, 25_500, 0.0105), (1967, 54.14, 25_850, 0.0103), (1870, 53.63, 25_690, 0.0104)],
)
def test_the_handbook_column(load, inertia, moment, ultimate):
    """Ieff is the book's. The rest come from a separate fiber program, since the book's Mp is 12% low."""
    curve = moment_curvature(handbook_column("materials.concrete.Ec=4110 ksi"), load * KIP)
    assert curve.effective_inertia / FT**4 == pytest.approx(inertia, rel=0.01)
    found = (curve.plastic_moment / KIP_FT, curve.yield_curvature * FT, curve.ultimate_curvature * FT)
    assert found == pytest.approx((moment, 0.00081, ultimate), rel=0.01)


@given(st.floats(-0.05, 0.6), st.integers(16, 90), st.integers(3, 20))
def test_the_curve_ends_on_its_limit_and_the_idealisation_keeps_its_area(axial_ratio, bars, spacing):
    section = handbook_column(f"sections.column.bars.count={bars}", f"sections.column.transverse.spacing={spacing} in")
    load = axial_ratio * section.specified_strength * section.area
    curve = moment_curvature(section, load)
    used = curve.core_strain[-1] / section.core.ultimate_strain, curve.bar_strain[-1] / section.steel.limit_strain
    assert max(used) == pytest.approx(1, abs=1e-5)
    assert curve.limit == ("concrete" if used[0] > used[1] else "steel")
    beyond = curve.curvature >= curve.first_yield_curvature
    grid = np.linspace(curve.first_yield_curvature, curve.ultimate_curvature, 2000)
    ideal = curve.plastic_moment * np.minimum(grid / curve.yield_curvature, 1)
    assert np.trapezoid(ideal, grid) == pytest.approx(np.trapezoid(curve.moment[beyond], curve.curvature[beyond]), 1e-4)
    assert plastic_moment(section, load) == pytest.approx(curve.plastic_moment, rel=3e-3)


@pytest.mark.parametrize("kip", [-8000, 60_000])
def test_a_load_that_the_section_cannot_carry_is_refused(kip):
    with pytest.raises(AxialLoadError):
        moment_curvature(handbook_column(), kip * KIP)


def test_cqc_adds_equal_modes_and_takes_the_root_of_distant_ones():
    assert cqc(np.array([3.0, -4.0]), np.array([1.0, 1.0])) == pytest.approx(1)
    assert cqc(np.array([3.0, -4.0]), np.array([1.0, 0.01])) == pytest.approx(5, rel=1e-4)
    # Der Kiureghian's coefficient at 5% and a period ratio of 0.9 is 0.473.
    assert cqc(np.array([1.0, 1.0]), np.array([1.0, 0.9])) ** 2 == pytest.approx(2 + 2 * 0.473, abs=1e-3)


def test_backfill_by_hand():
    """A 6 ft by 40 ft wall: 4 ksf, so 960 kip, reached at 0.02 × 72 in."""
    law = backfill(gap=2 * IN, height=6 * FT, width=40 * FT, cohesive=False, movement=0.02)
    assert (law.strength / KIP, law.stiffness * IN / KIP) == pytest.approx((960, 960 / 1.44))
    assert [Contact(2, 10, 30).secant(u) for u in (1, 4, 10)] == pytest.approx([0, 5, 3])


def test_overturning_in_a_two_column_bent_by_hand():
    """With M = 1000 + 0.5 P the shears sum to 4 × 1500/10 = 600, whatever the overturning.

    Then 600 × 12 less the base moments, 3000, leaves 4200 for a couple with an arm of 8.
    """
    light, heavy = hinging_forces(
        moment=lambda load: 1000 + 0.5 * load,
        dead_load=1000,
        own_weight=0,
        ends=("base", "top"),
        heights=[10, 10],
        arm=2,
        offsets=[-4, 4],
    )
    assert (light.axial_load, heavy.axial_load, heavy.shear) == pytest.approx((475, 1525, 352.5))
