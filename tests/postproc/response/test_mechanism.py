"""The mechanisms of frames against hand statics, with hinges of a constant 10 MN m."""

import math

import numpy as np
import pytest

from quakespan.archive.layout import SIGNS
from quakespan.mechanics.moment_curvature import moment_curvature
from quakespan.mechanics.overstrength import HingingForces
from quakespan.postproc.check import Unavailable
from quakespan.postproc.response.response import Response
from quakespan.postproc.response.statics import Statics
from quakespan.postproc.response.statics.cap_forces import CapForces
from quakespan.structure.layout import lay_out
from quakespan.structure.links import Spring
from quakespan.structure.profiles import described_profile

from tests.support.frames import lone_bent, strut
from tests.support.helpers import CASES, X, Y

TWO = {"count": 2, "spacing": "8 m"}


def strength(column, end, load):
    return 10e6


@pytest.fixture(scope="module")
def statics_of(analyse):
    def make(description):
        response = analyse(description, only="modal").response
        return Statics(response), response.bridge.bents[0]

    return make


def shears(forces):
    return [each.shear for each in forces]


def test_a_c_bent_has_more_shear_against_its_dead_load_than_with_it(statics_of):
    """The load stands 1 m to the left of the column, and takes 4 MN m of the strength against sway that way."""
    statics, bent = statics_of(lone_bent({"offsets": ["-1 m"]}))
    assert not statics.is_symmetric(bent)
    for sense, shear in (("positive", 0.6e6), ("negative", 1.4e6)):
        assert shears(statics.forces_at_hinging(bent, Y, strength, sense)) == pytest.approx([shear], rel=1e-3)
        assert shears(statics.mechanism_forces(bent, Y, strength, sense)) == pytest.approx([shear], rel=1e-3)
    assert shears(statics.forces_at_hinging(bent, X, strength, "positive")) == pytest.approx([1e6])
    assert statics.mechanism_forces(bent, X, strength, "positive")[0].shear < 0.99e6
    assert statics.shear_span(bent, Y) < 9 < statics.shear_span(bent, X)


def test_offset_columns_carry_the_load_by_the_lever_rule_once_they_hinge(statics_of):
    """Hinges leave no dead-load moment: 3,000 and 1,000 kN by the lever rule, with 20 MN m over 8 m."""
    statics, bent = statics_of(lone_bent({"offsets": ["-2 m", "6 m"]}))
    for sense, loads in (("positive", [0.5e6, 3.5e6]), ("negative", [5.5e6, -1.5e6])):
        forces = statics.forces_at_hinging(bent, Y, strength, sense)
        assert [each.axial_load for each in forces] == pytest.approx(loads, abs=2e3)


@pytest.mark.long
def test_each_column_has_the_shear_and_the_fixity_of_its_own_ends(statics_of):
    statics, bent = statics_of(lone_bent({**TWO, "head": ["fixed", "pinned"]}))
    assert shears(statics.forces_at_hinging(bent, Y, strength, "positive")) == pytest.approx([2e6, 1e6], rel=1e-3)
    groups = statics.response.column_groups(bent)
    assert [statics.most_fixity(group, Y) for group in groups] == [2, 1]
    assert [statics.shear_span(group, Y) for group in groups] == pytest.approx([5, 10], rel=1e-3)
    assert (statics.least_fixity(bent, Y), statics.most_fixity(bent, Y)) == (1, 2)


@pytest.mark.long
def test_battered_columns_resist_sway_by_virtual_work(statics_of):
    """Feet that spread by 1 in 10 tilt the 8 m cap by Δ/40, so the top hinges turn by Δ/8 and the bases by Δ/10."""
    statics, bent = statics_of(lone_bent({**TWO, "batter": f"{math.degrees(math.atan(0.1))} deg"}))
    forces = statics.forces_at_hinging(bent, Y, strength, "positive")
    assert sum(each.horizontal for each in forces) == pytest.approx(2 * 10e6 * (1 / 8 + 1 / 10), rel=1e-3)
    assert statics.plastic_rotation(bent, 0.2, 0.1, Y) == pytest.approx(0.1 / 8)


