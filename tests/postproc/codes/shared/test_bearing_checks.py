"""The checks of uplift, travel and connections take the worst separate bearing, and know when bearings break."""

import pytest

from tests.support.helpers import X, Y, motion, one_span, two_spans

pytestmark = pytest.mark.long
PADS = {"type": "elastomeric", "count": 2, "stiffness": "20 MN/m"}
SHEAR = 1e6  # at each end: 2,000 kN at the spectrum's plateau of 1 g


def span(bearings, height=1.5, **keys):
    description = one_span(bearings=bearings, seat="1 m", **keys)
    description["deck"]["properties"]["centroid"] = f"{height} m"
    description["model"] |= {"deck_roll_mass": False, "damping": 0.05, "accuracy": "draft"}
    return description | {"codes": ["aashto-lrfd"], "criteria": {"method": "multimode"}}


def continuous(bearings, **keys):
    """The same deck, sliding freely over a bent: the connections of a single span have a rule of their own."""
    description = span(bearings, height=0.001, **keys)
    bent = two_spans({"bearings": {"type": "sliding", "friction": 0}})["supports"][1]
    description["supports"].insert(1, bent)
    description["deck"]["spans"] = ["10 m", "10 m"]
    return description


def only(run, id, direction=None, component="Abut 1"):
    (check,) = (each for each in run.checks(id, component, direction) if each["component"] == component)
    return check


@pytest.mark.parametrize(
    ("spacing", "hold_down", "status"),
    [(2, {}, "fail"), (2, {"hold_down": "250 kN"}, "fail"), (2, {"hold_down": "350 kN"}, "pass"),
     (4, {}, "not-checked"), (8, {}, "not-applicable")],
)  # fmt: skip
def test_the_hold_down_is_that_of_the_outer_bearing(analyse, spacing, hold_down, status):
    """U = V h/s + 0.3 V h/L against D = 500 kN. The code asks for 1.2 (U − D), and for a hold-down from U = D/2."""
    run = analyse(span({**PADS, "spacing": f"{spacing} m", **hold_down}), only=["spectrum"])
    check = only(run, "hold-down")
    warned = any("spectrum lifts a bearing at Abut 1" in warning for warning in run.summary["warnings"])
    assert warned == (spacing == 2 and not hold_down)
    assert check["status"] == status
    if spacing == 2:
        assert check["demand"] == pytest.approx(1.2 * (SHEAR * 1.5 / 2 + 0.3 * SHEAR * 1.5 / 20 - 500e3), rel=0.01)


def test_a_history_holds_the_hold_downs_to_their_strength(analyse):
    description = span({**PADS, "spacing": "1 m", "hold_down": "10 kN"}) | {"motions": {"records": [motion(scale=10)]}}
    run = analyse(description, only=["spectrum", "history"])
    check = only(run, "time-history", component="Abut 1, hold-downs")
    least = min(run["history/Sylmar"][f"supports/Abut 1/bearings/{number}/force"][:, 2].min() for number in (1, 2))
    assert check["status"] == "fail" and check["demand"] == pytest.approx(-least)


def test_the_one_fixed_bearing_of_a_line_takes_its_whole_shear(analyse):
    pots = {"type": "sliding", "friction": 0, "spacing": "6 m", "guided": [X, "free"], "lateral_stiffness": "40 MN/m"}
    description = continuous(pots, longitudinal="20 MN/m", connection_strength={Y: "2 MN"})
    run = analyse(description, only=["spectrum"])
    assert only(run, "connection-force", Y)["demand"] == pytest.approx(SHEAR / 0.8, rel=0.01)
    assert run["spectrum/transverse"]["supports/Abut 1/bearings/2/force"][1] < 1


def test_twist_makes_the_outer_bearing_travel_and_carry_more(analyse):
    strengths = {"connection_strength": {X: "9 MN"}}
    description = continuous({**PADS, "offsets": ["-1 m", "4.9 m"], "capacity": "1 m"}, **strengths)
    run = analyse(description | {"codes": ["aashto-isolation", "aashto-guide", "aashto-lrfd"]}, only=["spectrum"])
    spectrum = run["spectrum/longitudinal"]
    each = [spectrum[f"supports/Abut 1/bearings/{number}/force"][0] for number in (1, 2)]
    assert max(each) > 1.1 * min(each)
    (connection,) = run.checks("connection-force", "Abut 1", X, "aashto-lrfd")
    assert connection["demand"] >= 2 * max(each) / 0.8
    travel = [check["demand"] for check in run.checks("bearing-displacement", "Abut 1") if check["demand"]]
    assert travel and min(travel) >= max(each) / 20e6


@pytest.mark.parametrize(("strength", "connection", "seat"), [(700, "pass", "pass"), (300, "fail", "not-checked")])
def test_bearings_that_break_fail_and_let_no_seat_pass(analyse, strength, connection, seat):
    guided = {**PADS, "guided": "fixed", "strength": f"{strength} kN", "lateral_stiffness": "30 MN/m"}
    run = analyse(continuous(guided), only=["spectrum"])
    check = only(run, "connection-force", X)
    assert (check["demand"], check["capacity"]) == pytest.approx((SHEAR / 0.8, 2e3 * strength), rel=0.01)
    assert (check["status"], only(run, "support-length")["status"]) == (connection, seat)
