"""Hyperbolic backfill, groups of dampers, shock transmission units and link slabs, against closed forms."""

import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import quakespan
from quakespan.bridge.geometry import frames
from quakespan.generator.analyses.backfill_law import backfill_misfits
from quakespan.mechanics.backfill import ramps
from quakespan.mechanics.contact import ContactLaw
from quakespan.studies.run.pipeline import prepare

from tests.generator.elements.test_devices import PADS, under
from tests.support.helpers import X, Y, one_span, period, two_spans

WALL = {"height": "2 m", "width": "10 m", "strength": "600 kN", "stiffness": "60 MN/m", "curve": "hyperbolic"}
DAMPER = {"force": "100 kN", "velocity": "1 m/s", "stroke": "0.2 m"}
UNITS = {"count": 2, "force": "2 MN", "stiffness": "100 MN/m"}
SLAB = {"length": "2 m", "thickness": "0.2 m", "steel_ratio": 0.01, "fy": "400 MPa"}
SOFT = {"type": "elastomeric", "count": 2, "stiffness": "0.5 MN/m"}


def steady(analyse, tmp_path, description, amplitude_g, directions=(X,)):
    """The history under a 0.5 s sine, and the steps of one late cycle."""
    time = np.arange(0, 6, 0.005)
    wave = amplitude_g * np.minimum(time / 2, 1) * np.sin(2 * np.pi * time / 0.5)
    run = analyse(under(description, tmp_path, wave, directions, 0.005), "model.accuracy=fine", only="history")
    history = run["history/wave"]
    assert history.completed
    return history, (history["time"] > 5 - 1e-6) & (history["time"] < 5.5 + 1e-6)


def loop(history, group, steps=slice(None)):
    return history[f"{group}/deformation"][steps], history[f"{group}/force"][steps]


def refusal(description):
    with pytest.raises(quakespan.InputError) as raised:
        prepare(quakespan.load(description), None)
    return str(raised.value)


@pytest.mark.parametrize(("movement", "force"), [(0.010, 141.4e3), (0.050, 319.2e3), (0.100, 326e3)])
def test_the_hyperbolas_secant_gives_the_published_walls_force(movement, force):
    """The wall of OpenSees' page on HyperbolicGapMaterial, by hand; at 100 mm it is capped at its strength."""
    law = ContactLaw(0.025, 20.3e6, 326e3, hyperbolic=True)
    assert law.secant(0.025 + movement) * (0.025 + movement) == pytest.approx(force, abs=50)


@settings(max_examples=200, derandomize=True, deadline=None)
@given(furthest=st.floats(0, 6), share=st.floats(0, 1))
def test_the_backfills_springs_keep_within_its_audit_and_a_straight_line_does_not(furthest, share):
    pushed = share * furthest
    force = sum(k * max(np.clip(furthest - a, 0, b - a) - (furthest - pushed), 0) for a, b, k in ramps())
    assert backfill_misfits(*map(np.array, (force, pushed, furthest, 0.7))) < 0.004
    assert backfill_misfits(*map(np.array, (1.0, 1.0, 1.0, 0.7))) == pytest.approx(1 - 1 / 1.7)


@pytest.mark.long
@pytest.mark.parametrize("amplitude_g", [0.25, 0.4, 0.6])
def test_the_backfills_loop_has_its_closed_form_area(analyse, tmp_path, amplitude_g):
    """The work along the hyperbola, less what unloading at the initial stiffness gives back."""
    description = one_span(bearings=PADS, longitudinal={"gap": "10 mm", "backwall": WALL})
    wave = -amplitude_g * np.sin(np.linspace(0, np.pi, 60))
    run = analyse(under(description, tmp_path, wave, step=0.005), "model.accuracy=fine", only="history")
    moved, force = loop(run["history/wave"], "supports/Abut 2/springs/backfill")
    reach = (moved.max() - 0.01) / 0.01
    curved = min(reach, 1 / 0.3)
    peak = curved / (1 + 0.7 * curved)
    exact = 6e3 * (curved / 0.7 - math.log(1 + 0.7 * curved) / 0.49 + reach - curved - peak**2 / 2)
    assert reach > 1 and force.min() == 0
    assert force.max() == pytest.approx(600e3 * peak, rel=0.005)
    assert np.trapezoid(force, moved) == pytest.approx(exact, rel=0.02)
    assert 0 < run["history/wave"].attributes["audit_law_misfit"] < 0.01


