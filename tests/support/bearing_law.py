"""A second working of the bearings' law, from an archive alone: a return map that carries its own slip."""

import numpy as np

from quakespan.bridge.seats import seats
from quakespan.mechanics.bearings import bearing_law
from quakespan.structure.names import seat_group


def forces_by_law(law, movements):
    slip, forces, stuck = np.zeros(2), [], law.initial - law.stiffness
    for moved in movements:
        friction = stuck * (moved - slip)
        if (size := np.hypot(*friction)) > law.strength:
            friction *= law.strength / size
            slip = moved - friction / stuck
        forces.append(friction + law.stiffness * moved)
    return np.array(forces)


def worst_misfit(response, group):
    """Over the yielding bearings of one result, as a share of yield.

    The path through a snap is not stored, so there each force is only held within its yield circle.
    """
    result, worst = response.stored(group), 0.0
    snapped = "damped motion" in result.data.get("fallbacks/algorithm", ())
    for seat in seats(response.bridge):
        if not (seat.bearings and seat.bearings.slides and result.data):
            continue
        if seat.bearings.has_own_guides:
            continue  # their summed force holds guides and a friction that varies; each has its own audit in the run
        law = bearing_law(seat.bearings, response.result("gravity").seat_load(seat), response.bridge.condition.bound)
        force, movement = (result[f"{seat_group(seat)}/{name}"][:, :2] for name in ("bearings/force", "movement"))
        movement = movement + _under_dead_load(law, force[0])  # movements start from there, and forces do not
        if snapped:
            misfit = _outside_circle(law, force, movement)
        else:
            misfit = np.hypot(*(force - forces_by_law(law, movement)).T)
            misfit = misfit[:-1] if "limit" in result.attributes else misfit  # the last point is interpolated
        worst = max(worst, misfit.max() / (law.initial * law.yield_displacement))
    return worst


def worst_misfit_of_all(response):
    """Over every pushover of the bridge and every history, in each variant."""
    misfits = [0.0]
    for group in response.archive.plan["groups"]:
        own = response
        if group.startswith("variants/"):
            _, variant, group = group.split("/", 2)
            own = response.variants[variant]
        if group.startswith(("pushover/bridge", "pushover/modes", "history/")):
            misfits.append(worst_misfit(own, group))
    return max(misfits)


def _under_dead_load(law, force):
    """The movement that gives this force on first loading. A deck that sags can make its bearings slide."""
    size = max(np.hypot(*force), 1e-9)
    return force / size * max(size / law.initial, (size - law.strength) / law.stiffness)


def _outside_circle(law, force, movement):
    return np.maximum(np.hypot(*(force - law.stiffness * movement).T) - law.strength, 0.0)
