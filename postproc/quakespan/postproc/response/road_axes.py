"""The deck's displacement at a skewed support in the road's axes: parallel to the road, and square to it."""

from quakespan.bridge.directions import AXIS, DIRECTIONS
from quakespan.bridge.keys.supports import Abutment, Bent
from quakespan.postproc.check import Unavailable
from quakespan.postproc.response.response import Response
from quakespan.postproc.response.spectrum import EXCITATION_ANGLES
from quakespan.structure.names import road_displacements


def elastic_in_road_axes(response: Response, support: Abutment | Bent) -> dict[str, float]:
    """Give the deck's elastic displacement in each of the road's axes, under excitation in that axis alone."""
    stored = response.result("modal").data
    paths = [path for path in road_displacements(support) if path in stored]
    if not paths:
        raise Unavailable("the archive holds no displacements in the road's axes")
    heading = response.axes[support.name] - support.skew
    return {
        direction: max(
            float(response.elastic_peak(path, heading + EXCITATION_ANGLES[direction])[AXIS[direction]])
            for path in paths
        )
        for direction in DIRECTIONS
    }
