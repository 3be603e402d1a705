"""The statics of each bent: its point of contraflexure, its forces at hinging, and its columns' ductility."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace

import numpy as np

from quakespan.archive.layout import SIGNS, Result, Sense
from quakespan.bridge.directions import AXIS, DIRECTIONS, Direction
from quakespan.bridge.geometry import cap_depth, column_offsets, deck_arm, fixity, held_ends
from quakespan.bridge.keys.supports import Bent
from quakespan.mechanics.liquefaction import Shaking
from quakespan.mechanics.materials import Array
from quakespan.mechanics.moment_curvature import AxialLoadError
from quakespan.mechanics.overstrength import HingingForces, hinging_forces
from quakespan.mechanics.shaft import shaft_design
from quakespan.postproc.check import Unavailable
from quakespan.postproc.response.capacity import at_step, first_yield
from quakespan.postproc.response.response import Response
from quakespan.postproc.response.statics import column_actions, contraflexure
from quakespan.postproc.response.statics.contraflexure import WeakerEnd
from quakespan.structure.names import own_displacement

Strength = Callable[[float], float]  # a hinge's moment at an axial load

_MECHANISM_DUCTILITY = 3.0  # at which a bent's lateral strength is counted: the least that codes ask of a column


def is_symmetric(bent: Bent) -> bool:
    """Whether its forces at hinging in one sense of sway are the mirror image of those in the other."""
    return bool(np.allclose(bent.columns.heights, bent.columns.heights[::-1], rtol=1e-9, atol=0.0))


def _senses(bent: Bent, either: Sense = "positive") -> list[Sense]:
    return [either] if is_symmetric(bent) else list(SIGNS)


class Statics:
    """Answers for any bent of one archive. Asking for what the archive lacks raises `Unavailable`."""

    def __init__(self, response: Response) -> None:
        self.response, self.bridge = response, response.bridge
        self._deck_holds: dict[tuple[str, Direction], float] = {}
        self._weaker_ends: dict[tuple[str, Direction], WeakerEnd] = {}
        self._hinge_depths: dict[tuple[str, Direction], float] = {}

    # The point of contraflexure

    def deck_hold(self, bent: Bent, direction: Direction) -> float:
        """The share of a hinge's moment that the deck gives the top of a column that alone is a cantilever."""
        if (key := (bent.name, direction)) not in self._deck_holds:
            self._deck_holds[key] = contraflexure.deck_hold(self.response, bent, direction)
        return self._deck_holds[key]

    def describe_hold(self, bent: Bent, direction: Direction) -> str:
        if share := self.deck_hold(bent, direction):
            return f"The deck holds the column's top with {share:.0%} of the base's moment."
        return "The deck gives the column's top no moment that adds to its shear."

    def hinging_ends(self, bent: Bent) -> set[str]:
        """The ends, `base` and `top`, that hinge under sway in either direction."""
        ends = {end for direction in DIRECTIONS for end in held_ends(self.bridge, bent, direction)}
        with suppress(Unavailable):  # what the description alone says still holds without the analyses
            if "top" not in ends and any(self.deck_hold(bent, direction) == 1 for direction in DIRECTIONS):
                ends.add("top")
        return ends

    def most_fixity(self, bent: Bent, direction: Direction) -> float:
        """Λ with all that the deck can add, from 1 for a cantilever to 2. It sets forces."""
        return fixity(self.bridge, bent, direction) + self.deck_hold(bent, direction)

    def least_fixity(self, bent: Bent, direction: Direction, displacement: float | None = None) -> float:
        """The Λ that can be relied on at this displacement, or else in a mechanism. It sets strengths and P-delta."""
        if fixity(self.bridge, bent, direction) == 1:
            return 1.0
        weaker = self._weaker_end(bent, direction)
        ductility = _MECHANISM_DUCTILITY if displacement is None else displacement / weaker.yield_displacement
        return 1 + weaker.share(ductility)

    def _weaker_end(self, bent: Bent, direction: Direction) -> WeakerEnd:
        if (key := (bent.name, direction)) not in self._weaker_ends:
            self._weaker_ends[key] = contraflexure.weaker_end(self.response, bent, direction)
        return self._weaker_ends[key]

    def shear_span(self, bent: Bent, direction: Direction) -> float:
        """The shortest length from a hinge to the point of contraflexure, within the clear height."""
        return min(bent.columns.heights) / self.most_fixity(bent, direction)

    def lever(self, bent: Bent, direction: Direction, displacement: float) -> float:
        """Δr for P-delta: how far the point of contraflexure moves from over the hinge that is further from it."""
        return displacement / self.least_fixity(bent, direction, displacement)

    def inertia_arm(self, bent: Bent, direction: Direction) -> float:
        """From the top of a cantilever up to where the deck pushes it. Nil where the top is held."""
        if held_ends(self.bridge, bent, direction) != ("base",):
            return 0.0
        return deck_arm(self.bridge, bent) if direction == "transverse" and bent.columns.count == 1 else cap_depth(bent)

    # Forces at hinging

    def hinging(self, bent: Bent, direction: Direction, moment: Strength, sense: Sense) -> list[HingingForces]:
        """The most that each column brings to other members when its hinges reach `moment`.

        The largest shear is at least that of the bridge's pushover at the same strength. A hinge in the ground is
        taken at the ground line, which overstates the shear a little.
        """
        shares = dict.fromkeys(held_ends(self.bridge, bent, direction), 1.0)
        if hold := self.deck_hold(bent, direction):
            shares["top"] = hold
        found = {each: self._forces(bent, direction, moment, each, shares) for each in _senses(bent, sense)}
        largest = max(column.shear for columns in found.values() for column in columns)
        strongest = max(max(column.moments.values()) for columns in found.values() for column in columns)
        # The bent alone misses the columns' own inertia, and the axial loads that frame action adds to their strength.
        factor = max(self._pushover_shear(bent, direction, moment, strongest) / largest, 1.0)
        return [replace(column, shear=factor * column.shear) for column in found[sense]]

    def mechanism(self, bent: Bent, direction: Direction, moment: Strength, sense: Sense) -> list[HingingForces]:
        """The least that each column resists when its hinges reach `moment`: the bent's own lateral strength."""
        shares = dict.fromkeys(held_ends(self.bridge, bent, direction), 1.0)
        if len(shares) == 2:
            shares[self._weaker_end(bent, direction).end] = self.least_fixity(bent, direction) - 1
        return self._forces(bent, direction, moment, sense, shares, self._hinge_depth(bent, direction))

    def most_axial_load(self, bent: Bent, moment: Strength) -> float:
        """At the top of any column when the bent hinges at `moment`, in the worse sense."""
        shares = dict.fromkeys(held_ends(self.bridge, bent, "transverse"), 1.0)
        found = (self._forces(bent, "transverse", moment, sense, shares) for sense in _senses(bent))
        return max(column.axial_load for columns in found for column in columns)

    def _forces(
        self,
        bent: Bent,
        direction: Direction,
        moment: Strength,
        sense: Sense,
        shares: dict[str, float],
        hinge_depth: float = 0.0,
    ) -> list[HingingForces]:
        column = self.response.column(bent)
        along_sway = SIGNS[sense] if direction == "transverse" else 0
        try:
            return hinging_forces(
                moment=moment,
                dead_load=column.axial_load,
                own_weight=column.weight,
                ends=tuple(shares),
                shares=shares,
                heights=[height + hinge_depth for height in bent.columns.heights],
                arm=deck_arm(self.bridge, bent),
                offsets=[along_sway * offset for offset in column_offsets(bent)],
            )
        except AxialLoadError:
            raise Unavailable("the dead load is too near the axial strength of the column") from None

    def _hinge_depth(self, bent: Bent, direction: Direction) -> float:
        """Below the ground line, to the middle of the hinge of a column that runs on down."""
        if not bent.hinges_in_ground:
            return 0.0
        if (key := (bent.name, direction)) not in self._hinge_depths:
            spectrum, shaking = self.response.spectrum, None
            if self.bridge.condition.liquefied and spectrum:
                shaking = Shaking(spectrum.as_, self.bridge.site.magnitude or 0.0)
            design = shaft_design(self.bridge, bent, self.response.column(bent), direction, shaking)
            top = design.hinge or 0
            self._hinge_depths[key] = float(design.springs.depths[top : top + 2].mean())
        return self._hinge_depths[key]

    def _pushover_shear(self, bent: Bent, direction: Direction, moment: Strength, strongest: float) -> float:
        """The largest column shear in the bridge's pushovers, with each step scaled until a hinge is at its strength.

        That is `moment` at the step's axial load, or the `strongest` hinge of the bent alone if that is more.
        """
        column, shears = self.response.column(bent), [0.0]
        plastic_moment = self.response.curve(bent, direction).plastic_moment
        for pushed in column_actions.in_bridge_pushovers(self.response, bent, direction):
            if (steps := contraflexure.steps_near_hinging(pushed, plastic_moment)).any():
                loads = pushed.axial_load[steps] + column.weight * bent.columns.mean_height
                strengths = np.maximum(_strengths(moment, loads), strongest)
                shears.append(float((np.abs(pushed.shear[steps]) * strengths / pushed.larger_moment[steps]).max()))
        return max(shears)

    def pushover_shear_at(self, bent: Bent, direction: Direction, displacement: float) -> list[float]:
        """Each column's largest shear in the bridge's pushovers until the bent has moved this far. Nil without them."""
        count, shears = bent.columns.count, [0.0] * bent.columns.count
        for index, pushed in enumerate(column_actions.in_bridge_pushovers(self.response, bent, direction)):
            moved, shear = np.abs(pushed.displacement), np.maximum.accumulate(np.abs(pushed.shear))
            reached = float(np.interp(displacement, np.maximum.accumulate(moved), shear))
            shears[index % count] = max(shears[index % count], reached)
        return shears

    # Ductility, in the sense that yields first

    def yield_displacement(self, bent: Bent, direction: Direction) -> float:
        """Of the bent alone, with its foundation."""
        return self.response.yield_displacement(bent, direction)

    def ductility(self, bent: Bent, direction: Direction, displacement: float) -> float:
        """Of the column itself. All that is beyond yield goes into its hinges, and none into what holds its ends.

        A column that hinges in the ground is one member with its shaft, whose bending in the soil is then its own.
        """
        whole = self.yield_displacement(bent, direction)
        if displacement <= whole:
            return displacement / whole
        return 1 + (displacement - whole) / self._own_yield_displacement(bent, direction)

    def _own_yield_displacement(self, bent: Bent, direction: Direction) -> float:
        """The part of the bent's yield displacement that is the bending of its columns."""
        whole = self.yield_displacement(bent, direction)
        rigid_base, spring_head = isinstance(bent.foundation, str), isinstance(bent.columns.head, float)
        if bent.hinges_in_ground or (rigid_base and not spring_head):
            return whole
        ends = self.least_fixity(bent, direction, 0.0) if rigid_base else fixity(self.bridge, bent, direction)
        length = min(bent.columns.heights) / ends
        if self.bridge.model.strain_penetration:
            length += self.response.column(bent).penetration
        return min(whole, ends * self.response.curve(bent, direction).yield_curvature * length**2 / 3)

    def held_yield_displacement(self, bent: Bent, direction: Direction) -> float:
        """With the deck's hold. A top moment of s times the base's takes s/2 off a cantilever's own bending."""
        lost = self.deck_hold(bent, direction) / 2 * self._own_yield_displacement(bent, direction)
        return self.yield_displacement(bent, direction) - lost

    def held_ductility(self, bent: Bent, direction: Direction, displacement: float) -> float:
        """Of the column itself, with the deck's hold: twice a cantilever's where both its ends hinge."""
        return self.ductility(bent, direction, displacement) / (1 - self.deck_hold(bent, direction) / 2)

    def held_yield_share(self, bent: Bent, direction: Direction) -> float | None:
        """The displacement at first yield in the bridge's pushover over that of the bent alone, if both yield."""

        def at_first_yield(pushes: list[Result]) -> float | None:
            moved = []
            for push in pushes:
                if yielded := first_yield(push, bent):
                    moved.append(abs(at_step(push[own_displacement(bent)][:, AXIS[direction]], yielded[0])))
            return min(moved, default=None)

        held = at_first_yield(self.response.bridge_pushovers(direction))
        alone = at_first_yield(self.response.bent_pushovers(bent, direction))
        return held / alone if held and alone else None

    def section_ductility(self, bent: Bent, direction: Direction, displacement: float) -> float:
        """The chord rotation over φy Ls/3. It needs no pushover, and takes the whole drift as the column's own."""
        yield_rotation = self.response.curve(bent, direction).yield_curvature * self.shear_span(bent, direction) / 3
        return displacement / min(bent.columns.heights) / yield_rotation

    def plastic_rotation(self, bent: Bent, displacement: float, yield_displacement: float) -> float:
        """Of the shortest column's hinges."""
        return max(displacement - yield_displacement, 0.0) / min(bent.columns.heights)


def _strengths(moment: Strength, loads: Array) -> Array:
    """Interpolated over three loads, since each can cost a moment-curvature analysis."""

    def strength(load: float) -> float:
        try:
            return moment(load)
        except AxialLoadError:  # beyond what the code's section carries, where it has no strength left
            return 0.0

    grid = np.linspace(loads.min(), loads.max(), 3)
    return np.asarray(np.interp(loads, grid, [strength(load) for load in grid.tolist()]))
