"""A single column whose top the deck holds yields sooner than a cantilever, and its checks know it."""

import re

import pytest

from quakespan.postproc.response.statics import Statics

from tests.support.helpers import FT, IN, KIP, ROOT, X, Y, described

FAULTS = ROOT / "tests" / "faults" / "codes"
pytestmark = pytest.mark.long


@pytest.fixture(scope="module")
def held(analyse):
    """A 5.5 ft column, 25 ft tall, built into a box girder that the abutments hold against roll."""
    bridge = described(FAULTS / "us-z2.yaml", codes=["aashto-guide", "ec8"])
    bridge["site"] = {"as": 0.6, "sds": 1.5, "sd1": 1.0, "ec8": {"ag": 0.5, "ground": "C"}}
    column = bridge["sections"]["column"]
    del column["bars"]["lap"]
    column["transverse"].update(size="#7", spacing="6 in")
    return analyse(bridge, "model.accuracy=draft")


def test_its_yield_displacement_is_that_of_double_curvature(held):
    """It lies between that under a deck that cannot twist, and the first yield of the bridge's own pushover.

    The former is two cantilevers of 12.5 ft and Lsp = 0.15 × 68 × 1.41 in, with Priestley's φy = 2.25 εy/D.
    """
    statics, (bent,) = Statics(held.response), held.response.bridge.bents
    by_hand = 2 * (2.25 * 68 / 29_000 / (5.5 * FT)) * (12.5 * FT + 0.15 * 68 * 1.41 * IN) ** 2 / 3
    in_the_bridge = statics.restrained_yield_share(bent, Y) * statics.yield_displacement(bent, Y)
    assert by_hand < statics.restrained_yield_displacement(bent, Y) <= in_the_bridge < 1.5 * by_hand
    assert statics.restrained_yield_displacement(bent, X) == statics.yield_displacement(bent, X)


def test_its_concrete_loses_shear_strength_at_twice_a_cantilevers_ductility(held):
    """Vc = 0.8 Ag × 0.032 α' (1 + Pu/2Ag) √f'c, with α' = 0.35/0.15 + 3.67 − μD, and Vs = 576 kip."""
    (alone,) = held.checks("ductility-demand", "B2", Y, "aashto-guide")
    (check,) = held.checks("restrained-shear", "B2", Y, "aashto-guide")
    area, load = 3421, float(re.search(r"Pu = ([\d,]+) kip", check["worked"])[1].replace(",", ""))
    adjustment = 0.35 / 0.15 + 3.67 - 2 * alone["demand"]
    assert 0.3 < adjustment < 3
    concrete = 0.8 * area * 0.032 * adjustment * (1 + load / (2 * area)) * 2
    assert check["capacity"] == pytest.approx(0.9 * (concrete + 576) * KIP, rel=0.01)


def test_eurocodes_hinge_turns_from_the_held_columns_yield(held):
    (check,) = held.checks("hinge-rotation", "B2", Y, "ec8")
    moved = float(re.match(r"\((\d+) −", check["worked"])[1]) / 1e3
    cantilever = held.response.yield_displacement(held.response.bridge.bents[0], Y)
    assert check["demand"] == pytest.approx((moved - cantilever / 2) / (25 * FT), rel=0.02)
