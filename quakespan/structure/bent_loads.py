"""How a bent carries its dead load, as the gravity analysis of the whole bridge found it."""

import math
from collections.abc import Mapping

from quakespan.bridge.caps import cap_ends, has_flexible_cap, takes_true_shares
from quakespan.bridge.description import Bridge
from quakespan.bridge.keys.supports import Bent
from quakespan.bridge.outline import Array
from quakespan.bridge.seats import seats
from quakespan.structure.layout import DeckActions, lay_out
from quakespan.structure.separate_bearings import bearing_groups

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
    actions = {}
    for bent in filter(takes_true_shares, bridge.bents):
        found, loads = deck_actions_on(bridge, bent, gravity), _bearing_loads(bridge, bent, gravity)
        if total := sum(load for _, load in loads):
            moment = found.roll_moment + sum(offset * load for offset, load in loads)
            is_round_off = abs(moment) < _ROUND_OFF * total * bent.columns.mean_height
            shares = tuple((offset, round(load / total, 6)) for offset, load in loads)
            found = DeckActions(found.side_force, 0.0 if is_round_off else moment, shares)
        actions[bent.name] = found
    return actions


def _bearing_loads(bridge: Bridge, bent: Bent, gravity: Mapping[str, Array]) -> list[tuple[float, float]]:
    """List the offset and the load of each bearing on a flexible cap. It is empty unless they are all separate."""
    loads = []
    for seat in seats(bridge):
        if seat.support is bent and seat.kind != "hinge":
            if not (has_flexible_cap(bent) and seat.bearings and seat.bearings.separate):
                return []
            forces = (float(gravity[f"{group}/force"][2]) for group in bearing_groups(seat))
            loads += list(zip(seat.bearings.positions, forces, strict=True))
    return loads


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
