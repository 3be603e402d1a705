"""Skew, curves, grade, unequal columns and deck shapes."""

import copy
import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import quakespan
from quakespan.bridge.alignment import alignment
from quakespan.studies.run.pipeline import prepare

from tests.support.helpers import CASES, FT, STARTER, G, X, Y, described, motion, one_span, period, two_spans

RAMP = CASES / "curved-two-frame.yaml"


def periods(run):
    return [mode["period"] for mode in run.summary["modes"]][:6]


def flat(run, key):
    return [support[key][direction] for support in run.summary["supports"].values() for direction in (X, Y)]


def test_skewed_springs_give_the_rotated_stiffness(analyse):
    """Both abutments turned by 30°: the modes lie along their axes, and K = R diag(k) Rᵀ."""
    run = analyse(one_span(skew="30 deg", longitudinal="10 MN/m", transverse="40 MN/m"), only="spectrum")
    along, across = (mode for mode in run.summary["modes"] if mode["mass_x"] > 0.01)
    assert (along["period"], across["period"]) == pytest.approx((period(20e6, 2e6), period(80e6, 2e6)), rel=1e-3)
    assert (along["mass_x"], along["mass_y"], across["mass_x"]) == pytest.approx((0.75, 0.25, 0.25), abs=1e-3)
    shapes, factors = run["modal"]["nodes/displacement"][:, 0, :2], run["modal"]["participation"][:, :2]
    flexibility = np.einsum("m,mi,mj->ij", (run["modal"]["period"] / 2 / np.pi) ** 2, shapes, factors) * G / 2e6
    coupling = (20 - 80) * math.sin(math.pi / 6) * math.cos(math.pi / 6)
    assert np.linalg.inv(flexibility) / 1e6 == pytest.approx(np.array([[35, coupling], [coupling, 65]]), rel=5e-3)
    assert run.summary["supports"]["Abut 1"]["elastic"][Y] == pytest.approx(1.0 * 2e6 / 80e6, rel=2e-3)  # SDS W/K


@pytest.mark.long
def test_opposite_skews_are_mirror_images(analyse):
    def skewed(degrees, across):
        description = described(STARTER, defaults={kind: {"skew": f"{degrees} deg"} for kind in ("bent", "abutment")})
        description["motions"] = {"records": [motion(scale=7 * across, x=None)]}
        return analyse(description, "model.accuracy=draft")

    left, right = skewed(30, 1), skewed(-30, -1)
    assert periods(left) == pytest.approx(periods(right), rel=1e-6)
    assert flat(left, "demand") == pytest.approx(flat(right, "demand"), rel=1e-4)
    one, other = (run["history/Sylmar"]["supports/Abut 1/displacement"] for run in (left, right))
    assert np.abs(one[:, 0]).max() > 0.01
    assert one == pytest.approx(other * [1, -1, 1], abs=1e-5)


@pytest.mark.parametrize("name", ["four-span-box", "two-span-three-column"])
def test_a_very_large_radius_is_straight(analyse, name):
    straight, curved = (
        analyse(CASES / f"{name}.yaml", *edit, only="spectrum") for edit in ((), ("deck.radius=1e4 km",))
    )
    assert periods(curved) == pytest.approx(periods(straight), rel=1e-3)
    assert flat(curved, "elastic") == pytest.approx(flat(straight, "elastic"), rel=2e-3, abs=1e-5)
    for key in ("mass_x", "mass_y"):
        assert max(m[key] for m in curved.summary["modes"]) == pytest.approx(
            max(m[key] for m in straight.summary["modes"]), 2e-3
        )


def test_a_curve_on_a_grade_by_trigonometry():
    places = alignment(quakespan.load(two_spans(), overrides=["deck.radius=50 m", "deck.grade=0.05"]))
    assert (places[2].x, places[2].y, places[2].z) == pytest.approx((100 * math.sin(0.4), 0, 2.0), abs=1e-9)
    assert (places[1].y, places[0].angle, places[2].angle) == pytest.approx((-50 * (1 - math.cos(0.4)), -0.4, 0.4))


