"""The weight that moves with a support or a frame, which added masses make differ from its dead load."""

from quakespan.bridge.description import Bridge
from quakespan.bridge.directions import Direction
from quakespan.bridge.geometry import frame_weight
from quakespan.bridge.keys.supports import Abutment, Bent
from quakespan.postproc.response.response import Response
from quakespan.structure.added_masses import extra_weight, weight_on_bent


def seismic_weight(response: Response, support: Abutment | Bent, direction: Direction) -> float:
    """Give a support's dead load, with the added masses that move with it in one direction, less any that do not."""
    return response.dead_load(support) + extra_weight(response.bridge, support, direction)


def design_weight(response: Response, support: Abutment | Bent, direction: Direction) -> float:
    """Give the weight for a rule that is written on the dead load: the seismic weight, or the dead load if more."""
    return max(seismic_weight(response, support, direction), response.dead_load(support))


def deck_mass_factor(bridge: Bridge, direction: Direction) -> float:
    """Give the most by which added masses multiply any span's dead load in one direction. It is at least 1."""
    return 1 + max([0.0, *(span.extra_weight(direction) / span.weight for span in bridge.spans)])


def frame_seismic_weight(bridge: Bridge, frame: tuple[float, float], bents: list[Bent], direction: Direction) -> float:
    """Give the weight of a frame's deck that moves in one direction, with the added masses on its own `bents`."""
    return frame_weight(bridge, frame, direction) + sum(weight_on_bent(bridge, bent, direction) for bent in bents)
