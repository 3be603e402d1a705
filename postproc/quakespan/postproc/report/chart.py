"""A chart as data, in the units that it shows. `layout` draws it on a sheet, and `on_axes` with matplotlib."""

from dataclasses import dataclass, field

import numpy as np
from numpy.typing import ArrayLike

from quakespan.inputs.display import Display
from quakespan.mechanics.materials import Array
from quakespan.postproc.report.canvas import BLUE, COLOURS, DASHES

MOST_LINES = 4  # that are told apart in one chart


@dataclass(frozen=True)
class Scale:
    """One axis of a chart: its label, its unit and its limits. A limit of None follows the data."""

    label: str
    unit: float = 1.0  # the SI value of one that is shown
    low: float | None = None
    high: float | None = None
    names: tuple[str, ...] = ()  # stand at 0, 1, 2… in place of numbers
    log: bool = False  # it needs both limits

    @classmethod
    def of(cls, show: Display, name: str, kind: str, low: float | None = 0.0, high: float | None = None) -> "Scale":
        """Make an axis for a kind of quantity, such as `force`, in the reader's units. `high` is in SI."""
        size = show.size(kind)
        return cls(f"{name} ({show.unit(kind)})", size, low, None if high is None else high / size)

    @classmethod
    def named(cls, names: list[str]) -> "Scale":
        """Make an axis that has names, such as those of the supports, in place of numbers."""
        return cls("", 1.0, -0.6, len(names) - 0.4, tuple(names))


@dataclass(frozen=True)
class Series:
    """One line, set of points or shaded area of a chart, in the units of its axes."""

    x: Array
    y: Array
    label: str
    colour: str
    dash: str  # matplotlib's name for it; empty for points that are not joined
    width: float
    marker: str
    hollow: bool  # of its markers
    filled: bool = False  # the outline of an area


@dataclass
class Chart:
    """A titled chart with two axes, to which lines, points and bands are added."""

    title: str
    x: Scale
    y: Scale
    series: list[Series] = field(default_factory=list)
    size: tuple[float, float] = (490, 270)  # in pixels, without the legend

    def line(self, x: ArrayLike, y: ArrayLike, label: str = "", colour: str = BLUE, dash: str = "-",
             width: float = 1.7, marker: str = "", hollow: bool = False) -> None:  # fmt: skip
        """Add a line through points given in SI. A None leaves a gap."""
        xs, ys = (np.atleast_1d(np.asarray(values, dtype=float)) for values in (x, y))
        self.series.append(Series(xs / self.x.unit, ys / self.y.unit, label, colour, dash, width, marker, hollow))

    def points(
        self, x: ArrayLike, y: ArrayLike, marker: str, label: str = "", colour: str = BLUE, hollow: bool = False
    ) -> None:
        """Add markers, not joined, at points given in SI."""
        self.line(x, y, label, colour, "", marker=marker, hollow=hollow)

    def band(self, x: Array, lower: ArrayLike, upper: ArrayLike, colour: str) -> None:
        """Shade the area between a lower and an upper curve, given in SI."""
        xs, ys = np.append(x, x[::-1]), np.append(lower, np.flip(upper))
        self.series.append(Series(xs / self.x.unit, ys / self.y.unit, "", colour, "", 0, "", False, filled=True))


def line_style(index: int) -> tuple[str, str]:
    """Give the colour and dash of a chart's line by its index. Colour alone never tells lines apart."""
    return COLOURS[index % len(COLOURS)], DASHES[index % len(DASHES)]
