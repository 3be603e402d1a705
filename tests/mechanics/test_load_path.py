"""The mechanics that the codes share, against closed forms."""

import math
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import quakespan
from quakespan.mechanics.earth_pressure import active_coefficient, active_thrust
from quakespan.mechanics.interaction import Block, aashto_block, beam_moment, surface
from quakespan.mechanics.modal import cqc3
from quakespan.mechanics.overstrength import HingingForces
from quakespan.mechanics.section_builders import cross_section
from quakespan.postproc.check import Comparison
from quakespan.postproc.codes.aashto_guide.review import Guide
from quakespan.postproc.codes.shared.caps import cap_actions
from quakespan.postproc.codes.shared.footings import overturning_strength, pile_reactions
from quakespan.postproc.codes.shared.history import of_suite
from quakespan.postproc.codes.shared.joints import principal_stresses
from quakespan.postproc.response.histories import HistoryPeaks

from tests.support.helpers import LONE_PIER, SITE, STARTER, G, X, Y, described, elastic_pier, two_spans

BLOCK = Block(0.85 * 30e6, 0.85, 0.003, 420e6)


def section(**keys):
    description = described(LONE_PIER, motions={}, sections={"pier": keys})
    description["materials"]["plate"] = {"type": "steel", "fy": "300 MPa"}
    return cross_section(quakespan.load(description), "pier")


def rectangle(width):
    bars = {"count": 4, "size": "32 mm", "steel": "B420"}
    return section(type="rectangular", width=f"{width} m", depth="1 m", concrete="C35", cover="34 mm", bars=bars)


def test_a_rectangle_at_its_balanced_point_and_in_pure_bending():
    strengths, steel = surface(rectangle(1), BLOCK), 2 * math.pi * 0.016**2
    block = 0.85 * 0.95 * 0.003 / (0.003 + 420e6 / 199.95e9)
    load = 25.5e6 * (block - steel)
    moment = 25.5e6 * block * (1 - block) / 2 + (2 * 420e6 - 25.5e6) * steel * 0.45
    assert strengths.moment(load, X) == pytest.approx(moment, rel=5e-3) == strengths.moment(load, Y)
    assert strengths.moment(0, X) == pytest.approx(
        beam_moment(steel_area=steel, width=1, depth=0.95, block=BLOCK), rel=0.03
    )
    assert strengths.strength(30e6, 1, 0) == strengths.strength(-2 * steel * 421e6, 1, 0) == 0


def test_a_square_bent_about_its_diagonal():
    """With the block on a corner triangle of height h: its area is h², and its centroid is 2h/3 from the corner."""
    plain = rectangle(1)
    plain = replace(plain, rings=(replace(plain.rings[0], area=1e-9),))
    assert surface(plain, BLOCK).strength(25.5e6 * 0.25, 1, 1) == pytest.approx(
        25.5e6 * 0.25 * (0.5**0.5 - 1 / 3), rel=5e-3
    )


@given(st.floats(0, 40e6), st.floats(0, math.pi / 2))
def test_a_contour_lies_between_its_diamond_and_its_box(load, angle):
    strengths = surface(rectangle(4), BLOCK)
    found = strengths.strength(load, math.cos(angle), math.sin(angle))
    shares = found * math.cos(angle) / strengths.moment(load, X), found * math.sin(angle) / strengths.moment(load, Y)
    assert max(shares) <= 1.01 and sum(shares) >= 0.99


def test_a_thin_tube_follows_the_cosine_rule():
    tube = section(type="steel-tube", diameter="2 m", thickness="40 mm", steel="plate")
    plastic, squash = 300e6 * (2**3 - 1.92**3) / 6, 300e6 * math.pi * 1.96 * 0.04
    found = surface(tube, aashto_block(0, 300e6)).moment(0.4 * squash, X)
    assert found == pytest.approx(plastic * math.cos(0.2 * math.pi), rel=5e-3)


def test_mononobe_okabe():
    """The worked value of "Mononobe-Okabe Seismic Earth Pressure", and Rankine's."""
    angles = {"friction": math.radians(35), "wall_friction": math.radians(17.5)}
    assert [active_coefficient(kh=kh, **angles) for kh in (0, 0.2)] == pytest.approx([0.2461, 0.3797], abs=1e-4)
    assert active_thrust(height=6, unit_weight=18e3, kh=0.2, **angles) == pytest.approx((123.04e3, 2.563), rel=1e-3)
    assert active_coefficient(friction=math.pi / 6, wall_friction=0, kh=0) == pytest.approx(1 / 3)
    assert active_coefficient(kh=0.8, **angles) == math.inf


def test_a_cap_by_statics():
    def actions(columns):
        return cap_actions(columns=columns, offsets=[-4, 4], length=12, depth=2, column_width=1)

    moment, shear = actions([HingingForces(600, {}, 0)] * 2)
    assert (moment.max(), moment.min(), shear.max()) == pytest.approx((600, -112.5, 350))
    # A portal loaded at the cap's axis: 1,100 at each centreline, and so 7/8 of that at the faces.
    moment, shear = actions([HingingForces(sign * 275, {"top": 1000}, 100) for sign in (-1, 1)])
    assert (moment.max(), moment.min(), shear.min()) == pytest.approx((962.5, -962.5, -275))


