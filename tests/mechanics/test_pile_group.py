import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import quakespan
from quakespan.bridge.keys.soils import Soil
from quakespan.mechanics.foundation import footing_stiffness, foundation_springs
from quakespan.mechanics.pile_group import GroupAnalysis
from quakespan.mechanics.soil import lateral_resistance, skin_friction, tip_resistance

from tests.support.helpers import G, X, Y, elastic_pier
from tests.support.pile_frame import cap_stiffness, head_matrices

LINEAR = {"layers": [{"type": "linear", "thickness": "60 m", "unit_weight": "19 kN/m^3", "modulus": "5 MPa"}]}
SAND = {"type": "sand", "thickness": "40 m", "unit_weight": "19 kN/m^3", "friction_angle": "35 deg"}
ROCK = {"type": "rock", "thickness": "30 m", "unit_weight": "23 kN/m^3", "qu": "3 MPa", "modulus": "500 MPa"}
PILE = {"type": "elastic", "E": "30 GPa", "area": "0.2 m^2", "inertia": "0.0032 m^4", "j": "0.0064 m^4"}
FRAME = {"length": 20, "EA": 6e9, "EI": 96e6, "GJ": 0.2 * 12.5e9 * 0.0064, "soil": 5e6}
CAP = {"length": "12 m", "width": "12 m", "thickness": "1.5 m"}
# No two stand in line, so there is no group effect. Each is x, y, and the run in each.
ODD = [(-3.0, -2.0, -0.25, 0), (1.5, -4.0, 0, -0.2), (3.5, 2.5, 0.25, 0), (-2.0, 3.5, 0, 0), (0.5, 0.5, 0, 0)]


def on_piles(piles=ODD, soil=LINEAR, **keys):
    positions = [
        {"x": f"{x} m", "y": f"{y} m", "batter": math.hypot(a, b), "towards": f"{math.atan2(b, a)} rad"}
        for x, y, a, b in piles
    ]
    description = elastic_pier(0.5, soils={"ground": soil})
    description["sections"]["pile"] = PILE
    group = {"type": "piles", "soil": "ground", "section": "pile", "length": "20 m", "positions": positions}
    description["supports"][0]["foundation"] = {**group, **keys}
    return description


def group_of(description, drop=0.0, condition=None):
    bridge = quakespan.load(description)
    bridge = bridge.under(condition) if condition else bridge
    return GroupAnalysis(bridge, bridge.supports[0].foundation, None, drop)


def misfit(found, exact):
    return np.abs((found - exact) / np.sqrt(np.outer(np.diag(exact), np.diag(exact)))).max()


@pytest.mark.parametrize("head", ["fixed", "pinned"])
@pytest.mark.parametrize("scour", [0.0, 4.0])
def test_the_springs_have_the_matrix_of_a_frame_of_explicit_piles(head, scour):
    group = group_of(on_piles(head=head, cap=CAP, scour=f"{scour} m"), 1.5, "scoured")
    exact = cap_stiffness(ODD, **FRAME, exposed=max(scour - 1.5, 0), pinned=head == "pinned", drop=1.5)
    assert misfit(group.springs().matrix, exact) < 0.01


def test_the_piles_forces_are_those_of_the_frame():
    load = np.array([400e3, -250e3, -4e6, 2e6, 3e6, 0])
    found = group_of(on_piles()).under(load[None])
    movement = np.linalg.solve(cap_stiffness(ODD, **FRAME), load)
    forces = np.array([own @ turn @ movement for own, turn in head_matrices(ODD, **FRAME)])
    assert found.axial[0] == pytest.approx(forces[:, 0], rel=0.01)
    assert np.hypot(*found.moments[0, :, :, 0].T) == pytest.approx(np.hypot(*forces[:, 4:].T), rel=0.02)