def test_columns_of_unequal_height_add_their_stiffness(analyse):
    run = analyse(two_spans(columns={"height": ["8 m", "12 m"], "count": 3, "spacing": "4 m"}), only="modal")
    assert run.period(Y) == pytest.approx(period(12 * 15e9 * (8**-3 + 10**-3 + 12**-3)), rel=5e-3)


def reversed_bridge(description):
    other = copy.deepcopy(description)
    deck = other["deck"]
    deck.update(spans=deck["spans"][::-1], radius=f"{-float(deck['radius'].split()[0])} m", grade=-deck["grade"])
    other["supports"].reverse()
    for support in other["supports"][1:-1]:
        support["columns"]["height"].reverse()
    return other


@settings(max_examples=8)
@given(
    st.lists(
        st.tuples(st.integers(25, 45), st.integers(-35, 35), st.integers(7, 12), st.sampled_from(range(4))),
        min_size=2,
        max_size=4,
    ),
    st.sampled_from([0, 150, -400]),
    st.sampled_from([0.0, 0.04]),
)
@pytest.mark.long
def test_any_bridge_balances_and_is_the_same_from_either_end_and_in_a_mirror(analyse, layout, radius, grade):
    pads = {"type": "elastomeric", "count": 4, "stiffness": "3 kN/mm"}
    tops = [
        {},
        {"connection": "pinned"},
        {"bearings": pads},
        {"bearings": pads, "joint": {"gap": "50 mm"}, "transverse": "fixed"},
    ]

    def bridge(mirror):
        description = described(RAMP, codes=["aashto-guide"])
        description["deck"].update(
            spans=[f"{span} m" for span, *_ in layout], radius=f"{mirror * radius} m", grade=grade
        )
        ends = [
            {"type": "abutment", "name": name, "skew": f"{mirror * layout[0][1]} deg", Y: "90 MN/m", X: "20 MN/m"}
            for name in "AB"
        ]
        bents = [
            {
                "type": "bent",
                "name": f"P{n}",
                "skew": f"{mirror * skew} deg",
                "columns": {"height": [f"{h} m", f"{h + 1} m"][::mirror]},
                **tops[top],
            }
            for n, (_, skew, h, top) in enumerate(layout[1:])
        ]
        return {**description, "supports": [ends[0], *bents, ends[1]]}

    forward, backward, mirrored = (
        analyse(each, only="spectrum") for each in (bridge(1), reversed_bridge(bridge(1)), bridge(-1))
    )
    deck = forward.response.bridge.spans[0].weight * sum(span for span, *_ in layout)
    columns = sum(2 * h + 1 for _, _, h, _ in layout[1:]) * math.pi * 0.75**2 * 23563.1
    assert forward.summary["weight"] == pytest.approx(deck + columns)
    assert sum(support["axial_load"] for support in forward.summary["supports"].values()) == pytest.approx(deck)
    assert forward["modal"]["nodes/mass"][:, 0].sum() * G == pytest.approx(deck + columns)
    for other in (backward, mirrored):
        assert periods(other) == pytest.approx(periods(forward), rel=1e-4)
        for name, support in forward.summary["supports"].items():
            assert other.summary["supports"][name]["elastic"] == pytest.approx(support["elastic"], rel=2e-3)


def deck_section(shape, width="10 m", depth="2 m"):
    deck = {
        "spans": ["30 m"],
        "concrete": "c",
        "width": width,
        "depth": depth,
        "shape": shape,
        "superimposed": "20 kN/m",
    }
    concrete = {"c": {"type": "concrete", "fc": "30 MPa", "Ec": "25 GPa", "unit_weight": "25 kN/m^3"}}
    return quakespan.load({**one_span(), "materials": concrete, "deck": deck}).spans[0]


