"""Reading the engine's state: directly for a few steps, by recorders for many."""

from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from quakespan.generator.analyses.solver import Engine

Array = NDArray[np.float64]
Responses = dict[str, Array]  # by kind: (items, values), or (steps, items, values)
RecordedResponses = dict[str, list[int]]  # by kind: the tags of the nodes or elements

NODE_QUERIES = {"nodes": "disp", "reactions": "reaction"}
ELEMENT_QUERIES: dict[str, tuple[Any, ...]] = {
    "members": ("force",),
    "hinges": ("section", 1, "deformation"),  # an element's fiber section is its first
    "spring_forces": ("basicForce",),
    "spring_deformations": ("basicDeformation",),
    "bearing_forces": ("basicForce",),
    "bearing_deformations": ("basicDeformation",),
    "friction_forces": ("force",),
    "friction_deformations": ("displacement",),
}


def read_responses(ops: Engine, recorded: RecordedResponses) -> Responses:
    """Read the present value of every recorded response from the engine."""
    if "reactions" in recorded:
        ops.reactions()
    readers = {"nodes": ops.nodeDisp, "reactions": ops.nodeReaction}
    return {
        kind: np.array(
            [
                readers[kind](tag)[:3] if kind in readers else ops.eleResponse(tag, *ELEMENT_QUERIES[kind])
                for tag in tags
            ]
        )
        for kind, tags in recorded.items()
    }


def stack_responses(states: list[Responses]) -> Responses:
    """Join the responses of several states into arrays whose first axis is the state."""
    return {kind: np.array([state[kind] for state in states]) for kind in states[0]}


def start_recorders(ops: Engine, recorded: RecordedResponses, folder: Path) -> None:
    """Have the engine write every recorded response, at each step, to binary files in a folder."""
    for kind, tags in recorded.items():
        output = ("-binary", str(folder / kind), "-time")
        if kind in NODE_QUERIES:
            ops.recorder("Node", *output, "-node", *tags, "-dof", 1, 2, 3, NODE_QUERIES[kind])
        else:
            ops.recorder("Element", *output, "-ele", *tags, *ELEMENT_QUERIES[kind])


def collect_recorders(ops: Engine, start: Responses, folder: Path) -> tuple[Array, Responses]:
    """Close the recorders, and return the times and the responses that they wrote, with `start` as the first."""
    ops.remove("recorders")  # closes their files
    time = np.zeros(1)
    responses = {}
    for kind, first in start.items():
        row = np.dtype([("time", "f8"), ("values", "f8", first.shape), ("end_of_line", "u1")])
        rows = np.fromfile(folder / kind, dtype=row)
        time = np.concatenate([[0.0], rows["time"]])
        responses[kind] = np.concatenate([first[None], rows["values"]])
    return time, responses


def total_reaction(ops: Engine, nodes: list[int]) -> Array:
    """Sum the reaction forces of these nodes, along x, y and z."""
    ops.reactions()
    return np.asarray(np.sum([ops.nodeReaction(node)[:3] for node in nodes], axis=0))
