"""Seat movements, and the height in the seat formula, whichever end the bridge is described from."""

import math
from dataclasses import replace

import pytest

import quakespan
from quakespan.bridge.seats import seats
from quakespan.postproc.codes import CODES
from quakespan.postproc.codes.shared import seating
from quakespan.postproc.codes.shared.review import Review

from tests.support.helpers import FT, IN, G, X, Y, period, rigid_deck, two_spans

PIN, SLIDER = {"type": "fixed", "count": 2}, {"type": "elastomeric", "count": 2, "stiffness": "1 N/mm"}


def bent(feet, **keys):
    return {"type": "bent", "columns": {"section": "s", "height": f"{feet} ft"}, **keys}


def viaduct(bents, spans):
    end = {"type": "abutment", X: "free", Y: "fixed", "seat": "1 m"}
    return {**two_spans(), "deck": {**rigid_deck([]), "spans": spans}, "supports": [end, *bents, end]}


def least_lengths(description):
    bridge = quakespan.load(description)
    return {seat.kind: seating.empirical_seat(bridge, seat, 1.0, 1.0) for seat in seats(bridge) if seat.opening}


def test_a_seat_on_a_tall_pier_takes_that_pier_s_height():
    """N = 8 + 0.02 L + 0.08 H in inches, with frames of 200 ft."""
    jointed = bent(60, bearings=PIN, joint={"gap": "50 mm"}, seat="1 m")
    found = least_lengths(viaduct([bent(20), jointed, bent(20)], ["100 ft"] * 4))
    assert found["back"].demand == found["ahead"].demand == pytest.approx((8 + 4 + 0.08 * 60) * IN)
    assert found["abutment"].demand == pytest.approx((8 + 4 + 0.08 * 40) * IN)
    assert found["back"].unconfirmed and not found["abutment"].unconfirmed


def test_a_hinge_takes_the_mean_of_the_two_bents_beside_it():
    hinged = {"length": "100 ft", "hinge": {"at": "20 ft", "gap": "50 mm", "seat": "1 m"}}
    found = least_lengths(viaduct([bent(20), bent(50), bent(70), bent(20)], ["100 ft"] * 2 + [hinged] + ["100 ft"] * 2))
    assert found["hinge"].demand == pytest.approx((8 + 0.02 * 500 + 0.08 * 60) * IN)


def test_a_seat_on_a_short_pier_keeps_its_frame_s_height():
    jointed = bent(20, bearings=PIN, joint={"gap": "50 mm"}, seat="1 m")
    found = least_lengths(viaduct([bent(60), jointed, bent(60)], ["100 ft"] * 4))
    assert found["back"].demand == pytest.approx((8 + 4 + 0.08 * 40) * IN)


@pytest.fixture(scope="module")
def two_frames(analyse):
    """Each frame weighs 4,000 kN and stands on one bent, and slides over the bent between them."""

    def reviewed(first, second):
        jointed = bent(20, bearings=SLIDER, transverse="fixed", joint={"gap": "1 m"}, seat="1 m")
        run = analyse(viaduct([bent(first), jointed, bent(second)], ["20 m"] * 4), only="spectrum")
        return Review(CODES["caltrans-sdc"], run.response), {seat.kind: seat for seat in seats(run.response.bridge)}

    return reviewed(80, 60), reviewed(60, 80)


def test_each_frame_at_a_joint_has_its_own_movement(two_frames):
    """Δ = SD1 g T/4π², with k = 12 EI/H³. The stiffer frame moves most with the joint closed."""
    soft, stiff = (12 * 15e9 / (feet * FT) ** 3 for feet in (80, 60))
    expected = [0.6 * G * period(each) / (2 * math.pi) ** 2 for each in (soft, (soft + stiff) / 2)]
    (review, at), (turned, turned_at) = two_frames
    assert seating.frame_movements(review, at["back"]) == pytest.approx(expected, rel=0.01)
    assert seating.frame_movements(turned, turned_at["ahead"]) == pytest.approx(expected[::-1], rel=0.01)
    assert seating.seat_movement(review, at["back"]) == pytest.approx(seating.seat_movement(turned, turned_at["ahead"]))
    assert seating.seat_movement(review, at["ahead"]) == pytest.approx(seating.seat_movement(turned, turned_at["back"]))


def test_a_bent_s_inelastic_displacement_takes_its_frame_along(two_frames):
    (review, at), _ = two_frames

    rules = replace(review.code.seats, inelastic_displacement=lambda _, bent: 0.5 if bent.name == "Bent 2" else 0.0)
    yielding = Review(replace(review.code, seats=rules), review.response)
    elastic = seating.frame_movements(review, at["back"])
    assert seating.frame_movements(yielding, at["back"]) == pytest.approx([0.5, elastic[1]], rel=1e-4)
