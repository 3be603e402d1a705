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
}


def read_responses(ops: Engine, watch: RecordedResponses) -> Responses:
    if "reactions" in watch:
        ops.reactions()
    readers = {"nodes": ops.nodeDisp, "reactions": ops.nodeReaction}
    return {
        kind: np.array(
            [
                readers[kind](tag)[:3] if kind in readers else ops.eleResponse(tag, *ELEMENT_QUERIES[kind])
                for tag in tags
            ]
        )
        for kind, tags in watch.items()
    }


def stack_responses(states: list[Responses]) -> Responses:
    return {kind: np.array([state[kind] for state in states]) for kind in states[0]}


def start_recorders(ops: Engine, watch: RecordedResponses, folder: Path) -> None:
    for kind, tags in watch.items():
        output = ("-binary", str(folder / kind), "-time")
        if kind in NODE_QUERIES:
            ops.recorder("Node", *output, "-node", *tags, "-dof", 1, 2, 3, NODE_QUERIES[kind])
        else:
            ops.recorder("Element", *output, "-ele", *tags, *ELEMENT_QUERIES[kind])


def collect_recorders(ops: Engine, start: Responses, folder: Path) -> tuple[Array, Responses]:
    """The times and the recorded states, which begin with `start`."""
    ops.remove("recorders")  # closes their files
    time, responses = np.zeros(1), {}
    for kind, first in start.items():
        row = np.dtype([("time", "f8"), ("values", "f8", first.shape), ("end_of_line", "u1")])
        rows = np.fromfile(folder / kind, dtype=row)
        time = np.concatenate([[0.0], rows["time"]])
        responses[kind] = np.concatenate([first[None], rows["values"]])
    return time, responses


def reach(outline: Any, deformation: Array) -> Array:
    """The bending strain at an outline's extreme fiber. An outline is (radius, half along, half across)."""
    size, across, along = np.asarray(outline), np.abs(deformation[..., 1]), np.abs(deformation[..., 2])
    return np.asarray(size[..., 0] * np.hypot(along, across) + size[..., 1] * along + size[..., 2] * across)


def hinge_strains(deformation: Array, hinges: list[dict[str, Any]]) -> tuple[Array, Array]:
    """Compression at each core's edge and tension in each outermost bar, from (strain, curvature, curvature)."""
    core, bars = (reach([hinge[key] for hinge in hinges], deformation) for key in ("core", "bars"))
    return core - deformation[..., 0], bars + deformation[..., 0]


def travel(nodes: Array, watch: RecordedResponses, limit: dict[str, Any]) -> Array:
    """How far a node has moved in plan, from another or from the ground: along a line, or else any way."""
    plan = nodes[..., watch["nodes"].index(limit["node"]), :2]
    if limit["origin"]:
        plan = plan - nodes[..., watch["nodes"].index(limit["origin"]), :2]
    return np.asarray(plan @ limit["along"] if limit["along"] else np.hypot(plan[..., 0], plan[..., 1]))


def total_reaction(ops: Engine, held: list[int]) -> Array:
    ops.reactions()
    return np.asarray(np.sum([ops.nodeReaction(node)[:3] for node in held], axis=0))
