"""The drawing of a column's or a pile's cross-section, with its bars."""

import math
from dataclasses import dataclass

import numpy as np

from quakespan.bridge.outline import Array, Outline
from quakespan.bridge.polygon import CirclesOutline
from quakespan.inputs.display import Display
from quakespan.mechanics.section import (
    BarRing,
    ConcreteSection,
    CrossSection,
    Hoops,
    HSection,
    SteelSection,
    TimberSection,
)
from quakespan.postproc.report.canvas import BLUE, GREY, INK, PALE, RED, WHITE
from quakespan.postproc.report.sheet import Disc, Lines, Sheet, one_line

_TOP = 46  # pixels, under the title and the width
_ELLIPSE_OVER_SIDE = math.sqrt(2)  # of a jacket through a rectangle's corners
# The centres of a bundle's bars, in radii: along its ring, and outwards.
_BUNDLES = {
    1: [(0, 0)],
    2: [(-1, 0), (1, 0)],
    3: [(-1, 0.58), (1, 0.58), (0, -1.15)],
    4: [(-1, 1), (1, 1), (-1, -1), (1, -1)],
}


@dataclass(frozen=True)
class _Plan:
    """A section as seen from above on a sheet, with ahead at the top."""

    sheet: Sheet
    axis: tuple[float, float]  # in pixels
    scale: float

    def pixels(self, points: Array) -> Array:
        return np.asarray(self.axis - points[:, ::-1] * self.scale)

    def loop(self, points: Array, fill: str | None, colour: str, width: float = 1.0) -> None:
        self.sheet.shapes.append(Lines([self.pixels(np.vstack([points, points[:1]]))], colour, width, fill=fill))

    def outline(self, outline: Outline, fill: str | None, colour: str, width: float = 1.0) -> None:
        if outline.round:
            self.sheet.shapes.append(Disc(*self.axis, outline.longitudinal * self.scale / 2, fill, colour, width))
        else:
            self.loop(outline.corners(4), fill, colour, width)


def section_drawing(name: str, section: CrossSection, show: Display) -> Sheet:
    """Draw a cross-section with its dimensions, as seen from above. Ahead along the bridge is at the top."""
    sheet, outer = Sheet(f"Section {name}", 322), section.outline
    jacket = section.any_jacket if isinstance(section, ConcreteSection) else None
    spread = _ELLIPSE_OVER_SIDE if jacket and jacket.shape == "elliptical" else 1.0
    scale = min(230 / outer.transverse, 165 / outer.longitudinal) / spread
    width, height = outer.transverse * scale, outer.longitudinal * scale
    left, top = (sheet.width - width) / 2, _TOP + (spread - 1) * height / 2
    plan = _Plan(sheet, (left + outer.reach("transverse") * scale, top + outer.reach("longitudinal") * scale), scale)

    sheet.write(sheet.width / 2, 8, one_line(f"Section {name}", 40), size=12.5, bold=True)
    if spread > 1:
        plan.loop(Outline.circle(spread).corners(64) * (outer.longitudinal, outer.transverse), PALE, INK, 3)
    if jacket and spread == 1:
        plan.outline(outer, PALE, INK, 3)
    else:
        plan.outline(outer, INK if isinstance(section, SteelSection | HSection) else PALE, GREY)
    for hole in section.holes:
        plan.outline(hole, PALE if isinstance(section, SteelSection) and section.filled else WHITE, GREY)
    if isinstance(section, ConcreteSection) and section.hoops:
        _draw_hoops(plan, section, section.hoops)
    for ring in section.rings:
        _draw_ring(plan, ring)
    if section.unsymmetric:
        sheet.shapes.append(Lines([plan.axis + 6 * np.array([each, -each]) for each in np.eye(2)], RED, 1.2))

    size, beside = show(outer.transverse, "length"), left - 10 - (spread - 1) * width / 2
    sheet.dimension((left, 36), (left + width, 36), f"Ø {size}" if outer.round else size)
    if not outer.round:
        sheet.dimension((beside, top), (beside, top + height), show(outer.longitudinal, "length"))
    notes = _notes(section, show)
    for row, text in enumerate(notes):
        sheet.write(sheet.width / 2, spread * height + 62 + 15 * row, text, size=11.5)
    sheet.height = spread * height + 58 + 15 * len(notes)
    return sheet


