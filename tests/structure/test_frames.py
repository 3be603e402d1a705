"""Flexible caps, C-bents, struts and infill walls in the model, against frames that are worked out here."""

import numpy as np
import pytest

import quakespan
from quakespan.bridge.caps import deck_load_shares
from quakespan.inputs.display import Display
from quakespan.postproc.view.playlist import build_playlist
from quakespan.structure.flexible_cap import seat_node
from quakespan.structure.layout import lay_out

from tests.postproc.view.test_view import scene_of, solid
from tests.support.frames import OUTRIGGER, lone_bent, overpass, strut
from tests.support.helpers import FT, G, X, Y, described, period

E, AREA, INERTIA, HEIGHT = 30e9, 1.2, 0.1, 8.0
BAY, CAP_WIDTH, CAP_DEPTH, CAP_WEIGHT, WEIGHT = 6.0, 1.5, 1.0, 480e3, 6e6
LOADS_AT = [-7.0, -5.0, -3.0, -1.0, 1.0, 3.0, 5.0, 7.0]  # the middles of eight strips of a 16 m cap


def elastic_bent(columns, **bent):
    section = {"type": "elastic", "E": f"{E} Pa", "area": f"{AREA} m^2", "inertia": f"{INERTIA} m^4", "j": "0.2 m^4"}
    columns = {"section": "s", "height": f"{HEIGHT} m", **columns}
    return {
        "materials": {"c": {"type": "concrete", "fc": "30 MPa", "Ec": f"{E} Pa", "unit_weight": "1 N/m^3"}},
        "sections": {"s": section},
        "supports": [{"type": "bent", "name": "Pier", "columns": columns, "weight": f"{WEIGHT} N", **bent}],
        "model": {"p_delta": False},
        "codes": [],
    }


def bending(rigidity, length):
    """On the deflection and slope of each end."""
    matrix = np.array([[12, 6, -12, 6], [6, 4, -6, 2], [-12, -6, 12, -6], [6, 2, -6, 4]])
    return rigidity / length**3 * matrix * np.outer([1, length] * 2, [1, length] * 2)


def hand_frame(loads, spread, push):
    """Solve the three-column bent by slope-deflection, with its three joints' sway, settlement and rotation.

    `loads` are downward, by offset, and `spread` is per length. Return the columns' axial loads, the cap's sagging
    moments at the right and left ends of each bay, and the sway of the middle joint.
    """
    joints, arm = [-BAY, 0.0, BAY], CAP_DEPTH / 2
    beam = bending(E * CAP_WIDTH * CAP_DEPTH**3 / 12, BAY)
    stiffness, forces, fixed_ends = np.zeros((9, 9)), np.zeros(9), []
    for joint in range(3):
        sway, rise, turn = 3 * joint + np.arange(3)
        to_column_top = np.array([[1, arm], [0, -1]])  # an anticlockwise joint leans its column back
        column = to_column_top.T @ bending(E * INERTIA, HEIGHT)[2:, 2:] @ to_column_top
        stiffness[np.ix_([sway, turn], [sway, turn])] += column
        stiffness[rise, rise] += E * AREA / HEIGHT
    for bay in range(2):
        bends, stretches = 3 * bay + np.array([1, 2, 4, 5]), 3 * bay + np.array([0, 3])
        stiffness[np.ix_(bends, bends)] += beam
        stiffness[np.ix_(stretches, stretches)] += E * CAP_WIDTH * CAP_DEPTH / BAY * np.array([[1, -1], [-1, 1]])
        fixed = spread * np.array([BAY / 2, BAY**2 / 12, BAY / 2, -(BAY**2) / 12])
        for offset, load in loads.items():
            if 0 < (a := offset - joints[bay]) < BAY:
                b = BAY - a
                fixed += (
                    load
                    / BAY**3
                    * np.array([b * b * (3 * a + b), a * b * b * BAY, a * a * (a + 3 * b), -a * a * b * BAY])
                )
        forces[bends] -= fixed
        fixed_ends.append((bends, fixed))
    for side, rise in ((-1, 1), (1, 7)):  # each overhang is 2 m long, with a load at its middle
        load = loads[7.0 * side] + 2 * spread
        forces[[rise, rise + 1]] -= load, load * side
    forces[3] += push
    moved = np.linalg.solve(stiffness, forces)
    ends = [beam @ moved[bends] + fixed for bends, fixed in fixed_ends]
    return -E * AREA / HEIGHT * moved[1::3], np.array([[-end[1], end[3]] for end in ends]).ravel(), moved[3]


