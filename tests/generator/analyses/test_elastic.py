"""Gravity, modes and spectrum analysis on the engine, against closed forms."""

import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.support.helpers import (
    CASES,
    FT,
    IN,
    KIP,
    LONE_PIER,
    SITE,
    STARTER,
    G,
    X,
    Y,
    described,
    elastic_pier,
    period,
    two_spans,
)

EI = 30e9 * 0.5


@pytest.mark.parametrize(
    ("bent", "columns", "along", "across"),
    [
        ({}, {}, 12, 12),  # the abutments hold the rigid deck against roll
        ({"connection": "pinned"}, {}, 3, 12),
        ({"foundation": "pinned"}, {}, 3, 3),
        ({}, {"count": 2, "spacing": "6 m"}, 24, 24),
        ({"connection": "pinned"}, {"count": 3, "spacing": "4 m"}, 9, 36),
        ({"connection": "pinned", "cap": {"depth": "2 m", "weight": 0}}, {}, 3 * 1000 / (12**3 - 2**3), 12),
    ],
)
def test_end_conditions_give_the_textbook_stiffness(analyse, bent, columns, along, across):
    run = analyse(two_spans(bent, columns), only="modal")
    assert [run.period(X), run.period(Y)] == pytest.approx([period(k * EI / 1000) for k in (along, across)], rel=5e-3)


def test_abutment_springs_add_their_stiffness(analyse):
    run = analyse(two_spans(ends={X: "50 MN/m", Y: "10 MN/m"}), only="spectrum")
    assert [run.period(X), run.period(Y)] == pytest.approx([period(180e6 + 2 * k) for k in (50e6, 10e6)], rel=5e-3)
    moved = run.summary["supports"]["Bent 2"]["elastic"][X]
    assert moved == pytest.approx(1.0 * 4e6 / 280e6, rel=5e-3)  # on the plateau: SDS W / K
    response = run["spectrum/longitudinal"]
    assert response["supports/Abut 1/springs/longitudinal/force"] == pytest.approx(50e6 * moved, rel=5e-3)
    assert response["supports/Bent 2/columns/1/base/moment"][1] == pytest.approx(6 * EI * moved / 100, rel=5e-3)


def test_torsion_factor_sets_the_mode_in_plan(analyse):
    inertia = 1e5 / G * 5 * 2 * (25 + 100 + 225 + 400 / 2)  # lumped at 5 m
    for factor in (0.2, 1):
        run = analyse(two_spans(model={"torsion_factor": factor}), only="modal")
        expected = 2 * math.pi * math.sqrt(inertia / (factor * 30e9 / 2.4 / 10))
        assert run.summary["modes"][0]["period"] == pytest.approx(expected, rel=5e-3)


def test_deck_roll_mass_is_its_polar_inertia(analyse):
    inertias = [
        analyse(CASES / "four-span-box.yaml", f"model.deck_roll_mass={on}", only="modal")["modal"][
            "nodes/rotary_inertia"
        ]
        for on in ("true", "false")
    ]
    free_length = 560 - 120 / 8 - 130 / 8  # the ends are held against roll
    assert inertias[0].sum() == pytest.approx(11.7 * KIP / G * free_length * (480 + 6700) / 72 * FT**2)
    assert inertias[1].sum() == 0


def test_gravity_on_a_continuous_beam(analyse):
    description = two_spans()
    description["deck"]["properties"]["i_vertical"] = "1 m^4"
    run = analyse(description, only="modal")
    loads = [support["axial_load"] for support in run.summary["supports"].values()]
    assert loads == pytest.approx([3 / 8 * 2e6, 10 / 8 * 2e6, 3 / 8 * 2e6], rel=1e-3)
    assert run["gravity"]["spans/1/end/moment"][1] == pytest.approx(1e5 * 20**2 / 8, rel=2e-3)


def test_a_round_pier_has_two_equal_modes_along_the_axes(analyse):
    """Six modes are asked for, and its one mass has three."""
    run = analyse(elastic_pier(0.8, site=SITE), only="spectrum")
    first, second, _ = run.summary["modes"]
    assert (first["period"], second["period"], first["mass_x"], second["mass_y"]) == pytest.approx((0.8, 0.8, 1, 1))
    exact = 0.6 / 0.8 * G * (0.8 / 2 / math.pi) ** 2
    assert run.summary["supports"]["Pier"]["elastic"] == pytest.approx({X: exact, Y: exact})


def test_p_delta_softens_as_a_beam_column(analyse):
    stiffness = 5e6 / G * (2 * math.pi / 2.0) ** 2
    u = 10 * math.sqrt(5e6 / (stiffness * 1000 / 3))
    exact = 2.0 * math.sqrt(3 * (math.tan(u) - u) / u**3)  # Timoshenko's amplification
    assert analyse(elastic_pier(2.0, model={}), only="modal").period(X) == pytest.approx(exact, rel=3e-3)


