"""The forces in a bent's columns at hinging, against hand statics."""

import pytest

from quakespan.mechanics.moment_curvature import AxialLoadError
from quakespan.mechanics.overstrength import HingingColumn, forces_at_hinging

BOTH_ENDS = {"base": 1.0, "top": 1.0}


def test_overturning_in_a_two_column_bent_by_hand():
    """With M = 1000 + 0.5 P the shears sum to 4 × 1500/10 = 600, whatever the overturning.

    Then 600 × 12 less the base moments, 3000, leaves 4200 for a couple with an arm of 8.
    """
    columns = [
        HingingColumn(strength=lambda _, load: 1000 + 0.5 * load, dead_load=1000, height=10, offset=offset)
        for offset in (-4, 4)
    ]
    light, heavy = forces_at_hinging(columns, BOTH_ENDS, arm=2)
    assert (light.axial_load, heavy.axial_load, heavy.shear) == pytest.approx((475, 1525, 352.5))


def test_hinging_forces_of_close_columns_stay_within_their_axial_strength():
    """Plain substitution would overshoot; at the answer the axial forces balance what the base moments leave."""

    def moment(_, load):
        if not -3e6 < load < 13e6:
            raise AxialLoadError
        return 4e6 * (1 - ((load - 5e6) / 8e6) ** 2)

    columns = [HingingColumn(strength=moment, dead_load=2e6, height=6, offset=offset) for offset in (-1, 1)]
    left, right = forces_at_hinging(columns, BOTH_ENDS, arm=3)
    balance = sum(column.shear * 3 + column.moments["top"] for column in (left, right))
    assert right.axial_load - left.axial_load == pytest.approx(balance, rel=1e-3)


def test_two_unlike_columns_off_centre_by_hand():
    """The first has M = 600 + 0.2 P over 8, the second 1000 + 0.5 P over 10, and they stand 6 apart.

    With a couple of N their moments are 800 − 0.2 N and 2000 + 0.5 N. About the cap, with an arm of 2,
    6 N = 1.5 (800 − 0.2 N) + 1.4 (2000 + 0.5 N), so N = 4000/5.6.
    """
    columns = [
        HingingColumn(strength=lambda _, load: 600 + 0.2 * load, dead_load=1000, height=8, offset=-1),
        HingingColumn(
            strength=lambda _, load: 1000 + 0.5 * load, dead_load=2000, height=10, offset=5, axial_rigidity=2
        ),
    ]
    couple = 4000 / 5.6
    forces = forces_at_hinging(columns, BOTH_ENDS, arm=2)
    assert [each.axial_load for each in forces] == pytest.approx([1000 - couple, 2000 + couple], rel=1e-3)
    assert [each.shear for each in forces] == pytest.approx(
        [(800 - 0.2 * couple) / 4, (2000 + couple / 2) / 5], rel=1e-3
    )


def test_the_cap_turns_about_the_centroid_of_the_axial_rigidities():
    """Rigidities of 2, 1 and 1 at 0, 4 and 12 have their centroid at 4, and a second moment of 96.

    The three top moments of 320 give 960, so the loads change by 10 × 2 × −4, by nothing, and by 10 × 8.
    """
    columns = [
        HingingColumn(strength=lambda *_: 320, dead_load=500, height=10, offset=offset, axial_rigidity=rigidity)
        for offset, rigidity in ((0, 2), (4, 1), (12, 1))
    ]
    assert [each.axial_load for each in forces_at_hinging(columns, BOTH_ENDS, arm=0)] == pytest.approx([420, 500, 580])


def test_each_end_has_its_own_strength_and_load():
    """The base has 2 × (100 + 20) and the top half of 100. A lone column off centre takes no overturning."""
    column = HingingColumn(
        strength=lambda end, load: {"base": 2, "top": 1}[end] * load, dead_load=100, height=10, weight=20, offset=0.7
    )
    (forces,) = forces_at_hinging([column], {"base": 1.0, "top": 0.5}, arm=1)
    assert (forces.axial_load, forces.moments, forces.shear) == (100, {"base": 240, "top": 50}, 29)
