"""A drawing as plain shapes, in pixels from the top left; and its SVG."""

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
    runs: list[Array]
    colour: str | None
    width: float = 1.0
    dash: str = "-"
    fill: str | None = None  # which also closes each run
    within: Box | None = None
    opacity: float = 1.0


@dataclass(frozen=True)
class Disc:
    x: float
    y: float
    radius: float
    fill: str | None
    colour: str | None = None
    width: float = 1.0


@dataclass(frozen=True)
class Words:
    x: float
    y: float  # of the middle of the letters
    text: str
    anchor: Anchor = "middle"
    size: float = 12
    colour: str = INK
    bold: bool = False
    upright: bool = False  # read from below


def one_line(text: str, most: int = 200) -> str:
    text = printable(text, one_line=True)
    return text if len(text) <= most else text[: most - 1] + "…"


def text_width(text: str, size: float) -> float:
    """An estimate, since the reader's browser chooses the font."""
    return size * sum(1.0 if unicodedata.east_asian_width(letter) in "WF" else 0.54 for letter in text)


@dataclass
class Sheet:
    title: str
    width: float
    height: float = 0.0
    shapes: list[Lines | Disc | Words] = field(default_factory=list)

    def line(self, points: ArrayLike, colour: str = INK, width: float = 1.0, dash: str = "-") -> None:
        self.shapes.append(Lines([np.asarray(points, dtype=float)], colour, width, dash))

    def polygon(self, points: ArrayLike, fill: str, colour: str | None = None, width: float = 1.0) -> None:
        self.shapes.append(Lines([np.asarray(points, dtype=float)], colour, width, fill=fill))

    def box(self, left: float, top: float, width: float, height: float, fill: str, colour: str | None = None) -> None:
        right, bottom = left + width, top + height
        self.polygon([(left, top), (right, top), (right, bottom), (left, bottom)], fill, colour, 0.8)

    def write(self, x: float, y: float, text: str, anchor: Anchor = "middle", size: float = 12, colour: str = INK,
              *, bold: bool = False, upright: bool = False) -> None:  # fmt: skip
        self.shapes.append(Words(x, y, one_line(text), anchor, size, colour, bold, bool(upright)))

    def dimension(self, start: tuple[float, float], end: tuple[float, float], text: str, size: float = 11) -> None:
        """Level or upright, with its text above it or to its left."""
        ends, upright = np.array([start, end]), start[0] == end[0]
        slashes = [np.array([point + (-3, 3), point + (3, -3)]) for point in ends]  # noqa: RUF005
        self.shapes.append(Lines([ends, *slashes], GREY, 0.8))
        x, y = ends.mean(0) - ((8, 0) if upright else (0, 8))
        self.write(x, y, text, size=size, upright=upright)

    def marker(self, x: float, y: float, kind: str, colour: str, hollow: bool = False, radius: float = 4) -> None:
        """`kind` is matplotlib's: o, s, D, v or X."""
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
        """Fit for a page, and for a file of its own."""
        return Markup(
            f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {self.width:.0f} {self.height:.0f}" role="img" '
            f'width="{self.width:.0f}" height="{self.height:.0f}" aria-label="{escape(one_line(self.title))}" '
            f'font-family="{FONT}" fill="none" stroke-linejoin="round">{"".join(map(_element, self.shapes))}</svg>'
        )


def _paint(fill: str | None, colour: str | None, width: float) -> str:
    return f' fill="{fill}"' * bool(fill) + f' stroke="{colour}" stroke-width="{width:g}"' * bool(colour)


def _element(shape: Lines | Disc | Words) -> str:
    if isinstance(shape, Disc):
        paint = _paint(shape.fill, shape.colour, shape.width)
        return f'<circle cx="{shape.x:.1f}" cy="{shape.y:.1f}" r="{shape.radius:.1f}"{paint}/>'
    if isinstance(shape, Words):
        at = f"{shape.x:.1f} {shape.y:.1f}"
        extra = f' transform="rotate(-90 {at})"' * shape.upright + ' font-weight="600"' * shape.bold
        return (
            f'<text x="{shape.x:.1f}" y="{shape.y + 0.35 * shape.size:.1f}" text-anchor="{shape.anchor}" '
            f'font-size="{shape.size:g}" fill="{shape.colour}"{extra}>{escape(shape.text)}</text>'
        )
    path = "".join(
        "M" + " ".join(f"{x:.1f},{y:.1f}" for x, y in run.tolist()) + "Z" * bool(shape.fill)
        for run in shape.runs
        if len(run)
    )
    dash = f' stroke-dasharray="{_DASHES[shape.dash]}"' if shape.dash in _DASHES else ""
    faint = f' opacity="{shape.opacity:g}"' * (shape.opacity < 1)
    element = f'<path d="{path}"{_paint(shape.fill, shape.colour, shape.width)}{dash}{faint}/>'
    if shape.within:  # an inner viewport clips, and needs no id that another figure might repeat
        left, top, width, height = (f"{value:.1f}" for value in shape.within)
        place = f'x="{left}" y="{top}" width="{width}" height="{height}" viewBox="{left} {top} {width} {height}"'
        return f"<svg {place}>{element}</svg>"
    return element
