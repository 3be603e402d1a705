"""Solids seen from one side, as flat polygons, and fitted to a sheet."""

from collections.abc import Callable

import numpy as np

from quakespan.bridge.outline import Array
from quakespan.bridge.place import Place

ToSheet = Callable[[Array], Array]  # takes rows of (right, up), in metres, to a sheet's pixels


def in_axes_of(place: Place, points: Array) -> Array:
    """Give points as rows of (ahead, left, up) from a place."""
    return np.asarray((points - place.point) @ place.axes.T)


def silhouette(points: Array) -> Array:
    """Give the corners of the smallest convex polygon that holds some points in a plane."""
    ordered = sorted(set(map(tuple, points.round(6).tolist())))
    corners: list[tuple[float, ...]] = []
    for sweep in (ordered, ordered[::-1]):
        side: list[tuple[float, ...]] = []
        for x, y in sweep:
            while len(side) > 1:
                (x0, y0), (x1, y1) = side[-2:]
                if (x1 - x0) * (y - y0) - (y1 - y0) * (x - x0) > 1e-9:
                    break
                side.pop()
            side.append((x, y))
        corners += side[:-1]
    return np.array(corners or ordered)


def cut_below(polygon: Array, limit: float) -> Array:
    """Cut off the part of a convex polygon on a sheet that lies below a level. Nothing may be left."""
    corners = []
    for start, end in zip(polygon, np.roll(polygon, -1, axis=0), strict=True):
        if start[1] <= limit:
            corners.append(start)
        if (start[1] - limit) * (end[1] - limit) < 0:
            corners.append(start + (end - start) * (limit - start[1]) / (end[1] - start[1]))
    return np.array(corners)


def fit_to_sheet(points: Array, width: float, room: tuple[float, float], top: float) -> tuple[ToSheet, float]:
    """Scale points to fit a width and height of `room`, centred on a sheet's width and hung from `top`.

    Return the function that does so, and the height that the points then have.
    """
    low, high = points.min(0), points.max(0)
    scale = float(np.min(room / np.maximum(high - low, 1e-9)))
    origin = np.array([(low[0] + high[0]) / 2, high[1]])
    return lambda at: (at - origin) * (scale, -scale) + (width / 2, top), scale * float(high[1] - low[1])