def _draw_hoops(plan: _Plan, section: ConcreteSection, hoops: Hoops) -> None:
    core = section.core_outline
    if hoops.form == "interlocking" and isinstance(core, CirclesOutline):
        for x, y in plan.pixels(np.array(core.centres)):
            plan.sheet.shapes.append(Disc(x, y, core.diameter * plan.scale / 2, None, BLUE, 1.3))
        return
    plan.outline(core, None, BLUE, 1.3)
    for region in section.regions:
        if region.name == "core" and region.inner and region.inner not in section.holes:  # a tied wall's inner ties
            plan.outline(region.inner, None, BLUE, 1.3)


def _draw_ring(plan: _Plan, ring: BarRing) -> None:
    radius = max(math.sqrt(ring.area / ring.bundle / math.pi) * plan.scale, 1.6 if ring.bundle == 1 else 1.2)
    centres = plan.pixels(ring.positions())
    for centre, tangent in zip(centres, np.roll(centres, -1, axis=0) - np.roll(centres, 1, axis=0), strict=True):
        along = tangent / np.hypot(*tangent) if tangent.any() else np.array([1.0, 0.0])
        outwards = np.array([along[1], -along[0]])
        if outwards @ (centre - plan.axis) < 0:
            outwards = -outwards
        for x, y in centre + radius * np.array(_BUNDLES[ring.bundle]) @ [along, outwards]:
            plan.sheet.shapes.append(Disc(x, y, radius + 1, None, RED) if ring.prestressed else Disc(x, y, radius, INK))


def _notes(section: CrossSection, show: Display) -> list[str]:
    notes = _reinforcement_notes(section, show) if isinstance(section, ConcreteSection) else []
    if isinstance(section, SteelSection):
        notes.append(f"wall {show(section.thickness, 'displacement')}")
    elif isinstance(section, HSection):
        notes.append(f"steel H, bf/2tf = {section.flange_slenderness:.1f}")
    elif isinstance(section, TimberSection):
        notes.append(f"timber, fb = {show(section.bending_strength, 'stress')}")
    elif section.holes and section.conventional:
        notes.append(f"wall {show((section.outline.longitudinal - section.holes[0].longitudinal) / 2, 'displacement')}")
    if section.unsymmetric:
        notes.append("from above, ahead at the top; + is the centroid")
    return notes


def _reinforcement_notes(section: ConcreteSection, show: Display) -> list[str]:
    notes = []
    for ring, size in zip(section.bar_rings, section.bar_sizes, strict=True):
        bundled = f" in bundles of {ring.bundle}" if ring.bundle > 1 else ""
        notes.append(f"{ring.count * ring.bundle} × {size.label} bars{bundled}")
    if notes:
        notes[-1] += f", ρl = {section.steel_ratio:.2%}" + (" in all" if len(notes) > 1 else "")
    if hoops := section.hoops:
        bars = f"{hoops.bundle} × {hoops.bar.label}" if hoops.bundle > 1 else hoops.bar.label
        notes.append(f"{bars} at {show(hoops.spacing, 'displacement')}, ρs = {hoops.ratio:.2%}")
        if hoops.form == "ties":
            notes.append("{:.3g} longitudinal and {:.3g} transverse legs, not drawn".format(*hoops.leg_counts))
        elif hoops.form == "interlocking":
            notes.append(f"{hoops.cores} interlocking cores, {show(hoops.core_spacing, 'length')} apart")
    notes += [f"{ring.count} {ring.name} (open circles)" for ring in section.tendon_rings]
    if jacket := section.any_jacket:
        shape = "" if jacket.shape == "circular" else f"{jacket.shape} "
        notes.append(f"{shape}jacket {show(jacket.thickness, 'displacement')}")
    return notes