@settings(max_examples=6)
@given(st.floats(0, 0.3), st.floats(-6e5, 6e5), st.floats(-3e6, 3e6))
def test_the_piles_balance_the_load_and_mirror_it(run, shear, moment):
    piles = [(-2, -1.5, -run, 0), (-2, 1.5, 0, 0), (2, 1.5, 0, run), (2, -2.5, run, 0)]
    load = np.array([shear, 2e5, -3e6, -1e6, moment, 0])
    found = group_of(on_piles(piles, {"layers": [SAND]})).under(load[None])
    forces, moments = found.on_cap[0, :, :3], found.on_cap[0, :, 3:]
    assert np.hstack([forces, moments + np.cross(found.heads, forces)]).sum(0) == pytest.approx(-load, abs=1)
    mirrored = group_of(on_piles([(x, -y, a, -b) for x, y, a, b in piles], {"layers": [SAND]}))
    assert mirrored.under(load[None] * [1, -1, 1, -1, 1, -1]).axial == pytest.approx(found.axial, rel=1e-6, abs=1)


def test_the_engine_has_the_periods_of_a_pier_on_the_frame(analyse):
    """Two masses, the pier's and the cap's, on the flexibility of the column and of the explicit piles."""
    description = on_piles(cap={**CAP, "unit_weight": "24 kN/m^3"})
    description["supports"][0]["skew"] = "25 deg"
    modes = analyse(description, only="modal").summary["modes"]
    to_top = np.hstack([np.eye(3), [[0, 10, 0], [-10, 0, 0], [0, 0, 0]]])
    levers = np.vstack([to_top, np.eye(6)[:3]])
    flexibility = levers @ np.linalg.inv(cap_stiffness(ODD, **FRAME, drop=1.5)) @ levers.T
    bending = (0.5 / 2 / math.pi) ** 2 * G / 5e6
    flexibility[:3, :3] += np.diag([bending, bending, 10 / 90e9])
    masses = np.repeat([5e6, 12 * 12 * 1.5 * 24e3], 3) / G
    exact = 2 * np.pi * np.sqrt(np.sort(np.linalg.eigvals(flexibility * masses).real)[::-1])
    assert [mode["period"] for mode in modes[:4]] == pytest.approx(exact[:4], rel=0.01)


@pytest.mark.long
@pytest.mark.parametrize("batter", [0, 0.2])
def test_a_push_on_the_springs_follows_the_piles_on_their_own_curves(analyse, batter):
    piles = [(x, y, batter * x / 2, 0) for x in (-2, 2) for y in (-2, 0, 2)]
    description = on_piles(piles, {"layers": [SAND]}, tip="pinned")
    description["supports"][0]["columns"]["height"] = "3 m"
    description["sections"]["s"]["inertia"] = "30 m^4"
    push = analyse(description, only="pushover")["pushover/bents/Pier/longitudinal"]
    group = group_of(description)
    shear = float(np.interp(0.03, push["displacement"], push["base_shear"]))
    axial = group.under(np.array([[shear, 0, 0, 0, 3 * shear, 0]]))
    # The cap's movements, from the stretch and the deflection of a pile in the front row.
    angle, family = math.atan(batter), group.families[-1]
    along = axial.axial[0, -1] / family.axial_stiffness
    across = axial.deflection[0, -1] * family.in_sway[0].springs.failure_deflection
    sway, sinking = (
        along * math.sin(angle) + across * math.cos(angle),
        along * math.cos(angle) - across * math.sin(angle),
    )
    assert sway + 3 * sinking / 2 + shear * 27 / 3 / 30e9 / 30 == pytest.approx(0.03, rel=0.1)


def test_weak_rock_by_hand():
    """Reese (1997), for a 1 m shaft, 1.5 m into rock with an RQD of 50."""
    soil = Soil.model_validate({"layers": [{**SAND, "thickness": "4 m"}, {**ROCK, "rqd": 50}]})
    ultimate = 2 / 3 * 3e6 * (1 + 1.4 * 1.5)
    found = lateral_resistance(soil, 5.5, 1.0, np.array([1e-6, 0.0005, 0.008, 0.1]))
    assert found == pytest.approx([300 * 500e6 * 1e-6, ultimate / 2, ultimate, ultimate])
    assert lateral_resistance(soil, 9, 1.0, np.array([0.1])) == pytest.approx(5.2 * 2 / 3 * 3e6)
    assert lateral_resistance(soil, 5.5, 1.0, np.array([0.1]), scour=5.5) == pytest.approx(2 / 3 * 3e6)
    assert skin_friction(soil, 9, 1.0, np.array([0.1])) == pytest.approx(math.pi * 358e3, rel=2e-3)
    assert tip_resistance(soil, 9, 1.0, np.array([0.1])) == pytest.approx(math.pi / 4 * 7.5e6)