def frame_results(run, result):
    """The same loads and moments, at each step of an analysis."""
    beams = run.response.structure.members("cap", "Pier")
    starts = {round(beam.start.place.y, 3): beam.start_forces.path for beam in beams}
    ends = {round(beam.end.place.y, 3): beam.end_forces.path for beam in beams}
    moments = [-result[f"{path}/moment"][..., 1] for path in (starts[-BAY], ends[0], starts[0], ends[BAY])]
    loads = [result[f"supports/Pier/columns/{number}/top/force"][..., 2] for number in (1, 2, 3)]
    return np.array(loads).T, np.array(moments).T


@pytest.fixture(scope="module")
def three_columns(analyse):
    cap = {"depth": f"{CAP_DEPTH} m", "width": f"{CAP_WIDTH} m", "length": "16 m", "weight": f"{CAP_WEIGHT} N"}
    columns = {"count": 3, "spacing": f"{BAY} m"}
    return analyse(elastic_bent(columns, cap={**cap, "stiffness": "gross", "concrete": "c"}), only="pushover")


def test_a_three_column_bent_carries_its_dead_load_as_a_hand_frame_does(three_columns):
    loads, moments, _ = hand_frame(dict.fromkeys(LOADS_AT, WEIGHT / 8), CAP_WEIGHT / 16, 0.0)
    found = frame_results(three_columns, three_columns["gravity"])
    assert found[0] == pytest.approx(loads, rel=0.002)
    assert found[1] == pytest.approx(moments, rel=0.005)
    response = three_columns.response
    assert [response.column_load(column) for column in response.structure.columns] == pytest.approx(loads, rel=0.002)
    assert loads[1] > 1.1 * loads[0]


def test_a_three_column_bent_carries_a_lateral_load_as_a_hand_frame_does(three_columns):
    """The push acts on top of the cap. Its couple about the axis is carried by the two halves, 8 m apart."""
    push = three_columns[f"pushover/bents/Pier/{Y}"]
    shear = push["base_shear"][-1]
    couple = {offset: np.sign(offset) * shear * CAP_DEPTH / 2 / 8 / 4 for offset in LOADS_AT}
    loads, moments, sway = hand_frame(couple, 0.0, shear)
    found = frame_results(three_columns, push)
    at_rest = frame_results(three_columns, three_columns["gravity"])
    assert found[0][0] == pytest.approx(at_rest[0], rel=1e-4)
    assert found[0][-1] - at_rest[0] == pytest.approx(loads, abs=0.005 * loads.max())
    assert found[1][-1] - at_rest[1] == pytest.approx(moments, rel=0.005)
    assert push["displacement"][-1] == pytest.approx(sway, rel=0.01)


@pytest.mark.long
@pytest.mark.parametrize(("stiffness", "expected"), [("rigid", 0.746), ("gross", 0.860), ("cracked", 1.091)])
def test_an_outrigger_has_the_periods_of_a_frame_model(analyse, stiffness, expected):
    """A plain frame with a 6 by 5.5 ft cap, which has no strain penetration. Cracked is 0.5 I and 0.2 J."""
    description = described(OUTRIGGER, codes=[], model={"strain_penetration": False})
    description["supports"][1]["cap"] = {"width": "6 ft", "stiffness": stiffness}
    run = analyse(description, only="modal")
    assert run.summary["modes"][0]["period"] == pytest.approx(expected, rel=0.05)
    assert any("taken as rigid" in text for text in run.summary["warnings"]) == (stiffness == "rigid")


