import numpy as np
import pytest

from quakespan.mechanics.hinge import plastic_hinge_displacements
from quakespan.mechanics.moment_curvature import moment_curvature

from tests.support.helpers import CASES, FT, LONE_PIER, STARTER, X, Y

PLAIN = ("model.p_delta=false", "model.strain_penetration=false")


@pytest.fixture(scope="module")
def starter(analyse):
    return analyse(STARTER)


@pytest.mark.parametrize("weight", ["500 kN", "5000 kN", "25000 kN"])
def test_the_engine_and_the_section_analysis_agree(analyse, weight):
    """Two separate methods: OpenSees fibers, and strips in numpy."""
    run = analyse(LONE_PIER, *PLAIN, f"supports.0.weight={weight}", only="pushover")
    push, hinge = run["pushover/bents/Pier/longitudinal"], "supports/Pier/columns/1/base"
    curve = moment_curvature(run.response.section(run.response.structure.columns[0]), push[f"{hinge}/force"][0, 2])
    curvature, moment = push[f"{hinge}/curvature"][:, 1], push[f"{hinge}/moment"][:, 1]
    yielded = curvature > curve.first_yield_curvature
    assert moment[yielded] == pytest.approx(np.interp(curvature, curve.curvature, curve.moment)[yielded], rel=0.03)
    assert curvature[-1] == pytest.approx(curve.ultimate_curvature, rel=0.03)
    assert push.attributes["limit"] == curve.limit
    assert push["base_shear"] == pytest.approx(moment / 9, rel=1e-5, abs=1)


@pytest.mark.parametrize(("direction", "fixity"), [(X, 2), (Y, 1)])
def test_capacity_matches_the_hand_formula(analyse, direction, fixity):
    """Handbook eq. 8.13 to 8.17, with the load brought down to the column top."""
    run = analyse(CASES / "four-span-box.yaml", *PLAIN, "deck.properties.centroid=0.1 in", only="pushover")
    column = run.response.properties(run.response.structure.columns[0])
    by_hand = plastic_hinge_displacements(
        height=28 * FT,
        fixity=fixity,
        penetration=column.penetration,
        yield_curvature=column.curve(X).yield_curvature,
        ultimate_curvature=column.curve(X).ultimate_curvature,
    )
    capacity = run.summary["supports"]["Bent 2"]["capacity"][direction]
    assert (capacity["yield_displacement"], capacity["displacement"]) == pytest.approx(by_hand, rel=0.04)
    assert capacity["peak_shear"] == pytest.approx(fixity * column.curve(X).peak_moment / (28 * FT), rel=0.02)


def test_p_delta_is_in_equilibrium_over_the_rigid_joint_too(analyse):
    run = analyse(
        CASES / "four-span-box.yaml", "materials.concrete={type: concrete, fc: 4 ksi, Ec: 4110 ksi, unit_weight: 0}"
    )
    push, load = run["pushover/bents/Bent 2/transverse"], run.summary["supports"]["Bent 2"]["axial_load"]
    moment = -push["supports/Bent 2/columns/1/base/moment"][:, 0]
    assert moment == pytest.approx(push["base_shear"] * 31.9 * FT + load * push["displacement"], rel=1e-4, abs=10)


def test_overturning_loads_the_leading_column_and_crushes_it_first(starter):
    push = starter["pushover/bents/Bent 2/transverse"]
    trailing, leading = (push[f"supports/Bent 2/columns/{n}/base/force"][:, 2] for n in (1, 2))
    moments = -sum(push[f"supports/Bent 2/columns/{n}/base/moment"][-1, 0] for n in (1, 2))
    overturning = push["base_shear"][-1] * 27.1 * FT + (trailing + leading)[0] * push["displacement"][-1]
    assert trailing + leading == pytest.approx((trailing + leading)[0])
    assert (leading - trailing)[-1] * 11 * FT + moments == pytest.approx(overturning, rel=0.01)
    assert "column 2" in push.attributes["limit_at"]


@pytest.mark.parametrize("direction", [X, Y])
def test_the_whole_bridge_stops_at_its_first_strain_limit(starter, direction):
    push, section = (
        starter[f"pushover/bridge/{direction}"],
        starter.response.section(starter.response.structure.columns[0]),
    )
    largest = max(values.max() for path, values in push.data.items() if path.endswith("core_strain"))
    assert largest == pytest.approx(section.core.ultimate_strain, rel=2e-3)
    assert push.attributes["limit"] == "concrete"


def test_a_slender_pier_loses_its_strength_before_a_strain_limit(analyse):
    run = analyse(LONE_PIER, "supports.0.columns.height=30 m", "supports.0.weight=9000 kN", only="pushover")
    assert run.summary["supports"]["Pier"]["capacity"][X]["limit"] == "instability"
    assert run["pushover/bents/Pier/longitudinal"]["base_shear"][-1] == pytest.approx(0, abs=1e-3)