def test_footings_and_joints_by_hand():
    given = {"axial": 6e6, "length": 6, "width": 5, "bearing": 0.8e6}
    assert overturning_strength(**given) == pytest.approx(6e6 * 2.25)
    assert overturning_strength(**given, triangular=True) == pytest.approx(6e6 * 2)
    assert overturning_strength(**{**given, "bearing": 0.3e6}, triangular=True) == pytest.approx(0.1e6 * 5 * 36 / 6)
    reactions = pile_reactions(axial=1200, moments=(600, 300), rows=3, per_row=4, spacing=2)
    assert (reactions.sum(), reactions.max()) == pytest.approx((1200, 100 + 600 * 2 / 32 + 300 * 3 / 60))
    assert principal_stresses(6, 4) == pytest.approx((8, 2))


def test_the_deck_takes_the_hinges_moment_with_its_own_hogging(analyse):
    run = analyse(STARTER, only="spectrum")
    (check,), bent = run.checks("superstructure-flexure", "Bent 2"), run.response.bridge.bents[0]
    hinges = sum(each.moments["top"] + each.shear * 3.1 * 0.3048 for each in Guide(run.response).hinging(bent, X))
    dead = 12.2 * (95**3 + 125**3) / (4 * (2 * 95 + 3 * 125)) * 1355.8  # of a beam on knife edges
    assert check["demand"] == pytest.approx(hinges * 125 / 220 / (32 / 43) + dead, rel=0.03)


@given(st.lists(st.floats(-9, 9), min_size=4, max_size=4), st.floats(0, 1))
def test_cqc3_is_the_worst_angle(peaks, minor):
    modes, angles = np.reshape(peaks, (2, 2)), np.linspace(0, np.pi, 721)

    def under(angle):
        return np.linalg.norm(modes @ [np.cos(angle), np.sin(angle)], axis=0)

    worst = np.hypot(under(angles), minor * under(angles + np.pi / 2)).max()
    assert cqc3(under(0), under(np.pi / 2), under(np.pi / 4), minor) == pytest.approx(worst, rel=1e-4, abs=1e-6)


@pytest.mark.parametrize(
    ("criteria", "resultant"),
    [
        ({}, math.hypot(1, 0.3)),
        ({"directions": "100/40", "modes": "srss", "method": "single-mode"}, math.hypot(1, 0.4)),
        ({"directions": "srss", "method": "uniform-load"}, math.hypot(1, 0.4)),
        ({"directions": "cqc3", "minor_ratio": 0.85}, math.hypot(1, 0.4)),
    ],
)
def test_every_method_and_rule_on_one_oscillator(analyse, criteria, resultant):
    run = analyse(elastic_pier(1.0, site={**SITE, "vertical_ratio": 0.5}, criteria=criteria), only="spectrum")
    elastic, pier = Guide(run.response).elastic, run.response.bridge.bents[0]
    assert elastic.along("supports/Pier/displacement", pier, 0) == pytest.approx(0.6 * G / 4 / math.pi**2, rel=1e-3)
    assert elastic.resultant("supports/Pier/columns/1/base/moment", pier) == pytest.approx(3e7 * resultant, rel=1e-3)
    upright = 2 * math.pi * math.sqrt(5e6 / G * 10 / 90e9)
    assert elastic.along("supports/Pier/columns/1/base/force", pier, 2) == pytest.approx(
        2.5e6 * (0.4 + 5 * upright), rel=1e-3
    )


def test_vertical_shaking_counts_the_mass_that_the_modes_miss(analyse):
    """A rigid bridge rides on the ground, so its reactions are its weight times the ground's acceleration."""
    description = two_spans(ends={Y: "fixed"})
    run = analyse({**description, "site": {"as": 0.4, "sds": 0.4, "sd1": 0.4, "vertical_ratio": 1}}, only="spectrum")
    for name in ("Abut 1", "Bent 2"):
        weight = run["gravity"][f"supports/{name}/reaction"][2]
        assert Guide(run.response).elastic.upright(f"supports/{name}/reaction")[2] >= 0.4 * 0.7 * weight


def test_a_suite_gives_its_largest_or_its_mean():
    def demand(peaks, status="completed", **family_of):
        histories = [HistoryPeaks(f"m{peak}", peak, status, "", None, 0, {"Bent": {}}) for peak in peaks]
        return of_suite(histories, 7, lambda history: Comparison(history.scale, 5, "ratio", "", ""), family_of).demand

    assert (demand(range(1, 7)), demand(range(1, 8)), demand(range(1, 8), "collapsed")) == (6, 4, 7)
    assert (demand(range(1, 8), m1="m2"), demand(range(1, 9), m1="m2")) == (7, 5)  # angles of one motion count once
