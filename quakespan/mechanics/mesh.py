"""Cutting any area of a section into cells, with shapely."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from quakespan.bridge.directions import DIRECTIONS
from quakespan.bridge.outline import Array, Outline
from quakespan.bridge.polygon import as_shapely


class Cells(NamedTuple):
    """The cells of an area. Centres and sizes are (longitudinal, transverse) rows."""

    centres: Array
    sizes: Array
    areas: Array


def cut_into_cells(outer: Outline, without: Sequence[Outline], divisions: int) -> Cells:
    """Cut the area within `outer`, less `without`, by a grid of about `divisions` each way.

    The grid has a line through the member's axis, and is finer towards the faces, where the neutral axis of a hinge
    lies. The areas and their first moments are exact.
    """
    import shapely

    even = np.linspace(-1, 1, 2 * (divisions // 2) + 1)
    shares = 0.25 * even + 0.75 * np.sin(np.pi / 2 * even)
    x, y = (shares * np.where(shares > 0, outer.reach(each), outer.reach(each, -1)) for each in DIRECTIONS)
    boxes = shapely.box(x[:-1, None], y[:-1], x[1:, None], y[1:]).ravel()
    pieces = shapely.get_parts(shapely.intersection(boxes, as_shapely(outer, without)))
    pieces = pieces[shapely.area(pieces) > 1e-8 * outer.area]
    bounds = shapely.bounds(pieces)
    return Cells(shapely.get_coordinates(shapely.centroid(pieces)), bounds[:, 2:] - bounds[:, :2], shapely.area(pieces))
