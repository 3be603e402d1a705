"""The deck's displacement at a skewed support, along the road and square to it."""

from quakespan.bridge.directions import AXIS, DIRECTIONS
from quakespan.bridge.keys.supports import Abutment, Bent
from quakespan.postproc.check import Unavailable
from quakespan.postproc.response.response import Response
from quakespan.postproc.response.spectrum import SHAKING
from quakespan.structure.names import support_group


def road_displacement(support: Abutment | Bent, side: str = "") -> str:
    """Its dataset, which only a skewed support has."""
    return f"{support_group(support.name)}{side}/road/displacement"


def elastic_in_road_axes(response: Response, support: Abutment | Bent) -> dict[str, float]:
    """In each direction, under shaking in that direction alone."""
    held = response.result("modal").data
    paths = [path for side in ("", "/ahead") if (path := road_displacement(support, side)) in held]
    if not paths:
        raise Unavailable("the archive holds no displacements in the road's axes")
    heading = response.axes[support.name] - support.skew
    return {
        direction: max(float(response.elastic(path, heading + SHAKING[direction])[AXIS[direction]]) for path in paths)
        for direction in DIRECTIONS
    }
