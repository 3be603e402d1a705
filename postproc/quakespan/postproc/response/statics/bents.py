"""The statics of each bent: its point of contraflexure, its forces at hinging, and its columns' ductility."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from functools import partial

import numpy as np

from quakespan.archive.layout import SIGNS, Result, Sense
from quakespan.bridge.directions import AXIS, DIRECTIONS, Direction
from quakespan.bridge.geometry import cap_depth, fixity, held_ends
from quakespan.bridge.keys.supports import Bent
from quakespan.mechanics.liquefaction import LiquefactionHazard
from quakespan.mechanics.materials import Array
from quakespan.mechanics.moment_curvature import AxialLoadError
from quakespan.mechanics.overstrength import HingingColumn, HingingForces, forces_at_hinging
from quakespan.mechanics.shaft import shaft_design
from quakespan.postproc.check import Unavailable
from quakespan.postproc.response.capacity import at_step, first_yield
from quakespan.postproc.response.column_groups import ColumnGroup
from quakespan.postproc.response.response import Response
from quakespan.postproc.response.statics import column_actions, contraflexure
from quakespan.postproc.response.statics.contraflexure import WeakerEnd
from quakespan.postproc.response.statics.scope import require_known_mechanism
from quakespan.structure.members import Column, ColumnEnd
from quakespan.structure.names import own_displacement

HingeStrength = Callable[[Column, ColumnEnd, float], float]  # the moment of a column's hinge, under an axial load

_MECHANISM_DUCTILITY = 3.0  # at which a bent's lateral strength is counted: the least that codes ask of a column


class Statics:
    """The forces, fixities and ductilities of any bent in one archive, which are the same under every code.

    A method that takes `columns` answers for one group of a bent's columns or, given the bent, for its worst group.
    Asking for what the archive lacks raises `Unavailable`.
    """

    def __init__(self, response: Response) -> None:
        self.response = response
        self.bridge = response.bridge
        self._deck_restraints: dict[tuple[str, Direction], float] = {}
        self._weaker_ends: dict[tuple[str, Direction], WeakerEnd] = {}
        self._hinge_depths: dict[tuple[ColumnGroup, Direction], float] = {}

    def _groups(self, columns: Bent | ColumnGroup) -> list[ColumnGroup]:
        return self.response.column_groups(columns) if isinstance(columns, Bent) else [columns]

    def is_symmetric(self, bent: Bent) -> bool:
        """Tell whether a bent's forces at hinging in one sense of sway are the mirror image of those in the other."""
        columns = self.response.columns(bent)
        for group in self.response.column_groups(bent):
            for column, twin in zip(group.columns, group.pick(columns[::-1]), strict=True):
                mirrored = np.allclose((column.height, column.offset), (twin.height, -twin.offset), rtol=1e-9, atol=0)
                if twin not in group.columns or not mirrored:
                    return False
        return True

    def _senses(self, bent: Bent, either: Sense = "positive") -> list[Sense]:
        """List the senses of sway that must be worked out. For a symmetric bent, `either` stands for both."""
        return [either] if self.is_symmetric(bent) else list(SIGNS)

    # The point of contraflexure

    def deck_restraint(self, bent: Bent, direction: Direction) -> float:
        """Give the moment that the deck's restraint puts on a cantilever's top, as a share of its base's, 0 to 1."""
        key = (bent.name, direction)
        if key not in self._deck_restraints:
            self._deck_restraints[key] = contraflexure.deck_restraint(self.response, bent, direction)
        return self._deck_restraints[key]

    def describe_deck_restraint(self, bent: Bent, direction: Direction) -> str:
        """Say in a sentence how far the deck restrains the top of a cantilever column."""
        if share := self.deck_restraint(bent, direction):
            return f"The deck restrains the column's top with {share:.0%} of the base's moment."
        return "The deck gives the column's top no moment that adds to its shear."

    def hinging_ends(self, bent: Bent) -> set[str]:
        """Name the column ends, `base` and `top`, that hinge under sway in either direction."""
        ends = {end for direction in DIRECTIONS for end in held_ends(self.bridge, bent, direction)}
        with suppress(Unavailable):  # what the description alone says still holds without the analyses
            if "top" not in ends and any(self.deck_restraint(bent, direction) == 1 for direction in DIRECTIONS):
                ends.add("top")
        return ends

    def most_fixity(self, bent: Bent, direction: Direction) -> float:
        """Give the upper bound of the fixity factor Λ, from 1 for a cantilever to 2 for double curvature.

        It includes all the restraint that the deck can add, and sets forces.
        """
        require_known_mechanism(self.response, bent, direction)
        return fixity(self.bridge, bent, direction) + self.deck_restraint(bent, direction)

    def least_fixity(self, bent: Bent, direction: Direction, displacement: float | None = None) -> float:
        """Give the lower bound of the fixity factor Λ, at this displacement or else in a mechanism.

        It sets strengths and P-delta.
        """
        require_known_mechanism(self.response, bent, direction)
        if fixity(self.bridge, bent, direction) == 1:
            return 1.0
        weaker = self._weaker_end(bent, direction)
        ductility = _MECHANISM_DUCTILITY if displacement is None else displacement / weaker.yield_displacement
        return 1 + weaker.share(ductility)

    def _weaker_end(self, bent: Bent, direction: Direction) -> WeakerEnd:
        key = (bent.name, direction)
        if key not in self._weaker_ends:
            self._weaker_ends[key] = contraflexure.weaker_end(self.response, bent, direction)
        return self._weaker_ends[key]

    def shear_span(self, columns: Bent | ColumnGroup, direction: Direction) -> float:
        """Give the shortest length from a hinge to the point of contraflexure, within the clear height."""
        return min(min(group.heights) / self.most_fixity(group.bent, direction) for group in self._groups(columns))

    def p_delta_offset(self, bent: Bent, direction: Direction, displacement: float) -> float:
        """Give Δr for P-delta: the lateral offset between the point of contraflexure and the hinge further from it."""
        return displacement / self.least_fixity(bent, direction, displacement)

    def inertia_arm(self, bent: Bent, direction: Direction) -> float:
        """Give the height above a cantilever's top at which the deck's inertia acts. Zero where the top is held."""
        require_known_mechanism(self.response, bent, direction)
        if held_ends(self.bridge, bent, direction) != ("base",):
            return 0.0
        line = self.response.structure.supports[bent.name]
        return line.deck_arm if direction == "transverse" and len(line.columns) == 1 else cap_depth(bent)

    # Forces at hinging

    def forces_at_hinging(
        self, bent: Bent, direction: Direction, strength: HingeStrength, sense: Sense
    ) -> list[HingingForces]:
        """Give the upper bound of each column's forces when its hinges reach `strength`, for capacity protection.

        The largest shear in each group of columns is at least that of the bridge's pushover at the same strength.
        A hinge in the ground is taken at the ground line, which overstates the shear a little.
        """
        shares = dict.fromkeys(held_ends(self.bridge, bent, direction), 1.0)
        if restraint := self.deck_restraint(bent, direction):
            shares["top"] = restraint
        by_sense = {
            each: self._solve(bent, self._hinging_columns(bent, direction, strength, each), shares)
            for each in self._senses(bent, sense)
        }
        # The bent alone misses the columns' own inertia, and the axial loads that frame action adds to their strength.
        factors: dict[Column, float] = {}
        for group in self.response.column_groups(bent):
            alone = [forces for columns in by_sense.values() for forces in group.pick(columns)]
            strongest = max(max(forces.moments.values()) for forces in alone)
            in_bridge = self._pushover_shear(group, direction, strength, strongest)
            factors |= dict.fromkeys(group.columns, max(in_bridge / max(forces.shear for forces in alone), 1.0))
        return [
            replace(forces, shear=factors[column] * forces.shear)
            for column, forces in zip(self.response.columns(bent), by_sense[sense], strict=True)
        ]

    def mechanism_forces(
        self, bent: Bent, direction: Direction, strength: HingeStrength, sense: Sense
    ) -> list[HingingForces]:
        """Give the lower bound of each column's forces when its hinges reach `strength`, for lateral strength."""
        shares = dict.fromkeys(held_ends(self.bridge, bent, direction), 1.0)
        if len(shares) == 2:
            shares[self._weaker_end(bent, direction).end] = self.least_fixity(bent, direction) - 1
        columns = self._hinging_columns(bent, direction, strength, sense, down_to_hinge=True)
        return self._solve(bent, columns, shares)

    def largest_axial_load(self, columns: Bent | ColumnGroup, strength: HingeStrength) -> float:
        """Give the largest load on any of these columns' tops when their bent hinges transversely, in either sense."""
        groups = self._groups(columns)
        bent = groups[0].bent
        shares = dict.fromkeys(held_ends(self.bridge, bent, "transverse"), 1.0)
        loads = []
        for sense in self._senses(bent):
            forces = self._solve(bent, self._hinging_columns(bent, "transverse", strength, sense), shares)
            loads += [each.axial_load for group in groups for each in group.pick(forces)]
        return max(loads)

    def _hinging_columns(
        self, bent: Bent, direction: Direction, strength: HingeStrength, sense: Sense, *, down_to_hinge: bool = False
    ) -> list[HingingColumn]:
        """Describe each column for statics. With `down_to_hinge`, one that hinges in the ground is that much longer."""
        require_known_mechanism(self.response, bent, direction)
        sway_sign = SIGNS[sense] if direction == "transverse" else 0  # longitudinally, all stand in one line

        def moment(column: Column, end: str, load: float) -> float:
            return strength(column, "top" if end == "top" else "base", load)

        by_number = {}
        for group in self.response.column_groups(bent):
            base = self.response.properties(group.column)
            depth = self._hinge_depth(group, direction) if down_to_hinge else 0.0
            for column in group.columns:
                by_number[column.number] = HingingColumn(
                    strength=partial(moment, column),
                    dead_load=self.response.column_load(column),
                    height=column.height + depth,
                    weight=self.response.dead_load_state.own_weight(column) + base.weight * depth,
                    offset=sway_sign * column.offset,
                    axial_rigidity=base.modulus * base.area,
                )
        return [by_number[number] for number in sorted(by_number)]

    def _solve(self, bent: Bent, columns: list[HingingColumn], shares: dict[str, float]) -> list[HingingForces]:
        try:
            return forces_at_hinging(columns, shares, self.response.structure.supports[bent.name].deck_arm)
        except AxialLoadError:
            raise Unavailable("the dead load is too near the axial strength of the column") from None

    def _hinge_depth(self, group: ColumnGroup, direction: Direction) -> float:
        """Give the depth below the ground line of the middle of the hinge in a column that goes on as a shaft."""
        if not group.bent.hinges_in_ground:
            return 0.0
        key = (group, direction)
        if key not in self._hinge_depths:
            shaking = None
            if self.bridge.condition.liquefied and self.response.spectrum:
                shaking = LiquefactionHazard(self.response.spectrum.as_, self.bridge.site.magnitude or 0.0)
            design = shaft_design(self.bridge, group.bent, self.response.properties(group.column), direction, shaking)
            top = design.hinge or 0
            self._hinge_depths[key] = float(design.springs.depths[top : top + 2].mean())
        return self._hinge_depths[key]

    def _pushover_shear(
        self, group: ColumnGroup, direction: Direction, strength: HingeStrength, strongest: float
    ) -> float:
        """Give a group's largest shear in the bridge's pushovers, each step scaled until a hinge is at its strength.

        That is the base's `strength` at the step's axial load, or the `strongest` hinge of the bent alone if more.
        """
        plastic_moment = self.response.curve(group.column, direction).plastic_moment
        weight = sum(map(self.response.dead_load_state.own_weight, group.columns)) / len(group.columns)
        shears = [0.0]
        for column in group.columns:
            for pushed in column_actions.in_bridge_pushovers(self.response, column, direction):
                steps = contraflexure.steps_near_hinging(pushed, plastic_moment)
                if steps.any():
                    at_loads = _interpolated(partial(strength, column, "base"), pushed.axial_load[steps] + weight)
                    scaled = np.abs(pushed.shear[steps]) * np.maximum(at_loads, strongest) / pushed.larger_moment[steps]
                    shears.append(float(scaled.max()))
        return max(shears)

    def pushover_shear_at(self, bent: Bent, direction: Direction, displacement: float) -> list[float]:
        """Give each column's largest shear in the bridge's pushovers, up to this displacement of the bent.

        It is zero where the bridge was not pushed.
        """
        shears = []
        for column in self.response.columns(bent):
            largest = 0.0
            for pushed in column_actions.in_bridge_pushovers(self.response, column, direction):
                reached = np.maximum.accumulate(np.abs(pushed.displacement))
                envelope = np.maximum.accumulate(np.abs(pushed.shear))
                largest = max(largest, float(np.interp(displacement, reached, envelope)))
            shears.append(largest)
        return shears

    # Ductility, in the sense that yields first

    def yield_displacement(self, bent: Bent, direction: Direction) -> float:
        """Give the displacement at which the first hinge yields in the bent alone, on its foundation."""
        require_known_mechanism(self.response, bent, direction)
        return self.response.yield_displacement(bent, direction)

    def ductility(self, columns: Bent | ColumnGroup, direction: Direction, displacement: float) -> float:
        """Give the columns' member ductility at a displacement of their bent.

        All displacement beyond the bent's first yield goes into their hinges, and none into what holds their ends.
        A column that hinges in the ground is one member with its shaft, whose bending in the soil is then its own.
        """
        groups = self._groups(columns)
        bent_yield = self.yield_displacement(groups[0].bent, direction)
        if displacement <= bent_yield:
            return displacement / bent_yield
        return 1 + (displacement - bent_yield) / min(self._flexural_yield(group, direction) for group in groups)

    def _flexural_yield(self, group: ColumnGroup, direction: Direction) -> float:
        """Give the part of the bent's yield displacement that is the bending of these columns."""
        bent = group.bent
        bent_yield = self.yield_displacement(bent, direction)
        rigid_base = isinstance(bent.foundation, str)
        spring_head = isinstance(bent.columns.head, float)
        if bent.hinges_in_ground or (rigid_base and not spring_head):
            return bent_yield
        ends = self.least_fixity(bent, direction, 0.0) if rigid_base else group.column.fixity[direction]
        length = min(group.heights) / ends
        if self.bridge.model.strain_penetration:
            length += self.response.properties(group.column).penetration
        return min(bent_yield, ends * self.response.curve(group.column, direction).yield_curvature * length**2 / 3)

    def restrained_yield_displacement(self, columns: Bent | ColumnGroup, direction: Direction) -> float:
        """Give the yield displacement of columns whose tops the deck restrains.

        A top moment of s times the base's takes s/2 off a cantilever's own bending.
        """
        groups = self._groups(columns)
        bent = groups[0].bent
        lost = (
            self.deck_restraint(bent, direction) / 2 * max(self._flexural_yield(group, direction) for group in groups)
        )
        return self.yield_displacement(bent, direction) - lost

    def restrained_ductility(self, columns: Bent | ColumnGroup, direction: Direction, displacement: float) -> float:
        """Give the member ductility of columns whose tops the deck restrains: up to twice a cantilever's."""
        bent = self._groups(columns)[0].bent
        return self.ductility(columns, direction, displacement) / (1 - self.deck_restraint(bent, direction) / 2)

    def restrained_yield_share(self, bent: Bent, direction: Direction) -> float | None:
        """Give a bent's displacement at first yield in the bridge's pushover, over that in its own pushover.

        Return None unless it yields in both.
        """

        def at_first_yield(pushes: list[Result]) -> float | None:
            displacements = []
            for push in pushes:
                if yielded := first_yield(push, bent):
                    displacements.append(abs(at_step(push[own_displacement(bent)][:, AXIS[direction]], yielded[0])))
            return min(displacements, default=None)

        in_bridge = at_first_yield(self.response.bridge_pushovers(direction))
        alone = at_first_yield(self.response.bent_pushovers(bent, direction))
        return in_bridge / alone if in_bridge and alone else None

    def section_ductility(self, columns: Bent | ColumnGroup, direction: Direction, displacement: float) -> float:
        """Give the columns' chord rotation over its value at yield, φy Ls/3.

        It needs no pushover, and takes the whole drift as the columns' own.
        """
        ductilities = []
        for group in self._groups(columns):
            yield_curvature = self.response.curve(group.column, direction).yield_curvature
            yield_rotation = yield_curvature * self.shear_span(group, direction) / 3
            ductilities.append(displacement / min(group.heights) / yield_rotation)
        return max(ductilities)

    def plastic_rotation(self, columns: Bent | ColumnGroup, displacement: float, yield_displacement: float) -> float:
        """Give the plastic rotation, in rad, of the hinges of the shortest of these columns."""
        shortest = min(min(group.heights) for group in self._groups(columns))
        return max(displacement - yield_displacement, 0.0) / shortest


def _interpolated(strength: Callable[[float], float], loads: Array) -> Array:
    """Give the strength at many axial loads from that at three, since each can cost a moment-curvature analysis."""

    def strength_or_zero(load: float) -> float:
        try:
            return strength(load)
        except AxialLoadError:  # beyond what the code's section carries, where it has no strength left
            return 0.0

    grid = np.linspace(loads.min(), loads.max(), 3)
    return np.asarray(np.interp(loads, grid, [strength_or_zero(load) for load in grid.tolist()]))
