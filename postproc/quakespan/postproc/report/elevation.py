"""The report's two elevations of the bridge: one with its verdicts, and one with its dimensions."""

import math
from itertools import pairwise

from quakespan.bridge.description import Bridge
from quakespan.inputs.display import Display
from quakespan.postproc.report.canvas import CONCRETE, GREEN, GREY, RED
from quakespan.postproc.report.sheet import Sheet, one_line, text_width
from quakespan.postproc.report.side_view import SideView, choose_scales
from quakespan.postproc.report.verdict import Standing
from quakespan.structure.layout import lay_out

_COLOURS = {"pass": GREEN, "fail": RED, "part": "#9a5400", "none": GREY}
_FILLS = {**_COLOURS, "part": "#e3b23c"}  # far enough from red to be told from it at a glance
_SPANS_IN_A_STRIP = 7


def verdict_elevation(bridge: Bridge, standings: dict[str, Standing], width: float = 1000) -> Sheet:
    """Draw the elevation with each support coloured by its worst ratio, and labelled with that ratio and its check."""
    sheet = Sheet("Elevation with the worst ratios", width)
    length = max(line.station for line in lay_out(bridge).supports.values())
    scales = choose_scales(bridge, length, width - 90, (52, 100))
    view = SideView(sheet, bridge, (0.0, length), ((width - length * scales.horizontal) / 2, 6), scales)
    view.draw_deck()
    drawn = {each.name: view.draw_support(each, _FILLS[standings[each.name].kind]) for each in bridge.supports}
    room = min([200, *(right.x - left.x for left, right in pairwise(drawn.values()))])
    if room < 72:
        top = max(at.bottom for at in drawn.values()) + 5
        _upright_verdicts(sheet, standings, {name: at.x for name, at in drawn.items()}, top, min(11, max(room, 9)))
        return sheet
    for name, at in drawn.items():
        standing = standings[name]
        letters = int(min(room, 2 * at.x, 2 * (width - at.x)) / 6.4)
        result = f"{standing.mark} {standing.ratio}"
        sheet.write(at.x, at.bottom + 11, one_line(name, letters), bold=True)
        sheet.write(at.x, at.bottom + 26, result, size=13, colour=_COLOURS[standing.kind], bold=True)
        sheet.write(at.x, at.bottom + 40, one_line(standing.check_id, letters + 3), size=10.5, colour=GREY)
        sheet.height = max(sheet.height, at.bottom + 48)
    return sheet


def _upright_verdicts(
    sheet: Sheet, standings: dict[str, Standing], places: dict[str, float], top: float, size: float
) -> None:
    """Write the verdicts on end. Where there is no room for all, the worst are named and the rest have only colour."""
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
    """Draw the elevation with its spans and clear heights. A long bridge is cut into strips, all to one scale."""
    show, lines, spans = Display(bridge.units), list(lay_out(bridge).supports.values()), len(bridge.spans)
    stations = [line.station for line in lines]
    count = math.ceil(spans / _SPANS_IN_A_STRIP) or 1
    strips = list(pairwise(round(spans * n / count) for n in range(count + 1)))
    longest = max(stations[last] - stations[first] for first, last in strips)
    scales = choose_scales(bridge, longest, 900, (75, 230 if spans else 150))
    has_total = count == 1 and spans > 1
    left, top = (1000 - longest * scales.horizontal) / 2, 56 if has_total else 32
    sheets = []
    for first, last in strips:
        sheet = Sheet("Elevation", 1000)
        view = SideView(sheet, bridge, (stations[first], stations[last]), (left, top), scales)
        view.draw_deck()
        if has_total:
            sheet.dimension((view.x(0), 18), (view.x(stations[-1]), 18), show(stations[-1], "length"))
        for index in range(first, last):
            ends = (view.x(stations[index]), top - 14), (view.x(stations[index + 1]), top - 14)
            sheet.dimension(*ends, show(bridge.spans[index].length, "length"))
        for index in range(first, last + 1):
            line, at = lines[index], view.draw_support(bridge.supports[index], CONCRETE)
            sheet.write(at.x, at.bottom + 12, one_line(line.name, 15), bold=True)
            if line.columns:
                tallest = max(line.columns, key=lambda column: column.height)
                head, foot = view.y(tallest.end.place.z), view.y(tallest.start.place.z)
                sheet.dimension((at.right + 8, head), (at.right + 8, foot), "")
                sheet.write(at.right + 13, (head + foot) / 2, show(tallest.height, "length"), "start", 11)
            sheet.height = max(sheet.height, at.bottom + 24)
        if scales.vertical > scales.horizontal and last == spans:
            note = f"Vertical scale × {scales.vertical / scales.horizontal:.1f}"
            sheet.write(1000, sheet.height + 4, note, "end", 11, GREY)
            sheet.height += 12
        sheets.append(sheet)
    return sheets
