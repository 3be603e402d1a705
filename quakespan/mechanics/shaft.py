"""A drilled shaft: where it hinges, and the secant stiffness of its soil."""

from dataclasses import dataclass

import numpy as np

from quakespan.bridge.description import Bridge
from quakespan.bridge.directions import DIRECTIONS, Direction
from quakespan.bridge.geometry import held_ends
from quakespan.bridge.keys.soils import Shaft
from quakespan.bridge.keys.supports import Bent
from quakespan.mechanics.column import ColumnProperties
from quakespan.mechanics.foundation import require_pile_capacity
from quakespan.mechanics.liquefaction import LiquefactionHazard
from quakespan.mechanics.materials import Array
from quakespan.mechanics.moment_curvature import MomentCurvature
from quakespan.mechanics.pile import LateralPile, PileSprings, peak_moment_depth, pile_depths


@dataclass(frozen=True)
class ShaftDesign:
    """A drilled shaft divided into elements: its soil springs, their secant stiffnesses, and its plastic hinge."""

    springs: PileSprings
    hinge: int | None  # the element that holds the plastic hinge, counted from the top; None in an elastic shaft
    secants: dict[Direction, Array]  # of each lateral soil spring, at the shaft's first yield


def shaft_design(
    bridge: Bridge, bent: Bent, column: ColumnProperties, sway: Direction | None, shaking: LiquefactionHazard | None
) -> ShaftDesign:
    """Divide the shaft under a column into elements, and find where it hinges under sway in one direction.

    One element of the hinge's length is centred where the moment peaks at Mp, so that no mesh can change it. `shaking`
    is given only where the soil is taken as liquefied.
    """
    shaft = bent.foundation
    assert isinstance(shaft, Shaft)
    pile = column.shaft or column
    height = bent.columns.mean_height
    size = pile.outline.least

    def on_soil(depths: Array) -> PileSprings:
        return PileSprings.of(bridge.soils[shaft.soil], depths, size, on_rock=shaft.tip == "pinned", shaking=shaking)

    def pushed(springs: PileSprings, direction: Direction, *, at_first_yield: bool) -> tuple[Array, Array]:
        """Give the shaft's moments and its soil's secant stiffnesses, at first yield or else at the plastic moment."""

        def strength(curve: MomentCurvature) -> float:
            return curve.first_yield_moment if at_first_yield else curve.plastic_moment

        above, below = column.curve(direction), pile.curve(direction)
        assert below is not None
        column_moment = np.inf if above is None else strength(above)
        head_moment = column_moment if above and "top" in held_ends(bridge, bent, direction) else 0.0
        beam = LateralPile(springs, pile.modulus * pile.inertia(direction), pinned_tip=shaft.tip == "pinned")
        state = beam.at_moment(
            strength(below),
            height,
            head_moment,
            most_shear=(column_moment + head_moment) / height if column.shaft else np.inf,
        )
        return state.moment, state.secants

    springs = on_soil(pile_depths(shaft.length, size))
    require_pile_capacity(bridge, bent, springs.axial_capacity, column.axial_load + column.weight * height)
    if not pile.curves:
        return ShaftDesign(springs, None, dict.fromkeys(DIRECTIONS, springs.secants(np.zeros_like(springs.depths))))
    # With no direction given, the one whose head is free hinges in the ground first.
    direction = sway or min(DIRECTIONS, key=lambda d: len(held_ends(bridge, bent, d)))
    depth = peak_moment_depth(springs.depths, pushed(springs, direction, at_first_yield=False)[0])
    contraflexure = height / len(held_ends(bridge, bent, direction))
    length = min(0.1 * contraflexure + size, 1.5 * size)  # Guide Specifications, 4.11.6
    top = min(depth - length / 2, shaft.length - length - 0.3 * size)
    top = top if top > 0.2 * size else 0.0
    springs = on_soil(pile_depths(shaft.length, size, (top, top + length)))
    secants = {d: pushed(springs, d, at_first_yield=True)[1] for d in DIRECTIONS}
    return ShaftDesign(springs, int(np.searchsorted(springs.depths, top)), secants)
