"""The strength of a section under axial load and bending about both axes, by the rectangular stress block."""

import math
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from quakespan.bridge.directions import AXIS, Direction
from quakespan.bridge.outline import Outline
from quakespan.bridge.polygon import PolygonOutline
from quakespan.bridge.spans import STEEL_MODULUS
from quakespan.inputs.units import KSI, MPA
from quakespan.mechanics.materials import Array, BilinearSteel
from quakespan.mechanics.mesh import cut_into_cells
from quakespan.mechanics.moment_curvature import AxialLoadError
from quakespan.mechanics.section import ConcreteSection, CrossSection, HSection, SteelSection, TimberSection

_CELLS = 12  # along each side of a wall, in a rectangle
_STRIPS = 240  # across a circle
_ANGLES = 19  # of the neutral axis, over a quarter turn


@dataclass(frozen=True)
class StressBlock:
    """A code's rectangular stress block for concrete, with the yield stress of the steel that goes with it."""

    stress: float  # uniform over the block
    depth: float  # β1: the block's depth over that of the neutral axis
    strain: float  # at the compression face
    steel_yield: float


def aashto_stress_block(fc: float, fy: float) -> StressBlock:
    """Return AASHTO's stress block for a concrete strength and a steel yield stress."""
    return StressBlock(0.85 * fc, min(max(0.85 - 0.05 * (fc / KSI - 4), 0.65), 0.85), 0.003, fy)


def eurocode_stress_block(fck: float, fyk: float) -> StressBlock:
    """Return the Eurocode's stress block, with the design strengths fcd = 0.85 fck/1.5 and fyd = fyk/1.15."""
    over = min(max(fck / MPA - 50, 0.0), 40.0)
    strain = 0.0026 + 0.035 * (0.4 - over / 100) ** 4 if over else 0.0035
    return StressBlock((1 - over / 200) * 0.85 * fck / 1.5, 0.8 - over / 400, strain, fyk / 1.15)


def specified_strengths(section: CrossSection) -> tuple[float, float]:
    """Return the specified strength of a section's concrete, and the specified yield stress of its bars or steel.

    Timber gives no concrete, and its bending strength.
    """
    if isinstance(section, HSection):
        return 0.0, section.specified_yield
    if isinstance(section, TimberSection):
        return 0.0, section.bending_strength
    if isinstance(section, ConcreteSection):
        return section.specified_strength, section.steel.specified_yield
    assert isinstance(section, SteelSection)
    fill = (section.squash_load - section.specified_yield * section.steel_area) / 0.85
    return fill / (section.outline.area - section.steel_area), section.specified_yield


@lru_cache(maxsize=16)
def _cells(outer: Outline, *holes: Outline) -> tuple[Array, Array, Array]:
    """Cut a shape into cells, and return their centres, sizes and areas. A circle needs only strips."""
    if isinstance(outer, PolygonOutline):
        return cut_into_cells(outer, holes, 3 * _CELLS)
    hole = holes[0] if holes else None
    if outer.round:
        edges = np.linspace(-outer.longitudinal / 2, outer.longitudinal / 2, _STRIPS + 1)
        areas = outer.strip_areas(edges, "longitudinal") - (hole.strip_areas(edges, "longitudinal") if hole else 0.0)
        return np.outer((edges[1:] + edges[:-1]) / 2, [1, 0]), np.outer(np.diff(edges), [1, 0]), areas
    inner = hole or Outline(outer.longitudinal / 3, outer.transverse / 3, False)
    cuts = [
        np.interp(np.linspace(0, 3, 3 * _CELLS + 1), range(4), np.array([-whole, -part, part, whole]) / 2)
        for whole, part in ((outer.longitudinal, inner.longitudinal), (outer.transverse, inner.transverse))
    ]
    centres = np.stack(np.meshgrid(*((cut[1:] + cut[:-1]) / 2 for cut in cuts)), -1).reshape(-1, 2)
    sizes = np.stack(np.meshgrid(*map(np.diff, cuts)), -1).reshape(-1, 2)
    solid = (np.abs(centres) > [inner.longitudinal / 2, inner.transverse / 2]).any(1) | (hole is None)
    return centres[solid], sizes[solid], sizes[solid].prod(1)


