"""A drilled shaft: where it hinges, and the secant stiffness of its soil."""

from dataclasses import dataclass

import numpy as np

from quakespan.bridge.description import Bridge
from quakespan.bridge.directions import DIRECTIONS, Direction
from quakespan.bridge.geometry import column_foundations, foundation_path, held_ends
from quakespan.bridge.keys.soils import Shaft
from quakespan.bridge.keys.supports import Bent
from quakespan.inputs.errors import Fault
from quakespan.mechanics.column import ColumnProperties
from quakespan.mechanics.foundation import require_pile_capacity
from quakespan.mechanics.liquefaction import LiquefactionHazard
from quakespan.mechanics.materials import Array
from quakespan.mechanics.moment_curvature import MomentCurvature
from quakespan.mechanics.pile import Embedment, LateralPile, PileSprings, peak_moment_depth, pile_depths


@dataclass(frozen=True)
class ShaftDesign:
    """A drilled shaft divided into elements: its soil springs, their secant stiffnesses, and its plastic hinge."""

    springs: PileSprings
    hinge: int | None  # the element that holds the plastic hinge, counted from the top; None in an elastic shaft
    secants: dict[Direction, Array]  # of each lateral soil spring, at the shaft's first yield


def shaft_springs(
    bridge: Bridge,
    shaft: Shaft,
    diameter: float,
    shaking: LiquefactionHazard | None,
    hinge: tuple[float, float] | None = None,
) -> PileSprings:
    """Divide a shaft into elements, and give its soil springs in the bridge's condition.

    `hinge` is the top and bottom of a length to keep as one element.
    """
    soil, embedment = bridge.soils[shaft.soil], _embedment(bridge, shaft)
    depths = pile_depths(soil, shaft.length, diameter, embedment, hinge)
    return PileSprings.of(soil, depths, diameter, on_rock=shaft.tip == "pinned", shaking=shaking, embedment=embedment)


def _embedment(bridge: Bridge, shaft: Shaft) -> Embedment:
    return Embedment(scour=shaft.scour if bridge.condition.scoured else 0.0)


def shaft_design(
    bridge: Bridge,
    bent: Bent,
    column: ColumnProperties,
    sway: Direction | None,
    shaking: LiquefactionHazard | None,
    column_index: int = 0,
) -> ShaftDesign:
    """Divide the shaft under a bent's column into elements, and find where it hinges under sway in one direction.

    One element of the hinge's length is centred where the moment peaks at Mp, so that no mesh can change it. It lies
    wholly above rock or wholly in it, where it has the shorter length of a hinge on a footing. `shaking` is given only
    where the soil is taken as liquefied.
    """
    shaft = column_foundations(bent)[column_index]
    assert isinstance(shaft, Shaft)
    pile = column.shaft or column
    height = bent.columns.heights[column_index]
    size = pile.outline.least
    held = {direction: held_ends(bridge, bent, direction, column_index) for direction in DIRECTIONS}

    def pushed(springs: PileSprings, direction: Direction, *, at_first_yield: bool) -> tuple[Array, Array]:
        """Give the shaft's moments and its soil's secant stiffnesses, at first yield or else at the plastic moment."""

        def strength(curve: MomentCurvature) -> float:
            return curve.first_yield_moment if at_first_yield else curve.plastic_moment

        above, below = column.curve(direction), pile.curve(direction)
        assert below is not None
        column_moment = np.inf if above is None else strength(above)
        head_moment = column_moment if above and "top" in held[direction] else 0.0
        beam = LateralPile(springs, pile.modulus * pile.inertia(direction), pinned_tip=shaft.tip == "pinned")
        state = beam.at_moment(
            strength(below),
            height,
            head_moment,
            most_shear=(column_moment + head_moment) / height if column.shaft else np.inf,
        )
        return state.moment, state.secants

    springs = shaft_springs(bridge, shaft, size, shaking)
    try:
        require_pile_capacity(bridge, bent, springs.axial_capacity, column.axial_load + column.weight * height)
    except Fault as fault:
        key_path = foundation_path(bridge, bent, column_index)
        raise bridge.source.error(Fault(fault.message, fault.fix, *key_path)) from None
    if not pile.curves:
        return ShaftDesign(springs, None, dict.fromkeys(DIRECTIONS, springs.secants(np.zeros_like(springs.depths))))
    # With no direction given, the one whose head is free hinges in the ground first.
    direction = sway or min(DIRECTIONS, key=lambda d: len(held[d]))
    depth = peak_moment_depth(springs.depths, pushed(springs, direction, at_first_yield=False)[0])
    contraflexure = (height + springs.exposed) / len(held[direction])
    length = min(0.1 * contraflexure + size, 1.5 * size)  # Guide Specifications, 4.11.6
    highest, lowest = springs.exposed, shaft.length - 0.3 * size
    # An element that spanned the rock's surface would lift the rock's springs to its upper end.
    rock = _embedment(bridge, shaft).to_rock(bridge.soils[shaft.soil])
    if rock < lowest - size and depth > rock - length / 4:
        length = min(max(pile.hinge_length(direction, contraflexure), 0.4 * size), size)
        highest = rock
    elif rock < lowest:
        lowest = max(rock, highest + 0.5 * size)
        length = min(length, lowest - highest)
    top = min(depth - length / 2, lowest - length)
    top = top if top > highest + 0.2 * size else highest
    top = top if top > 0.2 * size else 0.0
    springs = shaft_springs(bridge, shaft, size, shaking, (top, top + length))
    secants = {d: pushed(springs, d, at_first_yield=True)[1] for d in DIRECTIONS}
    return ShaftDesign(springs, int(np.searchsorted(springs.depths, top)), secants)