def test_a_table_is_interpolated_and_gives_way_to_the_layers_below_it():
    curves = [
        {"depth": "0 m", "y": ["10 mm", "30 mm"], "p": ["10 kN/m", "20 kN/m"]},
        {"depth": "4 m", "y": [0, "20 mm"], "p": [0, "100 kN/m"]},
    ]
    soil, y = Soil.model_validate({**LINEAR, "p_y": curves}), np.array([0.005, 0.02, 1])
    assert lateral_resistance(soil, 1, 1.0, y) == pytest.approx([10e3, 36.25e3, 40e3])
    assert lateral_resistance(soil, 3, 1.0, y, scour=2) == pytest.approx([10e3, 36.25e3, 40e3])
    assert lateral_resistance(soil, 5, 1.0, y) == pytest.approx(5e6 * y)


def test_scour_makes_a_new_surface():
    soil, y = Soil.model_validate({"layers": [SAND], "water_table": 0}), np.array([0.001, 0.1])
    assert lateral_resistance(soil, 5, 1.0, y, scour=3) == pytest.approx(lateral_resistance(soil, 2, 1.0, y))
    assert skin_friction(soil, 5, 1.0, y, scour=3) == pytest.approx(skin_friction(soil, 2, 1.0, y))


def test_scour_takes_a_footings_embedment():
    description = elastic_pier(0.5, soils={"ground": {"layers": [ROCK]}})
    sizes = {"length": "6 m", "width": "4 m", "thickness": "1 m", "depth": "2 m", "scour": "2 m"}
    description["supports"][0]["foundation"] = {"type": "spread", "soil": "ground", **sizes}
    bridge = quakespan.load(description).under("scoured")
    on_surface = footing_stiffness(long=6, short=4, contact=0, depth=0, shear_modulus=500e6 / 2.7, poisson=0.35)
    assert foundation_springs(bridge, bridge.supports[0], 0, None).stiffness == pytest.approx(on_surface)


def test_a_scoured_shaft_is_a_longer_column_on_hetenyis_beam(analyse):
    """The soil is given as a table of straight lines."""
    curves = [{"depth": f"{depth} m", "y": ["1 m"], "p": ["20000 kN/m"]} for depth in (0, 60)]
    description = elastic_pier(1.0, soils={"ground": {**LINEAR, "p_y": curves}})
    description["supports"][0]["foundation"] = {"type": "shaft", "soil": "ground", "length": "50 m", "scour": "4 m"}
    summary = analyse(description, only="modal").summary
    rigidity = 5e6 / G * (2 * math.pi) ** 2 * 1000 / 3
    beta = (20e6 / 4 / rigidity) ** 0.25
    for modes, height in ((summary["modes"], 10), (summary["variants"]["scoured"]["modes"], 14)):
        exact = height**3 / 3 / rigidity + (2 * beta + 4 * beta**2 * height + 4 * beta**3 * height**2) / 20e6
        assert modes[0]["period"] == pytest.approx(2 * math.pi * math.sqrt(exact * 5e6 / G), rel=0.01)


def test_a_grid_batters_its_outer_piles():
    def piles(batter):
        grid = {"positions": None, "rows": 3, "per_row": 3, "spacing": "2 m", "batter": batter}
        return np.array(quakespan.load(on_piles(**grid)).supports[0].foundation.piles)

    assert piles("1:4")[[0, 1, 4]] == pytest.approx(
        np.array([(-2, -2, -0.1768, -0.1768), (-2, 0, -0.25, 0), (0, 0, 0, 0)]), abs=1e-4
    )
    assert piles({X: "4V:1H"})[:, 2:] == pytest.approx(np.repeat([(-0.25, 0), (0, 0), (0.25, 0)], 3, axis=0))
    assert piles({Y: "4:1"}) == pytest.approx(piles({Y: 0.25}))
