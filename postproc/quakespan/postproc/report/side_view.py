"""The structure's solids seen from the side, unrolled along the deck's centreline.

Each support is seen along its own line, so that its columns stand one behind another. What would be too thin to see
is drawn wider.
"""

import math
from dataclasses import dataclass

import numpy as np

from quakespan.bridge.description import Bridge
from quakespan.bridge.keys.soils import SpringFoundation
from quakespan.bridge.keys.supports import Abutment, Bent
from quakespan.bridge.outline import Array
from quakespan.postproc.report.canvas import CONCRETE, GREY, INK, PALE, SOIL, WHITE
from quakespan.postproc.report.projection import cut_below, in_axes_of, silhouette
from quakespan.postproc.report.sheet import Disc, Sheet
from quakespan.structure.shapes.solid_model import solids_to_scale
from quakespan.structure.shapes.solids import Piece

# In pixels:
_LEAST_DECK_DEPTH, _LEAST_BENT_WIDTH, _LEAST_ABUTMENT_WIDTH, _LEAST_ABUTMENT_HEIGHT = 4, 4, 9, 18
_PILE_SHOWN = 22
_MARGIN = 40  # beyond each end of the deck


@dataclass(frozen=True)
class Scales:
    """The pixels in a metre, each way."""

    horizontal: float
    vertical: float


@dataclass(frozen=True)
class DrawnSupport:
    """Where a support has been drawn, in pixels, for its labels and dimensions."""

    x: float  # of its centreline
    right: float  # of what stands above the ground
    bottom: float  # of its foundation


@dataclass(frozen=True)
class _Silhouette:
    piece: Piece
    polygon: Array  # in pixels
    is_slender: bool  # as a pile is, and a footing is not


def choose_scales(bridge: Bridge, length: float, width: float, heights: tuple[float, float]) -> Scales:
    """Choose scales that fit a length of the bridge into `width` pixels, at between the least and most of `heights`."""
    solids = solids_to_scale(bridge)
    above_ground = [solid for solid in solids.solids if solid.piece.kind not in ("foundation", "abutment")]
    height = float(np.ptp(np.vstack([ring for solid in above_ground for ring in solid.rings])[:, 2]))
    least, most = heights
    horizontal = min(width / length if length else math.inf, most / height)
    for abutment in bridge.abutments:
        corners = np.vstack([ring for solid in solids.solids_of(abutment.name) for ring in solid.rings])
        reach = np.abs(in_axes_of(solids.structure.supports[abutment.name].place, corners)[:, 0]).max()
        horizontal = min(horizontal, (width + 2 * _MARGIN) / (length + 2 * float(reach)))
    is_too_flat = bool(bridge.bents) and least / height > 1.3 * horizontal
    return Scales(horizontal, least / height if is_too_flat else horizontal)


