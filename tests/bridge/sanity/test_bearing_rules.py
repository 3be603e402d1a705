"""Bearings that contradict themselves, do not fit, or leave a mechanism are refused before the engine starts."""

import json
import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

import quakespan
from quakespan.bridge.keys.bearings import Bearings
from quakespan.bridge.seats import seats
from quakespan.mechanics.bearings import bearing_law
from quakespan.studies.run.runnable import require_runnable

from tests.support.helpers import X, Y, elastic_pier, one_span, two_spans

PADS = {"type": "elastomeric", "stiffness": "2 MN/m"}
FREE = {"type": "sliding", "friction": 0}
GIRDERS = {
    "type": "i-girder", "girders": 4, "spacing": "2.4 m", "slab": "0.2 m", "web": "0.2 m",
    "top_flange": {"width": "0.6 m", "thickness": "0.2 m"}, "bottom_flange": {"width": "0.6 m", "thickness": "0.2 m"},
}  # fmt: skip


def on_girders(description):
    del description["deck"]["properties"]
    description["deck"]["shape"] = GIRDERS
    return description


def on_pier(bearings):
    description = elastic_pier(1.0)
    description["supports"][0]["bearings"] = bearings
    return description


@pytest.mark.parametrize(
    ("description", "message"),
    [
        (one_span(bearings={**PADS, "count": 2, "spacing": "2 m", "at": "girders"}), "places the bearings already"),
        (one_span(bearings={**PADS, "count": 3, "offsets": ["-1 m", "1 m"]}), "lists 2 for 3 bearings"),
        (one_span(bearings={**PADS, "offsets": ["1 m", "-1 m"]}), "out of order"),
        (one_span(bearings={**PADS, "spacing": "2 m"}), "one bearing has no spacing"),
        (one_span(bearings={**PADS, "setback": "0.5 m"}), "only bearings placed one by one"),
        (one_span(bearings={**PADS, "strength": "1 MN"}), "neither fixed nor guided"),
        (one_span(bearings={**PADS, "friction": 0}), "only a plain sliding bearing"),
        (one_span(bearings={"type": "fixed", "strength": "1 MN"}), "needs friction"),
        (one_span(bearings={"type": "rocker", "friction": 0.04}), "needs capacity"),
        (one_span(bearings={**PADS, "type": "high-damping-rubber", "damping": 0.1}), "needs design_displacement"),
        (one_span(bearings={**PADS, "count": 4, "spacing": "4 m"}), "beyond the deck's edge"),
        (one_span(bearings={**PADS, "at": "girders"}), "no girders over Abut 1"),
        (on_girders(one_span(bearings={**PADS, "at": "girders", "count": 3})), "3 bearings for 4 girders"),
        (one_span(bearings={**PADS, "guided": X}, transverse="50 MN/m"), "restraint never acts"),
        (two_spans({"bearings": {**PADS, "offsets": ["-1 m", "1 m"], "setback": "1 m"}}), "nothing to be set back"),
        (one_span(bearings={**FREE, "guided": X}), "nothing holds it in one of its longitudinal"),
        (one_span(bearings={**FREE, "guided": Y}), "it can swing in plan"),
        (two_spans({"bearings": {**FREE, "guided": X}}, ends={Y: "fixed"}), "nothing holds it in one of its"),
        (two_spans({"bearings": {**FREE, "guided": ["fixed", "free"], "spacing": "4 m"}}), "it can swing in plan"),
        (one_span(bearings={**PADS, "offsets": [0]}), "falling sideways"),
        (one_span(bearings={**PADS, "offsets": ["1 m", "3 m"]}), "falling sideways"),
        (on_pier({**FREE, "guided": X}), "the weight on Pier is a mechanism"),
    ],
)
def test_a_refusal_names_its_line(tmp_path, description, message):
    path = tmp_path / "bridge.json"
    path.write_text(json.dumps(description, indent=1))
    with pytest.raises(quakespan.InputError, match=message) as refusal:
        require_runnable(quakespan.load(path))
    assert f"{path.name}:" in str(refusal.value) and "supports" in str(refusal.value)


@pytest.mark.parametrize(
    "description",
    [
        two_spans({"bearings": {**FREE, "guided": ["fixed", Y], "spacing": "4 m"}}),
        two_spans({"bearings": {**PADS, "offsets": [0]}}, ends={"bearings": {**PADS, "count": 2, "spacing": "4 m"}}),
        one_span(bearings={**PADS, "offsets": ["1 m", "3 m"], "hold_down": "1 MN"}),
    ],
)
def test_bearings_that_just_hold_the_deck_are_accepted(analyse, description):
    assert 0 < analyse(description, only=["modal"]).summary["modes"][0]["period"] < 10


def test_bearings_at_girders_spread_along_a_skewed_support():
    bridge = quakespan.load(on_girders(one_span(bearings={**PADS, "at": "girders"}, skew="30 deg")))
    bearings = seats(bridge)[0].bearings
    assert bearings.count == 4
    assert bearings.positions == pytest.approx([y / math.cos(math.pi / 6) for y in (-3.6, -1.2, 1.2, 3.6)])


@given(st.floats(0.02, 0.3), st.floats(0.02, 0.5), st.integers(1, 9))
def test_high_damping_rubber_always_has_its_stated_stiffness_and_damping(damping, displacement, count):
    keys = {"stiffness": "1 MN/m", "damping": damping, "design_displacement": f"{displacement} m", "count": count}
    law = bearing_law(Bearings(type="high-damping-rubber", **keys), 1e6)
    assert law.secant(displacement) == pytest.approx(count * 1e6)
    assert law.loop_area(displacement) == pytest.approx(2 * math.pi * damping * count * 1e6 * displacement**2)