def test_a_pier_that_buckles_does_not_finish(analyse):
    run = analyse(elastic_pier(8.0, model={}))
    assert run.summary["status"] == "incomplete"
    assert "unstable" in run.summary["warnings"][0]


def test_cracked_stiffness_and_strain_penetration(analyse):
    weightless = ("materials.C35={type: concrete, fc: 35 MPa, Ec: 30 GPa, unit_weight: 0}", "model.p_delta=false")
    gross, cracked, slipping = (
        analyse(
            LONE_PIER, *weightless, f"model.column_stiffness={kind}", f"model.strain_penetration={on}", only="modal"
        )
        for kind, on in (("gross", "false"), ("cracked", "false"), ("cracked", "true"))
    )
    inertia = cracked["sections/Pier"].attributes["effective_inertia"]
    assert gross.period(X) == pytest.approx(period(3 * 30e9 * math.pi * 1.8**4 / 64 / 9**3, 5e6))
    assert cracked.period(X) == pytest.approx(period(3 * 30e9 * inertia / 9**3, 5e6))
    penetration = 0.022 * 462 * 0.036  # Handbook eq. 6.13 and 6.14: flexibility grows as (H + Lsp)²
    assert slipping.period(X) / cracked.period(X) == pytest.approx(1 + penetration / 9, rel=2e-3)


def test_backfill_is_softened_to_its_strength(analyse):
    run = analyse(STARTER, "site.ss=2.5", "site.s1=1.0", only="spectrum")
    springs = run["spectrum/longitudinal"]
    force = sum(springs[f"supports/Abut {n}/springs/longitudinal/force"] for n in (1, 4))
    assert run.summary["supports"]["Abut 1"]["elastic"][X] > (2 + 0.02 * 66) * IN
    assert force / KIP == pytest.approx(2 / 3 * 5.5 * 5.5 * 43, rel=0.01)
    assert run["spectrum/transverse"]["supports/Abut 1/springs/transverse/force"] / KIP == pytest.approx(300, rel=0.01)


def test_a_gap_that_barely_closes_settles(analyse):
    """By hand: on the plateau, Δ (K + k (Δ − gap)/Δ) = SDS W."""
    seat = {"gap": "20 mm", "shear_keys": {"strength": "9000 kN", "stiffness": "900 MN/m"}}
    run = analyse(two_spans(ends={Y: seat}), only="spectrum")
    exact = (4e6 + 1800e6 * 0.02) / (180e6 + 1800e6)
    assert run.summary["supports"]["Abut 1"]["elastic"][Y] == pytest.approx(exact, rel=0.01)


def test_a_single_span_rests_on_its_seats(analyse):
    description = described(STARTER)
    description["deck"]["spans"], description["supports"] = ["95 ft"], description["supports"][::3]
    del description["defaults"]["bent"]
    run = analyse(description)
    assert run.summary["status"] == "pass"
    assert (run.statuses("support-length"), run.statuses("connection-force")) == ({"pass"}, {"pass"})


@settings(max_examples=6)
@given(st.lists(st.tuples(st.integers(60, 160), st.integers(18, 50), st.integers(1, 3)), min_size=2, max_size=6))
def test_weight_balances_and_a_bridge_is_the_same_from_either_end(analyse, layout):
    description = described(CASES / "four-span-box.yaml", codes=[])
    first, *_, last = description["supports"]
    bents = [
        {"type": "bent", "columns": {"section": "column", "height": f"{height} ft", "count": count, "spacing": "15 ft"}}
        for _, height, count in layout[1:]
    ]
    supports = [first, *({**bent, "name": f"B{n}"} for n, bent in enumerate(bents)), last]
    forward, backward = (
        analyse(
            {**description, "supports": supports[::way], "deck": {**description["deck"], "spans": spans[::way]}},
            only="spectrum",
        )
        for way in (1, -1)
        for spans in [[f"{span} ft" for span, _, _ in layout]]
    )
    columns = sum(height * count for _, height, count in layout[1:]) * math.pi * 3.5**2 * 0.15 * KIP
    deck = 11.7 * KIP * sum(span for span, _, _ in layout)
    assert forward.summary["weight"] == pytest.approx(deck + columns)
    assert sum(support["axial_load"] for support in forward.summary["supports"].values()) == pytest.approx(deck)
    assert np.all(forward["modal"]["mass_ratio"].sum(0)[:2] >= 0.9)
    for name, support in forward.summary["supports"].items():
        assert support["elastic"] == pytest.approx(backward.summary["supports"][name]["elastic"], rel=1e-4)
