"""Haunches, added masses, suspended spans, clamps and superelevation in the engine, against other solutions."""

import math

import numpy as np
import pytest
from scipy.optimize import brentq

import quakespan
from quakespan.structure.added_masses import extra_weight

from tests.postproc.codes.helpers import review_of
from tests.support.deck_beams import GIVEN, PADS, SLAB, E, beam_bridge, continuous_slab, dead_reactions, periods_in
from tests.support.helpers import SITE, G, X, Y, elastic_pier, exact_peak, motion, one_span, period, record_values

MODAL = ["modal"]
SPRINGS = {X: "10000 kN/m", Y: "10000 kN/m"}


def fine(description):
    description["model"]["accuracy"] = "fine"
    return description


@pytest.mark.parametrize("form", ["parabolic", pytest.param("linear", marks=pytest.mark.long)])
def test_a_haunched_beam_has_the_periods_and_reactions_of_an_independent_model(analyse, form):
    def depth(x):
        nearness = max(1 - min(abs(x - 20), abs(x - 50)) / 10, 0)
        return 1 + 1.2 * nearness ** (2 if form == "parabolic" else 1)

    haunch = {"depth": "2.2 m", "length": "10 m", "form": form}
    run = analyse(beam_bridge(["20 m", "30 m", "20 m"], SLAB, haunch=haunch), only=MODAL)
    periods, reactions = continuous_slab([20, 30, 20], lambda _: 8, depth)

    assert periods_in(run, 2)[:3] == pytest.approx(periods, rel=0.01)
    assert dead_reactions(run) == pytest.approx(reactions, rel=0.005)


@pytest.mark.long
def test_a_widening_deck_has_the_periods_and_reactions_of_an_independent_model(analyse):
    def width(x):
        return 8 + 8 * max(x - 20, 0) / 25

    run = analyse(
        beam_bridge(["20 m", {"length": "25 m", "end_width": "16 m"}], SLAB), "model.accuracy=fine", only=MODAL
    )
    periods, reactions = continuous_slab([20, 25], width, lambda _: 1)

    assert periods_in(run, 2)[:2] == pytest.approx(periods[:2], rel=0.01)
    assert dead_reactions(run) == pytest.approx(reactions, rel=0.005)


def test_a_suspended_span_hangs_its_weight_on_the_two_cantilevers(analyse):
    """By statics: 26 m of 180 kN/m hang between cantilevers of 6 m and 8 m."""
    hinges = [{"at": at, "gap": "50 mm", "bearings": PADS} for at in ("6 m", "32 m")]
    description = beam_bridge(["30 m", {"length": "40 m", "hinges": hinges}, "30 m"])
    description["supports"][-1][X] = "fixed"
    run = analyse(description, only=MODAL)
    w, hung = 180e3, 180e3 * 13
    piers = [(w * (30 + arm) ** 2 / 2 + hung * (30 + arm)) / 30 for arm in (6, 8)]
    ends = [w * (30 + arm) + hung - pier for arm, pier in zip((6, 8), piers, strict=True)]

    assert dead_reactions(run) == pytest.approx([ends[0], *piers, ends[1]], rel=1e-3)
    for number in (1, 2):
        assert abs(run["gravity"][f"spans/2/hinges/{number}/springs/vertical/force"]) == pytest.approx(hung, rel=1e-3)


@pytest.mark.parametrize(
    ("clamped", "root", "ends"),
    [
        ((0, 1), 4.7300, None),
        pytest.param((1,), 3.9266, None, marks=pytest.mark.long),
        pytest.param((0, 1), 4.7300, {"skew": "20 deg"}, marks=pytest.mark.long),
    ],
)
def test_a_clamped_deck_has_the_period_of_a_clamped_beam(analyse, clamped, root, ends):
    description = fine(beam_bridge(["80 m"], ends=ends))
    for end in clamped:
        description["supports"][end]["clamped_in_plan"] = True
    exact = 2 * math.pi * (80 / root) ** 2 * math.sqrt(180e3 / G / (E * 40))

    assert periods_in(analyse(description, only=MODAL), 1)[0] == pytest.approx(exact, rel=0.01)