@pytest.mark.long
def test_an_integral_abutment_is_stiffer_in_push_than_in_pull(analyse, tmp_path):
    piles = {"type": "springs", X: "10 MN/m"}
    description = one_span(connection="integral", foundation=piles, longitudinal={"backwall": WALL})
    run = analyse(under(description, tmp_path, 0.3 * np.sin(np.arange(100) * 0.2)), only="spectrum,history")
    moved, force = loop(run["history/wave"], "supports/Abut 2/springs/backfill")
    assert moved.min() < 0 and force.min() == 0 < force.max()
    # One wall pushes at a time, at its secant stiffness.
    peak = run.summary["supports"]["Abut 1"]["elastic"][X]
    secant = min(1 / (1 / 60e6 + 0.7 * peak / 600e3), 600e3 / peak)
    assert run.period(X) == pytest.approx(period(20e6 + secant, 2e6), rel=5e-3)


@pytest.mark.long
def test_unlike_dampers_each_have_their_own_closed_form_loop(analyse, tmp_path):
    groups = [
        {**DAMPER, "offsets": ["-3 m", "3 m"]},
        {**DAMPER, "count": 2, "exponent": 0.5, "force": "200 kN"},
        {**DAMPER, "direction": Y, "count": 3},
    ]
    history, cycle = steady(analyse, tmp_path, one_span(bearings=PADS, dampers=groups), 0.8, (X, Y))
    for name, constant, exponent, shape in (
        ("group 1 position 2", 100e3, 1.0, math.pi),
        ("group 2", 400e3, 0.5, 3.496),
        ("group 3", 300e3, 1.0, math.pi),
    ):
        moved, force = loop(history, f"supports/Abut 1/springs/{name} dampers", cycle)
        exact = shape * constant * (2 * math.pi / 0.5) ** exponent * (np.ptp(moved) / 2) ** (1 + exponent)
        assert np.trapezoid(force, moved) == pytest.approx(exact, rel=0.02)


def test_a_dampers_stroke_at_its_offset_includes_the_decks_turning(analyse):
    description = one_span(bearings=PADS)
    description["supports"][0] |= {Y: "fixed", "dampers": {**DAMPER, "offsets": ["4 m"]}}
    modes = analyse(description, only="modal")["modal"]
    stroke = modes["supports/Abut 1/springs/position 1 dampers/movement"][:2, 0]
    turn = (modes["supports/Abut 2/displacement"] - modes["supports/Abut 1/displacement"])[:2, 1] / 20
    assert np.abs(turn).max() > 0
    assert stroke == pytest.approx(modes["supports/Abut 1/movement"][:2, 0] - 4 * turn, rel=1e-3)


def test_locked_units_act_in_series_with_the_bent_and_carry_its_inertia(analyse):
    description = two_spans({"bearings": SOFT, "shock_transmission": UNITS}, ends={Y: "fixed"})
    run = analyse({**description, "codes": ["ec8", "aashto-guide"]}, only="spectrum")
    expected = period(1 / (1 / 201e6 + 1 / 45e6))
    assert run.period(X) == pytest.approx(expected, rel=5e-3)
    (check,) = run.checks("shock-transmission", code="aashto-guide")
    assert (check["demand"], check["capacity"]) == pytest.approx((4e6 * 0.6 / expected * 200 / 201, 4e6), rel=0.01)


