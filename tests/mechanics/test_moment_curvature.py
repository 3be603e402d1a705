"""Moment-curvature, against the Handbook, hand calculation and the engine."""

import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import quakespan
from quakespan.mechanics.moment_curvature import AxialLoadError, moment_curvature, plastic_moment
from quakespan.mechanics.section_builders import cross_section

from tests.mechanics.sections import SECTIONS, built, handbook_column, pier
from tests.support.helpers import CASES, FT, IN, KIP, KIP_FT, X, Y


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


@pytest.mark.parametrize("name", SECTIONS)
def test_the_engine_and_the_section_analysis_agree_both_ways(analyse, name):
    run = analyse(pier(SECTIONS[name]))
    assert run.summary["status"] != "incomplete"
    assert "not-checked" not in run.statuses("displacement-capacity") | run.statuses("shear")
    for direction, about in ((X, 1), (Y, 0)):
        push, hinge = run[f"pushover/bents/Pier/{direction}"], "supports/Pier/columns/1/base"
        curve = moment_curvature(built(SECTIONS[name]), push[f"{hinge}/force"][0, 2], direction)
        curvature, moment = (np.abs(push[f"{hinge}/{key}"][:, about]) for key in ("curvature", "moment"))
        yielded = curvature > curve.first_yield_curvature
        assert moment[yielded] == pytest.approx(np.interp(curvature, curve.curvature, curve.moment)[yielded], rel=0.04)
        assert (curvature[-1], push.attributes["limit"]) == (
            pytest.approx(curve.ultimate_curvature, rel=0.06),
            curve.limit,
        )


def test_a_rectangles_first_yield_by_the_cracked_elastic_section():
    bars = {"count": 4, "size": "40 mm", "steel": "B420"}
    section = built(
        {"type": "rectangular", "width": "0.4 m", "depth": "1 m", "concrete": "C35", "cover": "50 mm", "bars": bars}
    )
    steel = 199_948e6 / section.modulus * 2 * math.pi * 0.02**2  # each face, transformed
    depth = max(np.roots([0.2, 2 * steel, -steel * (0.07 + 0.93)]))
    inertia = 0.4 * depth**3 / 3 + steel * ((depth - 0.07) ** 2 + (0.93 - depth) ** 2)
    assert moment_curvature(section, 0, X).effective_inertia == pytest.approx(inertia, rel=0.01)
    assert section.inertias == pytest.approx((0.4 / 12, 0.4**3 / 12))


@pytest.mark.parametrize(("kip", "moment"), [(133, 24_040), (266, 26_050), (532, 29_590)])
def test_the_ravenna_pile(kip, moment):
    """Shafiei-Tehrany (2008), Table B.14, in kip·in."""
    section = cross_section(quakespan.load(CASES / "ravenna.yaml"), "pile")
    assert (section.area / IN**2, section.inertias[0] / IN**4) == pytest.approx((675.4, 158_222), rel=1e-4)
    assert moment_curvature(section, kip * KIP).peak_moment / KIP / IN == pytest.approx(moment, rel=0.1)
