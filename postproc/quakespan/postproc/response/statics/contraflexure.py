"""Where a column's moment passes through zero, as the share of a hinge's moment that its other end takes.

A share of 0 is a cantilever, and 1 puts the point of contraflexure at mid-height. Forces need an upper bound of it,
and strengths and P-delta a lower one.
"""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from quakespan.bridge.caps import has_flexible_cap, takes_true_shares
from quakespan.bridge.description import Bridge
from quakespan.bridge.directions import Direction
from quakespan.bridge.geometry import cap_depth, deck_arm, held_ends
from quakespan.bridge.keys.supports import Bent
from quakespan.bridge.seats import seats
from quakespan.mechanics.hinge import cantilever_displacements
from quakespan.postproc.check import if_known
from quakespan.postproc.response.column_groups import ColumnGroup
from quakespan.postproc.response.response import Response
from quakespan.postproc.response.statics import column_actions
from quakespan.postproc.response.statics.column_actions import ColumnActions
from quakespan.structure.flexible_cap import cap_profile
from quakespan.structure.members import Column

_FURTHEST_DRIFT = 0.25  # at which any pushover stops
_NEGLIGIBLE_MOMENT = 1.0  # N m under 1 g: the modes do not bend this column


def deck_restraint(response: Response, bent: Bent, direction: Direction) -> float:
    """Give the most moment that the deck's restraint puts on a cantilever's top, as a share of its base hinge's.

    The deck's torque keeps growing after the base has hinged, so it is taken at the column's displacement capacity.
    It depends on how the neighbours sway, so the worse of a uniform load and the bridge's pushovers counts. Where the
    columns take their true shares of the dead load, the share is of what the base gains, and leaves that load out.
    """
    if not _deck_can_restrain(response, bent, direction):
        return 0.0
    return max(_top_moment_share(response, group, direction) for group in response.column_groups(bent))


def _top_moment_share(response: Response, group: ColumnGroup, direction: Direction) -> float:
    bent, height = group.bent, min(group.heights)
    section = response.properties(group.column)
    arm = deck_arm(response.bridge, bent) if direction == "transverse" else cap_depth(bent)
    swayed = [column_actions.under_uniform_acceleration(response, column, direction) for column in group.columns]
    curve = section.curve(direction)
    if curve is None:
        return max(_grown_share(each, arm, 1.0) for each in swayed)
    yielding, ultimate = cantilever_displacements(
        span=height,
        hinge=min(section.hinge_length(direction, height), height),
        yield_curvature=curve.yield_curvature,
        ultimate_curvature=curve.ultimate_curvature,
    )
    at_rest = (column_actions.under_dead_load(response, column, direction) for column in group.columns)
    dead_moment = 0.0 if takes_true_shares(bent) else max(abs(each.top_moment.item()) for each in at_rest)
    capacity = max(ultimate, _displacement_capacity(response, bent, direction))
    # With the neighbours standing still, and the top turning as far as an elastic cantilever's.
    torque = _deck_stiffness(response.bridge, bent, direction) * 1.5 * capacity / height

    def share_of(torque: float) -> float:
        return ((torque + dead_moment) / curve.plastic_moment - arm / height) / (1 + arm / height)

    # The inertia of the pier itself passes for torque too, so the deck's stiffness bounds it: neighbours swaying apart.
    bound = share_of(2 * torque)
    shares = [
        min(_grown_share(each, arm, ultimate / yielding, dead_moment / curve.plastic_moment), bound) for each in swayed
    ]
    pushes = []
    for column in group.columns:
        pushed_in_bridge = column_actions.in_bridge_pushovers(response, column, direction)
        if takes_true_shares(bent):
            dead = column_actions.under_dead_load(response, column, direction)
            pushed_in_bridge = [each.beyond(dead) for each in pushed_in_bridge]
        pushes += pushed_in_bridge
    for pushed in pushes:
        steps = steps_near_hinging(pushed, curve.plastic_moment)
        if steps.any():
            shares += ((pushed.top_moment * np.sign(pushed.shear))[steps] / pushed.larger_moment[steps]).tolist()
            growth = max(capacity / np.abs(pushed.displacement).max(), 1.0)
            shares.append(min(_grown_share(pushed, arm, growth), bound))
    if all(pushed.larger_moment.max() < curve.first_yield_moment for pushed in pushes):
        shares.append(share_of(torque))  # nothing shows how the neighbours sway as this column hinges
    return min(max(0.0, *shares), 1.0)


def _displacement_capacity(response: Response, bent: Bent, direction: Direction) -> float:
    """Read it from the bent's own pushover. Without one, a flexible foundation may let it lean as far as any push."""
    if capacity := if_known(lambda: response.capacity(bent, direction)):
        return capacity.displacement
    if all(isinstance(column.foundation, str) for column in response.columns(bent)):
        return 0.0
    return _FURTHEST_DRIFT * min(column.height for column in response.columns(bent))


