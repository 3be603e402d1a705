"""Where the structure puts its nodes and solids, against values worked out by hand."""

import math

import numpy as np
import pytest

import quakespan
from quakespan.structure.layout import lay_out
from quakespan.structure.shapes.solid_model import solids_to_scale, solids_with_symbols

from tests.support.helpers import STARTER, described, two_spans


def skewed_bent(sign=1):
    """Two spans of 20 m on a 5% grade, with their centroid 1.2 m above a cap that is 1.5 m deep."""
    bent = {"skew": f"{30 * sign} deg", "cap": {"depth": "1.5 m", "weight": "200 kN"}}
    description = two_spans(bent=bent, columns={"height": ["8 m", "9 m"][::sign], "spacing": "6 m"})
    description["deck"]["grade"] = 0.05
    description["deck"]["properties"]["centroid"] = "1.2 m"
    return description


def points_of(solids, name):
    return np.vstack([ring for solid in solids.solids if solid.piece.name == name for ring in solid.rings])


def test_columns_stand_on_the_skewed_line_below_the_cap():
    right, left = lay_out(quakespan.load(skewed_bent())).columns
    top = 0.05 * 20 - 1.2 - 1.5
    assert right.end.place.point == pytest.approx([21.5, -1.5 * math.sqrt(3), top])
    assert left.start.place.point == pytest.approx([18.5, 1.5 * math.sqrt(3), top - 9])
    assert (right.height, right.offset, right.number) == (8, -3, 1)


def test_the_mirror_image_of_a_description_has_the_mirror_image_of_its_solids():
    def corners(sign):
        description = skewed_bent(sign)
        description["deck"]["radius"] = f"{100 * sign} m"
        solids = solids_to_scale(quakespan.load(description)).solids
        return np.vstack([ring for solid in solids for ring in solid.rings]) * (1, sign, 1)

    one, other = corners(1), corners(-1)
    assert len(one) == len(other) and np.abs(one[:, None] - other).max(2).min(1).max() < 1e-9


def test_a_hinge_parts_the_deck_into_two_frames():
    description = two_spans()
    description["deck"]["spans"][1] = {"length": "20 m", "hinge": {"at": "4 m", "gap": "50 mm"}}
    behind, ahead = lay_out(quakespan.load(description)).deck_frames
    assert [node.place.x for node in (behind[0], behind[-1], ahead[0], ahead[-1])] == pytest.approx([0, 24, 24, 40])
    assert behind[-1] is not ahead[0]


def test_a_box_is_drawn_with_the_area_of_its_plates():
    description = two_spans()
    shape = {"type": "box", "slab": "0.25 m", "soffit": "0.2 m", "web": "0.3 m", "cells": 2, "overhang": "1 m"}
    description["deck"] = {**description["deck"], "shape": shape}
    del description["deck"]["properties"]
    rings = solids_to_scale(quakespan.load(description)).deck_section(0.0)
    area = sum(np.ptp(ring[:, 1]) * np.ptp(ring[:, 2]) for ring in rings)
    assert area == pytest.approx(10 * 0.25 + 8 * 0.2 + 3 * 0.3 * (2 - 0.45))


def test_the_symbols_of_bearings_take_no_height_from_a_column_that_is_drawn_to_scale():
    bridge = quakespan.load(two_spans(bent={"bearings": {"type": "fixed", "count": 2}}))
    assert np.ptp(points_of(solids_to_scale(bridge), "Bent 2, column 1")[:, 2]) == pytest.approx(10)
    solids = solids_with_symbols(bridge)
    column, cap, bearings = (points_of(solids, f"Bent 2, {name}")[:, 2] for name in ("column 1", "cap", "bearings"))
    assert (column.max(), cap.max(), bearings.max()) == pytest.approx((cap.min(), bearings.min(), -0.001))


def test_a_bridge_whose_bars_are_left_to_design_can_be_drawn():
    description = described(STARTER)
    del description["sections"]["column"]["bars"]["count"]
    assert len(points_of(solids_with_symbols(quakespan.load(description)), "Bent 2, column 1"))