@pytest.mark.long
def test_battered_columns_that_lock_are_not_worked_out(statics_of):
    statics, bent = statics_of(lone_bent({"count": 3, "spacing": "6 m", "batter": ["0 deg", "0 deg", "8 deg"]}))
    with pytest.raises(Unavailable, match="act as a truss"):
        statics.shear_span(bent, Y)
    assert statics.shear_span(bent, X) == pytest.approx(10)


@pytest.mark.long
def test_a_stepped_cantilever_hinges_at_its_step(statics_of):
    description = lone_bent({"section": "slender", "segments": [{"length": "3 m", "section": "pier"}]})
    pier = description["sections"]["pier"]
    description["sections"]["slender"] = {**pier, "diameter": "1.3 m", "bars": {**pier["bars"], "count": 16}}
    statics, bent = statics_of(description)
    (column,) = statics.response.columns(bent)

    def own(column, end, load):
        return statics.response.curve(column, X, end).plastic_moment

    (forces,) = statics.mechanism_forces(bent, X, own, "positive")
    assert forces.shear == pytest.approx(own(column, "top", 0) / 7)
    assert forces.moments["base"] < own(column, "base", 0)
    assert statics.shear_span(bent, X) == pytest.approx(7)
    assert statics.plastic_rotation(bent, 0.17, 0.1) == pytest.approx(0.01)


@pytest.mark.long
def test_a_braced_bent_sways_in_its_tallest_storey(statics_of):
    """Below the strut there are 5.5 m clear. About the bases, 7.27 MN × 10 m less 20 MN m is left to the 8 m couple."""
    statics, bent = statics_of(lone_bent(TWO, struts=[strut(6)]))
    windward, leeward = statics.forces_at_hinging(bent, Y, strength, "positive")
    assert shears([windward, leeward]) == pytest.approx([20e6 / 5.5] * 2)
    assert (leeward.axial_load - windward.axial_load) / 2 == pytest.approx((400e6 / 5.5 - 20e6) / 8, rel=1e-3)
    assert statics.shear_span(bent, Y) == pytest.approx(2.75, rel=1e-3)
    assert shears(statics.forces_at_hinging(bent, X, strength, "positive")) == pytest.approx([1e6] * 2)


@pytest.mark.long
def test_a_low_wall_shortens_its_columns_and_a_full_one_stops_their_sway(statics_of):
    statics, bent = statics_of(lone_bent(TWO, infill={"thickness": "0.4 m", "height": "6 m"}))
    assert shears(statics.forces_at_hinging(bent, Y, strength, "positive")) == pytest.approx([5e6] * 2)
    statics, bent = statics_of(lone_bent(TWO, infill={"thickness": "0.4 m"}))
    with pytest.raises(Unavailable, match="keeps its columns from hinging"):
        statics.forces_at_hinging(bent, Y, strength, "positive")
    assert statics.most_fixity(bent, X) == 1


@pytest.mark.parametrize("is_in_plane", [True, False])
def test_a_member_that_the_statics_do_not_know_gets_no_answer(statics_of, is_in_plane):
    archive = statics_of(lone_bent(TWO))[0].response.archive
    response = Response(archive)
    structure = response.structure = lay_out.__wrapped__(archive.bridge)
    statics, (bent,) = Statics(response), archive.bridge.bents
    right, left = (column.add_node("tie", 5.0) for column in structure.columns)
    if is_in_plane:
        structure.add_beam("strut", "tie", right, left, described_profile(archive.bridge, "pier"))
        assert statics.shear_span(bent, X) == 10
    else:
        ground = right.beside("anchor", "ground")
        structure.add(Spring(role="restraint", name="tie", lower=ground, upper=right, stiffness={0: 1e9}))
    direction = Y if is_in_plane else X
    for ask in (statics.shear_span, statics.most_fixity, statics.least_fixity):
        with pytest.raises(Unavailable, match="with 'tie' on its columns"):
            ask(bent, direction)
    for ask in (statics.forces_at_hinging, statics.mechanism_forces):
        with pytest.raises(Unavailable, match="with 'tie' on its columns"):
            ask(bent, direction, strength, "positive")


