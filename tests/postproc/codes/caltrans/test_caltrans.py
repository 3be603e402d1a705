"""Caltrans' backfill, hoops, shear and overstrength, against values worked by hand."""

import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from quakespan.postproc.codes.caltrans.backwall import backwall
from quakespan.postproc.codes.caltrans.columns import concrete_shear
from quakespan.postproc.codes.caltrans.confinement import axial_ratio, least_hoop_ratio

from tests.postproc.codes.helpers import (
    CALTRANS,
    GOOD_HOOPS,
    GUIDE,
    HOOPS,
    LOADS,
    NO_LAP,
    SECTION,
    SKEWED,
    STRONG_SITE,
    ZONE_2,
    one,
    review_of,
)
from tests.support.helpers import FT, IN, KIP, KSI, X


def hoop_ratio(feet, dead_load_ratio, slenderness=5, steel_ratio=0.02):
    return least_hoop_ratio(
        provided=0.01,
        diameter=feet * FT,
        height=slenderness * feet * FT,
        steel_ratio=steel_ratio,
        dead_load_ratio=dead_load_ratio,
    )


def test_caltrans_by_hand():
    found = [
        concrete_shear(section=SECTION, first_factor=f1, axial_load=load)
        for f1, load in zip((1.73, 2.33, 2.86), LOADS, strict=True)
    ]
    assert np.array(found) / KIP == pytest.approx([562, 768, 936], rel=0.01)
    wall = backwall(5.5 * FT, 40 * FT)
    assert (wall["stiffness"] * IN / KIP, wall["strength"] / KIP) == pytest.approx((2000, 1100))


@pytest.mark.parametrize(
    ("width", "height", "degrees", "stiffness", "strength"),
    [(40, 6, 0, 2120.0, 1274.6), (56.57, 6, 45, 1103.0, 663.1), (75.5, 5.5, 44.34, 1416.3, 783.6)],
)
def test_backfill_is_within_3_percent_of_the_later_versions(width, height, degrees, stiffness, strength):
    """Version 2.0 has K = w Rsk (5.5 h + 20) and F = w Rsk 5.5 h^2.5/(1 + 2.37 h)."""
    wall = backwall(height * FT, width * FT, math.radians(degrees))
    assert (wall["stiffness"] * IN / KIP, wall["strength"] / KIP) == pytest.approx((stiffness, strength), rel=0.03)


@given(st.floats(0.01, math.radians(70)))
def test_skew_of_either_hand_only_weakens_the_backfill(skew):
    skewed = backwall(2, 12 / math.cos(skew), skew)
    assert skewed == backwall(2, 12 / math.cos(skew), -skew)
    assert all(skewed[key] < square for key, square in backwall(2, 12).items())


@pytest.mark.long
def test_a_skewed_bridge_moves_as_on_the_weakened_backfill(linear):
    """The same bridge, given version 2.0's wall by hand."""
    walls = (
        f"supports.{end}.longitudinal.backwall={{height: 6 ft, width: 56.57 ft, strength: 663.1 kip, "
        "stiffness: 1103 kip/in}"
        for end in (0, 2)
    )
    own, by_hand = (linear(SKEWED, *edits).summary["supports"]["B2"]["demand"][X] for edits in ((), walls))
    assert own == pytest.approx(by_hand, rel=0.02) and own > 7.5 * IN


def test_caltrans_table_of_hoops():
    """The values that seismic-column's tests assert."""
    rows = [hoop_ratio(*row) for row in ((4, 0.10), (4, 0.12), (6, 0.09), (8, 0.05), (8, 0.13), (11, 0.05))]
    assert [(row.demand, row.note) for row in rows] == [(n / 1000, "") for n in (6, 7, 6, 7, 8, 7)]
    for off in ((4, 0.1, 9), (2.5, 0.1), (12, 0.1), (4, 0.1, 5, 0.025), (4, 0.16)):
        assert "off the table" in hoop_ratio(*off).note
    ratios = [axial_ratio(load=400 * KIP, fc=fc * KSI, area=1000 * IN**2) for fc in (4, 8)]
    assert ratios == pytest.approx([0.10, 0.08])


def test_caltrans_faults_light_hoops_and_warns_of_a_heavy_load(linear):
    """#4 at 7.5 in meets the least area, with ρs = 0.0017. The column carries 0.12 f'c Ag, and so needs 0.007."""
    light = linear(SKEWED, f"{HOOPS}.size=#4", f"{HOOPS}.spacing=7.5 in")
    check = one(light, "confinement", code=CALTRANS)
    assert (check["status"], check["demand"], check["capacity"]) == ("fail", 0.007, pytest.approx(0.00173, abs=1e-5))
    heavy = linear(SKEWED, *GOOD_HOOPS, "deck.weight=15 kip/ft")
    assert heavy.statuses("confinement", code=CALTRANS) == {"pass"}
    warned = [any("f'c Ag under dead load" in text for text in run.summary["warnings"]) for run in (light, heavy)]
    assert warned == [False, True]


@pytest.mark.long
def test_caltrans_overstrength_takes_concrete_of_5_ksi_and_no_other_code_does(linear):
    def shears(codes, *edits):
        run = linear(ZONE_2, STRONG_SITE, NO_LAP, *GOOD_HOOPS, "materials.concrete.fc=3 ksi", f"codes={codes}", *edits)
        bent = run.response.bridge.bents[0]
        return {code: review_of(code, run.response).forces.at_hinging(bent, X)[0].shear for code in codes}

    both = shears([CALTRANS, GUIDE])
    assert both == shears([GUIDE, CALTRANS]) and both[GUIDE] == shears([GUIDE])[GUIDE]
    assert both[CALTRANS] == pytest.approx(shears([GUIDE], "materials.concrete.fce=5 ksi")[GUIDE], rel=2e-3)
    assert both[CALTRANS] > 1.02 * both[GUIDE]
    assert shears([CALTRANS], "materials.concrete.fce=3.9 ksi")[CALTRANS] == pytest.approx(both[GUIDE])
