"""Gaps, keys and loose frames: the linear model's secants settle, and the pushover gets going."""

import numpy as np
import pytest

from quakespan.mechanics.roots import fixed_point
from quakespan.postproc.response.elastic import LinearAnalysis, LinearAnalysisRequest

from tests.support.helpers import X, Y, one_span, period, rigid_deck, two_spans

PADS = {"type": "elastomeric", "count": 2, "stiffness": "2 kN/mm"}


@pytest.mark.parametrize(
    ("function", "answer"),
    [
        (lambda x: 0.98 * x + 0.02, 1.0),  # a slider that barely slides
        (lambda x: np.clip(1 - 200 * (x - 1), -2, 5), 1.0),  # a stiff key behind a gap
        (lambda x: np.where(x < 1, 1.5, 0.5), 1.5),  # a mode on the edge of the isolated ones
    ],
)
def test_secants_settle_where_substitution_would_creep_or_swing(function, answer):
    given = []
    assert fixed_point(lambda x: given.append(function(x)) or given[-1], np.array([3.0]), 1e-4)
    assert given[-1] == pytest.approx(answer, abs=5e-3)


def test_secants_that_run_away_do_not_settle():
    assert not fixed_point(lambda x: x + 1, np.array([0.0]), 1e-4)


def jointed(first, last):
    """Spans of 20 m and 30 m on pads, either side of a joint over a rigid bent."""
    description = two_spans({"bearings": PADS, "joint": {"gap": "20 mm"}})
    description["sections"]["s"]["inertia"] = "500 m^4"
    description["supports"][::2] = [{"type": "abutment", **keys} for keys in (first, last)]
    return {**description, "deck": rigid_deck([20, 30])}


def test_a_wall_that_only_one_of_the_two_models_reaches_has_its_force(analyse):
    """Apart, the frames move 149 mm and 183 mm; together, 167 mm."""
    wall = {"height": "1 m", "width": "1 m", "strength": "10 kN", "stiffness": "100 MN/m"}
    ends = ({"bearings": PADS, Y: "fixed", X: {"gap": gap, "backwall": wall}} for gap in ("158 mm", "175 mm"))
    response = analyse(jointed(*ends), only="spectrum").response
    elastic = LinearAnalysis(response, LinearAnalysisRequest(response.spectrum), "", "100/30")
    for name, reaches in (("Abut 1", [False, True]), ("Abut 3", [True, False])):
        path = f"supports/{name}/springs/longitudinal/force"
        assert [path in response.result(model).data for model in ("modal", "modal_closed")] == reaches
        assert elastic.has(path)
        assert elastic.peak(path, 0.0) == pytest.approx(10e3 / 2, rel=0.01)  # a wall resists half of each cycle


def test_a_span_that_swings_until_it_meets_its_key_is_pushed(analyse):
    keyed = {Y: {"gap": "25 mm", "shear_keys": {"strength": "900 kN"}}}
    run = analyse(jointed({Y: "fixed"}, keyed), "model.accuracy=draft", only="pushover")
    push = run["pushover/bridge/transverse"]
    assert run.summary["status"] != "incomplete"
    assert "damped motion" in push.data["fallbacks/algorithm"]
    force, moved = (push[f"supports/Abut 3/springs/left key/{name}"][1] for name in ("force", "deformation"))
    assert force > 0 and force == pytest.approx(900e3 / 0.0127 * (moved - 0.025), rel=1e-3)


def test_a_span_whose_keys_break_is_left_loose_and_no_mechanism(analyse):
    keys = {"gap": "10 mm", "shear_keys": {"strength": "50 kN", "stiffness": "50 MN/m", "fuse": "20 mm"}}
    run = analyse(one_span(longitudinal="10 MN/m", transverse=keys), only="spectrum")
    assert run.period(Y) == pytest.approx(period(2 * 50e6 / 1e4, 2e6), rel=1e-3)
    assert run.summary["supports"]["Abut 1"]["elastic"][Y] > 1


def test_the_main_mode_is_the_bridges_and_not_its_heavier_embankments(analyse):
    fill = {"height": "8 m", "width": "15 m", "shear_modulus": "80 MPa", "unit_weight": "19 kN/m^3"}
    run = analyse(one_span(longitudinal="4 MN/m", transverse="9 MN/m", embankment=fill), only="pushover")
    assert run["modal"]["mass_ratio"][:, 0].max() > 0.8
    assert [run.period(X), run.period(Y)] == pytest.approx([period(k, 2e6) for k in (8e6, 18e6)], rel=0.01)
    assert run["pushover/bridge/longitudinal"].attributes["mass_ratio"] == pytest.approx(1, abs=0.03)


def test_a_push_ends_where_the_far_end_slides_away(analyse):
    """The control node is at the soft end. Past its friction, the other end takes no more load."""
    description = one_span(longitudinal="50 MN/m", transverse="2 MN/m")
    description["supports"][0] = {"type": "abutment", "bearings": {"type": "sliding", "friction": 0.1}}
    description["supports"][1][X] = {"gap": "50 mm"}
    push = analyse(description, "model.accuracy=draft", only="pushover")["pushover/bridge/transverse"]
    assert (push.status, push.attributes["limit"]) == ("completed", "sliding")
    assert -push["supports/Abut 1/reaction"][-1, 1] == pytest.approx(100e3, rel=0.02)


def test_a_curved_span_between_keys_is_pushed_along(analyse):
    """The least load swings it across, which at first moves the control node back."""
    description = one_span(longitudinal="30 MN/m")
    description["deck"]["radius"] = "-300 m"
    description["deck"]["properties"].update(area="8 m^2", i_vertical="4 m^4", i_lateral="80 m^4", j="9 m^4")
    description["supports"][0].update({X: {"gap": 0}, Y: {"gap": "12 mm", "shear_keys": {"strength": "500 kN"}}})
    push = analyse(description, "model.accuracy=draft", only="pushover")["pushover/bridge/longitudinal"]
    assert push.completed and "damped motion" in push.data["fallbacks/algorithm"]
    assert push["base_shear"][2] == pytest.approx(30e6 * push["displacement"][2], rel=0.05)
