"""The checks of caps in torsion, hammerheads, struts and infill walls, against hand values."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from quakespan.mechanics.cap_beam import CapLoads, deck_couple, flexible_reactions, rigid_reactions
from quakespan.postproc.codes import CODES
from quakespan.postproc.codes.shared.torsion import cracking_torque, truss_torque

from tests.postproc.codes.shared.runs_frames import RUNS
from tests.support.frames import CAP_STEEL, overpass
from tests.support.helpers import FT, IN, KIP, KSI, X, Y


def test_a_beams_torques_are_those_of_the_thin_tube():
    """A 24 by 36 in beam: 0.25 ksi × 864²/120 cracks it. Its #4 stirrups at 6 in give 2 × 544 × 0.2 × 60/6."""
    assert cracking_torque(area=864 * IN**2, perimeter=120 * IN, fc=4 * KSI) == pytest.approx(1555.2 * KIP * IN)
    stirrup = {"width": 20 * IN, "depth": 32 * IN, "fy": 60 * KSI, "fc": 4 * KSI}
    assert truss_torque(leg_area=0.2 * IN / 6, **stirrup) == pytest.approx(2176 * KIP * IN)
    assert truss_torque(leg_area=IN, **stirrup) == pytest.approx(0.632 * 1.7 * 640**2 / 104 * KIP * IN)


def test_a_couple_at_the_end_of_a_two_span_cap_has_the_three_moment_reactions():
    """The middle support takes a quarter of the end's moment."""
    supports = dict.fromkeys((0.0, 4.0, 8.0), 1e12)
    reactions = flexible_reactions(np.array([*supports]), np.ones(2), supports, CapLoads(couples=((0.0, 16.0),)))
    assert reactions == pytest.approx([-5, 6, -1])


@given(st.lists(st.integers(-20, 20), min_size=2, max_size=6, unique=True), st.floats(-100, 100))
def test_a_stiff_cap_shares_a_couple_as_a_rigid_one_and_ends_with_no_moment(places, couple):
    stations = np.array(sorted(places), dtype=float)
    supports = {offset: 1.0 + index for index, offset in enumerate(stations.tolist())}
    rigid = rigid_reactions(supports, couple)
    on_cap = CapLoads(couples=((stations[0], couple),))
    assert flexible_reactions(stations, np.full(len(places) - 1, 1e9), supports, on_cap) == pytest.approx(
        rigid, abs=0.01
    )
    whole = CapLoads(tuple(zip(stations, -rigid, strict=True))) + deck_couple(couple, dict.fromkeys(supports, 1.0))
    assert np.ravel(whole.actions(np.array([21.0]))) == pytest.approx([0, 0], abs=1e-8)


@pytest.mark.long
def test_an_outriggers_cap_twists_under_its_columns_moment_and_shear(analyse):
    """Its axis is 2.75 ft above the 24 ft columns, so that T = Mo (1 + 2 × 2.75/24). Each knee is left to the user."""
    cap = {"width": "6 ft", "stiffness": "cracked", **CAP_STEEL}
    run = analyse(overpass({"count": 2, "spacing": "70 ft"}, cap=cap), "codes=[aashto-guide]", only="spectrum")
    moment = 1.2 * run.response.curve(run.response.structure.columns[0]).plastic_moment
    (torsion,) = run.checks("cap-torsion")
    assert torsion["demand"] == pytest.approx(moment * (1 + 5.5 / 24), rel=0.02)
    # In plan it is a cantilever of 18 ft from the box, under 2 Mo/24 ft.
    (in_plan,) = run.checks("cap-flexure", direction=X)
    assert in_plan["demand"] == pytest.approx(moment * 18 / 12 + torsion["demand"] / 1.7, rel=0.02)
    assert run.statuses("joint-reinforcement", direction=Y) == {"not-checked"}


@pytest.mark.long
@pytest.mark.parametrize("stiffness", ["rigid", "gross"])
def test_a_hammerhead_carries_its_outer_bearing_to_the_columns_face(analyse, stiffness):
    """Two bearings stand 33 ft apart, so 14.5 ft from the face. The deck's inertia adds a couple to their dead load."""
    cap = {"width": "6 ft", "depth": "6 ft", "weight": 0, "stiffness": stiffness, **CAP_STEEL}
    description = overpass({}, cap=cap, bearings={"type": "fixed", "count": 2})
    run = analyse(description, "codes=[aashto-guide]", only="spectrum")
    (flexure,), (shear,) = run.checks("cap-flexure", direction=Y), run.checks("cap-shear")
    half = run.summary["supports"]["Bent 2"]["axial_load"] / 2
    moment = 1.2 * run.response.curve(run.response.structure.columns[0]).plastic_moment
    assert half < shear["demand"] < half + 1.3 * moment / (33 * FT)
    assert flexure["demand"] == pytest.approx(shear["demand"] * 14.5 * FT, rel=1e-3)


@pytest.mark.long
@pytest.mark.parametrize(
    ("run", "ids", "status"),
    [
        (RUNS[0], ("strut-flexure", "strut-shear", "infill-shear"), "pass"),
        (RUNS[1], ("strut-flexure", "strut-shear", "infill-shear"), "fail"),
        (RUNS[2], ("cap-torsion", "column-torsion"), "pass"),
        (RUNS[3], ("cap-torsion", "column-torsion"), "fail"),
    ],
)
def test_each_check_of_a_frame_passes_and_fails_under_each_code(analyse, run, ids, status):
    description, edits = run
    result = analyse(description, *edits, only="spectrum")
    for id in ids:
        codes = {code for code, rules in CODES.items() if id in rules.clauses}
        assert codes and {check["code"] for check in result.checks(id) if check["status"] == status} == codes, id
