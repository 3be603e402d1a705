"""How a bent carries its dead load, as the gravity analysis of the whole bridge found it."""

import math
from collections.abc import Mapping

from quakespan.bridge.caps import cap_ends, has_flexible_cap, takes_true_shares
from quakespan.bridge.description import Bridge
from quakespan.bridge.keys.supports import Bent
from quakespan.bridge.outline import Array
from quakespan.structure.layout import DeckActions, lay_out

_ROUND_OFF = 1e-5  # of a bent's load


def column_loads(bridge: Bridge, gravity: Mapping[str, Array]) -> dict[str, float]:
    """Give the dead load on each column's top, by its name. `gravity` holds that analysis's datasets.

    Like columns that stand symmetrically under a rigid cap take equal shares of their bent's load.
    """
    loads = {}
    for line in lay_out(bridge).bents:
        found = [float(gravity[f"{column.paths['top']}/force"][2]) for column in line.columns]
        if not takes_true_shares(line.columns[0].bent):
            found = [sum(found) / len(found)] * len(found)
        # Round-off must not make a column unlike its mirror image.
        for column, own, twin in zip(line.columns, found, found[::-1], strict=True):
            loads[column.name] = (own + twin) / 2 if math.isclose(own, twin, rel_tol=_ROUND_OFF) else own
    return loads


def deck_actions(bridge: Bridge, gravity: Mapping[str, Array]) -> dict[str, DeckActions]:
    """Give the deck's actions on each bent whose columns take their true shares, by the bent's name."""
    return {bent.name: deck_actions_on(bridge, bent, gravity) for bent in bridge.bents if takes_true_shares(bent)}


def deck_actions_on(bridge: Bridge, bent: Bent, gravity: Mapping[str, Array]) -> DeckActions:
    """Give the deck's actions on one bent: all that the cap does to the column tops, less the cap's own weight."""
    line = lay_out(bridge).supports[bent.name]
    if bridge.deck is None:
        return DeckActions()
    assert line.head is not None
    load = side_force = moment = 0.0
    for column in line.columns:
        _, shear, axial = gravity[f"{column.paths['top']}/force"].tolist()
        arm = line.head.place.z - column.end.place.z
        load += axial
        side_force += shear
        moment += float(gravity[f"{column.paths['top']}/moment"][0]) - axial * column.offset + shear * arm
    if bent.cap and has_flexible_cap(bent):
        moment += bent.cap.weight * sum(cap_ends(bridge, bent)) / 2
    least = _ROUND_OFF * abs(load)
    if abs(side_force) < least and abs(moment) < least * line.mean_height:
        return DeckActions()
    return DeckActions(side_force, moment)
