"""A section's key points of moment-curvature in the terminal."""

from typing import Any

from quakespan.cli.printing.terminal import print_table
from quakespan.inputs.display import Display

_ROWS = {  # each with its label, and its kind of quantity
    "axial_load": ("Axial load", "force"),
    "nominal_moment": ("Expected nominal moment, Mne", "moment"),
    "plastic_moment": ("Plastic moment, Mp", "moment"),
    "peak_moment": ("Peak moment", "moment"),
    "yield_curvature": ("Idealised yield curvature", "curvature"),
    "ultimate_curvature": ("Ultimate curvature", "curvature"),
    "gross_inertia": ("Gross inertia", "inertia"),
    "effective_inertia": ("Effective inertia", "inertia"),
}


def print_section(name: str, result: dict[str, Any], units: str) -> None:
    """Print what `analyse_section` gave, in `us` or `si` units."""
    show = Display(units)
    rows = [[label, show.number(result[key], kind), show.unit(kind)] for key, (label, kind) in _ROWS.items()]
    rows = [["Shape", result["shape"], ""], ["Sway", result["direction"], ""], *rows, ["Limit", result["limit"], ""]]
    if result["code_inertia"] != result["effective_inertia"]:
        rows.insert(-1, ["The same, to first yield of the bars", show.number(result["code_inertia"], "inertia"), ""])
    print_table(rows, f"Section {name}", "", "", right=(1,))
    if sense := result["sense"]:
        print(f"The section is unsymmetric, and this is its {sense} sense. --sense chooses; the default is the weaker.")
