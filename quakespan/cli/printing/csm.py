"""The performance points of a pushover curve in the terminal."""

from typing import Any

from quakespan.cli.printing.terminal import print_table
from quakespan.inputs.display import Display


def print_performance_points(document: dict[str, Any], show: Display) -> None:
    """Print one line for each method, from the document that `csm --json` gives."""
    print(f"Initial period {document['period']:.3f} s; capacity {show(document['capacity'], 'displacement')}\n")
    rows = []
    for method, point in document["methods"].items():
        others = [f"also {show(other, 'displacement')}" for other in point["other_displacements"]]
        ductility = f"{point['ductility']:.2f}" if point["ductility"] else "–"
        status = "; ".join([point["status"], *point["notes"], *others])
        rows.append([method, show(point["displacement"], "displacement"), ductility, status])
    print_table(rows, "Method", "Displacement", "Ductility", "Status", right=(1, 2))
