"""A chart as data, in the units that it shows. `layout` sets it on a sheet, and `on_axes` hands it to matplotlib."""

from dataclasses import dataclass, field

import numpy as np
from numpy.typing import ArrayLike

from quakespan.inputs.display import Display
from quakespan.mechanics.materials import Array
from quakespan.postproc.report.canvas import BLUE, COLOURS, DASHES

MOST_LINES = 4  # that are told apart in one chart


@dataclass(frozen=True)
class Scale:
    """One axis."""

    label: str
    unit: float = 1.0  # the SI value of one that is shown
    low: float | None = None
    high: float | None = None
    names: tuple[str, ...] = ()  # stand at 0, 1, 2… in place of numbers
    log: bool = False  # it needs both limits

    @classmethod
    def of(cls, show: Display, name: str, kind: str, low: float | None = 0.0, high: float | None = None) -> "Scale":
        return cls(f"{name} ({show.unit(kind)})", show.size(kind), low, high and high / show.size(kind))

    @classmethod
    def named(cls, names: list[str]) -> "Scale":
        return cls("", 1.0, -0.6, len(names) - 0.4, tuple(names))


@dataclass(frozen=True)
class Series:
    x: Array
    y: Array
    label: str
    colour: str
    dash: str  # none if empty
    width: float
    marker: str
    hollow: bool
    filled: bool = False  # the outline of an area


@dataclass
class Chart:
    title: str
    x: Scale
    y: Scale
    series: list[Series] = field(default_factory=list)
    size: tuple[float, float] = (490, 270)  # in pixels, without the legend

    def line(self, x: ArrayLike, y: ArrayLike, label: str = "", colour: str = BLUE, dash: str = "-",
             width: float = 1.7, marker: str = "", hollow: bool = False) -> None:  # fmt: skip
        """Takes SI values. A None is a gap."""
        xs, ys = (np.atleast_1d(np.asarray(values, dtype=float)) for values in (x, y))
        self.series.append(Series(xs / self.x.unit, ys / self.y.unit, label, colour, dash, width, marker, hollow))

    def points(
        self, x: ArrayLike, y: ArrayLike, marker: str, label: str = "", colour: str = BLUE, hollow: bool = False
    ) -> None:
        self.line(x, y, label, colour, "", marker=marker, hollow=hollow)

    def band(self, x: Array, lower: ArrayLike, upper: ArrayLike, colour: str) -> None:
        xs, ys = np.append(x, x[::-1]), np.append(lower, np.flip(upper))
        self.series.append(Series(xs / self.x.unit, ys / self.y.unit, "", colour, "", 0, "", False, filled=True))


def pen(index: int) -> tuple[str, str]:
    """A colour, with a dash so that the colour never tells lines apart by itself."""
    return COLOURS[index % len(COLOURS)], DASHES[index % len(DASHES)]
