"""Bearings one by one, and guided ones, in whole bridges: against the line, and against hand statics."""

import numpy as np
import pytest

from tests.support.helpers import G, X, Y, motion, one_span, period, rigid_deck, two_spans
from tests.support.random_bridges import strongest_part

PADS = {"type": "elastomeric", "count": 3, "stiffness": "5 MN/m"}
WEIGHT, HEIGHT = 2e6, 1.5  # of the one span; of its centroid above the soffit


def tall_span(bearings, **keys):
    """One rigid span whose centroid stands well above its bearings."""
    description = one_span(bearings=bearings, **keys)
    description["deck"]["properties"]["centroid"] = f"{HEIGHT} m"
    description["model"] |= {"deck_roll_mass": False, "damping": 0.05, "accuracy": "draft"}
    return description


@pytest.fixture
def shaking(tmp_path):
    """The strongest seconds of a record, in three directions."""
    files, _ = strongest_part(("CLS000", "CLS090", "CLS-UP"), tmp_path)
    return {"motions": {"records": [{"name": "Corralitos", **dict(zip((X, Y, "vertical"), files, strict=True))}]}}


def forces(result, support, count=3):
    return np.array([result[f"supports/{support}/bearings/{number + 1}/force"] for number in range(count)])


def test_a_rigid_deck_shares_its_weight_by_the_lever_rule(analyse):
    run = analyse(tall_span({**PADS, "count": 2, "offsets": ["-1 m", "3 m"]}), only=["modal"])
    assert forces(run["gravity"], "Abut 1", 2)[:, 2] == pytest.approx([0.75e6, 0.25e6], rel=1e-3)
    assert run["gravity"]["supports/Abut 1/springs/vertical/force"] == pytest.approx(-1e6, rel=1e-3)


def test_a_guide_has_its_stiffness_and_leaves_the_other_direction_free(analyse):
    guided = {**PADS, "guided": ["free", X, "free"], "lateral_stiffness": "100 MN/m"}
    run = analyse(one_span(bearings=guided), only=["modal"])
    assert run.period(X) == pytest.approx(period(6 * 5e6, WEIGHT), rel=2e-3)
    assert run.period(Y) == pytest.approx(period(6 * 5e6 + 2 * 100e6, WEIGHT), rel=2e-3)


@pytest.mark.long
def test_a_deck_bounces_on_the_vertical_stiffness_and_a_setback_bends_the_pier(analyse):
    run = analyse(tall_span({**PADS, "spacing": "3 m", "vertical_stiffness": "200 MN/m"}), only=["modal"])
    bounce = max(run.summary["modes"], key=lambda mode: mode["mass_z"])
    assert bounce["period"] == pytest.approx(period(6 * 200e6, WEIGHT), rel=2e-3)

    pads = {**PADS, "stiffness": "0.1 MN/m", "spacing": "3 m", "setback": "0.9 m"}
    description = two_spans({"bearings": pads, "joint": {"gap": "50 mm"}}, ends={"bearings": pads})
    description["deck"] = rigid_deck([20, 30])
    description["sections"]["s"]["inertia"] = "50 m^4"
    gravity = analyse(description, only=["modal"])["gravity"]
    assert abs(gravity["supports/Bent 2/columns/1/base/moment"][1]) == pytest.approx(0.9 * (1.5e6 - 1e6), rel=5e-3)


@pytest.mark.long
@pytest.mark.parametrize("slips", [False, True])
def test_separate_bearings_give_the_result_of_the_line_while_none_lifts(analyse, slips):
    """Friction is the line's only while the loads stay even, so the deck that slips is given no overturning."""
    runs = []
    for placing in ({}, {"spacing": "4 m"}):
        pads = PADS | placing | ({"friction": 0.1} if slips else {})
        description = two_spans({"bearings": pads}, ends={"bearings": pads}, model={"accuracy": "draft"})
        description["deck"]["properties"] = {
            "area": "6 m^2", "i_vertical": "4 m^4", "i_lateral": "50 m^4", "j": "8 m^4", "centroid": "1 m",
        }  # fmt: skip
        if slips:
            description = one_span(bearings=pads) | {"model": description["model"]}
        runs.append(
            analyse(
                {**description, "motions": {"records": [motion(scale=6 if slips else 3)]}}, only=["spectrum", "history"]
            )
        )
    line, separate = runs
    assert forces(separate["history/Sylmar"], "Abut 1")[..., 2].min() > 0
    for direction in (X, Y):
        assert separate.period(direction) == pytest.approx(line.period(direction), rel=0.02)
    for name, peak in line.summary["history"][0]["peak"].items():
        assert separate.summary["history"][0]["peak"][name] == pytest.approx(peak, rel=0.02)
        elastic = line.summary["supports"][name]["elastic"]
        assert separate.summary["supports"][name]["elastic"] == pytest.approx(elastic, rel=0.02)


