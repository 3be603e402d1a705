"""What a mode says about pushing the whole bridge: where to control the push, and whether it has a meaning."""

from itertools import pairwise

import numpy as np

from quakespan.archive.layout import Result
from quakespan.bridge.directions import AXIS, DIRECTIONS, Direction
from quakespan.bridge.seats import seats
from quakespan.generator.model import Model
from quakespan.mechanics.contact import contact
from quakespan.structure.dead_load import DeadLoadState
from quakespan.structure.members import Beam

_EQUAL = 1e-4  # nodes whose movements differ by less are equals, whatever round-off makes of them
_MOSTLY_STRETCH = 0.5  # of a mode's strain energy


def control_node(dead_load: DeadLoadState, model: Model, modes: Result, direction: Direction, mode: int) -> int:
    """Choose the node that controls a push in a mode's shape: the deck node that the mode moves furthest.

    A mode sees neither gaps nor strengths, so it can move two unlike ends equally. The node nearer to the weaker
    restraint is then taken, which does not depend on the end from which the bridge is described.
    """
    axis = AXIS[direction]
    nodes = np.array(model.deck_nodes)
    displacements = modes["participation"][mode, axis] * modes["nodes/displacement"][mode, nodes - 1, axis]
    equals: list[int] = nodes[displacements >= displacements.max() - _EQUAL * abs(displacements.max())].tolist()
    if len(equals) == 1:
        return equals[0]
    at = [line.station for line in model.structure.supports.values()]
    restraints = _restraints(dead_load, direction)

    def surroundings(node: int) -> list[tuple[float, ...]]:
        station = float(np.interp(model.nodes[node].support_position, range(len(at)), at))
        return sorted((round(abs(where - station), 4), *sizes) for where, sizes in restraints)

    return min(equals, key=surroundings)


def _restraints(dead_load: DeadLoadState, pushed: Direction) -> list[tuple[float, tuple[float, ...]]]:
    """List the station of each bent and seat, with measures of its strength by which the weaker sorts first."""
    bridge = dead_load.bridge
    restraints = []
    for bent in dead_load.structure.bents:
        curves = [dead_load.section(column).curves for column in bent.columns]
        weakest = min([size for c in each for size in (c.plastic_moment, c.ultimate_curvature)] for each in curves)
        restraints.append((bent.station, weakest))
    for seat in seats(bridge):
        bearing = dead_load.bearing(seat.name)
        sizes = [bearing.strength or 0.0, bearing.stiffness] if bearing else [0.0, 0.0]
        for direction in DIRECTIONS if pushed == DIRECTIONS[0] else DIRECTIONS[::-1]:
            law = contact(bridge, seat, direction)
            sizes += [law.strength, -law.gap, law.stiffness, law.fuse or np.inf] if law else [0.0] * 4
        restraints.append((seat.station, [*sizes, seat.length or np.inf]))
    return [(station, tuple(float(f"{size:.5g}") for size in sizes)) for station, sizes in restraints]


def stretches_deck(model: Model, modes: Result, mode: int) -> bool:
    """Tell whether most of a mode's strain energy is in the deck's own stretching.

    Against an abutment that holds the deck, a push in that shape finds no mechanism, only an elastic bar.
    """
    shape = modes["nodes/displacement"][mode]
    twice_energy = 0.0
    for beam in model.structure.parts(Beam):
        if beam.role != "deck":
            continue
        for (start, end), segment in zip(pairwise(beam.nodes), beam.segments, strict=True):
            first, last = start.place, end.place
            chord = np.array([last.x - first.x, last.y - first.y, last.z - first.z])
            length = float(np.linalg.norm(chord))
            stretch = float((shape[model.tags[end] - 1] - shape[model.tags[start] - 1]) @ chord) / length
            twice_energy += segment.section.modulus * segment.section.area / length * stretch**2
    # At unit modal mass, twice the whole strain energy is ω².
    return bool(twice_energy > _MOSTLY_STRETCH * (2 * np.pi / modes["period"][mode]) ** 2)