def _deck_stiffness(bridge: Bridge, bent: Bent, direction: Direction) -> float:
    """Give the rotational stiffness of the spans beside a bent, far ends held. Skewed or curved, they bend too."""
    total = 0.0
    ends = ("end", "start") if bridge.index_of(bent) else ("start",)
    for span, end in zip(bridge.spans_at(bent), ends, strict=False):
        off_square = min(abs(bent.skew) + abs(span.length * span.curvature) / 2, math.pi / 2)
        bending = math.sin(off_square) ** 2 if direction == "transverse" else 1.0
        twisting = span.material.shear_modulus * span.in_series("j") / span.length
        total += (1 - bending) * twisting + bending * span.end_stiffness(end)
    return total


def steps_near_hinging(pushed: ColumnActions, plastic_moment: float) -> NDArray[np.bool_]:
    """Mark the steps of a pushover at which the column has at least half its plastic moment.

    Earlier steps say little about hinging, since the dead load's moments still shape them.
    """
    return np.asarray(pushed.larger_moment >= plastic_moment / 2)


def _deck_can_restrain(response: Response, bent: Bent, direction: Direction) -> bool:
    """Every seat holds the deck against roll; longitudinally it takes bearings that cannot rotate."""
    bridge = response.bridge
    is_pinned = all(head == "pinned" for head in bent.columns.heads)
    if bridge.deck is None or is_pinned or "top" in held_ends(bridge, bent, direction):
        return False
    lines = (seat.bearings for seat in seats(bridge) if seat.support.name == bent.name and seat.kind != "hinge")
    return direction == "transverse" or any(line and line.rotation == "fixed" for line in lines)


def _grown_share(actions: ColumnActions, arm: float, growth: float, dead_share: float = 0.0) -> float:
    """Give the top's share once the last step's deck torque has grown by `growth`, less the shear's over the `arm`."""
    shear, base, top = (float(each[-1]) for each in (actions.shear, actions.base_moment, actions.top_moment))
    if abs(base) < _NEGLIGIBLE_MOMENT or abs(top) >= abs(base):
        return 1.0
    torque = (top + shear * arm) / base
    arm_share = max(shear * arm / (base + top), 0.0)
    share = (growth * torque + dead_share - arm_share) / (1 + arm_share)
    return min(max(share, top / base, 0.0), 1.0)


@dataclass(frozen=True)
class WeakerEnd:
    """The less stiffly held end of a column in double curvature, which hinges last.

    What holds it may be a spring, a slender deck or soft ground.
    """

    end: str  # `base` or `top`
    elastic_share: float  # its moment over the other end's, before either hinges
    yield_displacement: float  # at which the other end hinges

    def share(self, ductility: float) -> float:
        """Give this end's moment as a share of the other end's, at a displacement ductility.

        Once the other end has hinged, this one's moment grows at half its former rate or more.
        """
        return min(self.elastic_share * (1 + max(ductility - 1, 0.0) / 2), 1.0)


def weaker_end(response: Response, bent: Bent, direction: Direction) -> WeakerEnd:
    """Find the weaker end of whichever of a bent's columns is held least evenly, of those held at both ends."""
    held = (column for column in response.columns(bent) if column.fixity[direction] == 2)
    ends = (_weaker_end_of(response, column, direction) for column in held)
    return min(ends, key=lambda each: (each.elastic_share, each.yield_displacement))


def _weaker_end_of(response: Response, column: Column, direction: Direction) -> WeakerEnd:
    weight = response.dead_load_state.own_weight(column)
    actions = column_actions.under_uniform_acceleration(response, column, direction)
    base, top, larger = actions.base_moment.item(), actions.top_moment.item(), actions.larger_moment.item()
    if abs(base + top) < weight * column.height + _NEGLIGIBLE_MOMENT:  # its own inertia bends it more than sway
        return _by_slope_deflection(response, column, direction)
    top_is_weaker = abs(top) < abs(base)
    curve = response.properties(column, "base" if top_is_weaker else "top").curve(direction)
    yields_at = abs(actions.displacement.item()) * curve.plastic_moment / larger if curve else 0.0
    return WeakerEnd("top" if top_is_weaker else "base", max(base * top, 0.0) / larger**2, yields_at or math.inf)


def _by_slope_deflection(response: Response, column: Column, direction: Direction) -> WeakerEnd:
    """Over a fixed base, a top that is held by a stiffness k takes k/(k + 2 EI/H) of the base's moment."""
    bent, section = column.bent, response.properties(column)
    flexibility = 0.0
    if isinstance(column.head, float):
        flexibility += 1 / column.head
    if has_flexible_cap(bent):
        flexibility += _cap_flexibility(response, column, direction)
    if direction == "longitudinal":
        flexibility += len(response.columns(bent)) / _deck_stiffness(response.bridge, bent, direction)
    share = 1 / (1 + 2 * section.modulus * section.inertia(direction) / column.height * flexibility)
    curve = section.curve(direction)
    return WeakerEnd("top", share, curve.yield_curvature * column.height**2 * (2 - share) / 6 if curve else math.inf)


def _cap_flexibility(response: Response, column: Column, direction: Direction) -> float:
    """Give an upper bound of a cap's rotation under a unit moment from one column: in bending, or in twist."""
    section = cap_profile(response.bridge, column.bent).bare.section
    if direction == "longitudinal":
        return abs(column.offset) / (section.shear_modulus * section.torsion_constant)
    others = (abs(other.offset - column.offset) for other in response.columns(column.bent) if other is not column)
    return min(others, default=abs(column.offset)) / (3 * section.modulus * section.inertia_y)