@pytest.mark.long
def test_units_and_link_slabs_take_no_dead_load(analyse, tmp_path):
    """The spans' ends turn under their weight, which moves the bearings and would stretch the slab."""
    bent = {"bearings": SOFT, "shock_transmission": UNITS, "joint": {"link_slab": SLAB}}
    description = two_spans(bent, ends={Y: "fixed", "bearings": PADS})
    description["deck"]["properties"] = {
        "area": "5 m^2",
        "i_vertical": "1 m^4",
        "i_lateral": "40 m^4",
        "j": "2 m^4",
        "centroid": "1 m",
    }
    run = analyse(under(description, tmp_path, np.r_[np.zeros(20), 0.01 * np.sin(np.arange(60) / 8)]), only="history")
    for result in (run["gravity"], run["history/wave"]):
        for path in ("back/springs/longitudinal", "joint/springs/left link slab"):
            assert abs(np.ravel(result[f"supports/Bent 2/{path}/force"])[0]) < 1
    assert abs(run["gravity"]["supports/Bent 2/back/movement"][0]) > 1e-4
    moved, force = loop(run["history/wave"], "supports/Bent 2/back/springs/longitudinal")
    assert force.max() > 1e3 and force == pytest.approx(200e6 * moved, abs=1)
    # Each span is simply supported: the bent carries half of both.
    assert run.summary["supports"]["Bent 2"]["axial_load"] == pytest.approx(2e6, rel=5e-3)


def linked(slab):
    description = two_spans({"bearings": {**SOFT, "stiffness": "20 kN/m"}, "joint": {"link_slab": slab}})
    description["supports"][0] = {"type": "abutment", X: "fixed"}
    description["supports"][2] = {"type": "abutment"}
    return description


def test_a_link_slab_makes_one_frame_and_holds_a_span_by_its_bars(analyse):
    run = analyse({**linked(SLAB), "codes": ["aashto-guide"]}, only="spectrum")
    assert frames(run.response.bridge) == [(0, 40)]
    expected = period(200e9 * 0.02 / 2, 2e6)
    assert run.period(X) == pytest.approx(expected, rel=0.01)
    (check,) = run.checks("link-slab")
    assert check["capacity"] == pytest.approx(0.01 * 400e6)
    assert check["demand"] >= 0.99 * 1e6 * (0.4 + 0.6 * expected / 0.12)


@pytest.mark.long
def test_a_link_slabs_loop_has_its_closed_form_area(analyse, tmp_path):
    description = linked({**SLAB, "steel_ratio": 0.001, "length": "4 m"})
    wave = 0.42 * np.sin(2 * np.pi * np.arange(200) * 0.005 / 0.5)
    history = analyse(under(description, tmp_path, wave, step=0.005), "model.accuracy=fine", only="history")[
        "history/wave"
    ]
    moved, force = loop(history, "supports/Bent 2/joint/springs/left link slab")
    # Between two reversals, an elastic-plastic spring dissipates Fy times its travel beyond the elastic range.
    plastic = moved - force / 50e6
    assert np.abs(force).max() == pytest.approx(400e3, rel=1e-3) and moved.max() > 0.016
    exact = 400e3 * np.abs(np.diff(plastic)).sum() + force[-1] ** 2 / 100e6
    assert np.trapezoid(force, moved) == pytest.approx(exact, rel=0.02)


@pytest.mark.parametrize(
    ("bent", "words"),
    [
        ({"bearings": {"type": "fixed"}, "shock_transmission": UNITS}, "restrained already"),
        ({"shock_transmission": UNITS}, "no bearings"),
        ({"bearings": PADS, "shock_transmission": UNITS, "dampers": [DAMPER]}, "cannot move"),
        ({"bearings": PADS, "dampers": {**DAMPER, "offsets": ["6 m"]}}, "beyond the edge"),
        ({"bearings": PADS, "dampers": {**DAMPER, "count": 3, "offsets": ["1 m"]}}, "3 dampers and 1 offsets"),
        ({"bearings": PADS, "joint": {"link_slab": SLAB, "restrainers": {"count": 1, "length": "2 m"}}}, "takes no"),
        ({"bearings": PADS, "joint": {"link_slab": {**SLAB, "length": "20 m"}}}, "longer than a span"),
        ({"bearings": PADS, "joint": {}}, "'gap' is missing"),
    ],
)
def test_a_device_that_cannot_act_is_refused(bent, words):
    assert words in refusal(two_spans(bent, ends={Y: "fixed"}))
