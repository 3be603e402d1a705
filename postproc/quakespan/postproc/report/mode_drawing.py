"""The drawing of a mode's shape, as the model's elements before and after they are displaced."""

import numpy as np

from quakespan.archive.layout import Result
from quakespan.bridge.description import Bridge
from quakespan.postproc.report.canvas import BLUE, CONCRETE, GREY
from quakespan.postproc.report.projection import fit_to_sheet
from quakespan.postproc.report.sheet import Lines, Sheet

_PLANES = {"plan": [0, 1], "end view": [1, 2], "elevation": [0, 2]}


def mode_drawing(bridge: Bridge, model: Result, modes: Result, index: int) -> Sheet:
    """Draw the mode with this index, which counts from 0.

    A mostly transverse mode is drawn in plan, or end on for a lone pier. Any other is drawn in elevation.
    """
    points, elements, shape = model["coordinates"], model.data["members"], modes["nodes/displacement"][index]
    extents = np.ptp(points, axis=0)
    size = float(extents.max())
    is_transverse = np.abs(shape).max(0).argmax() == 1 or extents[1] > 0.1 * size > extents[2]
    if bridge.deck is None:
        view = "end view" if is_transverse else "elevation"
        amplitude = 0.25
    else:
        view = "plan" if is_transverse else "elevation"
        amplitude = min(0.05, (0.8 if is_transverse else 0.3) / len(bridge.spans))
        if view == "elevation":  # a long, low bridge would be one line
            points = points * (1, 1, max(0.1 * size / max(extents[2], 0.005 * size), 1))
    displaced = points + shape * amplitude * size / max(np.abs(shape).max(), 1e-12)
    sheet = Sheet(f"Mode {index + 1}, {modes['period'][index]:.3f} s", 490)
    shares = zip(modes["mass_ratio"][index], ("longitudinal", "transverse", "vertical"), strict=True)
    mass = ", ".join(f"{share:.0%} {direction}" for share, direction in shares if share >= 0.005) or "under 1%"
    sheet.write(0, 10, sheet.title, "start", 12.5, bold=True)
    sheet.write(120, 10, f"{view}; mass {mass}", "start", 11, GREY)
    plane = _PLANES[view]
    to_sheet, height = fit_to_sheet(np.vstack([points, displaced])[:, plane], sheet.width, (470, 120), 28)
    for nodes, colour, width in ((points, CONCRETE, 0.9), (displaced, BLUE, 1.8 if len(elements) < 200 else 1.0)):
        sheet.shapes.append(Lines(list(to_sheet(nodes[:, plane])[elements]), colour, width))
    sheet.height = height + 38
    return sheet
