"""A drilled shaft: where it hinges, and the secant stiffness of its soil."""

from dataclasses import dataclass

import numpy as np

from quakespan.bridge.description import Bridge
from quakespan.bridge.directions import DIRECTIONS, Direction
from quakespan.bridge.geometry import held_ends
from quakespan.bridge.keys.soils import Shaft
from quakespan.bridge.keys.supports import Bent
from quakespan.mechanics.column import ColumnProperties
from quakespan.mechanics.foundation import require_capacity
from quakespan.mechanics.liquefaction import Shaking
from quakespan.mechanics.materials import Array
from quakespan.mechanics.pile import Pile, PileSprings, peak_depth, pile_depths


@dataclass(frozen=True)
class ShaftDesign:
    springs: PileSprings
    hinge: int | None  # the element that holds it, counted from the top
    secants: dict[Direction, Array]  # at first yield


def shaft_design(
    bridge: Bridge, bent: Bent, column: ColumnProperties, sway: Direction | None, shaking: Shaking | None
) -> ShaftDesign:
    """One element of the hinge's length is centred where the moment peaks at Mp, so that no mesh can change it."""
    given, pile, height = bent.foundation, column.shaft or column, bent.columns.mean_height
    assert isinstance(given, Shaft)
    size = pile.outline.least

    def on_soil(depths: Array) -> PileSprings:
        return PileSprings.of(bridge.soils[given.soil], depths, size, on_rock=given.tip == "pinned", shaking=shaking)

    def loaded(springs: PileSprings, direction: Direction, *, at_first_yield: bool) -> tuple[Array, Array]:
        above, below = column.curve(direction), pile.curve(direction)
        assert below is not None
        own = np.inf if above is None else above.first_yield_moment if at_first_yield else above.plastic_moment
        head = own if above and "top" in held_ends(bridge, bent, direction) else 0.0
        found = Pile(springs, pile.modulus * pile.inertia(direction), pinned_tip=given.tip == "pinned").at_moment(
            below.first_yield_moment if at_first_yield else below.plastic_moment,
            height,
            head,
            most_shear=(own + head) / height if column.shaft else np.inf,
        )
        return found.moment, found.secants

    springs = on_soil(pile_depths(given.length, size))
    require_capacity(bridge, bent, springs.axial_capacity, column.axial_load + column.weight * height)
    if not pile.curves:
        return ShaftDesign(springs, None, dict.fromkeys(DIRECTIONS, springs.secants(0 * springs.depths)))
    # With no direction given, the one whose head is free hinges in the ground first.
    direction = sway or min(DIRECTIONS, key=lambda d: len(held_ends(bridge, bent, d)))
    depth = peak_depth(springs.depths, loaded(springs, direction, at_first_yield=False)[0])
    contraflexure = height / len(held_ends(bridge, bent, direction))
    length = min(0.1 * contraflexure + size, 1.5 * size)  # Guide Specifications, 4.11.6
    top = min(depth - length / 2, given.length - length - 0.3 * size)
    top = top if top > 0.2 * size else 0.0
    springs = on_soil(pile_depths(given.length, size, (top, top + length)))
    secants = {d: loaded(springs, d, at_first_yield=True)[1] for d in DIRECTIONS}
    return ShaftDesign(springs, int(np.searchsorted(springs.depths, top)), secants)
