"""Axial load and biaxial bending by the stress block, against closed forms."""

import math
from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st

import quakespan
from quakespan.mechanics.interaction import StressBlock, aashto_stress_block, beam_moment, surface
from quakespan.mechanics.section_builders import cross_section

from tests.support.helpers import LONE_PIER, X, Y, described

BLOCK = StressBlock(0.85 * 30e6, 0.85, 0.003, 420e6)


def section(**keys):
    description = described(LONE_PIER, motions={}, sections={"pier": keys})
    description["materials"]["plate"] = {"type": "steel", "fy": "300 MPa"}
    return cross_section(quakespan.load(description), "pier")


def rectangle(width):
    bars = {"count": 4, "size": "32 mm", "steel": "B420"}
    return section(type="rectangular", width=f"{width} m", depth="1 m", concrete="C35", cover="34 mm", bars=bars)


def test_a_rectangle_at_its_balanced_point_and_in_pure_bending():
    strengths, steel = surface(rectangle(1), BLOCK), 2 * math.pi * 0.016**2
    block = 0.85 * 0.95 * 0.003 / (0.003 + 420e6 / 199.95e9)
    load = 25.5e6 * (block - steel)
    moment = 25.5e6 * block * (1 - block) / 2 + (2 * 420e6 - 25.5e6) * steel * 0.45
    assert strengths.moment(load, X) == pytest.approx(moment, rel=5e-3) == strengths.moment(load, Y)
    assert strengths.moment(0, X) == pytest.approx(
        beam_moment(steel_area=steel, width=1, depth=0.95, block=BLOCK), rel=0.03
    )
    assert strengths.strength(30e6, 1, 0) == strengths.strength(-2 * steel * 421e6, 1, 0) == 0


def test_a_square_bent_about_its_diagonal():
    """With the block on a corner triangle of height h: its area is h², and its centroid is 2h/3 from the corner."""
    plain = rectangle(1)
    plain = replace(plain, rings=(replace(plain.rings[0], area=1e-9),))
    assert surface(plain, BLOCK).strength(25.5e6 * 0.25, 1, 1) == pytest.approx(
        25.5e6 * 0.25 * (0.5**0.5 - 1 / 3), rel=5e-3
    )


@given(st.floats(0, 40e6), st.floats(0, math.pi / 2))
def test_a_contour_lies_between_its_diamond_and_its_box(load, angle):
    strengths = surface(rectangle(4), BLOCK)
    found = strengths.strength(load, math.cos(angle), math.sin(angle))
    shares = found * math.cos(angle) / strengths.moment(load, X), found * math.sin(angle) / strengths.moment(load, Y)
    assert max(shares) <= 1.01 and sum(shares) >= 0.99


def test_a_thin_tube_follows_the_cosine_rule():
    tube = section(type="steel-tube", diameter="2 m", thickness="40 mm", steel="plate")
    plastic, squash = 300e6 * (2**3 - 1.92**3) / 6, 300e6 * math.pi * 1.96 * 0.04
    found = surface(tube, aashto_stress_block(0, 300e6)).moment(0.4 * squash, X)
    assert found == pytest.approx(plastic * math.cos(0.2 * math.pi), rel=5e-3)