def test_a_c_bent_bends_and_twists_by_virtual_work(analyse):
    """Longitudinally, the column bends and twists, and the cap bends in plan and twists. The weight is at its tip."""
    offset, arm = 4.0, CAP_DEPTH / 2
    cap = {"depth": f"{CAP_DEPTH} m", "width": f"{CAP_WIDTH} m", "weight": 0, "stiffness": "gross", "concrete": "c"}
    description = elastic_bent({"offsets": [f"{offset} m"]}, cap=cap)
    description["model"]["torsion_factor"] = 1
    description["supports"][0]["weight"] = "600 kN"
    run = analyse(description, only="modal")
    base = run["gravity"]["supports/Pier/columns/1/base/moment"]
    assert abs(base[0]) == pytest.approx(600e3 * offset, rel=1e-4)
    shear_modulus, torsion_constant = E / 2.4, 0.196 * CAP_WIDTH * CAP_DEPTH**3
    flexibility = (
        ((HEIGHT + CAP_DEPTH) ** 3 - CAP_DEPTH**3) / (3 * E * INERTIA)
        + offset**2 * HEIGHT / (shear_modulus * 0.2)
        + offset**3 / (3 * E * CAP_DEPTH * CAP_WIDTH**3 / 12)
        + arm**2 * offset / (shear_modulus * torsion_constant)
    )
    assert run.period(X) == pytest.approx(period(1 / flexibility, 600e3), rel=0.005)


@pytest.mark.long
@pytest.mark.parametrize(("offsets", "stiffness"), [(["3 ft"], "rigid"), (["-8 ft", "30 ft"], "cracked")])
def test_a_bent_alone_starts_from_its_dead_load_in_the_bridge(analyse, offsets, stiffness):
    cap = {"width": "6 ft", "stiffness": stiffness, "weight": "60 kip"}
    run = analyse(overpass({"offsets": offsets}, cap=cap), "model.column_stiffness=gross", only="pushover")
    for direction in (X, Y):
        push = run[f"pushover/bents/Bent 2/{direction}"]
        assert push.completed and push.attributes["symmetric"] == (direction == X)
        for column in run.response.structure.columns:
            top = column.paths["top"]
            assert push[f"{top}/force"][0, 2] == pytest.approx(run["gravity"][f"{top}/force"][2], rel=0.03)
    if len(offsets) == 1:  # which is determinate, but for P-delta, so that cracking changes nothing
        assert push[f"{top}/moment"][0, 0] == pytest.approx(run["gravity"][f"{top}/moment"][0], rel=0.01)
        positive, negative = (each.peak_shear for each in run.response.capacities(run.response.bridge.bents[0], Y))
        dead = abs(run["gravity"][f"{column.paths['base']}/moment"][0])
        assert negative - positive == pytest.approx(2 * dead / (27 * FT), rel=0.2)  # the push acts 3 ft above its top


@pytest.mark.long
def test_a_bent_alone_is_loaded_at_its_separate_bearings_and_plays_in_the_viewer(analyse):
    """The deck's stiff cross-section sends most of the load to the bearings nearest the columns."""
    cap = {"depth": "4 ft", "width": "6 ft", "weight": "100 kip", "stiffness": "gross"}
    bearings = {"type": "elastomeric", "at": "girders", "stiffness": "3000 kN/m"}
    description = overpass({"offsets": ["-16 ft", "20 ft"]}, cap=cap, bearings=bearings)
    description["sections"]["col"] = {
        "type": "elastic",
        "E": "30 GPa",
        "area": "1 m^2",
        "inertia": "0.1 m^4",
        "j": "0.2 m^4",
    }
    run = analyse(description, only="pushover")
    push, gravity = run[f"pushover/bents/Bent 2/{Y}"], run["gravity"]
    for top in (column.paths["top"] for column in run.response.structure.columns):
        assert push[f"{top}/force"][0, 2] == pytest.approx(gravity[f"{top}/force"][2], rel=0.002)
        assert push[f"{top}/moment"][0, 0] == pytest.approx(gravity[f"{top}/moment"][0], rel=0.02)
    archive = run.response.archive
    scene = scene_of(archive.bridge, archive)
    played = build_playlist(archive, scene.rig, Display("si")).animations
    animation = next(each for each in played if each.support == 1 and Y in each.title)
    moves = solid(scene, "Bent 2, cap", animation.weights[-1] @ animation.shapes)[1]
    assert np.ptp(moves[:, 1]) < 0.1 * abs(moves[:, 1].mean())


