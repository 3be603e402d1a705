"""The published models, against values worked by hand and against what must hold for any column."""

import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

import quakespan
from quakespan.mechanics.estimates import drifts, shear, stiffness
from quakespan.mechanics.estimates.cantilever import Cantilever
from quakespan.mechanics.estimates.estimate import estimate_cantilever
from quakespan.mechanics.estimates.tested_range import outside_the_tests
from quakespan.mechanics.section_builders import cross_section

ROUND = {"type": "circular", "diameter": "600 mm"}
SQUARE = {"type": "rectangular", "width": "500 mm", "depth": "500 mm"}


def cantilever(shape=ROUND, *, pitch=60, hoop=10, length=2.4, ratio=0.1, direction="longitudinal"):
    """Of 30 MPa concrete and 450 MPa steel, with 16 bars of 20 mm under 25 mm of cover."""
    ties = {"type": "spiral" if shape is ROUND else "tie", "size": f"{hoop} mm", "spacing": f"{pitch} mm", "steel": "s"}
    section = {**shape, "concrete": "c", "cover": "25 mm", "bars": {"count": 16, "size": "20 mm", "steel": "s"}}
    materials = {
        "c": {"type": "concrete", "fc": "30 MPa", "fce": "30 MPa"},
        "s": {"type": "rebar", "fy": "450 MPa", "fye": "450 MPa"},
    }
    built = cross_section(
        quakespan.load({"materials": materials, "sections": {"a": {**section, "transverse": ties}}}), "a"
    )
    return Cantilever(built, direction, ratio * 30e6 * built.area, length)


def test_berry_and_eberhards_drifts():
    spiral_ratio = 4 * 78.54 / (540 * 60)
    assert drifts.spalling_drift(cantilever()) == pytest.approx(0.016 * 0.9 * 1.4)
    buckling = 0.0325 * (1 + 150 * spiral_ratio * 15 * 20 / 600) * 0.9 * 1.4
    assert drifts.buckling_drift(cantilever()) == pytest.approx(buckling, rel=1e-4)
    assert drifts.buckling_drift(cantilever(pitch=121)) == pytest.approx(0.0325 * 0.9 * 1.4)


def test_sezen_and_moehles_strength_and_elwood_and_moehles_drifts():
    """In N and mm: d = 455, two legs of 78.54 at 300, P = 750 kN, and L/d held at 2."""
    column, root = cantilever(SQUARE, pitch=300, length=0.9), math.sqrt(30)
    strength = 157.08 * 450 * 455 / 300 + 0.5 * root / 2 * math.sqrt(1 + 3 / (0.5 * root)) * 0.8 * 250e3
    assert shear.sezen_moehle_strength(column, 2) == pytest.approx(strength, rel=1e-3)
    assert shear.sezen_moehle_strength(column, 6) == pytest.approx(0.7 * strength, rel=1e-3)
    drift = 0.03 + 4 * 157.08 / (500 * 300) - 400e3 / (500 * 455) / root / 40 - 0.1 / 40
    assert drifts.shear_failure_drift(column, 400e3) == pytest.approx(drift, rel=1e-3)
    slope = math.tan(math.radians(65))
    axial = 0.04 * (1 + slope**2) / (slope + 750e3 * 300 / (157.08 * 450 * 440 * slope))
    assert drifts.axial_failure_drift(column) == pytest.approx(axial, rel=1e-3)


def test_the_ucsd_strength():
    column = cantilever()
    in_tension = 600 - 1e3 * column.nominal.compression_depth
    assert 400 < in_tension < 480  # the compression zone is about D (0.2 + 0.65 n)
    concrete = (0.5 + 20 * 16 / 900) * math.sqrt(30) * 0.8 * 282743
    rest = math.pi / 2 * 78.54 * 450 * (in_tension - 30) / 60 * math.sqrt(3) + 848230 * in_tension / 4800
    assert shear.ucsd_strength(column, 1) == pytest.approx(0.29 * concrete + rest, rel=1e-3)
    assert shear.ucsd_strength(column, 8) == pytest.approx(0.05 * concrete + rest, rel=1e-3)


def test_the_simplified_stiffness():
    column = cantilever()
    gross = 3 * column.section.modulus * math.pi * 0.6**4 / 64 / 2.4**3
    assert stiffness.simplified_stiffness(column) == pytest.approx(0.7 / (1 + 110 * 20 / 2400) * gross)


@pytest.mark.parametrize(
    ("edits", "mode"),
    [
        ({}, "flexure"),
        ({"pitch": 300, "hoop": 6, "length": 1.6}, "flexure-shear"),
        ({"pitch": 300, "hoop": 6, "length": 0.7}, "shear"),
    ],
)
def test_a_column_fails_in_shear_as_it_shortens_and_loses_its_hoops(edits, mode):
    estimate = estimate_cantilever(cantilever(**edits))
    assert estimate.mode == mode
    assert (estimate.axial_failure_drift is None) == (mode == "flexure")


def test_what_lies_outside_the_tests_is_named():
    assert outside_the_tests(cantilever()) == []
    assert outside_the_tests(cantilever(length=6.6)) == [
        "its shear span over depth is 11.0, and the tests have 1.1 to 10.0"
    ]
    (load,) = outside_the_tests(cantilever(ratio=0.55))
    assert "axial load ratio is 0.55" in load


@given(
    st.sampled_from([ROUND, SQUARE]), st.sampled_from([60, 110, 250]), st.floats(0.8, 5), st.sampled_from([0, 0.1, 0.3])
)
def test_any_column_has_its_damage_in_order_and_is_alike_both_ways(shape, pitch, length, ratio):
    edits = {"pitch": pitch, "length": length, "ratio": ratio}
    estimate = estimate_cantilever(cantilever(shape, **edits))
    assert 0 < estimate.safe_drift < estimate.strength_loss_drift <= (estimate.axial_failure_drift or 1)
    assert estimate.spalling_drift <= estimate.strength_loss_drift
    assert estimate.shear_strength <= estimate.initial_shear_strength
    across = estimate_cantilever(cantilever(shape, **edits, direction="transverse"))
    assert (across.stiffness, across.safe_drift) == pytest.approx((estimate.stiffness, estimate.safe_drift), rel=1e-4)
