"""Offsets by temperature, creep, shrinkage and prestress, against hand values."""

import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import quakespan
from quakespan.bridge.seats import joints, seats
from quakespan.mechanics.contact import contact, run_restrainer
from quakespan.mechanics.offsets import extreme_offsets, fixed_points, service_movement

from tests.generator.elements.test_further_devices import PADS, UNITS, refusal
from tests.support.helpers import LONE_PIER, X, Y, described, rigid_deck, two_spans

MOVEMENTS = {
    "temperature_rise": "36 F",
    "temperature_fall": "25 °C",
    "expansion": 1e-5,
    "creep": 2e-4,
    "shrinkage": 1e-4,
}
HOT, COLD = 2e-4, -5.5e-4


def three_spans(first=None, second=None, ends=None, heights=(10, 20)):
    description = two_spans(ends={Y: "fixed", **(ends or {})})
    end = description["supports"][0]
    bents = [
        {"type": "bent", "connection": "pinned", "columns": {"section": "s", "height": f"{height} m"}}
        for height in heights
    ]
    for bent, keys in zip(bents, (first, second), strict=True):
        if keys:
            del bent["connection"]
            bent.update(keys)
    return {**description, "deck": rigid_deck([30, 45, 30]), "supports": [end, *bents, end], "movements": MOVEMENTS}


def test_the_point_of_no_movement_is_the_centre_of_the_bents_stiffness():
    bridge = quakespan.load(three_spans())
    point = (8 * 30 + 75) / 9  # the shorter bent is eight times as stiff
    assert fixed_points(bridge) == pytest.approx([point], abs=1e-3)
    last = {"expanded": HOT * (105 - point), "contracted": COLD * (105 - point)}
    assert extreme_offsets(bridge, seats(bridge)[-1]) == pytest.approx(last, abs=1e-6)


def test_bearings_share_the_movement_with_their_bent_and_locking_units_do_not_hold_it():
    bridge = quakespan.load(three_spans(second={"bearings": PADS, "shock_transmission": UNITS}, heights=(10, 10)))
    series = 1 / (1 / 45 + 1 / 4)
    point = (45 * 30 + series * 75) / (45 + series)
    assert fixed_points(bridge) == pytest.approx([point], abs=1e-3)
    expected = COLD * (75 - point) * series / 4
    assert extreme_offsets(bridge, seats(bridge)[1])["contracted"] == pytest.approx(expected, abs=2e-6)


def test_a_joint_opens_by_the_shortening_of_both_frames():
    cables = {"count": 2, "length": "3 m", "slack": "50 mm"}
    description = three_spans(second={"bearings": PADS, "joint": {"gap": "50 mm", "restrainers": cables}})
    description["movements"] = {**MOVEMENTS, "fixed_points": ["30 m", "105 m"]}
    bridge = quakespan.load(description).under("contracted")
    (joint,) = joints(bridge)
    assert extreme_offsets(bridge, joint)["contracted"] == pytest.approx(-COLD * 75)
    assert run_restrainer(bridge, joint, joint.keys.restrainers).gap == pytest.approx(0.05 + COLD * 75)


@settings(max_examples=10, derandomize=True, deadline=None)
@given(first=st.integers(6, 20), second=st.integers(6, 20))
def test_the_two_end_gaps_together_change_by_the_decks_length_from_either_end(first, second):
    ends = {X: {"gap": "80 mm"}, "skew": "30 deg"}
    bridge, turned = (
        quakespan.load(three_spans(ends=ends, heights=heights)).under("expanded")
        for heights in ((first, second), (second, first))
    )
    gaps, turned_gaps = ([contact(each, seat, X).gap for seat in seats(each)] for each in (bridge, turned))
    assert sum(gaps) == pytest.approx(0.16 - HOT * 105 * math.cos(math.radians(30)), abs=2e-6)
    assert gaps == pytest.approx(turned_gaps[::-1], abs=2e-6)


def test_another_variant_takes_the_worse_extreme():
    bridge = quakespan.load(three_spans(heights=(10, 10)))
    taken = [service_movement(each, seats(each)[0]) for each in map(bridge.under, ("expanded", "lower-bound"))]
    assert taken == pytest.approx([0, -COLD * 52.5])


@pytest.mark.long
def test_the_offset_counts_once_and_the_worse_extreme_governs(analyse):
    """With no gap to change, it must equal the same movement given as `service_movement`."""
    description = three_spans(ends={"bearings": {**PADS, "capacity": "1 m"}, "seat": "0.5 m"}, heights=(10, 10))
    description["site"] = {**description["site"], "ec8": {"ag": 0.4, "ground": "C"}}
    pier = described(LONE_PIER)
    description["sections"] = {"s": pier["sections"]["pier"]}
    description["materials"] |= pier["materials"]
    description["codes"] = ["ec8", "aashto-lrfd"]
    plain = {key: value for key, value in description.items() if key != "movements"}
    worked_out = analyse(description, only="spectrum")
    stated = analyse({**plain, "criteria": {"service_movement": f"{-COLD * 52.5} m"}}, only="spectrum")
    assert list(worked_out.summary["variants"]) == ["expanded", "contracted"]
    for id, code, added in (
        ("bearing-displacement", "ec8", 0),
        ("support-length", "ec8", 0),
        ("support-length", "aashto-lrfd", 0),  # its formula allows for temperature itself
        ("bearing-displacement", "aashto-lrfd", -COLD * 52.5),
    ):
        ours, theirs = (run.checks(id, "Abut 1", code=code)[0] for run in (worked_out, stated))
        assert ours["demand"] == pytest.approx(theirs["demand"] + added, abs=1e-5)
    assert worked_out.checks("bearing-displacement")[0]["variant"] == "contracted"


def test_a_gap_that_closes_in_service_is_warned_of(analyse):
    summary = analyse(three_spans(ends={X: {"gap": "10 mm"}}), only="modal").summary
    assert [text[:35] for text in summary["warnings"] if "in service" in text] == [
        "The gap at Abut 4 closes in service"
    ]


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"criteria": {"service_movement": "20 mm"}}, "remove one of the two"),
        ({"movements": {"temperature_rise": 30}}, "45 F or 25 C"),
        ({"movements": {"expansion": 1e-5}}, "nothing here moves"),
        ({"movements": {**MOVEMENTS, "fixed_points": ["200 m"]}}, "within its frame"),
    ],
)
def test_contradictory_movements_are_refused(changes, words):
    assert words in refusal({**three_spans(), **changes})
