"""What a mode says about pushing the whole bridge: where to control the push, and whether it has a meaning."""

import numpy as np

from quakespan.archive.layout import Result
from quakespan.bridge.geometry import stations
from quakespan.bridge.keys.supports import AXIS, DIRECTIONS, Abutment, Bent, Direction
from quakespan.bridge.seats import seats
from quakespan.generator.model import Model
from quakespan.mechanics.contact import contact
from quakespan.mechanics.devices import DeadLoadState

_EQUAL = 1e-4  # nodes whose movements differ by less are equals, whatever round-off makes of them
_MOSTLY_STRETCH = 0.5  # of a mode's strain energy


def control_node(dead_load: DeadLoadState, model: Model, modes: Result, direction: Direction, mode: int) -> int:
    """The deck node that the mode moves furthest.

    A mode sees neither gaps nor strengths, so it can move two unlike ends equally. The node nearer to the weaker
    restraint is then taken, which does not depend on the end from which the bridge is described.
    """
    axis, nodes = AXIS[direction], np.array(model.deck_nodes)
    moved = modes["participation"][mode, axis] * modes["nodes/displacement"][mode, nodes - 1, axis]
    equals: list[int] = nodes[moved >= moved.max() - _EQUAL * abs(moved.max())].tolist()
    if len(equals) == 1:
        return equals[0]
    at, restraints = stations(dead_load.bridge), _restraints(dead_load, direction)

    def surroundings(node: int) -> list[tuple[float, ...]]:
        station = float(np.interp(model.stations[node], range(len(at)), at))
        return sorted((round(abs(where - station), 4), *sizes) for where, sizes in restraints)

    return min(equals, key=surroundings)


def _restraints(dead_load: DeadLoadState, pushed: Direction) -> list[tuple[float, tuple[float, ...]]]:
    """The station of each bent and seat, with numbers that are the less, the more easily it gives way."""
    bridge, found = dead_load.bridge, []
    for support, station in zip(bridge.supports, stations(bridge), strict=True):
        if isinstance(support, Bent):
            curves = dead_load.columns[support.name].curves
            found.append((station, [size for c in curves for size in (c.plastic_moment, c.ultimate_curvature)]))
    for seat in seats(bridge):
        bearing = dead_load.bearing(seat.name)
        sizes = [bearing.strength or 0.0, bearing.stiffness] if bearing else [0.0, 0.0]
        for direction in DIRECTIONS if pushed == DIRECTIONS[0] else DIRECTIONS[::-1]:
            law = contact(bridge, seat, direction)
            sizes += [law.strength, -law.gap, law.stiffness, law.fuse or np.inf] if law else [0.0] * 4
        found.append((seat.station, [*sizes, seat.length or np.inf]))
    return [(station, tuple(float(f"{size:.5g}") for size in sizes)) for station, sizes in found]


def holds_deck(abutment: Abutment) -> bool:
    """Whether it ties the deck to the ground, longitudinally, by nothing that can yield."""
    restraint, bearings = abutment.restraint("longitudinal"), abutment.bearings
    tied = restraint == "fixed" or isinstance(restraint, float) or (bearings is not None and bearings.type == "fixed")
    stands_elastic = abutment.foundation == "fixed" or getattr(abutment.foundation, "type", "") == "springs"
    return (tied or abutment.connection == "integral") and stands_elastic


def stretches_deck(dead_load: DeadLoadState, model: Model, modes: Result, mode: int) -> bool:
    """Whether the mode is the deck's own stretching, more than anything else.

    Against an abutment that holds the deck, a push in that shape finds no mechanism, only an elastic bar.
    """
    shape, on_deck, twice_energy = modes["nodes/displacement"][mode], set(model.deck_nodes), 0.0
    for start, end in model.members:
        if start in on_deck and end in on_deck:
            span = dead_load.bridge.spans[int((model.stations[start] + model.stations[end]) / 2)]
            first, last = model.places[start], model.places[end]
            chord = np.array([last.x - first.x, last.y - first.y, last.z - first.z])
            length = float(np.linalg.norm(chord))
            stretch = float((shape[end - 1] - shape[start - 1]) @ chord) / length
            twice_energy += span.modulus * span.properties.area / length * stretch**2
    # At unit modal mass, twice the whole strain energy is ω².
    return bool(twice_energy > _MOSTLY_STRETCH * (2 * np.pi / modes["period"][mode]) ** 2)
