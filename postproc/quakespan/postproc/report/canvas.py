"""The colours and style of every figure. matplotlib is imported only when it draws, which a plain report never asks."""

import io
import warnings
from collections.abc import Callable
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from matplotlib.figure import Figure

INK, GREY, PALE = "#1d2733", "#6b7683", "#d5dbe2"
BLUE, ORANGE, GREEN, RED = "#0b63a8", "#c96a00", "#1a7a4a", "#b3261e"
RULE, WHITE, SOIL, CONCRETE = "#e8ecf0", "#ffffff", "#efe7d8", "#aeb8c4"
COLOURS = (BLUE, ORANGE, GREEN, "#8a4fa3", "#3aa0c9", "#7a6a12")
DASHES = ("-", "--", "-.", ":")  # so that colour never tells lines apart by itself
BAND_OPACITY = 0.13

STYLE: dict[Any, Any] = {
    "font.size": 9,
    "text.color": INK,
    "text.parse_math": False,  # a name may hold $
    "svg.fonttype": "none",
    "svg.hashsalt": "quakespan",
    "axes.edgecolor": GREY,
    "axes.labelcolor": INK,
    "axes.titlesize": 9.5,
    "axes.titlelocation": "left",
    "axes.titleweight": "bold",
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.grid": True,
    "grid.color": RULE,
    "xtick.color": GREY,
    "ytick.color": GREY,
    "lines.linewidth": 1.5,
    "legend.frameon": False,
    "legend.fontsize": 8.5,
}


def picture(draw: Callable[["Figure"], object], height: float, format: str, width: float = 9.6) -> bytes:
    """Make a matplotlib figure of this size in inches, let `draw` fill it, and return it as a PNG or SVG file."""
    import matplotlib
    from matplotlib.figure import Figure

    file = io.BytesIO()
    with matplotlib.rc_context(STYLE), warnings.catch_warnings():
        # A browser sets the text with its own fonts.
        warnings.filterwarnings("ignore", "Glyph .* missing|Matplotlib currently does not support|constrained_layout")
        figure = Figure((width, height), layout="constrained")
        draw(figure)
        undated = dict.fromkeys(("Creator", "Date", "Format", "Type")) if format == "svg" else None
        figure.savefig(file, format=format, dpi=150, metadata=undated)
    return file.getvalue()
