"""What the model assumes of haunches, superelevation, added masses and water, where a bridge has them."""

import math
from collections.abc import Iterator

from quakespan.bridge.alignment import alignment
from quakespan.bridge.description import Bridge
from quakespan.bridge.directions import DIRECTIONS
from quakespan.bridge.keys.masses import listed_masses, moving_weight
from quakespan.structure.attachments import ColumnMass
from quakespan.structure.layout import lay_out

_NOTABLE_TURN = math.radians(5)  # of a mass's own axes from x and y


def superstructure_assumptions(bridge: Bridge) -> Iterator[str]:
    """Word what is assumed of the deck's optional features and of added masses."""
    if any(span.variation and not span.shape for span in bridge.spans):
        yield "Between given sections, the deck's i_vertical and j follow a power of its depth, and the rest is linear."
    if any(span.superelevation for span in bridge.spans):
        yield "Superelevation tilts the deck's own axes. Caps and lines of bearings stay level."
    if any(span.material.steel and span.shape for span in bridge.spans):
        yield "A steel deck's plates are fully effective, with no shear lag or distortion."
    added = [listed_masses(span.added_mass) for span in bridge.spans]
    added += [listed_masses(bent.added_mass) for bent in bridge.bents]
    if any(not mass.dead_load for masses in added for mass in masses):
        yield "An added mass that is no 'dead_load' adds no axial load, P-delta or friction."
    if wet := [bent.name for bent in bridge.bents if bent.water]:
        yield (
            f"Water adds mass to the columns of {', '.join(wet)}, but no buoyancy or damping. "
            "Water inside a column, or around its foundation, is not counted."
        )
    if (turn := _largest_turn(bridge)) > _NOTABLE_TURN:
        yield (
            f"An added mass differs along and across axes that are up to {math.degrees(turn):.0f}° from the bridge's "
            f"chord. Its coupling of x with y, {abs(math.sin(2 * turn)) / 2:.0%} of that difference, is left out."
        )


def _largest_turn(bridge: Bridge) -> float:
    """Give the largest angle, up to 45°, between x or y and the axes of a mass that differs by direction in plan."""
    places = alignment(bridge)
    angles = []
    for index, span in enumerate(bridge.spans):
        if len({span.extra_weight(direction) for direction in DIRECTIONS}) > 1:
            angles += [place.angle for place in places[index : index + 2]]
    for bent in bridge.bents:
        if len({moving_weight(bent.added_mass, direction) for direction in DIRECTIONS}) > 1:
            angles.append(places[bridge.index_of(bent)].angle)
    if any(bent.water for bent in bridge.bents):
        water = lay_out(bridge).parts(ColumnMass)
        angles += [mass.column.end.place.angle for mass in water if not math.isclose(*mass.per_length)]
    return min(max(map(abs, angles), default=0.0), math.pi / 4)