class InteractionSurface:
    """A section's interaction surface: the combinations of axial load and biaxial moment that it can resist.

    Axial loads are positive in compression, and `tension` and `compression` are the limits of axial load alone. A
    moment is named by the direction of the sway that it resists. An unsymmetric section's strength is that of its
    weakest sense of bending, unless a method says otherwise.
    """

    def __init__(self, section: CrossSection, block: StressBlock) -> None:
        self._round = section.outline.round
        self._unsymmetric = bool(section.unsymmetric)
        angles = np.linspace(0, math.pi / 2, 1 if self._round else _ANGLES)
        if self._unsymmetric:
            angles = np.linspace(0, 2 * math.pi, 4 * (_ANGLES - 1), endpoint=False)
        # Stretched, so that a wall's neutral axes crowd where its strength changes.
        normals = np.column_stack(
            [np.cos(angles) / section.outline.longitudinal, np.sin(angles) / section.outline.transverse]
        )
        self._curves = [_curve(section, block, normal / np.hypot(*normal)) for normal in normals]
        self.tension = max(float(curve[0, 0]) for curve in self._curves)
        self.compression = min(float(curve[-1, 0]) for curve in self._curves)

    def strength(self, axial_load: float, longitudinal: float, transverse: float) -> float:
        """Return the resultant moment strength, for bending in the proportion `longitudinal` to `transverse`.

        It is zero if the axial load alone breaks the section.
        """
        if not self.tension < axial_load < self.compression:
            return 0.0
        if self._unsymmetric:
            senses = ((1, 1), (1, -1), (-1, 1), (-1, -1))
            return min(self.signed_strength(axial_load, a * longitudinal, b * transverse) for a, b in senses)
        points = np.abs(self._contour(axial_load))
        if self._round:
            return float(points[0, 0])
        # Straight between its points, which lies inside the contour. `beside` is which side of the ray each is on.
        aim = np.array([abs(longitudinal), abs(transverse)]) / (math.hypot(longitudinal, transverse) or 1.0)
        beside = np.maximum.accumulate(points @ [-aim[1], aim[0]])
        return float(np.interp(0.0, beside, points @ aim)) if aim.any() else float(points[0, 0])

    def signed_strength(self, axial_load: float, longitudinal: float, transverse: float) -> float:
        """Return the `strength` in one sense: a positive moment compresses the face ahead, or that on the left.

        It is zero if the section cannot carry the axial load at its centroid.
        """
        if not self._unsymmetric or not self.tension < axial_load < self.compression:
            return self.strength(axial_load, longitudinal, transverse)
        aim = np.array([longitudinal, transverse] if longitudinal or transverse else [1.0, 0.0])
        aim = aim / np.hypot(*aim)
        points = self._contour(axial_load)
        along, beside = points @ aim, points @ [-aim[1], aim[0]]
        here = np.flatnonzero((beside > 0) != (np.roll(beside, 1) > 0))
        crossings = along[here] + (along[here - 1] - along[here]) * beside[here] / (beside[here] - beside[here - 1])
        ahead = crossings[crossings > 0]
        return float(ahead.min()) if len(ahead) % 2 else 0.0  # an even number puts the origin outside the contour

    def _contour(self, axial_load: float) -> Array:
        return np.array([[np.interp(axial_load, curve[:, 0], curve[:, k]) for k in (1, 2)] for curve in self._curves])

    def greatest_moment(self, axial_load: float, direction: Direction) -> float:
        """Return the moment strength in one direction, in the stronger sense. Raises `AxialLoadError` as `moment`."""
        weakest = self.moment(axial_load, direction)
        if not self._unsymmetric:
            return weakest
        # The contour's extreme, which a column reaches if it is held from bending sideways.
        return float(np.abs(self._contour(axial_load)[:, AXIS[direction]]).max())

    def moment(self, axial_load: float, direction: Direction) -> float:
        """Return the moment strength in one direction. Raise `AxialLoadError` if the axial load leaves none."""
        bending = (1.0, 0.0) if direction == "longitudinal" else (0.0, 1.0)
        if strength := self.strength(axial_load, *bending):
            return strength
        raise AxialLoadError


def _curve(section: CrossSection, block: StressBlock, normal: Array) -> Array:
    """Trace rows of axial load and the two moments, as a neutral axis with this normal moves through the section."""
    outline = section.outline
    face = outline.longitudinal / 2 if outline.round else float((outline.corners(0) @ normal).max())
    back = face if outline.round else -float((outline.corners(0) @ normal).min())
    depths = (face + back) * np.concatenate([[1e-5], np.linspace(0.005, 1.3, 130), [1.6, 2.5, 50]])[:, None]
    total = np.zeros((len(depths), 3))

    def add(places: Array, forces: Array) -> None:
        total[:] += forces @ np.column_stack([np.ones(len(places)), places])

    def compressed_share(places: Array, sizes: Array, reach: Array) -> Array:
        return np.asarray(np.clip((places @ normal - face + reach) / (sizes @ np.abs(normal)) + 0.5, 0.0, 1.0))

    places, sizes, areas = _cells(outline, *section.holes)
    if isinstance(section, TimberSection):  # elastic, until the stress at either face reaches the strength
        mean = np.interp(np.arange(len(depths)), [0, len(depths) // 2, len(depths) - 1], [-1, 0, 1])[:, None]
        gradient = 1 - np.abs(mean)
        add(places, block.steel_yield * (mean + gradient * (places @ normal) / face) * areas)
        return total
    if isinstance(section, SteelSection | HSection):  # rigid and plastic
        add(places, block.steel_yield * (2 * compressed_share(places, sizes, depths) - 1) * areas)
        if isinstance(section, SteelSection) and section.filled:
            places, sizes, areas = _cells(*section.holes)
            add(places, block.stress * compressed_share(places, sizes, depths) * areas)
        return total
    add(places, block.stress * compressed_share(places, sizes, block.depth * depths) * areas)
    for ring in section.rings:
        places = ring.positions()
        strain = block.strain * (1 - (face - places @ normal) / depths)
        if isinstance(ring.law, BilinearSteel):
            stress = np.maximum(ring.law.stress(strain), -ring.law.yield_stress)
        else:
            stress = np.clip(STEEL_MODULUS * strain, -block.steel_yield, block.steel_yield)
        displaced = block.stress * compressed_share(
            places, np.full((ring.count, 2), math.sqrt(ring.area)), block.depth * depths
        )
        add(places, (stress - displaced) * ring.area)
    return total


@lru_cache(maxsize=256)
def surface(section: CrossSection, block: StressBlock) -> InteractionSurface:
    """Return a section's interaction surface under a stress block, from a cache."""
    return InteractionSurface(section, block)


def beam_moment(*, steel_area: float, width: float, depth: float, block: StressBlock) -> float:
    """Return the moment strength of a rectangle with tension steel only, at effective `depth`. It need not yield."""
    concrete = block.stress * block.depth * width  # its force, per depth of the neutral axis
    elastic = steel_area * STEEL_MODULUS * block.strain
    unyielded = (math.sqrt(elastic**2 + 4 * concrete * elastic * depth) - elastic) / (2 * concrete)
    neutral = min(steel_area * block.steel_yield / concrete, unyielded)
    return concrete * neutral * (depth - block.depth * neutral / 2)