@pytest.mark.long
def test_a_superelevated_deck_bends_about_its_tilted_axes(analyse):
    """A simple span sags by 5 w L⁴/384 EI about each principal axis, and so drifts towards its lower edge or away."""
    run = analyse(beam_bridge(["40 m"], superelevation=0.1), only=MODAL)
    sin, cos = math.sin(math.atan(0.1)), math.cos(math.atan(0.1))
    normal, lateral = (5 * 180e3 * 40**4 / (384 * E * inertia) for inertia in (3, 40))

    expected = [-sin * cos * (normal - lateral), -(cos**2 * normal + sin**2 * lateral)]
    assert run["gravity"]["nodes/displacement"][2, 1:3] == pytest.approx(expected, rel=1e-3)


def loaded_span(*masses, **changes):
    description = one_span(**SPRINGS)
    description["deck"]["added_mass"] = list(masses)
    return {**description, **changes}


def test_a_mass_on_the_deck_acts_in_its_own_directions_and_weighs_only_if_it_is_a_dead_load(analyse):
    live = {"weight": "50 kN/m", "directions": [Y]}
    ballast = {"weight": "20 kN/m", "directions": [X, "vertical"], "dead_load": True}
    run = analyse(loaded_span(live, ballast), only=["spectrum"])

    assert (run.period(X), run.period(Y)) == pytest.approx((period(2e7, 2.4e6), period(2e7, 3e6)), rel=1e-3)
    assert run.summary["weight"] == pytest.approx(2.4e6)
    assert run["modal"]["mass_ratio"].sum(0)[:2] == pytest.approx(1, abs=1e-3)


@pytest.mark.long
@pytest.mark.parametrize("method", ["uniform-load", "single-mode"])
def test_the_static_methods_take_each_directions_own_mass(analyse, method):
    run = analyse(loaded_span({"weight": "50 kN/m", "directions": [Y]}, criteria={"method": method}), only=["spectrum"])

    assert run["static"]["period"] == pytest.approx([period(2e7, 2e6), period(2e7, 3e6)], rel=1e-3)


@pytest.mark.long
def test_a_history_shakes_each_directions_own_mass(analyse):
    description = loaded_span({"weight": "150 kN/m", "directions": [Y]}, motions={"records": [motion()]})
    (history,) = analyse(description, "model.accuracy=fine", only=["history"]).summary["history"]

    for direction, name, weight in ((X, "SYL090", 2e6), (Y, "SYL360", 5e6)):
        exact = exact_peak(period(2e7, weight), *record_values(name), damping=0.0)
        assert history["peak"]["Abut 1"][direction] == pytest.approx(exact, rel=0.03)


@pytest.mark.long
@pytest.mark.parametrize(
    ("mass", "moving"), [({}, 3e6), ({"directions": [X], "dead_load": True}, 2e6), ({"dead_load": True}, 3e6)]
)
def test_vertical_shaking_of_a_rigid_deck_moves_its_vertical_mass_and_not_its_dead_load(analyse, mass, moving):
    def reaction(*masses):
        description = loaded_span(*masses, site={**SITE, "vertical_ratio": 0.67})
        review = review_of("aashto-guide", analyse(description, only=["spectrum"]).response)
        return review.demands.elastic.vertical_peak("supports/Abut 1/reaction")[2]

    assert reaction({"weight": "50 kN/m", **mass}) / reaction() == pytest.approx(moving / 2e6, rel=0.01)


def test_the_next_spans_mass_acts_on_a_pier_across_the_road_only(analyse):
    description = elastic_pier(1.0)
    description["supports"][0]["added_mass"] = {"weight": "15000 kN", "directions": [Y, "vertical"]}
    run = analyse(description, only=MODAL)

    assert (run.period(X), run.period(Y)) == pytest.approx((1.0, 2.0), rel=1e-3)
    assert run.summary["weight"] == pytest.approx(5e6)