class SideView:
    """Draws the part of a bridge between two stations on a sheet, with its top left corner at `corner`."""

    def __init__(
        self, sheet: Sheet, bridge: Bridge, stretch: tuple[float, float], corner: tuple[float, float], scales: Scales
    ) -> None:
        self._sheet, self._bridge, self._scales = sheet, bridge, scales
        self._solids = solids_to_scale(bridge)
        self._start, self._end = stretch
        self._left, self._top = corner
        self._plates = [each for each in self._solids.deck_plates if self._start < np.mean(list(each)) < self._end]
        deck = [ring for plate in self._plates for ring in plate.values()]
        rings = deck or [ring for solid in self._solids.solids for ring in solid.rings]
        self._highest = float(np.vstack(rings)[:, 2].max())

    def x(self, station: float) -> float:
        """Give a station's distance from the left of the sheet."""
        return self._left + (station - self._start) * self._scales.horizontal

    def y(self, z: float) -> float:
        """Give a level's distance from the top of the sheet."""
        return self._top + (self._highest - z) * self._scales.vertical

    def draw_deck(self) -> None:
        """Draw the deck and its joints."""
        spans: dict[tuple[float, ...], list[list[Array]]] = {}  # the plates of each, by the stations of its rings
        for plate in self._plates:
            spans.setdefault(tuple(plate), []).append(list(plate.values()))
        edges = []  # drawn last, so that the next span covers none
        for stations, plates in spans.items():
            xs = [self.x(station) for station in stations]
            tops, soffits = np.array([self._top_and_soffit(list(rings)) for rings in zip(*plates, strict=True)]).T
            upper, lower = np.column_stack([xs, tops]), np.column_stack([xs, soffits])
            self._sheet.polygon(np.vstack([lower, upper[::-1]]), PALE, PALE)
            edges += [(lower, 0.8), (upper, 1.4)]
        for edge, width in edges:
            self._sheet.line(edge, GREY, width)
        for station in self._solids.axis.joints:
            if self._start <= station <= self._end:
                top, soffit = self._top_and_soffit(self._solids.deck_section(station))
                for colour, width in ((INK, 3.6), (WHITE, 2)):
                    self._sheet.line([(self.x(station), soffit + 0.5), (self.x(station), top - 1)], colour, width)

    def draw_support(self, support: Abutment | Bent, colour: str) -> DrawnSupport:
        """Draw a support in a colour, with its foundation, and a circle where it has bearings or a pin."""
        x = self.x(self._solids.structure.supports[support.name].station)
        seen = self._silhouettes(support)
        standing = [(each.piece, each.polygon) for each in seen if each.piece.kind != "foundation"]
        buried = [each for each in seen if each.piece.kind == "foundation"]
        corners = np.vstack([polygon for piece, polygon in standing if piece.kind in ("bent", "abutment")])
        base = corners[corners[:, 1] > corners[:, 1].max() - 0.01]
        centre = (base.min(0) + base.max(0)) / 2
        shortest_span = min((span.length for span in self._bridge.spans), default=math.inf)
        half_width = min(0.9 * float(np.ptp(base[:, 0])) + 5, 0.45 * shortest_span * self._scales.horizontal)
        if buried:
            bottom = self._draw_buried(buried, centre, half_width)
        else:
            bottom = self._draw_restraint(support, centre, half_width)
        # A member that joins the columns, such as a strut, lies behind them: it is drawn over them, with an edge.
        columns = {column.name for column in self._solids.structure.supports[support.name].columns}
        for piece, polygon in sorted(standing, key=lambda each: each[0].name not in columns):
            if piece.kind == "abutment" or piece.name in columns:
                self._sheet.polygon(polygon, colour, colour, 0.3)
            else:
                self._sheet.polygon(polygon, colour if piece.kind == "bent" else PALE, GREY, 0.8)
        if support.bearings or (isinstance(support, Bent) and self._is_hinged_to_deck(support)):
            self._sheet.shapes.append(Disc(x, self._seat_level(support) + 1, 2.8, WHITE, INK))
        return DrawnSupport(x, float(base[:, 0].max()), bottom)

    def _is_hinged_to_deck(self, bent: Bent) -> bool:
        return not bent.monolithic and self._bridge.deck is not None

    def _top_and_soffit(self, rings: list[Array]) -> tuple[float, float]:
        levels = np.vstack(rings)[:, 2]
        soffit = self.y(levels.min())
        return min(self.y(levels.max()), soffit - _LEAST_DECK_DEPTH), soffit

    def _seat_level(self, support: Abutment | Bent) -> float:
        line = self._solids.structure.supports[support.name]
        rings = self._solids.deck_section(line.station)
        return self._top_and_soffit(rings)[1] if rings else self.y(line.deck_nodes[0].place.z)

    def _silhouettes(self, support: Abutment | Bent) -> list[_Silhouette]:
        """Project a support's solids on to the sheet, but for those that the deck or a like solid hides."""
        line = self._solids.structure.supports[support.name]
        deck = self._solids.deck_section(line.station)
        soffit = np.vstack(deck)[:, 2].min() - line.place.z if deck else math.inf
        sides: dict[bytes, tuple[Piece, Array]] = {}  # as rows of (ahead, up)
        for solid in self._solids.solids_of(support.name):
            side = in_axes_of(line.place, np.vstack(solid.rings))[:, [0, 2]]
            if isinstance(support, Abutment) or side[:, 1].min() < soffit - 1e-6:
                sides[np.rint(side * 1000).astype(int).tobytes()] = solid.piece, side
        standing = [side for piece, side in sides.values() if piece.kind != "foundation"]
        least_width = _LEAST_BENT_WIDTH if isinstance(support, Bent) else _LEAST_ABUTMENT_WIDTH
        widest = max(float(np.ptp(side[:, 0])) for side in standing)
        scales = (max(self._scales.horizontal, least_width / widest), -self._scales.vertical)
        origin = (self.x(line.station), self.y(line.place.z))
        seen = [
            _Silhouette(piece, silhouette(side) * scales + origin, bool(np.ptp(side[:, 1]) > np.ptp(side[:, 0])))
            for piece, side in sides.values()
        ]
        if isinstance(support, Abutment):  # stretched below its seat
            seat = self.y(line.place.z + soffit)
            height = self.y(line.place.z + np.vstack(standing)[:, 1].min()) - seat
            shortfall = max(_LEAST_ABUTMENT_HEIGHT - height, 0)
            for each in seen:
                each.polygon[:, 1] += np.clip((each.polygon[:, 1] - seat) / height, 0, 1) * shortfall
        return seen

    def _draw_buried(self, buried: list[_Silhouette], base: Array, half_width: float) -> float:
        """Draw footings, and the heads of piles in their soil. Return the lowest point drawn."""
        x, y = base.tolist()
        underside = max((float(each.polygon[:, 1].max()) for each in buried if not each.is_slender), default=y)
        has_piles = any(each.is_slender for each in buried)
        bottom: float = max(y + _PILE_SHOWN, underside + _PILE_SHOWN / 2) if has_piles else underside
        polygons = [cut_below(each.polygon, bottom + 1e-6) for each in buried]
        polygons = [polygon for polygon in polygons if len(polygon)]
        if has_piles:
            half_width = max(half_width, float(np.abs(np.vstack(polygons)[:, 0] - x).max()) + 3)
            self._sheet.box((x - half_width, y), (x + half_width, bottom), SOIL)
            self._sheet.line([(x - half_width, y), (x + half_width, y)], GREY)
        for polygon in polygons:
            self._sheet.polygon(polygon, CONCRETE, GREY, 0.6)
        return bottom

    def _draw_restraint(self, support: Abutment | Bent, base: Array, half_width: float) -> float:
        """Draw the symbol of a fixed base, a pin or springs. Return the lowest point drawn."""
        sheet, (x, y) = self._sheet, base.tolist()
        by_column = support.columns.foundation if isinstance(support, Bent) else None
        foundation = by_column[0] if by_column else support.foundation  # the nearest
        if foundation == "pinned":
            sheet.polygon([(x, y), (x + 5, y + 8), (x - 5, y + 8)], WHITE, INK)
            y += 8
        elif isinstance(foundation, SpringFoundation):
            sheet.line([(x, y), (x + 5, y + 1), (x - 5, y + 3), (x + 5, y + 5), (x - 5, y + 7), (x, y + 8)])
            y += 8
        left = x - half_width
        sheet.line([(left, y), (x + half_width, y)], INK, 1.2)
        for step in range(int(2 * half_width / 5)):
            sheet.line([(left + 5 * step + 5, y), (left + 5 * step + 1, y + 4)], GREY, 0.8)
        return float(y + 4)
