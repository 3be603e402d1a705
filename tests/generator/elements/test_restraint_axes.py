"""The direction in which a skewed seat's transverse restraint acts, against a rigid deck's statics."""

import math

import numpy as np
import pytest

import quakespan

from tests.support.helpers import X, Y, period, two_spans

COLUMN = 12 * 30e9 * 0.5 / 10**3  # N/m; the deck and the abutments keep its top from turning
KEYS = {"shear_keys": {"strength": "1000 MN", "stiffness": "1e6 MN/m"}}


def skewed(degrees, **abutment):
    description = two_spans(ends={"skew": f"{degrees} deg", **abutment})
    description["deck"]["properties"].update(area="100 m^2", i_vertical="1e3 m^4", i_lateral="1e4 m^4", j="1e3 m^4")
    return description


def sway_direction(run):
    """Of the longest mode, in degrees from the road."""
    modes = run["modal"]
    assert modes["period"][0] == pytest.approx(period(COLUMN), rel=0.01)
    x, y, _ = modes["supports/Abut 1/road/displacement"][0]
    return math.degrees(math.atan(y / x))


@pytest.mark.parametrize("restraint", ["fixed", KEYS], ids=["fixed", "keys"])
@pytest.mark.parametrize("degrees", [45, -30])
def test_keys_and_stops_act_square_to_the_road_unless_told_otherwise(analyse, restraint, degrees):
    beside_girders = analyse(skewed(degrees, transverse=restraint), only="modal")
    along_the_wall = analyse(skewed(degrees, transverse=restraint, transverse_axis="support"), only="modal")
    assert sway_direction(beside_girders) == pytest.approx(0, abs=0.1)
    assert sway_direction(along_the_wall) == pytest.approx(degrees, abs=0.1)


def test_a_plain_spring_keeps_the_abutments_axes_unless_told_otherwise(analyse):
    spring = skewed(45, transverse="1e6 MN/m")
    assert sway_direction(analyse(spring, only="modal")) == pytest.approx(45, abs=0.1)
    turned = skewed(45, transverse="1e6 MN/m", transverse_axis="road")
    assert sway_direction(analyse(turned, only="modal")) == pytest.approx(0, abs=0.1)


def test_keys_beside_the_girders_leave_a_push_along_the_road_alone(analyse):
    run = analyse(skewed(45, transverse={"shear_keys": {"strength": "1 MN"}}), only="pushover")
    along, across = (run[f"pushover/bridge/{direction}"] for direction in (X, Y))
    assert along["base_shear"] == pytest.approx(COLUMN * along["displacement"], rel=0.01)
    assert np.abs(along["supports/Abut 1/road/displacement"][:, 1]).max() < 1e-3 * along["displacement"][-1]
    assert across["base_shear"][-1] == pytest.approx(COLUMN * across["displacement"][-1] + 2e6, rel=0.01)


def test_a_stop_reports_its_whole_force_at_a_skew(analyse):
    shaken = analyse(skewed(45, transverse="fixed"), only="spectrum")["spectrum/transverse"]
    whole = np.hypot(*shaken["supports/Abut 1/reaction"][:2])
    assert shaken["supports/Abut 1/springs/transverse/force"] == pytest.approx(whole, rel=1e-6)


def test_a_bent_with_no_bearings_has_no_restraint_to_turn():
    with pytest.raises(quakespan.InputError, match="transverse_axis"):
        quakespan.load(two_spans({"transverse_axis": "road"}))
