"""Caps, joints, footings, vertical excitation and suites, against closed forms."""

import math

import pytest

from quakespan.mechanics.overstrength import HingingForces
from quakespan.postproc.check import Comparison
from quakespan.postproc.codes.shared.caps import cap_actions
from quakespan.postproc.codes.shared.footing_loads import pile_reactions
from quakespan.postproc.codes.shared.footings import overturning_strength
from quakespan.postproc.codes.shared.history import of_suite
from quakespan.postproc.codes.shared.joints import principal_stresses
from quakespan.postproc.response.histories import HistoryPeaks

from tests.postproc.codes.helpers import review_of
from tests.support.helpers import SITE, STARTER, G, X, Y, elastic_pier, two_spans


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
    hinges = sum(
        each.moments["top"] + each.shear * 3.1 * 0.3048
        for each in review_of("aashto-guide", run.response).forces.at_hinging(bent, X)
    )
    dead = 12.2 * (95**3 + 125**3) / (4 * (2 * 95 + 3 * 125)) * 1355.8  # of a beam on knife edges
    assert check["demand"] == pytest.approx(hinges * 125 / 220 / (32 / 43) + dead, rel=0.03)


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
    elastic, pier = review_of("aashto-guide", run.response).demands.elastic, run.response.bridge.bents[0]
    assert elastic.component("supports/Pier/displacement", pier, 0) == pytest.approx(0.6 * G / 4 / math.pi**2, rel=1e-3)
    assert elastic.resultant("supports/Pier/columns/1/base/moment", pier) == pytest.approx(3e7 * resultant, rel=1e-3)
    upright = 2 * math.pi * math.sqrt(5e6 / G * 10 / 90e9)
    assert elastic.component("supports/Pier/columns/1/base/force", pier, 2) == pytest.approx(
        2.5e6 * (0.4 + 5 * upright), rel=1e-3
    )


def test_vertical_shaking_counts_the_mass_that_the_modes_miss(analyse):
    """A rigid bridge rides on the ground, so its reactions are its weight times the ground's acceleration."""
    description = two_spans(ends={Y: "fixed"})
    run = analyse({**description, "site": {"as": 0.4, "sds": 0.4, "sd1": 0.4, "vertical_ratio": 1}}, only="spectrum")
    for name in ("Abut 1", "Bent 2"):
        weight = run["gravity"][f"supports/{name}/reaction"][2]
        assert (
            review_of("aashto-guide", run.response).demands.elastic.vertical_peak(f"supports/{name}/reaction")[2]
            >= 0.4 * 0.7 * weight
        )


def test_a_suite_gives_its_largest_or_its_mean():
    def demand(peaks, status="completed", **family_of):
        histories = [HistoryPeaks(f"m{peak}", peak, status, "", None, 0, {"Bent": {}}) for peak in peaks]
        return of_suite(histories, 7, lambda history: Comparison(history.scale, 5, "ratio", "", ""), family_of).demand

    assert (demand(range(1, 7)), demand(range(1, 8)), demand(range(1, 8), "collapsed")) == (6, 4, 7)
    assert (demand(range(1, 8), m1="m2"), demand(range(1, 9), m1="m2")) == (7, 5)  # angles of one motion count once
