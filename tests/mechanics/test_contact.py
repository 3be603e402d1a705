"""The laws of backfill and other contacts."""

import pytest

from quakespan.mechanics.contact import ContactLaw, backfill

from tests.support.helpers import FT, IN, KIP


def test_backfill_by_hand():
    """A 6 ft by 40 ft wall: 4 ksf, so 960 kip, reached at 0.02 × 72 in."""
    law = backfill(gap=2 * IN, height=6 * FT, width=40 * FT, cohesive=False, movement=0.02)
    assert (law.strength / KIP, law.stiffness * IN / KIP) == pytest.approx((960, 960 / 1.44))
    assert [ContactLaw(2, 10, 30).secant(u) for u in (1, 4, 10)] == pytest.approx([0, 5, 3])
