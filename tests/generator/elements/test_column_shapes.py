"""Columns that are stepped, tapered, flared, battered or tall have the stiffness and the periods of closed forms."""

import math

import numpy as np
import pytest
from scipy.optimize import brentq

from tests.support.helpers import LONE_PIER as PIER
from tests.support.helpers import G, X, Y, described, elastic_pier, period

E = 30e9


def round_bar(diameter, weight=0.0):
    area, inertia = math.pi * diameter**2 / 4, math.pi * diameter**4 / 64
    sizes = {"area": f"{area} m^2", "inertia": f"{inertia} m^4", "j": f"{2 * inertia} m^4", "weight": f"{weight} N/m"}
    return {"type": "elastic", "E": "30 GPa", **sizes}


def pier(sections, weight="5000 kN", foundation="fixed", **columns):
    description = elastic_pier(1.0, sections=sections)
    description["supports"][0]["columns"].update(columns)
    description["supports"][0].update(weight=weight, foundation=foundation)
    return description


def test_a_cone_has_the_closed_form_period(analyse):
    """A cantilever that tapers from diameter a to b deflects by 64 P H³ / (3 π E a³ b)."""
    run = analyse(pier({"s": round_bar(2.4), "tip": round_bar(1.2)}, tapers_to="tip"), only=["modal"])
    flexibility = 64 * 10**3 / (3 * math.pi * E * 2.4**3 * 1.2)
    assert run.period(X) == pytest.approx(period(1 / flexibility, 5e6), rel=0.005)


def test_a_battered_pair_has_the_stiffness_and_the_forces_of_a_hand_frame(analyse):
    """Two legs, pinned at their feet, under a rigid cap. By antisymmetry each foot takes half the shear."""
    height, half, lean, diameter = 10.0, 2.0, math.radians(8), 1.2
    description = pier({"s": round_bar(diameter)}, foundation="fixed", count=2, spacing="4 m", batter="8 deg")
    description["supports"][0]["columns"]["head"] = "fixed"
    run = analyse(description, only=["modal"])
    # Each leg is a fixed-ended beam, whose head moves with the cap by a sway u and a rotation θ.
    length, cos, sin = height / math.cos(lean), math.cos(lean), math.sin(lean)
    axial, bending = E * math.pi * diameter**2 / 4 / length, E * math.pi * diameter**4 / 64 / length**3
    leg = np.array(
        [[axial, 0, 0], [0, 12 * bending, 6 * bending * length], [0, 6 * bending * length, 4 * bending * length**2]]
    )
    head = np.array([[-sin, half * cos], [cos, half * sin], [0, 1]])  # along the left leg, across it, and its turn
    stiffness = 1 / np.linalg.inv(2 * head.T @ leg @ head)[0, 0]
    assert run.period(Y) == pytest.approx(period(stiffness, 5e6), rel=0.005)
    assert run.response.stiffness(run.response.bridge.bents[0], Y) == pytest.approx(stiffness, rel=0.005)
    # Under dead load the cap only settles.
    settlement = 2.5e6 / (axial * cos**2 + 12 * bending * sin**2)
    for column in run.response.columns(run.response.bridge.bents[0]):
        _, across, along = run["gravity"][f"{column.segments[0].paths[0]}/force"]
        assert (abs(across), along) == pytest.approx(
            (12 * bending * sin * settlement, axial * cos * settlement), rel=0.01
        )


def test_a_leaning_column_bends_under_its_load_and_its_own_weight(analyse):
    run = analyse(pier({"s": round_bar(2.0, 75e3)}, batter=["10 deg"]), only=["modal"])
    reach, own = 10 * math.tan(math.radians(10)), 75e3 * 10 / math.cos(math.radians(10))
    base = "supports/Pier/columns/1/base"
    assert run["gravity"][f"{base}/force"] == pytest.approx([0, 0, 5e6 + own], abs=1)
    assert abs(run["gravity"][f"{base}/moment"][0]) == pytest.approx((5e6 + own / 2) * reach)


@pytest.mark.parametrize("tip", [1e-4, 1.0])
def test_an_80_m_pier_has_the_first_three_periods_of_the_exact_cantilever(analyse, tip):
    """With a tip mass of μ times its own, 1 + cos β cosh β + μ β (cos β sinh β − sin β cosh β) = 0."""
    weight, inertia = 300e3, math.pi * 5**4 / 64
    section = {**round_bar(5.0, weight), "area": "2000 m^2"}  # no axial mode comes among the first
    run = analyse(pier({"s": section}, weight=f"{tip * weight * 80} N", height="80 m"), only=["modal"])

    def frequency_equation(b):
        return 1 + math.cos(b) * math.cosh(b) + tip * b * (math.cos(b) * math.sinh(b) - math.sin(b) * math.cosh(b))

    roots = [brentq(frequency_equation, *bracket) for bracket in ((0.5, 3), (3, 6), (6, 9))]
    exact = [2 * math.pi * (80 / root) ** 2 * math.sqrt(weight / G / (E * inertia)) for root in roots]
    found = [mode["period"] for mode in run.summary["modes"][:6:2]]  # each comes in both directions
    assert found == pytest.approx(exact, rel=0.02)


def test_a_two_way_hinge_turns_over_its_gap_and_the_bars_penetration(analyse):
    description = described(PIER, codes=[], motions={}, model={"p_delta": False, "column_stiffness": "gross"})
    column = description["sections"]["pier"]
    description["materials"]["c"] = {"type": "concrete", "fc": "35 MPa", "Ec": "30 GPa", "unit_weight": 0}
    description["materials"]["bars"] = {"type": "rebar", "fy": "420 MPa", "fye": "68 ksi"}
    column.update(diameter="2 m", concrete="c")
    description["sections"]["throat"] = {
        **column,
        "diameter": "1.2 m",
        "bars": {"count": 10, "size": "1 in", "steel": "bars"},
    }
    description["supports"][0]["columns"].update(
        height="10 m", two_way_hinge={"base": {"section": "throat", "gap": "50 mm"}}
    )
    description["supports"][0]["weight"] = "5000 kN"
    length = 0.05 + 0.3 * 68 * 0.0254
    flexibility = 64 / (math.pi * E) * (10**3 / (3 * 2**4) + 10**2 * length / 1.2**4)
    assert analyse(description, only=["modal"]).period(X) == pytest.approx(period(1 / flexibility, 5e6), rel=1e-3)