@pytest.mark.long
@pytest.mark.parametrize(
    ("columns", "keys"),
    [
        ({"offsets": ["-1 m"]}, {}),
        ({**TWO, "batter": "6 deg"}, {}),
        (TWO, {"struts": [strut(6, width="2 m", depth="2 m")]}),
        (TWO, {"infill": {"thickness": "0.6 m", "height": "3 m"}}),
    ],
)
def test_the_mechanism_has_the_strength_that_the_pushover_finds(analyse, columns, keys):
    """Fibers harden past Mp, and the push ends at the first strain limit, so that they agree only to a tenth."""
    response = analyse(lone_bent(columns, **keys), only="pushover").response
    statics, (bent,) = Statics(response), response.bridge.bents

    def plastic(column, end, load):
        return moment_curvature(response.section(column, end), load, Y).plastic_moment

    for capacity in response.capacities(bent, Y):
        forces = statics.forces_at_hinging(bent, Y, plastic, capacity.sense)
        assert sum(each.horizontal for each in forces) == pytest.approx(capacity.peak_shear, rel=0.1)


@pytest.mark.long
def test_a_flexible_caps_statics_give_what_its_pushover_does(analyse):
    """Four unevenly spaced columns are indeterminate. Given their moments and shears, the cap's forces must follow."""
    cap = {"depth": "1.6 m", "width": "2.2 m", "weight": "1500 kN", "length": "24 m", "stiffness": "cracked"}
    description = lone_bent({"offsets": ["-11 m", "-5 m", "4 m", "9 m"]}, cap=cap)
    description["supports"][0]["cap"]["concrete"] = description["sections"]["pier"]["concrete"]
    elastic = {"type": "elastic", "E": "30 GPa", "area": "2 m^2", "inertia": "0.2 m^4", "j": "0.5 m^4"}
    run = analyse({**description, "sections": {"pier": elastic}}, only="pushover")
    response, (bent,) = run.response, run.response.bridge.bents
    statics, beams = CapForces(response, bent), response.structure.members("cap", "Pier")
    for push in response.bent_pushovers(bent, Y):
        sign, tops = SIGNS[push.sense], [column.paths["top"] for column in response.columns(bent)]
        forces = [
            HingingForces(0.0, {"top": sign * push[f"{top}/moment"][-1, 0]}, sign * push[f"{top}/force"][-1, 1])
            for top in tops
        ]
        added = [push[f"{top}/force"][-1, 2] - run["gravity"][f"{top}/force"][2] for top in tops]
        assert statics.added_axial_loads(forces, push.sense) == pytest.approx(added, abs=0.02 * max(added))
        moments = statics.in_plane(forces, push.sense)[0][: len(statics.places)]
        for beam in beams[1:]:
            near = np.abs(statics.places - beam.start.place.y) < 1e-3
            expected = -push[f"{beam.start_forces.path}/moment"][-1, 1]
            assert moments[near] == pytest.approx(np.full(near.sum(), expected), abs=0.02 * np.abs(moments).max())


def test_a_flexible_cap_is_also_checked_for_equal_shares_from_its_separate_bearings(analyse):
    """Stiff pads under a rigid cross-section unload the cap's overhang, whose girder really puts a fifth there."""
    changes = ["defaults.bent.bearings.vertical_stiffness=50000 kip/in", "defaults.bent.cap.weight=0"]
    run = analyse(CASES / "precast-girder.yaml", *changes, only="modal")
    bent = run.response.bridge.bents[0]
    loads = [run["gravity"][f"supports/{bent.name}/bearings/{number}/force"][2] for number in range(1, 6)]
    assert loads[0] < 0.8 * sum(loads) / 5
    statics = CapForces(run.response, bent)
    on_overhang = np.abs(statics.places + 4.5) < 0.2  # between the outer girder and the column's face
    shears = statics.in_plane([HingingForces(0.0, {"top": 0.0}, 0.0)] * 2, "positive")[1]
    worst = np.abs(shears.reshape(-1, len(statics.places))[:, on_overhang]).max()
    assert worst == pytest.approx(sum(loads) / 5, rel=0.01)
