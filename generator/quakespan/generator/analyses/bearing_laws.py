"""The audit of bearings placed one by one: their lift-off, and the friction that follows each one's load."""

from typing import NamedTuple

import numpy as np

from quakespan.generator.analyses.responses import Array, RecordedResponses, Responses

REPLICA_SCALE = 1000  # of a bearing to the replica that carries its viscous damping


class VerticalDevice(NamedTuple):
    """The vertical law of one bearing: linear in compression, and linear with another stiffness in tension."""

    name: str
    element: int
    lower: int  # nodes
    upper: int
    compression: float  # N/m
    tension: float  # N/m
    load: float  # N, its share of the line's dead load, by which a misfit is judged


class FrictionDevice(NamedTuple):
    """The law of one bearing's sliding surface: its force stays within a circle of `friction` times its load."""

    name: str
    element: int
    lower: int  # the bearing's nodes
    upper: int
    vertical_stiffness: float  # N/m, of the bearing
    stiffness: float  # N/m, of the surface while it sticks
    friction: float
    load: float  # N, its share of the line's dead load, by which a misfit is judged


def _compression(device: VerticalDevice | FrictionDevice, recorded: RecordedResponses, displacements: Array) -> Array:
    """Give a bearing's shortening at each step, from the nodes' whole displacements. It is negative once lifted."""
    lower, upper = (displacements[:, recorded["nodes"].index(node), 2] for node in (device.lower, device.upper))
    return np.asarray(lower - upper)


def vertical_misfit(device: VerticalDevice, recorded: RecordedResponses, steps: Responses) -> Array:
    """Give how far a bearing's vertical force is from its law at each step, as a share of its dead load."""
    shortening = _compression(device, recorded, steps["nodes"])
    expected = shortening * np.where(shortening > 0, device.compression, device.tension)
    force = steps["members"][:, recorded["members"].index(device.element), 2]
    return np.asarray(np.abs(force - expected) / device.load)


def friction_misfit(device: FrictionDevice, recorded: RecordedResponses, last: Responses, steps: Responses) -> Array:
    """Give how far a bearing's friction is from its law at each step after `last`, as a share of that at rest."""
    row = recorded["friction_forces"].index(device.element)
    force, slip = (
        np.concatenate([last[kind][None], steps[kind]])[:, row, columns]
        for kind, columns in (("friction_forces", slice(3, 5)), ("friction_deformations", slice(0, 2)))
    )
    limit = device.friction * device.vertical_stiffness * np.maximum(_compression(device, recorded, steps["nodes"]), 0)
    if_stuck = force[:-1] + device.stiffness * np.diff(slip, axis=0)
    size = np.maximum(np.linalg.norm(if_stuck, axis=1), 1e-9)
    expected = if_stuck * np.minimum(limit / size, 1.0)[:, None]
    return np.asarray(np.linalg.norm(force[1:] - expected, axis=1) / (device.friction * device.load))
