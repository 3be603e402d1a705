"""The drawing of a column's or a pile's cross-section, with its bars."""

import math

import numpy as np

from quakespan.bridge.outline import Outline
from quakespan.inputs.display import Display
from quakespan.mechanics.section import ConcreteSection, CrossSection, SteelSection
from quakespan.postproc.report.canvas import BLUE, GREY, INK, PALE, RED, WHITE
from quakespan.postproc.report.sheet import Disc, Lines, Sheet, one_line

_UNIT_SQUARE = np.array([(-1, -1), (1, -1), (1, 1), (-1, 1), (-1, -1)]) / 2


def section_drawing(name: str, section: CrossSection, show: Display) -> Sheet:
    """Draw a cross-section with its dimensions. Its transverse direction runs from left to right."""
    sheet, outer = Sheet(f"Section {name}", 322), section.outline
    scale = min(230 / outer.transverse, 165 / outer.longitudinal)
    width, height = outer.transverse * scale, outer.longitudinal * scale
    x, y = sheet.width / 2, 46 + height / 2

    def draw_outline(outline: Outline, fill: str | None, colour: str, line_width: float = 1.0) -> None:
        if outline.round:
            sheet.shapes.append(Disc(x, y, outline.longitudinal * scale / 2, fill, colour, line_width))
        else:
            corners = _UNIT_SQUARE * (outline.transverse, outline.longitudinal) * scale + (x, y)
            sheet.shapes.append(Lines([corners], colour, line_width, fill=fill))

    sheet.write(x, 8, one_line(f"Section {name}", 40), size=12.5, bold=True)
    concrete = section if isinstance(section, ConcreteSection) else None
    if concrete and concrete.jacket:
        draw_outline(outer, PALE, INK, 3)
    else:
        draw_outline(outer, PALE if concrete else INK, GREY)
    if hole := section.regions[0].inner:
        draw_outline(hole, PALE if isinstance(section, SteelSection) and section.filled else WHITE, GREY)
    if concrete and concrete.hoops:
        draw_outline(concrete.core_outline, None, BLUE, 1.3)
    for index, ring in enumerate(section.rings):
        radius = max(math.sqrt(ring.area / math.pi) * scale, 1.6)
        for longitudinal, transverse in ring.outline.points(ring.count) * scale:
            centre = x + transverse, y - longitudinal
            # The first ring is of bars, and any other of tendons.
            sheet.shapes.append(Disc(*centre, radius, INK) if index == 0 else Disc(*centre, radius + 1, None, RED))
    left, right, size = x - width / 2, x + width / 2, show(outer.transverse, "length")
    sheet.dimension((left, 36), (right, 36), f"Ø {size}" if outer.round else size)
    if not outer.round:
        sheet.dimension((left - 10, 46), (left - 10, 46 + height), show(outer.longitudinal, "length"))
    notes = _notes(section, show)
    for row, text in enumerate(notes):
        sheet.write(x, height + 62 + 15 * row, text, size=11.5)
    sheet.height = height + 58 + 15 * len(notes)
    return sheet


def _notes(section: CrossSection, show: Display) -> list[str]:
    notes = []
    if isinstance(section, ConcreteSection):
        notes.append(f"{section.bar_count} × {section.bar.label} bars, ρl = {section.steel_ratio:.2%}")
        if hoops := section.hoops:
            bars = f"{hoops.bundle} × {hoops.bar.label}" if hoops.bundle > 1 else hoops.bar.label
            notes.append(f"{bars} at {show(hoops.spacing, 'displacement')}, ρs = {hoops.ratio:.2%}")
            if not section.outline.round:
                notes.append("{} longitudinal and {} transverse legs, not drawn".format(*hoops.legs))
        notes += [f"{ring.count} tendons (open circles)" for ring in section.rings[1:]]
        if section.jacket:
            notes.append(f"jacket {show(section.jacket.thickness, 'displacement')}")
    if isinstance(section, SteelSection):
        notes.append(f"wall {show(section.thickness, 'displacement')}")
    elif hole := section.regions[0].inner:
        notes.append(f"wall {show((section.outline.longitudinal - hole.longitudinal) / 2, 'displacement')}")
    return notes
