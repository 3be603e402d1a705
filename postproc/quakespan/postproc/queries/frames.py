"""Results as tidy DataFrames. pandas is imported only when one is asked for."""

from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING, Any

import numpy as np

from quakespan.archive.layout import bent_pushover_group, bridge_pushover_group, history_group
from quakespan.bridge.directions import AXIS, DIRECTIONS
from quakespan.bridge.keys.supports import Bent
from quakespan.postproc.queries.exports import CHECK_COLUMNS, check_rows
from quakespan.postproc.response.response import Response
from quakespan.postproc.verdict.summary import Summary
from quakespan.structure.names import deck_displacements, own_displacement

if TYPE_CHECKING:
    from pandas import DataFrame

_UNITS = {
    "s": ("period", "time"),
    "m": ("displacement", "spectral_displacement", "elastic", "yield_displacement"),
    "N": ("axial_load", "base_shear", "peak_shear"),
    "g": ("acceleration_g", "median_g", "median_g_lower", "median_g_upper", "median_g_otherwise"),
    "1/year": ("annual_rate", "annual_rate_lower", "annual_rate_upper"),
    "1": ("mass_x", "mass_y", "mass_z", "ratio", "ratio_before", "ratio_after", "scale", "ductility", "error",
          "dispersion", "dispersion_lower", "dispersion_upper"),
}  # fmt: skip
_UNIT_OF = {column: unit for unit, columns in _UNITS.items() for column in columns}


def frame(columns: Sequence[str], rows: Iterable[Sequence[Any]], **units: str) -> "DataFrame":
    """Make a DataFrame that holds its columns' units in `attrs["units"]`.

    `units` adds to or overrides the usual ones, and "unit" means that each row has its own. A column with a unit is of
    floats, even if it is empty.
    """
    from pandas import DataFrame

    units = {column: unit for column in columns if (unit := units.get(column, _UNIT_OF.get(column)))}
    table = DataFrame(list(rows), columns=list(columns)).astype(dict.fromkeys(units, float))
    table.attrs["units"] = units
    return table


def modes(summary: Summary) -> "DataFrame":
    """Tabulate each mode's period and mass fractions."""
    columns = ("period", "mass_x", "mass_y", "mass_z")
    rows = ([*(mode[key] for key in columns), number] for number, mode in enumerate(summary["modes"], 1))
    return frame((*columns, "mode"), rows)


def checks(summary: Summary) -> "DataFrame":
    """Tabulate the checks, as checks.csv does."""
    return frame(CHECK_COLUMNS, check_rows(summary), demand="unit", capacity="unit")


def supports(summary: Summary) -> "DataFrame":
    """Tabulate dead load, displacement demand and capacity, by support and direction."""
    keys = ("yield_displacement", "displacement", "peak_shear", "limit", "sense")
    rows = (
        [name, d, own["axial_load"], own["elastic"][d], own["demand"][d], *map(own["capacity"].get(d, {}).get, keys)]
        for name, own in summary["supports"].items()
        for d in DIRECTIONS
    )
    columns = ("axial_load", "elastic", "demand", "yield_displacement", "capacity", "peak_shear", "limit", "sense")
    return frame(("support", "direction", *columns), rows, demand="m", capacity="m")


def pushovers(response: Response) -> "DataFrame":
    """Tabulate every step of every pushover curve, of the bridge and of each bent."""
    groups: dict[tuple[str | None, str], str] = {(None, d): bridge_pushover_group(d) for d in DIRECTIONS}
    groups |= {(bent.name, d): bent_pushover_group(bent.name, d) for bent in response.bridge.bents for d in DIRECTIONS}
    rows = [
        [*place, push.status, step, *point, push.sense]
        for place, group in groups.items()
        for push in response.pushover_curves(group)
        for step, point in enumerate(zip(push["displacement"], push["base_shear"], strict=True))
    ]
    return frame(("support", "direction", "status", "step", "displacement", "base_shear", "sense"), rows)


def peaks(summary: Summary) -> "DataFrame":
    """Tabulate the deck's peak displacement by motion, support and direction.

    A history that took no step keeps its rows, with no displacement.
    """
    rows = (
        [history["motion"], history["scale"], history["status"], name, d, history["peak"].get(name, {}).get(d)]
        for history in summary["history"]
        for name in summary["supports"]
        for d in DIRECTIONS
    )
    return frame(("motion", "scale", "status", "support", "direction", "displacement"), rows)


def csm(summary: Summary) -> "DataFrame":
    """Tabulate the performance points, by direction and capacity spectrum method."""
    columns = ("status", "displacement", "spectral_displacement", "acceleration_g", "ductility", "error", "sense")
    rows = ([d, id, *map(point.get, columns)] for d, points in summary["csm"].items() for id, point in points.items())
    return frame(("direction", "method", *columns), rows)


def fragility(summary: Summary) -> "DataFrame":
    """Tabulate the fitted fragility curves, by component and damage state."""
    from quakespan.postproc.fragility.tables import curve_table

    columns, *rows = curve_table(summary.get("fragility", {"system": {}, "components": []}))
    return frame(columns, rows)


def history(response: Response, motion: str) -> "DataFrame":
    """Tabulate the displacements of the deck and the bents at each time step under one motion."""
    import pandas as pd

    paths: dict[str, tuple[str, str]] = {}
    for support in response.bridge.supports:
        for path, part in zip(deck_displacements(support), ("deck", "deck ahead"), strict=False):
            paths[path] = (support.name, part)
        if isinstance(support, Bent):
            paths[own_displacement(support)] = (support.name, "bent")
    result = response.archive.read(history_group(motion), lambda path: path == "time" or path in paths)
    empty = frame(("time", "support", "part", "direction", "displacement"), [])
    empty.attrs["status"] = result.status if result else "not-converged"
    if result is None or not result.data:
        return empty
    stored = [path for path in paths if path in result.data]
    series = [(*paths[path], direction, result[path][:, axis]) for path in stored for direction, axis in AXIS.items()]
    *labels, values = zip(*series, strict=True)
    steps = np.repeat(np.arange(len(series)), len(result["time"]))
    columns = [
        np.tile(result["time"], len(series)),
        *(pd.Categorical(each)[steps] for each in labels),
        np.hstack(values),
    ]
    table = pd.DataFrame(dict(zip(empty.columns, columns, strict=True)))
    table.attrs = empty.attrs
    return table