def pier_in_water(depth):
    materials = {"c": {"type": "concrete", "fc": "30 MPa", "Ec": "30 GPa"}, "r": {"type": "rebar", "grade": "A706"}}
    section = {
        "type": "circular", "diameter": "3 m", "concrete": "c", "cover": "50 mm",
        "bars": {"count": 80, "size": "36 mm", "steel": "r"},
        "transverse": {"type": "hoop", "size": "20 mm", "spacing": "100 mm", "steel": "r"},
    }  # fmt: skip
    description = elastic_pier(1.0, materials=materials, sections={"s": section})
    description["materials"]["c"]["unit_weight"] = "24 kN/m^3"
    description["supports"][0] |= {"columns": {"section": "s", "height": "30 m"}, "water": {"depth": depth}}
    description["model"] |= {"column_stiffness": "gross", "strain_penetration": False}
    return description


@pytest.mark.long
def test_a_pier_in_water_has_the_period_of_a_cantilever_with_the_displaced_waters_mass(analyse):
    """The frequency equation of a uniform cantilever with a mass at its tip."""
    per_length = math.pi * 1.5**2 * (24e3 / G + 1000)
    tip = 5e6 / G / (per_length * 30)

    def equation(b):
        return 1 + math.cos(b) * math.cosh(b) + tip * b * (math.cos(b) * math.sinh(b) - math.sin(b) * math.cosh(b))

    exact = 2 * math.pi * (30 / brentq(equation, 0.5, 1.9)) ** 2 * math.sqrt(per_length / (E * math.pi * 3**4 / 64))
    run = analyse(pier_in_water("30 m"), only=MODAL)

    assert run.period(X) == pytest.approx(exact, rel=0.01)
    assert run.summary["weight"] == pytest.approx(5e6 + 24e3 * math.pi * 1.5**2 * 30)


def test_water_counts_towards_the_seismic_weight_by_the_lever_rule():
    bridge = quakespan.load(pier_in_water("12 m"))

    assert extra_weight(bridge, bridge.bents[0], X) == pytest.approx(1000 * G * np.pi * 1.5**2 * 12 * 6 / 30)


def test_water_above_the_columns_is_refused():
    with pytest.raises(quakespan.InputError, match=r"water\.depth: the water is above"):
        quakespan.load(pier_in_water("31 m"))


@pytest.mark.long
def test_the_isolation_method_takes_each_directions_own_mass(analyse):
    """A rigid deck's effective period is 2π √(W Δ / g V), whatever the isolators."""
    isolators = {"type": "lead-rubber", "count": 2, "qd": "40 kN", "kd": "600 kN/m"}
    description = one_span(bearings=isolators)
    description["deck"]["added_mass"] = {"weight": "50 kN/m", "directions": [Y]}
    run = analyse(description, only=["spectrum"])

    for direction, weight in ((X, 2e6), (Y, 3e6)):
        found = run[f"isolation/{direction}"].attributes
        assert found["period"] == pytest.approx(period(4 * (40e3 / found["displacement"] + 600e3), weight), rel=0.01)


@pytest.mark.long
def test_a_clamp_and_a_steel_decks_diaphragms_are_not_checked(analyse):
    deck = {key: value for key, value in GIVEN.items() if key != "concrete"}
    description = beam_bridge(["40 m"], deck, material="steel")
    description["supports"][0]["clamped_in_plan"] = True
    run = analyse({**description, "codes": ["aashto-guide"]}, only=["spectrum"])

    for part in ("Abut 1, clamp in plan", "Abut 1, deck diaphragm", "Abut 2, deck diaphragm"):
        assert run.statuses("connection-force", component=part) == {"not-checked"}
    assert not run.checks("connection-force", "Abut 2, clamp")
