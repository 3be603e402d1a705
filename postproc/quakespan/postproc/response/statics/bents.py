"""The statics of each bent: its point of contraflexure, its forces at hinging, and its columns' ductility."""

import math
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from functools import partial

import numpy as np

from quakespan.archive.layout import SIGNS, Result, Sense
from quakespan.bridge.caps import deck_load_shares, has_flexible_cap, is_braced, takes_true_shares
from quakespan.bridge.directions import AXIS, DIRECTIONS, Direction
from quakespan.bridge.geometry import cap_depth, fixity, held_ends
from quakespan.bridge.keys.supports import Bent
from quakespan.mechanics.liquefaction import LiquefactionHazard
from quakespan.mechanics.materials import Array
from quakespan.mechanics.moment_curvature import AxialLoadError
from quakespan.mechanics.overstrength import HingingColumn, HingingForces, forces_at_hinging
from quakespan.mechanics.shaft import shaft_design
from quakespan.postproc.check import Unavailable, if_known
from quakespan.postproc.response.capacity import at_step, first_yield
from quakespan.postproc.response.column_groups import ColumnGroup
from quakespan.postproc.response.response import Response
from quakespan.postproc.response.statics import column_actions, contraflexure
from quakespan.postproc.response.statics.contraflexure import WeakerEnd
from quakespan.postproc.response.statics.mechanism import HingePattern, HingeStrength, Mechanism, Sway, is_plain_frame
from quakespan.postproc.response.statics.scope import require_known_mechanism, unknown_mechanism
from quakespan.structure.bent_loads import deck_actions_on
from quakespan.structure.layout import DeckActions
from quakespan.structure.members import Column, ColumnEnd
from quakespan.structure.names import column_end_group, own_displacement

_MECHANISM_DUCTILITY = 3.0  # at which a bent's lateral strength is counted: the least that codes ask of a column
_NEARLY_HINGED = 0.9  # of the larger end moment in a column's mechanism


