"""The bridge from the side, along the deck's centreline: with its verdicts, or with its dimensions."""

import math
from dataclasses import dataclass
from itertools import pairwise

from quakespan.bridge.alignment import alignment
from quakespan.bridge.description import Bridge
from quakespan.bridge.geometry import cap_depth, stations
from quakespan.bridge.keys.soils import PileGroup, Shaft, SpreadFooting
from quakespan.bridge.keys.supports import Abutment, Bent
from quakespan.bridge.seats import joints
from quakespan.inputs.display import Display
from quakespan.postproc.report.canvas import GREEN, GREY, INK, PALE, RED, SOIL, WHITE
from quakespan.postproc.report.sheet import Disc, Sheet, one_line, text_width
from quakespan.postproc.report.verdict import Standing

CONCRETE = "#aeb8c4"
_COLOURS = {"pass": GREEN, "fail": RED, "part": "#9a5400", "none": GREY}
_FILLS = {**_COLOURS, "part": "#e3b23c"}  # far enough from red to be told from it at a glance
_SPANS_IN_A_STRIP = 7
_BURIED = 22  # pixels of a pile that are shown


@dataclass
class _View:
    """Supports `first` to `last`, with the top of the deck at `top`."""

    sheet: Sheet
    bridge: Bridge
    first: int
    last: int
    left: float
    top: float
    across: float  # pixels in a metre
    up: float

    def __post_init__(self) -> None:
        self.stations, self.levels = stations(self.bridge), [place.z for place in alignment(self.bridge)]
        deepest = max((span.depth for span in self.bridge.spans), default=0.0)
        self.depth = max(deepest * self.up, 4) if deepest else 20
        self._highest = max(self.levels[self.first : self.last + 1])

    def x(self, station: float) -> float:
        return self.left + (station - self.stations[self.first]) * self.across

    def soffit(self, index: int) -> tuple[float, float]:
        return self.x(self.stations[index]), self.top + self.depth + (self._highest - self.levels[index]) * self.up

    def deck(self) -> None:
        edges = []  # drawn last, so that the next span covers none
        for index in range(self.first, self.last):
            (x0, y0), (x1, y1), span = self.soffit(index), self.soffit(index + 1), self.bridge.spans[index]
            depth = max(span.depth * self.up, 4)
            self.sheet.polygon([(x0, y0), (x1, y1), (x1, y1 - depth), (x0, y0 - depth)], PALE, PALE)
            edges += [([(x0, y0 - rise), (x1, y1 - rise)], width) for rise, width in ((0, 0.8), (depth, 1.4))]
        for edge, width in edges:
            self.sheet.line(edge, GREY, width)
        for seat in (joint.seat for joint in joints(self.bridge)):
            if self.stations[self.first] <= seat.station <= self.stations[self.last]:
                x, y = self.x(seat.station), self.soffit(seat.index)[1]
                y -= (seat.station - self.stations[seat.index]) * self.bridge.spans[seat.index].grade * self.up
                for colour, width in ((INK, 3.6), (WHITE, 2)):
                    self.sheet.line([(x, y + 0.5), (x, y - self.depth - 1)], colour, width)
        if not self.bridge.deck:
            x, y = self.soffit(0)
            self.sheet.box(x - 34, y - self.depth, 68, self.depth, PALE, GREY)

    def column_ends(self, index: int, bent: Bent) -> tuple[float, float]:
        top = self.soffit(index)[1] + cap_depth(bent) * self.up
        return top, top + bent.columns.mean_height * self.up

    def width(self, bent: Bent) -> float:
        return max(self.bridge.sections[bent.columns.section].outline.longitudinal * self.across, 4)

    def support(self, index: int, colour: str) -> float:
        """Returns the lowest point drawn."""
        support, (x, y) = self.bridge.supports[index], self.soffit(index)
        if isinstance(support, Abutment):
            out, width = -1 if index == 0 else 1, min(max(2 * self.across, 8), 20)
            base, wall = y + max(1.3 * self.depth, 18), (0.15 * width + 1, 0.6 * width + 1)
            corners = [(-0.4 * width, y), (wall[0], y), (wall[0], y - self.depth), (wall[1], y - self.depth)]
            corners += [(wall[1], base), (-0.4 * width, base)]
            self.sheet.polygon([(x + out * run, level) for run, level in corners], colour)
            bottom = self._foundation(support, x + 0.1 * out * width, base, width)
        else:
            (top, base), width = self.column_ends(index, support), self.width(support)
            self.sheet.box(x - width / 2, top, width, base - top, colour)
            if top > y:
                self.sheet.box(x - 0.5 * width - 2, y, width + 4, top - y, colour)
            bottom = self._foundation(support, x, base, width)
        if support.bearings or (isinstance(support, Bent) and not support.monolithic and self.bridge.deck):
            self.sheet.shapes.append(Disc(x, y + 1, 2.8, WHITE, INK))
        return bottom

    def _foundation(self, support: Abutment | Bent, x: float, y: float, width: float) -> float:
        sheet, given, half = self.sheet, support.foundation, min(0.9 * width + 5, 0.45 * self._least_span())
        if isinstance(given, Shaft | PileGroup):
            sheet.box(x - half, y, 2 * half, _BURIED, SOIL)
            for offset, wide in [(0, width)] if isinstance(given, Shaft) else [(n * 0.6 * half, 2) for n in (-1, 0, 1)]:
                sheet.box(x + offset - wide / 2, y, wide, _BURIED, CONCRETE)
            sheet.line([(x - half, y), (x + half, y)], GREY, 1 if isinstance(given, Shaft) else 4)
            return y + _BURIED
        if isinstance(given, SpreadFooting):
            long, thick = max(given.length * self.across, width + 4), max(given.thickness * self.up, 3)
            sheet.box(x - long / 2, y, long, thick, CONCRETE, GREY)
            return y + thick
        if given == "pinned":
            sheet.polygon([(x, y), (x + 5, y + 8), (x - 5, y + 8)], WHITE, INK)
        elif given != "fixed":
            sheet.line([(x, y), (x + 5, y + 1), (x - 5, y + 3), (x + 5, y + 5), (x - 5, y + 7), (x, y + 8)])
        y += 8 * (given != "fixed")
        sheet.line([(x - half, y), (x + half, y)], INK, 1.2)
        for step in range(int(2 * half / 5)):
            sheet.line([(x - half + 5 * step + 5, y), (x - half + 5 * step + 1, y + 4)], GREY, 0.8)
        return y + 4

    def _least_span(self) -> float:
        return min((span.length * self.across for span in self.bridge.spans), default=math.inf)


