"""A drawing as plain shapes, in pixels from the top left, which can be written as SVG."""

import unicodedata
from dataclasses import dataclass, field
from typing import Literal

import numpy as np
from markupsafe import Markup, escape
from numpy.typing import ArrayLike

from quakespan.inputs.text import printable
from quakespan.mechanics.materials import Array
from quakespan.postproc.report.canvas import GREY, INK, WHITE

Anchor = Literal["start", "middle", "end"]
Box = tuple[float, float, float, float]  # left, top, width, height
FONT = "Inter, 'Segoe UI', Roboto, 'Helvetica Neue', Arial, sans-serif"
_DASHES = {"--": "6 3", "-.": "8 3 2 3", ":": "1.5 3"}


@dataclass(frozen=True)
class Lines:
    """Some runs of points on a sheet, drawn alike as lines or as filled polygons."""

    runs: list[Array]
    colour: str | None  # of the line
    width: float = 1.0
    dash: str = "-"
    fill: str | None = None  # which also closes each run
    within: Box | None = None  # what lies outside is cut off
    opacity: float = 1.0


@dataclass(frozen=True)
class Disc:
    """A circle on a sheet, filled or outlined."""

    x: float
    y: float
    radius: float
    fill: str | None
    colour: str | None = None  # of its edge
    width: float = 1.0


@dataclass(frozen=True)
class Text:
    """One line of text on a sheet."""

    x: float
    y: float  # of the middle of the letters
    text: str
    anchor: Anchor = "middle"
    size: float = 12
    colour: str = INK
    bold: bool = False
    upright: bool = False  # read from below


def one_line(text: str, most: int = 200) -> str:
    """Make a user's text printable on one line, cut to at most so many characters."""
    text = printable(text, one_line=True)
    return text if len(text) <= most else text[: most - 1] + "…"


def text_width(text: str, size: float) -> float:
    """Estimate the width of a text in pixels. It cannot be known, since the reader's browser chooses the font."""
    return size * sum(1.0 if unicodedata.east_asian_width(letter) in "WF" else 0.54 for letter in text)


@dataclass
class Sheet:
    """A titled drawing of lines, circles and text, in pixels from its top left. Later shapes cover earlier ones."""

    title: str
    width: float
    height: float = 0.0
    shapes: list[Lines | Disc | Text] = field(default_factory=list)

    def line(self, points: ArrayLike, colour: str = INK, width: float = 1.0, dash: str = "-") -> None:
        """Draw a line through points."""
        self.shapes.append(Lines([np.asarray(points, dtype=float)], colour, width, dash))

    def polygon(self, points: ArrayLike, fill: str, colour: str | None = None, width: float = 1.0) -> None:
        """Draw a filled polygon, with an edge if it is given a `colour`."""
        self.shapes.append(Lines([np.asarray(points, dtype=float)], colour, width, fill=fill))

    def box(self, top_left: tuple[float, float], bottom_right: tuple[float, float], fill: str) -> None:
        """Draw a filled rectangle between two corners."""
        (left, top), (right, bottom) = top_left, bottom_right
        self.polygon([(left, top), (right, top), (right, bottom), (left, bottom)], fill)

    def write(self, x: float, y: float, text: str, anchor: Anchor = "middle", size: float = 12, colour: str = INK,
              *, bold: bool = False, upright: bool = False) -> None:  # fmt: skip
        """Write a line of text, whose start, middle or end is at a point."""
        self.shapes.append(Text(x, y, one_line(text), anchor, size, colour, bold, bool(upright)))

    def dimension(self, start: tuple[float, float], end: tuple[float, float], text: str, size: float = 11) -> None:
        """Draw a level or upright dimension line, with its text above it or to its left."""
        ends = np.array([start, end])
        upright = start[0] == end[0]
        slashes = [np.array([point + (-3, 3), point + (3, -3)]) for point in ends]  # noqa: RUF005
        self.shapes.append(Lines([ends, *slashes], GREY, 0.8))
        x, y = ends.mean(0) - ((8, 0) if upright else (0, 8))
        self.write(x, y, text, size=size, upright=upright)

    def marker(self, x: float, y: float, kind: str, colour: str, hollow: bool = False, radius: float = 4) -> None:
        """Draw a chart's marker. `kind` is matplotlib's name for it: o, s, D, v or X."""
        fill = WHITE if hollow else colour
        if kind == "o":
            self.shapes.append(Disc(x, y, radius, fill, colour, 1.3))
        elif kind == "X":
            strokes = np.array([[(-1, -1), (1, 1)], [(-1, 1), (1, -1)]]) * radius + (x, y)
            self.shapes.append(Lines(list(strokes), colour, 2.4))
        else:
            corners = {
                "s": [(-0.9, -0.9), (0.9, -0.9), (0.9, 0.9), (-0.9, 0.9)],
                "D": [(0, -1.3), (1.3, 0), (0, 1.3), (-1.3, 0)],
                "v": [(-1.1, -0.9), (1.1, -0.9), (0, 1.1)],
            }
            self.polygon(np.array(corners[kind]) * radius + (x, y), fill, colour, 1.3)

    def svg(self) -> Markup:
        """Write the sheet as SVG, fit both for a page and for a file of its own."""
        return Markup(
            f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {self.width:.0f} {self.height:.0f}" role="img" '
            f'width="{self.width:.0f}" height="{self.height:.0f}" aria-label="{escape(one_line(self.title))}" '
            f'font-family="{FONT}" fill="none" stroke-linejoin="round">{"".join(map(_element, self.shapes))}</svg>'
        )


def _paint(fill: str | None, colour: str | None, width: float) -> str:
    inside = f' fill="{fill}"' if fill else ""
    edge = f' stroke="{colour}" stroke-width="{width:g}"' if colour else ""
    return inside + edge


def _element(shape: Lines | Disc | Text) -> str:
    if isinstance(shape, Disc):
        paint = _paint(shape.fill, shape.colour, shape.width)
        return f'<circle cx="{shape.x:.1f}" cy="{shape.y:.1f}" r="{shape.radius:.1f}"{paint}/>'
    if isinstance(shape, Text):
        at = f"{shape.x:.1f} {shape.y:.1f}"
        turn = f' transform="rotate(-90 {at})"' if shape.upright else ""
        weight = ' font-weight="600"' if shape.bold else ""
        return (
            f'<text x="{shape.x:.1f}" y="{shape.y + 0.35 * shape.size:.1f}" text-anchor="{shape.anchor}" '
            f'font-size="{shape.size:g}" fill="{shape.colour}"{turn}{weight}>{escape(shape.text)}</text>'
        )
    closing = "Z" if shape.fill else ""
    path = "".join(
        "M" + " ".join(f"{x:.1f},{y:.1f}" for x, y in run.tolist()) + closing for run in shape.runs if len(run)
    )
    dash = f' stroke-dasharray="{_DASHES[shape.dash]}"' if shape.dash in _DASHES else ""
    faint = f' opacity="{shape.opacity:g}"' if shape.opacity < 1 else ""
    element = f'<path d="{path}"{_paint(shape.fill, shape.colour, shape.width)}{dash}{faint}/>'
    if shape.within:  # an inner viewport clips, and needs no id that another figure might repeat
        left, top, width, height = (f"{value:.1f}" for value in shape.within)
        place = f'x="{left}" y="{top}" width="{width}" height="{height}" viewBox="{left} {top} {width} {height}"'
        return f"<svg {place}>{element}</svg>"
    return element