class Statics:
    """The forces, fixities and ductilities of any bent in one archive, which are the same under every code.

    A method that takes `columns` answers for one group of a bent's columns or, given the bent, for its worst group.
    Asking for what the archive lacks, or about a mechanism that `scope` does not know, raises `Unavailable`.
    """

    def __init__(self, response: Response) -> None:
        self.response = response
        self.bridge = response.bridge
        self._deck_restraints: dict[tuple[str, Direction], float] = {}
        self._weaker_ends: dict[tuple[str, Direction], WeakerEnd] = {}
        self._hinge_depths: dict[tuple[ColumnGroup, Direction], float] = {}
        self._patterns: dict[tuple[ColumnGroup, Direction], list[HingePattern]] = {}
        self._symmetric: dict[str, bool] = {}

    def _groups(self, columns: Bent | ColumnGroup) -> list[ColumnGroup]:
        return self.response.column_groups(columns) if isinstance(columns, Bent) else [columns]

    def is_symmetric(self, bent: Bent) -> bool:
        """Tell whether a bent's forces at hinging in one sense of sway are the mirror image of those in the other."""
        if bent.name not in self._symmetric:
            self._symmetric[bent.name] = self._columns_mirror(bent) and self._dead_load_mirrors(bent)
        return self._symmetric[bent.name]

    def _columns_mirror(self, bent: Bent) -> bool:
        columns = self.response.columns(bent)
        for group in self.response.column_groups(bent):
            for column, twin in zip(group.columns, group.pick(columns[::-1]), strict=True):
                own, image = (column.height, column.offset, column.batter), (twin.height, -twin.offset, -twin.batter)
                if twin not in group.columns or not np.allclose(own, image, rtol=1e-9, atol=1e-12):
                    return False
        return True

    def _dead_load_mirrors(self, bent: Bent) -> bool:
        offsets = list(deck_load_shares(self.bridge, bent))
        if not np.allclose(offsets, [-offset for offset in reversed(offsets)]):
            return False
        gravity = if_known(lambda: self.response.result("gravity")) if takes_true_shares(bent) else None
        return gravity is None or deck_actions_on(self.bridge, bent, gravity.data) == DeckActions()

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

    def most_fixity(self, columns: Bent | ColumnGroup, direction: Direction) -> float:
        """Give the upper bound of the fixity factor Λ, from 1 for a cantilever to 2 for double curvature.

        It includes all the restraint that the deck can add, and sets forces. It is less where one end is the weaker.
        """
        bent = self._known_bent(columns, direction)
        if is_plain_frame(bent):
            return fixity(self.bridge, bent, direction) + self.deck_restraint(bent, direction)
        bounds = []
        for group in self._groups(columns):
            held = max(group.column.fixity[direction], 1) + self.deck_restraint(bent, direction)
            if not group.column.is_plain:
                held = min(held, max(max(group.heights) / self.shear_span(group, direction), 1.0))
            bounds.append(2.0 if self.is_braced(bent, direction) else held)
        return max(bounds)

    def least_fixity(
        self, columns: Bent | ColumnGroup, direction: Direction, displacement: float | None = None
    ) -> float:
        """Give the lower bound of the fixity factor Λ, at this displacement or else in a mechanism.

        It sets strengths and P-delta. It is less where one end is the weaker, or is held less stiffly.
        """
        bent, groups = self._known_bent(columns, direction), self._groups(columns)
        if any(group.column.fixity[direction] < 2 for group in groups):
            return 1.0
        share = self._weaker_share(bent, direction, displacement)
        if not bent.columns.is_plain:
            for pattern in (each for group in groups for each in self._hinge_patterns(group, direction)):
                share = min(share, max(min(pattern.moments.values()) / max(pattern.moments.values()), 0.0))
        return 1 + share

    def is_braced(self, bent: Bent, direction: Direction) -> bool:
        """Tell whether struts or a wall hold a bent's columns part of the way up, against sway in this direction."""
        return direction == "transverse" and is_braced(bent)

    def _known_bent(self, columns: Bent | ColumnGroup, direction: Direction) -> Bent:
        """Give the bent of these columns, or raise `Unavailable` if its mechanism is not known."""
        bent = columns if isinstance(columns, Bent) else columns.bent
        require_known_mechanism(self.response, bent, direction)
        return bent

    def _weaker_share(self, bent: Bent, direction: Direction, displacement: float | None = None) -> float:
        weaker = self._weaker_end(bent, direction)
        return weaker.share(_MECHANISM_DUCTILITY if displacement is None else displacement / weaker.yield_displacement)

    def _hinge_patterns(self, group: ColumnGroup, direction: Direction) -> list[HingePattern]:
        """Find where each column of a group hinges, in each sense of sway."""
        if (group, direction) not in self._patterns:
            sways = [self._upper_sway(group.bent, direction, sense) for sense in self._senses(group.bent)]
            mechanisms = [Mechanism(self.response, group.bent, sway) for sway in sways]
            self._patterns[group, direction] = [each.pattern(column) for each in mechanisms for column in group.columns]
        return self._patterns[group, direction]

    def _weaker_end(self, bent: Bent, direction: Direction) -> WeakerEnd:
        key = (bent.name, direction)
        if key not in self._weaker_ends:
            self._weaker_ends[key] = contraflexure.weaker_end(self.response, bent, direction)
        return self._weaker_ends[key]

    def shear_span(self, columns: Bent | ColumnGroup, direction: Direction) -> float:
        """Give the shortest length from a hinge to the point of contraflexure, within the clear height."""
        bent, groups = self._known_bent(columns, direction), self._groups(columns)
        if is_plain_frame(bent):
            return min(min(group.heights) / self.most_fixity(bent, direction) for group in groups)
        return min(pattern.shear_span for group in groups for pattern in self._hinge_patterns(group, direction))

    def p_delta_offset(self, bent: Bent, direction: Direction, displacement: float) -> float:
        """Give Δr for P-delta: the lateral offset between the point of contraflexure and the hinge further from it."""
        return displacement / self.least_fixity(bent, direction, displacement)

    def inertia_arm(self, bent: Bent, direction: Direction) -> float:
        """Give the height above a cantilever's top at which the deck's inertia acts. Zero where the top is held."""
        require_known_mechanism(self.response, bent, direction)
        if self.is_braced(bent, direction):
            raise Unavailable(
                f"the columns of {bent.name} are braced, so that they do not bend over their whole height"
            )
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
        require_known_mechanism(self.response, bent, direction)
        by_sense = {
            each: list(map(_with_larger_shear, self._solve(bent, self._upper_sway(bent, direction, each), strength)))
            for each in self._senses(bent, sense)
        }
        # The bent alone misses the columns' own inertia, and the axial loads that frame action adds to their strength.
        factors = dict.fromkeys(self.response.columns(bent), 1.0)
        for group in self.response.column_groups(bent):
            alone = [forces for columns in by_sense.values() for forces in group.pick(columns)]
            if (largest := max(forces.shear for forces in alone)) > 0 and not self.is_braced(bent, direction):
                strongest = max(max(forces.moments.values(), default=0.0) for forces in alone)
                in_bridge = self._pushover_shear(group, direction, strength, strongest)
                factors |= dict.fromkeys(group.columns, max(in_bridge / largest, 1.0))
        return [
            replace(forces, shear=factors[column] * forces.shear)
            for column, forces in zip(self.response.columns(bent), by_sense[sense], strict=True)
        ]

    def mechanism_forces(
        self, bent: Bent, direction: Direction, strength: HingeStrength, sense: Sense
    ) -> list[HingingForces]:
        """Give the lower bound of each column's forces when its hinges reach `strength`, for lateral strength.

        Each shear is horizontal. Under longitudinal sway, the dead load's moments in the bent's plane take their part
        of the strength.
        """
        require_known_mechanism(self.response, bent, direction)
        shares = self._held_ends(bent, direction)
        for own in shares.values():
            if len(own) == 2 and not self.is_braced(bent, direction):
                own[self._weaker_end(bent, direction).end] = self._weaker_share(bent, direction)
        if direction == "longitudinal" and takes_true_shares(bent):
            strength = partial(self._strength_left, strength)
        groups = self.response.column_groups(bent)
        depths = {column: self._hinge_depth(group, direction) for group in groups for column in group.columns}
        forces = self._solve(bent, Sway(direction, sense, shares, hinge_depths=depths), strength)
        return [replace(each, shear=each.horizontal, thrust=0.0) for each in forces]

    def _strength_left(self, strength: HingeStrength, column: Column, end: ColumnEnd, load: float) -> float:
        """Give what the dead load's transverse moment leaves of a hinge's strength, on an elliptical interaction."""
        at_rest = column_actions.under_dead_load(self.response, column, "transverse")
        dead = (at_rest.top_moment if end == "top" else at_rest.base_moment).item()
        used = dead / self.response.curve(column, "transverse", end).nominal_moment
        if abs(used) >= 1:
            raise Unavailable(f"the dead load alone bends {column.name} to its strength: strengthen it, or centre it")
        return strength(column, end, load) * math.sqrt(1 - used**2)

    def largest_axial_load(self, columns: Bent | ColumnGroup, strength: HingeStrength) -> float:
        """Give the largest load on any of these columns' tops when their bent hinges transversely, in either sense."""
        bent = self._known_bent(columns, "transverse")
        loads = []
        for sense in self._senses(bent):
            forces = self._solve(bent, Sway("transverse", sense, self._held_ends(bent, "transverse")), strength)
            loads += [each.axial_load for group in self._groups(columns) for each in group.pick(forces)]
        return max(loads)

    def _held_ends(self, bent: Bent, direction: Direction) -> dict[Column, dict[str, float]]:
        return {column: dict.fromkeys(column.held_ends[direction], 1.0) for column in self.response.columns(bent)}

    def _upper_sway(self, bent: Bent, direction: Direction, sense: Sense) -> Sway:
        """Describe the sway in which every end that is held hinges, and the deck restrains all that it can."""
        return Sway(direction, sense, self._held_ends(bent, direction), self.deck_restraint(bent, direction))

    def _solve(self, bent: Bent, sway: Sway, strength: HingeStrength) -> list[HingingForces]:
        try:
            if not is_plain_frame(bent):
                return Mechanism(self.response, bent, sway).forces(strength)
            line = self.response.structure.supports[bent.name]
            shares = dict(sway.shares[line.columns[0]])
            if sway.deck_restraint:
                shares["top"] = sway.deck_restraint
            return forces_at_hinging(self._plain_columns(bent, sway, strength), shares, line.deck_arm)
        except AxialLoadError:
            raise Unavailable("the dead load is too near the axial strength of the column") from None

    def _plain_columns(self, bent: Bent, sway: Sway, strength: HingeStrength) -> list[HingingColumn]:
        """Describe each column of a plain frame. One that hinges in the ground is longer by the sway's depth for it."""

        def moment(column: Column, end: str, load: float) -> float:
            return strength(column, "top" if end == "top" else "base", load)

        described = []
        for column in self.response.columns(bent):
            base = self.response.properties(column)
            depth = sway.hinge_depths[column] if sway.hinge_depths else 0.0
            described.append(
                HingingColumn(
                    strength=partial(moment, column),
                    dead_load=self.response.column_load(column),
                    height=column.height + depth,
                    weight=self.response.dead_load_state.own_weight(column) + base.weight * depth,
                    offset=sway.sign * column.offset,
                    axial_rigidity=base.modulus * base.area,
                )
            )
        return described

    def _hinge_depth(self, group: ColumnGroup, direction: Direction) -> float:
        """Give the depth below the ground line of the middle of the hinge in a column that goes on as a shaft."""
        if not group.column.hinges_in_ground:
            return 0.0
        key = (group, direction)
        if key not in self._hinge_depths:
            shaking = None
            if self.bridge.condition.liquefied and self.response.spectrum:
                shaking = LiquefactionHazard(self.response.spectrum.as_, self.bridge.site.magnitude or 0.0)
            base, index = self.response.properties(group.column), group.column.number - 1
            design = shaft_design(self.bridge, group.bent, base, direction, shaking, index)
            top = design.hinge or 0
            self._hinge_depths[key] = float(design.springs.depths[top : top + 2].mean())
        return self._hinge_depths[key]

    def _pushover_shear(
        self, group: ColumnGroup, direction: Direction, strength: HingeStrength, strongest: float
    ) -> float:
        """Give a group's largest shear in the bridge's pushovers, each step scaled until a hinge is at its strength.

        That is the base's `strength` at the step's axial load, or the `strongest` hinge of the bent alone if more.
        Outside a plain frame, it is the `strongest`, and only the steps near the column's own mechanism count.
        """
        if not is_plain_frame(group.bent):
            patterns = self._hinge_patterns(group, direction)
            hinged = _NEARLY_HINGED * max(max(pattern.moments.values()) for pattern in patterns)
            largest = 0.0
            for column in group.columns:
                for pushed in column_actions.in_bridge_pushovers(self.response, column, direction):
                    steps = pushed.larger_moment >= hinged
                    per_moment = np.abs(pushed.shear[steps]) / pushed.larger_moment[steps]
                    largest = max(largest, float(per_moment.max(initial=0.0)))
            return strongest * largest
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

        All displacement beyond their first yield goes into their hinges, and none into what holds their ends.
        A column that hinges in the ground is one member with its shaft, whose bending in the soil is then its own.
        """
        return max(self._ductility(group, direction, displacement) for group in self._groups(columns))

    def _ductility(self, group: ColumnGroup, direction: Direction, displacement: float) -> float:
        own_yield = self._group_yield(group, direction)
        if displacement <= own_yield:
            return displacement / own_yield
        return 1 + (displacement - own_yield) / self._flexural_yield(group, direction)

    def support_displacement(self, group: ColumnGroup, direction: Direction) -> float:
        """Give the part of the displacement at these columns' yield that comes from their foundation, heads and cap."""
        return self._group_yield(group, direction) - self._flexural_yield(group, direction)

    def _group_yield(self, group: ColumnGroup, direction: Direction) -> float:
        """Give the bent's displacement when these columns yield: its own, scaled by how much later they first do.

        If they do not yield in the bent's pushover, they are taken to yield where it ends.
        """
        bent = group.bent
        bent_yield = self.yield_displacement(bent, direction)
        if len(group.columns) == bent.columns.count:
            return bent_yield
        own = tuple(column_end_group(bent.name, column.number, end="") for column in group.columns)
        yields_at = []
        pushes = zip(
            self.response.bent_pushovers(bent, direction), self.response.capacities(bent, direction), strict=True
        )
        for push, capacity in pushes:
            first = first_yield(push, bent)
            theirs = first_yield(Result(data={path: push[path] for path in push.data if path.startswith(own)}), bent)
            if first and theirs and capacity.yield_displacement:
                later = at_step(push["displacement"], theirs[0]) / at_step(push["displacement"], first[0])
                yields_at.append(later * capacity.yield_displacement)
            else:
                yields_at.append(capacity.displacement)
        return max(min(yields_at), bent_yield)

    def _flexural_yield(self, group: ColumnGroup, direction: Direction) -> float:
        """Give the part of the displacement at these columns' yield that is their own bending."""
        bent, column = group.bent, group.column
        own_yield = self._group_yield(group, direction)
        rigid_base = isinstance(column.foundation, str)
        is_braced_here = self.is_braced(bent, direction)
        flexible_top = isinstance(column.head, float) or has_flexible_cap(bent)
        if not is_braced_here and (column.hinges_in_ground or (rigid_base and not flexible_top)):
            return own_yield
        ends = self.least_fixity(group, direction, 0.0) if rigid_base else max(column.fixity[direction], 1)
        length = min(group.heights) / ends
        curvature = self.response.curve(column, direction).yield_curvature
        if is_braced_here or not column.is_plain:
            patterns = self._hinge_patterns(group, direction)
            length = min(pattern.shear_span for pattern in patterns)
            ends = max(min(pattern.lever for pattern in patterns) / length, 1.0)
            curvature = min(curvature, self.response.curve(column, direction, "top").yield_curvature)
        if self.bridge.model.strain_penetration:
            length += self.response.properties(column).penetration
        return min(own_yield, ends * curvature * length**2 / 3)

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
            ductilities.append(displacement / self._lever(group, direction) / yield_rotation)
        return max(ductilities)

    def plastic_rotation(
        self,
        columns: Bent | ColumnGroup,
        displacement: float,
        yield_displacement: float,
        direction: Direction | None = None,
    ) -> float:
        """Give the largest plastic rotation, in rad, of these columns' hinges: in one direction, or else in either."""
        groups = self._groups(columns)
        directions = [direction] if direction else list(DIRECTIONS)
        known = [each for each in directions if not unknown_mechanism(self.response, groups[0].bent, each)]
        lever = min(self._lever(group, each) for group in groups for each in known or directions)
        return max(displacement - yield_displacement, 0.0) / lever

    def _lever(self, group: ColumnGroup, direction: Direction) -> float:
        """Give the bent's displacement for a unit rotation of these columns' hinges."""
        bent = self._known_bent(group, direction)
        if bent.columns.is_plain and not self.is_braced(bent, direction):
            return min(group.heights)
        lever = min(pattern.lever for pattern in self._hinge_patterns(group, direction))
        right, left = (self.response.columns(bent)[index] for index in (0, -1))
        if direction == "longitudinal" or right is left:
            return lever
        # Battered columns tilt the cap as they sway, which adds to the rotation at their tops.
        tilt = abs(math.tan(left.batter) - math.tan(right.batter)) / (left.offset - right.offset)
        return 1 / (1 / lever + tilt)


def _with_larger_shear(forces: HingingForces) -> HingingForces:
    """Give a battered column the larger of its own shear and its horizontal force, which its foundation takes."""
    shear = max(forces.shear, abs(forces.horizontal))
    return replace(forces, shear=shear, thrust=forces.horizontal - shear) if forces.thrust else forces


def _interpolated(strength: Callable[[float], float], loads: Array) -> Array:
    """Give the strength at many axial loads from that at three, since each can cost a moment-curvature analysis."""

    def strength_or_zero(load: float) -> float:
        try:
            return strength(load)
        except AxialLoadError:  # beyond what the code's section carries, where it has no strength left
            return 0.0

    grid = np.linspace(loads.min(), loads.max(), 3)
    return np.asarray(np.interp(loads, grid, [strength_or_zero(load) for load in grid.tolist()]))