def _scales(bridge: Bridge, length: float, room: float, least: float, most: float) -> tuple[float, float]:
    """Pixels in a metre, across and up, that make the bridge between `least` and `most` pixels tall."""
    levels = [place.z for place in alignment(bridge)]
    tallest = max((bent.columns.mean_height + cap_depth(bent) for bent in bridge.bents), default=0.0)
    tall = tallest + max((span.depth for span in bridge.spans), default=0.0) + max(levels) - min(levels)
    across = min(room / length if length else math.inf, most / tall)
    return across, least / tall if tallest and least / tall > 1.3 * across else across


def verdict_elevation(bridge: Bridge, standings: dict[str, Standing], width: float = 1000) -> Sheet:
    """Each support is coloured by its worst ratio, and says it in words too."""
    sheet, at = Sheet("Elevation with the worst ratios", width), stations(bridge)
    across, up = _scales(bridge, at[-1], width - 90, 52, 100)
    view = _View(sheet, bridge, 0, len(at) - 1, (width - at[-1] * across) / 2, 6, across, up)
    view.deck()
    bottoms = [view.support(i, _FILLS[standings[s.name].kind]) for i, s in enumerate(bridge.supports)]
    room = min([200, *((b - a) * across for a, b in pairwise(at))])
    if room < 72:
        places = {support.name: view.x(station) for support, station in zip(bridge.supports, at, strict=True)}
        _upright_verdicts(sheet, standings, places, max(bottoms) + 5, min(11, max(room, 9)))
        return sheet
    for support, station, bottom in zip(bridge.supports, at, bottoms, strict=True):
        standing, x, name = standings[support.name], view.x(station), support.name
        colour = _COLOURS[standing.kind]
        fits = int(min(room, 2 * x, 2 * (width - x)) / 6.4)
        sheet.write(x, bottom + 11, one_line(name, fits), bold=True)
        sheet.write(x, bottom + 26, f"{standing.mark} {standing.ratio}", size=13, colour=colour, bold=True)
        sheet.write(x, bottom + 40, one_line(standing.words, fits + 3), size=10.5, colour=GREY)
        sheet.height = max(sheet.height, bottom + 48)
    return sheet


def _upright_verdicts(
    sheet: Sheet, standings: dict[str, Standing], places: dict[str, float], top: float, size: float
) -> None:
    """Where there is no room for all, the worst are named, and the others have only their colour."""
    named: list[str] = []
    for name in sorted(places, key=lambda name: -(standings[name].worst or {"ratio": 0})["ratio"]):
        if all(abs(places[name] - places[other]) > size - 1e-6 for other in named):
            named.append(name)
    for name in sorted(named, key=places.__getitem__):
        standing = standings[name]
        text, colour = f"{one_line(name, 12)}  {standing.mark} {standing.ratio}", _COLOURS[standing.kind]
        sheet.write(places[name], top, text, "end", size, colour, bold=standing.kind == "fail", upright=True)
        sheet.height = max(sheet.height, top + 3 + text_width(text, size))


def dimensioned_elevations(bridge: Bridge) -> list[Sheet]:
    """A long bridge is cut into strips, all to one scale."""
    show, at, spans = Display(bridge.units), stations(bridge), len(bridge.spans)
    count = math.ceil(spans / _SPANS_IN_A_STRIP) or 1
    strips = list(pairwise(round(spans * n / count) for n in range(count + 1)))
    longest = max(at[last] - at[first] for first, last in strips)
    across, up = _scales(bridge, longest, 900, 75, 230 if spans else 130)
    sheets = []
    for first, last in strips:
        sheet, whole = Sheet("Elevation", 1000), count == 1 and spans > 1
        view = _View(sheet, bridge, first, last, (1000 - longest * across) / 2, 32 + 24 * whole, across, up)
        view.deck()
        if whole:
            sheet.dimension((view.x(0), 18), (view.x(at[-1]), 18), show(at[-1], "length"))
        for index in range(first, last):
            ends = (view.x(at[index]), view.top - 14), (view.x(at[index + 1]), view.top - 14)
            sheet.dimension(*ends, show(bridge.spans[index].length, "length"))
        for index in range(first, last + 1):
            support, x, bottom = bridge.supports[index], view.x(at[index]), view.support(index, CONCRETE)
            sheet.write(x, bottom + 12, one_line(support.name, 15), bold=True)
            if isinstance(support, Bent):
                (top, base), beside = view.column_ends(index, support), x + view.width(support) / 2 + 8
                sheet.dimension((beside, top), (beside, base), "")
                sheet.write(beside + 5, (top + base) / 2, show(support.columns.mean_height, "length"), "start", 11)
            sheet.height = max(sheet.height, bottom + 24)
        if up > across and last == spans:
            sheet.write(1000, sheet.height + 4, f"Vertical scale × {up / across:.1f}", "end", 11, GREY)
            sheet.height += 12
        sheets.append(sheet)
    return sheets