def test_deck_shapes_by_hand():
    slab = deck_section({"type": "slab"}, depth="1 m")
    assert list(vars(slab.properties).values()) == pytest.approx([10, 10 / 12, 1000 / 12, 0.312 * 10, 0.5], rel=2e-3)
    assert slab.weight == pytest.approx(270e3)

    box = deck_section(
        {"type": "box", "cells": 1, "slab": "0.2 m", "soffit": "0.2 m", "web": "0.4 m", "overhang": 0}
    ).properties
    hollow = [20 - 9.2 * 1.6, (80 - 9.2 * 1.6**3) / 12, (2000 - 1.6 * 9.2**3) / 12, 4 * (9.6 * 1.8) ** 2 / (96 + 9), 1]
    assert list(vars(box).values()) == pytest.approx(hollow)

    flange = {"width": "0.5 m", "thickness": "40 mm"}
    girders = {
        "girders": 2,
        "spacing": "6 m",
        "slab": "0.2 m",
        "web": "20 mm",
        "top_flange": flange,
        "bottom_flange": flange,
    }
    concrete, steel = (deck_section({"type": kind, **girders}) for kind in ("i-girder", "steel-girder"))
    one = 2 * 0.02 + 0.02 * 1.72
    assert (concrete.properties.area, steel.properties.area) == pytest.approx((2 + 2 * one, 2 + 8 * 2 * one), rel=1e-3)
    assert steel.properties.centroid == pytest.approx((2 * 1.9 + 16 * one * 0.9) / (2 + 16 * one), rel=1e-3)
    assert steel.weight == pytest.approx(70e3 + 2 * one * 76.97e3, rel=1e-3)


def test_a_span_overrides_the_deck_and_a_support_the_defaults():
    bridge = quakespan.load(CASES / "ravenna.yaml")
    assert [bent.columns.count for bent in bridge.bents] == [6] * 5 + [4] * 11 + [7] * 3
    assert bridge.bents[9].columns.heights == pytest.approx(np.array([24.81, 25.61, 25.81, 25.41]) * FT)
    assert sum(span.weight * span.length for span in bridge.spans) == pytest.approx(19_567 * 4448.2, rel=2e-3)
    assert len((CASES / "ravenna.yaml").read_text().splitlines()) < 150


def test_an_error_in_a_default_is_reported_once_at_its_own_line(tmp_path):
    text = RAMP.read_text()
    (tmp_path / "b.yaml").write_text(text.replace("spacing: 7.5 m", "spacing: 7.5"))
    with pytest.raises(quakespan.InputError) as caught:
        quakespan.load(tmp_path / "b.yaml")
    (problem,) = caught.value.problems
    assert (problem.key, problem.line) == (
        "defaults.bent.columns.spacing",
        text[: text.index("spacing: 7.5 m")].count("\n") + 1,
    )


@pytest.mark.parametrize(
    ("settings", "complaint"),
    [
        (["supports.1.skew=-70 deg", "supports.0.skew=65 deg"], "Abut 1 and Bent 2 cross"),
        (["supports.1.foundation.width=9 m"], "columns of Bent 2 overlap"),
        (["supports.1.foundation={type: shaft, soil: alluvium, length: 25 m}"], "foundation of Bent 2 reaches 25 m"),
        (["supports.1.foundation=pinned", "supports.1.columns.head=pinned"], "Bent 2 can rotate at both ends"),
        (["deck.spans.0={length: 30 m, hinge: {at: 9 m, gap: 0}}", "supports.1.connection=pinned",
          "supports.1.joint={gap: 0}"], "at Abut 1 is a mechanism: it can tip"),
        (["deck.spans.0={length: 30 m, hinge: {at: 25 m, gap: 0}}"], "at Abut 1 is a mechanism: nothing holds it"),
        (["supports.1.joint={gap: 1 in}"], "cannot be monolithic"),
        (["supports.0.bearings={type: friction-pendulum, friction: 0.1}"], "isolators at Abut 1 have no radius"),
        (["supports.0.bearings={type: sliding, friction: 0.1, qd: 1 kN}"], "takes no 'qd'"),
        (["deck.shape.overhang=6.4 m"], "do not fit"),
        (["deck.radius=5 m"], "tighter than"),
    ],
)  # fmt: skip
def test_what_cannot_stand_is_refused_before_the_engine(settings, complaint):
    with pytest.raises(quakespan.InputError, match=complaint):
        prepare(quakespan.load(RAMP, overrides=settings), None)