def test_a_strut_makes_two_storeys(analyse):
    """With a strut and a cap that are rigid, and columns that do not stretch, each half is held at both ends."""
    description = elastic_bent({"count": 2, "spacing": "3 m"}, struts=[strut(4, width="15 m", concrete="c")])
    description["sections"]["s"].update(area="1.2 m^2", inertia="1e-3 m^4")
    run = analyse(description, only="modal")
    assert run.period(Y) == pytest.approx(period(12 * E * 1e-3 / 4**3, WEIGHT), rel=0.01)
    assert run.period(X) == pytest.approx(period(2 * 3 * E * 1e-3 / HEIGHT**3, WEIGHT), rel=0.01)


def test_an_infill_wall_has_its_cracked_shear_stiffness_and_takes_no_dead_load(analyse):
    """Beside the wall's shear, the columns bend a little."""
    description = elastic_bent({"count": 2, "spacing": "20 m"}, infill={"thickness": "0.3 m", "concrete": "c"})
    run = analyse(description, only="modal")
    clear = 20 - np.sqrt(4 * AREA / np.pi)
    stiffness = 0.5 * E / 2.4 * 0.3 * clear / 1.2 / HEIGHT + 24 * E * INERTIA / HEIGHT**3
    assert run.period(Y) == pytest.approx(2 * np.pi * np.sqrt(WEIGHT / G / stiffness), rel=0.01)
    assert run.summary["supports"]["Pier"]["axial_load"] == pytest.approx(WEIGHT, rel=1e-3)


def test_a_box_loads_its_cap_at_its_webs_along_a_skew():
    bridge = quakespan.load(overpass({"count": 2, "spacing": "20 ft"}, skew="60 deg"))
    shares = deck_load_shares(bridge, bridge.bents[0])
    assert np.array(list(shares)) / FT == pytest.approx([-33, -11, 11, 33])
    assert list(shares.values()) == pytest.approx([0.25] * 4)


@pytest.mark.parametrize("stiffness", ["rigid", "gross"])
def test_a_seat_node_stands_on_top_of_the_cap(stiffness):
    cap = {"depth": "1.5 m", "width": "2 m", "weight": 0, "stiffness": stiffness}
    bridge = quakespan.load(overpass({"count": 2, "spacing": "6 m"}, cap=cap, connection="pinned"))
    structure = lay_out.__wrapped__(bridge)
    line = structure.supports["Bent 2"]
    node = seat_node(structure, bridge, line, 1.3, 0.4)
    assert node.place.point - line.columns[0].end.place.point == pytest.approx([0.4, 4.3, 1.5])
    assert seat_node(structure, bridge, line, 1.3, 0.4) is node
    (post,) = (member for member in structure.members() if member.end is node)
    assert any(post.start in member.nodes for member in structure.members() if member is not post)


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"cap": {"stiffness": "gross"}}, "a gross cap needs width"),
        ({"cap": {"stiffness": "cracked", "width": "2 m"}}, "needs a depth"),
        ({"struts": [strut(5), strut(5.5)]}, "strut 1 and strut 2 overlap"),
        ({"struts": [strut(9)]}, "strut 1 and the cap are only 0.50 m apart"),
        ({"struts": [strut(5, concrete="none")]}, "no concrete named 'none'"),
        ({"struts": [strut(5)], "infill": {"thickness": "0.3 m"}}, "within the infill wall"),
        ({"infill": {"thickness": "0.3 m", "height": "12 m"}}, "leave out 'height'"),
    ],
)
def test_a_frame_that_cannot_be_built_is_refused(keys, message):
    with pytest.raises(quakespan.InputError, match=message):
        quakespan.load(lone_bent({"count": 2, "spacing": "6 m"}, **keys))


def test_a_single_column_takes_no_strut():
    with pytest.raises(quakespan.InputError, match="a single column takes no 'struts'"):
        quakespan.load(lone_bent({}, struts=[strut(5)]))