@pytest.mark.long
@pytest.mark.parametrize("hold_down", [{}, {"hold_down": "500 kN"}], ids=["free", "held"])
def test_the_outer_bearing_lifts_at_the_hand_value(analyse, hold_down):
    """Of three at a spacing s, it unloads by V h/2s from W/3. The deck then tips about the far one at V h = W s."""
    pads = {**PADS, "stiffness": "1 MN/m", "spacing": "1.2 m", "vertical_stiffness": "50 MN/m", **hold_down}
    push = analyse(tall_span(pads), only=["pushover"])["pushover/bridge/transverse"]
    shear, load = push["base_shear"], forces(push, "Abut 1")[0, :, 2]
    seated = load > 0
    assert np.polyfit(load[seated], shear[seated], 1)[1] == pytest.approx(2 * WEIGHT * 1.2 / (3 * HEIGHT), rel=0.005)
    if hold_down:
        assert load[-1] == pytest.approx(WEIGHT / 6 - shear[-1] * HEIGHT / (4 * 1.2), rel=0.005)
    else:
        assert load.min() > -100
        assert shear.max() == pytest.approx(WEIGHT * 1.2 / HEIGHT, rel=0.005)


@pytest.mark.long
def test_friction_follows_each_load_through_lift_off_and_landing(analyse, shaking):
    sliders = {"type": "sliding", "friction": 0.5, "count": 3, "spacing": "1 m", "vertical_stiffness": "500 MN/m"}
    run = analyse(tall_span(sliders) | shaking, "motions.records.0.scale=1.5", only=["history"])
    history = run["history/Corralitos"]
    assert history.completed and history.attributes["audit_law_misfit"] < 0.01
    force = forces(history, "Abut 1")
    dead, load, shear = WEIGHT / 6, force[..., 2], np.hypot(force[..., 0], force[..., 1])
    assert (shear <= 0.5 * np.maximum(load, 0) + 0.005 * dead).all()
    slides = shear > 0.499 * load
    assert load[slides].min() < 1 and load[slides].max() > 1.5 * dead
    assert any("Abut 1 lifted off under Corralitos" in warning for warning in run.summary["warnings"])


@pytest.mark.long
def test_bolts_break_in_a_history_and_the_deck_then_slides_on_its_friction(analyse):
    fixed = {"type": "fixed", "count": 2, "strength": "60 kN", "friction": 0.1}
    description = one_span(bearings=fixed) | {"motions": {"records": [motion(scale=8)]}}
    run = analyse(description, "model.accuracy=draft", "model.damping=0.05", only=["history"])
    history = run["history/Sylmar"]
    force, moved = (history[f"supports/Abut 1/{name}"][:, :2] for name in ("bearings/force", "movement"))
    assert history.completed and np.abs(force).max() > 0.9 * (120e3 + 100e3 / 2**0.5)
    gone = (np.maximum.accumulate(np.abs(moved)) > 0.0125).all(1)
    assert np.hypot(*force[gone].T).max() == pytest.approx(0.1 * WEIGHT / 2, rel=0.01)
    assert any("Abut 1 broke and slid" in warning for warning in run.summary["warnings"])


@pytest.mark.long
def test_a_rocker_that_topples_is_a_collapse(analyse, shaking):
    rockers = {"type": "rocker", "count": 3, "spacing": "3 m", "friction": 0.04, "capacity": "20 mm"}
    history = analyse(tall_span(rockers) | shaking, only=["history"])["history/Corralitos"]
    assert history.status == "collapsed" and "toppled" in history.attributes["reason"]
    rolled = np.abs(history["supports/Abut 1/bearings/2/movement"])
    assert rolled[-2, 0] < 0.02 < 1.01 * rolled[-1, 0] and rolled[:, 1].max() < 1e-4


@pytest.mark.long
def test_high_damping_rubber_takes_the_simplified_method(analyse):
    """Sized so that d = g SD1 T/(4π² BL) is its design displacement, it has the period and damping asked for."""
    stiffness = WEIGHT / G * (2 * np.pi / 2.0) ** 2 / 4
    displacement = G * 0.6 * 2.0 / (4 * np.pi**2) / (0.15 / 0.05) ** 0.3
    rubber = {"stiffness": f"{stiffness} N/m", "damping": 0.15, "design_displacement": f"{displacement} m"}
    run = analyse(one_span(bearings={"type": "high-damping-rubber", "count": 2, **rubber}), only=["spectrum"])
    found = run["isolation/longitudinal"].attributes
    assert [found[key] for key in ("period", "damping", "displacement")] == pytest.approx(
        [2, 0.15, displacement], rel=2e-3
    )
    assert run.summary["supports"]["Abut 1"]["elastic"][X] == pytest.approx(displacement, rel=5e-3)
